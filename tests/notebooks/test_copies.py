"""People's copies of the released notebooks still run, and still make a page."""

import itertools
import re
import zipfile
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from legendre_trap._command.book.notebook_page import as_page
from legendre_trap._command.notebooks import has_tag
from legendre_trap._locations import NOTEBOOKS
from legendre_trap.lab import exercises

RELEASED = zipfile.Path(Path(__file__).with_name("version_0.7.zip"))
SMALL = {"n": 41, "degree": 6, "largest": 10_000}


def code_of(notebook):
    return [c.source for c in notebook.cells if c.cell_type == "code" or has_tag(c, "solution")]


def with_solutions(notebook):
    """Answer each exercise as its solution does."""
    for starter, solution in itertools.pairwise(notebook.cells):
        if check := re.search(r"(?m)^check_answer\(.*", starter.source):
            (code,) = re.findall(r"(?s)```python\n(.*?)```", solution.source)
            starter.source = f"{code}\n{check[0]}"
    return notebook


def test_a_released_copy_runs_and_its_solutions_tick(execute, monkeypatch, tmp_path):
    """Other tests run today's notebooks, so a copy with the same code need not be run again."""
    todays = [code_of(nbformat.read(path, 4)) for path in NOTEBOOKS.glob("*.ipynb")]
    copies = {file.name: nbformat.reads(file.read_text("utf-8"), 4) for file in RELEASED.iterdir()}
    verdicts = []
    monkeypatch.setattr(exercises, "say", verdicts.append)
    assert len(copies) == 10
    for name, notebook in copies.items():
        if code_of(notebook) not in todays:
            execute(with_solutions(notebook), out_dir=str(tmp_path), **SMALL)
            assert (tmp_path / f"data/{name[:2]}_headline.csv").exists()
    assert not [verdict for verdict in verdicts if not verdict.startswith("✓")]


@pytest.mark.parametrize(
    ("proof", "code", "verdict", "is_shown"),
    [
        ("*Write your proof here.*", "answer = ...", "○ Exercise 9.1 is not yet attempted.", False),
        ("My proof.", "answer = rows[..., 0]", "✓ Exercise 9.1 is right.", True),
    ],
)
def test_the_page_of_a_copy_shows_only_exercises_that_are_answered(proof, code, verdict, is_shown):
    tags, said = {"tags": ["exercise"]}, new_output("display_data", {"text/markdown": verdict})
    answer = new_code_cell(code, metadata=tags, outputs=[said])
    page = as_page(
        "copy", new_notebook(cells=[new_markdown_cell(proof, metadata=tags), answer]), str
    )
    assert (proof in page, verdict in page, answer.source in page) == (is_shown, is_shown, True)


def test_sliders_that_version_0_2_stored_are_drawn_in_place_of_their_note():
    stored = {"text/markdown": "*the note*"}, {"text/vnd.legendre-trap.frames": '{"frames": [7]}'}
    cell = new_code_cell(outputs=[new_output("display_data", data) for data in stored])
    page = nbformat.reads(as_page("copy", new_notebook(cells=[cell]), str), 4)
    (shown,) = page.cells[1].outputs
    assert re.match(r'<div class="sliders">.*"frames": \[7\]', shown.data["text/html"])
