"""The handout as it is used: answered in the symbols of the text, and run again and again."""

import ast
import builtins
import re
import warnings

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pytest

from legendre_trap._command.handout import write_handout
from legendre_trap._locations import NOTEBOOKS, notebook_names
from legendre_trap._parameters.advice import in_a_notebooks_words
from legendre_trap.lab import display, exercises, experiment

# Each is written as its hint says, and takes the place of the starter's lines with `...`.
ANSWERS = {
    "1.1": """
def first_hopeless_degree(points):
    return next(m for m in range(99) if np.linalg.cond(np.vander(points, m + 1)) ** 2 > 1e16)""",
    "1.4": """
def error(method, count):
    t = np.linspace(-1, 1, count)
    return lt.fit(t, np.exp(t), 0, method, scale_y=False).legendre - np.sinh(1)""",
    "2.1": "best = min(range(1, 46), key=lambda m: lt.fit(x, y, m, methods['orthonormal']).rss)",
    "2.2": """
for n in range(1000, 9000, 500):
    x, y = paper.samples(n=n)
    if lt.fit(x, y, 30, "trapezoid").rss / lt.fit(x, y, 30).rss < 1.1:
        break
needed = n""",
    "2.4": """
max, min = y.max(), y.min()
u = (2 * y - max - min) / (max - min)
total = sum = round(((u - u.mean()) ** 2).sum(), 1)""",
    "2.5": "second_row = lambda x, y, y_hat: np.sum((y_hat - x) ** 2)",
    "3.1": "s = [0.667, 0, 1]",
    "3.2": """
t, p = x / np.pi, forsythe(y, 30)[1]
s = printed * np.pi ** np.arange(31)
curve = s @ p""",
    "3.3": """
low, high = (lt.fit(x, y, m, "forsythe") for m in (29, 30))
change_in_s, change_in_power = 0, float(f"{low.powers[10] / high.powers[10] - 1:.3g}")""",
    "3.4": "first_warning = m = 12",
    "4.1": "digits_for_ols, digits_for_normal_equations = digits = 10, 30",
    "4.2": """
rss_from_floats = lt.fit([1, 2, 3], [0.1, 0.2, 0.3], 1, digits=40).rss
rss_from_strings = lt.fit([1, 2, 3], ["0.1", "0.2", "0.3"], 1, digits=40).rss""",
    "4.3": "measured = max = abs(polyval(x, printed) - y).max()",
    "5.1": "weights = w = [0.333, 1.333, 0.333]",
    "5.2": "highest = list = [1, 1, 3, 3, 5, 5, 7]",
    "5.3": "formula = v = 'exp(-35*x^2)'",
    "5.4": """
taylor = Formula(paper.FUNCTION).taylor(30)
within = sum(taylor_errors(taylor, x, y + tiny_noise, 50) < 0.01)""",
    "6.1": "multiplications = lambda n, L, J: n * J",
    "6.2": "nodes, weights = [-3.162, 3.162], [5.5, 5.5]",
    "6.3": """
t = np.linspace(-1, 1, 4000).reshape(40, 100)
x, y = t.mean(axis=1), (t**2).mean(axis=1)
constant = lt.fit(x, y, 2).powers[0]""",
    "7.1": """
x, noise = np.linspace(-1, 1, 200), np.random.default_rng(1).normal(size=(400, 209))
sums = np.array([np.convolve(row, np.ones(10), "valid") for row in noise])
bands = (lt.fit(x, (x**2 + y).T, 2).band(0) for y in (noise[:, :200], sums))
if_independent, if_correlated = (np.mean((low < 0) & (0 < high)) for low, high in bands)""",
    "7.3": """
years = x = days / 365.25
X = np.c_[np.vander(years, 4), np.sin(2 * np.pi * years), np.cos(2 * np.pi * years)]
y = record.y
rss = np.linalg.lstsq(X, y)[1]""",
    "8.1": "z = 0.24**0.5\nn = 1 + 31**2 / z\nsamples = np.ceil(n)",
    "8.2": """
t = np.linspace(-1, 1, 629)
y = np.exp(2 * t)
v, method = y - np.linspace(y[0], y[-1], 629), "trapezoid-orthonormal"
factor = lt.fit(t, y, 30, method).rss / lt.fit(t, v, 30, method, scale_y=False).rss""",
    "8.3": """
Q, w = on_grid(629, 50)
G = (Q.T * w) @ Q
min, *_, max = np.linalg.eigvalsh(G)
omega = 2 / (min + max)""",
    "8.4": "n, q_2 = 3, [0.408, -0.816, 0.408]",
    "8.5": "overshoot = A = 0.9560",
    "8.6": """
y, h, B = np.sin(5 * np.pi * np.linspace(-1, 1, 629)), 2 / 628, []
for name in ("simple", "orthonormal"):
    Q, W = the_sum(629, 30, name)
    B.append(h * np.sum(((y - Q @ W @ y) @ Q) ** 2))
for_simple, for_orthonormal = B""",
    "10.1": "by_trapezoid, by_lines = t, y = 2.5, 0.625",
    "10.2": "samples = n = 1 + np.ceil(2 / 0.001**0.5)",
    "10.3": "formula = '1 - cos(20*pi*x)'",
}
OTHER = {"function": "1/(1+25*x^2)", "start": -1, "stop": 1, "n": 41, "degree": 6, "noise": 0.01}
WITH_EXERCISES = [name for name in notebook_names() if name[:2] != "09"]


