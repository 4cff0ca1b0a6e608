"""How a `Fit` shows itself, in a terminal and in a notebook."""

from collections.abc import Sequence
from decimal import MAX_PREC, Context, Decimal
from html import escape
from typing import TypeAlias

import mpmath
import numpy as np

from .._input.times import DURATIONS, ZONED
from .._numeric.arithmetic import Number
from .._numeric.checks import caught_warnings
from .curve import Curve

Parts: TypeAlias = tuple[list[str], list[list[str]], list[str]]  # above, a table, and below


def all_digits(value: Number, digits: int | None) -> str:
    """Write a number so that reading it back loses nothing."""
    return repr(float(value)) if digits is None else str(mpmath.nstr(value, digits + 3))


def few_digits(value: Number, count: int) -> str:
    if mpmath.isnan(value):
        return "undefined"
    if value and not 1e-300 < abs(value) < 1e300:
        return str(mpmath.nstr(value, count))
    return f"{float(value):.{count}g}"


def supported_digits(value: float, error: float) -> str:
    """Write a number as far as the second digit of its error."""
    if not (np.isfinite(value) and 0 < error < np.inf):
        return few_digits(value, 15 if error == 0 else 2)
    place = Decimal(f"{error:.1e}").adjusted() - 1
    rounded = Decimal(value).quantize(Decimal(1).scaleb(place), context=Context(prec=MAX_PREC))
    if not rounded:
        return "0"
    if place <= 0 and rounded.adjusted() >= -4:
        return f"{rounded:f}"
    return f"{float(rounded):.{rounded.adjusted() - place}e}"


def chi_squared_p(fit: Curve) -> float:
    """Return the chance of so large a weighted RSS, if the model and the sigmas are right."""
    from scipy.special import chdtrc  # slow to import

    return float(chdtrc(fit.dof, float(fit.rss))) if fit.dof else np.nan


def _heading(fit: Curve, what: str) -> list[str]:
    precision = "float64" if fit.digits is None else f"{fit.digits} digits"
    lines = [f"Degree {fit.degree}, fitted to {what} by {fit.method}, in {precision}"]
    if fit.through:
        points = (f"({few_digits(x, 15)}, {few_digits(y, 15)})" for x, y in fit.through)
        lines.append(f"Constrained to pass through {', '.join(points)}")
    if fit.terms:
        lines.append(f"Constrained to the terms {', '.join(f'x^{k}' for k in fit.terms)}")
    units = {"x": fit._x_unit, "y": fit._y_unit}
    if any(units.values()):
        lines.append(", and ".join(f"{name} is in {unit}" for name, unit in units.items() if unit))
    return lines


def of_many(fits: Sequence[Curve], most: int = 10) -> Parts:
    rows = [["signal", "points", "RSS", "R^2", "domain"]]
    for j, fit in enumerate(fits[:most]):
        domain = " to ".join(few_digits(end, 8) for end in fit.domain)
        rss, r_squared = few_digits(fit.rss, 8), few_digits(fit.r_squared, 8)
        rows.append([str(j), str(fit.n), rss, r_squared, domain])
    more = [f"... and {len(fits) - most} more"] if len(fits) > most else []
    above = _heading(fits[0], f"{len(fits)} signals")
    return above, rows, [*more, "Index this for one signal's fit"]


def of_curve(fit: Curve) -> Parts:
    weighted = "" if fit._equal_sigmas and fit._sigma == 1 else "weighted "
    low, high = (all_digits(end, fit.digits) for end in fit.domain)
    above = _heading(fit, f"{fit.n} points")
    above.append(f"{weighted}RSS = {few_digits(fit.rss, 8)}, R^2 = {few_digits(fit.r_squared, 10)}")
    if fit._known_sigma:
        above.append(
            f"sigma is absolute: χ² = {few_digits(fit.rss, 8)} on {fit.dof} degrees of freedom, "
            f"p = {few_digits(chi_squared_p(fit), 4)}"
        )
    if fit.origin is not None:
        zone = " UTC" if fit._x_kind == ZONED else ""
        above.append(f"x is days since {np.datetime_as_string(fit.origin, unit='auto')}{zone}")
    elif fit._x_kind == DURATIONS:
        above.append("x is a duration in days")
    with caught_warnings() as doubts:
        powers, power_errors = fit.powers, fit.stderr("powers")
    rows = [["k", "coefficient of x^k", "std. error", "coefficient of P_k(t)", "std. error"]]
    columns = zip(powers, power_errors, fit.legendre, fit.stderr("legendre"), strict=True)
    for k, (power, power_error, legendre, legendre_error) in enumerate(columns):
        rows.append([str(k), all_digits(power, fit.digits), few_digits(power_error, 4)])
        rows[-1] += [all_digits(legendre, fit.digits), few_digits(legendre_error, 4)]
    below = [f"P_k is Legendre's polynomial, t = (2x - a - b) / (b - a), a = {low}, b = {high}"]
    if not fit._known_sigma:
        below.append("The standard errors count all that this degree leaves out as noise.")
    below.append("For a tabulated function's own Legendre coefficients, use `coefficients`.")
    below += [f"Caution: {doubt}" for doubt in doubts]
    return above, rows, below


def as_text(above: list[str], rows: list[list[str]], below: list[str]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    table = ["  ".join(map(str.rjust, row, widths)) for row in rows]
    return "\n".join([*above, "", *table, "", *below])


def as_html(above: list[str], table: list[list[str]], below: list[str]) -> str:
    header, *rows = table

    def line(cells: list[str], tag: str) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    return (
        f"<p>{'<br>'.join(map(escape, above))}</p><table><thead>{line(header, 'th')}</thead>"
        f"<tbody>{''.join(line(row, 'td') for row in rows)}</tbody></table>"
        f"<p>{'<br>'.join(map(escape, below))}</p>"
    )
