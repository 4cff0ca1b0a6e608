"""Where the notebooks and data are: inside the installed package, or beside it in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
ROOT = PACKAGE / "_bundled" if (PACKAGE / "_bundled").is_dir() else PACKAGE.parent
NOTEBOOKS = ROOT / "notebooks"
DATA = ROOT / "data"
# The book's parts, with the numbers of their notebooks in the order of reading.
_PARTS = {"The replication": (1, 2, 3, 4), "The two answers": (5, 8, 10), "The tools": (6, 7, 9)}


def notebook_names() -> list[str]:
    """Return the names of our notebooks, in the order of reading."""
    return [name for names in notebooks_by_part().values() for name in names]


def notebooks_by_part() -> dict[str, list[str]]:
    names = {int(path.stem[:2]): path.stem for path in NOTEBOOKS.glob("[0-9][0-9]_*.ipynb")}
    return {part: [names[k] for k in numbers] for part, numbers in _PARTS.items()}


def find_notebook(wanted: str) -> str:
    """Accept "02_numerical_example", with or without its suffix, "02" or "2"."""
    stem = wanted.removeprefix("notebooks/").removesuffix(".ipynb")
    for name in notebook_names():
        if stem in (name, name[3:]) or stem.zfill(2) == name[:2]:
            return name
    known = ", ".join(notebook_names())
    raise ValueError(f"there is no notebook {wanted!r}; give the path of a file, or one of {known}")
