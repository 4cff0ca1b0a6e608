"""What the paper prints, and the problem that it solves.

D. T. Christopoulos, "Polynomial regression using trapezoidal rule for computing Legendre
coefficients".
"""

import csv
from decimal import Decimal
from typing import Any

import mpmath
import numpy as np

from .. import Grid
from .._numeric.arithmetic import Array
from ._bundle import DATA
from .formula import Formula

FUNCTION = "sin(3*x)*cos(5*x)*exp(-x) + 3*sin(pi*x)*exp(x/2)"
N, DEGREE = 629, 30
# The paper's columns, and the methods that they are.
COLUMNS = {"simple": "trapezoid", "orthonormal": "trapezoid-orthonormal", "ols": "ols"}


def table(name: int | str) -> dict[str, list[str]]:
    """Return the columns of Table 1, 2, 3 or 4, or of "taylor" or "timings", as printed."""
    file = DATA / "published" / (f"table{name}.csv" if isinstance(name, int) else f"{name}.csv")
    with file.open(encoding="utf-8") as stream:
        return {column[0]: list(column[1:]) for column in zip(*csv.reader(stream), strict=True)}


def as_printed(value: Any, printed: str) -> str:
    """Round `value` to the last place of `printed`. The two are equal if all digits match."""
    decimal = Decimal(mpmath.nstr(value, 40) if isinstance(value, mpmath.mpf) else float(value))
    return f"{decimal:z.{len(printed.partition('.')[2])}f}"


def samples(digits: int | None = None, n: int = N) -> tuple[Array, Array]:
    """Return the paper's x and y, in float64 or with `digits`. `n` gives another grid."""
    if digits is None:
        x = np.linspace(-np.pi, np.pi, n)
    else:
        x = Grid(Formula("-pi")(0, digits + 20), mpmath.pi, n).points(digits)
    return x, Formula(FUNCTION)(x, digits)
