import warnings
from pathlib import Path

import numpy as np
import pytest
from coefficient_trial import FORWARD_PEAKS, tables

import legendre_trap as lt

PEAK = Path(__file__).parent / "cases/forward_peak.csv"


@pytest.mark.parametrize("digits", [None, 20])
@pytest.mark.parametrize("method", ["trapezoid", "trapezoid-orthonormal"])
def test_fit_warns_where_centring_spoils_it(method, digits):
    mu, p = np.loadtxt(PEAK, delimiter=",", skiprows=1).T
    with pytest.warns(lt.AccuracyWarning, match="centring.*coefficients"):
        lt.fit(mu, np.c_[mu, p], 8, method, digits=digits)
    plain = lt.fit(mu, p, 8, method, digits=digits, scale_y=False)
    assert abs(plain.legendre[8] - 17 * 0.95**8) < 2 and "as noise" in repr(plain)


def test_fit_seldom_blames_centring_on_ordinary_problems():
    ordinary = [table for table in tables(seed=0) if table.kinds[0] not in FORWARD_PEAKS]
    with warnings.catch_warnings(record=True, action="always") as caught:
        for _, t, y, _ in ordinary:
            lt.fit(t, y, int(len(set(t)) ** 0.5 / 2), "trapezoid-orthonormal")
    assert sum("centring" in str(warning.message) for warning in caught) < len(ordinary) / 50
