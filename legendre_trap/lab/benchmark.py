"""Timing and memory, always as contenders measured side by side in one run."""

import math
import statistics
import time
import tracemalloc
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np


class _Result(NamedTuple):
    seconds: float
    answer: Any


def race(contenders: Mapping[str, Callable[[], Any]], budget: float = 0.05) -> dict[str, _Result]:
    """Return each contender's best time and its answer.

    They take turns until each has used `budget` seconds, so that a busy moment on the machine
    slows them alike. A call that takes longer than that is made once.
    """
    best = dict.fromkeys(contenders, _Result(math.inf, None))
    spent = dict.fromkeys(contenders, 0.0)
    while waiting := [name for name in contenders if spent[name] < budget]:
        for name in waiting:
            started = time.perf_counter()
            answer = contenders[name]()
            seconds = time.perf_counter() - started
            spent[name] += seconds
            best[name] = _Result(min(seconds, best[name].seconds), answer)
    return best


@dataclass(frozen=True)
class _Measurement:
    """A contender's best time in each round, its answer, and its peak memory."""

    seconds: list[float]
    answer: Any
    megabytes: float

    @property
    def ms(self) -> float:
        return 1000 * statistics.median(self.seconds)


def measure(
    contenders: Mapping[str, Callable[[], Any]], rounds: int = 5
) -> dict[str, _Measurement]:
    """Time the contenders in `rounds` short races, and measure their peak memory.

    One round suits a slow peer. Then only the first contender is run again for its memory.
    """
    races = [race(contenders, budget=0.05 / rounds) for _ in range(rounds)]
    measured = {}
    for position, (name, task) in enumerate(contenders.items()):
        seconds = [results[name].seconds for results in races]
        megabytes = _peak_megabytes(task) if rounds > 1 or position == 0 else math.nan
        measured[name] = _Measurement(seconds, races[0][name].answer, megabytes)
    return measured


def duel(results: Mapping[str, _Measurement]) -> dict[str, Any]:
    """Return a table's row that sets the first of two contenders against the second."""
    (_, ours), (peer, theirs) = results.items()
    ratios = np.divide(theirs.seconds, ours.seconds)
    disagreement: Any = "–"
    if isinstance(ours.answer, np.ndarray) and isinstance(theirs.answer, np.ndarray):
        disagreement = float(abs(ours.answer - theirs.answer).max() / abs(theirs.answer).max())
    return {
        "our ms": ours.ms,
        "our MB": ours.megabytes,
        "peer": peer,
        "its ms": theirs.ms,
        "its time / ours": float(np.median(ratios)),
        "range": f"{ratios.min():.3g} to {ratios.max():.3g}" if len(ratios) > 1 else "–",
        "disagreement": disagreement,
    }


def _peak_megabytes(task: Callable[[], Any]) -> float:
    """Return the most that Python and numpy hold at once. LAPACK's workspace is not counted."""
    tracemalloc.start()
    try:
        task()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()
