"""The weighted Legendre design as QR, without Q: from the Gram matrix where that is safe."""

from dataclasses import dataclass, replace

import numpy as np

from .._numeric.arithmetic import Array, Number
from .sums import Sums

_PILOT = 2000  # samples in the fit that gives a long one its start


@dataclass(frozen=True)
class Factors:
    """Any polynomial c has RSS = least + |R (c - start) - projections|^2, for each signal."""

    triangle: Array  # R
    inverse: Array | None  # of R, if it is known to be harmless
    start: Array
    projections: Array  # Q' times the residuals of `start`
    least: Array
    eps: Number

    def misfit(self, legendre: Array) -> Array:
        """Return Q' times the residuals of a polynomial."""
        return self.projections + (self.start - legendre) @ self.triangle.T

    def solution(self) -> Array:
        assert self.inverse is not None
        return self.start + self.projections @ self.inverse.T

    def rss(self, legendre: Array) -> Array:
        return self.least + _squares(self.misfit(legendre))

    def total_squares(self) -> Array:
        """Return the RSS of the best constant, or 0 where y varies only by rounding."""
        shares = self.projections + self.start @ self.triangle.T
        total = self.least + _squares(shares[:, 1:])
        return total * (total > (16 * self.eps * shares[:, 0]) ** 2)


def _squares(rows: Array) -> Array:
    return (rows * rows).sum(axis=1)


def factorise(sums: Sums) -> Factors:
    """Solve the normal equations for the residuals of a good start, which wins back their loss."""
    arithmetic, start = sums.arithmetic, None
    # An RSS found by subtraction keeps 12 digits of a double, if it is this share of the squares.
    share = 1e-4 if arithmetic.digits is None else 0.5
    if few := pilot(sums):
        start = few.solution()
        if np.all(few.least > 2 * share * few.rss(0 * start)):
            start = 0 * start  # y is noisy enough to serve as its own residual
        projections, squares, gram = sums.sweep(start, with_gram=True)
    else:
        gram = sums.gram
    try:
        triangle = arithmetic.cholesky(gram)
        inverse = arithmetic.inverse(triangle)
    except np.linalg.LinAlgError:
        return _by_qr(sums)
    number = condition(inverse, gram[0, 0])
    if not number < arithmetic.eps**-0.2:  # the Gram matrix squares it
        return _by_qr(sums)
    is_clustered = number**2 > 2 * (2 * sums.degree + 1)  # even x give half of this
    if start is None:
        start = sums.projections @ inverse @ inverse.T
        projections, squares, _ = sums.sweep(start, with_gram=False)
    elif is_clustered or not np.all(_squares(projections @ inverse) <= (1 - share) * squares):
        # This step is too long to be accurate, but it gives a better start.
        start = start + projections @ inverse @ inverse.T
        projections, squares, _ = sums.sweep(start, with_gram=False)
    step = projections @ inverse
    least = np.maximum(squares - _squares(step), 0 * squares)
    return Factors(triangle, inverse, start, step, least, arithmetic.eps)


def pilot(sums: Sums) -> Factors | None:
    """Fit a thin selection of many points, if it can be done safely."""
    if sums.count < 10 * _PILOT:
        return None
    # An odd stride is less likely to keep step with a pattern in x.
    few = factorise(sums.on(sums.read(slice(None, None, sums.count // _PILOT | 1))))
    return None if few.inverse is None else few


def condition(inverse: Array, total_weight: Number) -> Number:
    """Estimate the design's condition number: |P_k| <= 1 leaves only the inverse to measure."""
    return (_squares(inverse).max() * total_weight) ** 0.5


def gram_root(sums: Sums) -> Array:
    """Return an R with R'R = `sums.gram`."""
    try:
        return sums.arithmetic.cholesky(sums.gram)
    except np.linalg.LinAlgError:
        return _by_qr(sums).triangle


def _by_qr(sums: Sums) -> Factors:
    arithmetic, size = sums.arithmetic, sums.degree + 1
    triangle = arithmetic.array(np.zeros((size, size)))
    start = arithmetic.array(np.zeros((len(sums.offset), size)))
    factors = Factors(triangle, None, start, start, start[:, 0] + sums.hidden_rss, arithmetic.eps)
    for table, y, weights in sums.walk(tables=True):
        root = 1 if weights is None else weights**0.5
        design = np.hstack([table.rows * root, factors.triangle.T])
        sides = np.hstack([y * root, factors.projections])
        triangle, projections, left = arithmetic.qr(design.T, sides.T)
        least = factors.least + left
        factors = replace(factors, triangle=triangle, projections=projections.T, least=least)
    return factors
