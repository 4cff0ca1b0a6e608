"""Read Markdown once, by Jupyter's rules. Everything after that is decided on the tokens."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from markdown_it import MarkdownIt, rules_block
from markdown_it.common.utils import escapeHtml
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from .formulas import FLAGS, IN_MARKDOWN, VERBATIM, in_html, marked

_INLINE = re.compile(rf"{VERBATIM} | (?P<dollar>\\\\\$) | {IN_MARKDOWN}", FLAGS)
_AMONG_CODE = re.compile(rf"(?P<ticks>`+).+?(?P=ticks) | {IN_MARKDOWN} | \\.", FLAGS)
_TIGHT = re.compile(r"(?<!\w)\$[^\s$)][^$]*[^\s($]\$(?!\w)")  # no price is written so
_TABLE = re.compile(r"(?m)^.*\|.*\n(?P<rule>[ >|:]*-[-|: ]*)$(?:\n.*\|.*)*")
_BAR = "\ufdd0"  # no letter at all; it stands for a | in a formula, which parts no cells
_LONGEST_FORMULA = 200  # lines
# A footnote, a role or a numbered equation. Jupyter has none, but our pages have always had them.
_ONLY_MYST = re.compile(r"\[\^\w+\]|\{[\w:-]+\}`|^\$\$.*\$\$ *\(\S+\)$", re.DOTALL)


def as_html(text: str) -> str:
    """Return Markdown as HTML, with its formulas marked."""
    markup = _rendered(_parsed(text))
    return markup + _closers(markup)


def as_myst(text: str, readdress: Callable[[str], str]) -> str:
    """Return a cell for Sphinx: HTML, but for the headings that it lists and code that it colours.

    `readdress` points the links and pictures in a piece of HTML to their places.
    """
    parts, markup, lines = [], "", text.split("\n")
    for block in _blocks(_parsed(text)):
        first = block[0]
        source = "\n".join(lines[slice(*first.map or (0, 0))])
        if first.type == "fence":
            code = first.content.replace(_BAR, "|").removesuffix("\n")
            parts.append(f"{first.markup}{first.info}\n{code}\n{first.markup}")
        elif first.type == "heading_open":
            title = _inert(readdress(_rendered([block[1]])))
            parts += [f"{'#' * int(first.tag[1])} {title}", _raw(_anchors(block[1]))]
        elif first.type in ("paragraph_open", "definition") and _ONLY_MYST.search(_prose(source)):
            parts.append(source)
        else:
            markup += (own := readdress(_rendered(block)))
            parts.append(_raw(own))
    return "\n\n".join(filter(None, [*parts, _raw(_closers(markup))])) + "\n"


def _parsed(text: str) -> list[Token]:
    tokens = _PARSER.parse(_TABLE.sub(_with_bars_kept, text))
    for token in [*tokens, *(child for block in tokens for child in block.children or ())]:
        if token.type == "image":
            token.attrSet("class", "plot")
        if token.type == "html_block":
            token.content = in_html(token.content)
    return tokens


def _rendered(tokens: list[Token]) -> str:
    return str(_PARSER.renderer.render(tokens, _PARSER.options, {})).replace(_BAR, "|")


def _blocks(tokens: list[Token]) -> Iterator[list[Token]]:
    """Yield the tokens of each block that lies within no other."""
    start = 0
    for end, token in enumerate(tokens, 1):
        if token.level == 0 and token.nesting != 1:
            yield tokens[start:end]
            start = end


def _prose(source: str) -> str:
    return re.sub(r"(?s)(`+).+?\1", "`", source).strip()


def _raw(markup: str) -> str:
    return markup and f"```{{raw}} html\n{markup.replace('`' * 3, '&#96;' * 3).strip()}\n```"


def _inert(markup: str) -> str:
    """Write HTML so that Markdown finds nothing to do between its tags."""
    kept_or_sign = r"<[^>]*>|&#?\w+;|([][*_`\\$#{~\n])"
    return re.sub(
        kept_or_sign, lambda found: f"&#{ord(found[1])};" if found[1] else found[0], markup
    )


def _anchors(title: Token) -> str:
    """Return the targets by which Jupyter, and GitHub, link to a heading."""
    words = "".join(part.content for part in title.children or () if part.type != "html_inline")
    jupyter = words.strip().replace(" ", "-").replace('"', "&quot;")
    names = dict.fromkeys([jupyter, re.sub(r"[^\w-]", "", jupyter.lower())])
    return "".join(f'<span class="anchor" id="{name}"></span>' for name in names)


def _closers(markup: str) -> str:
    return "</details>" * (markup.count("<details") - markup.count("</details"))


def _with_bars_kept(table: re.Match[str]) -> str:
    """In a row with too many cells, keep the formulas whole."""
    bars, rows = table["rule"].strip(" >|").count("|"), table[0].split("\n")
    for number, row in enumerate(rows):
        if row.strip(" >|").count("|") > bars:
            rows[number] = _TIGHT.sub(lambda formula: formula[0].replace("|", _BAR), row)
    return "\n".join(rows)


def _formula(state: StateInline, silent: bool) -> bool:
    """Read a formula. It cannot leave its paragraph, heading, item or cell of a table."""
    found = _INLINE.match(state.src, state.pos, state.posMax)
    if not found or re.search(r"https?://\S*$", state.pending):
        return False
    if not silent:
        content = "$" if found["dollar"] else found[0]  # JupyterLab's escape is \\$
        state.push("html_inline", "", 0).content = marked(content) if found["formula"] else content
    state.pos = found.end()
    return True


def _tied_paragraph(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """Read a paragraph with a formula of several lines, one of which may look like a list's."""

    def end_of_paragraph(line: int) -> int:
        rules_block.paragraph(state, line, end, False)
        del state.tokens[-3:]
        last, state.line = state.line, first
        return last

    limit = first + 1
    while limit < min(end, first + _LONGEST_FORMULA) and _may_go_on(state, limit):
        limit += 1
    text = state.getLines(first, limit, state.blkIndent, False)
    stop, is_tied = end_of_paragraph(first), False
    for found in _AMONG_CODE.finditer(text):
        opens, closes = (first + text.count("\n", 0, place) for place in found.span())
        formula = found["formula"] or ""
        is_sure = not re.match(r"\$[^$]", formula) or _TIGHT.match(text, found.start())
        is_a_block = formula.startswith("$$") and not text[: found.start()].strip()
        is_whole = is_a_block or not re.search(r"\n\s*\n", formula)
        if formula and opens < min(stop, closes) and is_sure and is_whole:
            stop, is_tied = max(stop, end_of_paragraph(closes)), True
    if is_tied:
        rules_block.paragraph(state, first, end, False)
        state.tokens[-2].content = state.getLines(first, stop, state.blkIndent, False).strip()
        state.tokens[-3].map, state.line = [first, stop], stop
    return is_tied


def _may_go_on(state: StateBlock, line: int) -> bool:
    """Tell whether a line is still within this item of a list, and is no heading or code."""
    is_apart = state.src.startswith(("```", "~~~", "#"), state.bMarks[line] + state.tShift[line])
    return state.isEmpty(line) or (state.sCount[line] >= state.blkIndent and not is_apart)


def _code(_: Any, tokens: list[Token], place: int, *__: Any) -> str:
    """Write code, with a span around each hyphenated word, so that a table can keep it whole."""
    words = re.sub(r"\S*-\S+", r"<span>\g<0></span>", escapeHtml(tokens[place].content))
    return f'<code class="docutils literal notranslate">{words}</code>'


_PARSER = MarkdownIt("commonmark", {"inline_definitions": True}).enable(["table", "strikethrough"])
_PARSER.inline.ruler.before("escape", "formula", _formula)
_PARSER.block.ruler.before("lheading", "tied_paragraph", _tied_paragraph)
_PARSER.add_render_rule("code_inline", _code)
_PARSER.add_render_rule("definition", lambda *_: "")
_PARSER.add_render_rule("table_open", lambda *_: '<div class="scrolls"><table class="table">')
_PARSER.add_render_rule("table_close", lambda *_: "</table></div>\n")
