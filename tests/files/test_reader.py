"""All the stages together: whole files as people save them, and the `Data` that results."""

import gzip
import pickle

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from sample_files import CASES, CLEAN, CLEAN_X, CLEAN_Y, FIVE_X, FIVE_Y, three_rows, warnings_of

from legendre_trap.lab.datafile import Data, Dropped, read_data

SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")
SAVED_AS = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "windows lines": CLEAN.replace("\n", "\r\n"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "aligned": CLEAN.replace(",", "    "),
    "decimal commas": SEMICOLONS,
    "thousands point": SEMICOLONS.replace("1200", "1.200"),
    "thousands space": SEMICOLONS.replace("1200", "1\u00a0200"),
    "thousands comma": CLEAN.replace("1200.5", '"1,200.5"'),
    "title and footer": "Flight 7\nrecorded 2024, by the lab\n\n" + CLEAN + "\nSource: our own\n",
    "comments": "# a, b\n" + CLEAN.replace("2.5,", "# pause\n2.5,"),
    "names in a comment": "# " + CLEAN,
    "units row": CLEAN.replace("Höhe\n", "Höhe\ns,m\n"),
    "units in names": CLEAN.replace("Zeit,Höhe", "Zeit (s),Höhe [m]"),
    "blank rows": CLEAN.replace("\n", "\n,\n\n"),
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "loose names": CLEAN.replace("Zeit,Höhe", " ZEIT , höhe "),
    "spellings": "Zeit,Höhe\n.5,−0.25\n+1.5,1.2005D+03\n2.5,１３\n3.5,1E-3\n",
}
VERY_LONG = "".join(f"{t},{t % 7}\n" for t in range(2100))


def five(start, step):
    return np.datetime64(start) + np.arange(5) * np.timedelta64(1, step)


@pytest.mark.parametrize("form", SAVED_AS)
def test_every_form_reads_like_the_clean_file(read, form):
    data = read(SAVED_AS[form], "Zeit", "Höhe")
    assert (data.x.tolist(), data.y.tolist(), data.dropped) == (CLEAN_X, CLEAN_Y, ())


def test_the_example_data_are_those_of_statsmodels(root):
    from statsmodels.datasets import co2

    expected = co2.load().data["co2"].dropna()
    data = read_data(root / "data" / "mauna_loa_co2.csv")
    assert_array_equal(data.x, expected.index.to_numpy())
    assert_array_equal(data.y, expected.to_numpy())


@pytest.mark.parametrize(
    ("file", "options", "names", "x"),
    [
        ("preamble_numbers.txt", {"x": "load", "y": "stretch"}, ("load", "stretch"), FIVE_X),
        ("units_as_names.txt", {}, ("clock", "volts"), FIVE_X),
        ("at_lines.xvg", {}, ("column 1", "column 2"), FIVE_X),
        ("counter_as_y.csv", {}, ("When", "Water C"), five("2024-05-06T01", "h")),
        ("constant_x.csv", {}, ("hour", "temp"), FIVE_X),
        ("trailing_flag.txt", {}, ("year", "temp"), range(2001, 2006)),
        ("time_only_3col.csv", {}, ("time", "temp"), five("1970-01-01T12:30:01", "s")),
        ("clock_column.xlsx", {}, ("date", "level"), five("2024-05-06T01", "h")),
        ("month_year_3col.csv", {}, ("month", "sales"), five("2024-01", "M")),
        ("compact_stamp.csv", {"dates": "ymd"}, ("stamp", "temp"), five("2024-03-31T22", "h")),
    ],
)
def test_all_five_rows_are_read(file, options, names, x):
    data = read_data(CASES / file, **options)
    assert (tuple(data.names.values()), data.y.tolist(), data.dropped) == (names, FIVE_Y, ())
    assert_array_equal(data.x, x)


@pytest.mark.parametrize(
    ("file", "options", "cause"),
    [
        ("second_table.dat", {}, "--lines 1-6 or --lines 7-"),
        ("numeric_names.csv", {"y": "1"}, "y would be the column that is x"),
        ("numeric_names.csv", {"x": "axis", "y": "1"}, "x and y are the same column, 'axis'"),
        ("markup.xml", {}, "XML"),
        ("packed_rows.jdx", {}, "JCAMP-DX"),
    ],
)
def test_a_refusal_names_its_cause(file, options, cause):
    with pytest.raises(ValueError, match=cause):
        read_data(CASES / file, **options)


