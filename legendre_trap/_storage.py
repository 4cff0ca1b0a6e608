"""What a pickled `Fit` holds: plain Python values, under a format number."""

from dataclasses import fields
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np

from ._arithmetic import Number, arithmetic_for

if TYPE_CHECKING:
    from ._result import Fit

FORMAT = 1
_NOT_NUMBERS = ("method", "digits", "n", "origin", "_equal_sigmas")


def to_state(fit: "Fit") -> dict[str, Any]:
    arithmetic = arithmetic_for(fit.digits)

    def plain(value: Number) -> float | Fraction:
        if fit.digits is None or not abs(value) < np.inf:
            return float(value)
        return Fraction(*map(int, value.as_integer_ratio()))

    state = {field.name: getattr(fit, field.name) for field in fields(fit)}
    with arithmetic.working():
        for name, value in state.items():
            if name not in _NOT_NUMBERS and value is not None:
                converted = np.frompyfunc(plain, 1, 1)(arithmetic.array(value))
                state[name] = np.asarray(converted).tolist()
    return state | {"origin": None if fit.origin is None else str(fit.origin), "format": FORMAT}


def from_state(state: dict[str, Any]) -> dict[str, Any]:
    values = dict(state)
    if values.pop("format") > FORMAT:
        raise ValueError("this Fit was stored by a newer legendre-trap; upgrade to open it")
    arithmetic = arithmetic_for(values["digits"])
    with arithmetic.working():
        for name, value in values.items():
            if name not in _NOT_NUMBERS and value is not None:
                values[name] = arithmetic.export(arithmetic.array(np.array(value, dtype=object)))
    origin = None if values["origin"] is None else np.datetime64(values["origin"])
    return values | {"origin": origin, "domain": tuple(values["domain"])}
