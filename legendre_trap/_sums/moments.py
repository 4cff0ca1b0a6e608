"""Sums on any x from Chebyshev moments, with about sqrt(degree) rows of work (float64 only).

Since 2 T_j T_k = T_{j+k} + T_{|j-k|}, the sums of w T_k up to twice the degree hold every sum of
a product. By the same identity, they follow from one product of two thin tables: the small steps
T_0 .. T_{S-1}, and the large steps T_0, T_S, T_2S, ...
"""

from functools import lru_cache
from math import isqrt

import numpy as np

from .._numeric.arithmetic import Array
from .._numeric.basis import aligned


class Moments:
    """A stand-in for `Table`."""

    def __init__(self, t: Array, degree: int) -> None:
        self.degree, stride = degree, isqrt(2 * degree) + 1
        count = 2 * degree // stride + 1
        rows = aligned(stride + count + 2, len(t))
        self.small, self.large = rows[:stride], rows[stride : stride + count]
        rows[0], rows[1] = 1, t
        _chebyshev(rows[: stride + 1], rows[-1])
        rows[stride + 1], rows[stride] = rows[stride], 1
        _chebyshev(rows[stride : stride + max(count, 2)], rows[-1])
        self.lower = self.large[: degree // stride + 1]  # enough to reach the degree itself
        self.unfold, self.from_chebyshev, self.from_steps = _matrices(degree, stride)

    def evaluate(self, legendre: Array) -> Array:
        grouped = (legendre @ self.from_steps).reshape(-1, len(self.small)) @ self.small
        return np.einsum("sji,ji->si", grouped.reshape(-1, *self.lower.shape), self.lower)

    def project(self, values: Array) -> Array:
        weighted = (values[:, None] * self.lower).reshape(-1, values.shape[1])
        return (self.small @ weighted.T).T.reshape(len(values), -1) @ self.from_steps.T

    def products(self, weights: Array | None) -> Array:
        return (self.large if weights is None else self.large * weights) @ self.small.T

    def gram(self, products: Array) -> Array:
        moments, (total, difference) = self.unfold @ products.ravel(), _pairs(self.degree)
        chebyshev = (moments.take(total) + moments.take(difference)) / 2
        return self.from_chebyshev @ chebyshev @ self.from_chebyshev.T


def _chebyshev(rows: Array, spare: Array) -> None:
    """Fill `rows` with T_k(t), given the first two."""
    twice = np.add(rows[1], rows[1], spare)
    before, current, *rest = rows
    for row in rest:
        np.multiply(twice, current, row)
        row -= before
        before, current = current, row


@lru_cache(maxsize=8)
def _pairs(degree: int) -> tuple[Array, Array]:
    k = np.arange(degree + 1)
    return k[:, None] + k, abs(k[:, None] - k)


@lru_cache(maxsize=8)
def _matrices(degree: int, stride: int) -> tuple[Array, Array, Array]:
    """Return T_k in the products of two steps, P_k in the T_j, and P_k in those products."""
    k = np.arange((2 * degree // stride + 1) * stride)
    identity = np.eye(len(k))
    unfold = np.linalg.inv((identity + identity[abs(k - 2 * (k % stride))]) / 2)
    # P_k(cos a) is the sum of g_i g_{k-i} cos((k - 2i) a), where g_i = binomial(2i, i) / 4^i.
    g = np.cumprod(np.r_[1, 1 - 0.5 / k[1:]])
    from_chebyshev = np.zeros((degree + 1, degree + 1))
    for order, row in enumerate(from_chebyshev):
        i = k[: order + 1]
        np.add.at(row, abs(order - 2 * i), g[i] * g[order - i])
    lower = unfold[: degree + 1, : (degree // stride + 1) * stride]
    return unfold, from_chebyshev, from_chebyshev @ lower
