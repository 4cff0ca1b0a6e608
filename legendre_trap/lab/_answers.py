"""Take in a student's answer, and compare it with the truth and with known mistakes."""

import numbers
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from .formula import Formula


class NotAttemptedError(Exception):
    """The starter code's `...` is still there."""


class WrongFormError(Exception):
    """The answer is not the kind of thing that was asked for. The message is for the student."""


def attempted(answer: Any) -> Any:
    """Return the answer, or raise if it is still `...`, None or NaN.

    An array or a list of one number counts as that number. A function is wrapped, so that the
    same holds for its results.
    """
    if callable(answer):
        return lambda *arguments: attempted(answer(*arguments))
    parts = list(answer) if isinstance(answer, list | tuple) else [answer]
    if any(part is ... for part in parts):
        raise NotAttemptedError
    if answer is None:
        raise WrongFormError("the answer is None. Is a `return` missing?")
    # NaN fails every comparison, even with itself, and so would pass a check that seeks a fault.
    if not all(np.all(part == part) and not np.any(part == np.inf) for part in parts):
        raise WrongFormError("the answer holds NaN or infinity.")
    if isinstance(answer, np.ndarray | list | tuple) and np.size(np.array(answer, object)) == 1:
        return np.ravel(answer)[0]
    return answer


def floats(answer: Any, shape: tuple[int, ...] = ()) -> Any:
    """Return the answer as finite numbers of this shape."""
    wanted = f"{shape[0]} numbers" if shape else "one number"
    try:
        values = np.asarray(answer, dtype=float)
    except (TypeError, ValueError):
        raise WrongFormError(f"the answer should be {wanted}.") from None
    if values.shape != shape or not np.isfinite(values).all():
        raise WrongFormError(f"the answer should be {wanted}.")
    return values[()]


def function(answer: Any) -> Callable[..., Any]:
    if not callable(answer):
        raise WrongFormError("the answer should be a function.")
    return answer


def formula(answer: Any) -> Formula:
    if not isinstance(answer, str):
        raise WrongFormError('give the formula as text in quotes, such as "x^2".')
    return Formula(answer)


def whole(answer: Any, low: int, high: int) -> int:
    if not (isinstance(answer, numbers.Real) and answer in range(low, high + 1)):
        raise WrongFormError(f"the answer should be a whole number from {low} to {high}.")
    return int(float(answer))


def near(answer: Any, truth: Any, tolerance: float = 0.01) -> bool:
    miss = abs(floats(answer, np.shape(truth)) - truth)
    return bool(miss.max() <= tolerance * np.abs(truth).max())


def to_decimals(answer: Any, truth: Any, decimals: int) -> bool:
    """Tell whether the answer is within half a unit of the last decimal that was asked for."""
    miss = abs(floats(answer, np.shape(truth)) - truth)
    return bool(np.max(miss) <= 0.500001 * 10.0**-decimals)


def to_figures(answer: Any, truth: Any, figures: int) -> bool:
    return to_decimals(answer, truth, figures - 1 - int(np.floor(np.log10(abs(truth)))))


def hint(answer: Any, mistakes: Mapping[str, Any]) -> str:
    """Return the hint for the mistake that gives this answer, after a space; or else nothing."""
    return next((f" {text}" for text, result in mistakes.items() if near(answer, result)), "")
