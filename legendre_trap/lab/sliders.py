"""Curves that follow sliders."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from matplotlib.axes import Axes

from .display import explore, plot

_Curves = Callable[..., Mapping[str, tuple[Any, Any]]]


def sliders(
    curves: _Curves,
    choices: Mapping[str, Sequence[Any]],
    start: Mapping[str, Any],
    xlabel: str,
    ylabel: str,
    log: bool = False,
) -> None:
    """Plot `curves(**values)`, which maps labels to (x, y), under a slider for each of `choices`.

    A slider begins at its value in `start`, or else at its first choice.
    """
    import ipywidgets

    def draw(axes: Axes, **values: Any) -> None:
        scale = "log" if log else "linear"
        plot(None, curves(**values), axes, markers=log, xlabel=xlabel, ylabel=ylabel, yscale=scale)

    controls = {
        name: ipywidgets.SelectionSlider(options=list(options), value=start.get(name, options[0]))
        for name, options in choices.items()
    }
    explore(draw, **controls)
