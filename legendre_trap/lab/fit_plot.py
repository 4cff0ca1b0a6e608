"""Draw a fit over its data."""

from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .. import Fit
from .._numeric.arithmetic import Arithmetic, Array
from .._presentation.palette import BLUE, DARK_GREY, GREY, GRID, LIGHT_GREY
from .._presentation.style import plot_text, use_style
from .._result.record import x_axis, y_axis
from .._result.swings import Swing, find_swings
from .datafile import Data
from .display import plot, style

_MOST_POINTS_DRAWN = 50_000


def draw_fit(data: Data, fit: Fit) -> Figure:
    """Call `plot_fit` on the columns of a file, with their names."""
    names = {"xlabel": data.names["x"], "ylabel": data.names["y"]}
    return plot_fit(data.x, data.y, fit, sigma=data.sigma, **names)


@rc_context()  # so that our style does not outlast the call
def plot_fit(
    x: Any, y: Any, fit: Fit, *, sigma: Any = None, xlabel: str = "x", ylabel: str = "y"
) -> Figure:
    """Draw the data, the fit and its 95% confidence band above the residuals.

    `x`, `y` and `sigma` are as for `fit`, with one signal. The result has `savefig`. If the curve
    is free to swing in a gap, a third panel shows all of it, and the first keeps to the data.
    """
    if not isinstance(fit, Fit):
        raise ValueError("fit must be one Fit; of several signals, pass y[:, j] and fits[j]")
    x = np.asarray(x_axis(fit).read_x(x, "x", Arithmetic()), float)
    y = y_axis(fit).read_y(y, "y", Arithmetic())
    if x.ndim != 1 or x.shape != y.shape:
        shapes = f"{x.shape} and {y.shape}"
        raise ValueError(f"x and y must be columns of one length, not of shapes {shapes}")
    use_style()
    reach = [np.nanmin(x), np.nanmax(x), *(float(x0) for x0, _ in fit.through)]
    first, last = min(reach), max(reach)
    swings = [swing for swing in find_swings(fit) if first < np.mean(swing.gap) < last]
    is_log = bool(swings) and fit.origin is None and 0 < 100 * first < last
    dense = np.geomspace(first, last, 400) if is_log else np.linspace(first, last, 400)
    for swing in swings:
        dense = np.union1d(dense, np.linspace(*swing.gap, 100))
    heights = (2, 1, 1) if swings else (2, 1)
    figure = Figure(figsize=(7.5, 1.8 * sum(heights)), dpi=120)
    above, below, *whole = figure.subplots(len(heights), sharex=True, height_ratios=heights)
    step = -(-len(y) // _MOST_POINTS_DRAWN)
    x, y = x[::step], y[::step]
    x, residuals = _on_axis(fit, x), y - fit(x).astype(float)
    dots: dict[str, Any] = {"color": DARK_GREY, "markersize": 2 if len(y) > 200 else 4}
    dots["rasterized"] = len(y) > 5000
    label = "data" if step == 1 else f"data (1 point in {step})"
    above.plot(x, y, ".", label=label, **dots)
    if sigma is not None and len(y) <= 500:
        bars = abs(y_axis(fit).read_sigma(sigma, Arithmetic()))
        above.errorbar(x, y, bars, fmt="none", ecolor=GREY, linewidth=1)
    if swings:
        above.set_ylim(above.get_ylim())  # those of the data, before the curve can widen them
        whole[0].plot(x, y, ".", **dots)
        whole[0].set_ylabel("the whole swing")
    if is_log:
        above.set_xscale("log")
    _draw_curve([above, *whole], fit, dense, swings)
    above.set_ylabel(plot_text(ylabel))
    above.legend()
    below.axhline(0, color=style(fit.method)["color"])
    below.plot(x, residuals, ".", **dots)
    below.set_ylabel("data − fit")
    figure.axes[-1].set_xlabel(plot_text(xlabel))
    for panel in figure.axes:  # these are read only when the figure is drawn
        panel.grid(color=GRID)
    return figure


def _draw_curve(panels: list[Axes], fit: Fit, x: Array, swings: list[Swing]) -> None:
    """Draw the curve and its band on each panel, and shade the gaps in which it may swing."""
    place, curve, band = _on_axis(fit, x), fit(x).astype(float), np.array(fit.band(x), float)
    line: dict[str, Any] = style(fit.method) | {"label": f"{fit.method}, degree {fit.degree}"}
    fill: dict[str, Any] = {"color": line["color"], "alpha": 0.3, "linewidth": 0}
    shade: dict[str, Any] = {"color": LIGHT_GREY, "alpha": 0.3, "zorder": 0}
    for panel in panels:
        panel.fill_between(place, *band, label="95% confidence band", **fill)
        panel.plot(place, curve, **line)
        for swing in swings:
            label = "gap where the curve may swing" if swing is swings[0] else None
            panel.axvspan(*_on_axis(fit, np.array(swing.gap)), label=label, **shade)


def draw_forecast(data: Data, fit: Fit, early: Fit) -> Figure:
    """Draw the data of `fit`, and a fit to their `early` part continued over all of them."""
    x, y = data.x.astype(float) if fit.origin is None else data.x, data.y.astype(float)
    dense, margin = np.linspace(float(fit.domain[0]), float(fit.domain[1]), 400), np.ptp(y) / 2 or 1
    step, place = -(-len(y) // _MOST_POINTS_DRAWN), _on_axis(fit, dense)
    figure = plot(
        place,
        {"samples": (x[::step], y[::step]), "ols": early(dense)},
        xlabel=plot_text(data.names["x"]),
        ylabel=plot_text(data.names["y"]),
        ylim=(y.min() - margin, y.max() + margin),
    )
    figure.axes[0].fill_between(place, *early.band(dense), color=BLUE, alpha=0.25)
    figure.axes[0].axvline(_on_axis(fit, np.array(early.domain))[1], color="grey", linestyle=":")
    return figure


def _on_axis(fit: Fit, x: Array) -> Array:
    """Return a fit's x as they should be plotted: as dates again, if they were dates."""
    if fit.origin is None:
        return x
    return fit.origin.astype("datetime64[us]") + (x * 86400e6).astype("timedelta64[us]")


def x_text(fit: Fit, x: Any) -> str:
    """Write a number x to a millionth of the domain, or a date to a thousandth of it."""
    span = float(fit.domain[1] - fit.domain[0])
    if fit.origin is None:
        figures = 6 + max(0, int(np.log10(abs(float(fit.domain[1])) / span or 1)))
        return f"{float(x):.{figures}g}"
    moment = x if isinstance(x, np.datetime64) else _on_axis(fit, np.array(float(x)))
    # For dates, the span is in days.
    unit: Any = "D" if span > 1000 else "m" if span > 1 else "s" if span > 0.01 else "us"
    return str(np.datetime_as_string(moment, unit))
