"""A text file or a workbook as one thing: a layout, and numbered rows of cells."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any, NoReturn, TypeVar

from . import _sources
from ._cells import is_value
from ._layout import Layout, find_layout
from ._runs import find_delimiter
from ._splitting import SPACES, WIDE_SPACES, Comment, Row, aligned_fields, split_rows

SAMPLE_LINES, SAMPLE_CHARACTERS = 2000, 500_000  # the table must start within these

_NAMED_DELIMITERS = {"tab": "\t", "\\t": "\t", "space": SPACES, "comma": ",", "semicolon": ";"}
_T = TypeVar("_T")


@dataclass(frozen=True)
class Table:
    layout: Layout
    rows: Callable[[], Iterator[Row]]  # each call starts from the top
    delimiter: str  # empty for a workbook
    gaps_show: bool = True  # an empty cell keeps its place


def open_table(
    content: bytes,
    encoding: str | None,
    delimiter: str | None,
    sheet: str | None,
    lines: str | None,
    notes: list[str],
) -> Table:
    if _sources.is_workbook(content):
        return _from_workbook(content, sheet, lines, notes)
    if sheet is not None:
        raise ValueError("--sheet is for workbooks, but this is a text file")
    encoding = _sources.find_encoding(content, encoding, notes)
    if lines is None:
        _sources.refuse_other_formats(content, encoding)
    return _from_text(lambda: _numbered(_sources.text_lines(content, encoding), lines), delimiter)


def _numbered(items: Iterable[_T], lines: str | None) -> Iterator[tuple[int, _T]]:
    found = re.fullmatch(r"([1-9]\d{0,9})?-(\d{1,10})?", lines or "-")
    if not found or int(found[1] or 1) > int(found[2] or sys.maxsize):
        raise ValueError(f"--lines must be a range such as 5-40 or 61-, not {lines!r}")
    return islice(enumerate(items, 1), int(found[1] or 1) - 1, int(found[2] or sys.maxsize))


def _from_text(lines: Callable[[], Iterator[tuple[int, str]]], delimiter: str | None) -> Table:
    start, size = [], 0
    for line in islice(lines(), SAMPLE_LINES):
        start.append(line)
        if (size := size + len(line[1])) > SAMPLE_CHARACTERS:
            break
    if size > 20 * SAMPLE_CHARACTERS:
        raise ValueError("a line has millions of characters; each sample needs a row of its own")
    delimiter = _NAMED_DELIMITERS.get(delimiter or "", delimiter) or find_delimiter(start)
    if len(delimiter) != 1 and delimiter != WIDE_SPACES:
        raise ValueError(f"--delimiter must be one character, tab or space, not {delimiter!r}")
    rows = list(split_rows(start, delimiter))
    texts = dict(start) if delimiter in (SPACES, WIDE_SPACES) else {}
    layout = find_layout(rows, texts) or _refuse(rows)
    fields = _fields(layout, texts) if delimiter == SPACES else []
    if fields:
        above = [row for row in rows if row[0] < layout.first_line]
        with_gaps = above + list(split_rows(start, delimiter, fields))[len(above) :]
        layout = layout if with_gaps == rows else find_layout(with_gaps, texts) or layout
    if texts and layout.headers and not _names_line_up(layout, texts):
        layout.doubts.append(
            f"warning: line {layout.names_line} has more names than the rows have cells, and "
            "they do not line up; it is taken that the last columns are the empty ones"
        )
    gaps_show = bool(fields or not texts)
    return Table(layout, lambda: split_rows(lines(), delimiter, fields), delimiter, gaps_show)


def _fields(layout: Layout, texts: dict[int, str]) -> list[slice]:
    """Names that line up with the rows also show a column that is empty throughout."""
    rows = [texts[line] for line in layout.sample_lines]
    fields = aligned_fields(texts.get(layout.names_line, ""), rows, layout.width)
    return fields if 0 < len(fields) <= layout.width else aligned_fields("", rows, layout.width)


def _names_line_up(layout: Layout, texts: dict[int, str]) -> bool:
    """Spare names are safe only if their places show which columns are empty."""
    if layout.width <= max(map(len, layout.sample)):
        return True
    rows = [texts[line] for line in layout.sample_lines]
    fields = aligned_fields(texts[layout.names_line], rows, layout.width)
    occupied = sum(bool(rows[0].expandtabs()[field].strip()) for field in fields)
    return len(fields) == layout.width and occupied >= len(list(filter(None, layout.sample[0])))


def _from_workbook(content: bytes, sheet: str | None, lines: str | None, notes: list[str]) -> Table:
    seen: list[Row] = []
    for name, grid in _sources.sheets(content, sheet):
        rows = partial(_sheet_rows, grid, lines)
        start = list(islice(rows(), SAMPLE_LINES))
        if layout := find_layout(start, {}):
            notes.append(f"read sheet {name!r}" + ("" if sheet else "; --sheet takes another"))
            return Table(layout, rows, "")
        seen = max(seen, start, key=len)
    _refuse(seen)


def _sheet_rows(grid: list[list[Any]], lines: str | None) -> Iterator[Row]:
    for line, row in _numbered(grid, lines):
        cells = list(map(_sources.cell_text, row))
        if any(map(str.strip, cells)):
            yield line, Comment(cells) if cells[0].startswith("# ") else cells


def _refuse(rows: list[Row]) -> NoReturn:
    """Say what stands where a table was expected, going by the rows like the middle one."""
    rows = [row for row in rows if not isinstance(row[1], Comment)]
    counted = [row for row in rows if re.search(r"\d", "".join(row[1]))]
    found = f"{len(rows)} line(s) of text with no digits" if rows else "only comments or nothing"
    if counted:
        width = len(counted[len(counted) // 2][1])
        alike = [row for row in counted if len(row[1]) == width]
        line, cells = next((row for row in alike if any(map(is_value, row[1]))), alike[0])
        unread = [cell.strip()[:60] for cell in cells if cell.strip() and not is_value(cell)]
        unread.sort(key=lambda cell: not re.search(r"\d", cell))  # labels last
        found = f"{len(alike)} row(s) of {width} cell(s), and on line {line} "
        found += f"{unread[0]!r} cannot be read" if unread else "only one value"
    raise ValueError(
        f"found no table with two columns of numbers or dates near the start, but {found}; "
        "if there is one, point to it with --lines or --delimiter"
    )
