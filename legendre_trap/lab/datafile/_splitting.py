"""From lines of text to rows of cells."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import TypeAlias

from ._dates import MONTHS
from ._numbers import is_missing

Row: TypeAlias = tuple[int, list[str]]  # a line number, and the cells on that line

SPACES, WIDE_SPACES = " ", "  "  # any run of spaces; runs of two or more
DELIMITERS = ("\t", ";", "|", SPACES, WIDE_SPACES, ",")

_COMMENT = re.compile(r"\s*(#+|%+|//+|!)")
_NAMED_DAY = re.compile(rf"(?<!\S)\d\d? (?i:{MONTHS})[a-z]* \d{{4}}(?!\S)")
_WORD_AND_YEAR = re.compile(r"[A-Za-z] \d{4}")  # spares most lines the slow search above
_CLOCK = re.compile(
    r"([-/.]\w+[-/.]\d{1,4})[ T](\d\d?:\d\d\S*)(?: ([AaPp][Mm])\b)?"
    r"(?: (UTC\S*|GMT\S*|(?:[-+]0\d|\+1[0-4]):?(?:00|30|45)|-1\d:00)(?!\S))?"
)
_MAX_QUOTED_LINES = 20


class Comment(list[str]):
    """The cells of a comment line, which may hold the column names."""


def split_rows(lines: Iterable[tuple[int, str]], delimiter: str) -> Iterator[Row]:
    """Yield each line that is not blank. A quoted cell may run over several lines."""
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
            yield number, _split(line.partition(" # ")[0], delimiter)
        else:
            yield number, line.rstrip("\n").split(delimiter)


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter == WIDE_SPACES:
        return re.split(r"[ \t]{2,}|\t", line.strip())
    if delimiter != SPACES:
        return line.rstrip("\n").split(delimiter)
    if _WORD_AND_YEAR.search(line):  # the parts of a date make one cell
        line = _NAMED_DAY.sub(lambda day: day[0].replace(" ", "-"), line)
    if ":" in line:  # and so do its time and zone
        line = _CLOCK.sub(r"\1T\2\3\4", line)
    # str.split would also split at the no-break spaces that group thousands.
    return line.split() if line.isascii() else re.split(r"[ \t]+", line.strip())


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
