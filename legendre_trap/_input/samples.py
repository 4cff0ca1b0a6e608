"""The one place where x, y and sigma are checked."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from .._numeric.arithmetic import Arithmetic, Array, is_finite
from .._numeric.basis import Domain, aligned, pieces, to_unit
from .._numeric.checks import one_of
from .columns import as_array, as_numbers, is_blurred, place
from .grid import Grid, even_nodes
from .times import NUMBERS, Axis, as_x, in_days

LONG = 4096  # from this length on, it pays to look for even spacing


@dataclass(frozen=True)
class Samples:
    """Signals on one x, with a row of `y` for each. They may have gaps until `complete`."""

    x: Grid | Array
    y: Array
    sigma: Array | None  # one row, or one for each signal
    signals: Array  # which columns of the caller's y these are
    shape: tuple[int, ...]  # of the caller's y
    axis: Axis
    omit: bool
    arithmetic: Arithmetic
    doubts: list[str]

    @property
    def n(self) -> int:
        return len(self.x)

    @cached_property
    def even_ends(self) -> Domain | None:
        """The first and last x, if putting a grid in the place of x changes it only by rounding."""
        x = self.x
        if isinstance(x, Grid):
            return x._ends(self.arithmetic)
        if len(x) < LONG or x.dtype.kind in "OMm":
            return None
        first, last = float(x[0]), float(x[-1])
        step, tolerance = (last - first) / (len(x) - 1), 64 * 2**-52 * abs(last - first)
        ramp, spare = aligned(2, min(2**15, len(x)))
        ramp[:] = step * np.arange(len(ramp))
        for piece in pieces(len(x), len(ramp)):
            drift = np.subtract(x[piece], first, out=spare[: len(x[piece])], dtype=float)
            drift -= ramp[: len(drift)]
            expected = step * piece.start
            if not expected - tolerance < drift.min() <= drift.max() < expected + tolerance:
                return None
        return first, last

    @cached_property
    def domain(self) -> Domain:
        x = self.x
        ends = self.even_ends or self.arithmetic.array([np.min(x), np.max(x)])
        low, high = min(ends), max(ends)
        if low == high:  # only a constant can be fitted, and any interval serves for that
            margin = max(1, abs(low) / 2)
            low, high = low - margin, high + margin
        if not high - low < np.inf:
            raise ValueError("the range of x overflows; rescale x or pass digits")
        return low, high

    @cached_property
    def extremes(self) -> Array:
        """The least and the greatest y of each signal."""
        return self.arithmetic.array([self.y.min(axis=1), self.y.max(axis=1)])

    def t(self, rows: slice = slice(None)) -> Array:
        """Return x, mapped to [-1, 1]."""
        if isinstance(self.x, Grid):
            start, stop = self.x._ends(self.arithmetic)
            return even_nodes(self.n, self.arithmetic, rows) * (1 if start < stop else -1)
        return to_unit(self.arithmetic.array(self.x[rows]), self.domain)

    def require_distinct(self, count: int, what: str) -> None:
        distinct = len(set(self.t(slice(2 * count)).tolist()))  # usually enough, with no sort
        if distinct < count and (distinct := len(np.unique(self.t()))) < count:
            raise ValueError(
                f"{what} needs {count} distinct x, but {self.whose}there are {distinct}: "
                f"without constraints, the highest possible degree is {distinct - 1}"
            )

    @property
    def whose(self) -> str:
        shared = len(self.shape) == 1 or len(self.signals) == self.shape[1]
        return "" if shared else f"for column {self.signals[0]} of y "


def read_samples(x: Any, y: Any, sigma: Any, nan_policy: str, arithmetic: Arithmetic) -> Samples:
    """Check the types and shapes of the data, without walking through them."""
    one_of(nan_policy, "nan_policy", ("raise", "omit"))
    given, kind = {"y": as_array(y, "y")}, NUMBERS
    y = as_numbers(given["y"], "y", arithmetic)
    if not isinstance(x, Grid):
        given["x"] = as_array(x, "x")
        x, kind = as_x(given["x"], "x", arithmetic)
        if x.ndim != 1:
            raise ValueError(f"x must be one-dimensional, but its shape is {x.shape}")
    if y.ndim not in (1, 2):
        raise ValueError(f"y must be a column, or a column for each signal, not of shape {y.shape}")
    if len(y) != len(x):
        hint = "; signals go in columns, so pass y.T" * (y.shape[1:] == (len(x),))
        raise ValueError(f"x has {len(x)} values but y has {len(y)}{hint}")
    if not y.size:
        raise ValueError("there is nothing to fit: y is empty")
    doubts = [
        f"the {'integers' if given[name].dtype.kind in 'iu' else 'numbers'} in {name} differ in "
        "digits that float64 rounds; subtract a constant from them, or pass digits"
        for name, numbers in (("x", x), ("y", y))
        if name in given and (name == "y" or kind == NUMBERS) and is_blurred(given[name], numbers)
    ]
    signals = y.reshape(len(y), -1).T
    if sigma is not None:
        sigma = _read_sigma(as_numbers(as_array(sigma, "sigma"), "sigma", arithmetic), y.shape)
    columns, omit = np.arange(len(signals)), nan_policy == "omit"
    return Samples(x, signals, sigma, columns, y.shape, Axis(kind), omit, arithmetic, doubts)


def _read_sigma(sigma: Array, shape: tuple[int, ...]) -> Array:
    if sigma.shape not in ((), shape[:1], (shape[0], 1), shape):
        raise ValueError(
            f"x has {shape[0]} values but sigma has shape {sigma.shape}; "
            "it must be one number, one column, or of the shape of y"
        )
    return sigma.reshape(len(sigma), -1).T if sigma.ndim else np.broadcast_to(sigma, (1, shape[0]))


def complete(samples: Samples) -> Iterator[Samples]:
    """Refuse or drop the gaps. Signals stay together if they keep the same rows and sigma."""
    gaps = _gaps(samples)
    sigma = samples.sigma
    groups: dict[Any, list[int]] = {}
    if len(gaps) > 1 or (sigma is not None and len(sigma) > 1):
        for signal in samples.signals:
            own_sigma = b"" if sigma is None or len(sigma) == 1 else sigma[signal].tobytes()
            groups.setdefault((gaps[signal % len(gaps)].tobytes(), own_sigma), []).append(signal)
    for group in groups.values() or [None]:
        part, first = samples, group[0] if group else 0
        if group:
            own = None if sigma is None else sigma[[first % len(sigma)]]
            part = replace(samples, y=samples.y[group], sigma=own, signals=np.array(group))
        yield _in_days(_without(part, gaps[first % len(gaps)]))


def _gaps(samples: Samples) -> Array:
    """Mark the rows that each signal must do without. An axis of length 1 stands for all."""
    gaps = np.zeros((1, 1), bool)
    x = np.zeros((1, 1)) if isinstance(samples.x, Grid) else samples.x[None]
    for name, rows in (("x", x), ("y", samples.y), ("sigma", samples.sigma)):
        if rows is None or (finite := is_finite(rows)).all():
            continue
        shape = rows.T.shape if len(rows) > 1 else rows.shape[1:]
        infinite = ~finite & (rows == rows)
        if name == "sigma":
            infinite = infinite & ~gaps  # an omitted row's sigma does not matter
            shape = infinite.T.shape if len(infinite) > 1 else shape
        if infinite.any():
            where = place(name, infinite.T.argmax(), shape)
            raise ValueError(f"{where} is infinite, which cannot be fitted")
        if not samples.omit:
            where = place(name, finite.T.argmin(), shape)
            raise ValueError(f"{where} is missing; pass nan_policy='omit' to leave out such rows")
        gaps = gaps | ~finite if gaps.any() else ~finite
    if samples.sigma is not None and (wrong := samples.sigma <= 0).any():
        _refuse_sigma(samples.sigma, wrong & ~gaps)
    return gaps


def _refuse_sigma(sigma: Array, wrong: Array) -> None:
    if wrong.any():
        signal, row = np.unravel_index(wrong.argmax(), wrong.shape)
        where = f"{row}, {signal}" if len(sigma) > 1 else f"{row}"
        value = sigma[signal % len(sigma), row]
        raise ValueError(f"sigma must be positive, but sigma[{where}] is {value}")


def _without(samples: Samples, gaps: Array) -> Samples:
    if not gaps.any():
        return samples
    if gaps.all():
        raise ValueError(f"{samples.whose}there is nothing to fit: no row has both an x and a y")
    x, kept = samples.x, ~gaps

    def cut(rows: Array) -> Array:
        return rows[0][kept][None] if len(rows) == 1 else rows[:, kept]  # the first is quicker

    x = x._values(samples.arithmetic) if isinstance(x, Grid) else x
    sigma = None if samples.sigma is None else cut(samples.sigma)
    return replace(samples, x=x[kept], y=cut(samples.y), sigma=sigma)


def _in_days(samples: Samples) -> Samples:
    x = samples.x
    if isinstance(x, Grid) or samples.axis.kind == NUMBERS:
        return samples
    axis = samples.axis._replace(origin=x.min() if x.dtype.kind == "M" else None)
    return replace(samples, x=in_days(x, axis.origin, samples.arithmetic), axis=axis)
