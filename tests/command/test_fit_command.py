import json
import re
from decimal import Decimal
from functools import partial
from pathlib import Path

import numpy as np
import pytest
import statsmodels.api as sm
from scipy.optimize import curve_fit
from scipy.stats import chi2

CASES = Path(__file__).parents[1] / "files" / "cases"
LINE = "x,y,s\n0,1,1\n1,2,1\n2,2,1\n3,4,1\n4,6,2\n"
NIST = {"Norris": 1, "Pontius": 2, "Filip": 10} | {f"Wampler{i}": 5 for i in range(1, 6)}


@pytest.fixture
def fit(in_process):
    return partial(in_process, "fit")


def test_json_from_standard_input(fit):
    done = fit("-", "--degree", 1, "--json", input=LINE + "5,NA,1\n")
    result = json.loads(done.stdout)
    assert (result["method"], result["degree"], result["n"], result["dropped"]) == ("ols", 1, 5, 1)
    assert result["domain"] == [0, 4]
    assert result["powers"] == pytest.approx([0.6, 1.2])
    assert result["legendre"] == pytest.approx([3, 2.4])
    assert result["stderr"][1] ** 2 == pytest.approx(1.6 / 3 / 10)
    assert (result["rss"], result["r_squared"]) == pytest.approx((1.6, 0.9))
    assert "line 7" in done.stderr


def test_undefined_numbers_are_null(fit):
    result = json.loads(fit("-", "--degree", 1, "--json", input="0,1\n1,3\n").stdout)
    assert result["stderr"] == [None, None]


def test_sigma_weights_the_rows(fit):
    result = json.loads(fit("-", "--degree", 0, "--sigma", "s", "--json", input=LINE).stdout)
    assert result["powers"] == pytest.approx([10.5 / 4.25])


def test_the_summary_chooses_a_degree_and_compares_a_rule_with_least_squares(fit):
    rows = "".join(f"{x},{x**3 - x}\n" for x in np.linspace(-2, 2, 101))
    text = fit("-", "--method", "trapezoid", input="time,height\n" + rows).stdout
    for part in ("101 used, 0 dropped", "'height'", "Degree 3", "x^k", "Least squares has RSS"):
        assert part in text


def test_a_calibration_through_the_origin_is_read_both_ways(fit):
    options = "--through 0,0 --degree 1 --at 2 --at 3 --invert 4 --json"
    result = json.loads(fit("-", *options.split(), input=LINE).stdout)
    x, y = np.arange(5), np.array([1, 2, 2, 4, 6])
    peer = sm.OLS(y, x).fit()
    bands = peer.get_prediction([2, 3]).conf_int()
    assert result["powers"] == pytest.approx([0, *peer.params]) and result["dof"] == 4
    assert np.allclose([[at["low"], at["high"]] for at in result["at"]], bands)
    (found,) = result["invert"]
    edges = peer.get_prediction([found["low"], found["high"]]).conf_int(obs=True)
    assert [found["x"] * peer.params[0], edges[0, 1], edges[1, 0]] == pytest.approx([4, 4, 4])


def test_chosen_terms_with_known_errors(fit):
    options = "--terms 0,2 --sigma s --absolute-sigma --json"
    result = json.loads(fit("-", *options.split(), input=LINE).stdout)
    x, y, sigma = np.arange(5.0), [1, 2, 2, 4, 6], [1, 1, 1, 1, 2]
    (a, b), cov = curve_fit(lambda x, a, b: a + b * x**2, x, y, None, sigma, absolute_sigma=True)
    assert result["powers"] == pytest.approx([a, 0, b], rel=1e-6)
    assert result["stderr"][::2] == pytest.approx(np.sqrt(cov.diagonal()), rel=1e-6)
    assert result["p_value"] == pytest.approx(chi2.sf(result["rss"], 3))


def test_a_reading_that_the_curve_never_reaches_is_reported(fit):
    done = fit("-", "--degree", 1, "--invert", 99, "--invert", 3, input=LINE)
    assert done.returncode and "--invert 99" in done.stderr and "y = 3: x = 2" in done.stdout


