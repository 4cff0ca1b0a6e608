"""From bytes to cells: encodings, packing, quotes, delimiters and the limits on size."""

import gzip
import io
from types import SimpleNamespace

import openpyxl
import pytest
from sample_files import CASES, LINES, ROWS, Y

from legendre_trap._files.lines import sources
from legendre_trap.lab.datafile import read_data


@pytest.mark.parametrize(
    ("name", "encoding", "is_guessed"),
    [
        ("Größe", "utf-8", False),
        ("Größe", "utf-8-sig", False),
        ("Größe", "utf-16", False),
        ("Größe", "utf-32", False),
        ("Größe", "utf-16-le", False),
        ("Größe", "utf-16-be", False),
        ("Температура", "utf-16-le", False),
        ("一", "utf-16-be", False),
        ("lost \ufffd", "utf-8", False),
        ("Größe €", "cp1252", True),
        ("T (°C)", "cp1252", True),
        ("µm", "cp1252", True),
        ("T (°C)", "utf-8", False),
        ("µm", "utf-16", False),
    ],
)
def test_the_encoding_is_found_and_a_guess_is_noted(read, name, encoding, is_guessed):
    data = read(f"x,{name}\n{ROWS}".encode(encoding))
    assert (data.names, data.y.tolist()) == ({"x": "x", "y": name}, Y)
    assert len(data.notes) == is_guessed


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Высота полёта", "cp1251"), ("温度", "cp932"), ("é", "cp850"), ("a\x81b", "latin-1")],
)
def test_another_code_page_keeps_its_numbers_and_its_names_need_the_option(read, name, encoding):
    content = f"x,{name}\n{ROWS}".encode(encoding)
    guessed, declared = read(content), read(content, encoding=encoding)
    assert guessed.y.tolist() == Y and "--encoding" in guessed.notes[0]
    assert (declared.y.tolist(), declared.names["y"], declared.notes) == (Y, name, ())


@pytest.mark.parametrize(
    ("cell", "factor", "encoding"),
    [("−{}", -1, "utf-8"), ("{}×10³", 1000, "utf-8"), ("–{}", -1, "gb18030")],
)
def test_a_wrong_guess_never_leaves_a_sign_off_as_a_unit(read, cell, factor, encoding):
    rows = "".join(f"{x};{cell.format(y)}\n" for x, y in enumerate(Y))
    content = b"# 20 \xb0C\n" + rows.encode(encoding)  # that byte is not UTF-8
    with pytest.raises(ValueError, match="--encoding"):
        read(content)
    assert read(content, encoding=encoding).y.tolist() == [factor * y for y in Y]


def test_a_western_unit_is_still_left_off(read):
    assert read(ROWS.replace("\n", "°C\n").encode("cp1252")).y.tolist() == Y


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_a_minus_far_down_a_file_of_ascii_is_read(read, encoding):
    assert read(("1,2.5\n" * 40_000 + "2,–3\n").encode(encoding)).y[-1] == -3


def test_a_declared_encoding_is_obeyed_and_any_byte_that_defies_it_is_noted(read):
    assert read(f"x,é\n{ROWS}".encode("utf-8-sig"), encoding="UTF8").names["x"] == "x"
    data = read(b"# a\xb0\n" + f"x,é\n{ROWS}".encode(), encoding="utf-8")
    assert data.names["y"] == "é" and "not utf-8" in data.notes[0]
    with pytest.raises(ValueError, match="not a known"):
        read(ROWS, encoding="runes")


def test_a_refusal_mentions_a_guessed_encoding(read):
    for encoding, is_guessed in [("cp1252", True), ("utf-8", False)]:
        with pytest.raises(ValueError, match=r"data\.txt") as refusal:
            read(f"x,é\n{ROWS}".encode(encoding), y="z")
        assert ("--encoding" in str(refusal.value)) == is_guessed


