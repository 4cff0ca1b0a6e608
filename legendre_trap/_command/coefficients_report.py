"""What `legendre-trap coefficients` computes, prints and draws."""

import json
from typing import TYPE_CHECKING

import numpy as np

from .. import Coefficients
from .._numeric.arithmetic import Array
from ..lab.datafile import Data
from .reading import heading

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_HALF_TURNS = {"degrees": 180, "radians": np.pi}
_MOST_POINTS_DRAWN = 50_000
_STILL_LARGE = 0.01  # of the largest coefficient


def cosines(data: Data, unit: str) -> Array:
    """Return the cosine of each x, which is an angle in this unit."""
    if data.x.dtype.kind == "M":
        raise ValueError("--angle needs angles, but x holds dates")
    angles = data.x.astype(float)
    half_turns = abs(angles).max() / _HALF_TURNS[unit]
    if half_turns > 2.001:
        raise ValueError(
            f"x reaches {abs(angles).max():g}, which in {unit} is over a full turn; check "
            "--angle, and the column that --x takes"
        )
    return np.cos(angles * (np.pi / _HALF_TURNS[unit]))


def angle_notes(data: Data, angle: str | None) -> list[str]:
    """Point out x that look like angles from 0 to half a turn, in a unit that was not given."""
    if data.x.dtype.kind == "M":
        return []
    return [
        f"note: x runs from {data.x.min():g} to {data.x.max():g}; if it is an angle in {unit}, "
        f"pass --angle {unit} to expand in its cosine"
        for unit, half_turn in _HALF_TURNS.items()
        if unit != angle and 0 <= data.x.min() <= 0.2 * half_turn
        if 0.75 <= data.x.max() / half_turn <= 1.001
    ]


def as_text(data: Data, result: Coefficients, angle: str | None) -> str:
    cosine = [f"x is replaced by its cosine, as an angle in {angle}"] if angle else []
    return "\n".join([*heading(data, len(data.y)), *cosine, "", repr(result)])


def as_json(data: Data, result: Coefficients) -> str:
    fields = {
        "legendre": result.legendre.tolist(),
        "error": result.error.tolist(),
        "moments": [value if np.isfinite(value) else None for value in result.moments.tolist()],
        "domain": result.domain,
        "spline_degree": result.spline_degree,
        "columns": data.names,
        "n": len(data.y),
        "dropped": len(data.dropped),
        "dropped_rows": [row._asdict() for row in data.dropped],
    }
    members = ",\n".join(f'  "{key}": {json.dumps(value)}' for key, value in fields.items())
    return "{\n" + members + "\n}"


def draw(data: Data, result: Coefficients, angle: str | None) -> "Figure":
    """Draw the samples with the truncated series, and each coefficient's size with its error."""
    from matplotlib.figure import Figure

    from .._presentation.palette import BLUE
    from .._presentation.style import plot_text
    from ..lab.display import plot

    step, degree = -(-len(data.y) // _MOST_POINTS_DRAWN), len(result.legendre) - 1
    x, y = data.x[::step].astype(float), data.y[::step].astype(float)
    turn = np.linspace(0, np.pi, 8 * degree + 400)  # even in angle, as the waves of P_k are
    dense = np.mean(result.domain) + np.ptp(result.domain) / 2 * np.cos(turn)
    series = result.to_numpy()(dense)
    if angle:
        dense = np.arccos(np.clip(dense, -1, 1)) * _HALF_TURNS[angle] / np.pi
    figure = Figure(figsize=(7.5, 6.4))
    above, below = figure.subplots(2)
    above.set(xlabel=plot_text(data.names["x"]), ylabel=plot_text(data.names["y"]))
    plot(dense, {f"series to degree {degree}": series, "samples": (x, y)}, above)
    above.lines[0].set_linewidth(0.8)
    above.lines[1].set(color=BLUE, markersize=2.5)
    if abs(result.legendre[-2:]).max() > _STILL_LARGE * abs(result.legendre).max():
        above.set_title("The last coefficients are not small, so the series may miss the samples")
    if 0 < 100 * np.median(y) < y.max() and y.min() > 0:  # a peak would flatten all the rest
        above.set(yscale="log", ylim=(y.min() / 3, y.max() * 3))
    sizes = {"$|c_k|$": abs(result.legendre), "estimated error of $c_k$": result.error}
    k = np.arange(degree + 1)
    return plot(k, sizes, below, markers=degree <= 60, xlabel="k", ylabel="size", yscale="log")
