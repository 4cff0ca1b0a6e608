"""Notebook 9, and a function from Python, as a researcher would use them."""

import csv

import nbformat
import numpy as np
import pytest
from scipy.special import voigt_profile

from legendre_trap._command.run import sweep_plot
from legendre_trap._command.run.jobs import Job
from legendre_trap._command.run.source import find_sources
from legendre_trap._locations import DATA, NOTEBOOKS
from legendre_trap._presentation.headline import read_results
from legendre_trap.lab import experiment
from legendre_trap.lab._scores import monte_carlo_error, ratio, root

SMALL = {"n": 41, "degree": 6}


@pytest.fixture
def rerun(execute, monkeypatch, tmp_path):
    """Run a notebook with these `lines` added to its estimators. Return its names and its words."""

    def call(number, *lines, until=None, **parameters):
        said = []
        monkeypatch.setattr(experiment, "say", said.append)
        notebook = nbformat.read(next(NOTEBOOKS.glob(f"{number}_*.ipynb")), 4)
        if until:  # the cell that holds this code is the last
            last = next(i for i, cell in enumerate(notebook.cells) if until in cell.source)
            del notebook.cells[last + 1 :]
        for cell in notebook.cells:
            cell.source = cell.source.replace("estimators = {", "estimators = {" + "".join(lines))
        return execute(notebook, out_dir=str(tmp_path), **parameters), next(
            s for s in said if "Conclusion" in s
        )

    return call


def rows(path):
    return {row[0]: row[1:] for row in csv.reader(path.read_text("utf-8").splitlines())}


def agrees(score, exact):
    return abs(score.mean() - exact) < 3 * score.std() / len(score) ** 0.5 + 0.005 * exact


@pytest.mark.parametrize(("share", "row"), [(0, "no noise"), (0.01, "noise of 1%")])
def test_the_simulation_finds_the_exact_ratios_of_notebook_2(rerun, paper_samples, share, row):
    names, _ = rerun("09", noise=share * np.ptp(paper_samples[1]) / 2, draws=300)
    exact = np.array(rows(DATA / "computed/02_evidence.csv")[f"degree 30, {row}"], float)
    for place, method in enumerate(("trapezoid", "trapezoid-orthonormal")):
        assert agrees(names["scores"][method]["true error ratio"], exact[2 + place])
        assert agrees(names["scores"][method]["integrated error ratio"], exact[5 + place])
    assert len(names["ys"]) == (300 if share else 1)


def test_an_estimator_that_is_not_linear_has_its_known_bias_and_variance(rerun):
    clipped = '"clipped": lambda x, y, m: lambda _: x + np.maximum(y - x, 0),'
    scores = rerun("09", clipped, function="x", noise=1, draws=400, **SMALL)[0]["scores"]["clipped"]
    assert agrees(scores["squared bias"], 41 / (2 * np.pi))  # of the positive part of a normal
    assert agrees(scores["variance"], 41 * (0.5 - 1 / (2 * np.pi)))
    assert agrees(scores["true error ratio"], 41 / 2 / 7)


@pytest.mark.parametrize("is_root", [False, True])
def test_the_monte_carlo_error_is_the_scatter_over_seeds(is_root):
    rng = np.random.default_rng(0)
    theirs = rng.chisquare(7, (2000, 100))
    scores = [root(row) if is_root else ratio(row + rng.chisquare(3, 100), row) for row in theirs]
    claimed = np.mean(list(map(monte_carlo_error, scores)))
    assert claimed == pytest.approx(np.mean(scores, axis=1).std(), rel=0.06)


def test_a_failure_is_named_and_the_rest_go_on(rerun, tmp_path):
    names, conclusion = rerun(
        "09",
        '"raises": lambda x, y, m: y.fill(0) or 1 / 0,',
        '"nan": lambda x, y, m: lambda x: np.nan * x,',
        '"column": lambda x, y, m: lambda x: x[:, None],',
        '"values": lambda x, y, m: y,',
        '"moody": lambda x, y, m: lt.fit(x, y, m if y[20] > 0 else -1),',
        function="x",
        draws=20,
        **SMALL,
    )
    for name in ("raises", "nan", "column", "values"):
        assert f"{name}</code> failed on 20 of 20 draws" in conclusion
    failures = np.sum(names["ys"][:, 20] <= 0)
    assert 0 < failures < 20 and f"moody</code> failed on {failures} of 20" in conclusion
    headline = rows(tmp_path / "data/09_headline.csv")
    assert headline["true error ratio, nan"] == ["failed"]
    assert headline["true error ratio, ols"] == headline["true error ratio, moody"] == ["1.00"]


