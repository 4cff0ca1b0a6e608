"""A sweep's part of the front page: its figure, and its table rounded for reading."""

import base64
import csv
import re
from collections.abc import Callable, Mapping
from html import escape
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from ..._presentation.headline import (
    INTEGRATED_RATIO,
    SAMPLES_RATIO,
    Result,
    read_results,
    result_name,
)
from ..._presentation.palette import STYLES
from ..._presentation.tables import as_typed
from ...lab.accuracy import plus_minus
from ..book.pages import page_of
from .jobs import describe
from .sweep_summary import BOOKKEEPING, PDF, PLOT, TABLE, Row
from .values import without_folders

_MANY_DIGITS = re.compile(r"-?\d+\.\d{8,}(e[-+]\d+)?")


class _Entry(NamedTuple):
    """A run's row in the table. Its parameters are among its `results`."""

    notebook: str
    folder: str
    error: str
    results: dict[str, Result]


def as_html(files: Mapping[str, Path], has_page: Callable[[str], bool]) -> str | None:
    """Show the plot and the table among `files`, with a link to each run. None if there is none."""
    runs = _read_table(files[TABLE]) if TABLE in files else []
    if not runs:
        return None
    common = {
        name: result.text
        for name, result in runs[0].results.items()
        if name.isidentifier()  # as a parameter's is; most results have spaces in their names
        and all(run.results[name].text == result.text for run in runs)
    }
    shown = {name: result for name, result in runs[0].results.items() if name not in common}
    page = f"<p>In every run: <code>{escape(describe(common))}</code></p>" if common else ""
    for run in runs:
        if run.error:
            failure = escape(f"{run.folder}: {run.error}")
            page += f"<p><strong>Failed:</strong> <code>{failure}</code></p>"
    if PLOT in files and files[PLOT].is_file():
        picture = base64.b64encode(files[PLOT].read_bytes()).decode()
        alt = "Each result against the first swept parameter."
        page += f'<img class="plot" alt="{alt}" src="data:image/png;base64,{picture}">'
    if PDF in files:
        page += f'<p><a download href="{PDF}">Download the plot as a PDF</a></p>'
    is_study = any(result.quantity == SAMPLES_RATIO and result.method for result in shown.values())
    lines = (_by_estimator if is_study else _by_run)(runs, shown, has_page)
    page += '<div class="results sweep"><table>' + "".join(f"<tr>{line}</tr>" for line in lines)
    page += f'</table></div><p><a download href="{TABLE}">Download the table</a></p>'
    # Outside a block of HTML, or after a blank line, a formula's * would be read as Markdown.
    return "<div>" + re.sub(r"[\r\n]", " ", page) + "</div>"


def _by_run(
    runs: list[_Entry], columns: dict[str, Result], has_page: Callable[[str], bool]
) -> list[str]:
    """Return the table's lines, with one for each run."""
    lines = [_cells("th", ["run", *columns])]
    for run in runs:
        values = [_value(run, name) for name in columns]
        lines.append(f"<td>{_link(run, has_page)}</td>" + _cells("td", values))
    return lines


def _by_estimator(
    runs: list[_Entry], columns: dict[str, Result], has_page: Callable[[str], bool]
) -> list[str]:
    """Return the table's lines: a heading for each run, then a line for each estimator."""
    compared = {one.method for one in columns.values() if one.quantity == SAMPLES_RATIO}
    quantities = list(dict.fromkeys(c.quantity for c in columns.values() if c.method in compared))
    scores = {name: c for name, c in columns.items() if c.quantity in quantities and c.method}
    methods = dict.fromkeys(score.method for score in scores.values())
    if INTEGRATED_RATIO in quantities:  # the errors over the interval matter most
        first = quantities.index(INTEGRATED_RATIO)
        quantities = quantities[first:] + quantities[:first]
    lines, span = [_cells("th", ["estimator", *quantities])], len(quantities) + 1
    for run in runs:
        others = [name for name in columns if name not in scores and run.results[name].text]
        about = describe({name: _value(run, name) for name in others})
        link = _link(run, has_page)
        lines.append(f'<th colspan="{span}" class="run"><span>{link} {escape(about)}</span></th>')
        for method in sorted(methods, key=STYLES.__contains__):  # the user's own come first
            values = [_value(run, result_name(quantity, method)) for quantity in quantities]
            if any(values):
                lines.append(_cells("td", [method, *values]))
    return lines


def _cells(tag: str, texts: list[str]) -> str:
    return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)


def _value(run: _Entry, name: str) -> str:
    """Return a result rounded for reading, with its Monte Carlo error if it has one."""
    result = run.results.get(name)
    if result is None:
        return ""
    if result.value is not None and result.error is not None:
        return plus_minus(result.value, result.error)
    return f"{result.value:.5g}" if _MANY_DIGITS.fullmatch(result.text) else result.text


def _read_table(path: Path) -> list[_Entry]:
    """Return the rows, as they should be shown; or none, if someone has reshaped the table."""
    try:
        with path.open(encoding="utf-8-sig", errors="replace", newline="") as stream:
            header, *lines = ([*map(as_typed, line)] for line in csv.reader(stream))
        rows = [without_folders(dict(zip(header, line, strict=True))) for line in lines]
    except (OSError, ValueError, csv.Error):
        return []
    return list(map(_entry, rows)) if set(BOOKKEEPING) <= set(header) else []


def _entry(row: Row) -> _Entry:
    results = read_results({name: text for name, text in row.items() if name not in BOOKKEEPING})
    return _Entry(row["notebook"], row["folder"], row["error"], results)


def _link(run: _Entry, has_page: Callable[[str], bool]) -> str:
    path, name = f"{run.folder}/{run.notebook}", escape(run.notebook)
    if not has_page(path):
        return name
    return f'<a href="{quote(page_of(path), "/=")}.html">{name}</a>'
