"""Dates and durations as x, which count in days."""

import datetime
from typing import Any, NamedTuple

import numpy as np

from .._numeric.arithmetic import Arithmetic, Array
from .columns import as_array, as_numbers, is_gap, place

NUMBERS, DURATIONS = "numbers", "durations"
DATES, ZONED = "dates without a zone", "dates with a zone"
ANY_DATES = "dates"  # a fit stored in format 1 does not say which


class Axis(NamedTuple):
    """What kind of thing x is and, for dates, the moment from which they count."""

    kind: str
    origin: np.datetime64 | None = None

    def read(self, values: Any, name: str, arithmetic: Arithmetic) -> Array:
        """Return further x in this axis's units. Numbers are taken to be in them already."""
        x, kind = as_x(as_array(values, name), name, arithmetic)
        if kind not in (NUMBERS, self.kind) and (self.kind != ANY_DATES or kind == DURATIONS):
            raise ValueError(f"{name} holds {kind}, but this polynomial is fitted to {self.kind}")
        return x if kind == NUMBERS else in_days(x, self.origin, arithmetic)

    def restore(self, days: Any) -> Any:
        """Undo `read` for one number, to the microsecond."""
        if self.kind == NUMBERS:
            return days
        span = np.float64(float(days) * 86400e6).round().astype("timedelta64[us]")
        if self.origin is None:
            return span
        moment = self.origin.astype("datetime64[us]") + span
        zoned = self.kind == ZONED and not np.isnat(moment)
        return moment.item().replace(tzinfo=datetime.UTC) if zoned else moment


def as_x(array: Array, name: str, arithmetic: Arithmetic) -> tuple[Array, str]:
    """Return numbers, datetime64 (in UTC, if they had a zone) or timedelta64, and their kind."""
    if array.dtype.kind in "mM":
        return array, DATES if array.dtype.kind == "M" else DURATIONS
    items = array.ravel().tolist() if array.dtype == object else []
    kind = _kind(next((item for item in items if not is_gap(item)), None))
    if kind == NUMBERS:
        return as_numbers(array, name, arithmetic), kind
    for position, item in enumerate(items):
        if not is_gap(item) and _kind(item) != kind:
            raise ValueError(
                f"{place(name, position, array.shape)} is {item!r}, which is not a "
                f"{'duration' if kind == DURATIONS else 'date'} like the others: they are {kind}"
            )
    dtype = "timedelta64" if kind == DURATIONS else "datetime64"
    moments = [None if is_gap(item) else _as_numpy(item) for item in items]
    if kind != DURATIONS and abs(np.array(moments, "datetime64[Y]").astype(float)).max() > 290:
        dtype = "datetime64[us]"  # nanoseconds would wrap round
    return np.array(moments, dtype).reshape(array.shape), kind


def _kind(item: Any) -> str:
    if isinstance(item, datetime.timedelta | np.timedelta64):
        return DURATIONS
    if isinstance(item, datetime.date | np.datetime64) and not is_gap(item):
        return ZONED if getattr(item, "tzinfo", None) else DATES
    return NUMBERS


def _as_numpy(item: Any) -> Any:
    if hasattr(item, "to_numpy"):  # from pandas, and may have nanoseconds
        return item.to_numpy()
    if getattr(item, "tzinfo", None):
        return item.astimezone(datetime.UTC).replace(tzinfo=None)
    return item


def in_days(times: Array, origin: np.datetime64 | None, arithmetic: Arithmetic) -> Array:
    """Count seconds and their fractions apart: in nanoseconds, a few centuries overflow."""
    if origin is None and np.datetime_data(times.dtype)[0] in ("Y", "M", "generic"):
        raise ValueError("x holds durations that have no fixed length in days; give numbers")

    def split(moments: Any) -> tuple[Array, Array]:
        seconds = moments.astype(f"{moments.dtype.kind}8[s]")
        fraction = (moments - seconds).astype("timedelta64[ns]")
        return seconds.astype(np.int64), fraction.astype(np.int64)

    seconds, nanoseconds = split(times)
    first, first_nanoseconds = (0, 0) if origin is None else split(origin)
    elapsed = arithmetic.array(seconds - first)
    elapsed = elapsed + arithmetic.array(nanoseconds - first_nanoseconds) / 10**9
    return np.where(np.isnat(times), arithmetic.number("nan"), elapsed / 86400)
