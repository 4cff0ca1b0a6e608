"""Timing and memory, always as contenders measured side by side in one run."""

import math
import time
import tracemalloc
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple


class Result(NamedTuple):
    seconds: float
    answer: Any


def race(contenders: Mapping[str, Callable[[], Any]], budget: float = 0.05) -> dict[str, Result]:
    """Return each contender's best time and its answer.

    They take turns until each has used `budget` seconds, so that a busy moment on the machine
    slows them alike. A call that takes longer than that is made once.
    """
    best = dict.fromkeys(contenders, Result(math.inf, None))
    spent = dict.fromkeys(contenders, 0.0)
    while waiting := [name for name in contenders if spent[name] < budget]:
        for name in waiting:
            started = time.perf_counter()
            answer = contenders[name]()
            seconds = time.perf_counter() - started
            spent[name] += seconds
            best[name] = Result(min(seconds, best[name].seconds), answer)
    return best


def peak_megabytes(task: Callable[[], Any]) -> float:
    """Return the most that Python and numpy hold at once. LAPACK's workspace is not counted."""
    tracemalloc.start()
    try:
        task()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()
