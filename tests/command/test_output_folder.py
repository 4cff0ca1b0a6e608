"""A run loses nobody's work, and leaves the earlier results or the new ones."""

import errno
import fcntl
import json
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from legendre_trap._command.handout import write_handout
from legendre_trap._command.output import swap
from legendre_trap._command.output.folder import opened
from legendre_trap._command.output.manifest import Kind, Owner, digest, read_manifest

HERE = Path(__file__).parent
QUICK = [sys.executable, HERE / "quick_book.py", "copies"]
SMALL = ["03", "-p", "n", 21, "-p", "degree", 5]
# It saves a table, and then does what the parameter says.
WORK = """import os, pathlib, resource, subprocess, time
pathlib.Path(out_dir, "table.csv").write_text(fate)
if fate == "wait":
    pathlib.Path("kernel").write_text(str(os.getpid()))
    while not os.path.exists("go"):
        time.sleep(0.05)
if fate == "spawn":
    child = subprocess.Popen(["sh", "-c", "exec 3> pipe; echo $PPID > kernel; exec sleep 200"])
    child.wait()
if fate == "more":
    pathlib.Path(out_dir, "more.csv").write_text("ours")
if fate == "fail":
    raise ValueError("a typo")
if fate == "die":
    os._exit(1)
if fate == "fill":
    resource.setrlimit(resource.RLIMIT_FSIZE, (5 * 10**6, 5 * 10**6))
    pathlib.Path(out_dir, "large").write_bytes(bytes(10**7))
"""
EMPTY_HEADLINE = """import os
os.mkdir(out_dir + "/data")
open(out_dir + "/data/03_headline.csv", "w").close()
"""


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def finished(command, tmp_path_factory):
    folder = tmp_path_factory.mktemp("finished")
    parameters = new_code_cell('fate = "end"\nout_dir = None', metadata={"tags": ["parameters"]})
    nbformat.write(new_notebook(cells=[parameters, new_code_cell(WORK)]), folder / "mine.ipynb")
    done = command("run", "mine.ipynb", cwd=folder, quick=True)
    assert done.returncode == 0, done.stderr
    return folder


@pytest.fixture
def home(finished, tmp_path):
    """A notebook, and the results of one run in `build`. They have been moved since."""
    return shutil.copytree(finished, tmp_path / "home")


@pytest.mark.parametrize("sweep", [[], ["--sweep", "seed", "1"]])
def test_someone_elses_page_stops_the_run_before_any_work(run, tmp_path, sweep):
    (tmp_path / "index.html").write_text("my page")
    done = run(*SMALL, *sweep, "--out", ".")
    assert done.returncode and "index.html" in done.stderr and done.stderr.count("\n") == 1
    assert contents(tmp_path) == {tmp_path / "index.html": b"my page"}


def test_a_students_notebook_is_not_replaced_by_its_own_run(run, tmp_path):
    write_handout(tmp_path, explain=False)
    before = contents(tmp_path)
    done = run("02_numerical_example.ipynb", "--out", ".")
    assert done.returncode and "02_numerical_example.ipynb would be replaced" in done.stderr
    assert contents(tmp_path) == before


@pytest.mark.parametrize("name", ["table.csv", "mine.ipynb", "mine.html", "_static/book.css"])
def test_an_edited_result_is_kept(run, home, name):
    with (home / "build" / name).open("a") as stream:
        stream.write("\n")
    before = contents(home)
    done = run("mine.ipynb", cwd=home)
    assert done.returncode and name in done.stderr and contents(home) == before


def test_a_rerun_replaces_its_results_and_leaves_other_files(run, home):
    others = [home / "build/notes.txt", home / "build/_static/.DS_Store"]
    for path in others:
        path.write_text("mine")
    assert run("mine.ipynb", "-p", "fate", "again", cwd=home).returncode == 0
    assert (home / "build/table.csv").read_text() == "again"
    assert [path.read_text() for path in others] == ["mine", "mine"]


