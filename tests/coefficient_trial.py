"""Seeded tables with exact Legendre coefficients. Run this file for the manual's tables.

python tests/coefficient_trial.py [SEED ...]
"""

import itertools
import sys
from collections import Counter
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy.special import spherical_jn

import legendre_trap as lt
from legendre_trap.lab.rivals import RIVALS, rival_errors


def cone(t):
    """Return the angle whose cosine is t."""
    return np.arccos(np.clip(t, -1, 1))


def sphere(t, size):
    """Scattering by faint spheres of four sizes, after Rayleigh and Gans."""
    z = np.multiply.outer(2 * np.sin(cone(t) / 2), size * np.array([0.8, 0.9, 1, 1.2])) + 1e-9
    return size**2 * np.mean((3 * spherical_jn(1, z) / z) ** 2, axis=-1) + 0.1 * (1 + t**2)


def lobe(t, g):
    return (1 - g**2) / (1 + g**2 - 2 * g * t) ** 1.5


# Each takes t and three numbers from 0 to 1. It is smooth but for the ends, and t = place(c).
FUNCTIONS = {
    "wave": lambda t, a, b, c: np.exp((2 * a - 1) * t) * np.cos(18 * b * t + 6 * c),
    "chirp": lambda t, a, b, c: np.sin((1 + 4 * a) * (t + 1) ** 2 + 6 * b) + c,
    "decay": lambda t, a, b, c: np.exp(-(2 + 20 * a) * (1 + t)),
    "peak": lambda t, a, b, c: 1 / (1 + ((3 + 12 * a) * (t - place(c))) ** 2),
    "front": lambda t, a, b, c: 1 / (1 + np.exp((5 + 30 * a) * (t - place(c)))),
    "kink": lambda t, a, b, c: abs(t - place(c)) ** (1 + 0.5 * (a > 0.5)) + b * np.cos(2 * t),
    "jump": lambda t, a, b, c: (t > place(c)) * np.exp(a * t) + b * t,
    "root": lambda t, a, b, c: (1 - t) ** (0.2 + 0.7 * a) * np.exp(b * t),
    "two lobes": lambda t, a, b, c: lobe(t, 0.6 + 0.37 * a) + 0.2 * b * lobe(t, -0.6 * c),
    "aureole": lambda t, a, b, c: (1 + cone(t) * (3 + 20 * a)) ** -(2 + b) + 0.003 * c,
    "spheres": lambda t, a, b, c: sphere(t, 3 + 25 * a),
}
FORWARD_PEAKS = ("two lobes", "aureole", "spheres")
LOCAL_FEATURES = ("peak", "kink", "jump", "front")


def place(c):
    return 1.6 * c - 0.8


def even(n, rng=None):
    return np.linspace(-1, 1, n)


def with_a_gap(n, rng):
    start = rng.uniform(-0.7, 0.3)
    return even(n)[(even(n) < start) | (even(n) > start + rng.uniform(0.08, 0.45))]


