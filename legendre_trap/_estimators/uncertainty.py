"""The error of a coefficient, as the root of the sum of the squares of three parts.

They are its larger shift on the two coarser grids, two standard errors, and its distance from the
nearest other curve. Arrays have a row for each k, and a column for each signal.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .._input.table import Table
from .._numeric.arithmetic import Array
from .._numeric.basis import legendre_table, pieces

# These were chosen by trial.
_STEPS_THAT_SHOW_ROUNDING, _SMALL_STEP = 3, 0.2  # a count of equal steps; a share of the least |y|
_TALL, _STEEPEST_POWER = 5, 0.85  # times the usual distance from the median; a cap on p


class Noise(NamedTuple):
    """One estimate of the random error."""

    variance: Array  # of each c_k
    with_c_0: Array  # the covariance of each c_k with c_0


def largest_shift(shifts: Array, r: Array | float = 0) -> Array:
    """Return how far c_k - r_k c_0 moves, under the worst of these shifts of the c_k."""
    return abs(shifts - r * shifts[:, :1]).max(axis=0)


def two_standard_errors(noises: Sequence[Noise], r: Array | float = 0) -> Array:
    """Return those of c_k - r_k c_0, by the largest of these estimates."""
    variances = [own - 2 * r * with_c_0 + r**2 * own[0] for own, with_c_0 in noises]
    return 2 * np.sqrt(np.abs(variances).max(axis=0))


def errors(c: Array, shifts: Array, noises: Sequence[Noise], nearest: Array) -> tuple[Array, Array]:
    """Return the errors of the c_k, and of the moments c_k / ((2k + 1) c_0).

    With r_k = c_k / c_0, a moment errs by the error of c_k - r_k c_0, over 2k + 1 times the true
    c_0. So an error that scales all the c_k alike does not count.
    """

    def error_of(r: Array | float) -> Array:
        parts = largest_shift(shifts, r), largest_shift(np.array([nearest - c]), r)
        return np.hypot(np.hypot(*parts), two_standard_errors(noises, r)) + arithmetic_error(c)

    error, k = error_of(0), np.arange(len(c))[:, None]
    least_c_0 = np.maximum(abs(c[0]) - error[0], 0)
    of_moments = error_of(c / c[0]) / ((2 * k + 1) * least_c_0)
    of_moments[0] = 0  # that moment is 1 by definition
    return error, np.where(c[0] == 0, np.nan, of_moments)


def arithmetic_error(c: Array) -> Array:
    """Return a generous allowance for the rounding of doubles."""
    return 8 * np.finfo(float).eps * np.arange(1, len(c) + 1)[:, None] * abs(c).max(axis=0)


def of_samples(t: Array, variances: Array, degree: int) -> Noise:
    """Return the noise of (k + 1/2) Σ w_i y_i P_k(t_i), given the variance of each w_i y_i."""
    half = np.arange(degree + 1)[:, None] + 0.5
    variance, with_c_0 = np.zeros((2, degree + 1, variances.shape[1]))
    for some in pieces(len(t)):
        table = legendre_table(np.clip(t[some], -1, 1), degree)
        with_c_0 += table @ variances[some]
        variance += np.square(table, out=table) @ variances[some]
    return Noise(half**2 * variance, half / 2 * with_c_0)


def of_equal_values(table: Table, degree: int) -> Noise:
    """Return the noise of rounded y, where a run of equal values shares one rounding error.

    No coarser grid can show that error. Over a run from a to b, a unit of it moves c_k by
    (k + 1/2) ∫ P_k, which is half the rise of P_{k+1} - P_{k-1} from a to b.
    """
    noise = Noise(*np.zeros((2, degree + 1, table.y.shape[1])))
    is_repeat = np.diff(table.y, axis=0).T == 0
    if not is_repeat.any():
        return noise
    deviations = _rounding_step(table.y) * np.sqrt(table.copies / 12)
    signals, places = np.nonzero(np.diff(is_repeat, prepend=False, append=False))
    signals, a, b = signals[::2], table.cells[places[::2]], table.cells[places[1::2] + 1]
    for some in pieces(len(signals), 1024):
        rise = legendre_table(b[some], degree + 1) - legendre_table(a[some], degree + 1)
        rise[2:] -= rise[:-2]
        moves = rise[1:] / 2 * deviations[signals[some]]
        own, firsts = np.unique(signals[some], return_index=True)
        noise.variance[:, own] += np.add.reduceat(moves**2, firsts, axis=1)
        noise.with_c_0[:, own] += np.add.reduceat(moves * moves[0], firsts, axis=1)
    return noise


def _rounding_step(y: Array) -> Array:
    """Return each signal's least step between two values, or 0 if that may be a true jump."""
    steps = np.diff(np.sort(y, axis=0), axis=0)
    least = steps.min(axis=0, where=steps > 0, initial=np.inf)
    count = np.sum((steps > 0) & (steps < 1.001 * least), axis=0)
    is_small = least < _SMALL_STEP * abs(y).min(axis=0)
    return np.where((count >= _STEPS_THAT_SHOW_ROUNDING) | is_small, least, 0)


def with_bare_peaks(table: Table, shifts: Array) -> Array:
    """Add a shift for each bare end toward which y soars, since the coarser grids see too little.

    If y grows as the distance from the end to the power -p, then the bare part holds 1/(1 - p)
    times what a level line would give it. An error there moves c_k by 2k + 1 times as much as c_0.
    """
    k = np.arange(shifts.shape[1])[:, None]
    seen = (abs(shifts) / (2 * k + 1)).max(axis=(0, 1))
    t = (table.t[:-1] + table.t[1:]) / 2 if table.bins else table.t
    for end, inward in (-1, slice(None)), (1, slice(None, None, -1)):
        first, second = np.arccos(np.clip(end * table.t[inward][:2], -1, 1))
        if first > second - first:  # it is bare for over a step, in the angle
            p = _power_of_peak(1 - end * t[inward], table.y[inward])
            shifts = np.vstack([shifts, [end**k * (2 * k + 1) * seen * ((1 - p) ** -2 - 1)]])
    return shifts


def _power_of_peak(distances: Array, y: Array) -> Array:
    """Return p, from the first sample and one twice as far from the end; or 0 for no peak."""
    heights = abs(y - np.median(y, axis=0))
    inner = min(np.searchsorted(distances, 2 * distances[0]), len(y) - 1)
    p = np.log(heights[0] / heights[inner]) / np.log(distances[inner] / distances[0])
    is_peak = (heights[0] > _TALL * np.median(heights, axis=0)) & (p > 0)
    return np.where(is_peak, np.minimum(p, _STEEPEST_POWER), 0)
