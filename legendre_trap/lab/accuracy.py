"""Yardsticks for the notebooks: exact integrals, and counts of correct digits."""

from collections.abc import Callable
from typing import Any

import mpmath
import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy.integrate import quad_vec
from scipy.special import eval_legendre

from .. import Fit, fit
from .._numeric.arithmetic import Array
from .._numeric.checks import BreakdownError
from .display import quietly


def legendre_integrals(f: Callable[[float], Any], start: float, stop: float, degree: int) -> Array:
    """Return (k + 1/2) times the integral of f P_k over t in [-1, 1], to about 13 digits.

    The integration is adaptive, so it copes with a kink or a step.

    Examples
    --------
    >>> legendre_integrals(abs, -1, 1, degree=2)[::2]
    array([0.5  , 0.625])
    """
    k = np.arange(degree + 1)

    def integrand(t: float) -> Array:
        x = (start + stop) / 2 + (stop - start) / 2 * t
        return f(x) * eval_legendre(k, t)

    integrals = quad_vec(integrand, -1, 1, epsrel=1e-13, norm="max", limit=200, points=[0])[0]
    return np.asarray((k + 0.5) * integrals)


def fine_grid(x: Array, degree: int) -> tuple[Array, Array]:
    """Return places between the samples `x`, and weights that give a mean over their interval.

    The interval is cut at the samples, and at Chebyshev points, which crowd toward the ends as the
    waves of a polynomial do. Each piece gets Gauss's rule with three nodes.

    Examples
    --------
    >>> places, weights = fine_grid(np.linspace(0, 3, 5), degree=2)
    >>> print(round(weights @ places**2, 12))
    3.0
    """
    angles = np.linspace(0, np.pi, 4 * degree + 129)[1:-1]
    cuts = np.union1d(x, x[0] + (x[-1] - x[0]) * np.sin(angles / 2) ** 2)
    (nodes, weights), radii = leggauss(3), np.diff(cuts)[:, None] / 2
    return (cuts[:-1, None] + radii * (1 + nodes)).ravel(), (radii * weights).ravel() / np.ptp(x)


def _rounding_level(f: Array) -> float:
    """Return a generous root mean square error for a curve through `f` that is exact in doubles."""
    return float(8 * np.finfo(float).eps * abs(f).max() + 1e-12 * np.ptp(f))


def error_ratio(ours: float, theirs: float, f: Array) -> float:
    """Divide two mean squared errors about `f`. Rounding counts as 0, and 0 over 0 as 1."""
    ours, theirs = (error if error > _rounding_level(f) ** 2 else 0 for error in (ours, theirs))
    return float(ours / theirs) if theirs else np.inf if ours else 1.0


def readable(error: float, scale: float, figures: int = 2) -> str:
    """Write an error with a few figures, or as a bound if it is below twelve digits of `scale`.

    Beyond those the yardstick is no longer sure, and the digits depend on the computer.

    Examples
    --------
    >>> readable(0.00314, scale=10), readable(3e-14, scale=10)
    ('3.1e-03', '< 1e-11')
    """
    floor = 10.0 ** (round(np.log10(scale)) - 12)
    return f"{error:.{figures - 1}e}" if error >= floor else f"< {floor:.0e}"


def correct_digits(values: Any, truth: Any, scale: Any = None) -> Array:
    """Return -log10(|values - truth| / scale), from 0 up, and inf for an exact match.

    By default `scale` is |truth|, which then must not be 0.

    Examples
    --------
    >>> correct_digits([3.1416, 7], [np.pi, 1]).round(1)
    array([5.6, 0. ])
    """
    truth = np.asarray(truth, dtype=object)
    scale = abs(truth) if scale is None else scale
    errors = abs(np.asarray(values, dtype=object) - truth) / scale
    return np.array([max(0.0, -float(mpmath.log10(error))) for error in errors])


def significant(reference: Fit) -> Array:
    """Return each k whose coefficient of x^k in a precise fit is not a rounded zero.

    On the domain, its term must show within the first half of the digits of the largest term.
    """
    reach = max(map(abs, reference.domain))
    terms = abs(reference.powers) * reach ** np.arange(reference.degree + 1)
    return np.flatnonzero(terms > max(terms) / 10 ** ((reference.digits or 16) // 2))


def attempt(*arguments: Any, **options: Any) -> Fit | None:
    """Call `fit` without its warnings. Return None if the method breaks down altogether."""
    try:
        with quietly():
            return fit(*arguments, **options)
    except BreakdownError:
        return None
