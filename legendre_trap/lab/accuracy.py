"""Yardsticks for the notebooks: exact integrals, and counts of correct digits."""

from collections.abc import Callable
from typing import Any

import mpmath
import numpy as np
from numpy.polynomial.legendre import leggauss, legvander

from .. import Fit, fit
from .._numeric.arithmetic import Array
from .._numeric.basis import pieces
from .._numeric.checks import BreakdownError
from .._result.summary import supported_digits
from ._panels import resolve
from .display import quietly

_EVEN_CUTS = np.linspace(-1, 1, 257)  # no two nodes are then over 1/1,800 of the interval apart


def legendre_integrals(
    f: Callable[[Any], Any], start: float, stop: float, degree: int, *, samples: Any = ()
) -> Array:
    """Return (k + 1/2) times the integral of f P_k over t in [-1, 1], to about 13 digits.

    The integration is adaptive, so it copes with a kink or a step, and it warns if it has not
    converged. Its nodes include the x in `samples`, so it sees any pulse that those can see.

    Examples
    --------
    >>> legendre_integrals(abs, -1, 1, degree=2)[::2]
    array([0.5  , 0.625])
    """
    start, stop = float(start), float(stop)
    cuts = np.union1d(_EVEN_CUTS, _cuts(samples, start, stop, 2 * degree + 2))
    panels = resolve(f, start, stop, cuts, tolerance=1e-15)
    t, terms = panels.t.ravel(), panels.terms.ravel()
    integrals = sum(terms[some] @ legvander(t[some], degree) for some in pieces(len(t)))
    return (np.arange(degree + 1) + 0.5) * integrals


def fine_grid(x: Array, degree: int, f: Callable[[Any], Any] | None = None) -> tuple[Array, Array]:
    """Return places between the samples `x`, and weights that give a mean over their interval.

    The interval is cut at the samples, at Chebyshev points, and wherever `f` has a step or a
    narrow peak. Each piece gets Gauss's rule with three nodes.

    Examples
    --------
    >>> places, weights = fine_grid(np.linspace(0, 3, 5), degree=2)
    >>> print(round(weights @ places**2, 12))
    3.0
    """
    cuts = _cuts(x, x[0], x[-1], 4 * degree + 128)
    if f is not None:
        cuts = np.union1d(cuts, resolve(f, x[0], x[-1], cuts, tolerance=1e-7).t[:, 0])
    (nodes, weights), radii = leggauss(3), np.diff(cuts)[:, None] / 2
    t = (cuts[:-1, None] + radii * (1 + nodes)).ravel()
    return np.interp(t, [-1, 1], [x[0], x[-1]]), (radii * weights).ravel() / 2


def _cuts(samples: Any, start: float, stop: float, count: int) -> Array:
    """Return the samples' t, with Chebyshev points, which crowd as a polynomial's waves do."""
    t = np.interp(np.asarray(samples, float), [start, stop], [-1, 1])
    cuts = np.union1d(t, np.cos(np.linspace(0, np.pi, count + 1)))
    # Between two cuts that differ only by rounding, a node would fall on a sample or a pole.
    is_apart = np.diff(cuts, prepend=-np.inf) > 1e-14
    return np.append(cuts[is_apart][:-1], 1)


def _rounding_level(f: Array) -> float:
    """Return a generous root mean square error for a curve through `f` that is exact in doubles."""
    return float(8 * np.finfo(float).eps * abs(f).max() + 1e-12 * np.ptp(f))


def error_ratio(ours: float, theirs: float, f: Array) -> float:
    """Divide two mean squared errors about `f`. Rounding counts as 0, and 0 over 0 as 1."""
    ours, theirs = (error if error > _rounding_level(f) ** 2 else 0 for error in (ours, theirs))
    return float(ours / theirs) if theirs else np.inf if ours else 1.0


def error_floor(scale: float) -> float:
    """Return the least error that can be measured, twelve digits below `scale`.

    Beyond those the yardstick is no longer sure, and the digits depend on the computer.
    """
    return float(10.0 ** (round(np.log10(scale)) - 12))


def readable(error: float, scale: float, figures: int = 2) -> str:
    """Write an error with a few figures, or as a bound if it is below `error_floor(scale)`.

    Examples
    --------
    >>> readable(0.00314, scale=10), readable(3e-14, scale=10)
    ('3.1e-03', '< 1e-11')
    """
    floor = error_floor(scale)
    return f"{error:.{figures - 1}e}" if error >= floor else f"< {floor:.0e}"


def plus_minus(value: float, error: float) -> str:
    """Write a value with its error, if it has one, as far as the second digit of that error.

    Examples
    --------
    >>> plus_minus(0.01222917, 7.4e-6), plus_minus(123456.7, 150), plus_minus(0.01234, 0)
    ('0.0122292 ± 7.4e-06', '1.2346e+05 ± 1.5e+02', '0.0123')
    """
    if not 0 < error < np.inf:
        return f"{value:z.3g}"
    return f"{supported_digits(value, error)} ± {supported_digits(error, error)}"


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
