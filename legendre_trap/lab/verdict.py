"""Whether a trapezoid estimator is enough, in a sentence: from residuals, or from a known f."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from .. import fit, is_enough
from .._enough import AS_GOOD, SUMS
from .._numeric.basis import highest_stable_degree
from .._numeric.checks import caught_warnings
from .._presentation.headline import SAMPLES_RATIO, result_name

_FEWEST_RESIDUALS = 10  # degrees of freedom; below this, the test cannot tell


class Verdict(NamedTuple):
    """Whether an estimator is enough, or None where the check cannot say; and that in words."""

    enough: bool | None
    sentence: str


def is_correlated(residuals: Any, terms: int) -> bool:
    """Tell whether neighbours among the residuals of least squares are beyond chance.

    Fitting this many terms lowers their correlation by about terms / n, even for independent noise.
    """
    n = len(residuals)
    return n - terms >= _FEWEST_RESIDUALS and abs(_correlation(residuals) + terms / n) > 2 / n**0.5


def judge_sum(x: Any, y: Any, degree: int, method: str) -> Verdict:
    """Return the verdict on a trapezoid estimator. For any other method, its sentence is empty."""
    if method not in SUMS:
        return Verdict(None, "")
    name = "simple estimator" if method == "trapezoid" else "orthonormal estimator"
    x, y = _for_doubles(x), _for_doubles(y)
    with caught_warnings():  # the fit that the user asked for has given them
        try:
            enough = is_enough(x, y, degree, method)
        except ValueError as cause:
            return Verdict(None, f"There is no verdict on whether the {name} is enough: {cause}.")
        least = fit(x, y, degree)
        residuals = (np.asarray(y, float) - least(x))[np.argsort(x, kind="stable")]
    is_stable = degree <= highest_stable_degree(len(residuals))
    remedy = (
        "use least squares" if is_stable else "lower the degree, which is too high for the grid"
    )
    if 1 - least.r_squared > 1e-14 and is_correlated(residuals, degree + 1):
        return Verdict(
            None,
            f"The check of whether the {name} is enough does not apply. It assumes independent "
            f"noise, but neighbouring residuals have correlation {_correlation(residuals):.2f}, "
            "from correlated noise or from a curve that misses the function. For exact samples, "
            f"call lt.is_enough with noise_free=True; otherwise {remedy}.",
        )
    finding = (
        "enough: its mean squared error at the samples is within 10% of that of least squares"
        if enough
        else f"not shown to be enough, which is often a false alarm; to be safe, {remedy}"
    )
    limits = "The check assumes independent noise of one size, and errs more on few samples."
    return Verdict(enough, f"The {name} is {finding}. {limits}")


def _for_doubles(values: Any) -> Any:
    """Shift and scale numbers with many digits, so that doubles keep their differences.

    The verdict does not depend on the origin or the unit of x or y.
    """
    array = np.asarray(values)
    if array.dtype != object or not all(
        isinstance(v, Decimal) and v.is_finite() for v in array.flat
    ):
        return values
    differences = array - array.flat[0]
    return (differences / (abs(differences).max() or 1)).astype(float)


def verdict_in_words(name: str, ratio: float) -> str:
    """Say, in Markdown, whether an estimator is enough, given its exact relative MSE."""
    decimals = 2 if abs(ratio - AS_GOOD) > 0.005 else 5
    times = f"{ratio:.{decimals}f}" if ratio < 999 else "over 1,000"
    verdict = f"**The {name} estimator is {_word(ratio)}**"
    return f"{verdict}: its MSE at the samples is {times} times that of least squares."


def over_the_interval(at_samples: Mapping[str, float], integrated: Mapping[str, float]) -> str:
    """Give the relative integrated errors, and say if the relative MSEs tell another story."""
    if np.inf in integrated.values():
        return "Over the interval, least squares is exact but for rounding."
    listed = " and ".join(f"{ratio:.3g} ({name})" for name, ratio in integrated.items())
    sentence = f"Integrated over the interval, the errors are {listed} times that of least squares."
    if names := [name for name in integrated if _word(integrated[name]) != _word(at_samples[name])]:
        whose = "both estimators" if len(names) > 1 else f"the {names[0]} estimator"
        sentence += (
            f" **The two yardsticks disagree** on {whose}: by only one of them is the error at "
            "most 1.1 times that of least squares. For a curve that will be used between the "
            "samples, go by the integrated error."
        )
    return sentence


def in_brief(ratios: Mapping[str, float]) -> dict[str, Any]:
    """Return the rows of a headline, from each method's exact relative MSE at the samples."""
    rows = {result_name(SAMPLES_RATIO, method): ratio for method, ratio in ratios.items()}
    verdicts = {result_name("verdict", method): _word(ratio) for method, ratio in ratios.items()}
    return rows | verdicts


def _word(ratio: float) -> str:
    return "enough" if ratio <= AS_GOOD else "not enough"


def _correlation(residuals: Any) -> float:
    return float(residuals[1:] @ residuals[:-1] / (residuals @ residuals))
