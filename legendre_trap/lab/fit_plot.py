"""Draw a fit to the data of a file, for `legendre-trap fit` and the last notebook."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from .. import Fit
from .._numeric.arithmetic import Array
from .datafile import Data
from .display import plot_text, style, use_style

_MOST_POINTS_DRAWN = 50_000


def draw_fit(data: Data, fit: Fit) -> Figure:
    """Draw the data, the fit and its 95% confidence band above the residuals."""
    use_style()
    figure = Figure(figsize=(7.5, 5.4))
    above, below = figure.subplots(2, sharex=True, height_ratios=(2, 1))
    step = -(-len(data.y) // _MOST_POINTS_DRAWN)
    x, y = data.x[::step], data.y[::step].astype(float)
    x = x if fit.origin is not None else x.astype(float)
    dots: dict[str, Any] = {"color": "#555555", "markersize": 2 if len(y) > 200 else 4}
    label = "data" if step == 1 else f"data (1 point in {step})"
    above.plot(x, y, ".", label=label, rasterized=len(y) > 5000, **dots)
    if data.sigma is not None and len(y) <= 500:
        above.errorbar(x, y, data.sigma.astype(float), fmt="none", ecolor="#999999", linewidth=1)
    dense = np.linspace(float(fit.domain[0]), float(fit.domain[1]), 400)
    place, line = on_axis(fit, dense), style(fit.method)
    low, high = np.array(fit.band(dense), float)
    band = "95% confidence band"
    above.fill_between(place, low, high, color=line["color"], alpha=0.3, linewidth=0, label=band)
    above.plot(
        place, fit(dense).astype(float), **line | {"label": f"{fit.method}, degree {fit.degree}"}
    )
    above.set_ylabel(plot_text(data.names["y"]))
    above.legend()
    below.axhline(0, color=line["color"])
    below.plot(x, y - fit(x).astype(float), ".", rasterized=len(y) > 5000, **dots)
    below.set(xlabel=plot_text(data.names["x"]), ylabel="data − fit")
    return figure


def on_axis(fit: Fit, x: Array) -> Array:
    """Return a fit's x as they should be plotted: as dates again, if they were dates."""
    return x if fit.origin is None else fit.origin + (x * 86400e6).astype("timedelta64[us]")
