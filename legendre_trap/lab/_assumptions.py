"""Find where a formula is not smooth, so that a notebook can say why a prediction fails."""

import mpmath
import numpy as np

from .. import Grid
from .._parameters.python_function import PythonFunction
from .formula import Formula

_ORDER, _DIGITS = 8, 100
_ZOOMS, _JUDGED = 8, 4  # the last few zooms decide
_WINDOW, _FINER = 16, 4  # each takes so many steps, and cuts each of them into so many


def doubts_about_smoothness(f: Formula | PythonFunction, start: float, stop: float) -> list[str]:
    """Return a sentence if f is rough, or cannot be tested; or else none."""
    if not isinstance(f, Formula):
        return [
            "A function from Python has too few digits for our test of smoothness. The trapezoid "
            "rule's error can be predicted from the ends only if the function is smooth."
        ]
    if (x := rough_place(f, start, stop)) is None:
        return []
    share = round((x - start) / (stop - start), 5)
    place = f"x = {start + share * (stop - start):z.3g}"
    if share in (0, 1):
        return [
            f"The function is not smooth at the end {place}, which adds an error that the "
            "Euler–Maclaurin formula does not describe. End corrections leave part of it."
        ]
    return [
        f"The function is not smooth near {place}. Its Legendre series converges "
        "slowly, and no correction at the ends removes the quadrature error there."
    ]


def rough_place(f: Formula, start: float, stop: float) -> float | None:
    """Return an x at which f has fewer than about six derivatives, if there is one.

    We zoom in on the largest eighth difference. For a smooth function it shrinks as the eighth
    power of the step, and we ask for the seventh.
    """
    x, sizes = np.linspace(start, stop, 4096), []
    try:
        y = f(x)
        floor = abs(y).max() / 10 ** (_DIGITS - 10)
        for _ in range(_ZOOMS + 1):
            with mpmath.workdps(_DIGITS):
                differences = abs(np.diff(y, _ORDER))
            sizes.append(differences.max())
            centred = int(differences.argmax()) - (_WINDOW - _ORDER) // 2
            first = min(max(centred, 0), len(x) - _WINDOW - 1)
            x = Grid(x[first], x[first + _WINDOW], _FINER * _WINDOW + 1).points(_DIGITS)
            y = f(x, _DIGITS)
    except ValueError:  # it is infinite or undefined between the samples
        return float(x[len(x) // 2]) if sizes else _first_failure(f, x)
    least_shrinkage = _FINER ** (_JUDGED * (_ORDER - 1))
    smooth = sizes[-1] <= max(floor, sizes[-1 - _JUDGED] / least_shrinkage)
    return None if smooth else float(x[len(x) // 2])


def _first_failure(f: Formula, x: np.ndarray) -> float | None:
    for point in x:
        try:
            f(point)
        except ValueError:
            return float(point)
    return None
