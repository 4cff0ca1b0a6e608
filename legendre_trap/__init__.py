"""Polynomial regression in the Legendre basis, by quadrature or by least squares.

>>> import legendre_trap as lt
>>> line = lt.fit([10, 20, 30], [23, 43, 63], degree=1)
>>> line.powers.round(9)
array([3., 2.])
"""

from ._arithmetic import AccuracyWarning
from ._fitting import METHODS, fit
from ._quadrature import gregory_weights
from ._result import Fit
from ._samples import Grid
from ._selection import CRITERIA, Selection, select_degree

__version__ = "0.1.0"
__all__ = [
    "CRITERIA",
    "METHODS",
    "AccuracyWarning",
    "Fit",
    "Grid",
    "Selection",
    "fit",
    "gregory_weights",
    "select_degree",
]

# Pickles and messages name the public path, so that the private modules are free to move.
for _class in (AccuracyWarning, Fit, Grid, Selection):
    _class.__module__ = __name__
