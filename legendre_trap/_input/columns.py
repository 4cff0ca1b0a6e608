"""Whatever the caller passed, as an array of numbers with NaN for a gap."""

import math
import re
import sys
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

import mpmath
import numpy as np

from .._numeric.arithmetic import Arithmetic, Array


def as_array(values: Any, name: str) -> Array:
    """Return an array that keeps every digit of `values`, with None, NaN or NaT for a gap."""
    values = list(values) if isinstance(values, Iterator) else values
    try:
        array = np.asarray(values)
    except ValueError:
        raise ValueError(f"{name} must be a sequence of numbers, not of sequences") from None
    kind = array.dtype.kind
    if np.ma.is_masked(values):
        gap = np.array(None, array.dtype if kind in "Mmf" else object)  # NaT, NaN or None
        return np.where(values.mask, gap, array)
    # To put them beside floats or gaps, numpy and pandas round long integers.
    was_float = getattr(getattr(values, "dtype", None), "kind", "") == "f"
    if kind in "US" or (kind == "f" and not was_float and (abs(array) >= 2.0**53).any()):
        return np.asarray(values.astype(object) if hasattr(values, "astype") else values, object)
    return array


def is_gap(item: Any) -> bool:
    pandas = sys.modules.get("pandas")
    return item is None or item is np.ma.masked or (pandas and item is pandas.NA) or item != item


def as_numbers(array: Array, name: str, arithmetic: Arithmetic) -> Array:
    """Convert the result of `as_array`. In float64 a numeric array is kept: it may be huge."""
    kind = array.dtype.kind
    if kind == "c":
        raise ValueError(f"{name} is complex; fit the real and imaginary parts separately")
    if kind in "mM":
        raise ValueError(f"{name} holds {'dates' if kind == 'M' else 'durations'}; only x may")
    if kind in "biuf":
        return array if arithmetic.digits is None else arithmetic.array(array)
    items = array.ravel().tolist()
    for position, item in enumerate(items):
        try:
            if isinstance(item, np.complexfloating | np.timedelta64):  # float() would allow these
                raise TypeError
            known = type(item) is mpmath.mpf or not is_gap(item)  # the usual case, made quick
            items[position] = arithmetic.number(item if known else math.nan)
        except (TypeError, ValueError):
            dated = isinstance(item, str) and re.match(r"\d{4}-\d\d", item)
            hint = "; convert dates first, as in np.array(dates, 'datetime64')" if dated else ""
            raise ValueError(
                f"{place(name, position, array.shape)} is {item!r}, which is not a real "
                f"number{hint}"
            ) from None
    return np.array(items).reshape(array.shape)


def numbers_in(values: Any, name: str, arithmetic: Arithmetic) -> Array:
    """Return `values` as working numbers."""
    return arithmetic.array(as_numbers(as_array(values, name), name, arithmetic))


def place(name: str, position: Any, shape: tuple[int, ...]) -> str:
    """Name one entry of an array, as in y[3, 0]."""
    return name + (str(list(map(int, np.unravel_index(position, shape)))) if shape else "")


def is_blurred(given: Array, numbers: Array) -> bool:
    """Is a column like epoch nanoseconds: too long for a double, and close together?"""
    kind = given.dtype.kind
    if not given.size or numbers.dtype == object or kind in "bmM":
        return False
    if kind == "f" and given.itemsize <= 8:
        return False
    if kind in "iu" and abs(given[0].astype(float)).max() < 2**53:
        return False
    given, rounded = (a.reshape(len(a), -1) for a in (given, numbers.astype(float)))
    low, high = np.fmin.reduce(rounded), np.fmax.reduce(rounded)
    for column in np.flatnonzero(high - low < 1e8 * np.spacing(abs(high))):
        items = given[np.isfinite(rounded[:, column]), column].tolist()
        distinct = {Decimal(item) if isinstance(item, str) else item for item in items}
        if len(distinct) > 1 and any(item != float(item) for item in distinct):
            return True
    return False
