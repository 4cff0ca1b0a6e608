"""`read_data`: find the table, take the columns, and account for every row that is left out."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..._numeric.arithmetic import Array
from ..._numeric.checks import one_of
from . import _sources
from ._dates import ORDERS, has_clock, is_clock, is_compact_date, resembles_date
from ._decimals import decimal_mark
from ._layout import Layout, is_numberlike, is_value, mostly
from ._numbers import is_missing
from ._rows import Dropped, account, collect
from ._table import open_table
from ._values import read_dates, read_numbers

_DECIMALS = {"point": ".", "comma": ","}


@dataclass(frozen=True, eq=False)
class Data:
    """Columns that are ready for `fit`, and an account of how they were read.

    `names` and `columns` give the name and the number (from 1) taken for "x", "y" and "sigma".
    `notes` lists every assumption that the reader made, and is meant to be shown.
    """

    x: Array
    y: Array
    sigma: Array | None
    names: dict[str, str]
    columns: dict[str, int]
    dropped: tuple[Dropped, ...]
    notes: tuple[str, ...]

    @property
    def max_degree(self) -> int:
        """The highest degree worth trying: it leaves plenty of residuals, and is at most 30."""
        n, distinct = len(self.y), len(np.unique(self.x[:100_000]))
        if distinct <= 30:
            distinct = len(np.unique(self.x))
        return min(30, distinct - 1, int(2 * distinct**0.5), max(n // 3, min(n - 2, 2), 0))


def read_data(
    file: str | os.PathLike[str],
    x: str | int | None = None,
    y: str | int | None = None,
    sigma: str | int | None = None,
    *,
    missing: Iterable[str | float] | str | float = (),
    exact: bool = False,
    decimal: str | None = None,
    dates: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    sheet: str | None = None,
    lines: str | None = None,
) -> Data:
    """Read columns from CSV, TSV, space-aligned text or an xlsx workbook.

    Parameters
    ----------
    file
        A path, or "-" for standard input.
    x, y, sigma
        Column names, or numbers from 1. By default x and y are the columns so named, or else
        the first two that hold values.
    missing
        Further values that mean "missing", such as -99.99.
    exact
        Return `decimal.Decimal` numbers, for `fit` with `digits`.
    decimal : {"point", "comma"}, optional
    dates : {"dmy", "mdy", "ymd"}, optional
    encoding, delimiter, sheet : str, optional
        These five are worked out from the file, and needed only where it is ambiguous.
    lines : str, optional
        Look only at these lines, as in "5-40" or "61-".

    Raises
    ------
    ValueError
        With one line that names the file, the cause and the option that settles it.
    """
    if decimal is not None:
        one_of(decimal, "decimal", tuple(_DECIMALS))
    if dates is not None:
        one_of(dates, "dates", ORDERS)
    markers = [str(m) for m in ([missing] if isinstance(missing, str | float | int) else missing)]
    notes: list[str] = []
    try:
        table = open_table(_sources.read_bytes(file), encoding, delimiter, sheet, lines, notes)
        layout = table.layout
        roles = _choose_columns(layout, {"x": x, "y": y, "sigma": sigma})
        notes += layout.doubts
        clock = _clock_column(layout, roles["x"])
        guessed = [roles[role] for role, name in (("x", x), ("y", y)) if name is None]
        notes += _passed_over(layout, max(guessed, default=0), clock)
        body = collect(table, [*roles.values(), *clock], notes)
        columns = {}
        for (role, index), cells in zip(roles.items(), body.columns, strict=False):
            name = repr(layout.label(index))
            if role == "x" and _holds_dates(layout, index, cells, dates, notes):
                if clock:
                    notes.append(f"the time of day is taken from {layout.label(clock[0])!r}")
                    cells = list(map(_with_clock, cells, body.columns[-1]))
                columns[role] = read_dates(name, cells, markers, dates, notes)
            elif index in layout.dated:
                raise ValueError(f"{name} holds dates, which only x may")
            else:
                others = [cell for row in layout.sample[:500] for cell in row]
                mark = _DECIMALS.get(decimal or "") or decimal_mark(
                    name, cells, others, table.delimiter
                )
                columns[role] = read_numbers(name, cells, markers, mark, exact, notes)
        keep, dropped = account(body, list(columns.values()), layout, notes)
        values = {role: column.values[keep] for role, column in columns.items()}
        if sigma is not None and (bad := values["sigma"] <= 0).any():
            line = body.lines[keep][np.argmax(bad)]
            raise ValueError(f"line {line}: sigma must be positive, not {values['sigma'][bad][0]}")
    except ValueError as error:
        source = "standard input" if file == "-" else repr(str(file))
        guess = "".join(f" ({note})" for note in notes if "--encoding" in note)
        raise ValueError(f"{source}: {error}{guess}") from None
    return Data(
        x=values["x"],
        y=values["y"],
        sigma=values.get("sigma"),
        names={role: layout.label(index) for role, index in roles.items()},
        columns={role: index + 1 for role, index in roles.items()},
        dropped=tuple(dropped),
        notes=tuple(notes),
    )


def _choose_columns(layout: Layout, wanted: dict[str, str | int | None]) -> dict[str, int]:
    chosen = {role: layout.column(name) for role, name in wanted.items() if name is not None}
    folded = ([name.casefold() for name in header] for header in layout.headers)
    names = max(folded, key=lambda header: {"x", "y"}.issubset(header), default=[])
    candidates = layout.numeric
    if layout.headers and not layout.headers[0][0] and len(candidates) > 2:
        candidates = [i for i in candidates if i]  # row numbers, as pandas and R write them
    for role in ("x", "y"):
        if role not in chosen and role in names and names.index(role) not in chosen.values():
            chosen[role] = names.index(role)
    numbers = [i for i in candidates if i not in layout.dated]
    for role, order in (("x", layout.dated + numbers), ("y", numbers)):
        free = [i for i in order if i not in chosen.values()]
        if role not in chosen and not free:
            raise ValueError(f"no column of numbers is left for {role}; name one with --{role}")
        chosen[role] = chosen[role] if role in chosen else free[0]
    return {role: chosen[role] for role in wanted if role in chosen}


def _clock_column(layout: Layout, x: int) -> list[int]:
    """Loggers often write the time of day beside the date. Return that column, if there is one."""
    start = layout.sample[:200]
    if x not in layout.dated or mostly(start, x, has_clock):
        return []
    return [i for i in (x + 1, x - 1) if 0 <= i < layout.width and mostly(start, i, is_clock)][:1]


def _with_clock(day: str, clock: str) -> str:
    return "" if is_missing(day) or is_missing(clock) else f"{day.strip()} {clock.strip()}"


def _passed_over(layout: Layout, before: int, clock: list[int]) -> list[str]:
    """Warn of columns such as "5 g", "<0.1" or "08:00", which the user may have meant."""
    return [
        f"warning: {layout.label(i)!r} was passed over, as it holds neither plain numbers nor dates"
        for i in range(before)
        if i not in layout.numeric + clock
        and mostly(layout.sample[:200], i, lambda cell: is_numberlike(cell.lstrip(" <>[")))
    ]


def _holds_dates(
    layout: Layout, index: int, cells: list[str], order: str | None, notes: list[str]
) -> bool:
    start = [cell for cell in cells[:200] if is_value(cell)]
    if start and sum(map(is_compact_date, start)) > 0.9 * len(start):
        if order == "ymd" or re.search("date|day|datum", layout.label(index), re.IGNORECASE):
            return True
        notes.append(f"warning: {start[0]!r} is read as a number; for a date pass --dates ymd")
    elif start and all(map(resembles_date, start)):
        notes.append(
            f"warning: {start[0]!r} is read as a number; if it is a date, write it as in 2024-03-01"
        )
    return index in layout.dated
