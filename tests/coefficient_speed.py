"""Time `coefficients` beside that of another checkout, and beside the trapezoid rule.

git worktree add ../earlier 36841ee
python tests/coefficient_speed.py ../earlier
"""

import importlib.util
import sys
from functools import partial
from pathlib import Path

import numpy as np
from numpy.polynomial.legendre import legvander

import legendre_trap as lt
from legendre_trap.lab.benchmark import measure

GRIDS = {
    "even": lambda n: np.linspace(-1, 1, n),
    "angles": lambda n: np.cos(np.linspace(np.pi, 0, n)),
}
CASES = [  # the grid, n, the degree, the signals and the noise
    ("even", 50_000, 80, 1, "of one size"),
    ("even", 1801, 1000, 1, "of one size"),
    ("even", 10**6, 80, 1, "of one size"),
    ("angles", 181, 32, 1000, "relative"),
    ("even", 50_000, 80, 1, "relative"),
    ("even", 1801, 1000, 1, "relative"),
    ("angles", 1801, 1000, 1, "of one size"),
    ("angles", 1801, 32, 1, "relative"),
    ("angles", 181, 32, 1, "relative"),
]


def package_in(checkout):
    spec = importlib.util.spec_from_file_location("other", checkout / "legendre_trap/__init__.py")
    sys.modules["other"] = package = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(package)
    return package


def trapezoid(t, y, m):
    return (np.arange(m + 1)[:, None] + 0.5) * (legvander(t, m).T * np.gradient(t)) @ y


if __name__ == "__main__":
    methods = {"ours": lt.coefficients, "other": package_in(Path(sys.argv[1])).coefficients}
    for grid, n, m, signals, noise in CASES:
        t = GRIDS[grid](n)
        peak = (1 + 0.85**2 - 2 * 0.85 * t[:, None]) ** -1.5
        sigma = 0.01 * (peak if noise == "relative" else peak.max())
        y = np.random.default_rng(0).normal(peak, sigma, (n, signals))
        calls = {name: partial(f, t, y, m) for name, f in (methods | {"rule": trapezoid}).items()}
        ours, other, rule = measure(calls, rounds=7).values()
        ratios = (np.median(np.divide(ours.seconds, peer.seconds)) for peer in (other, rule))
        cells = f"{n:,} {grid}", f"{m:,}", f"{signals:,}", noise, f"{ours.ms:,.0f} ms"
        print("", *cells, *map("{:.3g}".format, ratios), f"{ours.megabytes:.0f} MB", "", sep=" | ")
