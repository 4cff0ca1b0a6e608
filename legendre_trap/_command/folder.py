"""An output folder, in which we replace only what we wrote and nobody has changed since.

A manifest holds each file's checksum and its owner: a notebook's run, "book" or "sweep". New
results are made in a hidden folder, and move into place together.
"""

import hashlib
import json
import os
import shutil
import signal
import tempfile
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock

from ..lab._bundle import NOTEBOOKS
from . import earlier

MANIFEST, _WORK, _KEPT = ".legendre-trap.json", ".legendre-trap-work", ".legendre-trap-earlier"
FORMAT = 1


def digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def files_in(folder: Path) -> dict[str, Path]:
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path for path in paths}


class Folder:
    def __init__(self, path: Path) -> None:
        self.path, self.work = path, path / _WORK
        self.files: dict[str, dict[str, Any]] = {}  # each with "owner" and "sha256", a list
        self.runs: dict[str, str] = {}  # the fingerprints of a sweep's finished runs
        try:
            stored = json.loads((path / MANIFEST).read_text(encoding="utf-8"))
            if stored["format"] > FORMAT:
                raise OSError(f"{path} was written by a newer legendre-trap; choose another --out")
            self.files, self.runs = stored["files"], stored["runs"]
        except (FileNotFoundError, ValueError, KeyError, TypeError):
            for name, (owner, is_sure) in earlier.recognise(path).items():
                self.files[name] = {"owner": owner, "sha256": [digest(path / name)]}
                self.files[name] |= {} if is_sure else {"keep": True}
        inside = (
            name for name in self.files if not Path(name).anchor and ".." not in Path(name).parts
        )
        self.files = {name: self.files[name] for name in inside}

    def owned_by(self, owners: Collection[str]) -> list[str]:
        return [name for name, entry in self.files.items() if entry["owner"] in owners]

    def is_untouched(self, name: str) -> bool:
        path = self.path / name
        is_plain = name in self.files and path.is_file() and not path.is_symlink()
        return is_plain and digest(path) in self.files[name]["sha256"]

    def check(self, names: Collection[str]) -> None:
        """Stop if replacing or deleting these files would lose something."""
        parents = {parent for name in names for parent in (self.path / name).parents}
        blocked = [str(path) for path in parents if path.is_file()]
        present = (name for name in sorted(set(names)) if os.path.lexists(self.path / name))
        blocked += [str(self.path / name) for name in present if not self.is_untouched(name)]
        if blocked:
            others = f" (so would {', '.join(blocked[1:4])}{', ...' * (len(blocked) > 4)})"
            raise ValueError(
                f"{blocked[0]} would be replaced{others * (len(blocked) > 1)}, but it was changed "
                "or is not ours; move it, or choose another --out"
            )

    def present(self, prefix: str, wanted: Callable[[str], bool]) -> list[str]:
        """List the files under `prefix`, in the places where we write, that are `wanted`."""
        base = self.path / prefix
        paths = [
            *base.glob("*"),
            *(p for d in ("data", "figures", "manual") for p in base.glob(f"{d}/*")),
        ]
        paths += files_in(base / "_static").values()
        names = (path.relative_to(base).as_posix() for path in paths)
        return [prefix + name for name in names if wanted(name)]

    def publish(self, new: dict[str, tuple[str, Path]], runs: dict[str, str]) -> None:
        """Move in `new`, which maps names to (owner, file), and remove its owners' older files."""
        owners = self.replaced_owners(new)
        stale = [name for name in self.owned_by(owners) if name not in new]
        self.check([*new, *stale])
        entries = {
            name: {"owner": owner, "sha256": [digest(path)]} for name, (owner, path) in new.items()
        }
        after = {name: entry for name, entry in self.files.items() if name not in stale} | entries
        # Should the machine stop half way, both versions of a file are known to be ours.
        during = self.files | {
            name: entry | {"sha256": entry["sha256"] + self.files.get(name, entry)["sha256"]}
            for name, entry in entries.items()
        }
        others = {owner: mark for owner, mark in self.runs.items() if owner not in owners}
        manifests = (
            self._manifest("during", during, others),
            self._manifest("after", after, others | runs),
        )
        for name in [*new, *stale]:  # whatever needs room on the disk comes first
            (self.path / name).parent.mkdir(parents=True, exist_ok=True)
            if self.files.get(name, {}).get("keep") and (self.path / name).exists():
                (self.path / _KEPT / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(self.path / name, self.path / _KEPT / name)
        with _uninterrupted():
            manifests[0].replace(self.path / MANIFEST)
            for name in stale:
                (self.path / name).unlink(missing_ok=True)
            for name, (_, path) in new.items():
                shutil.move(path, self.path / name)
            manifests[1].replace(self.path / MANIFEST)

    def replaced_owners(self, new: dict[str, tuple[str, Path]]) -> set[str]:
        """A copy of a notebook takes the place of the original, whose tables it overwrites."""
        results = [name for name in new if not name.endswith(".html")]  # a page alone is no new run
        previous = {self.files[name]["owner"] for name in results if name in self.files}
        return previous | {new[name][0] for name in results}

    def _manifest(self, name: str, files: dict[str, Any], runs: dict[str, str]) -> Path:
        content = {"format": FORMAT, "files": dict(sorted(files.items())), "runs": runs}
        (self.work / name).write_text(json.dumps(content, indent=1), encoding="utf-8")
        return self.work / name


@contextmanager
def opened(path: Path, resumable: bool = False) -> Iterator[Folder]:
    """Hold the folder for one command. Unfinished work is removed, unless it is `resumable`."""
    if path.resolve() == NOTEBOOKS:
        raise ValueError("the output folder must not be the one that holds the original notebooks")
    key = hashlib.sha256(os.fsencode(path.resolve())).hexdigest()[:16]
    with FileLock(Path(tempfile.gettempdir(), f"legendre-trap-{key}.lock")):
        folder, finished, existed = Folder(path), False, path.exists()
        if not resumable:
            shutil.rmtree(folder.work, ignore_errors=True)
        try:
            yield folder
            finished = True
        finally:
            with _uninterrupted():
                if finished or not resumable:
                    shutil.rmtree(folder.work, ignore_errors=True)
                if not existed:
                    with suppress(OSError):
                        path.rmdir()


@contextmanager
def _uninterrupted() -> Iterator[None]:
    handlers = {
        kind: signal.signal(kind, signal.SIG_IGN) for kind in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield
    finally:
        for kind, handler in handlers.items():
            signal.signal(kind, handler)
