"""The weights w_i of the rectangle, trapezoid and Gregory rules on [-1, 1]."""

from fractions import Fraction
from functools import cache
from math import comb

import numpy as np

from .._input.evenness import is_rounding
from .._input.grid import even_nodes
from .._input.samples import Samples
from .._numeric.arithmetic import Array
from .._numeric.checks import whole_number
from .._sums.sums import Rule

MAX_ORDER = 20
_FOR_UNEVEN_X = "use 'trapezoid' or 'ols'"


def rectangle(samples: Samples) -> Rule:
    """w_i = h."""
    return _even_rule(samples, None, "the rectangle rule")


def trapezoid(samples: Samples) -> Rule:
    """w_i = (t_{i+1} - t_{i-1}) / 2, which on an even grid is h (1/2, 1, ..., 1, 1/2)."""
    if samples.even_ends:
        return gregory(samples, order=0)
    t, node, ties = _nodes(samples)
    padded = np.concatenate([t[:1], t, t[-1:]])
    return Rule(((padded[2:] - padded[:-2]) / 2 / ties)[node])


def gregory(samples: Samples, order: int) -> Rule:
    """Sum an integrand g as h Σ g_i, less h (G_0 g_1 - G_1 Δg_1 + G_2 Δ²g_1 - ...) at each end."""
    return _even_rule(samples, order, "method 'gregory'")


def gregory_weights(n: int, order: int = 6) -> list[Fraction]:
    """Return the exact weights of Gregory's rule on `n` points a unit step apart.

    The rule corrects the trapezoid rule (order 0) with differences up to `order` at each end.
    n points have no differences beyond order n - 1, so a higher order is cut to that.

    Examples
    --------
    >>> print(*gregory_weights(7, order=2))
    3/8 7/6 23/24 1 23/24 7/6 3/8
    """
    weights = np.full(whole_number(n, "n", 2, 10**7), Fraction(1))
    ends = _end_corrections(min(whole_number(order, "order", 0, MAX_ORDER), n - 1))
    return list(Rule(1, np.array(ends)).corrected(weights))


@cache
def _end_corrections(order: int) -> tuple[Fraction, ...]:
    """Return what to add to each of the first order + 1 weights, in units of h."""
    G: list[Fraction] = []  # Gregory's coefficients: 1/2, 1/12, 1/24, 19/720, ...
    for j in range(order + 1):
        G.append(Fraction(1, j + 2) - sum(G[i] / (j + 1 - i) for i in range(j)))
    return tuple(
        -sum((G[j] * (-1) ** i * comb(j, i) for j in range(i, order + 1)), Fraction())
        for i in range(order + 1)
    )


def _even_rule(samples: Samples, order: int | None, name: str) -> Rule:
    """Return Gregory's rule or, if `order` is None, equal weights.

    Each x is taken to be at its place in an even grid.
    """
    arithmetic = samples.arithmetic

    def on_grid(n: int) -> Rule:
        ends = () if order is None else _end_corrections(min(order, n - 1))
        return Rule(arithmetic.number(2) / (n - 1), arithmetic.array(np.array(ends)))

    if samples.even_ends:
        return on_grid(samples.n)
    t, node, ties = _nodes(samples)
    even = places_on_grid(t, samples, name, _FOR_UNEVEN_X)
    if order:
        _require_no_more_than_rounding(samples, float(np.max(abs(t - even))), name)
    weights = on_grid(len(t)).corrected(0 * even + 1) / ties
    is_moved = np.max(abs(t - even)) > 4 * arithmetic.eps
    return Rule(weights[node], nodes=even[node] if is_moved else None)


def places_on_grid(t: Array, samples: Samples, name: str, remedy: str) -> Array:
    """Return the even grid for these sorted, distinct t. Refuse one that is 5% of a step off."""
    even = even_nodes(len(t), samples.arithmetic)
    if (steps_off := float(np.max(abs(t - even))) * (len(t) - 1) / 2) > 0.05:
        raise ValueError(
            f"{name} needs evenly spaced x with no gaps, but {samples.whose}one x is "
            f"{steps_off:.2g} steps out of place; {remedy}"
        )
    return even


def _require_no_more_than_rounding(samples: Samples, offset: float, name: str) -> None:
    """End corrections gain nothing if an x is really out of place, here by `offset` in t."""
    x = np.asarray(samples.x, float)
    shift, of_digits = offset * np.ptp(x) / 2, 4 * samples.arithmetic.eps * abs(x).max()
    if shift > of_digits and not is_rounding(x, shift):
        raise ValueError(
            f"{name} needs evenly spaced x, but {samples.whose}one x is out of place by more than "
            f"the rounding of its digits; {_FOR_UNEVEN_X}"
        )


def _nodes(samples: Samples) -> tuple[Array, Array, Array]:
    """Return the distinct t, the one that each sample has, and how many share each one's weight."""
    t = samples.t()
    if np.all(t[1:] > t[:-1]):
        node, ties = np.arange(len(t)), np.ones(1, int)
    else:
        t, node, ties = np.unique(t, return_inverse=True, return_counts=True)
    if len(t) < 2:
        raise ValueError("a quadrature rule needs two distinct x; use method='ols'")
    return t, node, ties