def test_text_may_have_one_control_character_in_a_hundred(read):
    text = ROWS + "# end".ljust(99 - len(ROWS), ".")
    assert read(text + "\x01").y.tolist() == Y
    with pytest.raises(ValueError, match="binary"):
        read(text + "\x01\x01")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b" \n\n", "empty"),
        (gzip.compress(b"", mtime=0), "empty"),
        (gzip.compress(ROWS.encode(), mtime=0)[:-9], "damaged"),
        (b"\x1f\x8b" + ROWS.encode(), "damaged"),
        (b"PK\x03\x04" + ROWS.encode(), "workbook"),
        (b"\xd0\xcf\x11\xe0" + ROWS.encode(), "workbook"),
        (b"[" + b"[1, 2],\n" * 30_000 + b"[1, 2]]", "JSON"),
        (b"1," * 5_000_001, "millions"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_table_is_refused_as_what_it_is(read, content, cause):
    with pytest.raises(ValueError, match=f"': .*{cause}"):
        read(content)


def test_a_file_that_is_not_there(tmp_path):
    with pytest.raises(ValueError, match="cannot be read"):
        read_data(tmp_path / "absent.csv")


@pytest.mark.parametrize("source", ["plain", "gzipped", "piped"])
def test_a_file_may_reach_the_limit_on_size_but_is_never_cut_there(read, monkeypatch, source):
    content = (ROWS * 20).encode()

    def read_within(limit):
        monkeypatch.setattr(f"{LINES}.sources.MAX_BYTES", limit)
        if source == "piped":
            monkeypatch.setattr("sys.stdin", SimpleNamespace(buffer=io.BytesIO(content)))
            return read_data("-")
        return read(gzip.compress(content) if source == "gzipped" else content)

    assert read_within(len(content)).y.tolist() == Y * 20
    with pytest.raises(ValueError, match="standard input" if source == "piped" else "limit"):
        read_within(len(content) - 1)


def test_the_limit_of_1000_mb_is_stated_before_reading(read, monkeypatch):
    monkeypatch.setattr("os.path.getsize", lambda _: 10**9 + 1)
    with pytest.raises(ValueError, match=" 1000 MB"):
        read(ROWS)


def test_a_table_must_start_within_2000_lines(read):
    assert read("\n" * 1999 + ROWS).y.tolist() == Y
    with pytest.raises(ValueError, match="--lines"):
        read("\n" * 2000 + ROWS)
    assert read("\n" * 2000 + ROWS, lines="2001-").y.tolist() == Y


@pytest.mark.parametrize(
    ("lines", "x"), [("2-", [2, 3]), ("-2", [1, 2]), ("2-2", [2]), ("1-9", [1, 2, 3])]
)
def test_a_range_of_lines_includes_both_ends(read, lines, x):
    assert read(ROWS, lines=lines).x.tolist() == x


@pytest.mark.parametrize(
    ("option", "value"),
    [
        ("lines", "3-2"),
        ("lines", "0-2"),
        ("lines", "2"),
        ("delimiter", ";;"),
        ("sheet", "a"),
        ("decimal", "dot"),
        ("dates", "ydm"),
    ],
)
def test_an_option_that_cannot_be_is_refused_by_name(read, option, value):
    with pytest.raises(ValueError, match=f"{option} (must|is for)"):
        read(ROWS, **{option: value})


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("# 1,2\n", "only comments"),
        ("# note\nsome\nwords\n", "2 line(s)"),
        ("v\n1\n2\n3\n", "3 row(s) of 1 cell(s), and on line 2 only one value"),
        ("a1\na;b;c1\nred;<1;5\nblue;<2;6\nz9\n", "3 row(s) of 3 cell(s), and on line 3 '<1'"),
        ("a|<1\nb|<2\nc\nd\n", "2 row(s) of 2 cell(s)"),
        ("a|1\nb\nc\n", "1 row(s) of 1 cell(s)"),
        ("run 1\nday 2\na;<1\nb;<2\nc;<3\n", "3 row(s) of 2 cell(s)"),
    ],
)
def test_a_refusal_says_what_stands_in_place_of_a_table(read, text, found):
    with pytest.raises(ValueError, match="no table") as refusal:
        read(text)
    assert found in str(refusal.value)


