"""Refuse or drop the rows that cannot be fitted.

Marks are arrays with a row for each signal, or a single row that stands for all of them.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from .._numeric.arithmetic import Array, is_finite, require_moderate
from .grid import Grid, values_of
from .numbers import place
from .samples import Samples
from .times import NUMBERS, in_days

_NONE_MARKED = np.zeros((1, 1), bool)


def complete(samples: Samples) -> Iterator[Samples]:
    """Yield groups of signals without gaps, and with x in numbers. Empty signals are left out."""
    is_all_empty = True
    for group, gaps in _groups(samples, _gaps(samples)):
        dropped = np.count_nonzero(gaps)
        if dropped < len(gaps):
            part = _in_days(_without(group, gaps) if dropped else group, samples)
            _require_moderate(part)
            is_all_empty = False
            yield part
    if is_all_empty:
        raise ValueError("there is nothing to fit: no row has both an x and a y")


def _gaps(samples: Samples) -> Array:
    """Mark the rows in which a signal's x, y or sigma is missing."""
    gaps = _missing(samples.y, "y", samples.omit)
    if not isinstance(samples.x, Grid):
        gaps = gaps | _missing(samples.x[None], "x", samples.omit)
    sigma = samples.sigma
    if sigma is None:
        return gaps
    # The sigma of a row that is dropped anyway does not matter.
    gaps = gaps | _missing(sigma, "sigma", samples.omit, dropped=gaps)
    if (sigma <= 0).any() and (wrong := (sigma <= 0) & ~gaps).any():
        signal, row = np.unravel_index(wrong.argmax(), wrong.shape)
        where = f"{row}, {signal}" if len(sigma) > 1 else row
        value = np.broadcast_to(sigma, wrong.shape)[signal, row]
        raise ValueError(f"sigma must be positive, but sigma[{where}] is {value}")
    return gaps


def _missing(rows: Array, name: str, omit: bool, dropped: Array = _NONE_MARKED) -> Array:
    """Mark the missing values, if they are to be omitted. Otherwise refuse them, like infinity."""
    finite = is_finite(rows)
    if np.count_nonzero(finite) == finite.size:
        return _NONE_MARKED
    infinite = ~finite & (rows == rows) & ~dropped
    if infinite.any():
        raise ValueError(
            f"{_first(infinite, name)} is infinite, which cannot be fitted; to give its row no "
            "weight, put NaN in its place and pass nan_policy='omit'"
        )
    if not omit:
        first = _first(~finite, name)
        raise ValueError(f"{first} is missing; pass nan_policy='omit' to leave out such rows")
    return ~finite


def _first(marks: Array, name: str) -> str:
    """Name the first marked value, as the caller would index it."""
    as_given = marks.T if len(marks) > 1 else marks[0]
    return place(name, as_given.argmax(), as_given.shape)


def _groups(samples: Samples, gaps: Array) -> Iterator[tuple[Samples, Array]]:
    """Yield the signals that share their gaps and their sigma, with those gaps."""
    own_sigmas = samples.sigma if samples.sigma is not None and len(samples.sigma) > 1 else None
    if len(gaps) == 1 and own_sigmas is None:
        yield samples, gaps[0]
        return
    gaps = np.broadcast_to(gaps, (len(samples.y), gaps.shape[1]))
    groups: dict[tuple[bytes, bytes], list[int]] = {}
    for signal, own_gaps in enumerate(gaps):
        sigma_key = b"" if own_sigmas is None else own_sigmas[signal].tobytes()
        groups.setdefault((own_gaps.tobytes(), sigma_key), []).append(signal)
    for signals in groups.values():
        sigma = samples.sigma if own_sigmas is None else own_sigmas[signals[:1]]
        group = replace(samples, y=samples.y[signals], sigma=sigma, signals=np.array(signals))
        yield group, gaps[signals[0]]


def _without(samples: Samples, gaps: Array) -> Samples:
    kept = ~gaps

    def cut(rows: Array) -> Array:
        # On two axes numpy would first make an index, which is as large as the row itself.
        return rows[0][kept][None] if len(rows) == 1 else rows[:, kept]

    x = values_of(samples.x, samples.arithmetic) if isinstance(samples.x, Grid) else samples.x
    sigma = None if samples.sigma is None else cut(samples.sigma)
    return replace(samples, x=x[kept], y=cut(samples.y), sigma=sigma, kept=kept)


def _in_days(kept: Samples, given: Samples) -> Samples:
    """Turn times into days. Dates count from the earliest that was kept."""
    if kept.x_axis.kind == NUMBERS:
        return kept
    times = np.asarray(kept.x)
    origin = times.min() if times.dtype.kind == "M" else None
    return replace(
        kept,
        x=in_days(times, origin, kept.arithmetic),
        x_axis=kept.x_axis._replace(origin=origin),
        lost_first_date=origin is not None and bool(np.any(np.asarray(given.x) < origin)),
    )


def _require_moderate(samples: Samples) -> None:
    """Refuse a y or a sigma whose exponent is beyond the limit, which no double reaches."""
    if samples.arithmetic.digits is not None:
        require_moderate(np.abs(samples.extremes).max(axis=0), "y")
        if samples.sigma is not None:
            require_moderate([samples.sigma.min()], "sigma")
