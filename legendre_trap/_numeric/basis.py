"""The map to [-1, 1], and the Legendre recurrence."""

from collections.abc import Iterator
from typing import TypeAlias

import gmpy2
import numpy as np

from .arithmetic import Array, Number

Domain: TypeAlias = tuple[Number, Number]

PIECE = 8192  # points at a time, so that a table of Legendre values stays in the cache


def pieces(length: int, size: int = PIECE) -> Iterator[slice]:
    return map(slice, range(0, length, size), range(size, length + size, size))


def highest_stable_degree(n: int) -> int:
    """Return 2√n, beyond which least squares on n even samples magnifies noise between them."""
    return int(2 * n**0.5)


def to_unit(x: Array | Number, domain: Domain) -> Array | Number:
    """The paper's T2, arranged so that the ends map exactly and a large offset cancels first."""
    low, high = domain
    return ((x - low) - (high - x)) / (high - low)


def centre_and_radius(domain: Domain) -> tuple[Number, Number]:
    low, high = domain
    return low / 2 + high / 2, high / 2 - low / 2


def cell_edges(t: Array) -> Array:
    """Cut [-1, 1] midway between sorted t. The widths of the cells are the trapezoid weights."""
    return np.clip(np.concatenate([[-1], (t[:-1] + t[1:]) / 2, [1]]), -1, 1)


def legendre_table(t: Array, degree: int) -> Array:
    """Return P_k(t) in row k, by P_{k+1} = t P_k + k / (k+1) (t P_k - P_{k-1})."""
    rows = np.empty((degree + 3, len(t)), object if t.dtype == object else float)
    one = gmpy2.mpfr(1) if t.dtype == object else 1.0
    rows[0], rows[1], product = 0 * t + 1, t, rows[-1]
    before, t = rows[0], rows[1]
    current = t
    for k in range(1, degree):
        np.multiply(t, current, product)
        row = np.subtract(product, before, rows[k + 1])
        row *= one * k / (k + 1)
        row += product
        before, current = current, row
    return rows[: degree + 1]


def ladder(like: Array) -> tuple[Array, Array]:
    """Return (up, down) with t P_k = up[k] P_{k+1} + down[k] P_{k-1}, typed and sized as `like`."""
    k = 0 * like + np.arange(len(like))
    return (k + 1) / (2 * k + 1), k / (2 * k + 1)


def times_t(legendre: Array, up: Array, down: Array) -> Array:
    """Multiply a Legendre series by t. Its last coefficient must be a spare zero."""
    product = 0 * legendre
    product[1:] = (up * legendre)[:-1]
    product[:-1] += (down * legendre)[1:]
    return product


def change_of_domain(degree: int, old: Domain, new: Domain) -> Array:
    """Return the matrix whose row k is P_k on the `old` domain, as a series on the `new` one."""
    shift, end = (to_unit(x, old) for x in (centre_and_radius(new)[0], new[1]))
    rows = np.full((degree + 1, degree + 1), 0 * shift)
    rows[0, 0] += 1
    up, down = ladder(rows[0])
    for k in range(degree):  # down[0] is 0, so the first step does not use row -1
        with_t = shift * rows[k] + (end - shift) * times_t(rows[k], up, down)
        rows[k + 1] = (with_t - down[k] * rows[k - 1]) / up[k]
    return rows
