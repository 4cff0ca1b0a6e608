"""Replace many even samples by a few weighted points that have the same fit (float64 only).

Every block of an even grid has the same discrete orthonormal polynomials, so one matrix product
fits a short polynomial to all blocks. Its values at the nodes of the block's Gauss rule, with that
rule's weights, leave every sum of y P_k and of P_j P_k unchanged.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .._numeric.arithmetic import Array
from .._numeric.basis import aligned, pieces

BLOCK = 1024
BLOCKS_AT_ONCE = 96  # stays in the cache, and below the size at which OpenBLAS starts threads
EDGE = 21  # samples kept as they are at each end: a rule may give these their own weights
# |y|^2 - |projection|^2 is the cheap way to a residual. It is used while it keeps 12 digits.
LEAST_RESIDUAL_SHARE = 1e-3


class _Run(NamedTuple):
    """Values at t = first, first + step, ..., each of the same weight."""

    y: Array
    first: float
    step: float
    weight: float
    misfit: float = 0  # a typical squared residual of the final fit, or less


def compress(y: Array, offset: float, degree: int, misfit: float) -> tuple[Array, float]:
    """Return points (t, y, weight) that stand for y - offset on an even grid over [-1, 1].

    Also return the scatter that was removed, which no polynomial of this degree can explain.
    """
    step = 2 / (len(y) - 1)
    head = _Run(y[:EDGE], -1, step, 1)
    inner = _Run(y[EDGE:-EDGE], EDGE * step - 1, step, 1, misfit)
    tail = _Run(y[-EDGE:], 1 - (EDGE - 1) * step, step, 1)
    reduced, hidden_rss = _reduce(inner, offset, degree)
    runs = [_kept(head, offset), *reduced, _kept(tail, offset)]
    t = np.concatenate([run.first + run.step * np.arange(len(run.y)) for run in runs])
    weights = np.repeat([run.weight for run in runs], [len(run.y) for run in runs])
    return np.array([t, np.concatenate([run.y for run in runs]), weights]), hidden_rss


def _kept(run: _Run, offset: float) -> _Run:
    return run._replace(y=np.subtract(run.y, offset, dtype=float))


def _reduce(run: _Run, offset: float, degree: int) -> tuple[list[_Run], float]:
    length = min(BLOCK, len(run.y))
    count = _nodes_needed(degree, half_width=length * run.step / 2)
    # Past 2 sqrt(length) terms, the block's own polynomials are ill-conditioned.
    if 4 * count > length or count**2 > 4 * length:
        return [_kept(run, offset)], 0.0
    basis, nodes, weights, to_values = _gauss_rule(length, count)
    whole = len(run.y) // length * length
    coefficients, residual = _project(
        run._replace(y=run.y[:whole].reshape(-1, length)), basis, offset
    )
    values = to_values @ coefficients.T
    # The same node of every block is again an even grid, and can be reduced in its turn.
    shorter = [
        _Run(at_node, run.first + node * run.step, run.step * length, run.weight * weight)
        for at_node, node, weight in zip(values, nodes, weights, strict=True)
    ]
    rest = run._replace(y=run.y[whole:], first=run.first + whole * run.step)
    parts = [_reduce(part, 0, degree) for part in shorter]
    if len(rest.y):
        parts.append(_reduce(rest, offset, degree))
    return [run for runs, _ in parts for run in runs], (
        run.weight * residual + sum(hidden for _, hidden in parts)
    )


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
    for j in range(1, count):
        basis[j] = (centred * basis[j - 1] - coupling[j - 1] * basis[j - 2]) / coupling[j]
    nodes, vectors = np.linalg.eigh(np.diag(coupling[1:], -1))
    to_values = (vectors / vectors[0]).T * length**-0.5
    return basis, nodes + (length - 1) / 2, length * vectors[0] ** 2, to_values


def _project(run: _Run, basis: Array, offset: float) -> tuple[Array, float]:
    """Fit each row of `run.y` - `offset`: return the coefficients and the summed RSS.

    Every sweep over a piece costs about as much as reading it, so each is made only if the
    previous piece suggests that it is needed. A wrong guess costs time, never accuracy.
    """
    blocks, length = run.y, basis.shape[1]
    coefficients = np.empty((len(blocks), len(basis)))
    columns = np.ascontiguousarray(basis.T)
    copied, fitted = (aligned(min(len(blocks), BLOCKS_AT_ONCE), length) for _ in range(2))
    must_copy = bool(offset) or blocks.dtype != float or not blocks.flags.c_contiguous
    total, noisy, recentre = 0.0, True, must_copy
    for piece in pieces(len(blocks), BLOCKS_AT_ONCE):
        rows, level = blocks[piece], 0.0
        first = float(rows[0, 0])
        if recentre:
            level = first
            rows = np.subtract(rows, level, out=copied[: len(rows)], dtype=float)
        local = np.matmul(rows, columns, out=coefficients[piece])
        explained = np.vdot(local, local)
        rss = np.vecdot(rows, rows).sum() - explained if noisy else 0.0
        excuse = run.misfit * rows.size
        if not noisy or rss + excuse <= LEAST_RESIDUAL_SHARE * explained:
            residuals = np.matmul(local, basis, out=fitted[: len(rows)])
            residuals -= rows
            rss = np.vecdot(residuals, residuals).sum()
        total += rss
        affordable = (rss + excuse) / LEAST_RESIDUAL_SHARE
        noisy = affordable > len(rows) * (local[-1, 0] - local[0, 0]) ** 2 / 2
        recentre = must_copy or (noisy and affordable < 2 * rows.size * first * first)
        if level != offset:
            local[:, 0] += (level - offset) * length**0.5
    return coefficients, total
