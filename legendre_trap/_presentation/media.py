"""Outputs that both a notebook and the book must know."""

from pathlib import Path

HEADLINE = "headline"  # in an output's metadata: its results, with every digit
UNDATED = dict.fromkeys(("CreationDate", "Creator", "Producer"))  # so that a PDF is reproducible
SLIDERS_NOTE = "For the sliders, choose Run > Run All Cells in JupyterLab."


def sliders_html(panel: str) -> str:
    """Return sliders that need no kernel, from the JSON of all their positions."""
    script = Path(__file__).with_name("sliders.js").read_text(encoding="utf-8")
    inert = panel.replace("<", r"\u003c")  # so that no label can end the element
    return (
        f'<div class="sliders"><script type="application/json">{inert}</script>'
        f"<em>{SLIDERS_NOTE}</em></div><script>(() => {{\n{script}}})()</script>"
    )
