"""The links and pictures in a piece of HTML. Each reaches its place, or is said to be left out."""

import base64
import mimetypes
import posixpath
import re
from collections.abc import Callable
from html import escape, unescape
from pathlib import Path
from urllib.parse import unquote

from nbformat import NotebookNode

from ...lab.display import literal
from ..notebooks import outputs_of
from .formulas import FLAGS, VERBATIM
from .markdown import as_html

# Returns where an address leads on the page; "" for mere text; or None if its file is not there.
Finder = Callable[[str], str | None]

_TAG = re.compile(
    rf"""{VERBATIM} | <(?P<kind>a|iframe|video|audio|object|img|source|embed)\b
    [^>]*?\s(?:href|src|data)=(?P<address>"[^"]*"|'[^']*'|[^\s>]+) [^>]*>
    (?:(?P<label>(?:(?!<(?P=kind)\b).)*?) </(?P=kind)>)?""",
    FLAGS,
)
_NOT_A_FILE = re.compile(r"$|#|//|(?!attachment:|file:)[a-zA-Z][\w+.-]+:")


def readdressed(markup: str, find: Finder) -> str:
    """Put what `find` gives in the place of each local address."""

    def replacement(tag: re.Match[str]) -> str:
        if not tag["kind"]:
            return tag[0]
        address = unescape(tag["address"].strip("\"'"))
        label = readdressed(tag["label"] or "", find)
        place = address if _NOT_A_FILE.match(address) else find(unquote(address))
        if place is None:
            name = literal(posixpath.basename(unquote(address)) or address)
            return f"{label} <em>({name} is left out: it is not among the results.)</em>"
        if address and not place:
            return label
        whole = tag[0].replace(f">{tag['label']}</", f">{label}</", 1)
        return whole.replace(f"={tag['address']}", f'="{escape(place)}"', 1)

    return _TAG.sub(replacement, markup)


def picture_in(folders: list[Path], address: str) -> str | None:
    """Return a picture from the first of the folders that has it, as a data URL."""
    kind = mimetypes.guess_type(address)[0] or ""
    for path in (folder / address for folder in folders):
        if kind.startswith("image/") and path.is_file():
            return f"data:{kind};base64,{base64.b64encode(path.read_bytes()).decode()}"
    return None


def pictures_of(notebook: NotebookNode, folders: list[Path]) -> dict[str, str]:
    """Return the pictures that a notebook links to, by their addresses, to be stored in it."""
    shown = [output.get("data", {}) for output in outputs_of(notebook)]
    texts = [cell.source for cell in notebook.cells if cell.cell_type == "markdown"]
    texts += [data.get("text/markdown", "") for data in shown]
    found: dict[str, str | None] = {}
    for markup in [*map(as_html, texts), *(data.get("text/html", "") for data in shown)]:
        readdressed(markup, lambda address: found.setdefault(address, picture_in(folders, address)))
    return {address: picture for address, picture in found.items() if picture}
