"""Tell from its name that a column holds the errors of the one before it."""

import re

from ..table.layout import Layout
from .lookup import without_unit

_WORD = r"err(?:or)?|sigma|σ|sd|std|stdev|se|sem|unc(?:ertainty)?|fehler|u|±"


def is_named_after(layout: Layout, column: int) -> bool:
    """Tell whether a column is called dV, u(V), V_err or the like, after one called V."""
    name = layout.name(column).casefold().replace("_", " ")
    before = without_unit(layout.name(column - 1))
    for sign in "/ ":  # only a unit that both have, since dV/dt is no error
        if name.endswith(unit := sign + before.partition(sign)[2]):
            name, before = name.removesuffix(unit), before.removesuffix(unit)
    own = re.escape(before)
    pattern = rf"(?:d|δ|delta|{_WORD}) ?\(?{own}\)?|{own} ?(?:{_WORD})"
    return bool(column and own and re.fullmatch(rf"(?:{pattern})(?: *[(\[].*)?", name))


def may_be_one(layout: Layout, column: int) -> bool:
    """Tell whether its name is an error's. A bare "sigma" could also be a reading."""
    if column not in layout.numeric:
        return False
    return is_named_after(layout, column) or bool(
        re.fullmatch(_WORD, without_unit(layout.name(column)))
    )
