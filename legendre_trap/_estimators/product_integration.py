"""Product integration: a curve s stands for the function, and s P_k is integrated exactly.

    c_k = (k + 1/2) ∫ s(t) P_k(t) dt,    over [-1, 1]

These are the Legendre coefficients of s, so they are as good as s is, at any degree. For Fourier
integrals the idea is Filon's, and with straight lines it is that of E. O. Tuck, A simple
"Filon-trapezoidal" rule, Mathematics of Computation 21 (1967), 239–241.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeAlias

import numpy as np
from numpy.polynomial.legendre import leggauss

from .._numeric.arithmetic import Array
from .._numeric.basis import PIECE, legendre_table, pieces

Function: TypeAlias = Callable[[Array], Any]  # from places to a row for each, of every signal

_HIGHEST_SPLINE = 7
# Gauss nodes on a piece, and the pieces in a half wave that then leave only rounding as the error.
_PIECES_IN_A_HALF_WAVE = {4: 16, 5: 4, 8: 1}
_NEAR_ONE = 1 - 1.5 ** -np.arange(1.0, 52)
_gauss_rule = cache(leggauss)


@dataclass(frozen=True)
class Series:
    """A polynomial for each signal, given by a column of Legendre coefficients."""

    legendre: Array

    def __call__(self, t: Array) -> Array:
        return legendre_table(t, len(self.legendre) - 1).T @ self.legendre

    def to_degree(self, degree: int) -> Array:
        c = np.zeros((degree + 1, self.legendre.shape[1]))
        c[: len(self.legendre)] = self.legendre[: degree + 1]
        return c


def integrals(curves: Sequence[Function], knots: Array, degree: int) -> list[Array]:
    """Return (k + 1/2) ∫ s P_k in row k, for each curve s. It must be smooth between the knots."""
    others = [s for s in curves if not isinstance(s, Series)]
    found = iter(_by_gauss(others, knots, degree) if others else ())
    return [s.to_degree(degree) if isinstance(s, Series) else next(found) for s in curves]


def _by_gauss(curves: Sequence[Function], knots: Array, degree: int) -> list[Array]:
    total = 0
    for t, w in gauss_nodes(knots, degree):
        values = np.hstack([s(t) for s in curves])  # side by side, to share one product
        values *= w[:, None]
        total += legendre_table(t, degree) @ values
    ends = np.cumsum([s(t[:1]).shape[1] for s in curves])
    return np.hsplit((np.arange(degree + 1)[:, None] + 0.5) * total, ends[:-1])


def gauss_nodes(knots: Array, degree: int) -> Iterator[tuple[Array, Array]]:
    """Yield, some at a time, the nodes and weights of a rule that gives ∫ s P_k up to rounding."""
    cuts, q = _cuts(knots, degree)
    starts, radii = cuts[:-1, None], np.diff(cuts)[:, None] / 2
    nodes, weights = _gauss_rule(q)
    for some in pieces(len(starts), PIECE // q):
        yield (starts[some] + radii[some] * (1 + nodes)).ravel(), (radii[some] * weights).ravel()


def _cuts(knots: Array, degree: int) -> tuple[Array, int]:
    """Cut [-1, 1] into pieces for Gauss's rule, and return that rule's number of nodes too.

    The cuts are the knots; points that close in on each end, where a curve in the angle
    has a square root; and Chebyshev points in any gap that would hold too much of a wave of s P_k.
    """
    cuts = np.unique(np.r_[-1, -_NEAR_ONE, np.clip(knots, -1, 1), _NEAR_ONE, 1])
    gaps = np.diff(np.arcsin(cuts))

    def further_cuts(count: int) -> Array:
        angles, step = np.linspace(np.pi, 0, count + 1, retstep=True)
        chebyshev = np.cos(angles[1:-1])
        return chebyshev[gaps[np.searchsorted(cuts, chebyshev) - 1] > -step]

    half_waves = degree + _HIGHEST_SPLINE + 1
    further = {q: further_cuts(count * half_waves) for q, count in _PIECES_IN_A_HALF_WAVE.items()}
    q = min(further, key=lambda q: q * (len(cuts) + len(further[q])))  # the fewest nodes in all
    return np.union1d(cuts, further[q]), q
