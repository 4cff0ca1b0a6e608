"""Recognise what version 0.1 wrote into an output folder. It kept no manifest."""

import base64
import csv
import hashlib
import html
import re
from contextlib import suppress
from pathlib import Path

import nbformat

from ..notebooks import has_tag, outputs_of, read_notebook

# Checksums of the cells of version 0.1's notebooks.
_NOTEBOOKS = "b1a0bcdc52 0d32fcafc7 3b508bbea9 8a1a1bdb02 d787d0f9b2 9d6c8ee10a ce48fc1de8"


def recognise(folder: Path) -> dict[str, tuple[str, bool]]:
    """Map each file to its owner, and to whether we can be sure that nobody has edited it."""
    found: dict[str, tuple[str, bool]] = {}
    for path in [*folder.glob("0?_*.ipynb"), *folder.glob("*=*/0?_*.ipynb")]:
        prefix = path.relative_to(folder).as_posix().removesuffix(path.name)
        with suppress(OSError, ValueError):
            for name in _unedited_files_of(path):
                if (folder / prefix / name).is_file():
                    found[prefix + name] = prefix + path.stem, True
    for path in [*folder.glob("*.html"), *folder.glob("*=*/*.html")]:
        if _contains(path, " · legendre-trap</title><style>"):
            name = path.relative_to(folder).as_posix()
            found[name] = "book" if name == "index.html" else name.removesuffix(".html"), False
    if _contains(folder / "sweep.csv", ",status,error,folder\n"):
        for name in ("sweep.csv", "sweep.png"):
            if (folder / name).is_file():
                found[name] = "sweep", False
    return found


def _contains(path: Path, mark: str) -> bool:
    return path.is_file() and mark in path.read_text(encoding="utf-8", errors="replace")


def _unedited_files_of(path: Path) -> set[str]:
    """Return the files of an executed notebook that are still as its run left them."""
    notebook = read_notebook(path)
    if "out_dir" not in notebook.metadata.get("papermill", {}).get("parameters", {}):
        return set()
    found = {f".{path.stem}.done"}
    if checksum(notebook) in _NOTEBOOKS.split():
        found.add(path.name)
    for output in outputs_of(notebook):
        for name in output.get("metadata", {}).get("files", ()):
            with suppress(OSError, ValueError):
                is_a_result = re.fullmatch(r"(data|figures)/[\w.]+", name)
                if is_a_result and _is_as_shown(path.parent / name, output):
                    found.add(name)
    return found


def checksum(notebook: nbformat.NotebookNode) -> str:
    added = ("injected-parameters", "papermill-error-cell-tag")
    text = "\n".join(cell.source for cell in notebook.cells if not has_tag(cell, *added))
    return hashlib.sha256(text.encode()).hexdigest()[:10]


def _is_as_shown(path: Path, output: nbformat.NotebookNode) -> bool:
    """Compare a saved table or figure with the notebook's own copy."""
    if path.suffix == ".png":
        return path.read_bytes() == base64.b64decode(output.data["image/png"])
    if path.suffix == ".pdf":  # we wrote no /Producer, which a program that edits PDFs would add
        return path.read_bytes().startswith(b"%PDF") and b"/Producer" not in path.read_bytes()
    shown = re.findall("<t[dh]>(.*?)</t[dh]>", output.data["text/html"], re.DOTALL)
    with path.open(encoding="utf-8", newline="") as stream:
        saved = [cell.removeprefix("'") for row in csv.reader(stream) for cell in row]
    without_marks = (html.unescape(re.sub("<.*?>|≠ ", "", cell)) for cell in shown)
    return saved == [cell.removeprefix("'") for cell in without_marks]
