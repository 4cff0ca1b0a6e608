"""Three routes to the least-squares polynomial: two sound ones, and the textbook formula."""

from typing import NamedTuple

import numpy as np

from ._arithmetic import Array, Number, is_finite
from ._basis import Domain, centre_and_radius, complete_gram, from_powers, ladder, pieces, times_t
from ._points import Estimate, Points


class Factors(NamedTuple):
    """The weighted Legendre design as QR, without Q."""

    triangle: Array  # R
    inverse: Array  # its columns are the Legendre series of the orthonormal polynomials
    projections: Array  # Q'y
    from_gram: bool


def factorise(points: Points, weights: Array) -> Factors:
    arithmetic, size = points.arithmetic, points.degree + 1
    products, moments = _normal_sums(points, weights)
    try:
        triangle = arithmetic.cholesky(products)
        inverse = arithmetic.inverse(triangle)
        # The Gram matrix squares the condition number, so it is kept only where that is harmless.
        if _condition(inverse, weights) < arithmetic.eps**-0.2:
            return Factors(triangle, inverse, moments @ inverse, True)
    except np.linalg.LinAlgError:
        pass
    triangle = arithmetic.array(np.zeros((size + 1, size + 1)))
    for piece, table in points.tables():
        rows = np.vstack([table, points.y[piece]]) * weights[piece] ** 0.5
        triangle = arithmetic.qr_triangle(np.hstack([rows, triangle.T]).T)
    square = triangle[:size, :size]
    return Factors(square, arithmetic.inverse(square), triangle[:size, size], False)


def _normal_sums(points: Points, weights: Array) -> tuple[Array, Array]:
    """Return the sums of w P_j P_k and of w y P_k."""
    sums = 0
    for piece, table in points.tables():
        w = weights[piece]
        if len(weights) < 2000 and table.dtype == float:  # small enough for BLAS to do it outright
            return (table * w) @ table.T, table @ (w * points.y)
        sums += table @ np.transpose([w, w * table[-1], w * points.y[piece]])
    first, last, moments = np.transpose(sums)
    return complete_gram(first, last), moments


def refine(points: Points, factors: Factors) -> tuple[Array, Number]:
    """Return Q'y and the RSS. The pass that finds the RSS wins back what the Gram matrix lost."""
    legendre = factors.inverse @ factors.projections
    if not factors.from_gram:
        return factors.projections, points.rss(legendre)
    rss, moments = 0, 0
    for piece, table in points.tables():
        residual = points.y[piece] - legendre @ table
        weighted = points.weights[piece] * residual
        rss += weighted @ residual
        moments += table @ weighted
    step = moments @ factors.inverse
    return factors.projections + step, max(rss - step @ step, 0 * rss) + points.hidden_rss


def ols(points: Points) -> Estimate:
    """Least squares in the Legendre basis."""
    factors = factorise(points, points.weights)
    projections, rss = refine(points, factors)
    return Estimate(
        factors.inverse @ projections, factors.inverse, rss, _doubt(points, factors.inverse)
    )


def forsythe(points: Points) -> Estimate:
    """Least squares in the polynomials that are orthogonal on the points themselves.

    They are kept at unit length, since the monic ones underflow at high degree. Each is held
    twice: as weighted values at the points, and as a Legendre series.
    """
    size, root = points.degree + 1, points.weights**0.5
    series = points.arithmetic.array(np.zeros((size, size)))
    projections, lengths = series[0].copy(), series[0].copy()
    residual, values, before = root * points.y, root.copy(), 0 * root
    up, down = ladder(series[0])
    terms, terms_before = series[0] + np.eye(size)[0], series[0].copy()
    for k in range(size):
        lengths[k] = length = values.dot(values) ** 0.5
        values /= length
        series[k] = terms = terms / length
        projections[k] = share = values.dot(
            residual
        )  # the running residual is more accurate than y
        residual -= share * values
        following = points.t * values - length * before
        shift = following.dot(values)
        values, before = following - shift * values, values
        terms, terms_before = (
            times_t(terms, up, down) - shift * terms - length * terms_before,
            terms,
        )
    monic = projections / np.cumprod(lengths)
    legendre = projections @ series
    return Estimate(legendre, series.T, points.rss(legendre), _doubt(points, series.T), monic)


def normal_equations(points: Points, domain: Domain, shift: Number) -> Estimate:
    """inv(X'X) X'y in powers of x, as textbooks write it. It is here to be seen failing."""
    arithmetic = points.arithmetic
    centre, radius = centre_and_radius(domain)
    sums, moments = 0, 0
    for piece in pieces(len(points.t)):
        x = centre + radius * points.t[piece]
        design = np.vander(x, 2 * points.degree + 1, increasing=True)
        sums += points.weights[piece] @ design
        weighted = points.weights[piece] * (points.y[piece] + shift)
        moments += weighted @ design[:, : points.degree + 1]
    k = np.arange(points.degree + 1)
    products = np.asarray(sums)[k[:, None] + k]  # X'X holds the sum of x^(j+k)
    inverse = arithmetic.inverse(products)
    powers = inverse @ moments
    if not is_finite(powers).all():
        raise np.linalg.LinAlgError("overflow")
    powers[0] -= shift
    legendre = np.array([arithmetic.number(term) for term in from_powers(powers, domain)])
    scales = np.outer(np.diag(products) ** 0.5, np.diag(products) ** 0.5)
    condition = np.max(abs(products / scales).sum(0)) * np.max(abs(inverse * scales).sum(0))
    doubt = _ill_conditioned(points, condition, "use method='ols'")
    factor = factorise(points, points.weights).inverse
    return Estimate(legendre, factor, points.rss(legendre), doubt, powers=powers)


def _condition(inverse: Array, weights: Array) -> Number:
    """Estimate the design's condition number: |P_k| <= 1 leaves only the inverse to measure."""
    return (np.max(np.sum(inverse**2, axis=1)) * np.sum(weights)) ** 0.5


def _doubt(points: Points, inverse: Array) -> str | None:
    return _ill_conditioned(points, _condition(inverse, points.weights), "lower the degree")


def _ill_conditioned(points: Points, condition: Number, remedy: str) -> str | None:
    if condition < points.arithmetic.eps**-0.5:
        return None
    return (
        f"the problem is ill-conditioned at degree {points.degree} (condition number about "
        f"{float(condition):.0e}), so half of the digits or more may be wrong; "
        f"{remedy}, or raise digits"
    )
