"""The covariance of the coefficients, from the known errors of y.

For a curve that is linear in y, each coefficient is one weighted sum of the samples: c = W y. So
if y has the covariance Σ, then c has the covariance W Σ Wᵀ.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .._input.table import KnownErrors, Table
from .._numeric.arithmetic import Array
from .._numeric.basis import legendre_table
from .product_integration import gauss_nodes


def covariances(table: Table, known: KnownErrors, W: Array, signals: Sequence[int]) -> Array:
    """Return W Σ Wᵀ for each of these signals, along the last axis."""
    if table.is_even:
        W[1::2] = 0
    if table.mirrors is not None:  # a sample and its mirror image are one reading
        W = np.array([np.bincount(table.mirrors, weights) for weights in W])
    if known.is_covariance:
        return (W @ known.values @ W.T)[..., None]
    return np.stack([(W * known.values[:, j]) @ W.T for j in signals], axis=-1)


def spline_weights(
    table: Table, degree: int, spline: Any, variable: Callable[[Array], Array]
) -> Array:
    """Return W for a spline in `variable(t)`, which has the knots and the degree of this one.

    The spline is Σ a_j B_j, where A a = y and A_ij = B_j(t_i). If M holds the Legendre coefficients
    of each B_j, then W = M A⁻¹.
    """
    from scipy.interpolate import BSpline
    from scipy.sparse.linalg import splu

    knots, d = spline.t, spline.k
    if table.bins:
        M = _of_slopes(knots, d, _of_basis(knots[1:-1], d - 1, variable, table.t, degree))
    else:
        M = _of_basis(knots, d, variable, table.t, degree)
    A = BSpline.design_matrix(variable(table.t), knots, d)
    try:
        W = splu(A.tocsc(), permc_spec="NATURAL").solve(M.T, trans="T").T
    except RuntimeError:  # A is singular, after rounding
        raise ValueError("some x are too close together for a spline of this degree") from None
    if table.bins:  # the area of a bin is in the running integral at every later edge
        return np.cumsum(W[:, :0:-1], axis=1)[:, ::-1] * np.diff(table.t)
    return W


def _of_basis(
    knots: Array, d: int, variable: Callable[[Array], Array], cuts: Array, degree: int
) -> Array:
    """Return the Legendre coefficients of each B-spline, in a column."""
    from scipy.interpolate import BSpline

    M = np.zeros((degree + 1, len(knots) - d - 1))
    for t, w in gauss_nodes(cuts, degree):
        B = BSpline.design_matrix(variable(t), knots, d, extrapolate=True)
        met = slice(B.indices.min(), B.indices.max() + 1)
        M[:, met] += (legendre_table(t, degree) * w) @ B[:, met]
    return (np.arange(degree + 1)[:, None] + 0.5) * M


def _of_slopes(knots: Array, d: int, of_lower_degree: Array) -> Array:
    """The slope of a B-spline is a difference of two B-splines of one degree less."""
    scaled = of_lower_degree * d / (knots[d + 1 : -1] - knots[1 : -d - 1])
    return -np.diff(scaled, axis=1, prepend=0, append=0)
