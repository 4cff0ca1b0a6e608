"""What a cell holds: a value, a word or nothing."""

import re
from collections.abc import Callable
from functools import lru_cache

from ._dates import is_clock, is_date
from ._numbers import is_missing, is_number


@lru_cache(maxsize=100_000)
def is_value(cell: str) -> bool:
    return len(cell) < 2000 and (is_number(cell) or is_clock(cell) or is_date(cell))


@lru_cache(maxsize=100_000)
def is_time(cell: str) -> bool:
    """A date or a clock."""
    return is_value(cell) and not is_number(cell)


def is_numberlike(cell: str) -> bool:
    """A value, or something that starts like one and so may be a mistyped one."""
    return is_value(cell) or bool(re.match(r"[\s<>~≈≤≥\[]*([-+.]|[OolI]\.)?\d", cell))


def is_word(cell: str) -> bool:
    return not is_numberlike(cell) and not is_missing(cell)


def count_values(cells: list[str]) -> int:
    return sum(map(is_value, cells))


def trimmed(cells: list[str]) -> list[str]:
    """Strip each cell, and drop the empty ones at the end."""
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def filled(rows: list[list[str]], column: int) -> list[str]:
    """Return the cells of a column that are not gaps."""
    return [
        row[column].strip() for row in rows if column < len(row) and not is_missing(row[column])
    ]


def mostly(cells: list[str], test: Callable[[str], object]) -> bool:
    return 2 * sum(map(bool, map(test, cells))) > len(cells)
