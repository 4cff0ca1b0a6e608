"""Sums from a table of Legendre values: the plain way, for a low degree, many signals or digits."""

import numpy as np

from .._numeric.arithmetic import Array
from .._numeric.basis import ladder, legendre_table


class LegendreTable:
    def __init__(self, t: Array, degree: int) -> None:
        self.rows = legendre_table(t, degree)

    def evaluate(self, legendre: Array) -> Array:
        return (self.rows.T @ legendre.T).T  # laid out in memory as the caller's y is

    def project(self, values: Array) -> Array:
        """Return the sums of each row of `values` times P_k."""
        return (self.rows @ values.T).T

    def products(self, weights: Array | None) -> Array:
        """Return sums that can be added from piece to piece, and from which `gram` follows."""
        rows = self.rows
        if rows.dtype == float:
            return (rows if weights is None else rows * weights) @ rows.T
        if weights is None:
            return np.array([rows.sum(axis=1), rows @ rows[-1]])
        return np.array([rows @ weights, rows @ (weights * rows[-1])])

    def gram(self, products: Array) -> Array:
        """Return all sums of w P_j P_k.

        In N digits only those for the lowest and the highest j were made. The recurrence supplies
        the rest, because its factor t can be moved from P_j to P_k.
        """
        if products.dtype == float:
            return products
        size = len(self.rows)
        sums = np.zeros((size, size + 1), dtype=object)  # column 0 stands for P_{-1} = 0
        sums[0, 1:], sums[:, -1] = products
        up, down = ladder(products[0, 1:])
        for j in range(size - 1):  # down[0] is 0, so the first step does not use row -1
            with_t = up * sums[j, 2:] + down * sums[j, :-2]
            sums[j + 1, 1:-1] = (with_t - down[j] * sums[j - 1, 1:-1]) / up[j]
        return sums[:, 1:]
