"""Find the formulas in a text, and mark them, so that MathJax typesets those and nothing else."""

import re
from html import escape, unescape

_PIECE = r"(?:\\.|[^\\])"  # a letter, or an escaped one
_GROUP = r"\{(?:[^{}\n]|\{[^{}\n]*\})*+\}"  # such as that of \text, which may hold dollars
_BEGIN, _END = r"\\begin\{(?P=name)\}", r"\\end\{(?P=name)\}"
# As in "$5-$10", "$5 per_kg or $6", "cost ($)" and "US$ per".
_MONEY = r"\$\d[^$\\{}^_=]*\$\d | \$\d[^$]*\s\$\d | \$\) | (?<=\w)\$\s"
VERBATIM = r"<(?P<tag>code|pre|script|style|textarea|svg)\b.*?</(?P=tag)> | <!--.*?-->"
FLAGS = re.VERBOSE | re.DOTALL


def _formula(backslash: str) -> str:
    return rf"""(?P<formula>
        \$\$ {_PIECE}+? \$\$
      | (?!{_MONEY}) \$ (?:{_GROUP}|(?![$`]){_PIECE})++ \$
      | {backslash}\( {_PIECE}+? {backslash}\)
      | {backslash}\[ {_PIECE}+? {backslash}\]
      | \\begin\{{(?P<name>\w+\*?)\}} (?:{_BEGIN}{_PIECE}*?{_END}|(?!{_END}){_PIECE})*+ {_END}
    )"""


IN_MARKDOWN = _formula(r"\\\\")  # there, \\( stands for \(
_IN_TEXT = re.compile(r"\\[\\$] | " + _formula(r"\\"), FLAGS)
_IN_HTML = re.compile(rf"{VERBATIM} | <[^>]*> | (?P<text>[^<]+)", FLAGS)


def in_html(markup: str) -> str:
    """Mark the formulas that lie between two tags."""

    def text(found: re.Match[str]) -> str:
        return marked(unescape(found[0])) if found["formula"] else found[0]

    return _IN_HTML.sub(lambda part: _IN_TEXT.sub(text, part["text"] or "") or part[0], markup)


def in_latex(text: str) -> str:
    """Mark the formulas of a LaTeX output. With no delimiters, it may be one itself."""
    markup = in_html(escape(text))
    is_bare = markup == escape(text) and re.search(r"[\\^_=]", text)
    return marked(f"$${text}$$") if is_bare else markup


def marked(formula: str) -> str:
    """Return HTML with the formula between the delimiters that the book's MathJax looks for."""
    if formula.startswith(r"\\"):
        formula = formula[1:-3] + formula[-2:]
    elif formula.startswith(("$$", r"\begin")):
        formula = rf"\[{formula.strip('$')}\]"
    elif formula.startswith("$"):
        formula = rf"\({formula[1:-1]}\)"
    return f'<span class="mathjax_process">{escape(formula)}</span>'
