"""Try a user's function file in a process of its own, where it cannot disturb the command."""

import json
import os
import subprocess
import sys

from ..._parameters import problem
from ..._parameters.problem import Settings

_PROBLEM = ("function", "start", "stop", "n", "degree", "noise")
_RUNNING: set[subprocess.Popen[bytes]] = set()


def try_apart(settings: Settings) -> bool:
    """Tell whether this is the paper's example. Raise ValueError if the function will not do."""
    if not settings.keys() >= {*_PROBLEM}:  # one is computed, so only the kernel can tell
        return False
    stated = json.dumps({name: settings[name] for name in _PROBLEM})
    pipe, nothing = subprocess.PIPE, subprocess.DEVNULL
    command = [sys.executable, "-P", "-m", __name__, stated]
    with subprocess.Popen(command, stdin=nothing, stdout=pipe, stderr=nothing) as process:
        _RUNNING.add(process)
        try:
            assert process.stdout
            reply = process.stdout.readline()
        finally:
            _RUNNING.discard(process)
            process.kill()
    if not reply:
        raise ValueError("function: its file ends the Python process that runs it")
    is_example, complaint = json.loads(reply)
    if complaint:
        raise ValueError(f"function: {complaint}")
    return bool(is_example)


def kill_all() -> None:
    """End every such process that is running."""
    for process in list(_RUNNING):
        process.kill()


def _reply(settings: Settings) -> None:
    """Write one line of JSON. Whatever the user's file prints goes to standard error."""
    with os.fdopen(os.dup(1), "w") as reply:
        os.dup2(2, 1)
        try:
            problem.try_function(settings)
            print(json.dumps([problem.is_example(settings), ""]), file=reply)
        except (ValueError, OSError) as error:
            print(json.dumps([False, str(error)]), file=reply)


if __name__ == "__main__":
    _reply(json.loads(sys.argv[1]))
