"""`Fits`: several signals on one x."""

import operator
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from .._numeric.arithmetic import Array
from . import summary
from .fit import Fit

_PER_SIGNAL = ("legendre", "monic", "rss", "r_squared", "_powers", "_noise")


def signal_of(group: Fit, position: int) -> Fit:
    """A group is a `Fit` whose own numbers have a last axis, with a place for each signal."""
    own = {name: getattr(group, name) for name in _PER_SIGNAL}
    for name, values in own.items():
        if values is not None:
            own[name] = values[:, position].copy() if values.ndim == 2 else values.item(position)
    fit = object.__new__(Fit)  # the frozen constructor would take a tenth of a short fit's time
    vars(fit).update(vars(group), **own)
    fit.__post_init__()
    return fit


def _shared(name: str) -> Any:
    def get(self: "Fits") -> Any:
        first, *others = (getattr(group, name) for _, group in self._groups)
        if all(other == first for other in others):
            return first
        return np.stack([np.asarray(getattr(fit, name)) for fit in self], axis=-1)

    return property(get, doc=f"The signals' `{name}`; an array, if their gaps make it differ.")


def _gathered(name: str) -> Any:
    def get(self: "Fits") -> Any:
        absent = getattr(self._groups[0][1], name) is None
        return None if absent else self._gather(operator.attrgetter(name))

    return property(get, doc=f"Each signal's `{name}`, along the last axis.")


def _each(name: str) -> Callable[..., Any]:
    def call(self: "Fits", *arguments: Any, **options: Any) -> Any:
        results = []
        for signal, fit in enumerate(self):
            try:
                results.append(getattr(fit, name)(*arguments, **options))
            except ValueError as error:
                raise ValueError(f"for signal {signal}, {error}") from None
        if isinstance(results[0], tuple):
            return tuple(np.stack(part, axis=-1) for part in zip(*results, strict=True))
        return np.stack(results, axis=-1)

    call.__doc__ = f"Call `Fit.{name}` for each signal, and stack the results along a last axis."
    return call


class Fits:
    """The fits of several signals. `fits[j]` is the `Fit` of column j of y.

    The members are those of a `Fit`, with one more axis, the last, for the signals.

    Examples
    --------
    >>> import legendre_trap as lt
    >>> fits = lt.fit([0, 1, 2], [[1, 0], [3, 5], [5, 10]], degree=1)
    >>> fits([3, 4]).round(9)
    array([[ 7., 15.],
           [ 9., 20.]])
    """

    def __init__(self, groups: Sequence[tuple[Array, Fit]]) -> None:
        self._groups = [(signals.tolist(), group) for signals, group in groups]

    method, digits, degree, terms = map(_shared, ("method", "digits", "degree", "terms"))
    n, dof, domain, origin, through = map(_shared, ("n", "dof", "domain", "origin", "through"))
    legendre, monic, rss, r_squared = map(_gathered, ("legendre", "monic", "rss", "r_squared"))
    cov, stderr, band = map(_each, ("cov", "stderr", "band"))
    derivative, integral, invert = map(_each, ("derivative", "integral", "invert"))

    @property
    def powers(self) -> Array:
        """Each signal's `powers`, along the last axis."""
        return np.stack([fit.powers for fit in self], axis=-1)

    def __call__(self, x: Any) -> Array:
        return self._gather(lambda group: group(x))

    def __len__(self) -> int:
        return sum(len(signals) for signals, _ in self._groups)

    def __iter__(self) -> Iterator[Fit]:
        return iter(self._fits)

    def __getitem__(self, signal: int) -> Fit:
        return self._fits[signal]

    def __repr__(self) -> str:
        return summary.as_text(*summary.of_many(self._fits))

    def __getstate__(self) -> dict[str, Any]:
        return {"_groups": self._groups}

    @cached_property
    def _fits(self) -> list[Fit]:
        fits = {j: signal_of(group, i) for own, group in self._groups for i, j in enumerate(own)}
        return [fits[j] for j in range(len(fits))]

    def _gather(self, part_of: Callable[[Fit], Array]) -> Array:
        order = np.argsort([j for signals, _ in self._groups for j in signals])
        return np.concatenate([part_of(group) for _, group in self._groups], axis=-1)[..., order]
