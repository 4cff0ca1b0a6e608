"""What JupyterLab typesets, a page typesets, in a browser with no network. Text stays text."""

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import expect

# Each of these holds one formula.
SOUND = [
    r"$\boldsymbol{\beta}$",
    r"$\cancel{x} \color{red}{y} \ce{H2O} \braket{a|b} \coloneqq \bbox[yellow]{z}$",
    r"$\require{physics} \dv{f}{x}$",
    "\\begin{align}\na &= b \\\\\nc &= d \\tag{1}\n\\end{align}",
    "So that\n\\begin{equation*} a_1 * b_2 * c \\end{equation*}\nholds.",
    r"Here \begin{cases} 1 & x \\ 0 & y \end{cases} too.",
    r"\begin{pmatrix} \begin{pmatrix} 1 \end{pmatrix} & 2 \end{pmatrix}",
    "$$\\begin{align} a &= b \\\\ c &= d \\end{align}$$",
    "Within $$a^2$$ a sentence.",
    "$$a^2$$ starts a sentence.",
    "$$\na\n+ b % a remark\n=\nc\n$$",
    r"Brackets \\(a_1\\) so.",
    r"\\[ a<b \\]",
    r"$f[x](t) = \text{if $t$}$",
    '<div class="alert">$a_1 > 0$</div>',
    "| a |\n|---|\n| $|x|$ |",
    "> $$\n> a\n> $$",
    "- item\n\n    $a$",
    "## A heading with $x^2$",
    "$$\n\nE=mc^2\n\n$$",
    "$$ a=b $$ (eq1)",
    "So $a\n+ b$ holds.",
    "| $P(a | b)$ | c |\n|---|---|\n| 1 | 2 |",
    "- $$\n  a\n  - b\n  $$",
]
BROKEN = [r"$\frac{1}$", r"$\require{absent} x$", r"$\nosuch$", r"$a^{b$", r"\begin{no}a\end{no}"]
TEXTS = {
    "`$a$`": "$a$",
    "```\n$a$\n```": "$a$",
    "Code:\n\n    $a$": "$a$",
    r"\$a\$": "$a$",
    r"\\$a and \\$b": "$a and $b",
    "$5 or $10": "$5 or $10",
    r"\[1\]": "[1]",
    "$a\n\nb$": "b$",
    "`basis[i][j](x)`": "basis[i][j](x)",
    "```python\nbasis[i][j](x)\n```": "basis[i][j](x)",
    "- a\n\n  ```\n  ![k][j](x) $a$\n  ```": "![k][j](x) $a$",
    "| a | b |\n|---|---|\n| cost ($) | 1 |\n| tax ($) | 2 |": "cost ($)\t1\ntax ($)\t2",
    "- $5 per_kg\n- $6 per_kg": "$5 per_kg\n$6 per_kg",
    "Set $HOME\n- and $PATH": "and $PATH",
    "#### Cost ($)\nin $": "in $",
    "It is $5, or `$x`": "$5, or $x",
    "% a remark": "% a remark",
    "a ~~wrong~~ word": "a wrong word",
    "<details><summary>Never closed</summary>": "Never closed",
    "[the data](data.csv)": "data.csv is left out",
    "A note[^1]\n\n[^1]: Two words.": "A note[1]",
}
SOUND_OUTPUTS = ["Math('x')", "Latex(r'Say $x$.')", "Markdown('$a_1 * b_2$')", "HTML('$a&lt;b$')"]
SOUND_OUTPUTS += [r"Latex(r'\frac{a}{b}')"]
TEXT_OUTPUTS = {
    r"print('$a$ \\(b\\)')": r"$a$ \(b\)",
    "'$a$'": "$a$",
    "HTML('<table><td>$5 to $9</td><td>$a</td><td>b$</td></table>')": "$5 to $9",
    "Markdown(literal('$a$ <b>'))": "$a$ <b>",
    "HTML('<table><td>US$ per CA$</td></table>')": "US$ per CA$",
    "IFrame('plot.html', 9, 9)": "plot.html is left out",
    "len?": "is left out",
    "Markdown('{math}`a`')": "{math}a",
}
IMPORTS = "from IPython.display import *\nfrom legendre_trap.lab.display import literal"


@pytest.fixture(scope="module")
def page(command, browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("formulas")
    cells = [new_markdown_cell("# Mine"), new_code_cell(IMPORTS)]
    for number, text in enumerate([*BROKEN, *SOUND, *TEXTS]):
        cells += map(new_markdown_cell, [f'<div id="text{number}">', text, "</div>"])
    cells += map(new_code_cell, [*SOUND_OUTPUTS, *TEXT_OUTPUTS])
    cells += map(new_markdown_cell, ["[Go](#Main-Result)", "## Main Result"])
    cells.append(nbformat.v4.new_raw_cell("raw"))
    nbformat.write(new_notebook(cells=cells), folder / "mine.ipynb")
    done = command("run", "mine.ipynb", cwd=folder, quick=True)
    assert done.returncode == 0, done.stderr
    page, faults = browser.new_context(offline=True).new_page(), []
    page.on("requestfailed", lambda sent: faults.append(sent.url))
    page.goto((folder / "build/mine.html").as_uri())
    page.evaluate("async () => { await MathJax.startup.promise }")
    assert not [address for address in faults if ".js" in address]
    return page


def box_of(page, text):
    return page.locator(f"#text{[*BROKEN, *SOUND, *TEXTS].index(text)}")


@pytest.mark.parametrize("text", SOUND)
def test_a_formula_is_typeset_though_those_before_it_fail(page, text):
    box = box_of(page, text)
    assert box.locator("mjx-container").count() == 1
    assert not box.locator("[data-mml-node=merror], [data-mml-node=mtext][fill=red]").count()
    assert not {"$", "\\"} & set(box.inner_text())


@pytest.mark.parametrize("text", TEXTS)
def test_code_and_prices_stay_text(page, text):
    box = box_of(page, text)
    assert TEXTS[text] in box.inner_text() and not box.locator("mjx-container").count()


def test_an_output_is_typeset_only_if_it_is_a_formula(page):
    outputs = page.locator(".cell_output").all()
    counts = [output.locator("mjx-container").count() for output in outputs]
    assert counts == [1] * len(SOUND_OUTPUTS) + [0] * len(TEXT_OUTPUTS)
    for output, text in zip(outputs[len(SOUND_OUTPUTS) :], TEXT_OUTPUTS.values(), strict=True):
        assert text in output.inner_text()


def test_a_link_reaches_its_heading_and_nothing_is_lost_in_silence(page):
    page.get_by_role("link", name="Go", exact=True).click()
    expect(page.get_by_role("heading", name="Main Result")).to_be_in_viewport()
    expect(page.get_by_text("A raw cell is left out")).to_be_visible()
    assert "(1)" in box_of(page, "$$ a=b $$ (eq1)").text_content()
