"""`coefficients`, against closed forms and exact integrals."""

import pickle
from pathlib import Path

import numpy as np
import pytest
from numpy.polynomial import Legendre, Polynomial
from numpy.testing import assert_allclose
from scipy.interpolate import make_interp_spline
from scipy.special import spherical_in

import legendre_trap as lt
from legendre_trap.lab.accuracy import legendre_integrals
from legendre_trap.lab.datafile import CLOUD

HERE = Path(__file__).parent
KAISER = Polynomial([1, 0, 0.5]) ** 2
T = np.linspace(-1, 1, 21)


def columns(path):
    return np.loadtxt(path, delimiter=",", skiprows=1).T


def henyey_greenstein(mu, g):
    return (1 - g**2) / (1 + g**2 - 2 * g * mu) ** 1.5


@pytest.mark.parametrize("spline_degree", [1, 3, 5, 7])
@pytest.mark.parametrize(("n", "degree"), [(12, 3), (12, 90), (60, 20), (400, 2)])
def test_the_integrals_are_those_of_the_spline(spline_degree, n, degree):
    t = np.linspace(-1, 1, n)
    y = np.cos(4 * t) + np.random.default_rng(0).normal(0, 0.01, n)
    spline, (nodes, w) = (
        make_interp_spline(t, y, spline_degree),
        np.polynomial.legendre.leggauss(50),
    )
    places = (t[:-1, None] + (1 + nodes) / (n - 1)).ravel()
    values = np.tile(w, n - 1) / (n - 1) * spline(places)
    exact = (np.arange(degree + 1) + 0.5) * (
        values @ np.polynomial.legendre.legvander(places, degree)
    )
    found = lt.coefficients(t, y, degree, spline_degree=spline_degree)
    assert_allclose(found.legendre, exact, rtol=0, atol=1e-9)
    assert found.spline_degree == spline_degree


def test_degree_2000_from_nine_samples_of_a_polynomial():
    x = np.linspace(2, 5, 9)
    found = lt.coefficients(x, x**3, 2000)
    exact = Polynomial([0, 0, 0, 1]).convert(domain=(2, 5), kind=Legendre).coef
    assert np.all(abs(found.legendre - np.pad(exact, (0, 1997))) <= found.error)
    assert found.error.max() < 1e-8 and found.to_numpy()(3.3) == pytest.approx(3.3**3)


@pytest.mark.parametrize("degree", [32, 300])
def test_the_moments_of_a_cloud(degree):
    (angle, phase), (k, c) = columns(CLOUD), columns(CLOUD.with_name("cloud_coefficients.csv"))
    found = lt.coefficients(np.cos(np.radians(angle)), phase, degree)
    assert abs(found.moments - (c / (2 * k + 1))[: degree + 1]).max() < 1e-7
    assert np.all(abs(found.legendre - c[: degree + 1]) < found.error)


def test_the_error_of_noisy_samples_is_about_twice_their_scatter():
    mu = np.cos(np.radians(np.arange(181)))
    noise = np.random.default_rng(0).normal(1, 0.02, (181, 200))
    found = lt.coefficients(mu, henyey_greenstein(mu, 0.85)[:, None] * noise, 8)
    assert found.legendre[1].mean() == pytest.approx(2.55, abs=0.005)
    assert 1.8 < np.median(found.error[1]) / found.legendre[1].std() < 3


def test_a_greens_function_has_no_false_tail():
    t, k = np.linspace(-1, 1, 50_000), np.arange(81)
    exact = (2 * k + 1) * (-1) ** k * spherical_in(k, 15) / np.exp(15)
    assert abs(lt.coefficients(t, np.exp(-15 * (1 + t)), 80).legendre - exact).max() < 1e-13


@pytest.mark.parametrize("way", [1, -1])
def test_bins_and_their_centres(way):
    edges, centres = np.linspace(-1, 1, 11)[::way], np.linspace(-0.95, 0.95, 20)[::way]
    means = np.diff(KAISER.integ()(edges)) / np.diff(edges)
    binned = lt.coefficients(edges, means, 4, bins=True)
    for found in binned, lt.coefficients(centres, KAISER(centres), 4):
        assert found.domain == (-1, 1)
        assert_allclose(found.legendre, KAISER.convert(kind=Legendre).coef, atol=1e-12)


def test_counts_in_bins_lie_within_their_errors():
    edges = np.linspace(-1, 1, 41)
    counts = np.random.default_rng(0).poisson(1e4 * np.diff(KAISER.integ()(edges)), (300, 40))
    found = lt.coefficients(edges, counts.T / 500, 4, bins=True)
    errors = abs(found.legendre.T - KAISER.convert(kind=Legendre).coef)
    assert np.mean(errors < found.error.T) > 0.9 and np.median(found.error.T / errors) < 6


def test_order_repeats_and_mirrored_angles_change_nothing():
    mu, noise = np.cos(np.radians(np.arange(0, 361, 5))), np.linspace(-1, 1, 73)
    both = lt.coefficients(mu, np.exp(mu) + noise, 6)  # the noise cancels in each mirrored pair
    assert_allclose(both.legendre, legendre_integrals(np.exp, -1, 1, 6), atol=1e-10)


