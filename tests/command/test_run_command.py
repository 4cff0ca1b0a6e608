import csv
import html
import json
import os
import subprocess
import sys
import tempfile

import nbformat
import numpy as np
import pytest
from matplotlib.image import imsave
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from legendre_trap._command.notebooks import outputs_of
from legendre_trap._command.run.scheduler import cores

RUNGE = ["-p", "function", "1/(1+25*x^2)", "-p", "start", "-1", "-p", "stop", "1"]
SMALL = ["-p", "n", "21", "-p", "degree", "6"]


def table(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def test_a_rerun_computes_its_own_results_and_leaves_out_the_papers(command, tmp_path):
    # A user's own "python3" kernel may be any interpreter, so it must not be used.
    kernel = tmp_path / "jupyter" / "kernels" / "python3"
    kernel.mkdir(parents=True)
    (kernel / "kernel.json").write_text(json.dumps({"argv": ["false"], "language": "python"}))
    environment = os.environ | {"JUPYTER_PATH": str(tmp_path / "jupyter")}
    options = [*RUNGE, *SMALL, "--out", "my {run}"]
    done = command("run", 1, 2, 3, 4, 5, *options, cwd=tmp_path, quick=True, env=environment)
    out = tmp_path / "my {run}"
    assert done.returncode == 0, done.stderr
    assert done.stdout.strip() == str(out / "index.html")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["jupyter", "my {run}"]
    x = np.linspace(-1, 1, 21)
    rss = np.polyfit(x, 1 / (1 + 25 * x**2), 6, full=True)[1][0]
    headline = {row["result"]: row["value"] for row in table(out / "data/02_headline.csv")}
    assert float(headline["RSS, ols"]) == pytest.approx(rss, rel=1e-4)
    assert not list(out.glob("data/*table[1-4]*"))
    for page in out.glob("[01]*.html"):
        text = page.read_text("utf-8")
        assert text.count("are left out.</p>") == text.count("Conclusion for this run") == 1
        assert "a puzzle in Table" not in text and "Exercise " not in text


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("02 -p degre 5", "did you mean 'degree'"),
        ("02 -p N 101", "did you mean 'n'"),
        ("02 -p out_di x", "choose from function, start, stop, n, degree, digits, noise, seed\n"),
        ("02 -p out_dir x", "with --out"),
        ("02 -p degree 700", "degree must be a whole number"),
        ("02 -p n 20", "must be below n"),
        ("02 -p noise -1", "noise must be"),
        ("02 -p function 1/x", "not finite at x = 0"),
        ("02 -p function open(x)", "not allowed"),
        ("02 -p start 5", "must be below stop"),
        ("11", "no notebook '11'"),
    ],
)
def test_a_bad_request_gets_one_line_and_writes_nothing(run, tmp_path, arguments, cause):
    done = run(*arguments.split())
    assert done.returncode and cause in done.stderr and done.stderr.count("\n") == 1
    assert not list(tmp_path.iterdir())


def test_a_notebook_with_no_parameters_is_told_how_to_declare_one(run, write_notebook):
    assert "tagged 'parameters'" in run(write_notebook("mine", "a = 1"), "-p", "a", 2).stderr


def test_a_failed_notebook_names_its_cell_and_keeps_its_output(run, tmp_path):
    done = run("07", "-p", "file", "absent.csv")
    assert done.returncode and "failed in cell [" in done.stderr and "absent.csv" in done.stderr
    partial = nbformat.read(tmp_path / "build" / "07_your_own_data.ipynb", 4)
    assert any(cell.get("execution_count") for cell in partial.cells)


def test_notebook_7_reads_a_users_file_by_their_rules_and_its_text_stays_text(run, tmp_path):
    x = np.arange(1, 31)
    y = 2 * x + (-1) ** x / 10
    rows = [f"{a},{b}\n" for a, b in zip(x, y, strict=True)]
    names = "<b>t</b>,$\\frac$ *y* {math}`z`\n"
    (tmp_path / "my data.csv").write_text("".join([names, *rows[:-1], "=1+1,5\n", rows[-1]]))
    given = {"file": "my data.csv", "through": "0,0", "at": "2 3", "invert": 10}
    done = run(7, *(word for item in given.items() for word in ("-p", *item)), sphinx=True)
    assert done.returncode == 0, done.stderr
    assert table(tmp_path / "build/data/07_headline.csv")[1]["value"] == "1"
    assert table(tmp_path / "build/data/07_dropped.csv")[0]["text"] == "'=1+1,5"
    page = (tmp_path / "build/07_your_own_data.html").read_text("utf-8")
    assert "<b>t" not in page and "<code>$\\frac$ *y* {math}`z`</code>" in html.unescape(page)
    slope = x @ y / (x @ x)
    values = [float(row["value"]) for row in table(tmp_path / "build/data/07_values.csv")]
    assert values == pytest.approx([2 * slope, 3 * slope], rel=1e-5)
    assert f"{10 / slope:.6g}" in page


