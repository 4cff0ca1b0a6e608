"""The folder for a class."""

import re
import zipfile

import nbformat
import pytest
from click.testing import CliRunner

from legendre_trap._command.cli import commands
from legendre_trap._command.handout import _without_dead_pointers, write_handout
from legendre_trap._locations import notebook_names

SPOILERS = re.compile(r"minus x|minus \$x|hat y_i - x_i|another basis|correct\W* least-squares fit")


@pytest.fixture(scope="module")
def folder(command, tmp_path_factory):
    place = tmp_path_factory.mktemp("class")
    assert command("student", cwd=place).returncode == 0
    return place / "student"


def test_it_has_exercises_and_hints_but_no_answers(folder):
    texts = [path.read_text("utf-8") for path in folder.iterdir() if path.suffix != ".whl"]
    assert sum("<summary>Hint" in text for text in texts) == len(notebook_names()) - 1  # not 9
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        texts += [wheel.read(name).decode() for name in wheel.namelist() if "notebooks/" in name]
    assert not [text for text in texts if "<summary>Solution" in text or SPOILERS.search(text)]


def test_the_puzzles_can_be_explained(tmp_path):
    CliRunner().invoke(commands, ["student", "--explain", "--out", str(tmp_path)])
    paths = [*tmp_path.glob("0[23]*"), tmp_path / "errata.md"]
    assert len(paths) == 3
    for path in paths:
        text = path.read_text("utf-8")
        assert SPOILERS.search(text) and "<summary>Solution" not in text


def test_its_readme_is_plain_text(folder):
    text = (folder / "README.md").read_text("utf-8")
    assert "\n    source .venv/bin/activate\n" in text and not re.search(r"<br>|\||\]\(|```", text)


def test_the_errata_lose_only_their_spoilers(root, folder):
    whole = (root / "notebooks/errata.md").read_text("utf-8").splitlines()
    kept = (folder / "errata.md").read_text("utf-8").splitlines()
    assert len(whole) - len(kept) == 3 and not re.search("Tables? [23]", str(kept))


def test_an_earlier_handout_is_not_replaced(folder):
    with pytest.raises(ValueError, match="someone's work"):
        write_handout(folder, explain=False)


def test_no_notebook_takes_the_install_notes_for_the_contents(folder):
    for path in folder.glob("*.ipynb"):
        cells = nbformat.read(path, 4).cells
        assert all(cell.source and "README.md" not in cell.source for cell in cells)


def test_its_links_stay_inside_it(folder):
    for path in [*folder.glob("*.md"), *folder.glob("*.ipynb")]:
        links = re.findall(r"\]\(([\w./-]+\.(?:md|ipynb|py))", path.read_text("utf-8"))
        assert all((folder / link).exists() for link in links), path


def test_no_notebook_points_to_the_manual(folder):
    for path in folder.glob("*.ipynb"):
        assert not re.search("[Tt]he (manual|recipes)", path.read_text("utf-8")), path


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        ("It is 0.5. See [No. 2](../docs/a.md#b), by D. T. Chris. So.", "It is 0.5. So."),
        ("- **Fit.** As [here](../docs/a.md).\n- [All](README.md).\n- On.", "- **Fit.** \n- On."),
        ("[Ours](../data/README.md) has [more](errata.md).", "Ours has [more](errata.md)."),
    ],
)
def test_a_pointer_to_the_book_goes_with_its_sentence(text, kept):
    assert _without_dead_pointers(text) == kept


def test_notebook_2_runs_without_the_cells_that_were_cut(folder, execute, capsys):
    notebook = nbformat.read(folder / "02_numerical_example.ipynb", 4)
    execute(notebook)
    said, checks = capsys.readouterr().out, sum("check_answer(" in c.source for c in notebook.cells)
    assert checks and said.count("'text/markdown': '○") == checks


def test_notebook_3_runs_on_the_package_in_the_folder(folder, tmp_path, run_from_wheel):
    done = run_from_wheel(next(folder.glob("*.whl")), next(folder.glob("03*")), sphinx=False)
    assert done.returncode == 0 and done.stdout.startswith(str(tmp_path / "site")), done.stderr
    assert (tmp_path / "build/data/03_table3_as_powers.csv").exists()