def test_a_failed_cell_leaves_the_earlier_results_beside_its_own_output(run, home):
    before = (home / "build/mine.ipynb").read_bytes()
    done = run("mine.ipynb", "-p", "fate", "fail", cwd=home)
    assert done.returncode and "failed/mine.ipynb" in done.stderr
    assert "ValueError" in (home / "build/failed/mine.ipynb").read_text("utf-8")
    assert (home / "build/mine.ipynb").read_bytes() == before
    assert (home / "build/table.csv").read_text() == "end"
    assert run("mine.ipynb", cwd=home).returncode == 0
    assert not (home / "build/failed/mine.ipynb").exists()


def test_a_copy_of_an_executed_notebook_keeps_its_parameters(run, home):
    executed = (home / "build/mine.ipynb").read_text("utf-8")
    assert executed.count("# Parameters\\n") == 1
    edited = executed.replace("# Parameters\\n", "# Parameters\\nfate = 'edited'\\n")
    (home / "copy.ipynb").write_text(edited, "utf-8")
    assert run("copy.ipynb", "--out", "other", cwd=home).returncode == 0
    assert (home / "other/table.csv").read_text() == "edited"


@pytest.fixture
def waiting(home):
    """Start the command, and return once the notebook has come to its wait."""

    def start(*arguments):
        process = subprocess.Popen(
            [*QUICK, "run", "mine.ipynb", *arguments],
            cwd=home,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
            # A test run in the background would otherwise pass on its deafness to Ctrl-C.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        mark = home / "kernel"
        while process.poll() is None and not (mark.exists() and mark.read_text()):
            time.sleep(0.05)
        return process

    yield start
    (home / "go").touch()


@pytest.mark.parametrize("kind", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_the_earlier_results_and_no_process(waiting, home, kind):
    before = contents(home / "build")
    os.mkfifo(home / "pipe")  # the cell's subprocess holds it open for as long as it lives
    pipe = os.open(home / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    process = waiting("-p", "fate", "spawn")
    os.killpg(process.pid, kind)  # as a terminal does
    assert process.communicate(timeout=90)[1].split() == ["[1/1]", "mine", "Aborted!"]
    assert process.returncode and contents(home / "build") == before
    with pytest.raises(ProcessLookupError):
        os.kill(int((home / "kernel").read_text()), 0)
    assert os.read(pipe, 1) == b""
    os.close(pipe)


@pytest.mark.parametrize(("fate", "cause"), [("die", "lost its kernel"), ("fill", "not save")])
def test_a_dead_kernel_or_a_full_disk_leaves_the_earlier_results(run, home, fate, cause):
    before = contents(home)
    done = run("mine.ipynb", "-p", "fate", fate, cwd=home)
    assert done.returncode and cause in done.stderr and "Traceback" not in done.stderr
    results = {path: text for path, text in before.items() if path.suffix in (".csv", ".ipynb")}
    assert (results if fate == "die" else before).items() <= contents(home).items()
    assert (home / "build/failed/mine.ipynb").exists() == (fate == "die")


def test_a_second_signal_does_not_cut_the_tidying_short(waiting, home):
    process = waiting("-p", "fate", "wait")
    while process.poll() is None:
        process.terminate()
        time.sleep(0.0003)
    with pytest.raises(ProcessLookupError):
        os.kill(int((home / "kernel").read_text()), 0)


def test_an_interrupted_sweep_outlasts_a_plain_run_and_then_stays_within_reach(run, waiting, home):
    process = waiting("--sweep", "fate", "end,wait")
    while "fate=end: done" not in process.stderr.readline():
        assert process.poll() is None
    os.killpg(process.pid, signal.SIGINT)
    process.communicate(timeout=90)
    assert run("mine.ipynb", cwd=home).returncode == 0
    (home / "go").touch()
    resumed = run("mine.ipynb", "--sweep", "fate", "end,wait", cwd=home)
    assert resumed.returncode == 0 and "fate=end: done before the interruption" in resumed.stderr
    assert run("mine.ipynb", cwd=home).returncode == 0
    assert 'href="fate=wait/mine.html"' in (home / "build/index.html").read_text("utf-8")
    assert (home / "build/fate=wait/mine.html").exists()
    assert not (home / "build/.legendre-trap-work").exists()


def test_a_second_run_waits_and_says_so(waiting, home, tmp_path):
    first = waiting("-p", "fate", "wait")
    second = subprocess.Popen(
        [*QUICK, "run", "mine.ipynb", "-p", "fate", "second"],
        cwd=home,
        env=os.environ | {"TMPDIR": str(tmp_path)},
        stderr=subprocess.PIPE,
        text=True,
    )
    assert "Waiting for another run" in second.stderr.readline()
    (home / "go").touch()
    assert [process.wait(90) for process in (first, second)] == [0, 0]
    assert (home / "build/table.csv").read_text() == "second"


@pytest.fixture
def no_flock(monkeypatch):
    def refuse(*_):
        raise OSError(errno.ENOSYS, "Function not implemented")

    monkeypatch.setattr(fcntl, "flock", refuse)


@pytest.mark.filterwarnings("error:flock")
def test_it_runs_on_a_file_system_without_flock(run, home, no_flock):
    done = run("mine.ipynb", "-p", "fate", "new", cwd=home)
    assert done.returncode == 0 and "Waiting" not in done.stderr
    assert (home / "build/table.csv").read_text() == "new"
    assert not list(home.glob("build/*.lock"))


@pytest.mark.parametrize("has_flock", [True, False])
def test_a_waiting_run_outlasts_the_removal_of_a_new_folder(tmp_path, request, has_flock):
    if not has_flock:
        request.getfixturevalue("no_flock")
    out, events, is_waiting = tmp_path / "new", [], threading.Event()

    def second():
        with swap.locked(out / ".legendre-trap.lock", is_waiting.set):
            events.append("second")

    with opened(out, events.append):
        (thread := threading.Thread(target=second, daemon=True)).start()
        assert is_waiting.wait(30)
        events.append("first")
    thread.join(30)
    assert events == ["first", "second"]


def test_finished_work_is_kept_when_publishing_is_refused(run, home):
    (mine := home / "build/more.csv").write_text("mine")
    refused = run("mine.ipynb", "-p", "fate", "more", cwd=home)
    assert refused.returncode and "more.csv would be replaced" in refused.stderr
    assert (mine.read_text(), (home / "build/table.csv").read_text()) == ("mine", "end")
    mine.unlink()
    again = run("mine.ipynb", "-p", "fate", "more", cwd=home)
    assert "done before" in again.stderr and mine.read_text() == "ours"


def test_a_dead_kernel_costs_no_other_notebook_its_results(run, write_notebook, home):
    dying = write_notebook("d", "import os; os._exit(1)")
    done = run("mine.ipynb", dying, "-p", "fate", "new", cwd=home)
    assert done.returncode == 1 and "d lost its kernel" in done.stderr
    assert (home / "build/table.csv").read_text() == "new"


def test_notebooks_may_have_the_names_of_the_books_parts(run, write_notebook, home):
    names = ["book", "sweep", "index"]
    code = "open(out_dir + '/{0}.txt', 'w').close(); print('I am', {0!r})"
    assert run(*(write_notebook(n, code.format(n)) for n in names), cwd=home).returncode == 0
    assert run("mine.ipynb", "--sweep", "fate", "a", cwd=home, sphinx=True).returncode == 0
    for name, page in zip(names, ["book", "sweep", "index-notebook"], strict=True):
        assert (home / f"build/{name}.txt").exists() and (home / f"build/{name}.ipynb").exists()
        assert f"I am {name}" in (home / f"build/{page}.html").read_text("utf-8")


def test_a_notebook_may_not_write_a_page_of_the_book(run, write_notebook, tmp_path):
    done = run(write_notebook("mine", "open(out_dir + '/errata.html', 'w').close()"))
    assert done.returncode and "mine and the book both write errata.html" in done.stderr
    assert not (tmp_path / "build/errata.html").exists()


@pytest.mark.parametrize("failing", range(7))
def test_a_swap_is_undone_whichever_move_fails(tmp_path, monkeypatch, failing):
    """So it is with a file that is open on Windows, or a read-only folder."""
    for name in ("a", "b", "stale", "record", "source"):
        (tmp_path / name).write_text(name)
    before, moves, replace = contents(tmp_path), iter(range(99)), os.replace

    def unreliable(source, target):
        if next(moves) == failing:
            raise PermissionError(source)
        replace(source, target)

    monkeypatch.setattr(os, "replace", unreliable)
    new = {tmp_path / name: tmp_path / "source" for name in "ab"}
    with pytest.raises(PermissionError):
        swap.swap(new, [tmp_path / "stale"], tmp_path / "record", "during", "after")
    assert contents(tmp_path) == before


def test_a_read_only_folder_leaves_the_earlier_results(home):
    # Root may write anywhere, unless it gives up that right.
    as_user = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    if as_user and subprocess.run(" ".join([*as_user, "true"]), shell=True).returncode:
        pytest.skip("root needs setpriv to respect permissions")
    before = contents(home / "build")
    (home / "build/manual").chmod(0o555)
    arguments = [*as_user, *QUICK, "run", "mine.ipynb", "-p", "fate", "new"]
    done = subprocess.run(arguments, cwd=home, capture_output=True, text=True)
    (home / "build/manual").chmod(0o755)
    assert done.returncode and "Permission denied" in done.stderr
    after = contents(home / "build").items()
    assert {path: data for path, data in after if "-work" not in str(path)} == before


@pytest.mark.parametrize("name", ["../thesis.txt", "data/../../thesis.txt", "{home}/thesis.txt"])
def test_a_manifest_cannot_claim_a_file_outside_its_folder(run, home, name):
    (thesis := home / "thesis.txt").write_text("mine")
    (home / "build/data").mkdir(exist_ok=True)
    stored = json.loads((home / "build/.legendre-trap.json").read_text())
    claim = stored["files"]["mine.ipynb"] | {"sha256": [digest(thesis)]}
    stored["files"][name.format(home=home)] = claim
    (home / "build/.legendre-trap.json").write_text(json.dumps(stored))
    assert run("mine.ipynb", cwd=home).returncode == 0 and thesis.read_text() == "mine"


def test_a_folder_of_format_2_is_read():
    manifest = read_manifest(HERE / "folder_format_2")
    assert manifest.files["book.csv"].owner == Owner(Kind.RUN, "book")
    assert manifest.files["sweep.csv"].owner == Owner(Kind.SWEEP)
    stored = (HERE / "folder_format_2/.legendre-trap.json").read_text()
    assert json.loads(manifest.as_json())["files"] == json.loads(stored)["files"]


def test_format_1_tells_the_book_from_a_notebook_of_that_name(tmp_path):
    names = {"index.html": Kind.BOOK, "book.html": Kind.PAGE, "data/t.csv": Kind.RUN}
    files = {name: {"owner": "book", "sha256": []} for name in names}
    stored = {"format": 1, "files": files, "runs": {}}
    (tmp_path / ".legendre-trap.json").write_text(json.dumps(stored))
    assert {name: e.owner.kind for name, e in read_manifest(tmp_path).files.items()} == names


def test_a_folder_of_format_1_is_taken_over(run, write_notebook, tmp_path):
    out = shutil.copytree(HERE / "folder_format_1", tmp_path / "build")
    done = run(write_notebook("03_forsythe_benchmark", EMPTY_HEADLINE))
    assert done.returncode == 0, done.stderr
    assert not (out / "data/03_headline.csv").read_text()
    assert not (out / "data/03_table3.csv").exists()


def test_a_folder_of_version_0_1_is_taken_over_unless_it_was_edited(run, write_notebook, tmp_path):
    shutil.unpack_archive(HERE / "folder_version_0.1.zip", out := tmp_path / "build")
    rerun = write_notebook("03_forsythe_benchmark", EMPTY_HEADLINE)
    table, page = out / "data/03_headline.csv", (out / "index.html").read_bytes()
    original = table.read_bytes()
    table.write_bytes(original + b"my,row\n")
    refused = run(rerun)
    assert refused.returncode and "03_headline.csv" in refused.stderr
    table.write_bytes(original)
    done = run(rerun)
    assert done.returncode == 0, done.stderr
    assert not table.read_bytes() and not (out / "data/03_verdicts.csv").exists()
    assert (out / ".legendre-trap-earlier/index.html").read_bytes() == page