def opening_of(root, name, last_cell):
    """Return one of our notebooks as far as the check of its parameters, and one more cell."""
    notebook = nbformat.read(root / "notebooks" / f"{name}.ipynb", 4)
    end = next(i for i, cell in enumerate(notebook.cells) if f'("{name}", globals' in cell.source)
    notebook.cells[end + 1 :] = [new_code_cell(last_cell)]
    return notebook


def test_a_path_runs_that_file_with_its_own_parameters(root, run, tmp_path):
    copy = opening_of(root, "03_forsythe_benchmark", 'print("product", mine * run.degree)')
    place = next(i for i, c in enumerate(copy.cells) if "parameters" in c.metadata.get("tags", ()))
    copy.cells[place].source += "\nmine = 1\ndegree = 2 + 4\nsecret = 'pass' + 'word'"
    copy.cells.insert(place + 1, new_code_cell("# Parameters\ntrials = 3\n"))
    nbformat.write(copy, tmp_path / "edited.ipynb")
    done = run("edited.ipynb", "-p", "n", 21, "--sweep", "mine", "7")
    assert done.returncode == 0, done.stderr
    page = html.unescape((tmp_path / "build/mine=7/edited.html").read_text("utf-8"))
    assert "product 42" in page and "n = 21, degree = 6," in page
    assert "_show_numbers" not in page and "password" not in page
    assert nbformat.read(tmp_path / "edited.ipynb", 4) == copy


def test_a_users_notebook_imports_its_helpers_and_its_page_loses_nothing(run, tmp_path):
    (folder := tmp_path / "my work").mkdir()
    (folder / "helper.py").write_text("WORD = 'be' + 'side'")
    (tmp_path / "helper.py").write_text("WORD = 'the wrong helper'")
    (tmp_path / "here.py").write_text("")
    (folder / "colorsys.py").write_text("raise ImportError('the standard library comes first')")
    for name in ("a pic.png", "photo.jpg"):
        imsave(folder / name, np.eye(2))
    links = "![](a%20pic.png) ![r][ref] <img src='a pic.png'> ![](lost.png) `![](code.png)`"
    code = """import colorsys, helper, here, ipywidgets
from IPython.display import SVG, Image, Javascript, Math
display(SVG('<svg xmlns="http://www.w3.org/2000/svg"/>'), Image("my work/photo.jpg"))
display(Math("e^{i x}"), Javascript("1"), ipywidgets.IntSlider(), helper.WORD)"""
    cells = [new_markdown_cell(f"{links}\n\n[ref]: photo.jpg"), new_code_cell(code)]
    nbformat.write(new_notebook(cells=cells), folder / "mine.ipynb")
    done = run(folder / "mine.ipynb", sphinx=True)
    assert done.returncode == 0, done.stderr
    page = (tmp_path / "build/mine.html").read_text("utf-8")
    counts = [page.count(f'src="data:image/{kind};') for kind in ("png", "jpeg", "svg+xml")]
    assert counts == [2, 2, 1] and "\\displaystyle e^{i x}" in page and "tex-svg.js" in page
    for text in ("beside", "lost.png</code> is left", "javascript is left", "widget is left"):
        assert text in page
    assert "![](code.png)" in page


def test_a_file_beside_the_notebook_gets_a_word_on_the_working_folder(run, write_notebook):
    notebook = write_notebook("project/mine", "open('d.csv')")
    notebook.with_name("d.csv").touch()
    assert "the folder where you run the command" in run(notebook).stderr
    assert run(notebook, cwd=notebook.parent).returncode == 0


