"""Tell x that are evenly spaced, but were rounded, from x that are really out of place."""

import numpy as np

from .._numeric.arithmetic import Array

_NEARLY = 0.01  # of a step; x that are further off than this may be meant to start where they do


def is_rounding(x: Array, offset: float) -> bool:
    """Tell whether the rounding of their type, or of their digits, can move x by this much."""
    largest = abs(x).max()
    with np.errstate(over="ignore"):
        is_single = np.all(x == x.astype(np.float32))
    # Doubles may have been made by adding the step again and again.
    eps = 4 * np.finfo(np.float32).eps if is_single else max(len(x) * np.finfo(float).eps, 1e-11)
    if offset <= eps * largest:
        return True
    digits = np.floor(np.log10(largest)) - np.ceil(np.log10(offset))  # after the leading one
    shown = x[x != 0] / 10 ** (np.floor(np.log10(abs(x[x != 0]))) - digits)
    return bool(np.allclose(shown, shown.round(), rtol=1e-14, atol=0))


def are_centres_of_cells(x: Array) -> bool:
    """Tell whether sorted, distinct x are evenly spaced, and start half a step above 0."""
    step = x[-1] / (len(x) - 0.5)
    offset = abs(x - step * (np.arange(len(x)) + 0.5)).max()
    return len(x) > 2 and offset < _NEARLY * step and is_rounding(x, offset)
