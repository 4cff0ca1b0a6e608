"""Run every combination of some parameters, and gather the headline results."""

import csv
import hashlib
import itertools
import json
import math
import os
import re
import shutil
from collections.abc import Callable
from concurrent.futures import as_completed
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ..lab._bundle import PACKAGE
from ..lab._parameters import Settings
from . import book
from .folder import Folder, digest, files_in, opened
from .kernel import execute, workers
from .runner import check_runs, executed_in
from .source import Source
from .sweep_summary import Outcome, describe, summarise

MAX_RUNS = 10_000


@dataclass
class _Job:
    source: Source
    swept: dict[str, str]
    fixed: Settings
    place: Path | None = None  # where its results are
    fingerprint: str = ""
    error: str = ""

    @property
    def subfolder(self) -> str:
        name = "_".join(f"{key}={value}" for key, value in sorted(self.swept.items()))
        safe = re.sub(r"[^a-z0-9=._+-]", "-", name)[:80].rstrip(".")
        return safe if safe == name else f"{safe}-{hashlib.sha256(name.encode()).hexdigest()[:8]}"

    @property
    def owner(self) -> str:
        return f"{self.subfolder}/{self.source.name}"


def run_sweep(
    sources: list[Source],
    fixed: Settings,
    sweeps: dict[str, list[str]],
    out: Path,
    report: Callable[[str], None],
) -> bool:
    """Run what is missing or has changed, then publish it with its summary. Return success."""
    if both := set(fixed) & set(sweeps):
        raise ValueError(f"{both.pop()} is given both with -p and with --sweep")
    if len(sources) * math.prod(map(len, sweeps.values())) > MAX_RUNS:
        raise ValueError(f"a sweep may have at most {MAX_RUNS:,} runs")
    combinations = [dict(zip(sweeps, c, strict=True)) for c in itertools.product(*sweeps.values())]
    jobs = [_Job(source, swept, fixed) for swept in combinations for source in sources]
    # The kernels inherit this. With a run on each core, threads within a run only get in the way.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    with opened(out, resumable=True) as folder, workers(cores or 1) as submit:
        check_runs(folder, [(f"{job.subfolder}/", job.source) for job in jobs])
        folder.check(["sweep.csv", "sweep.png"])
        futures = {submit(_run, job, folder): job for job in jobs}
        for count, future in enumerate(as_completed(futures), 1):
            job = futures[future]
            report(
                f"[{count}/{len(jobs)}] {job.source.name} {describe(job.swept)}: {future.result()}"
            )
        complaints = _publish(jobs, folder)
    if complaints:
        report(complaints)
    return not complaints and not any(job.error for job in jobs)


def _run(job: _Job, folder: Folder) -> str:
    try:
        settings = job.source.settings(job.fixed | job.swept)
        job.fingerprint = _fingerprint(job.source, settings)
    except (ValueError, OSError) as error:
        job.error = str(error)
        return f"FAILED: {job.error}"
    whole = all(map(folder.is_untouched, folder.owned_by([job.owner])))
    if folder.runs.get(job.owner) == job.fingerprint and whole:
        job.place = folder.path / job.subfolder
        return "up to date"
    place = folder.work / job.owner
    finished = place.with_name(f"{place.name}.{job.fingerprint}")
    if finished.exists():
        job.place = finished
        return "done before the interruption"
    shutil.rmtree(place, ignore_errors=True)
    try:
        job.error = execute(job.source, settings, place, progress_bar=False) or ""
    except ChildProcessError as error:  # one run may well be too large for the memory
        job.error = str(error)
        return f"FAILED: {job.error}"
    job.place = place if job.error else place.rename(finished)
    return f"FAILED: {job.error}" if job.error else "done"


def _publish(jobs: list[_Job], folder: Folder) -> str:
    new: dict[str, tuple[str, Path]] = {}
    pages = executed_in(folder, but=set())
    for job in jobs:
        if job.place:
            pages[job.owner] = job.place / f"{job.source.name}.ipynb"
            if job.place.is_relative_to(folder.work):
                made = files_in(job.place).items()
                new |= {f"{job.subfolder}/{name}": (job.owner, path) for name, path in made}
    summary = folder.work / "summary"
    shutil.rmtree(summary, ignore_errors=True)
    page = summarise(list(map(_outcome, jobs)), jobs[0].fixed, summary)
    new |= {name: ("sweep", path) for name, path in files_in(summary).items()}
    with book.Builder(folder.work) as builder:
        site, complaints = builder.finish(pages, sweep=page)
    folder.publish(new | site, {job.owner: job.fingerprint for job in jobs if not job.error})
    return complaints


def _outcome(job: _Job) -> Outcome:
    results = {}
    if job.place and job.source.original and not job.error:
        table = job.place / "data" / f"{job.source.original[:2]}_headline.csv"
        with suppress(FileNotFoundError), table.open(encoding="utf-8") as stream:
            results = {row["result"]: row["value"] for row in csv.DictReader(stream)}
    return Outcome(job.source.name, job.swept, job.subfolder, results, job.error, bool(job.place))


def _fingerprint(source: Source, settings: Settings) -> str:
    """Whatever could change a result: the parameters, the notebook, the code, the user's file."""
    inputs = [source.path]
    if file := (source.defaults | settings).get("file"):
        inputs.append(Path(file).expanduser())
    described = json.dumps([settings, _code(), *map(digest, inputs)], sort_keys=True)
    return hashlib.sha256(described.encode()).hexdigest()[:20]


@cache
def _code() -> list[str]:
    return [digest(path) for path in sorted(PACKAGE.rglob("*.py"))]
