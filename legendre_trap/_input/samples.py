"""`Samples`: x, y and sigma, checked for type and shape."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from .._numeric.arithmetic import Arithmetic, Array, require_moderate
from .._numeric.basis import Domain, pieces, to_unit
from .._numeric.checks import one_of, warn
from .axis import Axis
from .column import read_column
from .grid import Grid, ends_of, even_nodes
from .numbers import as_numbers, is_blurred
from .times import NUMBERS, as_x

LONG = 4096  # from this length on, it pays to look for even spacing
_ROUNDING_OF_A_GRID = 64 * 2**-52  # of its width; np.linspace and its like stay well within this
_COMPARED_AT_ONCE = 2**15  # few enough to stay in the cache


@dataclass(frozen=True)
class Samples:
    """Signals on one x, with a row of `y` for each.

    Until they have passed through `gaps.complete`, they may have gaps, and x may hold times.
    """

    x: Grid | Array
    y: Array
    sigma: Array | None  # one row, or one for each signal
    signals: Array  # which columns of the caller's y these are
    shape: tuple[int, ...]  # of the caller's y
    x_axis: Axis
    y_axis: Axis
    omit: bool  # rows with a gap
    arithmetic: Arithmetic
    lost_first_date: bool = False  # to a gap, so that the origin is a later one
    kept: Array | None = None  # marks on the caller's rows, if gaps have cost some

    @property
    def n(self) -> int:
        return len(self.x)

    @cached_property
    def even_ends(self) -> Domain | None:
        """The first and last x, if x is a `Grid` or a long array that is even; otherwise None."""
        x = self.x
        if isinstance(x, Grid):
            return ends_of(x, self.arithmetic)
        if len(x) >= LONG and x.dtype.kind in "biuf" and _is_even(x):
            return float(x[0]), float(x[-1])
        return None

    @cached_property
    def domain(self) -> Domain:
        """The least and the greatest x."""
        x: Any = self.x
        low, high = sorted(self.even_ends or map(self.arithmetic.number, (x.min(), x.max())))
        require_moderate((low, high), "x")
        if low == high:  # only a constant can be fitted, and any interval serves for that
            margin = max(1, abs(low) / 2)
            low, high = low - margin, high + margin
        if not high - low < np.inf:
            raise ValueError("the range of x overflows; rescale x or pass digits")
        return low, high

    @cached_property
    def extremes(self) -> tuple[Array, Array]:
        """The least and the greatest y of each signal."""
        return self.arithmetic.array(self.y.min(axis=1)), self.arithmetic.array(self.y.max(axis=1))

    @property
    def whose(self) -> str:
        """Words for a message that say which signal is meant, if it is not all of them."""
        if len(self.shape) == 1 or len(self.signals) == self.shape[1]:
            return ""
        return f"for column {self.signals[0]} of y "

    def t(self, rows: slice = slice(None)) -> Array:
        """Return x, mapped to [-1, 1]."""
        if isinstance(self.x, Grid):
            start, stop = ends_of(self.x, self.arithmetic)
            return even_nodes(self.n, self.arithmetic, rows) * (1 if start < stop else -1)
        return to_unit(self.arithmetic.array(self.x[rows]), self.domain)


def _is_even(x: Array) -> bool:
    """Tell whether x differs from an even grid only by rounding, without copying it."""
    first, width = float(x[0]), float(x[-1]) - float(x[0])
    step, tolerance = width / (len(x) - 1), _ROUNDING_OF_A_GRID * abs(width)
    ramp = step * np.arange(min(_COMPARED_AT_ONCE, len(x)))
    spare = np.empty_like(ramp)
    for piece in pieces(len(x), len(ramp)):
        # Less the first x and the ramp, every x of an even piece is the same number.
        rest = np.subtract(x[piece], first, out=spare[: len(x[piece])], dtype=float)
        rest -= ramp[: len(rest)]
        expected = step * piece.start
        if not expected - tolerance < rest.min() <= rest.max() < expected + tolerance:
            return False
    return True


def read_samples(x: Any, y: Any, sigma: Any, nan_policy: str, arithmetic: Arithmetic) -> Samples:
    """Check the types and shapes of the data, and note what x and y are."""
    one_of(nan_policy, "nan_policy", ("raise", "omit"))
    y, y_axis = read_y(y, arithmetic)
    x, x_axis = read_x(x, arithmetic)
    if len(y) != len(x):
        hint = "; signals go in columns, so pass y.T" if y.shape[1:] == (len(x),) else ""
        raise ValueError(f"x has {len(x)} values but y has {len(y)}{hint}")
    if not y.size:
        raise ValueError("there is nothing to fit: y is empty")
    signals = y.reshape(len(y), -1).T
    return Samples(
        x=x,
        y=signals,
        sigma=None if sigma is None else _read_sigma(sigma, y_axis, y.shape, arithmetic),
        signals=np.arange(len(signals)),
        shape=y.shape,
        x_axis=x_axis,
        y_axis=y_axis,
        omit=nan_policy == "omit",
        arithmetic=arithmetic,
    )


def read_x(values: Any, arithmetic: Arithmetic) -> tuple[Grid | Array, Axis]:
    """Return x as one column of numbers or times, and a note of what it is."""
    if isinstance(values, Grid):
        return values, Axis()
    column = read_column(values, "x")
    x, kind = as_x(column, "x", arithmetic)
    if x.ndim != 1:
        raise ValueError(f"x must be one-dimensional, but its shape is {x.shape}")
    if kind == NUMBERS:
        _warn_if_blurred(column.array, x, "x")
    return x, Axis(kind, column.unit)


def read_y(values: Any, arithmetic: Arithmetic) -> tuple[Array, Axis]:
    """Return y as numbers, with a column for each signal if there are several."""
    column = read_column(values, "y")
    y = as_numbers(column.array, "y", arithmetic)
    if y.ndim not in (1, 2):
        raise ValueError(f"y must be a column, or a column for each signal, not of shape {y.shape}")
    _warn_if_blurred(column.array, y, "y")
    return y, Axis(unit=column.unit)


def _read_sigma(values: Any, y_axis: Axis, shape: tuple[int, ...], arithmetic: Arithmetic) -> Array:
    """Return one row of sigma for all the signals, or a row for each."""
    sigma, n = y_axis.read_sigma(values, arithmetic), shape[0]
    if sigma.shape == ():
        return np.broadcast_to(sigma, (1, n))
    if sigma.shape not in ((n,), (n, 1), shape):
        raise ValueError(
            f"x has {n} values but sigma has shape {sigma.shape}; "
            "it must be one number, one column, or of the shape of y"
        )
    return sigma.reshape(n, -1).T


def _warn_if_blurred(given: Array, numbers: Array, name: str) -> None:
    if is_blurred(given, numbers):
        warn(
            f"the {'integers' if given.dtype.kind in 'iu' else 'numbers'} in {name} differ in "
            "digits that float64 rounds; subtract a constant from them, or pass digits"
        )
