"""Imports run one way, counting those inside functions and those for type checking."""

import ast
import graphlib
from importlib.util import resolve_name
from pathlib import Path

ROOT = Path(__file__).parent.parent
ORDER = ["_numeric", "_input", "_sums", "_estimators", "public", "lab", "_command"]
MAY_USE = {name: {*ORDER[: i + 1]} for i, name in enumerate(ORDER)}
MAY_USE |= {name: MAY_USE[name] | {"_result"} for name in ORDER[4:]}
MAY_USE["_result"] = {"_result", "_input", "_numeric"}
FILES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in ROOT.glob("legendre_trap/**/*.py")
}


def imports(path):
    package = ".".join(path.relative_to(ROOT).parts[:-1])
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                yield f"{base}.{alias.name}" if f"{base}.{alias.name}" in FILES else base


GRAPH = {name: set(imports(path)) & set(FILES) for name, path in FILES.items()}


def folder(module):
    return next((part for part in module.split(".")[1:2] if part in MAY_USE), "public")


def test_each_folder_imports_only_those_below_it():
    wrong = [(a, b) for a in GRAPH for b in GRAPH[a] if folder(b) not in MAY_USE[folder(a)]]
    assert not wrong


def test_there_is_no_cycle():
    assert set(graphlib.TopologicalSorter(GRAPH).static_order()) == set(FILES)
