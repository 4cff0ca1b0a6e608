"""Read x from the columns that hold a date, a clock and a zone: as a whole, or not at all."""

import re
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from functools import partial
from itertools import pairwise

import numpy as np

from ..._numeric.arithmetic import Array
from ._calendar import MONTHS, zone_offsets
from ._cells import filled, is_time, is_value, mostly
from ._dates import (
    SHORT_MONTH,
    AmbiguousZone,
    date_order,
    halves,
    is_clock,
    read_clock,
    read_date,
    read_day,
)
from ._layout import Layout
from ._numbers import is_missing
from ._values import Column, convert

_EPOCHS = {False: datetime(1970, 1, 1), True: datetime(1970, 1, 1, tzinfo=UTC)}
_TICK, _DAY = timedelta(microseconds=1), np.timedelta64(24, "h")
_MIDNIGHT = re.compile(r"[0:.]*")
_DATE_NAME = re.compile("(?i)date|day|datum")
_HALF_OF_DAY = re.compile("(?i)[ap]m")
# Clocks that leave open the half of the day, or the zone.
_OPEN_HALF = re.compile(r"(^|[ T])(0?[1-9]|1[0-2]):[\d:.,]+$")
_OPEN_ZONE = re.compile(r"(?i)^[^:]*:[\d:.,]+( ?[ap]m)?$")
_YEAR_AND_MONTH = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])")
_MONTH_DOT_YEAR = re.compile(r"(0?[1-9]|1[0-2])\.(19|20)\d\d")


def time_columns(layout: Layout, x: int, order: str | None) -> list[int]:
    """If x holds times, return it and any columns beside it that add a clock and a zone."""
    cells = filled(layout.sample[:200], x)
    if x not in layout.timed:
        by_name = _DATE_NAME.search(layout.label(x)) and mostly(cells, _is_long)
        if not (order or by_name) or not _are_stamps(cells, order or "ymd"):
            return []
        cells = _spelt_out(cells, order or "ymd")
    parts = [x]
    if not layout.is_clock(x) and all(_MIDNIGHT.fullmatch(halves(cell)[1]) for cell in cells):
        parts += [i for i in (x + 1, x - 1) if i in layout.timed and _is_time_of(layout, i, x)][:1]
    clocks = filled(layout.sample, parts[-1])
    for belongs, is_open in ((_HALF_OF_DAY.fullmatch, _OPEN_HALF), (_is_zone, _OPEN_ZONE)):
        after = max(parts) + 1
        words = set(filled(layout.sample, after)) if after < layout.width else None
        if words and all(map(belongs, words)) and all(map(is_open.search, filter(is_time, clocks))):
            parts.append(after)
    return parts


def _is_zone(cell: str) -> bool:
    is_name = re.fullmatch("[A-Z]{2,4}T|UTC", cell) and zone_offsets(cell)
    return bool(is_name or re.fullmatch(r"(UTC|GMT)[-+][\d:]+|[-+][01]\d:(00|30|45)", cell))


def _is_long(cell: str) -> bool:
    return len(cell) in (8, 12, 14)  # ten digits may be seconds since 1970


def _is_time_of(layout: Layout, column: int, x: int) -> bool:
    """A spreadsheet's time cells may hold a date too: the row's own, or one throughout."""
    if layout.is_clock(column):  # past 24:00 it is a duration
        clocks = filter(is_clock, filled(layout.sample[:200], column))
        return all(int(clock.partition(":")[0]) <= 24 for clock in clocks)
    rows = [row for row in layout.sample if max(column, x) < len(row) and is_time(row[column])]
    days, times = ({halves(row[column])[half] for row in rows} for half in (0, 1))
    own_day = all(halves(row[column])[0] == halves(row[x])[0] for row in rows)
    return len(times) > 1 and (own_day or len(days) == 1)


def _are_stamps(cells: list[str], order: str) -> bool:
    """Digits such as 20240331 or 202403312200 that all but a few make a date."""
    cells, good = [cell for cell in cells if is_value(cell)], 0
    for cell in _spelt_out(cells, order):
        day, clock = halves(cell)
        moment = None if day.isdigit() or clock > "24:00:00" else read_day(day, order)
        good += bool(moment and 1600 <= moment.year < 2200)
    return good > 0.9 * len(cells)


