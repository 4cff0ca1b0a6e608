"""The paper's numerical example."""

import mpmath
import numpy as np

from .. import Grid
from .._numeric.arithmetic import Array
from .formula import Formula

FUNCTION = "sin(3*x)*cos(5*x)*exp(-x) + 3*sin(pi*x)*exp(x/2)"
N, DEGREE = 629, 30


def samples(digits: int | None = None, n: int = N) -> tuple[Array, Array]:
    """Return the paper's x and y, in float64 or with `digits`. `n` gives another grid."""
    if digits is None:
        x = np.linspace(-np.pi, np.pi, n)
    else:
        x = Grid(Formula("-pi")(0, digits + 20), mpmath.pi, n).points(digits)
    return x, Formula(FUNCTION)(x, digits)
