"""The curve that `coefficients` chooses, and the error that it states, on awkward tables."""

from pathlib import Path

import coefficient_trial as trial
import numpy as np
import pytest
from coefficient_trial import exact_coefficients, lobe
from numpy.polynomial.legendre import leggauss, legval
from numpy.testing import assert_allclose

import legendre_trap as lt

PARABOLA = [4 / 3, 0, 2 / 3]  # 1 + t²


def case(name):
    return np.loadtxt(Path(__file__).parent / "cases" / name, delimiter=",", skiprows=1).T


def share_within(found, exact):
    return np.mean(abs(found.legendre.T - exact) <= found.error.T)


def test_the_stated_error_holds_on_every_kind_of_table():
    records = [trial.judged(table, rivals=False) for table in trial.tables(seed=0)]
    caution = [record["caution"] for record in records]
    assert len(records) >= 500 and min(caution) > 0.1 and np.median(caution) < 6
    for kind in *trial.GRIDS, *trial.NOISES, *trial.FUNCTIONS:
        assert np.mean([record["within"] for record in trial.of_kind(records, kind)]) > 0.9, kind


def test_a_rival_is_seldom_far_ahead():
    records = [trial.judged(table) for table in list(trial.tables(seed=0))[::13]]
    assert trial.share_far_behind(records, but="AAA") < 0.06


def test_a_long_gap():
    t = np.linspace(-1, 1, 401)
    y = np.where(abs(t) < 0.3, np.nan, 1 + t**2).round(3)
    found, lines = (lt.coefficients(t, y, 2, nan_policy="omit", spline_degree=d) for d in (None, 1))
    assert share_within(found, PARABOLA) == share_within(lines, PARABOLA) == 1
    assert found.error.max() < 1e-3 < abs(lines.legendre[0] - 4 / 3)


@pytest.mark.parametrize("size", [2, 11, 12, 40])
def test_clusters(size):
    t = (np.linspace(-0.999, 0.999, 7)[:, None] + np.linspace(-0.001, 0.001, size)).ravel()
    found = lt.coefficients(t, (1 + t**2).round(4), 2)
    assert share_within(found, PARABOLA) == 1 and abs(found.legendre[0] - 4 / 3) < 1e-4


def test_a_tail_that_is_rounded_to_zero():
    def decay(t):
        return np.exp(-15 * (t + 1))

    t = np.linspace(-1, 1, 2001)
    found = lt.coefficients(t, decay(t).round(3), 30)
    assert share_within(found, exact_coefficients(decay, 0, 30)) > 0.9


def test_a_true_step_is_not_taken_for_rounding():
    t = np.linspace(-1, 1, 2000)
    assert lt.coefficients(t, t > 0, 0).error[0] < 0.002


def test_readings_that_disagree_at_one_x_show_in_the_error():
    step = lt.coefficients([-1, 0, 0, 1], [0, 0, 1, 1], 3)
    assert abs(step.legendre[1] - 0.75) < step.error[1]
    t = np.linspace(-1, 1, 51)
    runs = lt.coefficients(np.r_[t, t], np.r_[np.exp(t), 1.02 * np.exp(t)], 0)
    assert 0.01 * np.sinh(1) <= runs.error[0] < 0.03


def test_a_peak_beyond_the_last_sample():
    centres = np.linspace(-0.995, 0.995, 200)
    found = lt.coefficients(centres, lobe(centres, 0.95), 8)
    assert 0.1 < abs(found.legendre[0] - 1) < found.error[0]


def test_noisy_bins_that_stop_short_of_the_ends():
    edges = np.linspace(-0.9, 0.9, 19)
    means = np.diff(np.exp(edges)) / 0.1 + np.random.default_rng(0).normal(0, 0.01, (200, 18))
    found = lt.coefficients(edges, means.T, 6, bins=True)
    assert share_within(found, exact_coefficients(np.exp, 0, 6)) > 0.9


def test_a_coarse_table_of_a_cloud():
    found = lt.coefficients(*case("coarse_cloud.csv"), 64, angle="degrees")
    errors = abs(found.moments - case("coarse_cloud_moments.csv")[1])
    assert errors.max() < 1e-3 and np.all(errors <= found.moment_error) and "log y" in found.curve


@pytest.mark.parametrize(
    ("g", "angles"),
    [(0.98, np.arange(361) / 2), (0.85, np.arange(0, 181, 5)), (0.99, case("log_grid.csv")[0])],
)
def test_forward_peaks(g, angles):
    found = lt.coefficients(angles, lobe(np.cos(np.radians(angles)), g), 32, angle="degrees")
    k = np.arange(33)
    assert_allclose(found.legendre / (2 * k + 1), g**k, rtol=0, atol=3e-4)