def _spelt_out(cells: list[str], order: str) -> list[str]:
    """Put the separators into compact stamps. Six digits are a month, if they cannot be days."""
    year_first = r"(\d{4})(\d\d)(\d\d)" if order == "ymd" else r"(\d\d?)(\d\d)(\d{4})"
    stamp = re.compile(rf"(?:{year_first}|(\d\d)(\d\d)(\d\d)$)(\d\d)?(\d\d)?(\d\d)?")
    cells = [cell.strip() for cell in cells]
    digits = [cell for cell in cells if cell.isdigit()]
    if order == "ymd" and digits and all(map(_YEAR_AND_MONTH.fullmatch, digits)):
        if all("01" <= cell[2:4] <= "12" for cell in digits):
            raise ValueError(f"{digits[0]!r} could be a month or a day; write it as in 2024-03-01")
        cells = [cell + "01" if _YEAR_AND_MONTH.fullmatch(cell) else cell for cell in cells]

    def spell(cell: str) -> str:
        if not (found := stamp.fullmatch(cell)):
            return cell
        first, second, third, *clock = filter(None, found.groups())
        return f"{first}-{second}-{third} " + ":".join([*clock, "00"][:3]) * bool(clock)

    return [spell(cell).strip() for cell in cells]


def lacks_years(cells: list[str]) -> bool:
    """Jan-24 is a month only if the rows step by months. Jan-24, Jan-25 may well be days."""
    if not mostly(cells[:200], SHORT_MONTH.fullmatch):
        return False
    if any(
        cell[:3].casefold() in MONTHS and re.search(r"\D(3[2-9]|[4-9]\d)$", cell) for cell in cells
    ):
        return False  # no month has a 98th day
    months = filter(None, (read_day(cell, "dmy") for cell in cells))
    steps = [abs(b.toordinal() - a.toordinal()) for a, b in pairwise(months) if a != b]
    return 2 * sum(step < 200 for step in steps) <= len(steps)


def note_disguised_dates(name: str, cells: list[str], order: str | None, notes: list[str]) -> None:
    """Warn where x was read as numbers, though it may hold dates."""
    start = [cell.strip() for cell in cells[:200] if is_value(cell)]
    if not start:
        return
    if order:
        advice = f"it is no date in the order {order}, so --dates has no effect on {name}"
    elif all(map(_YEAR_AND_MONTH.fullmatch, start)) or (
        len(start[0]) >= 8 and _are_stamps(start, "ymd")
    ):
        advice = "for a date pass --dates ymd"
    elif _DATE_NAME.search(name) and any(_are_stamps(start, other) for other in ("dmy", "mdy")):
        advice = "for a date pass --dates dmy or --dates mdy"
    elif all(map(_MONTH_DOT_YEAR.fullmatch, start)):
        advice = "if it is a date, write it as in 2024-03-01"
    else:
        return
    notes.append(f"warning: {start[0]!r} is read as a number; {advice}")