def test_a_wider_domain_lets_a_low_reading_be_inverted(fit):
    rows, options = "2,4.1\n3,5.9\n4,8\n", ["--through", "0,0", "--degree", 1, "--invert", 1]
    assert "wider domain" in fit("-", *options, input=rows).stderr
    result = json.loads(fit("-", *options, "--domain", "0,4", "--json", input=rows).stdout)
    assert result["invert"][0]["x"] == pytest.approx(29 / 57.9)


def test_dates_are_typed_and_printed_as_dates(fit):
    rows = "day,y\n2024-01-01,0\n2024-01-03,2.1\n2024-01-05,3.9\n2024-01-07,6\n"
    text = fit("-", "--degree", 1, "--at", "2024-01-04", "--invert", 3, input=rows).stdout
    assert "At x = 2024-01-04: y = 3," in text and "y = 3: x = 2024-01-04," in text


def test_a_clock_is_typed_as_a_clock_even_past_midnight(fit):
    rows = "time,y\n22:00,1\n23:00,2\n00:00,3\n01:00,4\n02:00,5\n"
    done = fit(
        "-", "--degree", 1, "--at", "22:30", "--at", "1:30", "--at", "3:00", "--json", input=rows
    )
    assert [at["y"] for at in json.loads(done.stdout)["at"]] == pytest.approx([1.5, 4.5, 6])
    assert done.stderr.count("outside the data") == 1


def test_a_lower_choice_by_aicc_is_mentioned(fit):
    rows = "".join(f"{x},{y}\n" for x, y in enumerate([0.2, 0.9, 1.9, 2.9, 4.1, 5.0, 6.3]))
    usual, cautious = fit("-", input=rows), fit("-", "--criterion", "aicc", input=rows)
    assert "AICc, which allows for few rows, would choose degree 1" in usual.stderr
    assert "Degree 1" in cautious.stdout and "AICc" not in cautious.stderr


