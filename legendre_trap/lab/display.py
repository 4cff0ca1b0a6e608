"""The notebooks' plots and computed sentences."""

import math
import re
import warnings
from collections.abc import Mapping
from itertools import cycle, islice
from typing import Any

from IPython.display import display
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .. import AccuracyWarning
from .._presentation.palette import LEGEND_NAMES, SPARE_STYLES, STYLES
from .._presentation.style import label_plainly

_LETTERS_IN_A_LEGEND_ROW = 70


def style(method: str, markers: bool = False) -> dict[str, Any]:
    """Return the keywords for `plot` that give a method its own colour, dashes and label."""
    colour, dashes, marker = STYLES[method]
    keywords = {"color": colour, "linestyle": dashes, "label": method}
    return keywords | ({"marker": marker} if markers else {})


def plot(
    x: Any,
    curves: Mapping[str, Any],
    axes: Axes | None = None,
    markers: bool = False,
    **settings: Any,
) -> Figure:
    """Draw labelled curves, each a y or a pair (x, y), on `axes` or on a new figure.

    A method's name gives a curve that method's style. `settings` go to `Axes.set`. The figure
    gets one legend, for all its panels.
    """
    axes = axes or Figure().subplots()
    figure = axes.figure
    assert isinstance(figure, Figure)
    known = {line.get_label() for panel in figure.axes for line in panel.lines}
    # New labels get unused styles. A panel that repeats labels starts over, so that they match.
    used = len(known - set(STYLES)) if known.isdisjoint(curves) else 0
    spare = islice(cycle(SPARE_STYLES), used, None)
    for label, curve in curves.items():
        colour, dashes, marker = STYLES.get(label) or next(spare)
        points = curve if isinstance(curve, tuple) else (x, curve)
        marker = marker if markers or not dashes else ""
        axes.plot(*points, label=label, color=colour, linestyle=dashes, marker=marker)
    if settings.get("yscale") == "log" and not axes.dataLim.y1 > 0:
        settings["yscale"] = "linear"  # nothing but exact zeros
    axes.set(**settings)
    for axis in (axes.xaxis, axes.yaxis):  # a symbol is set in italics, as in the text
        axis.set_label_text(re.sub(r"^([kntxyvz])$", r"$\1$", axis.get_label_text()))
    label_plainly(axes)
    if settings.get("xlabel") in ("k", "$k$", "degree", "order") and "xscale" not in settings:
        axes.locator_params("x", integer=True)
    _draw_legend(figure)
    return figure


def _draw_legend(figure: Figure) -> None:
    """Replace the figure's legend with one for the labelled lines of all its panels."""
    lines = {str(line.get_label()): line for panel in figure.axes for line in panel.lines}
    labels = [label for label in lines if label and not label.startswith("_")]
    names = [LEGEND_NAMES.get(label, label) for label in labels]
    figure.legends.clear()
    if len(names) > 1:
        rows = 1 if len("".join(names)) < _LETTERS_IN_A_LEGEND_ROW else 2
        handles, columns = [lines[label] for label in labels], math.ceil(len(names) / rows)
        figure.legend(handles, names, loc="outside upper center", ncols=columns)


def say(markdown: str) -> None:
    """Show a sentence computed from this run. Pass any text of the user's through `literal`."""
    display({"text/markdown": markdown, "text/plain": markdown}, raw=True)


def literal(text: object) -> str:
    """Return Markdown that shows `text` as it is, whatever `$`, `<` or `*` it holds."""
    return "<code>" + re.sub(r"[^\w ,.']|_", lambda m: f"&#{ord(m[0])};", str(text)) + "</code>"


def check(claim: str, error: Any, tolerance: float) -> None:
    """Say whether `error` is within `tolerance`. Only a miss shows its digits: they are noise."""
    if error <= tolerance:
        say(f"✓ {claim}, to within {tolerance:.0e}.")
    else:
        sizes = f"the error is {float(error):.1e}, and the tolerance {tolerance:.0e}"
        say(f"✗ “{claim}” fails in this run: {sizes}.")


def quietly() -> warnings.catch_warnings:
    """Return a context without `AccuracyWarning`, for experiments that go too far on purpose."""
    return warnings.catch_warnings(action="ignore", category=AccuracyWarning)
