"""What `legendre-trap coefficients` computes, prints, saves and draws."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .. import Coefficients, coefficients
from .._input.angles import HALF_TURNS
from .._input.coverage import BareEndError, Spelling
from .._numeric.arithmetic import Array
from .._result import summary
from .._result.coefficients_summary import summarise
from ..lab.datafile import Data
from .json_text import json_text
from .reading import heading

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_SPELLING = Spelling(
    even="--even",
    sigma="--sigma",
    angle="--angle {}",
    domain="--domain {:.15g},{:.15g}",
    fit="`legendre-trap fit` with {}",
    fit_by_angle="`legendre-trap fit` with --angle {}",
)
_MOST_POINTS_DRAWN, _MOST_SIGNALS_DRAWN = 50_000, 4
_STILL_LARGE = 0.01  # of the largest coefficient


class Report(NamedTuple):
    signals: Sequence[Data]  # one for each --y
    result: Coefficients
    angle: str | None


def analyse(signals: Sequence[Data], degree: int, **options: Any) -> Report:
    x = np.concatenate([data.x for data in signals])
    y = _side_by_side([data.y for data in signals])
    sigmas = [data.sigma for data in signals if data.sigma is not None]
    sigma = _side_by_side(sigmas) if sigmas else None
    try:
        result = coefficients(x, y, degree, sigma=sigma, nan_policy="omit", **options)
    except BareEndError as error:
        raise ValueError(error.described(_SPELLING)) from None
    return Report(signals, result, options["angle"])


def _side_by_side(columns: list[Array]) -> Array:
    """Give each signal rows of its own, since each may have lost other rows of the file."""
    if len(columns) == 1:
        return columns[0]
    owners = np.repeat(np.arange(len(columns)), [len(column) for column in columns])
    is_own = owners[:, None] == np.arange(len(columns))
    return np.where(is_own, np.concatenate(columns)[:, None], np.nan)


def as_text(report: Report) -> str:
    lines = [line for data in report.signals for line in heading(data, len(data.y), report.angle)]
    names = [data.names["y"] for data in report.signals]
    return "\n".join([*lines, "", summary.as_text(*summarise(report.result, _SPELLING, names))])


def as_json(report: Report) -> str:
    signals, result = report.signals, report.result

    def of_each(values: list[Any]) -> Any:
        return values if len(signals) > 1 else values[0]

    columns = {role: of_each([data.names[role] for data in signals]) for role in signals[0].names}
    return json_text(
        {
            "legendre": result.legendre,
            "error": result.error,
            "moments": result.moments,
            "domain": result.domain,
            "spline_degree": result.spline_degree,
            "columns": columns | {"x": signals[0].names["x"]},
            "n": of_each([len(data.y) for data in signals]),
            "dropped": of_each([len(data.dropped) for data in signals]),
            "dropped_rows": of_each([[row._asdict() for row in data.dropped] for data in signals]),
            "curve": result.curve,
            "moment_error": result.moment_error,
        }
    )


def save_csv(report: Report, path: Path) -> None:
    """Write a row for each k. A value that is undefined is left empty."""
    from .._presentation.tables import write_csv

    result, columns = report.result, []
    fields = {"legendre": result.legendre, "error": result.error}
    fields |= {"moment": result.moments, "moment_error": result.moment_error}
    for j, data in enumerate(report.signals):
        whose = f" {data.names['y']}" if len(report.signals) > 1 else ""
        for name, values in fields.items():
            cells = (float(value) if np.isfinite(value) else "" for value in _column(values, j))
            columns.append([name + whose, *cells])
    write_csv(path, zip(["k", *range(len(result.legendre))], *columns, strict=True))


def _column(values: Array, j: int) -> Array:
    return values.reshape(len(values), -1)[:, j]


def draw(report: Report) -> "Figure":
    """Draw the samples with the truncated series, and each coefficient's size with its error."""
    from matplotlib.figure import Figure

    from ..lab.display import plot

    count = min(len(report.signals), _MOST_SIGNALS_DRAWN)
    figure = Figure(figsize=(7.5 * count, 6.4))
    for j, (above, below) in enumerate(figure.subplots(2, count, squeeze=False).T):
        c, error = _column(report.result.legendre, j), _column(report.result.error, j)
        _draw_series(above, report.signals[j], c, report)
        k = np.flatnonzero(error)  # the odd k of an even function have nothing to show
        sizes = {"$|c_k|$": abs(c[k]), "estimated error of $c_k$": error[k]}
        sizes = {name: np.where(size > 0, size, np.nan) for name, size in sizes.items()}
        plot(k, sizes, below, markers=len(k) <= 61, xlabel="k", ylabel="size", yscale="log")
    if count < len(report.signals):
        figure.suptitle(f"The first {count} of {len(report.signals)} signals")
    return figure


def _draw_series(axes: "Axes", data: Data, c: Array, report: Report) -> None:
    from .._presentation.palette import BLUE
    from .._presentation.style import plot_text
    from ..lab.display import plot

    step, degree, domain = -(-len(data.y) // _MOST_POINTS_DRAWN), len(c) - 1, report.result.domain
    x, y = data.x[::step].astype(float), data.y[::step].astype(float)
    t = np.cos(np.linspace(0, np.pi, 8 * degree + 400))  # even in angle, as the waves of P_k are
    dense = np.mean(domain) + np.ptp(domain) / 2 * t
    if report.angle:
        dense = np.arccos(np.clip(dense, -1, 1)) * HALF_TURNS[report.angle] / np.pi
    axes.set(xlabel=plot_text(data.names["x"]), ylabel=plot_text(data.names["y"]))
    series = np.polynomial.legendre.legval(t, c)
    plot(dense, {f"series to degree {degree}": series, "samples": (x, y)}, axes)
    axes.lines[0].set_linewidth(0.8)
    axes.lines[1].set(color=BLUE, markersize=2.5)
    if abs(c[-2:]).max() > _STILL_LARGE * abs(c).max():
        axes.set_title("The last coefficients are not small, so the series may miss the samples")
    if 0 < 100 * np.median(y) < y.max() and y.min() > 0:  # a peak would flatten all the rest
        axes.set(yscale="log", ylim=(y.min() / 3, y.max() * 3))
