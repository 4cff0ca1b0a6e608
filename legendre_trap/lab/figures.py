"""The notebooks' figures that take more than a call of `plot`. These only draw."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure

from .._enough import AS_GOOD
from .._numeric.arithmetic import Array
from .._presentation.palette import (
    BLUE,
    BLUE_TO_RED,
    DARK_GREY,
    GREEN,
    LEGEND_NAMES,
    LIGHT_GREY,
    ORANGE,
    PINK,
    RED,
)
from .._presentation.style import plot_text, styles_of
from .display import plot, style

_Curves = Mapping[str, Any]
_RATIO_EDGES = [1, 1.01, 1.1, 2, 10, 100]


def panels(
    x: Any, curves: Mapping[str, _Curves], columns: int = 2, markers: bool = False, **settings: Any
) -> Figure:
    """Draw `curves[title]` in a panel for each title. `settings` apply to them all."""
    rows = math.ceil(len(curves) / columns)
    figure = Figure(figsize=(7.5, 2.2 + 1.4 * rows))
    grid = figure.subplots(rows, columns, sharex=True, squeeze=False)
    for axes, (title, own) in zip(grid.flat, curves.items(), strict=False):
        plot(x, own, axes, markers, title=title, **settings)
    return figure


def with_own_legends(figure: Figure) -> Figure:
    """Give each panel its own legend, in place of the one that `plot` makes for them all."""
    figure.legends.clear()
    for axes in figure.axes:
        keys, labels = axes.get_legend_handles_labels()
        names = [LEGEND_NAMES.get(label, label) for label in labels]
        if len(names) > 1:
            axes.legend(keys, names, loc="upper center", bbox_to_anchor=(0.5, -0.2), ncols=2)
    return figure


def against_samples(sizes: Sequence[int], errors: _Curves, axes: Axes | None = None) -> Figure:
    """Draw each estimator's worst error against the number of samples, on log-log axes."""
    labels = {"xlabel": "number of samples, $n$", "ylabel": "largest error in $c_k$"}
    return plot(sizes, errors, axes, markers=True, xscale="log", yscale="log", **labels)


def noise_maps(
    degrees: Sequence[int],
    shares: Array,
    ratios: Mapping[str, Array],
    dot: tuple[int, float],
    predicted: Mapping[str, Array] | None = None,
) -> Figure:
    """Colour `ratios[title][degree, share]` over degree and noise, with a dot at (degree, share).

    A black line marks where the `predicted` ratios pass from blue to red.
    """
    figure = Figure(figsize=(7.5, 3.6))
    row = figure.subplots(1, len(ratios), sharey=True, squeeze=False)[0]
    for axes, (title, values) in zip(row, ratios.items(), strict=True):
        axes.set(title=title, xlabel="degree", ylabel="noise, as a share of half the range")
        _draw_ratios(axes, degrees, 100 * shares, np.transpose(values), with_key=axes is row[-1])
        if predicted and np.min(predicted[title]) < AS_GOOD < np.max(predicted[title]):
            logs = np.log(np.transpose(predicted[title]))
            axes.contour(degrees, 100 * shares, logs, [np.log(AS_GOOD)], colors="black")
        axes.plot(dot[0], 100 * dot[1], "wo", markeredgecolor="black", markersize=7, clip_on=False)
        axes.set_yscale("symlog", linthresh=100 * shares[1], linscale=0.4)
        axes.yaxis.set_major_formatter("{x:g}%")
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


def digits_lost(lost: Mapping[str, Array], correct: Mapping[str, Array]) -> Figure:
    """Draw the digits `lost` as a row of dots for each method, with a gain shown as 2 at most.

    The arrays have columns for Legendre and for powers. Where 2 digits or fewer are `correct`, the
    loss cannot be measured, and has no dot.
    """
    figure = Figure(figsize=(7.5, 3.6))
    titles = ["Legendre coefficients", "monomial coefficients"]
    for column, axes in enumerate(figure.subplots(1, 2, sharey=True)):
        for row, method in enumerate(lost):
            measurable = correct[method][:, column] > 2
            dots = np.maximum(lost[method][measurable, column], -2)
            axes.plot(dots, np.full(len(dots), row), "o", color=BLUE, alpha=0.4, markersize=6)
        axes.set(title=titles[column], xlabel="digits lost")
        axes.set_yticks(range(len(lost)), [LEGEND_NAMES.get(name, name) for name in lost])
    figure.axes[0].invert_yaxis()
    return figure


