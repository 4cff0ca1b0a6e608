"""Cut the first rows of a file into runs of one shape, and pick those that make the table."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from statistics import mode

from ._cells import count_values, is_value, is_word, trimmed
from ._numbers import is_missing
from ._splitting import DELIMITERS, SPACES, WIDE_SPACES, Comment, Row, split_rows


@dataclass
class Run:
    """Rows of two or more values, with no blank line, comment or line of text between them."""

    rows: list[Row]
    names: list[str]  # the fullest of the lines of text above
    is_settings: bool = False

    @cached_property
    def shape(self) -> tuple[int, bool]:
        """The usual number of cells, and whether a row usually starts with a word."""
        # On a tie the later row wins, since titles come before data.
        return mode((len(trimmed(cells)), is_word(cells[0])) for _, cells in reversed(self.rows))

    @property
    def named(self) -> bool:
        width, labelled = self.shape
        if labelled:  # one word over and over is a failed reading
            return len(self.names) >= width and len(set(self.names[1:])) > 1
        return len(self.names) >= 2


def find_runs(rows: list[Row]) -> list[Run]:
    runs: list[Run] = []
    names, last_line = list[str](), -1
    for line, cells in rows:
        values = 0 if isinstance(cells, Comment) else count_values(cells)
        if not values and line == last_line + 1 and _is_failed_row(cells, runs[-1]):
            last_line = line
            continue
        if not values:
            names = max(names, trimmed(cells), key=len)
            continue
        if line > last_line + 1:
            runs.append(Run([], names))
        if values >= 2:
            runs[-1].rows.append((line, cells))
            names = []  # until now they may be waiting above a faulty first row
        last_line = line
    runs = [run for run in runs if run.rows]
    _mark_settings(runs)
    return runs


def _is_failed_row(cells: list[str], run: Run) -> bool:
    """Gaps, or the label of the row above, show that a line with no values holds no names."""
    if isinstance(cells, Comment) or not run.rows or len(cells) != len(run.rows[-1][1]):
        return False
    return all(map(is_missing, cells[1:])) or cells[0] == run.rows[-1][1][0] != ""


def _mark_settings(runs: list[Run]) -> None:
    """Rows such as "Gain 2 2" above a named table are settings, unless they make a table too."""
    named_below: set[tuple[int, bool]] = set()
    rows_below = 0  # one named row is a result, such as a slope, and no table
    for run in reversed(runs):
        if run.shape[1] and named_below and rows_below > 1:
            is_short = len(run.rows) < 3 and run.shape not in named_below and run is not runs[0]
            run.is_settings = is_short or not run.named
        if run.named and not run.is_settings:
            named_below.add(run.shape)
        rows_below += len(run.rows)


def table_runs(runs: list[Run]) -> list[Run]:
    """Return the runs of the shape that has the most rows."""
    sizes = Counter[tuple[int, bool]]()
    runs = [run for run in runs if not run.is_settings]
    for run in reversed(runs):
        sizes[run.shape] += len(run.rows)
    best = max(sizes, key=sizes.__getitem__, default=None)
    return [run for run in runs if run.shape == best]


def rivals(runs: list[Run], table: list[Run]) -> list[Run]:
    """Return the runs above and below the table that the user may have meant instead."""
    first, last = table[0].rows[0][0], table[-1].rows[-1][0]
    size = sum(len(run.rows) for run in table)
    return [
        run
        for run in runs
        if not first <= run.rows[0][0] <= last
        and len(run.rows) > 1
        and (
            len(run.rows) > max(size, 2)
            or run.shape == table[0].shape
            or (not run.is_settings and (run.named or not run.shape[1]))
        )
    ]


def find_delimiter(lines: list[tuple[int, str]]) -> str:
    """Choose the delimiter that gives the longest table of clean values."""
    scores, widths = dict.fromkeys(DELIMITERS, 0.0), dict.fromkeys(DELIMITERS, 0)
    text = "".join(line for _, line in lines)
    for delimiter in DELIMITERS:
        if delimiter[0] not in text and not (delimiter.isspace() and "\t" in text):
            continue
        runs = table_runs(find_runs(list(split_rows(lines, delimiter))))
        if not (rows := [cells for run in runs for _, cells in run.rows]):
            continue
        widths[delimiter] = width = mode(map(len, reversed(rows)))
        alike = [cells for cells in rows if len(cells) == width]
        clean = sum(is_value(cell) or is_missing(cell) for cells in alike for cell in cells)
        scores[delimiter] = clean / width
        if delimiter == "," and len(runs[0].names) == width:  # a decimal comma parts no names
            scores[delimiter] *= 1.9
        # These never stand inside a number. Ragged tabs, though, are only there to align.
        if delimiter in ";|" or (delimiter == "\t" and len(alike) > 0.9 * len(rows)):
            scores[delimiter] = 2.0 * len(rows)
    best = max(scores, key=scores.__getitem__)
    if not scores[best]:  # there is no table, but the refusal should quote a single cell
        return next((mark for mark in "\t;|," if 2 * text.count(mark) >= len(lines)), SPACES)
    grouped = scores[WIDE_SPACES] == scores[SPACES] and widths[WIDE_SPACES] < widths[SPACES]
    return WIDE_SPACES if best == SPACES and grouped else best
