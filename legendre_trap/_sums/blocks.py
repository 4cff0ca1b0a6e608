"""Replace many even samples by a few weighted points that have the same fit (float64 only).

Every block of an even grid has the same discrete orthonormal polynomials, so one matrix product
fits a short polynomial to all blocks. Its values at the nodes of the block's Gauss rule, with that
rule's weights, leave every sum of y P_k and of P_j P_k unchanged.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .._numeric.arithmetic import Array
from .._numeric.basis import pieces

BLOCK = 1024
BLOCKS_AT_ONCE = 96  # stays in the cache, and below the size at which OpenBLAS starts threads
EDGE = 21  # samples kept as they are at each end: a rule may give these their own weights
# |y|^2 - |projection|^2 is the cheap way to a residual sum. Its error is a few eps |y|^2, so it
# keeps 12 digits while the residual is at least this share of the squares.
LEAST_RESIDUAL_SHARE = 1e-3


class _EvenRun(NamedTuple):
    """Values at t = first, first + step, ..., each of the same weight."""

    y: Array
    first: float
    step: float
    weight: float
    typical_square: float = 0  # of a residual of the final fit, or less


def compress(y: Array, offset: float, degree: int, typical_square: float) -> tuple[Array, float]:
    """Return points (t, y, weight) that stand for y - offset on an even grid over [-1, 1].

    Also return the RSS within the blocks, which no polynomial of this degree can explain. If the
    final residuals are known to have a large `typical_square`, a rougher and quicker RSS will do.
    """
    step = 2 / (len(y) - 1)
    head = _EvenRun(y[:EDGE], -1, step, 1)
    inner = _EvenRun(y[EDGE:-EDGE], EDGE * step - 1, step, 1, typical_square)
    tail = _EvenRun(y[-EDGE:], 1 - (EDGE - 1) * step, step, 1)
    reduced, hidden_rss = _reduce(inner, offset, degree)
    runs = [_kept(head, offset), *reduced, _kept(tail, offset)]
    t = np.concatenate([run.first + run.step * np.arange(len(run.y)) for run in runs])
    weights = np.repeat([run.weight for run in runs], [len(run.y) for run in runs])
    return np.array([t, np.concatenate([run.y for run in runs]), weights]), hidden_rss


def _kept(run: _EvenRun, offset: float) -> _EvenRun:
    """Subtract the offset from a run that is not compressed."""
    return run._replace(y=np.subtract(run.y, offset, dtype=float))


def _reduce(run: _EvenRun, offset: float, degree: int) -> tuple[list[_EvenRun], float]:
    """Return short runs that have the sums of this one less `offset`, and the RSS they hide."""
    length = min(BLOCK, len(run.y))
    terms = _nodes_needed(degree, half_width=length * run.step / 2)
    gains_little = 4 * terms > length
    is_ill_conditioned = terms**2 > 4 * length  # as any fit to even points is, past 2 sqrt(n)
    if gains_little or is_ill_conditioned:
        return [_kept(run, offset)], 0.0
    basis, nodes, weights, to_values = _gauss_rule(length, terms)
    whole = len(run.y) // length * length
    blocks = run.y[:whole].reshape(-1, length)
    coefficients, rss = _fit_blocks(blocks, basis, offset, run.typical_square)

    # The same node of every block is again an even grid, and can be reduced in its turn.
    parts = []
    for values, node, weight in zip(to_values @ coefficients.T, nodes, weights, strict=True):
        shorter = _EvenRun(
            values, run.first + node * run.step, run.step * length, run.weight * weight
        )
        parts.append(_reduce(shorter, 0, degree))
    if whole < len(run.y):
        rest = run._replace(y=run.y[whole:], first=run.first + whole * run.step)
        parts.append(_reduce(rest, offset, degree))
    runs = [short for own_runs, _ in parts for short in own_runs]
    return runs, run.weight * rss + sum(hidden for _, hidden in parts)


def _nodes_needed(degree: int, half_width: float) -> int:
    """Return how many terms represent every P_k, k <= degree, on one block to rounding.

    Interpolation at p Chebyshev nodes errs by at most 2 (half_width / 2)^p max|P^(p)| / p!, and
    the derivative is largest for k = degree at t = 1, where it is known in closed form.
    """
    bound = 2.0
    for p in range(1, degree + 1):
        bound *= half_width / 2 * (degree + p) * (degree - p + 1) / (2 * p * p)
        if bound < 2**-53:
            return p
    return degree + 1


@lru_cache(maxsize=32)
def _gauss_rule(length: int, count: int) -> tuple[Array, Array, Array, Array]:
    """Return the orthonormal polynomials on 0..length-1, and their Gauss rule (Golub-Welsch).

    The last matrix takes coefficients in those polynomials to values at the rule's nodes.
    """
    k = np.arange(count, dtype=float)
    coupling = k / 2 * np.sqrt((length**2 - k**2) / abs(4 * k**2 - 1))
    centred = np.arange(length) - (length - 1) / 2
    basis = np.zeros((count, length))
    basis[0] = length**-0.5
    for j in range(1, count):  # coupling[0] is 0, so the first step does not use row -1
        basis[j] = (centred * basis[j - 1] - coupling[j - 1] * basis[j - 2]) / coupling[j]
    nodes, vectors = np.linalg.eigh(np.diag(coupling[1:], -1))
    to_values = (vectors / vectors[0]).T * length**-0.5
    return basis, nodes + (length - 1) / 2, length * vectors[0] ** 2, to_values


def _fit_blocks(
    blocks: Array, basis: Array, offset: float, typical_square: float
) -> tuple[Array, float]:
    """Fit each row of `blocks` less `offset`. Return the coefficients, and the RSS of them all."""
    length = basis.shape[1]
    coefficients, columns = np.empty((len(blocks), len(basis))), np.ascontiguousarray(basis.T)
    copy, spare = np.empty((2, min(len(blocks), BLOCKS_AT_ONCE), length))
    total = 0.0
    for piece in pieces(len(blocks), BLOCKS_AT_ONCE):
        rows = blocks[piece]
        level = float(rows[0, 0])  # without it the squares are small, and fewer digits cancel
        rows = np.subtract(rows, level, out=copy[: len(rows)], dtype=float)
        fitted = np.matmul(rows, columns, out=coefficients[piece])
        total += _rss(rows, fitted, basis, typical_square * rows.size, spare)
        fitted[:, 0] += (level - offset) * length**0.5  # the first polynomial is 1/sqrt(length)
    return coefficients, total


def _rss(rows: Array, fitted: Array, basis: Array, rss_to_come: float, spare: Array) -> float:
    """Return the RSS of some blocks: by subtraction if it is accurate, or else from the residuals.

    It needs to be accurate only beside its sum with the `rss_to_come` from the final fit.
    """
    explained = np.vdot(fitted, fitted)
    rss = float(np.vecdot(rows, rows).sum() - explained)
    if rss + rss_to_come > LEAST_RESIDUAL_SHARE * explained:
        return rss
    residuals = np.matmul(fitted, basis, out=spare[: len(rows)])
    residuals -= rows
    return float(np.vecdot(residuals, residuals).sum())
