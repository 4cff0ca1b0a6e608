"""Read x, y and sigma from a table, as a person or an instrument saved it."""

import sys as _sys

from .._files.columns.rows import Dropped
from .._files.reader import Data, read_data
from .._locations import DATA as _DATA

EXAMPLE = _DATA / "mauna_loa_co2.csv"
CLOUD = _DATA / "cloud_phase_function.csv"

__all__ = ["CLOUD", "EXAMPLE", "Data", "Dropped", "read_data"]

# Pickles name this public path. Those from before version 0.3 name two modules below it.
Data.__module__ = Dropped.__module__ = __name__
_sys.modules[f"{__name__}._reader"] = _sys.modules[f"{__name__}._rows"] = _sys.modules[__name__]
