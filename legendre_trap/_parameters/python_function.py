"""A run's function when it is the user's own code: a callable, or the text FILE.py:NAME."""

import re
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from .._numeric.arithmetic import arithmetic_for
from .formula import Formula
from .script import Script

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

    def _values(self, x: Any) -> Any:
        try:
            with np.errstate(all="ignore"):
                values: Any = np.ma.asarray(self._code(x.copy()))
        except (Exception, SystemExit) as error:
            raise ValueError(
                f"{self.text} fails on an array of x, with {type(error).__name__}: {error}"
            ) from error
        if values.shape != x.shape or values.dtype.kind not in "biuf":
            raise ValueError(
                f"{self.text} must return a real number for each x, but for {len(x)} x it returns "
                f"an array of {values.dtype} with the shape {values.shape}"
            )
        values = np.ma.filled(values.astype(float), np.nan)
        if not (finite := np.isfinite(values)).all():
            raise ValueError(f"{self.text} is not finite at x = {x[~finite][0]:g}")
        return values


def function_of(value: Any) -> Formula | PythonFunction:
    """Return the function that the parameter `function` stands for."""
    if callable(value):
        return PythonFunction(value, getattr(value, "__name__", type(value).__name__))
    path = file_of(value)
    if path is None:
        return Formula(str(value))
    if not path.is_file():
        raise ValueError(f"there is no file {path.name!r} at that path, from the working folder")
    name = value.rpartition(".py")[2].removeprefix(":")
    script = _script(path.resolve(), path.read_bytes())
    names = script.names
    if not callable(names.get(name)):
        known = [key for key, code in names.items() if callable(code) and key[0] != "_"]
        raise ValueError(
            f"{path.name} has no function {name!r}; write FILE.py:NAME, with one of its "
            f"functions for NAME: {', '.join(known) or 'it has none'}"
        )
    return PythonFunction(script.running()(names[name]), f"{path.name}:{name}")


def file_of(value: Any) -> Path | None:
    """Return the file, if the value is the text FILE.py:NAME."""
    found = _FILE_AND_NAME.fullmatch(value) if isinstance(value, str) else None
    return Path(found["file"]).expanduser() if found else None


@lru_cache
def _script(path: Path, source: bytes) -> Script:
    """Run a file, once for each version of its text. An import could use stale bytecode."""
    try:
        return Script(path, source)
    except (Exception, SystemExit) as error:
        raise ValueError(f"{path.name} fails, with {type(error).__name__}: {error}") from error
