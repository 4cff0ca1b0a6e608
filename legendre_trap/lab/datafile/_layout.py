"""Find the table in the first rows of a file: its delimiter, start, columns and their names."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from ._dates import is_date
from ._numbers import is_missing, is_number
from ._splitting import DELIMITERS, SPACES, WIDE_SPACES, Comment, Row, split_rows

_RULE = re.compile(r"[-=_+*~:| ]*[-=_+*~]{3}[-=_+*~:| ]*")
_UNIT = re.compile(
    r"|[(\[].*[)\]]|[-1%°]|units?|(°|deg ?)[CF]?|[mkcµun]?([smgNVAKWJl]|Pa|Hz|mol)(/\w+)?"
    r"|sec|min|h|d|yr|ppm|m?bar|psi|rpm|dB|USD|EUR"
    r"|(?i:(milli|centi|kilo)?(seconds|minutes|hours|days|years|metres|meters|grams|volts|amps))"
)


@lru_cache(maxsize=100_000)
def is_value(cell: str) -> bool:
    return len(cell) < 2000 and (is_number(cell) or is_date(cell))


def is_numberlike(cell: str) -> bool:
    """A value, or something that starts like one and so may be a mistyped one."""
    return bool(re.match(r"\s*([-+.]|[OolI]\.)?\d", cell)) or is_value(cell)


def trimmed(cells: list[str]) -> list[str]:
    """Strip each cell, and drop the empty ones at the end."""
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _data_rows(rows: list[Row]) -> list[Row]:
    return [
        (line, cells)
        for line, cells in rows
        if not isinstance(cells, Comment) and sum(map(is_value, cells)) >= 2
    ]


def _commonest(values: list[int]) -> int:
    """On a tie the later value wins, since titles come before data."""
    return Counter(reversed(values)).most_common(1)[0][0] if values else 0


def find_delimiter(lines: list[tuple[int, str]]) -> str:
    """Choose the delimiter that gives the most rows of one width, made of clean values."""
    scores, widths = {}, {}
    for delimiter in DELIMITERS:
        rows = [cells for _, cells in _data_rows(list(split_rows(lines, delimiter)))]
        widths[delimiter] = width = _commonest([len(cells) for cells in rows])
        alike = [cells for cells in rows if len(cells) == width]
        clean = sum(is_value(cell) or is_missing(cell) for cells in alike for cell in cells)
        scores[delimiter] = clean / max(width, 1)
        # These never stand inside a number. Ragged tabs, though, are only there to align.
        if delimiter in ";|" or (delimiter == "\t" and len(alike) > 0.9 * len(rows)):
            scores[delimiter] = 2.0 * len(rows)
    best = max(scores, key=scores.__getitem__)
    grouped = scores[WIDE_SPACES] == scores[SPACES] and widths[WIDE_SPACES] < widths[SPACES]
    return WIDE_SPACES if best == SPACES and grouped else best


@dataclass(frozen=True)
class Layout:
    first_line: int
    headers: list[list[str]]  # the names first; then any other row that might be them
    numeric: list[int]  # the columns that hold numbers or dates
    dated: list[int]
    width: int
    usual_lengths: set[int]  # numbers of cells that leave no doubt which is which
    sample: list[list[str]]
    doubts: list[str]  # to be shown to the user

    def label(self, column: int) -> str:
        return (self.headers and self.headers[0][column]) or f"column {column + 1}"

    def column(self, wanted: str | int) -> int:
        """Find a column by its number from 1, or by its name."""
        # In an ASCII locale, a name typed in UTF-8 arrives as escaped bytes.
        text = str(wanted).encode(errors="surrogateescape").decode(errors="replace").strip()
        if text.isdecimal() and 1 <= int(text) <= self.width:
            return int(text) - 1
        for names in self.headers:
            for form in (str.strip, _folded, _without_unit):
                found = [i for i, name in enumerate(names) if name and form(name) == form(text)]
                if len(found) > 1:
                    numbers = " and ".join(str(i + 1) for i in found)
                    raise ValueError(f"columns {numbers} are both {text!r}; choose by number")
                if found:
                    return found[0]
        known = ", ".join(f"{i + 1} {self.label(i)!r}" for i in range(min(self.width, 30)))
        known = known if self.headers else f"unnamed, and numbered 1 to {self.width}"
        raise ValueError(f"there is no column {text!r}; the columns are {known}")


def _folded(name: str) -> str:
    name = name.lstrip("#%")  # at the start of a line, they were taken for comment marks
    return " ".join(unicodedata.normalize("NFKC", name).casefold().replace("_", " ").split())


def _without_unit(name: str) -> str:
    return re.sub(r"\s*[(\[].*[)\]]$", "", _folded(name))


def find_layout(rows: list[Row], wide_rows: list[Row] | None = None) -> Layout | None:
    """Describe the table. For space-aligned text, `wide_rows` are split at double spaces."""
    data = _data_rows(rows)
    if not data:
        return None
    width = _commonest([len(trimmed(cells)) for _, cells in data])
    typical = [(line, cells) for line, cells in data if len(trimmed(cells)) == width]
    numeric = _value_columns([cells for _, cells in typical], width)
    start = next(_clean_lines(rows, width, numeric), typical[0][0])
    above = [row for row in rows if row[0] < start and not _RULE.fullmatch("".join(row[1]))]
    start = _first_line(above, start, numeric)
    sample = [cells for line, cells in rows if line >= start and not isinstance(cells, Comment)]
    above = [row for row in above if row[0] < start][-4:]
    headers = _headers(above, width, sample, wide_rows)
    full = max([width, *map(len, headers[:1])])
    numeric = _value_columns([cells for line, cells in data if line >= start], full)
    needed = max((column + 1 for column in numeric if column < width), default=width)
    return Layout(
        first_line=start,
        headers=[(names + [""] * full)[:full] for names in headers],
        numeric=numeric,
        dated=[i for i in numeric if mostly(sample[:200], i, is_date)],
        width=full,
        usual_lengths={*range(needed, full + 1), _commonest([len(cells) for _, cells in data])},
        sample=sample,
        doubts=list(_doubts(above, start, width, sample)),
    )


def _clean_lines(rows: list[Row], width: int, numeric: list[int]) -> Iterator[int]:
    """Yield the rows that could start the table. Right under names, later cells may be anything."""
    before: list[str] = []
    for line, cells in rows:
        own = trimmed(cells)
        under_names = len(before) >= width and not any(map(is_value, before))
        fits = len(own) == width or (len(own) < width and under_names)
        readable = sum(map(is_value, own)) >= 2 and all(_readable(own, i) for i in numeric)
        readable = readable or (under_names and sum(map(is_value, own[:2])) == 2)
        numbered_names = not under_names and _is_pandas_header(own)
        if fits and readable and not numbered_names and not isinstance(cells, Comment):
            yield line
        before = own


def _is_pandas_header(cells: list[str]) -> bool:
    return len(cells) > 2 and not cells[0] and all(map(str.isdecimal, cells[1:]))


def _doubts(above: list[Row], start: int, width: int, sample: list[list[str]]) -> Iterator[str]:
    if above:
        line, names = above[-1][0], trimmed(above[-1][1])
        if len(names) == width - 1 > 1 and not any(map(is_value, names)):
            yield (
                f"warning: line {line} has {len(names)} names, but the rows have {width} cells. "
                "Unless the first is a row label, a separator may have split a number"
            )
        elif len(names) == width and any(map(is_value, names)):
            yield f"line {line} is taken for column names, though it holds a number"
    elif trimmed(sample[0]) == [str(i) for i in range(width)] and all(
        "." in cell for row in sample[1:2] for cell in trimmed(row)
    ):
        yield (
            f"warning: line {start} is read as data; if it only numbers the columns, as pandas "
            f"does, pass --lines {start + 1}-"
        )


def _readable(cells: list[str], column: int) -> bool:
    return column >= len(cells) or is_value(cells[column]) or is_missing(cells[column])


def mostly(rows: list[list[str]], column: int, test: Callable[[str], bool]) -> bool:
    cells = [row[column] for row in rows if column < len(row) and not is_missing(row[column])]
    return 2 * sum(map(test, cells)) > len(cells)


def _value_columns(rows: list[list[str]], width: int) -> list[int]:
    return [column for column in range(width) if mostly(rows, column, is_value)]


def _first_line(above: list[Row], first_clean: int, numeric: list[int]) -> int:
    """Reach up from the first clean row, so that a typo in the rows before it is reported."""
    first = first_clean
    rows = [row for row in above if not isinstance(row[1], Comment)]
    while rows:
        line, cells = rows.pop()
        own = [cells[column].strip() for column in numeric if column < len(cells)]
        numberlike = [is_numberlike(cell) for cell in own]
        if not own or not (any(numberlike) or all(map(is_missing, own))):
            break
        # Names can be numbers, as in "year, 2019, 2020", unless there are other names above.
        named_above = rows and len(trimmed(rows[-1][1])) == len(trimmed(cells))
        if not named_above and not numberlike[0] and not is_missing(own[0]):
            break
        if not named_above and _is_pandas_header(trimmed(cells)):
            break
        first = line
    return first


def _headers(
    above: list[Row], width: int, sample: list[list[str]], wide_rows: list[Row] | None
) -> list[list[str]]:
    """Return the rows that could be the column names, the likeliest first."""
    found = []
    for line, cells in reversed(above):
        names = trimmed(cells)
        if wide_rows is not None and len(names) > width:
            names = _spaced_names(names, trimmed(dict(wide_rows).get(line, [])), width)
        if len(cells) == width - 1 > 1 and _has_row_names(sample):  # as R writes them
            names = ["", *names]
        if len(names) >= width:
            is_units = all(map(_UNIT.fullmatch, names))
            found.append((isinstance(cells, Comment), is_units, names))
    return [names for *_, names in sorted(found, key=lambda entry: entry[:2])]


def _spaced_names(words: list[str], phrases: list[str], width: int) -> list[str]:
    """Make `width` names from too many words: "Data: y x", or "time (s) speed (m/s)"."""
    labelled = words[1:] if words[0].endswith(":") else []
    with_units = re.findall(r"\S+(?: [(\[][^)\]]*[)\]])?", " ".join(words))
    return next((names for names in (labelled, phrases, with_units) if len(names) == width), [])


def _has_row_names(sample: list[list[str]]) -> bool:
    firsts = [cells[0].strip() for cells in sample[:5]]
    return firsts == [str(i + 1) for i in range(len(firsts))] or not any(map(is_value, firsts))
