"""The function that was named is the one that runs, and its file disturbs nothing else."""

import csv
import os
import signal
import subprocess
import sys
import time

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


def test_a_plain_run_tries_the_file_apart(run, models):
    assert run(*SMALL, "-p", "function", "a/m.py:f").returncode == 0
    assert (models / "build/data/09_scores.csv").exists() and "consts" not in sys.modules


@pytest.mark.parametrize("option", ["-p", "--sweep"])
def test_a_slow_file_can_be_interrupted(program, tmp_path, option):
    (tmp_path / "slow.py").write_text("import time\nopen('begun', 'w')\ntime.sleep(600)")
    arguments = [program, "run", "02", option, "function", "slow.py:f"]
    with subprocess.Popen(arguments, cwd=tmp_path, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None and not (tmp_path / "begun").exists():
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=120) != 0 and (tmp_path / "begun").exists()
