"""The work of one command: each notebook, under each combination of the swept parameters."""

import csv
import itertools
import math
import posixpath
import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from ..._locations import DATA, PACKAGE
from ..._parameters.problem import Settings
from ..._parameters.python_function import file_of
from ..._presentation.media import HEADLINE
from ..._presentation.tables import as_typed
from ..notebooks import outputs_of, read_notebook
from ..output.manifest import digest, short_hash
from .provenance import versions
from .source import Source, modules_in
from .values import remark_on

MAX_RUNS = 10_000
_LONGEST_FOLDER_NAME = 80


@dataclass(frozen=True, eq=False)
class Job:
    source: Source
    fixed: Settings
    swept: dict[str, str]  # empty in a plain run

    @cached_property
    def subfolder(self) -> str:
        """Where its results go, within the output folder. The name is safe on any system."""
        name = "_".join(f"{key}={value}" for key, value in sorted(self.swept.items()))
        shown = name
        if path := file_of(self.swept.get("function")):  # a page links to this folder
            shown = name.replace(f"={path.parent}/", "=")
        safe = re.sub(r"[^a-z0-9=._+-]", "-", shown)[:_LONGEST_FOLDER_NAME].rstrip(".")
        return safe if safe == name else f"{safe}-{short_hash(name)[:8]}"

    @property
    def name(self) -> str:
        """The path of its executed notebook, without the suffix."""
        return posixpath.join(self.subfolder, self.source.name)

    @property
    def label(self) -> str:
        return f"{self.source.name} {describe(self.swept)}".strip()

    @cached_property
    def settings(self) -> Settings:
        """Its checked parameters. Raises ValueError if they are wrong."""
        return self.source.settings(self.fixed | self.swept)

    @property
    def function_file(self) -> Path | None:
        """The user's file that its function comes from, if there is one."""
        return file_of((self.source.defaults | self.settings).get("function"))

    def fingerprint(self) -> str:
        """Hash what is known to affect the result: parameters, notebook, code and data."""
        inputs = [self.source.path, *self.source.modules()]
        if self.function_file:
            inputs += [self.function_file, *modules_in(self.function_file.parent)]
        file = (self.source.defaults | self.settings).get("file")
        if isinstance(file, str):
            inputs.append(Path(file).expanduser())
        contents = [digest(path) for path in inputs if path.is_file()]
        return short_hash(repr([sorted(self.settings.items()), _installation(), contents]))

    def headline(self, place: Path) -> dict[str, str]:
        """Return the results that it gave in brief, by name, from its files in `place`."""
        table, results = place / f"data/{(self.source.original or '')[:2]}_headline.csv", {}
        with suppress(FileNotFoundError), table.open(encoding="utf-8") as stream:
            results = {as_typed(row["result"]): row["value"] for row in csv.DictReader(stream)}
            for output in outputs_of(read_notebook(place / f"{self.source.name}.ipynb")):
                results |= output.get("metadata", {}).get(HEADLINE, {})  # the table's are rounded
        return results

    def notes(self) -> list[str]:
        """Point out each value of the user's own that may not be what was meant."""
        given, defaults = self.fixed | self.swept, self.source.defaults
        own = [name for name in given if name in defaults and name not in self.source.inherited]
        return list(filter(None, (remark_on(name, given[name], defaults[name]) for name in own)))


def plan(sources: list[Source], fixed: Settings, sweeps: dict[str, list[str]]) -> list[Job]:
    """Return the jobs. With nothing swept there is one combination, the empty one."""
    if both := set(fixed) & set(sweeps):
        raise ValueError(f"{both.pop()} is given both with -p and with --sweep")
    if len(sources) * math.prod(map(len, sweeps.values())) > MAX_RUNS:
        raise ValueError(f"a sweep may have at most {MAX_RUNS:,} runs")
    if not sweeps:  # a sweep records a bad combination and goes on, but here there is no other
        for source in sources:
            source.check(fixed)
    return [
        Job(source, fixed, dict(zip(sweeps, values, strict=True)))
        for values in itertools.product(*sweeps.values())
        for source in sources
    ]


def describe(values: dict[str, str]) -> str:
    return ", ".join(f"{name}={value}" for name, value in values.items())


@cache
def _installation() -> list[str]:
    """Identify this package's code and data, and the libraries that it computes with."""
    files = [*PACKAGE.rglob("*.py"), *DATA.glob("*.csv"), *DATA.glob("published/*")]
    return [*map(digest, sorted(files)), *versions()]