def test_an_estimator_has_one_colour_in_a_run_and_in_its_sweep(rerun, monkeypatch):
    figures = []
    monkeypatch.setattr(experiment.Run, "figure", lambda *given, alt: figures.append(given[2]))
    fails, flat = '"fails": lambda *_: 1 / 0,', '"flat": lambda *_: np.zeros_like,'
    names, _ = rerun("09", fails, flat, draws=2, **SMALL)
    brief = names["study"].in_brief(names["errors"], names["scores"])
    job = Job(*find_sources(["09"], []), {}, {"n": "41"})
    figures.append(sweep_plot.draw({job: read_results({k: str(v) for k, v in brief.items()})}))
    own, swept = ({one.get_label(): one.get_color() for one in f.axes[0].lines} for f in figures)
    assert own == swept and len(set(own.values())) == 5


def test_a_difference_within_the_noise_is_too_close_to_call(rerun):
    nudged = '"nudged": lambda x, y, m: lt.fit(x, y + 1e-4 * np.cos(x), m),'
    _, conclusion = rerun("09", nudged, function="x", **SMALL)
    (line,) = (line for line in conclusion.splitlines() if "nudged</code> has" in line)
    assert "too close to call" in line and "**worse**" in conclusion


@pytest.mark.parametrize("number", ["02", "08"])
def test_a_degree_too_high_for_the_grid_is_judged_between_the_samples(rerun, number):
    runge = {"function": "1/(1+25*x^2)", "start": -1, "stop": 1, "n": 41, "degree": 34}
    conclusion = rerun(number, until="run.conclude(", **runge)[1]
    assert "0.00013" in conclusion and "disagree" in conclusion and "too high for" in conclusion


@pytest.mark.parametrize("number", ["02", "08"])
def test_no_ratio_has_a_rounding_error_for_its_divisor(rerun, number):
    names, _ = rerun(number, until="run.conclude(", function="x^2", n=21, degree=2)
    assert set(names["at_samples" if number == "02" else "exact_ratio"].values()) == {np.inf}


def test_the_example_of_a_python_function_works(rerun, execute):
    notebook = nbformat.read(NOTEBOOKS / "09_your_own_study.ipynb", 4)
    example = notebook.cells[0].source.split("```python")[1].strip("`\n")
    notebook.cells[1].source = example + "\n" + notebook.cells[1].source.partition("\n")[2]
    names = execute(notebook, draws=2, **SMALL)
    assert np.allclose(names["f"], np.sin(2 * np.pi * names["x"]))


def test_a_second_headline_adds_to_the_first(rerun, tmp_path):
    rerun("09", draws=2, **SMALL)[0]["run"].headline({"mine": 0.5})
    assert rows(tmp_path / "data/09_headline.csv").keys() > {"mine", "true error ratio, spline"}


def test_notebooks_2_and_8_agree_on_a_voigt_profile(rerun, tmp_path):
    def profile(x):
        return voigt_profile(x, 1, 0.5)

    for number in ("02", "08"):
        rerun(number, function=profile, noise=0.01, **SMALL)
    second, eighth = (rows(tmp_path / f"data/{number}_headline.csv") for number in ("02", "08"))
    for method in ("trapezoid", "trapezoid-orthonormal"):
        relative, verdict = f"true error ratio, {method}", f"verdict, {method}"
        assert float(second[relative][0]) == pytest.approx(float(eighth[relative][0]), rel=1e-4)
        assert second[verdict] == eighth[verdict]


@pytest.mark.parametrize("number", ["01", "05"])
def test_other_notebooks_say_what_such_a_function_lacks(rerun, tmp_path, number):
    assert "from Python" in rerun(number, function=np.exp, start=-1, stop=1, n=81, degree=6)[1]
    _, *errors = rows(tmp_path / f"data/{number}_headline.csv").values()
    assert min(float(*error) for error in errors) >= 1e-12  # at its floor, which a sweep can plot


@pytest.mark.parametrize(
    ("number", "code", "value", "cause"),
    [
        ("09", "", "other.py:g", "no file 'other.py'"),
        ("09", "def h(x): return x", "f.py:g", "no function 'g'.*: h"),
        ("09", "def h(x): return x", "f.py", "write FILE.py:NAME"),
        ("09", "def g(x:", "f.py:g", "SyntaxError"),
        ("09", "raise SystemExit(2)", "f.py:g", "SystemExit"),
        ("09", "from math import exp as g", "f.py:g", "fails on an array"),
        ("09", "g = lambda x: 1.0", "f.py:g", "for each x"),
        ("09", "g = lambda x: 1j * x", "f.py:g", "real number"),
        ("09", "from numpy import log as g", "f.py:g", "not finite at x = -3.14"),
        ("03", "g = abs", "f.py:g", "needs 100 digits"),
        ("04", "g = abs", "f.py:g", "needs 100 digits"),
    ],
)
def test_a_bad_function_is_refused_before_anything_runs(tmp_path, number, code, value, cause):
    (tmp_path / "f.py").write_text(code)
    (source,) = find_sources([number], [])
    with pytest.raises(ValueError, match=cause) as refusal:
        source.check({"function": f"{tmp_path}/{value}"})
    assert str(tmp_path) not in str(refusal.value)