def tags(cell):
    return cell.metadata.get("tags", ())


def answered(source):
    name = re.search(r'check_answer\("(.*?)"', source)[1]
    starter, check = source.rsplit("\n", 1)
    return "\n".join([starter, ANSWERS[name], check])


@pytest.fixture(scope="module")
def handout(tmp_path_factory):
    write_handout(folder := tmp_path_factory.mktemp("student"), explain=True)
    return folder


@pytest.fixture
def kernel(monkeypatch, capsys, short_races):
    """Run a cell in one lasting namespace. Return the tables and the words that it shows."""
    variables, shown = {}, []

    def run_cell(cell, parameters):
        shown.clear()
        exec(answered(cell.source) if "exercise" in tags(cell) else cell.source, variables)
        variables.update(parameters if "parameters" in tags(cell) else {})
        return [*shown, capsys.readouterr().out]

    for module in (display, experiment):
        monkeypatch.setattr(module, "display", lambda bundle, **_: shown.append(bundle))
    monkeypatch.setattr(plt.Figure, "savefig", lambda *_, **__: None)
    with plt.rc_context(), warnings.catch_warnings(action="ignore"):
        yield run_cell


@pytest.mark.parametrize(
    ("name", "is_other"), [*((name, True) for name in WITH_EXERCISES), ("07_your_own_data", False)]
)
def test_every_answer_ticks_and_changes_nothing_of_ours(handout, kernel, tmp_path, name, is_other):
    """Other parameters are quicker than the defaults, and skip no cell of a student's copy."""
    parameters = OTHER | {"largest": 10_000, "out_dir": str(tmp_path)}
    if name.startswith("06"):  # its slowest peer works in many digits
        parameters |= {"digits": None}
    if name.startswith("07"):
        np.savetxt(tmp_path / "mine.txt", np.c_[range(30), np.cos(range(30))])
        parameters = {"file": str(tmp_path / "mine.txt")} if is_other else {}
    cells = nbformat.read(handout / f"{name}.ipynb", 4).cells
    cells = [cell for cell in cells if cell.cell_type == "code"]
    first = [kernel(cell, parameters) for cell in cells]
    for cell, before in zip(cells, first, strict=True):
        if "exercise" in tags(cell):
            assert before[0]["text/plain"].startswith("✓"), before
        elif "nbval-ignore-output" in tags(cell):  # it must still run, but its times differ
            kernel(cell, parameters)
        else:
            assert [kernel(cell, parameters) for _ in range(2)] == [before] * 2, cell.source


def test_the_exercises_come_last_and_each_builtin_is_restored():
    for name in WITH_EXERCISES:
        cells = [c for c in nbformat.read(NOTEBOOKS / f"{name}.ipynb", 4).cells if "outputs" in c]
        is_exercise = ["exercise" in tags(cell) for cell in cells]
        assert is_exercise == sorted(is_exercise)
        tree = ast.parse("\n".join(cell.source for cell in cells))
        used = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
        left = dict.fromkeys(filter(str.islower, used & vars(builtins).keys()))
        exercises.restore_builtins(left)
        assert not left


