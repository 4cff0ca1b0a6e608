"""What one might use in place of `coefficients`, for comparisons.

Each rival takes sorted samples on [-1, 1], and yields Legendre coefficients for each of a few
settings. It is credited with its best setting, which a user could not know. It yields nothing on a
grid that it cannot take. A rival that draws a curve is integrated exactly, as our own curves are.
"""

import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import TypeAlias

import numpy as np
from scipy.integrate import simpson
from scipy.interpolate import AAA, CubicSpline, FloaterHormannInterpolator
from scipy.special import roots_legendre

from .. import fit, select_degree
from .._estimators.product_integration import integrals
from .._numeric.arithmetic import Array
from .._numeric.basis import cell_edges, highest_stable_degree, legendre_table

_Estimates: TypeAlias = Iterator[Array]
_MOST_FOR_RATIONAL = 3000  # samples; beyond that, one comparison takes many seconds


def _by_weights(t: Array, weighted: Array, m: int) -> Array:
    return (np.arange(m + 1) + 0.5) * (legendre_table(t, m) @ weighted)


def _of_curve(curve: Callable[[Array], Array], t: Array, m: int) -> Array:
    return integrals([lambda places: curve(places)[:, None]], t, m)[0][:, 0]


def _trapezoid(t: Array, y: Array, m: int) -> _Estimates:
    """The paper's orthonormal estimator, with y centred and not."""
    w = np.diff(cell_edges(t))
    for offset in 0, (y.min() + y.max()) / 2:
        yield _by_weights(t, w * (y - offset), m) + offset * (np.arange(m + 1) == 0)


def _gregory(t: Array, y: Array, m: int) -> _Estimates:
    """Orders 4, 6 and 8, with y centred and not."""
    if m < len(t) and np.allclose(t, np.linspace(-1, 1, len(t)), rtol=0, atol=1e-14):
        for order in 4, 6, 8:
            for centred in True, False:
                yield fit(t, y, m, "gregory", order=order, scale_y=centred).legendre


def _gauss(t: Array, y: Array, m: int) -> _Estimates:
    if np.isclose(np.arccos(t[-1]) * (len(t) + 0.5), 2.405, atol=0.01):  # spares finding the nodes
        nodes, w = roots_legendre(len(t))
        if np.allclose(t, nodes):
            yield _by_weights(t, w * y, m)


def _simpson_in_angle(t: Array, y: Array, m: int) -> _Estimates:
    angles = np.arcsin(t)
    integrands = legendre_table(t, m) * y * np.cos(angles)
    yield (np.arange(m + 1) + 0.5) * simpson(integrands, x=angles)


def _least_squares(t: Array, y: Array, m: int, weighted: bool) -> _Estimates:
    """Degrees m, 2√n and 4√n, and the choice of BIC. The weights are the trapezoid rule's."""
    stable = highest_stable_degree(len(t))
    degrees = {max(m, min(degree, len(t) - 1, 200)) for degree in (m, stable, 2 * stable)}
    degrees.add(select_degree(t, y, min(stable, len(t) // 3, 200)).degree)
    root = np.sqrt(np.diff(cell_edges(t))) if weighted else np.ones(len(t))
    design = (root * legendre_table(t, max(degrees))).T
    for degree in degrees:
        c = np.linalg.lstsq(design[:, : degree + 1], root * y)[0]
        yield np.pad(c, (0, m))[: m + 1]


def _fourier_extension(t: Array, y: Array, m: int) -> _Estimates:
    """Least squares by up to 60 harmonics of period 4. The coarser cut-offs suit noise."""
    frequencies = np.pi / 2 * np.arange(min(len(t) // 2, 60) + 1)

    def waves(places: Array) -> Array:
        phases = np.outer(places, frequencies)
        return np.hstack([np.cos(phases), np.sin(phases)])

    (of_waves,) = integrals([waves], t, m + 100)  # the higher degree makes finer pieces
    for cut_off in 1e-13, 1e-6, 1e-3:
        yield of_waves[: m + 1] @ np.linalg.lstsq(waves(t), y, rcond=cut_off)[0]


def _cubic_spline(t: Array, y: Array, m: int) -> _Estimates:
    """In t, in the angle, and of log y in the angle."""
    yield _of_curve(CubicSpline(t, y), t, m)
    in_angle = CubicSpline(np.arcsin(t), y)
    yield _of_curve(lambda places: in_angle(np.arcsin(places)), t, m)
    if y.min() > 0:
        of_logarithm = CubicSpline(np.arcsin(t), np.log(y))
        yield _of_curve(lambda places: np.exp(of_logarithm(np.arcsin(places))), t, m)


def _floater_hormann(t: Array, y: Array, m: int) -> _Estimates:
    """Rational interpolants that blend polynomials of degree 3 and of degree 8."""
    for d in 3, 8:
        if d < len(t) <= _MOST_FOR_RATIONAL:
            yield _of_curve(FloaterHormannInterpolator(t, y, d=d), t, m)


def _aaa(t: Array, y: Array, m: int) -> _Estimates:
    """Rational approximations of up to 40 terms. The looser tolerances suit noise."""
    if len(t) > _MOST_FOR_RATIONAL:
        return
    for tolerance in 1e-13, 1e-5, 1e-2:
        with suppress(ValueError):  # it can break down where y is constant in places
            yield _of_curve(AAA(t, y, rtol=tolerance, max_terms=min(40, len(t) // 2)), t, m)


RIVALS: dict[str, Callable[[Array, Array, int], _Estimates]] = {
    "trapezoid rule": _trapezoid,
    "Gregory's rule": _gregory,
    "Gauss's rule": _gauss,
    "Simpson's rule in the angle": _simpson_in_angle,
    "least squares": partial(_least_squares, weighted=False),
    "weighted least squares": partial(_least_squares, weighted=True),
    "cubic spline": _cubic_spline,
    "Fourier extension": _fourier_extension,
    "Floater–Hormann": _floater_hormann,
    "AAA": _aaa,
}


def rival_errors(t: Array, y: Array, exact: Array) -> dict[str, float]:
    """Return each rival's largest error in a coefficient. Samples that share a t are averaged."""
    t, place = np.unique(t, return_inverse=True)
    y, errors = np.bincount(place, y) / np.bincount(place), {}
    with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
        for name, rival in RIVALS.items():
            if found := [abs(c - exact).max() for c in rival(t, y, len(exact) - 1)]:
                errors[name] = float(np.fmin.reduce([np.inf, *found]))
    return errors
