"""What the paper prints, and the problem that it solves.

D. T. Christopoulos, "Polynomial regression using trapezoidal rule for computing Legendre
coefficients".
"""

import csv
from decimal import Decimal
from typing import Any

import mpmath

from .._locations import DATA
from .._parameters.example import DEGREE, FUNCTION, N, samples

__all__ = ["COLUMNS", "DEGREE", "FUNCTION", "N", "as_printed", "samples", "table"]

# The paper's columns, and the methods that they are.
COLUMNS = {"simple": "trapezoid", "orthonormal": "trapezoid-orthonormal", "ols": "ols"}


def table(name: int | str) -> dict[str, list[str]]:
    """Return the columns of Table 1, 2, 3 or 4, or of "taylor", "timings" or "moreau"."""
    file = DATA / "published" / (f"table{name}.csv" if isinstance(name, int) else f"{name}.csv")
    with file.open(encoding="utf-8") as stream:
        return {column[0]: list(column[1:]) for column in zip(*csv.reader(stream), strict=True)}


def as_printed(value: Any, printed: str) -> str:
    """Round `value` to the last place of `printed`. The two are equal if all digits match."""
    decimal = Decimal(mpmath.nstr(value, 40) if isinstance(value, mpmath.mpf) else float(value))
    return f"{decimal:z.{len(printed.partition('.')[2])}f}"
