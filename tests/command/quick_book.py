"""Quicker books for the tests, since Sphinx takes most of the time of a small run."""

import shutil
import sys

from legendre_trap._command import cli
from legendre_trap._command.book import site

run_sphinx = site._run_sphinx
KERNEL_EXIT = 0.8  # seconds; now and then a finished kernel hangs, and Jupyter would give it five


def copy_pages(place):
    """Stand in for Sphinx: make each page a plain copy of its source."""
    shutil.copytree(place / "source", place / "site", dirs_exist_ok=True)
    for path in [*place.glob("site/**/*.md"), *place.glob("site/**/*.ipynb")]:
        path.rename(path.with_suffix(".html"))
    return ""


def without_the_manual(place):
    """Run Sphinx, but leave blank the pages that are the same in every book."""
    for path in [*place.glob("source/*.md"), *place.glob("source/manual/*.md")]:
        if path.name != "index.md":
            path.write_text("# Blank")
    return run_sphinx(place)


if __name__ == "__main__":
    from jupyter_client.manager import AsyncKernelManager

    AsyncKernelManager.shutdown_wait_time = KERNEL_EXIT
    site._run_sphinx = without_the_manual if sys.argv.pop(1) == "sphinx" else copy_pages
    cli.main()
