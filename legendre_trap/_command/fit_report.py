"""What `legendre-trap fit` computes and prints."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import mpmath
import numpy as np

from .. import Fit, fit, select_degree
from .._fitting import QUADRATURE
from .._numeric.checks import caught_warnings
from .._parameters import typed
from .._result.summary import all_digits, chi_squared_p, few_digits
from ..lab.datafile import Data
from ..lab.verdict import Verdict, judge_sum
from .reading import heading


@dataclass(frozen=True)
class Report:
    data: Data
    fit: Fit
    criterion: str | None  # how the degree was chosen, if it was
    least_squares_rss: Any  # beside a quadrature method's own
    verdict: Verdict  # on a trapezoid estimator
    absolute_sigma: bool
    notes: list[str]
    values: list[dict[str, Any]] = field(default_factory=list)
    inverted: list[dict[str, Any]] = field(default_factory=list)


def analyse(
    data: Data, degree: int | None, method: str, criterion: str, options: dict[str, Any]
) -> Report:
    notes: list[str] = []
    chosen_by = None
    with _warnings_as(notes):
        if degree is None and options["terms"]:
            degree = max(options["terms"])
            notes.append(f"--terms leaves no degree to choose: it is their highest, {degree}")
        elif degree is None:
            degree, chosen_by = _choose_degree(data, criterion, options, notes), criterion
        result = fit(data.x, data.y, degree, method, **options)
        beside = fit(data.x, data.y, degree, **options).rss if method in QUADRATURE else None
        _ = result.powers, result.stderr("powers")  # for their warnings
    verdict = judge_sum(data.x, data.y, degree, method)
    return Report(data, result, chosen_by, beside, verdict, options["absolute_sigma"], notes)


@contextmanager
def _warnings_as(notes: list[str]) -> Iterator[None]:
    """Add each warning to `notes`, unless it is there already."""
    with caught_warnings() as messages:
        yield
    notes += [note for message in messages if (note := f"warning: {message}") not in notes]


def _choose_degree(data: Data, criterion: str, options: dict[str, Any], notes: list[str]) -> int:
    shared = {name: options[name] for name in ("digits", "sigma", "through")}
    max_degree = data.max_degree
    highest = max_degree + len(set(options["through"]))
    choice = select_degree(data.x, data.y, highest, criterion, **shared)
    if choice.degree == highest and max_degree > 2:  # on a few rows, it usually is
        notes.append("the degree chosen is the highest tried; see the residuals with --plot")
    with caught_warnings() as aicc_warnings:
        cautious = select_degree(data.x, data.y, highest, "aicc", **shared)
    if cautious.degree < choice.degree and not aicc_warnings:
        notes.append(
            f"AICc, which allows for few rows, would choose degree {cautious.degree} in place of "
            f"{choice.degree}; compare their residuals, with --plot and --criterion aicc"
        )
    return choice.degree


def read_off(report: Report, at: Sequence[str], invert: Sequence[str]) -> None:
    """Add values of the curve with confidence intervals, and x for new readings of y."""
    with _warnings_as(report.notes):
        for text in at:
            report.values.append(_value_at(text, report))
        sigma = _sigma_of_a_reading(report) if invert else None
        for text in invert:
            report.inverted.append(_inverted(text, sigma, report))


def _value_at(text: str, report: Report) -> dict[str, Any]:
    x = typed.x_value(text, report.data, "--at")
    y, stderr = report.fit.derivative(x, order=0)
    low, high = report.fit.band(x)
    if typed.is_outside(x, report.data):
        report.notes.append(f"warning: --at {text} lies outside the data")
    x = x if isinstance(x, np.datetime64) else float(x)
    return {"x": x, "y": y, "stderr": stderr, "low": low, "high": high}


def _sigma_of_a_reading(report: Report) -> float | None:
    if report.data.sigma is None:
        return None
    sigmas = report.data.sigma.astype(float)
    median = float(np.median(sigmas))
    if np.ptp(sigmas):
        report.notes.append(f"--invert takes a new reading to have the median sigma, {median:g}")
    return median


def _inverted(text: str, sigma: float | None, report: Report) -> dict[str, Any]:
    y = typed.number(text, "--invert")
    try:
        x, low, high = report.fit.invert(y, sigma=sigma)
    except ValueError as error:
        report.notes.append(f"--invert {text}: {error}")
        return {"y": float(y), "x": None, "low": None, "high": None, "error": str(error)}
    return {"y": float(y), "x": x, "low": low, "high": high}


def as_text(report: Report) -> str:
    data, result = report.data, report.fit
    lines = heading(data, result.n)
    if report.criterion:
        tried = f"{len(result.through)} to {data.max_degree + len(result.through)}"
        criterion = "AICc" if report.criterion == "aicc" else report.criterion.upper()
        lines.append(f"Degree: chosen by {criterion} from {tried}")
    lines += ["", repr(result)]
    if report.least_squares_rss is not None:
        least, own = (few_digits(rss, 8) for rss in (report.least_squares_rss, result.rss))
        lines.append(f"Least squares has RSS = {least}, beside this rule's {own}.")
        lines.append("The standard errors leave out the rule's bias.")
    if report.verdict.sentence:
        lines.append(report.verdict.sentence)
    if report.values or report.inverted:
        lines.append("")
    for value in report.values:
        x, y, low, high = (_shown(value[key]) for key in ("x", "y", "low", "high"))
        lines.append(f"At x = {x}: y = {y}, with 95% confidence interval {low} to {high}")
    for answer in report.inverted:
        if "error" not in answer:
            x, y, low, high = (_shown(answer[key]) for key in ("x", "y", "low", "high"))
            lines.append(f"For a new reading y = {y}: x = {x}, with 95% interval {low} to {high}")
    return "\n".join(lines)


def _shown(value: Any) -> str:
    if isinstance(value, np.datetime64):
        return str(np.datetime_as_string(value, "auto"))
    return few_digits(value, 12)


def as_json(report: Report) -> str:
    data, result = report.data, report.fit

    def encode(value: Any) -> str:
        """The json module would round a number with many digits to a double."""
        if isinstance(value, np.ndarray | tuple | list):
            return f"[{', '.join(map(encode, value))}]"
        if isinstance(value, float | mpmath.mpf):
            return all_digits(value, result.digits) if mpmath.isfinite(value) else "null"
        if isinstance(value, dict):
            return "{" + ", ".join(f'"{key}": {encode(part)}' for key, part in value.items()) + "}"
        return json.dumps(_shown(value) if isinstance(value, np.datetime64) else value)

    with caught_warnings():  # they are in the notes already
        powers, stderr = result.powers, result.stderr("powers")
        legendre_stderr = result.stderr("legendre")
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
        "stderr": stderr,
        "rss": result.rss,
        "least_squares_rss": report.least_squares_rss,
        "enough": report.verdict.enough,
        "r_squared": result.r_squared,
        "dof": result.dof,
        "through": result.through,
        "terms": result.terms,
        "absolute_sigma": report.absolute_sigma,
        "p_value": chi_squared_p(result) if report.absolute_sigma else None,
        "at": report.values,
        "invert": report.inverted,
        "dropped_rows": [row._asdict() for row in data.dropped],
        "legendre_stderr": legendre_stderr,
    }
    members = ",\n".join(f'  "{key}": {encode(value)}' for key, value in fields.items())
    return "{\n" + members + "\n}"
