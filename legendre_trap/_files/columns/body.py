"""Take the chosen cells from every row of the table. This is the reader's one long loop."""

from array import array
from collections import deque
from dataclasses import dataclass
from itertools import compress
from operator import itemgetter

import numpy as np

from ..._numeric.arithmetic import Array
from ..cells.cells import count_values, is_word, trimmed
from ..lines.splitting import Comment, Row
from ..table.layout import Layout
from ..table.summaries import TOTAL, summary_lines
from ..table.table import FileTable

_CLOSING_ROWS = 20  # are searched for summaries


@dataclass(frozen=True)
class Body:
    lines: Array
    cells: dict[int, list[str]]  # of each chosen column
    labels: list[str]  # the first cell of each row, unless that is a chosen one
    misshapen: list[Row]  # rows in which it is unclear which cell is which
    comments: list[Row]
    totals: list[int]  # lines that sum up the rows above them
    separator: str


def collect(table: FileTable, indices: list[int], notes: list[str]) -> Body:
    """Sort the table's lines into rows, comments and misshapen ones, and keep these columns."""
    layout, indices = table.layout, list(dict.fromkeys(indices))
    pick = itemgetter(*indices)
    safe_lengths = {length for length in layout.usual_lengths if length > max(indices)}
    lines = array("q")
    cells: list[str] = []  # the chosen ones, row after row
    labels: list[str] = []
    misshapen: list[Row] = []
    comments: list[Row] = []
    remarks: list[Row] = []
    last: deque[Row] = deque(maxlen=_CLOSING_ROWS)
    first_line, has_labels = layout.first_line, 0 not in indices
    # Between spaces an empty cell leaves no trace, except that a later word moves into its place.
    may_hide = [] if table.gaps_show else layout.numeric
    suspect_lengths = {i + 1 for i in may_hide if i + 1 < layout.width}
    for numbered in table.rows():
        line, row = numbered
        if line < first_line:
            continue
        if type(row) is Comment:
            comments.append(numbered)
            continue
        if len(row) in suspect_lengths and is_word(row[-1]):
            misshapen.append(numbered)
            continue
        if len(row) not in safe_lengths:
            if _ends_in_a_remark(row, layout):
                remarks.append(numbered)
            elif len(row) < min(layout.usual_lengths) or len(trimmed(row)) > layout.width:
                misshapen.append(numbered)
                continue
            row = row + [""] * layout.width
        lines.append(line)
        cells += pick(row)
        last.append(numbered)
        if has_labels:
            labels.append(row[0])
    _note_irregular_rows(table, remarks, notes)
    totals = list(compress(lines, map(TOTAL.fullmatch, labels)))
    return Body(
        lines=np.array(lines),
        cells={index: cells[place :: len(indices)] for place, index in enumerate(indices)},
        labels=labels,
        misshapen=misshapen,
        comments=comments,
        totals=summary_lines(totals, last, layout.sample),
        separator=table.delimiter or "\t",
    )


def _ends_in_a_remark(row: list[str], layout: Layout) -> bool:
    """Tell whether words follow the last column, and no value has moved out of its own."""
    if len(row) <= layout.width or not is_word(row[layout.width]):
        return False
    return all(
        not is_word(cell) if column in layout.numeric else not count_values([cell])
        for column, cell in enumerate(row[: layout.width])
    )


def _note_irregular_rows(table: FileTable, remarks: list[Row], notes: list[str]) -> None:
    layout = table.layout
    if remarks:
        line, row = remarks[0]
        notes.append(
            f"warning: words after the last column are ignored in {len(remarks)} row(s), "
            f"such as {' '.join(row[layout.width :])[:60]!r} on line {line}"
        )
    shortest = min(layout.usual_lengths.intersection(map(len, layout.sample)))
    if not table.gaps_show and shortest < max(map(count_values, layout.sample)):
        notes.append(
            "warning: some rows have fewer cells than others, and the columns do not line up; "
            "it is taken that the last cells are the empty ones"
        )
