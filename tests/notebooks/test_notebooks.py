"""The committed notebooks. nbval reruns them; these tests check what it cannot see."""

import base64
import csv
import html
import re
from pathlib import Path

import nbformat
import numpy as np
import pytest

from legendre_trap._command.refresh import claims_for_readme
from legendre_trap._locations import notebook_names

ROOT = Path(__file__).parents[2]
NOTEBOOKS = {path.stem: nbformat.read(path, 4) for path in sorted(ROOT.glob("notebooks/*.ipynb"))}
FOLDED = {"hide-input", "hide-cell"}
SHARED = {"function", "start", "stop", "n", "degree", "digits", "noise", "seed", "out_dir"}


def tagged(notebook, tag):
    return [cell for cell in notebook.cells if tag in cell.metadata.get("tags", ())]


def outputs(notebook, kind):
    return [o for c in notebook.cells for o in c.get("outputs", ()) if kind in o.get("data", {})]


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_notebook_is_a_whole_lesson(name):
    notebook, names = NOTEBOOKS[name], notebook_names()
    first, last = notebook.cells[0].source, notebook.cells[-1].source
    assert all(part in first for part in ("The question.", "You need", "You will learn"))
    following = names[names.index(name) + 1] + ".ipynb" if name != names[-1] else "README.md"
    assert f"({following})" in last and any("## Summary" in c.source for c in notebook.cells)
    titles = [c.source for c in notebook.cells if re.match(r"### Exercise \d+\.\d: \w", c.source)]
    assert (
        len(titles) == len(tagged(notebook, "solution")) in ([0] if "09" in name else range(3, 7))
    )


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_nbval_has_something_to_compare(name):
    notebook = NOTEBOOKS[name]
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in tagged(notebook, "nbval-ignore-output"):
        assert name == "06_speed" or re.search(
            r'timing|sliders\(|table\("(rivals|cloud)"', cell.source
        )
    assert not any("✗" in o.data["text/markdown"] for o in outputs(notebook, "text/markdown"))


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_papermill_sees_each_parameter_and_its_help(name):
    import papermill

    found = papermill.inspect_notebook(str(ROOT / "notebooks" / f"{name}.ipynb"))
    assert len(found) == len(tagged(NOTEBOOKS[name], "parameters")[0].source.splitlines())
    assert all(parameter["help"] for parameter in found.values())
    assert (
        set(found) >= SHARED - ({"digits"} if name[:2] in ("09", "10") else set())
        or "file" in found
    )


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


def test_the_readme_has_the_front_pages_verdicts():
    assert claims_for_readme() in (ROOT / "README.md").read_text("utf-8"), "run `make refresh`"


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_cells_in_view_are_short_and_the_rest_are_folded_in_jupyterlab_too(name):
    for cell in NOTEBOOKS[name].cells:
        tags = cell.metadata.get("tags", ())
        assert bool(FOLDED & set(tags)) == ("jupyter" in cell.metadata)
        if cell.cell_type == "code" and not {*FOLDED, "parameters"} & set(tags):
            assert len(list(filter(None, cell.source.splitlines()))) <= 16
            assert not re.search(r"run\.(table|figure)|plt\.", cell.source)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_folded_cells_are_short_and_run_no_experiment(name):
    for cell in tagged(NOTEBOOKS[name], "hide-input"):
        assert len(cell.source.splitlines()) <= 25
        assert not re.search(r"lt\.fit\(|run\.samples\(|measure\(|race\(|random", cell.source)


def length(cells):
    """Return the words of prose and the lines of code that are in view."""
    words = lines = 0
    for cell in cells:
        if cell.cell_type == "markdown":
            words += len(re.sub("(?s)<details>.*?</details>", "", cell.source).split())
        elif not FOLDED & set(cell.metadata.get("tags", ())):
            lines += len(list(filter(None, cell.source.splitlines())))
    return words, lines


def lessons():
    """Return the cells of each notebook, and those of notebook 8 part by part."""
    found = {name[:2].lstrip("0"): notebook.cells for name, notebook in NOTEBOOKS.items()}
    cells = found.pop("8")
    second, third = (i for i, c in enumerate(cells) if re.match("## Part [23]", c.source))
    ends = [i for i, c in enumerate(cells) if c.source.startswith("## Exercises for")] + [None]
    texts = cells[:second], cells[second:third], cells[third : ends[0]]
    parts = [text + cells[ends[k] : ends[k + 1]] for k, text in enumerate(texts)]
    return found | {f"8, part {number}": part for number, part in enumerate(parts, 1)}


def test_the_teachers_page_gives_true_lengths():
    page = (ROOT / "docs/teaching.md").read_text("utf-8")
    for name, cells in lessons().items():
        given = re.search(rf"(?m)^\| {name} \| ([\d,]+) \| (\d+) \|", page).groups()
        assert [int(n.replace(",", "")) for n in given] == pytest.approx(length(cells), rel=0.1)


@pytest.mark.parametrize("part", "123")
def test_a_part_of_notebook_8_is_one_class(part):
    cells, first = lessons()[f"8, part {part}"], lessons()["1"]
    assert np.less_equal([*length(cells), len(cells)], [*length(first), len(first)]).all()
    assert sum(cell.source.startswith("### Exercise") for cell in cells) == 2


def computed(name):
    with (ROOT / "data/computed" / f"{name}.csv").open(encoding="utf-8") as stream:
        return {row[0]: row[1:] for row in csv.reader(stream)}


def test_the_exact_yardsticks_agree_with_a_simulation_in_plain_numpy(paper_samples):
    f, t = paper_samples[1], np.linspace(-1, 1, 629)
    v = (f - (f.max() + f.min()) / 2)[:, None]
    y = v + np.random.default_rng(1).normal(0, np.ptp(f) / 200, (629, 4000))
    P = np.polynomial.legendre.legvander(t, 30)
    c = [(k + 0.5) * np.trapezoid(y * P[:, [k]], t, axis=0) for k in range(31)]
    summed, least = P @ c, P @ np.linalg.lstsq(P, y)[0]
    simulated = [np.sum((summed - goal) ** 2) / np.sum((least - goal) ** 2) for goal in (y, v)]
    exact = np.array(computed("02_evidence")["degree 30, noise of 1%"], float)
    assert np.allclose(exact[[1, 3]], simulated, rtol=0.02)


def test_the_measured_excess_is_the_difference_of_the_residual_sums():
    sums, headline = computed("02_residual_sums"), computed("08_headline")
    excess = float(sums["trapezoid-orthonormal"][0]) - float(sums["ols"][0])
    assert float(headline["excess RSS, measured"][0]) == pytest.approx(excess, rel=2e-3)
    assert float(headline["excess RSS, predicted"][0]) == pytest.approx(excess, rel=0.1)


def test_the_errata_cite_only_equations_that_a_notebook_shows():
    cited = re.findall(r"\(\d+\)", (ROOT / "notebooks/errata.md").read_text("utf-8"))
    prose = "".join(c.source for c in NOTEBOOKS["01_theory"].cells if c.cell_type == "markdown")
    assert cited and all(number in prose for number in cited)


def test_the_erratum_on_equation_21():
    ones, h = np.ones(629), 2 / 628
    printed, right = 2 + 2 * h * ones.sum(), 2 + 2 * ones[1:-1].sum()
    assert f"{right / printed:.0f} times" in (ROOT / "notebooks/errata.md").read_text("utf-8")
