"""A sweep repeats whatever may be stale, and its table loses nothing in silence."""

import csv
import itertools

import numpy as np
import pytest
from matplotlib.figure import Figure

from legendre_trap._command.book.markdown import as_myst
from legendre_trap._command.run import jobs, sweep_page, sweep_summary
from legendre_trap._command.run.jobs import Job
from legendre_trap._command.run.scheduler import Outcome
from legendre_trap._command.run.source import Source, find_sources

# It copies a file whose name it computes, and fails if k is 0.
COPY = "1 / k; _ = open(out_dir + '/copy.txt', 'w').write(open('d' + '.txt').read())"


def table(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


@pytest.fixture
def sweep(run, write_notebook, tmp_path):
    """Save `data`, and sweep a user's notebook that reads it."""
    notebook = write_notebook("mine", ("parameters", "k = 1\nj = 1"), COPY + "; 1 / j")

    def call(values, data, *options):
        (tmp_path / "d.txt").write_text(data)
        return run(notebook, "--sweep", "k", values, *options)

    return call


def test_a_users_notebook_is_run_again_and_a_run_that_leaves_the_table_is_named(sweep, tmp_path):
    first, second = sweep("1,2", "old"), sweep("2", "new")
    assert first.returncode == second.returncode == 0
    assert (tmp_path / "build/k=2/copy.txt").read_text() == "new"
    assert "still in" not in first.stderr and "still in build: k=1/mine.ipynb\n" in second.stderr
    assert (tmp_path / "build/k=1/copy.txt").read_text() == "old"


def test_a_sweep_with_a_failure_is_resumed_and_says_so_until_it_passes(sweep, tmp_path):
    result = tmp_path / "build/k=1/copy.txt"
    assert sweep("1,0", "old").returncode == 1
    resumed = sweep("1,2", "new")
    assert "k=1: done before the interruption or failure, from its files as" in resumed.stderr
    assert resumed.returncode == 0 and result.read_text() == "old"
    assert "done before" not in sweep("1", "new").stderr and result.read_text() == "new"
    assert not (tmp_path / "build/.legendre-trap-work").exists()


def test_a_sweep_repeated_with_a_typo_keeps_its_results(sweep, tmp_path):
    assert sweep("1", "old").returncode == 0
    good = [tmp_path / "build" / name for name in ("k=1/copy.txt", "k=1/mine.ipynb", "sweep.csv")]
    before = [path.read_bytes() for path in good]
    assert sweep("1", "new", "-p", "j", "typo").returncode == 1
    assert [path.read_bytes() for path in good] == before
    assert "typo" in (tmp_path / "build/failed/k=1/mine.ipynb").read_text("utf-8")


def test_a_sweep_of_ours_survives_a_failure_and_redoes_only_what_is_needed(run, tmp_path):
    arguments = (
        "09",
        "-p",
        "n",
        21,
        "-p",
        "function",
        "exp(x)",
        "-p",
        "noise",
        0,
        "--sweep",
        "degree",
    )
    first = run(*arguments, "3,5,50", sphinx=True)
    rows = table(tmp_path / "build/sweep.csv")
    assert first.returncode and "degree=50: FAILED" in first.stderr
    assert [row["status"] for row in rows] == ["ok", "ok", "failed"]
    assert float(rows[0]["RMSE, ols"]) > float(rows[1]["RMSE, ols"])
    assert (tmp_path / "build/sweep.png").exists()
    front = (tmp_path / "build/index.html").read_text("utf-8")
    assert 'href="degree=5/09_your_own_study.html"' in front and "image/png" in front
    assert "n=21" in front and "must be below n" in front
    assert [path.parent.name for path in tmp_path.rglob("_static")] == ["build"]
    (tmp_path / "build/degree=5/data/09_headline.csv").unlink()
    second = run(*arguments, "3,5")
    assert second.returncode == 0 and "still in" not in second.stderr
    assert "degree=3: up to date" in second.stderr and "degree=5: done in" in second.stderr
    assert table(tmp_path / "build/sweep.csv") == rows[:2]


@pytest.mark.parametrize("name", ["helper.py", "package/part.py", "data.txt"])
def test_a_changed_input_changes_the_fingerprint(write_notebook, tmp_path, name):
    notebook = write_notebook("mine", ("parameters", "file = None"))
    job, prints = Job(Source(notebook), {"file": str(tmp_path / "data.txt")}, {}), set()
    (tmp_path / "package").mkdir()
    for value in (1, 2, 1):
        (tmp_path / name).write_text(f"c = {value}")
        prints.add(job.fingerprint())
    assert len(prints) == 2


def test_another_numpy_changes_the_fingerprint(monkeypatch):
    job = Job(*find_sources(["03"], []), {}, {})
    before = job.fingerprint()
    monkeypatch.setattr(jobs, "_installation", jobs._installation.__wrapped__)
    assert job.fingerprint() == before
    monkeypatch.setattr("importlib.metadata.version", lambda library: "0")
    assert job.fingerprint() != before


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ("02 --sweep degree 4 6", "--sweep degree 4,6"),
        ("02 --sweep degree 4, 6", "--sweep degree 4,6"),
        ("--sweep degree 10,20 30", "--sweep degree 10,20,30"),
        ("02 -p degree 4 6", "--sweep degree 4,6"),
        ("02 6 --sweep degree 4", None),
    ],
)
def test_values_without_commas_get_a_note(run, tmp_path, arguments, advice):
    (tmp_path / "index.html").touch()  # so that it stops before any work
    said = run(*arguments.split(), "--out", ".").stderr
    assert f"commas, as in {advice}\n" in said if advice else "commas" not in said


