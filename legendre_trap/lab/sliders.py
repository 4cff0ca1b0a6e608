"""Curves that follow sliders."""

import itertools
import json
import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from IPython.display import display
from matplotlib.axes import Axes

from .display import _STYLES, explore, plot

# The command asks for these frames, so that the sliders work on a web page with no kernel.
_FRAMES_WANTED, _FRAMES = "LEGENDRE_TRAP_FRAMES", "text/vnd.legendre-trap.frames"
_Curves = Callable[..., Mapping[str, tuple[Any, Any]]]


def sliders(
    curves: _Curves,
    choices: Mapping[str, Sequence[Any]],
    start: Mapping[str, Any],
    xlabel: str,
    ylabel: str,
    log: bool = False,
) -> None:
    """Plot `curves(**values)`, which maps labels to (x, y), under a slider for each of `choices`.

    A slider begins at its value in `start`, or else at its first choice.
    """
    import ipywidgets

    def draw(axes: Axes, **values: Any) -> None:
        scale = "log" if log else "linear"
        plot(None, curves(**values), axes, markers=log, xlabel=xlabel, ylabel=ylabel, yscale=scale)

    controls = {
        name: ipywidgets.SelectionSlider(options=list(options), value=start.get(name, options[0]))
        for name, options in choices.items()
    }
    explore(draw, **controls)
    if os.environ.get(_FRAMES_WANTED):
        options = {name: list(map(str, values)) for name, values in choices.items()}
        first = [list(choices[name]).index(control.value) for name, control in controls.items()]
        axes = {"xlabel": xlabel, "ylabel": ylabel, "log": log}
        panel = {"choices": list(options.items()), "start": first, **axes}
        display({_FRAMES: json.dumps(panel | _frames(curves, choices))}, raw=True)


def _frames(curves: _Curves, choices: Mapping[str, Sequence[Any]]) -> dict[str, Any]:
    """Compute every position of the sliders. A line that several share is stored once."""
    pool: dict[str, int] = {}
    frames = []
    for values in itertools.product(*choices.values()):
        with warnings.catch_warnings(record=True, action="always") as caught:
            try:
                lines = curves(**dict(zip(choices, values, strict=True)))
            except ValueError as error:
                lines = {}
                warnings.warn(str(error), stacklevel=1)
        stored = (json.dumps(_line(label, *points)) for label, points in lines.items())
        places = [pool.setdefault(line, len(pool)) for line in stored]
        frames.append({"lines": places, "caution": str(caught[0].message) if caught else ""})
    return {"frames": frames, "lines": list(map(json.loads, pool))}


def _line(label: str, x: Any, y: Any) -> dict[str, Any]:
    """Thin a long line to the lowest and the highest point of each short stretch."""
    x, y = (np.asarray(values, float)[np.isfinite(np.asarray(y, float))] for values in (x, y))
    stretches = np.array_split(np.arange(len(y)), min(len(y), 150)) if len(y) else []
    kept = sorted({i[pick(y[i])] for i in stretches for pick in (np.argmin, np.argmax)})
    decimals = 3 - int(np.log10(np.ptp(x) or 1)) if len(x) else 0
    colour, dashes, _ = _STYLES.get(label, ("#332288", "-", ""))
    points = {"x": x[kept].round(decimals + 1).tolist(), "y": [float(f"{v:.3g}") for v in y[kept]]}
    return {"label": label, "colour": colour, "dashed": dashes != "-", **points}
