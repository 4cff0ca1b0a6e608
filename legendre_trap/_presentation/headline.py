"""The results that a run gives in brief: how they are named, and how a sweep reads them.

A name such as "RSS, ols" gives a quantity and, after the comma, a method.
"""

from collections.abc import Mapping
from typing import NamedTuple

# The quantities that a sweep knows. The first three are relative to least squares.
INTEGRATED_RATIO = "integrated error ratio"
SAMPLES_RATIO = "true error ratio"
ENDS_RATIO = "ratio at the ends"
RMSE = "RMSE"
MAX_ERROR = "max error"
FAILURES = "failures"

MONTE_CARLO = "Monte Carlo error of "  # a result named so gives the error of another


class Result(NamedTuple):
    quantity: str
    method: str  # empty if the name has none
    text: str
    value: float | None  # None if the text is no number
    error: float | None  # the Monte Carlo error, if there is one


def result_name(quantity: str, method: str) -> str:
    return f"{quantity}, {method}"


def read_results(headline: Mapping[str, str]) -> dict[str, Result]:
    """Return the results by name. A Monte Carlo error becomes part of its own result.

    Examples
    --------
    >>> read_results({"RSS, ols": "2.50", "Monte Carlo error of RSS, ols": "0.1"})
    {'RSS, ols': Result(quantity='RSS', method='ols', text='2.50', value=2.5, error=0.1)}
    """
    errors = {MONTE_CARLO + name for name in headline}
    results = {}
    for name, text in headline.items():
        if name not in errors:
            quantity, _, method = name.partition(", ")
            error = headline.get(MONTE_CARLO + name, "")
            results[name] = Result(quantity, method, text, _number(text), _number(error))
    return results


def _number(text: str) -> float | None:
    try:
        return float(text)
    except ValueError:
        return None