@pytest.fixture
def summarise(tmp_path):
    """Write the summary of made-up runs, given the values of one parameter and of one result."""
    (source,) = find_sources(["03"], [])

    def write(parameter, result, values, fixed=()):
        outcomes = []
        for setting, value in enumerate(values):
            (data := tmp_path / str(setting) / "data").mkdir(parents=True)
            (data / "03_headline.csv").write_text(f"result,value\n{result},{value}\n")
            job = Job(source, dict(fixed), {parameter: str(setting)})
            outcomes.append(Outcome(job, data.parent))
        sweep_summary.write(outcomes, tmp_path, tmp_path)
        return table(tmp_path / "sweep.csv")

    return write


@pytest.mark.parametrize("name", ["error", "status", "folder", "notebook", "z"])
def test_a_parameter_keeps_its_values_whatever_its_name(summarise, tmp_path, name):
    rows = summarise(name, "z", [7, 8])
    assert [row[f"{name} (parameter)"] for row in rows] == ["0", "1"]
    assert [(row["z"], row["status"]) for row in rows] == [("7", "ok"), ("8", "ok")]
    page = sweep_page.as_html({"sweep.csv": tmp_path / "sweep.csv"}, lambda run: True)
    assert f"<th>{name} (parameter)</th>" in page and f'href="{name}=1/03_' in page


def test_so_do_a_fixed_parameter_and_a_result(summarise):
    (row,) = summarise("k", "error", [7], fixed={"status": "mine"})
    assert (row["error (result)"], row["status (parameter)"], row["error"]) == ("7", "mine", "")


@pytest.mark.parametrize(
    ("values", "scale"),
    [
        (np.logspace(-9, 0, 3), "log"),
        ([2, 3], "linear"),
        ([0, 1e6], "linear"),
        ([-1, 99], "linear"),
    ],
)
def test_the_values_decide_on_a_logarithmic_axis(summarise, monkeypatch, values, scale):
    drawn = []
    monkeypatch.setattr(Figure, "savefig", lambda figure, *_, **__: drawn.append(figure))
    summarise("k", "any name", values)
    assert drawn[0].axes[0].get_yscale() == scale


def test_results_that_differ_by_method_share_a_panel(summarise, monkeypatch, tmp_path):
    drawn = []
    monkeypatch.setattr(Figure, "savefig", lambda figure, path, **_: drawn.append((figure, path)))
    summarise("k", '"RSS, ols",1\n"Monte Carlo error of RSS, ols",0.5\n"RSS, mine"', [2, 3])
    (axes,) = drawn[0][0].axes
    assert {line.get_label(): list(line.get_ydata()) for line in axes.lines} == {
        "ols": [1, 1],
        "mine": [2, 3],
    }
    assert [path.suffix for _, path in drawn] == [".png", ".pdf"]


