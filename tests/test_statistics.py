"""Covariances, bands and the choice of degree, against statsmodels and brute force."""

import tracemalloc

import mpmath
import numpy as np
import pytest
import statsmodels.api as sm
from numpy.polynomial import legendre
from numpy.testing import assert_allclose

import legendre_trap as lt

rng = np.random.default_rng(1)
X = np.sort(rng.uniform(1, 4, 40))
SIGMA = rng.uniform(0.05, 0.3, 40)
Y = np.sin(2 * X) + SIGMA * rng.standard_normal(40)


def model(degree, sigma, rows=slice(None)):
    weights = np.ones(40) if sigma is None else sigma**-2
    return sm.WLS(Y[rows], np.vander(X[rows], degree + 1, increasing=True), weights[rows]).fit()


@pytest.mark.parametrize("digits", [None, 30])
@pytest.mark.parametrize("sigma", [None, SIGMA])
@pytest.mark.parametrize("method", ["ols", "forsythe", "normal-equations"])
def test_against_statsmodels(method, sigma, digits):
    fit, peer = lt.fit(X, Y, 3, method, sigma=sigma, digits=digits), model(3, sigma)
    new = np.array([0.5, 2.0, 3.3])
    prediction = peer.get_prediction(np.vander(new, 4, increasing=True), weights=np.full(3, 0.25))
    for ours, theirs in [
        (fit.powers, peer.params),
        (fit.cov("powers"), peer.cov_params()),
        (fit.stderr("powers"), peer.bse),
        (fit.stderr("legendre") ** 2, np.diag(fit.cov("legendre")).astype(float)),
        ([fit.rss, fit.r_squared], [peer.ssr, peer.rsquared]),
        (fit.band(new, 0.9), prediction.conf_int(alpha=0.1).T),
        (fit.band(new, kind="prediction", sigma=2), prediction.conf_int(obs=True).T),
    ]:
        assert_allclose(np.array(ours, float), theirs, rtol=1e-7)


def test_weights_and_undefined_errors():
    assert lt.fit([0, 1, 2], [0, 0, 9], 0, sigma=[1, 1, 2]).powers[0] == pytest.approx(1)
    for digits in (None, 20):
        exact = lt.fit([0, 1], [1, 3], 1, digits=digits)
        assert np.isnan(np.array([*exact.stderr("powers"), *exact.band(0.5)], float)).all()


def test_band_refusals():
    fit = lt.fit(X, Y, 2, sigma=SIGMA)
    with pytest.raises(ValueError, match="unequal sigmas"):
        fit.band(2, kind="prediction")
    with pytest.raises(ValueError, match="level"):
        fit.band(2, level=95)


def test_students_t_has_all_the_digits():
    low, high = lt.fit([0, 1], [-1, 1], 0, digits=40).band(0)
    with mpmath.workdps(50):  # one degree of freedom is Cauchy's distribution
        assert abs((high - low) / 2 - mpmath.tan(mpmath.pi * mpmath.mpf("0.475"))) < 1e-37


@pytest.mark.parametrize("method", lt.METHODS[:5])
def test_a_quadrature_estimator_has_its_own_covariance(method):
    x = np.linspace(0, 1, 80)
    response = np.array([lt.fit(x, unit, 4, method, scale_y=False).legendre for unit in np.eye(80)])
    fit = lt.fit(x, np.cos(30 * x), 4, method)
    assert_allclose(fit.cov("legendre"), fit.rss / 75 * response.T @ response, atol=1e-14)


@pytest.mark.parametrize("digits", [None, 25])
@pytest.mark.parametrize("sigma", [None, SIGMA])
def test_scores(sigma, digits):
    def scores(criterion):
        return lt.select_degree(X, Y, 5, criterion, sigma=sigma, digits=digits).scores

    peers = [model(degree, sigma) for degree in range(6)]
    assert_allclose(np.diff(scores("bic")), np.diff([peer.bic for peer in peers]))
    assert_allclose(np.diff(scores("aic")), np.diff([peer.aic for peer in peers]))
    assert_allclose(scores("f-test")[:5], [peers[5].compare_f_test(peer)[1] for peer in peers[:5]])
    misses = [
        [
            Y[i] - np.polyval(model(d, sigma, np.arange(40) != i).params[::-1], X[i])
            for i in range(40)
        ]
        for d in range(6)
    ]
    assert_allclose(
        scores("loo"), np.mean((np.array(misses) / (1 if sigma is None else sigma)) ** 2, 1)
    )


@pytest.mark.parametrize("criterion", lt.CRITERIA)
@pytest.mark.parametrize("degree", [0, 1, 6, 7])
@pytest.mark.parametrize("n", [60, 20000])
def test_exact_even_and_odd_polynomials(n, degree, criterion):
    x = np.linspace(-1, 1, n)
    chosen = lt.select_degree(x, legendre.legval(x, np.eye(8)[degree]), 12, criterion)
    assert chosen.degree == chosen.fit.degree == degree


@pytest.mark.parametrize("criterion", ["bic", "f-test"])
def test_a_noisy_even_polynomial(criterion):
    x = np.linspace(-1, 1, 400)
    y = x**6 - x**2 + 0.002 * np.random.default_rng(0).standard_normal(400)
    assert lt.select_degree(x, y, 12, criterion).degree == 6


@pytest.mark.parametrize("criterion", lt.CRITERIA)
def test_interpolation_is_never_chosen(criterion):
    chosen = lt.select_degree([0, 1, 2, 3], [1, 2, 2, 7], 3, criterion)
    assert chosen.degree < 3
    assert np.isnan(chosen.scores[3])


def test_nothing_of_size_n_by_n():
    x = np.random.default_rng(0).uniform(0, 1, 200_000)
    lt.fit(X, Y, 1).band(1)  # imports scipy
    tracemalloc.start()
    lt.select_degree(x, np.sin(x), 2, "loo", sigma=1 + x).fit.band(x)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20 * x.nbytes
