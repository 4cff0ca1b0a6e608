"""A run loses nobody's work, and leaves the earlier results or the new ones."""

import os
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

HERE = Path(__file__).parent
SMALL = ["03", "-p", "n", 21, "-p", "degree", 5]
# It saves a table, and then does what the parameter says.
WORK = """import os, pathlib, time
pathlib.Path(out_dir, "table.csv").write_text(fate)
if fate == "wait":
    pathlib.Path("kernel").write_text(str(os.getpid()))
    time.sleep(100)
if fate == "fail":
    raise ValueError("a typo")
if fate == "die":
    os._exit(1)
if fate == "fill":
    pathlib.Path(out_dir, "large").write_bytes(bytes(10**7))
"""


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def finished(command, tmp_path_factory):
    folder = tmp_path_factory.mktemp("finished")
    parameters = new_code_cell('fate = "end"\nout_dir = None', metadata={"tags": ["parameters"]})
    nbformat.write(new_notebook(cells=[parameters, new_code_cell(WORK)]), folder / "mine.ipynb")
    done = command("run", "mine.ipynb", cwd=folder)
    assert done.returncode == 0, done.stderr
    return folder


@pytest.fixture
def home(finished, tmp_path):
    """A notebook, and the results of one run in `build`. They have been moved since."""
    return shutil.copytree(finished, tmp_path / "home")


@pytest.mark.parametrize("sweep", [[], ["--sweep", "seed", "1"]])
def test_someone_elses_page_stops_the_run_before_any_work(command, tmp_path, sweep):
    (tmp_path / "index.html").write_text("my page")
    done = command("run", *SMALL, *sweep, "--out", ".", cwd=tmp_path)
    assert done.returncode and "index.html" in done.stderr and done.stderr.count("\n") == 1
    assert contents(tmp_path) == {tmp_path / "index.html": b"my page"}


def test_a_students_notebook_is_not_replaced_by_its_own_run(command, tmp_path):
    command("student", "--out", ".", cwd=tmp_path)
    before = contents(tmp_path)
    done = command("run", "02_numerical_example.ipynb", "--out", ".", cwd=tmp_path)
    assert done.returncode and "02_numerical_example.ipynb would be replaced" in done.stderr
    assert contents(tmp_path) == before


@pytest.mark.parametrize("name", ["table.csv", "mine.ipynb", "mine.html", "_static/book.css"])
def test_an_edited_result_is_kept(command, home, name):
    with (home / "build" / name).open("a") as stream:
        stream.write("\n")
    before = contents(home)
    done = command("run", "mine.ipynb", cwd=home)
    assert done.returncode and name in done.stderr and contents(home) == before


def test_a_rerun_replaces_its_results_and_leaves_other_files(command, home):
    (home / "build/notes.txt").write_text("mine")
    (home / "build/_static/.DS_Store").touch()
    assert command("run", "mine.ipynb", "-p", "fate", "again", cwd=home).returncode == 0
    assert (home / "build/table.csv").read_text() == "again"
    assert (home / "build/notes.txt").read_text() == "mine"


def test_a_failed_cell_leaves_the_earlier_results_beside_its_own_output(command, home):
    before = (home / "build/mine.ipynb").read_bytes()
    done = command("run", "mine.ipynb", "-p", "fate", "fail", cwd=home)
    assert done.returncode and "failed/mine.ipynb" in done.stderr
    assert "ValueError" in (home / "build/failed/mine.ipynb").read_text("utf-8")
    assert (home / "build/mine.ipynb").read_bytes() == before
    assert (home / "build/table.csv").read_text() == "end"
    assert command("run", "mine.ipynb", cwd=home).returncode == 0
    assert not (home / "build/failed/mine.ipynb").exists()


def test_a_copy_of_an_executed_notebook_keeps_its_parameters(command, home):
    executed = (home / "build/mine.ipynb").read_text("utf-8")
    assert executed.count("# Parameters\\n") == 1
    edited = executed.replace("# Parameters\\n", "# Parameters\\nfate = 'edited'\\n")
    (home / "copy.ipynb").write_text(edited, "utf-8")
    assert command("run", "copy.ipynb", "--out", "other", cwd=home).returncode == 0
    assert (home / "other/table.csv").read_text() == "edited"


@pytest.mark.parametrize("kind", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_the_earlier_results_and_no_kernel(program, home, kind):
    before, mark = contents(home / "build"), home / "kernel"
    process = subprocess.Popen(
        [program, "run", "mine.ipynb", "-p", "fate", "wait"],
        cwd=home,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        # A test run in the background would otherwise pass on its deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while process.poll() is None and not (mark.exists() and mark.read_text()):
        time.sleep(0.05)
    os.killpg(process.pid, kind)  # as a terminal does
    assert process.communicate(timeout=90)[1].split() == ["[1/1]", "mine", "Aborted!"]
    assert process.returncode and contents(home / "build") == before
    with pytest.raises(ProcessLookupError):
        os.kill(int(mark.read_text()), 0)


@pytest.mark.parametrize(("fate", "cause"), [("die", "lost its kernel"), ("fill", "not save")])
def test_a_dead_kernel_or_a_full_disk_leaves_the_earlier_results(command, home, fate, cause):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (5 * 10**6, 5 * 10**6))

    before = contents(home)
    done = command("run", "mine.ipynb", "-p", "fate", fate, cwd=home, preexec_fn=limit_files)
    assert done.returncode and cause in done.stderr and "Traceback" not in done.stderr
    assert contents(home) == before


def test_a_folder_of_format_1_is_taken_over(command, tmp_path):
    out = shutil.copytree(HERE / "folder_format_1", tmp_path / "build")
    done = command("run", *SMALL, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert (out / "data/03_headline.csv").exists() and not (out / "data/03_table3.csv").exists()


def test_a_folder_of_version_0_1_is_taken_over_unless_it_was_edited(command, tmp_path):
    shutil.unpack_archive(HERE / "folder_version_0.1.zip", out := tmp_path / "build")
    table, page = out / "data/03_headline.csv", (out / "index.html").read_bytes()
    original = table.read_bytes()
    table.write_bytes(original + b"my,row\n")
    refused = command("run", *SMALL, cwd=tmp_path)
    assert refused.returncode and "03_headline.csv" in refused.stderr
    table.write_bytes(original)
    done = command("run", *SMALL, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert table.read_bytes() != original
    assert (out / ".legendre-trap-earlier/index.html").read_bytes() == page