def test_names_stay_text_in_a_plot(fit, tmp_path):
    (tmp_path / "odd.csv").write_text(LINE.replace("x,y", r"$\frac$ <b>,=cost $ per $"))
    assert fit("odd.csv", "--plot", "odd.svg").returncode == 0
    picture = (tmp_path / "odd.svg").read_text()
    assert "=cost $ per $" in picture
    assert "<b>" not in picture


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (None, [], "No such file"),
        (b"", [], "empty"),
        (bytes(range(256)) * 9, [], "binary"),
        (b"x,y\n", [], "no table"),
        (LINE.encode(), ["--sigma", "z"], "no column 'z'"),
        (LINE.encode(), ["--degree", 9], "highest possible degree is 4"),
        (LINE.encode(), ["--sigma", 3, "--method", "gregory"], "cannot honour sigma"),
        (LINE.encode(), ["--through", "0"], "needs X,Y"),
        (LINE.encode(), ["--through", "0,1", "--terms", "1,2"], "through"),
        (LINE.encode(), ["--through", "0,0", "--method", "trapezoid"], "cannot honour through"),
        (LINE.encode(), ["--absolute-sigma"], "needs --sigma"),
        (LINE.encode(), ["--method", "simpson"], "method must be one of"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_gets_one_line(fit, tmp_path, content, options, cause):
    if content is not None:
        (tmp_path / "data.csv").write_bytes(content)
    done = fit("data.csv", "--x", 1, "--y", 2, *options)
    assert done.returncode and not done.stdout
    assert cause in done.stderr and done.stderr.count("\n") == 1


@pytest.mark.parametrize("name", NIST)
def test_nist_to_14_digits(fit, reference, name):
    file = reference / "nist" / f"{name}.dat"
    done = fit(file, "--x", 2, "--y", 1, "--degree", NIST[name], "--digits", 32, "--json")
    result = json.loads(done.stdout, parse_float=Decimal)
    certified = re.findall(r"^\s+B\d+\s+(\S+)\s+(\S+)", file.read_text(), re.MULTILINE)
    ours = zip(result["powers"], result["stderr"], strict=True)
    for pair, truths in zip(ours, certified, strict=True):
        for value, truth in zip(pair, map(Decimal, truths), strict=True):
            assert abs(value - truth) <= Decimal("1e-14") * (abs(truth) or 1)


@pytest.mark.parametrize(
    ("name", "options", "rows", "rss"),
    [
        ("co2_mm_mlo.txt", "--x 3 --y 4 --degree 2 --missing -99.99", 712, 3473.4651),
        ("gistemp.csv", "--x Year --y J-D --degree 3", 137, 1.830144),
        ("LOADCELL.DAT", "--degree 2", 33, 4.2503752e-08),
        ("OO_comma.txt", "--degree 5", 2048, 26107786),
    ],
)
def test_files_as_their_makers_wrote_them(fit, reference, name, options, rows, rss):
    result = json.loads(fit(reference / "files" / name, *options.split(), "--json").stdout)
    assert (result["n"], result["rss"]) == (rows, pytest.approx(rss, rel=1e-6, abs=0))


@pytest.mark.parametrize("option", [["--at", "1"], ["--invert", "2.7"], ["--plot", "fit.png"]])
def test_a_band_that_misses_least_squares_is_reported(fit, option):
    rows = "".join(f"{x},{np.exp(x)}\n" for x in np.linspace(0, 1, 30))
    done = fit("-", "--degree", 4, "--method", "trapezoid", *option, input=rows)
    assert re.search("(?m)^warning: .*misses the least-squares curve", done.stderr)


def test_the_plot_does_not_replace_the_data(fit, command, tmp_path):
    (tmp_path / "d.png").write_text(LINE)
    (tmp_path / "link.png").symlink_to("d.png")
    with (tmp_path / "d.png").open() as stream:  # only a real process has a file as its input
        piped = command("fit", "-", "--plot", "d.png", cwd=tmp_path, stdin=stream)
    for done in (fit("d.png", "--plot", "link.png"), piped):
        assert done.returncode == 1 and not done.stdout
        assert "holds the data" in done.stderr and done.stderr.count("\n") == 1
    assert (tmp_path / "d.png").read_text() == LINE


def test_the_summary_gives_the_unit_of_a_clock(fit):
    done = fit(CASES / "time_only_3col.csv", "--degree", 2)
    assert "x is days since 1970-01-01T12:30:01" in done.stdout


@pytest.mark.parametrize(
    "options",
    [
        "",
        "--at 25000 --at 20000 --plot swing.png",
        "--digits 30",
        "--degree 5 --at 25000",
        "--degree 5 --invert 14.6",
        "--degree 5 --plot swing.png",
        "--degree 5 --method forsythe --domain 0,40000 --at 25000",
    ],
)
def test_a_swing_is_reported_once(fit, options):
    done = fit(CASES / "doubling_x.csv", *options.split())
    assert "Degree 5" in done.stdout
    assert done.stderr.count("gap from about x = 16384 to 32768") == 1


@pytest.mark.parametrize("options", ["--degree 5", "--degree 5 --at 100", "--degree 3 --at 25000"])
def test_no_swing_is_reported_where_none_was_met(fit, options):
    assert not fit(CASES / "doubling_x.csv", *options.split()).stderr


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("co2_mm_mlo.txt", "--x 3 --y 4 --missing -99.99"),
        ("gistemp.csv", "--x Year --y J-D"),
        ("LOADCELL.DAT", ""),
        ("OO_comma.txt", ""),
        *((f"../nist/{name}.dat", "--x 2 --y 1") for name in (*NIST, "NoInt1")),
    ],
)
def test_real_data_draw_no_false_alarm(fit, reference, name, options):
    done = fit(reference / "files" / name, *options.split())
    assert not done.returncode and "swing" not in done.stderr and "sorted" not in done.stderr


def test_the_advice_on_markers_gives_the_line_through_the_samples(fit):
    file = CASES / "markers_in_x.txt"
    warning = fit(file, "--degree", 1).stderr
    assert "lines 32 and 63" in warning
    done = fit(file, "--degree", 1, "--json", *warning.partition(" pass ")[2].split())
    x, y = np.delete(np.loadtxt(file), [0, 31, 62], axis=0).T
    assert json.loads(done.stdout)["powers"] == pytest.approx(np.polyfit(x, y, 1)[::-1])
    assert "warning" not in done.stderr


