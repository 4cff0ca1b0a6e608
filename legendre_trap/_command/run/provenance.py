"""Make an executed notebook stand alone: it records what made it, but no folder of this machine."""

import sys
from importlib import metadata
from pathlib import Path

from nbformat import NotebookNode

from ... import __version__
from ..._parameters.declared import Computed
from ..._parameters.problem import Settings
from ..book.addresses import pictures_of
from ..notebooks import has_tag
from . import values
from .source import Source

_LIBRARIES = ("numpy", "scipy", "mpmath", "gmpy2", "matplotlib", "papermill")
_VALUES = "application/vnd.legendre-trap.values+json"
# It runs among names of its own. It shows only numbers: text may be a local path, or a secret.
_PROBE = """
import numbers, IPython.display
found = {{name: get_ipython().user_ns.get(name) for name in {names}}}
found = {{name: str(value) for name, value in found.items() if isinstance(value, numbers.Number)}}
IPython.display.display({{{kind!r}: found}}, raw=True)
"""


def set_parameters(notebook: NotebookNode, settings: Settings) -> NotebookNode:
    """Fill in the cell that papermill has inserted, and return it."""
    cell: NotebookNode = next(c for c in notebook.cells if has_tag(c, "injected-parameters"))
    cell.source = values.as_cell(settings)
    return cell


def probe(source: Source) -> str:
    """Return a line that reports each default, such as 2 + 3, that only the kernel can know."""
    names = [name for name, value in source.defaults.items() if isinstance(value, Computed)]
    code = _PROBE.format(names=names, kind=_VALUES)
    call = f"__import__('builtins').exec({code!r}, {{'get_ipython': get_ipython}})"
    return call if names else ""


def tidy(notebook: NotebookNode, source: Source, settings: Settings, out: Path) -> None:
    """Record the parameters, the versions and any linked pictures. `out` holds its results."""
    shown = values.without_folders(settings)
    cell = set_parameters(notebook, shown)
    reported, cell.outputs = cell.outputs, []
    name = f"{source.name}.ipynb"
    notebook.metadata.papermill.update(input_path=name, output_path=name, parameters=shown)
    notebook.metadata["legendre_trap"] = {
        "versions": versions(),
        "computed": reported[-1].get("data", {}).get(_VALUES, {}) if reported else {},
        "pictures": pictures_of(notebook, [out, source.path.parent, Path.cwd()]),
    }


def versions() -> list[str]:
    libraries = [f"{library} {metadata.version(library)}" for library in _LIBRARIES]
    return [f"legendre-trap {__version__}", f"Python {sys.version.split()[0]}", *libraries]
