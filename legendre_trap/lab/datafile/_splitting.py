"""From lines of text to rows of cells."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import TypeAlias

from ._calendar import month_in_english
from ._cells import is_word
from ._dates import WORD
from ._numbers import is_missing

Row: TypeAlias = tuple[int, list[str]]  # a line number, and the cells on that line

SPACES, WIDE_SPACES = " ", "  "  # any run of spaces; runs of two or more
DELIMITERS = ("\t", ";", "|", SPACES, WIDE_SPACES, ",")

_COMMENT = re.compile(r"\s*(#+|%+|//+|!)")
_NAMED_DAY = re.compile(
    rf"(?<!\S)(?:\d\d?\.? ({WORD})\.? \d{{4}}|({WORD})\.? \d\d?,? (?:19|20)\d\d)(?!\S)"
)
_YEAR = re.compile(r" [12]\d{3}(?!\S)")  # spares most lines the slow search above
_HALF_OF_DAY = re.compile(r"(:\d\d[.,\d]*) ([AaPp][Mm])\b")
_CLOCK = re.compile(
    r"([-/.]\w+[-/.]\d{1,4})[ T](\d\d?:\d\d\S*)"
    r"(?: (UTC\S*|GMT\S*|(?:[-+]0\d|\+1[0-4]):?(?:00|30|45)|-1\d:00)(?!\S))?"
)
_MAX_QUOTED_LINES = 20
_GAP = "\0"  # holds the place of an empty cell between spaces


class Comment(list[str]):
    """The cells of a comment line, which may hold the column names."""


def split_rows(
    lines: Iterable[tuple[int, str]], delimiter: str, fields: Sequence[slice] = ()
) -> Iterator[Row]:
    """Yield each line that is not blank. A quoted cell may run over several lines.

    `fields` are the places of space-aligned columns, which show where a cell is empty.
    """
    lines = iter(lines)
    ahead: deque[tuple[int, str]] = deque()
    filler, spaced = ' \t\n"\x1a' + delimiter, delimiter in (SPACES, WIDE_SPACES)
    while numbered := ahead.popleft() if ahead else next(lines, None):
        number, line = numbered
        core = line.strip(filler)
        if not core:
            continue
        if core[0] in "#%/!" and (mark := _COMMENT.match(line)):
            first = _split(line, delimiter)[0]
            if first.strip() == "#" or not is_missing(first):  # #N/A is a value
                yield number, Comment(_split(line[mark.end() :], delimiter))
                continue
        if '"' in line:
            ahead.extend(islice(lines, _MAX_QUOTED_LINES - len(ahead)))
            yield number, _split_quoted(line, ahead, delimiter)
        elif spaced:
            line = line.partition(" # ")[0]
            cells = _split(line, delimiter)
            # The words of a remark can make up the count of cells.
            if len(fields) > 1 and (
                len(cells) != len(fields) or cells[-1][:1].isalpha() or cells[-2][:1].isalpha()
            ):
                cells = _with_gaps(line, fields) or cells
            yield number, cells
        else:
            yield number, line.rstrip("\n").split(delimiter)


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter == WIDE_SPACES:
        return re.split(r"[ \t]{2,}|\t", line.strip())
    if delimiter != SPACES:
        return line.rstrip("\n").split(delimiter)
    if _YEAR.search(line):  # the parts of a date make one cell
        line = _NAMED_DAY.sub(_joined_day, line)
    if ":" in line:  # and so do its time and zone
        line = _HALF_OF_DAY.sub(r"\1\2", line) if "m" in line.lower() else line
        line = _CLOCK.sub(lambda found: f"{found[1]}T{found[2]}{found[3] or ''}", line)
    # str.split would also split at the no-break spaces that group thousands.
    return line.split() if line.isascii() else re.split(r"[ \t]+", line.strip())


def _joined_day(day: re.Match[str]) -> str:
    return re.sub("[.,]? ", "-", day[0]) if month_in_english(day[1] or day[2]) else day[0]


def aligned_fields(names: str, rows: list[str], width: int) -> list[slice]:
    """Return the place of each column with its margins, if blank strips part them all the way."""
    filled, most = set[int](), 0
    for line in (names, *rows):
        cells = list(re.finditer(r"\S+", line.partition(" # ")[0].expandtabs()))
        while line != names and cells and is_word(cells[-1][0]):  # a remark
            cells.pop()
        most = max(most, len(cells))
        for cell in cells:
            filled.update(range(*cell.span()))
    starts = sorted(place for place in filled if place - 1 not in filled)
    ends = sorted(place + 1 for place in filled if place + 1 not in filled)
    if not most <= len(starts) <= max(most, width):
        return []
    return [slice(max(start - 1, 0), end + 1) for start, end in zip(starts, ends, strict=True)]


def _with_gaps(line: str, fields: Sequence[slice]) -> list[str] | None:
    marked = line = line.rstrip().expandtabs()
    for field in fields:
        if line[field].isspace():
            place = field.stop - 2
            marked = marked[:place] + _GAP + marked[place + 1 :]
    return None if marked is line else [cell.strip(_GAP) for cell in _split(marked, SPACES)]


def _split_quoted(line: str, ahead: deque[tuple[int, str]], delimiter: str) -> list[str]:
    """Split by the rules of CSV, taking from `ahead` any further lines that the row needs."""
    spaced = delimiter in (SPACES, WIDE_SPACES)
    lines = chain([line.strip() if spaced else line], (text for _, text in ahead))
    # A quote that never closes must spoil only its own line, so a run-on row is read strictly.
    strict = line.count('"') % 2 == 1
    reader = csv.reader(lines, delimiter=delimiter[0], skipinitialspace=True, strict=strict)
    try:
        cells = next(reader)
    except csv.Error:
        return _split(line, delimiter)
    for _ in range(reader.line_num - 1):
        ahead.popleft()
    return cells
