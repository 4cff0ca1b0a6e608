"""Refuse a table that leaves too much of its domain bare, with advice that its user can follow."""

from typing import NamedTuple

import numpy as np

from .._numeric.arithmetic import Array
from .angles import HALF_TURNS, likely_unit

_MOST_BARE = 0.2  # of t at one end, which is a tenth of the domain; unless that is within one step
_ONE_STEP = 1.001  # with room for x that were rounded


class Spelling(NamedTuple):
    """How a message writes each option: for Python, or for the command."""

    even: str = "even=True"
    sigma: str = "sigma"
    angle: str = 'angle="{}"'
    domain: str = "domain=({:.15g}, {:.15g})"
    fit: str = "lt.fit with {}"
    fit_by_angle: str = "lt.fit on the cosines, with domain=(-1, 1)"


class Reach(NamedTuple):
    """How far the caller's x run, and in which unit if they are angles."""

    low: float
    high: float
    angle: str | None
    domain: tuple[float, float]
    whose: str


class BareEndError(ValueError):
    """The samples stop so far short of an end that they do not determine the coefficients."""

    def __init__(self, reach: Reach, is_half: bool) -> None:
        super().__init__(reach, is_half)
        self.reach, self.is_half = reach, is_half

    def __str__(self) -> str:
        return self.described(Spelling())

    def described(self, spelling: Spelling) -> str:
        low, high, angle, (a, b), whose = self.reach
        whole = f"polar angles from 0 to {HALF_TURNS[angle]:g}" if angle else f"{a:g} to {b:g}"
        lines = [
            f"{whose}x runs only from {low:.6g} to {high:.6g}, but the coefficients are integrals "
            f"over the domain, {whole}, so these samples do not determine them"
        ]
        unit = likely_unit(low, high)
        if angle and unit not in (None, angle):
            return f"{lines[0]}. If x is in {unit}, pass {spelling.angle.format(unit)}"
        if self.is_half:
            lines.append(f"If the function is even about the middle, pass {spelling.even}")
        if self.is_half and angle:
            lines.append("A latitude is no polar angle: subtract it from a right angle first")
        fit = spelling.fit.format(spelling.domain.format(a, b))
        model = spelling.fit_by_angle.format(angle) if angle else fit
        lines.append(f"For a model of a few terms, use least squares: {model}")
        if not angle:
            shorter = spelling.domain.format(low, high)
            lines.append(f"For a different series, on the range of x alone, pass {shorter}")
        return ". ".join(lines)


def check_coverage(t: Array, reach: Reach) -> None:
    """Refuse sorted t that leave over a step, and over a tenth of the domain, bare at an end."""
    bare, steps = np.array([t[0] + 1, 1 - t[-1]]), np.diff(t)[[0, -1]]
    is_short = (bare > _MOST_BARE) & (bare > _ONE_STEP * steps)
    if is_short.any():
        raise BareEndError(reach, is_half=is_short.sum() == 1 and 0.7 < bare.max() < 1.3)
