import gc
import importlib.util
import os
import runpy
import shutil
import signal
import subprocess
import sys
import warnings
import zipfile
from pathlib import Path

import numpy as np
import pytest

from legendre_trap.lab.datafile import read_data

QUICK_BOOK = Path(__file__).parent / "command/quick_book.py"
HAS_TEST_TOOLS = importlib.util.find_spec("hypothesis") is not None
if HAS_TEST_TOOLS:
    from hypothesis import settings

    settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
    settings.load_profile("seeded")
else:  # the notebooks and the examples need only nbval
    collect_ignore_glob = ["*"]


def pytest_report_header():
    if not HAS_TEST_TOOLS:
        return "tests/ is left out; it needs the package's extra, as in pip install -e '.[test]'"
    return None


def pytest_collection_finish():
    gc.freeze()  # or the garbage collector keeps walking the libraries that the tests have imported


@pytest.fixture(scope="session", autouse=True)
def _quick_start(tmp_path_factory):
    """Hide an optional library from the processes that tests start, as a plain install lacks it.

    JupyterLab brings it, and it then adds over a second to every import of nbformat.
    """
    folder = tmp_path_factory.mktemp("hidden")
    (folder / "rfc3987_syntax.py").write_text("raise ImportError")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(folder), prepend=os.pathsep)
        yield


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parent.parent


@pytest.fixture(scope="session")
def reference():
    folder = os.environ.get("LEGENDRE_TRAP_REFERENCE", "")
    if not (folder and Path(folder, "nist").is_dir()):
        pytest.skip("LEGENDRE_TRAP_REFERENCE does not name a folder of outside reference data")
    return Path(folder)


@pytest.fixture(scope="session")
def paper_function():
    return lambda x: (
        np.sin(3 * x) * np.cos(5 * x) * np.exp(-x) + 3 * np.sin(np.pi * x) * np.exp(x / 2)
    )


@pytest.fixture(scope="session")
def paper_samples(paper_function):
    x = np.linspace(-np.pi, np.pi, 629)
    return x, paper_function(x)


@pytest.fixture(scope="session")
def program():
    return Path(sys.executable).with_name("legendre-trap")


@pytest.fixture(scope="session")
def command(program):
    """Run the command as a user would, in the folder `cwd`. A `quick` book has no manual."""

    def run(*arguments, cwd, quick=False, **options):
        start = [sys.executable, QUICK_BOOK, "sphinx"] if quick else [program]
        return subprocess.run(
            [*start, *map(str, arguments)],
            cwd=cwd,
            capture_output=True,
            encoding="utf-8",
            **options,
        )

    return run


@pytest.fixture
def in_process(tmp_path, monkeypatch):
    """Run a command for a file in this process, from its entry point, in `tmp_path`."""
    from click.testing import CliRunner

    from legendre_trap._command import cli

    monkeypatch.chdir(tmp_path)

    def call(*arguments, input=None):
        monkeypatch.setattr(sys, "argv", ["legendre-trap", *map(str, arguments)])
        with CliRunner().isolation(input) as (stdout, stderr, _):
            with pytest.raises(SystemExit) as ended:
                cli.main()
            out, err = stdout.getvalue().decode(), stderr.getvalue().decode()
        return _completed(arguments, ended.value.code, out, err)

    return call


def _completed(arguments, status, out, err):
    if isinstance(status, str):  # Python would print it, and exit with 1
        status, err = 1, f"{err}{status}\n"
    return subprocess.CompletedProcess(arguments, int(status), out, err)


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Unpack a wheel into `site`, where the processes that a test starts will find it first."""

    def unpack(wheel):
        zipfile.ZipFile(wheel).extractall(tmp_path / "site")
        monkeypatch.setenv("PYTHONPATH", str(tmp_path / "site"), prepend=os.pathsep)

    return unpack


@pytest.fixture
def run_from_wheel(install, tmp_path):
    """Run a notebook with a wheel's command, which first prints the path of its own code."""

    def call(wheel, notebook, sphinx=True):
        install(wheel)
        start = "cli.main()" if sphinx else f"runpy.run_path({str(QUICK_BOOK)!r}, None, '__main__')"
        program = f"import runpy, legendre_trap._command.cli as cli; print(cli.__file__); {start}"
        arguments = [sys.executable, "-c", program, *["copy"] * (not sphinx), "run", notebook]
        return subprocess.run(arguments, cwd=tmp_path, capture_output=True, text=True)

    return call


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Call `legendre-trap run` in this process. Sphinx makes the pages only if `sphinx` is set."""
    from jupyter_client.manager import AsyncKernelManager

    from legendre_trap._command import cli
    from legendre_trap._command.book import site

    books = runpy.run_path(QUICK_BOOK)
    monkeypatch.setattr(AsyncKernelManager, "shutdown_wait_time", books["KERNEL_EXIT"])

    def call(*arguments, cwd=tmp_path, sphinx=False):
        with monkeypatch.context() as patch, pytest.raises(SystemExit) as ended:
            patch.chdir(cwd)
            patch.setattr(sys, "argv", ["legendre-trap", "run", *map(str, arguments)])
            book = books["without_the_manual" if sphinx else "copy_pages"]
            patch.setattr(site, "_run_sphinx", book)
            cli.main()
        return _completed(arguments, ended.value.code, *capsys.readouterr())

    handler = signal.getsignal(signal.SIGTERM)
    yield call
    signal.signal(signal.SIGTERM, handler)


@pytest.fixture
def write_notebook(tmp_path):
    """Save a notebook under `tmp_path`. A cell is code, or a pair of a tag and code."""
    import nbformat

    def cell(content):
        *tags, code = [content] if isinstance(content, str) else content
        return nbformat.v4.new_code_cell(code, metadata={"tags": tags})

    def write(name, *cells):
        (path := tmp_path / f"{name}.ipynb").parent.mkdir(exist_ok=True)
        nbformat.write(nbformat.v4.new_notebook(cells=list(map(cell, cells))), path)
        return path

    return write


@pytest.fixture
def short_races(monkeypatch):
    """Time each contender once, where no test reads the times."""
    from legendre_trap.lab import benchmark

    race = benchmark.race
    monkeypatch.setattr(benchmark, "race", lambda contenders, budget=0: race(contenders, 1e-12))


@pytest.fixture
def execute(monkeypatch, short_races):
    """Run a notebook's code in this process. Its figures are built, but not turned into pixels."""
    import matplotlib.pyplot as plt

    def run_cells(notebook, **parameters):
        variables = {}
        with plt.rc_context(), warnings.catch_warnings(action="ignore"):
            for cell in notebook.cells:
                if cell.cell_type == "code":
                    exec(cell.source, variables)
                if "parameters" in cell.metadata.get("tags", ()):
                    variables |= parameters
        return variables

    monkeypatch.setattr(plt.Figure, "savefig", lambda *_, **__: None)
    return run_cells


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright  # absent where only nbval is installed

    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if not path:
        pytest.skip("Chromium is not on PATH; install it, or name it in CHROMIUM")
    offline = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with sync_playwright() as playwright:
        # Without a real GPU, Chromium would spend its time on imitating one.
        yield playwright.chromium.launch(executable_path=path, args=[*offline, "--disable-gpu"])


@pytest.fixture
def read(tmp_path):
    def save_and_read(content, *columns, **options):
        path = tmp_path / "data.txt"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_data(path, *columns, **options)

    return save_and_read
