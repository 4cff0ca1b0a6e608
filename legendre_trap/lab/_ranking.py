"""Say which of two estimators is the better, and how sure that is."""

import itertools
from collections.abc import Mapping
from enum import Enum

import numpy as np
from scipy.special import bdtr, stdtrit

from .._enough import AS_GOOD
from .._numeric.arithmetic import Array
from .._presentation.headline import INTEGRATED_RATIO, RMSE, SAMPLES_RATIO
from ._scores import monte_carlo_error, score, with_error
from ._simulation import Errors
from .display import literal

_SAME = 1e-4  # two errors that differ by less than this share on every draw are the same
_MOST = 0.75  # of the draws
_SIGN_TEST = 0.01  # a low level, so that with the t-test's 5% the chance of a false winner stays 5%


class Call(Enum):
    BETTER = "better"
    WORSE = "worse"
    SAME = "the same"
    TOO_CLOSE = "too close to call"
    MIXED = "no verdict, since it wins most draws but loses on average, or the reverse"
    ONE_DRAW = "no verdict, from a single draw"


def compare(ours: Array, theirs: Array, rounding: float, is_exact: bool) -> Call:
    """Compare two mean squared errors, draw by draw. `is_exact` means that there is no noise.

    A winner needs a paired t-test at the 5% level. One wild draw can defeat that test, so winning
    most of the draws, by more than chance, will do too.
    """
    if np.allclose(np.sqrt(ours), np.sqrt(theirs), rtol=_SAME, atol=rounding):
        return Call.SAME
    count, call = len(ours), Call.BETTER if ours.mean() < theirs.mean() else Call.WORSE
    if count == 1:
        return call if is_exact else Call.ONE_DRAW
    differences = ours - theirs
    margin = stdtrit(count - 1, 0.975) * monte_carlo_error(differences)
    if margin < abs(differences.mean()) < np.inf:
        return call
    won, lost = np.count_nonzero(differences < 0), np.count_nonzero(differences > 0)
    chance = 2 * bdtr(min(won, lost), won + lost, 0.5)
    if max(won, lost) < _MOST * count or chance > _SIGN_TEST:
        return Call.TOO_CLOSE
    return call if (won > lost) == (call is Call.BETTER) else Call.MIXED


def ranking(errors: Mapping[str, Errors], least_squares: Errors) -> str:
    """Rank the estimators by their integrated error, in Markdown, and report what went wrong."""
    scores = {name: score(one, least_squares) for name, one in errors.items() if one.worked.any()}
    curves = [name for name in scores if errors[name].has_interval]
    ranked = sorted(curves, key=lambda n: (bool(errors[n].failures), scores[n][RMSE].mean()))
    whole = [name for name in ranked if not errors[name].failures]
    last = "" if whole == ranked else ", with any estimator that failed on some draws last"
    lines = [f"From the least integrated error to the greatest{last}:\n"] if ranked else []
    for place, name in enumerate(ranked, 1):
        sentence = _beside_least_squares(
            errors[name], least_squares, scores[name], over_interval=True
        )
        lines.append(f"{place}. {literal(name)} {sentence}{_other_yardstick(scores[name])}")
    for first, second in itertools.pairwise(whole):
        one, other = errors[first], errors[second]
        call = compare(one.integrated, other.integrated, one.rounding, len(one.worked) == 1)
        if call in (Call.TOO_CLOSE, Call.MIXED):
            pair = f"{literal(first)} and {literal(second)}"
            lines.append(f"\nBetween {pair} it is too close to call.")
    for name in [name for name in scores if name not in curves]:
        lines.append(
            f"\n{literal(name)} has scores only at the samples, because its curve has no values "
            f"between them ({literal(errors[name].refusals[0])}). There it "
            + _beside_least_squares(errors[name], least_squares, scores[name], over_interval=False)
        )
    for name, one in errors.items():
        if one.failures:
            lines.append(_failure_report(name, one))
        if one.cautions:
            lines.append(_warning_report(name, one))
    return "\n".join(lines if scores else ["No estimator worked.", *lines])


def _beside_least_squares(
    one: Errors, least_squares: Errors, scores: Mapping[str, Array], over_interval: bool
) -> str:
    """Return the rest of a sentence whose subject is an estimator."""
    what = "integrated error" if over_interval else "MSE"
    ours, theirs = (
        (e.integrated if over_interval else e.at_samples / len(e.profile))[one.worked]
        for e in (one, least_squares)
    )
    call = compare(ours, theirs, one.rounding, is_exact=len(one.worked) == 1)
    if call is Call.SAME:
        finding = f"has the same {what} as least squares"
    elif ours.mean() <= one.rounding**2:
        finding = "is exact but for rounding, and least squares is not"
    elif theirs.mean() <= one.rounding**2:
        finding = "is not exact, and least squares is, but for rounding"
    else:
        ratios = scores[INTEGRATED_RATIO if over_interval else SAMPLES_RATIO]
        wins = f", and wins {np.sum(ours < theirs)} of {len(ours)} draws" if len(ours) > 1 else ""
        finding = f"has {with_error(ratios)} times the {what} of least squares{wins}"
    if one.failures:
        return (
            f"failed on {len(one.failures)} of {len(one.worked)} draws, so it gets **no verdict**. "
            f"On the other draws it {finding}."
        )
    return f"{finding}." if call is Call.SAME else f"{finding}: **{call.value}**."


def _other_yardstick(scores: Mapping[str, Array]) -> str:
    """Return a sentence if the error at the samples gives the opposite verdict, or else nothing."""
    ratios = scores[SAMPLES_RATIO].mean(), scores[INTEGRATED_RATIO].mean()
    if not min(ratios) < 1 < max(ratios) or max(ratios) <= AS_GOOD * min(ratios):
        return ""
    looks = "better" if ratios[0] < 1 else "worse"
    return f" The two yardsticks disagree: at the samples alone it looks {looks}."


def _failure_report(name: str, one: Errors) -> str:
    rest = " Its scores are from the rest, which may flatter it." if one.worked.any() else ""
    return (
        f"\n**{literal(name)} failed on {len(one.failures)} of {len(one.worked)} draws,** first "
        f"with {literal(one.failures[0])}.{rest}"
    )


def _warning_report(name: str, one: Errors) -> str:
    return (
        f"\n⚠ {literal(name)} warned on {len(one.cautions)} of {len(one.worked)} draws, first with "
        f"{literal(one.cautions[0])}."
    )
