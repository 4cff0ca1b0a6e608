"""`coefficients`: check a table of a function, and integrate the best curve through it."""

from typing import Any

import numpy as np

from ._estimators.choice import expand
from ._estimators.curves import SPLINE_DEGREES
from ._input.table import Table
from ._input.tabulated import Options, Tables, read_bins, read_points
from ._numeric.basis import pieces
from ._numeric.checks import whole_number
from ._result.coefficients import Coefficients

MAX_DEGREE = 2000
# These bound the memory.
_MOST_SIGNALS_AT_ONCE, _MOST_VALUES_AT_ONCE = 1024, 10**6
_MOST_VALUES_WITH_SIGMA = 25_000_000


def coefficients(
    x: Any,
    y: Any,
    degree: int,
    *,
    domain: Any = None,
    bins: bool = False,
    angle: str | None = None,
    even: bool = False,
    sigma: Any = None,
    spline_degree: int | None = None,
    nan_policy: str = "raise",
) -> Coefficients:
    """Find the Legendre coefficients of a tabulated function, each with an estimated error.

    They are c_k = (k + 1/2) ∫ f(t) P_k(t) dt for k = 0..degree, where t is x mapped from the
    domain to [-1, 1]. The call draws several curves through the samples, tests each on a coarser
    grid, and integrates the best one exactly. For a model of a few terms, call `fit`.

    Parameters
    ----------
    x : array_like or Grid
        Numbers, at any spacing and in any order. Samples that share an x are averaged.
    y : array_like
        The function at each x, or a column of values for each of several signals.
    degree : int
        At most 2,000. It may exceed the number of samples.
    domain : (a, b), optional
        The interval of the expansion. By default it is (-1, 1) if that holds every x; the span
        of the cells, if x are the centres of even cells from 0; and otherwise the range of x.
    bins : bool
        x holds the n + 1 edges of bins, and y the mean of the function over each bin.
    angle : {"degrees", "radians"}, optional
        x is a polar angle. The expansion, and any `domain`, are in its cosine.
    even : bool
        f(-t) = f(t), so the table may cover one half of the domain alone.
    sigma : float or array_like, optional
        The known standard deviation of y: one number, one for each row, or of the shape of y.
        For one signal it may be an n × n covariance. The result then has `cov`.
    spline_degree : {1, 3, 5, 7}, optional
        Take this spline in t, and try no other curve. With `bins`, it is the degree of the
        spline through the running integral, so that 1 takes f to be constant within each bin.
    nan_policy : {"raise", "omit"}
        What to do about a sample with a missing value. A bin cannot be left out.

    Returns
    -------
    Coefficients

    Raises
    ------
    ValueError
        If the input cannot be used, or leaves over a tenth of the domain bare at one end.

    Examples
    --------
    The moments of the Henyey–Greenstein phase function are the powers of its asymmetry, g.

    >>> g, theta = 0.5, np.arange(181)
    >>> phase = (1 - g**2) / (1 + g**2 - 2 * g * np.cos(np.radians(theta))) ** 1.5
    >>> coefficients(theta, phase, 3, angle="degrees").moments.round(9)
    array([1.   , 0.5  , 0.25 , 0.125])
    """
    degree = whole_number(degree, "degree", 0, MAX_DEGREE)
    if not isinstance(bins, bool | np.bool_):
        raise ValueError("bins must be True or False; the edges of the bins are given as x")
    if not isinstance(even, bool | np.bool_):
        raise ValueError(f"even must be True or False, not {even!r}")
    spline_degree = _read_spline_degree(spline_degree)
    fewest = spline_degree + 1 if spline_degree else 3
    options = Options(domain, sigma, angle, bool(even), nan_policy, fewest)
    with np.errstate(all="ignore"):  # the result is checked for overflow instead
        tables = (read_bins if bins else read_points)(x, y, options)
        if sigma is not None:
            _check_size_with_sigma(tables.shape, degree)
        fields = _expand_all(tables, degree, spline_degree)
    if not (np.isfinite(fields["legendre"]).all() and np.isfinite(fields["error"]).all()):
        raise ValueError("the coefficients overflow; rescale y")
    if len(tables.shape) == 1:
        fields = {name: v[..., 0] if v.ndim > 1 else v.item() for name, v in fields.items()}
    return Coefficients(domain=tables.domain, cov=fields.pop("cov", None), **fields)


def _expand_all(tables: Tables, degree: int, spline_degree: int | None) -> dict[str, Any]:
    """Expand some signals at a time. Return each field, with its signals in the caller's order."""
    parts: list[Table] = []
    for table in tables.groups:
        at_once = np.clip(_MOST_VALUES_AT_ONCE // len(table.t), 1, _MOST_SIGNALS_AT_ONCE)
        parts += map(table.only, pieces(len(table.signals), at_once))
    found = [expand(part, degree, spline_degree)._asdict() for part in parts]
    order = np.argsort(np.concatenate([part.signals for part in parts]))
    return {
        name: np.concatenate([one[name] for one in found], axis=-1)[..., order]
        for name, value in found[0].items()
        if value is not None
    }


def _read_spline_degree(value: Any) -> int | None:
    if value is None:
        return None
    if isinstance(value, bool) or np.ndim(value) or value not in SPLINE_DEGREES:
        raise ValueError(f"spline_degree must be 1, 3, 5, 7 or None, not {value!r}")
    return int(value)


def _check_size_with_sigma(shape: tuple[int, ...], degree: int) -> None:
    n, signals = shape[0], int(np.prod(shape[1:]))
    if (degree + 1) * max(n, (degree + 1) * signals) > _MOST_VALUES_WITH_SIGMA:
        raise ValueError(
            "with sigma, neither (degree + 1) × samples nor (degree + 1)² × signals may exceed "
            f"{_MOST_VALUES_WITH_SIGMA:,}; lower the degree, or pass fewer samples or signals"
        )
