"""A test for a quadrature estimate that centring y has spoilt.

A rule does not integrate a constant exactly, so its error grows with the offset that is taken off
y. For a narrow peak that offset, the midrange, is far larger than the function is on average.
"""

import numpy as np

from .._numeric.arithmetic import Array
from .._sums.sums import Sums
from .product_integration import integrals

# These are chosen, not derived. Each compares the sizes of two curves, in the norm of L².
_FAR_OFFSET = 3  # times the curve
_LEAST_HARM = 0.01  # of the curve
_WORSE = 2  # times the error that the estimate would have had without centring


def spoilt_by_centring(u: Sums, c: Array, of_constant: Array) -> str | None:
    """Return a doubt about `c`, the estimates for u. The rule turns 1 into `of_constant`."""
    offset = np.asarray(u.offset / u.y_scale, float)[:, None]
    c, of_constant = np.asarray(c, float), np.asarray(of_constant, float)
    centred, plain = c + offset * (np.arange(u.degree + 1) == 0), c + offset * of_constant
    size, harm = _size(plain), _size(centred - plain)
    suspects = (abs(offset[:, 0]) > _FAR_OFFSET * size) & (harm > _LEAST_HARM * size)
    if not suspects.any():
        return None
    # At an end of an even grid a peak defeats the rule either way, so ask a third opinion.
    truth = _by_straight_lines(u, suspects)
    if not np.any(_size(centred[suspects] - truth) > _WORSE * _size(plain[suspects] - truth)):
        return None
    return (
        "centring y has spoilt this estimate: y has a narrow peak, so its midrange is far from "
        "its usual values, and the quadrature rule's error on that constant has entered the "
        "coefficients; for the Legendre coefficients of a table use lt.coefficients or "
        "`legendre-trap coefficients`"
    )


def _size(legendre: Array) -> Array:
    """Return the root mean square of each row's curve over [-1, 1]."""
    return np.sqrt(legendre**2 @ (1 / (2 * np.arange(legendre.shape[1]) + 1)))


def _by_straight_lines(u: Sums, signals: Array) -> Array:
    """Return the coefficients of the broken line through each of these signals, as rows."""
    t, first = np.unique(np.asarray(u.samples.t(), float), return_index=True)
    y = np.asarray(u.samples.y[signals][:, first] / u.y_scale[signals, None], float)

    def lines(places: Array) -> Array:
        return np.transpose([np.interp(places, t, row) for row in y])

    return integrals([lines], t, u.degree)[0].T
