"""Run jobs, one on each core. A job writes only to a scratch folder of its own."""

import itertools
import os
import tempfile
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from typing import NamedTuple

from ..._parameters import script
from ..._presentation.headline import FAILURES, read_results
from ..failures import cause_of
from ..output.folder import Folder
from . import kernel
from .jobs import Job


class Outcome(NamedTuple):
    job: Job
    results_dir: Path | None = None  # None if it was up to date, or left nothing to read
    fingerprint: str = ""
    error: str = ""


def execute_all(jobs: list[Job], folder: Folder, report: Callable[[str], None]) -> list[Outcome]:
    """Run the jobs side by side, but those that measure time afterwards, one by one.

    Return their outcomes, in order. On the way out, for whatever reason, no kernel is left.
    """
    progress = _Progress(len(jobs), report)
    together = [job for job in jobs if not job.source.holds_stopwatch]
    batches = [together, *([job] for job in jobs if job.source.holds_stopwatch)]
    # In the main thread papermill would swallow Ctrl-C, so even a single job runs in the pool.
    pool, futures = ThreadPoolExecutor(cores()), {}
    try:
        for batch in batches:
            for job in batch:
                futures[job] = pool.submit(_outcome, job, folder, progress, len(batch) == 1)
            wait(futures.values())
    finally:
        progress.is_stopping = True
        pool.shutdown(wait=False, cancel_futures=True)
        while running := [future for future in futures.values() if not future.done()]:
            kernel.kill_all()
            script.kill_all()
            wait(running, timeout=0.1)
    return [futures[job].result() for job in jobs]


def cores() -> int:
    """Return how many cores this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class _Progress:
    """A numbered line when a job starts, and an indented one when it ends."""

    def __init__(self, total: int, report: Callable[[str], None]) -> None:
        self.total, self.report, self.is_stopping = total, report, False
        self.numbers, self.lock = itertools.count(1), threading.Lock()

    def start(self, text: str) -> None:
        with self.lock:
            self.report(f"[{next(self.numbers)}/{self.total}] {text}")

    def end(self, job: Job, news: str) -> None:
        with self.lock:
            if not self.is_stopping:  # a kernel that we killed ourselves is no news
                self.report(f"      {job.label}: {news}")


def _outcome(job: Job, folder: Folder, progress: _Progress, is_alone: bool) -> Outcome:
    """Run a job, unless its results are at hand."""
    try:
        fingerprint = job.fingerprint()
    except Exception as error:
        progress.start(f"{job.label}: FAILED: {cause_of(error)}")
        return Outcome(job, error=cause_of(error))
    # A sweep only fills in what it lacks, but a user's code may read files unknown to us.
    is_all_ours = job.source.is_ours and not job.function_file
    if job.swept and is_all_ours and folder.is_up_to_date(job.name, fingerprint):
        progress.start(f"{job.label}: up to date")
        return Outcome(job, None, fingerprint)
    kept = folder.finished(job.name) / fingerprint
    if kept.exists():
        caution = f", from its files as they were then; delete {folder.work} to start afresh"
        progress.start(f"{job.label}: done before the interruption or failure{caution}")
        return Outcome(job, kept, fingerprint)

    progress.start("\n      ".join([job.label, *job.notes()]))
    started = time.monotonic()
    outcome = _run(job, folder.scratch, kept, is_alone)
    took = time.monotonic() - started
    progress.end(job, f"FAILED: {outcome.error}" if outcome.error else f"done in {took:.0f} s")
    for name, result in read_results(job.headline(kept)).items():
        if result.quantity == FAILURES and result.method:  # a study goes on without that estimator
            progress.end(job, f"warning: {name}: {result.text}; its page says why")
    return outcome._replace(fingerprint=fingerprint)


def _run(job: Job, scratch: Path, kept: Path, is_alone: bool) -> Outcome:
    """Execute the notebook in `scratch`. Only whole results move to `kept`, in one step."""
    try:
        place = Path(tempfile.mkdtemp(dir=scratch))
        if error := kernel.execute(job.source, job.settings, place, is_alone):
            return Outcome(job, place, error=error)
        kept.parent.mkdir(parents=True, exist_ok=True)
        return Outcome(job, place.rename(kept))
    except Exception as failure:  # a dead kernel, a full disk or the unforeseen: the rest go on
        return Outcome(job, error=cause_of(failure))
