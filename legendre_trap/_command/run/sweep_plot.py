"""A sweep's figure: each result against the first swept parameter.

Results that are named alike up to a comma, as "RSS, ols" and "RSS, trapezoid" are, share a panel.
What follows the comma picks a line's colour, and the other swept parameters its dashes.
"""

import itertools
import math
from collections import defaultdict
from contextlib import suppress

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ..._enough import AS_GOOD
from ...lab._axes import label_plainly
from ...lab._palette import BLACK, GRID, SPARE_COLOURS, STYLES
from ...lab.display import plot_text, use_style
from .jobs import Job, describe
from .values import without_folders

_ERROR = "Monte Carlo error of "  # a result named so gives another its error bars
_LOOKS = list(zip(["-", "--", ":", "-."] * 5, "osD^v" * 4, strict=True))  # dashes and a marker
# For each method and setting of the other parameters: a list of (place, value, error).
_Lines = dict[tuple[str, str], list[tuple[float, float, float]]]


def draw(results: dict[Job, dict[str, str]]) -> Figure | None:
    """Return the figure, or None if no result is a number."""
    across = next(iter(next(iter(results)).swept))
    ticks = list(dict.fromkeys(job.swept[across] for job in results))
    try:
        places, names = {tick: float(tick) for tick in ticks}, []
    except ValueError:
        places = {tick: position for position, tick in enumerate(ticks)}
        names = [plot_text(without_folders({across: tick})[across]) for tick in ticks]
    panels = _panels(results, places)
    if not panels:
        return None
    use_style()
    methods = dict.fromkeys(method for lines in panels.values() for method, _ in lines)
    settings = dict.fromkeys(setting for lines in panels.values() for _, setting in lines)
    spare = itertools.cycle(SPARE_COLOURS)
    colours = {method: STYLES[method][0] if method in STYLES else next(spare) for method in methods}
    looks = dict(zip(settings, itertools.cycle(_LOOKS)))
    columns = min(2, len(panels))
    rows = math.ceil(len(panels) / columns)
    figure = Figure(figsize=(1.5 + 3.5 * columns, 0.3 + 3.8 * rows))
    has_one_notebook = len({notebook for notebook, _ in panels}) == 1
    for index, ((notebook, quantity), lines) in enumerate(panels.items(), 1):
        axes = figure.add_subplot(rows, columns, index)
        _draw_panel(axes, lines, colours, looks)
        whose = "" if has_one_notebook else f" (notebook {notebook.partition('_')[0]})"
        axes.set(xlabel=across, ylabel=plot_text(quantity + whose))
        if names:
            axes.set_xticks(range(len(names)), names, rotation=20, ha="right")
        elif 0 < 30 * min(places.values()) < max(places.values()):
            axes.set_xscale("log")
        elif all(place % 1 == 0 for place in places.values()):
            axes.locator_params("x", integer=True)
        if quantity == "true error ratio":
            axes.axhspan(1, AS_GOOD, color=GRID, zorder=0)  # where a sum is enough
            axes.set_ylabel(f"true error / that of least squares{whose}")
    if len(looks) > 1:
        keys = [Line2D([], [], color=BLACK, ls=ls, marker=marker) for ls, marker in looks.values()]
        figure.legend(keys, map(plot_text, looks), loc="outside lower center", ncols=3)
    return figure


def _panels(
    results: dict[Job, dict[str, str]], places: dict[str, float]
) -> dict[tuple[str, str], _Lines]:
    """Return the lines for each notebook and quantity."""
    panels: dict[tuple[str, str], _Lines] = defaultdict(lambda: defaultdict(list))
    for job, headline in results.items():
        (_, tick), *others = job.swept.items()
        setting = describe(without_folders(dict(others)))
        for name, value in headline.items():
            quantity, _, method = name.partition(", ")
            with suppress(ValueError):  # a result in words has no panel
                point = places[tick], float(value), float(headline.get(_ERROR + name, 0))
                if not name.startswith(_ERROR):
                    panels[job.source.name, quantity][method, setting].append(point)
    return panels


def _draw_panel(
    axes: Axes, lines: _Lines, colours: dict[str, str], looks: dict[str, tuple[str, str]]
) -> None:
    methods = list(dict.fromkeys(method for method, _ in lines))
    for (method, setting), points in lines.items():
        x, y, error = np.transpose(sorted(points))
        dashes, marker = looks[setting]
        size = max(9 - 1.5 * methods.index(method), 3)  # so that no marker hides an earlier one
        (line,) = axes.plot(x, y, color=colours[method], linestyle=dashes, label=plot_text(method))
        line.set(marker=marker, markersize=size, markerfacecolor="none")
        axes.vlines(x, y - error, y + error, color=colours[method], linestyle="-")
    values = [value for points in lines.values() for _, value, _ in points]
    if 0 < 10 * min(values) <= max(values):
        axes.set_yscale("log")
        label_plainly(axes)
    if named := list(filter(None, methods)):
        keys = [Line2D([], [], color=colours[method], linestyle="-") for method in named]
        axes.legend(
            keys, map(plot_text, named), loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2
        )
