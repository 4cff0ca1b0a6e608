"""Cut the first rows of a file into runs of one shape, and pick those that make the table."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from statistics import mode
from typing import NamedTuple

from ..cells.cells import count_values, is_word, trimmed
from ..cells.numbers import is_missing
from ..lines.splitting import Comment, Row


class Shape(NamedTuple):
    width: int  # the number of cells, without empty ones at the end
    labelled: bool  # the first is a word


@dataclass
class RunOfRows:
    """Rows of two or more values, with no blank line, comment or line of text between them."""

    rows: list[Row]
    names: list[str]  # the fullest of the lines of text above
    is_settings: bool = False

    @cached_property
    def shape(self) -> Shape:
        """The shape of most of its rows. On a tie the later wins, since titles come before data."""
        shapes = (Shape(len(trimmed(cells)), is_word(cells[0])) for _, cells in reversed(self.rows))
        return mode(shapes)

    @property
    def named(self) -> bool:
        """Whether the text above it could be the names of its columns."""
        if self.shape.labelled:  # one word over and over is a failed reading
            return len(self.names) >= self.shape.width and len(set(self.names[1:])) > 1
        return len(self.names) >= 2

    @property
    def first_line(self) -> int:
        return self.rows[0][0]

    @property
    def last_line(self) -> int:
        return self.rows[-1][0]

    @property
    def last_cells(self) -> list[str]:
        return self.rows[-1][1]


def find_runs(rows: list[Row]) -> list[RunOfRows]:
    """Cut rows into runs, and mark those that are settings."""
    runs: list[RunOfRows] = []
    names: list[str] = []  # waiting for the next run
    last_line = -1  # of the latest run
    for line, cells in rows:
        values = 0 if isinstance(cells, Comment) else count_values(cells)
        adjoins = line == last_line + 1
        if not values and not (adjoins and _is_failed_row(cells, runs[-1])):
            names = max(names, trimmed(cells), key=len)
            continue
        if not adjoins:
            runs.append(RunOfRows([], names))
        if values >= 2:
            runs[-1].rows.append((line, cells))
            names = []  # until now they may be waiting above a faulty first row
        last_line = line
    runs = [run for run in runs if run.rows]
    _mark_settings(runs)
    return runs


def _is_failed_row(cells: list[str], run: RunOfRows) -> bool:
    """Tell whether a line with no values is a row: it has only gaps, or the last row's label."""
    if isinstance(cells, Comment) or not run.rows or len(cells) != len(run.last_cells):
        return False
    repeats_the_label = cells[0] != "" and cells[0] == run.last_cells[0]
    return repeats_the_label or all(map(is_missing, cells[1:]))


def _mark_settings(runs: list[RunOfRows]) -> None:
    """Mark the labelled runs above a table with names, unless they make a table themselves.

    That takes names of their own and three rows. With fewer, they must begin the file, or have the
    shape of a table below. We go upwards, since what a run is depends on what lies below it.
    """
    named_below: set[Shape] = set()
    rows_below = 0  # one named row is a result, such as a slope, and no table
    for run in reversed(runs):
        if run.shape.labelled and named_below and rows_below > 1:
            is_long_enough = len(run.rows) >= 3 or run is runs[0] or run.shape in named_below
            run.is_settings = not (run.named and is_long_enough)
        if run.named and not run.is_settings:
            named_below.add(run.shape)
        rows_below += len(run.rows)


def table_runs(runs: list[RunOfRows]) -> list[RunOfRows]:
    """Return the runs of the shape that has the most rows."""
    sizes = Counter[Shape]()
    runs = [run for run in runs if not run.is_settings]
    for run in reversed(runs):
        sizes[run.shape] += len(run.rows)
    best = max(sizes, key=sizes.__getitem__, default=None)
    return [run for run in runs if run.shape == best]


def rivals(runs: list[RunOfRows], table: list[RunOfRows]) -> list[RunOfRows]:
    """Return the runs above and below the table that the user may have meant instead."""
    size = sum(len(run.rows) for run in table)

    def is_rival(run: RunOfRows) -> bool:
        if table[0].first_line <= run.first_line <= table[-1].last_line or len(run.rows) < 2:
            return False
        is_table = not run.is_settings and (run.named or not run.shape.labelled)
        return is_table or run.shape == table[0].shape or len(run.rows) > max(size, 2)

    return list(filter(is_rival, runs))
