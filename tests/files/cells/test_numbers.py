"""How a cell becomes a number: signs, decimal marks and markers of gaps."""

from decimal import Decimal

import numpy as np
import pytest
from sample_files import column, rows, says


def beside(cells, others, delimiter):
    """Return a table of x, y and a third column, whose cells may show the decimal mark."""
    others = others + ["7"] * (len(cells) - len(others))
    rows = [("x", "y", "z"), *zip("123456", cells, others, strict=False)]
    return "".join(delimiter.join(row) + "\n" for row in rows)


def test_a_lone_comma_is_never_guessed(read):
    text = "x\ty\n1\t1,234\n2\t2,345\n"
    with pytest.raises(ValueError, match=r"'1,234'.*--decimal point or --decimal comma"):
        read(text)
    assert read(text, decimal="comma").y.tolist() == [1.234, 2.345]
    assert read(text, decimal="point").y.tolist() == [1234, 2345]


def test_exact_reading_keeps_every_decimal(read):
    digits = "0.1234567890123456789012345678901234567"
    assert read(f"x,y\n1,{digits}\n2,3\n", exact=True).y[0] == Decimal(digits)


@pytest.mark.parametrize(
    ("cells", "decimal", "marker", "kept"),
    [
        ("9,999 9999 9,9990", "comma", "9,999", [9999]),
        ("9,999 9999", "comma", "9.999", [9999]),
        ("9,999 9999", "comma", 9.999, [9999]),
        ("9,999 9.999 9999", "comma", "9.999", [9.999]),
        ("9,999 9.999 9999", "point", "9,999", [9.999]),
        ("-99.90 7", "point", "-99,9", [7]),
    ],
)
def test_a_marker_is_read_as_one_number(read, cells, decimal, marker, kept):
    rows = "".join(f"{i};{cell}\n" for i, cell in enumerate(cells.split()))
    assert read(f"x;y\n{rows}", decimal=decimal, missing=marker).y.tolist() == kept


def test_a_marker_may_be_a_numpy_number(read):
    assert read(rows([1, 2, 3], [5, -999, 6]), missing=np.int64(-999)).y.tolist() == [5, 6]


@pytest.mark.parametrize(
    "text",
    [
        "x;y\n" + "".join(f"{i};1,{i:03}\n" for i in range(50)) + "50;7.50\n",
        "x\ty\n1\t1.125\n2\t2.250\n3\t3,37\n",
        "x;y\n1;1,12\n2;3.375\n3;4,50\n",
        "x\ty\n2019\t987\n2020\t1.012\n",
        "x;y\n1.5;1,125\n2.5;2,250\n3.5;3,375\n",
    ],
)
def test_weak_evidence_does_not_settle_the_decimal_mark(read, text):
    with pytest.raises(ValueError, match="--decimal"):
        read(text)


def test_a_habit_in_another_column_settles_it(read):
    assert read("x\ty\n0.5\t1,200\n1.5\t1,300\n2.5\t950\n").y.tolist() == [1200, 1300, 950]
    assert read("x\ty\n1,000\t950\n2,000\t1,250,000\n").x.tolist() == [1000, 2000]


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("(12.5)", "-12.5"),
        ("12.5-", "-12.5"),
        ("-$12.5", "-12.5"),
        ("+$12.5", "12.5"),
        ("12.5%", "0.125"),
        ("1.25e1%", "0.125"),
        ("1.25×10⁻³", "0.00125"),
        ("1.25D+01", "12.5"),
        ("−.5", "-0.5"),
        ("'12.5", "12.5"),
        ("12.5 # checked", "12.5"),
        ("12,34,567.5", "1234567.5"),
        ("1_234.5", "1234.5"),
    ],
)
def test_a_spelling_is_read_exactly(read, cell, value):
    assert read(column(["2.5", cell, "3.5"]), exact=True).y[1] == Decimal(value)


@pytest.mark.parametrize("cell", ["(12.5", "12.5)", "1_2", "$", "1.2.3", "1,2.5", "inf", "1e999"])
def test_a_broken_number_is_dropped(read, cell):
    data = read(column(["2.5", cell, "3.5", "4.5"]))
    assert (data.x.tolist(), [row.line for row in data.dropped]) == ([1, 3, 4], [3])


