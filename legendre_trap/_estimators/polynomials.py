"""Polynomials as curves: least squares with the trapezoid weights w, at three kinds of degree.

With the orthonormal Legendre polynomials Q_k, the coefficients d solve

    G d = b,    where G_jk = Σ w_i Q_j(t_i) Q_k(t_i)  and  b_k = Σ w_i y_i Q_k(t_i).

b is the paper's orthonormal estimator, so these curves are that estimator divided by its Gram
matrix. A QR factorisation gives G = RᵀR without forming G, and serves every degree.
"""

from functools import cached_property

import numpy as np

from .._numeric.arithmetic import Array
from .._numeric.basis import cell_edges, legendre_table
from .product_integration import Series

# These bound the time and the memory.
MOST_NODES_INTERPOLATED, MOST_NODES_FITTED = 4001, 100_000
_HIGHEST_DEGREE, _LARGEST_TABLE = 150, 2_000_000
# Limits on the gain of a term: the factor by which the grid magnifies the noise in it.
_STABLE, _COMPUTABLE = 1.5, 1e8


class Nodes:
    """The t of a grid, and what its polynomials share."""

    def __init__(self, t: Array) -> None:
        self.t = t

    @cached_property
    def root_weights(self) -> Array:
        return np.sqrt(np.diff(cell_edges(self.t)))

    def weighted_table(self, degree: int) -> Array:
        """Return √w_i Q_k(t_i), in row k."""
        table = legendre_table(self.t, degree)
        table *= self.root_weights
        table *= _norms(degree + 1)
        return table

    @cached_property
    def factors(self) -> tuple[Array, Array, Array]:
        """Orthonormal columns U, the Legendre coefficients of each, and its gain."""
        n = len(self.t)
        degree = np.clip(n - 2, 0, min(_HIGHEST_DEGREE, _LARGEST_TABLE // n))
        U, R = np.linalg.qr(self.weighted_table(degree).T)
        size = _count_below(1 / abs(R.diagonal()), _COMPUTABLE)
        inverse = np.linalg.inv(R[:size, :size])
        return U[:, :size], _norms(size) * inverse, np.linalg.norm(inverse, axis=0)


def of_stable_degree(nodes: Nodes, y: Array) -> Series:
    """Fit the highest degree at which the grid hardly magnifies noise."""
    return Series(stable_weights(nodes) @ y)


def stable_degree(nodes: Nodes) -> int:
    _, _, gains = nodes.factors
    return _count_below(gains, _STABLE) - 1


def stable_weights(nodes: Nodes) -> Array:
    """Return the matrix that takes y to the Legendre coefficients of that fit."""
    (U, to_legendre, _), size = nodes.factors, stable_degree(nodes) + 1
    return to_legendre[:size, :size] @ U[:, :size].T * nodes.root_weights


def of_validated_degree(nodes: Nodes, y: Array) -> Series:
    """Fit each signal at the degree that generalised cross-validation prefers.

    Its score, RSS / (1 - p/n)² for p terms, sees only the samples. A further factor counts the
    noise that the terms magnify between the samples.
    """
    U, to_legendre, gains = nodes.factors
    n, p = len(y), np.arange(1, len(gains) + 1)[:, None]
    weighted = nodes.root_weights[:, None] * y
    terms = U.T @ weighted
    squares = np.vstack([terms[1:] ** 2, np.sum((weighted - U @ terms) ** 2, axis=0)])
    rss = np.cumsum(squares[::-1], axis=0)[::-1]
    scores = rss * (1 + np.cumsum(gains**2)[:, None] / n) / (1 - p / n) ** 2
    # The next even term and the next odd one are lost in the noise, but they are seldom 0.
    counts = scores.argmin(axis=0) + 3
    size = counts.max()
    return Series(to_legendre[:size, :size] @ (terms * (p <= counts))[:size])


def are_even_in_angle(t: Array) -> bool:
    """Tell whether t is like Gauss or Chebyshev nodes, on which interpolation is stable."""
    angles = np.arcsin(t)
    even, step = np.linspace(angles[0], angles[-1], len(t), retstep=True)
    bare = np.pi / 2 - min(-angles[0], angles[-1])
    return bool(abs(angles - even).max() < 0.2 * step and bare < 1.2 * step)


def interpolating(nodes: Nodes, y: Array) -> Series:
    """Interpolate on nodes that are even in angle, or on a coarser grid of such nodes."""
    table = nodes.weighted_table(_half_waves(nodes.t))
    b = table @ (nodes.root_weights[:, None] * y)
    return Series(_norms(len(table)) * _divide_by_gram(table, b))


def interpolating_weights(nodes: Nodes, degree: int) -> Array:
    """Return the matrix that takes y to the interpolant's coefficients, up to this degree."""
    table = nodes.weighted_table(_half_waves(nodes.t))
    rows = _divide_by_gram(table, np.eye(len(table), degree + 1)).T  # of G⁻¹, which is symmetric
    return _norms(degree + 1) * (rows @ table) * nodes.root_weights


def _half_waves(t: Array) -> int:
    """Return the degree that has a half wave in each gap, and that the nodes can determine."""
    step = np.median(np.diff(np.arcsin(t)))
    return min(len(t) - 1, round(np.pi / step))


def _divide_by_gram(table: Array, b: Array) -> Array:
    """Return G⁻¹b. On these nodes G is near the identity, so conjugate gradients are quickest."""
    from scipy.sparse.linalg import LinearOperator, cg

    def times_gram(d: Array) -> Array:
        return (table @ (table.T @ d.reshape(b.shape))).ravel()

    gram = LinearOperator((b.size, b.size), times_gram, dtype=float)
    d, unfinished = cg(gram, b.ravel(), rtol=1e-16, maxiter=100)
    if unfinished:
        raise np.linalg.LinAlgError("the Gram matrix is too far from the identity")
    return d.reshape(b.shape)


def _norms(size: int) -> Array:
    """Return Q_k / P_k, as a column."""
    return np.sqrt(np.arange(size)[:, None] + 0.5)


def _count_below(gains: Array, limit: float) -> int:
    return int(np.logical_and.accumulate(gains < limit).sum())
