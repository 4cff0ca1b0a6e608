"""Each solution runs, and each check tells the solution from a mistake and from no answer."""

import re

import nbformat
import numpy as np
import pytest

import legendre_trap as lt
from legendre_trap._locations import NOTEBOOKS
from legendre_trap.lab import exercises, paper
from legendre_trap.lab.datafile import EXAMPLE, read_data


def find_exercises():
    for path in sorted(NOTEBOOKS.glob("*.ipynb")):
        cells = nbformat.read(path, 4).cells
        for place, cell in enumerate(cells):
            if title := re.match(r"### Exercise (\d+\.\d)", cell.source):
                yield title[1], cells[place : place + 3]


EXERCISES = dict(find_exercises())
COMPUTING = [name for name, (_, answer, _) in EXERCISES.items() if answer.cell_type == "code"]
# What a student might get wrong, as code to run after the solution.
MISTAKES = {
    "1.1": "first_hopeless_degree = lambda x, right=first_hopeless_degree: right(x) + 1",
    "1.4": "error = lambda method, count, right=error: right('trapezoid-orthonormal', count)",
    "2.1": "best = 45",
    "2.2": "needed = 5000",
    "2.4": "total = np.sum(u**2)",
    "2.5": "second_row = lambda x, y, y_hat: sum((y - x) ** 2)",
    "3.1": "s = [0, 0, 1]",
    "3.2": "curve = np.polynomial.polynomial.polyval(paper.samples()[0], printed)",
    "3.3": "change_in_s = change_in_power",
    "3.4": "first_warning = 30",
    "4.1": "digits_for_normal_equations = digits_for_ols",
    "4.2": "rss_from_strings = rss_from_floats",
    "4.3": "measured = 0.0194",
    "5.1": "weights = [0.5, 1, 0.5]",
    "5.2": "highest = list(range(7))",
    "5.3": "formula = 'cos(pi*x)'",
    "5.4": "within = 30",
    "6.1": "multiplications = lambda n, L, J: n * L * J",
    "6.2": "nodes = [-5 / 3**0.5, 5 / 3**0.5]",
    "6.3": "constant = averaged.legendre[0]",
    "7.1": "if_correlated = if_independent",
    "7.3": "rss = lt.fit(record.x, record.y, 3).rss",
    "8.1": "samples = 1920",
    "8.2": "factor = lt.fit(t, y, 30, method).rss / lt.fit(t, rest, 30, method).rss",
    "8.3": "omega = 1",
    "8.4": "q_2 = np.array([1, -0.5, 1]) / 1.5",
    "8.5": "overshoot = 35 / 36",
    "8.6": "for_simple = for_orthonormal",
    "10.1": "by_lines = 2 / 3",
    "10.2": "samples = 2001",
    "10.3": "formula = 'abs(x)'",
}


def solution_of(name):
    (code,) = re.findall(r"```python\n(.*?)```", EXERCISES[name][2].source, re.DOTALL)
    assert "assert " in code
    return code


@pytest.mark.parametrize("name", EXERCISES)
def test_an_exercise_has_a_hint_a_place_to_answer_and_a_solution(name):
    question, answer, solution = EXERCISES[name]
    assert "<summary>Hint</summary>" in question.source
    assert "exercise" in answer.metadata.tags and "solution" in solution.metadata.tags


@pytest.mark.parametrize("name", sorted(EXERCISES.keys() - COMPUTING))
def test_a_proof_is_confirmed_by_its_code(name):
    exec(solution_of(name), {})


@pytest.mark.parametrize("name", COMPUTING)
def test_a_check(name, monkeypatch):
    said, starter = [], EXERCISES[name][1].source
    monkeypatch.setattr(exercises, "say", said.append)
    names = {"check_answer": exercises.check_answer, "np": np, "lt": lt, "paper": paper}
    names |= {"read_data": read_data, "EXAMPLE": EXAMPLE}
    check = starter.splitlines()[-1]
    for code in (starter, solution_of(name), check, MISTAKES[name], check):
        exec(code, names)
    assert [verdict[0] for verdict in said] == ["○", "✓", "✗"], said
    assert "Trying your answer" not in said[-1]


@pytest.fixture
def verdict(monkeypatch):
    def check(*arguments):
        said = []
        monkeypatch.setattr(exercises, "say", said.append)
        exercises.check_answer(*arguments)
        return said[0]

    return check


@pytest.mark.parametrize(
    ("name", "answer", "result"),
    [
        ("1.1", "first_hopeless_degree", "degree 23 on"),
        ("1.4", "error", "from 9.79e-06 to 2.45e-06"),
    ],
)
def test_a_function_that_is_right_has_its_result_shown(verdict, name, answer, result):
    exec(solution_of(name), names := {})
    assert result in verdict(name, names[answer])


@pytest.mark.parametrize("name", COMPUTING)
@pytest.mark.parametrize("nan", [np.nan, [np.nan] * 2, np.full(2, np.nan), lambda *_: np.nan])
def test_no_check_accepts_nan(verdict, name, nan):
    count = EXERCISES[name][1].source.splitlines()[-1].count(",")
    assert verdict(name, *[nan] * count).startswith("✗")


