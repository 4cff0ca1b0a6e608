"""A notebook to be run: one of ours, or a file of the user's."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import nbformat

from ..._locations import NOTEBOOKS, find_notebook, notebook_names
from ..._parameters import checks, declared, example, problem
from ..._parameters.problem import Settings
from ..._parameters.python_function import file_of, function_of
from ...lab.display import literal
from ..notebooks import has_tag, read_notebook
from . import values

_LEFT_OUT = " The exercises, and any sections about the notebook's own example, are left out."
_STOPWATCH = re.compile(r"lab\.benchmark|import .*\bbenchmark\b|\btimeit\b|perf_counter|%time\b")


def modules_in(folder: Path) -> list[Path]:
    """Return a folder's Python files, down to one level of packages."""
    paths = [*folder.glob("*.py"), *folder.glob("*/*.py")]
    return sorted(path for path in paths if os.access(path, os.R_OK))


@dataclass(frozen=True)
class Source:
    path: Path

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def is_ours(self) -> bool:
        return self.path.resolve().parent == NOTEBOOKS

    @property
    def language(self) -> str:
        about = self._notebook.metadata
        named = about.get("kernelspec", {}).get("language")
        return str(named or about.get("language_info", {}).get("name") or "Python")

    @cached_property
    def defaults(self) -> Settings:
        return declared.declared_in(self._notebook)

    @cached_property
    def original(self) -> str | None:
        """The notebook of ours that this is, or is a copy of. It numbers the tables and figures."""
        named = re.findall(r"""(?:Run|Experiment)\(\s*["'](\w+)""", self._code)
        return next((name for name in named if name in notebook_names()), None)

    @cached_property
    def inherited(self) -> Settings:
        """The defaults of its original. These parameters have checks of their own."""
        return declared.defaults(self.original) if self.original else {}

    @cached_property
    def holds_stopwatch(self) -> bool:
        """Whether it times something, so that other work on the machine would spoil its results."""
        return bool(_STOPWATCH.search(self._code))

    def modules(self) -> list[Path]:
        """Return the user's Python files that it could import."""
        return [] if self.is_ours else [*modules_in(self.path.parent), *modules_in(Path.cwd())]

    def settings(self, given: Settings) -> Settings:
        """Check and convert those of the given parameters that this notebook declares.

        An executed notebook holds the parameters of its earlier run, in a cell that papermill will
        replace. Those carry over, unless they are given anew.
        """
        earlier = declared.declared_in(self._notebook, "injected-parameters")
        earlier.pop("out_dir", None)
        own = {name: value for name, value in (earlier | given).items() if name in self.defaults}
        for name, value in own.items():
            if isinstance(value, declared.Computed):
                raise ValueError(f"in the cell '# Parameters', {name} must be a plain value")
        checked = self._checked(own)
        for name in own:
            if name in checked:
                own[name] = checked[name]
            elif name in given:
                own[name] = values.read(given[name], self.defaults[name])
        return own

    def check(self, given: Settings) -> None:
        """Refuse wrong parameters, or a function's file that does not work."""
        settings = self._checked(self.settings(given))
        is_stated = settings.keys() >= problem.PROBLEM  # a computed value must wait for the kernel
        if is_stated and file_of(settings["function"]):
            _tried_function(settings)

    def prepared(self, settings: Settings) -> nbformat.NotebookNode:
        """Return the notebook. One of ours opens with what was changed, and keeps to that."""
        notebook = read_notebook(self.path)
        if not (self.is_ours and settings):  # a user's copy may hold answers, so it is never cut
            return notebook
        changes = (f"{name} = {value}" for name, value in values.without_folders(settings).items())
        notice = f"> This is a rerun, with {literal(', '.join(changes))}."
        kept = [cell for cell in notebook.cells if not has_tag(cell, "example-only")]
        if kept != notebook.cells and not _is_example(self._checked(settings)):
            notebook.cells, notice = kept, notice + _LEFT_OUT
        notebook.cells[0].source = notebook.cells[0].source.replace("\n", f"\n\n{notice}\n", 1)
        defaults = next(cell for cell in notebook.cells if has_tag(cell, "parameters"))
        defaults.metadata.tags.append("hide-input")
        return notebook

    @cached_property
    def _notebook(self) -> nbformat.NotebookNode:
        return read_notebook(self.path)

    @cached_property
    def _code(self) -> str:
        return "\n".join(cell.source for cell in self._notebook.cells if cell.cell_type == "code")

    def _checked(self, given: Settings) -> Settings:
        """Check the parameters that its original has. A computed one must wait for the kernel.

        A `given` value comes before this notebook's default, and that before the original's.
        """
        chosen = self.inherited | self.defaults | given
        plain = [name for name in self.inherited if not isinstance(chosen[name], declared.Computed)]
        return checks.checked({name: chosen[name] for name in plain}, self.original)


def _is_example(settings: Settings) -> bool:
    """Tell whether this is the problem that cells tagged "example-only" are about."""
    if "function" not in settings:
        return not any(settings.get(name) for name in ("file", "through", "terms"))
    # A user's file may be slow, so it is run only if the other parameters are the paper's.
    might_be = problem.is_papers_problem(function_of(example.FUNCTION), settings)
    return might_be and problem.is_papers_problem(_tried_function(settings), settings)


def _tried_function(settings: Settings) -> problem.Function:
    try:
        function = function_of(settings["function"], echo=False)
        problem.try_function(function, settings)
    except ValueError as error:
        raise ValueError(f"function: {error}") from None
    return function


def find_sources(wanted: Iterable[str], given: list[str]) -> list[Source]:
    """Return the notebooks that are `wanted`: each a path that exists, or a name of one of ours."""

    def find(text: str) -> Path:
        path = Path(text).expanduser()
        if path.suffix == ".ipynb" and path.is_file():
            return path.resolve()
        return NOTEBOOKS / f"{find_notebook(text)}.ipynb"

    sources = list(map(Source, dict.fromkeys(map(find, wanted or notebook_names()))))
    for position, source in enumerate(sources):
        if "python" not in source.language.lower():
            raise ValueError(f"{source.path.name} is in {source.language}; only Python can be run")
        for other in sources[:position]:
            same_original = source.original is not None and source.original == other.original
            if source.name == other.name or same_original:
                raise ValueError(
                    f"{other.path.name} and {source.path.name} would write the same files; "
                    "run them with different --out"
                )
    if "out_dir" in given:
        raise ValueError("set the output folder with --out, not as a parameter")
    known = [name for source in sources for name in source.defaults if name != "out_dir"]
    declared.check_names(given, known)
    return sources
