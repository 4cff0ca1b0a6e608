"""Choosing the degree. One factorisation scores every degree, because the fits are nested."""

from dataclasses import dataclass
from typing import Any

import gmpy2
import numpy as np

from ._arithmetic import Array, arithmetic_for, one_of
from ._fitting import fit
from ._least_squares import Factors, factorise, refine
from ._points import Points
from ._problem import Problem, pose
from ._result import Fit

CRITERIA = ("bic", "aic", "loo", "f-test")
SIGNIFICANCE = 0.05


@dataclass(frozen=True, eq=False)
class Selection:
    """The chosen `degree`, its least-squares `fit`, and `scores[d]` for every degree d tried."""

    degree: int
    criterion: str
    scores: Array
    fit: Fit


def select_degree(
    x: Any,
    y: Any,
    max_degree: int,
    criterion: str = "bic",
    *,
    digits: int | None = None,
    sigma: Any = None,
    nan_policy: str = "raise",
) -> Selection:
    """Choose a degree from 0 to `max_degree` for a least-squares fit.

    Parameters
    ----------
    x, y, digits, sigma, nan_policy
        As for `fit`.
    max_degree : int
        The highest degree to try.
    criterion : str
        With p = degree + 1, the lowest score wins for

        - ``"bic"``: n log(RSS / n) + p log n
        - ``"aic"``: n log(RSS / n) + 2 p
        - ``"loo"``: the mean square error of predicting each y from all the others

        For ``"f-test"`` the score is the p-value of all the higher terms taken together, and the
        lowest degree at which it exceeds 0.05 wins. One useless term does not end the search.

    Returns
    -------
    Selection
        A degree that leaves no residual to judge it by scores NaN and is not chosen.

    Examples
    --------
    >>> x = np.linspace(-1, 1, 50)
    >>> select_degree(x, x**5 - x, max_degree=10).degree
    5
    """
    one_of(criterion, "criterion", CRITERIA)
    arithmetic = arithmetic_for(digits)
    with arithmetic.working():
        problem = pose(
            (x, y, sigma),
            max_degree,
            nan_policy,
            arithmetic,
            degree_name="max_degree",
            every_sample=criterion == "loo",
        )
        try:
            factors = factorise(problem.points, problem.points.weights)
        except np.linalg.LinAlgError:
            raise ValueError(f"max_degree {max_degree} is too high for these x") from None
        judged = _scores(problem, factors, criterion)
        ranks = judged <= SIGNIFICANCE if criterion == "f-test" else judged
        degree = int(np.argmin(ranks)) if len(ranks) else 0
        scores = np.full(max_degree + 1, np.nan)
        scores[: len(judged)] = problem.in_user_units(judged) if criterion == "loo" else judged
    scores.flags.writeable = False
    best = fit(x, y, degree, digits=digits, sigma=sigma, nan_policy=nan_policy)
    return Selection(degree, criterion, scores, best)


def _scores(problem: Problem, factors: Factors, criterion: str) -> Array:
    """Score the degrees that leave a residual. "loo" is in the units of the points."""
    points, n = problem.points, len(problem.samples.y)
    terms = np.arange(1, min(points.degree + 1, n - 1) + 1)
    projections, least_rss = refine(points, factors)
    left_out = np.append(np.cumsum(projections[:0:-1] ** 2)[::-1], 0)
    # Less than this is rounding error, which must not make one exact fit beat another.
    size = points.total_squares() + np.sum(points.weights) * (problem.offset / problem.unit) ** 2
    floor = (16 * points.arithmetic.eps) ** 2 * (size or 1)
    rss = np.maximum(least_rss + left_out, floor)[: len(terms)]
    if criterion == "loo":
        errors = _leave_one_out(points, factors.inverse, projections)[: len(terms)]
        return np.asarray(np.maximum(errors, floor) / n)
    if criterion == "f-test":
        from scipy.special import fdtrc  # slow to import, and only this criterion needs it

        extra, freedom = len(terms) - terms, n - len(terms)
        ratio = (rss / rss[-1:] - 1).astype(float) * freedom / extra
        return np.where(extra > 0, fdtrc(extra, freedom, ratio), 1.0)
    logs = np.array([float(gmpy2.log(value / n)) for value in rss])
    logs += 2 * float(gmpy2.log(problem.unit / problem.sigma))
    return np.asarray(n * logs + terms * (np.log(n) if criterion == "bic" else 2))


def _leave_one_out(points: Points, orthonormal: Array, projections: Array) -> Array:
    """Sum (residual / (1 - leverage))^2 for each degree: no sample needs a fit of its own."""
    total = 0
    for piece, table in points.tables():
        basis, weights = orthonormal.T @ table, points.weights[piece]
        residuals = points.y[piece] - np.cumsum(projections[:, None] * basis, axis=0)
        slack = 1 - weights * np.cumsum(basis**2, axis=0)
        # A sample with leverage 1 cannot be predicted from the others at all.
        errors = np.where(slack > points.arithmetic.eps**0.75, residuals / slack, np.inf)
        total += errors**2 @ weights
    return np.asarray(total)
