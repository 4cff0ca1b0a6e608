"""The web edition: nbconvert's HTML, with mathematics as MathML so that it needs no network."""

import re
import threading
from contextlib import suppress
from html import escape
from pathlib import Path

import nbformat
from latex2mathml.converter import convert
from nbconvert import HTMLExporter
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from pygments.formatters import HtmlFormatter

from ..lab import _parameters
from ..lab._bundle import NOTEBOOKS, notebook_names

_ONE_WRITER = threading.Lock()  # a sweep's threads can share a folder


class _MathMLRenderer(IPythonRenderer):
    def inline_math(self, body: str) -> str:
        return str(convert(body))

    def block_math(self, body: str) -> str:
        return f'<span class="equation">{convert(body, display="block")}</span>'


def _markdown(source: str) -> str:
    return str(MarkdownWithMath(renderer=_MathMLRenderer(escape=False)).render(source))


def write_site(out: Path) -> None:
    """Write a page for each executed notebook in `out`, and index.html."""
    with _ONE_WRITER:
        notebooks = {}
        for name in notebook_names():
            with suppress(OSError, ValueError):  # not run, or still being written
                notebooks[name] = nbformat.read(out / f"{name}.ipynb", as_version=4)
        if not notebooks:
            return
        titles = {name: _title(notebook) for name, notebook in notebooks.items()}
        exporter = HTMLExporter(template_name="basic", filters={"markdown2html": _markdown})
        for name, notebook in notebooks.items():
            body = exporter.from_notebook_node(_for_reading(name, notebook))[0]
            _write_page(out / f"{name}.html", titles[name], body, titles)
        items = (
            f'<li value="{int(name[:2])}"><a href="{name}.ipynb">{escape(titles[name])}</a>'
            f"{_remarks(name, notebook)}</li>"
            for name, notebook in notebooks.items()
        )
        front = _markdown((NOTEBOOKS / "README.md").read_text(encoding="utf-8"))
        body = f"{front}<h2>The notebooks</h2><ol>{''.join(items)}</ol>"
        _write_page(out / "index.html", "An executable paper", body, titles)


def _title(notebook: nbformat.NotebookNode) -> str:
    headings = (re.match(r"# \d+\. (.*)", cell.source) for cell in notebook.cells)
    return next((found[1] for found in headings if found), "Notebook")


def _changed(name: str, notebook: nbformat.NotebookNode) -> _parameters.Settings:
    given = notebook.metadata.get("papermill", {}).get("parameters", {})
    defaults = _parameters.defaults(name)
    return {k: v for k, v in given.items() if k != "out_dir" and v != defaults.get(k)}


def _for_reading(name: str, notebook: nbformat.NotebookNode) -> nbformat.NotebookNode:
    """Show only the injected parameters that matter: a page should not give away local folders."""
    injected = "\n".join(f"{key} = {value!r}" for key, value in _changed(name, notebook).items())
    for cell in list(notebook.cells):
        if "injected-parameters" in cell.metadata.get("tags", ()):
            cell.source = f"# Set for this run\n{injected}"
            if not injected:
                notebook.cells.remove(cell)
    return notebook


def _remarks(name: str, notebook: nbformat.NotebookNode) -> str:
    changed = ", ".join(f"{key} = {value}" for key, value in _changed(name, notebook).items())
    failed = notebook.metadata.get("papermill", {}).get("exception")
    rerun = f" (rerun with <code>{escape(changed)}</code>)" if changed else ""
    return rerun + (" <strong>stopped with an error</strong>" if failed else "")


def _write_page(path: Path, title: str, body: str, titles: dict[str, str]) -> None:
    def to_page(link: re.Match[str]) -> str:
        return f'<a href="{link[1]}.html">{link[2]}</a>' if link[1] in titles else link[2]

    body = re.sub(r'<a href="(\w+)\.ipynb">(.*?)</a>', to_page, body, flags=re.DOTALL)
    body = body.replace('<a href="README.md">', '<a href="index.html">')
    links = {"index": "Contents"} | {name: f"{int(name[:2])}. {titles[name]}" for name in titles}
    menu = " ".join(
        f'<a href="{name}.html"{" aria-current=page" * (name == path.stem)}>{escape(text)}</a>'
        for name, text in links.items()
    )
    css = Path(__file__).with_name("web.css").read_text(encoding="utf-8")
    path.write_text(
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<link rel="icon" href="data:,"><title>{escape(title)} · legendre-trap</title>'
        f"<style>{HtmlFormatter().get_style_defs('.highlight')}\n{css}</style></head>"
        f"<body><nav>{menu}</nav><main>{body}</main></body></html>\n",
        encoding="utf-8",
    )
