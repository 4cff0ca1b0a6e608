"""Tell a column that counts the rows from a setting, as far as anything can.

Values cannot: 0, 10, 20 is as often a load as a row number. So to pass over a column takes a
counter's name, or a true clock beside it. What stays in doubt, `columns` warns of.
"""

import re
from decimal import Decimal
from itertools import pairwise
from math import isfinite
from statistics import mode

from ..cells.cells import filled
from ..cells.numbers import as_float, plain_number
from ..table.layout import Layout
from ..table.names import has_unit

IRREGULAR = 0.1  # a counter may skip this share of its steps, and an axis vary its step by as much
_NAME = re.compile(r"(?i)#|n[or]\.?|s/n|№|id|idx|index|row|line|obs|rec(ord)?|scan|unnamed: 0")
_TIME_NAME = re.compile(r"(?i)t\b|time|zeit|temps|clock|elapsed")


def may_be_one(layout: Layout, column: int) -> bool:
    """Tell whether a column has a counter's name, or counts by 1 from 0, or evenly from 1."""
    if is_named_so(layout, column):
        return bool(whole_numbers(layout.first_cells(column)))
    start, step = count(layout, column)
    is_like_one = (start, step) == (0, 1) or start == 1 or gives_way(layout, column)
    return is_like_one and not _is_a_quantity(layout, column)


def gives_way(layout: Layout, column: int) -> bool:
    """Tell whether a column seems to count the rows, and the next is a better x."""
    (start, step), later = count(layout, column), layout.values_after(column)
    if not (step and later):
        return False
    steps = _steps(layout, later[0])
    is_time = min(steps) >= 0 and bool(_TIME_NAME.match(layout.name(later[0])))
    if is_named_so(layout, column):
        return later[0] in layout.timed or is_time or _vary_under(IRREGULAR, steps)
    starts_a_clock = start == 1 and as_float(layout.first_cells(later[0])[0]) == 0
    is_before_a_clock = is_time and (_are_even(steps) or starts_a_clock) and len(later) > 1
    return start <= 1 and is_before_a_clock and not _is_a_quantity(layout, column)


def is_certain(layout: Layout, column: int) -> bool:
    """Tell whether a column is an index from pandas or R, or a named counter before an axis."""
    is_nameless = is_unnamed_first(layout, column) and not layout.names_are_a_comment
    if is_nameless and layout.name(column):  # R's own word for it
        return True
    if is_nameless and whole_numbers(layout.first_cells(column))[:2] in ([0, 1], [1, 2]):
        return True
    steps = _steps(layout, layout.values_after(column)[0])
    is_axis = _are_even(steps) and _vary_under(0.01, steps)  # few digits can hide a reading's noise
    return is_named_so(layout, column) and is_axis


def is_named_so(layout: Layout, column: int) -> bool:
    """Tell whether a column is named "No." or the like, or is the first and has no name."""
    is_named = any(_NAME.fullmatch(names[column]) for names in layout.headers)
    return is_named or is_unnamed_first(layout, column)


def is_unnamed_first(layout: Layout, column: int) -> bool:
    return column == 0 and bool(layout.headers) and layout.name(0) in ("", "rownames")


def count(layout: Layout, column: int) -> tuple[float, float]:
    """Return the first value and the step of a column that counts up; or else 0 and 0."""
    values = whole_numbers(layout.first_cells(column))
    if len(values) < 3:
        return 0, 0
    steps = [b - a for a, b in pairwise(values)]
    step = mode(steps)
    is_regular = (len(steps) - steps.count(step)) / len(values) < IRREGULAR
    return (values[0], step) if step > 0 and is_regular else (0, 0)


def whole_numbers(cells: list[str]) -> list[float]:
    """Return the values of the cells if all are whole, as 11 and 1.1e1 are; or else nothing."""
    values = [as_float(cell) for cell in cells]
    whole = [value for value in values if value is not None and value >= 0 and value.is_integer()]
    return whole if len(whole) == len(cells) else []


def _is_a_quantity(layout: Layout, column: int) -> bool:
    names = [header[column] for header in layout.headers]
    return has_unit(names) or bool(_TIME_NAME.match(layout.name(column)))


def _steps(layout: Layout, column: int) -> list[Decimal]:
    """Return a column's steps, with the digits that its cells were printed to."""
    texts = (plain_number(c, ".") or plain_number(c, ",") for c in filled(layout.sample, column))
    values = (Decimal(text) for text in texts if text and isfinite(float(text)))
    return [b - a for a, b in pairwise(values)] or [Decimal(0)]


def _vary_under(share: float, steps: list[Decimal]) -> bool:
    return float(max(steps) - min(steps)) < share * abs(float(steps[0]))


def _are_even(steps: list[Decimal]) -> bool:
    """Tell whether steps differ only by the rounding of their last digit, as a clock's do."""
    last_digit = float(f"1e{min(step.as_tuple().exponent for step in steps)}")
    rounding = max(1.5 * last_digit, 1e-9 * abs(float(steps[0])))  # or that of a double, in full
    return _vary_under(IRREGULAR, steps) and max(steps) - min(steps) < rounding
