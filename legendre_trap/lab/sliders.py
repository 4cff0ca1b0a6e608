"""Curves that follow sliders. Each position is computed at once, and `sliders.js` draws them."""

import itertools
import json
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from IPython.display import display

from .._numeric.checks import caught_warnings
from .._presentation.media import SLIDERS_NOTE, sliders_html
from .._presentation.palette import SPARE_STYLES, STYLES

_STRETCHES = 150  # into which a long line is cut; it is drawn about five times as wide in pixels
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
    options = [(name, list(map(str, values))) for name, values in choices.items()]
    first = [list(values).index(start.get(name, values[0])) for name, values in choices.items()]
    panel = {"choices": options, "start": first, "xlabel": xlabel, "ylabel": ylabel, "log": log}
    html = sliders_html(json.dumps(panel | _frames(curves, choices)))
    display({"text/html": html, "text/markdown": f"*{SLIDERS_NOTE}*"}, raw=True)


def _frames(curves: _Curves, choices: Mapping[str, Sequence[Any]]) -> dict[str, Any]:
    """Compute every position of the sliders. A line that several share is stored once."""
    pool: dict[str, int] = {}
    frames = []
    for values in itertools.product(*choices.values()):
        with caught_warnings() as cautions:
            try:
                lines = curves(**dict(zip(choices, values, strict=True)))
            except ValueError as error:
                lines = {}
                warnings.warn(str(error), stacklevel=1)
        stored = (json.dumps(_line(label, *points)) for label, points in lines.items())
        places = [pool.setdefault(line, len(pool)) for line in stored]
        frames.append({"lines": places, "caution": cautions[0] if cautions else ""})
    return {"frames": frames, "lines": list(map(json.loads, pool))}


def _line(label: str, x: Any, y: Any) -> dict[str, Any]:
    """Thin a long line to the lowest and the highest point of each short stretch."""
    x, y = np.asarray(x, float), np.asarray(y, float)
    finite = np.flatnonzero(np.isfinite(y))
    stretches = [rows for rows in np.array_split(finite, _STRETCHES) if len(rows)]
    kept = sorted({rows[pick(y[rows])] for rows in stretches for pick in (np.argmin, np.argmax)})
    colour, dashes, _ = STYLES.get(label, SPARE_STYLES[0])
    points = {"x": _rounded(x[kept]), "y": _rounded(y[kept])}
    return {"label": label, "colour": colour, "dashed": dashes != "-", **points}


def _rounded(values: Any) -> list[float]:
    """Keep four figures, and more if the values are large beside their range."""
    spread = np.ptp(values) if len(values) else 0
    figures = 4 + max(0, int(np.log10(abs(values).max() / spread))) if spread else 4
    return [float(f"{value:.{figures}g}") for value in values]