def read_times(
    layout: Layout,
    parts: dict[int, list[str]],
    missing: list[str],
    order: str | None,
    notes: list[str],
) -> Column:
    """`parts` holds the cells of the columns that `time_columns` returned."""
    (x, cells), *others = parts.items()
    name, example = repr(layout.label(x)), filled(layout.sample, x)[0]
    if lacks_years(filled(layout.sample, x)):
        raise ValueError(f"{example!r} in {name} may be a day with no year; write the year in full")
    if x not in layout.timed:
        order = order or "ymd"
        cells = _spelt_out(cells, order)
    for column, additions in others:
        if column in layout.timed:
            notes.append(f"the time of day is taken from {layout.label(column)!r}")
            cells = list(map(_with_clock, cells, additions))
            continue
        words = {word.strip() for word in set(additions)}
        is_half = any(map(_HALF_OF_DAY.fullmatch, words))
        # A zone that never changes would move every x alike, and so is left out.
        if is_half or sum(map(_is_zone, words)) > 1:
            what = "am or pm" if is_half else "the time zone"
            notes.append(f"{what} is taken from {layout.label(column)!r}")
            cells = [f"{cell} {word.strip()}" for cell, word in zip(cells, additions, strict=True)]
    if fine := next((c for c in cells[:200] if re.search(r":\d\d[.,]\d{6}0*[1-9]", c)), None):
        notes.append(f"warning: times such as {fine.strip()!r} are cut to whole microseconds")
    if SHORT_MONTH.fullmatch(example):
        notes.append(f"{example!r} is read as a month and a year, and x is its first day")
    if not layout.is_clock(x):
        read = partial(read_date, order or date_order(cells, notes))
        return _moments(name, cells, read, missing, notes)
    clocks = _moments(name, cells, read_clock, missing, notes)
    notes.append(f"{name} is read as hours:minutes[:seconds] on 1970-01-01, so x is in days")
    for day in layout.timed:
        has_days = not layout.is_clock(day) and len(set(filled(layout.sample, day))) > 1
        if has_days and x in time_columns(layout, day, order):
            notes.append(
                f"warning: the dates in {layout.label(day)!r} are not used; "
                f"for the date with its time pass --x {day + 1}"
            )
    good = np.delete(np.arange(len(cells)), list(clocks.problems))
    clocks.values[good] = _past_midnight(name, clocks.values[good], notes)
    return clocks


def _with_clock(day: str, clock: str) -> str:
    if is_missing(day) or is_missing(clock):
        return ""
    if ":" not in clock[:5] and is_time(clock):
        clock = halves(clock)[1] or "00:00"
    return f"{halves(day)[0] if ':' in day else day.strip()} {clock.strip()}"


def _moments(
    name: str,
    cells: list[str],
    read: Callable[[str], datetime],
    missing: list[str],
    notes: list[str],
) -> Column:
    examples: dict[bool, str] = {}  # by whether they have a zone
    ambiguous: list[str] = []

    def ticks(cell: str) -> int:
        try:
            moment = read(cell)
        except AmbiguousZone as error:
            ambiguous.append(
                f"in {name}, {error}; write {cell.strip()!r} with an offset, as +01:00"
            )
            raise
        has_zone = moment.tzinfo is not None
        examples[has_zone] = cell
        return (moment - _EPOCHS[has_zone]) // _TICK

    values, problems = convert(name, cells, ticks, missing, "a date")
    if ambiguous:
        raise ValueError(ambiguous[0])
    if len(examples) > 1:
        zoned, bare = examples[True].strip(), examples[False].strip()
        raise ValueError(f"{name} mixes times with and without a zone: {zoned!r} and {bare!r}")
    if True in examples:
        notes.append(f"times such as {examples[True].strip()!r} have a zone, so x is in UTC")
    return Column(np.array(values, dtype=np.int64).astype("datetime64[us]"), problems)


def _past_midnight(name: str, clocks: Array, notes: list[str]) -> Array:
    """A clock that only ever goes back by over 12 hours has passed midnight each time."""
    steps = np.diff(clocks)
    back = steps < np.timedelta64(0, "s")
    if not back.any():
        return clocks
    if (steps[back] < -_DAY / 2).all() and (steps[back] > -_DAY).all():
        notes.append(f"{name} passes midnight {back.sum()} time(s), and a day is added each time")
        return clocks + _DAY * np.r_[0, back.cumsum()]
    notes.append(f"warning: {name} goes back in time, yet all its rows are put on the same day")
    return clocks


def refuse_if_partly_read(name: str, cells: list[str], x: Column, y: Column) -> None:
    """A rare bad date is a typo. More are a spelling that is not read, and would bias the fit."""
    unread = [
        cells[at].strip()
        for at, why in x.problems.items()
        if why.endswith("a date") and at not in y.problems and re.search(r"\d", cells[at])
    ]
    if len(unread) > max(1, len(cells) / 20):
        raise ValueError(
            f"{len(unread)} of the {len(cells)} dates in {name} cannot be read, such as "
            f"{unread[0]!r}; write them as in 2024-03-01 13:00+01:00"
        )
