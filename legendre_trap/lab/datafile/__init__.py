"""Read x, y and sigma from a table, as a person or an instrument saved it."""

from .._bundle import DATA as _DATA
from ._reader import Data, read_data
from ._rows import Dropped

EXAMPLE = _DATA / "mauna_loa_co2.csv"

__all__ = ["EXAMPLE", "Data", "Dropped", "read_data"]
