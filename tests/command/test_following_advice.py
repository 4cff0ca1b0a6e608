"""An option or a command that a message of `fit` or `coefficients` names gives the right number."""

import json
import re
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from click.testing import CliRunner

from legendre_trap._command.cli import commands

CASES = Path(__file__).parent.parent / "estimators/cases"
T = np.linspace(-1, 1, 21).round(1)
LINE = [2, 1]  # the Legendre coefficients of most tables here


def table(*columns, names="t,y", between=","):
    return "\n".join([names, *(between.join(map(str, row)) for row in zip(*columns, strict=True))])


@pytest.fixture
def call(tmp_path):
    """Run a command on some text. Return all that it said, and its JSON if that was asked for."""

    def run(command, content, *options):
        file = content if isinstance(content, Path) else tmp_path / "table.csv"
        if file is not content:
            file.write_bytes(content if isinstance(content, bytes) else content.encode())
        done = CliRunner().invoke(commands, [command, str(file), *map(str, options)])
        said = f"{done.output}{done.exception if isinstance(done.exception, ValueError) else ''}"
        named = set(re.findall(r"--[a-z-]+", re.sub(r"`legendre-trap fit`[^.]*", "", said)))
        assert named <= {name for p in commands.commands[command].params for name in p.opts}
        return said, json.loads(done.stdout) if done.stdout.startswith("{") else None

    return run


@pytest.fixture
def follow(call):
    """Run a command, and then again with the options that `advice` finds in what it said."""

    def twice(command, content, advice, *options, then=None):
        said, _ = call(command, content, *options)
        found = re.search(advice, said)
        assert found, said
        return call(then or command, content, *options, *found[1].split(), "--json")[1]

    return twice


def with_row(place, x, y):
    return table(np.insert(T, place, x), np.insert(2 + T, place, y))


READING = {
    "a far row": (with_row(5, -0.55, 700), r"(--missing 700)"),
    "a row out of order": (with_row(15, -0.95, 2), r"(--missing -0.95)"),
    "a counter": (table(range(21), T**3, 2 + T**3, names="k,a,b"), r"(--x 2 --y 3)"),
    "a second table": (table(T, 2 + T) + "\n" + table(T, T, names="u,v"), r"(--lines 1-22)"),
    "commas": (
        table([-1, 0, 1], ["1,000", "2,000", "3,000"], names="t;y", between=";"),
        r"(--decimal comma)",
    ),
}


@pytest.mark.parametrize("command", ["fit", "coefficients"])
@pytest.mark.parametrize("name", READING)
def test_the_readers_advice(follow, command, name):
    found = follow(command, *READING[name], "--degree", 1)
    assert found["legendre"] == pytest.approx(LINE)


@pytest.mark.parametrize("command", ["fit", "coefficients"])
def test_advice_that_names_an_option_but_no_value(call, command, tmp_path):
    book = openpyxl.Workbook()
    for sheet, y in (book.active, T), (book.create_sheet("mine"), 2 + T):
        for row in [("t", "y"), *zip(T, y, strict=True)]:
            sheet.append(row)
    book.save(tmp_path / "book.xlsx")
    for content, *options in [
        (tmp_path / "book.xlsx", "--sheet", "mine"),
        (table(T, 2 + T, names="t,ток").encode("cp1251"), "--encoding", "cp1251"),
        (table(T, T**2, 2 + T, names="t,a,b"), "--y", 3),
        ("<html>\n" + table(T, 2 + T) + "\n</html>", "--lines", "2-23"),
    ]:
        assert options[0] in call(command, content, "--degree", 1)[0]
        _, found = call(command, content, "--degree", 1, *options, "--json")
        assert found["legendre"] == pytest.approx(LINE)


@pytest.mark.parametrize("command", ["fit", "coefficients"])
def test_keeping_a_fill_code(follow, command):
    content = table([-1, -0.5, 0, 0.5, 1], [1, 1, 999, 1, 1])
    assert follow(command, content, r"(--missing NA)", "--degree", 0)["n"] == 5


def test_a_column_of_errors(follow):
    content = table(T, 2 + T, 0.1 + 0 * T, names="t,y,y_err")
    fitted, expanded = (
        follow(c, content, r"(--sigma 3)", "--degree", 1) for c in ("fit", "coefficients")
    )
    assert fitted["legendre"] + expanded["legendre"] == pytest.approx(2 * LINE)
    assert expanded["error"][0] == pytest.approx(2 * 0.1 / 20**0.5, rel=0.1)


@pytest.mark.parametrize("angles", [90 * (T + 1), 180 * (T + 1), 180 * T, np.pi * (T + 1)])
def test_angles_that_were_not_declared(follow, angles):
    cosines = np.cos(angles if angles.max() < 7 else np.radians(angles))
    found = follow("coefficients", table(angles, 2 + cosines), r"(--angle \w+)", "--degree", 1)
    assert found["legendre"] == pytest.approx(LINE)


