"""A sweep's figure: its results against the first swept parameter.

There is a panel for each quantity and each setting of the other parameters, with a line for each
method.
"""

import itertools
import math
import textwrap
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ..._enough import AS_GOOD
from ..._presentation.headline import (
    ENDS_RATIO,
    INTEGRATED_RATIO,
    MAX_ERROR,
    RMSE,
    SAMPLES_RATIO,
    Result,
)
from ..._presentation.palette import LEGEND_NAMES
from ..._presentation.style import label_plainly, letter_panels, plot_text, styles_of, use_style
from .jobs import Job
from .values import without_folders

_MOST_PANELS, _MOST_SETTINGS, _MOST_COLUMNS = 12, 6, 3
_FIRST, _LAST = (INTEGRATED_RATIO, RMSE), (SAMPLES_RATIO, MAX_ERROR, ENDS_RATIO)
_AXIS_NAMES = {
    INTEGRATED_RATIO: "integrated error,\nrelative to least squares",
    SAMPLES_RATIO: "MSE at the samples,\nrelative to least squares",
    ENDS_RATIO: "MSE at the two ends,\nrelative to least squares",
    MAX_ERROR: "largest error",
}
_BAND: dict[str, Any] = {"color": "#DDDDDD", "linewidth": 0, "label": "within 10% of least squares"}

_Results = dict[Job, dict[str, Result]]
_Lines = dict[str, list[tuple[float, float, float]]]  # each method's (place, value, error)
_Panels = dict[tuple[str, str], dict[str, _Lines]]  # by notebook and quantity, then by setting


class _Across(NamedTuple):
    """The first swept parameter, and where each of its values lies along x."""

    name: str
    places: dict[str, float]
    is_numeric: bool


