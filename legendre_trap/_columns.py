"""Whatever the caller passed, as an array of numbers or of dates, with NaN or NaT for a gap."""

import datetime
import math
import re
import sys
from typing import Any

import numpy as np

from ._arithmetic import Arithmetic, Array


def as_column(values: Any, name: str, arithmetic: Arithmetic) -> Array:
    """Convert `values`. In float64 a numeric array is left as it is: it may be huge."""
    # numpy would round a list that mixes floats with long integers.
    exact_list = arithmetic.digits is not None and isinstance(values, list | tuple)
    try:
        column = np.asarray(values, dtype=object if exact_list else None)
    except ValueError:
        raise ValueError(f"{name} must be a sequence of numbers, not of sequences") from None
    kind = column.dtype.kind
    if kind == "c":
        raise ValueError(f"{name} is complex; fit the real and imaginary parts separately")
    if kind == "m":
        raise ValueError(f"{name} holds durations; divide them by a unit of time to get numbers")
    if np.ma.is_masked(values):
        gap = np.array("NaT", column.dtype) if kind == "M" else np.nan
        plain = kind == "M" or (kind in "biuf" and arithmetic.digits is None)
        column = np.where(values.mask, gap, column if plain else column.astype(object))
    if kind == "M":
        return column
    if column.dtype.kind in "biuf":
        return column if arithmetic.digits is None else arithmetic.array(column)
    return _from_objects(column, name, arithmetic)


def _from_objects(column: Array, name: str, arithmetic: Arithmetic) -> Array:
    pandas = sys.modules.get("pandas")
    gaps = {id(None), id(np.ma.masked)} | ({id(pandas.NA), id(pandas.NaT)} if pandas else set())
    items = [math.nan if id(item) in gaps else item for item in column.ravel().tolist()]
    dated = any(isinstance(item, datetime.date | np.datetime64) for item in items)
    for position, item in enumerate(items):
        try:
            items[position] = _date(item) if dated else arithmetic.number(_real(item))
        except (TypeError, ValueError):
            expected = "a date like the others" if dated else "a real number"
            if isinstance(item, str) and re.match(r"\d{4}-\d\d", item):
                expected += "; convert dates first, as in np.array(dates, 'datetime64')"
            raise ValueError(f"{name}[{position}] is {item!r}, which is not {expected}") from None
    return np.array(items, dtype="datetime64" if dated else None).reshape(column.shape)


def _real(item: Any) -> Any:
    if isinstance(item, np.complexfloating | np.timedelta64):  # float() would let these through
        raise TypeError
    return item


def _date(item: Any) -> np.datetime64:
    if isinstance(item, float) and math.isnan(item):
        return np.datetime64("NaT", "s")
    if not isinstance(item, datetime.date | np.datetime64):
        raise TypeError
    if hasattr(item, "to_datetime64"):  # a pandas Timestamp, which may have nanoseconds
        return np.datetime64(item.to_datetime64())
    if isinstance(item, datetime.datetime) and item.tzinfo:
        item = item.astimezone(datetime.UTC).replace(tzinfo=None)
    return np.datetime64(item)


def days_since(origin: np.datetime64, dates: Array, arithmetic: Arithmetic) -> Array:
    """Count seconds and their fractions apart: in nanoseconds, a few centuries overflow."""

    def split(moments: Any) -> tuple[Array, Array]:
        seconds = moments.astype("datetime64[s]")
        fraction = (moments - seconds).astype("timedelta64[ns]")
        return seconds.astype(np.int64), fraction.astype(np.int64)

    (seconds, nanoseconds), (first, first_nanoseconds) = split(dates), split(origin)
    elapsed = arithmetic.array(seconds - first)
    elapsed = elapsed + arithmetic.array(nanoseconds - first_nanoseconds) / 10**9
    return np.where(np.isnat(dates), arithmetic.number("nan"), elapsed / 86400)
