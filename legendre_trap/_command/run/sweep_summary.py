"""A sweep's results, as a table, a plot and a part of the front page."""

import base64
import csv
import itertools
import re
from collections.abc import Callable, Collection, Mapping
from html import escape
from pathlib import Path
from urllib.parse import quote

from ...lab import _tables
from ...lab._media import UNDATED
from ..book.pages import page_of
from . import sweep_plot
from .jobs import describe
from .scheduler import Outcome
from .values import without_folders

TABLE, PLOT, PDF = "sweep.csv", "sweep.png", "sweep.pdf"
_MANY_DIGITS = re.compile(r"-?\d+\.\d{8,}(e[-+]\d+)?")
_BOOKKEEPING = ("notebook", "status", "error", "folder")

_Row = dict[str, str]


def write(outcomes: list[Outcome], out: Path, place: Path) -> None:
    """Write the table and the plot into `place`. Runs that were up to date are found in `out`."""
    results = {
        job: {} if error else job.headline(results_dir or out / job.subfolder)
        for job, results_dir, _, error in outcomes
    }
    taken = {*_BOOKKEEPING, *itertools.chain(*results.values())}
    rows = [
        {"notebook": outcome.job.source.name, "folder": outcome.job.subfolder}
        | {"status": "failed" if outcome.error else "ok", "error": outcome.error}
        | _apart_from(taken, outcome.job.swept | outcome.job.fixed, "parameter")
        | _apart_from(_BOOKKEEPING, results[outcome.job], "result")
        for outcome in outcomes
    ]
    names = dict.fromkeys(name for row in rows for name in row if name not in _BOOKKEEPING)
    header = ["notebook", *names, "status", "error", "folder"]
    cells = ([row.get(name, "") for name in header] for row in rows)
    _tables.write_csv(place / TABLE, [header, *cells])
    if figure := sweep_plot.draw(results):
        figure.savefig(place / PLOT)
        figure.savefig(place / PDF, metadata=UNDATED)


def as_html(files: Mapping[str, Path], has_page: Callable[[str], bool]) -> str | None:
    """Show the table and the plot among `files`, with a link to each run. None if there is none."""
    rows = _read_table(files[TABLE]) if TABLE in files else []
    if not rows:
        return None
    names = [name for name in rows[0] if name not in _BOOKKEEPING]
    parameters = filter(str.isidentifier, names)  # most results have spaces in their names
    common = {name: rows[0][name] for name in parameters if len({row[name] for row in rows}) == 1}
    shown = [name for name in names if name not in common]
    lines = ["".join(f"<th>{escape(name)}</th>" for name in ["run", *shown])]
    for row in rows:
        cells = [_link(row, has_page), *(escape(_rounded(row[name])) for name in shown)]
        lines.append("".join(f"<td>{cell}</td>" for cell in cells))
    page = '<div class="results"><table>' + "".join(f"<tr>{line}</tr>" for line in lines)
    page += f'</table></div><p><a download href="{TABLE}">Download the table</a></p>'
    if common:
        page += f"<p>In every run: <code>{escape(describe(common))}</code></p>"
    for row in rows:
        if row["error"]:
            failure = escape(f"{row['folder']}: {row['error']}")
            page += f"<p><strong>Failed:</strong> <code>{failure}</code></p>"
    if PLOT in files and files[PLOT].is_file():
        picture = base64.b64encode(files[PLOT].read_bytes()).decode()
        alt = "Each result against the first swept parameter."
        page += f'<img class="plot" alt="{alt}" src="data:image/png;base64,{picture}">'
    if PDF in files:
        page += f'<p><a download href="{PDF}">Download the plot as a PDF</a></p>'
    return re.sub(r"[\r\n]", " ", page)  # a blank line would end the HTML, and begin Markdown


def _apart_from(taken: Collection[str], values: _Row, kind: str) -> _Row:
    """Add `kind` to each name that another column has taken, as in "error (parameter)"."""
    return {f"{name} ({kind})" if name in taken else name: value for name, value in values.items()}


def _rounded(cell: str) -> str:
    return f"{float(cell):.5g}" if _MANY_DIGITS.fullmatch(cell) else cell


def _read_table(path: Path) -> list[_Row]:
    """Return the rows, as they should be shown; or none, if someone has reshaped the table."""
    try:
        with path.open(encoding="utf-8-sig", errors="replace", newline="") as stream:
            header, *lines = csv.reader(stream)
        rows = [dict(zip(header, map(_tables.as_typed, line), strict=True)) for line in lines]
    except (OSError, ValueError, csv.Error):
        return []
    return list(map(without_folders, rows)) if set(_BOOKKEEPING) <= set(header) else []


def _link(row: _Row, has_page: Callable[[str], bool]) -> str:
    run, name = f"{row['folder']}/{row['notebook']}", escape(row["notebook"])
    if not has_page(run):
        return name
    return f'<a href="{quote(page_of(run), "/=")}.html">{name}</a>'
