"""The notebooks' parameters: what each may be, whether typed in a cell or on a command line."""

import math
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
import yaml

from .. import CRITERIA
from .._fitting import known_method
from .._input.options import MAX_DEGREE
from .._numeric.arithmetic import MAX_DIGITS
from .._numeric.checks import one_of, whole_number
from .formula import Formula
from .problem import PROBLEM, Settings, check_problem
from .python_function import file_of, function_of
from .typed import powers

_NEED_A_FORMULA = ("03_forsythe_benchmark", "04_precision_study")
_NEEDS_NO_FIT = "10_legendre_coefficients"  # so its degree may be n or more


def _whole(low: int, high: int) -> Callable[[Any, str], int]:
    def check(value: Any, name: str) -> int:
        with suppress(TypeError, ValueError):  # "1e3" and 1000.0 are whole numbers too
            if not isinstance(value, bool) and float(value).is_integer():
                value = int(float(value))
        return whole_number(value, name, low, high)

    return check


def _or_none(check: Callable[[Any, str], Any]) -> Callable[[Any, str], Any]:
    return lambda value, name: None if str(value) in ("None", "none", "") else check(value, name)


def _text(value: Any, name: str) -> str:
    if getattr(value, "shape", ()):
        raise ValueError(f"the parameter {name} has been replaced by an array; run all cells")
    return str(value)


def _function(value: Any, name: str) -> Any:
    if file_of(value):  # `try_function` runs it
        return value
    try:
        function = function_of(value)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    return function.text if isinstance(function, Formula) else value


def _end(value: Any, name: str) -> str:
    try:
        formula = Formula(str(value))
        if formula.has_x:
            raise ValueError("it must be a number, or a formula without x such as 2*pi")
        formula(0)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    return formula.text


def _noise(value: Any, name: str) -> float:
    with suppress(TypeError, ValueError):
        if 0 <= float(value) < math.inf:
            return float(value)
    raise ValueError(f"noise must be a standard deviation, 0 or more, not {value!r}")


def _flag(value: Any, name: str) -> bool:
    return one_of(str(value).lower(), name, ("true", "false", "1", "0")) in ("true", "1")


def words(value: Any, name: str = "") -> list[str]:
    """Read a list, an array, or text with spaces between its items. A pair becomes "a,b"."""
    if isinstance(value, str) and re.fullmatch(r"\[.*[\d,].*\]", value):  # "[NA]" is one word
        with suppress(yaml.YAMLError):
            value = yaml.load(value, yaml.BaseLoader)  # as text, so that no digit is lost
    if _is_sequence(value):
        return [",".join(map(str, item)) if _is_sequence(item) else str(item) for item in value]
    return [] if str(value) in ("None", "none") else re.sub(r",\s", " ", str(value)).split()


def _is_sequence(value: Any) -> bool:
    return np.iterable(value) and not isinstance(value, str)


def _missing(value: Any, name: str) -> str | list[str]:
    return words(value) if isinstance(value, list | tuple) else str(value)


def _terms(value: Any, name: str) -> list[int]:
    return powers(",".join(words(value)), name)


def _any_degree(value: Any, name: str) -> int | str:
    return "auto" if value == "auto" else _whole(0, MAX_DEGREE)(value, name)


READER_OPTIONS = ("missing", "decimal", "dates", "encoding", "delimiter", "sheet", "lines")
FILE_PARAMETERS = ("file", "x", "y", "sigma", *READER_OPTIONS)
_CHECKS: dict[str, Callable[[Any, str], Any]] = {
    "function": _function,
    **dict.fromkeys(("start", "stop"), _end),
    **dict.fromkeys(("out_dir", *FILE_PARAMETERS), _or_none(_text)),
    "n": _whole(3, 100_000),
    "degree": _whole(1, 200),
    "digits": _or_none(_whole(6, MAX_DIGITS // 5)),  # room for a reference with more
    "noise": _noise,
    "seed": _whole(0, 2**32 - 1),
    "draws": _whole(2, 100_000),
    "largest": _whole(10_000, 10**9),
    "method": known_method,
    "criterion": partial(one_of, choices=CRITERIA),
    "missing": _or_none(_missing),
    "terms": _or_none(_terms),
    "absolute_sigma": _flag,
    **dict.fromkeys(("through", "at", "invert"), words),
}


def checked(values: Mapping[str, Any], notebook: str | None = None) -> Settings:
    """Return one notebook's parameters in their proper types, or raise ValueError.

    This runs no file of the user's; `problem.try_function` does that.
    """
    checks = dict(_CHECKS)
    if "file" in values:  # the notebook for a user's data also takes degree 0 and "auto"
        checks["degree"] = _any_degree
    settings = {name: checks[name](value, name) for name, value in values.items()}
    if notebook in _NEED_A_FORMULA and "function" in settings:
        _require_a_formula(settings["function"], notebook)
    if settings.keys() >= PROBLEM:
        if notebook != _NEEDS_NO_FIT and settings["degree"] >= settings["n"]:
            raise ValueError(f"degree ({settings['degree']}) must be below n ({settings['n']})")
        check_problem(settings)
    return settings


def _require_a_formula(function: Any, notebook: str | None) -> None:
    if callable(function) or file_of(function):
        raise ValueError(
            f"{notebook} needs 100 digits of the function, and one from Python has 16; give a "
            "formula, or name other notebooks"
        )
