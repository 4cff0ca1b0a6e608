"""Take cells from the table's rows, and account for every row that is left out."""

from array import array
from collections import deque
from dataclasses import dataclass
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from ..._numeric.arithmetic import Array
from ._layout import Layout, is_numberlike, is_value, trimmed
from ._numbers import is_missing
from ._splitting import SPACES, WIDE_SPACES, Comment, Row
from ._summaries import TOTAL, summary_lines
from ._table import Table
from ._values import Column


class Dropped(NamedTuple):
    """A row of the table that was left out."""

    line: int
    reason: str
    text: str


@dataclass(frozen=True)
class Body:
    lines: Array
    indices: list[int]
    columns: list[list[str]]
    misshapen: list[Row]  # rows in which it is unclear which cell is which
    totals: list[int]  # lines that sum up the rows above them
    separator: str


def collect(table: Table, indices: list[int], notes: list[str]) -> Body:
    layout, pick = table.layout, itemgetter(*indices)
    complete = {length for length in layout.usual_lengths if length > max(indices)}
    lines, misshapen, comments, totals = array("q"), [], [], []
    cells: list[str] = []
    last: deque[Row] = deque(maxlen=20)
    first_line, has_labels = layout.first_line, 0 not in indices
    # Between spaces an empty cell leaves no trace, except that a later word moves into its place.
    spaced = table.delimiter in (SPACES, WIDE_SPACES)
    suspect = {column + 1 for column in layout.numeric if spaced and column + 1 < layout.width}
    for numbered in table.rows:
        line, row = numbered
        if line < first_line:
            continue
        if type(row) is Comment:
            comments.append(line)
            continue
        if len(row) in suspect and row[-1][:1].isalpha() and not is_missing(row[-1]):
            misshapen.append(numbered)
            continue
        if len(row) not in complete:
            if len(row) < min(layout.usual_lengths) or len(trimmed(row)) > layout.width:
                misshapen.append(numbered)
                continue
            row = row + [""] * layout.width
        lines.append(line)
        cells += pick(row)
        last.append(numbered)
        if has_labels and TOTAL.fullmatch(row[0]):
            totals.append(line)
    if inside := [line for line in comments if lines and line < lines[-1]]:
        notes.append(
            f"comment lines inside the table: {len(inside)}, the first on line {inside[0]}"
        )
    totals = summary_lines(totals, last, layout.sample)
    columns = [cells[place :: len(indices)] for place in range(len(indices))]
    return Body(np.array(lines), indices, columns, misshapen, totals, table.delimiter or "\t")


def account(
    body: Body, columns: list[Column], layout: Layout, notes: list[str]
) -> tuple[Array, list[Dropped]]:
    """Return which rows to keep, and the others. Text below the last good row is a footer."""
    reasons = {at: why for column in columns[::-1] for at, why in column.problems.items()}
    for position in np.searchsorted(body.lines, body.totals):
        reasons[int(position)] = "a summary of the rows above"
    keep = np.ones(len(body.lines), dtype=bool)
    keep[list(reasons)] = False
    left_out = [
        (int(body.lines[at]), why, [cells[at] for cells in body.columns])
        for at, why in reasons.items()
    ]
    for line, cells in body.misshapen:
        left_out.append((line, f"the row does not have the table's {layout.width} fields", cells))
    left_out.sort()
    if not keep.any():
        line, why, cells = left_out[0]
        raise ValueError(f"no row can be used; on line {line}, {why}: {_text(cells, body)!r}")
    last = int(body.lines[keep][-1])
    _refuse_a_second_table(body, reasons, last, layout)
    dropped = [
        Dropped(line, why, _text(cells, body))
        for line, why, cells in left_out
        if line < last or why.endswith("missing") or any(map(is_numberlike, cells[:2]))
    ]
    if len(dropped) < len(left_out) or layout.first_line > 2:
        end = max([last, *(row.line for row in dropped[-1:])])
        notes.append(f"the table was found on lines {layout.first_line} to {end}")
    return keep, dropped


def _text(cells: list[str], body: Body) -> str:
    return body.separator.join(cells)[:200]


def _refuse_a_second_table(body: Body, reasons: dict[int, str], last: int, layout: Layout) -> None:
    """New names start other data, which must not be mixed with the first."""
    headers = [[header[i] for i in body.indices] for header in layout.headers]
    names = {name for header in headers for name in header}
    unnamed = not names or any(map(is_value, headers[0]))
    for at in sorted(reasons):
        line, cells = body.lines[at], [column[at].strip() for column in body.columns]
        after_break = at > 0 and (body.lines[at - 1] < line - 1 or (at == 1 and unnamed))
        wordy = all(
            cell[:1].isalpha() and not is_missing(cell) and not is_value(cell) for cell in cells
        )
        renamed = cells not in headers and (after_break or names.intersection(cells))
        if line < last and wordy and renamed:
            raise ValueError(
                f"line {line} seems to start a second table ({_text(cells, body)!r}); "
                f"choose one with --lines 1-{line - 1} or --lines {line}-"
            )