def seasonal_rss(unit, start):
    record = read_data(EXAMPLE)
    days = (record.x - record.x[0]) / np.timedelta64(1, "D")
    angle = 2 * np.pi * days / 365.25
    design = np.c_[np.vander(start + days / unit, 4), np.sin(angle), np.cos(angle)]
    return np.sum((design @ np.linalg.lstsq(design, record.y)[0] - record.y) ** 2)


def change_in_x_to_the_10():
    low, high = (lt.fit(*paper.samples(), m).powers[10] for m in (29, 30))
    return abs(low / high - 1)


def chord_factor(centre_first, centre_second):
    t, method = np.linspace(-1, 1, 629), "trapezoid-orthonormal"
    y = np.exp(2 * t)
    first = lt.fit(t, y, 30, method, scale_y=centre_first)
    second = lt.fit(t, y - np.linspace(y[0], y[-1], 629), 30, method, scale_y=centre_second)
    return first.rss / second.rss


def error_as_an_array(method, count):
    t = np.linspace(-1, 1, count)
    return lt.fit(t, np.exp(t), 0, method, scale_y=False).legendre - np.sinh(1)


@pytest.mark.parametrize(
    "answers", [["1.4", error_as_an_array], ["2.1", np.array([28])], ["8.1", [1963]]]
)
def test_an_array_of_one_number_counts_as_that_number(verdict, answers):
    assert verdict(*answers).startswith("✓")


@pytest.mark.parametrize(
    "pulse", ["10*(sign(x-0.04)-sign(x-0.06))", "1e4*(sign(x-0.0403)-sign(x-0.0406))"]
)
def test_a_pulse_between_the_samples_deceives_the_error_estimate(verdict, pulse):
    assert verdict("10.3", pulse).startswith("✓")


def test_a_check_says_when_its_own_integral_is_in_doubt(verdict):
    assert "has not converged" in verdict("10.3", "sin(10*pi*x)^2 / (x - 0.05)^2")


@pytest.mark.parametrize(
    ("answers", "ending"),
    [
        (["7.3", seasonal_rss(1, 0)], "look dependent to `lstsq`."),
        (["7.3", seasonal_rss(365.25, 1958.24)], "look dependent to `lstsq`."),
        (["7.3", np.array([])], "look dependent to `lstsq`."),
        (["7.3", 1], "not the model's RSS."),
        (["7.1", 95, 48], "not percentages."),
        (["3.3", 0, 100 * change_in_x_to_the_10()], "not a percentage."),
        (["3.3", 0, 1e6], "coefficient of x¹⁰."),
        (["5.3", np.cos], 'such as "x^2".'),
        (["1.4", lambda method, count: 0.5], "on 201 points."),
        (["1.4", 0.5], "should be a function."),
        (["8.1", 1962], "which is over 1%."),
        (["8.1", 1962.7], "a whole number from 3 to 100000."),
        (["8.1", 1964], "so fewer would do."),
        (["8.1", 3000], "so fewer would do."),
        (["8.2", chord_factor(True, True)], "that moves its ends."),
        (["8.2", chord_factor(False, False)], "is for the second."),
        (["8.2", 1 / chord_factor(True, False)], "by the second."),
        (["8.2", 5], "not the factor."),
    ],
)
def test_a_hint_is_given_only_for_its_own_mistake(verdict, answers, ending):
    assert verdict(*answers).endswith(ending)


# The nearest wrong answer, as code to run after the solution.
NEAR_MISSES = {
    "2.1": "best += 1",
    "2.2": "needed = 2900",
    "2.4": "total = 629 * u.var(ddof=1)",
    "3.1": "s = [0.666, 0, 1]",
    "3.3": "change_in_power *= 1.008",
    "3.4": "first_warning += 1",
    "4.1": "digits_for_ols += 1",
    "4.2": "rss_from_floats *= 1.06",
    "4.3": "measured *= 1.008",
    "5.1": "weights = [0.333, 1.334, 0.333]",
    "5.4": "within += 1",
    "6.2": "nodes = [-3.163, 3.163]",
    "6.3": "constant = t[0].var(ddof=1)",
    "7.3": "rss *= 1.0008",
    "8.1": "samples = 2000",
    "8.2": "factor *= 1.008",
    "8.4": "q_2 = [0.41, -0.82, 0.41]",
    "8.5": "overshoot = 0.9561",
    "8.6": "for_simple *= 1.008",
    "10.1": "by_lines = 0.626",
    "10.2": "samples = 64",
}


@pytest.mark.parametrize("name", NEAR_MISSES)
def test_a_check_is_as_strict_as_its_question(verdict, name):
    exec(f"{solution_of(name)}\n{NEAR_MISSES[name]}", names := {"check_answer": verdict})
    assert eval(EXERCISES[name][1].source.splitlines()[-1], names).startswith("✗")
