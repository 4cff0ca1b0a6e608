"""The paper's tables, each by the computation that turns out to produce it."""

import mpmath
import numpy as np
import pytest

import legendre_trap as lt
from legendre_trap.lab import paper
from legendre_trap.lab.formula import Formula


def rounded_like(values, printed):
    return [paper.as_printed(*pair) for pair in zip(values, printed, strict=True)]


@pytest.mark.parametrize("digits", [None, 32])
@pytest.mark.parametrize("column", paper.COLUMNS)
def test_table_1(column, digits):
    x = lt.Grid(-mpmath.pi(200), mpmath.pi(200), 629).points(digits)
    fit = lt.fit(x, Formula(paper.FUNCTION)(x, digits), 30, paper.COLUMNS[column], digits=digits)
    printed = paper.table(1)[column]
    assert rounded_like(fit.powers, printed) == printed


def test_the_taylor_polynomial():
    taylor = Formula(paper.FUNCTION).taylor(30)
    for name, first in (("taylor", 1), (1, 0), (3, 0), (4, 0)):
        printed = paper.table(name)["taylor"]
        assert rounded_like(taylor[first:], printed) == printed


@pytest.mark.parametrize(
    ("column", "rss"), [("simple", 0.61848), ("orthonormal", 0.46984), ("ols", 0.018212)]
)
def test_table_2_is_the_fit_minus_x(paper_samples, column, rss):
    x, y = paper_samples
    fit = lt.fit(x, y, 30, paper.COLUMNS[column])
    unit = (2 * fit(x) - y.max() - y.min()) / np.ptp(y)
    sums = [np.sum((unit - x / np.pi) ** 2), np.sum((fit(x) - x) ** 2)]
    printed = paper.table(2)[column]
    assert rounded_like(sums, printed) == printed
    assert fit.rss == pytest.approx(rss, rel=3e-5)


def test_table_3_is_the_right_fit_in_forsythes_basis(paper_samples):
    x, y = paper_samples
    rows = lt.fit(x, y, 30, "forsythe").monic / np.pi ** np.arange(31)
    centre, radius = (y.max() + y.min()) / 2, np.ptp(y) / 2
    rows[0] = centre + radius * float(f"{(rows[0] - centre) / radius:.8g}")
    printed = paper.table(3)["forsythe"]
    assert rounded_like(rows, printed) == printed


@pytest.mark.parametrize("column", paper.COLUMNS)
def test_table_4_within_its_own_rounding(paper_samples, column):
    fit = lt.fit(*paper_samples, 30, paper.COLUMNS[column], digits=16)
    printed = np.array(paper.table(4)[column], float)
    np.testing.assert_allclose(fit.powers.astype(float), printed, rtol=5e-6)
