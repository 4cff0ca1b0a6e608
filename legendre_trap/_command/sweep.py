"""Run every combination of some parameters, and gather the headline results."""

import csv
import hashlib
import itertools
import json
import math
import os
import re
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from ..lab import _tables
from ..lab._bundle import NOTEBOOKS, PACKAGE
from ..lab._parameters import Settings
from ..lab.display import plot_text, use_style
from . import runner, web

MAX_RUNS = 10_000


@dataclass(frozen=True)
class _Job:
    notebook: str
    swept: dict[str, str]
    fixed: Settings
    folder: Path

    def __str__(self) -> str:
        return f"{self.notebook} {_describe(self.swept)}"


def run_sweep(
    notebooks: list[str],
    fixed: Settings,
    sweeps: dict[str, list[str]],
    out: Path,
    report: Callable[[str], None],
) -> bool:
    """Run what is missing or has changed; write sweep.csv and sweep.png. Return success."""
    runner.check_request(notebooks, [*fixed, *sweeps])
    if both := set(fixed) & set(sweeps):
        raise ValueError(f"{both.pop()} is given both with -p and with --sweep")
    if len(notebooks) * math.prod(map(len, sweeps.values())) > MAX_RUNS:
        raise ValueError(f"a sweep may have at most {MAX_RUNS:,} runs")
    combinations = [dict(zip(sweeps, c, strict=True)) for c in itertools.product(*sweeps.values())]
    jobs = [_Job(nb, c, fixed, out / _folder_name(c)) for c in combinations for nb in notebooks]
    # The kernels inherit this. With a run on each core, threads within a run only get in the way.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    errors: dict[str, str] = {}
    pool = ThreadPoolExecutor(cores)
    try:
        futures = {pool.submit(_run, job): job for job in jobs}
        for count, future in enumerate(as_completed(futures), 1):
            try:
                outcome = future.result()
            except (ValueError, OSError, RuntimeError, runner.NotebookError) as error:
                errors[str(futures[future])] = str(error)
                outcome = f"FAILED: {error}"
            report(f"[{count}/{len(jobs)}] {futures[future]}: {outcome}")
    finally:
        pool.shutdown(cancel_futures=True)
    results = [{} if str(job) in errors else _headline(job) for job in jobs]
    _write_table(out / "sweep.csv", jobs, results, errors)
    _plot(out / "sweep.png", jobs, results)
    return not errors


def _describe(values: dict[str, str]) -> str:
    return ", ".join(f"{name}={value}" for name, value in values.items())


def _folder_name(values: dict[str, str]) -> str:
    name = "_".join(f"{key}={value}" for key, value in sorted(values.items()))
    safe = re.sub(r"[^a-z0-9=._+-]", "-", name)[:80].rstrip(".")
    return safe if safe == name else f"{safe}-{hashlib.sha256(name.encode()).hexdigest()[:8]}"


def _run(job: _Job) -> str:
    settings = runner.settings_for(job.notebook, job.fixed | job.swept)
    executed = job.folder / f"{job.notebook}.ipynb"
    stamp, fingerprint = job.folder / f".{job.notebook}.done", _fingerprint(job.notebook, settings)
    with suppress(OSError, ValueError):
        outputs = [executed.with_suffix(".html"), *runner.saved_files(executed)]
        unchanged = stamp.read_text() == fingerprint + _digest(executed)
        if unchanged and all(path.exists() for path in outputs):
            return "up to date"
    stamp.unlink(missing_ok=True)
    try:
        runner.execute(job.notebook, settings, job.folder)
    finally:
        web.write_site(job.folder)
    stamp.write_text(fingerprint + _digest(executed))
    return "done"


def _digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _fingerprint(notebook: str, settings: Settings) -> str:
    """Whatever could change a result: the parameters, the notebook, the code, the user's file."""
    inputs = [NOTEBOOKS / f"{notebook}.ipynb", *sorted(PACKAGE.rglob("*.py"))]
    if settings.get("file"):
        inputs.append(Path(settings["file"]).expanduser())
    described = json.dumps([settings, *map(_digest, inputs)], sort_keys=True)
    return hashlib.sha256(described.encode()).hexdigest()


def _headline(job: _Job) -> dict[str, str]:
    with (job.folder / "data" / f"{job.notebook[:2]}_headline.csv").open(encoding="utf-8") as file:
        return {row["result"]: row["value"] for row in csv.DictReader(file)}


def _write_table(
    path: Path, jobs: list[_Job], results: list[dict[str, str]], errors: dict[str, str]
) -> None:
    rows = [
        {"notebook": job.notebook, **job.swept, **job.fixed, **result}
        | {"status": "failed" if str(job) in errors else "ok", "error": errors.get(str(job), "")}
        | {"folder": job.folder.name}
        for job, result in zip(jobs, results, strict=True)
    ]
    first = ["notebook", *jobs[0].swept, *jobs[0].fixed, *itertools.chain(*results)]
    header = list(dict.fromkeys([*first, "status", "error", "folder"]))
    _tables.write_csv(path, [header, *([row.get(name, "") for name in header] for row in rows)])


def _plot(path: Path, jobs: list[_Job], results: list[dict[str, str]]) -> None:
    """A panel for each result, against the first swept parameter; a line for each of the rest."""
    across, *others = jobs[0].swept
    ticks = list(dict.fromkeys(job.swept[across] for job in jobs))
    try:
        places = {tick: float(tick) for tick in ticks}
    except ValueError:
        places = {}
    panels: dict[str, dict[str, list[tuple[float, float]]]] = {}
    for job, result in zip(jobs, results, strict=True):
        line, tick = _describe({name: job.swept[name] for name in others}), job.swept[across]
        for name, value in result.items():
            with suppress(ValueError):
                point = places.get(tick, ticks.index(tick)), float(value)
                panels.setdefault(name, {}).setdefault(line, []).append(point)
    path.unlink(missing_ok=True)
    if not panels:
        return
    use_style()
    columns = min(3, len(panels))
    rows = -(-len(panels) // columns)
    figure, shared = Figure(figsize=(3.6 * columns, 3.2 * rows)), None
    for index, (name, lines) in enumerate(panels.items(), 1):
        axes = shared = figure.add_subplot(rows, columns, index, sharex=shared)
        for (line, points), marker in zip(lines.items(), itertools.cycle("osD^vPX")):
            axes.plot(*np.transpose(sorted(points)), marker=marker, label=plot_text(line))
        is_error = name.startswith(("RSS", "error")) and axes.dataLim.y0 > 0
        axes.set(xlabel=across, ylabel=name, yscale="log" if is_error else "linear")
        if not places:
            axes.set_xticks(range(len(ticks)), map(plot_text, ticks), rotation=20, ha="right")
        if others:
            axes.legend()
    figure.savefig(path)
