"""Notebook 8's functions and claims, against the module, numpy and simulation."""

import ast
import csv
from fractions import Fraction
from types import SimpleNamespace

import nbformat
import numpy as np
import pandas as pd
import pytest
from numpy.polynomial import Legendre, Polynomial

import legendre_trap as lt
from legendre_trap._locations import DATA, NOTEBOOKS
from legendre_trap.lab import paper
from legendre_trap.lab.display import quietly


@pytest.fixture(scope="module")
def notebook():
    """The notebook's imports and functions, without its experiments."""
    cells = nbformat.read(NOTEBOOKS / "08_when_a_sum_is_enough.ipynb", 4).cells
    tree = ast.parse("\n".join(cell.source for cell in cells if cell.cell_type == "code"))
    definitions = ast.Import | ast.ImportFrom | ast.FunctionDef
    tree.body = [node for node in tree.body if isinstance(node, definitions)]
    tree.body += ast.parse(next(c.source for c in cells if "WINDOWS =" in c.source)).body[:1]
    names = {}
    exec(compile(tree, "notebook 8", "exec"), names)
    return SimpleNamespace(**names)


def uncentred_fit(y, m):
    with quietly():
        return lt.fit(lt.Grid(-1, 1, len(y)), y, m, "trapezoid-orthonormal", scale_y=False)


@pytest.mark.parametrize(("n", "m"), [(3, 2), (10, 9), (41, 7), (629, 30), (629, 100)])
def test_grams_polynomials_are_those_of_a_qr_factorisation(notebook, n, m):
    Q, R = np.linalg.qr(np.polynomial.legendre.legvander(np.linspace(-1, 1, n), m))
    assert abs(notebook.gram(n, m) - Q * np.sign(np.diag(R))).max() < 1e-11


@pytest.mark.parametrize(("n", "m"), [(11, 4), (50, 7), (629, 30), (629, 61)])
def test_the_theorems_give_the_modules_overshoot_at_both_ends(notebook, n, m):
    fit = uncentred_fit(2 - 3 * np.linspace(-1, 1, n), m)
    assert fit(1) + 1 == pytest.approx(float(notebook.line_overshoot(n, m, 2, -3)))
    assert fit(-1) - 5 == pytest.approx(float(notebook.line_overshoot(n, m, 2, 3)))


def test_theorem_3_encloses_the_overshoot(notebook):
    for n in range(2, 80):
        for m in range(0, int((15 * (n - 1)) ** 0.5), 2):
            first = Fraction(m * (m + 1) * (m + 2) * (m + 3), 24 * (n - 1) ** 2)
            z = Fraction((m + 1) ** 2, n - 1)
            assert first * (1 - z**2 / 380) <= notebook.A(n, m) <= first


@pytest.mark.parametrize("seed", range(20))
def test_the_modules_sum_is_within_the_bound_of_weighted_least_squares_on_any_grid(seed):
    rng, m = np.random.default_rng(seed), 1 + seed % 8
    t, y = np.r_[-1, np.sort(rng.uniform(-1, 1, 300)), 1], rng.normal(size=302)
    w, size = np.convolve(np.diff(t), [0.5, 0.5]), (np.arange(m + 1) + 0.5) ** -0.5
    with quietly():
        b = lt.fit(t, y, m, "trapezoid-orthonormal", scale_y=False).legendre * size
    c = Legendre.fit(t, y, m, w=w**0.5).coef * size
    z = (m + 1) ** 2 * np.diff(t).max() / 2
    assert np.linalg.norm(b - c) <= z**2 / 2 * np.linalg.norm(c)


