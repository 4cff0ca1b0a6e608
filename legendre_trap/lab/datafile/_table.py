"""A text file or a workbook as one thing: a layout, and numbered rows of cells."""

import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from typing import TypeVar

from . import _sources
from ._layout import Layout, find_delimiter, find_layout
from ._splitting import SPACES, WIDE_SPACES, Comment, Row, split_rows

SAMPLE_LINES, SAMPLE_CHARACTERS = 2000, 500_000  # the table must start within these

_NAMED_DELIMITERS = {"tab": "\t", "\\t": "\t", "space": SPACES, "comma": ",", "semicolon": ";"}
_T = TypeVar("_T")


@dataclass(frozen=True)
class Table:
    layout: Layout
    rows: Iterator[Row]
    delimiter: str  # empty for a workbook


def open_table(
    content: bytes,
    encoding: str | None,
    delimiter: str | None,
    sheet: str | None,
    lines: str | None,
    notes: list[str],
) -> Table:
    if _sources.is_workbook(content):
        table = _from_workbook(content, sheet, lines, notes)
    elif sheet is not None:
        raise ValueError("--sheet is for workbooks, but this is a text file")
    else:
        text = _sources.text_lines(content, _sources.find_encoding(content, encoding, notes))
        table = _from_text(_numbered(text, lines), delimiter)
    if table is None:
        raise ValueError(
            "found no table with two columns of numbers or dates near the start; "
            "if there is one, point to it with --lines or --delimiter"
        )
    return table


def _numbered(items: Iterable[_T], lines: str | None) -> Iterator[tuple[int, _T]]:
    found = re.fullmatch(r"([1-9]\d{0,9})?-(\d{1,10})?", lines or "-")
    if not found or int(found[1] or 1) > int(found[2] or sys.maxsize):
        raise ValueError(f"--lines must be a range such as 5-40 or 61-, not {lines!r}")
    return islice(enumerate(items, 1), int(found[1] or 1) - 1, int(found[2] or sys.maxsize))


def _from_text(lines: Iterator[tuple[int, str]], delimiter: str | None) -> Table | None:
    start, size = [], 0
    for line in islice(lines, SAMPLE_LINES):
        start.append(line)
        if (size := size + len(line[1])) > SAMPLE_CHARACTERS:
            break
    if size > 20 * SAMPLE_CHARACTERS:
        raise ValueError("a line has millions of characters; each sample needs a row of its own")
    delimiter = _NAMED_DELIMITERS.get(delimiter or "", delimiter) or find_delimiter(start)
    if len(delimiter) != 1 and delimiter != WIDE_SPACES:
        raise ValueError(f"--delimiter must be one character, tab or space, not {delimiter!r}")
    wide = list(split_rows(start, WIDE_SPACES)) if delimiter in (SPACES, WIDE_SPACES) else None
    layout = find_layout(list(split_rows(start, delimiter)), wide)
    rows = split_rows(chain(start, lines), delimiter)
    return Table(layout, rows, delimiter) if layout else None


def _from_workbook(
    content: bytes, sheet: str | None, lines: str | None, notes: list[str]
) -> Table | None:
    for name, grid in _sources.sheets(content, sheet):
        texts = ((line, list(map(_sources.cell_text, row))) for line, row in _numbered(grid, lines))
        rows: Iterator[Row] = (
            (line, Comment(cells) if cells[0].startswith("# ") else cells)
            for line, cells in texts
            if any(map(str.strip, cells))
        )
        start = list(islice(rows, SAMPLE_LINES))
        if layout := find_layout(start):
            notes.append(f"read sheet {name!r}" + ("" if sheet else "; --sheet takes another"))
            return Table(layout, chain(start, rows), "")
    return None
