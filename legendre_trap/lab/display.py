"""One style for the notebooks' figures and sentences."""

import io
import re
import warnings
from collections.abc import Callable
from typing import Any

import matplotlib as mpl
from cycler import cycler
from IPython.display import display
from matplotlib.figure import Figure

from .. import AccuracyWarning

# Okabe and Ito's colours stay distinct under colour blindness. Dashes and markers differ too.
_STYLES = {
    "rectangle": ("#999999", ":", "v"),
    "rectangle-orthonormal": ("#7A6A00", ":", "^"),
    "trapezoid": ("#E69F00", "-", "s"),
    "trapezoid-orthonormal": ("#D55E00", "--", "D"),
    "gregory": ("#009E73", "-", "P"),
    "ols": ("#0072B2", "-", "o"),
    "forsythe": ("#56B4E9", "--", "x"),
    "normal-equations": ("#CC79A7", "-.", "X"),
}
_WIDGET = "application/vnd.jupyter.widget-view+json"


def style(method: str, markers: bool = False) -> dict[str, Any]:
    """Return the keywords for `plot` that give a method its own colour, dashes and label."""
    colour, dashes, marker = _STYLES[method]
    keywords = {"color": colour, "linestyle": dashes, "label": method}
    return keywords | ({"marker": marker} if markers else {})


def use_style() -> None:
    """Set the look of figures. The default colours are for lines that are not methods."""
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
            "axes.prop_cycle": cycler(color=["#000000", "#332288", "#882255", "#666666", "#8877BB"])
            + cycler(linestyle=["-", "--", "-.", ":", "-"]),
            "date.converter": "concise",
            "grid.color": "#EBEBEB",
            "lines.linewidth": 1.4,
            "lines.markersize": 4,
            "legend.fontsize": 8.5,
            "legend.framealpha": 0.9,
            "legend.edgecolor": "none",
        }
    )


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
        say(f"✗ “{claim}” fails in this run: the error is {float(error):.0e}, not {tolerance:.0e}.")


def quietly() -> warnings.catch_warnings:
    """Return a context without `AccuracyWarning`, for experiments that go too far on purpose."""
    return warnings.catch_warnings(action="ignore", category=AccuracyWarning)


def explore(draw: Callable[..., None], **controls: Any) -> None:
    """Show `draw(axes, **values)` under the ipywidgets `controls`, and redraw when they move."""
    import ipywidgets

    picture, caution = ipywidgets.Image(format="png", width=750), ipywidgets.Label()

    def redraw(change: object = None) -> None:
        figure = Figure()
        with warnings.catch_warnings(record=True, action="always") as caught:
            try:
                draw(figure.subplots(), **{name: widget.value for name, widget in controls.items()})
                picture.value = png(figure)
            except ValueError as error:
                warnings.warn(str(error), stacklevel=1)
        caution.value = f"⚠ {caught[0].message}" if caught else ""

    for name, widget in controls.items():
        widget.description, widget.continuous_update = name, False
        widget.observe(redraw, "value")
    redraw()
    box = ipywidgets.VBox([*controls.values(), picture, caution])
    note = "*Run this cell in JupyterLab for the sliders. The figure above makes the same point.*"
    view = {"model_id": box.model_id, "version_major": 2, "version_minor": 0}
    display({_WIDGET: view, "text/markdown": note}, raw=True)
