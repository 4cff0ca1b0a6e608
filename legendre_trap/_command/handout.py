"""`legendre-trap student`: one folder that is all a class needs."""

import base64
import hashlib
import io
import re
import zipfile
from importlib import metadata
from pathlib import Path

import nbformat

from .. import __version__
from .._locations import DATA, NOTEBOOKS, PACKAGE, ROOT, notebook_names, notebooks_by_part
from .notebooks import has_tag, read_notebook
from .output.folder import files_in

WHEEL = f"legendre_trap-{__version__}-py3-none-any.whl"
_NOT_FOR_STUDENTS = re.compile("^_bundled/|^computed/|^article/|__pycache__|teaching")
_SPOILER = re.compile(r"(?m)^.*<!-- spoiler -->.*\n")  # a line of the errata
# A link to a page of the book that is not handed out. Here README.md has the install notes.
_TO_THE_BOOK = re.compile(r"\]\((\.\./docs/|README\.md)")
_TO_THE_SOURCE = re.compile(r"\[([^]]*)\]\(\.\./[^)]*\)")
_SENTENCE = re.compile(r"(?![-\s])(?:\[[^]\n]*\]|.)+?(?:(?<!\b[A-Z])[.?!]\** +|$)", re.MULTILINE)


def write_handout(out: Path, explain: bool) -> None:
    """Write the students' notebooks, a README and a wheel. Refuse to replace any file."""
    pages = {f"{name}.ipynb": _student_notebook(name, explain) for name in notebook_names()}
    for name in ("errata.md", "references.md"):
        pages[name] = _without_dead_pointers((NOTEBOOKS / name).read_text(encoding="utf-8"))
    if not explain:
        pages["errata.md"] = _SPOILER.sub("", pages["errata.md"])
    contents = "\n".join(
        f"{part}:\n\n" + "".join(f"    {name}.ipynb\n" for name in names)
        for part, names in notebooks_by_part().items()
    )
    guide = Path(__file__).with_name("handout.md").read_text(encoding="utf-8")
    pages["README.md"] = guide.format(wheel=WHEEL, contents=contents)
    files = {name: text.encode() for name, text in pages.items()}
    files[WHEEL] = _wheel(files)
    if (out / "README.md").exists():
        files["README-legendre-trap.md"] = files.pop("README.md")
    for path in map(out.joinpath, files):
        if path.exists():
            raise ValueError(f"{path} exists and may hold someone's work; choose another --out")
    out.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (out / name).write_bytes(content)


def _student_notebook(name: str, explain: bool) -> str:
    notebook = read_notebook(NOTEBOOKS / f"{name}.ipynb")
    withheld = ["solution"] if explain else ["solution", "spoiler"]
    notebook.cells = [cell for cell in notebook.cells if not has_tag(cell, *withheld)]
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = _without_dead_pointers(cell.source).strip()
    notebook.cells = [cell for cell in notebook.cells if cell.source]
    return str(nbformat.writes(notebook))


def _without_dead_pointers(text: str) -> str:
    """Drop each sentence that links to the rest of the book. A link to a source keeps its words."""
    text = _SENTENCE.sub(lambda found: "" if _TO_THE_BOOK.search(found[0]) else found[0], text)
    text = re.sub(r"(?m)^- $\n?", "", text)  # an item that has lost its only sentence
    return _TO_THE_SOURCE.sub(r"\1", text)


def _wheel(pages: dict[str, bytes]) -> bytes:
    """Pack this very package around the students' notebooks, so that no solution travels in it.

    A build tool would need the checkout, which an installed copy does not have.
    """
    places = {"": PACKAGE, "_bundled/data/": DATA, "_bundled/docs/": ROOT / "docs"}
    files = {
        f"legendre_trap/{prefix}{name}": path.read_bytes()
        for prefix, folder in places.items()
        for name, path in files_in(folder).items()
        if not _NOT_FOR_STUDENTS.search(name)
    }
    files |= {f"legendre_trap/_bundled/notebooks/{name}": page for name, page in pages.items()}
    info = f"legendre_trap-{__version__}.dist-info"
    files |= {f"{info}/{name}": text.encode() for name, text in _about().items()}
    record = [f"{name},sha256={_checksum(data)},{len(data)}\n" for name, data in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return stream.getvalue()


def _about() -> dict[str, str]:
    """Return the wheel's files about itself, from those of the installed package."""
    installed = metadata.distribution("legendre-trap")
    lines = ["Metadata-Version: 2.1", "Name: legendre-trap", f"Version: {__version__}"]
    lines.append(f"Requires-Python: {installed.metadata['Requires-Python']}")
    lines += [f"Requires-Dist: {need}" for need in installed.requires or () if "extra" not in need]
    return {
        "METADATA": "\n".join(lines) + "\n",
        "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "entry_points.txt": installed.read_text("entry_points.txt") or "",
        "licenses/LICENSE": installed.read_text("licenses/LICENSE") or "",
    }


def _checksum(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
