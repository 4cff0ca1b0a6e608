"""From the caller's data to the points that the estimators work on."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ._arithmetic import Arithmetic, Number, is_finite, whole_number
from ._compress import compress
from ._points import Points
from ._samples import LONG, Samples, check_degree, check_samples, even_nodes

MAX_DEGREE = 500


@dataclass(frozen=True)
class Problem:
    """Samples and their points: y = offset + unit * points.y, weights = (sigma / sigma_i)^2."""

    samples: Samples
    points: Points
    offset: Number
    unit: Number
    sigma: Number
    midrange: Number  # of y, if it was asked for

    def in_user_units(self, squares: Any) -> Any:
        """Convert sums of weighted squares."""
        return squares * (self.unit / self.sigma) * (self.unit / self.sigma)


def pose(
    data: tuple[Any, Any, Any],
    degree: int,
    nan_policy: str,
    arithmetic: Arithmetic,
    *,
    degree_name: str = "degree",
    every_sample: bool = False,
    with_midrange: bool = False,
) -> Problem:
    """Check (x, y, sigma) and reduce them to points, compressed unless `every_sample` is set."""
    degree = whole_number(degree, degree_name, 0, MAX_DEGREE)
    for trust_y in (True, False):
        samples = check_samples(*data, nan_policy, arithmetic, trust_y=trust_y)
        check_degree(samples, degree, degree_name)
        problem = _reduce(samples, degree, every_sample, with_midrange)
        if is_finite(problem.points.y).all() and problem.points.total_squares() < np.inf:
            return problem
    raise ValueError("the squares of y overflow; look for a stray value, or pass digits")


def _reduce(samples: Samples, degree: int, every_sample: bool, with_midrange: bool) -> Problem:
    arithmetic, n = samples.arithmetic, len(samples.y)
    offset, unit = _offset_and_unit(samples)
    y = samples.y if unit == 1 else samples.y / unit
    sigma = arithmetic.number(1) if samples.sigma is None else samples.sigma.min()
    fast = samples.t is None and samples.sigma is None and arithmetic.digits is None
    if fast and n >= LONG and not every_sample:
        seen: list[float] = []
        points = compress(y, offset / unit, degree, seen if with_midrange else None)
        y = np.array(seen)
    else:
        t = even_nodes(n, arithmetic) if samples.t is None else samples.t
        weights = np.full(n, sigma) if samples.sigma is None else (sigma / samples.sigma) ** 2
        points = Points(t, arithmetic.array(y) - offset / unit, weights, degree, arithmetic)
    number = arithmetic.number
    midrange = (number(y.min()) + number(y.max())) / 2 * unit if with_midrange else 0
    return Problem(samples, points, offset, unit, sigma, midrange)


def _offset_and_unit(samples: Samples) -> tuple[Number, Number]:
    """Judge from a few y whether an offset would drown the variation, or squares overflow."""
    number = samples.arithmetic.number
    probe = np.sort(samples.arithmetic.array(samples.y[:: max(1, len(samples.y) // 15)]))
    middle, size = probe[len(probe) // 2], max(-probe[0], probe[-1])
    offset = middle if abs(middle) > probe[-1] - probe[0] else number(0)
    if samples.arithmetic.digits is None and (1e100 < size < np.inf or 0 < size < 1e-100):
        return offset, np.ldexp(0.5, np.frexp(size)[1])  # a power of two divides exactly
    return offset, number(1)
