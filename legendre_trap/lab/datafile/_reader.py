"""`read_data`: find the table, take the columns, and account for every row that is left out."""

import os
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..._numeric.arithmetic import Array
from ..._numeric.checks import one_of
from . import _sources
from ._columns import choose_columns
from ._dates import ORDERS
from ._decimals import decimal_mark
from ._rows import Dropped, account, collect
from ._table import open_table
from ._times import note_disguised_dates, read_times, refuse_if_partly_read, time_columns
from ._values import read_numbers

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
        the first two that make sense as such.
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
        notes += layout.doubts
        roles = choose_columns(table, {"x": x, "y": y, "sigma": sigma}, dates, notes)
        parts = time_columns(layout, roles["x"], dates)
        body = collect(table, [*roles.values(), *parts], notes)
        columns = {}
        for role, index in roles.items():
            name, cells = repr(layout.label(index)), body.cells[index]
            if role == "x" and parts:
                times = {part: body.cells[part] for part in parts}
                columns[role] = read_times(layout, times, markers, dates, notes)
            elif index in layout.timed:
                raise ValueError(f"{name} holds dates or times, which only x may")
            else:
                others = [cell for row in layout.sample[:500] for cell in row]
                mark = _DECIMALS.get(decimal or "") or decimal_mark(
                    name, cells, others, table.delimiter
                )
                columns[role] = read_numbers(name, cells, markers, mark, exact, notes)
        x_name, x_cells = repr(layout.label(roles["x"])), body.cells[roles["x"]]
        if not parts:
            note_disguised_dates(x_name, x_cells, dates, notes)
        keep, dropped = account(body, list(columns.values()), layout, notes)
        if parts:
            refuse_if_partly_read(x_name, x_cells, columns["x"], columns["y"])
        values = {role: column.values[keep] for role, column in columns.items()}
        if len(values["x"]) > 1 and (values["x"] == values["x"][0]).all():
            notes.append(f"warning: x is {x_name}, which never changes; --x takes another column")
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