def test_a_cusp_at_an_end():
    theta = np.radians(np.arange(181))
    found = lt.coefficients(theta, np.exp(-10 * theta), 0, angle="radians")
    assert found.legendre[0] == pytest.approx((1 + np.exp(-10 * np.pi)) / 202, abs=2e-13)


@pytest.mark.parametrize(
    ("t", "degree"),
    [
        (leggauss(16)[0], 15),
        (leggauss(1001)[0], 800),
        (np.cos(np.linspace(0, np.pi, 300)), 299),
        (np.polynomial.chebyshev.chebpts1(50), 49),
    ],
)
def test_gauss_and_chebyshev_nodes_give_the_interpolating_polynomial(t, degree):
    c = np.random.default_rng(0).normal(size=degree + 1) / np.arange(1, degree + 2)
    found = lt.coefficients(t, legval(t, c), degree)
    assert_allclose(found.legendre, c, rtol=0, atol=1e-10)
    assert (found.curve, found.spline_degree) == ("interpolating polynomial", 0)


def test_twins_from_single_precision_do_not_magnify_noise():
    t = np.cos(np.radians(np.arange(5, 360, 10, dtype="f4")))
    found = lt.coefficients(t, np.random.default_rng(0).normal(1, 0.01, 36), 2)
    assert abs(found.legendre - [1, 0, 0]).max() < 0.01 and found.error.max() < 0.02


@pytest.mark.parametrize(
    "t",
    [
        (np.linspace(-1, 1, 3)[:, None] + 1e-10 * np.arange(6)).ravel(),
        np.r_[-1, np.geomspace(1e-14, 1, 40)],
        np.array([-1, -0.99, 0.99, 1]),
    ],
)
def test_a_curve_that_cannot_be_drawn_drops_out(t):
    found = lt.coefficients(t, np.exp(t), 0)
    assert abs(found.legendre[0] - np.sinh(1)) < found.error[0] < 3


def test_a_smooth_function_on_few_samples(paper_function):
    x = np.linspace(-np.pi, np.pi, 158)
    exact = exact_coefficients(lambda t: paper_function(np.pi * t), 0, 30)
    assert abs(lt.coefficients(x, paper_function(x), 30).legendre - exact).max() < 1e-10


@pytest.mark.parametrize("t", [np.cos(np.linspace(0, np.pi, 31)), np.linspace(-1, 1, 900)])
def test_no_signal_depends_on_those_beside_it(t):
    rng = np.random.default_rng(0)
    clean = np.array([lobe(t, 0.8), np.sin(9 * t), abs(t - 0.2), 1e9 * t**2]).T
    y = np.hstack([clean * rng.normal(1, size, clean.shape) for size in np.logspace(-11, -1, 10)])
    many = lt.coefficients(t, y, 12)
    assert len(set(many.curve)) >= 3
    for j, own in enumerate(y.T):
        one, rounding = lt.coefficients(t, own, 12), 1e-12 * abs(own).max()
        assert_allclose(many.legendre[:, j], one.legendre, rtol=0, atol=rounding)
        assert_allclose(many.error[:, j], one.error, rtol=1e-3, atol=rounding)


@pytest.mark.parametrize("background", [0, 10])
@pytest.mark.parametrize(("g", "first"), [(0.9, 15), (0.95, 20), (0.95, 10), (0.95, 5)])
def test_a_phase_function_without_its_forward_angles(g, first, background):
    angles, k = np.arange(first, 171), np.arange(9)
    y = background + lobe(np.cos(np.radians(angles)), g)
    found = lt.coefficients(angles, y, 8, angle="degrees")
    assert np.all(
        abs(found.legendre - (2 * k + 1) * g**k - background * (k == 0)) < 2 * found.error
    )


@pytest.mark.parametrize("power", [-0.3, -0.5, -0.75])
def test_a_singular_end_beyond_the_centres_of_cells(power):
    centres = np.linspace(-0.99, 0.99, 100)
    found = lt.coefficients(centres, (1 + centres) ** power, 4)
    assert abs(found.legendre[0] - 2**power / (power + 1)) < found.error[0]


def test_a_weak_signal_that_is_rounded_to_two_levels():
    t = np.linspace(-1, 1, 2001)
    found = lt.coefficients(t, (1 + 0.04 * t + 0.03 * t**2).round(1), 6)
    assert np.all(abs(found.legendre - [1.01, 0.04, 0.02, 0, 0, 0, 0]) < 3 * found.error)
