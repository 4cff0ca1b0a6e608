"""A study's verdicts: over the interval, on wild or few draws, and at the level of rounding."""

import sys

import numpy as np
import pytest
from scipy.integrate import quad

import legendre_trap as lt
from legendre_trap.lab import study
from legendre_trap.lab._ranking import Call, compare
from legendre_trap.lab.experiment import Experiment

RUNGE = {"function": "1/(1+25*x^2)", "start": -1, "stop": 1, "n": 41, "noise": 0}
SMALL = {"n": 41, "degree": 6, "function": "sin(x)"}

pytestmark = pytest.mark.usefixtures("own_style")


@pytest.fixture
def own_style():
    import matplotlib

    with matplotlib.rc_context():
        yield


def outcome(estimator, draws=100, **parameters):
    """Return an estimator's scores, and what the ranking says of it."""
    run = Experiment("09_your_own_study", parameters)
    f = run.samples(noise=0)[1]
    ys = f + run.noise * np.random.default_rng(0).standard_normal(
        (draws if run.noise else 1, run.n)
    )
    found = study.simulate({"mine": estimator, "ols": lt.fit}, ys, run)
    scores = study.score(found["mine"], found["ols"]) if found["mine"].worked.any() else None
    return scores, study.ranking({"mine": found["mine"]}, found["ols"])


def on_draws(usual, rare, which):
    calls = iter(range(10**6))
    return lambda x, y, m: (rare if next(calls) == which else usual)(x, y, m)


def test_a_curve_through_every_sample_is_judged_between_them():
    def through_all(x, y, m):
        return np.polynomial.Legendre.fit(x, y, 40)

    scores, words = outcome(through_all, **RUNGE, degree=10)
    x = np.linspace(-1, 1, 41)
    curve = through_all(x, 1 / (1 + 25 * x**2), 40)
    integral = quad(lambda t: (curve(t) - 1 / (1 + 25 * t**2)) ** 2, -1, 1, points=x, limit=200)[0]
    assert scores["RMSE"][0] == pytest.approx((integral / 2) ** 0.5, rel=1e-4)
    assert scores["max error"][0] == pytest.approx(1.047e5, rel=0.01)
    assert "**worse**" in words and "yardsticks disagree" in words


def test_a_curve_that_ignores_its_x_keeps_its_scores_at_the_samples():
    scores, words = outcome(lambda x, y, m: lambda _: y, **SMALL)
    assert "RMSE" not in scores and scores["true error ratio"].mean() > 4
    assert "only at the samples" in words and "**worse**" in words


def test_one_wild_draw_neither_hides_a_loss_nor_passes_for_a_win():
    def wild(x, y, m):
        return lambda t: 1e200 + 0 * t

    loser = on_draws(lambda x, y, m: lt.fit(x, y + 0.2, m), wild, 5)
    winner = on_draws(lambda x, y, m: lambda t: np.sin(t) + 1e-3, wild, 5)
    assert "wins 0 of 100 draws: **worse**" in outcome(loser, **SMALL)[1]
    assert "wins 99 of 100 draws: **no verdict" in outcome(winner, **SMALL)[1]


@pytest.mark.parametrize("is_finite_at_the_samples", [False, True])
def test_an_estimator_that_fails_once_is_ranked_last_and_does_not_win(is_finite_at_the_samples):
    def broken(x, y, m):
        return lambda t: np.where(np.isin(t, x) & is_finite_at_the_samples, 0, np.inf)

    run = Experiment("09_your_own_study", SMALL)
    ys = run.samples(noise=0)[1] + np.random.default_rng(0).normal(0, 0.1, (20, run.n))
    oracle = on_draws(lambda x, y, m: lambda t: np.sin(t) + 1e-3, broken, 5)
    found = study.simulate({"oracle": oracle, "ols": lt.fit}, ys, run)
    words = study.ranking(found, found["ols"])
    assert "2. <code>oracle</code> failed on 1 of 20 draws" in words and "better" not in words
    brief = study.in_brief(found, {name: study.score(found[name], found["ols"]) for name in found})
    assert next(iter(brief)) == "integrated error ratio, oracle" and brief["failures, oracle"] == 1


def test_a_single_noisy_draw_gets_no_verdict():
    words = outcome(on_draws(lambda *_: 1 / 0, lambda x, y, m: np.cos, 3), **SMALL)[1]
    assert "no verdict" in words and "failed on 99 of 100" in words


@pytest.mark.parametrize("draws", [3, 10, 100])
def test_two_equal_estimators_get_a_winner_in_one_study_of_twenty(draws):
    errors = np.random.default_rng(0).chisquare(7, (4000, 2, draws))
    calls = [compare(*pair, rounding=0, is_exact=False) for pair in errors]
    assert 0.035 < np.mean([call in (Call.BETTER, Call.WORSE) for call in calls]) < 0.06


@pytest.mark.parametrize(
    "problem", [{}, {"function": "x^2", "degree": 6}, {"function": "1e12+sin(x)", "degree": 6}]
)
def test_a_difference_of_the_size_of_rounding_is_a_tie(problem):
    words = outcome(lambda x, y, m: np.poly1d(np.polyfit(x, y, m)), noise=0, **problem)[1]
    assert "the same integrated error" in words


def test_rounding_is_never_a_divisor():
    scores, words = outcome(lambda x, y, m: np.cos, function="x^2", noise=0)
    assert scores["true error ratio"] == scores["integrated error ratio"] == np.inf
    assert "**worse**" in words and "times" not in words


def test_the_seed_fixes_an_estimator_that_draws_its_own_numbers():
    def resampled(x, y, m):
        rows = np.random.randint(0, len(x), 200)  # noqa: NPY002
        return lt.fit(x[rows], y[rows], m)

    first, again, other = (outcome(resampled, 5, seed=seed, **SMALL)[1] for seed in (1, 1, 2))
    assert first == again != other


def test_warnings_are_counted_and_an_exit_is_a_failure(recwarn):
    assert "warned on 100 of 100" in outcome(lambda x, y, m: [np.log(-x), np.sin][1], **SMALL)[1]
    assert "failed on 100 of 100" in outcome(lambda *_: sys.exit(), **SMALL)[1] and not recwarn


@pytest.mark.parametrize(
    ("name", "parameters", "cause"),
    [("mine", {}, "09_your_own_study"), ("09_your_own_study", {"n": 1e5, "draws": 1e5}, "1,000 d")],
)
def test_a_study_is_refused_before_its_first_draw(name, parameters, cause):
    with pytest.raises(ValueError, match=cause):
        Experiment(name, parameters)


def test_only_the_notebook_on_coefficients_takes_a_degree_of_n_or_more():
    assert Experiment("10_legendre_coefficients", {"n": 21, "degree": 60}).degree == 60
    with pytest.raises(ValueError, match="must be below n"):
        Experiment("09_your_own_study", {"n": 21, "degree": 21})
