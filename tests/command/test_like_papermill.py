"""A notebook of one's own gives the outputs that plain papermill gives, and fails alone."""

import json
import os
import re
import subprocess
import sys
from contextlib import suppress

import nbformat
import pytest

from legendre_trap._command.book import notebook_page, site
from legendre_trap._command.run import provenance

NOTEBOOKS = {
    "interact": [
        "from ipywidgets import interact\ninteract(lambda k: print('square', k * k), k=3);",
    ],
    "captured": [
        "import ipywidgets as w\nbox = w.Output()\nw.VBox([w.IntSlider(), w.Tab([box])])",
        "with box:\n    print('first')\n    box.clear_output()\n    print('in', 'side')\nprint(1)",
        "import matplotlib.pyplot as plt\nwith box:\n    plt.plot([1, 2])\n    plt.show()",
    ],
    "updated": [
        "handle = display('be' + 'fore', display_id=True)",
        "handle.update('af' + 'ter')",
        "from IPython.display import clear_output\nprint(1)\nclear_output(wait=True)\nprint(2)",
    ],
    "rich": [
        "from IPython.display import JSON, Latex\ndisplay(Latex('$x$'), JSON({'a': [1]}))",
        "%%capture\nprint('unseen')",
    ],
}


def strict_json(path):
    return json.loads(path.read_text("utf-8"), parse_constant=pytest.fail)


def shown(path):
    """Return the outputs of each cell and widget, less what differs from one run to the next."""
    notebook = strict_json(path)
    cells = [c for c in notebook["cells"] if c.get("outputs")]
    stored = next(iter(notebook["metadata"].get("widgets", {}).values()), {"state": {}})
    holders = [*cells, *(widget["state"] for widget in stored["state"].values())]
    kept = ("output_type", "name", "text", "data", "ename", "evalue")
    outputs = [[[o.get(key) for key in kept] for o in h.get("outputs", ())] for h in holders]
    return sorted(re.sub("[0-9a-f]{32}|0x[0-9a-f]+", "", str(own)) for own in outputs)


def by_papermill(path):
    programs = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    call = [sys.executable, "-m", "papermill", path, "plain.ipynb", "-k", "python3", "-l", "python"]
    for _ in range(8):  # plain papermill now and then waits for ever after an Output widget
        with suppress(subprocess.TimeoutExpired):
            subprocess.run(call, cwd=path.parent, env=os.environ | {"PATH": programs}, timeout=30)
            return shown(path.with_name("plain.ipynb"))
    return pytest.fail("papermill never finished")


def test_many_captured_outputs_do_not_stall_a_run(command, write_notebook, tmp_path):
    capture = "with box:\n    box.clear_output()\n    display(1)\n    print(2)"
    path = write_notebook("mine", "import ipywidgets\nbox = ipywidgets.Output()", *[capture] * 150)
    assert command("run", path, cwd=tmp_path, quick=True, timeout=300).returncode == 0


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_the_outputs_are_papermills(run, write_notebook, tmp_path, name):
    path = write_notebook(name, *NOTEBOOKS[name])
    done = run(path)
    assert done.returncode == 0, done.stderr
    assert shown(tmp_path / "build" / path.name) == by_papermill(path)


def test_a_page_shows_what_a_widget_captured(run, write_notebook, tmp_path):
    assert not run(
        write_notebook("mine", *NOTEBOOKS["interact"], *NOTEBOOKS["captured"])
    ).returncode
    page = (tmp_path / "build/mine.html").read_text("utf-8")
    for text in ("square 9", "in side", "data:image/png", "widget is left out here (VBox)"):
        assert text in page


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("%nosuchmagic", "UsageError: .*%nosuchmagic"),
        ("%%nosuch\n1", "%%nosuch"),
        ("1 +", "Syntax"),
    ],
)
def test_a_failure_names_its_cause(run, write_notebook, code, cause):
    done = run(write_notebook("mine", code))
    assert done.returncode and re.search(rf"cell \[1\]: .*{cause}", done.stderr)


@pytest.fixture
def pair(write_notebook):
    return write_notebook("odd", "'odd'"), write_notebook("sound", "print(6 * 7)")


@pytest.mark.parametrize(
    ("module", "function", "place"), [(provenance, "tidy", 1), (notebook_page, "as_page", 0)]
)
def test_an_unforeseen_exception_costs_one_run_or_page(
    run, pair, tmp_path, monkeypatch, module, function, place
):
    original = getattr(module, function)

    def unreliable(*arguments):
        if "odd" in str(arguments[place]).rpartition("/")[2]:
            raise ZeroDivisionError("unforeseen")
        return original(*arguments)

    monkeypatch.setattr(module, function, unreliable)
    done = run(*pair)
    assert done.returncode == 1
    assert re.search("odd: .*FAILED: ZeroDivisionError: unforeseen", done.stderr)
    assert "42" in (tmp_path / "build/sound.html").read_text("utf-8")


