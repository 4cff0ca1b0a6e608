"""Awkward input gets the right value or an error that names the cause."""

import datetime
from decimal import Decimal

import mpmath
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import legendre_trap as lt

both_arithmetics = pytest.mark.parametrize("digits", [None, 30])


@both_arithmetics
@pytest.mark.parametrize(
    "x",
    [
        *([0, 1, gap, 3] for gap in (np.nan, None, pd.NA, "nan", Decimal("nan"), mpmath.nan)),
        np.ma.array([0, 1, 99, 3], mask=[0, 0, 1, 0]),
        np.ma.masked_invalid([0, 1, np.inf, 3]),
        *(pd.Series([0, 1, None, 3], dtype=kind) for kind in ("Int64", "Float32", "object")),
        np.array(["2024-03-01", "2024-03-02", "NaT", "2024-03-04"], "datetime64[D]"),
        np.ma.array(np.arange(4).astype("datetime64[D]"), mask=[0, 0, 1, 0]),
        pd.to_datetime(["2024-03-01", "2024-03-02", None, "2024-03-04"], utc=True),
    ],
)
def test_gaps(x, digits):
    with pytest.raises(ValueError, match=r"x\[2\].*nan_policy"):
        lt.fit(x, [1, 3, 5, 7], 1, digits=digits)
    fit = lt.fit(x, [1, 3, 5, 7], 1, digits=digits, nan_policy="omit")
    assert_allclose(fit.powers.astype(float), [1, 2])
    assert fit.n == 3


@both_arithmetics
@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"y": [1, np.inf, 3], "nan_policy": "omit"}, r"y\[1\] is infinite"),
        ({"y": [1 + 1j, 2 + 3j, 3 + 5j]}, "complex|real number"),
        ({"y": np.array([1, np.complex64(2j), None])}, "real number"),
        ({"y": [1, mpmath.mpc(2, 1), 3]}, "real number"),
        ({"y": [1, "1 2", 3]}, r"y\[1\] is '1 2'"),
        ({"y": [1, 2]}, "x has 3 values but y has 2"),
        ({"y": [[1, 2], [3], [4]]}, "sequence|real number"),
        ({"y": np.ones((3, 2, 2))}, "a column for each signal"),
        ({"x": np.ones((3, 2))}, "one-dimensional"),
        ({"x": {0, 1, 2}}, "not a real number"),
        ({"y": np.arange(3).astype("datetime64[D]")}, "only x"),
        ({"x": np.arange(3).astype("timedelta64[M]")}, "durations"),
        ({"x": [datetime.date(2024, 1, 1), 2, 3]}, "a date like the others"),
        ({"x": [], "y": []}, "nothing to fit"),
        ({"x": [5, 5, 5]}, "highest possible degree is 0"),
        ({"x": [1, 1, 2, 2, 3, 3], "y": range(6), "degree": 4}, "highest possible degree is 2"),
        *(({"degree": degree}, "degree must be") for degree in (-1, 1.5, True, "1", 501)),
        *(({"digits": digits}, "digits must be") for digits in (0, 1001, 2.5)),
        ({"order": 21}, "order must be"),
        ({"method": "simpson"}, "'gregory'"),
        ({"nan_policy": "propagate"}, "nan_policy must be"),
        ({"sigma": [1, 0, 1]}, r"sigma\[1\]"),
        ({"sigma": [1, 1, 1], "method": "gregory"}, "cannot honour sigma"),
    ],
)
def test_refusals(change, message, digits):
    with pytest.raises(ValueError, match=message):
        lt.fit(**{"x": [0, 1, 2], "y": [1, 2, 3], "degree": 1, "digits": digits} | change)


@pytest.mark.parametrize(
    "arguments", [(0, 0, 5), (0, np.inf, 5), (0, 1, 1), (0, 1, 2.5), ("a", 1, 3)]
)
def test_bad_grids(arguments):
    with pytest.raises(ValueError, match=r"start|n must"):
        lt.Grid(*arguments)


@both_arithmetics
@pytest.mark.parametrize(
    "kind", [np.int8, np.uint8, np.uint64, np.float16, np.float32, np.longdouble]
)
def test_narrow_types_act_like_doubles(kind, digits):
    x, y = np.array([0, 50, 100, 120, 127]), np.array([127, 3, 90, 0, 111])
    wide = lt.fit(x.astype(float), y.astype(float), 2, digits=digits)
    narrow = lt.fit(x.astype(kind), y.astype(kind), 2, digits=digits)
    assert_array_equal(narrow.legendre, wide.legendre)
    assert_array_equal(narrow(x.astype(kind)), wide(x.astype(float)))


