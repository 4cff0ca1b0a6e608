"""The moments against 50-digit arithmetic, on samples that are hard for normal equations."""

import tracemalloc
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.polynomial import Legendre, legendre
from numpy.testing import assert_allclose
from scipy.integrate import trapezoid

import legendre_trap as lt

LAYOUTS = {
    "uniform": lambda random, n: random.uniform(-1, 1, n),
    "normal": lambda random, n: random.standard_normal(n),
    "clusters": lambda random, n: random.normal(random.choice([-1, 0.2, 1], n), 0.03),
    "far": lambda random, n: 1e7 + np.sort(random.uniform(-1, 1, n)),
}


@settings(max_examples=60)
@given(
    seed=st.integers(0, 999),
    layout=st.sampled_from(sorted(LAYOUTS)),
    degree=st.sampled_from([0, 1, 4, 9]),
    noise=st.sampled_from([0, 1e-9, 1e-2]),
    offset=st.sampled_from([0, 1e8]),
    decades=st.sampled_from([0, 1, 6]),
)
def test_against_50_digits(seed, layout, degree, noise, offset, decades):
    random = np.random.default_rng(seed)
    x, sigma = LAYOUTS[layout](random, 700), 10 ** random.uniform(0, decades, 700)
    t = 2 * (x - x.min()) / np.ptp(x) - 1
    y = offset + t**4 - t + noise * random.standard_normal(700)
    truth = lt.fit(x, y, degree, sigma=sigma, digits=50)
    with (  # so that 700 samples take the route of a long array
        mock.patch("legendre_trap._sums.sums.PIECE", 100),
        mock.patch("legendre_trap._sums.summarise.PIECE", 100),
        mock.patch("legendre_trap._sums.factors._PILOT", 60),
    ):
        fit = lt.fit(x, y, degree, sigma=sigma)
    condition = np.linalg.cond(legendre.legvander(t, degree) / sigma[:, None])
    assert_allclose(fit.legendre, truth.legendre.astype(float), rtol=2e-16, atol=2e-15 * condition)
    rounding = 2e-15 * np.linalg.norm(1 / sigma)
    relative = 1e-11 if noise > 1e-3 else 1e-13  # a large RSS may be found by subtraction
    assert fit.rss**0.5 == pytest.approx(float(truth.rss) ** 0.5, rel=relative, abs=rounding)
    if noise > 1e-6:
        assert_allclose(fit.stderr(), truth.stderr().astype(float), rtol=1e-9)


@pytest.mark.parametrize("degree", [0, 1, 2, 3, 7, 8, 17, 30, 31, 32, 120])
def test_every_shape_of_the_two_tables(degree):
    random = np.random.default_rng(degree)
    t = np.cos(np.r_[np.pi, np.sort(random.uniform(0, np.pi, 25_000))[::-1], 0])
    y = abs(t) + 0.01 * random.standard_normal(len(t))
    assert_allclose(lt.fit(t, y, degree).legendre, Legendre.fit(t, y, degree).coef, atol=3e-14)
    sums = trapezoid(y * legendre.legvander(t, degree).T, t)
    rule = lt.fit(t, y, degree, "trapezoid-orthonormal", scale_y=False)
    assert_allclose(rule.legendre, (np.arange(degree + 1) + 0.5) * sums, atol=1e-12)


@pytest.mark.parametrize(("width", "noise"), [(0.3, 1), (0.02, 0.01)])
def test_long_noisy_clusters_are_as_accurate_as_by_svd(width, noise):
    random = np.random.default_rng(0)
    x = random.normal(random.choice([-1, 0.2, 1], 24_000), width)
    y = x**4 - x + noise * random.standard_normal(len(x))
    truth = lt.fit(x, y, 9, digits=50).legendre.astype(float)
    by_svd = abs(Legendre.fit(x, y, 9).coef - truth).max()
    assert abs(lt.fit(x, y, 9).legendre - truth).max() < 10 * by_svd


@pytest.mark.parametrize("noise", [1e-6, 0.003, 0.008, 1])
def test_the_rss_keeps_its_digits_on_both_sides_of_the_short_cut(noise):
    random = np.random.default_rng(0)
    x = random.uniform(-1, 1, 24_000)
    y = x**3 + noise * random.standard_normal(len(x))
    residuals = y - Legendre.fit(x, y, 6)(x)
    assert lt.fit(x, y, 6).rss == pytest.approx(residuals @ residuals, rel=2e-11, abs=0)


def test_a_misleading_start_costs_no_digits():
    x = np.random.default_rng(0).uniform(-1, 1, 22_000)
    y, sigma = x**3, np.ones(22_000)
    y[::11], sigma[::11] = 1e6, 1e14  # just the rows that the pilot fit sees
    assert_allclose(lt.fit(x, y, 3, sigma=sigma).powers, [0, 0, 0, 1], atol=1e-14)


def test_uneven_x_is_never_copied():
    x = np.random.default_rng(0).uniform(0, 1, 4_000_000)
    tracemalloc.start()
    lt.fit(x, x, 30)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < x.nbytes / 2