def test_a_page_that_stops_sphinx_gets_a_stand_in(run, pair, tmp_path):
    notebook = nbformat.read(pair[0], 4)
    nested = "".join(f"{'`' * k}{{note}}\n" for k in range(300, 2, -1))  # too deep for Python
    notebook.cells.append(nbformat.v4.new_markdown_cell(nested))
    nbformat.write(notebook, pair[0])
    done = run(*pair, sphinx=True)
    assert done.returncode == 1 and "odd: its page FAILED: RecursionError" in done.stderr
    assert "could not be made" in (tmp_path / "build/odd.html").read_text("utf-8")
    assert "42" in (tmp_path / "build/sound.html").read_text("utf-8")
    assert (tmp_path / "build/odd.ipynb").exists()


def test_a_book_that_cannot_be_made_at_all_loses_no_run(run, pair, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(site, "_make", lambda *_: {}["theme"])
        done = run(*pair)
    assert done.returncode and "KeyError: 'theme'. Nothing was replaced" in done.stderr
    assert run(*pair).stderr.count("done before") == 2


@pytest.mark.parametrize("name", ["result.txt", "index.html", "sound.html"])
def test_a_file_name_that_is_taken_fails_only_its_writer(run, write_notebook, tmp_path, name):
    write = "with open(out_dir + '/{}', 'w') as file: file.write('{}')".format
    sound = write_notebook("sound", write("result.txt", "sound"))
    done = run(sound, write_notebook("odd", write(name, "odd")))
    assert done.returncode == 1 and f"both write {name}" in done.stderr
    assert (tmp_path / "build/result.txt").read_text() == "sound"


def test_typed_values_arrive_and_carry_over_in_valid_json(run, write_notebook, tmp_path):
    defaults = "smooth = True\nks = [1]\nsize = (4, 3)\nv = 1.0\nbins = 10\nkinds = {1}"
    path = write_notebook(
        "mine", ("parameters", defaults), "print(smooth, ks, size, v, bins, kinds)"
    )
    given = "-p size [5,inf] -p v nan -p bins auto -p kinds {2} --sweep smooth true,false"
    done = run(path, *given.split(), "--sweep", "ks", "[1, 2],[]")
    assert done.returncode == 0 and "bins is a number by default" in done.stderr
    runs = sorted(tmp_path.glob("build/*/mine.ipynb"))
    assert not run(runs[0], "--out", "again").returncode
    said = [
        strict_json(each)["cells"][-1]["outputs"][0]["text"][0]
        for each in [*runs, tmp_path / "again/mine.ipynb"]
    ]
    rest = "(5, inf) nan auto {2}\n"
    assert said[0] == said[-1]
    assert set(said) == {f"{flag} {ks} {rest}" for flag in (True, False) for ks in ([1, 2], [])}


def test_nbclients_own_notebooks_give_papermills_outputs(reference, run, tmp_path):
    for source in (reference / "notebooks").iterdir():
        (tmp_path / source.name).write_bytes(source.read_bytes())
    paths = sorted(tmp_path.glob("*.ipynb"))
    failed = re.findall(r"(\w[\w ]+): FAILED", run(*paths).stderr)
    assert failed == ["Disable Stdin"]  # it asks for input, and fails under papermill too
    for path in paths:
        assert shown(tmp_path / "build" / path.name) == by_papermill(path), path.name


def test_a_notebook_in_another_language_is_refused(run, write_notebook, tmp_path):
    notebook = nbformat.read(path := write_notebook("mine", "x = 2^3; print(x)"), 4)
    notebook.metadata.kernelspec = {"name": "ir", "display_name": "R", "language": "R"}
    nbformat.write(notebook, path)
    done = run(path)
    assert done.returncode and "is in R" in done.stderr and not (tmp_path / "build").exists()


def test_a_dead_kernel_keeps_its_output_and_its_files(run, write_notebook, tmp_path):
    saves = "print(6 * 7); open(out_dir + '/table.csv', 'w').close()"
    assert run(write_notebook("mine", saves, "import os; os._exit(1)")).returncode
    assert "42" in (tmp_path / "build/mine.html").read_text("utf-8")
    assert (tmp_path / "build/table.csv").exists()


def test_many_flushed_prints_all_arrive_in_one_box(run, write_notebook, tmp_path):
    assert not run(write_notebook("mine", "for k in range(3000): print(k, flush=True)")).returncode
    (box,) = nbformat.read(tmp_path / "build/mine.html", 4).cells[1].outputs
    assert box.text.split() == list(map(str, range(3000)))


def test_a_computed_default_disturbs_nothing(run, write_notebook, tmp_path):
    path = write_notebook("mine", ("parameters", "list = 2 + 3\nstr = 1\nlist * 2"), "print(list)")
    assert not run(path).returncode
    assert shown(tmp_path / "build/mine.ipynb") == by_papermill(path)
    assert "list &#61; 5" in (tmp_path / "build/mine.html").read_text("utf-8")


@pytest.mark.parametrize(("name", "status"), [("mine.css", 0), ("book.css", 1)])
def test_a_static_file_is_published_unless_the_book_has_its_name(
    run, write_notebook, tmp_path, name, status
):
    saves = f"import os; os.mkdir(d := out_dir + '/_static'); open(d + '/{name}', 'w').close()"
    assert run(write_notebook("mine", saves), sphinx=True).returncode == status
    assert (tmp_path / "build/_static" / name).exists() != status
