"""Values that stand apart, or break the order of x, draw a warning if they may be markers."""

import re

import numpy as np
import pytest
from sample_files import CASES, rows

from legendre_trap.lab.datafile import read_data

STEADY = [10, 12, 11, 13, 10, 14, 12, 11, 13, 12, 10, 14, 11, 13, 12, 11, 12, 13, 11, 12]


def notes_on_order(read, x):
    data = read("".join(f"{value},{i % 5}\n" for i, value in enumerate(x)))
    return [note for note in data.notes if "out of order" in note]


@pytest.fixture
def notes_on(read):
    def notes(values):
        rows = "".join(f"{x},{y}\n" for x, y in enumerate(values))
        return " ".join(read("x,y\n" + rows).notes)

    return notes


def put(values, changes):
    return [changes.get(place, value) for place, value in enumerate(values)]


@pytest.mark.parametrize("marker", ["-99.99", "-9999"])
def test_a_fill_code_is_dropped_and_listed(read, marker):
    text = f"x,y\n1,310.5\n2,{marker}\n3,312.5\n4,313\n"
    for data in read(text), read(text, exact=True), read(text, missing=[float(marker)]):
        assert data.x.tolist() == [1, 3, 4] and data.gap_lines == {data.dropped[0].line} == {3}
    assert marker in read(text).notes[0]
    kept = read(text, missing="NA")
    assert kept.y[1] == float(marker) and f"--missing {marker}" in kept.notes[0]


def test_two_codes_on_one_side_are_both_dropped(read):
    assert len(read(rows(range(20), put(STEADY, {3: -999, 9: -9999}))).y) == 18


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize(
    ("end", "is_data"),
    [
        ([15, 20, 40, 999], True),
        ([15, 16, 17, 5000, 9000], True),
        ([15, 20, 40, 5000], True),
        ([15, 16, 17, 5000], False),
        ([15, 16, 17, 999], False),
        ([15, 20, 40, 5000, 5000], False),
    ],
)
def test_the_end_of_a_steady_rise_is_data(notes_on, end, is_data, way):
    assert ("--missing" not in notes_on([*STEADY, *end][::way])) == is_data


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize(
    ("markers", "lines"),
    [
        ({19: -1}, "line 20"),
        ({19: 50}, "line 20"),
        ({9: -1, 29: 50}, "lines 10 and 30"),
        ({9: 50, 10: 50, 11: 50}, "lines 10, 11 and 12"),
        ({9: -1, 10: -2}, "lines 10 and 11"),
    ],
)
def test_rows_that_break_the_order_are_named(read, step, markers, lines):
    x = [markers.get(i, value) for i, value in enumerate(range(40)[::step])]
    (note,) = notes_on_order(read, x)
    assert note.startswith("warning") and f"on {lines};" in note


def test_a_date_that_breaks_the_order_is_named(read):
    days = np.arange("2024-01-01", "2024-01-21", dtype="datetime64[D]")
    days[9] = "2023-01-10"
    (note,) = notes_on_order(read, days)
    assert "on line 10;" in note and "--missing" not in note


@pytest.mark.parametrize(
    "x",
    [
        [*range(30), *range(30, -1, -1)],
        [*range(60), 58, 57, 56, 55],
        [*range(20)] * 5,
        np.repeat(range(10), 4),
        *(np.random.default_rng(n).permutation(n) for n in (5, 8, 10, 16, 50)),
    ],
)
def test_sweeps_ties_and_shuffled_rows_draw_no_warning(read, x):
    assert not notes_on_order(read, x)


def test_marker_rows_are_named_and_can_be_dropped():
    note, on_the_order = read_data(CASES / "marker_rows.txt", 2, 3).notes
    assert "out of order on lines 15 and 28" in on_the_order
    assert note.startswith("warning: on lines 2, 15 and 28") and "--missing 0" in note
    data = read_data(CASES / "marker_rows.txt", 2, 3, missing=0)
    assert np.polyfit(data.x, data.y, 1)[0] == pytest.approx(-0.00998, abs=1e-5)


@pytest.mark.parametrize("width", [0.5, 0.7, 1, 3])
@pytest.mark.parametrize("noise", [0, 0.001, 0.02])
@pytest.mark.parametrize("centre", [40, 40.3, 40.5])
def test_a_peak_of_any_width_is_no_marker(read, width, noise, centre):
    x = np.arange(100)
    y = np.exp(-(((x - centre) / width) ** 2) / 2) + np.random.default_rng(0).normal(1, noise, 100)
    assert not read(rows(x, y)).notes


@pytest.mark.parametrize(
    ("values", "marker"),
    [
        ([1, 999, 2], "999"),
        ([1, 999, 999], None),
        ([3, -99.99, 2, -99.99], "-99.99"),
        ([0, 665, 999], "999"),
        ([0, 666, 999], None),
        ([0, 667, 999], None),
        ([-333, -500, -999], "-999"),
        ([0, 5000, -999], "-999"),
        ([7, 5000, -999], "-999"),
        ([-0.5, 5000, -999], None),
        ([1000, 5000, 999], None),
        ([1, 998, 2], None),
    ],
)
def test_a_usual_code_is_reported_if_it_stands_apart(notes_on, values, marker):
    assert re.findall(r"(\S+) in 'y'", notes_on(values)) == ([marker] if marker else [])


