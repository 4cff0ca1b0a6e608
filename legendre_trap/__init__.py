"""Polynomial regression in the Legendre basis, by quadrature or by least squares.

>>> import legendre_trap as lt
>>> line = lt.fit([10, 20, 30], [23, 43, 63], degree=1)
>>> line.powers.round(9)
array([3., 2.])
"""

from ._enough import is_enough
from ._estimators.rules import gregory_weights
from ._fitting import METHODS, fit
from ._input.grid import Grid
from ._numeric.checks import AccuracyWarning
from ._result.fit import Fit
from ._result.fits import Fits
from ._selection import CRITERIA, Selection, select_degree

__version__ = "0.6.0"
__all__ = [
    "CRITERIA",
    "METHODS",
    "AccuracyWarning",
    "Fit",
    "Fits",
    "Grid",
    "Selection",
    "fit",
    "gregory_weights",
    "is_enough",
    "select_degree",
]

# Pickles and messages name the public path, so that the private modules are free to move.
for _class in (AccuracyWarning, Fit, Fits, Grid, Selection):
    _class.__module__ = __name__
