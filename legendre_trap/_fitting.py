"""`fit`: check, compress, estimate, and return a `Fit` in the caller's units."""

import warnings
from typing import Any

import numpy as np

from ._arithmetic import AccuracyWarning, Array, arithmetic_for, is_finite, one_of, whole_number
from ._least_squares import forsythe, normal_equations, ols
from ._points import Estimate
from ._problem import Problem, pose
from ._quadrature import MAX_ORDER, quadrature
from ._result import Fit

QUADRATURE = ("rectangle", "rectangle-orthonormal", "trapezoid", "trapezoid-orthonormal", "gregory")
METHODS = (*QUADRATURE, "ols", "forsythe", "normal-equations")


def fit(
    x: Any,
    y: Any,
    degree: int,
    method: str = "ols",
    *,
    digits: int | None = None,
    sigma: Any = None,
    order: int = 6,
    scale_y: bool = True,
    nan_policy: str = "raise",
) -> Fit:
    """Fit y = sum of c_k P_k(t) for k = 0..degree, where t is x mapped to [-1, 1].

    Parameters
    ----------
    x : array_like or Grid
        Numbers or dates, in any order. Dates count as days since the earliest.
    y : array_like
        One real number for each x.
    degree : int
        At most 500, and below the number of distinct x.
    method : str
        How c_k is found. With h the step in t, and trap the trapezoid sum:

        - ``"rectangle"``: sum(y P_k) / sum(P_k^2)
        - ``"rectangle-orthonormal"``: (k + 1/2) h sum(y P_k)
        - ``"trapezoid"``: trap(y P_k) / trap(P_k^2)
        - ``"trapezoid-orthonormal"``: (k + 1/2) trap(y P_k)
        - ``"gregory"``: the last, with end corrections
        - ``"ols"``: least squares in the Legendre basis
        - ``"forsythe"``: least squares by a three-term recurrence
        - ``"normal-equations"``: inv(X'X) X'y in powers of x, which is unstable

        The rectangle methods and Gregory's need even x, to within 5% of a step.
    digits : int, optional
        Work with this many decimal digits (3 to 1000) in place of float64. Fractions, decimal
        strings and mpmath numbers are then read directly, and results are mpmath numbers.
    sigma : array_like or number, optional
        The standard deviation of each y; least squares minimises sum(((y - fit) / sigma)^2).
    order : int
        The highest difference in Gregory's end corrections, 0 to 20.
    scale_y : bool
        Fit y as mapped to [-1, 1], as the paper does. It changes the quadrature estimates,
        which do not reproduce a constant exactly. Results are in the units of y either way.
    nan_policy : {"raise", "omit"}
        What to do about a row with a missing value.

    Returns
    -------
    Fit

    Raises
    ------
    ValueError
        If the input cannot be fitted.

    Warns
    -----
    AccuracyWarning
        If the problem is ill-conditioned, or the degree too high for a quadrature rule.

    Examples
    --------
    >>> parabola = fit([0, 1, 2, 3], [1, 2, 5, 10], degree=2)
    >>> round(parabola(4), 9)
    17.0
    >>> import mpmath
    >>> mean = fit([0, 1, 2], ["0.1", "0.1", "0.2"], degree=0, digits=32)
    >>> mpmath.nstr(mean.powers[0], 30)
    '0.133333333333333333333333333333'
    """
    one_of(method, "method", METHODS)
    order = whole_number(order, "order", 0, MAX_ORDER)
    if sigma is not None and method in QUADRATURE:
        raise ValueError(
            f"method {method!r} cannot honour sigma: its weights are fixed by the spacing of x; "
            "use 'ols' or 'forsythe'"
        )
    arithmetic = arithmetic_for(digits)
    with arithmetic.working():
        # Least squares reproduces a constant exactly, so mapping y would change nothing.
        shifted = scale_y and method not in ("ols", "forsythe")
        problem = pose((x, y, sigma), degree, nan_policy, arithmetic, with_midrange=shifted)
        try:
            estimate = _estimate(problem, method, order)
            if not is_finite(estimate.legendre).all():
                raise np.linalg.LinAlgError("overflow")
        except np.linalg.LinAlgError:
            raise ValueError(
                f"method {method!r} breaks down at degree {degree}: its equations are singular "
                "or overflow at this precision; lower the degree or raise digits"
            ) from None
        result = _as_fit(problem, estimate, method)
    if estimate.doubt:
        warnings.warn(estimate.doubt, AccuracyWarning, stacklevel=2)
    return result


def _estimate(problem: Problem, method: str, order: int) -> Estimate:
    samples, points = problem.samples, problem.points
    if method == "ols":
        return ols(points)
    if method == "forsythe":
        return forsythe(points)
    # The estimators are linear, so of the map of y to [-1, 1] only the shift has any effect.
    shift = (problem.offset - problem.midrange) / problem.unit
    if method == "normal-equations":
        return normal_equations(points, samples.domain, shift)
    return quadrature(samples, points, method, order, shift)


def _as_fit(problem: Problem, estimate: Estimate, method: str) -> Fit:
    samples, points = problem.samples, problem.points
    export, undefined = samples.arithmetic.export, samples.arithmetic.number("nan")

    def restored(coefficients: Array | None) -> Any:
        if coefficients is None:
            return None
        coefficients = coefficients * problem.unit
        coefficients[0] += problem.offset
        return export(coefficients)

    freedom = len(samples.y) - points.degree - 1
    total = points.total_squares()
    noise = (estimate.rss / freedom) ** 0.5 * problem.unit if freedom else undefined
    alike = samples.sigma is None or samples.sigma.max() == problem.sigma
    return Fit(
        method=method,
        digits=samples.arithmetic.digits,
        n=len(samples.y),
        origin=samples.origin,
        domain=(export(samples.domain[0]), export(samples.domain[1])),
        legendre=restored(estimate.legendre),
        monic=restored(estimate.monic),
        rss=export(problem.in_user_units(estimate.rss)),
        r_squared=export(1 - estimate.rss / total if total else undefined),
        _powers=restored(estimate.powers),
        _factor=export(estimate.factor),
        _noise=export(noise),
        _sigma=export(problem.sigma),
        _equal_sigmas=bool(alike),
    )
