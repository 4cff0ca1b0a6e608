"""Whether a sum is enough, in a sentence: from a file's residuals, or from a known function."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from .. import fit, is_enough
from .._enough import AS_GOOD, SUMS
from .._numeric.checks import caught_warnings

_FEWEST_RESIDUALS = 10  # degrees of freedom; below this, the test cannot tell


class Verdict(NamedTuple):
    """Whether a sum is enough, or None where the check cannot say; and that in a sentence."""

    enough: bool | None
    sentence: str


def is_correlated(residuals: Any, terms: int) -> bool:
    """Tell whether neighbours among the residuals of least squares are beyond chance.

    Fitting this many terms lowers their correlation by about terms / n, even for independent noise.
    """
    n = len(residuals)
    return n - terms >= _FEWEST_RESIDUALS and abs(_correlation(residuals) + terms / n) > 2 / n**0.5


def judge_sum(x: Any, y: Any, degree: int, method: str) -> Verdict:
    """Return the verdict on a trapezoid sum. For any other method its sentence is empty."""
    if method not in SUMS:
        return Verdict(None, "")
    name = "simple sum" if method == "trapezoid" else "orthonormal sum"
    with caught_warnings():  # the fit that the user asked for has given them
        try:
            enough = is_enough(x, y, degree, method)
        except ValueError as cause:
            return Verdict(None, f"There is no verdict on whether the {name} is enough: {cause}.")
        least = fit(x, y, degree)
        residuals = (np.asarray(y, float) - least(x))[np.argsort(x, kind="stable")]
    if 1 - least.r_squared > 1e-14 and is_correlated(residuals, degree + 1):
        return Verdict(
            None,
            f"The check of whether the {name} is enough does not apply: it assumes independent "
            f"noise, but neighbouring residuals have correlation {_correlation(residuals):.2f}, "
            "from correlated noise or too low a degree; use least squares or, for exact samples, "
            "lt.is_enough with noise_free=True.",
        )
    finding = (
        "enough: on average its squared distance from the true curve is within 10% of that of "
        "least squares"
        if enough
        else "not shown to be enough, so use least squares"
    )
    assumption = "the check assumes independent noise of one size"
    return Verdict(enough, f"The {name} is {finding}; {assumption}.")


def verdict_in_words(name: str, ratio: float) -> str:
    """Say, in Markdown, whether a sum whose exact ratio of true errors is known is enough."""
    decimals = 2 if abs(ratio - AS_GOOD) > 0.005 else 5
    times = f"{ratio:.{decimals}f}" if ratio < 999 else "over 1,000"
    verdict = f"**The {name} sum is {_word(ratio)}**"
    return f"{verdict}, with {times} times the true error of least squares."


def in_brief(ratios: Mapping[str, float]) -> dict[str, Any]:
    """Return the rows of a headline, from each method's exact ratio of true errors."""
    rows = {f"true error ratio, {method}": ratio for method, ratio in ratios.items()}
    return rows | {f"verdict, {method}": _word(ratio) for method, ratio in ratios.items()}


def _word(ratio: float) -> str:
    return "enough" if ratio <= AS_GOOD else "not enough"


def _correlation(residuals: Any) -> float:
    return float(residuals[1:] @ residuals[:-1] / (residuals @ residuals))
