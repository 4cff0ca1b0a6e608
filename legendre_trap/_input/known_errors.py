"""The `sigma` of `coefficients`: standard deviations of y, or its covariance matrix."""

from typing import Any

import numpy as np

from .._numeric.arithmetic import Arithmetic, Array
from .axis import Axis
from .table import KnownErrors

_ROUNDING = 1e-4  # of a correlation, since a matrix from a file may have few digits


def read_known_errors(sigma: Any, y_axis: Axis, shape: tuple[int, ...]) -> KnownErrors:
    """Read `sigma` for a y of this shape. A missing standard deviation stays NaN."""
    n, signals = shape[0], int(np.prod(shape[1:]))
    values = np.asarray(y_axis.read_sigma(sigma, Arithmetic()), float)
    if signals == 1 and n > 1 and values.shape == (n, n):
        _check_covariance(values)
        return KnownErrors(values, is_covariance=True)
    if values.shape not in ((), (n,), (n, 1), shape):
        raise ValueError(
            f"y has the shape {shape}, but sigma has the shape {values.shape}; it must be one "
            "number, one for each row, of the shape of y, or for one signal an n × n covariance"
        )
    if (wrong := (values < 0) | np.isinf(values)).any():
        raise ValueError(f"sigma must be finite and not negative, but it holds {values[wrong][0]}")
    columns = values.reshape(n, -1) if values.ndim else values
    return KnownErrors(np.broadcast_to(columns**2, (n, signals)), is_covariance=False)


def _check_covariance(matrix: Array) -> None:
    refusal = "sigma is a square matrix, but no covariance, since"
    if not np.isfinite(matrix).all():
        raise ValueError(f"{refusal} some of its values are missing or infinite")
    if matrix.diagonal().min() < 0:
        raise ValueError(f"{refusal} a variance on its diagonal is negative")
    deviations = np.sqrt(np.maximum(matrix.diagonal(), np.finfo(float).tiny))
    correlations = matrix / deviations / deviations[:, None]
    if not abs(correlations - correlations.T).max() <= _ROUNDING:
        raise ValueError(f"{refusal} it is not symmetric")
    try:
        np.linalg.cholesky(correlations + _ROUNDING * np.eye(len(matrix)))
    except np.linalg.LinAlgError:
        raise ValueError(f"{refusal} it has a negative eigenvalue") from None
