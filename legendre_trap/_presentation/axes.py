"""The ticks of every figure, and the letters of its panels."""

from string import ascii_lowercase

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator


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
