"""How `Coefficients` show themselves: each number to the digits that its error supports."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .._input.angles import likely_unit
from .._input.coverage import Spelling
from .._numeric.arithmetic import Array
from .summary import Parts, supported_digits

_MOST_SIGNALS_SHOWN = 3


def summarise(found: Any, spelling: Spelling, names: Sequence[str] = ()) -> Parts:
    """For `Coefficients`, return the lines above the table, its rows, and the lines below it."""
    c, error, moments, moment_error = (
        values.reshape(len(values), -1)
        for values in (found.legendre, found.error, found.moments, found.moment_error)
    )
    count, (a, b) = c.shape[1], found.domain
    names = names or [str(j) for j in range(min(count, _MOST_SIGNALS_SHOWN))]
    above = [f"Legendre coefficients to degree {len(c) - 1}, on the domain [{a:.15g}, {b:.15g}]"]
    if count > len(names):
        above.append(f"Signals: {count}, of which {len(names)} are shown")
    columns, below = [["k", *map(str, range(len(c)))]], []
    for j, name in enumerate(names):
        whose = f"[{name}]" if found.legendre.ndim > 1 else ""
        above.append(f"Curve{whose}: {np.ravel(found.curve)[j]}")
        columns += _with_errors(f"c_k{whose}", c[:, j], error[:, j])
        columns += _with_errors(f"moment{whose}", moments[:, j], moment_error[:, j])
        below += _cut_off(whose, c[:, j], error[:, j])
    if unit := likely_unit(a, b):
        option = spelling.angle.format(unit)
        above.append(f"If x is an angle in {unit}, pass {option} to expand in its cosine.")
    below += [
        "c_k multiplies P_k(t), where t is x mapped from the domain to [-1, 1].",
        "The moment is c_k / ((2k + 1) c_0).",
        "The error is an estimate: it cannot see a feature between or beyond the samples.",
    ]
    if found.cov is None:
        below.append(f"Without {spelling.sigma}, it takes the noise to be independent.")
    return above, list(map(list, zip(*columns, strict=True))), below


def _with_errors(title: str, values: Array, errors: Array) -> list[list[str]]:
    shown = [title, *map(supported_digits, values, errors)]
    return [shown, ["error", *map(supported_digits, errors, errors)]]


def _cut_off(whose: str, c: Array, error: Array) -> list[str]:
    """Say from which k no coefficient exceeds twice its error. By chance, many exceed it once."""
    first_lost = np.max(np.flatnonzero(abs(c) > 2 * error), initial=-1) + 1
    if first_lost < len(c):
        lines = [
            f"From k = {first_lost} on, c_k{whose} is lost in its error: none is twice as large."
        ]
    else:
        lines = [f"The last c_k{whose} is still above its error, so the series goes on."]
    if abs(c[0]) <= error[0]:
        lines.append(f"Caution: c_0{whose} is within its error of 0, so the moments mean little.")
    return lines
