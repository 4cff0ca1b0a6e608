import math

import mpmath
import numpy as np
import pytest

from legendre_trap.lab import paper
from legendre_trap.lab.formula import Formula


def test_agrees_with_numpy(paper_samples):
    x, y = paper_samples
    np.testing.assert_allclose(Formula(paper.FUNCTION)(x), y, atol=1e-14)
    assert Formula("-x^2 + 2^3^2")(3) == -9 + 512


def test_constants_and_functions_have_the_working_precision():
    with mpmath.workdps(60):
        expected = mpmath.exp(-mpmath.mpf("0.1") * 9) + mpmath.pi / 3
        assert abs(Formula("exp(-0.1*x^2) + pi/3")(3, digits=50) - expected) < 1e-49


@pytest.mark.parametrize(
    "text", ["open('f', 'w')", "x.real", "[x]", "lambda: 1", "y", "sin(x, 1)", "2x", "", "1j"]
)
def test_anything_but_a_formula_is_refused(text):
    with pytest.raises(ValueError, match="formula"):
        Formula(text)


@pytest.mark.parametrize("digits", [None, 32])
@pytest.mark.parametrize("text", ["1/x", "log(x)", "sqrt(x - 1)", "sin(9^9^9 + x)"])
def test_a_value_that_is_not_finite_is_named(text, digits):
    with pytest.raises(ValueError, match="not finite at x = 0"):
        Formula(text)([0, 1], digits)


@pytest.mark.parametrize("degree", [1, 2, 5, 12])
def test_taylor_coefficients_with_their_exact_zeros(degree):
    sine = [k % 2 * (-1) ** (k // 2) / math.factorial(k) for k in range(degree + 1)]
    assert Formula("sin(x)").taylor(degree).astype(float).tolist() == pytest.approx(sine, abs=0)
    parabola = [1, 0, 1, *[0] * 10][: degree + 1]
    assert Formula("1 + x^2").taylor(degree).astype(float).tolist() == parabola


@pytest.mark.parametrize("text", ["abs(x)", "sign(x)", "sqrt(x)", "1/x"])
def test_no_taylor_series_where_the_function_is_not_smooth(text):
    assert Formula(text).taylor(6) is None


@pytest.mark.parametrize("degree", [4, 7, 10, 30])
@pytest.mark.parametrize(
    ("text", "present"), [("x^3-0.7*x+0.1", [0, 1, 3]), ("abs(x-0.3)", [0, 1])]
)
def test_rounding_is_no_taylor_coefficient(text, present, degree):
    assert np.flatnonzero(Formula(text).taylor(degree)).tolist() == present
