"""Checks for the notebooks' exercises. Each says what is wrong, and never what is right.

The exercises themselves are in the notebooks: 2.1 is the first of notebook 2. A check yields a
complaint, and is stopped at the first. Where it can, it tests the property that the exercise asks
for, so that no answer is written here. A hint goes only to an answer that its mistake would give.
If the answer is a function, a check may return what it gave, which the student has not yet seen.
"""

from collections.abc import Callable, Generator, Iterator
from typing import Any, TypeAlias

import numpy as np
from numpy.polynomial.legendre import legvander
from numpy.polynomial.polynomial import polyval

from .. import coefficients, fit, gregory_weights
from .._numeric.checks import caught_warnings
from . import paper
from ._answers import (
    NotAttemptedError,
    WrongFormError,
    attempted,
    floats,
    formula,
    function,
    hint,
    near,
    to_decimals,
    to_figures,
    whole,
)
from .accuracy import legendre_integrals
from .datafile import EXAMPLE, read_data
from .display import literal, quietly, say

_Complaints: TypeAlias = Iterator[str]
_ComplaintsOrResult: TypeAlias = Generator[str, None, str]
_CHECKS: dict[str, Callable[..., _Complaints]] = {}
_CLOSE = "It is close, but not right to the digits that were asked for."
# Those of Python's own functions that the notebooks call. An answer may take any for a variable.
_BUILTINS = (
    "abs all any bool dict enumerate filter float globals int len list map max min next print "
    "range round set sorted str sum tuple zip"
)


def restore_builtins(variables: dict[str, Any]) -> None:
    """Forget variables such as `sum` or `max`, which an answer has left from the last run."""
    for name in _BUILTINS.split():
        variables.pop(name, None)


def check_answer(exercise: str, *answers: Any) -> None:
    """Say whether `answers` are right for the exercise, not yet attempted, or what is wrong."""
    if exercise not in _CHECKS:
        raise ValueError(f"there is no check for {exercise!r}; choose from {', '.join(_CHECKS)}")
    try:
        with quietly():
            complaint = next(_CHECKS[exercise](*map(attempted, answers)))
    except StopIteration as passed:
        say(f"✓ Exercise {exercise} is right. {passed.value or ''}".strip())
        return
    except NotAttemptedError:
        say(f"○ Exercise {exercise} is not yet attempted.")
        return
    except WrongFormError as error:
        complaint = str(error)
    except Exception as error:  # whatever a student's code raises, the notebook should run on
        complaint = f"Trying your answer gave {literal(f'{type(error).__name__}: {error}')}."
    say(f"✗ Exercise {exercise}: {complaint}")


def _checks(exercise: str) -> Callable[[Callable[..., _Complaints]], None]:
    """Return a decorator that files a function as the check of an exercise."""
    return lambda check: _CHECKS.update({exercise: check})


def _true_coefficients(f: Callable[..., Any], degree: int) -> Any:
    """Integrate a student's function on [-1, 1], with care: it may be meant to hide a pulse."""
    with caught_warnings() as doubts:
        found = legendre_integrals(f, -1, 1, degree, samples=np.linspace(-1, 1, 10_001))
    for doubt in doubts:
        say(f"⚠ In checking your answer, {doubt}.")
    return found


@_checks("1.1")
def _hopeless_degree(first_hopeless_degree: Callable[..., Any]) -> _ComplaintsOrResult:
    found = []
    limit = 1e16  # the exercise's, for the condition number of X'X
    for start in (0, -1):
        points = np.linspace(start, 1, 629)
        m = whole(function(first_hopeless_degree)(points), 1, 100)
        condition = {
            degree: np.linalg.cond(np.vander(points, max(degree + 1, 1))) ** 2
            for degree in range(m - 2, m + 2)
        }
        if condition[m - 1] > limit:
            advice = " Degree m has m + 1 columns." if condition[m - 2] <= limit else ""
            if condition[m - 1] <= limit**2 < condition[m]:
                advice = " Is it XᵀX that you measure, and not X?"
            yield f"on [{start}, 1], a lower degree passes the limit.{advice}"
        if condition[m] <= limit:
            advice = " Give the first degree that is beyond it." if condition[m + 1] > limit else ""
            yield f"on [{start}, 1], your degree is below the limit.{advice}"
        found.append(f"degree {m} on [{start}, 1]")
    return f"You find {' and '.join(found)}."


