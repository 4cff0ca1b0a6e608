"""The program that runs a user's file for `script`, and then calls its functions on request.

It imports no library before the file has run, so that the file's neighbours come first. Requests
and replies are pickles. A reply is a value, and the words of the error if there was one.
"""

import os
import pickle
import sys
import warnings
from collections.abc import Callable
from contextlib import suppress
from types import ModuleType
from typing import Any, BinaryIO


def _load(path: str, module: ModuleType) -> list[str]:
    """Run the file as the main program, and return the names of what can be called."""
    sys.path.insert(0, os.path.dirname(path))
    sys.argv = [os.path.basename(path)]
    module.__file__ = path
    sys.modules["__main__"] = sys.modules[module.__name__] = module
    with open(path, "rb") as source:
        code = compile(source.read(), os.path.basename(path), "exec")
    exec(code, vars(module))
    return [name for name, value in vars(module).items() if callable(value)]


def _call(function: Callable[[Any], Any], x: list[float]) -> Any:
    import numpy as np

    with np.errstate(all="ignore"):
        return np.ma.asarray(function(np.array(x)))


def _reply(replies: BinaryIO, task: Callable[..., Any], *arguments: Any) -> None:
    try:
        reply = pickle.dumps((task(*arguments), ""))
    except (Exception, SystemExit) as error:
        reply = pickle.dumps((None, f"{type(error).__name__}: {error}"))
    replies.write(reply)
    replies.flush()


def _serve(path: str) -> None:
    # The pipes become ours alone: the file reads no input, and prints to standard error.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    # A page may show a warning, so it must not name a folder.
    warnings.formatwarning = lambda message, category, *_, **__: f"{category.__name__}: {message}\n"
    # Under multiprocessing's name for the main program, `if __name__ == "__main__"` is false, and
    # the workers of a Pool can still find the file's functions.
    module = ModuleType("__mp_main__")
    _reply(replies, _load, path, module)
    while True:
        name, x = pickle.load(requests)
        _reply(replies, _call, getattr(module, name), x)


if __name__ == "__main__":
    with suppress(EOFError, KeyboardInterrupt):
        _serve(sys.argv[1])
