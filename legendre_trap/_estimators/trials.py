"""The trial of a curve: draw it through all the samples, and again on each coarser grid.

The shift of its coefficients shows what the gaps may hide. Its *misses*, at the samples that a
coarser grid left out, measure the noise. With bins, the curve goes through the running integral of
y, and its slope is what is integrated.
"""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from .._input.table import Table
from .._numeric.arithmetic import Array
from .._numeric.basis import cell_edges
from .coarser_grids import coarser_grids
from .curves import Curve
from .polynomials import Nodes
from .product_integration import integrals
from .uncertainty import Noise, of_samples


class Trial(NamedTuple):
    curve: Curve
    legendre: Array
    shifts: Array  # of the coefficients, on each coarser grid
    noise: Noise
    noisy_samples: Array  # how many samples, in effect, share the noise of each signal


class _Grid(NamedTuple):
    kept: Array  # marks on the table's t
    nodes: Nodes
    y: Array


class _Drawing(NamedTuple):
    """A curve on one grid. Through the identity matrix, it serves all of many signals at once."""

    function: Any
    signals: Array | None

    def for_signals(self, found: Array) -> Array:
        return found if self.signals is None else found @ self.signals


class Grids:
    """A table's own grid and its two coarser grids, on which curves are tried."""

    def __init__(self, table: Table) -> None:
        self.table, t = table, table.t
        self.y = _running_integral(t, table.y) if table.bins else table.y
        self.whole = _Grid(np.ones(len(t), bool), Nodes(t), self.y)
        # Where x repeats, one coarser grid has the earlier readings, and the other the later.
        readings = table.repeats if len(table.repeats) else (self.y, self.y)
        self.coarser = [
            _Grid(kept, Nodes(t[kept]), y[kept])
            for kept, y in zip(coarser_grids(t), readings, strict=True)
        ]

    def trials(self, curves: Sequence[Curve], degree: int) -> list[Trial]:
        """Try each curve that can be drawn. They share their tables of the P_k."""
        table, drawn = self.table, {}
        for curve in curves:
            with suppress(np.linalg.LinAlgError):
                drawn[curve] = [_draw(curve, grid) for grid in (self.whole, *self.coarser)]
        if not drawn:
            return []
        functions = [drawing.function for own in drawn.values() for drawing in own]
        integrands = [s.derivative() for s in functions] if table.bins else functions
        found = iter(integrals(integrands, table.t, degree))
        variances = [self._variances(own[1:]) for own in drawn.values()]
        noise = of_samples(table.t, np.hstack(variances), degree)
        noises = map(Noise, *(np.hsplit(part, len(drawn)) for part in noise))
        trials = []
        for (curve, own), variance, noise in zip(drawn.items(), variances, noises, strict=True):
            c = np.array([drawing.for_signals(next(found)) for drawing in own])
            if table.is_even:
                c[:, 1::2] = noise.variance[1::2] = noise.with_c_0[1::2] = 0
            sharers = variance.sum(axis=0) ** 2 / np.einsum("ij,ij->j", variance, variance)
            trials.append(Trial(curve, c[0], c[1:] - c[0], noise, sharers))
        return trials

    def _variances(self, coarser: Sequence[_Drawing]) -> Array:
        """Estimate (w_i σ_i)², where σ_i is the noise of a sample, and w_i the width of its cell.

        A miss has the variance of its own sample, and a quarter of that of each neighbour. A miss
        of the running integral is half the difference of two bins' areas, so it holds the width.
        """
        table, squares = self.table, np.zeros_like(self.y)
        for grid, drawing in zip(self.coarser, coarser, strict=True):
            values = drawing.for_signals(drawing.function(table.t[~grid.kept]))
            squares[~grid.kept] = (self.y[~grid.kept] - values) ** 2
        if len(table.repeats):
            earlier, later = table.repeats
            squares = np.maximum(squares, (later - earlier) ** 2 / 2)
        for end, neighbour in (0, 1), (-1, -2):
            if all(grid.kept[end] for grid in self.coarser):
                squares[end] = np.maximum(squares[end], squares[neighbour])
        widths = np.diff(cell_edges(table.t))[:, None]
        return squares * (table.copies * (2.0 * (widths > 0) if table.bins else widths**2 / 1.5))


def _draw(curve: Curve, grid: _Grid) -> _Drawing:
    n, signals = grid.y.shape
    if curve.weights and signals > n:
        return _Drawing(curve.draw(grid.nodes, np.eye(n)), grid.y)
    return _Drawing(curve.draw(grid.nodes, grid.y), None)


def _running_integral(edges: Array, means: Array) -> Array:
    areas = np.diff(edges)[:, None] * means
    return np.cumsum(np.vstack([0 * areas[0], areas]), axis=0)
