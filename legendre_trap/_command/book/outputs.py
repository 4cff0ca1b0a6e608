"""A cell's outputs as HTML, so that Sphinx never takes a user's text for a directive."""

import base64
import json
import re
from collections import deque
from collections.abc import Callable, Iterator
from html import escape
from typing import Any
from urllib.parse import quote

from nbformat import NotebookNode
from nbformat.v4 import new_output

from ..._presentation.media import sliders_html
from . import formulas
from .markdown import as_html

_IMAGES = ("image/png", "image/svg+xml", "image/jpeg", "image/gif", "image/webp")
_FRAMES = "text/vnd.legendre-trap.frames"  # how version 0.2 stored the sliders, after their note
_WIDGET = "application/vnd.jupyter.widget-view+json"
_WIDGET_STATE = "application/vnd.jupyter.widget-state+json"
_LABEL = re.compile(r"^\*{3}.*?\*{3} ")  # in bold, before a caption; the page has a numbered one


def for_page(
    outputs: list[Any], figure_numbers: Iterator[str], readdress: Callable[[str], str]
) -> Iterator[NotebookNode]:
    """Yield each output as the page shows it. A figure takes in the caption that follows it."""
    unread = deque(outputs)
    while unread:
        output = unread.popleft()
        following = unread[0].get("data", {}) if unread else {}
        if kind := _image_kind(output):
            # `Run.figure` names the files that it saved, and then shows the caption.
            has_caption = "files" in output["metadata"] and "text/markdown" in following
            caption = unread.popleft()["data"]["text/markdown"] if has_caption else ""
            yield _figure(output, kind, next(figure_numbers), caption)
        elif output["output_type"] == "stream":  # one box, however often it was flushed
            texts = [output["text"]]
            while unread and unread[0]["output_type"] == "stream":
                texts.append(unread.popleft()["text"])
            yield _text("".join(texts))
        elif _FRAMES not in following:  # version 0.2 put a note before the sliders' frames
            yield from _other(output, readdress)


def with_widgets_opened(outputs: list[Any], notebook: NotebookNode) -> list[Any]:
    """Put a line of text in the place of each widget, and after it the outputs that it captured."""
    widgets = notebook.metadata.get("widgets", {}).get(_WIDGET_STATE, {}).get("state", {})

    def captured(widget: str) -> list[Any]:
        state = widgets.get(widget.removeprefix("IPY_MODEL_"), {}).get("state", {})
        inner = [output for child in state.get("children", ()) for output in captured(child)]
        return with_widgets_opened([*state.get("outputs", ()), *inner], notebook)

    opened = []
    for output in outputs:
        data = output.get("data", {})
        if _WIDGET in data and data.keys() <= {_WIDGET, "text/plain"}:  # it has no other form
            kind = re.match(r"\w*", data.get("text/plain", ""))
            name = f" ({kind[0]})" if kind and kind[0] else ""
            note = f"<p><em>A widget is left out here{name}, since it needs a kernel.</em></p>"
            opened += [_html(note), *captured(data[_WIDGET]["model_id"])]
        else:
            opened.append({"metadata": {}} | output)
    return opened


def left_out(what: str) -> NotebookNode:
    return _html(f"<p><em>{what} is left out here.</em></p>")


def _image_kind(output: Any) -> str | None:
    return next((kind for kind in _IMAGES if kind in output.get("data", {})), None)


def _other(output: Any, readdress: Callable[[str], str]) -> Iterator[NotebookNode]:
    """Yield the richest form of an output that a page can show, and name any that it cannot."""
    data = output.get("data", {})
    if output["output_type"] == "error":  # the traceback names folders of this machine
        yield new_output("stream", name="stderr", text=f"{output['ename']}: {output['evalue']}")
    elif _FRAMES in data:
        yield _html(sliders_html(data[_FRAMES]))
    elif "text/html" in data:
        markup = formulas.in_html(readdress(data["text/html"]))
        yield _html(f'<div class="results">{markup}</div>{_downloads(output)}')
    elif "text/markdown" in data:
        yield _html(readdress(as_html(data["text/markdown"])))
    elif "text/latex" in data:
        yield _html(f"<p>{formulas.in_latex(data['text/latex'])}</p>")
    elif "application/json" in data:
        yield _text(json.dumps(data["application/json"], indent=1, ensure_ascii=False))
    else:
        if "text/plain" in data:
            yield _text(data["text/plain"])
        for kind in sorted(data.keys() - {"text/plain"}):
            yield left_out(f"An output of type {escape(kind)}")


def _figure(output: Any, kind: str, number: str, caption: str) -> NotebookNode:
    about, picture = output["metadata"].get(kind, {}), output["data"][kind]
    if kind == "image/svg+xml":  # the one kind that a notebook stores as text
        picture = base64.b64encode(picture.encode()).decode()
    width, alt = escape(str(about.get("width", ""))), escape(about.get("alt", "A figure."))
    caption = re.sub("</?p>", "", as_html(_LABEL.sub("", caption).strip("*")))
    return _html(
        f'<figure id="figure-{number}"><img class="plot" width="{width}" alt="{alt}" '
        f'src="data:{kind};base64,{"".join(picture.split())}">'
        f'<figcaption><span class="caption-number">Figure {number}.</span> '
        f"{caption} {_downloads(output)}</figcaption></figure>"
    )


def _downloads(output: Any) -> str:
    files = output["metadata"].get("files", ())
    links = (f'<a download href="{quote(name)}">{name[-3:].upper()}</a>' for name in files)
    return f'<span class="downloads">{" ".join(links)}</span>' if files else ""


def _html(markup: str) -> NotebookNode:
    return new_output("display_data", {"text/html": markup})


def _text(text: str) -> NotebookNode:
    return new_output("stream", name="stdout", text=text)
