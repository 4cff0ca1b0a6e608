import csv
import json
from functools import partial
from pathlib import Path

import numpy as np
import pytest

from legendre_trap.lab.datafile import CLOUD

CASES = Path(__file__).parent.parent / "estimators/cases"


@pytest.fixture
def coefficients(in_process):
    return partial(in_process, "coefficients")


def test_the_moments_of_a_table_by_angle(coefficients, tmp_path):
    done = coefficients(CLOUD, "--degree", 32, "--angle", "degrees", "--json", "--plot", "c.png")
    result = json.loads(done.stdout)
    k, exact = np.loadtxt(CLOUD.with_name("cloud_coefficients.csv"), delimiter=",", skiprows=1)[
        :33
    ].T
    assert result["moments"] == pytest.approx(exact / (2 * k + 1), abs=1e-6)
    assert np.all(abs(result["legendre"] - exact) < result["error"])
    assert (result["domain"], result["spline_degree"], result["n"]) == ([-1, 1], 7, 601)
    assert "angle" in result["curve"] and 0 < max(result["moment_error"]) < 1e-4
    assert (tmp_path / "c.png").read_bytes().startswith(b"\x89PNG") and not done.stderr


def test_the_readers_options_and_a_domain(coefficients):
    table = "a;b;c\n0;9;0\n0,25;9;0,5\n0,5;9;NA\n0,75;9;1,5\n1;9;2\n"
    options = "--y", "c", "--domain", "0,1", "--degree", 1, "--json"
    result = json.loads(coefficients("-", *options, input=table).stdout)
    assert result["legendre"] == pytest.approx([1, 1]) and result["columns"] == {"x": "a", "y": "c"}
    assert (result["dropped"], result["dropped_rows"][0]["line"]) == (1, 4)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--angle", "radians"], "full turn"),
        (["--domain", "0,400"], "least squares"),
        (["--x", 1, "--x", 2], "one --x"),
        (["--y", 2, "--y", 2, "--sigma", 2], "one --sigma for each"),
        (["--x", 1, "--y", 2, "--y", 1], "same column"),
        (["--csv", "a.png", "--plot", "a.png"], "same file"),
    ],
)
def test_a_refusal_names_its_cause(coefficients, options, cause):
    done = coefficients(CLOUD, "--degree", 2, *options)
    assert done.returncode == 1 and cause in done.stderr and not done.stdout


def test_a_table_too_coarse_for_its_peak_says_so(coefficients, reference):
    file = reference / "files/mars_ice_phase_function.dat"
    result = json.loads(coefficients(file, "--degree", 64, "--angle", "degrees", "--json").stdout)
    assert 0.005 < abs(result["legendre"][0] - 1) < result["error"][0]


@pytest.mark.parametrize(
    "name",
    [
        "coarse_cloud",
        "forward_peak",
        "log_grid",
        "nearly_one",
        "peak_called_outlier",
        "piecewise_linear",
    ],
)
def test_a_sound_table_draws_no_alarm(coefficients, name):
    file = CASES / f"{name}.csv"
    by_angle = file.read_text().startswith("angle")
    done = coefficients(file, "--degree", 8, *["--angle", "degrees"] * by_angle)
    assert (done.returncode, done.stderr) == (0, "") and "--angle" not in done.stdout


def test_a_table_that_is_linear_by_definition(coefficients):
    options = "--degree", 1, "--spline-degree", 1, "--json"
    found = json.loads(coefficients(CASES / "piecewise_linear.csv", *options).stdout)
    assert found["legendre"][0] == pytest.approx(0.5, abs=1e-10)
    two_rows = coefficients("-", *options, input="mu,p\n-1,0.2\n1,0.8\n")
    assert json.loads(two_rows.stdout)["legendre"] == pytest.approx([0.5, 0.3])


def test_several_signals_keep_their_own_gaps_and_errors(coefficients, tmp_path):
    lines = [f"{a},{1 + c},0.1,{3 * c * c if a != 40 else 'NA'},0.2" for a, c in by_degrees(1)]
    table = "\n".join(["angle,=A1,s1,b,s2", *lines])
    options = "--y", 2, "--y", "b", "--sigma", "s1", "--sigma", "s2", "--angle", "degrees"
    outputs = "--json", "--csv", "out.csv", "--plot", "out.png"
    done = coefficients("-", "--degree", 2, *options, *outputs, input=table)
    found = json.loads(done.stdout)
    assert np.allclose(found["legendre"], [[1, 1], [1, 0], [0, 2]]) and found["n"] == [181, 180]
    assert found["error"][0][1] == pytest.approx(2 * found["error"][0][0], rel=0.05)
    assert len(found["curve"]) == 2 and "warning" not in done.stderr
    header, *rows = csv.reader((tmp_path / "out.csv").read_text().splitlines())
    assert header[:2] + header[-1:] == ["k", "legendre =A1", "moment_error b"]
    assert np.array(rows, float)[:, [1, 5]].tolist() == found["legendre"]


def by_degrees(step):
    return [(angle, np.cos(np.radians(angle))) for angle in range(0, 181, step)]


def test_whole_degrees_are_no_row_numbers(coefficients):
    table = "angle,a,b\n" + "".join(f"{a},{1 + c},{2 - c}\n" for a, c in by_degrees(1))
    assert "count the rows" in coefficients("-", "--degree", 1, input=table).stderr
    done = coefficients("-", "--degree", 1, "--angle", "degrees", input=table)
    assert done.returncode == 0 and "warning" not in done.stderr


@pytest.mark.parametrize("name", ["data.csv", "link.csv", "new/../data.csv"])
def test_the_csv_cannot_replace_the_data(command, tmp_path, name):
    data = tmp_path / "data.csv"
    data.write_bytes(CLOUD.read_bytes())
    (tmp_path / "link.csv").hardlink_to(data)
    with data.open() as stream:
        for file in "data.csv", "-":
            options = "--degree", 2, "--csv", name
            done = command("coefficients", file, *options, cwd=tmp_path, stdin=stream)
            assert done.returncode == 1 and "holds the data" in done.stderr
    assert data.read_bytes() == CLOUD.read_bytes()
