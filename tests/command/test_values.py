"""A parameter means what was typed, or arrives as text with a warning."""

import math

import pytest

from legendre_trap._command.run.jobs import Job
from legendre_trap._command.run.source import Source
from legendre_trap._command.run.values import as_cell, read, remark_on, split
from legendre_trap._parameters.checks import words
from legendre_trap._parameters.declared import Computed, assignments


@pytest.mark.parametrize(
    ("default", "meanings"),
    [
        (True, {"true": True, "FALSE": False, "no": False, "On": True, "0": 0, "None": None}),
        (3, {"4": 4, "2.5": 2.5, "1e3": 1000.0, "-inf": -math.inf, "null": None, "auto": "auto"}),
        ("a", {text: text for text in ("true", "007", "None", "[1, 2]", " 1e3", "'\"\\\né")}),
        (
            [1],
            {"[1, 2]": [1, 2], "(1, 2)": [1, 2], "[]": [], "3": 3, "[1e-3, nan]": [1e-3, math.nan]},
        ),
        ([1], {"[[1], (2, 3)]": [[1], (2, 3)], "[true, null]": [True, None], "[010]": [10]}),
        (["a"], {"[no, 1:30, '7']": ["no", "1:30", "7"], "['a,b']": ["a,b"]}),
        ([True], {"[yes, no]": [True, False]}),
        ((4, 3), {"[5, 2]": (5, 2), "(5,)": (5,)}),
        ({"a": 1}, {"{a: 2, b: x}": {"a": 2, "b": "x"}, "{1: (2,)}": {1: (2,)}}),
        (None, {"7": 7, "false": False, "[1]": [1], "no": "no", "none": "none", "~": "~"}),
        (Computed("f()"), {text: text for text in ("[a-z]", "1,2", "(1)", "'a'", "", "a: b")}),
    ],
)
def test_a_value_takes_its_defaults_type_and_survives_its_cell(default, meanings):
    for text, meant in meanings.items():
        value, variables = read(text, default), {}
        exec(cell := as_cell({"p": value}), variables)
        assert repr(value) == repr(meant) == repr(variables["p"]) == repr(assignments(cell)["p"])


@pytest.mark.parametrize(
    ("default", "texts"),
    [
        (True, ["row", "", "[1]"]),
        (3, ["1,5", "1/3", "5min", "", "2*pi"]),
        ([1], ["abc", "1,2", "[1, 2", "[1 2]", "{a: 1}", "__import__('os')"]),
        ([], ["[1 2 3]", "all"]),
        ({"a": 1}, ["[1]", "{[1]: 2}", "{a:1}"]),
        ({1}, ["[[1]]"]),
    ],
)
def test_what_is_not_of_its_defaults_type_arrives_as_text_with_a_warning(default, texts):
    for text in texts:
        assert read(text, default) == text
        assert remark_on("p", text, default).startswith("warning: p is")


@pytest.mark.parametrize("default", [None, Computed("f()"), 3])
def test_a_value_that_papermill_would_leave_as_text_is_pointed_out(default):
    for text in ("true", "null", '{"a": 1}'):
        assert "for text" in remark_on("p", text, default)
    assert not any(remark_on("p", text, default) for text in ("True", "None", "4", "1e3"))


def test_a_sweep_is_cut_only_outside_brackets():
    assert split("[1, 2],{a: (1, 2)},3") == ["[1, 2]", "{a: (1, 2)}", "3"]
    assert split("a(,b") == ["a(", "b"]


def test_our_own_lists_may_be_in_brackets():
    assert words("[-1, 0.10000000000000000001]") == ["-1", "0.10000000000000000001"]
    assert words("[[0, 0], [1, 2]]") == ["0,0", "1,2"] and words("[NA]") == ["[NA]"]


def test_a_computed_default_keeps_its_spelling():
    assert assignments("limit = 2 * float('inf')") == {"limit": Computed("2 * float('inf')")}


def test_a_copy_gets_a_note_only_on_a_parameter_of_its_own(write_notebook):
    start = 'Experiment("02_numerical_example", globals())'
    copy = Source(write_notebook("copy", ("parameters", "start = -1\nbins = 10"), start))
    (note,) = Job(copy, {"start": "-pi", "bins": "auto"}, {}).notes()
    assert "bins" in note
