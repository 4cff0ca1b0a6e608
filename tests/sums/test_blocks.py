"""Compressing even samples must change nothing but rounding."""

import tracemalloc
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.polynomial import Legendre
from numpy.testing import assert_allclose

import legendre_trap as lt
from legendre_trap._sums.blocks import BLOCK, BLOCKS_AT_ONCE, EDGE

pytestmark = pytest.mark.filterwarnings("ignore::legendre_trap.AccuracyWarning")

sizes = st.builds(
    lambda blocks, extra: blocks * BLOCK + 2 * EDGE + extra,
    st.sampled_from([4, 5, 17, BLOCKS_AT_ONCE, BLOCKS_AT_ONCE + 1]),
    st.sampled_from([-2 * EDGE - 1, -2 * EDGE, -1, 0, 1, 3, 500]),
)


def plain_fit(*arguments, **options):
    with mock.patch("legendre_trap._sums.summarise.LONG", np.inf):
        return lt.fit(*arguments, **options)


@pytest.mark.parametrize("method", lt.METHODS)
@settings(max_examples=25)
@given(
    n=sizes,
    degree=st.sampled_from([0, 1, 2, 7, 30, 70]),
    noise=st.sampled_from([0, 1e-9, 1e-3, 1]),
    offset=st.sampled_from([0, 3, 1e9]),
    order=st.sampled_from([0, 6, 20]),
    scale_y=st.booleans(),
    descending=st.booleans(),
)
def test_fast_equals_plain(method, n, degree, noise, offset, order, scale_y, descending):
    degree = min(degree, 2) if method == "normal-equations" else degree
    grid = lt.Grid(2, -1, n) if descending else lt.Grid(-1, 2, n)
    y = offset + np.sin(2 * grid.points()) + noise * np.random.default_rng(n).standard_normal(n)
    fast, plain = (
        f(grid, y, degree, method, order=order, scale_y=scale_y) for f in (lt.fit, plain_fit)
    )
    size = 1 + (0 if scale_y else offset)  # an unscaled offset goes through the sums themselves
    rounding = 2e-14 * size * (1 + degree)
    assert_allclose(fast.legendre, plain.legendre, rtol=1e-14, atol=rounding)
    assert fast.rss**0.5 == pytest.approx(plain.rss**0.5, rel=1e-11, abs=rounding * n**0.5)
    assert_allclose(fast.stderr() * plain.stderr()[0], plain.stderr() * fast.stderr()[0], rtol=1e-9)


@pytest.mark.parametrize("noise", [0, 1e-10, 1e-2, 10])
@pytest.mark.parametrize(("method", "degree"), [("ols", 3), ("trapezoid", 12)])
def test_two_levels_of_compression(method, degree, noise):
    grid = lt.Grid(0, 2, 2**22 + 77)
    y = np.exp(grid.points()) + noise * np.random.default_rng(0).standard_normal(grid.n)
    fast, plain = lt.fit(grid, y, degree, method), plain_fit(grid, y, degree, method)
    assert_allclose(fast.legendre, plain.legendre, atol=1e-12)
    assert fast.rss == pytest.approx(plain.rss, rel=1e-9, abs=1e-18)


def test_rss_of_a_nearly_exact_fit():
    x = np.linspace(-1, 1, 300_001)
    noise = 1e-10 * np.random.default_rng(0).standard_normal(len(x))
    assert lt.fit(x, 5 + x**3 + noise, 5).rss == pytest.approx(
        lt.fit(x, noise, 5).rss, rel=1e-6, abs=0
    )


@settings(max_examples=25)
@given(n=sizes, where=st.floats(0, 1), nudge=st.sampled_from([1e-7, 1e-3, 0.4, 50]))
def test_x_that_is_even_but_for_one_point(n, where, nudge):
    x = np.linspace(0, 1, n)
    x[int(where * (n - 1))] += nudge / n
    y = np.sin(40 * x)
    assert_allclose(lt.fit(x, y, 8).legendre, Legendre.fit(x, y, 8).coef, atol=3e-14)


@settings(max_examples=20)
@given(
    seed=st.integers(0, 99),
    width=st.sampled_from([0.3, 0.1, 0.03]),
    method=st.sampled_from(["ols", "forsythe"]),
)
def test_clustered_x(seed, width, method):
    rng = np.random.default_rng(seed)
    x = np.append(rng.normal(rng.choice([-1, 1], 20_000), width), 2)
    y = np.sin(x) + 0.01 * rng.standard_normal(len(x))
    fit, peer = lt.fit(x, y, 10, method), Legendre.fit(x, y, 10)
    assert_allclose(fit(x), peer(x), atol=1e-8)
    assert fit.rss == pytest.approx(np.sum((y - peer(x)) ** 2), rel=1e-9)


@settings(max_examples=20)
@given(
    n=sizes, where=st.floats(0, 1), method=st.sampled_from(["ols", "trapezoid"]), grid=st.booleans()
)
def test_a_gap_anywhere_in_a_long_array(n, where, method, grid):
    x, position = np.linspace(0, 1, n), int(where * (n - 1))
    y, given_x = np.exp(x), lt.Grid(0, 1, n) if grid else x
    y[position] = np.inf
    with pytest.raises(ValueError, match=rf"y\[{position}\] is infinite"):
        lt.fit(given_x, y, 4, method, nan_policy="omit")
    y[position] = np.nan
    with pytest.raises(ValueError, match=rf"y\[{position}\] is missing"):
        lt.fit(given_x, y, 4, method)
    expected = plain_fit(np.delete(x, position), np.delete(y, position), 4, method)
    assert_allclose(
        lt.fit(given_x, y, 4, method, nan_policy="omit").legendre, expected.legendre, atol=1e-13
    )


@pytest.mark.parametrize("kind", [np.float64, np.float32, np.int16, ">f8"])
def test_a_memmap_is_read_in_pieces(kind, tmp_path):
    grid = lt.Grid(0, 1, 5_000_000)
    y = np.memmap(tmp_path / "y", kind, "w+", shape=grid.n)
    y[:] = 30000 * np.sin(5 * grid.points())
    tracemalloc.start()
    fit = lt.fit(grid, y, 30, "gregory")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < grid.n * 2
    assert_allclose(
        fit.legendre, lt.fit(grid, np.array(y, float), 30, "gregory").legendre, atol=1e-9
    )


def test_memory_for_uneven_x_does_not_grow_with_the_degree():
    x = np.random.default_rng(0).uniform(0, 1, 400_000)
    tracemalloc.start()
    lt.fit(x, x, 60)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 12 * x.nbytes
