"""The options that shape the polynomial: its domain, its terms and the points that it must meet."""

from typing import Any, NamedTuple

import numpy as np

from .._numeric.arithmetic import Number, is_finite
from .._numeric.basis import Domain
from .._numeric.checks import whole_number
from .columns import numbers_in
from .samples import Samples

MAX_DEGREE = 500


class Constraints(NamedTuple):
    through: tuple[tuple[Number, Number], ...] = ()
    terms: tuple[int, ...] | None = None


def read_constraints(through: Any, terms: Any, degree: int, samples: Samples) -> Constraints | None:
    points = () if through is None else _read_through(through, samples)
    if terms is None:
        return Constraints(points) if points else None
    if isinstance(terms, str) or not np.iterable(terms) or not (terms := list(terms)):
        raise ValueError(f"terms must list powers of x, such as [0, 2, 4], not {terms!r}")
    powers = [whole_number(k, f"at degree {degree}, each of terms", 0, degree) for k in terms]
    if len(set(powers)) < len(powers):
        raise ValueError(f"terms names a power twice: {powers}")
    return Constraints(points, tuple(sorted(powers)))


def _read_through(through: Any, samples: Samples) -> tuple[tuple[Number, Number], ...]:
    advice = f"through must list finite points, such as [(0, 0)], not {through!r}"
    try:
        pairs = [(x, y) for x, y in through if not isinstance(through, str)]
    except (TypeError, ValueError):
        raise ValueError(advice) from None
    arithmetic = samples.arithmetic
    x = arithmetic.array(samples.axis.read([x for x, _ in pairs], "through", arithmetic))
    y = numbers_in([y for _, y in pairs], "through", arithmetic)
    if not (x.ndim == y.ndim == 1 and is_finite(x).all() and is_finite(y).all()):
        raise ValueError(advice)
    return tuple(dict.fromkeys(zip(x, y, strict=True)))


def read_domain(domain: Any, samples: Samples, rule: str | None) -> Domain:
    """Return the interval for [-1, 1]. A quadrature `rule` allows only the range of x."""
    if domain is None:
        return samples.domain
    ends = samples.arithmetic.array(samples.axis.read(domain, "domain", samples.arithmetic))
    if ends.shape != (2,) or not 0 < ends[1] - ends[0] < np.inf:
        raise ValueError(f"domain must be (a, b), finite and with a below b, not {domain!r}")
    own = samples.domain
    if rule and max(abs(ends - own)) > 4 * samples.arithmetic.eps * max(abs(ends)):
        raise ValueError(
            f"method {rule!r} cannot honour this domain: it integrates over the range of x, "
            f"{float(own[0]):.17g} to {float(own[1]):.17g}; use 'ols'"
        )
    return ends[0], ends[1]
