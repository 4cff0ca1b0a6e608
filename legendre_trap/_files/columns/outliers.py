"""Drop fill codes, and warn of other values that stand apart or break an order."""

import re
from bisect import bisect_right

import numpy as np

from ..._numeric.arithmetic import Array
from .values import Column, Fault

# Codes for a gap that are in common use: nines, the ends of 16 bits, and the ends of a float.
_CODE = re.compile(
    r"-99(\.9+|\.0)|-?9{3,}\.(9+|0)|-?32767\.0|-32768\.0|-?(1|9\.9\d*|3\.40\d*)e\+[23]\d"
)
_FEW = 0.2  # at most this share of the rows can be called a few
_FAR = 10  # ranges of all the other rows; data that grow tenfold from row to row stay just within
_QUICKENING = 1.5  # times the step before
_MOST_LISTED = 10
_ROWS_FOR_A_STRAY = 8  # with fewer, rows in a random order often look sorted but for one


def drop_codes(column: Column, are_markers_named: bool, notes: list[str]) -> None:
    """Make a gap of each fill code, unless the user has named the markers for a gap."""
    values = column.values.astype(float)
    is_sample = np.ones(len(values), bool)
    is_sample[list(column.faults)] = False
    while (code := _fill_code(values[is_sample])) is not None:
        positions, text = np.flatnonzero(is_sample & (values == code)), _as_typed(code)
        is_sample[positions] = False
        found = f"{text} in {column.name} ({len(positions)} of {len(values)} rows)"
        if are_markers_named:
            notes.append(f"{found} is kept as a value; to drop it, also pass --missing {text}")
        else:
            notes.append(f"{found} is taken for a gap; to keep it as a value, pass --missing NA")
            column.faults.update(dict.fromkeys(positions.tolist(), Fault.GAP))


def _fill_code(values: Array) -> float | None:
    """Return an extreme such as -9999, if it stands apart from the rest."""
    for extreme in (values.min(), values.max()) if len(values) else ():
        is_extreme = values == extreme
        rest = values[~is_extreme]
        if len(rest) < 2 or not _CODE.fullmatch(repr(float(extreme))):
            continue
        is_apart = np.min(abs(rest - extreme)) > np.ptp(rest) / 2
        if extreme < 0 <= rest.min() or (is_apart and _but_steady_rises(values, is_extreme).any()):
            return float(extreme)
    return None


def note_far_rows(name: str, values: Array, lines: Array, notes: list[str]) -> None:
    """Warn of a few rows that stand far apart, unless they are a peak."""
    far = _but_steady_rises(values, _far_from_the_rest(values))
    if far.any() and not _is_peak(values, far):
        notes.append(
            f"warning: on {_listed(lines[far])}, {name} stands far apart from all the other rows, "
            f"but was kept; if it is no sample, drop it as in --missing {_as_typed(values[far][0])}"
        )


def note_steps_back(name: str, x: Array, lines: Array, notes: list[str]) -> None:
    """Warn of a few rows that break the order of a sorted x. Three steps back are a sweep."""
    numbers, few = x.astype(float), len(x) // _ROWS_FOR_A_STRAY
    if np.sign(np.diff(numbers)).sum() < 0:
        numbers = -numbers
    back = np.flatnonzero(np.diff(numbers) < 0)
    if not 0 < len(back) <= few or np.any(back[2:] - back[:-2] == 2):
        return
    if len(strays := _out_of_order(numbers)) <= few:
        advice = "if those rows are markers and no samples, delete them"
        if x.dtype.kind != "M" and len(markers := np.unique(x[strays])) <= _MOST_LISTED:
            advice += " or pass" + "".join(f" --missing {_as_typed(code)}" for code in markers)
        where = _listed(lines[strays])
        notes.append(f"warning: {name} is sorted, but steps out of order on {where}; {advice}")


def _out_of_order(x: Array) -> Array:
    """Return the fewest positions without which x never falls, by patience sorting."""
    ends: list[float] = []  # ends[k] is the lowest end of a sorted selection of k + 1 values
    ranks = []
    for value in x.tolist():
        ranks.append(rank := bisect_right(ends, value))
        ends[rank : rank + 1] = [value]
    is_stray, wanted = np.ones(len(x), bool), len(ends) - 1
    for position in reversed(range(len(x))):
        if ranks[position] == wanted:
            is_stray[position], wanted = False, wanted - 1
    return np.flatnonzero(is_stray)


def _listed(lines: Array) -> str:
    *others, last = map(str, lines[:_MOST_LISTED])
    listed = f"lines {', '.join(others)} and {last}" if others else f"line {last}"
    more = len(lines) - _MOST_LISTED
    return f"{listed} (and {more} more)" if more > 0 else listed


def _as_typed(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def _far_from_the_rest(values: Array) -> Array:
    """Mark a few values that are far from all the others.

    Start from the middle three fifths, and keep adding any value within ten times their range.
    What remains is far, unless it is too much to be called a few.
    """
    few = int(_FEW * len(values))
    if len(values) - 2 * few < 4:  # too few to say what is usual
        return np.zeros(len(values), bool)
    low, high = np.partition(values, (few, -few - 1))[[few, -few - 1]]
    while True:
        # A steady reading has no range, but may well flicker by a hundredth of itself.
        reach = _FAR * (high - low or abs(high) / 100 or np.inf)
        is_near = (low - reach <= values) & (values <= high + reach)
        near = values[is_near]
        if (near.min(), near.max()) == (low, high):
            return ~is_near if len(values) - len(near) <= few else np.zeros(len(values), bool)
        low, high = near.min(), near.max()


def _but_steady_rises(values: Array, far: Array) -> Array:
    """Unmark the far rows that end a steady rise, as a forward peak ends a table.

    The four rows before them must rise too. A single far row may be a marker after a trend, so
    for it that rise must quicken.
    """
    far = far.copy()
    for from_end, marks in (values, far), (values[::-1], far[::-1]):
        count = int(marks.argmin())
        steps = -np.diff(from_end[: count + 4]) * np.sign(from_end[0] - from_end[count])
        if count and len(steps) == count + 3 and steps.min() > 0:
            quickens = np.all(steps[-3:-1] > _QUICKENING * steps[-2:])
            marks[:count] = count == 1 and not quickens
    return far


def _is_peak(values: Array, far: Array) -> bool:
    """Tell whether the far rows are a peak of the signal.

    They are if three in a row rise and fall; or if their neighbours, the shoulders, are among the
    tenth of the other values that come nearest to them.
    """
    if far[0] or far[-1]:
        return False
    heights = abs(values - np.median(values))
    is_top = (heights > np.roll(heights, 1)) & (heights > np.roll(heights, -1))
    if np.any(is_top & far & np.roll(far, 1) & np.roll(far, -1)):
        return True
    is_shoulder = ~far & (np.roll(far, 1) | np.roll(far, -1))
    towards = np.sign(values[far][0] - values[is_shoulder][0])
    rest, shoulders = towards * values[~far], towards * values[is_shoulder]
    as_high = np.count_nonzero(rest >= shoulders.min())
    return bool(as_high <= max(len(shoulders), len(rest) / 10))
