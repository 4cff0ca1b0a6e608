"""An executed notebook, made ready for reading.

Its outputs become HTML here, so that Sphinx never takes a user's text for a directive.
"""

import itertools
import posixpath
import re
from collections.abc import Callable, Iterator
from functools import partial
from html import escape
from typing import Any
from urllib.parse import quote

import nbformat
from markdown_it import MarkdownIt
from nbformat.v4 import new_markdown_cell, new_output

from ...lab._parameters import declared_in
from ...lab.display import literal
from ...lab.sliders import _FRAMES
from ..source import has_tag

_MARKDOWN = MarkdownIt("commonmark").enable("table")
_CAPTION = "***Figure.*** "


def as_page(name: str, notebook: nbformat.NotebookNode, relink: Callable[[str], str]) -> str:
    stem = posixpath.basename(name)
    cells: list[nbformat.NotebookNode] = []
    chapter = f"{int(stem[:2])}." if stem[:2].isdecimal() else ""
    numbers = (f"{chapter}{count}" for count in itertools.count(1))
    for cell in notebook.cells:
        if cell.cell_type == "markdown" and _is_worth_reading(cell):
            text = re.sub(r"\(attachment:(.*?)\)", partial(_embedded, cell), cell.source)
            cells.append(new_markdown_cell(relink(text), id=cell.get("id", f"c{len(cells)}")))
        elif cell.cell_type == "code" and _is_worth_reading(cell):
            outputs = [] if has_tag(cell, "exercise") else list(_outputs(cell.outputs, numbers))
            tags = ["hide-input"] if has_tag(cell, "hide-input") else []
            cells.append(
                nbformat.from_dict({**cell, "outputs": outputs, "metadata": {"tags": tags}})
            )
    if not (cells and cells[0].cell_type == "markdown" and cells[0].source.startswith("# ")):
        cells.insert(0, new_markdown_cell(f"# {literal(stem)}", id="title"))
    cells.append(new_markdown_cell(_colophon(stem, notebook), id="colophon"))
    language = {"name": "python", "pygments_lexer": "python"}
    metadata = {"language_info": language} | ({"orphan": True} if "/" in name else {})
    return str(nbformat.writes(nbformat.v4.new_notebook(cells=cells, metadata=metadata)))


def _is_worth_reading(cell: nbformat.NotebookNode) -> bool:
    if has_tag(cell, "injected-parameters"):
        return bool("=" in cell.source)
    return not (has_tag(cell, "exercise") and cell.source == "*Write your proof here.*")


def _embedded(cell: nbformat.NotebookNode, link: re.Match[str]) -> str:
    forms = cell.get("attachments", {}).get(link[1], {})
    return next((f"(data:{kind};base64,{data})" for kind, data in forms.items()), "()")


def _outputs(outputs: list[Any], numbers: Iterator[str]) -> Iterator[nbformat.NotebookNode]:
    def markdown_of(output: Any) -> str:
        return str(output.get("data", {}).get("text/markdown", ""))

    nothing: Any = {}
    for output, following in itertools.pairwise([*outputs, nothing]):
        data, files = output.get("data", {}), output.get("metadata", {}).get("files", ())
        if output["output_type"] == "error":  # the traceback names folders of this machine
            text = f"{output['ename']}: {output['evalue']}"
            yield new_output("stream", name="stderr", text=text)
        elif markdown_of(output).startswith(_CAPTION) or _FRAMES in following.get("data", {}):
            continue
        elif _FRAMES in data:
            frames = data[_FRAMES].replace("<", r"\u003c")
            yield _html(
                f'<div class="sliders"><script type="application/json">{frames}</script></div>'
            )
        elif "image/png" in data:
            caption = markdown_of(following)
            caption = caption.removeprefix(_CAPTION).strip("*") if _CAPTION in caption else ""
            yield _html(_figure(output, next(numbers), caption + " " + _downloads(files)))
        elif "text/html" in data:
            yield _html(f'<div class="results">{data["text/html"]}</div>{_downloads(files)}')
        elif "text/markdown" in data:
            yield _html(_MARKDOWN.render(markdown_of(output)))
        elif output["output_type"] == "stream" or "text/plain" in data:
            yield new_output("stream", name="stdout", text=output.get("text") or data["text/plain"])


def _html(markup: str) -> nbformat.NotebookNode:
    return new_output("display_data", {"text/html": markup})


def _figure(output: Any, number: str, caption: str) -> str:
    about = output["metadata"].get("image/png", {})
    picture = "".join(output["data"]["image/png"].split())
    return (
        f'<figure id="figure-{number}"><img class="plot" width="{about.get("width", "")}" '
        f'alt="{escape(about.get("alt", "A figure."))}" src="data:image/png;base64,{picture}">'
        f'<figcaption><span class="caption-number">Figure {number}.</span> '
        f"{_MARKDOWN.renderInline(caption)}</figcaption></figure>"
    )


def _downloads(files: list[str]) -> str:
    links = (f'<a download href="{quote(name)}">{name[-3:].upper()}</a>' for name in files)
    return f'<span class="downloads">{" ".join(links)}</span>' if files else ""


def _colophon(stem: str, notebook: nbformat.NotebookNode) -> str:
    given = notebook.metadata.get("papermill", {}).get("parameters", {})
    values = (declared_in(notebook) | given).items()
    listed = ", ".join(f"{key} = {value!r}" for key, value in values if key != "out_dir")
    versions = ", ".join(notebook.metadata.get("legendre_trap", {}).get("versions", ()))
    return (
        f'<div class="colophon"><p><a download href="{quote(stem)}.ipynb">Download this notebook'
        f"</a></p><p>Parameters: {literal(listed or 'none')}</p>"
        f"<p>Made with {escape(versions or 'an earlier legendre-trap')}.</p></div>"
    )