def in_clusters(n, rng):
    size = rng.integers(2, 25)
    width = 10 ** rng.uniform(-6, -2.5)
    return (even(max(n // size, 14))[:, None] * (1 - width) + width * even(size)).ravel()


def by_angle(*degrees):
    return np.sort(np.cos(np.radians(np.concatenate(degrees))))


GRIDS = {
    "even": even,
    "jittered": lambda n, rng: even(n) + np.r_[0, rng.uniform(-0.8, 0.8, n - 2), 0] / n,
    "random": lambda n, rng: np.r_[-1, np.sort(rng.uniform(-1, 1, n - 2)), 1],
    "centres of bins": lambda n, rng: even(n) * (n - 1) / n,
    "bare ends": lambda n, rng: np.linspace(*([-1, 1] * (1 - rng.uniform(0.01, 0.1, 2))), n),
    "long gap": with_a_gap,
    "clusters": in_clusters,
    "repeated x": lambda n, rng: even(n // 2).repeat(rng.integers(1, 5, n // 2)),
    "even angles": lambda n, rng: by_angle(np.linspace(0, 180, n)),
    "two steps of angle": lambda n, rng: by_angle(
        np.linspace(0, 10, n // 3)[:-1], np.linspace(10, 180, n - n // 3)
    ),
    "logarithmic angles": lambda n, rng: by_angle([0], np.geomspace(0.3, 180, n)),
    "angles that miss the ends": lambda n, rng: by_angle(np.linspace(rng.uniform(2, 15), 170, n)),
    "Gauss nodes": lambda n, rng: leggauss(n)[0],
}
BY_ANGLE = [grid for grid in GRIDS if "angle" in grid or grid == "Gauss nodes"]


def some_noise(y, rng):
    return 10 ** rng.uniform(-5, -1.5) * rng.normal(size=len(y))


NOISES = {
    "exact": lambda y, rng: y,
    "rounded to digits": lambda y, rng: np.char.mod(f"%.{rng.integers(3, 7)}e", y).astype(float),
    "rounded to decimals": lambda y, rng: y.round(rng.integers(3, 7)),
    "noise of one size": lambda y, rng: y + np.ptp(y) * some_noise(y, rng),
    "relative noise": lambda y, rng: y * (1 + some_noise(y, rng)),
}


class Table(NamedTuple):
    kinds: tuple[str, str, str]
    t: np.ndarray
    y: np.ndarray
    exact: np.ndarray


def exact_coefficients(f, rough, degree):
    """Integrate by Gauss's rule, on pieces that shrink toward the ends and the rough place."""
    near, (nodes, weights) = 2.0 ** -np.arange(48), leggauss(20)
    cuts = np.r_[np.linspace(-1, 1, 41), rough, 1 - near, near - 1, rough + near, rough - near]
    cuts = np.unique(np.clip(cuts, -1, 1))
    radii = np.diff(cuts)[:, None] / 2
    t, w = (cuts[:-1, None] + radii * (1 + nodes)).ravel(), (radii * weights).ravel()
    table = np.polynomial.legendre.legvander(t, degree)
    return (np.arange(degree + 1) + 0.5) * ((w * f(t)) @ table)


def can_show(function, grid):
    """No method can find a feature that lies wholly between two samples."""
    if function in FORWARD_PEAKS:
        return grid in BY_ANGLE
    return function not in LOCAL_FEATURES or grid not in ("long gap", "logarithmic angles")


def tables(seed):
    """Yield a table for each function, grid and noise."""
    rng = np.random.default_rng(seed)
    for function, grid, noise in itertools.product(FUNCTIONS, GRIDS, NOISES):
        if can_show(function, grid):
            (a, b, c), n = rng.random(3), int(40 * 25 ** rng.random())
            f = partial(FUNCTIONS[function], a=a, b=b, c=c)
            t, degree = GRIDS[grid](n, rng), min(int(4 * 15 ** rng.random()), n // 4)
            y, exact = NOISES[noise](f(t), rng), exact_coefficients(f, place(c), degree)
            yield Table((function, grid, noise), t, y, exact)


def judged(table, rivals=True):
    """Return how one table's errors compare with the stated ones, and with the rivals'."""
    found = lt.coefficients(table.t, table.y, len(table.exact) - 1)
    floor = 1e-12 * abs(table.exact).max()  # so that rounding decides nothing
    errors = np.maximum(abs(found.legendre - table.exact), floor)
    stated = np.maximum(found.error, floor)
    theirs = rival_errors(table.t, table.y, table.exact) if rivals else {}
    return {
        "kinds": table.kinds,
        "curve": found.curve,
        "within": np.mean(errors <= stated),
        "caution": stated.max() / errors.max(),
        "leads": {name: errors.max() / max(error, floor) for name, error in theirs.items()},
    }


def of_kind(records, kind):
    return [record for record in records if kind in ("all", *record["kinds"])]


def share_far_behind(records, but=None):
    """Return the share of the tables on which some rival has a tenth of our error, or less."""
    leads = ([lead for name, lead in r["leads"].items() if name != but] for r in records)
    return np.mean([max(own) > 10 for own in leads])


def print_tables(records):
    too_small = [sum(record["caution"] < 1 / factor for record in records) for factor in (3, 10)]
    print(len(records), "tables; errors that are 3 and 10 times too small:", *too_small)
    for kind in "all", *GRIDS, *NOISES, *FUNCTIONS:
        own = of_kind(records, kind)
        within, caution = np.mean([r["within"] for r in own]), [r["caution"] for r in own]
        behind = f"{share_far_behind(own, but='AAA'):.1%} | {share_far_behind(own):.1%}"
        print(f"| {kind} | {within:.1%} | {np.median(caution):.1f} | {behind} |")
    for name in RIVALS:
        leads = np.array([record["leads"][name] for record in records if name in record["leads"]])
        shares = f"{np.mean(leads < 0.1):.1%} | {np.mean(leads > 10):.1%}"
        print(f"| {name} | {len(leads):,} | {1 / np.median(leads):.1f} | {shares} |")
    print(Counter(record["curve"] for record in records))


if __name__ == "__main__":
    print_tables([judged(table) for seed in sys.argv[1:] or "789" for table in tables(int(seed))])
