"""The look of every figure: its fonts and grid, its ticks, and its labels."""

from collections.abc import Iterable
from itertools import cycle
from string import ascii_lowercase

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.ticker import LogLocator, MaxNLocator

from .palette import GRID, SPARE_COLOURS, SPARE_STYLES, STYLES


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


def styles_of(methods: Iterable[str]) -> dict[str, tuple[str, str, str]]:
    """Give each method a colour, dashes and a marker. A user's own get theirs in order."""
    spare = zip(cycle(SPARE_COLOURS), cycle(("-.", ":", "--", "-")), cycle("^vPX*<>ph"))
    return {method: STYLES.get(method) or next(spare) for method in dict.fromkeys(methods)}


def plot_text(text: str) -> str:
    """Return a label that matplotlib will not read as mathematics."""
    return text.replace("$", r"\$")


def label_plainly(axes: Axes) -> None:
    """Mark 1, 2 and 5 on a logarithmic axis that has too few powers of ten to go by."""
    for axis, (low, high) in ((axes.xaxis, axes.get_xlim()), (axes.yaxis, axes.get_ylim())):
        if axis.get_scale() == "log" and high < 100 * low:
            is_narrow = high < 5 * low  # it might hold none of those
            axis.set_major_locator(MaxNLocator(4) if is_narrow else LogLocator(subs=(1, 2, 5)))
            axis.set_major_formatter("{x:g}")
        axis.set_minor_formatter("")


def letter_panels(figure: Figure) -> None:
    """Head the panels (a), (b) and so on, if there are several."""
    panels = [axes for axes in figure.axes if axes.get_label() != "<colorbar>"]
    if len(panels) > 1:
        for letter, axes in zip(ascii_lowercase, panels, strict=False):
            title, size = axes.get_title(), axes.title.get_fontsize()
            axes.set_title("")
            axes.set_title(f"({letter}) {title}".strip(), loc="left", fontsize=size)
