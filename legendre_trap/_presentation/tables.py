"""Tables as HTML and as CSV. Text stays text in both."""

import csv
import re
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from pathlib import Path
from typing import Any

import mpmath

Columns = Mapping[str, Sequence[str]]

_LONG = 20  # a table with more rows scrolls, so that it does not bury the argument


def as_text(
    content: Mapping[str, Iterable[Any]] | Sequence[Mapping[str, Any]], figures: int
) -> Columns:
    """Turn columns, or a list of rows, into columns of text with `figures` significant figures."""

    def text(cell: Any) -> str:
        if not isinstance(cell, float | mpmath.mpf):
            return str(cell)
        rounded = f"{float(cell):z#.{figures}g}"  # z drops the sign of -0, and # keeps final zeros
        is_plainer_in_full = 10**figures <= abs(float(rounded)) < 1e5  # 220, not 2.2e+02
        if cell == 0 or is_plainer_in_full:
            return f"{float(rounded):.0f}"
        return rounded.replace(".e", "e").removesuffix(".")

    if not isinstance(content, Mapping):
        content = {name: [row[name] for row in content] for name in content[0]}
    return {name: [text(cell) for cell in cells] for name, cells in content.items()}


def in_full(cell: Any) -> str:
    """Return a cell as text. A number gets every digit of a double."""
    return repr(float(cell)) if isinstance(cell, float | mpmath.mpf) else str(cell)


def write_csv(path: Path, rows: Iterable[Iterable[Any]]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream, lineterminator="\n").writerows(map(_inert, row) for row in rows)


def as_typed(cell: str) -> str:
    """Undo the quote that `write_csv` puts before a cell that looks like a formula."""
    return re.sub(r"^'(?=\s*[-+=@])", "", cell)


def _inert(cell: Any) -> str:
    """Put a quote before a cell that starts like a formula, which a spreadsheet would run."""
    text = str(cell)
    is_number = re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", text)
    return "'" + text if re.match(r"\s*[-+=@]|[\t\r]", text) and not is_number else text


def as_html(columns: Columns, caption: str, compare: Mapping[str, str]) -> str:
    """Mark each cell of a column in `compare` that differs from its partner column."""

    def cell(name: str, row: int) -> str:
        text = str(columns[name][row])
        differs = name in compare and text != str(columns[compare[name]][row])
        return f"<td><mark>≠ {_shown(text)}</mark></td>" if differs else f"<td>{_shown(text)}</td>"

    header = "".join(f"<th>{_shown(name)}</th>" for name in columns)
    count = len(next(iter(columns.values())))
    rows = ("".join(cell(name, row) for name in columns) for row in range(count))
    body = "\n".join(f"<tr>{row}</tr>" for row in rows)
    box = "overflow:auto;max-height:26em" if count > _LONG else "overflow-x:auto"
    layout = ' class="pairs"' if len(compare) > 2 else ""  # the book sets each above its partner
    return (
        f'<div style="{box}"><table{layout}><caption>{_shown(caption)}</caption>\n'
        f"<thead><tr>{header}</tr></thead>\n<tbody>\n{body}\n</tbody></table></div>"
    )


def _shown(text: str) -> str:
    # JupyterLab would typeset $...$, but it leaves code alone.
    return f"<code>{escape(text)}</code>" if re.search(r"[$\\]", text) else escape(text)
