"""Decide which columns are x, y and sigma, and name those that are left unused."""

from collections.abc import Iterator
from contextlib import suppress
from typing import TypeAlias

from ..cells.cells import filled
from ..table.layout import Layout
from ..table.table import FileTable
from . import counters, error_bars, unfit
from .lookup import find_column
from .times import lacks_years, time_columns

Roles: TypeAlias = dict[str, int]  # the column for each of "x", "y" and "sigma"
_MOST_NAMED = 12


def choose_columns(
    table: FileTable,
    wanted: dict[str, str | int | None],
    order: str | None,
    notes: list[str],
    x_is_an_angle: bool,
) -> Roles:
    """Take the columns that are `wanted`, or those named x and y, or the first that make sense."""
    layout = table.layout
    given = {role: find_column(layout, name) for role, name in wanted.items() if name is not None}
    for role in given:
        notes += _position_or_name(layout, role, str(wanted[role]).strip(), given)
    if any(role[0] == "y" and column == given.get("x") for role, column in given.items()):
        raise ValueError(f"x and y are the same column, {layout.label(given['x'])!r}")
    for role, column in _named_x_and_y(layout).items():
        if role not in given and column not in given.values():
            given[role] = column

    chosen, passed_over = _with_defaults(table, given, order)
    if "y" not in given and error_bars.is_named_after(layout, chosen["y"]):
        chosen = _past_the_errors(table, chosen, order, notes)
    if wanted["y"] is None and (why := passed_over.get(chosen["y"])):  # there was no better one
        notes.append(f"warning: y is {layout.label(chosen['y'])!r}, though {why}; see --y")
    # A bare clock, even if it was asked for, may be leaving out its dates.
    if None in (wanted["x"], wanted["y"]) or layout.is_clock(chosen["x"]):
        taken = [*chosen.values(), *time_columns(layout, chosen["x"], order)]
        notes += _on_unused(layout, taken, passed_over)
    certain = given | {"x": chosen["x"]} if x_is_an_angle else given
    notes += _on_the_other_reading(table, certain, chosen, order)
    after = chosen["y"] + 1
    is_one_signal = len(chosen) == 2  # with no sigma
    if is_one_signal and after != chosen["x"] and error_bars.may_be_one(layout, after):
        notes.append(f"if {layout.label(after)!r} is the error of y, pass --sigma {after + 1}")
    return {role: chosen[role] for role in wanted if role in chosen}


def _with_defaults(
    table: FileTable, given: Roles, order: str | None
) -> tuple[Roles, dict[int, str]]:
    """Add x and y, as the first free columns that suit them. Say why others were passed over."""
    chosen, passed_over = dict(given), dict[int, str]()
    for role in ("x", "y"):
        if role not in chosen:
            chosen[role] = _first_that_makes_sense(table, role, chosen, order, passed_over)
            passed_over |= _unreadable(table.layout, chosen[role])
    return chosen, passed_over


def _past_the_errors(table: FileTable, chosen: Roles, order: str | None, notes: list[str]) -> Roles:
    """Take the next y, if there is one. dT may be a difference, so warn unless y has its like."""
    layout, errors = table.layout, chosen["y"]
    later = (i for i in layout.values_after(errors) if i not in {*chosen.values(), *layout.timed})
    y = next((i for i in later if not unfit.why_not_y(table, i, chosen["x"], order)), None)
    if y is None:
        return chosen
    moved = chosen | {"y": y}
    if y + 1 not in layout.numeric or not error_bars.is_named_after(layout, y + 1):
        doubt = f"warning: {layout.label(errors)!r} may or may not be an error. "
        notes.append(doubt + _both_readings(layout, moved, chosen))
    return moved


def _on_the_other_reading(
    table: FileTable, given: Roles, chosen: Roles, order: str | None
) -> Iterator[str]:
    """Yield a warning with both readings, if they hang on whether some column counts the rows."""
    layout, x, y = table.layout, chosen["x"], chosen["y"]
    for column in layout.numeric:
        could_be_x = column < x and "x" not in given and x not in layout.timed
        is_open = column not in given.values() and (column in (x, y) or could_be_x)
        if not (is_open and counters.may_be_one(layout, column)):
            continue
        role = "counter" if column in (x, y) else "x"  # the opposite of what was assumed
        if role == "x" and counters.is_certain(layout, column):
            continue
        with suppress(ValueError):  # no column is left, so there is no other reading
            other, passed_over = _with_defaults(table, given | {role: column}, order)
            poor = passed_over.keys() - layout.timed  # a clock is unfit only to be y
            if poor.isdisjoint([other["x"], other["y"]]):
                doubt = f"warning: {layout.label(column)!r} may or may not count the rows. "
                yield doubt + _both_readings(layout, chosen, other)