def test_large_offset_in_x():
    k = np.arange(7)
    fit = lt.fit(1.7e9 + k, 1 + 2 * k + 3 * k**2, 2)
    assert_allclose(fit(1.7e9 + k), 1 + 2 * k + 3 * k**2, atol=1e-9)
    with pytest.warns(lt.AccuracyWarning, match="as doubles"):
        assert fit.powers[2] == pytest.approx(3)
    assert "cannot reproduce" in repr(fit)


@pytest.mark.parametrize("size", [1e-200, 1e200])
def test_extreme_sizes_of_y(size):
    fit = lt.fit(range(5), size * np.array([1, 2, 2, 4, 6]), 1)
    assert_allclose([*fit.powers / size, fit.r_squared], [0.6, 1.2, 0.9])
    assert fit.stderr("powers")[1] / size == pytest.approx((0.16 / 3) ** 0.5)


@both_arithmetics
@pytest.mark.parametrize(
    "convert",
    [
        lambda days: [datetime.date.fromisoformat(day) for day in days],
        lambda days: np.array(days, "datetime64[D]"),
        lambda days: np.array(days, "datetime64[ns]"),
        lambda days: pd.Series(pd.to_datetime(days)),
        lambda days: pd.to_datetime(days, utc=True).tz_convert("Asia/Tokyo"),
    ],
)
def test_dates(convert, digits):
    fit = lt.fit(convert(["2024-03-03", "2024-03-01", "2024-03-02"]), [5, 1, 3], 1, digits=digits)
    assert_allclose(fit.powers.astype(float), [1, 2])
    assert float(fit(convert(["2024-03-11"]))[0]) == pytest.approx(21)
    zone = datetime.UTC if "UTC" in repr(fit) else None
    assert float(fit(datetime.datetime(2424, 3, 1, 12, tzinfo=zone))) == pytest.approx(292196)
    assert "days since 2024-03-01" in repr(fit)


def test_a_fit_to_numbers_refuses_dates():
    with pytest.raises(ValueError, match="fitted to numbers"):
        lt.fit([0, 1], [0, 1], 1)(datetime.date(2024, 1, 1))


@pytest.mark.filterwarnings("ignore::legendre_trap.AccuracyWarning")
@both_arithmetics
@pytest.mark.parametrize("method", lt.METHODS)
@pytest.mark.parametrize(
    ("x", "y"), [([-1, 0, 1], [1, 2, 3]), ([-1, -1, 0, 1, 1], [0, 2, 2, 5, 1])]
)
def test_row_order_does_not_matter(x, y, method, digits):
    expected = lt.fit(x, y, 1, method).legendre
    for rows in (np.arange(len(x))[::-1], np.roll(np.arange(len(x)), 1)):
        fit = lt.fit(np.take(x, rows), np.take(y, rows), 1, method, digits=digits)
        assert_allclose(fit.legendre.astype(float), expected, atol=1e-14)


@both_arithmetics
def test_constants(digits):
    assert float(lt.fit([5, 5, 5], [1, 2, 6], 0, digits=digits)(5)) == pytest.approx(3)
    level = lt.fit(range(100), [0.1] * 100, 2, "trapezoid", digits=digits)
    assert (level.rss, level(3)) == (0, 0.1)
    assert mpmath.isnan(level.r_squared)


def test_integers_that_float64_would_blur_draw_a_warning():
    x, y = 1_700_000_000_000_000_000 + 100 * np.arange(10), np.arange(10)
    with pytest.warns(lt.AccuracyWarning, match="integers in x") as caught:
        lt.fit(x, y, 1)
    assert caught[0].filename == __file__
    assert lt.fit(x, y, 1, digits=32).rss < 1e-20


LONG_INTEGERS = [1_700_000_000_000_000_000 + 100 * k for k in range(8)]


