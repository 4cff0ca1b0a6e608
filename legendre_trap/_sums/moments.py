"""Sums on any x from Chebyshev moments, with about sqrt(degree) rows of work (float64 only).

Since 2 T_j T_k = T_{j+k} + T_{|j-k|}, the sums of w T_k up to twice the degree hold every sum of
a product. By the same identity, they follow from one product of two thin tables: the small steps
T_0 .. T_{S-1}, and the large steps T_0, T_S, T_2S, ...
"""

from functools import lru_cache
from math import isqrt

import numpy as np

from .._numeric.arithmetic import Array


class Moments:
    """The same sums as a `LegendreTable` gives, from the two thin tables."""

    def __init__(self, t: Array, degree: int) -> None:
        self.degree, stride = degree, isqrt(2 * degree) + 1  # the stride is S
        steps = _chebyshev(t, stride + 1)
        self.small = steps[:stride]
        self.large = _chebyshev(steps[stride], 2 * degree // stride + 1)  # T_j(T_S) is T_jS
        self.large_to_degree = self.large[: degree // stride + 1]  # only `gram` needs the rest
        self.chebyshev_in_products = _chebyshev_in_products(degree, stride)
        self.legendre_in_chebyshev = _legendre_in_chebyshev(degree)
        self.legendre_in_products = _legendre_in_products(degree, stride)

    def evaluate(self, legendre: Array) -> Array:
        """Return the values of each row's series, as the sum of T_jS times a series in the T_i."""
        large = self.large_to_degree
        grouped = (legendre @ self.legendre_in_products).reshape(-1, len(self.small)) @ self.small
        return np.einsum("sji,ji->si", grouped.reshape(-1, *large.shape), large)

    def project(self, values: Array) -> Array:
        """Return the sums of each row of `values` times P_k."""
        weighted = (values[:, None] * self.large_to_degree).reshape(-1, values.shape[1])
        return (self.small @ weighted.T).T.reshape(len(values), -1) @ self.legendre_in_products.T

    def products(self, weights: Array | None) -> Array:
        """Return the sums of w T_jS T_i, from which `gram` follows."""
        return (self.large if weights is None else self.large * weights) @ self.small.T

    def gram(self, products: Array) -> Array:
        """Return all sums of w P_j P_k."""
        moments = self.chebyshev_in_products @ products.ravel()
        total, difference = _pairs(self.degree)
        chebyshev = (moments.take(total) + moments.take(difference)) / 2
        return self.legendre_in_chebyshev @ chebyshev @ self.legendre_in_chebyshev.T


def _chebyshev(t: Array, count: int) -> Array:
    """Return T_k(t) in row k, for k below `count`, by T_{k+1} = 2 t T_k - T_{k-1}."""
    rows, twice = np.empty((max(count, 2), len(t))), t + t
    rows[0], rows[1] = 1, t
    before, current, *rest = rows
    for row in rest:
        np.multiply(twice, current, row)
        row -= before
        before, current = current, row
    return rows[:count]


@lru_cache(maxsize=8)
def _pairs(degree: int) -> tuple[Array, Array]:
    """Return the matrices of j + k and of |j - k|."""
    k = np.arange(degree + 1)
    return k[:, None] + k, abs(k[:, None] - k)


@lru_cache(maxsize=8)
def _chebyshev_in_products(degree: int, stride: int) -> Array:
    """Return the matrix whose row k writes T_k in the products T_jS T_i.

    With k = jS + i, that product is (T_k + T_{|k - 2i|}) / 2. We need the inverse.
    """
    k = np.arange((2 * degree // stride + 1) * stride)
    identity = np.eye(len(k))
    return np.linalg.inv((identity + identity[abs(k - 2 * (k % stride))]) / 2)


@lru_cache(maxsize=8)
def _legendre_in_chebyshev(degree: int) -> Array:
    """Return the matrix whose row k is the Chebyshev series of P_k.

    P_k(cos a) is the sum of g_i g_{k-i} cos((k - 2i) a), where g_i = binomial(2i, i) / 4^i.
    """
    g = np.cumprod(np.r_[1, 1 - 0.5 / np.arange(1, degree + 1)])
    rows = np.zeros((degree + 1, degree + 1))
    for k, row in enumerate(rows):
        i = np.arange(k + 1)
        np.add.at(row, abs(k - 2 * i), g[i] * g[k - i])
    return rows


@lru_cache(maxsize=8)
def _legendre_in_products(degree: int, stride: int) -> Array:
    """Return the matrix whose row k writes P_k in the products T_jS T_i."""
    needed = (degree // stride + 1) * stride
    in_products = _chebyshev_in_products(degree, stride)[: degree + 1, :needed]
    return _legendre_in_chebyshev(degree) @ in_products
