"""A parameter of the user's own: from typed text to a value of its default's type, and to code."""

import ast
import math
import os
import re
from contextlib import suppress
from typing import Any

import yaml
from papermill.translators import PythonTranslator

from ..._parameters.declared import literal_value

_COLLECTION = (list, tuple, set, dict)
_SLIP = re.compile(r"|[-+.\de]+([\s;]+[-+.\de]+)+")  # the items of {a:1} and of [1 2 3]
_PATHS = ("file", "function")
_CONSTANTS = {"True": True, "False": False, "None": None}
_CONSTANTS |= {"true": True, "false": False, "null": None}  # as YAML and JSON spell them
_FLAGS = dict.fromkeys(("true", "yes", "on"), True) | dict.fromkeys(("false", "no", "off"), False)


def read(text: str, default: Any) -> Any:
    """Return the value that `text` spells, of the default's type if it can be; or else the text."""
    if isinstance(default, str):
        return text
    value = _spelled_out(text.strip())
    if isinstance(default, _COLLECTION) and isinstance(value, (str, *_COLLECTION)):
        return _collection(text, value, default)
    if isinstance(default, bool) and isinstance(value, (str, *_COLLECTION)):
        return _FLAGS.get(text.strip().lower(), text)
    return text if isinstance(value, str) else value


def remark_on(name: str, text: str, default: Any) -> str:
    """Return a warning if the value is text where the default is not, or is so under papermill."""
    value = read(text, default)
    if isinstance(value, str) and isinstance(default, (int, float, *_COLLECTION)):
        kind = "a number" if type(default) in (int, float) else repr(default)
        return f"warning: {name} is {kind} by default, but gets the text {text!r}"
    is_papermills = type(value) in (str, int, float) or text in ("True", "False", "None")
    if is_papermills or (default is not None and type(value) is type(default)):
        return ""
    return f"warning: {name} gets {value!r}, not the text {text!r}; for text, quote its default"


def without_folders(settings: dict[str, Any]) -> dict[str, Any]:
    """Return the settings as a page may show them: a file's full path gives way to its name."""
    return {
        name: os.path.basename(value) if name in _PATHS and os.path.isabs(str(value)) else value
        for name, value in settings.items()
    }


def split(text: str) -> list[str]:
    """Cut a sweep's values apart at the commas that are not within brackets."""
    values, depth = [""], 0
    for letter in text:
        depth += (letter in "([{") - (letter in ")]}")
        if letter == "," and not depth:
            values.append("")
        else:
            values[-1] += letter
    return text.split(",") if depth else values  # an unmatched bracket is mere text


def as_cell(settings: dict[str, Any]) -> str:
    """Return the cell that sets these values. papermill's own would turn a tuple into text."""
    lines = (f"{name} = {_as_code(value)}\n" for name, value in settings.items())
    return "# Parameters\n" + "".join(lines)


def _spelled_out(text: str) -> Any:
    """Return the number, constant or collection that `text` plainly is; or else the text."""
    for number in (int, float):
        with suppress(ValueError):
            return number(text)
    with suppress(ValueError, TypeError, SyntaxError):
        names = _CONSTANTS | {"nan": math.nan, "inf": math.inf}
        value = literal_value(ast.parse(text, mode="eval").body, names)
        if isinstance(value, complex) or (isinstance(value, _COLLECTION) and text[0] in "([{"):
            return value
    return _CONSTANTS.get(text, text)


def _collection(text: str, value: Any, default: Any) -> Any:
    """Give `value` the default's type. If Python could not read it, YAML may, as with [a, b]."""
    with suppress(yaml.YAMLError, TypeError, ValueError):
        if isinstance(value, str):
            node = yaml.compose(text, yaml.SafeLoader)
            if not isinstance(node, yaml.CollectionNode):
                return text
            value = _from_yaml(node, default)
        if isinstance(value, dict) == isinstance(default, dict):
            return type(default)(value)
    return text


def _from_yaml(node: yaml.Node, default: Any) -> Any:
    """Read each item by the default's first. YAML's own rules would make "no" false, and 010 8."""
    if isinstance(node, yaml.ScalarNode):
        if not node.style and _SLIP.fullmatch(node.value):
            raise ValueError("it is no collection")
        return node.value if node.style else read(node.value, default)
    if isinstance(node, yaml.MappingNode):
        known = default if isinstance(default, dict) else {}
        pairs = ((_from_yaml(key, None), value) for key, value in node.value)
        return {key: _from_yaml(value, known.get(key)) for key, value in pairs}
    first = next(iter(default), None) if isinstance(default, _COLLECTION) else None
    return [_from_yaml(item, first) for item in node.value]


def _as_code(value: Any) -> str:
    if isinstance(value, str):
        return str(PythonTranslator.translate(value))
    tree = ast.parse(repr(value))
    for node in ast.walk(tree):
        if isinstance(node, ast.Name) and node.id in ("nan", "inf"):
            node.id = f"float({node.id!r})"
    return ast.unparse(tree)