@pytest.mark.parametrize(
    "x",
    [
        pd.Series([*LONG_INTEGERS, None], dtype="Int64"),
        np.ma.array([*LONG_INTEGERS, 0], mask=[0] * 8 + [1]),
        [*LONG_INTEGERS, np.nan],
        [*map(Decimal, LONG_INTEGERS), None],
        [*map(str, LONG_INTEGERS), "nan"],
        np.append(np.array(LONG_INTEGERS).astype(np.longdouble), np.nan),
    ],
)
def test_long_integers_beside_a_gap(x):
    if getattr(x, "dtype", None) == np.longdouble and np.finfo(np.longdouble).nmant < 63:
        pytest.skip("longdouble is only a double here")
    assert lt.fit(x, range(9), 1, digits=40, nan_policy="omit").rss < 1e-40
    with pytest.warns(lt.AccuracyWarning, match="in x differ in digits"):
        lt.fit(x, range(9), 1, nan_policy="omit")


def test_times_with_and_without_a_zone_do_not_mix():
    hours = pd.date_range("2024-01-01", periods=4, freq="h", tz="Asia/Tokyo")
    fit, naive = lt.fit(hours, [1, 3, 5, 7], 1), hours.tz_localize(None)
    assert fit(hours[1].tz_convert("Europe/Paris")) == pytest.approx(3)
    assert "since 2023-12-31T15:00 UTC" in repr(fit)
    for mixed in (
        lambda: fit(naive[1]),
        lambda: lt.fit(naive, [1, 3, 5, 7], 1)(hours),
        lambda: lt.fit([*hours[:2], *naive[2:]], [1, 3, 5, 7], 1),
        lambda: lt.fit(hours, [1, 3, 5, 7], 1, through=[(naive[0], 1)]),
    ):
        with pytest.raises(ValueError, match="zone"):
            mixed()


def test_old_dates_beside_nanoseconds():
    x = [datetime.date(1600, 1, 1), datetime.date(1800, 1, 1), pd.Timestamp(946684800 * 10**9)]
    assert lt.fit(x, [0, 1, 2], 1).powers[1] == pytest.approx(2 / 146097)


@both_arithmetics
@pytest.mark.parametrize(
    "x",
    [
        np.array([12, 24, 36], "timedelta64[h]"),
        [datetime.timedelta(hours=hours) for hours in (12, 24, 36)],
        pd.Series(pd.to_timedelta([12, 24, 36], unit="h")),
    ],
)
def test_durations_count_in_days(x, digits):
    fit = lt.fit(x, [2, 3, 4], 1, digits=digits)
    assert_allclose(fit.powers.astype(float), [1, 2])
    assert float(fit(np.timedelta64(3, "D"))) == pytest.approx(7)
    with pytest.raises(ValueError, match="holds durations"):
        lt.fit([0, 1], [0, 1], 1)(x)


def test_generators_are_read():
    assert_allclose(lt.fit((k for k in range(3)), iter([1, 3, 5]), 1).powers, [1, 2])
    assert lt.select_degree(iter(range(9)), iter(range(9)), 2).fit(20) == pytest.approx(20)


@pytest.mark.parametrize("ignored", [0, -1, np.inf, np.nan])
def test_the_sigma_of_an_omitted_row_does_not_matter(ignored):
    y = np.ma.array([1, 3, 0, 7, 9], mask=[0, 0, 1, 0, 0])
    fit = lt.fit(range(5), y, 1, sigma=[1, 1, ignored, 1, 1], nan_policy="omit")
    assert_allclose(fit.powers, [1, 2])


def test_errors_survive_extreme_sizes_of_x():
    x, y = np.array([1, 2, 3, 4, 5, 7.0]), np.array([1, 2, 2, 4, 6, 5.0])
    expected = np.diag(np.polyfit(x, y, 2, cov=True)[1])[::-1] ** 0.5 * [1e170, 1, 1e-170]
    assert_allclose(lt.fit(1e170 * x, 1e170 * y, 2).stderr("powers"), expected)


@pytest.mark.parametrize("size", [1e-170, 1e170])
@pytest.mark.parametrize("n", [60, 6000])
def test_a_narrow_peak_of_extreme_size(n, size):
    x, y = np.arange(n), np.zeros(n)
    y[5:8] = 1, 3, 2
    fit, usual = lt.fit(x, size * y, 2), lt.fit(x, y, 2)
    assert fit.r_squared == pytest.approx(1 - np.polyfit(x, y, 2, full=True)[1][0] / n / y.var())
    assert_allclose(fit.stderr() / size, usual.stderr())