@pytest.mark.parametrize(
    ("file", "options", "warning"),
    [
        ("second_table_blank.dat", {}, "--lines 1-3 or --lines 4-"),
        ("error_column.csv", {}, "'strain' (passed over"),
        ("constant_x.csv", {"x": "site"}, "'site', which never changes"),
        ("numeric_names.csv", {"y": "2"}, "for the column named '2' pass --y 3"),
        ("compact_stamp.csv", {}, "--dates ymd"),
    ],
)
def test_a_warning_names_its_cause(file, options, warning):
    assert warning in warnings_of(read_data(CASES / file, **options))


@pytest.mark.parametrize(
    ("file", "count", "slope", "note"),
    [
        ("years_as_names.csv", 6, 1.0748, "line 1 is taken for column names"),
        ("stepped_counter.csv", 8, 2.0267, "'No.' (passed over, as it only counts the rows)"),
        ("units_in_cells.csv", 8, 0.40649, "'C' is left off"),
        ("flagged_values.txt", 12, 0.054895, "warning: 3 value(s) in 'level' carry a flag"),
        ("sheet.ods", 6, 0.19909, "read sheet"),
        ("sheet.xls", 5, 2, "read sheet"),
    ],
)
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_case_gives_its_slope_and_its_note_packed_or_not(read, file, count, slope, note, pack):
    data = read(pack((CASES / file).read_bytes()))
    assert len(data.y) == count and np.polyfit(data.x, data.y, 1)[0] == pytest.approx(slope, 1e-4)
    assert [text for text in data.notes if note in text] == list(data.notes)[:1] != []


def test_a_pickle_from_version_0_2_finds_its_classes():
    stored = b"clegendre_trap.lab.datafile._rows\nDropped\n."
    assert pickle.loads(stored) is Dropped


def test_the_highest_degree_counts_the_x_of_every_row():
    x = np.repeat(np.arange(1000.0), 1000)
    assert Data(x, x, None, {}, {}, (), ()).max_degree == 30


@pytest.mark.parametrize(
    ("text", "options", "warning"),
    [
        (three_rows("t,a,b", "{n},#WERT!,{y}"), {}, "'a' (passed over"),
        (three_rows("t,a,b", "{n},No Data,{y}"), {}, "'a' (passed over"),
        (three_rows("t,a (V),b", "{n},offen,{y}"), {}, "'a (V)' (passed over"),
        (
            three_rows("t    note   a     b", "{n} 0.{n} {y}"),
            {},
            "more names than the rows have cells",
        ),
        (three_rows("t,a,b\nGain,2,2", "{n},{n},{y}"), {"x": "a", "y": "b"}, "starts with 'Gain'"),
        ("a,b\n1,2\n2,3\nc,d\n3,9\n4,7\n", {}, "--lines 1-3 or --lines 4-"),
        ("Run 1\n1 2\n2 3\n3 4\nRun 2\n1 5\n2 7\n", {}, "x starts again"),
        ("1 2\n2 3\n3 4\n\n# second sweep\n1 5\n2 7\n", {}, "x starts again"),
        ("A 1 2\nB 2 4\nAfter the break\nC 4 9\nD 5 11\n", {}, "lines 1 to 2 hold another"),
        pytest.param(
            f"a,b\n{VERY_LONG}\nc,d,e\n" + "1,2,3\n" * 3, {}, "another table", id="far down"
        ),
        ("x,1,2,3,4\ny,2.5,4.5,8.5,9\n", {}, "run along the rows"),
        (three_rows("Notes", "We took {n} samples at {y} degrees."), {}, "picked out of text"),
        (three_rows("date,a", "0{n}022024,{y}"), {}, "--dates dmy or --dates mdy"),
    ],
)
def test_a_table_that_looks_like_something_else_draws_a_warning(read, text, options, warning):
    assert warning in warnings_of(read(text, **options))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("t,20C\n1,2\n2,3\n\nt,30C\n3,9\n4,7\n", "--lines 5-"),
        (three_rows("lat,lon\n52.5,13.4\n\nday,a", "2024-01-0{n},{y}"), "--lines 4-"),
        (three_rows("<!DOCTYPE html>", "<td> {n} </td><td> {y} </td>") + "<!-- end -->", "HTML"),
        ("m,v\nJan-15,1\nFeb-14,2\nMar-16,4\nApr-15,5\n", "may be a day with no year"),
    ],
)
def test_a_file_that_looks_like_a_table_is_refused(read, text, cause):
    with pytest.raises(ValueError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("x,y\n1,2,5\n2,3,7\n3,4,9\n", "2 names, but the rows have 3 cells"),
        ("0,1\n10.0,20.0\n11.0,22.0\n", "--lines 2-"),
        ("m;y\n12.2023;1,5\n01.2024;2,5\n", "'12.2023' is read as a number"),
        ("m,y\n202312,1\n202401,2\n", "'202312' is read as a number"),
        ("t,Time,T\n1,08:00,10\n2,08:01,14\n", "'Time' (passed over"),
        ("t,y\n2024-01-01T00:00:00.0000001,1\n2024-01-01T00:00:01,2\n", "microseconds"),
        ("t,y\n1700000000000000001,1\n1700000000000000101,2\n", "--digits"),
    ],
)
def test_a_doubtful_reading_draws_a_warning(read, text, warning):
    assert any(note.startswith("warning") and warning in note for note in read(text).notes)


