"""Execute one notebook with papermill, in a kernel of this very interpreter."""

import asyncio
import errno
import logging
import os
import re
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from queue import Empty
from typing import Any

import papermill
from jupyter_client.channels import AsyncZMQSocketChannel
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from papermill.engines import NBClientEngine

from ..._parameters.problem import Settings
from ..notebooks import write_notebook
from . import provenance
from .source import Source

_LONGEST_SOCKET = 90  # the system allows about 100 bytes, and Jupyter adds a few
_LONGEST_WAIT = 0.2  # seconds
_PATIENCE = 120  # seconds, for a finished cell's output to arrive
_KILLED = -9  # the status after SIGKILL, which is how a system ends a process that is too large
_DISK_FULL = re.compile(rf"\[Errno ({errno.ENOSPC}|{errno.EFBIG}|{errno.EDQUOT})\]")
_RUNNING: dict[Path, Any] = {}  # the manager of each kernel, by the folder of its results


def execute(source: Source, settings: Settings, folder: Path, is_alone: bool) -> str | None:
    """Run a notebook into an empty `folder`, and keep what it gave. Return why it failed, if so.

    Raise OSError if the kernel does not start, or the disk is full.
    """
    logging.getLogger("papermill").setLevel(logging.CRITICAL)
    place = {"out_dir": str(folder.absolute())}
    notebook = papermill.execute_notebook(
        source.prepared(settings),
        output_path=None,
        parameters=place,
        kernel_name="python3",
        language="python",
        prepare_only=True,
    )
    added = provenance.set_parameters(notebook, settings | place)
    added.source += provenance.probe(source)
    errors: list[dict[str, Any]] = []  # as the kernel replied; not every error leaves an output
    try:
        NBClientEngine.execute_notebook(
            notebook,
            "python3",
            progress_bar=is_alone and sys.stderr.isatty(),
            kernel_manager_class=_manager_of(_spec(source, is_alone), folder),
            on_cell_error=lambda execute_reply, **_: errors.append(execute_reply["content"]),
            iopub_timeout=_PATIENCE,
        )
        has_failed = notebook.metadata.papermill.exception
        failure = _failure(errors[-1], source, added) if has_failed else None
    except DeadKernelError:
        status = _RUNNING[folder].provisioner.process.returncode
        cause = "perhaps for lack of memory" if status == _KILLED else f"with exit status {status}"
        failure = f"{source.name} lost its kernel, {cause}"
    except CellTimeoutError:
        failure = f"{source.name} wrote more output than could be collected in {_PATIENCE} s"
    except RuntimeError as error:  # as when the kernel dies while it starts
        raise ChildProcessError(f"{source.name} lost its kernel: {error}") from None
    finally:
        _RUNNING.pop(folder, None)
    notebook.metadata.papermill.exception = bool(failure) or None
    provenance.tidy(notebook, source, settings, folder)
    write_notebook(notebook, folder / f"{source.name}.ipynb")
    return failure


def kill_all() -> None:
    """End every kernel that is running, with the processes that it started."""
    for manager in list(_RUNNING.values()):
        if manager.provisioner:
            asyncio.run(manager.provisioner.kill())


def _failure(error: dict[str, Any], source: Source, added: Any) -> str | None:
    """Describe the error that stopped the notebook, if not sys.exit(0). We `added` one cell."""
    kind, message = error.get("ename", "an error"), error.get("evalue", "")
    if kind == "SystemExit" and message in ("", "0"):
        return None
    if _DISK_FULL.match(message):
        raise OSError(f"{source.name} could not save its results: {message}")
    is_elsewhere = not source.is_ours and source.path.parent != Path.cwd()
    if is_elsewhere and kind in ("FileNotFoundError", "OSError"):
        message += " (paths start from the folder where you run the command, not the notebook's)"
    number = error.get("execution_count", 0) - bool(added.execution_count)  # as the user counts
    return f"{source.name} failed in cell [{number}]: {kind}: {message}"


def _spec(source: Source, is_alone: bool) -> KernelSpec:
    """Describe a kernel in this very interpreter. An installed "python3" could be any other."""
    launch = ["-m", "ipykernel_launcher", "-f", "{connection_file}"]
    launch += ["--HistoryManager.enabled=False", "--log-level=CRITICAL"]
    if source.is_ours:  # then a stray numpy.py in the working folder must not be imported
        argv = [sys.executable, "-P", *launch, "--IPKernelApp.ignore_cwd=True"]
    else:  # its own folder goes where Jupyter has it, ahead of the working folder, which is ""
        insert = f"sys.path.insert([*sys.path, ''].index(''), {str(source.path.parent)!a})"
        argv = [sys.executable, *launch, f"--IPKernelApp.code_to_run=import sys; {insert}; del sys"]
    env = {"PYDEVD_DISABLE_FILE_VALIDATION": "1"}  # a debugger's chatter
    if not is_alone:  # with a job on each core, threads within a job only get in the way
        env["OPENBLAS_NUM_THREADS"] = os.environ.get("OPENBLAS_NUM_THREADS", "1")
    return KernelSpec(argv=argv, language="python", env=env)


class _WakefulChannel(AsyncZMQSocketChannel):
    """A channel that looks for the kernel's reply every so often, besides waiting to be woken.

    An `Output` widget sends on the socket that awaits the reply, which can swallow the signal of
    its arrival. nbclient would then wait for ever.
    """

    async def get_msg(self, timeout: float | None = None) -> Any:  # type: ignore[override]
        while timeout is None:
            with suppress(Empty):
                return await super().get_msg(_LONGEST_WAIT)
        return await super().get_msg(timeout)


def _manager_of(spec: KernelSpec, folder: Path) -> type[AsyncKernelManager]:
    """Return a class that starts this kernel. papermill takes a class, and no arguments for it."""

    class Manager(AsyncKernelManager):
        def __init__(self, **options: Any) -> None:
            super().__init__(**options)
            _RUNNING[folder] = self
            self.sockets = tempfile.TemporaryDirectory()
            address = os.path.join(self.sockets.name, "kernel")
            # Local sockets cannot race for a port when kernels start together.
            if os.name == "posix" and len(os.fsencode(address)) <= _LONGEST_SOCKET:
                self.transport, self.ip = "ipc", address

        def client(self, **options: Any) -> Any:
            client = super().client(shell_channel_class=_WakefulChannel, **options)
            client.context.rcvhwm = 0  # hold any backlog of output, and drop none
            return client

        @property
        def kernel_spec(self) -> KernelSpec:
            return spec

    return Manager
