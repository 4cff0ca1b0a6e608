"""The problem that a notebook's parameters state: a function, a grid, a degree and noise."""

from typing import Any

import numpy as np

from .. import Grid
from .._numeric.arithmetic import MAX_DIGITS
from . import example
from .formula import Formula
from .python_function import PythonFunction, file_of, function_of

Settings = dict[str, Any]
Function = Formula | PythonFunction

PROBLEM = {"function", "start", "stop", "n", "degree"}  # the parameters that state one
_MOST_NOISY_VALUES = 10**8  # 0.8 GB, and a study needs room for about three such arrays


def grid_of(settings: Settings, n: int) -> Grid:
    """Return n points from start to stop, whose ends are good for any precision."""
    start, stop = (Formula(settings[end])(0, MAX_DIGITS) for end in ("start", "stop"))
    if not float(start) < float(stop):
        raise ValueError(f"start ({settings['start']}) must be below stop ({settings['stop']})")
    return Grid(start, stop, n)


def has_papers_samples(function: Function, settings: Settings) -> bool:
    if settings["n"] != example.N:
        return False
    x = grid_of(settings, example.N).points()
    return bool(np.allclose((x, function(x)), example.samples(), 0, 1e-12))


def is_papers_problem(function: Function, settings: Settings) -> bool:
    same_fit = settings["degree"] == example.DEGREE and not settings["noise"]
    return same_fit and has_papers_samples(function, settings)


def check_problem(settings: Settings) -> None:
    """Refuse a problem that cannot be solved. A function's file is left to `try_function`."""
    n, draws = settings["n"], settings.get("draws", 1)
    if settings.get("noise") and n * draws > _MOST_NOISY_VALUES:
        raise ValueError(
            f"n times draws is {n * draws:,}, but may be at most {_MOST_NOISY_VALUES:,}, since "
            f"all the draws are held in memory; with this n, take {_MOST_NOISY_VALUES // n:,} draws"
        )
    if not file_of(settings["function"]):
        try_function(function_of(settings["function"]), settings)


def try_function(function: Function, settings: Settings) -> None:
    """Refuse a function that is constant, or not finite, on the grid."""
    grid = grid_of(settings, settings["n"])
    x = grid.points()
    y = function(x)
    if y.min() == y.max():
        raise ValueError(f"function {function.text!r} is constant on the grid")
    # tan(pi/2) is finite in any arithmetic, but from 16 digits to 60 it grows enormously.
    peak = int(np.argmax(abs(y)))
    if abs(y[peak]) > 1e8 and abs(function(grid.points(60)[peak], 60)) > 1e10 * abs(y[peak]):
        raise ValueError(f"{function.text!r} is not finite at x = {x[peak]:g}")