@pytest.mark.parametrize(
    ("text", "option"),
    [
        ("t,v\n0,1\n1,2\nt,current\n0,100\n1,200\n", "--lines 4-"),
        ("t,v\n0,1\n1,2\n\nv,t\n100,0\n200,1\n", "--lines 5-"),
        ("d,y\n24/01/13,1\n24/01/14,2\n", "--dates ymd"),
    ],
)
def test_a_refusal_names_the_option(read, text, option):
    with pytest.raises(ValueError, match=option):
        read(text)


@pytest.mark.parametrize(
    ("text", "y"),
    [
        ("x,y\n1,5\n2,6-\n3,7\n", [5, -6, 7]),
        ("x    y\n1    1 234\n2    2 345\n3    14 000\n", [1234, 2345, 14000]),
        ("kind,x,y\nTotal,1,5\nMen,2,6\nTotal,3,8\n", [5, 6, 8]),
        ("x,y\n----,----\n1,5\n2,6\n3,8\n", [5, 6, 8]),
        ("day,time,y\n2024-01-01,10:00,5\n2024-01-01,NA,6\n2024-01-01,12:00,8\n", [5, 8]),
        ("t,y\n2024-01-01 10:00,5\n2024-01-01 25:00,6\n2024-01-01 24:00,8\n", [5, 8]),
    ],
)
def test_rare_spellings_give_the_right_values(read, text, y):
    assert_array_equal(read(text).y, y)


@pytest.mark.parametrize("sigma", ["0", "-0.5"])
def test_a_sigma_that_is_not_positive_is_refused_by_its_line(read, sigma):
    text = "x,y,s\n1,2.5,0.1\n2,4.5,{}\n3,8.5,{}\n"
    with pytest.raises(ValueError, match=f"line 3.*positive.*{sigma}"):
        read(text.format(sigma, -7), sigma="s")
    assert read(text.format(1e-300, 0.2), sigma="s").sigma.tolist() == [0.1, 1e-300, 0.2]


@pytest.mark.parametrize(
    ("n", "distinct", "degree"),
    [
        *[(n, n, degree) for n, degree in enumerate([0, 0, 1, 2, 2, 2, 2, 2, 3], 1)],
        (12, 3, 2),
        (60, 25, 10),
        (60, 24, 9),
        (300, 300, 30),
    ],
)
def test_the_highest_degree_worth_trying(read, n, distinct, degree):
    data = read("x,y\n" + "".join(f"{i % distinct},{i}.5\n" for i in range(n)))
    assert data.max_degree == degree
    assert type(data.max_degree) is int
