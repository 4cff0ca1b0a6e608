"""The sheets of an xlsx, xls or ods workbook, as rows of cells."""

import datetime
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from typing import IO, Any
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from ..cells.numbers import Stored

MAX_WORKBOOK_BYTES = 500_000_000  # unpacked
MAX_WORKBOOK_CELLS = 20_000_000  # more than any sheet of an xls can span

_ZIP, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_DAMAGE = (zipfile.BadZipFile, zlib.error, ElementTree.ParseError, CalamineError, KeyError)


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _XLS))


def sheets(content: bytes, wanted: str | None) -> Iterator[tuple[str, list[list[Any]]]]:
    """Yield the name and cells of the wanted sheet, or else of each, hidden ones last."""
    try:
        if content.startswith(_ZIP):
            _check_size(zipfile.ZipFile(io.BytesIO(content)))
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        hidden = {s.name for s in book.sheets_metadata if s.visible != SheetVisibleEnum.Visible}
        names = sorted(book.sheet_names, key=hidden.__contains__)
        if wanted is not None:
            names = [name for name in names if name.strip().casefold() == wanted.strip().casefold()]
            if not names:
                raise ValueError(f"there is no sheet {wanted!r}; the sheets are {book.sheet_names}")
        for name in names:
            yield name, book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    except (*_DAMAGE, RuntimeError):
        raise ValueError(
            "the file is binary, and not a readable xlsx, xls or ods workbook"
        ) from None
    except BaseException as error:
        # A panic in the Rust library is no Exception, and its class cannot be imported.
        if not isinstance(error, OverflowError) and type(error).__name__ != "PanicException":
            raise
        raise ValueError(
            f"a cell of the workbook cannot be read ({error}); "
            "look for a large number formatted as a date or time, or save the sheet as CSV"
        ) from None


def cell_text(cell: Any) -> str:
    """Write a workbook's cell as a text file would hold it."""
    if isinstance(cell, float):
        return Stored(repr(cell).removesuffix(".0"))
    if isinstance(cell, datetime.timedelta) and cell.days > 0:
        hours, rest = str(cell - datetime.timedelta(cell.days)).split(":", 1)
        return f"{24 * cell.days + int(hours)}:{rest}"
    return cell.isoformat() if isinstance(cell, datetime.date) else str(cell)


def _check_size(archive: zipfile.ZipFile) -> None:
    """Refuse a workbook that would fill the memory. A sheet is read as a full rectangle."""
    if sum(member.file_size for member in archive.infolist()) > MAX_WORKBOOK_BYTES:
        limit = MAX_WORKBOOK_BYTES // 10**6
        raise ValueError(f"the workbook unpacks to over the limit of {limit} MB; save it as CSV")
    names = archive.namelist()
    if "xl/workbook.xml" in names:
        areas = [_xlsx_area(archive.read(n)) for n in names if n.startswith("xl/worksheets/")]
    else:
        areas = list(_ods_areas(archive.open("content.xml")))
    if max(areas, default=0) > MAX_WORKBOOK_CELLS:
        raise ValueError(
            f"a sheet spans more than the limit of {MAX_WORKBOOK_CELLS:,} cells; "
            "delete stray cells or save it as CSV"
        )


def _xlsx_area(sheet: bytes) -> int:
    """Return the number of cells from A1 to the last row and column that hold anything."""
    for tag in (b"c", b"row"):  # one that has only a format is not read
        sheet = re.sub(rb"<(\w+:|)%b\s[^<>]*(?:/>|>\s*</\1%b>)" % (tag, tag), b"", sheet)
    letters = set(re.findall(rb"""\sr=["']([A-Z]+)""", sheet))
    rows = re.findall(rb"""row\s[^>]*?\br=["'](\d+)""", sheet)
    return max(map(_column_number, letters), default=0) * max(map(int, rows), default=0)


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _ods_areas(content: IO[bytes]) -> Iterator[int]:
    """Yield the same for each sheet of an ods, in which one element may stand for many."""
    rows = height = width = 0
    for _, element in ElementTree.iterparse(content):
        if element.tag == f"{_ODS}table-row":
            rows += int(element.get(f"{_ODS}number-rows-repeated", 1))
            columns = 0
            for cell in element:
                columns += int(cell.get(f"{_ODS}number-columns-repeated", 1))
                if any("value" in name or "formula" in name for name in cell.attrib):
                    height, width = rows, max(width, columns)
            element.clear()
        elif element.tag == f"{_ODS}table":
            yield height * width
            rows = height = width = 0
