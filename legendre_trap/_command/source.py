"""A notebook to be run: one of ours, or a file of the user's."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import nbformat

from ..lab import _parameters
from ..lab._bundle import NOTEBOOKS, find_notebook, notebook_names
from ..lab._parameters import Settings

_NOTICE = (
    "> This is a rerun on another problem. The exercises, and any sections about the "
    "notebook's own example, are left out."
)


def read_notebook(path: Path) -> nbformat.NotebookNode:
    try:
        return nbformat.read(path, as_version=4)
    except (ValueError, AttributeError, nbformat.ValidationError):
        raise ValueError(f"{path} is not a Jupyter notebook") from None


def has_tag(cell: nbformat.NotebookNode, *tags: str) -> bool:
    return any(tag in cell.metadata.get("tags", ()) for tag in tags)


def outputs_of(notebook: nbformat.NotebookNode) -> list[nbformat.NotebookNode]:
    return [output for cell in notebook.cells for output in cell.get("outputs", ())]


@dataclass(frozen=True)
class Source:
    path: Path

    @property
    def name(self) -> str:
        return self.path.stem

    @cached_property
    def defaults(self) -> Settings:
        return _parameters.declared_in(read_notebook(self.path))

    @cached_property
    def original(self) -> str | None:
        """The notebook of ours that this is, or is a copy of. It numbers the tables and figures."""
        code = "\n".join(cell.source for cell in read_notebook(self.path).cells)
        named = re.findall(r"""(?:Run|Experiment)\(\s*["'](\w+)""", code)
        return next((name for name in named if name in notebook_names()), None)

    def settings(self, given: Settings) -> Settings:
        """Check and convert those of the given parameters that this notebook declares."""
        # papermill replaces the cell of an executed notebook that holds its earlier parameters.
        earlier = _parameters.declared_in(read_notebook(self.path), "injected-parameters")
        given = {name: value for name, value in earlier.items() if name != "out_dir"} | given
        checked = self._checked(given)
        own = {name: value for name, value in given.items() if name in self.defaults}
        return {
            name: checked[name] if name in checked else _like(self.defaults[name], value)
            for name, value in own.items()
        }

    def prepared(self, settings: Settings) -> nbformat.NotebookNode:
        """Return the notebook, without the cells that do not apply to this run."""
        notebook = read_notebook(self.path)
        kept = [cell for cell in notebook.cells if not has_tag(cell, "example-only")]
        # A user's copy may hold their answers, so nothing is ever cut from it.
        is_ours = self.path.resolve().parent == NOTEBOOKS
        if is_ours and not _parameters.is_example(self._checked(settings)):
            notebook.cells = [kept[0], nbformat.v4.new_markdown_cell(_NOTICE), *kept[1:]]
        return notebook

    def will_write(self, relative: str) -> bool:
        """Guess from the text whether a run writes this file, so that a clash shows at once."""
        if relative in (f"{self.name}.ipynb", f"{self.name}.html"):
            return True
        saved = re.fullmatch(r"data/(\d\d)_(\w+)\.csv|figures/(\d\d)_(\w+)\.(?:png|pdf)", relative)
        if not (saved and self.original):
            return False
        number, name = filter(None, saved.groups())
        named = name == "headline" or f'"{name}\\"' in self.path.read_text(encoding="utf-8")
        return number == self.original[:2] and named

    def _checked(self, given: Settings) -> Settings:
        known = _parameters.defaults(self.original) if self.original else {}
        stated = {name: value for name, value in self.defaults.items() if value is not None}
        values = known | stated | {name: given[name] for name in given if name in self.defaults}
        return _parameters.checked({name: values[name] for name in known})


def _like(default: Any, text: Any) -> Any:
    """Read a parameter of the user's own as papermill does, unless its default is text."""
    from papermill.cli import _resolve_type

    return _resolve_type(text) if isinstance(text, str) and not isinstance(default, str) else text


def find_sources(wanted: Iterable[str], parameters: list[str]) -> list[Source]:
    """A path to a notebook that exists means that file; anything else names one of ours."""

    def find(text: str) -> Path:
        path = Path(text).expanduser()
        if path.suffix == ".ipynb" and path.is_file():
            return path.resolve()
        return NOTEBOOKS / f"{find_notebook(text)}.ipynb"

    sources = list(map(Source, dict.fromkeys(map(find, wanted or notebook_names()))))
    for position, source in enumerate(sources):
        for other in sources[:position]:
            if source.name == other.name or (source.original or 0) == other.original:
                raise ValueError(
                    f"{other.path.name} and {source.path.name} would write the same files; "
                    "run them with different --out"
                )
    if "out_dir" in parameters:
        raise ValueError("set the output folder with --out, not as a parameter")
    _parameters.check_names(parameters, [name for source in sources for name in source.defaults])
    return sources
