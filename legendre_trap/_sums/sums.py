"""The seam: all that an estimator may ask of the samples."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import Any, NamedTuple

import numpy as np

from .._input.samples import Samples
from .._numeric.arithmetic import Arithmetic, Array, Number
from .._numeric.basis import PIECE, pieces
from .moments import Moments
from .table import LegendreTable

_MOST_SIGNALS_FOR_MOMENTS = 8  # their work grows with the signals; about here a table catches up
_LEAST_DEGREE_FOR_MOMENTS = 4  # below it, their two tables have more rows than the plain one


class Points(NamedTuple):
    t: Array
    y: Array  # a row for each signal
    weights: Array | None  # None means all 1


class Rule(NamedTuple):
    """A quadrature rule: one weight for all samples or one for each, and end corrections."""

    weights: Any
    ends: Any = ()  # shares of a weight to add to the first few, and in mirror to the last few
    nodes: Array | None = None  # in the place of t

    def corrected(self, ones: Array) -> Array:
        """Return the weights of as many points as there are `ones`, which are overwritten."""
        if count := len(self.ends):
            ones[:count] += self.ends
            ones[-count:] += self.ends[::-1]
        return ones * self.weights


@dataclass(frozen=True)
class Sums:
    """Weighted sums of (y - offset) / y_scale, for each signal and up to `degree`.

    `read` gives some of `count` points: the samples, or far fewer that have the same sums. Then
    `hidden_rss` is the scatter that they leave out.
    """

    samples: Samples
    degree: int
    offset: Array
    y_scale: Array  # 1, or a power of two where the squares of y would overflow
    sigma: Number  # that of a sample of weight 1
    count: int
    read: Callable[[slice], Points]
    hidden_rss: Number = 0
    kept: Moments | LegendreTable | None = None  # the basis at the points, if they are few

    @property
    def arithmetic(self) -> Arithmetic:
        return self.samples.arithmetic

    @cached_property
    def projections(self) -> Array:
        """The sums of w y P_k, with a row for each signal."""
        return reduce(np.add, (basis.project(_weighted(y, w)) for basis, y, w in self.walk()))

    @cached_property
    def gram(self) -> Array:
        """The sums of w P_j P_k."""
        products = 0
        for basis, _, w in self.walk():
            products += basis.products(w)
        return basis.gram(np.asarray(products))

    def points(self) -> tuple[Array, Array, Array]:
        """Return t, y and the weights, for a method that needs more than sums."""
        t, y, w = self.read(slice(None))
        return t, y, 0 * t + 1 if w is None else w

    def count_distinct(self, enough: int) -> int:
        """Return the number of distinct x, or any number from `enough` up if there are so many."""
        among_the_first = len(set(self.read(slice(2 * enough)).t.tolist()))  # this needs no sort
        return among_the_first if among_the_first >= enough else len(np.unique(self.samples.t()))

    def under(self, rule: Rule, power: int = 1) -> "Sums":
        """Return the same sums with the rule's weights, or a power of them."""
        rule_weights = rule.corrected(self.arithmetic.array(np.ones(self.count))) ** power

        def read(rows: slice) -> Points:
            t, y, w = self.read(rows)
            t = t if rule.nodes is None else rule.nodes[rows]
            return Points(t, y, _weighted(rule_weights[rows], w))

        return replace(self, read=read, kept=self.kept if rule.nodes is None else None)

    def on(self, points: Points, hidden_rss: Number = 0) -> "Sums":
        """Return sums over other points."""
        t, y, w = points

        def read(rows: slice) -> Points:
            return Points(t[rows], y[:, rows], None if w is None else w[rows])

        kept = self._basis(t) if len(t) <= PIECE else None
        unchanged = self.samples, self.degree, self.offset, self.y_scale, self.sigma
        return Sums(*unchanged, len(t), read, hidden_rss, kept)  # `replace` is slow

    def walk(self, tables: bool = False) -> Iterator[tuple[Any, Array, Array | None]]:
        """Yield the basis, y and weights piece by piece, so that memory is not n times degree."""
        for piece in pieces(self.count):
            t, y, w = self.read(piece)
            basis = LegendreTable(t, self.degree) if tables else self.kept or self._basis(t)
            yield basis, y, w

    def _basis(self, t: Array) -> Moments | LegendreTable:
        in_doubles = self.arithmetic.digits is None  # in N digits the moments save next to nothing
        few_signals = len(self.offset) <= _MOST_SIGNALS_FOR_MOMENTS
        moments_pay = in_doubles and few_signals and self.degree >= _LEAST_DEGREE_FOR_MOMENTS
        return Moments(t, self.degree) if moments_pay else LegendreTable(t, self.degree)

    def sweep(self, legendre: Array, with_gram: bool) -> tuple[Array, Array, Any]:
        """For the residuals r of a polynomial, sum w r P_k and w r^2; and `gram`, in one pass."""
        projections, squares, products = 0, self.hidden_rss, 0
        for basis, y, w in self.walk():
            residuals = _residuals(y, legendre, basis)
            weighted = _weighted(residuals, w)
            projections += basis.project(weighted)
            squares += np.einsum("si,si->s", weighted, residuals)
            if with_gram:
                products += basis.products(w)
        return np.asarray(projections), squares, basis.gram(products) if with_gram else None


def _residuals(y: Array, legendre: Array, basis: Moments | LegendreTable) -> Array:
    if not np.count_nonzero(legendre):
        return y
    fitted = basis.evaluate(legendre)
    return np.subtract(y, fitted, out=fitted)


def _weighted(values: Array, weights: Array | None) -> Array:
    return values if weights is None else values * weights
