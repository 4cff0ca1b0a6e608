"""An output folder, in which we replace only what we wrote and nobody has changed since."""

import os
import shutil
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from textwrap import shorten
from typing import NamedTuple

from ..._locations import NOTEBOOKS
from . import manifest
from .manifest import Entry, Kind, Manifest, Owner, digest, read_manifest, short_hash
from .swap import locked, swap, uninterrupted

_LOCK, _WORK, _BACKUP = ".legendre-trap.lock", ".legendre-trap-work", ".legendre-trap-earlier"


class NewFile(NamedTuple):
    owner: Owner
    path: Path  # where it is now


@dataclass
class Edition:
    """What one command publishes."""

    files: dict[str, NewFile] = field(default_factory=dict)  # by their names in the folder
    retired: set[Owner] = field(default_factory=set)  # whose earlier files are to go
    fingerprints: dict[str, str] = field(default_factory=dict)  # of the jobs that succeeded

    def add(self, owner: Owner, files: dict[str, Path]) -> None:
        """Replace this owner's earlier files with `files`."""
        if shared := sorted(files.keys() & self.files.keys()):
            writers = f"{self.files[shared[0]].owner.name} and {owner.name or 'the ' + owner.kind}"
            raise ValueError(f"{writers} both write {shared[0]}; rename it, or use different --out")
        self.files |= {name: NewFile(owner, path) for name, path in files.items()}
        self.retired.add(owner)


class Folder:
    def __init__(self, path: Path) -> None:
        self.path, self.manifest = path, read_manifest(path)
        self.work = path / _WORK
        self.scratch = self.work / "scratch"  # emptied after every command
        self.owned: dict[Owner, list[str]] = {}
        for name, entry in self.manifest.files.items():
            self.owned.setdefault(entry.owner, []).append(name)

    def finished(self, job: str) -> Path:
        """Return where a job's results wait, across commands, for as long as they may be needed."""
        return self.work / "finished" / short_hash(job)

    def files_of(self, owners: Collection[Owner]) -> list[str]:
        return [name for owner in owners for name in self.owned.get(owner, ())]

    def owners_of(self, names: Collection[str]) -> set[Owner]:
        return {self.manifest.files[name].owner for name in names if name in self.manifest.files}

    def files_after(self, edition: Edition) -> dict[str, NewFile]:
        """Return the files that the folder will hold, once `edition` is published."""
        staying = {
            name: NewFile(entry.owner, self.path / name)
            for name, entry in self.manifest.files.items()
            if entry.owner not in edition.retired
        }
        return staying | edition.files

    def is_up_to_date(self, job: str, fingerprint: str) -> bool:
        """Tell whether the folder has all the results of a run with this fingerprint, unedited."""
        if self.manifest.fingerprints.get(job) != fingerprint:
            return False
        return all(map(self._is_untouched, self.files_of([Owner(Kind.RUN, job)])))

    def check(self, names: Collection[str]) -> None:
        """Stop if replacing or deleting these files would lose something."""
        parents = {parent for name in names for parent in (self.path / name).parents}
        blocked = [str(path) for path in parents if path.is_file()]
        for name in sorted(set(names)):
            if os.path.lexists(self.path / name) and not self._is_untouched(name):
                blocked.append(str(self.path / name))
        if not blocked:
            return
        first, *others = blocked
        also = f" (so would {shorten(', '.join(others), width=200)})" if others else ""
        raise ValueError(
            f"{first} would be replaced{also}, but it was changed or is not ours; "
            "move it, or choose another --out"
        )

    def publish(self, edition: Edition) -> None:
        """Move the new files in and delete those that they supersede, or else change nothing."""
        stale = [name for name in self.files_of(edition.retired) if name not in edition.files]
        self.check([*edition.files, *stale])
        self._back_up_unverified([*edition.files, *stale])
        during, after = self._manifests(edition, stale)
        swap(
            new={self.path / name: file.path for name, file in edition.files.items()},
            stale=[self.path / name for name in stale],
            manifest=self.path / manifest.NAME,
            during=during.as_json(),
            after=after.as_json(),
        )

    def _is_untouched(self, name: str) -> bool:
        path, entry = self.path / name, self.manifest.files.get(name)
        if entry is None or path.is_symlink() or not path.is_file():
            return False
        return digest(path) in entry.checksums

    def _back_up_unverified(self, names: list[str]) -> None:
        for name in names:
            entry = self.manifest.files.get(name)
            if entry and entry.is_unverified and (self.path / name).exists():
                (self.path / _BACKUP / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(self.path / name, self.path / _BACKUP / name)

    def _manifests(self, edition: Edition, stale: list[str]) -> tuple[Manifest, Manifest]:
        """Return the manifest for the moment of the swap, and the one for after it.

        The first accepts old and new files alike, in case the process is killed just then.
        """
        during, after = dict(self.manifest.files), dict(self.manifest.files)
        for name in stale:
            del after[name]
        for name, file in edition.files.items():
            after[name] = Entry(file.owner, [digest(file.path)])
            old = during[name].checksums if name in during else []
            during[name] = Entry(file.owner, old + after[name].checksums)
        redone = {owner.name for owner in edition.retired if owner.kind == Kind.RUN}
        earlier = self.manifest.fingerprints
        unchanged = {job: earlier[job] for job in earlier if job not in redone}
        return Manifest(during, unchanged), Manifest(after, unchanged | edition.fingerprints)


def files_in(folder: Path) -> dict[str, Path]:
    """Return every file under `folder`, by its path from there."""
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path for path in paths}


@contextmanager
def opened(path: Path, report: Callable[[str], None]) -> Iterator[Folder]:
    """Lock the folder for one command, and afterwards remove our scratch files."""
    if path.resolve() == NOTEBOOKS:
        raise ValueError("the output folder must not be the one that holds the original notebooks")
    is_new = not path.exists()
    waiting = f"Waiting for another run into {path} to end. If there is none, delete {_LOCK} there."
    try:
        with locked(path / _LOCK, lambda: report(waiting)):
            folder = Folder(path)
            try:
                folder.scratch.mkdir(parents=True, exist_ok=True)
                yield folder
            finally:
                with uninterrupted():
                    shutil.rmtree(folder.scratch, ignore_errors=True)
                    _remove_if_empty(path / _WORK / "finished", path / _WORK)
    finally:
        if is_new:
            _remove_if_empty(path)


def _remove_if_empty(*folders: Path) -> None:
    for folder in folders:
        with suppress(OSError):
            folder.rmdir()
