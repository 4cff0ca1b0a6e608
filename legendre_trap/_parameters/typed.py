"""An x, a y or the options of a fit as someone typed them, to go with the data of a file."""

import datetime
import math
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from .._files.reader import Data

FIT_OPTIONS = ("digits", "through", "terms", "domain", "absolute_sigma")
_DAY = np.timedelta64(1, "D")


def fit_options(data: Data, given: Mapping[str, Any], dashes: str = "") -> dict[str, Any]:
    """Return the keywords for `fit`. In a message, `dashes` go before the name of an option."""
    options = {name: given[name] for name in FIT_OPTIONS if name in given} | {"sigma": data.sigma}
    options["through"] = [point(text, data, f"{dashes}through") for text in given["through"]]
    if isinstance(given["terms"], str):
        options["terms"] = powers(given["terms"], f"{dashes}terms")
    if given.get("domain") is not None:
        options["domain"] = interval(given["domain"], data, f"{dashes}domain")
    return options


def number(text: str, name: str) -> str:
    """Check a number, but keep it as text, so that it is read at the working precision."""
    with suppress(ValueError):
        if math.isfinite(float(text)):
            return text.strip()
    raise ValueError(f"{name} needs a number, with a point as its decimal mark, not {text!r}")


def x_value(text: str, data: Data, name: str) -> Any:
    """Read a number or, if the data's x are times, a year, a month, a date or a clock."""
    if data.x.dtype.kind != "M":
        return number(text, name)
    with suppress(ValueError):
        if re.fullmatch(r"\d{4}(-\d\d)?", text.strip()):
            return np.datetime64(text.strip(), "D")
        if re.fullmatch(r"\d\d?:[\d:.]+", text.strip()) and _is_clock(data):
            hours, rest = text.strip().split(":", 1)
            clock = np.datetime64(f"1970-01-01T{hours:0>2}:{rest}")
            # The data may pass midnight, so take the first day or the next, whichever is nearer.
            too_early, too_late = data.x.min() - clock, clock + _DAY - data.x.max()
            return clock + _DAY if too_early > max(too_late, 0 * _DAY) else clock
        moment = datetime.datetime.fromisoformat(text.strip())
        if moment.tzinfo:  # the reader, too, takes a time with a zone to UTC
            moment = moment.astimezone(datetime.UTC).replace(tzinfo=None)
        return np.datetime64(moment)
    raise ValueError(f"x holds dates, so {name} needs one, such as 2024-03-01T12:00, not {text!r}")


def _is_clock(data: Data) -> bool:
    """The reader puts a clock with no date on the first day of 1970."""
    return bool(data.x.min().astype("datetime64[D]") == np.datetime64("1970-01-01"))


def is_outside(x: Any, data: Data) -> bool:
    """Whether what `x_value` returned lies beyond the data."""
    kind: Any = np.datetime64 if data.x.dtype.kind == "M" else float
    return not kind(data.x.min()) <= kind(x) <= kind(data.x.max())


def point(text: str, data: Data, name: str) -> tuple[Any, str]:
    if text.count(",") != 1:
        raise ValueError(f"{name} needs X,Y, such as 0,0 or 1.5,2, not {text!r}")
    x, y = text.split(",")
    return x_value(x, data, name), number(y, name)


def interval(text: str, data: Data, name: str) -> list[Any]:
    if text.count(",") != 1:
        raise ValueError(f"{name} needs two x, such as 0,10, not {text!r}")
    return [x_value(end, data, name) for end in text.split(",")]


def powers(text: str, name: str) -> list[int]:
    listed = text.replace(",", " ").split()
    if not listed or not all(power.isdecimal() for power in listed):
        raise ValueError(f"{name} needs powers of x, such as 0,2,4, not {text!r}")
    return [int(power) for power in listed]
