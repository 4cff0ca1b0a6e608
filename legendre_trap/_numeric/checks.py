"""The warning and the checks on single arguments that every folder shares."""

import inspect
import numbers
import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any


class AccuracyWarning(UserWarning):
    """An answer was computed, but it should not be trusted."""


class BreakdownError(ValueError):
    """The input is sound, but a method cannot solve its equations at this precision."""


def warn(doubt: str) -> None:
    """Issue an `AccuracyWarning` at the line that called into this package."""
    package, frame, level = __name__.partition(".")[0], inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith(f"{package}._"):
        frame, level = frame.f_back, level + 1
    warnings.warn(doubt, AccuracyWarning, stacklevel=level)


@contextmanager
def caught_warnings() -> Iterator[list[str]]:
    """Hold back all warnings. When the block ends, the list has each different message once."""
    messages: list[str] = []
    with warnings.catch_warnings(record=True, action="always") as caught:
        yield messages
    # A deprecation between two libraries is nothing that our user can act on.
    ours = (warning for warning in caught if not issubclass(warning.category, DeprecationWarning))
    messages += dict.fromkeys(str(warning.message) for warning in ours)


def whole_number(value: Any, name: str, low: int, high: int) -> int:
    """Return `value` as an int, or say which argument broke which rule."""
    whole = isinstance(value, numbers.Integral) and not isinstance(value, bool)
    if not (whole and low <= int(value) <= high):
        raise ValueError(f"{name} must be a whole number from {low} to {high:,}, not {value!r}")
    return int(value)


def one_of(value: Any, name: str, choices: Collection[str]) -> str:
    """Return `value`, or refuse it if it is not among the `choices`."""
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return value
