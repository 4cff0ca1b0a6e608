"""From one column's cells to its values, with a reason for each cell that has none."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from enum import Enum
from typing import Any, NamedTuple

import numpy as np

from ..._numeric.arithmetic import Array
from ..cells.cells import ENOUGH
from ..cells.numbers import FLAGS, Stored, as_float, is_missing, plain_number


class Fault(Enum):
    """Why a cell has no value, in the words that follow its column's name."""

    GAP = "is missing"
    NO_NUMBER = "is not a number"
    INFINITE = "is not a finite number"
    NO_DATE = "is not a date"


class Column(NamedTuple):
    name: str
    values: Array
    faults: dict[int, Fault]  # by the position of the cell


class _NumberReader:
    """Read cells as numbers, and remember those that took an assumption."""

    def __init__(self, decimal: str, exact: bool) -> None:
        self.decimal, self.thousands = decimal, "," if decimal == "." else "."
        self.number: Callable[[str], Any] = Decimal if exact else float
        self.examples: dict[str, str] = {}  # the first cell for each assumption
        self.flagged: list[str] = []

    def __call__(self, cell: str) -> Any:
        # Most cells need none of the slow respelling.
        if (self.thousands not in cell and "_" not in cell) or type(cell) is Stored:
            try:
                return self.number(cell.replace(",", "."))
            except (ValueError, ArithmeticError):
                pass
        text = plain_number(cell, self.decimal)
        if text is None:
            raise ValueError(cell)
        if self.thousands in cell:
            self.examples.setdefault(f"{self.thousands!r} separates thousands", cell)
        if "%" in cell:
            self.examples.setdefault("percentages become fractions", cell)
        if cell.partition(" # ")[0].rstrip().endswith(tuple(FLAGS)):
            self.flagged.append(cell.strip())
        return self.number(text)

    def notes(self, name: str) -> list[str]:
        notes = [
            f"in {name}, {assumption}: {cell.strip()!r} is read as {as_float(cell, self.decimal)!r}"
            for assumption, cell in self.examples.items()
        ]
        if self.flagged:
            notes.append(
                f"warning: {len(self.flagged)} value(s) in {name} carry a flag, such as "
                f"{self.flagged[0]!r}, and are fitted like the others"
            )
        return notes


def read_numbers(
    name: str, cells: list[str], missing: list[str], decimal: str, exact: bool, notes: list[str]
) -> Column:
    """Read a column as floats, or as `Decimal` if it is to be `exact`."""
    read = _NumberReader(decimal, exact)
    numbers = _plain_numbers(cells, read.number) if decimal == "." and not missing else None
    faults: dict[int, Fault] = {}
    if numbers is None:
        numbers, faults = convert(cells, read, missing, Fault.NO_NUMBER)
    values = np.array(numbers, dtype=object if exact else float)
    rough = values.astype(float)
    # As a number, a marker also matches other spellings of itself, such as -99.90 for -99.9.
    for position in np.flatnonzero(np.isin(rough, list(_codes(missing, cells, decimal)))):
        faults.setdefault(int(position), Fault.GAP)
    for position in np.flatnonzero(~np.isfinite(rough)):
        faults[int(position)] = Fault.GAP if is_missing(cells[position]) else Fault.INFINITE
    notes += read.notes(name)
    return Column(name, values, faults)


def _codes(missing: list[str], cells: list[str], decimal: str) -> Iterator[float]:
    """Yield the markers that are numbers. They have a point, unless spelt as the column is."""
    for text in missing:
        is_spelt_alike = "," in text or text in map(str.strip, cells)
        if (code := as_float(text, decimal if is_spelt_alike else ".")) is not None:
            yield code


def _plain_numbers(cells: list[str], number: Callable[[str], Any]) -> list[Any] | None:
    """Read a whole column at one go, if no cell needs more than that."""
    try:
        return None if "_" in "".join(cells) else list(map(number, cells))
    except (ValueError, ArithmeticError):
        return None


def convert(
    cells: list[str], read: Callable[[str], Any], missing: list[str], if_unread: Fault
) -> tuple[list[Any], dict[int, Fault]]:
    """Return what `read` makes of each cell. Where it fails, give 0 and note a fault."""
    values: list[Any] = []
    faults, markers = {}, {text.strip().casefold() for text in missing}
    for position, cell in enumerate(cells):
        if markers and cell.strip().casefold() in markers:
            cell = ""
        try:
            values.append(read(cell))
        except (ValueError, OverflowError):
            values.append(0)
            faults[position] = Fault.GAP if is_missing(cell) else if_unread
    return values, faults


def note_lost_digits(
    column: Column, cells: list[str], decimal: str, has_digits: bool, notes: list[str]
) -> None:
    """Warn if under half of a double's digits vary, and the cells have more."""
    usable = np.delete(column.values, list(column.faults))
    if not len(usable) or np.spacing(abs(usable).max()) <= 1e-8 * np.ptp(usable):
        return
    if len(set(map(str.strip, cells))) == 1:  # the same value throughout, as a sigma often is
        return
    for cell in cells[:ENOUGH]:
        text = plain_number(cell, decimal)
        if text and Decimal(text) != Decimal(repr(float(text))):
            remedy = "pass --digits 32" if has_digits else "subtract a constant from them"
            notes.append(
                f"warning: values in {column.name}, such as {cell.strip()!r}, differ only in "
                f"digits that double precision rounds; {remedy}"
            )
            return