def test_the_overshoot_tends_to_its_series_in_z(notebook):
    z, m = 2, 1000
    series = z**2 / 24 - z**4 / 17280 + z**6 / (42 * 720**2)
    assert float(notebook.A((m + 1) ** 2 // z + 1, m)) == pytest.approx(series, rel=3e-3)


@pytest.mark.parametrize(("n", "m"), [(3, 1), (4, 2), (11, 4), (50, 7), (629, 30), (3000, 90)])
def test_theorem_4_bounds_what_the_chord_leaves(n, m):
    t, z = np.linspace(-1, 1, n), (m + 1) ** 2 / (n - 1)
    for coefficients in np.random.default_rng(0).normal(size=(10, 6)):
        rest = Polynomial([1, 0, -1]) * Polynomial(coefficients)
        true_series = rest.convert(kind=Legendre).cutdeg(m)
        M = abs(rest.deriv(2)(np.linspace(-1, 1, 1001))).max()
        assert abs(uncentred_fit(rest(t), m)(1) - true_series(1)) <= 9 * M * z**2 / (4 * (m + 1))


def test_the_second_sum_lies_between_the_eigenvalues_for_any_curve(notebook):
    rng = np.random.default_rng(0)
    for n, m in (30, 3), (30, 10), (300, 25):
        Q, y = notebook.the_sum(n, m)[0], rng.normal(size=n)
        least, *_, greatest = np.linalg.svd(Q).S[::-1] ** 2 * 2 / (n - 1)
        assert least >= 1 - notebook.etas_up_to(n, m)[-1]
        for residuals in y - rng.normal(size=(20, m + 1)) @ Q.T:
            excess = residuals @ residuals - np.linalg.lstsq(Q, y)[1][0]
            assert least <= notebook.second_sum(residuals, m) / excess <= greatest


@pytest.mark.filterwarnings("ignore::legendre_trap.AccuracyWarning")
@pytest.mark.parametrize(
    ("f", "m", "sigma", "failing"),
    [
        (np.exp(np.linspace(-1, 1, 41)), 7, 0.5, "orthonormal"),  # by its extra variance
        (np.sin(5 * np.pi * np.linspace(-1, 1, 629)), 30, 0.011, "simple"),  # by its divisors
    ],
)
def test_the_check_refuses_a_sum_that_fails_without_an_overshoot(notebook, f, m, sigma, failing):
    t = np.linspace(-1, 1, len(f))
    draws = f[:, None] + np.random.default_rng(0).normal(0, sigma, (len(f), 2000))
    ours, least = (lt.fit(t, draws, m, method)(t) for method in (paper.COLUMNS[failing], "ols"))
    simulated = np.sum((ours.T - f) ** 2) / np.sum((least.T - f) ** 2)

    v, (P, W) = notebook.centred(f), notebook.the_sum(len(f), m, failing)
    exact = notebook.true_ratio(v, P @ np.linalg.lstsq(P, v)[0], P, W, sigma)
    assert exact == pytest.approx(simulated, rel=0.04) and exact > 1.15
    assert not any(lt.is_enough(t, y, m, paper.COLUMNS[failing]) for y in draws.T[:100])


@pytest.mark.parametrize("kind", ["heavy tails", "ρ = 0.75", "ρ = −0.4"])
def test_the_mean_error_on_other_noise_is_that_of_a_simulation(notebook, kind):
    v, (Q, W), rng = np.linspace(-1, 1, 60), notebook.the_sum(60, 6), np.random.default_rng(0)
    draws = np.array([notebook.with_noise(v, 0.1, kind, rng) for _ in range(10_000)])
    simulated = np.sum((draws @ (Q @ W).T - v) ** 2, axis=1).mean()
    assert notebook.error_of(Q, W, v, v, 0.1, kind) == pytest.approx(simulated, rel=0.05)


@pytest.fixture(scope="module")
def pasted():
    """The check as a reader has it: one cell, and nothing else."""
    cells = nbformat.read(NOTEBOOKS / "08_when_a_sum_is_enough.ipynb", 4).cells
    (code,) = (c.source for c in cells if "def passes_check(residuals, degree)" in c.source)
    exec(code, names := {})
    return SimpleNamespace(**names)


@pytest.mark.filterwarnings("ignore::legendre_trap.AccuracyWarning")
@pytest.mark.parametrize("method", ["trapezoid", "trapezoid-orthonormal"])
def test_the_module_gives_the_verdict_of_the_pasted_lines(notebook, pasted, method):
    rng, verdicts = np.random.default_rng(7), []
    for kind in ("smooth", "periodic", "kinked", "singular") * 50:
        _, y, sigma, m = notebook.random_problem(kind, False, rng)
        x, y = np.linspace(9, 3, len(y)), pd.Series(5 + 3 * y, index=range(7, 7 + len(y)))
        passes = pasted.passes_check if sigma else pasted.passes_without_noise
        verdicts.append(passes(y - lt.fit(x, y, m, method)(x), m))
        assert lt.is_enough(x, y, m, method, noise_free=not sigma) is verdicts[-1]
    assert 50 < sum(verdicts) < 150


@pytest.mark.parametrize("residuals", [[0, 1, np.nan, 4, 5], [0, 1, 2]])
def test_the_pasted_check_refuses_what_it_cannot_judge(pasted, residuals):
    with pytest.raises(ValueError, match="the check needs"):
        pasted.passes_check(residuals, 2)


def test_the_rates_that_part_1_quotes_are_those_of_part_3():
    def shares(table, column, rules=(None,)):
        rows = csv.DictReader((DATA / f"computed/08_{table}.csv").read_text("utf-8").splitlines())
        return [float(row[column].strip("%")) for row in rows if row.get("rule") in rules]

    for table in ("rules", "rules_on_chosen"):
        assert max(shares(table, "wrong", ("our check",))) < 2
    assert 5 <= min(shares("one_draw", "over 1.1")) <= max(shares("one_draw", "over 1.1")) <= 10


def test_the_trial_chooses_the_degree_that_the_module_does(notebook):
    rng = np.random.default_rng(3)
    for kind in ("smooth", "periodic", "kinked", "singular") * 10:
        _, y, _, m = notebook.random_problem(kind, True, rng)
        with quietly():
            chosen = lt.select_degree(lt.Grid(-1, 1, len(y)), y, int(2 * len(y) ** 0.5))
        assert m == max(chosen.degree, 1)