def bias_and_spread(bias: _Curves, spread: _Curves, trials: Mapping[str, Array]) -> Figure:
    """Draw each coefficient's exact bias and spread as lines, and those of `trials` as dots."""
    figure = Figure()
    left, right = figure.subplots(1, 2)
    for method, errors in trials.items():
        k = np.arange(errors.shape[1])
        dots = style(method, markers=True) | {"linestyle": "", "label": None, "markersize": 3}
        left.plot(k, errors.mean(axis=0), **dots)
        right.plot(k, errors.std(axis=0, ddof=1), **dots)
    plot(k, bias, left, xlabel="k", ylabel="bias")
    return plot(k, spread, right, xlabel="k", ylabel="standard deviation")


def fits_over_residuals(functions: Mapping[str, Any], fits: Mapping[str, _Curves]) -> Figure:
    """Draw a column for each formula on [-1, 1]: `fits[name]` above, and their errors below."""
    figure, t = Figure(figsize=(7.5, 4.4)), np.linspace(-1, 1, 801)
    grid = figure.subplots(2, len(functions), sharex=True, squeeze=False)
    for (name, f), (above, below) in zip(functions.items(), grid.T, strict=True):
        above.plot(t, f(t), color=LIGHT_GREY, linewidth=5, label="function")
        plot(t, {method: fit(t) for method, fit in fits[name].items()}, above, title=name)
        plot(t, {method: f(t) - fit(t) for method, fit in fits[name].items()}, below, xlabel="$t$")
    grid[0, 0].set_ylabel("fit")
    grid[1, 0].set_ylabel("function − fit")
    return figure


def time_and_memory(rows: Sequence[Mapping[str, Any]], across: str) -> Figure:
    """Draw the "ms" and the "MB" of each "contender" in `rows` against the column `across`."""
    figure = Figure()
    ticks = list(dict.fromkeys(row[across] for row in rows))
    labels = {"ms": "time (ms)", "MB": "peak memory (MB)"}
    for axes, (unit, label) in zip(figure.subplots(1, 2), labels.items(), strict=True):
        curves: dict[str, list[float]] = {}
        for row in rows:
            curves.setdefault(row["contender"], []).append(row[unit])
        plot(ticks, curves, axes, True, xlabel=across, ylabel=label, xscale="log", yscale="log")
        axes.set_xticks(ticks, [f"{tick:,}" for tick in ticks])
        axes.minorticks_off()
    return figure


def collapse(points: Mapping[str, Array], own: Sequence[float], name: str = "this run") -> Figure:
    """Draw errors at an end against z, where they line up.

    Each of `points` is (degree, z, error as a share of the end value). So is `own`, which is drawn
    as a star called `name`, unless it is empty.
    """
    figure = Figure()
    axes, colours = figure.subplots(), (BLUE, ORANGE, GREEN, PINK, DARK_GREY)
    for (label, rows), colour, marker in zip(points.items(), colours, "os^vx", strict=False):
        _, z, errors = np.transpose(rows)
        axes.plot(z, errors, marker, color=colour, label=label, markerfacecolor="none")
    if len(own):
        axes.plot(own[1], own[2], "*", color=RED, markersize=13, label=name)
    z = np.array(axes.dataLim.intervalx)
    axes.set(ylabel="overshoot / end value", yscale="log")
    return plot(z, {"$z^2/24$": z**2 / 24}, axes, xlabel="$z = (m+1)^2/(n-1)$", xscale="log")


def where_each_loses(x: Array, squares: _Curves, least: Array, names: Iterable[str] = ()) -> Figure:
    """Draw each estimator's mean squared error along x, and its running excess over `least`.

    `names` lists all the study's estimators, so that one that fails shifts no other's colour.
    """
    figure = Figure(figsize=(7.5, 4.8))
    above, below = figure.subplots(2, sharex=True)
    styles = styles_of([*names, *squares])
    for name, curve in squares.items():
        colour, dashes, _ = styles[name]
        pen = {"color": colour, "linestyle": dashes or "-", "label": plot_text(str(name))}
        above.plot(x, curve**0.5, **pen)
        below.plot(x, np.cumsum(curve - least) / (least.sum() or 1), **pen)
    plot(x, {}, above, ylabel="RMSE", yscale="log")
    above.minorticks_off()  # they are slow to draw
    return plot(x, {}, below, xlabel="$x$", ylabel="cumulative excess")
