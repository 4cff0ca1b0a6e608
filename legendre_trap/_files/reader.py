"""`read_data`: find the table, take the columns, and account for every row that is left out."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._numeric.arithmetic import Array
from .._numeric.basis import highest_stable_degree
from .._numeric.checks import one_of
from .cells.dates import ORDERS
from .cells.decimals import decimal_mark
from .columns.body import Body, collect
from .columns.columns import Roles, choose_columns
from .columns.outliers import drop_codes, note_far_rows, note_steps_back
from .columns.rows import Dropped, account
from .columns.stamps import note_disguised_dates
from .columns.times import read_times, refuse_if_partly_read, time_columns
from .columns.values import Column, note_lost_digits, read_numbers
from .lines.sources import read_bytes
from .table.table import FileTable, open_table

_DECIMALS = {"point": ".", "comma": ","}


class _Spelling(NamedTuple):
    """How the user said that the cells are to be read."""

    missing: list[str]
    exact: bool
    decimal: str | None  # the mark itself
    order: str | None  # within dates
    has_digits: bool


class Wanted(NamedTuple):
    """The columns that a command asks for, and what it knows. None takes the default."""

    x: str | int | None
    ys: Sequence[str | int | None]
    sigmas: Sequence[str | int | None]  # one for each y
    x_is_an_angle: bool = False  # and so no counter of rows
    has_digits: bool = True  # the command has --digits


@dataclass(frozen=True, eq=False)
class Data:
    """Columns that are ready for `fit`, and an account of how they were read.

    `names` and `columns` give the name and the number (from 1) taken for "x", "y" and "sigma".
    `notes` lists every assumption that the reader made, and is meant to be shown.
    `gap_lines` are those of the `dropped` rows whose fault is only a missing value.
    """

    x: Array
    y: Array
    sigma: Array | None
    names: dict[str, str]
    columns: dict[str, int]
    dropped: tuple[Dropped, ...]
    notes: tuple[str, ...]
    gap_lines: frozenset[int] = frozenset()

    @property
    def max_degree(self) -> int:
        """The highest degree worth trying: it leaves plenty of residuals, and is at most 30."""
        n, distinct = len(self.y), len(np.unique(self.x))
        with_residuals = max(n // 3, min(n - 2, 2), 0)  # but four rows may still try a parabola
        return min(30, distinct - 1, highest_stable_degree(distinct), with_residuals)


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
    """Read columns from CSV, TSV, space-aligned text or a workbook, any of which may be gzipped.

    Parameters
    ----------
    file
        A path, or "-" for standard input.
    x, y, sigma
        Column names, or numbers from 1. By default x and y are the columns so named, or else
        the first two that make sense as such.
    missing
        Further values that mean "missing". With none, usual codes such as -99.99 are dropped.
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
    layout = {"encoding": encoding, "delimiter": delimiter, "sheet": sheet, "lines": lines}
    return read_signals(file, Wanted(x, [y], [sigma]), missing, exact, decimal, dates, **layout)[0]


def read_signals(
    file: str | os.PathLike[str],
    wanted: Wanted,
    missing: Iterable[str | float] | str | float = (),
    exact: bool = False,
    decimal: str | None = None,
    dates: str | None = None,
    **layout: str | None,
) -> list[Data]:
    """Do as `read_data` does for each y, with one x and one look at the file."""
    if decimal is not None:
        one_of(decimal, "decimal", tuple(_DECIMALS))
    if dates is not None:
        one_of(dates, "dates", ORDERS)
    if isinstance(missing, str) or not isinstance(missing, Iterable):
        missing = [missing]
    markers = [str(marker) for marker in missing]
    mark = _DECIMALS[decimal] if decimal else None
    spelling = _Spelling(markers, exact, mark, dates, wanted.has_digits)
    guesses: list[str] = []  # of the encoding or the sheet, which may be the cause of an error
    try:
        table = open_table(read_bytes(file), notes=guesses, **layout)
        notes = guesses + table.layout.doubts
        chosen = _roles_of_each(table, wanted, dates, notes)
        return [_read_columns(table, roles, spelling, notes.copy()) for roles in chosen]
    except ValueError as error:
        source = "standard input" if file == "-" else repr(str(file))
        guessed = "".join(f" ({guess})" for guess in guesses)
        raise ValueError(f"{source}: {error}{guessed}") from None


