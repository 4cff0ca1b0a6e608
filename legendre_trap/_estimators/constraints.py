"""The polynomials that meet `through` and `terms` have Legendre coefficients c = c_0 + N z."""

from typing import NamedTuple

import gmpy2
import numpy as np

from .._input.options import Constraints
from .._numeric.arithmetic import Array, Digits, exact
from .._numeric.basis import Domain, centre_and_radius, ladder, times_t
from .._sums.sums import Sums


class Family(NamedTuple):
    c0: Array
    N: Array  # orthonormal columns, in order of rising degree


def family(constraints: Constraints, sums: Sums) -> Family:
    """Start from the powers that are allowed, and spend the lowest on meeting each point.

    Powers of x are nearly dependent, so this small job is done with many more digits.
    """
    through, terms = constraints.through, constraints.terms or range(sums.degree + 1)
    low, high = sums.samples.domain
    reach = max(abs(x) for x in (low, high, *(x for x, _ in through))) / (high - low)
    spare = 20 + int(sums.degree * gmpy2.log10(8 + 8 * reach))
    with (precise := Digits((sums.arithmetic.digits or 16) + spare)).working():
        series = _powers(sums.degree, (precise.number(low), precise.number(high)))
        # Each row holds a polynomial's exact values at the points, and then its series.
        rows = [np.array([*(exact(x) ** k for x, _ in through), *series[k]]) for k in terms]
        c0 = 0 * rows[0]
        for i, (x, y) in enumerate(through):
            pivot = next((j for j, row in enumerate(rows) if row[i]), None)
            if pivot is not None:
                spent = rows.pop(pivot)
                c0 = c0 + (exact(y) - c0[i]) / spent[i] * spent
                rows = [row - row[i] / spent[i] * spent for row in rows]
            elif c0[i] != exact(y):
                raise ValueError(
                    f"through asks for ({float(x):g}, {float(y):g}), which contradicts the other "
                    f"points, the terms or degree {sums.degree}"
                )
        if not rows:
            raise ValueError("through leaves nothing to fit; raise the degree or add terms")
        columns = _gram_schmidt([row[len(through) :] for row in rows])
    return Family(sums.arithmetic.array(c0[len(through) :]), sums.arithmetic.array(columns).T)


def _powers(degree: int, domain: Domain) -> Array:
    """Return the Legendre series of x^k in row k."""
    centre, radius = centre_and_radius(domain)
    rows = np.full((degree + 1, degree + 1), 0 * radius)
    rows[0, 0] += 1
    up, down = ladder(rows[0])
    for k in range(degree):
        rows[k + 1] = centre * rows[k] + radius * times_t(rows[k], up, down)
    return rows


def _gram_schmidt(vectors: list[Array]) -> Array:
    rows = np.array(vectors)
    for j, row in enumerate(rows):
        row /= gmpy2.sqrt(row @ row)
        rows[j + 1 :] -= np.outer(rows[j + 1 :] @ row, row)
    return rows
