"""The fitted polynomial and its uncertainty."""

import math
import warnings
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.polynomial.legendre import legder, legint

from .._input.columns import numbers_in
from .._input.grid import Grid
from .._input.times import Axis
from .._numeric.arithmetic import Arithmetic, Array, Number, arithmetic_for, exact, is_finite
from .._numeric.basis import (
    Domain,
    centre_and_radius,
    expansions,
    legendre_table,
    pieces,
    to_powers,
    to_unit,
)
from .._numeric.checks import AccuracyWarning, one_of, whole_number
from .quantile import quantile


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Curve:
    """The mathematics of a `Fit`, which describes the fields."""

    method: str
    digits: int | None
    n: int
    origin: np.datetime64 | None
    domain: Domain
    through: tuple[tuple[Number, Number], ...] = ()
    terms: tuple[int, ...] | None = None
    legendre: Array
    monic: Array | None
    rss: Number
    r_squared: Number
    _powers: Array | None  # only where the method itself works in powers
    _factor: Array  # the covariance of `legendre` is _noise^2 _factor _factor'
    _noise: Number  # the scatter of a y whose stated sigma is _sigma
    _sigma: Number
    _equal_sigmas: bool
    _known_sigma: bool
    _x_kind: str

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    @property
    def degree(self) -> int:
        """The highest k of the P_k."""
        return len(self.legendre) - 1

    @property
    def dof(self) -> int:
        """The degrees of freedom, which are n less the number of free coefficients."""
        return self.n - int(self._factor.shape[1])

    def __call__(self, x: Any) -> Any:
        """Return the polynomial's values, in the shape of `x`."""
        arithmetic = self._arithmetic
        with arithmetic.working():
            return arithmetic.export(self._evaluate(arithmetic.array(self.legendre), self._read(x)))

    @property
    def powers(self) -> Array:
        """Coefficients of 1, x, x^2, ..., converted exactly and rounded once.

        Warns with `AccuracyWarning` if, so rounded, they cannot reproduce the fit.
        """
        powers, doubt = self._rounded_powers
        if doubt:
            warnings.warn(doubt, AccuracyWarning, stacklevel=2)
        return powers

    def to_numpy(self) -> np.polynomial.Legendre:
        """Return the polynomial in doubles, as one of numpy's."""
        domain = [float(end) for end in self.domain]
        return np.polynomial.Legendre(self.legendre.astype(float), domain=domain)

    def cov(self, basis: str = "legendre") -> Array:
        """Return the covariance of the coefficients in `basis`, "legendre" or "powers".

        Unless the fit had `absolute_sigma`, the noise level is estimated from the least-squares
        RSS over `dof`. Then `sigma` counts only in proportion, and the result is NaN where `dof`
        is 0. A quadrature method has its own covariance, which does not include its bias.
        """
        with self._arithmetic.working():
            factor, scales = self._factor_in(basis)
            return np.asarray(self._arithmetic.export(factor @ factor.T * np.outer(scales, scales)))

    def stderr(self, basis: str = "legendre") -> Array:
        """Return the standard errors of the coefficients: the roots of the diagonal of `cov`."""
        with self._arithmetic.working():
            factor, scales = self._factor_in(basis)
            return np.asarray(self._arithmetic.export(_lengths(factor) * scales))

    def band(
        self, x: Any, level: float = 0.95, kind: str = "confidence", *, sigma: Any = None
    ) -> tuple[Any, Any]:
        """Return (low, high) at each x: the fit, less and plus Student's t standard errors.

        A "confidence" band is for the curve, a "prediction" band for one new observation. If the
        fit had unequal sigmas, the latter needs that observation's `sigma`, on their scale.
        Neither includes bias, whether from a quadrature rule or from a degree that is too low.
        After `absolute_sigma`, the quantile is the normal one.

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
            values, spread = self._with_spread(self._series, self._read(x))
            if kind == "prediction":
                spread = (spread**2 + self._relative_sigma(sigma, np.shape(values)) ** 2) ** 0.5
            margin = self._margin(level) * spread
            return arithmetic.export(values - margin), arithmetic.export(values + margin)

    def derivative(self, x: Any, order: int = 1) -> tuple[Any, Any]:
        """Return (value, standard error) of a derivative at each x. For dates it is per day.

        Examples
        --------
        >>> import legendre_trap as lt
        >>> slope, error = lt.fit([0, 1, 2, 3, 4], [1, 2, 2, 4, 6], degree=1).derivative(2)
        >>> print(f"{slope:.3f} ± {error:.3f}")
        1.200 ± 0.231
        """
        order = whole_number(order, "order", 0, 1000)
        with self._arithmetic.working():
            values, spread = self._with_spread(legder(self._series, order), self._read(x))
            errors = spread * self._arithmetic.number(self._noise)
            for _ in range(order):  # a power of the radius could overflow
                values, errors = (part / self._radius for part in (values, errors))
            return self._arithmetic.export(values), self._arithmetic.export(errors)

    def integral(self, a: Any, b: Any) -> tuple[Any, Any]:
        """Return (value, standard error) of the integral from a to b. Dates count in days."""
        arithmetic = self._arithmetic
        with arithmetic.working():
            series = legint(self._series)
            low, high = (self._evaluate(series, self._read(*end)) for end in ((a, "a"), (b, "b")))
            values, spread = (high - low)[..., 0], _lengths((high - low)[..., 1:])
            errors = spread * arithmetic.number(self._noise) * self._radius
            return arithmetic.export(values * self._radius), arithmetic.export(errors)

    @property
    def _arithmetic(self) -> Arithmetic:
        return arithmetic_for(self.digits)

    @property
    def _axis(self) -> Axis:
        return Axis(self._x_kind, self.origin)

    @property
    def _ends(self) -> Domain:
        low, high = self._arithmetic.array(self.domain)
        return low, high

    @property
    def _radius(self) -> Number:
        return centre_and_radius(self._ends)[1]

    @property
    def _series(self) -> Array:
        """The curve and the columns of its factor: whatever is linear acts on them alike."""
        return self._arithmetic.array(np.column_stack([self.legendre, self._factor]))

    def _read(self, x: Any, name: str = "x") -> Array:
        x = x.points(self.digits) if isinstance(x, Grid) else x
        return self._axis.read(x, name, self._arithmetic)

    def _tables(self, x: Array, degree: int) -> Any:
        flat, ends = np.ravel(x), self._ends
        for piece in pieces(max(len(flat), 1)):
            yield legendre_table(to_unit(self._arithmetic.array(flat[piece]), ends), degree).T

    def _evaluate(self, series: Array, x: Array) -> Array:
        values = np.concatenate([table @ series for table in self._tables(x, len(series) - 1)])
        return values.reshape(np.shape(x) + series.shape[1:])

    def _with_spread(self, series: Array, x: Array) -> tuple[Any, Any]:
        """Return the values of the first column, and their standard errors for unit noise."""
        parts = [
            (table @ series[:, 0], _lengths(table @ series[:, 1:]))
            for table in self._tables(x, len(series) - 1)
        ]
        values, spread = np.concatenate(parts, axis=1)
        return values.reshape(np.shape(x)), spread.reshape(np.shape(x))

    def _margin(self, level: float) -> Number:
        freedom = math.inf if self._known_sigma else self.dof
        return quantile(level, freedom, self._arithmetic) * self._arithmetic.number(self._noise)

    def _relative_sigma(self, sigma: Any, shape: tuple[int, ...]) -> Any:
        if sigma is None:
            if self._equal_sigmas:
                return 1
            raise ValueError("this fit had unequal sigmas: pass the new observations' as sigma")
        sigma = numbers_in(sigma, "sigma", self._arithmetic)
        if sigma.shape not in ((), shape) or not np.all(sigma > 0):
            raise ValueError("sigma must be one positive number, or one for each x")
        return sigma / self._arithmetic.number(self._sigma)

    @property
    def _fixed_powers(self) -> dict[int, Number]:
        """The coefficients of powers that the constraints dictate."""
        absent = set(range(self.degree + 1)).difference(self.terms or range(self.degree + 1))
        intercept = dict(self.through).get(0)
        return dict.fromkeys(absent, 0) | ({} if intercept is None else {0: intercept})

    def _factor_in(self, basis: str) -> tuple[Array, Array]:
        """Return F and s with cov = (s F)(s F)'. Kept apart, s is squared only if it must be."""
        one_of(basis, "basis", ("legendre", "powers"))
        arithmetic = self._arithmetic
        factor, noise = arithmetic.array(self._factor), arithmetic.number(self._noise)
        if basis == "legendre":
            return factor, np.full(len(factor), noise)
        centre, radius = centre_and_radius(self._ends)
        columns = list(expansions(self.degree, centre / radius, arithmetic.number(1)))
        factor = np.transpose(columns) @ factor
        factor[list(self._fixed_powers)] *= 0
        return factor, np.divide.accumulate([noise] + [radius] * self.degree)

    @cached_property
    def _rounded_powers(self) -> tuple[Array, str | None]:
        """The powers, and a doubt if evaluating them strays a millionth from the curve."""
        arithmetic = self._arithmetic
        with arithmetic.working():
            legendre = arithmetic.array(self.legendre)
            if self._powers is None:
                true = to_powers(legendre, self._ends)
            else:
                true = np.array([exact(term) for term in arithmetic.array(self._powers)])
            fixed = self._fixed_powers
            rounded = np.array([arithmetic.number(fixed.get(*pair)) for pair in enumerate(true)])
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
        doubt = (
            f"as {'doubles' if self.digits is None else f'numbers of {self.digits} digits'}, the "
            "coefficients of powers of x cannot reproduce the fit; use the Legendre form, move x "
            "nearer to 0, or raise digits"
        )
        return powers, None if faithful else doubt


def _lengths(vectors: Array) -> Any:
    return np.sum(vectors**2, axis=-1) ** 0.5
