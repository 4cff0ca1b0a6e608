"""What `legendre-trap fit` computes and prints."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

import mpmath
import numpy as np

from .. import Fit, fit, select_degree
from .._fitting import QUADRATURE
from .._input.angles import HALF_TURNS, cosines
from .._numeric.checks import caught_warnings
from .._parameters import typed
from .._result.summary import chi_squared_p, few_digits
from ..lab.datafile import Data
from ..lab.verdict import Verdict, judge_sum
from .json_text import json_text
from .reading import heading


@dataclass(frozen=True)
class Report:
    data: Data
    in_cosine: Data  # what was fitted; without an angle, the same as `data`
    angle: str | None
    fit: Fit
    criterion: str | None  # how the degree was chosen, if it was
    least_squares_rss: Any  # beside a quadrature method's own
    verdict: Verdict  # on a trapezoid estimator
    absolute_sigma: bool
    notes: list[str]
    values: list[dict[str, Any]] = field(default_factory=list)
    inverted: list[dict[str, Any]] = field(default_factory=list)


def analyse(
    read: Data,
    degree: int | None,
    method: str,
    criterion: str,
    angle: str | None,
    options: dict[str, Any],
) -> Report:
    data, options = _in_cosine(read, angle, options) if angle else (read, options)
    notes, chosen_by = _domain_notes(data, options), None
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
    is_absolute = options["absolute_sigma"]
    return Report(read, data, angle, result, chosen_by, beside, verdict, is_absolute, notes)


def _in_cosine(data: Data, angle: str, options: dict[str, Any]) -> tuple[Data, dict[str, Any]]:
    """Replace each angle by its cosine, in the data and in the options."""
    if data.x.dtype.kind == "M":
        raise ValueError("--angle needs angles, but x holds dates")
    digits, names = options["digits"], data.names | {"x": f"cosine of {data.names['x']}"}
    through = [(_cosines([x], angle, digits)[0], y) for x, y in options["through"]]
    changes = {"through": through, "domain": options["domain"] or (-1, 1)}
    return replace(data, x=_cosines(data.x, angle, digits), names=names), options | changes


def _cosines(angles: Any, unit: str, digits: int | None) -> Any:
    in_doubles = cosines(np.array(angles, float), unit)  # this also checks their size
    if digits is None:
        return in_doubles
    with mpmath.workdps(digits + 5):
        scale = mpmath.degree if unit == "degrees" else 1
        return np.array([mpmath.cos(mpmath.mpf(str(angle)) * scale) for angle in angles])


def _domain_notes(data: Data, options: dict[str, Any]) -> list[str]:
    """The domain of a cosine, with x that are no cosines, most likely lacks --angle."""
    if data.x.dtype.kind == "M" or list(map(float, options["domain"] or ())) != [-1, 1]:
        return []
    if (widest := float(abs(data.x).max())) < 1.5:
        return []
    unit = "degrees" if widest > 6.3 else "radians"
    return [f"warning: x lies far outside the domain; if it is an angle, pass --angle {unit}"]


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
    place = _cosines([x], report.angle, report.fit.digits)[0] if report.angle else x
    y, stderr = report.fit.derivative(place, order=0)
    low, high = report.fit.band(place)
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
    if report.angle:  # an angle falls as its cosine rises
        turns = np.arccos(np.clip(np.array([x, high, low], float), -1, 1)) / np.pi
        x, low, high = turns * HALF_TURNS[report.angle]
    return {"y": float(y), "x": x, "low": low, "high": high}


def as_text(report: Report) -> str:
    data, result = report.in_cosine, report.fit
    lines = heading(report.data, result.n, report.angle)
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
    return json_text(fields, result.digits)
