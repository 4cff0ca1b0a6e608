"""The function that was named is the one that runs, and its file disturbs nothing else."""

import csv
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from legendre_trap._parameters.python_function import function_of

SMALL = "09", "-p", "n", 41, "-p", "degree", 4, "-p", "noise", 0


@pytest.fixture
def models(tmp_path):
    """Two folders and the working folder, each with its own `consts`."""
    for folder, power in ("a", 5), ("b", 6), (".", 7):
        (tmp_path / folder).mkdir(exist_ok=True)
        (tmp_path / folder / "consts.py").write_text(f"POWER = {power}")
        code = "import os, consts\nos.chdir(os.path.dirname(__file__))\nprint('loaded')\n"
        (tmp_path / folder / "m.py").write_text(code + "def f(x): return x**consts.POWER")
    return tmp_path


def test_each_file_has_its_own_neighbours_and_leaves_no_trace(models, monkeypatch):
    monkeypatch.chdir(models)
    monkeypatch.syspath_prepend(models)
    monkeypatch.setitem(sys.modules, "consts", np)  # as if the caller had imported its own
    path = list(sys.path)
    assert [function_of(f"{folder}/m.py:f")(2) for folder in "aba"] == [32, 64, 32]
    assert (os.getcwd(), sys.path, sys.modules["consts"]) == (str(models), path, np)


def test_a_sweep_runs_both_and_writes_where_it_was_told(run, models):
    done = run(*SMALL, "--sweep", "function", "a/m.py:f,b/m.py:f", "--out", "out")
    assert done.returncode == 0, done.stderr
    rows = csv.DictReader((models / "out/sweep.csv").read_text("utf-8").splitlines())
    x = np.linspace(-np.pi, np.pi, 41)
    for row, power in zip(rows, (5, 6), strict=True):
        largest = abs(np.polyval(np.polyfit(x, x**power, 4), x) - x**power).max()
        assert float(row["max error, ols"]) == pytest.approx(largest)


def test_a_plain_run_tries_the_file_apart_and_before_the_notebook(run, tmp_path):
    code = "import os\nos.environ['TOUCHED'] = 'yes'\nprint('loaded')\nf = lambda x: 0 * x"
    (tmp_path / "m.py").write_text(code)
    done = run(*SMALL, "-p", "function", "m.py:f")
    assert done.returncode and "constant" in done.stderr and not (tmp_path / "build").exists()
    assert os.environ.pop("TOUCHED", None) is None and "loaded" not in done.stdout + done.stderr


@pytest.fixture
def load(tmp_path):
    """Save a file, with any neighbours, and return its function `f`."""

    def save_and_load(code, folder="", **neighbours):
        for name, text in ({"m": code} | neighbours).items():
            (path := tmp_path / folder / f"{name}.py").parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)
        return function_of(f"{tmp_path / folder}/m.py:f")

    return save_and_load


@pytest.mark.parametrize("neighbour", ["lib/k", "statistics", "signal"])
def test_a_folder_without_init_or_a_standard_name_is_a_neighbour_too(load, neighbour):
    code = f"from {neighbour.replace('/', '.')} import POWER\nf = lambda x: x**POWER"
    first, second = (load(code, str(k), **{neighbour: f"POWER = {k}"}) for k in (5, 6))
    assert (first(2), second(2)) == (32, 64)


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_a_pool_works_and_the_main_block_is_not_run(load, method):
    code = f"""import multiprocessing
def square(v): return v * v
def f(x):
    with multiprocessing.get_context({method!r}).Pool(1) as pool:
        return pool.map_async(square, x.tolist()).get(60)
if __name__ == "__main__":
    raise SystemExit"""
    assert load(code)([2, 3]).tolist() == [4, 9]


def test_what_a_file_prints_or_warns_of_is_shown_once_and_it_reads_no_input(load, capsys):
    code = "import sys, warnings\nprint(repr(sys.stdin.read()))\n"
    f = load(code + "def f(x): warnings.warn('mind'); print(len(x)); return x")
    assert f([1, 2, 3]).tolist() == [1, 2, 3] and f(4) == 4
    assert capsys.readouterr().out == "''\nUserWarning: mind\n3\n1\n"


@pytest.mark.parametrize("code", ["import os; os._exit(1)", "import os; f = lambda x: os._exit(1)"])
def test_a_file_that_ends_its_process_is_refused(load, code):
    with pytest.raises(ValueError, match="end of the Python process"):
        load(code)(1)


def test_after_an_interrupt_a_function_gives_its_own_values_again(load):
    code = f"""import os, signal, time
def f(x):
    if x[0] == 1:
        os.kill({os.getpid()}, signal.SIGINT)
        time.sleep(1)
    return 10 * x"""
    f, handler = load(code), signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        f(1)
    signal.signal(signal.SIGINT, handler)
    assert f(2) == 20


def test_each_thread_gets_its_own_values(load):
    with ThreadPoolExecutor(4) as threads:
        values = list(threads.map(load("f = lambda x: -x"), range(200)))
    assert values == list(range(0, -200, -1))


def test_the_process_ends_with_its_function(load):
    f = load("import os; f = lambda x: 0 * x + os.getpid()")
    process = int(f(0))
    del f
    with pytest.raises(ProcessLookupError):
        os.kill(process, 0)


@pytest.mark.parametrize("option", ["-p", "--sweep"])
def test_a_slow_file_can_be_interrupted(program, tmp_path, option):
    (tmp_path / "slow.py").write_text("import time\nopen('begun', 'w')\ntime.sleep(600)")
    arguments = [program, "run", "02", option, "function", "slow.py:f"]
    with subprocess.Popen(
        arguments,
        cwd=tmp_path,
        stderr=subprocess.DEVNULL,
        # A test run in the background would otherwise pass on its deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not (tmp_path / "begun").exists():
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=120) != 0 and (tmp_path / "begun").exists()