def test_close_pairs_of_samples_do_not_hide_a_coarse_grid():
    t = np.sort(np.r_[T, T[1:-1] + 1e-7])
    lines, best = (lt.coefficients(t, np.exp(t), 0, spline_degree=d) for d in (1, None))
    assert 1e-4 < abs(lines.legendre[0] - np.sinh(1)) < lines.error[0]
    assert best.legendre[0] == pytest.approx(np.sinh(1), abs=1e-8)


@pytest.mark.parametrize("scale", [1e-300, 1e300])
def test_the_size_of_y_does_not_matter(scale):
    plain, scaled = (lt.coefficients(T, size * abs(T), 5) for size in (1, scale))
    assert_allclose(scaled.legendre / scale, plain.legendre, atol=1e-14)
    assert_allclose(scaled.error / scale, plain.error, rtol=1e-9)


def test_each_of_many_signals_is_as_if_alone():
    y = np.cos(np.outer(T, np.arange(1, 41))) + 2
    y[5, 3] = np.nan
    many = lt.coefficients(T, y, 6, nan_policy="omit")
    assert many.moments.shape == (7, 40) and len(set(many.spline_degree)) > 1
    for j in (0, 3, 39):
        one = lt.coefficients(T, y[:, j], 6, nan_policy="omit")
        assert_allclose(
            [many.legendre[:, j], many.error[:, j]], [one.legendre, one.error], atol=1e-13
        )
        assert (many.spline_degree[j], many.curve[j]) == (one.spline_degree, one.curve)
        assert many.to_numpy()[j](0.3) == pytest.approx(one.to_numpy()(0.3))


def test_a_domain_may_be_a_part_of_the_table():
    found = lt.coefficients(lt.Grid(0, 10, 201), np.sin(np.linspace(0, 10, 201)), 5, domain=(2, 3))
    assert np.all(abs(found.legendre - legendre_integrals(np.sin, 2, 3, 5)) < found.error)
    assert found.error.max() < 1e-9


@pytest.mark.parametrize("x", [np.arange(-0.99, 1.001, 0.01), np.float32([-1, 0, 0.5, 1.0000001])])
def test_rounding_does_not_change_the_domain(x):
    assert x.max() > 1 and lt.coefficients(x, x, 1).domain == (-1, 1)


def test_centres_of_cells_get_the_domain_of_their_cells():
    centres = np.arange(0.1, 40, 0.2)
    found = lt.coefficients(centres, np.exp(-centres / 2), 4)
    assert found.domain == pytest.approx((0, 40)) and found.legendre[0] == pytest.approx(0.05)
    thirds = (np.arange(30) / 3 + 1 / 6).round(3)
    assert lt.coefficients(thirds, thirds, 1).domain == (0, 10)
    for x in centres + 0.01, centres + 5, np.delete(centres, 7), np.arange(1, 40):
        assert lt.coefficients(x, x, 1).domain == (x[0], x[-1])


@pytest.mark.parametrize(("unit", "half_turn"), [("degrees", 180), ("radians", np.pi)])
def test_an_angle_is_replaced_by_its_cosine(unit, half_turn):
    turn = np.linspace(0, 1, 61)
    y = henyey_greenstein(np.cos(np.pi * turn), 0.5)
    found = lt.coefficients(half_turn * turn, y, 3, angle=unit)
    assert_allclose(found.moments, [1, 0.5, 0.25, 0.125])
    assert "angle" not in repr(found).partition("Curve")[2].partition("\n")[2]
    for x in turn, 2 * turn, 2 * turn - 1:
        assert f'angle="{unit}"' in repr(lt.coefficients(half_turn * x, y, 3))


@pytest.mark.parametrize("x", [T[10:], -T[10:], T[11:] - 0.05, T[7:], 3 * T[10:]])
def test_half_of_an_even_function_is_enough(x):
    found = lt.coefficients(x, KAISER(x / max(1, x.max())), 5, even=True)
    assert_allclose(found.legendre, [*KAISER.convert(kind=Legendre).coef, 0], atol=1e-12)
    assert not found.legendre[1::2].any() and not found.error[1::2].any()


@pytest.mark.parametrize("edges", [T[10:], T[:11], T[:9:-1], T])
def test_bins_of_an_even_function(edges):
    means = np.diff(KAISER.integ()(edges)) / np.diff(edges)
    found = lt.coefficients(edges, means, 4, bins=True, even=True)
    assert_allclose(found.legendre, KAISER.convert(kind=Legendre).coef, atol=1e-12)


def test_the_error_of_an_even_function_allows_for_its_mirrored_noise():
    mu = np.linspace(0.0025, 0.9975, 200)
    noise = np.random.default_rng(0).normal(1, 0.01, (200, 400))
    found = lt.coefficients(mu, noise, 4, even=True, spline_degree=1)
    assert 1.9 < np.median(found.error[2]) / found.legendre[2].std() < 2.6


def test_two_rows_make_a_straight_line():
    assert_allclose(
        lt.coefficients([-1, 1], [1, 3], 2, spline_degree=1).legendre, [2, 1, 0], 0, 1e-14
    )