def _roles_of_each(
    table: FileTable, wanted: Wanted, order: str | None, notes: list[str]
) -> list[Roles]:
    """Choose all the columns at once. The later signals' roles are "y 2", "sigma 2" and so on."""
    suffixes = ["", *(f" {j + 1}" for j in range(1, len(wanted.ys)))]
    names = {"x": wanted.x}
    for suffix, y, sigma in zip(suffixes, wanted.ys, wanted.sigmas, strict=True):
        names |= {f"y{suffix}": y, f"sigma{suffix}": sigma}
    chosen = choose_columns(table, names, order, notes, wanted.x_is_an_angle)
    return [
        {"x": chosen["x"]}
        | {role: chosen[role + suffix] for role in ("y", "sigma") if role + suffix in chosen}
        for suffix in suffixes
    ]


def _read_columns(table: FileTable, roles: Roles, spelling: _Spelling, notes: list[str]) -> Data:
    """Read the chosen cells of every row, and keep the rows that have all their values."""
    layout, x = table.layout, roles["x"]
    time_parts = time_columns(layout, x, spelling.order)  # none, if x is a number
    body = collect(table, [*roles.values(), *time_parts], notes)
    columns = {}
    for role, index in roles.items():
        if role == "x" and time_parts:
            parts = {part: body.cells[part] for part in time_parts}
            columns[role] = read_times(layout, parts, spelling.missing, spelling.order, notes)
        else:
            columns[role] = _read_numbers(table, body, index, spelling, notes)
    if not time_parts:
        note_disguised_dates(repr(layout.label(x)), body.cells[x], spelling.order, notes)
    keep, dropped, gap_lines = account(body, list(columns.values()), layout, notes)
    if time_parts:
        refuse_if_partly_read(body.cells[x], columns["x"], columns["y"])
    values = {role: column.values[keep] for role, column in columns.items()}
    names = {role: layout.label(index) for role, index in roles.items()}
    _check_values(values, names, body.lines[keep], notes)
    return Data(
        x=values["x"],
        y=values["y"],
        sigma=values.get("sigma"),
        names=names,
        columns={role: index + 1 for role, index in roles.items()},
        dropped=tuple(dropped),
        notes=tuple(notes),
        gap_lines=gap_lines,
    )


def _read_numbers(
    table: FileTable, body: Body, index: int, spelling: _Spelling, notes: list[str]
) -> Column:
    name, cells = repr(table.layout.label(index)), body.cells[index]
    if index in table.layout.timed:
        raise ValueError(f"{name} holds dates or times, which only x may")
    if index in table.affixes:
        affix = table.affixes[index]
        notes.append(f"in {name}, {affix} is left off each number, as a unit or label")
    others = [cell for row in table.layout.sample[:500] for cell in row]
    mark = spelling.decimal or decimal_mark(name, cells, others, table.delimiter)
    column = read_numbers(name, cells, spelling.missing, mark, spelling.exact, notes)
    if not spelling.exact:
        note_lost_digits(column, cells, mark, spelling.has_digits, notes)
    drop_codes(column, bool(spelling.missing), notes)
    return column


def _check_values(
    values: dict[str, Array], names: dict[str, str], lines: Array, notes: list[str]
) -> None:
    """Warn of markers among the kept rows and of a constant x. Refuse a sigma that cannot be."""
    for role, column in values.items():
        # A large sigma is the usual way to discount a row.
        if column.dtype.kind != "M" and role != "sigma":
            note_far_rows(repr(names[role]), column.astype(float), lines, notes)
    x, sigma = values["x"], values.get("sigma")
    note_steps_back(repr(names["x"]), x, lines, notes)
    if len(x) > 1 and (x == x[0]).all():
        notes.append(f"warning: x is {names['x']!r}, which never changes; --x takes another column")
    if sigma is not None and (is_bad := sigma <= 0).any():
        raise ValueError(f"line {lines[is_bad][0]}: sigma must be positive, not {sigma[is_bad][0]}")
