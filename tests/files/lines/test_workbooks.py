"""Workbooks: their sheets, their own numbers and dates, and their limits."""

import datetime
import io
import zipfile

import numpy as np
import openpyxl
import pytest
from numpy.testing import assert_array_equal
from sample_files import CASES, CLEAN, CLEAN_Y, LINES

from legendre_trap.lab.datafile import read_data

SHEET = [(1, 3, [1, 2, 3], 900), (4, 3, [2, 4], 900), (900, 3, [], 900)]


def xlsx(hidden=(), **sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def ods(*sheets):
    """Return a workbook whose rows are given as (repeats, blanks before, values, blanks after)."""
    prefix = "urn:oasis:names:tc:opendocument:xmlns"
    blanks = '<table:table-cell table:number-columns-repeated="{}"/>'
    value = '<table:table-cell office:value-type="float" office:value="{}"/>'
    tables = ""
    for number, rows in enumerate(sheets):
        tables += f'<table:table table:name="s{number}">'
        for repeats, before, values, after in rows:
            repeated = f' table:number-rows-repeated="{repeats}"' if repeats > 1 else ""
            cells = (
                blanks.format(before) + "".join(map(value.format, values)) + blanks.format(after)
            )
            tables += f"<table:table-row{repeated}>{cells}</table:table-row>"
        tables += "</table:table>"
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content xmlns:office="{prefix}:office:1.0" '
            f'xmlns:table="{prefix}:table:1.0">{tables}</office:document-content>',
        )
    return stream.getvalue()


def workbook(path, values, number_format):
    book = openpyxl.Workbook()
    for row, value in enumerate(values, 1):
        book.active.append([value, row + 0.5])
        book.active.cell(row, 1).number_format = number_format
    book.save(path / "book.xlsx")
    return path / "book.xlsx"


def test_the_first_visible_sheet_with_a_table_is_read_unless_another_is_named(read):
    book = xlsx(["Old"], Old=[[1, 7], [2, 8]], Notes=[["text"], ["more"]], New=[[1, 2], [2, 4]])
    default, named = read(book), read(book, sheet=" old")
    assert (default.y.tolist(), named.y.tolist()) == ([2, 4], [7, 8])
    assert "--sheet" in default.notes[0] and "--sheet" not in named.notes[0]
    for sheet, cause in [("Newer", "no sheet 'Newer'.*'Old'"), ("Notes", "2 line")]:
        with pytest.raises(ValueError, match=cause):
            read(book, sheet=sheet)


def test_a_workbook_keeps_its_row_numbers_comments_and_own_numbers(read):
    rows = [[], ["x", "y"], [1, 1.234], ["# off", 5, 6], [2, "0,5"], [3, None], [4, "987"]]
    data = read(xlsx(Data=rows))
    assert data.y.tolist() == [1.234, 0.5, 987]
    assert [row.line for row in data.dropped] == [6]


def test_durations_in_a_workbook_may_pass_a_day(read):
    hours = [1.5, 25.25, 50]
    data = read(xlsx(Data=[[datetime.timedelta(hours=h), h] for h in hours]))
    assert ((data.x - np.datetime64(0, "h")) / np.timedelta64(1, "h")).tolist() == hours


@pytest.mark.parametrize(
    ("make", "cells"),
    [
        (lambda: xlsx(Data=[[1, 2], [2, 4], {"BC": "stray"}]), 3 * 55),
        (lambda: ods(SHEET), 5 * 6),
        (lambda: ods([(2, 9, [1], 1)], SHEET), 5 * 6),
    ],
)
def test_a_sheet_is_limited_by_the_rectangle_that_it_spans(read, monkeypatch, make, cells):
    book = make()
    monkeypatch.setattr(f"{LINES}.workbook.MAX_WORKBOOK_CELLS", cells)
    assert read(book).y[:2].tolist() == [2, 4]
    monkeypatch.setattr(f"{LINES}.workbook.MAX_WORKBOOK_CELLS", cells - 1)
    with pytest.raises(ValueError, match=f"limit of {cells - 1} cells"):
        read(book)


