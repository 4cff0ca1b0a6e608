"""What `legendre-trap fit` computes and prints."""

import json
import warnings
from dataclasses import dataclass
from typing import Any

import mpmath
import numpy as np

from .. import AccuracyWarning, Fit, fit, select_degree
from .._fitting import QUADRATURE
from .._result.summary import all_digits, few_digits
from ..lab.datafile import Data

_MOST_ROWS_LISTED = 20


@dataclass(frozen=True)
class Report:
    data: Data
    fit: Fit
    criterion: str | None  # how the degree was chosen, if it was
    least_squares_rss: Any  # beside a quadrature method's own
    notes: list[str]


def analyse(
    data: Data, degree: int | None, method: str, digits: int | None, criterion: str
) -> Report:
    notes = []
    options: dict[str, Any] = {"digits": digits, "sigma": data.sigma}
    with warnings.catch_warnings(record=True, action="always") as caught:
        if degree is None:
            least_squares = select_degree(data.x, data.y, data.max_degree, criterion, **options).fit
            if least_squares.degree == data.max_degree > 2:
                notes.append(
                    "the degree chosen is the highest tried; see the residuals with --plot"
                )
        else:
            least_squares = fit(data.x, data.y, degree, **options)
        result = least_squares
        if method != "ols":
            result = fit(data.x, data.y, least_squares.degree, method, **options)
        _ = result.powers  # warns if they cannot reproduce the fit
    notes += dict.fromkeys(f"warning: {warning.message}" for warning in caught)
    beside = least_squares.rss if method in QUADRATURE else None
    return Report(data, result, criterion if degree is None else None, beside, notes)


def reading_notes(data: Data) -> list[str]:
    """List assumptions and dropped rows. Gaps are grouped, so that they cannot hide a typo."""
    gaps: dict[str, list[str]] = {}
    typos = []
    for line, reason, text in data.dropped:
        if reason.endswith("is missing"):
            gaps.setdefault(reason, []).append(str(line))
        else:
            typos.append(f"warning: dropped line {line}, {text!r}: {reason}")
    notes = typos[:_MOST_ROWS_LISTED]
    if len(typos) > len(notes):
        notes.append(f"warning: dropped {len(typos) - len(notes)} more such rows; --json lists all")
    for reason, lines in gaps.items():
        more = len(lines) - _MOST_ROWS_LISTED
        listed = ", ".join(lines[:_MOST_ROWS_LISTED]) + f" and {more} more" * (more > 0)
        notes.append(f"dropped line{'s' * (len(lines) > 1)} {listed}: {reason}")
    return [*data.notes, *notes]


def as_text(report: Report) -> str:
    data, result = report.data, report.fit
    taken = (
        f"{role} = column {number}" + f" {name!r}" * (name != f"column {number}")
        for (role, name), number in zip(data.names.items(), data.columns.values(), strict=True)
    )
    lines = [f"Rows: {result.n} used, {len(data.dropped)} dropped", f"Columns: {', '.join(taken)}"]
    if report.criterion:
        lines.append(f"Degree: chosen by {report.criterion.upper()} from 0 to {data.max_degree}")
    lines += ["", repr(result)]
    if report.least_squares_rss is not None:
        least, own = (few_digits(rss, 8) for rss in (report.least_squares_rss, result.rss))
        lines.append(f"Least squares has RSS = {least}, beside this rule's {own}.")
        lines.append("The standard errors leave out the rule's bias.")
    return "\n".join(lines)


def as_json(report: Report) -> str:
    data, result = report.data, report.fit

    def encode(value: Any) -> str:
        """The json module would round a number with many digits to a double."""
        if isinstance(value, np.ndarray | tuple):
            return f"[{', '.join(map(encode, value))}]"
        if isinstance(value, float | mpmath.mpf):
            return all_digits(value, result.digits) if mpmath.isfinite(value) else "null"
        return json.dumps(value)

    with warnings.catch_warnings(action="ignore", category=AccuracyWarning):  # it is in the notes
        powers = result.powers
    fields = {
        "method": result.method,
        "degree": result.degree,
        "criterion": report.criterion,
        "digits": result.digits,
        "columns": data.names,
        "n": result.n,
        "dropped": len(data.dropped),
        "origin": None if result.origin is None else str(result.origin),
        "domain": result.domain,
        "legendre": result.legendre,
        "powers": powers,
        "stderr": result.stderr("powers"),
        "rss": result.rss,
        "least_squares_rss": report.least_squares_rss,
        "r_squared": result.r_squared,
        "dropped_rows": [row._asdict() for row in data.dropped],
    }
    return (
        "{\n" + ",\n".join(f'  "{key}": {encode(value)}' for key, value in fields.items()) + "\n}"
    )
