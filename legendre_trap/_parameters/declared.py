"""The parameters that a notebook declares, read from its cells without running them."""

import ast
import difflib
import itertools
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from .._locations import NOTEBOOKS, notebook_names

_ONE_TYPO = 0.75  # how alike two names of four letters are, if one letter differs
_NONE_DECLARED = "declare it in a cell that is tagged 'parameters'"


@dataclass(frozen=True)
class Computed:
    """A value that is known only once its cell has run."""

    expression: str

    def __repr__(self) -> str:
        return self.expression


def defaults(notebook: str) -> dict[str, Any]:
    """Return the parameters of one of our notebooks. nbformat would be slow to import."""
    if notebook not in notebook_names():
        raise ValueError(
            f"there is no notebook {notebook!r} to take the parameters from; a copy keeps its "
            f"original's name here, one of {', '.join(notebook_names())}. To keep two studies "
            "apart, give each its own --out or out_dir"
        )
    return declared_in(json.loads((NOTEBOOKS / f"{notebook}.ipynb").read_text("utf-8")))


def declared_in(notebook: Mapping[str, Any], tag: str = "parameters") -> dict[str, Any]:
    """Return what the first cell with this tag assigns."""
    for cell in notebook["cells"]:
        if tag in cell["metadata"].get("tags", ()):
            return assignments("".join(cell["source"]))
    return {}


def assignments(source: str) -> dict[str, Any]:
    """Return each name that a cell assigns, with its literal value or else as `Computed`."""
    try:
        statements = ast.parse(re.sub(r"(?m)^[%!].*", "", source)).body  # without IPython's magics
    except SyntaxError:
        return {}
    found: dict[str, Any] = {}
    for statement in statements:
        if isinstance(statement, ast.Assign):
            for target in statement.targets:
                found |= _assigned(target, statement.value)
        elif isinstance(statement, ast.AnnAssign):
            found |= _assigned(statement.target, statement.value or ast.Constant(None))
    return found


def literal_value(code: ast.expr, names: Mapping[str, Any]) -> Any:
    """Evaluate a literal, which may also hold these `names`, and float("nan") or float("inf")."""

    class Constants(ast.NodeTransformer):
        def visit_Name(self, node: ast.Name) -> ast.expr:
            return ast.Constant(names[node.id]) if node.id in names else node

        def visit_Call(self, node: ast.Call) -> ast.expr:
            special = re.fullmatch(r"float\('(nan|-?inf)'\)", ast.unparse(node))
            return ast.Constant(float(special[1])) if special else node

    return ast.literal_eval(Constants().visit(deepcopy(code)))  # visiting alters a tree


def check_names(given: Iterable[str], known: Iterable[str]) -> None:
    """Refuse any of the `given` names that is not `known`, and suggest the nearest."""
    known = list(dict.fromkeys(known))
    for name in given:
        if name not in known:
            near = difflib.get_close_matches(name.lower(), known, n=1)
            choices = f"choose from {', '.join(known)}" if known else _NONE_DECLARED
            hint = f"did you mean {near[0]!r}?" if near else choices
            raise ValueError(f"there is no parameter {name!r}; {hint}")


def check_injected(history: Sequence[str], declared: Iterable[str]) -> None:
    """Refuse a misspelt parameter among the cells run so far; papermill only warns of one.

    `history` is IPython's `In`. papermill inserts a cell that starts with "# Parameters". A user's
    own cell may start so too, so we refuse only a name that looks like a typo of a known one.
    """
    for before, source in itertools.pairwise(history):
        if source.startswith("# Parameters\n"):
            known = [*declared, *assignments(before)]  # a user may have added parameters
            for name in assignments(source):
                if difflib.get_close_matches(name, known, cutoff=_ONE_TYPO):
                    check_names([name], known)


def _assigned(target: ast.expr, value: ast.expr) -> dict[str, Any]:
    if isinstance(target, ast.Tuple):  # a, b = 1, 2
        count = len(target.elts)
        items: list[ast.expr] = [ast.Subscript(value, ast.Constant(k)) for k in range(count)]
        values = value.elts if isinstance(value, ast.Tuple) and len(value.elts) == count else items
        found: dict[str, Any] = {}
        for part, own_value in zip(target.elts, values, strict=True):
            found |= _assigned(part, own_value)
        return found
    if not isinstance(target, ast.Name):
        return {}
    try:
        return {target.id: literal_value(value, {})}
    except (ValueError, TypeError):
        return {target.id: Computed(ast.unparse(value))}
