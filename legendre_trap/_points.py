"""The weighted points that every estimator works on, and what an estimator returns."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ._arithmetic import Arithmetic, Array, Number
from ._basis import PIECE, legendre_table, pieces


@dataclass(frozen=True)
class Points:
    """Points (t, y) whose weighted sums, up to `degree`, are those of the samples.

    They are the samples themselves, or far fewer that `compress` put in their place. Then
    `hidden_rss` is the scatter that it removed, which no polynomial of this degree can explain.
    """

    t: Array
    y: Array
    weights: Array
    degree: int
    arithmetic: Arithmetic
    hidden_rss: Number = 0

    def tables(self) -> Iterator[tuple[slice, Array]]:
        """Yield the Legendre values piece by piece, so that memory is not n times degree."""
        yield slice(0, PIECE), self._first_table
        for piece in list(pieces(len(self.t)))[1:]:
            yield piece, legendre_table(self.t[piece], self.degree)

    @cached_property
    def _first_table(self) -> Array:
        return legendre_table(self.t[:PIECE], self.degree)

    def rss(self, legendre: Array) -> Number:
        total = self.hidden_rss
        for piece, table in self.tables():
            total += self.weights[piece] @ (self.y[piece] - legendre @ table) ** 2
        return total

    def total_squares(self) -> Number:
        """Return the RSS of the best constant."""
        mean = self.weights @ self.y / np.sum(self.weights)
        return self.hidden_rss + self.weights @ (self.y - mean) ** 2


@dataclass(frozen=True)
class Estimate:
    """Coefficients for `Points.y`; for unit noise their covariance is factor @ factor.T."""

    legendre: Array
    factor: Array
    rss: Number
    doubt: str | None  # why the answer should not be trusted
    monic: Array | None = None
    powers: Array | None = None
