"""The reference integrals, against closed forms."""

import math

import numpy as np
import pytest
from numpy.polynomial.legendre import legint, legval
from numpy.testing import assert_allclose
from scipy.special import sici, spherical_in

import legendre_trap as lt
from legendre_trap.lab.accuracy import fine_grid, legendre_integrals
from legendre_trap.lab.formula import Formula

pytestmark = pytest.mark.filterwarnings("error")


def of_a_box(low, high, degree):
    """Return the coefficients of the function that is 1 from `low` to `high`, and otherwise 0."""
    antiderivatives = legint(np.eye(degree + 1))
    return (np.arange(degree + 1) + 0.5) * np.diff(legval([low, high], antiderivatives))[:, 0]


@pytest.mark.parametrize(("f", "degree"), [(np.exp, 0), (np.exp, 200), (math.exp, 30)])
def test_a_smooth_function_of_an_array_or_of_one_number(f, degree):
    k = np.arange(degree + 1)
    exact = (2 * k + 1) * spherical_in(k, 2)
    assert_allclose(legendre_integrals(f, -2, 2, degree), exact, rtol=0, atol=2e-12)


def test_narrow_pulses_are_found_without_the_samples():
    box = legendre_integrals(Formula("sign(x-1)-sign(x-1.1)"), -np.pi, np.pi, 10)
    assert_allclose(box, 2 * of_a_box(1 / np.pi, 1.1 / np.pi, 10), rtol=0, atol=1e-13)
    bell = legendre_integrals(Formula("exp(-((x-0.25)/0.001)^2)"), -1, 1, 1)
    assert_allclose(bell, 0.001 * np.pi**0.5 * np.array([0.5, 1.5 * 0.25]), rtol=1e-12)


def test_a_pulse_that_one_sample_sees_is_found():
    x = np.linspace(2, 4, 101)

    def pulse(places):
        return abs(places - x[37]) < 1e-4

    exact = of_a_box(x[37] - 3 - 1e-4, x[37] - 3 + 1e-4, 5)
    assert_allclose(legendre_integrals(pulse, 2, 4, 5, samples=x), exact, rtol=0, atol=1e-13)
    places, weights = fine_grid(x, 5, pulse)
    assert weights @ pulse(places) == pytest.approx(exact[0], rel=1e-3)


def test_a_function_may_be_undefined_at_one_point():
    mean = legendre_integrals(lambda x: np.sin(x) / x, -1, 1, 0)[0]
    assert mean == pytest.approx(sici(1)[0], abs=1e-13)


@pytest.mark.parametrize(
    "f",
    [lambda x: 1 / (x - 0.3), lambda x: np.sin(1 / (x - 0.3)), lambda x: np.sqrt(x**2 - 1e-4)],
    ids=["a pole", "endless waves", "undefined on an interval"],
)
def test_an_integral_that_has_not_converged_says_so(f):
    with pytest.warns(lt.AccuracyWarning, match="has not converged"):
        legendre_integrals(f, -1, 1, 3)
