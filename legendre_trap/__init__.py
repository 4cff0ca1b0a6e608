"""Legendre coefficients of a tabulated function, and polynomial regression in the Legendre basis.

`coefficients` expands a table of a function. `fit` finds the best polynomial through noisy
readings. `is_enough` tests whether the paper's trapezoid estimator can replace least squares.

>>> import legendre_trap as lt
>>> line = lt.fit([10, 20, 30], [23, 43, 63], degree=1)
>>> line.powers.round(9)
array([3., 2.])
"""

from ._coefficients import coefficients
from ._enough import is_enough
from ._estimators.rules import gregory_weights
from ._fitting import METHODS, fit
from ._input.grid import Grid
from ._numeric.checks import AccuracyWarning
from ._result.coefficients import Coefficients
from ._result.fit import Fit
from ._result.fits import Fits
from ._selection import CRITERIA, Selection, select_degree

__version__ = "0.8.0"
__all__ = [
    "CRITERIA",
    "METHODS",
    "AccuracyWarning",
    "Coefficients",
    "Fit",
    "Fits",
    "Grid",
    "Selection",
    "coefficients",
    "fit",
    "gregory_weights",
    "is_enough",
    "select_degree",
]

# Pickles and messages name the public path, so that the private modules are free to move.
for _class in (AccuracyWarning, Coefficients, Fit, Fits, Grid, Selection):
    _class.__module__ = __name__