@_checks("1.4")
def _halving_the_step(error: Callable[..., Any]) -> _ComplaintsOrResult:
    found = []
    for method in ("rectangle-orthonormal", "trapezoid-orthonormal"):
        errors = []
        for count in (201, 401):
            t, answer = np.linspace(-1, 1, count), abs(floats(function(error)(method, count)))
            true, mapped = (
                abs(fit(t, np.exp(t), 0, method, scale_y=scale_y).legendre[0] - np.sinh(1))
                for scale_y in (False, True)
            )
            if not near(answer, true, 1e-4):
                advice = hint(answer, {"Is u mapped again? Pass `scale_y=False`.": mapped})
                yield f"that is not the error of `{method}` on {count} points.{advice}"
            errors.append(f"{answer:.2e}")
        found.append(f"from {errors[0]} to {errors[1]} for `{method}`")
    return f"From 201 points to 401, your error falls {', and '.join(found)}."


@_checks("2.1")
def _best_degree(best: Any) -> _Complaints:
    rss = {m: fit(*paper.samples(), m, "trapezoid-orthonormal").rss for m in range(1, 46)}
    if (own := rss[whole(best, 1, 45)]) > min(rss.values()):
        yield f"at your degree the orthonormal fit has RSS {own:.3g}, and another does better."


@_checks("2.2")
def _samples_needed(needed: Any) -> _Complaints:
    def ratio(count: int) -> float:
        x, y = paper.samples(n=count)
        return float(fit(x, y, 30, "trapezoid").rss / fit(x, y, 30).rss)

    count = whole(needed, 1000, 100_000)
    if count % 500:
        yield "give one of the numbers to be tried: 1,000, 1,500, 2,000 and so on."
    if ratio(count) >= 1.1:
        yield f"with {count} samples the RSS is still {ratio(count):.2f} times the least."
    if ratio(count - 500) < 1.1:
        yield "that is enough, but so is the step before it."


@_checks("2.4")
def _total_squares(total: Any) -> _Complaints:
    y = paper.samples()[1]
    u = (2 * y - y.max() - y.min()) / np.ptp(y)
    mistakes = {"Map y to [−1, 1].": len(y) * y.var(), "Subtract the mean first.": u @ u}
    if not to_figures(total, true := len(u) * u.var(), 4):
        yield f"that is not the total.{hint(total, mistakes | {_CLOSE: true})}"


@_checks("2.5")
def _table_2(second_row: Callable[..., Any]) -> _Complaints:
    x, y = paper.samples()
    for name, method in paper.COLUMNS.items():
        value = function(second_row)(x, y, fit(x, y, 30, method)(x))
        printed = paper.table(2)[name][1]
        if not to_figures(value, float(printed), 6):
            yield f"for the {name} fit you get {float(value):.6g}, and the paper prints {printed}."


@_checks("3.1")
def _fit_by_hand(s: Any) -> _Complaints:
    if not to_decimals(s, true := fit([-1, 0, 1], [1, 0, 1], 2, "forsythe").monic, 3):
        advice = hint(s, {"Is your p₂ orthogonal to p₀?": np.array([0, 0, 1]), _CLOSE: true})
        yield f"with those sₖ, the sum of sₖpₖ is not t².{advice}"


@_checks("3.2")
def _table_3(curve: Any) -> _Complaints:
    x, y = paper.samples()
    if not near(curve, fit(x, y, 30)(x), 1e-4):
        rss = np.sum((np.asarray(curve, float) - y) ** 2)
        yield f"your curve has RSS {rss:.3g}, so it is not yet the one that the table holds."


@_checks("3.3")
def _one_more_degree(change_in_s: Any, change_in_power: Any) -> _Complaints:
    low, high = (fit(*paper.samples(), m).powers[10] for m in (29, 30))
    answer, change = abs(floats(change_in_power)), abs(low / high - 1)
    if abs(floats(change_in_s)) > 1e-9:
        yield "that is not the change in s₁₀."
    if not to_figures(answer, change, 3):
        mistakes = {
            _CLOSE: change,
            "Give a fraction, not a percentage.": 100 * change,
            "Divide by its value at degree 30.": abs(high / low - 1),
            "Give the change relative to the coefficient.": abs(high - low),
        }
        yield f"that is not the change in the coefficient of x¹⁰.{hint(answer, mistakes)}"


