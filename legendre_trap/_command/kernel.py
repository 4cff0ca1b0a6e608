"""Execute notebooks with papermill, in this interpreter, and stop them cleanly."""

import errno
import logging
import os
import re
import sys
import tempfile
import weakref
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from importlib import metadata
from pathlib import Path
from typing import Any, ClassVar

import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import DeadKernelError
from papermill.translators import translate_parameters

from .. import __version__
from ..lab._parameters import Settings
from ..lab.display import _WIDGET
from ..lab.sliders import _FRAMES_WANTED
from .source import Source, has_tag, outputs_of

_LIBRARIES = ("numpy", "scipy", "mpmath", "gmpy2", "matplotlib", "papermill")
_LONGEST_SOCKET = 90  # the system allows about 100 bytes, and Jupyter adds a few
_DISK_FULL = re.compile(rf"\[Errno ({errno.ENOSPC}|{errno.EFBIG}|{errno.EDQUOT})\]")


class _OwnKernel(AsyncKernelManager):
    """This very interpreter. An installed "python3" kernel could be any other."""

    started: ClassVar["weakref.WeakSet[_OwnKernel]"] = weakref.WeakSet()

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.started.add(self)
        self._sockets = tempfile.TemporaryDirectory()
        address = os.path.join(self._sockets.name, "kernel")
        # Local sockets cannot race for a port when kernels start together.
        if os.name == "posix" and len(os.fsencode(address)) <= _LONGEST_SOCKET:
            self.transport, self.ip = "ipc", address

    @property
    def kernel_spec(self) -> KernelSpec:
        # -P: a stray numpy.py in the user's folder must not be imported at start-up.
        argv = [sys.executable, "-P", "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        quiet = ["--HistoryManager.enabled=False", "--log-level=CRITICAL"]
        env = {_FRAMES_WANTED: "1", "PYDEVD_DISABLE_FILE_VALIDATION": "1"}  # a debugger's chatter
        return KernelSpec(argv=[*argv, *quiet], language="python", env=env)


@contextmanager
def workers(count: int) -> Iterator[Callable[..., "Future[Any]"]]:
    """Yield `submit`. On the way out, for whatever reason, no kernel is left running.

    In the main thread papermill would swallow Ctrl-C, so it runs only in these.
    """
    pool, futures = ThreadPoolExecutor(count), []

    def submit(*call: Any) -> "Future[Any]":
        futures.append(pool.submit(*call))
        return futures[-1]

    try:
        yield submit
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        while running := [future for future in futures if not future.done()]:
            for kernel in list(_OwnKernel.started):
                if process := getattr(kernel.provisioner, "process", None):
                    process.kill()
            wait(running, timeout=0.1)


def execute(source: Source, settings: Settings, folder: Path, progress_bar: bool) -> str | None:
    """Run a notebook into an empty `folder`. Return the error of any cell that failed."""
    folder.mkdir(parents=True, exist_ok=True)
    target, failure = folder / f"{source.name}.ipynb", None
    logging.getLogger("papermill").setLevel(logging.CRITICAL)
    try:
        papermill.execute_notebook(
            source.prepared(settings),
            re.sub("([{}])", r"\1\1", str(target.absolute())),  # papermill fills in {braces}
            parameters=settings | {"out_dir": str(folder.absolute())},
            progress_bar=progress_bar,
            kernel_name="python3",
            language="python",
            kernel_manager_class=_OwnKernel,
            request_save_on_cell_execute=False,
            store_widget_state=False,
        )
    except papermill.PapermillExecutionError as error:
        if _DISK_FULL.match(error.evalue):
            raise OSError(f"{source.name} could not save its results: {error.evalue}") from None
        failure = (
            f"{source.name} failed in cell [{error.exec_count}]: {error.ename}: {error.evalue}"
        )
    except (DeadKernelError, RuntimeError):
        raise ChildProcessError(
            f"{source.name} lost its kernel, perhaps for lack of memory"
        ) from None
    nbformat.write(_tidied(nbformat.read(target, 4), source, settings), target)
    return failure


def _tidied(
    notebook: nbformat.NotebookNode, source: Source, settings: Settings
) -> nbformat.NotebookNode:
    """Record what made the notebook, but no folder of this machine."""
    shown = dict(settings)
    if isinstance(shown.get("file"), str) and os.path.isabs(shown["file"]):
        shown["file"] = Path(shown["file"]).name
    for cell in notebook.cells:
        if has_tag(cell, "injected-parameters"):
            cell.source = translate_parameters("python3", "python", shown)
    for output in outputs_of(notebook):
        output.get("data", {}).pop(_WIDGET, None)  # it died with the kernel
    name = f"{source.name}.ipynb"
    notebook.metadata.papermill.update(input_path=name, output_path=name, parameters=shown)
    versions = {"legendre-trap": __version__, "Python": sys.version.split()[0]}
    versions |= {library: metadata.version(library) for library in _LIBRARIES}
    notebook.metadata["legendre_trap"] = {"versions": list(map(" ".join, versions.items()))}
    return notebook
