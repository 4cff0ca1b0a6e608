"""Scores for the degree. In an orthonormal basis, each term removes its own share of the RSS."""

import gmpy2
import numpy as np

from .._numeric.arithmetic import Array, Number
from .._sums.factors import Factors, factorise
from .._sums.leave_one_out import leave_one_out
from .._sums.sums import Sums
from .constraints import Family
from .least_squares import expand

SIGNIFICANCE = 0.05


def choose(sums: Sums, family: Family | None, criterion: str) -> tuple[int, Array, str | None]:
    """Return the best degree, the score of each, and any doubt about the choice."""
    n, factors = sums.samples.n, factorise(sums)
    start, basis, a = expand(sums, factors, family)
    least = factors.rss(start + a @ basis.T)[0]
    if family is None:  # the nest of fits must start from nothing
        start, a = 0 * start, factors.misfit(0 * start)
    lowest = sums.degree + 1 - basis.shape[1]
    p = np.arange(1, min(basis.shape[1], n - 1) + 1)  # the free coefficients of each fit
    floor = _rounding(sums, factors)
    rss = np.maximum(least + np.append(np.cumsum(a[0, :0:-1] ** 2)[::-1], 0), floor)[: len(p)]
    scale = sums.unit[0] / sums.sigma
    if criterion == "loo":
        ranks = np.maximum(leave_one_out(sums, start[0], basis, a[0])[: len(p)], floor)
        judged = ranks / n * scale * scale
    elif criterion == "f-test":
        judged = _p_values(rss, p, n)
        ranks = judged <= SIGNIFICANCE
    else:
        logs = np.array([float(gmpy2.log(value / n) + 2 * gmpy2.log(scale)) for value in rss])
        corrected = np.where(n > p + 2, 2 * (p + 1) * n / (n - p - 2), np.nan)
        judged = n * logs + {"bic": p * np.log(n), "aic": 2 * p, "aicc": corrected}[criterion]
        ranks = np.nan_to_num(judged, nan=np.inf)
    best = int(np.argmin(ranks)) if len(p) else 0
    scores = np.full(sums.degree + 1, np.nan)
    scores[lowest : lowest + len(p)] = judged
    is_exact = best + 1 < len(p) and rss[best] <= floor
    doubt = None
    if criterion in ("bic", "aic", "f-test") and 3 * (n - len(p)) < len(p) and not is_exact:
        doubt = (
            f"at max_degree {sums.degree}, too few of the {n} points are left to judge the fit, "
            f"and {criterion} may follow the noise; lower max_degree or use criterion='aicc'"
        )
    if criterion == "aicc" and np.isnan(judged[best + 1 :][:1]).any():
        doubt = (
            f"on {n} points aicc cannot score a degree above {lowest + best}, so its choice "
            "means little; set the degree yourself"
        )
    return lowest + best, scores, doubt


def _rounding(sums: Sums, factors: Factors) -> Number:
    """Return the RSS that rounding can cause, which must not make one exact fit beat another."""
    offset = (factors.triangle[0, 0] * sums.offset[0] / sums.unit[0]) ** 2
    variation = min(16 + sums.samples.n**0.5, 256) ** 2 * factors.total_squares()[0]
    return sums.arithmetic.eps**2 * (variation + 16**2 * offset or 1)


def _p_values(rss: Array, p: Array, n: int) -> Array:
    """The F-test of all the higher terms together."""
    from scipy.special import fdtrc  # slow to import, and only this criterion needs it

    extra, freedom = len(p) - p, n - len(p)
    ratio = (rss / rss[-1:] - 1).astype(float) * freedom / extra
    return np.where(extra > 0, fdtrc(extra, freedom, ratio), 1.0)
