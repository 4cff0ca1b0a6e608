"""Decide whether a column's decimal mark is the point or the comma, or refuse to guess."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from ._numbers import Stored, is_number, plain_number

_ENOUGH = 200  # cells looked at for each question


def decimal_mark(name: str, cells: list[str], others: list[str], delimiter: str) -> str:
    """Go by this column's own cells, or failing that by the rest of the table."""
    own = _balance(cells)
    balance = own or _balance(others)
    mark, other = ".," if balance >= 0 else ",."
    grouped = list(islice((c for c in _having(other, cells) if plain_number(c, mark)), _ENOUGH))
    doubtful = [cell for cell in grouped if plain_number(cell, other)]
    # A stray 7.50 must not turn every 1,234 into thousands. That takes cells such as 1,234.5,
    # or a habit in the other columns.
    proofs = len(grouped) - len(doubtful)
    habit = not own and abs(balance) >= min(len(doubtful), 3) and (delimiter, other) != (";", ",")
    grouped_elsewhere = not own and _balance(_having(other, others)) * balance > 0
    if 20 * proofs >= len(doubtful) or habit or grouped_elsewhere:
        doubtful = []
    if not own and not doubtful and delimiter != ",":
        # Semicolons hint at decimal commas, and 987 beside 1.012 hints at thousands.
        hundreds = any(re.fullmatch(r"(?!999)[1-9]\d\d", c.strip()) for c in cells[:_ENOUGH])
        if hundreds or (delimiter == ";" and not balance):
            doubtful = list(islice(filter(is_number, _having(mark, cells)), 1))
    if doubtful:
        raise ValueError(
            f"{doubtful[0].strip()!r} in {name} is ambiguous: the mark could be a decimal or "
            "separate thousands; pass --decimal point or --decimal comma"
        )
    return mark


def _having(mark: str, cells: Iterable[str]) -> Iterator[str]:
    return (cell for cell in cells if mark in cell and type(cell) is not Stored)


def _balance(cells: Iterable[str]) -> int:
    """Count the cells that can be read only with a point, less those that need a comma."""
    marked = (c for c in cells if ("." in c or "," in c) and type(c) is not Stored)
    votes = (bool(plain_number(cell, ".")) - bool(plain_number(cell, ",")) for cell in marked)
    return sum(islice(filter(None, votes), _ENOUGH))