@_checks("3.4")
def _first_warning(degree: Any) -> _Complaints:
    def warns(m: int) -> bool:
        with caught_warnings() as messages:
            fit(*paper.samples(), m, "normal-equations")
        return bool(messages)

    if not warns(m := whole(degree, 1, 30)):
        yield "the module does not warn at that degree."
    if warns(m - 1):
        yield "the module warns at a lower degree too."


@_checks("4.1")
def _digits_for_table_1(*answers: Any) -> _Complaints:
    (x, y), printed = paper.samples(60), paper.table(1)["ols"]

    def enough(method: str, digits: int) -> bool:
        powers = fit(x, y, 30, method, digits=digits).powers
        return list(map(paper.as_printed, powers, printed)) == printed

    for method, answer in zip(("ols", "normal-equations"), answers, strict=True):
        if (digits := whole(answer, 6, 60)) % 2:
            yield "give one of the precisions to be tried: 6, 8, 10 and so on."
        if not enough(method, digits):
            yield f"with {digits} digits, `{method}` does not match every printed digit."
        if enough(method, digits - 2):
            yield f"`{method}` manages with fewer digits than that."


@_checks("4.2")
def _floats_and_strings(from_floats: Any, from_strings: Any) -> _Complaints:
    true = float(fit([1, 2, 3], [0.1, 0.2, 0.3], 1, digits=40).rss)
    if not to_figures(from_floats, true, 2):
        yield f"that is not the RSS from floats, in 40 digits.{hint(from_floats, {_CLOSE: true})}"
    if not 0 <= floats(from_strings) < 1e-75:
        advice = hint(from_strings, {"Did they pass through a float on the way?": true})
        yield f"that is not the RSS from strings.{advice}"


@_checks("4.3")
def _copied_table(measured: Any) -> _Complaints:
    x, y = paper.samples()
    printed = np.array(paper.table(1)["ols"], float)
    true, reversed_ = (abs(polyval(x, powers) - y).max() for powers in (printed, printed[::-1]))
    if not to_figures(measured, true, 3):
        advice = hint(measured, {"Row 0 is the constant.": reversed_, _CLOSE: true})
        yield f"that is not the largest miss of the printed polynomial.{advice}"


@_checks("5.1")
def _three_weights(weights: Any) -> _Complaints:
    if not to_decimals(weights, true := np.array(gregory_weights(3, 2), float), 3):
        advice = hint(weights, {_CLOSE: true})
        yield f"on 0, 1, 2 those weights do not integrate all of 1, x and x² exactly.{advice}"


@_checks("5.2")
def _exactness(highest: Any) -> _Complaints:
    def is_exact(order: int, power: int) -> bool:
        total = sum(w * i**power for i, w in enumerate(gregory_weights(21, order)))
        return bool(total * (power + 1) == 20 ** (power + 1))

    if np.shape(highest) != (7,):
        yield "give seven powers, one for each order from 0 to 6."
    for order, power in enumerate(highest):
        if not is_exact(order, whole(power, 0, 20)):
            yield f"order {order} does not integrate the power that you give."
        if is_exact(order, int(power) + 1):
            yield f"order {order} also integrates a higher power."


@_checks("5.3")
def _superb_trapezoid(text: Any) -> _Complaints:
    f, t = formula(text), np.linspace(-1, 1, 101)
    if not (size := abs(f(t)).max()):
        yield "choose a function that is not zero at every sample."
    found = fit(t, f(t), 10, "trapezoid-orthonormal", scale_y=False).legendre
    if (error := abs(found - _true_coefficients(f, 10)).max() / size) > 1e-9:
        yield f"for that function the worst error is {error:.0e} of its size."


@_checks("5.4")
def _noisy_taylor(within: Any) -> _Complaints:
    x, y = paper.samples()
    powers = fit(x, y + 1e-6 * np.random.default_rng(0).standard_normal(629), 50).powers
    taylor = np.array(paper.table("taylor")["taylor"], float)
    if whole(within, 0, 30) != np.sum(abs(powers[1:31] / taylor - 1) < 0.01):
        yield "that is not the count among the coefficients of x to x³⁰."


@_checks("6.1")
def _operations(multiplications: Callable[..., Any]) -> _Complaints:
    for blocks, length, terms in ((40, 100, 6), (7, 1024, 3)):
        if function(multiplications)(blocks * length, length, terms) != blocks * terms * length:
            yield f"that is wrong for n = {blocks * length}, L = {length} and J = {terms}."


