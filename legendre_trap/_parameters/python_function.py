"""A run's function when it is the user's own code: a callable, or the text FILE.py:NAME."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from .._numeric.arithmetic import Array, arithmetic_for
from .formula import Formula
from .script import Script, ScriptError

_FILE_AND_NAME = re.compile(r"(?P<file>.+\.py)(?::.*)?")


class PythonFunction:
    """A function from an array of doubles to another, which can stand in for a `Formula`."""

    def __init__(self, code: Callable[[Any], Any], text: str) -> None:
        self._code, self.text = code, text

    def __call__(self, x: Any, digits: int | None = None) -> Any:
        """Return the values, which have 16 digits in any arithmetic. They must all be finite."""
        points = np.asarray(x, float)
        values = self._values(points.reshape(-1)).reshape(points.shape)
        arithmetic = arithmetic_for(digits)
        with arithmetic.working():
            return arithmetic.export(arithmetic.array(values))

    def taylor(self, degree: int, digits: int = 32) -> None:
        """Return None: sixteen digits are too few to find a Taylor series."""

    def _values(self, x: Array) -> Array:
        try:
            with np.errstate(all="ignore"):
                returned = np.ma.asarray(self._code(x.copy()))
        except (Exception, SystemExit) as error:
            cause = error if isinstance(error, ScriptError) else f"{type(error).__name__}: {error}"
            raise ValueError(f"{self.text} fails on an array of x, with {cause}") from error
        return real_values(returned, x, self.text)


def real_values(returned: Any, x: Array, whose: str) -> Array:
    """Return what a user's code gave at x as doubles, if it is one finite number for each x."""
    values: Any = np.ma.asarray(returned)
    if values.dtype == object:  # such as mpmath's numbers
        with suppress(TypeError, ValueError):
            values = values.astype(float)
    if values.shape != x.shape or values.dtype.kind not in "biuf":
        raise ValueError(
            f"{whose} must return a real number for each x, but for {len(x)} x it returns "
            f"an array of {values.dtype} with the shape {values.shape}"
        )
    values = np.ma.filled(values.astype(float), np.nan)
    if not (finite := np.isfinite(values)).all():
        raise ValueError(f"{whose} is not finite at x = {x[~finite][0]:g}")
    return values


def function_of(value: Any, echo: bool = True) -> Formula | PythonFunction:
    """Return the function that the parameter `function` stands for. A file is run anew.

    `echo` shows what that file prints.
    """
    if callable(value):
        return PythonFunction(value, getattr(value, "__name__", type(value).__name__))
    path = file_of(value)
    if path is None:
        return Formula(str(value))
    if not path.is_file():
        raise ValueError(f"there is no file {path.name!r} at that path, from the working folder")
    name = value.rpartition(".py")[2].removeprefix(":")
    try:
        script = Script(path, echo)
    except ScriptError as error:
        raise ValueError(f"{path.name} fails, with {error}") from None
    if name not in script.functions:
        known = [function for function in script.functions if not function.startswith("_")]
        raise ValueError(
            f"{path.name} has no function {name!r}; write FILE.py:NAME, with one of its "
            f"functions for NAME: {', '.join(known) or 'it has none'}"
        )
    return PythonFunction(partial(script.call, name), f"{path.name}:{name}")


def file_of(value: Any) -> Path | None:
    """Return the file, if the value is the text FILE.py:NAME."""
    found = _FILE_AND_NAME.fullmatch(value) if isinstance(value, str) else None
    return Path(found["file"]).expanduser() if found else None
