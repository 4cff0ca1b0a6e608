"""`is_enough`, and the sentence that a file gets."""

import tracemalloc

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

import legendre_trap as lt
from legendre_trap.lab.verdict import is_correlated, judge_sum

pytestmark = pytest.mark.filterwarnings("ignore::legendre_trap.AccuracyWarning")
SUMS = ("trapezoid", "trapezoid-orthonormal")
X = np.linspace(0, 10, 301)
Y = np.exp(X / 5) + np.random.default_rng(0).normal(0, 0.2, 301)


def test_one_sum_can_be_enough_where_the_other_is_not():
    t = np.linspace(-1, 1, 629)
    draws = np.sin(5 * np.pi * t) + np.random.default_rng(0).normal(0, 0.005, (40, 629))
    simple, orthonormal = (sum(lt.is_enough(t, y, 22, name) for y in draws) for name in SUMS)
    assert simple == 0 and orthonormal >= 38


@pytest.mark.parametrize("method", SUMS)
def test_a_trace_of_correlated_noise_or_of_rounding_does_not_hide_the_overshoot(method):
    t = np.linspace(-1, 1, 20_000)
    noise = lfilter([1e-6], [1, -0.7], np.random.default_rng(0).normal(size=len(t)))
    assert not lt.is_enough(t, t + noise, 10, method)
    t = np.linspace(-1, 1, 5000)
    assert not lt.is_enough(t, np.exp(t).round(2), 40, method)


@pytest.mark.parametrize("method", SUMS)
@pytest.mark.parametrize("degree", [10, 20, 23, 25, 26, 28, 30])
def test_without_noise_the_verdict_is_that_of_the_rss(paper_samples, method, degree):
    ours, least = (lt.fit(*paper_samples, degree, way).rss for way in (method, "ols"))
    assert lt.is_enough(*paper_samples, degree, method, noise_free=True) == (ours <= 1.1 * least)


@pytest.mark.parametrize(
    ("x", "y"),
    [
        (pd.Series(X, index=range(5, 306)), pd.Series(Y)),
        (X.round(3), Y),
        (lt.Grid(0, 10, 301), list(Y)),
        (np.roll(X, 50), 1e200 * np.roll(Y, 50)),
        (np.datetime64("2020-01-01") + np.arange(301), 1e6 + Y),
        (np.r_[X, 11], np.r_[Y, np.nan]),
    ],
)
def test_x_and_y_are_read_as_by_fit(x, y):
    verdicts = [lt.is_enough(x, y, degree, "trapezoid", nan_policy="omit") for degree in (4, 25)]
    assert verdicts == [True, False] and type(verdicts[0]) is bool


@pytest.mark.parametrize(
    ("x", "y", "method", "cause"),
    [
        (X, np.r_[np.nan, Y[1:]], "trapezoid", "NaN|missing"),
        (np.r_[np.nan, X[1:]], Y, "trapezoid", "NaN|missing"),
        (0 * X, Y, "trapezoid", "distinct"),
        (X**2, Y, "trapezoid", "evenly spaced"),
        (X // 1, Y, "trapezoid", "repeat"),
        (X[:4], Y[:4], "trapezoid", "needs residuals"),
        (X, np.c_[Y, Y], "trapezoid", "one signal"),
        (X, Y, "ols", "trapezoid-orthonormal"),
    ],
)
def test_what_cannot_be_judged_is_refused(x, y, method, cause):
    with pytest.raises(ValueError, match=cause):
        lt.is_enough(x, y, 3, method)


def test_whoever_asks_for_grams_sums_is_told_their_methods():
    with pytest.raises(ValueError, match="'forsythe' and 'ols' both give that curve"):
        lt.fit(X, Y, 3, "gram")


def test_no_table_of_the_basis_is_held():
    x = np.linspace(0, 1, 200_000)
    tracemalloc.start()
    lt.is_enough(x, x, 100, "trapezoid")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < x.nbytes * 100 / 10


@pytest.mark.parametrize(("n", "degree"), [(40, 3), (60, 12), (300, 30)])
def test_independent_noise_seldom_passes_for_correlated(n, degree):
    t, draws = np.linspace(-1, 1, n), np.random.default_rng(0).normal(size=(n, 500))
    residuals = draws - lt.fit(t, draws, degree)(t)
    assert np.mean([is_correlated(r, degree + 1) for r in residuals.T]) < 0.08


@pytest.mark.parametrize(
    ("x", "y", "degree", "enough", "words"),
    [
        (X, Y, 4, True, "is enough: "),
        (X, Y, 25, False, "not shown to be enough"),
        (X, np.convolve(Y, np.ones(5), "same"), 4, None, "does not apply"),
        (X**2, Y, 4, None, "evenly spaced"),
    ],
)
def test_a_file_gets_one_sentence(x, y, degree, enough, words):
    verdict = judge_sum(x, y, degree, "trapezoid")
    assert verdict.enough is enough and words in verdict.sentence
