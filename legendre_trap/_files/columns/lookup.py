"""Find the column that the user has named."""

import re
import unicodedata

from ..table.layout import Layout


def find_column(layout: Layout, wanted: str | int) -> int:
    """Find a column by its number from 1, or by its name: as typed, loosely, or without a unit."""
    # In an ASCII locale, a name typed in UTF-8 arrives as escaped bytes.
    text = str(wanted).encode(errors="surrogateescape").decode(errors="replace").strip()
    if text.isdecimal() and 1 <= int(text) <= layout.width:
        return int(text) - 1
    for names in layout.headers:
        for form in (str.strip, _folded, without_unit):
            found = [i for i, name in enumerate(names) if name and form(name) == form(text)]
            if len(found) > 1:
                numbers = " and ".join(str(i + 1) for i in found)
                raise ValueError(f"columns {numbers} are both {text!r}; choose by number")
            if found:
                return found[0]
    known = ", ".join(f"{i + 1} {layout.label(i)!r}" for i in range(min(layout.width, 30)))
    if not layout.headers:
        known = f"unnamed, and numbered 1 to {layout.width}"
    raise ValueError(f"there is no column {text!r}; the columns are {known}")


def _folded(name: str) -> str:
    """Return a name without what its case, its spacing and its form in Unicode add."""
    name = name.lstrip("#%")  # at the start of a line, they were taken for comment marks
    return " ".join(unicodedata.normalize("NFKC", name).casefold().replace("_", " ").split())


def without_unit(name: str) -> str:
    return re.sub(r"\s*[(\[].*[)\]]$", "", _folded(name))
