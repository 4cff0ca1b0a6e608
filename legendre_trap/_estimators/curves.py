"""The curves that may stand for a tabulated function.

A curve is drawn through a column of y for each signal, and can then be called. One that cannot be
drawn raises `LinAlgError`, or gives NaN for the signals that do not suit it, and so drops out.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from .._input.table import Table
from .._numeric.arithmetic import Array
from . import polynomials
from .polynomials import Nodes
from .product_integration import Function, Series
from .propagation import spline_weights

SPLINE_DEGREES = (1, 3, 5, 7)
_MIRRORED = 10


class Curve(NamedTuple):
    name: str
    spline_degree: int  # 0 for a polynomial
    draw: Callable[[Nodes, Array], Function]
    # If the curve is linear in y: the matrix that takes a table's y to its coefficients.
    weights: Callable[[Table, int], Array] | None = None


def _spline(x: Array, y: Array, degree: int) -> Any:
    """Return the not-a-knot spline through the points. Too few of them get a lower degree."""
    from scipy.interpolate import make_interp_spline  # slow to import

    if not np.all(x[:-1] < x[1:]):
        raise np.linalg.LinAlgError("two samples have the same angle, after rounding")
    if len(x) == 1:  # a level line
        x, y = np.r_[x, x + 1], np.r_[y, y]
    possible = max(d for d in SPLINE_DEGREES if d <= degree and d < len(x))
    return make_interp_spline(x, y, possible, check_finite=False)


def _in_t(nodes: Nodes, y: Array, degree: int) -> Function:
    return _spline(nodes.t, y, degree)


def _in_angle(nodes: Nodes, y: Array) -> Function:
    """This spline can follow a square root or a cusp at an end."""
    spline = _spline(np.arcsin(nodes.t), y, 7)
    return lambda t: spline(np.arcsin(t))


def _of_logarithm(nodes: Nodes, y: Array) -> Function:
    """This spline can follow a forward peak on a coarse grid.

    A smooth function of t is symmetric in the angle about each end, so some samples are mirrored.
    """
    angles, rows = np.arcsin(nodes.t), np.arange(len(y))
    first, last = rows[:_MIRRORED], rows[-_MIRRORED:]
    angles, distinct = np.unique(
        np.r_[-np.pi - angles[first], angles, np.pi - angles[last]], return_index=True
    )
    spline = _spline(angles, np.log(y)[np.r_[first, rows, last][distinct]], 5)
    return lambda t: np.exp(spline(np.arcsin(t)))


def _spline_weights(table: Table, degree: int, d: int, variable: Any = np.asarray) -> Array:
    return spline_weights(table, degree, _spline(variable(table.t), table.t, d), variable)


def _stable_weights(table: Table, degree: int) -> Array:
    return Series(polynomials.stable_weights(Nodes(table.t))).to_degree(degree)


def _interpolating_weights(table: Table, degree: int) -> Array:
    return polynomials.interpolating_weights(Nodes(table.t), degree)


SPLINES = {
    d: Curve(f"spline of degree {d}", d, partial(_in_t, degree=d), partial(_spline_weights, d=d))
    for d in SPLINE_DEGREES
}
IN_ANGLE = Curve(
    "spline of degree 7 in the angle",
    7,
    _in_angle,
    partial(_spline_weights, d=7, variable=np.arcsin),
)
OF_LOGARITHM = Curve("spline of degree 5 of log y in the angle", 5, _of_logarithm)
INTERPOLATING = Curve(
    "interpolating polynomial", 0, polynomials.interpolating, _interpolating_weights
)
STABLE = Curve(
    "polynomial of the highest stable degree", 0, polynomials.of_stable_degree, _stable_weights
)
VALIDATED = Curve("polynomial of cross-validated degree", 0, polynomials.of_validated_degree)


def curves_for(table: Table, degree: int) -> tuple[list[Curve], list[Curve]]:
    """Return the curves to try first, and those to try if one of them might do better."""
    t, n = table.t, len(table.t)
    splines = [curve for d, curve in SPLINES.items() if d < n]
    first, further = splines[:3], splines[3:]
    if table.bins or abs(t).max() > 1 or n < 4:
        return first, further
    if n > IN_ANGLE.spline_degree:
        further.append(IN_ANGLE)
    if np.any(table.y.min(axis=0) > 0):
        further.append(OF_LOGARITHM)
    if n <= polynomials.MOST_NODES_FITTED:
        further.append(VALIDATED)
        if n <= polynomials.MOST_NODES_INTERPOLATED and polynomials.are_even_in_angle(t):
            first.append(INTERPOLATING)
        # A polynomial that stops short of the degree would give its last c_k no variance.
        elif not table.known or polynomials.stable_degree(Nodes(t)) >= degree:
            further.append(STABLE)
    return first, [curve for curve in further if curve.weights or not table.known]