@pytest.mark.parametrize(
    ("cells", "news"),
    [
        ([("raises-exception", "1 / 0"), "print('after')"], "mine: done"),
        ([("raises-exception", "1 / 0"), "[][0]"], "cell [2]: IndexError"),
        (["import sys; sys.exit()", "1 / 0"], "mine: done"),
        (["import sys; sys.exit(3)"], "SystemExit: 3"),
    ],
)
def test_only_an_error_that_is_not_allowed_fails(run, write_notebook, tmp_path, cells, news):
    done = run(write_notebook("mine", *cells))
    is_marked = "stopped with an error" in (tmp_path / "build/index.html").read_text("utf-8")
    assert news in done.stderr and done.returncode == is_marked == ("done" not in news)


@pytest.mark.parametrize(
    ("code", "cause"),
    [("exit()", "with exit status 0"), ("os.kill(os.getpid(), 9)", "perhaps for lack of memory")],
)
def test_a_lost_kernel_gets_no_false_cause(run, write_notebook, code, cause):
    # exit() takes a moment, so it is given many cells in which to do so.
    done = run(write_notebook("mine", "import os, time", code, *["time.sleep(1)"] * 60))
    assert done.returncode and f"lost its kernel, {cause}\n" in done.stderr


def test_jobs_run_side_by_side_but_a_stopwatch_runs_alone(run, write_notebook):
    if cores() < 2:
        pytest.skip("it needs two cores")
    meet = """open('{}', 'w').close()
deadline = time.time() + 200
while not os.path.exists('{}'):
    assert time.time() < deadline
    time.sleep(0.01)"""
    codes = {"timed": "time.perf_counter()", "a": meet.format(*"ab"), "b": meet.format(*"ba")}
    done = run(*(write_notebook(name, "import os, time", code) for name, code in codes.items()))
    assert [line.count("done") for line in done.stderr.splitlines()] == [0, 0, 1, 1, 0, 1]
    assert "[3/3] timed" in done.stderr


def test_a_long_temporary_folder_does_not_stop_the_kernel(
    run, write_notebook, tmp_path, monkeypatch
):
    (long := tmp_path / ("t" * 94)).mkdir()
    monkeypatch.setenv("TMPDIR", str(long))
    monkeypatch.setattr(tempfile, "tempdir", None)
    done = run(write_notebook("empty"))
    assert done.returncode == 0, done.stderr


@pytest.fixture
def papermill(tmp_path):
    """Run a notebook with papermill's own command, and return its status and what it wrote."""
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])

    def call(notebook, *options):
        nbformat.write(notebook, tmp_path / "in.ipynb")
        done = subprocess.run(
            [sys.executable, "-m", "papermill", "in.ipynb", "out.ipynb", *options],
            cwd=tmp_path,
            env=os.environ | {"PATH": path},
            capture_output=True,
        )
        return done.returncode, str(outputs_of(nbformat.read(tmp_path / "out.ipynb", 4)))

    return call


@pytest.mark.parametrize(("missing", "rows"), [([-1, -2], 8), (float("inf"), 10)])
def test_markers_of_gaps_may_come_in_papermills_types(root, execute, tmp_path, missing, rows):
    np.savetxt(tmp_path / "gaps.txt", list(enumerate([3, 5, -1, 8, 9, -2, 14, 15, 18, 19])), "%d")
    notebook = nbformat.read(root / "notebooks/07_your_own_data.ipynb", 4)
    execute(notebook, file=str(tmp_path / "gaps.txt"), out_dir=str(tmp_path), missing=missing)
    assert table(tmp_path / "data/07_headline.csv")[0]["value"] == str(rows)


@pytest.mark.parametrize(("name", "status"), [("degree", 0), ("degre", 1)])
def test_plain_papermill(root, papermill, tmp_path, name, status):
    notebook = opening_of(root, "01_theory", "run.headline({'degree': f'is {run.degree}.'})")
    returned, outputs = papermill(notebook, "-p", name, "1e1")
    assert returned == status and ("did you mean" if status else "is 10.") in outputs
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.ipynb", "out.ipynb"]


def test_notebook_10_judges_a_narrow_pulse_at_a_degree_beyond_its_samples(run, tmp_path):
    values = {"function": "sign(x-1)-sign(x-1.1)", "n": 190, "degree": 190}
    done = run("10", *(word for item in values.items() for word in ("-p", *item)))
    rows = (tmp_path / "build/data/10_headline.csv").read_text().splitlines()
    assert done.returncode == 0 and 0.01 < float(rows[-1].rpartition(",")[2]) < 0.5