def test_a_function_from_a_file_is_swept_in_full_and_never_from_an_earlier_run(run, tmp_path):
    ratios, path = [], tmp_path / "private" / "mine.py"
    path.parent.mkdir()
    small = "-p", "n", 41, "-p", "degree", 8, "-p", "draws", 2
    arguments = "09", *small, "--sweep", "function", f"{path}:g"
    path.write_text("g = lambda x: x ** int(open(__file__ + '.txt').read())")
    for power in "23":
        path.with_suffix(".py.txt").write_text(power)
        assert run(*arguments).returncode == 0
        (row,) = table(tmp_path / "build/sweep.csv")
        ratios.append(row["true error ratio, trapezoid"])
    assert ratios[0] != ratios[1] and min(map(len, ratios)) > 12
    assert (tmp_path / "build/sweep.pdf").read_bytes().startswith(b"%PDF")
    for page in [*tmp_path.rglob("*.html"), *tmp_path.rglob("*.ipynb")]:
        assert (
            "private" not in page.read_text("utf-8")
            or "manual" in page.parts
            or page.stem == "module"
        )


def test_the_results_stand_between_the_parameters_and_the_status(summarise):
    (row,) = summarise("k", '"RSS, ols",1\n"integrated error ratio, ols"', [2])
    results = "RSS, ols", "integrated error ratio, ols"
    assert list(row) == ["notebook", "k", *results, "status", "error", "folder"]


def test_a_stored_table_with_results_after_the_folder_makes_a_page(tmp_path):
    header = 'notebook,n,"true error ratio, a",status,error,folder,"integrated error ratio, a"'
    (tmp_path / "sweep.csv").write_text(f"{header}\n09,41,2,ok,,n=41,3\n")
    page = sweep_page.as_html({"sweep.csv": tmp_path / "sweep.csv"}, lambda run: True)
    assert "<td>a</td><td>3</td><td>2</td>" in page


def test_a_study_of_36_runs_has_a_readable_figure_and_table(tmp_path, monkeypatch):
    (source,), drawn, outcomes = find_sources(["09"], []), [], []
    monkeypatch.setattr(Figure, "savefig", lambda figure, *_, **__: drawn.append(figure))
    names = ["ols", "trapezoid", "trapezoid-orthonormal", "spline", "mine"]
    grid = {"n": "101 201 401", "function": "x sin(x) abs(x)", "degree": "5 9", "noise": "0 1"}
    for count, values in enumerate(itertools.product(*map(str.split, grid.values()))):
        lines = [
            f'"{error}{quantity}, {name}",{(place + 1) / int(values[0])}'
            for quantity in ("true error ratio", "integrated error ratio", "RMSE")
            for error in ("", "Monte Carlo error of ")
            for place, name in enumerate(names)
        ]
        (data := tmp_path / str(count) / "data").mkdir(parents=True)
        (data / "09_headline.csv").write_text("\n".join(["result,value", *lines]))
        outcomes.append(Outcome(Job(source, {}, dict(zip(grid, values, strict=True))), data.parent))
    sweep_summary.write(outcomes, tmp_path, tmp_path)
    figure = drawn[0]
    figure.draw_without_rendering()
    assert len(figure.axes) == 12 and "6 of 12 settings" in figure.get_supxlabel()
    for axes in figure.axes:
        assert len({line.get_marker() for line in axes.lines}) == len(axes.lines) == 5
        assert axes.get_xscale() == "log"
    whole = figure.get_tightbbox()
    assert whole.x0 >= 0 and whole.x1 <= figure.get_figwidth()
    page = sweep_page.as_html({"sweep.csv": tmp_path / "sweep.csv"}, lambda run: True)
    assert page.count("<th>") == 4 and page.count("<tr><td>mine</td>") == 36 and " ± " in page
    assert "<em>" not in as_myst(page.replace("sin(x)", "x*x*x"), str)


def test_a_result_that_looks_like_a_formula_has_one_column(run, write_notebook, tmp_path):
    code = """from legendre_trap.lab.experiment import Experiment
Experiment("09_your_own_study", globals()).headline({"-log L": 1.5})"""
    mine = write_notebook("mine", ("parameters", "n = 41\ndegree = 3\nout_dir = None"), code)
    assert run(mine, "--sweep", "n", "21").returncode == 0
    assert sum("log L" in name for name in table(tmp_path / "build/sweep.csv")[0]) == 1