@_checks("6.2")
def _gauss_rule_for_sums(nodes: Any, weights: Any) -> _Complaints:
    nodes, weights = floats(nodes, (2,)), floats(weights, (2,))
    for power in range(4):
        terms = np.arange(-5, 6) ** power
        total = weights @ nodes**power
        if not abs(total - terms.sum()) <= 0.005 * abs(terms).sum():
            yield f"your rule gets the sum of i^{power} wrong."
    spread = np.arange(-5, 6).std()
    if not to_decimals([*abs(nodes), *weights], [spread, spread, 11 / 2, 11 / 2], 3):
        yield f"that is not quite the rule. {_CLOSE}"


@_checks("6.3")
def _block_means(constant: Any) -> _Complaints:
    t = np.linspace(-1, 1, 4000).reshape(40, 100)
    means = fit(t.mean(axis=1), (t**2).mean(axis=1), 2)
    if not to_figures(constant, means.powers[0], 3):
        mistakes = {"Look at `powers`, not at `legendre`.": means.legendre[0]}
        advice = hint(constant, mistakes | {_CLOSE: means.powers[0]})
        if abs(constant) < 1e-12:
            advice = " Square t before averaging."
        yield f"that is not the constant term.{advice}"


@_checks("7.1")
def _coverage(if_independent: Any, if_correlated: Any) -> _Complaints:
    # The answers come from a simulation, so the bounds leave room for any seed.
    independent, correlated = floats(if_independent), floats(if_correlated)
    if 1 < max(independent, correlated) <= 100:
        yield "give fractions between 0 and 1, not percentages."
    if not 0.9 < independent < 0.99:
        advice = " Use the confidence band, not the prediction band." if independent == 1 else ""
        yield f"the fraction for independent noise is off.{advice}"
    if not 0.35 < correlated < 0.6:
        advice = " Do neighbours share nine of ten values?" if 0.9 < correlated < 0.99 else ""
        yield f"the fraction for correlated noise is off.{advice}"


@_checks("7.3")
def _seasonal_model(rss: Any) -> _Complaints:
    record = read_data(EXAMPLE)
    days = (record.x - record.x[0]) / np.timedelta64(1, "D")

    def rss_of(time: Any, days: Any = days) -> Any:
        angle = 2 * np.pi * days / 365.25
        design = np.c_[np.vander(time, 4), np.sin(angle), np.cos(angle)]
        return np.sum((design @ np.linalg.lstsq(design, record.y)[0] - record.y) ** 2)

    scaling = "Scale the time to about [−1, 1]: its raw powers look dependent to `lstsq`."
    if not np.size(rss):  # what lstsq returns for a design that it takes to be singular
        yield f"the answer is empty. {scaling}"
    if not to_figures(rss, true := rss_of(days / days[-1]), 4):
        since_1970 = (record.x - np.datetime64(0, "D")) / np.timedelta64(1, "D")
        weeks = np.arange(len(days))
        advice = hint(rss, {"The rows have gaps: use the dates.": rss_of(weeks / 1e3, 7 * weeks)})
        for time in (days, since_1970, 1970 + since_1970 / 365.25):
            advice = advice or hint(rss, {scaling: rss_of(time)})
        yield f"that is not the model's RSS.{advice or hint(rss, {_CLOSE: true})}"


@_checks("8.1")
def _samples_for_the_ends(samples: Any) -> _Complaints:
    def overshoot(count: float) -> float:
        return ((paper.DEGREE + 1) ** 2 / (count - 1)) ** 2 / 24

    count = whole(samples, 3, 100_000)
    if round(overshoot(count), 7) > 0.01:
        yield f"with that many samples the law gives {overshoot(count):.3%}, which is over 1%."
    if overshoot(count - 1) <= 0.01:
        yield f"with that many samples the law gives {overshoot(count):.3%}, so fewer would do."


@_checks("8.2")
def _gain_from_the_chord(factor: Any) -> _Complaints:
    def rss(y: Any, is_centred: bool) -> Any:
        return fit(t, y, 30, "trapezoid-orthonormal", scale_y=is_centred).rss

    t = np.linspace(-1, 1, 629)
    y = np.exp(2 * t)
    rest = y - np.linspace(y[0], y[-1], 629)
    first, second = rss(y, True), rss(rest, False)
    mistakes = {
        "Do not centre the remainder: that moves its ends.": first / rss(rest, True),
        "Centre the first fit: `scale_y=False` is for the second.": rss(y, False) / second,
        "Divide the first RSS by the second.": second / first,
        _CLOSE: first / second,
    }
    if not to_figures(factor, first / second, 3):
        yield f"that is not the factor.{hint(factor, mistakes)}"