def test_angles_in_the_other_unit(follow):
    content, options = table(np.arccos(T), 2 + T), ("--degree", 1, "--angle", "degrees")
    found = follow("coefficients", content, r"(--angle radians)", *options)
    assert found["legendre"] == pytest.approx(LINE)


def test_half_of_the_range(call, follow):
    content = table(T[10:], 1 - 0.8 * (1.5 * T[10:] ** 2 - 0.5))
    assert re.findall(r"--\w+", call("coefficients", content, "--degree", 2)[0])[0] == "--even"
    for advice, then in (r"(--even)", None), (r"fit` with (\S+ -1,1)", "fit"):
        found = follow("coefficients", content, advice, "--degree", 2, then=then)
        assert found["legendre"] == pytest.approx([1, 0, -0.8])
    shorter = follow("coefficients", content, r"alone, pass (\S+ 0,1)", "--degree", 2)
    assert shorter["legendre"] == pytest.approx([1, -0.6, -0.2])


def test_latitudes(call):
    options = "--degree", 1, "--angle", "degrees", "--json"
    y = 2 + np.sin(T * np.pi / 2)
    assert re.search("--even.*latitude.*polar", call("coefficients", table(90 * T, y), *options)[0])
    assert call("coefficients", table(90 - 90 * T, y), *options)[1]["legendre"] == pytest.approx(
        LINE
    )


@pytest.mark.parametrize(
    ("command", "options"),
    [("coefficients", ["--angle", "degrees"]), ("fit", ["--domain", "-1,1"])],
)
def test_detectors_that_miss_both_ends(follow, command, options):
    file = CASES / "detectors.csv"
    found = follow(command, file, r"(--angle \w+)", "--degree", 2, *options, then="fit")
    assert found["legendre"] == pytest.approx([1, 0, 0.3], abs=1e-9)


def test_a_peak_that_centring_spoils(call):
    file = CASES / "forward_peak.csv"
    said, _ = call("fit", file, "--degree", 8, "--method", "trapezoid")
    assert "legendre-trap coefficients" in said and "scale_y" not in said
    _, found = call("coefficients", file, "--degree", 8, "--json")
    assert found["moments"] == pytest.approx(0.95 ** np.arange(9), abs=1e-3)


def test_dates_digits_and_criteria_of_fit(call, follow):
    dates = table([f"0{day}/02/2024" for day in range(1, 6)], [1, 2, 3, 4, 5.0])
    assert follow("fit", dates, r"(--dates dmy)", "--degree", 1)["powers"] == pytest.approx([1, 1])
    long = table([f"1000000000.000000{i}1" for i in range(5)], [1, 2, 3, 4, 5.0])
    assert follow("fit", long, r"(--digits 32)", "--degree", 1)["legendre"] == pytest.approx([3, 2])
    assert "subtract a constant" in call("coefficients", long, "--degree", 1)[0]
    few = table(range(2, 8), [2.1, 3.02, 3.98, 4.99, 6.01, 7.1])
    assert (
        follow("fit", few, r"(--criterion aicc)")["degree"]
        <= call("fit", few, "--json")[1]["degree"]
    )


def test_uneven_x_for_gregorys_rule(call):
    t = T + np.r_[0, np.random.default_rng(0).uniform(-0.004, 0.004, 19), 0]
    assert "'ols'" in call("fit", table(t, 2 + t), "--degree", 1, "--method", "gregory")[0]
    _, found = call("fit", table(t, 2 + t), "--degree", 1, "--method", "ols", "--json")
    assert found["legendre"] == pytest.approx(LINE)


@pytest.mark.parametrize("digits", [[], ["--digits", 30]])
def test_fit_takes_and_gives_angles(call, digits):
    content = table(np.degrees(np.arccos(T[3:-3])), 2 + T[3:-3] + 1e-9 * (-1) ** np.arange(15))
    options = "--angle", "degrees", "--at", 60, "--invert", 1.5, "--through", "90,2", "--json"
    _, found = call("fit", content, "--degree", 1, *options, *digits)
    assert found["legendre"] == pytest.approx(LINE) and found["domain"] == [-1, 1]
    (value,), (inverse,) = found["at"], found["invert"]
    assert (value["x"], value["y"], inverse["x"]) == pytest.approx((60, 2.5, 120))
    assert inverse["low"] < inverse["x"] < inverse["high"]


def test_fit_refuses_a_second_y(call):
    assert "one --y" in call("fit", table(T, T, T, names="t,a,b"), "--y", 2, "--y", 3)[0]
