"""A user's Python file, in a process of its own, where nothing that it does can reach us."""

import os
import pickle
import subprocess
import sys
import tempfile
import threading
import weakref
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

from .._numeric.arithmetic import Array

_HOST = Path(__file__).with_name("script_host.py")
_RUNNING: set[subprocess.Popen[bytes]] = set()


class ScriptError(Exception):
    """The file's code failed. The message names the error."""


class Script:
    """A file that has been run, and the names of its `functions`.

    Its process lasts as long as this object. With `echo`, we print whatever the file prints.
    """

    def __init__(self, path: Path, echo: bool) -> None:
        self._path, self._folder, self._echo = path.resolve(), os.getcwd(), echo
        self._lock = threading.Lock()
        self._start()

    def call(self, name: str, x: Array) -> Any:
        """Return what the function of this name gives for x, as a masked array."""
        with self._lock:
            if self._process.poll() is not None:  # as after an interrupt of the kernel
                self._stop()
                self._start()
            return self._exchange(pickle.dumps((name, x.tolist())))

    def _start(self) -> None:
        self._printed = tempfile.TemporaryFile("w+", errors="replace")  # noqa: SIM115
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-u", _HOST, self._path],
            cwd=self._folder,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._printed,
        )
        _RUNNING.add(self._process)
        self._stop = weakref.finalize(self, _end, self._process, self._printed)
        self.functions: list[str] = self._exchange(b"")  # the first reply needs no request

    def _exchange(self, request: bytes) -> Any:
        assert self._process.stdin and self._process.stdout
        try:
            self._process.stdin.write(request)
            self._process.stdin.flush()
            value, error = pickle.load(self._process.stdout)
        except (EOFError, OSError):
            self._stop()
            raise ScriptError("the end of the Python process that runs it") from None
        except BaseException:  # or its late reply would answer the next request
            self._stop()
            raise
        self._pass_on_output()
        if error:
            raise ScriptError(error)
        return value

    def _pass_on_output(self) -> None:
        self._printed.seek(0)
        if (text := self._printed.read()) and self._echo:
            print(text, end="")
        self._printed.seek(0)
        self._printed.truncate()


def kill_all() -> None:
    """End the process of every script."""
    for process in list(_RUNNING):
        process.kill()


def _end(process: subprocess.Popen[bytes], printed: IO[str]) -> None:
    _RUNNING.discard(process)
    with suppress(OSError), printed, process:  # leaving closes the pipes, and waits
        process.kill()
