"""Read a curve backwards: the x at which it, and its prediction band, reach a given y."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from .._input.columns import numbers_in
from .._numeric.arithmetic import Array, Number, is_finite
from .._numeric.checks import AccuracyWarning
from .curve import Curve

# Distances, in radii of the domain, at which to look for the edge of the band.
_OUTWARDS = np.r_[np.linspace(0, 2, 1001), np.geomspace(2, 1e4, 100)]


def invert(curve: Curve, y: Any, level: float, sigma: Any) -> tuple[Number, Number, Number]:
    arithmetic, series = curve._arithmetic, curve._series
    reading = numbers_in(y, "y", arithmetic)
    if reading.ndim or not is_finite(reading):
        raise ValueError(f"y must be one finite number, not {y!r}")
    y, margin, own = reading[()], curve._margin(level), curve._relative_sigma(sigma, ())
    if own != 1 and curve._equal_sigmas and curve._sigma == 1 and not curve._known_sigma:
        doubt = (
            "this fit gave each y a sigma of 1, so sigma here counts as a multiple of their "
            "scatter, and not in the units of y; leave it out, or pass sigma to fit as well"
        )
        warnings.warn(doubt, AccuracyWarning, stacklevel=3)
    x = _only_solution(curve, y)
    if margin != margin:  # no residuals, so no band
        return x, margin, margin

    def excess(places: Any) -> Any:
        """Positive where the band does not hold y."""
        values, spread = curve._with_spread(series, places)
        return abs(values - y) - margin * (spread**2 + own**2) ** 0.5

    edges = []
    for sign in (-1, 1):
        places = x + sign * curve._radius * arithmetic.array(_OUTWARDS[1:])
        outside = excess(places) > 0
        first = int(outside.argmax())
        within_domain = (curve._ends[0] <= places) & (places <= curve._ends[1])
        if not outside.any() or (within_domain & ~outside)[first:].any():
            raise ValueError(
                f"the curve reaches y = {float(y):g} at x = {float(x):g}, but is too flat for its "
                "noise: the prediction band holds that y over no single bounded interval"
            )
        edges.append(_bisect(excess, places[first - 1] if first else x, places[first], curve))
    return x, edges[0], edges[1]


def _only_solution(curve: Curve, y: Number) -> Number:
    """Between its turning points the curve is monotone, so each piece holds at most one."""
    legendre, (low, high) = curve._series[:, 0], curve._ends

    def gap(places: Any) -> Any:
        return curve._evaluate(legendre, places) - y

    turns = set(np.real(curve.to_numpy().deriv().roots()).tolist())
    knots = curve._arithmetic.array([low, *sorted(x for x in turns if low < x < high), high])
    gaps: Array = gap(knots)
    signs = np.sign(gaps.astype(float)) * (
        abs(gaps) > 8 * curve._arithmetic.eps * sum(abs(legendre))
    )
    found = list(knots[signs == 0])
    for i in np.flatnonzero(signs[:-1] * signs[1:] < 0):
        below, above = knots[i : i + 2][:: int(signs[i + 1])]
        found.append(_bisect(gap, below, above, curve))
    where = f"in its domain, {float(low):g} to {float(high):g}"
    if not found:
        least, most = (float(value + y) for value in (gaps.min(), gaps.max()))
        raise ValueError(
            f"there is no solution: the curve does not reach y = {float(y):g} {where}, "
            f"where it runs from {least:g} to {most:g}; to look further, fit with a wider domain"
        )
    if len(found) > 1:
        raise ValueError(
            f"there are several solutions: the curve reaches y = {float(y):g} {where}, at x = "
            f"{', '.join(f'{float(x):g}' for x in sorted(found))}; fit with a narrower domain"
        )
    return found[0]


def _bisect(f: Callable[[Any], Any], below: Number, above: Number, curve: Curve) -> Number:
    """Find where f turns positive. scipy's solvers would do so only in doubles."""
    for _ in range(curve._arithmetic.bits + 8):
        middle = below / 2 + above / 2
        below, above = (below, middle) if f(middle) > 0 else (middle, above)
    return below / 2 + above / 2
