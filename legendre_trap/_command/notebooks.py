"""Read, write and look into a notebook."""

import json
from pathlib import Path

import nbformat


def read_notebook(path: Path) -> nbformat.NotebookNode:
    try:
        return nbformat.read(path, as_version=4)
    except (ValueError, AttributeError, LookupError, TypeError, nbformat.ValidationError):
        raise ValueError(f"{path} is not a Jupyter notebook") from None


def write_notebook(notebook: nbformat.NotebookNode, path: Path) -> None:
    """Save a notebook as valid JSON, in which NaN, a set and the like can only be text."""
    content = json.loads(json.dumps(notebook, default=repr, skipkeys=True), parse_constant=str)
    nbformat.write(nbformat.from_dict(content), path)


def has_tag(cell: nbformat.NotebookNode, *tags: str) -> bool:
    return any(tag in cell.metadata.get("tags", ()) for tag in tags)


def outputs_of(notebook: nbformat.NotebookNode) -> list[nbformat.NotebookNode]:
    return [output for cell in notebook.cells for output in cell.get("outputs", ())]
