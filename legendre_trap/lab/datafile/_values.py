"""From one column's cells to its values, with a reason for each cell that has none."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

from ..._numeric.arithmetic import Array
from ._numbers import Stored, is_missing, plain_number

_SENTINEL = re.compile(
    r"-99(\.9+|\.0)|-?9{3,}\.(9+|0)|-?32767\.0|-32768\.0|-?(1|9\.9\d*|3\.40\d*)e\+[23]\d"
)


@dataclass(frozen=True)
class Column:
    values: Array
    problems: dict[int, str]  # by position


def read_numbers(
    name: str, cells: list[str], missing: list[str], decimal: str, exact: bool, notes: list[str]
) -> Column:
    other = "," if decimal == "." else "."
    respelt: dict[str, str] = {}

    def respell(cell: str) -> str:
        if (text := plain_number(cell, decimal)) is None:
            raise ValueError(cell)
        if other in cell:
            respelt.setdefault(f"{other!r} separates thousands", cell)
        if "%" in cell:
            respelt.setdefault("percentages become fractions", cell)
        return text

    def read(cell: str) -> Any:
        # Most cells need none of the slow respelling.
        if (other not in cell and "_" not in cell) or type(cell) is Stored:
            try:
                return number(cell.replace(",", "."))
            except (ValueError, ArithmeticError):
                pass
        return number(respell(cell))

    number: Callable[[str], Any] = Decimal if exact else float
    plain = None if missing or decimal != "." else _plain_numbers(cells, number)
    read_values, problems = (
        (plain, {}) if plain else convert(name, cells, read, missing, "a number")
    )
    values = np.array(read_values, dtype=object if exact else float)
    rough = values.astype(float)
    codes = [plain_number(text, ".") or plain_number(text, ",") for text in missing]
    for position in np.flatnonzero(np.isin(rough, [float(code) for code in codes if code])):
        problems.setdefault(int(position), f"{name} is missing")
    for position in np.flatnonzero(~np.isfinite(rough)):
        problems[int(position)] = _problem(name, cells[position], "a finite number")
    for rule, cell in respelt.items():
        notes.append(f"in {name}, {rule}: {cell.strip()!r} is read as {float(respell(cell))!r}")
    usable = np.delete(rough, list(problems))
    _note_sentinels(name, usable, notes)
    if not exact and len(usable) and np.spacing(abs(usable).max()) > 1e-8 * np.ptp(usable):
        _note_lost_digits(name, cells, decimal, notes)
    return Column(values, problems)


def _plain_numbers(cells: list[str], number: Callable[[str], Any]) -> list[Any] | None:
    """Read a whole column at one go, if no cell needs more than that."""
    try:
        return None if "_" in "".join(cells) else list(map(number, cells))
    except (ValueError, ArithmeticError):
        return None


def convert(
    name: str, cells: list[str], read: Callable[[str], Any], missing: list[str], kind: str
) -> tuple[list[Any], dict[int, str]]:
    values: list[Any] = []
    problems, markers = {}, {text.strip().casefold() for text in missing}
    for cell in cells:
        try:
            if markers and cell.strip().casefold() in markers:
                raise ValueError(cell := "")
            values.append(read(cell))
        except (ValueError, OverflowError):
            problems[len(values)] = _problem(name, cell, kind)
            values.append(0)
    return values, problems


def _problem(name: str, cell: str, kind: str) -> str:
    return f"{name} is missing" if is_missing(cell) else f"{name} is not {kind}"


def _note_lost_digits(name: str, cells: list[str], decimal: str, notes: list[str]) -> None:
    for cell in cells[:200]:
        text = plain_number(cell, decimal)
        if text and Decimal(text) != Decimal(repr(float(text))):
            notes.append(
                f"warning: values in {name}, such as {cell.strip()!r}, differ only in digits that "
                "double precision rounds; pass --digits 32"
            )
            return


def _note_sentinels(name: str, values: Array, notes: list[str]) -> None:
    """Warn of an extreme such as -9999 that stands apart from all the other values."""
    for extreme in {values.min(), values.max()} if len(values) else ():
        rest = values[values != extreme]
        if len(rest) > 1 and _SENTINEL.fullmatch(repr(float(extreme))):
            apart = np.min(abs(rest - extreme)) > np.ptp(rest) / 2 or extreme < 0 <= rest.min()
            if apart:
                text = repr(float(extreme)).removesuffix(".0")
                notes.append(
                    f"warning: {text} in {name} ({len(values) - len(rest)} of {len(values)} rows) "
                    "looks like a marker for missing data but was kept; "
                    f"to drop it pass --missing {text}"
                )
