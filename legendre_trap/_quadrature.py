"""Legendre coefficients as integrals, by the rectangle, trapezoid and Gregory rules."""

from dataclasses import replace
from fractions import Fraction
from functools import cache
from math import comb

import numpy as np

from ._arithmetic import Array, Number, whole_number
from ._least_squares import factorise
from ._points import Estimate, Points
from ._samples import Samples, even_nodes

MAX_ORDER = 20
# Fitting P_m itself should return a single 1. A coefficient off by more than this is a warning.
MAX_LEAK = 0.15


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
    return list(_corrected(weights, np.array(ends)))


@cache
def _end_corrections(order: int) -> tuple[Fraction, ...]:
    gregory: list[Fraction] = []  # 1/2, 1/12, 1/24, 19/720, ...
    for j in range(order + 1):
        gregory.append(Fraction(1, j + 2) - sum(g / (j + 1 - i) for i, g in enumerate(gregory)))
    return tuple(
        (-1) ** (i + 1) * sum((g * comb(j, i) for j, g in enumerate(gregory)), Fraction())
        for i in range(order + 1)
    )


def _corrected(weights: Array, ends: Array) -> Array:
    weights[: len(ends)] += ends
    weights[-len(ends) :] += ends[::-1]
    return weights


def quadrature(
    samples: Samples, points: Points, method: str, order: int, shift: Number
) -> Estimate:
    """Estimate each coefficient from the rule's sum of (y + shift) P_k."""
    nodes, rule = _rule(samples, points, method, order)
    weights = rule * points.weights
    self_normalised = method in ("rectangle", "trapezoid")
    k = np.arange(points.degree + 1)
    sums, squares = 0, 0
    for piece, table in nodes.tables():
        # The two highest polynomials, one of each parity, go through the rule beside y.
        sums += (np.vstack([nodes.y[piece] + shift, table[-2:]]) * weights[piece]) @ table.T
        if self_normalised:
            squares += (table * table) @ weights[piece]
    norms = np.asarray(squares) if self_normalised else 2 / points.arithmetic.array(2 * k + 1)
    responses = sums / norms
    legendre = responses[0]
    legendre[0] -= shift
    leak = np.max(abs(responses[1:] - np.eye(len(k))[-2:]))
    doubt = (
        f"degree {points.degree} is too high for the {method} rule on these {len(samples.y)} "
        f"points: fitting a Legendre polynomial itself gets a coefficient wrong by "
        f"{float(leak):.2g}; lower the degree or use method='ols'"
    )
    factor = factorise(nodes, rule * weights).triangle.T / norms[:, None]
    return Estimate(legendre, factor, points.rss(legendre), doubt if leak > MAX_LEAK else None)


def _rule(samples: Samples, points: Points, method: str, order: int) -> tuple[Points, Array]:
    """Return the points as the rule places them, and its weight for each sample."""
    if samples.t is None:
        return points, _even_rule(points, len(points.t), len(samples.y), method, order)
    t = samples.t
    if np.all(t[1:] > t[:-1]):
        node, ties = np.arange(len(t)), np.ones(1, int)
    else:
        t, node, ties = np.unique(t, return_inverse=True, return_counts=True)
    if len(t) < 2:
        raise ValueError(f"method {method!r} needs two distinct x; use method='ols'")
    if method.startswith("trapezoid"):
        padded = np.concatenate([t[:1], t, t[-1:]])
        weights = (padded[2:] - padded[:-2]) / 2
    else:
        even = even_nodes(len(t), points.arithmetic)
        drift = np.max(abs(t - even))
        steps_off = float(drift) * (len(t) - 1) / 2
        if steps_off > 0.05:
            raise ValueError(
                f"method {method!r} needs evenly spaced x with no gaps, but one x is "
                f"{steps_off:.2g} steps out of place; use 'trapezoid' or 'ols'"
            )
        weights = _even_rule(points, len(t), len(t), method, order)
        if drift > 4 * points.arithmetic.eps:
            points = replace(points, t=even[node])
    return points, (weights / ties)[node]  # tied samples share their node's weight


def _even_rule(points: Points, count: int, n: int, method: str, order: int) -> Array:
    """Return weights for `count` points, whose first and last few are samples of an n-grid."""
    weights = points.arithmetic.array(np.ones(count))
    if not method.startswith("rectangle"):
        ends = _end_corrections(min(order, n - 1) if method == "gregory" else 0)
        weights = _corrected(weights, points.arithmetic.array(np.array(ends)))
    return weights * 2 / (n - 1)
