"""The list of the files that we wrote into an output folder, with the owner of each."""

import hashlib
import json
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import Any, NamedTuple

from . import version_0_1

NAME = ".legendre-trap.json"
FORMAT = 2


class Kind(StrEnum):
    RUN = "run"  # an executed notebook, with its tables and figures
    FAILURE = "failure"  # the partial notebook of a run that had earlier results
    PAGE = "page"  # of the book, for one run or for one subfolder of a sweep
    BOOK = "book"  # the rest of the book
    SWEEP = "sweep"  # the latest sweep's table and plot


class Owner(NamedTuple):
    """Files with one owner are replaced together."""

    kind: Kind
    name: str = ""  # of the job, where it is one job's


BOOK, SWEEP = Owner(Kind.BOOK), Owner(Kind.SWEEP)


class Entry(NamedTuple):
    owner: Owner
    checksums: list[str]  # two while it is being replaced
    is_unverified: bool = False  # it is from version 0.1, and someone may have edited it


@dataclass(frozen=True)
class Manifest:
    files: dict[str, Entry] = field(default_factory=dict)
    fingerprints: dict[str, str] = field(default_factory=dict)  # of each job that succeeded

    def as_json(self) -> str:
        files: dict[str, Any] = {}
        for name, (owner, checksums, is_unverified) in sorted(self.files.items()):
            files[name] = {"kind": owner.kind, "owner": owner.name or owner.kind}
            files[name]["sha256"] = checksums
            if is_unverified:
                files[name]["keep"] = True
        content = {"format": FORMAT, "files": files, "runs": self.fingerprints}
        return json.dumps(content, indent=1)


def read_manifest(folder: Path) -> Manifest:
    """Read a manifest of any format. Without a sound one, recognise what version 0.1 wrote."""
    try:
        stored = json.loads((folder / NAME).read_text(encoding="utf-8"))
        if stored["format"] > FORMAT:
            raise OSError(f"{folder} was written by a newer legendre-trap; choose another --out")
        files = {
            name: Entry(_owner(name, entry), entry["sha256"], entry.get("keep", False))
            for name, entry in stored["files"].items()
            if not Path(name).anchor and ".." not in Path(name).parts
        }
        return Manifest(files, stored["runs"])
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        files = {
            name: Entry(_owner(name, {"owner": owner}), [digest(folder / name)], not is_sure)
            for name, (owner, is_sure) in version_0_1.recognise(folder).items()
        }
        return Manifest(files)


def digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def short_hash(text: str) -> str:
    return hashlib.sha256(text.encode(errors="surrogateescape")).hexdigest()[:20]


def _owner(file: str, entry: dict[str, Any]) -> Owner:
    kind = Kind(entry["kind"]) if "kind" in entry else _kind_in_format_1(file, entry["owner"])
    if kind in (Kind.BOOK, Kind.SWEEP):
        return Owner(kind)
    return Owner(kind, entry["owner"])


def _kind_in_format_1(file: str, owner: str) -> Kind:
    """Tell the kind from the file's name, since a notebook may be named "book" or "sweep"."""
    if file == f"{owner}.html":
        return Kind.PAGE
    if owner == "sweep" and file in ("sweep.csv", "sweep.png"):
        return Kind.SWEEP
    is_of_the_book = file.startswith(("_static/", "failed/")) or file.endswith((".html", ".js"))
    return Kind.BOOK if owner == "book" and is_of_the_book else Kind.RUN
