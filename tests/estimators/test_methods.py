"""Each estimator against its definition, written out with numpy, scipy or exact fractions."""

import subprocess
import sys
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from numpy.polynomial import Legendre, legendre
from numpy.testing import assert_allclose
from scipy.integrate import trapezoid

import legendre_trap as lt

SOUND = [method for method in lt.METHODS if method != "normal-equations"]


def by_definition(method, t, y, degree):
    p, half = legendre.legvander(t, degree).T, np.arange(degree + 1) + 0.5
    if method == "gregory":
        return half * (p * y @ np.array(lt.gregory_weights(len(t)), float)) * (t[1] - t[0])
    return {
        "rectangle": p @ y / (p**2).sum(1),
        "rectangle-orthonormal": half * (t[1] - t[0]) * (p @ y),
        "trapezoid": trapezoid(p * y, t) / trapezoid(p**2, t),
        "trapezoid-orthonormal": half * trapezoid(p * y, t),
    }.get(method, legendre.legfit(t, y, degree))


@pytest.mark.parametrize("digits", [None, 25])
@pytest.mark.parametrize("scale_y", [True, False])
@pytest.mark.parametrize("method", lt.METHODS)
def test_coefficients_follow_the_definition(method, scale_y, digits):
    t = np.linspace(-1, 1, 101)
    x, y = 1 + 2 * t, 50 + np.exp(t) + np.sin(9 * t)
    centre, radius = ((y.max() + y.min()) / 2, np.ptp(y) / 2) if scale_y else (0, 1)
    expected = radius * by_definition(method, t, (y - centre) / radius, 4) + centre * np.eye(5)[0]
    fit = lt.fit(x, y, 4, method, scale_y=scale_y, digits=digits)
    assert_allclose(fit.legendre.astype(float), expected, atol=1e-10)
    assert float(fit.rss) == pytest.approx(np.sum((y - legendre.legval(t, expected)) ** 2))
    assert float(fit.r_squared) == pytest.approx(1 - float(fit.rss) / (101 * y.var()))


@pytest.mark.parametrize("method", ["trapezoid", "trapezoid-orthonormal", "ols", "forsythe"])
def test_uneven_x(method):
    t = np.sin(np.linspace(-np.pi / 2, np.pi / 2, 200))
    fit = lt.fit(t, np.exp(t), 6, method, scale_y=False)
    assert_allclose(fit.legendre, by_definition(method, t, np.exp(t), 6), atol=1e-14)


@pytest.mark.parametrize("method", ["rectangle", "rectangle-orthonormal", "gregory"])
def test_even_rules_accept_rounded_x_and_nothing_worse(method):
    x = np.linspace(0, 10, 121)
    fit = lt.fit(x.round(3), np.sin(x), 4, method)
    assert_allclose(fit.legendre, lt.fit(x, np.sin(x), 4, method).legendre, atol=1e-14)
    assert fit.rss == pytest.approx(np.sum((np.sin(x) - fit(x.round(3))) ** 2), rel=1e-12)
    x[50] += 0.06 / 12
    with pytest.raises(ValueError, match="evenly spaced"):
        lt.fit(x, np.sin(x), 4, method)


@pytest.mark.parametrize("method", ["ols", "forsythe", "normal-equations"])
def test_digits_never_pass_through_a_float(method):
    x = [Fraction(k, 7) for k in range(9)]
    y = [Fraction(1, 3) + value / 10 - value**3 for value in x]
    fit = lt.fit(x, y, 3, method, digits=60)
    with mpmath.workdps(70):
        errors = fit.powers - [mpmath.mpf(1) / 3, mpmath.mpf("0.1"), 0, -1]
        assert max(abs(errors)) < 1e-54
        assert abs(fit("0.3") - (mpmath.mpf(1) / 3 + mpmath.mpf("0.003"))) < 1e-54
    assert isinstance(fit.rss, mpmath.mpf)


def test_grid_ends_keep_their_digits():
    fit = lt.fit(lt.Grid(0, mpmath.pi, 3), [0, 1, 2], 1, digits=50)
    with mpmath.workdps(60):
        assert abs(fit.powers[1] - 2 / mpmath.pi) < 1e-49