def draw(results: _Results) -> Figure | None:
    """Return the figure, or None if no result is a number."""
    across = _across(list(results))
    panels = _panels(results, across)
    if not panels:
        return None
    all_settings = list(dict.fromkeys(itertools.chain(*panels.values())))
    settings = all_settings[:_MOST_SETTINGS]
    quantities = _by_importance(panels)[: _MOST_PANELS // len(settings)]
    shown = [(q, setting) for q in quantities for setting in settings if setting in panels[q]]
    styles = _styles((method for q, setting in shown for method in panels[q][setting]), results)

    use_style()
    columns = 2 if len(settings) in (1, 2, 4) else _MOST_COLUMNS
    columns, title_lines = min(columns, len(shown)), len(settings[0].splitlines())
    rows = math.ceil(len(shown) / columns)
    figure = Figure(figsize=(5 if columns == 1 else 7.5, 1.2 + (1.9 + 0.13 * title_lines) * rows))
    has_one_notebook = len({notebook for notebook, _ in panels}) == 1
    for index, ((notebook, quantity), setting) in enumerate(shown):
        axes = figure.add_subplot(rows, columns, index + 1)
        _draw_panel(axes, panels[notebook, quantity][setting], styles, across, quantity)
        whose = "" if has_one_notebook else f"\n(notebook {notebook.partition('_')[0]})"
        label = _AXIS_NAMES.get(quantity) or _wrapped(quantity, 26)
        axes.set_ylabel(plot_text(label + whose), fontsize=8.5)
        axes.set_title(plot_text(setting), fontsize=8)
    letter_panels(figure)
    _draw_legend(
        figure, styles, has_band=any(quantity == SAMPLES_RATIO for _, quantity in quantities)
    )
    notes = _notes(results, len(all_settings), len(panels) - len(quantities))
    figure.supxlabel(textwrap.fill(notes, int(15 * figure.get_figwidth())), fontsize=8)
    return figure


def _across(jobs: list[Job]) -> _Across:
    name = next(iter(jobs[0].swept))
    values = list(dict.fromkeys(job.swept[name] for job in jobs))
    with suppress(ValueError):
        places = {value: float(value) for value in values}
        if all(map(math.isfinite, places.values())):
            return _Across(name, places, is_numeric=True)
    return _Across(name, {value: place for place, value in enumerate(values)}, is_numeric=False)


def _panels(results: _Results, across: _Across) -> _Panels:
    panels: _Panels = defaultdict(lambda: defaultdict(lambda: defaultdict(list)))
    for job, own in results.items():
        others = without_folders(job.swept)
        del others[across.name]
        setting = "\n".join(_wrapped(f"{name} = {value}", 24) for name, value in others.items())
        place = across.places[job.swept[across.name]]
        for result in own.values():
            if result.value is not None and math.isfinite(result.value):
                lines = panels[job.source.name, result.quantity][setting]
                lines[result.method].append((place, result.value, result.error or 0))
    return panels


def _by_importance(panels: _Panels) -> list[tuple[str, str]]:
    """Put a study's errors over the interval first, and a user's own results before the rest."""

    def methods(quantity: str) -> set[str]:
        found = [lines for (_, q), own in panels.items() if q == quantity for lines in own.values()]
        return set(itertools.chain(*found))

    # An estimator with no values between the samples would otherwise be missing.
    first = (
        _FIRST if methods(SAMPLES_RATIO) <= methods(INTEGRATED_RATIO) else (SAMPLES_RATIO, *_FIRST)
    )
    ranks = {name: k + 1 for k, name in enumerate(_LAST)}
    ranks |= {name: k - len(first) for k, name in enumerate(first)}
    return sorted(panels, key=lambda panel: ranks.get(panel[1], 0))


def _styles(methods: Iterable[str], results: _Results) -> dict[str, dict[str, Any]]:
    """Return the keywords for each method's line. A study's estimators look as in its runs."""
    every = (result for own in results.values() for result in own.values())
    estimators = [result.method for result in every if result.quantity == SAMPLES_RATIO]
    shown = list(dict.fromkeys(methods))
    looks, styles = styles_of([*estimators, *shown]), {}
    for position, method in enumerate(shown):
        colour, dashes, marker = looks[method]
        size = max(8 - position, 5)  # so that no marker hides an earlier one
        styles[method] = {"color": colour, "ls": dashes or "-", "marker": marker, "ms": size}
    return styles


def _draw_panel(
    axes: Axes, lines: _Lines, styles: dict[str, dict[str, Any]], across: _Across, quantity: str
) -> None:
    for method, points in lines.items():
        x, y, error = np.transpose(sorted(points))
        axes.plot(x, y, label=plot_text(method), markerfacecolor="none", **styles[method])
        axes.vlines(x, y - error, y + error, color=styles[method]["color"], linestyle="-")
    is_log = across.is_numeric and _grow_by_factors(sorted(across.places.values()))
    values = [value for points in lines.values() for _, value, _ in points]
    shows_a_rate = is_log and quantity in (RMSE, MAX_ERROR)
    if min(values) > 0 and (shows_a_rate or max(values) >= 10 * min(values)):
        axes.set_yscale("log")
    if is_log:
        axes.set_xscale("log")
    label_plainly(axes)
    if not across.is_numeric:
        names = [without_folders({across.name: value})[across.name] for value in across.places]
        labels = [plot_text(_wrapped(name, 20)) for name in names]
        axes.set_xticks(range(len(names)), labels, rotation=30, ha="right")
    elif len(across.places) <= 5:
        axes.set_xticks(list(across.places.values()), list(across.places))
    elif not is_log and all(place % 1 == 0 for place in across.places.values()):
        axes.locator_params("x", integer=True)
    if quantity == SAMPLES_RATIO:
        axes.axhspan(1, AS_GOOD, zorder=0, **_BAND)
    axes.set_xlabel(across.name, fontsize=8.5)
    axes.tick_params(labelsize=8)


def _grow_by_factors(values: list[float]) -> bool:
    """Tell whether rising values are spread more evenly on a logarithmic axis, or span a decade."""
    if len(values) < 2 or values[0] <= 0:
        return False
    if len(values) == 2:
        return values[1] >= 10 * values[0]
    steps, factors = np.diff(values), np.diff(np.log(values))
    return bool(factors.max() / factors.sum() < steps.max() / steps.sum())


def _draw_legend(figure: Figure, styles: dict[str, dict[str, Any]], has_band: bool) -> None:
    named = {plot_text(LEGEND_NAMES.get(name, name)): own for name, own in styles.items() if name}
    keys: list[Any] = [Line2D([], [], markerfacecolor="none", **own) for own in named.values()]
    labels = [_wrapped(name, 30) for name in named]
    if has_band:
        keys, labels = [*keys, Patch(**_BAND)], [*labels, _BAND["label"]]
    if keys:
        columns = 3 if figure.get_figwidth() > 7 else 2
        figure.legend(keys, labels, loc="outside upper center", ncols=columns, handlelength=3)


def _notes(results: _Results, settings: int, hidden_quantities: int) -> str:
    """Explain the bars, and say what the figure leaves to the table."""
    every = [result for own in results.values() for result in own.values()]
    notes = []
    if any(result.error is not None for result in every):
        notes.append("Bars show one Monte Carlo error.")
    if settings > _MOST_SETTINGS:
        notes.append(f"Only the first {_MOST_SETTINGS} of {settings} settings are shown.")
    if any(result.value == math.inf for result in every):
        notes.append("An infinite ratio has no point.")
    if settings > _MOST_SETTINGS or hidden_quantities:
        notes.append("The table has every result.")
    return " ".join(notes)


def _wrapped(text: str, width: int) -> str:
    return textwrap.fill(text, width, break_on_hyphens=False)
