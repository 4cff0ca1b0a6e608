"""A study's scores, each with its Monte Carlo error.

A score is an array with one value for each draw. Its mean is the result, and its scatter gives that
mean's Monte Carlo error. For a ratio or a root of means, the values come from the delta method.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._numeric.arithmetic import Array
from .._presentation.headline import (
    ENDS_RATIO,
    FAILURES,
    INTEGRATED_RATIO,
    MAX_ERROR,
    MONTE_CARLO,
    RMSE,
    SAMPLES_RATIO,
    result_name,
)
from ._simulation import Errors
from .accuracy import plus_minus

_ROUNDING = 1e-9  # ratios that differ by less are the same
_AT_THE_SAMPLES = (SAMPLES_RATIO, ENDS_RATIO)
_OVER_THE_INTERVAL = (INTEGRATED_RATIO, RMSE, MAX_ERROR)


def ratio(ours: Array, theirs: Array, rounding: float = 0) -> Array:
    """Return a score whose mean is that of `ours` over that of `theirs`.

    A mean that is no larger than `rounding` counts as 0, so the ratio may be 0, 1 or infinite.

    Examples
    --------
    >>> ratio(np.array([2.0, 6.0]), np.array([1.0, 3.0])), ratio(np.ones(1), np.zeros(1))
    (array([2., 2.]), array([inf]))
    """
    if theirs.mean() <= rounding:
        return np.full(len(ours), 1.0 if ours.mean() <= rounding else np.inf)
    if ours.mean() <= rounding:
        return np.zeros(len(ours))
    if ours.mean() == np.inf:
        return np.full(len(ours), np.inf)
    mean_ratio = ours.mean() / theirs.mean()
    return mean_ratio + (ours - mean_ratio * theirs) / theirs.mean()


def root(squares: Array) -> Array:
    """Return a score whose mean is the square root of that of `squares`."""
    result = np.sqrt(squares.mean())
    return (result + squares / result) / 2 if 0 < result < np.inf else np.full(len(squares), result)


def score(ours: Errors, least_squares: Errors) -> dict[str, Array]:
    """Return an estimator's scores, from the draws on which it worked."""
    kept, tiny, n = ours.worked, ours.rounding**2, len(ours.profile)
    at_samples = ours.at_samples[kept]
    with np.errstate(invalid="ignore"):  # a curve may be so wild that its squares overflow
        found = {
            "squared bias": at_samples - ours.scatter[kept],
            "variance": ours.scatter[kept],
            "true error": at_samples,
            SAMPLES_RATIO: ratio(at_samples, least_squares.at_samples[kept], n * tiny),
            ENDS_RATIO: ratio(ours.at_ends[kept], least_squares.at_ends[kept], 2 * tiny),
        }
    if ours.has_interval:
        integrated, theirs = ours.integrated[kept], least_squares.integrated[kept]
        found[INTEGRATED_RATIO] = ratio(integrated, theirs, tiny)
        found[RMSE] = root(integrated)
        found[MAX_ERROR] = ours.largest[kept]
    return found


def monte_carlo_error(score: Array) -> float:
    """Return the standard error of the score's mean. One draw, without noise, has none."""
    size = abs(score).max()
    if len(score) < 2 or not 0 < size < np.inf:
        return 0.0
    error = size * np.std(score / size, ddof=1) / len(score) ** 0.5
    return float(error) if error > _ROUNDING * abs(np.mean(score)) else 0.0


def with_error(score: Array) -> str:
    """Write a mean with its Monte Carlo error.

    Examples
    --------
    >>> with_error(np.array([1.9, 2.1, 2.3])), with_error(np.array([0.01234]))
    ('2.10 ± 0.12', '0.0123')
    """
    return plus_minus(float(np.mean(score)), monte_carlo_error(score))


def in_brief(
    errors: Mapping[str, Errors], scores: Mapping[str, Mapping[str, Array]]
) -> dict[str, Any]:
    """Return the rows of a study's headline, which a sweep gathers."""

    def rows(quantities: tuple[str, ...]) -> dict[str, Any]:
        found: dict[str, float] = {}
        for quantity in quantities:
            own = {
                result_name(quantity, name): one[quantity]
                for name, one in scores.items()
                if quantity in one
            }
            found |= {name: float(values.mean()) for name, values in own.items()}
            found |= {MONTE_CARLO + name: monte_carlo_error(values) for name, values in own.items()}
        return found

    # Every estimator starts as "failed", and its score, if it has one, replaces that.
    failed = {result_name(SAMPLES_RATIO, name): "failed" for name in errors}
    failures = {
        result_name(FAILURES, name): len(one.failures)
        for name, one in errors.items()
        if one.failures
    }
    return rows(_OVER_THE_INTERVAL) | failed | rows(_AT_THE_SAMPLES) | failures
