"""A text file or a workbook as one thing: a layout, and numbered rows of cells."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from io import BytesIO, TextIOWrapper
from itertools import islice
from typing import Any, NoReturn, TypeVar

from ..cells.cells import is_value
from ..lines import sources, workbook
from ..lines.alignment import aligned_fields
from ..lines.encoding import WESTERN, declared_encoding, detected_encoding
from ..lines.splitting import SPACES, WIDE_SPACES, Comment, Row, split_rows
from .affixes import Affixes, shared_affixes, surely_no_signs, without
from .delimiter import find_delimiter
from .layout import Layout, find_layout

SAMPLE_LINES, SAMPLE_CHARACTERS = 2000, 500_000  # the table must start within these

_LONGEST_LINE = 10_000_000
_NAMED_DELIMITERS = {"tab": "\t", "\\t": "\t", "space": SPACES, "comma": ",", "semicolon": ";"}
_T = TypeVar("_T")


@dataclass(frozen=True)
class FileTable:
    layout: Layout
    split: Callable[[], Iterator[Row]]  # the rows as they were written
    affixes: Affixes
    delimiter: str  # empty for a workbook
    gaps_show: bool = True  # an empty cell keeps its place

    def rows(self) -> Iterator[Row]:
        """Yield every row of the file, from the top, with its numbers bare."""
        return without(self.affixes, self.split()) if self.affixes else self.split()


def open_table(
    content: bytes,
    encoding: str | None,
    delimiter: str | None,
    sheet: str | None,
    lines: str | None,
    notes: list[str],
) -> FileTable:
    """Find the table in a file's bytes. The options are those of `read_data`."""
    if workbook.is_workbook(content):
        return _from_workbook(content, sheet, lines, notes)
    if sheet is not None:
        raise ValueError("--sheet is for workbooks, but this is a text file")
    if encoding:
        codec = declared_encoding(content, encoding, notes)
    else:
        codec = detected_encoding(content, notes)
    if lines is None:
        sources.refuse_other_formats(content, codec)
    decoded = partial(TextIOWrapper, encoding=codec, errors="replace")
    table = _from_text(lambda: _numbered(decoded(BytesIO(content)), lines), delimiter)
    is_guess = codec == WESTERN and not encoding
    return replace(table, affixes=surely_no_signs(table.affixes)) if is_guess else table


def _numbered(items: Iterable[_T], lines: str | None) -> Iterator[tuple[int, _T]]:
    """Number the items from 1, and yield those in the range that `lines` gives."""
    if found := re.fullmatch(r"([1-9]\d{0,9})?-(\d{1,10})?", lines or "-"):
        first, last = int(found[1] or 1), int(found[2] or sys.maxsize)
        if first <= last:
            return islice(enumerate(items, 1), first - 1, last)
    raise ValueError(f"--lines must be a range such as 5-40 or 61-, not {lines!r}")


def _layout_of(rows: list[Row], texts: dict[int, str]) -> tuple[Layout | None, Affixes]:
    """Find the layout with units taken off. Serial names count as numbers only as a last resort."""
    every = shared_affixes(rows)
    units = {column: affix for column, affix in every.items() if not affix.is_serial}
    for affixes in (units, every):
        if layout := find_layout(list(without(affixes, rows)), texts):
            return layout, affixes
    return None, {}


def _first_lines(lines: Iterator[tuple[int, str]]) -> list[tuple[int, str]]:
    start, size = [], 0
    for number, line in islice(lines, SAMPLE_LINES):
        start.append((number, line))
        size += len(line)
        if size > SAMPLE_CHARACTERS:
            break
    if size > _LONGEST_LINE:
        raise ValueError("a line has millions of characters; each sample needs a row of its own")
    return start


def _from_text(lines: Callable[[], Iterator[tuple[int, str]]], delimiter: str | None) -> FileTable:
    start = _first_lines(lines())
    delimiter = _NAMED_DELIMITERS.get(delimiter or "", delimiter) or find_delimiter(start)
    if len(delimiter) != 1 and delimiter != WIDE_SPACES:
        raise ValueError(f"--delimiter must be one character, tab or space, not {delimiter!r}")
    rows = list(split_rows(start, delimiter))
    texts = dict(start) if delimiter in (SPACES, WIDE_SPACES) else {}
    layout, affixes = _layout_of(rows, texts)
    layout = layout or _refuse(rows)
    fields = _fields(layout, texts) if delimiter == SPACES else []
    if fields:  # now the empty cells show, which may change the layout
        above = [row for row in rows if row[0] < layout.first_line]
        with_gaps = above + list(split_rows(start, delimiter, fields))[len(above) :]
        if with_gaps != rows:
            better, own_affixes = _layout_of(with_gaps, texts)
            if better:
                layout, affixes = better, own_affixes
    if texts and layout.headers and not _names_line_up(layout, texts):
        layout.doubts.append(
            f"warning: line {layout.names_line} has more names than the rows have cells, and "
            "they do not line up; it is taken that the last columns are the empty ones"
        )
    gaps_show = bool(fields or not texts)
    return FileTable(
        layout, lambda: split_rows(lines(), delimiter, fields), affixes, delimiter, gaps_show
    )


def _fields(layout: Layout, texts: dict[int, str]) -> list[slice]:
    """Return where the columns stand. Names that line up also show one that is always empty."""
    rows = [texts[line] for line in layout.sample_lines]
    fields = aligned_fields(texts.get(layout.names_line, ""), rows, layout.width)
    return fields if 0 < len(fields) <= layout.width else aligned_fields("", rows, layout.width)


def _names_line_up(layout: Layout, texts: dict[int, str]) -> bool:
    """Tell whether the names fit the cells, or show by their places which columns are empty."""
    if layout.width <= max(map(len, layout.sample)):
        return True
    rows = [texts[line] for line in layout.sample_lines]
    fields = aligned_fields(texts[layout.names_line], rows, layout.width)
    occupied = sum(bool(rows[0].expandtabs()[field].strip()) for field in fields)
    return len(fields) == layout.width and occupied >= len(list(filter(None, layout.sample[0])))


def _from_workbook(
    content: bytes, sheet: str | None, lines: str | None, notes: list[str]
) -> FileTable:
    """Return the table on the first sheet that has one."""
    seen: list[Row] = []
    for name, grid in workbook.sheets(content, sheet):
        rows = partial(_sheet_rows, grid, lines)
        start = list(islice(rows(), SAMPLE_LINES))
        layout, affixes = _layout_of(start, {})
        if layout:
            notes.append(f"read sheet {name!r}" + ("" if sheet else "; --sheet takes another"))
            return FileTable(layout, rows, affixes, "")
        seen = max(seen, start, key=len)
    _refuse(seen)


def _sheet_rows(grid: list[list[Any]], lines: str | None) -> Iterator[Row]:
    for line, row in _numbered(grid, lines):
        cells = list(map(workbook.cell_text, row))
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
