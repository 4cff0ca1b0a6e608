import pickle

import numpy as np
import pytest
from numpy.polynomial.legendre import legfit
from numpy.testing import assert_allclose

import legendre_trap as lt

SCALES, OFFSETS = np.array([1, 1e-160, 1e150, 1e-3]), np.array([0, 0, 0, 1e6])


def signals(n):
    x = np.linspace(1, 3, n)
    shapes = np.sin(x[:, None] * [1, 2, 3, 4]) + np.random.default_rng(n).normal(0, 0.1, (n, 4))
    return x, shapes * SCALES + OFFSETS


def assert_like_single_fits(fits, singles):
    new = [1.5, 2, 2.5]
    for j, single in enumerate(singles):
        for member in (
            lambda fit: fit.legendre,
            lambda fit: fit.powers,
            lambda fit: fit(new),
            lambda fit: fit.stderr("powers"),
            lambda fit: fit.band(new),
            lambda fit: fit.derivative(new),
        ):
            expected, close = np.array(member(single), float), {"atol": 1e-9 * SCALES[j]}
            assert_allclose(np.array(member(fits), float)[..., j], expected, **close)
            assert_allclose(np.array(member(fits[j]), float), expected, **close)
        assert float(fits.r_squared[j]) == pytest.approx(float(single.r_squared))
        assert (fits[j].n, fits[j].domain, type(fits[j].rss)) == (
            single.n,
            single.domain,
            type(single.rss),
        )


@pytest.mark.parametrize(("n", "digits"), [(200, None), (200, 25), (30_000, None)])
@pytest.mark.parametrize("method", lt.METHODS)
def test_each_column_is_its_single_fit(method, n, digits):
    x, y = signals(n)
    fits = lt.fit(x, y, 3, method, digits=digits)
    assert_like_single_fits(fits, [lt.fit(x, column, 3, method, digits=digits) for column in y.T])


@pytest.mark.parametrize("own_sigma", [False, True])
@pytest.mark.parametrize("options", [{}, {"domain": (0, 4), "terms": [0, 1, 3]}])
def test_a_gap_costs_only_its_own_column(options, own_sigma):
    x, y = signals(40)
    y[0, 1] = y[7, 1] = y[7, 3] = x[20] = np.nan
    sigma = np.random.default_rng(0).uniform(1, 2, (40, 4))
    options = options | {"nan_policy": "omit"}
    fits = lt.fit(x, y, 3, sigma=sigma if own_sigma else sigma[:, 0], **options)
    singles = [lt.fit(x, y[:, j], 3, sigma=sigma[:, j * own_sigma], **options) for j in range(4)]
    assert_like_single_fits(pickle.loads(pickle.dumps(fits)), singles)
    assert list(fits.n) == [39, 37, 39, 38]
    assert np.shape(fits.domain) == ((2,) if "domain" in options else (2, 4))


@pytest.mark.parametrize("n", [50, 30_000])
@pytest.mark.parametrize("count", [1, 3, 40])
def test_shapes_and_values_are_those_of_legfit(count, n):
    t, y = np.linspace(-1, 1, n), np.random.default_rng(0).standard_normal((n, count))
    fits, (coefficients, (rss, *_)) = lt.fit(t, y, 5), legfit(t, y, 5, full=True)
    assert_allclose(fits.legendre, coefficients, atol=1e-14)
    assert_allclose(fits.rss, rss)
    assert (fits(t).shape, fits(0).shape, len(fits), fits.dof) == (y.shape, (count,), count, n - 6)
    assert f"{count} signals" in repr(fits)


def test_a_refusal_names_the_column():
    y = [[1, 1], [2, None], [3, None]]
    with pytest.raises(ValueError, match=r"y\[1, 1\] is missing"):
        lt.fit([0, 1, 2], y, 1)
    with pytest.raises(ValueError, match="column 1 of y"):
        lt.fit([0, 1, 2], y, 1, nan_policy="omit")
    with pytest.raises(ValueError, match="sigma has shape"):
        lt.fit([0, 1, 2], np.ones((3, 2)), 1, sigma=[1, 2])
    with pytest.raises(ValueError, match="one signal"):
        lt.select_degree([0, 1, 2], np.ones((3, 2)), 1)


def test_a_gap_that_moves_one_signals_origin_draws_a_warning():
    days = np.arange("2024-01-01", "2024-01-05", dtype="datetime64[D]")
    with pytest.warns(lt.AccuracyWarning, match="different origins"):
        fits = lt.fit(days, [[0, np.nan], [1, 1], [2, 2], [3, 3]], 1, nan_policy="omit")
    assert fits(days[0]) == pytest.approx([0, 0])
