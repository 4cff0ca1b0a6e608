"""The fitted polynomial and its uncertainty, for one signal or for a group at once.

A group's results have one more axis, the last. Its signals share their covariance but for a
scale, so an error is always the outer product of a `spread` for unit noise and each one's noise.
"""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
from numpy.polynomial.legendre import legder, legint

from .._input.grid import Grid
from .._numeric.arithmetic import Arithmetic, Array, Number, arithmetic_for
from .._numeric.basis import (
    Domain,
    centre_and_radius,
    highest_stable_degree,
    legendre_table,
    pieces,
    to_unit,
)
from .._numeric.checks import one_of, warn, whole_number
from .powers import factor_in_powers, rounded_powers
from .quantile import quantile
from .record import Record, x_axis, y_axis
from .swings import Swing, find_swings, warn_of_swing

_ROUNDINGS_IN_A_SUM = 1000  # a bias within this many of the curve's size is no fault of the rule


class Curve(Record):
    """The mathematics of a `Fit`."""

    def __call__(self, x: Any) -> Any:
        """Return the polynomial's values, in the shape of `x`."""
        with self._arithmetic.working():
            return self._arithmetic.export(self._evaluate(self._series, self._read(x)))

    @property
    def powers(self) -> Array:
        """Coefficients of 1, x, x^2, ..., converted exactly and rounded once.

        Warns with `AccuracyWarning` if, so rounded, they cannot reproduce the fit.
        """
        powers, doubt = self._rounded_powers
        if doubt:
            warn(doubt)
        return powers

    def to_numpy(self) -> np.polynomial.Legendre:
        """Return the polynomial in doubles, as one of numpy's."""
        return np.polynomial.Legendre(self.legendre.astype(float), domain=self._float_domain)

    def cov(self, basis: str = "legendre") -> Array:
        """Return the covariance of the coefficients in `basis`, "legendre" or "powers".

        Unless the fit had `absolute_sigma`, the noise level is estimated from the least-squares
        RSS over `dof`. Then `sigma` counts only in proportion, and the result is NaN where `dof`
        is 0. A quadrature method has its own covariance, which does not include its bias.
        """
        with self._arithmetic.working():
            factor, scales = self._factor_in(basis)
            shared = self._for_each_signal(factor @ factor.T)
            return np.asarray(self._arithmetic.export(shared * (scales[:, None] * scales)))

    def stderr(self, basis: str = "legendre") -> Array:
        """Return the standard errors of the coefficients: the roots of the diagonal of `cov`."""
        with self._arithmetic.working():
            factor, scales = self._factor_in(basis)
            shared = self._for_each_signal(_lengths(factor))
            return np.asarray(self._arithmetic.export(shared * scales))

    def band(
        self, x: Any, level: float = 0.95, kind: str = "confidence", *, sigma: Any = None
    ) -> tuple[Any, Any]:
        """Return (low, high) at each x: the fit, less and plus Student's t standard errors.

        A "confidence" band is for the curve, a "prediction" band for one new observation. If the
        fit had unequal sigmas, the latter needs that observation's `sigma`, on their scale.
        After `absolute_sigma`, the quantile is the normal one.

        No band includes bias. That of a quadrature rule draws an `AccuracyWarning` if the band
        misses the least-squares curve; that of a degree which is too low cannot be seen. An x in
        a gap where the curve is free to swing draws one too, as in `derivative` and `integral`.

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
            x = self._read(x)
            values, spread = self._with_spread(self._series, self._series_factor, x)
            spread = self._for_each_signal(spread)
            if kind == "prediction":
                spread = (spread**2 + self._relative_sigma(sigma, np.shape(x)) ** 2) ** 0.5
            margin = self._margin(level) * spread
            self._check_bias(x, margin)
            warn_of_swing(self, self._swings, x, x)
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
            x = self._read(x)
            warn_of_swing(self, self._swings, x, x, of="slopes" if order else "values")
            series, factor = legder(self._series, order), legder(self._series_factor, order)
            values, spread = self._with_spread(series, factor, x)
            errors = self._for_each_signal(spread) * self._arithmetic.array(self._noise)
            for _ in range(order):  # a power of the radius could overflow
                values, errors = (part / self._radius for part in (values, errors))
            return self._arithmetic.export(values), self._arithmetic.export(errors)

    def integral(self, a: Any, b: Any) -> tuple[Any, Any]:
        """Return (value, standard error) of the integral from a to b. Dates count in days."""
        arithmetic = self._arithmetic
        with arithmetic.working():
            a, b = np.broadcast_arrays(self._read(a, "a"), self._read(b, "b"))
            warn_of_swing(self, self._swings, a, b)

            def area(series: Array) -> Array:
                primitive = legint(series)
                return self._evaluate(primitive, b) - self._evaluate(primitive, a)

            values, spread = area(self._series), _lengths(area(self._series_factor))
            errors = self._for_each_signal(spread) * arithmetic.array(self._noise) * self._radius
            return arithmetic.export(values * self._radius), arithmetic.export(errors)

    @property
    def _arithmetic(self) -> Arithmetic:
        return arithmetic_for(self.digits)

    @property
    def _ends(self) -> Domain:
        low, high = self._arithmetic.array(self.domain)
        return low, high

    @property
    def _radius(self) -> Number:
        return centre_and_radius(self._ends)[1]

    @property
    def _series(self) -> Array:
        return self._arithmetic.array(self.legendre)

    @property
    def _series_factor(self) -> Array:
        """The covariance factor. Its columns are Legendre series, to evaluate as the fit is."""
        return self._arithmetic.array(self._factor)

    @cached_property
    def _rounded_powers(self) -> tuple[Array, str | None]:
        arithmetic = self._arithmetic
        with arithmetic.working():
            powers, doubt = rounded_powers(self, arithmetic)
            powers = arithmetic.export(powers)
        powers.setflags(write=False)
        return powers, doubt

    @cached_property
    def _swings(self) -> list[Swing]:
        return find_swings(self)

    def _for_each_signal(self, shared: Any) -> Any:
        """In a group, add the last axis, so that what the signals share broadcasts over them."""
        return np.expand_dims(shared, -1) if self.legendre.ndim == 2 else shared

    def _read(self, x: Any, name: str = "x") -> Array:
        x = x.points(self.digits) if isinstance(x, Grid) else x
        return x_axis(self).read_x(x, name, self._arithmetic)

    def _tables(self, x: Array, degree: int) -> Iterator[Array]:
        """Yield P_0 .. P_degree in columns, for a few thousand x at a time."""
        flat, ends = np.ravel(x), self._ends
        for piece in pieces(max(len(flat), 1)):
            yield legendre_table(to_unit(self._arithmetic.array(flat[piece]), ends), degree).T

    def _evaluate(self, series: Array, x: Array) -> Array:
        values = np.concatenate([table @ series for table in self._tables(x, len(series) - 1)])
        return values.reshape(np.shape(x) + series.shape[1:])

    def _with_spread(self, series: Array, factor: Array, x: Array) -> tuple[Any, Any]:
        """Return the values of `series`, and their standard errors for unit noise."""
        values, spread = [], []
        for table in self._tables(x, len(series) - 1):
            values.append(table @ series)
            spread.append(_lengths(table @ factor))
        shape = np.shape(x) + series.shape[1:]
        return np.concatenate(values).reshape(shape), np.concatenate(spread).reshape(np.shape(x))

    def _margin(self, level: float) -> Any:
        """Return the half-width of a band, for a spread of 1."""
        freedom = math.inf if self._known_sigma else self.dof
        return quantile(level, freedom, self._arithmetic) * self._arithmetic.array(self._noise)

    def _relative_sigma(self, sigma: Any, x_shape: tuple[int, ...]) -> Any:
        """Return the sigma of new observations, as a multiple of that which `_noise` refers to."""
        if sigma is None:
            if self._equal_sigmas:
                return 1
            raise ValueError("this fit had unequal sigmas: pass the new observations' as sigma")
        sigma = self._arithmetic.array(y_axis(self).read_sigma(sigma, self._arithmetic))
        result_shape = x_shape + self.legendre.shape[1:]
        if sigma.shape not in ((), x_shape, result_shape) or not np.all(sigma > 0):
            raise ValueError("sigma must be one positive number, or one for each x or each result")
        if not self._has_sigma and np.any(sigma != 1):
            warn(
                "this fit gave each y a sigma of 1, so sigma here counts as a multiple of their "
                "scatter, and not in the units of y; leave it out, or pass sigma to fit as well"
            )
        if sigma.shape == x_shape:
            sigma = self._for_each_signal(sigma)
        return sigma / self._arithmetic.number(self._sigma)

    def _check_bias(self, x: Array, margin: Any) -> None:
        """Warn if the least-squares curve is further than `margin` from a rule's, at any x."""
        if self._bias is None:
            return
        bias = abs(self._evaluate(self._arithmetic.array(self._bias), x))
        rounding = _ROUNDINGS_IN_A_SUM * self._arithmetic.eps * abs(self._series).sum(axis=0)
        if np.any(bias > margin + rounding):
            is_stable = self.degree <= highest_stable_degree(self.n)
            # A fit keeps no x, so only `fit` could tell whether its gaps hold least squares.
            other = ", or use method='ols' unless fit warned against it" if is_stable else ""
            warn(
                f"the band of the quadrature rule {self.method!r} misses the least-squares curve, "
                f"since it leaves out the rule's bias; lower the degree{other}"
            )

    def _factor_in(self, basis: str) -> tuple[Array, Array]:
        """Return F and s with cov = (s F)(s F)'. Kept apart, s is squared only if it must be."""
        one_of(basis, "basis", ("legendre", "powers"))
        noise = self._arithmetic.array(self._noise)
        scales = np.stack([noise] * (self.degree + 1))
        if basis == "legendre":
            return self._series_factor, scales
        factor, doubt = factor_in_powers(self, self._arithmetic)
        if doubt:
            warn(doubt)
        scales[1:] = self._radius
        return factor, np.divide.accumulate(scales)  # noise / radius^k, with no overflow on the way


def _lengths(vectors: Array) -> Any:
    return np.sum(vectors**2, axis=-1) ** 0.5
