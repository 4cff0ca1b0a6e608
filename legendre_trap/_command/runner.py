"""`legendre-trap run`: execute notebooks, make the book, and publish both together."""

import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path

from ..lab._parameters import Settings
from . import book
from .folder import Folder, files_in, opened
from .kernel import execute, workers
from .source import Source


def run_notebooks(
    sources: list[Source], given: Settings, out: Path, report: Callable[[str], None]
) -> bool:
    """Run each notebook, even after a cell of one fails. Return success."""
    settings = {source: source.settings(given) for source in sources}
    with opened(out) as folder, book.Builder(folder.work) as builder, workers(1) as submit:
        owners = check_runs(folder, [("", source) for source in sources])
        pages = executed_in(folder, but=owners)
        # The other pages are made while the kernel works, unless it is busy with a stopwatch.
        if "largest" not in sources[0].defaults:
            builder.start(pages | {source.name: source.path for source in sources})
        new: dict[str, tuple[str, Path]] = {}
        succeeded = True
        for position, source in enumerate(sources, 1):
            report(f"[{position}/{len(sources)}] {source.name}")
            started, place = time.monotonic(), folder.work / f"run-{position}"
            error = submit(execute, source, settings[source], place, sys.stderr.isatty()).result()
            made = {name: (source.name, path) for name, path in files_in(place).items()}
            notebook = f"{source.name}.ipynb"
            if error and any(map(source.will_write, folder.files)):  # keep the earlier results
                partial, notebook = place / notebook, f"failed/{notebook}"
                made = {notebook: ("book", partial)}  # so the next run clears it away
            if error:
                report(f"      {error} (partial output: {out / notebook})")
                succeeded = False
            else:
                report(f"      done in {time.monotonic() - started:.0f} s")
            new |= made
        replaced = folder.replaced_owners(new)
        pages = executed_in(folder, but=replaced)
        pages |= {owner: path for name, (owner, path) in new.items() if name == f"{owner}.ipynb"}
        site, complaints = builder.finish(pages)
        folder.publish(new | site, runs={})
    for owner in sorted(replaced - {"book", *pages}):
        report(f"These results have the same file names as those of {owner}, and replace them.")
    if complaints:
        report(complaints)
    return succeeded and not complaints


def check_runs(folder: Folder, runs: Iterable[tuple[str, Source]]) -> set[str]:
    """Stop now if these runs, each in its subfolder, or the book would replace someone's file."""
    names, owners = folder.present("", book.will_write), {"book"}
    for prefix, source in runs:
        if source.name in book.RESERVED:
            raise ValueError(f"the book has a page {source.name!r} of its own; rename the notebook")
        names += [*folder.present(prefix, source.will_write), f"{prefix}index.html"]
        owners.add(prefix + source.name)
    owners |= {folder.files[name]["owner"] for name in names if name in folder.files}
    pages = [f"{name}.html" for name in executed_in(folder, but=owners)]
    folder.check([*names, *pages, *folder.owned_by(owners)])
    return owners


def executed_in(folder: Folder, but: set[str]) -> dict[str, Path]:
    """Return the notebooks of earlier runs, which stay in the book."""
    return {
        entry["owner"]: folder.path / name
        for name, entry in folder.files.items()
        if name.endswith(".ipynb") and "/" not in name and entry["owner"] not in but
        if (folder.path / name).is_file()
    }