@pytest.mark.parametrize(
    ("cell", "notes"),
    [
        ("1,234.5", ["1234.5"]),
        ("12.5%", ["0.125"]),
        ("12.5*", ["flag"]),
        ("12.5* # checked", ["flag"]),
        ("12.5 # see *", []),
        ("$12.5", []),
    ],
)
def test_an_assumption_about_a_cell_is_noted_with_its_result(read, cell, notes):
    data = read(column(["2.5", cell, "3.5"]))
    assert len(data.notes) == len(notes)
    assert all(says(data, words) for words in notes)


@pytest.mark.parametrize("proofs", [1, 2])
def test_one_proof_of_thousands_vouches_for_twenty_doubtful_cells(read, proofs):
    proven = ["1,234.5"] * proofs
    assert read(column(proven + ["1,234"] * 20 * proofs)).y[-1] == 1234
    with pytest.raises(ValueError, match="--decimal"):
        read(column(proven + ["1,234"] * (20 * proofs + 1)))


@pytest.mark.parametrize(
    ("cells", "others", "delimiter", "first"),
    [
        (["1,234"] * 5, ["0.5"] * 3, "\t", 1234),
        (["1,234"] * 5, ["0.5"] * 2, "\t", None),
        (["1,234", "7", "8"], ["0.5"], "\t", 1234),
        (["1,234"] * 5, ["1,000.5"], "\t", 1234),
        (["1,234"] * 5, ["0,5"], "\t", 1.234),
        (["1.234"] * 5, ["0,5"] * 3, "\t", 1234),
        (["1.234"] * 5, ["0,5"] * 2, "\t", None),
        (["1.234"] * 5, ["1.000,5"], "\t", 1234),
        (["1.234"] * 5, ["1.000,5", "2.000,5"], ";", 1234),
        (["1,234"] * 5, ["0.5"] * 5, ";", None),
        (["1,234"] * 5, ["0.5"] * 5, "|", 1234),
        (["1.234"] * 5, [], "\t", 1.234),
        (["1.234"] * 5, [], "|", 1.234),
        (["1.234"] * 5, [], ";", None),
        (["1.234"] * 5, ["0.5"], ";", 1.234),
        (["1.012", "987", "1.100"], [], "\t", None),
        (["1.012", "987", "1.100"], [], " ", None),
        (["1.012", "987", "1.100"], [], ";", None),
        (["1.012", "987", "1.100"], [], ",", 1.012),
        (["1.012", "999", "1.100"], [], "\t", 1.012),
        (["1.012", "987", "1.1"], [], "\t", 1.012),
        (["1,5", "2,5", "3"], ["0.5"] * 3, "\t", 1.5),
    ],
)
def test_the_decimal_mark_is_settled_or_asked_for(read, cells, others, delimiter, first):
    text = beside(cells, others, delimiter)
    if first is None:
        with pytest.raises(ValueError, match=f"'{cells[0]}'.*--decimal"):
            read(text)
    else:
        assert read(text).y[0] == first


@pytest.mark.parametrize(
    ("missing", "kept"),
    [(-9.9, [1, 3, 4]), ("-9,9", [1, 3, 4]), (["LOST", 4.5], [1, 2, 3]), ("2.50", [2, 3, 4])],
)
def test_a_marker_is_dropped_however_it_is_spelt(read, missing, kept):
    assert read(column(["2.5", "-9.90", "3.5", "4.5"]), missing=missing).x.tolist() == kept


def test_a_word_named_as_a_marker_is_a_gap(read):
    text = column(["2.5", " Lost", "3.5", "4.5"])
    gap = read(column(["2.5", "", "3.5", "4.5"])).dropped[0].reason
    assert read(text, missing="LOST").dropped[0].reason == gap != read(text).dropped[0].reason


@pytest.mark.parametrize(
    ("cells", "exact", "is_lost"),
    [
        (["1.00000000000000001", "1.00000002"], False, True),
        (["1.00000000000000001", "1.00000003"], False, False),
        (["-1.00000002", "-1.00000000000000001"], False, True),
        (["1.00000000000000001", "1.00000002"], True, False),
        (["1.00000001", "n/a", "1.00000002"], False, False),
    ],
)
def test_digits_that_a_double_loses_are_reported_where_they_matter(read, cells, exact, is_lost):
    assert says(read(column(cells), exact=exact), "--digits") == is_lost


def test_a_constant_with_many_digits_draws_no_warning(read):
    table = "x,y,s\n" + "".join(f"{x},{x * x + 2},{0.02:.18e}\n" for x in range(2, 9))
    assert not read(table, sigma="s").notes