def test_codes_at_both_ends_are_counted_and_reported_once(notes_on):
    notes = notes_on(put(STEADY, {3: -999, 9: -999, 15: 9999}))
    assert sorted(re.findall(r"(\S+) in 'y'", notes)) == ["-999", "9999"]
    assert "2 of 20" in notes and "1 of 20" in notes


@pytest.mark.parametrize(
    ("value", "is_far"), [(54, False), (54.1, True), (-30, False), (-30.1, True)]
)
def test_far_means_over_ten_times_the_range_of_the_rest(notes_on, value, is_far):
    assert ("line 9," in notes_on(put(STEADY, {7: value}))) == is_far


@pytest.mark.parametrize(
    ("level", "value", "is_far"),
    [
        (200, 220, False),
        (200, 220.1, True),
        (-200, -220, False),
        (-200, -179.9, True),
        (0, 50, False),
    ],
)
def test_a_steady_reading_may_flicker_by_a_tenth(notes_on, level, value, is_far):
    assert ("--missing" in notes_on(put([level] * 10, {0: value}))) == is_far


@pytest.mark.parametrize(
    ("values", "lines"),
    [
        (put(STEADY[:5], {0: 500}), None),
        (put(STEADY[:6], {0: 500}), "line 2,"),
        (put(STEADY[:6], {5: -500}), "line 7,"),
        (put(STEADY, {0: 500, 4: 500, 8: -500, 12: -500}), "lines 2, 6, 10 and 14,"),
        (put(STEADY, {0: 500, 4: 500, 8: 500, 12: 500}), "lines 2, 6, 10 and 14,"),
        (put(STEADY, {0: -500, 4: -500, 8: -500, 12: -500}), "lines 2, 6, 10 and 14,"),
        (put(STEADY, {0: 500, 4: 500, 8: -500, 12: -500, 16: -500}), None),
        ([10**k for k in range(10)], None),
    ],
)
def test_up_to_a_fifth_of_six_or_more_rows_are_a_few(notes_on, values, lines):
    notes = notes_on(values)
    assert lines in notes if lines else not notes


@pytest.mark.parametrize(("count", "more"), [(10, []), (11, ["1"]), (23, ["13"])])
def test_ten_far_rows_are_listed_and_the_first_is_the_example(notes_on, count, more):
    notes = notes_on(put(STEADY * 6, {4 * i: 500 + i for i in range(count)}))
    assert "lines 2, 6, 10, 14, 18, 22, 26, 30, 34 and 38" in notes
    assert re.findall(r"(\S+) more", notes) == more
    assert notes.endswith("--missing 500")


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("changes", "is_peak"),
    [
        ({7: 500, 8: 900, 9: 600}, True),
        ({1: 500, 2: 900, 3: 600}, True),
        ({16: 500, 17: 900, 18: 600}, True),
        ({0: 500, 1: 900, 2: 600}, False),
        ({17: 500, 18: 900, 19: 600}, False),
        ({7: 500, 8: 600, 9: 900}, False),
        ({7: 900, 8: 600, 9: 500}, False),
        ({7: 500, 8: 500, 9: 500}, False),
        ({7: 500, 8: 900, 9: 900}, False),
        ({7: 900, 8: 900, 9: 500}, False),
        ({7: 500, 8: 900}, False),
        ({7: 15, 8: 500, 9: 16}, True),
        ({7: 15, 8: 500, 9: 16, 1: 17}, False),
        ({7: 15, 8: 500}, False),
        ({8: 500, 9: 15}, False),
        ({7: 9, 8: 500, 9: 8}, False),
    ],
)
def test_a_peak_is_no_marker(notes_on, changes, is_peak, sign):
    values = [2000 + sign * value for value in put(STEADY, changes)]
    assert ("--missing" not in notes_on(values)) == is_peak


@pytest.mark.parametrize(("higher", "is_peak"), [(2, True), (3, False)])
def test_shoulders_must_be_among_the_highest_tenth(notes_on, higher, is_peak):
    changes = {7: 15, 8: 500, 9: 15} | dict.fromkeys(range(20, 20 + higher), 16)
    assert ("--missing" not in notes_on(put([*STEADY * 2, 12], changes))) == is_peak


def test_a_far_x_is_reported_but_not_a_large_sigma(read):
    rows = "".join(f"{x},{y},{y / 10}\n" for x, y in enumerate(STEADY))
    assert not read(f"x,y,s\n{rows}20,12,5000\n", sigma="s").notes
    assert "line 22" in read(f"x,y,s\n{rows}5000,12,1\n", sigma="s").notes[0]


@pytest.mark.parametrize(("x", "count"), [([5], 0), ([5, 5], 1), ([5, 6], 0), ([5, 5, 4], 0)])
def test_an_x_that_never_changes(read, x, count):
    data = read("x,y\n" + "".join(f"{value},{y}.5\n" for y, value in enumerate(x)))
    assert sum("--x" in note for note in data.notes) == count
