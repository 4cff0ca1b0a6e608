"""One style for the notebooks' figures and sentences."""

import io
import math
import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from itertools import cycle, islice
from typing import Any

import matplotlib as mpl
import numpy as np
from IPython.display import display
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

from .. import AccuracyWarning
from .._numeric.checks import caught_warnings
from .._presentation.axes import label_plainly
from .._presentation.media import SLIDERS_NOTE, WIDGET
from .._presentation.palette import BLUE_TO_RED, GRID, LEGEND_NAMES, SPARE_STYLES, STYLES

_LETTERS_IN_A_LEGEND_ROW = 70
_RATIO_EDGES = [1, 1.01, 1.1, 2, 10, 100]


def style(method: str, markers: bool = False) -> dict[str, Any]:
    """Return the keywords for `plot` that give a method its own colour, dashes and label."""
    colour, dashes, marker = STYLES[method]
    keywords = {"color": colour, "linestyle": dashes, "label": method}
    return keywords | ({"marker": marker} if markers else {})


def use_style() -> None:
    """Set the look of figures. The default colours are for lines that are not methods."""
    colours, dashes, _ = zip(*SPARE_STYLES, strict=True)
    mpl.rcParams.update(
        {
            "figure.figsize": (7.5, 3.8),
            "figure.constrained_layout.use": True,
            "figure.facecolor": "white",
            "savefig.dpi": 120,
            "font.size": 10,
            "axes.titlesize": 10,
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.grid": True,
            "axes.prop_cycle": cycler(color=colours, linestyle=dashes),
            "date.converter": "concise",
            "grid.color": GRID,
            "lines.linewidth": 1.4,
            "lines.markersize": 4,
            "legend.fontsize": 8.5,
            "legend.framealpha": 0.9,
            "legend.edgecolor": "none",
        }
    )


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


def ratio_map(
    x: Sequence[Any], y: Sequence[Any], ratios: Sequence[Sequence[Mapping[str, Any]]], **labels: str
) -> Figure:
    """Draw a panel for each name in `ratios[row][column]`: blue up to 1.1, then ever redder.

    Kept for copies of earlier notebooks.
    """
    figure = Figure(figsize=(7.5, 3.4))
    panels = figure.subplots(1, len(ratios[0][0]), sharey=True, squeeze=False)[0]
    for axes, name in zip(panels, ratios[0][0], strict=True):
        values = [[cell[name] for cell in row] for row in ratios]
        axes.set(title=name, yticks=range(len(y)), yticklabels=map(str, y), **labels)
        _draw_ratios(axes, x, range(len(y)), values, with_key=axes is panels[-1])
    return figure


def _draw_ratios(axes: Axes, x: Any, y: Any, ratios: Any, with_key: bool) -> None:
    """Colour a panel by ratios to least squares, which have a row for each y."""
    colours = ListedColormap(BLUE_TO_RED)
    norm = BoundaryNorm(_RATIO_EDGES, colours.N, extend="max")
    mesh = axes.pcolormesh(x, y, np.clip(ratios, 1, 1e3), cmap=colours, norm=norm, rasterized=True)
    axes.locator_params("x", integer=True)
    axes.label_outer()
    axes.grid(False)
    if with_key:
        axes.figure.colorbar(mesh, label="ratio to least squares", ticks=_RATIO_EDGES, format="%g")


def png(figure: Figure) -> bytes:
    stream = io.BytesIO()
    figure.savefig(stream, format="png", metadata={"Software": None})
    return stream.getvalue()


def say(markdown: str) -> None:
    """Show a sentence computed from this run. Pass any text of the user's through `literal`."""
    display({"text/markdown": markdown, "text/plain": markdown}, raw=True)


def literal(text: object) -> str:
    """Return Markdown that shows `text` as it is, whatever `$`, `<` or `*` it holds."""
    return "<code>" + re.sub(r"[^\w ,.']|_", lambda m: f"&#{ord(m[0])};", str(text)) + "</code>"


def plot_text(text: str) -> str:
    """Return a label that matplotlib will not read as mathematics."""
    return text.replace("$", r"\$")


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


def explore(draw: Callable[..., None], **controls: Any) -> None:
    """Show `draw(axes, **values)` under the ipywidgets `controls`, and redraw when they move.

    Kept for copies of earlier notebooks. `sliders.sliders` needs no kernel.
    """
    import ipywidgets

    picture, caution = ipywidgets.Image(format="png", width=750), ipywidgets.Label()

    def redraw(change: object = None) -> None:
        figure = Figure()
        with caught_warnings() as cautions:
            try:
                draw(figure.subplots(), **{name: widget.value for name, widget in controls.items()})
                picture.value = png(figure)
            except ValueError as error:
                warnings.warn(str(error), stacklevel=1)
        caution.value = f"⚠ {cautions[0]}" if cautions else ""

    for name, widget in controls.items():
        widget.description, widget.continuous_update = name, False
        widget.observe(redraw, "value")
    redraw()
    box = ipywidgets.VBox([*controls.values(), picture, caution])
    view = {"model_id": box.model_id, "version_major": 2, "version_minor": 0}
    display({WIDGET: view, "text/markdown": f"*{SLIDERS_NOTE}*"}, raw=True)
