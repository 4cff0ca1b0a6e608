"""A simulation study: call each estimator on every draw, and say what the scores show.

A score is an array with one value for each draw. Its mean is the result, and its scatter gives
that mean's Monte Carlo error.
"""

import itertools
import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from .._numeric.arithmetic import Array
from .display import literal, quietly

_ROUNDING = 1e-9  # ratios that differ by less are the same


class Trial(NamedTuple):
    """An estimator's curves at x, a row for each draw on which it worked; and why others failed."""

    curves: Array
    worked: Array  # True or False, for each draw
    failures: list[str]


def try_on_draws(estimator: Callable[..., Any], x: Array, ys: Array, degree: int) -> Trial:
    """Call the estimator on each row of `ys`. It gets copies, so it cannot spoil the next one's."""
    curves, worked, failures = np.zeros_like(ys), np.zeros(len(ys), bool), []
    with quietly():
        for draw, y in enumerate(ys):
            try:
                curves[draw] = _values(estimator(x.copy(), y.copy(), degree), x.copy())
                worked[draw] = True
            except Exception as error:  # whatever it raises, the others go on
                failures.append(f"{type(error).__name__}: {error}")
    return Trial(curves[worked], worked, failures)


def monte_carlo_error(score: Array) -> float:
    """Return the standard error of the score's mean. One draw, without noise, has none."""
    error = np.std(score, ddof=1) / len(score) ** 0.5 if len(score) > 1 else 0.0
    return float(error) if error > _ROUNDING * abs(np.mean(score)) else 0.0


def with_error(score: Array) -> str:
    """Write a mean with its Monte Carlo error.

    Examples
    --------
    >>> with_error(np.array([1.9, 2.1, 2.3])), with_error(np.array([0.01234]))
    ('2.10 ± 0.12', '0.0123')
    """
    mean, error = float(np.mean(score)), monte_carlo_error(score)
    if not 0 < error < math.inf:
        return f"{mean:z.3g}"
    last_place = math.floor(math.log10(error)) - 1
    if -7 < last_place <= 0:
        return f"{mean:z.{-last_place}f} ± {error:.{-last_place}f}"
    return f"{mean:z.3g} ± {error:.2g}"


def findings(trials: Mapping[str, Trial], scores: Mapping[str, Mapping[str, Array]]) -> str:
    """Rank the estimators, in Markdown. Two Monte Carlo errors are too close to call."""
    ranked = sorted(scores, key=lambda name: scores[name]["true error ratio"].mean())
    lines = ["From the least true error to the greatest:\n" if ranked else "No estimator worked."]
    for place, name in enumerate(ranked, 1):
        ratio = scores[name]["true error ratio"]
        lines.append(f"{place}. {literal(name)} {_beside_least_squares(ratio)}")
    whole = [name for name in ranked if not trials[name].failures]
    for first, second in itertools.pairwise(whole):
        if _is_too_close(scores[first]["true error"] - scores[second]["true error"]):
            lines.append(
                f"\nBetween {literal(first)} and {literal(second)} it is too close to call."
            )
    for name, (_, worked, failures) in trials.items():
        if failures:
            rest = " Its scores are from the rest, which may flatter it." if worked.any() else ""
            lines.append(
                f"\n**{literal(name)} failed on {len(failures)} of {len(worked)} draws,** first "
                f"with {literal(failures[0])}.{rest}"
            )
    return "\n".join(lines)


def _beside_least_squares(ratio: Array) -> str:
    if abs(ratio - 1).max() < _ROUNDING:
        return "has the same true error as least squares."
    call = "better" if ratio.mean() < 1 else "worse"
    if _is_too_close(ratio - 1):
        call = "too close to call"
    return f"has {with_error(ratio)} times the true error of least squares: **{call}**."


def _is_too_close(differences: Array) -> bool:
    return bool(abs(differences.mean()) < 2 * monte_carlo_error(differences))


def _values(curve: Any, x: Array) -> Array:
    if not callable(curve):
        raise TypeError(f"it must return a curve that can be called, not {type(curve).__name__}")
    values: Any = np.ma.asarray(curve(x))
    if values.shape != x.shape:
        raise ValueError(f"its curve has the shape {values.shape} at x, whose shape is {x.shape}")
    if np.iscomplexobj(values):
        raise ValueError("its curve is complex")
    values = np.ma.filled(values.astype(float), np.nan)
    if not np.isfinite(values).all():
        raise ValueError("its curve holds NaN or infinity")
    return values