def test_callers_precision_is_untouched():
    import gmpy2

    with mpmath.workdps(21):
        lt.fit([0, 1, 2], [1, 2, 4], 1, digits=40).band(1)
        with pytest.raises(ValueError):
            lt.fit([0, 1], [1, None], 1, digits=40)
        assert (mpmath.mp.dps, gmpy2.get_context().precision) == (21, 53)


def test_monic_coefficients_are_those_of_gram_schmidt():
    t = np.linspace(-1, 1, 30)
    q, r = np.linalg.qr(np.vander(t, 6, increasing=True))
    assert_allclose(
        lt.fit(t, 9 + np.exp(t), 5, "forsythe").monic, q.T @ (9 + np.exp(t)) / r.diagonal()
    )


@pytest.mark.parametrize("order", range(13))
def test_gregory_degree_of_exactness(order):
    weights, exact_to = lt.gregory_weights(31, order), order + 1 - order % 2

    def error(k):
        return sum(w * i**k for i, w in enumerate(weights)) - Fraction(30 ** (k + 1), k + 1)

    assert [error(k) for k in range(exact_to + 1)] == [0] * (exact_to + 1)
    assert error(exact_to + 1) != 0


def test_gregory_on_three_points_is_simpson():
    assert lt.gregory_weights(3) == [Fraction(1, 3), Fraction(4, 3), Fraction(1, 3)]


@pytest.mark.parametrize("order", [0, 2, 4, 6, 8])
def test_gregory_order_of_convergence(order):
    with mpmath.workdps(50):

        def error(n):
            grid = lt.Grid(-1, 1, n)
            y = [mpmath.exp(x) for x in grid.points(50)]
            return lt.fit(grid, y, 1, "gregory", order=order, digits=50).legendre[0] - mpmath.sinh(
                1
            )

        assert float(mpmath.log(error(201) / error(401), 2)) == pytest.approx(order + 2, abs=0.05)


def test_gregory_is_1000_times_closer_on_the_papers_problem(paper_samples, paper_function):
    t, w = legendre.leggauss(200)
    true = (np.arange(31) + 0.5) * (w * paper_function(np.pi * t) @ legendre.legvander(t, 30))
    trap, gregory = (
        np.max(abs(lt.fit(*paper_samples, 30, method).legendre - true))
        for method in ("trapezoid-orthonormal", "gregory")
    )
    assert trap > 1000 * gregory


@pytest.mark.parametrize("method", SOUND)
def test_no_warning_on_the_papers_problem_but_one_at_degree_200(method, paper_samples):
    assert lt.fit(*paper_samples, 30, method).degree == 30
    with pytest.warns(lt.AccuracyWarning, match="degree 200"):
        lt.fit(*paper_samples, 200, method)


def test_normal_equations_fail_in_doubles_and_say_so(paper_samples):
    true = lt.fit(*paper_samples, 30)
    with pytest.warns(lt.AccuracyWarning, match="ill-conditioned"):
        assert lt.fit(*paper_samples, 30, "normal-equations").rss > 2 * true.rss
    precise = lt.fit(*paper_samples, 30, "normal-equations", digits=60)
    assert_allclose(precise.powers.astype(float), true.powers, rtol=1e-9)


@pytest.mark.parametrize("digits", [None, 17])
def test_clustered_x_falls_back_to_an_orthogonal_factorisation(digits):
    x = np.append(np.linspace(0, 0.2, 60), 1)
    y = np.cos(5 * x)
    true = lt.fit(x, y, 7, "forsythe", digits=60).legendre.astype(float)
    assert_allclose(lt.fit(x, y, 7, digits=digits).legendre.astype(float), true, atol=1e-8)


def test_high_degree_agrees_with_numpy():
    x = np.cos(np.linspace(0, np.pi, 3000))
    assert_allclose(lt.fit(x, abs(x), 400).legendre, Legendre.fit(x, abs(x), 400).coef, atol=1e-12)


def test_import_stays_light():
    code = "import legendre_trap, sys; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"matplotlib", "scipy", "IPython", "pandas", "legendre_trap.lab"} & set(loaded)
