"""The JSON that the commands for a file print: one key on a line, and every digit of a number."""

import json
from typing import Any

import mpmath
import numpy as np

from .._result.summary import all_digits


def json_text(fields: dict[str, Any], digits: int | None = None) -> str:
    members = (f'  "{key}": {_encoded(value, digits)}' for key, value in fields.items())
    return "{\n" + ",\n".join(members) + "\n}"


def _encoded(value: Any, digits: int | None) -> str:
    """The json module would round a number with many digits to a double."""
    if isinstance(value, np.ndarray | tuple | list):
        return f"[{', '.join(_encoded(part, digits) for part in value)}]"
    if isinstance(value, dict):
        members = (f'"{key}": {_encoded(part, digits)}' for key, part in value.items())
        return "{" + ", ".join(members) + "}"
    if isinstance(value, float | mpmath.mpf):
        return all_digits(value, digits) if mpmath.isfinite(value) else "null"
    if isinstance(value, np.datetime64):
        return json.dumps(str(np.datetime_as_string(value, "auto")))
    return json.dumps(value, default=int)
