"""Call each estimator on every draw, and measure its curve at the samples and between them."""

import random
import warnings
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from .. import AccuracyWarning
from .._numeric.arithmetic import Array
from .._numeric.basis import pieces
from .._parameters.python_function import real_values
from .accuracy import _rounding_level, fine_grid

if TYPE_CHECKING:
    from .experiment import Experiment

Estimator: TypeAlias = Callable[[Array, Array, int], Callable[[Array], Any]]

_DRAWS_AT_ONCE = 256
_FAILURES = (Exception, SystemExit)  # whatever an estimator raises, the others go on


@dataclass
class Errors:
    """An estimator's errors. Each array has one value for each draw, and NaN where it failed.

    Attributes
    ----------
    at_samples, at_ends : ndarray
        The sum of the squared errors at all the samples, and at the first and last alone.
    scatter : ndarray
        The sum of the curve's squared distances from the mean curve, at the samples. It is scaled
        so that its mean is an unbiased estimate of the variance.
    integrated, largest : ndarray
        The mean squared error over the interval, and the largest error there.
    profile : ndarray
        The mean squared error at each sample. This array alone has a value for each x.
    rounding : float
        The root mean square error that rounding alone can cause.
    failures, cautions, refusals : list of str
        A message for each draw that failed, that warned, or that had no values between the samples.
    """

    at_samples: Array
    at_ends: Array
    scatter: Array
    integrated: Array
    largest: Array
    profile: Array
    rounding: float
    failures: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    refusals: list[str] = field(default_factory=list)

    @property
    def worked(self) -> Array:
        """True for each draw on which the estimator gave a curve."""
        return ~np.isnan(self.at_samples)

    @property
    def has_interval(self) -> bool:
        """Whether all its curves have values between the samples."""
        return bool(self.worked.any()) and not self.refusals


def simulate(
    estimators: Mapping[str, Estimator], ys: Array, run: "Experiment"
) -> dict[str, Errors]:
    """Try each estimator on every row of `ys`, which holds noisy samples of the run's function."""
    if np.ndim(ys) != 2 or np.shape(ys)[1] != run.n or not np.isfinite(ys).all():
        raise ValueError(f"ys must have a row of {run.n} finite samples for each draw")
    found = {}
    for name, estimator in estimators.items():
        with _seeded(zlib.crc32(f"{run.seed} {name}".encode())):
            found[name] = _try_one(estimator, np.asarray(ys, float), run)
    return found


def _try_one(estimator: Estimator, ys: Array, run: "Experiment") -> Errors:
    x, f = run.samples(noise=0)
    between, weights = fine_grid(x, run.degree, run.f)
    f_between, misses = run.f(between), np.zeros_like(ys)
    at_samples, at_ends, scatter, integrated, largest = np.full((5, len(ys)), np.nan)
    errors = Errors(at_samples, at_ends, scatter, integrated, largest, 0 * f, _rounding_level(f))
    for draw, y in enumerate(ys):
        with _first_warning_into(errors.cautions):
            try:  # it gets copies, so that it cannot spoil the next estimator's samples
                curve = estimator(x.copy(), y.copy(), run.degree)
                misses[draw] = miss = _values_of(curve, x.copy()) - f
            except _FAILURES as error:
                errors.failures.append(f"{type(error).__name__}: {error}")
                continue
            try:
                miss_between = _values_of(curve, between.copy()) - f_between
            except _FAILURES as error:
                errors.refusals.append(f"{type(error).__name__}: {error}")
                miss_between = np.nan * between
        with np.errstate(over="ignore"):
            at_samples[draw], at_ends[draw] = miss @ miss, miss[0] ** 2 + miss[-1] ** 2
            integrated[draw] = weights @ miss_between**2
        largest[draw] = np.maximum(abs(miss_between).max(), abs(miss).max())
    if len(errors.refusals) < errors.worked.sum():  # its curves are meant to have values there
        _count_refusals_as_failures(errors, misses)
    if errors.worked.any():
        _add_scatter_and_profile(errors, misses)
    return errors


def _count_refusals_as_failures(errors: Errors, misses: Array) -> None:
    failed = np.isnan(errors.integrated)
    errors.at_samples[failed] = errors.at_ends[failed] = np.nan
    misses[failed] = 0
    errors.failures += errors.refusals
    errors.refusals.clear()


def _add_scatter_and_profile(errors: Errors, misses: Array) -> None:
    """Find what needs all the draws. The `misses` of a failed draw are 0."""
    count = int(errors.worked.sum())
    bias = misses.sum(axis=0) / count
    with np.errstate(over="ignore"):
        for some in pieces(len(misses), _DRAWS_AT_ONCE):
            errors.scatter[some] = np.sum((misses[some] - bias) ** 2, axis=1)
            errors.profile += np.sum(misses[some] ** 2, axis=0) / count
    errors.scatter *= np.where(errors.worked, count / max(count - 1, 1), np.nan)


def _values_of(curve: Any, x: Array) -> Array:
    """Return a curve's values at x. Raise an error unless they are one finite number for each."""
    if not callable(curve):
        raise TypeError(f"it must return a curve that can be called, not {type(curve).__name__}")
    return real_values(curve(x), x, "its curve")


@contextmanager
def _seeded(seed: int) -> Iterator[None]:
    """Seed the global generators of numpy and Python, which an estimator may use, for a while."""
    numpys, pythons = np.random.get_state(), random.getstate()  # noqa: NPY002
    np.random.seed(seed)  # noqa: NPY002
    random.seed(seed)
    try:
        yield
    finally:
        np.random.set_state(numpys)  # noqa: NPY002
        random.setstate(pythons)


@contextmanager
def _first_warning_into(messages: list[str]) -> Iterator[None]:
    """Hold back warnings, and keep the first. A study goes beyond our own limits on purpose."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        warnings.simplefilter("ignore", AccuracyWarning)
        yield
    messages += [f"{warning.category.__name__}: {warning.message}" for warning in caught[:1]]
