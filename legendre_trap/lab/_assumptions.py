"""Find where a formula is not smooth, so that a notebook can say why a prediction fails."""

import mpmath
import numpy as np

from .. import Grid
from .formula import Formula

_ORDER, _DIGITS, _ZOOMS = 8, 100, 8


def rough_place(f: Formula, start: float, stop: float) -> float | None:
    """Return an x at which f has fewer than about six derivatives, if there is one.

    We zoom in on the largest eighth difference. For a smooth function it shrinks as the eighth
    power of the step.
    """
    x, sizes = np.linspace(start, stop, 4096), []
    try:
        y = f(x)
        floor = abs(y).max() / 10 ** (_DIGITS - 10)
        for _ in range(_ZOOMS + 1):
            with mpmath.workdps(_DIGITS):
                differences = abs(np.diff(y, _ORDER))
            sizes.append(differences.max())
            first = min(max(int(differences.argmax()) - 4, 0), len(x) - 17)
            x = Grid(x[first], x[first + 16], 65).points(_DIGITS)  # a quarter of the step
            y = f(x, _DIGITS)
    except ValueError:  # it is infinite or undefined between the samples
        return float(x[len(x) // 2]) if sizes else _first_failure(f, x)
    smooth = sizes[-1] <= max(floor, sizes[-5] / 4 ** (4 * 7))
    return None if smooth else float(x[len(x) // 2])


def _first_failure(f: Formula, x: np.ndarray) -> float | None:
    for point in x:
        try:
            f(point)
        except ValueError:
            return float(point)
    return None
