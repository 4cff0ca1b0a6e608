"""Cut an interval into panels, on each of which a function is close to a polynomial."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.legendre import Legendre, legvander

from .._numeric.arithmetic import Array
from .._numeric.checks import warn

# Lobatto's rule has a node at each end of a panel, so it sees a feature that touches a cut.
_ORDER = 11
_LAST = Legendre.basis(_ORDER)
_NODES = np.r_[-1, _LAST.deriv().roots(), 1]
_NODES[1:-1] -= _LAST.deriv()(_NODES[1:-1]) / _LAST.deriv(2)(_NODES[1:-1])  # to the last digit
_WEIGHTS = 2 / (_ORDER * (_ORDER + 1) * _LAST(_NODES) ** 2)
_TO_HIGHEST_TERMS = np.linalg.inv(legvander(_NODES, _ORDER))[-2:].T

_PARTS = 8  # into which a rough panel is cut
_MOST_NEW_PANELS = 20_000
_SLACK = 1e4  # how far the errors of all the panels together may exceed the tolerance for one


class Panels(NamedTuple):
    """Lobatto's rule on parts of [-1, 1]. Each array has a row for each panel."""

    t: Array  # the nodes
    terms: Array  # the weighted values, whose sum is the integral
    widths: Array
    sizes: Array  # the integrals of |f|
    errors: Array  # cautious estimates, from the highest terms of each panel's polynomial
    has_gap: Array  # whether f is not finite at some node, where it then counts as 0


def resolve(
    f: Callable[[Any], Any], start: float, stop: float, cuts: Array, tolerance: float
) -> Panels:
    """Cut [-1, 1] at `cuts`, and then wherever f is rough. Warn if its integral stays in doubt.

    The `tolerance` bounds the error of one panel, as a share of the integral of |f|.
    """

    def f_of_t(t: Array) -> Array:
        return _values(f, np.clip(_spread(start, stop, t), start, stop))

    panels, budget = _between(cuts, f_of_t), _MOST_NEW_PANELS
    while True:
        is_rough = panels.has_gap | (panels.errors > tolerance * panels.sizes.sum())
        is_rough &= panels.widths > tolerance
        budget -= _PARTS * int(is_rough.sum())
        if budget < 0 or not is_rough.any():
            break
        rough = panels.t[is_rough]
        cuts = _spread(rough[:, 0], rough[:, -1], np.linspace(-1, 1, _PARTS + 1))
        pairs = zip(panels, _between(cuts, f_of_t), strict=True)
        panels = Panels(*(np.concatenate([old[~is_rough], new]) for old, new in pairs))
    doubt = panels.errors.sum() / (panels.sizes.sum() or 1) + panels.widths[panels.has_gap].sum()
    if doubt > _SLACK * tolerance:
        warn(
            "the reference integral has not converged: its relative error may be "
            f"{doubt:.0e} or more, and errors that are measured against it may be false. The "
            "function may be singular, undefined, noisy or too oscillatory between the samples"
        )
    return panels


def _between(cuts: Array, f: Callable[[Array], Array]) -> Panels:
    """Return the panels between neighbours in each row of `cuts`."""
    t = _spread(cuts[..., :-1].ravel(), cuts[..., 1:].ravel(), _NODES)
    values, widths = f(t.ravel()).reshape(t.shape), np.diff(cuts).ravel()
    has_gap = np.asarray(~np.isfinite(values).all(axis=1))
    values = np.nan_to_num(values, posinf=0, neginf=0)
    terms = np.outer(widths / 2, _WEIGHTS) * values
    errors = widths * abs(values @ _TO_HIGHEST_TERMS).sum(axis=1)
    return Panels(t, terms, widths, abs(terms).sum(axis=1), errors, has_gap)


def _spread(low: Any, high: Any, t: Array) -> Array:
    """Map t from [-1, 1] to each interval from `low` to `high`, with no rounding at the ends."""
    return np.multiply.outer(low, (1 - t) / 2) + np.multiply.outer(high, (1 + t) / 2)


def _values(f: Callable[[Any], Any], x: Array) -> Array:
    """Return f at each x. If f refuses the array, try its parts, and at last one x at a time."""
    with np.errstate(all="ignore"):
        with suppress(Exception):
            return np.asarray(f(x), float).reshape(x.shape)
        if len(x) > _PARTS**2:
            return np.concatenate([_values(f, part) for part in np.array_split(x, _PARTS)])
        return np.array([_one_value(f, place) for place in x.tolist()])


def _one_value(f: Callable[[Any], Any], x: float) -> float:
    try:
        return float(f(x))
    except (ValueError, ArithmeticError):  # as sin(x)/x does at 0
        return np.nan
