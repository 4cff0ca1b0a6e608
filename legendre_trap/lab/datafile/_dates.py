"""The usual spellings of dates and times. Day and month are never guessed."""

import re
import warnings
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime, time, timedelta
from functools import lru_cache

from dateutil import parser

ORDERS = ("dmy", "mdy", "ymd")
MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"

_NUMERIC = re.compile(r"(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{1,4})\.?")
_OTHER = re.compile(
    r"\d{4}[-/]\d\d?|\d\d?[-/]\d{4}|\d{4}年\d\d?月\d\d?日|\d{8}T\d{4,}\S*"
    rf"|(?=.*\d\d).*(?<![a-z])({MONTHS}).*",
    re.IGNORECASE,
)
_DAY_AND_CLOCK = re.compile(r"(.*?)(?:[T ,]+(\d\d?:\d\d.*))?", re.DOTALL)
# 11.2023, 202311 and 2023113023 are numbers too.
_DISGUISED = re.compile(
    r"(0?[1-9]|1[0-2])\.(19|20)\d\d|(19|20)\d\d(0[1-9]|1[0-2])([0-3]\d[0-2]\d([0-5]\d){0,2})?"
)
_EPOCH, _TICK = datetime(1970, 1, 1), timedelta(microseconds=1)


class _FixedCentury(parser.parserinfo):  # type: ignore[misc]
    """dateutil's own rule for two-digit years moves with today's date."""

    def convertyear(self, year: int, century_specified: bool = False) -> int:
        return year if year > 99 or century_specified else year + (1900 if year > 68 else 2000)


_CALENDAR = _FixedCentury()


def _halves(cell: str) -> tuple[str, str]:
    found = _DAY_AND_CLOCK.fullmatch(cell.strip())
    assert found
    return found[1], found[2] or ""


def is_date(cell: str) -> bool:
    if len(cell) > 60:
        return False
    day = _halves(cell)[0]
    return any(_day(day, order) for order in ORDERS) and not day.isdigit()


def is_compact_date(cell: str) -> bool:
    return bool(re.fullmatch(r"(1[6-9]|2[01])\d{6}", cell.strip()) and _day(cell.strip(), "ymd"))


def resembles_date(cell: str) -> bool:
    return bool(_DISGUISED.fullmatch(cell.strip()))


def is_clock(cell: str) -> bool:
    return bool(re.match(r"\s*\d\d?:\d\d", cell))


def has_clock(cell: str) -> bool:
    return bool(_halves(cell)[1])


@lru_cache(maxsize=100_000)
def _day(text: str, order: str) -> datetime | None:
    with suppress(ValueError, OverflowError):
        if found := _NUMERIC.fullmatch(text):
            order = "ymd" if len(found[1]) > 2 else order
            fields = dict(zip(order, found.group(1, 3, 4), strict=True))
            if len(fields["y"]) in (2, 4):
                year = _CALENDAR.convertyear(int(fields["y"]), len(fields["y"]) == 4)
                return datetime(year, int(fields["m"]), int(fields["d"]))
        elif _OTHER.fullmatch(text) or (text.isdigit() and len(text) == 8):
            text = re.sub("[年月]", "-", text).removesuffix("日")
            # dateutil fills gaps from a default. Two defaults expose a missing year or month.
            first, second = (
                _parse(text, datetime(year, month, 1), yearfirst=order == "ymd")
                for year, month in ((2000, 1), (2004, 3))
            )
            return first if first == second else None
    return None


def _parse(text: str, default: datetime, yearfirst: bool = False) -> datetime:
    # dateutil follows POSIX, where GMT+1 is an hour behind. In a data file it is an hour ahead.
    text = re.sub(r"(GMT|UTC)\s*(?=[-+])", " ", text)
    with warnings.catch_warnings(action="error"):
        try:
            return _in_utc(parser.parse(text, _CALENDAR, default=default, yearfirst=yearfirst))
        except parser.UnknownTimezoneWarning:
            raise ValueError(text) from None


def _in_utc(moment: datetime) -> datetime:
    return moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment


@lru_cache(maxsize=100_000)
def _clock(text: str) -> timedelta:
    if text in ("24:00", "24:00:00"):
        return timedelta(days=1)
    try:
        moment = _in_utc(datetime.combine(_EPOCH, time.fromisoformat(text or "00:00")))
    except ValueError:
        moment = _parse(text, _EPOCH)
    return moment - _EPOCH


def date_order(cells: list[str], notes: list[str]) -> str:
    """Work out whether the day or the month comes first, from the dates that allow only one."""
    days = dict.fromkeys(_halves(cell)[0] for cell in cells if cell[4:5] != "-" or len(cell) < 10)
    doubtful = [day for day in days if (found := _NUMERIC.fullmatch(day)) and len(found[1]) <= 2]
    if short := next((day for day in days if is_date(day) and not re.search(r"\d{4}", day)), None):
        notes.append(f"two-digit years, as in {short!r}, are read as 1969 to 2068")
    # A two-digit year is likely to come first only with hyphens, or if the last field varies most.
    last_varies = len({day[-2:] for day in doubtful}) > len({day[:2] for day in doubtful})
    orders = ORDERS if short and ("-" in short or last_varies) else ORDERS[:2]
    readings = {order: [_day(day, order) for day in doubtful] for order in orders}
    best = max(orders, key=lambda order: sum(map(bool, readings[order])))
    for other in orders:
        pairs = list(zip(doubtful, readings[best], readings[other], strict=True))
        only_best = sum(bool(ours and not theirs) for _, ours, theirs in pairs)
        only_other = sum(bool(theirs and not ours) for _, ours, theirs in pairs)
        example = next((day for day, ours, theirs in pairs if theirs and ours != theirs), None)
        if example and only_best <= 10 * only_other:  # a rare dissenter is a typo
            raise ValueError(
                f"the date {example!r} is ambiguous: the file does not settle whether the day or "
                f"the month comes first; pass --dates {best} or --dates {other}"
            )
    if doubtful:
        notes.append(f"dates such as {doubtful[0]!r} are read in the order {best}")
    return best


def date_reader(order: str) -> Callable[[str], int]:
    """Return a function from a cell to microseconds since 1970 in UTC. It raises ValueError."""

    def read(cell: str) -> int:
        try:
            if cell[4:5] == "-":
                return (_in_utc(datetime.fromisoformat(cell)) - _EPOCH) // _TICK
        except ValueError:
            pass
        text, clock = _halves(cell)
        if not (day := _day(text, order)):
            raise ValueError(cell)
        return (day + _clock(clock) - _EPOCH) // _TICK

    return read
