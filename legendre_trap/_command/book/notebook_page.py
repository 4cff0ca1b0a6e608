"""An executed notebook, made ready for reading."""

import itertools
import posixpath
import re
from html import escape
from urllib.parse import quote, unquote

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from ..._parameters.declared import assignments, declared_in
from ...lab.display import literal
from ..notebooks import has_tag
from .addresses import Finder, readdressed
from .markdown import as_myst
from .outputs import for_page, left_out, with_widgets_opened

# An exercise's blank is `...` in code, and this line for a proof.
_BLANK = re.compile(r"(=|return) \[?\.\.\.|^\*Write your proof here\.\*$")
_ASKS_FOR_HELP = re.compile(r"(?m)^(\?\??[\w.%*]+|[\w.%*]+\?\??) *$")


def as_page(name: str, notebook: NotebookNode, find: Finder) -> str:
    """Return the notebook that Sphinx is to read. `find` tells where its links lead."""
    stem = posixpath.basename(name)
    chapter = f"{int(stem[:2])}." if stem[:2].isdecimal() else ""
    figure_numbers = (f"{chapter}{count}" for count in itertools.count(1))
    stored = notebook.metadata.get("legendre_trap", {}).get("pictures", {})
    pictures = {unquote(address): picture for address, picture in stored.items()}

    def readdress(markup: str) -> str:
        return readdressed(markup, lambda address: pictures.get(address) or find(address))

    cells: list[NotebookNode] = []
    for cell in filter(_is_worth_reading, notebook.cells):
        if cell.cell_type == "code":
            shown = [] if _is_unanswered(cell) else with_widgets_opened(cell.outputs, notebook)
            outputs = list(for_page(shown, figure_numbers, readdress))
            if _ASKS_FOR_HELP.search(cell.source):
                outputs.append(left_out("The help that <code>?</code> asks for"))
            is_overridden = "/" in name and has_tag(cell, "parameters")  # in a sweep's run
            folds = {"tags": ["hide-input"]} if is_overridden else _folds(cell)
            cells.append(nbformat.from_dict(cell | {"outputs": outputs, "metadata": folds}))
            continue
        pictures |= _attachments(cell)
        is_raw = cell.cell_type == "raw"
        text = as_myst("*A raw cell is left out here.*" if is_raw else cell.source, readdress)
        if "<a " in text or not has_tag(cell, "signpost"):  # or its notebook is not in this book
            cells.append(new_markdown_cell(text, id=cell.get("id", f"c{len(cells)}")))
    if not (cells and cells[0].cell_type == "markdown" and cells[0].source.startswith("# ")):
        cells.insert(0, new_markdown_cell(f"# {literal(stem)}", id="title"))
    if "/" in name:
        cells[0].source = _with_settings(cells[0].source, notebook)
    cells.append(new_markdown_cell(_colophon(stem, notebook), id="colophon"))
    return _as_text(name, cells)


def _with_settings(opening: str, notebook: NotebookNode) -> str:
    """Add a run's parameters to its title, so that the pages of a sweep can be told apart."""
    given = notebook.metadata.get("papermill", {}).get("parameters", {})
    settings = ", ".join(f"{name} = {value}" for name, value in given.items())
    title, newline, rest = opening.partition("\n")
    return f"{title}: {literal(settings)}{newline}{rest}" if settings else opening


def stand_in(name: str, cause: str) -> str:
    """Return a page that says why the true one could not be made, and offers the notebook."""
    stem = posixpath.basename(name)
    text = f"# {literal(stem)}\n\n**This page could not be made:** {literal(cause)}\n\n"
    return _as_text(name, [new_markdown_cell(text + _download(stem), id="title")])


def _as_text(name: str, cells: list[NotebookNode]) -> str:
    page = nbformat.v4.new_notebook(cells=cells)
    page.metadata.language_info = {"name": "python", "pygments_lexer": "python"}
    if "/" in name:  # a sweep's runs are not in the contents
        page.metadata.orphan = True
    return str(nbformat.writes(page))


def _folds(cell: NotebookNode) -> dict[str, object]:
    """Return the metadata that folds a cell. A whole cell is labelled by its opening comment."""
    if not has_tag(cell, "hide-cell"):
        return {"tags": ["hide-input"] if has_tag(cell, "hide-input") else []}
    comment = re.match(r"# ([\w ,:]+)\n", cell.source)  # MyST would read any other sign as markup
    label = comment[1] if comment else "Show this cell"
    return {"tags": ["hide-cell"], "mystnb": {"code_prompt_show": label, "code_prompt_hide": label}}


def _is_worth_reading(cell: NotebookNode) -> bool:
    if has_tag(cell, "injected-parameters"):
        return bool(assignments(cell.source))
    return cell.cell_type == "code" or not _is_unanswered(cell)


def _is_unanswered(cell: NotebookNode) -> bool:
    """Tell whether this is the place for an exercise's answer, and is still blank."""
    return has_tag(cell, "exercise") and bool(_BLANK.search(cell.source))


def _attachments(cell: NotebookNode) -> dict[str, str]:
    """Return the pictures that were pasted into a cell, as data URLs by their addresses."""
    return {
        f"attachment:{name}": f"data:{kind};base64,{''.join(data.split())}"
        for name, forms in cell.get("attachments", {}).items()
        for kind, data in forms.items()
    }


def _download(stem: str) -> str:
    return f'<p><a download href="{quote(stem)}.ipynb">Download this notebook</a></p>'


def _colophon(stem: str, notebook: NotebookNode) -> str:
    """Return the foot of the page: the notebook itself, and what made it."""
    record = notebook.metadata.get("legendre_trap", {})
    given = notebook.metadata.get("papermill", {}).get("parameters", {})
    values = {name: repr(value) for name, value in declared_in(notebook).items()}
    values |= record.get("computed", {})
    values |= {name: repr(value) for name, value in given.items()}
    listed = ", ".join(f"{name} = {value}" for name, value in values.items() if name != "out_dir")
    versions = ", ".join(record.get("versions", ()))
    return (
        f'<div class="colophon">{_download(stem)}'
        f"<p>Parameters: {literal(listed or 'none')}</p>"
        f"<p>Made with {escape(versions or 'an earlier legendre-trap')}.</p></div>"
    )
