"""The warning and the checks on single arguments that every folder shares."""

import numbers
from collections.abc import Collection
from typing import Any


class AccuracyWarning(UserWarning):
    """An answer was computed, but it should not be trusted."""


def whole_number(value: Any, name: str, low: int, high: int) -> int:
    """Return `value` as an int, or say which argument broke which rule."""
    whole = isinstance(value, numbers.Integral) and not isinstance(value, bool)
    if not (whole and low <= int(value) <= high):
        raise ValueError(f"{name} must be a whole number from {low} to {high:,}, not {value!r}")
    return int(value)


def one_of(value: Any, name: str, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
