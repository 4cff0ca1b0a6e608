"""The quadrature rules on repeated and slightly uneven x, and when they warn."""

import numpy as np
import pytest
from numpy.polynomial.legendre import legvander
from numpy.testing import assert_allclose

import legendre_trap as lt
from legendre_trap._numeric.checks import caught_warnings

RULES = ("rectangle", "rectangle-orthonormal", "trapezoid", "trapezoid-orthonormal", "gregory")


@pytest.mark.parametrize("method", RULES)
def test_tied_samples_count_as_their_mean(method):
    rng = np.random.default_rng(0)
    x = np.linspace(2, 5, 41)
    node = rng.permutation(np.r_[0:41, 0:41:2, 5:9])
    y = 3 * x[node] + rng.normal(size=len(node))
    means = np.bincount(node, y) / np.bincount(node)
    tied = lt.fit(x[node], y, 2, method, scale_y=False)
    assert_allclose(tied.legendre, lt.fit(x, means, 2, method, scale_y=False).legendre, atol=1e-13)


@pytest.mark.parametrize("method", RULES)
def test_a_line_measured_twice_keeps_its_slope(method):
    x = np.repeat(np.linspace(0, 1, 201), 2)
    assert lt.fit(x, 3 * x, 1, method).powers[1] == pytest.approx(3, rel=0.02)


@pytest.mark.parametrize("method", RULES)
def test_a_rule_needs_two_distinct_x(method):
    with pytest.raises(ValueError, match="two distinct"):
        lt.fit([4, 4, 4], [1, 2, 3], 0, method)
    with caught_warnings():
        assert lt.fit([4, 4, 6], [1, 3, 7], 0, method).n == 3


@pytest.mark.parametrize("n", [6, 41])
@pytest.mark.parametrize("shift", [1e-11, 0.049, -0.049])
def test_x_within_a_twentieth_of_a_step_is_moved_to_the_grid(n, shift):
    x = np.arange(n, dtype=float)
    y, moved = np.cos(x), x + shift * (x == 2)
    method = "gregory" if abs(shift) < 1e-9 else "rectangle"
    with caught_warnings():  # six samples are few for the rectangle rule
        expected, found = (lt.fit(places, y, 1, method) for places in (x, moved))
    assert_allclose(found.legendre, expected.legendre, rtol=0, atol=2e-15)


@pytest.mark.parametrize("n", [6, 41])
def test_x_further_from_the_grid_is_refused(n):
    x = np.arange(n, dtype=float)
    with pytest.raises(ValueError, match=r"0\.051 steps"):
        lt.fit(x + 0.051 * (x == 2), x, 1, "rectangle")


@pytest.mark.parametrize("degree", [1, 3])
def test_the_warning_comes_just_where_the_two_highest_polynomials_leak(degree):
    verdicts = set()
    for n in range(degree + 2, 25):
        t = np.linspace(-1, 1, n)
        P, k = legvander(t, degree), np.arange(degree + 1)
        fitted = np.trapezoid(P[:, -2:, None] * P[:, None, :], t, axis=0) * (k + 0.5)
        leak = abs(fitted - np.eye(degree + 1)[-2:]).max()
        with caught_warnings() as doubts:
            lt.fit(t, t, degree, "trapezoid-orthonormal")
        assert [f"{leak:.2g}" in doubt for doubt in doubts] == [True] * int(leak > 0.15)
        verdicts.add(leak > 0.15)
    assert verdicts == {True, False}


def test_gregorys_weights_at_the_limits_of_their_arguments():
    assert lt.gregory_weights(2) == [0.5, 0.5]
    assert lt.gregory_weights(4, order=0) == [0.5, 1, 1, 0.5]
    assert lt.gregory_weights(30) == lt.gregory_weights(30, order=6)
    assert sum(w * i**21 for i, w in enumerate(lt.gregory_weights(30, 20))) * 22 == 29**22
    for n, order in [(1, 0), (10**7 + 1, 0), (5, -1), (5, 21), (5.0, 2), (5, True)]:
        with pytest.raises(ValueError, match="whole number"):
            lt.gregory_weights(n, order)


@pytest.mark.parametrize("digits", [None, 20])
def test_gregorys_rule_takes_rounded_x_but_not_displaced_x(digits):
    even = np.linspace(-np.pi, 7, 629)
    y = np.exp(even / 5)
    exact = lt.fit(even, y, 10, "gregory").legendre
    for x in even.round(4), even.astype("f4"), np.char.mod("%.5g", even).astype(float):
        found = lt.fit(x, y, 10, "gregory", digits=digits).legendre
        assert abs(found.astype(float) - exact).max() < 1e-12
    displaced = even + np.r_[0, np.random.default_rng(0).uniform(-6e-4, 6e-4, 627), 0]
    for x in displaced, displaced.round(6):
        with pytest.raises(ValueError, match="out of place"):
            lt.fit(x, np.exp(x / 5), 10, "gregory", digits=digits)


def test_gregorys_rule_takes_x_that_were_rounded_to_the_working_digits():
    x = lt.Grid(-np.pi, np.pi, 629).points(8)
    assert float(lt.fit(x, x, 1, "gregory", digits=8).legendre[1]) == pytest.approx(np.pi, 1e-5)
