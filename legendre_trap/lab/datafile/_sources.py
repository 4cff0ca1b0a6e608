"""From a file to its bytes, and from bytes to lines of text or the rows of a workbook."""

import codecs
import datetime
import io
import os
import re
import sys
import zipfile
import zlib
from collections.abc import Iterator
from typing import Any

import charset_normalizer
from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from ._numbers import Stored

MAX_BYTES = 1_000_000_000
MAX_WORKBOOK_BYTES = 500_000_000  # unpacked
MAX_WORKBOOK_CELLS = 20_000_000

_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gb18030", "cp949"]
# Formats that hold numbers but not in columns, known by how they start and end.
_NOT_TABLES = {
    "XML or HTML": r"\s*<(\?xml|(?i:!doctype|html)|[?!\w].*</[\w:.-]+>\s*$)",
    "JSON": r'\s*(\{\s*"|\[\s*[\[{]).*[\]}]\s*$',
    "a PDF document": r"%PDF-",
    "a JCAMP-DX spectrum with several y on each line": r"\s*##TITLE.*\(X\+\+\(",
}


def read_bytes(file: str | os.PathLike[str]) -> bytes:
    try:
        if file == "-":
            content = sys.stdin.buffer.read(MAX_BYTES + 1)
        else:
            _check_size(os.path.getsize(file))
            with open(file, "rb") as stream:
                content = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise ValueError(f"cannot be read: {error.strerror}") from None
    _check_size(len(content))
    if not content or content.isspace():
        raise ValueError("the file is empty")
    return content


def _check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise ValueError(f"the file is larger than the limit of {MAX_BYTES // 10**6} MB")


def find_encoding(content: bytes, declared: str | None, notes: list[str]) -> str:
    encoding = declared or _marked_encoding(content) or _unmarked_encoding(content, notes)
    try:
        start = content.decode(encoding, "strict" if declared else "replace")[:4096]
    except LookupError:
        raise ValueError(f"--encoding {encoding!r} is not a known text encoding") from None
    except UnicodeError:
        raise ValueError(f"the file is not {encoding} text; name another with --encoding") from None
    if len(re.findall("[\0-\x08\x0e-\x19]", start)) > len(start) // 50:
        raise ValueError("the file is binary; save the table as CSV, text or xlsx")
    return "utf-8-sig" if codecs.lookup(encoding).name == "utf-8" else encoding


def _marked_encoding(content: bytes) -> str | None:
    return next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)


def _unmarked_encoding(content: bytes, notes: list[str]) -> str:
    even, odd = content[:4096:2], content[1:4096:2]
    for high, low, name in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 2 and low.count(0) < len(low) / 10:
            return name
    text = content.decode(errors="replace")
    broken = text.count("\ufffd")
    # Other code pages rarely form valid UTF-8, so a few bad bytes among good ones are strays.
    if not broken or broken <= len(re.findall("[^\0-\x7f\ufffd]", text[:1_000_000])):
        return "utf-8"
    # Digits say nothing about a code page. Western text has its accented letters one by one.
    words = re.findall(rb"[A-Za-z]*[\x80-\xff][\x80-\xffA-Za-z]*", content[:1_000_000])
    sample = b" ".join(words[:1000])
    encoding = "cp1252"
    if re.search(rb"[\x80-\xff]{3}", sample):
        best = charset_normalizer.from_bytes(sample, cp_isolation=_CODE_PAGES).best()
        encoding = best.encoding if best else encoding
    try:
        content.decode(encoding)
    except UnicodeError:
        encoding = "latin-1"
    notes.append(f"not UTF-8, so read as {encoding}; if names look wrong, pass --encoding")
    return encoding


def refuse_other_formats(content: bytes, encoding: str) -> None:
    ends = content if len(content) < 200_000 else content[:100_000] + content[-1000:]
    text = ends.decode(encoding, "replace")
    for name, pattern in _NOT_TABLES.items():
        if re.match(pattern, text, re.DOTALL):
            raise ValueError(
                f"the file is {name}, not a table; export it as CSV, "
                "or if some lines do hold plain columns, point to them with --lines"
            )


def text_lines(content: bytes, encoding: str) -> Iterator[str]:
    return io.TextIOWrapper(io.BytesIO(content), encoding, errors="replace")


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def sheets(content: bytes, wanted: str | None) -> Iterator[tuple[str, list[list[Any]]]]:
    """Yield the name and cells of the wanted sheet, or else of each, hidden ones last."""
    try:
        _check_workbook(zipfile.ZipFile(io.BytesIO(content)))
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        hidden = {s.name for s in book.sheets_metadata if s.visible != SheetVisibleEnum.Visible}
        names = sorted(book.sheet_names, key=hidden.__contains__)
        if wanted is not None:
            names = [name for name in names if name.strip().casefold() == wanted.strip().casefold()]
            if not names:
                raise ValueError(f"there is no sheet {wanted!r}; the sheets are {book.sheet_names}")
        for name in names:
            yield name, book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    except (zipfile.BadZipFile, zlib.error, CalamineError, KeyError, RuntimeError):
        raise ValueError("the file is binary, and not a readable xlsx workbook") from None
    except BaseException as error:
        # A panic in the Rust library is no Exception, and its class cannot be imported.
        if not isinstance(error, OverflowError) and type(error).__name__ != "PanicException":
            raise
        raise ValueError(
            f"a cell of the workbook cannot be read ({error}); "
            "look for a large number formatted as a date or time, or save the sheet as CSV"
        ) from None


def _check_workbook(archive: zipfile.ZipFile) -> None:
    archive.getinfo("xl/workbook.xml")
    if sum(member.file_size for member in archive.infolist()) > MAX_WORKBOOK_BYTES:
        limit = MAX_WORKBOOK_BYTES // 10**6
        raise ValueError(f"the workbook unpacks to over the limit of {limit} MB; save it as CSV")
    # A sheet is read as a full rectangle, so one stray cell in a far corner could fill the memory.
    for name in archive.namelist():
        if name.startswith("xl/worksheets/"):
            sheet = archive.read(name)
            letters = set(re.findall(rb"""\sr=["']([A-Z]+)""", sheet))
            rows = re.findall(rb"""row\s[^>]*?\br=["'](\d+)""", sheet)
            width = max(map(_column_number, letters), default=0)
            if width * max(map(int, rows), default=0) > MAX_WORKBOOK_CELLS:
                raise ValueError(
                    f"a sheet spans more than the limit of {MAX_WORKBOOK_CELLS:,} cells; "
                    "delete stray cells or save it as CSV"
                )


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def cell_text(cell: Any) -> str:
    if isinstance(cell, float):
        return Stored(repr(cell).removesuffix(".0"))
    if isinstance(cell, datetime.timedelta) and cell.days > 0:
        hours, rest = str(cell - datetime.timedelta(cell.days)).split(":", 1)
        return f"{24 * cell.days + int(hours)}:{rest}"
    return cell.isoformat() if isinstance(cell, datetime.date) else str(cell)
