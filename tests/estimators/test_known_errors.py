"""`sigma` in `coefficients`, and the covariance that it implies."""

import numpy as np
import pytest
from coefficient_trial import exact_coefficients
from numpy.polynomial.legendre import leggauss, legvander
from numpy.testing import assert_allclose

import legendre_trap as lt

T = np.linspace(-1, 1, 21)


def covariance(t, deviations, length):
    return np.outer(deviations, deviations) * np.exp(-abs(t[:, None] - t) / length)


def green(t):
    return np.cosh(7 * t) / np.cosh(7) + 0.2 * np.exp(-5 * (t + 1))


@pytest.mark.parametrize("spline_degree", [1, 3, 7])
@pytest.mark.parametrize(
    ("x", "options"),
    [
        (np.random.default_rng(0).permutation(T), {}),
        (T[10:].repeat(2), {"even": True}),
        (np.linspace(-0.95, 1, 21), {"bins": True}),
        (T[:9:-1], {"bins": True, "even": True}),
    ],
)
def test_the_covariance_is_that_of_the_response_to_each_sample(x, options, spline_degree):
    n, options = len(x) - ("bins" in options), options | {"spline_degree": spline_degree}
    W = lt.coefficients(x, np.eye(n), 6, **options).legendre
    for sigma in np.full(n, 0.1), covariance(np.arange(n), np.full(n, 0.1), length=2):
        found = lt.coefficients(x, np.exp(x[:n]), 6, sigma=sigma, **options)
        of_y = sigma if sigma.ndim == 2 else np.diag(sigma**2)
        assert_allclose(found.cov, W @ of_y @ W.T, atol=1e-13)


def test_on_gauss_nodes_it_is_that_of_gausss_rule():
    (t, w), sigma = leggauss(30), np.linspace(0.01, 0.02, 30)
    W = (np.arange(11)[:, None] + 0.5) * legvander(t, 10).T * w
    assert_allclose(lt.coefficients(t, np.cos(9 * t), 10, sigma=sigma).cov, W * sigma**2 @ W.T)


@pytest.mark.parametrize("length", [1e-9, 0.1], ids=["unequal", "correlated"])
@pytest.mark.parametrize(("n", "size"), [(41, 1e-4), (201, 1e-2)])
def test_a_95_percent_interval_holds_about_that_often(n, size, length):
    rng, t = np.random.default_rng(0), np.linspace(-1, 1, n)
    of_y = covariance(t, size * (1 + 3 * t**2), length)
    sigma = of_y if length > 1e-3 else np.sqrt(of_y.diagonal())
    combinations = np.vstack([np.eye(21)[[0, 20]], np.ones(21), rng.normal(size=(3, 21))])
    exact, held = exact_coefficients(green, 0, 20), []
    for y in rng.multivariate_normal(green(t), of_y, 150, method="cholesky"):
        found = lt.coefficients(t, y, 20, sigma=sigma)
        deviations = np.sqrt(np.diag(combinations @ found.cov @ combinations.T))
        held.append(abs(combinations @ (found.legendre - exact)) < 1.96 * deviations)
    assert 0.92 < np.mean(held) < 0.98


def test_the_error_is_at_least_two_standard_deviations():
    found = lt.coefficients(T, 1 + T, 3, sigma=0.1)
    assert_allclose(found.error, 2 * np.sqrt(found.cov.diagonal()))
    assert lt.coefficients(T, 1 + T, 3).cov is None


def test_repeated_readings_are_weighted_by_their_errors():
    found = lt.coefficients(np.r_[T, T], np.repeat([1, 2], 21), 0, sigma=np.repeat([1, 2], 21))
    assert found.legendre[0] == pytest.approx(1.2)
    assert found.cov[0, 0] == pytest.approx(
        lt.coefficients(T, 0 * T, 0, sigma=0.8**0.5).cov[0, 0], 0.1
    )


def test_each_signal_has_its_own_errors_and_gaps():
    y, sigma = np.c_[np.exp(T), T**2, T], np.outer(2 + T, [0.1, 0.2, 0])
    y[3, 0], sigma[5, 1] = np.nan, np.nan
    many = lt.coefficients(T, y, 4, sigma=sigma, nan_policy="omit")
    for j, gap in enumerate([3, 5, []]):
        t, own, errors = (np.delete(values, gap) for values in (T, y[:, j], sigma[:, j]))
        assert_allclose(many.cov[..., j], lt.coefficients(t, own, 4, sigma=errors).cov, atol=1e-15)
    of_y = covariance(T, 2 + T, 0.3)
    with_gap = lt.coefficients(T, y[:, 0], 4, sigma=of_y, nan_policy="omit")
    without = np.delete(np.delete(of_y, 3, 0), 3, 1)
    alone = lt.coefficients(np.delete(T, 3), np.delete(y[:, 0], 3), 4, sigma=without)
    assert_allclose(with_gap.cov, alone.cov)


def test_a_singular_covariance_with_few_digits_is_accepted():
    common = np.outer(np.exp(T), np.exp(T)).round(6)  # an unknown factor on all of y
    found = lt.coefficients(T, np.exp(T), 2, sigma=common)
    assert_allclose(found.cov, np.outer(found.legendre, found.legendre), atol=1e-5)
    assert lt.coefficients(T, np.exp(T), 2, sigma=1e-4 * common).moment_error.max() < 1e-4


@pytest.mark.parametrize(
    ("sigma", "cause"),
    [
        (np.ones(20), "shape"),
        (np.ones((21, 2)), "shape"),
        (-0.1, "negative"),
        (np.inf, "finite"),
        (np.r_[np.ones(20), np.nan], "missing in row 20"),
        (np.triu(np.ones((21, 21))), "symmetric"),
        (2 * np.eye(21) - 1, "eigenvalue"),
        (-np.eye(21), "variance"),
        (np.full((21, 21), np.nan), "missing"),
    ],
)
def test_a_refusal_names_its_cause(sigma, cause):
    with pytest.raises(ValueError, match=cause):
        lt.coefficients(T, T, 3, sigma=sigma)


def test_too_large_a_covariance_is_refused():
    with pytest.raises(ValueError, match="25,000,000"):
        lt.coefficients(T, np.ones((21, 7)), 2000, sigma=1)


def test_a_bin_without_its_sigma_is_not_told_to_omit_it():
    with pytest.raises(ValueError, match="row 19; no bin"):
        lt.coefficients(T, T[1:], 3, bins=True, sigma=np.r_[np.ones(19), np.nan], nan_policy="omit")