def test_a_moment_has_an_error_in_which_a_common_factor_cancels():
    angles = np.arange(181)
    y = henyey_greenstein(np.cos(np.radians(angles)), 0.85)
    noisy = y[:, None] * np.random.default_rng(0).normal(1, 0.02, (181, 300))
    found = lt.coefficients(angles, noisy, 8, angle="degrees")
    errors = abs(found.moments.T - 0.85 ** np.arange(9)).T
    assert np.mean(errors[1:] <= found.moment_error[1:]) > 0.93 and not found.moment_error[0].any()
    assert np.median(found.moment_error[1]) < np.median(found.error[1]) / 3 / 4


@pytest.mark.parametrize(
    ("x", "y", "options", "cause"),
    [
        (np.cos(np.radians(np.arange(30, 141, 10))), np.ones(12), {}, "domain.*least squares"),
        (T[10:], T[10:], {}, r"even=True.*least squares.*domain=\(0, 1\)"),
        (90 * T, T, {"angle": "degrees"}, "polar.*even=True.*latitude"),
        (np.pi * abs(T), T, {"angle": "degrees"}, 'angle="radians"'),
        (180 * T, T, {"angle": "radians"}, "full turn"),
        (T, T, {"angle": "deg"}, "'degrees', 'radians'"),
        (T, T, {"even": "no"}, "True or False"),
        (T[12:], T[13:], {"even": True, "bins": True}, "middle"),
        (T, T, {"domain": (5, 6)}, "do not determine"),
        (T, T, {"domain": (1, -1)}, "domain must"),
        (T, T, {"degree": 2001}, "degree"),
        (T, T, {"spline_degree": 2}, "spline_degree"),
        (T[::5], T[::5], {"spline_degree": 5}, "6 distinct"),
        ([3, 3, 3], [1, 2, 3], {}, "3 distinct"),
        (T, T[1:], {}, "21 values"),
        (T, np.where(T > 0, np.nan, T), {}, "missing"),
        (T, np.c_[T, T * np.nan], {"nan_policy": "omit"}, "column 1"),
        (np.arange(21).astype("datetime64[D]"), T, {}, "dates"),
        (T, T, {"bins": True}, "edges"),
        (T, T[1:], {"bins": T}, "True or False"),
        (T**2, T[1:], {"bins": True}, "rise"),
        (T, np.r_[T[2:], np.nan], {"bins": True, "nan_policy": "omit"}, "bin 19"),
        (T, 1.7e308 * np.sign(T), {}, "overflow"),
    ],
)
def test_a_refusal_names_its_cause(x, y, options, cause):
    with pytest.raises(ValueError, match=cause):
        lt.coefficients(x, y, **{"degree": 3} | options)


def test_the_printed_table_has_the_digits_that_the_errors_support():
    t = np.linspace(-1, 1, 400)
    found = lt.coefficients(t + 5, 3 + t + t**3 + np.random.default_rng(0).normal(0, 0.01, 400), 60)
    rows = [line.split() for line in repr(found).splitlines() if line[:2].strip().isdigit()]
    assert len(rows[0][1]) == len("3.0000") and 1e-3 <= float(rows[0][2]) < 1e-2
    assert np.all(abs(np.array(rows, float)[:, 1] - found.legendre) <= found.error / 19)
    assert "From k = 4 on" in repr(found) and found.curve in repr(found)
    assert "[4, 6]" in repr(found) and "<th>moment</th>" in found._repr_html_()
    assert "moments mean little" in repr(lt.coefficients(T, T, 3))
    assert "goes on" in repr(lt.coefficients(T, np.exp(T), 3))


def test_format_1_opens():
    one, many = pickle.loads((HERE / "coefficients_format_1.pickle").read_bytes())
    assert_allclose(one.legendre, [4 / 3, 2, 2 / 3])  # of x² on [0, 2]
    assert (one.domain, one.spline_degree, one.error.shape) == ((0, 2), 3, (3,))
    assert_allclose(many.moments, [[1, 1], [1 / 2, 1 / 3], [1 / 10, 0]], atol=1e-14)
    assert repr(pickle.loads(pickle.dumps(many))) == repr(many)
    assert (one.curve, one.cov) == ("spline of degree 3", None) and many.curve.shape == (2,)
    assert many.moment_error.shape == (3, 2) and 0 < one.moment_error[1] < 2 * one.error.max()


def test_format_2_opens():
    one, many = pickle.loads((HERE / "coefficients_format_2.pickle").read_bytes())
    assert_allclose([one.legendre, many.legendre[:, 0]], [[4 / 3, 2, 2 / 3]] * 2)  # x² on [0, 2]
    assert (one.domain, one.spline_degree, one.curve) == ((0, 2), 3, "spline of degree 3")
    assert one.cov is None and many.cov.shape == (3, 3, 2) and many.moment_error.shape == (3, 2)
    assert list(many.curve) == ["spline of degree 3"] * 2
    assert np.array_equal(pickle.loads(pickle.dumps(many)).cov, many.cov)
