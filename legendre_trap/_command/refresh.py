"""`make refresh`: rerun the notebooks, and replace the outputs in the checkout."""

import re
import shutil
import sys
import tempfile
from pathlib import Path

import nbformat

from .._locations import DATA, NOTEBOOKS, ROOT
from .._presentation.media import HEADLINE, SLIDERS_NOTE
from .notebooks import has_tag
from .rerun import run_jobs
from .run.jobs import plan
from .run.source import find_sources

_CLAIMS = re.compile(r"^\| claim .*\n(?:\|.*\n)+", re.MULTILINE)


def without_run_details(notebook: nbformat.NotebookNode) -> nbformat.NotebookNode:
    """Drop times, paths and versions, which would differ from one refresh to the next."""
    cells = [cell for cell in notebook.cells if not has_tag(cell, "injected-parameters")]
    for cell in cells:
        tags = cell.metadata.get("tags")
        cell.metadata = {"tags": tags} if tags else {}
        if has_tag(cell, "hide-input"):  # JupyterLab has its own way to say so
            cell.metadata["jupyter"] = {"source_hidden": True}
        if has_tag(cell, "hide-cell"):
            cell.metadata |= {"jupyter": {"source_hidden": True, "outputs_hidden": True}}
            cell.metadata["collapsed"] = True
    for count, cell in enumerate((cell for cell in cells if cell.cell_type == "code"), 1):
        cell.execution_count = count
        for output in cell.outputs:
            for detail in ("files", HEADLINE):
                output.get("metadata", {}).pop(detail, None)
            if SLIDERS_NOTE in output.get("data", {}).get("text/html", ""):
                del output.data["text/html"]  # it is large, and its last digits vary
            if "execution_count" in output:
                output.execution_count = count
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    language = {"name": "python", "pygments_lexer": "ipython3"}
    notebook.update(cells=cells, metadata={"kernelspec": kernel, "language_info": language})
    return notebook


def refresh() -> None:
    """Rerun everything and, only if all went well, replace the checkout's outputs."""
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder)
        if not run_jobs(plan(find_sources([], []), {}, {}), out, print):
            sys.exit("nothing was refreshed; `make paper` keeps the partial output")
        for path in out.glob("*.ipynb"):
            nbformat.write(without_run_details(nbformat.read(path, 4)), NOTEBOOKS / path.name)
        for new, old in ((out / "data", DATA / "computed"), (out / "figures", ROOT / "figures")):
            shutil.rmtree(old, ignore_errors=True)
            shutil.copytree(new, old)
    readme = ROOT / "README.md"
    text = readme.read_text(encoding="utf-8")
    readme.write_text(_CLAIMS.sub(lambda _: claims_for_readme(), text), encoding="utf-8")


def claims_for_readme() -> str:
    """Return the front page's table of claims, with links that work from the top folder."""
    (table,) = _CLAIMS.findall((NOTEBOOKS / "README.md").read_text(encoding="utf-8"))
    return str(table).replace("](", "](notebooks/")


if __name__ == "__main__":
    refresh()
