"""How a `Fit` shows itself, in a terminal and in a notebook."""

from html import escape
from typing import TYPE_CHECKING

import mpmath
import numpy as np

from ._arithmetic import Number

if TYPE_CHECKING:
    from ._result import Fit


def all_digits(value: Number, digits: int | None) -> str:
    """Write a number so that reading it back loses nothing."""
    return repr(float(value)) if digits is None else str(mpmath.nstr(value, digits + 3))


def few_digits(value: Number, count: int) -> str:
    if mpmath.isnan(value):
        return "undefined"
    if value and not 1e-300 < abs(value) < 1e300:
        return str(mpmath.nstr(value, count))
    return f"{float(value):.{count}g}"


def powers_doubt(digits: int | None) -> str:
    precision = "doubles" if digits is None else f"numbers of {digits} digits"
    return (
        f"as {precision}, the coefficients of powers of x cannot reproduce the fit; "
        "use the Legendre form, move x nearer to 0, or raise digits"
    )


def _parts(fit: "Fit") -> tuple[list[str], list[list[str]], list[str]]:
    precision = "float64" if fit.digits is None else f"{fit.digits} digits"
    weighted = "" if fit._equal_sigmas and fit._sigma == 1 else "weighted "
    low, high = (all_digits(end, fit.digits) for end in fit.domain)
    above = [
        f"Degree {fit.degree}, fitted to {fit.n} points by {fit.method}, in {precision}",
        f"{weighted}RSS = {few_digits(fit.rss, 8)}, R^2 = {few_digits(fit.r_squared, 10)}",
    ]
    if fit.origin is not None:
        above.append(f"x is days since {np.datetime_as_string(fit.origin, unit='auto')}")
    powers, faithful = fit._rounded_powers
    rows = [["k", "coefficient of x^k", "std. error", "coefficient of P_k(t)", "std. error"]]
    columns = zip(powers, fit.stderr("powers"), fit.legendre, fit.stderr("legendre"), strict=True)
    for k, (power, power_error, legendre, legendre_error) in enumerate(columns):
        rows.append([str(k), all_digits(power, fit.digits), few_digits(power_error, 4)])
        rows[-1] += [all_digits(legendre, fit.digits), few_digits(legendre_error, 4)]
    below = [f"P_k is Legendre's polynomial, t = (2x - a - b) / (b - a), a = {low}, b = {high}"]
    if not faithful:
        below.append(f"Caution: {powers_doubt(fit.digits)}")
    return above, rows, below


def as_text(fit: "Fit") -> str:
    above, rows, below = _parts(fit)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    table = ["  ".join(map(str.rjust, row, widths)) for row in rows]
    return "\n".join([*above, "", *table, "", *below])


def as_html(fit: "Fit") -> str:
    above, (header, *rows), below = _parts(fit)

    def line(cells: list[str], tag: str) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    return (
        f"<p>{'<br>'.join(map(escape, above))}</p><table><thead>{line(header, 'th')}</thead>"
        f"<tbody>{''.join(line(row, 'td') for row in rows)}</tbody></table>"
        f"<p>{'<br>'.join(map(escape, below))}</p>"
    )
