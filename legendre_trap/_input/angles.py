"""An x that is a polar angle, whose cosine is the variable of the expansion."""

import numpy as np

from .._numeric.arithmetic import Array
from .._numeric.checks import one_of

HALF_TURNS = {"degrees": 180, "radians": np.pi}


def cosines(angles: Array, unit: str) -> Array:
    half_turn = HALF_TURNS[one_of(unit, "angle", HALF_TURNS)]
    if (widest := abs(angles).max()) > 2.001 * half_turn:
        raise ValueError(
            f"x reaches {widest:g}, which in {unit} is over a full turn; check the unit of the "
            "angle, and which column is x"
        )
    return np.cos(angles * (np.pi / half_turn))


def likely_unit(low: float, high: float) -> str | None:
    """Return the unit in which this range of x is most of a half turn or of a full one, if any."""
    for unit, half_turn in HALF_TURNS.items():
        start, stop = low / half_turn, high / half_turn
        for first, last in (0, 1), (0, 2), (-1, 1):
            if -0.001 <= start - first <= 0.2 and -0.001 <= last - stop <= 0.25:
                return unit
    return None
