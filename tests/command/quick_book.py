"""The command with a stand-in for Sphinx, which takes most of the time of a small run."""

import shutil

from legendre_trap._command import cli
from legendre_trap._command.book import site


def copy_pages(place):
    """Make each page a plain copy of its source."""
    shutil.copytree(place / "source", place / "site", dirs_exist_ok=True)
    for path in [*place.glob("site/**/*.md"), *place.glob("site/**/*.ipynb")]:
        path.rename(path.with_suffix(".html"))
    return ""


if __name__ == "__main__":
    site._run_sphinx = copy_pages
    cli.main()
