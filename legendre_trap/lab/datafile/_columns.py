"""Decide which columns are x, y and sigma, and tell of those that were passed over."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import pairwise
from statistics import mode

from ._calendar import MONTHS, month_in_english
from ._cells import count_values, filled, is_numberlike, is_value, mostly
from ._layout import Layout
from ._numbers import plain_number
from ._table import Table
from ._times import lacks_years, time_columns

_COUNTER_NAME = re.compile(r"(?i)#|n[or]\.?|№|id|idx|index|row|line|obs|rec(ord)?|scan|unnamed: 0")
# A failed reading, or a date in a spelling that is not read.
_BROKEN = re.compile(
    r"(?i)^\W*(err|ovl|over|under|inf\b|fail|fault|invalid|bad\b|open\b|time ?out|no ?(data|sig))"
    r"|^#.*[!?]$|\b(19|20)\d\d\b|\d:\d\d"
)
_UNIT_IN_NAME = re.compile(r"\s*[(\[].*[)\]]$")
_AXIS_NAME = re.compile(r"(?i)t\b|time|zeit|temps|clock|elapsed")
_COUNTS_ROWS = "it only counts the rows"


def choose_columns(
    table: Table, wanted: dict[str, str | int | None], order: str | None, notes: list[str]
) -> dict[str, int]:
    layout = table.layout
    chosen = {role: _find(layout, name) for role, name in wanted.items() if name is not None}
    for role, column in list(chosen.items()):
        number = str(wanted[role]).strip()
        if number.isdecimal() and number in _names(layout) and layout.name(column) != number:
            doubt = (
                f"--{role} {number} is column {number}, {layout.label(column)!r}; "
                f"for the column named {number!r} pass --{role} {_names(layout).index(number) + 1}"
            )
            if role == "y" and "x" not in chosen and layout.numeric[:1] == [column]:
                raise ValueError(f"y would be the column that is x by default: {doubt}")
            notes.append(f"warning: {doubt}")
    if "x" in chosen and chosen["x"] == chosen.get("y"):
        raise ValueError(f"x and y are the same column, {layout.label(chosen['x'])!r}")
    folded = ([name.casefold() for name in header] for header in layout.headers)
    names = max(folded, key=lambda header: {"x", "y"}.issubset(header), default=[])
    for role in ("x", "y"):
        if role not in chosen and role in names and names.index(role) not in chosen.values():
            chosen[role] = names.index(role)
    _choose_defaults(table, chosen, order, notes)
    return {role: chosen[role] for role in wanted if role in chosen}


def _names(layout: Layout) -> list[str]:
    return layout.headers[0] if layout.headers else []


def _find(layout: Layout, wanted: str | int) -> int:
    """Find a column by its number from 1, or by its name."""
    # In an ASCII locale, a name typed in UTF-8 arrives as escaped bytes.
    text = str(wanted).encode(errors="surrogateescape").decode(errors="replace").strip()
    if text.isdecimal() and 1 <= int(text) <= layout.width:
        return int(text) - 1
    for names in layout.headers:
        for form in (str.strip, _folded, _without_unit):
            found = [i for i, name in enumerate(names) if name and form(name) == form(text)]
            if len(found) > 1:
                numbers = " and ".join(str(i + 1) for i in found)
                raise ValueError(f"columns {numbers} are both {text!r}; choose by number")
            if found:
                return found[0]
    known = ", ".join(f"{i + 1} {layout.label(i)!r}" for i in range(min(layout.width, 30)))
    known = known if layout.headers else f"unnamed, and numbered 1 to {layout.width}"
    raise ValueError(f"there is no column {text!r}; the columns are {known}")


def _folded(name: str) -> str:
    name = name.lstrip("#%")  # at the start of a line, they were taken for comment marks
    return " ".join(unicodedata.normalize("NFKC", name).casefold().replace("_", " ").split())


def _without_unit(name: str) -> str:
    return _UNIT_IN_NAME.sub("", _folded(name))


def _choose_defaults(
    table: Table, chosen: dict[str, int], order: str | None, notes: list[str]
) -> None:
    """Give each open role the first column that makes sense for it, or failing that the first."""
    layout, faults = table.layout, dict[int, str]()
    guessed = [role for role in ("x", "y") if role not in chosen]
    for role in guessed:
        first, *others = _candidates(layout, role, chosen)
        chosen[role] = first
        for column in [first, *others] if others else ():  # a lone choice needs no judging
            fault = _fault(layout, column, chosen["x"] if role == "y" else None)
            if not fault and not _is_constant(table, order, column):
                chosen[role] = column
                break
            faults.setdefault(column, fault or "it never changes")
    taken = [*chosen.values(), *time_columns(layout, chosen["x"], order)]
    reach = max((chosen[role] for role in guessed), default=0)
    for role in guessed:
        has_choice = role == "y" or len(layout.numeric) > 2
        if has_choice and _counts(layout, chosen[role]) and _named_as_counter(layout, chosen[role]):
            name = layout.label(chosen[role])
            notes.append(f"warning: {role} is {name!r}, though {_COUNTS_ROWS}; see --{role}")
    for column, fault in faults.items():
        if column not in taken and column < reach:
            # Row numbers can be meant as x, unless they have no name or x is a time.
            is_plain = chosen["x"] in layout.timed or "x" not in guessed or not layout.name(column)
            is_plain = is_plain and fault == _COUNTS_ROWS and _named_as_counter(layout, column)
            level = "" if is_plain else "warning: "
            notes.append(f"{level}{layout.label(column)!r} was passed over, as {fault}")
    notes += (f"warning: {text}" for text in _unreadable(layout, reach, taken))


def _candidates(layout: Layout, role: str, chosen: dict[str, int]) -> list[int]:
    """Return the free columns in order. For x dates come first, and one is left for y."""
    free = [i for i in layout.numeric if i not in chosen.values()]
    columns = [i for i in free if i not in layout.timed]
    if role == "x":
        timed = [i for i in layout.timed if i in free and not lacks_years(filled(layout.sample, i))]
        columns = sorted(timed + (columns if "y" in chosen else columns[:-1])) or columns
        columns.sort(key=lambda i: i not in timed or layout.is_clock(i))
    if not columns:
        others = "".join(f"; {text}" for text in _unreadable(layout, layout.width, []))
        raise ValueError(f"no column of numbers is left for {role}{others}")
    return columns


def _fault(layout: Layout, column: int, x: int | None) -> str:
    """Say why a column makes no sense as x or, if x is known, as y."""
    others = [i for i in layout.numeric if i > column]
    if others and (x is None or column < x):
        size, next_size = (count_values(filled(layout.sample, i)) for i in (column, others[0]))
        if next_size >= max(2 * size, size + 2):
            return "it is mostly empty"
    if column == 0 and layout.headers and not layout.name(0) and len(others) > 1:
        cells = filled(layout.sample[:200], 0)  # as pandas and R write them, also after a filter
        if all(map(str.isdecimal, cells)):
            return _COUNTS_ROWS if cells[0] in ("0", "1") else "it has no name"
    if x is not None and _subdivides(layout, column, x):
        return f"it only counts within each {layout.label(x)!r}"
    if not _counts(layout, column):
        return ""
    if x is None:  # row numbers are a fair x, unless a better one follows
        spare = _named_as_counter(layout, column) and any(_is_axis(layout, i) for i in others[:1])
    else:
        from_start = filled(layout.sample, column)[0] in ("0", "1")
        spare = _named_as_counter(layout, column) or (column < x and from_start)
    return _COUNTS_ROWS * spare


def _counts(layout: Layout, column: int) -> bool:
    cells = filled(layout.sample[:200], column)
    whole = len(cells) > 2 and all(cell.isdecimal() and len(cell) < 20 for cell in cells)
    return whole and 10 * sum(int(b) - int(a) != 1 for a, b in pairwise(cells)) < len(cells)


def _subdivides(layout: Layout, column: int, x: int) -> bool:
    """Months within a year, or hours within a day, step evenly and start again when x moves on."""
    rows = [
        (row[x], row[column].strip()) for row in layout.sample[:200] if len(row) > max(x, column)
    ]
    if not all(cell.isdecimal() and len(cell) < 20 for _, cell in rows):
        return False
    steps = [(a[0] == b[0], int(b[1]) - int(a[1])) for a, b in pairwise(rows)]
    within = [step for same, step in steps if same]
    across = [step for same, step in steps if not same]
    is_even = len(within) > max(len(across), 1) and 10 * within.count(mode(within)) > 9 * len(
        within
    )
    return is_even and mode(within) > 0 and max(across, default=0) < 0


def _named_as_counter(layout: Layout, column: int) -> bool:
    unnamed_first = column == 0 and bool(layout.headers) and not layout.name(0)
    return unnamed_first or any(_COUNTER_NAME.fullmatch(names[column]) for names in layout.headers)


def _is_axis(layout: Layout, column: int) -> bool:
    texts = (plain_number(c, ".") or plain_number(c, ",") for c in filled(layout.sample, column))
    values = [float(text) for text in texts if text]
    steps = [b - a for a, b in pairwise(values)] or [0.0]
    # Readings often rise all the way too, but seldom by even steps.
    is_even = max(steps) - min(steps) < 0.1 * abs(steps[0])
    is_time = min(steps) >= 0 and bool(_AXIS_NAME.match(layout.name(column)))
    return column in layout.timed or is_even or is_time


def _is_constant(table: Table, order: str | None, column: int) -> bool:
    """Look at the whole file if need be, since a long record may start with a long rest."""
    layout = table.layout
    cells = set(filter(is_value, filled(layout.sample, column)))
    if len(cells) > 1 or len(layout.sample) < 3 or time_columns(layout, column, order)[1:]:
        return False
    return not any(
        line > layout.sample_lines[-1]
        and len(row) in layout.usual_lengths
        and column < len(row)
        and row[column].strip() not in cells
        and is_value(row[column])
        for line, row in table.rows()
    )


def _is_month(cell: str) -> bool:
    return cell[:3].casefold() in MONTHS and bool(month_in_english(cell.rstrip(".")))


def _unreadable(layout: Layout, before: int, taken: list[int]) -> Iterator[str]:
    """Tell of columns such as "5 g", "<0.1" or "#VALUE!", which the user may have meant."""
    for column in range(before):
        cells = filled(layout.sample[:200], column)
        example = next((cell for cell in cells if not is_value(cell)), "")
        if column in taken:
            continue
        if column in layout.timed and lacks_years(filled(layout.sample, column)):
            why = f"{cells[0]!r} may be a day with no year; write it as in 2024-03-01"
        elif column in layout.numeric:
            why = "it holds times, which only x may" * layout.is_clock(column)
        elif not cells:
            why = "it holds no values" * bool(layout.name(column))
        else:
            meant = mostly(cells, lambda cell: is_numberlike(cell) or _BROKEN.search(cell))
            meant = meant or 10 * count_values(cells) > len(cells) or mostly(cells, _is_month)
            meant = meant or bool(_UNIT_IN_NAME.search(layout.name(column)))
            why = f"{example!r} is neither a plain number nor a date" * meant
        if why:
            yield f"{layout.label(column)!r} was passed over, as {why}"
