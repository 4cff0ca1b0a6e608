"""`Fit`: a fitted polynomial, its coefficients and its uncertainty."""

import warnings
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from . import _storage, _summary
from ._arithmetic import (
    AccuracyWarning,
    Arithmetic,
    Array,
    Number,
    arithmetic_for,
    exact,
    is_finite,
    one_of,
)
from ._basis import (
    Domain,
    centre_and_radius,
    expansions,
    legendre_table,
    pieces,
    to_powers,
    to_unit,
)
from ._columns import as_column, days_since
from ._samples import Grid
from ._student import student_quantile


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Fit:
    """A fitted polynomial, as `legendre_trap.fit` returns it. Call it to evaluate it.

    Attributes
    ----------
    method, digits
        As passed to `fit`.
    n : int
        The number of rows used.
    domain : tuple
        The least and greatest x, which t = -1 and t = 1 stand for.
    origin : numpy.datetime64 or None
        Where x were dates, the moment from which days are counted.
    legendre : ndarray
        Coefficients of P_k(t).
    monic : ndarray or None
        For ``"forsythe"``, coefficients of its own monic orthogonal polynomials in t.
    rss, r_squared
        The residual sum of squares and R squared, both weighted if `sigma` was given.
    """

    method: str
    digits: int | None
    n: int
    origin: np.datetime64 | None
    domain: Domain
    legendre: Array
    monic: Array | None
    rss: Number
    r_squared: Number
    _powers: Array | None  # only where the method itself works in powers
    _factor: Array  # the covariance of `legendre` is _noise^2 _factor _factor'
    _noise: Number  # the estimated scatter of a y whose stated sigma is _sigma
    _sigma: Number
    _equal_sigmas: bool

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    @property
    def degree(self) -> int:
        return len(self.legendre) - 1

    def __call__(self, x: Any) -> Any:
        """Return the polynomial's values, in the shape of `x`."""
        with self._arithmetic.working():
            return self._arithmetic.export(self._evaluate(x, with_variance=False)[0])

    @property
    def powers(self) -> Array:
        """Coefficients of 1, x, x^2, ..., converted exactly and rounded once.

        Warns with `AccuracyWarning` if, so rounded, they cannot reproduce the fit.
        """
        powers, faithful = self._rounded_powers
        if not faithful:
            warnings.warn(_summary.powers_doubt(self.digits), AccuracyWarning, stacklevel=2)
        return powers

    def to_numpy(self) -> np.polynomial.Legendre:
        """Return the polynomial in doubles, for numpy's derivatives, integrals and roots."""
        domain = [float(end) for end in self.domain]
        return np.polynomial.Legendre(self.legendre.astype(float), domain=domain)

    def cov(self, basis: str = "legendre") -> Array:
        """Return the covariance of the coefficients in `basis`, "legendre" or "powers".

        The noise level is estimated by RSS / (n - degree - 1), so `sigma` counts only in
        proportion, and the result is NaN where n = degree + 1. A quadrature method has its own
        covariance, which does not include its bias.
        """
        with self._arithmetic.working():
            factor, scales = self._factor_in(basis)
            return np.asarray(self._arithmetic.export(factor @ factor.T * np.outer(scales, scales)))

    def stderr(self, basis: str = "legendre") -> Array:
        """Return the standard errors of the coefficients: the roots of the diagonal of `cov`."""
        with self._arithmetic.working():
            factor, scales = self._factor_in(basis)
            return np.asarray(self._arithmetic.export(np.sum(factor**2, axis=1) ** 0.5 * scales))

    def band(
        self, x: Any, level: float = 0.95, kind: str = "confidence", *, sigma: Any = None
    ) -> tuple[Any, Any]:
        """Return (low, high) at each x: the fit, less and plus Student's t standard errors.

        A "confidence" band is for the curve, a "prediction" band for one new observation. If the
        fit had unequal sigmas, the latter needs that observation's `sigma`. Neither includes
        bias, whether from a quadrature rule or from a degree that is too low.

        Examples
        --------
        >>> import legendre_trap as lt
        >>> low, high = lt.fit([0, 1, 2, 3, 4], [1, 2, 2, 4, 6], degree=1).band(2)
        >>> print(f"{low:.3f} to {high:.3f}")
        1.961 to 4.039
        """
        one_of(kind, "kind", ("confidence", "prediction"))
        arithmetic = self._arithmetic
        with arithmetic.working():
            quantile = student_quantile(level, self.n - self.degree - 1, arithmetic)
            values, variance = self._evaluate(x, with_variance=True)
            if kind == "prediction":
                variance = variance + self._relative_sigma(sigma, values.shape) ** 2
            margin = quantile * arithmetic.number(self._noise) * variance**0.5
            return arithmetic.export(values - margin), arithmetic.export(values + margin)

    def __repr__(self) -> str:
        return _summary.as_text(self)

    def _repr_html_(self) -> str:
        return _summary.as_html(self)

    def __getstate__(self) -> dict[str, Any]:
        return _storage.to_state(self)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(_storage.from_state(state))
        self.__post_init__()

    @property
    def _arithmetic(self) -> Arithmetic:
        return arithmetic_for(self.digits)

    @property
    def _ends(self) -> Domain:
        low, high = self._arithmetic.array(self.domain)
        return low, high

    def _evaluate(self, x: Any, with_variance: bool) -> tuple[Array, Array]:
        arithmetic = self._arithmetic
        x = as_column(x.points(self.digits) if isinstance(x, Grid) else x, "x", arithmetic)
        if x.dtype.kind == "M":
            if self.origin is None:
                raise ValueError("x holds dates, but this polynomial was fitted to numbers")
            x = days_since(self.origin, x, arithmetic)
        flat, legendre = x.ravel(), arithmetic.array(self.legendre)
        values = np.zeros(flat.shape, dtype=legendre.dtype)
        variance = np.zeros(flat.shape, dtype=legendre.dtype)
        for piece in pieces(len(flat)):
            table = legendre_table(to_unit(arithmetic.array(flat[piece]), self._ends), self.degree)
            values[piece] = legendre @ table
            if with_variance:
                variance[piece] = np.sum((arithmetic.array(self._factor).T @ table) ** 2, axis=0)
        return values.reshape(x.shape), variance.reshape(x.shape)

    def _relative_sigma(self, sigma: Any, shape: tuple[int, ...]) -> Any:
        if sigma is None:
            if self._equal_sigmas:
                return 1
            raise ValueError("this fit had unequal sigmas: pass the new observations' as sigma")
        arithmetic = self._arithmetic
        sigma = arithmetic.array(as_column(sigma, "sigma", arithmetic))
        if sigma.shape not in ((), shape) or not np.all(sigma > 0):
            raise ValueError("sigma must be one positive number, or one for each x")
        return sigma / arithmetic.number(self._sigma)

    def _factor_in(self, basis: str) -> tuple[Array, Array]:
        """Return F and s with cov = (s F)(s F)'. Kept apart, s is squared only if it must be."""
        one_of(basis, "basis", ("legendre", "powers"))
        arithmetic = self._arithmetic
        factor, noise = arithmetic.array(self._factor), arithmetic.number(self._noise)
        if basis == "legendre":
            return factor, np.full(len(factor), noise)
        centre, radius = centre_and_radius(self._ends)
        columns = list(expansions(self.degree, centre / radius, arithmetic.number(1)))
        scales = noise / radius ** arithmetic.array(np.arange(len(factor)))
        return np.transpose(columns) @ factor, scales

    @cached_property
    def _rounded_powers(self) -> tuple[Array, bool]:
        """The powers, and whether evaluating them stays within a millionth of the curve."""
        arithmetic = self._arithmetic
        with arithmetic.working():
            legendre = arithmetic.array(self.legendre)
            if self._powers is None:
                true = to_powers(legendre, self._ends)
            else:
                true = np.array([exact(term) for term in arithmetic.array(self._powers)])
            rounded = np.array([arithmetic.number(term) for term in true])
            reach = max(abs(exact(end)) for end in self._ends)
            faithful = bool(is_finite(rounded).all())
            if faithful:
                error = sum(
                    (abs(exact(near) - term) + abs(term) / 2**arithmetic.bits) * reach**k
                    for k, (near, term) in enumerate(zip(rounded, true, strict=True))
                )
                faithful = error <= max(1e-6, arithmetic.eps**0.5) * np.sum(abs(legendre))
            powers = arithmetic.export(rounded)
        powers.flags.writeable = False
        return powers, faithful
