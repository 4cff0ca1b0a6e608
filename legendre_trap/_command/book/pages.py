"""The text of each page, as Sphinx reads it."""

import os
import posixpath
import re
from collections.abc import Collection
from contextlib import suppress
from functools import partial
from pathlib import Path
from urllib.parse import quote

import nbformat

from ..._locations import PACKAGE, ROOT, notebook_names, notebooks_by_part
from ...lab.display import literal
from ..failures import cause_of
from ..notebooks import read_notebook
from . import notebook_page
from .addresses import Finder, picture_in, readdressed
from .markdown import as_myst

_DOCS = (
    "interface",
    "recipes",
    "commands",
    "data-files",
    "teaching",
    "notation",
    "benchmarks",
    "upgrading",
    "development",
)
TEXTS = {
    "notebooks/errata.md": "errata",
    "notebooks/references.md": "references",
    **{f"docs/{name}.md": f"manual/{name}" for name in _DOCS},
    "data/README.md": "manual/data",
}
ARTICLE = "docs/article/article.pdf"
_OWN_PAGES = ("index", "search", "genindex", "errata", "references", "module", "estimators")
_ESTIMATORS = (
    "quadrature",
    "rules",
    "curves",
    "polynomials",
    "coarser_grids",
    "choice",
    "product_integration",
    "least_squares",
    "forsythe",
    "normal_equations",
)
_Notebooks = dict[str, nbformat.NotebookNode]  # by the names of their runs


def page_of(run: str) -> str:
    """Return the name of a run's page, which must not be that of one of the book's own."""
    return f"{run}-notebook" if posixpath.basename(run) in _OWN_PAGES else run


def is_the_books(file: str) -> bool:
    """Tell whether the book itself needs this name in the output folder."""
    own_pages = (f"{page}.html" for page in (*_OWN_PAGES, *TEXTS.values()))
    return file.startswith("_static/downloads/") or file in own_pages


def sources(
    paths: dict[str, Path], published: Collection[str], sweep: str | None, sweep_first: bool
) -> tuple[dict[str, str], dict[str, str]]:
    """Return Sphinx's input files, and the cause for each run whose page could not be made.

    A run's name has a folder in it if it is a sweep's. A page may link to what is `published`.
    """
    failures = {}
    folders: dict[str, _Notebooks] = {"": {}}
    for name in sorted(paths, key=_place_in_the_book):
        with suppress(ValueError):  # someone has damaged an earlier result
            notebook = read_notebook(paths[name])
            folders.setdefault(posixpath.dirname(name), {})[name] = notebook
    reference = Path(__file__).with_name("module.md").read_text("utf-8")
    files = {"module.md": reference, "estimators.md": _estimators()}
    for origin, page in {**_texts(), "notebooks/README.md": "index"}.items():
        find = _finder(origin, page, folders[""], published)
        text = (ROOT / origin).read_text("utf-8")
        files[f"{page}.md"] = as_myst(text, partial(readdressed, find=find))
    files["index.md"] = _front_page(files["index.md"], folders[""], sweep, sweep_first)
    for folder, notebooks in folders.items():
        for name, notebook in notebooks.items():
            try:
                find = _finder("notebooks/", name, notebooks, published)
                page = notebook_page.as_page(name, notebook, find)
            except Exception as error:
                failures[name] = cause_of(error)
                page = notebook_page.stand_in(name, failures[name])
            files[f"{page_of(name)}.ipynb"] = page
        if folder:
            heading = "---\norphan: true\n---\n# One run of a sweep\n\n"
            files[f"{folder}/index.md"] = heading + _listing(notebooks)
    return files, failures


def _place_in_the_book(run: str) -> tuple[int, str]:
    """Put our notebooks in the order of reading, and a user's after them."""
    ours, name = notebook_names(), posixpath.basename(run)
    return ours.index(name) if name in ours else len(ours), run


def _texts() -> dict[str, str]:
    """Return those of `TEXTS` that are here. A class's copy of the package lacks some."""
    return {origin: page for origin, page in TEXTS.items() if (ROOT / origin).exists()}


def _finder(origin: str, page: str, notebooks: _Notebooks, published: Collection[str]) -> Finder:
    """Return what finds the addresses on a page, whose text lies at `origin` in the checkout."""
    targets = {"notebooks/README.md": "index.html"}
    targets |= {text: f"{own}.html" for text, own in _texts().items()}
    targets |= {f"notebooks/{posixpath.basename(n)}.ipynb": f"{page_of(n)}.html" for n in notebooks}
    targets |= {
        f"legendre_trap/_estimators/{n}.py": f"estimators.html#{n.replace('_', '-')}"
        for n in _ESTIMATORS
    }
    if (ROOT / ARTICLE).exists():  # a class's copy lacks it, since it answers the puzzles
        targets[ARTICLE] = "_static/article.pdf"

    def find(address: str) -> str | None:
        path, mark, anchor = address.partition("#")
        in_checkout, in_results = (
            posixpath.normpath(posixpath.join(posixpath.dirname(at), path)) for at in (origin, page)
        )
        if in_checkout in targets:
            return "../" * page.count("/") + quote(targets[in_checkout], "/#=") + mark + anchor
        if in_results in published or is_the_books(in_results):
            return quote(address, "/#=")
        is_ours = origin != "notebooks/" or os.path.isfile(ROOT / in_checkout.lstrip("/"))
        return (picture_in([ROOT], in_checkout) or "") if is_ours else None

    return find


def _front_page(front: str, notebooks: _Notebooks, sweep: str | None, sweep_first: bool) -> str:
    front += f"\n## In this folder\n\n{_listing(notebooks)}"
    if sweep and sweep_first:
        below = re.sub("(?m)^#", "##", front) if notebooks else ""
        front = f"# A sweep\n\n{sweep}\n\n{below}"
    elif sweep:
        front += f"\n## The latest sweep\n\n{sweep}\n"
    return front + _contents(list(map(page_of, notebooks)), list(_texts().values()))


def _listing(notebooks: _Notebooks) -> str:
    lines = []
    for name, notebook in notebooks.items():
        run = notebook.metadata.get("papermill", {})
        changed = ", ".join(f"{key} = {value}" for key, value in run.get("parameters", {}).items())
        remarks = f", run with {literal(changed)}" if changed else ""
        if run.get("exception"):
            remarks += " **stopped with an error**"
        lines.append(f"- [](<{posixpath.basename(page_of(name))}.ipynb>){remarks}\n")
    return "".join(lines)


def _contents(notebooks: list[str], texts: list[str]) -> str:
    manual = [page for page in texts if "/" in page]
    parts = {
        part: [name for name in names if name in notebooks]
        for part, names in notebooks_by_part().items()
    }
    parts |= {
        "Your notebooks": [name for name in notebooks if name not in notebook_names()],
        "Manual": manual,
        "Reference": ["errata", "references", "module", "estimators"],
    }
    return "".join(
        f"\n```{{toctree}}\n:hidden:\n:caption: {caption}\n\n" + "\n".join(entries) + "\n```\n"
        for caption, entries in parts.items()
        if entries
    )


def _estimators() -> str:
    page = "# The estimators' source\n\nThese files are in `legendre_trap/_estimators`.\n"
    for name in _ESTIMATORS:
        code = (PACKAGE / "_estimators" / f"{name}.py").read_text(encoding="utf-8")
        page += f"\n## `{name}`\n\n```python\n{code}```\n"
    return page
