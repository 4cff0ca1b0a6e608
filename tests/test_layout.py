"""Imports run one way, counting those inside functions and those for type checking."""

import ast
import graphlib
import re
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
# Each folder, with those that it may import from besides itself.
CORE = ["_numeric", "_input", "_sums", "_estimators"]
STAGES = ["_numeric", "_files.cells", "_files.lines", "_files.table", "_files.columns", "_files"]
MAY_USE = {name: {*chain[:i]} for chain in (CORE, STAGES) for i, name in enumerate(chain)}
MAY_USE["_result"] = {"_input", "_numeric"}
MAY_USE["public"] = {*CORE, "_result"}
MAY_USE["_presentation"] = set()
MAY_USE["_parameters"] = {*MAY_USE, *STAGES} - {"_presentation"}
MAY_USE["lab"] = {*MAY_USE}
for name in ("shared", "_command.output", "_command.book", "_command.run", "_command"):
    MAY_USE[name] = {*MAY_USE}
SHARED = {"legendre_trap._command.notebooks", "legendre_trap._command.failures"}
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
    parts = ["shared"] if module in SHARED else module.split(".")[1:]
    return next((name for name in (".".join(parts[:2]), *parts[:1]) if name in MAY_USE), "public")


def test_each_folder_imports_only_those_below_it():
    uses = {(folder(a), folder(b)) for a in GRAPH for b in GRAPH[a]}
    assert not [(a, b) for a, b in uses if a != b and b not in MAY_USE[a]]


def test_the_command_takes_nothing_from_a_private_module_of_lab():
    taken = {name for user in GRAPH if "._command" in user for name in GRAPH[user]}
    assert "legendre_trap.lab.display" in taken and not [n for n in taken if ".lab._" in n]


def private_names(path):
    """Return the private attributes and imports that a file uses, and the names that it makes."""
    used, made = set(), set()
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Attribute):
            (made if isinstance(node.ctx, ast.Store) else used).add(node.attr)
        elif isinstance(node, ast.ImportFrom) and node.module:
            used.update(alias.name for alias in node.names)
        elif isinstance(node, ast.FunctionDef | ast.ClassDef):
            made.add(node.name)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            made.add(node.id)
    modules = {name.rpartition(".")[2] for name in FILES}
    return {name for name in used if re.match("_[a-zA-Z]", name)} - modules, made


def test_no_private_name_is_used_from_another_folder():
    of_libraries = {"_replace", "_asdict", "_mpf_"}
    for place in {path.parent for path in FILES.values()}:
        used, made = zip(*map(private_names, place.glob("*.py")), strict=True)
        assert set().union(*used) <= of_libraries.union(*made), place


@pytest.mark.parametrize("name", ["", "run", "output", "book"])
def test_each_folder_of_the_command_names_its_files(name):
    place = ROOT / "legendre_trap/_command" / name
    named = re.findall(r"`(\w+)`", (place / "__init__.py").read_text("utf-8"))
    assert {path.stem for path in place.glob("[a-z]*.py")} <= set(named)


def test_there_is_no_cycle():
    assert set(graphlib.TopologicalSorter(GRAPH).static_order()) == set(FILES)
