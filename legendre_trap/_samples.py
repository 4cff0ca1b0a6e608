"""`Grid`, and the one place where x, y and sigma are checked."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._arithmetic import (
    AccuracyWarning,
    Arithmetic,
    Array,
    arithmetic_for,
    is_finite,
    one_of,
    whole_number,
)
from ._basis import Domain, centre_and_radius, pieces, to_unit
from ._columns import as_column, days_since

LONG = 4096  # from this length on, it pays to look for even spacing


@dataclass(frozen=True)
class Grid:
    """`n` evenly spaced x from `start` to `stop`, both included, which `fit` need not store.

    The ends may be floats, fractions, decimal strings or mpmath numbers.

    Examples
    --------
    >>> Grid(0, 1, 5).points()
    array([0.  , 0.25, 0.5 , 0.75, 1.  ])
    """

    start: Any
    stop: Any
    n: int

    def __post_init__(self) -> None:
        object.__setattr__(self, "n", whole_number(self.n, "n", 2, 10**12))
        arithmetic = arithmetic_for(1000)
        with arithmetic.working():
            self._ends(arithmetic)

    def __len__(self) -> int:
        return self.n

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.asarray(self.points(), dtype=dtype)

    def points(self, digits: int | None = None) -> Array:
        """Return the x themselves, as doubles or as mpmath numbers of `digits` digits."""
        arithmetic = arithmetic_for(digits)
        with arithmetic.working():
            return np.asarray(arithmetic.export(self._values(arithmetic)))

    def _ends(self, arithmetic: Arithmetic) -> Domain:
        ends = as_column([self.start, self.stop], "(start, stop)", arithmetic)
        if ends.shape == (2,) and ends.dtype.kind != "M":
            ends = arithmetic.array(ends)
            if is_finite(ends).all() and ends[0] != ends[1]:
                return ends[0], ends[1]
        raise ValueError(
            "start and stop must be two different finite numbers, "
            f"not {self.start!r} and {self.stop!r}"
        )

    def _values(self, arithmetic: Arithmetic) -> Array:
        start, stop = self._ends(arithmetic)
        # From the middle outwards, so that a symmetric grid is exactly so, and 0 is exactly 0.
        centre, radius = centre_and_radius((start, stop))
        x = centre + radius * even_nodes(self.n, arithmetic)
        x[0], x[-1] = start, stop
        return x


def even_nodes(n: int, arithmetic: Arithmetic) -> Array:
    return arithmetic.array(np.arange(1 - n, n, 2)) / (n - 1)


@dataclass(frozen=True)
class Samples:
    """Checked data. `t` is x mapped to [-1, 1], or None where x is even and ascending."""

    t: Array | None
    y: Array
    sigma: Array | None
    domain: Domain
    origin: np.datetime64 | None
    arithmetic: Arithmetic


def check_samples(
    x: Any, y: Any, sigma: Any, nan_policy: str, arithmetic: Arithmetic, *, trust_y: bool
) -> Samples:
    """Check the data. With `trust_y`, a long y on even x is not scanned for gaps.

    The scan would read all of y once more, and a gap shows in the caller's sums anyway.
    """
    one_of(nan_policy, "nan_policy", ("raise", "omit"))
    columns = _read_columns(x, y, sigma, arithmetic)
    unscanned = trust_y and sigma is None and len(columns["y"]) >= LONG
    ends = _even_ends(columns["x"], arithmetic) if unscanned else None
    origin = None
    if ends is None:
        columns = _without_gaps(columns, nan_policy, arithmetic)
        if not isinstance(x := columns["x"], Grid) and x.dtype.kind == "M":
            origin = x.min()
            columns["x"] = days_since(origin, x, arithmetic)
        ends = _even_ends(columns["x"], arithmetic)
    y = columns["y"]
    sigma = None if sigma is None else arithmetic.array(columns["sigma"])
    if ends is None:
        x = arithmetic.array(columns["x"])
        domain = _domain(x.min(), x.max())
        return Samples(to_unit(x, domain), y, sigma, domain, origin, arithmetic)
    if ends[0] > ends[1]:
        y, sigma = y[::-1], None if sigma is None else sigma[::-1]
    return Samples(None, y, sigma, _domain(min(ends), max(ends)), origin, arithmetic)


def check_degree(samples: Samples, degree: int, name: str) -> None:
    distinct = len(samples.y)
    if samples.t is not None:
        distinct = len(np.unique(samples.t[: 4 * degree + 4]))  # usually enough, and no long sort
        if distinct <= degree:
            distinct = len(np.unique(samples.t))
    if distinct <= degree:
        raise ValueError(
            f"{name} {degree} needs {degree + 1} distinct x, but there are {distinct}: "
            f"the highest possible degree is {distinct - 1}"
        )


def _read_columns(x: Any, y: Any, sigma: Any, arithmetic: Arithmetic) -> dict[str, Any]:
    columns: dict[str, Any] = {
        "x": x if isinstance(x, Grid) else as_column(x, "x", arithmetic),
        "y": as_column(y, "y", arithmetic),
    }
    if sigma is not None:
        sigma = as_column(sigma, "sigma", arithmetic)
        columns["sigma"] = sigma if sigma.ndim else np.broadcast_to(sigma, columns["y"].shape)
    for name, column in columns.items():
        if isinstance(column, Grid):
            continue
        if column.ndim != 1:
            raise ValueError(f"{name} must be one-dimensional, but its shape is {column.shape}")
        if name != "x" and column.dtype.kind == "M":
            raise ValueError(f"{name} holds dates; only x may")
        if len(column) != len(columns["x"]):
            raise ValueError(f"x has {len(columns['x'])} values but {name} has {len(column)}")
        if _is_blurred(column):
            warnings.warn(
                f"the integers in {name} differ in digits that float64 rounds; "
                "subtract a constant from them, or pass digits",
                AccuracyWarning,
                stacklevel=5,
            )
    return columns


def _is_blurred(column: Array) -> bool:
    """Is this a column like epoch nanoseconds, too long for a double and close together?"""
    if column.dtype.kind not in "iu" or not len(column) or abs(int(column[0])) <= 2**53:
        return False
    return 0 < int(column.max()) - int(column.min()) < 1e8 * np.spacing(abs(float(column[0])))


def _without_gaps(
    columns: dict[str, Any], nan_policy: str, arithmetic: Arithmetic
) -> dict[str, Any]:
    gaps = []
    for name, column in columns.items():
        if isinstance(column, Grid):
            continue
        bad = np.flatnonzero(~is_finite(column))
        infinite = bad[column[bad] == column[bad]]
        if len(infinite):
            raise ValueError(f"{name}[{infinite[0]}] is infinite, which cannot be fitted")
        if len(bad) and nan_policy == "raise":
            raise ValueError(
                f"{name}[{bad[0]}] is missing; pass nan_policy='omit' to leave out such rows"
            )
        if name == "sigma" and (column <= 0).any():
            position = np.argmax(column <= 0)
            raise ValueError(f"sigma must be positive, but sigma[{position}] is {column[position]}")
        gaps.append(bad)
    if len(rows := np.concatenate(gaps)):
        if isinstance(columns["x"], Grid):
            columns = columns | {"x": columns["x"]._values(arithmetic)}
        columns = {name: np.delete(column, rows) for name, column in columns.items()}
    if not len(columns["y"]):
        raise ValueError("there is nothing to fit: no row has both an x and a y")
    return columns


def _even_ends(x: Grid | Array, arithmetic: Arithmetic) -> Domain | None:
    """Return the first and last x, if replacing x by a grid changes it only by rounding."""
    if isinstance(x, Grid):
        return x._ends(arithmetic)
    if len(x) < LONG or x.dtype.kind in "OM":
        return None
    first, last = float(x[0]), float(x[-1])
    step = (last - first) / (len(x) - 1)
    tolerance = 64 * arithmetic.eps * abs(last - first)
    size = 2**15
    ramp = step * np.arange(min(size, len(x)))
    for piece in pieces(len(x), size):
        drift = np.subtract(x[piece], first, dtype=float)
        drift -= ramp[: len(drift)]
        expected = step * piece.start
        if not expected - tolerance < drift.min() <= drift.max() < expected + tolerance:
            return None
    return first, last


def _domain(low: Any, high: Any) -> Domain:
    if low == high:  # only a constant can be fitted, and any interval serves for that
        margin = max(1, abs(low) / 2)
        low, high = low - margin, high + margin
    if not high - low < np.inf:
        raise ValueError("the range of x overflows; rescale x or pass digits")
    return low, high
