"""Sphinx's settings."""

import shutil
from importlib import metadata
from pathlib import Path
from typing import Any

project = html_title = "legendre-trap"
extensions = ["myst_nb", "sphinx_copybutton", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]

nb_execution_mode = "off"  # papermill has run them
nb_code_prompt_show, nb_code_prompt_hide = "Show the code for this", "Hide the code"
myst_enable_extensions = ["dollarmath"]
smartquotes = False
highlight_language = "none"
default_role = "code"
autodoc_typehints = "none"
autodoc_member_order = "groupwise"
napoleon_use_ivar = True
napoleon_use_rtype = napoleon_use_param = False
copybutton_prompt_text, copybutton_prompt_is_regexp = r">>> |\.\.\. ", True
copybutton_selector = "div:not(.highlight-text) > div.highlight pre"  # what is not code cannot run

html_theme = "sphinx_book_theme"
html_theme_options = {
    "home_page_in_toc": True,
    "use_download_button": False,
    "use_fullscreen_button": False,
    "navbar_persistent": [],  # a second search box
    "footer_content_items": [],
}
html_context = {"default_mode": "auto"}
# Pages of sweeps from version 0.2 load the sliders' script from there. Later ones hold their own.
html_static_path = ["static", "../../_presentation/sliders.js"]
html_css_files = ["book.css"]
html_js_files = ["book.js"]
html_copy_source = html_use_index = html_domain_indices = html_show_copyright = False
html_show_search_summary = False  # it fetches each page, which a browser forbids for file://

# Of the 24 MB that the extension would copy we take one file, with every TeX package built in.
_MATHJAX = metadata.distribution("sphinx-mathjax-offline").locate_file("sphinx-mathjax-offline")
_SCRIPTS = Path(str(_MATHJAX), "static/mathjax")
_PACKAGES = {path.stem for path in _SCRIPTS.glob("input/tex/extensions/*.js")}
mathjax_path = "tex-svg.js"  # the name that the pages of earlier sweeps load
# A request for any other file would fail, and stop the whole page's typesetting.
mathjax3_config = {
    "options": {"enableMenu": False},
    "tex": {"require": {"defaultAllow": False, "allow": dict.fromkeys(sorted(_PACKAGES), True)}},
}


def setup(app: Any) -> None:
    app.connect("builder-inited", _copy_mathjax)
    app.connect("html-page-context", _ask_for_mathjax, priority=0)


def _copy_mathjax(app: Any) -> None:
    Path(app.outdir, "_static").mkdir(parents=True, exist_ok=True)
    shutil.copyfile(_SCRIPTS / "tex-svg-full.js", Path(app.outdir, "_static", mathjax_path))


def _ask_for_mathjax(app: Any, page: str, template: str, context: Any, tree: Any) -> None:
    """Load MathJax on a page with formulas that `formulas` has marked, unknown to Sphinx."""
    if 'class="mathjax_process"' in context.get("body", ""):
        context["has_maths_elements"] = True
