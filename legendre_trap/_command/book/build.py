"""Run Sphinx on the pages, and say who owns each file that it makes."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Self

from ...lab._bundle import NOTEBOOKS, PACKAGE, ROOT, notebook_names
from ..folder import files_in
from . import pages

RESERVED = ("index", "search", "errata", "references", "module", "estimators")
_UNUSED = (
    ".map",
    ".po",
    ".ttf",
    ".inv",
    ".buildinfo",
    ".bak",
    ".LICENSE.txt",
    "webpack-macros.html",
)


def will_write(name: str) -> bool:
    own = [f"{page}.html" for page in (*RESERVED, *pages.TEXTS.values())]
    return name in (*own, "searchindex.js") or (name.startswith("_static/") and "/." not in name)


class Builder:
    """A second build redoes only the pages that changed, so `start` gets most done early."""

    def __init__(self, work: Path) -> None:
        self.place = work.absolute() / "book"
        self.process: subprocess.Popen[str] | None = None

    def __enter__(self) -> Self:
        shutil.rmtree(self.place, ignore_errors=True)
        return self

    def __exit__(self, *_: object) -> None:
        if self.process:
            self.process.kill()
            self.process.communicate()

    def start(self, notebooks: dict[str, Path], sweep: str | None = None) -> None:
        sources = pages.sources(notebooks, sweep)
        for name in files_in(self.place / "source").keys() - sources.keys():
            (self.place / "source" / name).unlink()
        for name, text in sources.items():
            path = self.place / "source" / name
            if not path.exists() or path.read_text(encoding="utf-8") != text:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_text(text, encoding="utf-8")
        # A process of its own keeps Sphinx's changes to global state away from papermill.
        folders = ["-c", Path(__file__).parent, "-d", "doctrees", "source", "site"]
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "sphinx", "--quiet", "--no-color", *map(str, folders)],
            cwd=self.place,
            env=os.environ | {"PYTHONPATH": _search_path(), "PYTHONUTF8": "1"},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )

    def finish(
        self, notebooks: dict[str, Path], sweep: str | None = None
    ) -> tuple[dict[str, tuple[str, Path]], str]:
        """Return the site's files with their owners, and the warnings that fail the build."""
        warnings = self._wait() if self.process else ""
        self.start(notebooks, sweep)
        warnings += self._wait()
        site = {}
        for name, path in files_in(self.place / "site").items():
            page = name.removesuffix(".html")
            if page in notebooks or page.endswith("/index"):
                site[name] = page, path
            elif will_write(name) and not name.endswith(_UNUSED) and "/locales/" not in name:
                site[name] = "book", path
        # Only in a checkout is a warning ours to mend, and not in a notebook of the user's.
        is_ours = NOTEBOOKS.parent == PACKAGE.parent and {*notebooks} <= {*notebook_names()}
        return site, warnings if is_ours and (ROOT / "pyproject.toml").exists() else ""

    def _wait(self) -> str:
        assert self.process
        process, output = self.process, self.process.communicate()[0]
        self.process = None
        if process.returncode:
            causes = [line.strip() for line in output.splitlines() if "Error" in line]
            raise OSError(f"the book could not be made: {(causes or [output.strip()])[-1]}")
        return output


def _search_path() -> str:
    """Keep PYTHONPATH meaningful in another working folder."""
    folders = filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep))
    return os.pathsep.join(map(os.path.abspath, folders))
