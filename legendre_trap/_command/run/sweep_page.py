"""A sweep's part of the front page: its figure, and its table rounded for reading."""

import base64
import csv
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from html import escape
from pathlib import Path
from urllib.parse import quote

from ..._presentation.palette import STYLES
from ..._presentation.tables import MONTE_CARLO, as_typed, plus_minus
from ..book.pages import page_of
from .jobs import describe
from .sweep_summary import BOOKKEEPING, FIRST_LATE_COLUMN, PDF, PLOT, TABLE, Row
from .values import without_folders

_MANY_DIGITS = re.compile(r"-?\d+\.\d{8,}(e[-+]\d+)?")
_OF_EVERY_ESTIMATOR = "true error ratio"


def as_html(files: Mapping[str, Path], has_page: Callable[[str], bool]) -> str | None:
    """Show the plot and the table among `files`, with a link to each run. None if there is none."""
    rows = _read_table(files[TABLE]) if TABLE in files else []
    if not rows:
        return None
    names = [name for name in rows[0] if name not in BOOKKEEPING]
    parameters = filter(str.isidentifier, names)  # most results have spaces in their names
    common = {name: rows[0][name] for name in parameters if len({row[name] for row in rows}) == 1}
    errors = {MONTE_CARLO + name for name in names}
    shown = [name for name in names if name not in common and name not in errors]
    page = f"<p>In every run: <code>{escape(describe(common))}</code></p>" if common else ""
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
    is_study = any(name.startswith(f"{_OF_EVERY_ESTIMATOR}, ") for name in shown)
    lines = (_by_estimator if is_study else _by_run)(rows, shown, has_page)
    page += '<div class="results sweep"><table>' + "".join(f"<tr>{line}</tr>" for line in lines)
    page += f'</table></div><p><a download href="{TABLE}">Download the table</a></p>'
    # Outside a block of HTML, or after a blank line, a formula's * would be read as Markdown.
    return "<div>" + re.sub(r"[\r\n]", " ", page) + "</div>"


def _by_run(rows: list[Row], names: list[str], has_page: Callable[[str], bool]) -> list[str]:
    """Return the table's lines, with one for each run."""
    lines = [_cells("th", ["run", *names])]
    for row in rows:
        link = _link(row, has_page)
        lines.append(f"<td>{link}</td>" + _cells("td", [_value(row, name) for name in names]))
    return lines


def _by_estimator(rows: list[Row], names: list[str], has_page: Callable[[str], bool]) -> list[str]:
    """Return the table's lines: a heading for each run, then a line for each estimator."""
    pairs = [name.partition(", ")[::2] for name in names]
    compared = {method for quantity, method in pairs if quantity == _OF_EVERY_ESTIMATOR}
    quantities = list(dict.fromkeys(quantity for quantity, method in pairs if method in compared))
    methods = dict.fromkeys(
        method for quantity, method in pairs if quantity in quantities and method
    )
    others = [
        name
        for name, (q, method) in zip(names, pairs, strict=True)
        if q not in quantities or not method
    ]
    if FIRST_LATE_COLUMN in quantities:  # the errors over the interval matter most
        late = quantities.index(FIRST_LATE_COLUMN)
        quantities = quantities[late:] + quantities[:late]
    lines, span = [_cells("th", ["estimator", *quantities])], len(quantities) + 1
    for row in rows:
        about = describe({name: _value(row, name) for name in others if row[name]})
        link = _link(row, has_page)
        lines.append(f'<th colspan="{span}" class="run"><span>{link} {escape(about)}</span></th>')
        for method in sorted(methods, key=STYLES.__contains__):  # the user's own come first
            values = [_value(row, f"{quantity}, {method}") for quantity in quantities]
            if any(values):
                lines.append(_cells("td", [method, *values]))
    return lines


def _cells(tag: str, texts: list[str]) -> str:
    return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)


def _value(row: Row, name: str) -> str:
    """Return a result rounded for reading, with its Monte Carlo error if it has one."""
    cell = row.get(name, "")
    with suppress(KeyError, ValueError):
        return plus_minus(float(cell), float(row[MONTE_CARLO + name]))
    return f"{float(cell):.5g}" if _MANY_DIGITS.fullmatch(cell) else cell


def _read_table(path: Path) -> list[Row]:
    """Return the rows, as they should be shown; or none, if someone has reshaped the table."""
    try:
        with path.open(encoding="utf-8-sig", errors="replace", newline="") as stream:
            header, *lines = ([*map(as_typed, line)] for line in csv.reader(stream))
        rows = [dict(zip(header, line, strict=True)) for line in lines]
    except (OSError, ValueError, csv.Error):
        return []
    return list(map(without_folders, rows)) if set(BOOKKEEPING) <= set(header) else []


def _link(row: Row, has_page: Callable[[str], bool]) -> str:
    run, name = f"{row['folder']}/{row['notebook']}", escape(row["notebook"])
    if not has_page(run):
        return name
    return f'<a href="{quote(page_of(run), "/=")}.html">{name}</a>'
