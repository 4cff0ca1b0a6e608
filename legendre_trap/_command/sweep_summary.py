"""A sweep's results, as a table, a plot and a page."""

import base64
import itertools
from contextlib import suppress
from html import escape
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

import numpy as np
from matplotlib.figure import Figure

from ..lab import _tables
from ..lab._parameters import Settings
from ..lab.display import plot_text, use_style


class Outcome(NamedTuple):
    notebook: str
    swept: dict[str, str]
    folder: str
    results: dict[str, str]
    error: str
    has_page: bool


def describe(values: dict[str, str]) -> str:
    return ", ".join(f"{name}={value}" for name, value in values.items())


def summarise(outcomes: list[Outcome], fixed: Settings, place: Path) -> str:
    """Write sweep.csv and sweep.png into `place`, and return HTML that shows them."""
    rows = [
        {"notebook": run.notebook, **run.swept, **fixed, **run.results}
        | {"status": "failed" if run.error else "ok", "error": run.error, "folder": run.folder}
        for run in outcomes
    ]
    results = itertools.chain(*(run.results for run in outcomes))
    first = ["notebook", *outcomes[0].swept, *fixed, *results]
    header = list(dict.fromkeys([*first, "status", "error", "folder"]))
    table = [[row.get(name, "") for name in header] for row in rows]
    _tables.write_csv(place / "sweep.csv", [header, *table])
    _plot(place / "sweep.png", outcomes)
    shown = [name for name in header[1:-3] if name not in fixed]
    lines = ["".join(f"<th>{escape(name)}</th>" for name in ["run", *shown])]
    for run, row in zip(outcomes, rows, strict=True):
        name, address = escape(run.notebook), quote(f"{run.folder}/{run.notebook}.html", "/=")
        link = f'<a href="{address}">{name}</a>' if run.has_page else name
        lines.append(
            "".join(
                f"<td>{cell}</td>"
                for cell in [link, *(escape(row.get(name, "")) for name in shown)]
            )
        )
    stated = fixed | ({"file": Path(fixed["file"]).name} if "file" in fixed else {})
    page = '<div class="results"><table>' + "".join(f"<tr>{line}</tr>" for line in lines)
    page += '</table></div><p><a download href="sweep.csv">Download the table</a></p>'
    page += f"<p>In every run: <code>{escape(describe(stated))}</code></p>" * bool(fixed)
    for run in outcomes:
        failure = escape(f"{describe(run.swept)}: {run.error}")
        page += f"<p><strong>Failed:</strong> <code>{failure}</code></p>" * bool(run.error)
    if (place / "sweep.png").exists():
        picture = base64.b64encode((place / "sweep.png").read_bytes()).decode()
        alt = "Each result against the first swept parameter."
        page += f'<img class="plot" alt="{alt}" src="data:image/png;base64,{picture}">'
    return page.replace("\n", " ")


def _plot(path: Path, outcomes: list[Outcome]) -> None:
    """A panel for each result, against the first swept parameter; a line for each of the rest."""
    across, *others = outcomes[0].swept
    ticks = list(dict.fromkeys(run.swept[across] for run in outcomes))
    try:
        places = {tick: float(tick) for tick in ticks}
    except ValueError:
        places = {}
    panels: dict[str, dict[str, list[tuple[float, float]]]] = {}
    for run in outcomes:
        line, tick = describe({name: run.swept[name] for name in others}), run.swept[across]
        for name, value in run.results.items():
            with suppress(ValueError):
                point = places.get(tick, ticks.index(tick)), float(value)
                panels.setdefault(name, {}).setdefault(line, []).append(point)
    if not panels:
        return
    use_style()
    columns = min(3, len(panels))
    rows = -(-len(panels) // columns)
    figure, shared = Figure(figsize=(3.6 * columns, 3.2 * rows)), None
    for index, (name, lines) in enumerate(panels.items(), 1):
        axes = shared = figure.add_subplot(rows, columns, index, sharex=shared)
        for (line, points), marker in zip(lines.items(), itertools.cycle("osD^vPX")):
            axes.plot(*np.transpose(sorted(points)), marker=marker, label=plot_text(line))
        is_error = name.startswith(("RSS", "error")) and axes.dataLim.y0 > 0
        axes.set(xlabel=across, ylabel=name, yscale="log" if is_error else "linear")
        if not places:
            axes.set_xticks(range(len(ticks)), map(plot_text, ticks), rotation=20, ha="right")
        if others:
            axes.legend()
    figure.savefig(path)
