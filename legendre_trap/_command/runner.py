"""Execute notebooks with papermill, in this interpreter, into an output folder."""

import logging
import os
import re
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import DeadKernelError

from ..lab import _parameters
from ..lab._bundle import NOTEBOOKS
from ..lab._parameters import Settings
from ..lab.display import _WIDGET
from . import web


class NotebookError(Exception):
    """A notebook stopped. The message names the cell and the partial output."""


class _OwnKernel(AsyncKernelManager):
    """This very interpreter. An installed "python3" kernel could be any other."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        if os.name == "posix":  # local sockets cannot race for a port when kernels start together
            self._sockets = tempfile.TemporaryDirectory()
            self.transport, self.ip = "ipc", os.path.join(self._sockets.name, "kernel")

    @property
    def kernel_spec(self) -> KernelSpec:
        # -P: a stray numpy.py in the user's folder must not be imported at start-up.
        argv = [sys.executable, "-P", "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        quiet = ["--HistoryManager.enabled=False", "--log-level=CRITICAL"]
        return KernelSpec(argv=[*argv, *quiet], language="python")


def check_request(notebooks: list[str], names: list[str]) -> None:
    if "out_dir" in names:
        raise ValueError("set the output folder with --out, not as a parameter")
    known = [name for notebook in notebooks for name in _parameters.defaults(notebook)]
    _parameters.check_names(names, known)


def settings_for(notebook: str, given: Settings) -> Settings:
    """Check and convert those of the given parameters that this notebook declares."""
    defaults = _parameters.defaults(notebook)
    own = {name: value for name, value in given.items() if name in defaults}
    checked = _parameters.checked(defaults | own)
    return {name: checked[name] for name in own}


def run_notebooks(
    notebooks: list[str], given: Settings, out: Path, report: Callable[[str], None]
) -> bool:
    """Run each notebook, even after one fails, then write the web pages. Return success."""
    check_request(notebooks, list(given))
    settings = {notebook: settings_for(notebook, given) for notebook in notebooks}
    succeeded = True
    for position, notebook in enumerate(notebooks, 1):
        report(f"[{position}/{len(notebooks)}] {notebook}")
        started = time.monotonic()
        try:
            execute(notebook, settings[notebook], out, progress_bar=sys.stderr.isatty())
            report(f"      done in {time.monotonic() - started:.0f} s")
        except NotebookError as error:
            report(f"      {error}")
            succeeded = False
    web.write_site(out)
    return succeeded


def execute(notebook: str, settings: Settings, out: Path, progress_bar: bool = False) -> None:
    if out.resolve() == NOTEBOOKS:
        raise ValueError("the output folder must not be the one that holds the original notebooks")
    out.mkdir(parents=True, exist_ok=True)
    target = out / f"{notebook}.ipynb"
    _clear_previous(target)
    logging.getLogger("papermill").setLevel(logging.CRITICAL)
    source = nbformat.read(NOTEBOOKS / target.name, as_version=4)
    if not _parameters.is_example(_parameters.checked(_parameters.defaults(notebook) | settings)):
        _leave_out_the_example(source)
    try:
        papermill.execute_notebook(
            source,
            _as_template(target.absolute()),
            parameters=settings | {"out_dir": str(out)},
            progress_bar=progress_bar,
            kernel_manager_class=_OwnKernel,
            request_save_on_cell_execute=False,
            store_widget_state=False,
        )
    except papermill.PapermillExecutionError as error:
        raise NotebookError(
            f"{notebook} failed in cell [{error.exec_count}]: {error.ename}: {error.evalue} "
            f"(partial output: {target})"
        ) from None
    except DeadKernelError:
        raise NotebookError(f"{notebook} lost its kernel (partial output: {target})") from None
    finally:
        if target.exists():
            _drop_dead_widgets(target)


def _leave_out_the_example(notebook: nbformat.NotebookNode) -> None:
    kept = [cell for cell in notebook.cells if "example-only" not in cell.metadata.get("tags", ())]
    if len(kept) < len(notebook.cells):
        notice = (
            "> This is a rerun on another problem. The exercises, and any sections about the "
            "notebook's own example, are left out."
        )
        notebook.cells = [*kept[:1], nbformat.v4.new_markdown_cell(notice), *kept[1:]]


def _as_template(path: Path) -> str:
    """papermill fills {braces} in a path from the parameters."""
    return re.sub("([{}])", r"\1\1", str(path))


def _outputs(notebook: nbformat.NotebookNode) -> list[nbformat.NotebookNode]:
    return [output for cell in notebook.cells for output in cell.get("outputs", ())]


def saved_files(executed: Path) -> list[Path]:
    """Return the tables and figures that an executed notebook wrote beside itself."""
    outputs = _outputs(nbformat.read(executed, as_version=4))
    names = [name for output in outputs for name in output.get("metadata", {}).get("files", ())]
    return [
        executed.parent / name for name in names if re.fullmatch(r"(data|figures)/[\w.]+", name)
    ]


def _clear_previous(target: Path) -> None:
    """An earlier run's table must not pass for this run's, should this one not write it."""
    with suppress(OSError, ValueError):
        for path in saved_files(target):
            path.unlink(missing_ok=True)


def _drop_dead_widgets(target: Path) -> None:
    notebook = nbformat.read(target, as_version=4)
    for output in _outputs(notebook):
        output.get("data", {}).pop(_WIDGET, None)
    nbformat.write(notebook, target)
