"""Read x, y and sigma from a table, as a person or an instrument saved it."""

from ._reader import Data, read_data
from ._rows import Dropped

__all__ = ["Data", "Dropped", "read_data"]