def test_a_workbook_is_limited_by_its_unpacked_size(read, monkeypatch):
    book = ods(SHEET)
    size = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(book)).infolist())
    monkeypatch.setattr(f"{LINES}.workbook.MAX_WORKBOOK_BYTES", size)
    assert len(read(book).y) == 5
    monkeypatch.setattr(f"{LINES}.workbook.MAX_WORKBOOK_BYTES", size - 1)
    with pytest.raises(ValueError, match="limit of 0 MB"):
        read(book)


def test_a_workbook_with_a_cover_sheet_a_title_and_dates(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet("Results")
    days = [datetime.date(2024, 3, day) for day in (1, 2, 3, 4)]
    for row in [["Flight 7"], [], ["day", "height"], *zip(days, CLEAN_Y, strict=True)]:
        sheet.append(row)
    book.save(tmp_path / "book.xlsx")
    data = read_data(tmp_path / "book.xlsx")
    assert_array_equal(data.x, np.array(days, "datetime64"))
    assert data.y.tolist() == CLEAN_Y


def test_another_archive_is_not_taken_for_a_workbook(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("data.csv", CLEAN)
    with pytest.raises(ValueError, match="not a readable xlsx"):
        read_data(tmp_path / "a.zip")


def test_an_ods_that_repeats_a_cell_too_often_is_refused(read):
    stream, row = io.BytesIO(), b"<table:table-row"
    with zipfile.ZipFile(CASES / "sheet.ods") as small, zipfile.ZipFile(stream, "w") as large:
        for name in small.namelist():
            repeated = row + b' table:number-rows-repeated="9000000"'
            large.writestr(name, small.read(name).replace(row, repeated))
    with pytest.raises(ValueError, match="spans more than the limit"):
        read(stream.getvalue())


def test_a_stamp_in_a_date_cell(tmp_path):
    data = read_data(workbook(tmp_path, [20240105, 20240106], "yyyy-mm-dd"), dates="ymd")
    assert_array_equal(data.x, np.array(["2024-01-05", "2024-01-06"], "datetime64"))


def test_durations_in_a_workbook(tmp_path):
    spans = [datetime.timedelta(hours=hours) for hours in (12, 36)]
    assert np.ptp(read_data(workbook(tmp_path, spans, "[h]:mm")).x) == np.timedelta64(1, "D")
    with pytest.raises(ValueError, match="formatted as a date or time"):
        read_data(workbook(tmp_path, [1e18, 2e18], "[h]:mm"))


def test_a_panic_in_the_workbook_library_is_an_ordinary_refusal(tmp_path, monkeypatch):
    class PanicException(BaseException):
        pass

    class Panicking:
        def from_filelike(self, file):
            raise PanicException("out of range")

    monkeypatch.setattr("legendre_trap._files.lines.workbook.CalamineWorkbook", Panicking())
    with pytest.raises(ValueError, match=r"cannot be read \(out of range\)"):
        read_data(workbook(tmp_path, [1, 2], "General"))


@pytest.mark.parametrize("decimal", [None, "comma"])
def test_a_workbooks_own_numbers_and_visible_sheet(tmp_path, decimal):
    book = openpyxl.Workbook()
    for row in [(1, 1), (2, 2)]:
        book.active.append(row)
    shown = book.create_sheet()
    for row in [("x", "y"), (1, 1.125), (2, 2.25), (3, "3,5")]:
        shown.append(row)
    book.worksheets[0].sheet_state, book.active = "hidden", 1
    book.save(tmp_path / "book.xlsx")
    assert read_data(tmp_path / "book.xlsx", decimal=decimal).y.tolist() == [1.125, 2.25, 3.5]


def test_a_far_cell_with_only_a_format_does_not_make_a_sheet_large(tmp_path):
    book = openpyxl.Workbook()
    for k in range(9):
        book.active.append([k, k * k])
    book.active["XFD2000"].number_format = "0.00"
    book.save(tmp_path / "far.xlsx")
    assert len(read_data(tmp_path / "far.xlsx").y) == 9
