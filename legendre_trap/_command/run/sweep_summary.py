"""Write a sweep's results, as a table and a plot."""

import itertools
from collections.abc import Collection
from pathlib import Path

from ..._presentation import tables
from ..._presentation.headline import read_results
from ..._presentation.media import UNDATED
from . import sweep_plot
from .scheduler import Outcome

TABLE, PLOT, PDF = "sweep.csv", "sweep.png", "sweep.pdf"
BOOKKEEPING = ("notebook", "status", "error", "folder")

Row = dict[str, str]


def write(outcomes: list[Outcome], out: Path, place: Path) -> None:
    """Write the table and the plot into `place`. Runs that were up to date are found in `out`."""
    headlines = {
        job: {} if error else job.headline(results_dir or out / job.subfolder)
        for job, results_dir, _, error in outcomes
    }
    taken = {*BOOKKEEPING, *itertools.chain(*headlines.values())}
    rows = [
        {"notebook": outcome.job.source.name, "folder": outcome.job.subfolder}
        | {"status": "failed" if outcome.error else "ok", "error": outcome.error}
        | _apart_from(taken, outcome.job.swept | outcome.job.fixed, "parameter")
        | _apart_from(BOOKKEEPING, headlines[outcome.job], "result")
        for outcome in outcomes
    ]
    names = dict.fromkeys(name for row in rows for name in row if name not in BOOKKEEPING)
    header = ["notebook", *names, "status", "error", "folder"]
    cells = ([row.get(name, "") for name in header] for row in rows)
    tables.write_csv(place / TABLE, [header, *cells])
    results = {job: read_results(headline) for job, headline in headlines.items()}
    if figure := sweep_plot.draw(results):
        figure.savefig(place / PLOT)
        figure.savefig(place / PDF, metadata=UNDATED)


def _apart_from(taken: Collection[str], values: Row, kind: str) -> Row:
    """Add `kind` to each name that another column has taken, as in "error (parameter)"."""
    return {f"{name} ({kind})" if name in taken else name: value for name, value in values.items()}
