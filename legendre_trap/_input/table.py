"""`Table`: a function's values on [-1, 1], sorted, with one row for each t or each bin."""

from typing import NamedTuple

import numpy as np

from .._numeric.arithmetic import Array
from .._numeric.basis import cell_edges

SAME_PLACE = 8 * np.finfo(float).eps  # t that differ by less, as cos 10° and cos 350° may


class KnownErrors(NamedTuple):
    """What `sigma` says of the rows of y: a column of variances for each signal, or a matrix."""

    values: Array
    is_covariance: bool

    def of(self, rows: Array | slice, signals: Array | slice = slice(None)) -> "KnownErrors":
        columns = rows if self.is_covariance else signals
        return self._replace(values=self.values[rows][:, columns])


class Table(NamedTuple):
    """Signals that have values at the same t. For bins, t holds the edges, and so is longer."""

    t: Array
    y: Array  # a column for each signal
    signals: Array  # which columns of the caller's y these are
    repeats: Array  # y from the earlier and from the later readings; empty if no x repeats
    known: KnownErrors | None
    is_even: bool = False
    mirrors: Array | None = None  # if it is mirrored, the row of `known` for each row of y

    @property
    def bins(self) -> bool:
        return len(self.t) > len(self.y)

    @property
    def copies(self) -> int:
        """How many times each reading, with its noise, stands in the table."""
        return 1 if self.mirrors is None else 2

    @property
    def cells(self) -> Array:
        """The edges of the parts of [-1, 1] that the rows of y stand for."""
        return np.clip(self.t, -1, 1) if self.bins else cell_edges(self.t)

    def only(self, some: slice) -> "Table":
        """Return the table of some of its signals."""
        known = self.known and self.known.of(slice(None), some)
        y, repeats = self.y[:, some], self.repeats[..., some]
        return self._replace(y=y, signals=self.signals[some], repeats=repeats, known=known)

    def mirrored(self) -> "Table":
        """Extend a table of t ≥ 0 to all of [-1, 1], as that of an even function."""
        rows, is_new = np.arange(len(self.y)), self.t > SAME_PLACE
        mirrors = np.r_[(rows if self.bins else rows[is_new])[::-1], rows]
        t, repeats = np.r_[-self.t[is_new][::-1], self.t], self.repeats[:, mirrors]
        return self._replace(t=t, y=self.y[mirrors], repeats=repeats, mirrors=mirrors)


def of_bins(edges: Array, means: Array, known: KnownErrors | None) -> Table:
    """Make a table of bins whose edges all rise or all fall."""
    rising = slice(None, None, 1 if edges[0] < edges[-1] else -1)
    signals, no_repeats = np.arange(means.shape[1]), np.empty((0, *means.shape))
    return Table(edges[rising], means[rising], signals, no_repeats, known and known.of(rising))


def of_points(t: Array, y: Array, signals: Array, known: KnownErrors | None) -> Table:
    """Sort the samples, and average those that share a t, weighted by any known errors."""
    order = np.argsort(t, kind="stable")
    t, y, known = t[order], y[order], known and known.of(order)
    firsts = np.flatnonzero(np.diff(t, prepend=-np.inf) > SAME_PLACE)
    if len(firsts) == len(t):
        return Table(t, y, signals, np.empty((0, *y.shape)), known)
    counts = np.diff(firsts, append=len(t))

    def total(values: Array) -> Array:
        return np.add.reduceat(values, firsts)

    def shares(weights: Array) -> Array:
        return weights / total(weights).repeat(counts, axis=0)

    weights = np.ones((len(t), 1)) if known is None else _inverse_variances(known)
    # This runs from -(count - 1) to count - 1 over the readings at one t.
    lateness = (2 * np.arange(len(t)) - (2 * firsts + counts - 1).repeat(counts))[:, None]
    repeats = [total(shares(weights * half) * y) for half in (lateness <= 0, lateness >= 0)]
    share = shares(weights)
    if known and known.is_covariance:
        known = known._replace(values=total(share * total(share * known.values).T))
    elif known:
        known = known._replace(values=total(share**2 * known.values))
    return Table(t[firsts], total(share * y), signals, np.array(repeats), known)


def _inverse_variances(known: KnownErrors) -> Array:
    """Return weights in proportion to 1/σ². An exact reading outweighs all the others."""
    variances = known.values.diagonal()[:, None] if known.is_covariance else known.values
    return 1 / np.fmax(variances / variances.max(axis=0), 1e-100)