@pytest.mark.parametrize("unit", ["C", ""])
@pytest.mark.parametrize("separator", [",", ";"])
def test_the_advice_on_two_separators_reads_the_log(fit, unit, separator):
    log = (CASES / "logger_two_separators.txt").read_text()
    log = log.replace("C", unit).replace(",", separator)
    refusal = fit("-", "--degree", 1, input=log)
    assert refusal.returncode
    done = fit(
        "-", "--degree", 1, "--json", *refusal.stderr.partition(" pass ")[2].split(), input=log
    )
    assert json.loads(done.stdout)["powers"] == pytest.approx([20.25, 86400 / 2])


def test_a_marker_with_a_decimal_comma_drops_only_itself(fit):
    options = "--degree 1 --decimal comma --missing 9,999"
    done = fit(CASES / "missing_with_comma.csv", *options.split())
    assert "Rows: 5 used" in done.stdout and "dropped line 3: 'y' is missing" in done.stderr


def test_a_counter_is_passed_over_and_can_still_be_chosen(fit):
    done = fit(CASES / "counter_with_decimals.csv", "--degree", 1)
    assert "x = column 2 'time', y = column 3 'force'" in done.stdout
    assert "not used: column 1 'S/No'" in done.stderr and "--x and --y" in done.stderr
    done = fit(CASES / "counter_with_decimals.csv", "--degree", 1, "--x", 1, "--y", 3)
    assert "x = column 1 'S/No', y = column 3 'force'" in done.stdout and not done.stderr


def test_gaps_are_grouped_and_typing_errors_are_not(fit):
    done = fit("-", "--degree", 1, input="t,v\n0,1\n1,\n2,1O\n3,NA\n4,2\n5,3\n")
    assert done.stderr.splitlines() == [
        "warning: dropped line 4, '2,1O': 'v' is not a number",
        "dropped lines 3, 5: 'v' is missing",
    ]


@pytest.mark.parametrize(
    ("method", "degree", "window", "enough", "words"),
    [
        ("trapezoid", 4, 1, True, "simple estimator is enough"),
        ("trapezoid-orthonormal", 20, 1, False, "orthonormal estimator is not shown"),
        ("trapezoid", 4, 5, None, "does not apply"),
        ("ols", 4, 1, None, ""),
    ],
)
@pytest.mark.parametrize("options", [(), ("--digits", 20)])
def test_a_sum_gets_one_verdict(fit, method, degree, window, enough, words, options):
    noise = np.random.default_rng(0).normal(0, 0.05, 200)
    y = np.exp(np.arange(200) / 100) + np.convolve(noise, np.ones(window), "same")
    days = np.datetime64("2024-01-01") + np.arange(200)
    table = "day,y\n" + "".join(f"{day},{value:.4f}\n" for day, value in zip(days, y, strict=True))
    arguments = "-", "--method", method, "--degree", degree, *options
    text = fit(*arguments, input=table).stdout
    assert words in text and text.count("estimator is") == bool(words)
    assert json.loads(fit(*arguments, "--json", input=table).stdout)["enough"] is enough


def test_the_json_ends_with_the_errors_of_the_legendre_coefficients(fit):
    result = json.loads(fit("-", "--degree", 1, "--json", input=LINE).stdout)
    expected = sm.OLS([1, 2, 2, 4, 6], sm.add_constant(np.linspace(-1, 1, 5))).fit().bse
    assert list(result)[-1] == "legendre_stderr"
    assert result["legendre_stderr"] == pytest.approx(expected)


def test_the_verdict_sees_a_signal_that_doubles_would_lose(fit):
    signal = 1000 * np.linspace(0, 1, 200) + np.random.default_rng(0).normal(0, 1, 200)
    table = "".join(f"{i},{10**21 + round(y)}\n" for i, y in enumerate(signal))
    options = "--degree", 15, "--method", "trapezoid", "--digits", 40, "--json"
    assert json.loads(fit("-", *options, input=table).stdout)["enough"] is False
