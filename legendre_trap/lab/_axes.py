"""The ticks of every figure."""

from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator


def label_plainly(axes: Axes) -> None:
    """Mark 1, 2 and 5 on a logarithmic axis that has too few powers of ten to go by."""
    for axis, (low, high) in ((axes.xaxis, axes.get_xlim()), (axes.yaxis, axes.get_ylim())):
        if axis.get_scale() == "log" and high < 100 * low:
            axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            axis.set_major_formatter("{x:g}")
        axis.set_minor_formatter("")
