"""Text that every cell of a column shares around its number, as in 20.9C or T=20.9."""

import re
from collections.abc import Iterable, Iterator
from statistics import mode
from typing import NamedTuple, TypeAlias

from ..cells.cells import is_value
from ..cells.numbers import is_number
from ..lines.splitting import Comment, Row

_AFFIXED = re.compile(
    r"(?P<before>\D*?)(?P<number>[-+−]?(\d[\d.,]*(?<!,)|\.\d+)([eE][-+]?\d+)?)"
    r"(?P<after>([^\d:].*)?)"
)
# A name, a unit or a spare separator. Other signs alone, as in <0.1, change what a number means.
_SPELT_OUT = re.compile(r"[^\W\d]|[°‰]|^[,;]$")
_FEWEST_ROWS = 2


class Affix(NamedTuple):
    before: str
    after: str
    is_serial: bool  # like S1, S2, S3, which are likelier to be names than values

    def __str__(self) -> str:
        return " and ".join(repr(text.strip()) for text in (self.before, self.after) if text)


Affixes: TypeAlias = dict[int, Affix]  # by column


def shared_affixes(rows: list[Row]) -> Affixes:
    """Return the text around the numbers, for each column whose cells all have the same."""
    body = _rows_with_numbers(rows)
    found = {}
    for column, cells in enumerate(zip(*body, strict=True)):
        if affix := _shared([cell.strip() for cell in cells if re.search(r"\d", cell)]):
            found[column] = affix
    return found


def surely_no_signs(affixes: Affixes) -> Affixes:
    """Keep the affixes that cannot be a garbled − or ×, as âˆ’ is. A unit such as °C stays."""
    return {
        column: affix
        for column, affix in affixes.items()
        if affix.before.isascii() and not re.search(r"[^\0-\x7f]{2}", affix.after)
    }


def without(affixes: Affixes, rows: Iterable[Row]) -> Iterator[Row]:
    """Yield the rows with those affixes taken off, wherever that leaves a number."""
    for line, cells in rows:
        cells = type(cells)(cells)  # a comment stays one
        for column, (before, after, _) in affixes.items():
            cell = cells[column].strip() if column < len(cells) else ""
            if cell.startswith(before) and cell.endswith(after):
                bare = cell.removeprefix(before).removesuffix(after)
                cells[column] = bare if is_number(bare) else cells[column]
        yield line, cells


def _rows_with_numbers(rows: list[Row]) -> list[list[str]]:
    """Return the rows of the usual length that have digits in two cells, less any row of names."""
    plain = (cells for _, cells in rows if not isinstance(cells, Comment))
    body = [cells for cells in plain if sum(bool(re.search(r"\d", cell)) for cell in cells) >= 2]
    if not body:
        return []
    length = mode(map(len, reversed(body)))
    body = [cells for cells in body if len(cells) == length]
    could_be_names = not any(re.match(r"\W*\d", cell) for cell in body[0])  # such as T1, T2
    return [cells for cells in body if cells != body[0]] if could_be_names else body


def _shared(cells: list[str]) -> Affix | None:
    parts = []
    for cell in cells:
        found = _AFFIXED.fullmatch(cell)
        if is_value(cell) or not found or not is_number(found["number"]):
            return None
        parts.append(found.group("before", "number", "after"))
    if len(parts) < _FEWEST_ROWS or len({(before, after) for before, _, after in parts}) > 1:
        return None
    (before, _, after), numbers = parts[0], [number for _, number, _ in parts]
    if not all(_SPELT_OUT.search(text) for text in (before, after) if text):
        return None
    if re.search(r"[.,]\d", after):
        return None  # 1O.5 is a mistyped number
    if before[-1:].isalpha() and all(number.startswith("-") for number in numbers):
        return None  # in run-1, the hyphen may or may not be a minus
    is_assigned = before.rstrip().endswith(("=", ":"))
    is_serial = bool(before) and not is_assigned and all(map(str.isdecimal, numbers))
    return Affix(before, after, is_serial)
