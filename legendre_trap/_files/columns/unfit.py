"""Reasons why a column makes no sense as x or y, each as the end of a sentence."""

from itertools import pairwise
from statistics import mode

import numpy as np

from ..cells.cells import ENOUGH, count_values, filled, is_value
from ..table.layout import Layout
from ..table.table import FileTable
from . import counters
from .times import lacks_years, time_columns

_COUNTS_ROWS = "it only counts the rows"


def why_not_x(table: FileTable, column: int, order: str | None) -> str | None:
    """Say why a column of values is a poor x, if it is."""
    if why := _why_sparse(table.layout, column) or _why_an_index(table.layout, column):
        return why
    if counters.gives_way(table.layout, column):
        return _COUNTS_ROWS
    return _why_constant(table, column, order)


def why_not_y(table: FileTable, column: int, x: int, order: str | None) -> str | None:
    """Say why a column of values is a poor y, if it is."""
    layout, is_before_x = table.layout, column < x
    if is_before_x and (why := _why_sparse(layout, column)):
        return why
    if why := _why_an_index(layout, column):
        return why
    if _subdivides(layout, column, x):
        return f"it only counts within each {layout.label(x)!r}"
    start, step = counters.count(layout, column)
    if step and counters.is_named_so(layout, column):
        return _COUNTS_ROWS
    if is_before_x and ((start <= 1 and step == 1) or counters.gives_way(layout, column)):
        return _COUNTS_ROWS
    return _why_constant(table, column, order)


def why_unreadable(layout: Layout, column: int) -> str | None:
    """Say why a column, such as one of "<0.1", was no candidate."""
    cells = layout.first_cells(column)
    if column in layout.timed and lacks_years(filled(layout.sample, column)):
        return f"{cells[0]!r} may be a day with no year; write it as in 2024-03-01"
    if column in layout.numeric:
        return "it holds times, which only x may" if layout.is_clock(column) else None
    if example := next((cell for cell in cells if not is_value(cell)), None):
        return f"{example!r} is neither a plain number nor a date"
    return "it holds no values" if layout.name(column) else None


def _why_sparse(layout: Layout, column: int) -> str | None:
    """Find a column with half the values of the next, such as settings beside the table."""
    if later := layout.values_after(column):
        size, next_size = (count_values(filled(layout.sample, i)) for i in (column, later[0]))
        if next_size >= max(2 * size, size + 2):
            return "it is mostly empty"
    return None


def _why_an_index(layout: Layout, column: int) -> str | None:
    """Find the row numbers that pandas and R write, which skip some after a filter."""
    if counters.is_unnamed_first(layout, column) and len(layout.values_after(column)) > 1:
        cells = layout.first_cells(column)
        if all(map(str.isdecimal, cells)):
            return _COUNTS_ROWS if cells[0] in ("0", "1") or layout.name(0) else "it has no name"
    return None


def _why_constant(table: FileTable, column: int, order: str | None) -> str | None:
    """Find a column that never changes. A long record may start with a rest, so read it all."""
    layout = table.layout
    seen = set(filter(is_value, filled(layout.sample, column)))
    if len(seen) > 1 or len(layout.sample) < 3:
        return None
    if len(time_columns(layout, column, order)) > 1:  # one day, with the clock beside it
        return None
    for line, row in table.rows():
        is_later_row = line > layout.sample_lines[-1] and len(row) in layout.usual_lengths
        cell = row[column] if is_later_row and column < len(row) else ""
        if cell and cell.strip() not in seen and is_value(cell):
            return None
    return "it never changes"


def _subdivides(layout: Layout, column: int, x: int) -> bool:
    """Tell whether a column steps evenly and starts again when x moves on, as months in years."""
    rows = [row for row in layout.sample[:ENOUGH] if len(row) > max(x, column)]
    steps = np.diff(counters.whole_numbers([row[column] for row in rows]))
    x_stays = np.array([before[x] == after[x] for before, after in pairwise(rows)])
    if not len(steps) or x_stays.all() or x_stays.mean() <= 0.5:
        return False
    within, across = steps[x_stays], steps[~x_stays]
    is_regular = np.mean(within == mode(within)) > 1 - counters.IRREGULAR
    return bool(is_regular and mode(within) > 0 and across.max() < 0)