@pytest.mark.parametrize("name", WITH_EXERCISES)
def test_a_passage_about_the_example_says_so(name):
    heading = ""
    for cell in nbformat.read(NOTEBOOKS / f"{name}.ipynb", 4).cells:
        if cell.cell_type == "markdown":
            if "example-only" in tags(cell):
                assert re.search("paper's example|Mauna Loa|[Ee]xercise", heading + cell.source)
            titles = [
                title for title in re.findall("(?m)^#.*", cell.source) if "answer" not in title
            ]
            heading = [heading, *titles][-1]


def test_a_new_place_is_read_off_without_running_all_cells(kernel):
    cells = nbformat.read(NOTEBOOKS / "07_your_own_data.ipynb", 4).cells
    cells = [cell for cell in cells if cell.cell_type == "code" and "exercise" not in tags(cell)]
    for cell in cells:
        kernel(cell, {})
    reading = next(place for place, cell in enumerate(cells) if "run.places" in cell.source)
    for cell in (cells[0], *cells[reading : reading + 2]):
        shown = kernel(cell, {"at": "1975-03-01"})
    assert "1975-03-01" in shown[0]["text/html"] and "95%" in shown[0]["text/html"]


@pytest.mark.parametrize("at", ["2.5 4", "2.5, 4", np.array([2.5, 4])])
def test_a_new_place_is_read_off_the_students_own_curve(kernel, tmp_path, at):
    x = np.arange(9.0)
    np.savetxt(tmp_path / "mine.txt", np.c_[x, x**2 + np.cos(9 * x)])
    own = {"file": str(tmp_path / "mine.txt"), "degree": 2}
    cells = nbformat.read(NOTEBOOKS / "07_your_own_data.ipynb", 4).cells
    cells = [cell for cell in cells if cell.cell_type == "code" and "exercise" not in tags(cell)]
    answer = "fit, data, low, high, sigmas, zip = lt.fit([0, 1], [5, 9], 1), 0, 0, 0, 0, 0"
    for cell in [*cells, nbformat.v4.new_code_cell(answer)]:
        kernel(cell, own)
    reading = next(place for place, cell in enumerate(cells) if "run.places" in cell.source)
    for cell in (cells[0], *cells[reading : reading + 2]):
        shown = kernel(cell, own | {"at": at})
    for value in np.polyval(np.polyfit(x, x**2 + np.cos(9 * x), 2), [2.5, 4]):
        assert f"{value:#.6g}" in shown[0]["text/html"]


@pytest.mark.parametrize("power", [1, 2])
def test_no_inversion_fails_unless_it_was_asked_for(kernel, tmp_path, power):
    x = np.arange(-3.0, 6)
    np.savetxt(tmp_path / "mine.txt", np.c_[x, x**power / 3 + np.cos(9 * x) / 70])
    own = {"file": str(tmp_path / "mine.txt"), "degree": power, "at": "-3 9"}
    for cell in nbformat.read(NOTEBOOKS / "07_your_own_data.ipynb", 4).cells:
        shown = str(kernel(cell, own)) if cell.cell_type == "code" else ""
        if "cannot be inverted" in cell.source:
            break
    assert "cannot be inverted" not in shown and ("means x = **1**" in shown) == (power == 1)


def test_the_check_of_notebook_8_and_its_trial_run_when_pasted(capsys):
    cells = nbformat.read(NOTEBOOKS / "08_when_a_sum_is_enough.ipynb", 4).cells
    check, trial, *_ = (cell.source for cell in cells if "passes_check(" in cell.source)
    exec(f"{check}\n{trial}", {})
    assert capsys.readouterr().out == "4 True True\n15 False False\n"


@pytest.mark.parametrize(
    ("advice", "parameters"),
    [
        ("pass --x 2 --y 3", 'set x = "2", y = "3"'),
        ("it's '--x 1'; --x and --y choose", "it's '--x 1'; x and y choose"),
        ("or pass --missing -99.9 --missing 999", 'or set missing = "-99.9 999"'),
        ("with --lines 1-5 or --lines 6-", 'with lines = "1-5" or lines = "6-"'),
    ],
)
def test_advice_names_the_notebooks_parameters(advice, parameters):
    assert in_a_notebooks_words(advice) == parameters
