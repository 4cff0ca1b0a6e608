"""`Coefficients`: the Legendre coefficients of a tabulated function, with their errors."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.polynomial import Legendre

from .._input.coverage import Spelling
from .._numeric.arithmetic import Array
from . import summary
from .coefficients_summary import summarise

_FORMAT = 2


@dataclass(frozen=True, eq=False, repr=False)
class Coefficients:
    """What `legendre_trap.coefficients` returns. Several signals add a last axis to each array.

    Attributes
    ----------
    legendre : ndarray
        The coefficients c_k of P_k(t), from k = 0.
    error : ndarray
        An estimate of how far each c_k may be from the truth, through noise or a coarse grid.
        It is not a bound: it cannot see a feature that falls between or beyond the samples.
    domain : (a, b)
        The x that t = -1 and t = 1 stand for.
    spline_degree : int or ndarray
        The degree of the spline that was integrated, or 0 for a polynomial.
    curve : str or ndarray
        A few words that name the curve that was integrated.
    moment_error : ndarray
        The estimated error of each of the `moments`. It is infinite where c_0 may be 0.
    cov : ndarray or None
        The covariance matrix of `legendre` that `sigma` implies, or None without `sigma`.
    """

    legendre: Array
    error: Array
    domain: tuple[float, float]
    spline_degree: Any
    curve: Any
    moment_error: Array
    cov: Array | None

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.setflags(write=False)

    @property
    def moments(self) -> Array:
        """c_k / ((2k + 1) c_0), as radiative transfer codes take them; NaN if c_0 is 0."""
        k, c_0 = np.arange(len(self.legendre)), self.legendre[0]
        return (self.legendre.T / (2 * k + 1)).T / np.where(c_0 == 0, np.nan, c_0)

    def to_numpy(self) -> Any:
        """Return the series as a `numpy.polynomial.Legendre` in x; for several signals, a list."""
        if self.legendre.ndim == 1:
            return Legendre(self.legendre, self.domain)
        return [Legendre(column, self.domain) for column in self.legendre.T]

    def __repr__(self) -> str:
        return summary.as_text(*summarise(self, Spelling()))

    def _repr_html_(self) -> str:
        return summary.as_html(*summarise(self, Spelling()))

    def __getstate__(self) -> dict[str, Any]:
        """Store plain Python values, so that a pickle does not depend on numpy's version."""
        fields = {name: np.asarray(value).tolist() for name, value in vars(self).items()}
        return fields | {"format": _FORMAT}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["format"] > _FORMAT:
            raise ValueError(
                "these Coefficients are from a newer legendre-trap; upgrade to open them"
            )
        fields = {name: np.array(v) if isinstance(v, list) else v for name, v in state.items()}
        if fields.pop("format") == 1:
            fields |= _new_in_format_2(fields["legendre"], fields["error"], state["spline_degree"])
        vars(self).update(fields, domain=tuple(state["domain"]))
        self.__post_init__()


def _new_in_format_2(c: Array, error: Array, spline_degree: int | list[int]) -> dict[str, Any]:
    """Format 1 does not say what cancels in a moment, so assume that nothing does."""
    with np.errstate(all="ignore"):
        of_ratios = (error + abs(c / c[0]) * error[0]) / np.maximum(abs(c[0]) - error[0], 0)
    moment_error = (of_ratios.T / (2 * np.arange(len(c)) + 1)).T
    moment_error[0] = 0
    names = np.char.mod("spline of degree %d", spline_degree)
    return {"curve": names if names.ndim else str(names), "moment_error": moment_error, "cov": None}
