"""Describe the table: the line where it starts, its columns and their names."""

from dataclasses import dataclass
from statistics import mode

from ..cells.cells import ENOUGH, count_values, filled, is_word, mostly, trimmed
from ..cells.dates import is_clock
from ..lines.splitting import Comment, Row
from . import doubts
from .kinds import Kinds, find_kinds, is_clean
from .names import find_headers, is_rule, is_years
from .runs import RunOfRows, find_runs, rivals, table_runs
from .start import first_line

_MOST_RIVALS_NAMED = 3


@dataclass(frozen=True)
class Layout:
    first_line: int
    names_line: int  # 0 if there are none
    names_are_a_comment: bool  # so the first may have been "#"
    headers: list[list[str]]  # the names first; then any other row that might be them
    numeric: list[int]  # the columns that hold numbers, dates or clocks
    timed: list[int]  # those that hold dates or clocks
    width: int
    usual_lengths: set[int]  # numbers of cells that leave no doubt which is which
    labelled: bool  # rows start with a word
    sample: list[list[str]]  # the first rows of values
    sample_lines: list[int]
    has_rival: bool  # another table, of which `doubts` warns
    doubts: list[str]  # to be shown to the user

    def name(self, column: int) -> str:
        """Return a column's name, or "" if it has none."""
        return self.headers[0][column] if self.headers else ""

    def label(self, column: int) -> str:
        """Return what to call a column in a message."""
        return self.name(column) or f"column {column + 1}"

    def first_cells(self, column: int) -> list[str]:
        """Return enough of a column's filled cells to judge it by."""
        return filled(self.sample[:ENOUGH], column)

    def values_after(self, column: int) -> list[int]:
        return [other for other in self.numeric if other > column]

    def is_clock(self, column: int) -> bool:
        return mostly(self.first_cells(column), is_clock)


def find_layout(rows: list[Row], texts: dict[int, str]) -> Layout | None:
    """Describe the table among a file's first `rows`, or return None if there is none.

    For space-aligned text, `texts` holds each line as it was written. Otherwise it is empty.
    """
    runs = find_runs(rows)
    table = table_runs(runs)
    if not table:
        return None

    # The rows of the usual shape show which columns hold values, and so where the table starts.
    width, labelled = table[0].shape
    kinds, first = _kinds_and_first_row(table)
    needed = max(kinds, default=width - 1) + 1  # cells, to reach the last column of values
    start = first_line([row for row in rows if row[0] < first[0]], first, kinds, labelled)
    end = _last_line(runs, table, first)
    with_values = (row for run in runs if not run.is_settings for row in run.rows)
    data = [(line, cells) for line, cells in with_values if start <= line <= end]

    above = [row for row in rows if row[0] < start and not is_rule(row[1])]
    headers = find_headers(above, needed, width, [cells for _, cells in data], texts)
    if not headers and _has_years_for_names(data):
        (line, years), *data = data
        headers, start = [(line, trimmed(years))], line + 1

    # Names can show further columns, which are mostly empty.
    sample = [cells for _, cells in data]
    full_width = max(width, len(headers[0][1])) if headers else width
    kinds = find_kinds(sample, full_width, sparse_too=True)
    lengths = {*range(needed, full_width + 1), mode(map(len, reversed(sample)))}

    notes = _other_tables(rivals(runs, table), min(start, first[0]), first, lengths)
    has_rival = bool(notes)
    if not headers or count_values(headers[0][1]):
        notes += doubts.on_shape(sample, len(kinds), is_spaced=bool(texts))
    notes += doubts.on_names(above, headers, data, width)
    return Layout(
        first_line=start,
        names_line=headers[0][0] if headers else 0,
        names_are_a_comment=bool(headers) and isinstance(dict(above).get(headers[0][0]), Comment),
        headers=[(names + [""] * full_width)[:full_width] for _, names in headers],
        numeric=list(kinds),
        timed=[column for column, holds_times in kinds.items() if holds_times],
        width=full_width,
        usual_lengths=lengths,
        labelled=labelled,
        sample=sample,
        sample_lines=[line for line, _ in data],
        has_rival=has_rival,
        doubts=notes,
    )


def _kinds_and_first_row(table: list[RunOfRows]) -> tuple[Kinds, Row]:
    """Return the columns of values, and the first row that has no fault in them."""
    width = table[0].shape.width
    rows = [row for run in table for row in run.rows]
    usual = [row for row in rows if len(trimmed(row[1])) == width]
    kinds = find_kinds([cells for _, cells in usual], width)
    with_empty_cells = len(usual[0][1])  # a row whose last values are gaps still has so many
    clean = (row for row in rows if len(row[1]) == with_empty_cells and is_clean(row[1], kinds))
    return kinds, next(clean, usual[0])


def _last_line(runs: list[RunOfRows], table: list[RunOfRows], first: Row) -> int:
    """Return where the table ends.

    Empty last cells give a run another shape, but its separators show that the table goes on.
    """
    sequels = [
        run
        for run in runs
        if len(run.last_cells) == len(first[1])
        and run.shape.labelled == table[0].shape.labelled
        and not run.named
    ]
    return max(run.last_line for run in (table[-1], *sequels))


def _has_years_for_names(data: list[Row]) -> bool:
    """Tell whether the first row is names such as "region, 2010, 2020".

    Years with no word beside them could as well be data, and only draw a warning.
    """
    return is_years([cells for _, cells in data]) and any(map(is_word, data[0][1]))


def _other_tables(others: list[RunOfRows], start: int, first: Row, lengths: set[int]) -> list[str]:
    """Warn of the runs above the table, and of those below it that will not be read as its rows."""
    return [
        doubts.other_table(run.first_line, run.last_line)
        for run in others[:_MOST_RIVALS_NAMED]
        if run.first_line < start
        or (run.first_line > first[0] and len(run.last_cells) not in lengths)
    ]