@_checks("8.3")
def _shorter_step(omega: Any) -> _Complaints:
    t = np.linspace(-1, 1, 629)
    # The sum applied to each P_k gives the matrix W P of the notebook.
    WP = fit(t, legvander(t, 50), 50, "trapezoid-orthonormal", scale_y=False).legendre
    rate = abs(1 - floats(omega) * np.linalg.eigvals(WP)).max()
    if not rate < 0.5:
        yield f"with that factor the rate is {rate:.2f}."


@_checks("8.4")
def _gram_by_hand(values: Any) -> _Complaints:
    q = floats(values, (3,))
    if not near(q @ q, 1, 0.02):
        yield "the squares of those values do not add up to 1. Is a square root missing?"
    if abs(q @ np.vander([-1, 0, 1], 2)).max() > 0.02:
        yield "on the grid, those values are not orthogonal to both 1 and t."
    if q[-1] < 0:
        yield "the sign is wrong: the recurrence takes positive square roots."
    if not to_decimals(q, np.array([1, -2, 1]) / 6**0.5, 3):
        yield f"those are not quite the values. {_CLOSE}"


@_checks("8.5")
def _theorem_by_hand(overshoot: Any) -> _Complaints:
    true = fit(np.linspace(-1, 1, 7), np.ones(7), 4, "trapezoid-orthonormal", scale_y=False)(1) - 1
    if not to_decimals(overshoot, true, 4):
        mistakes = {"Add the second term, which is negative.": 35 / 36, "Subtract the 1.": true + 1}
        yield f"that is not the overshoot.{hint(overshoot, mistakes | {_CLOSE: true})}"


@_checks("8.6")
def _second_sums(*answers: Any) -> _Complaints:
    t, k = np.linspace(-1, 1, 629), np.arange(31)
    y = np.sin(5 * np.pi * t)
    for name, answer in zip(("simple", "orthonormal"), answers, strict=True):
        ours = fit(t, y, 30, paper.COLUMNS[name])
        true = 2 / 628 * (k + 0.5) @ ((y - ours(t)) @ legvander(t, 30)) ** 2
        if not to_figures(answer, true, 3):
            mistakes = {"Multiply by h.": 314 * true, "That is its RSS.": ours.rss, _CLOSE: true}
            advice = hint(answer, mistakes)
            yield f"that is not B for the {name} estimator.{advice}"


@_checks("10.1")
def _three_samples(by_trapezoid: Any, by_lines: Any) -> _Complaints:
    t, y = [-1, 0, 1], [1, 0, 1]
    summed = fit(t, y, 2, "trapezoid-orthonormal", scale_y=False).legendre[2]
    joined = coefficients(t, y, 2, spline_degree=1).legendre[2]
    estimates = {
        "the trapezoid estimate": (by_trapezoid, summed),
        "the estimate by straight lines": (by_lines, joined),
    }
    for name, (answer, true) in estimates.items():
        if not to_decimals(answer, true, 3):
            advice = hint(answer, {"Multiply by k + ½.": true / 2.5, _CLOSE: true})
            yield f"that is not {name}.{advice}"


@_checks("10.2")
def _samples_for_every_degree(samples: Any) -> _Complaints:
    count = whole(samples, 3, 100_000)
    if (bound := (2 / (count - 1)) ** 2) > 0.001:
        yield f"with that many samples the bound is {bound:.3g}, which is over 0.001."
    if (2 / (count - 2)) ** 2 <= 0.001:
        yield f"with that many samples the bound is {bound:.3g}, so fewer would do."


@_checks("10.3")
def _hidden_feature(text: Any) -> _Complaints:
    f, t = formula(text), np.linspace(-1, 1, 21)
    found = coefficients(t, f(t), 0)
    if found.error[0] >= 1e-6:
        yield f"for that function the reported error is {found.error[0]:.1g}."
    if (miss := abs(found.legendre - _true_coefficients(f, 0))[0]) <= 0.1:
        yield f"for that function the estimate of c₀ is wrong by only {miss:.1g}."