@pytest.mark.parametrize(
    "remark",
    [
        '"one, two"',
        '"one" two',
        '"never closed',
        '5" pipe',
        '"two\n7,7,lines"',
        '"said ""so""\n7,7,lines"',
        '"long' + "\n7,7," * 20 + '"',
    ],
    ids=lambda remark: remark[:12],
)
def test_quotes_hold_one_cell_and_spoil_no_other_row(read, remark):
    data = read(f'x,y,note\n1,2.5,{remark}\n2,4.5,ok\n3,8.5,"fine"\n')
    assert (data.y.tolist(), data.dropped) == (Y, ())


@pytest.mark.parametrize("first", ["ok", '"ok"'])
def test_two_stray_quotes_far_apart_do_not_swallow_the_rows_between(read, first):
    remarks = [first, '"open', *["ok"] * 20, 'shut"']
    rows = "".join(f"{x},{x}.5,{remark}\n" for x, remark in enumerate(remarks))
    assert read("x,y,note\n" + rows).x.tolist() == list(range(len(remarks)))


@pytest.mark.parametrize("row", ['"1,5" kg,2.5', '"a, b" c,2.5'], ids=["number", "words"])
def test_text_after_a_closing_quote_stays_in_its_cell(read, row):
    assert read(f"note,y,x\n{row},1\nb,4.5,2\nc,8.5,3\n").y.tolist() == Y


@pytest.mark.parametrize(
    ("text", "y"),
    [
        ('  "x" "y"\n  "1"  2.5\n  2 "4.5"  \n', [2.5, 4.5]),
        ("1  1 002.5\n2  1 004.5\n", [1002.5, 1004.5]),
        ("1 1\u00a0002.5\n2 1\u00a0004.5\n", [1002.5, 1004.5]),
        ("1 2.5 # or 7\n2 4.5\n", [2.5, 4.5]),
        ("1\t\t2.5\n2\t4.5\n3\t\t8.5\n", Y),
        ("1;2,5\n2;4,5\n", [2.5, 4.5]),
        ("1|2,5\n2|4,5\n", [2.5, 4.5]),
        ("1\t2,5\n2\t4,5\n", [2.5, 4.5]),
        ("1,5 2,5\n2,5 4,5\n", [2.5, 4.5]),
        ("a,b,c\n1,2 500,5\n2,4 500,5\n", [2500, 4500]),
        ("t, s;v, V;w\n1,5;2,5;7\n2,5;4,5;8\n", [2.5, 4.5]),
        ("t, s;v, V\n1,5;2,5\n2,5;4,5\n", [2.5, 4.5]),
        ("x,y\n1,2.5\n,\n2,4.5\n\x1a", [2.5, 4.5]),
    ],
)
def test_the_delimiter_is_found(read, text, y):
    data = read(text)
    assert (data.y.tolist(), data.dropped) == (y, ())


@pytest.mark.parametrize(
    ("name", "mark"), [("tab", "\t"), ("space", " "), ("~", "~"), ("  ", "  ")]
)
def test_the_delimiter_can_be_named(read, name, mark):
    assert read(ROWS.replace(",", mark), delimiter=name).y.tolist() == Y


def test_limits_refuse_before_reading(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as sparse:
        sparse.truncate(sources.MAX_BYTES + 1)
    with pytest.raises(ValueError, match="limit of 1000 MB"):
        read_data(tmp_path / "huge.csv")
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(tmp_path / "corner.xlsx")
    with pytest.raises(ValueError, match="limit of 20,000,000 cells"):
        read_data(tmp_path / "corner.xlsx")


def test_a_lost_character_leaves_utf_8_as_it_is():
    data = read_data(CASES / "lost_degree_sign.csv")
    assert (data.names["y"], data.notes) == ("T [\ufffdC]", ())


def test_the_limit_applies_after_unpacking(read, monkeypatch):
    packed = gzip.compress(b"1,2\n" * 1000)
    with pytest.raises(ValueError, match="cut short"):
        read(packed[:-12])
    monkeypatch.setattr("legendre_trap._files.lines.sources.MAX_BYTES", 1000)
    with pytest.raises(ValueError, match="larger than the limit"):
        read(packed)
