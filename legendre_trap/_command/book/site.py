"""Run Sphinx on the pages, and say who owns each file that it makes."""

import base64
import io
import posixpath
import re
import shutil
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from ..._locations import ROOT, notebook_names
from ..failures import cause_of
from ..output.folder import files_in
from ..output.manifest import BOOK, Kind, Owner
from . import pages
from .notebook_page import stand_in

# Sphinx and its theme write these too, but no page needs them.
_UNUSED = (".map", ".po", ".ttf", ".inv", ".buildinfo", ".bak", ".LICENSE.txt", "-macros.html")
_UNUSED_FOLDERS = ("_sources/", "_static/locales/")
_DOWNLOAD = re.compile(r'<a download href="([^"]+)"')


class Site(NamedTuple):
    files: dict[Owner, dict[str, Path]]
    failures: dict[str, str]  # the cause, for each run whose page is only a stand-in
    warnings: str  # those that fail the build


def build(
    notebooks: dict[str, Path],
    files: dict[str, Path],
    sweep: str | None,
    sweep_first: bool,
    place: Path,
) -> Site:
    """Make the site in `place`, to lie beside `files`. A bad notebook costs only its own page."""
    sources, failures = pages.sources(notebooks, files, sweep, sweep_first)
    try:
        warnings = _make(sources, place)
    except OSError:
        raise
    except Exception:  # Sphinx does not say which page it was
        for name in notebooks:
            page = f"{pages.page_of(name)}.ipynb"
            if cause := _failure_alone(page, sources[page], place):
                failures[name], sources[page] = cause, stand_in(name, cause)
        warnings = _make(sources, place)
    # Warnings fail the build only in a checkout, and only with our own notebooks.
    is_ours = (ROOT / "pyproject.toml").exists() and {*notebooks} <= {*notebook_names()}
    site = _by_owner(notebooks, place)
    for made in site.values():
        for page in [name for name in made if name.endswith(".html")]:
            made |= _downloads(page, files, place)
    return Site(site, failures, warnings if is_ours else "")


def static_files(place: Path) -> list[str]:
    """Return the names that Sphinx and its theme take, which only a trial can tell."""
    _make({"index.md": "# A trial"}, place)
    return [name for name in files_in(place / "site") if name.startswith("_static/")]


def _make(sources: dict[str, str], place: Path) -> str:
    """Make a site of these sources, afresh. Return Sphinx's warnings."""
    shutil.rmtree(place, ignore_errors=True)
    for name, text in sources.items():
        (place / "source" / name).parent.mkdir(parents=True, exist_ok=True)
        (place / "source" / name).write_text(text, encoding="utf-8")
    if (ROOT / pages.ARTICLE).exists():
        (place / "site/_static").mkdir(parents=True)
        shutil.copy(ROOT / pages.ARTICLE, place / "site/_static")
    return _run_sphinx(place.absolute())


def _failure_alone(page: str, source: str, place: Path) -> str | None:
    """Return why a book of this one page cannot be made, if it cannot."""
    try:
        _make({"index.md": "# A trial", page: source}, place)
    except Exception as error:
        return cause_of(error)
    return None


def _by_owner(notebooks: dict[str, Path], place: Path) -> dict[Owner, dict[str, Path]]:
    runs = {f"{pages.page_of(name)}.html": name for name in notebooks}
    site: dict[Owner, dict[str, Path]] = {}
    for name, path in files_in(place / "site").items():
        if name in runs or name.endswith("/index.html"):
            site[Owner(Kind.PAGE, runs.get(name, name.removesuffix(".html")))] = {name: path}
        elif not name.endswith(_UNUSED) and not name.startswith(_UNUSED_FOLDERS):
            site.setdefault(BOOK, {})[name] = path
    return site


def _downloads(page: str, files: dict[str, Path], place: Path) -> dict[str, Path]:
    """Copy each of a page's downloads into a script, the one thing that a local page may load."""
    scripts = {}
    for address in _DOWNLOAD.findall((place / "site" / page).read_text("utf-8")):
        name = posixpath.join(posixpath.dirname(page), unquote(address))
        if name in files and files[name].is_file():
            content = base64.b64encode(files[name].read_bytes()).decode()
            script = scripts[f"_static/downloads/{name}.js"] = place / "downloads" / name
            script.parent.mkdir(parents=True, exist_ok=True)
            script.write_text(f'document.currentScript.dataset.content = "{content}";')
    return scripts


def _run_sphinx(place: Path) -> str:
    """Turn `place`/source into `place`/site, and return Sphinx's warnings."""
    from sphinx.application import Sphinx  # imported late, so that a bad argument fails quickly
    from sphinx.util.docutils import docutils_namespace, patch_docutils

    settings, warnings = Path(__file__).parent, io.StringIO()
    folders = place / "source", settings, place / "site", place / "doctrees"
    with patch_docutils(settings), docutils_namespace():
        Sphinx(*folders, "html", status=None, warning=warnings).build()
    return warnings.getvalue()
