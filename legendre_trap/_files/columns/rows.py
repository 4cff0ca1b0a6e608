"""Account for every row that is left out."""

from typing import NamedTuple

import numpy as np

from ..._numeric.arithmetic import Array
from ..cells.cells import count_values, is_numberlike, is_word, trimmed
from ..lines.splitting import Comment
from ..table.breaks import Text, check_breaks
from ..table.doubts import other_table
from ..table.layout import Layout
from .body import Body
from .values import Column, Fault

_TRY_SPACES = "if spaces separate columns too, pass --delimiter space"


class Dropped(NamedTuple):
    """A row of the table that was left out."""

    line: int
    reason: str
    text: str


class _LeftOut(NamedTuple):
    line: int
    reason: str
    cells: list[str]  # the chosen ones, if it is clear which they are
    is_row: bool  # it has the table's shape


def account(
    body: Body, columns: list[Column], layout: Layout, notes: list[str]
) -> tuple[Array, list[Dropped], frozenset[int]]:
    """Return which rows to keep, the others, and the lines of those that only have a gap."""
    headers = [[header[i] for i in body.cells] for header in layout.headers]
    reasons, gaps = _reasons(body, columns, headers, layout.labelled)
    keep = np.ones(len(body.lines), dtype=bool)
    keep[list(reasons)] = False
    left_out = _left_out(body, reasons, layout)
    if not keep.any():
        line, why, cells, _ = left_out[0]
        advice = f"; {_TRY_SPACES}" if any(" " in cell.strip() for cell in cells) else ""
        text = _text(cells, body)
        raise ValueError(f"no row can be used; on line {line}, {why}: {text!r}{advice}")
    used = body.lines[keep]
    texts = [text for text in _texts(body, left_out, layout.width) if text.line > layout.first_line]
    notes += check_breaks(used, columns[0].values[keep], _after_blanks(body), texts, headers)
    dropped, end = [], int(used[-1])
    for line, why, cells, is_row in left_out:
        if line < end or line in gaps or _is_faulty_row(line == end + 1, cells, is_row):
            dropped.append(Dropped(line, why, _text(cells, body)))
            end = max(end, line)  # a faulty row extends the table, so the next may adjoin it
    if any(count_values(row.text.split()) == layout.width and " " in row.text for row in dropped):
        notes.append(f"warning: {_TRY_SPACES}")
    _note_strangers(body, keep, layout, notes)
    if inside := [line for line, _ in body.comments if line < end]:
        count, first = len(inside), inside[0]
        notes.append(f"comment lines inside the table: {count}, the first on line {first}")
    if len(dropped) < len(left_out) or layout.first_line > 2:
        notes.append(f"the table was found on lines {layout.first_line} to {end}")
    return keep, dropped, gaps


def _reasons(
    body: Body, columns: list[Column], headers: list[list[str]], labelled: bool
) -> tuple[dict[int, str], frozenset[int]]:
    """Return why a row cannot be used, by its position; and the lines where that is a gap."""
    reasons, is_gap = {}, np.zeros(len(body.lines), bool)
    for column in reversed(columns):  # so that the first of a row's faults counts
        for position, fault in column.faults.items():
            reasons[position] = f"{column.name} {fault.value}"
            is_gap[position] = fault is Fault.GAP
    faulty_rows = ([cells[at].strip() for cells in body.cells.values()] for at in reasons)
    if not labelled and any(row in headers for row in faulty_rows):
        # The names come again, so logs were joined, and a row that starts with a word is a setting.
        words = set(filter(is_word, set(body.labels)))
        for position, label in enumerate(body.labels):
            if label in words:
                reasons.setdefault(position, "a row of settings")
    for position in np.searchsorted(body.lines, body.totals).tolist():
        reasons[position], is_gap[position] = "a summary of the rows above", False
    return reasons, frozenset(body.lines[is_gap].tolist())


def _note_strangers(body: Body, keep: Array, layout: Layout, notes: list[str]) -> None:
    """Warn of rows at either end that are unlike the others, and so may not be this table's."""
    kept = np.flatnonzero(keep)
    ends = kept[[0, -1]] if body.labels and 0 in layout.numeric else ()
    for at in ends:
        if is_word(label := body.labels[at].strip()):
            notes.append(
                f"warning: line {body.lines[at]} is fitted, though it starts with {label[:60]!r} "
                "where most rows have a value; if it is no data, leave it out with --lines"
            )
    # The layout has looked for other tables only near the start.
    last = max(body.lines[kept[-1]], layout.sample_lines[-1])
    below = [line for line, cells in body.misshapen if line > last and count_values(cells[:9]) > 1]
    if len(below) > 2 and not layout.has_rival:
        notes.append(other_table(below[0], below[-1]))


def _is_faulty_row(adjoins: bool, cells: list[str], is_row: bool) -> bool:
    """Tell whether a line below the last good row is a faulty row, and not a footer."""
    is_full = is_row and all(map(str.strip, cells))
    failed = is_full and (adjoins or len(set(trimmed(cells))) == 1)  # such as ERR, ERR
    return failed or any(map(is_numberlike, cells[:2]))


def _text(cells: list[str], body: Body) -> str:
    return body.separator.join(cells)[:200]


def _left_out(body: Body, reasons: dict[int, str], layout: Layout) -> list[_LeftOut]:
    """Return the rows with a reason, the misshapen ones and those in comments, in order."""
    rows = [
        _LeftOut(int(body.lines[at]), why, [cells[at] for cells in body.cells.values()], True)
        for at, why in reasons.items()
    ]
    for line, cells in body.misshapen:
        why = f"the row does not have the table's {layout.width} fields"
        rows.append(_LeftOut(line, why, cells, False))
    for line, cells in body.comments:
        own = [cells[i] for i in body.cells if i < len(cells)]
        if len(cells) in layout.usual_lengths and count_values(own) == len(body.cells):
            rows.append(_LeftOut(line, "the row is marked as a comment", own, False))
    return sorted(rows)


def _after_blanks(body: Body) -> Array:
    """Return the lines that follow a blank one."""
    others = np.array([line for line, _ in body.misshapen + body.comments], dtype=int)
    written = np.sort(np.r_[body.lines, others], kind="stable")
    return written[1:][np.diff(written) > 1]


def _texts(body: Body, left_out: list[_LeftOut], width: int) -> list[Text]:
    """Return the comments, and the lines that are text rather than rows with a fault."""
    in_words = (row for row in left_out if row.is_row and is_word(row.cells[0]))
    rows = [Text(row.line, trimmed(row.cells), True) for row in in_words]
    for line, cells in body.misshapen + body.comments:
        if type(cells) is Comment or is_word(cells[0]):
            is_prose = len(trimmed(cells)) > width
            words = [cells[i].strip() for i in body.cells if i < len(cells) and not is_prose]
            rows.append(Text(line, words, False))
    return sorted(rows)
