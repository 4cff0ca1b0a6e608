"""Draw several curves through the samples, test each on coarser grids, and keep the best.

The score of a curve is the size of its estimated error, times the fourth root of its distance from
the nearest other curve. The error alone would be too hard on a good curve whose grid only just
resolves the function, since the coarser grids then do not. That distance also counts as an error.
"""

from collections.abc import Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from .._input.table import Table
from .._numeric.arithmetic import Array
from . import uncertainty
from .curves import INTERPOLATING, SPLINES, Curve, curves_for
from .propagation import covariances
from .trials import Grids, Trial
from .uncertainty import Noise, arithmetic_error, largest_shift, two_standard_errors

# These were chosen by trial.
_CLEARLY_BETTER = 3  # times smaller an error, which a curve needs to displace the interpolant
_MANY_NOISY_SAMPLES = 100


class Expansion(NamedTuple):
    """The result for a table, with a column for each signal."""

    legendre: Array
    error: Array
    moment_error: Array
    curve: list[str]
    spline_degree: list[int]
    cov: Array | None


def expand(table: Table, degree: int, spline_degree: int | None) -> Expansion:
    """Expand each signal by its best curve, or by the spline in t of the degree that is given."""
    scale = np.ldexp(1.0, np.frexp(abs(table.y).max(axis=0))[1] - 1)  # so that no square overflows
    table = table._replace(y=table.y / scale, repeats=table.repeats / scale)
    first, further = ([SPLINES[spline_degree]], []) if spline_degree else curves_for(table, degree)
    trials, sizes = _search(Grids(table), first, further, degree)
    best, nearest = _best_and_nearest(trials, sizes)
    c, rival = (_picked([trial.legendre for trial in trials], i) for i in (best, nearest))
    shifts = uncertainty.with_bare_peaks(table, _picked([trial.shifts for trial in trials], best))
    noises = [Noise(*_picked([trial.noise for trial in trials], best))]
    noises.append(uncertainty.of_equal_values(table, degree))
    curves = [trials[i].curve for i in best]
    cov = _covariance(table, degree, curves)
    if cov is not None:
        noises.append(Noise(np.einsum("kkj->kj", cov) / scale**2, cov[0] / scale**2))
    error, moment_error = uncertainty.errors(c, shifts, noises, rival)
    if table.is_even:
        error[1::2] = moment_error[1::2] = 0
    names, degrees = [curve.name for curve in curves], [curve.spline_degree for curve in curves]
    return Expansion(scale * c, scale * error, moment_error, names, degrees, cov)


def _covariance(table: Table, degree: int, curves: list[Curve]) -> Array | None:
    if table.known is None:
        return None
    cov = np.empty((degree + 1, degree + 1, len(curves)))
    for curve in dict.fromkeys(curves):
        assert curve.weights  # with known errors, no other curve is tried
        signals = [j for j, chosen in enumerate(curves) if chosen == curve]
        cov[..., signals] = covariances(table, table.known, curve.weights(table, degree), signals)
    return cov


def _search(
    grids: Grids, first: list[Curve], further: list[Curve], degree: int
) -> tuple[list[Trial], Array]:
    """Return the trials, and the size of each one's error: infinite for a signal that skips it."""
    trials = grids.trials(first, degree)
    if not trials:
        raise ValueError("some x are too close together for a spline of this degree")
    sizes = [_error_size(trial) for trial in trials]
    is_settled = np.any([_is_at_rounding(*pair) for pair in zip(trials, sizes, strict=True)], 0)
    is_settled |= _is_at_noise(trials)
    if not is_settled.all():
        for trial in grids.trials(further, degree):
            trials.append(trial)
            sizes.append(np.where(is_settled, np.inf, _error_size(trial)))
    return trials, np.array(sizes)


def _is_at_rounding(trial: Trial, size: Array) -> Array:
    return size <= 2 * _size(arithmetic_error(trial.legendre))


def _is_at_noise(trials: list[Trial]) -> Array:
    """Mark the signals whose error is the noise of many samples, which no curve can remove.

    Misses that a smoother spline reduces are not noise, but a part of the function.
    """
    splines = [trial for trial in trials if trial.curve in SPLINES.values()]
    noise = np.array([_size(two_standard_errors([s.noise])) for s in splines])
    shift = np.array([_size(largest_shift(s.shifts)) for s in splines])
    is_shared = np.array([s.noisy_samples > _MANY_NOISY_SAMPLES for s in splines])
    least = noise.min(axis=0)
    return np.any(is_shared & (shift <= noise) & (noise < 2 * least), axis=0) & (noise[-1] > least)


def _best_and_nearest(trials: list[Trial], sizes: Array) -> tuple[Array, Array]:
    """Return each signal's best trial, and the other trial whose coefficients are nearest."""
    c, signals = np.array([trial.legendre for trial in trials]), np.arange(sizes.shape[1])
    distances = np.full((len(c), *sizes.shape), np.inf)
    for i, j in combinations(range(len(c)), 2):
        in_play = np.isfinite(sizes[i] + sizes[j])
        distances[i, j] = distances[j, i] = np.where(in_play, _size(c[i] - c[j]), np.inf)
    rounding = _size(arithmetic_error(c[0]))
    best = np.argmin(
        np.nan_to_num(sizes * (distances.min(axis=1) + rounding) ** 0.25, nan=np.inf), 0
    )
    for i, trial in enumerate(trials):
        if trial.curve == INTERPOLATING:
            best = np.where(sizes[i] < _CLEARLY_BETTER * sizes[best, signals], i, best)
    return best, distances[best, :, signals].argmin(axis=1)


def _error_size(trial: Trial) -> Array:
    error = np.maximum(largest_shift(trial.shifts), two_standard_errors([trial.noise]))
    size = _size(error + arithmetic_error(trial.legendre))
    return np.where(np.isnan(size), np.inf, size)


def _size(c: Array) -> Array:
    """Return the L² norm of the series in each column."""
    return np.sqrt(1 / (np.arange(len(c)) + 0.5) @ c**2)


def _picked(arrays: Sequence[Any], chosen: Array) -> Array:
    """Take the column of each signal from the array that was chosen for it."""
    return np.moveaxis(np.array(arrays)[chosen, ..., np.arange(len(chosen))], 0, -1)
