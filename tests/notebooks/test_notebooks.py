"""The committed notebooks. nbval reruns them; these tests check what it cannot see."""

import base64
import csv
import html
import re
from pathlib import Path

import nbformat
import pytest

ROOT = Path(__file__).parents[2]
NOTEBOOKS = {path.stem: nbformat.read(path, 4) for path in sorted(ROOT.glob("notebooks/*.ipynb"))}
SHARED = {"function", "start", "stop", "n", "degree", "digits", "noise", "seed", "out_dir"}


def tagged(notebook, tag):
    return [cell for cell in notebook.cells if tag in cell.metadata.get("tags", ())]


def outputs(notebook, kind):
    return [o for c in notebook.cells for o in c.get("outputs", ()) if kind in o.get("data", {})]


SOLUTIONS = {
    f"{int(name[:2])}.{number}": cell.source
    for name, notebook in NOTEBOOKS.items()
    for number, cell in enumerate(tagged(notebook, "solution"), 1)
}


@pytest.mark.parametrize("exercise", SOLUTIONS)
def test_a_solution_runs_and_checks_itself(exercise):
    (code,) = re.findall(r"```python\n(.*?)```", SOLUTIONS[exercise], re.DOTALL)
    assert "assert " in code
    exec(code, {})


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_notebook_is_a_whole_lesson(name):
    notebook, names = NOTEBOOKS[name], list(NOTEBOOKS)
    first, last = notebook.cells[0].source, notebook.cells[-1].source
    assert all(part in first for part in ("The question.", "You need", "You will learn"))
    following = names[names.index(name) + 1] + ".ipynb" if name != names[-1] else "README.md"
    assert last.startswith("## Summary") and f"({following})" in last
    titles = [c.source for c in notebook.cells if re.match(r"### Exercise \d\.\d: \w", c.source)]
    assert 3 <= len(titles) == len(tagged(notebook, "solution")) <= 5


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_nbval_has_something_to_compare(name):
    notebook = NOTEBOOKS[name]
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in tagged(notebook, "nbval-ignore-output"):
        assert re.search("timing|duel|against_numpy|platform", cell.source)
    assert not any("✗" in o.data["text/markdown"] for o in outputs(notebook, "text/markdown"))


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_papermill_sees_each_parameter_and_its_help(name):
    import papermill

    found = papermill.inspect_notebook(str(ROOT / "notebooks" / f"{name}.ipynb"))
    assert len(found) == len(tagged(NOTEBOOKS[name], "parameters")[0].source.splitlines())
    assert all(parameter["help"] for parameter in found.values())
    assert set(found) >= SHARED or "file" in found


def test_computed_tables_are_those_that_the_notebooks_show():
    def cells(row):
        found = re.findall("<t[dh]>(.*?)</t[dh]>", row)
        return [html.unescape(re.sub("<.*?>|≠ ", "", cell)) for cell in found]

    shown = [
        (name[:2], [cells(row) for row in re.findall("<tr>.*?</tr>", output.data["text/html"])])
        for name, notebook in NOTEBOOKS.items()
        for output in outputs(notebook, "text/html")
    ]
    saved = []
    for path in ROOT.glob("data/computed/*"):
        rows = csv.reader(path.read_text(encoding="utf-8").splitlines())
        # A quote in front keeps a spreadsheet from running a cell as a formula.
        saved.append((path.name[:2], [[re.sub("^'(?=[-+=@])", "", c) for c in r] for r in rows]))
    assert sorted(saved) == sorted(shown), "run `make refresh`"


def test_figures_are_those_that_the_notebooks_show():
    pictures = [o for notebook in NOTEBOOKS.values() for o in outputs(notebook, "image/png")]
    assert all(picture.metadata["image/png"]["alt"] for picture in pictures)
    files = sorted(ROOT.glob("figures/*.png"))
    shown = {base64.b64decode(picture.data["image/png"]) for picture in pictures}
    assert {path.read_bytes() for path in files} == shown, "run `make refresh`"
    assert sorted(ROOT.glob("figures/*.pdf")) == [path.with_suffix(".pdf") for path in files]


def test_the_readme_has_the_same_verdicts_as_the_contents_page():
    def claims(path):
        text = (ROOT / path).read_text(encoding="utf-8").replace("(notebooks/", "(")
        return re.search(r"^\| claim .*?\n\n", text, re.DOTALL | re.MULTILINE)[0]

    assert claims("README.md") == claims("notebooks/README.md")


def test_the_student_copy_has_exercises_but_no_solutions(command, tmp_path):
    assert command("student", cwd=tmp_path).returncode == 0
    for name in NOTEBOOKS:
        text = (tmp_path / "student" / f"{name}.ipynb").read_text(encoding="utf-8")
        assert "### Exercise" in text and "<details>" not in text and "assert " not in text
    again = command("student", cwd=tmp_path)
    assert again.returncode and "someone's work" in again.stderr
