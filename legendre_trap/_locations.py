"""Where the notebooks and data are: inside the installed package, or beside it in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
ROOT = PACKAGE / "_bundled" if (PACKAGE / "_bundled").is_dir() else PACKAGE.parent
NOTEBOOKS = ROOT / "notebooks"
DATA = ROOT / "data"


def notebook_names() -> list[str]:
    return sorted(path.stem for path in NOTEBOOKS.glob("[0-9][0-9]_*.ipynb"))


def find_notebook(wanted: str) -> str:
    """Accept "02_numerical_example", with or without its suffix, "02" or "2"."""
    stem = wanted.removeprefix("notebooks/").removesuffix(".ipynb")
    for name in notebook_names():
        if stem in (name, name[3:]) or stem.zfill(2) == name[:2]:
            return name
    known = ", ".join(notebook_names())
    raise ValueError(f"there is no notebook {wanted!r}; give the path of a file, or one of {known}")