def _both_readings(layout: Layout, chosen: Roles, other: Roles) -> str:
    ours, theirs = (
        f"{layout.label(roles['y'])!r} against {layout.label(roles['x'])!r}"
        for roles in (chosen, other)
    )
    return f"The fit is of {ours}; for {theirs}, pass --x {other['x'] + 1} --y {other['y'] + 1}"


def _position_or_name(layout: Layout, role: str, typed: str, chosen: Roles) -> Iterator[str]:
    """Yield a warning if a number was taken as a position, though another column is so named."""
    names, column = list(map(layout.name, range(layout.width))), chosen[role]
    if not typed.isdecimal() or typed not in names or names[column] == typed:
        return
    option = f"--{role.split()[0]}"
    doubt = (
        f"{option} {typed} is column {typed}, {layout.label(column)!r}; "
        f"for the column named {typed!r} pass {option} {names.index(typed) + 1}"
    )
    if role == "y" and "x" not in chosen and layout.numeric[:1] == [column]:
        raise ValueError(f"y would be the column that is x by default: {doubt}")
    yield f"warning: {doubt}"


def _named_x_and_y(layout: Layout) -> Roles:
    """Return the columns that are called x and y, from a row that has both if there is one."""
    headers = ([name.casefold() for name in header] for header in layout.headers)
    names = max(headers, key=lambda header: "x" in header and "y" in header, default=[])
    return {role: names.index(role) for role in ("x", "y") if role in names}


def _first_that_makes_sense(
    table: FileTable, role: str, chosen: Roles, order: str | None, passed_over: dict[int, str]
) -> int:
    """Return the first column that suits a role, or else the first. Note why others did not."""
    candidates = _candidates(table.layout, role, chosen)
    for column in candidates:
        if role == "x":
            why = unfit.why_not_x(table, column, order)
        else:
            why = unfit.why_not_y(table, column, chosen["x"], order)
        if why is None:
            return column
        passed_over.setdefault(column, why)
    return candidates[0]


def _candidates(layout: Layout, role: str, chosen: Roles) -> list[int]:
    """Return the free columns that could take a role, in order.

    For x, dates come first. Then come clocks and numbers from the left, but for one kept for y.
    """
    free = [column for column in layout.numeric if column not in chosen.values()]
    columns = numbers = [column for column in free if column not in layout.timed]
    if role == "x":
        times = [i for i in free if i in layout.timed and not lacks_years(filled(layout.sample, i))]
        dates = [column for column in times if not layout.is_clock(column)]
        clocks = [column for column in times if column not in dates]
        not_needed_for_y = numbers if "y" in chosen else numbers[:-1]
        columns = (dates + sorted(clocks + not_needed_for_y)) or numbers
    if not columns:
        reasons = _unreadable(layout, layout.width)
        others = "".join(f"; {_described(layout, column, reasons)}" for column in reasons)
        raise ValueError(f"no column of numbers is left for {role}{others}")
    return columns


def _on_unused(layout: Layout, taken: list[int], passed_over: dict[int, str]) -> Iterator[str]:
    """Yield one note on the columns that were passed over, or that hold values and are unused.

    It is a warning if one was passed over, unless that is a counter, or a first column of labels.
    """
    if unused := sorted({*layout.numeric, *passed_over} - set(taken)):
        listed = ", ".join(_described(layout, i, passed_over) for i in unused[:_MOST_NAMED])
        more = f" and {len(unused) - _MOST_NAMED} more" if len(unused) > _MOST_NAMED else ""
        skipped = passed_over.keys() - {0, *taken}
        level = "" if all(counters.is_named_so(layout, i) for i in skipped) else "warning: "
        yield f"{level}not used: {listed}{more}; --x and --y choose the columns"


def _described(layout: Layout, column: int, passed_over: dict[int, str]) -> str:
    name = f" {layout.name(column)!r}" if layout.name(column) else ""
    why = f" (passed over, as {passed_over[column]})" if column in passed_over else ""
    return f"column {column + 1}{name}{why}"


def _unreadable(layout: Layout, end: int) -> dict[int, str]:
    """Return why each column before `end` was no candidate, if it was none."""
    return {column: why for column in range(end) if (why := unfit.why_unreadable(layout, column))}
