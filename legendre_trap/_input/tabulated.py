"""The arguments of `coefficients`, checked and made into tables on [-1, 1]."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from .._numeric.arithmetic import Arithmetic, Array
from .._numeric.basis import Domain, to_unit
from .angles import cosines
from .axis import Axis
from .coverage import Reach, check_coverage
from .evenness import are_centres_of_cells
from .gaps import complete
from .grid import Grid
from .known_errors import read_known_errors
from .options import read_domain
from .samples import Samples, read_samples, read_x, read_y
from .table import SAME_PLACE, KnownErrors, Table, of_bins, of_points
from .times import NUMBERS

_ROUNDED_END = 1e-6  # x that pass an end by less, as single precision may, lie on it


class Options(NamedTuple):
    domain: Any
    sigma: Any
    angle: str | None
    even: bool
    nan_policy: str
    fewest: int  # distinct x that the curves need


class Tables(NamedTuple):
    groups: list[Table]
    domain: Domain
    shape: tuple[int, ...]  # of the caller's y


def read_points(x: Any, y: Any, options: Options) -> Tables:
    """Read samples in any order. Signals with the same gaps share a table."""
    samples = read_samples(x, y, None, options.nan_policy, Arithmetic())
    _require_numbers(samples.x_axis)
    known = _known_errors(samples, options)
    if options.nan_policy == "raise":
        _require_all(known, "nan_policy='omit' leaves out such a point")
    parts = list(complete(_without_unknown_errors(samples, known)))
    if empty := set(samples.signals).difference(*(part.signals for part in parts)):
        raise ValueError(f"column {min(empty)} of y has no values; leave it out")
    places = [_variable(part.x, options) for part in parts]
    domain = _domain(np.concatenate(places), samples, options, may_be_centres=True)
    groups = []
    for part, own_x in zip(parts, places, strict=True):
        t, rows = _to_unit(own_x, domain), slice(None) if part.kept is None else part.kept
        own = known and known.of(rows, part.signals)
        table = of_points(abs(t) if options.even else t, part.y.T.astype(float), part.signals, own)
        table = table.mirrored() if options.even else table
        groups.append(_checked(table, _as_doubles(part.x), domain, options, part.whose))
    return Tables(groups, domain, samples.shape)


def read_bins(x: Any, y: Any, options: Options) -> Tables:
    """Read the n + 1 edges of n bins, in rising or falling order, and the mean over each bin."""
    given, x_axis = read_x(x, Arithmetic())
    _require_numbers(x_axis)
    edges, (means, _) = _variable(given, options), read_y(y, Arithmetic())
    _check_bins(edges, means)
    samples = read_samples(edges[1:], y, None, options.nan_policy, Arithmetic())
    known = _known_errors(samples, options)
    _require_all(known, "no bin can be left out")
    domain = _domain(edges, replace(samples, x_axis=x_axis), options, may_be_centres=False)
    t = _to_unit(edges, domain)
    if abs(np.diff(t)).min() <= SAME_PLACE:
        raise ValueError("two edges of the bins differ only by rounding; merge that bin")
    is_half = options.even and abs(t[[0, -1]]).min() <= SAME_PLACE
    table = of_bins(abs(t) if is_half else t, samples.y.T.astype(float), known)
    table = table.mirrored() if is_half else table
    return Tables([_checked(table, _as_doubles(given), domain, options, "")], domain, means.shape)


def _check_bins(edges: Array, means: Array) -> None:
    if len(edges) != len(means) + 1 or len(means) < 2:
        raise ValueError(
            "with bins=True, x holds the n + 1 edges of n bins and y their n means, where n is "
            f"at least 2; but x has {len(edges)} values and y has {len(means)}"
        )
    if not np.isfinite(edges).all() or abs(np.sign(np.diff(edges)).sum()) < len(means):
        raise ValueError("the edges of the bins must be finite, and must all rise or all fall")
    if not np.isfinite(means).all():
        first = np.argwhere(~np.isfinite(means))[0, 0]
        raise ValueError(
            f"the mean of bin {first} is missing or infinite, and no bin can be left out, "
            "whatever nan_policy is; merge it with a neighbour, or pass the centres of the "
            "other bins without bins=True"
        )


def _checked(table: Table, x: Array, domain: Domain, options: Options, whose: str) -> Table:
    if len(table.t) < options.fewest:
        raise ValueError(
            f"this curve needs {options.fewest} distinct x, but {whose}there are {len(table.t)}"
        )
    if options.even and table.mirrors is None and table.t[0] * table.t[-1] > 0:
        raise ValueError("with even=True, bins that cover one half must start at the middle")
    check_coverage(table.t, Reach(x.min(), x.max(), options.angle, domain, whose))
    return table._replace(is_even=options.even)


def _known_errors(samples: Samples, options: Options) -> KnownErrors | None:
    if options.sigma is None:
        return None
    return read_known_errors(options.sigma, samples.y_axis, samples.shape)


def _require_all(known: KnownErrors | None, remark: str) -> None:
    if known and (is_missing := np.isnan(known.values)).any():
        raise ValueError(f"sigma is missing in row {np.argwhere(is_missing)[0, 0]}; {remark}")


def _without_unknown_errors(samples: Samples, known: KnownErrors | None) -> Samples:
    """Make a gap of each sample whose sigma is missing."""
    if known is None or known.is_covariance:
        return samples
    return replace(samples, y=np.where(np.isnan(known.values.T), np.nan, samples.y))


def _require_numbers(x_axis: Axis) -> None:
    if x_axis.kind != NUMBERS:
        raise ValueError(f"x holds {x_axis.kind}; give it as numbers, such as days from the start")


def _as_doubles(x: Grid | Array) -> Array:
    return x.points() if isinstance(x, Grid) else np.asarray(x, float)


def _variable(x: Grid | Array, options: Options) -> Array:
    """Return what the function is expanded in: x, or its cosine."""
    return _as_doubles(x) if options.angle is None else cosines(_as_doubles(x), options.angle)


def _domain(x: Array, samples: Samples, options: Options, may_be_centres: bool) -> Domain:
    """Return the given domain; or [-1, 1] if it holds every x, as for a cosine; or x's span."""
    if options.domain is not None:
        in_cosine = replace(samples, x_axis=Axis()) if options.angle else samples
        low, high = read_domain(options.domain, in_cosine, rule=None)
        return float(low), float(high)
    low, high = float(x.min()), float(x.max())
    if low == high or max(-low, high) <= 1 + _ROUNDED_END:
        return -1.0, 1.0
    if may_be_centres and low > 0 and are_centres_of_cells(np.unique(x)):
        low, high = 0.0, low + high
    if options.even:
        low, high = -max(-low, high), max(-low, high)
    if not high - low < np.inf:
        raise ValueError("the range of x overflows; rescale x")
    return low, high


def _to_unit(x: Array, domain: Domain) -> Array:
    t = to_unit(x, domain)
    return np.clip(t, -1, 1) if abs(t).max() <= 1 + _ROUNDED_END else t
