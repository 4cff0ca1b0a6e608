"""One run of a notebook: its checked parameters, its samples, and where its results go."""

import base64
import io
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import mpmath
import numpy as np
from IPython.display import display
from matplotlib.figure import Figure

from .. import Grid, fit
from .._numeric.arithmetic import Array
from .._numeric.basis import highest_stable_degree
from .._parameters import checks, declared, problem, typed
from .._parameters.advice import in_a_notebooks_words
from .._parameters.python_function import file_of, function_of
from .._presentation import tables
from .._presentation.media import HEADLINE, UNDATED
from .._presentation.style import letter_panels, use_style
from . import paper
from ._assumptions import doubts_about_smoothness
from .datafile import EXAMPLE, Data, read_data
from .display import literal, quietly, say
from .formula import Formula


class Run:
    """Check the parameters that `notebook` declares, as they now stand in `variables`.

    They become the dictionary `settings`. Tables and figures are shown, and are also saved if
    `out_dir` is set.
    """

    def __init__(self, notebook: str, variables: Mapping[str, Any]) -> None:
        defaults = declared.defaults(notebook)
        declared.check_injected(variables.get("In", ()), defaults)
        given = {name: variables.get(name, default) for name, default in defaults.items()}
        self.settings = checks.checked(given, notebook)
        self._number, self._variables = notebook[:2], variables
        self._headline: dict[str, str] = {}
        use_style()
        warnings.showwarning = _show_warning

    def table(
        self,
        name: str,
        caption: str,
        content: Mapping[str, Iterable[Any]] | Sequence[Mapping[str, Any]],
        figures: int = 3,
        compare: Mapping[str, str] | None = None,
    ) -> None:
        """Show columns, or a list of rows. Mark where a column in `compare` is not its partner."""
        columns = tables.as_text(content, figures)
        saved = self._paths(f"data/{self._number}_{name}.csv")
        for path in saved:
            tables.write_csv(path, [list(columns), *zip(*columns.values(), strict=True)])
        html = tables.as_html(columns, caption, compare or {})
        _display({"text/html": html, "text/plain": caption}, saved)

    def figure(self, name: str, figure: Figure, caption: str, alt: str) -> None:
        """Show a figure with its caption, and `alt` text for those who cannot see it."""
        plt.close(figure)
        letter_panels(figure)
        picture = _png(figure)
        saved = self._paths(*(f"figures/{self._number}_{name}.{kind}" for kind in ("png", "pdf")))
        if saved:
            saved[0].write_bytes(picture)
            figure.savefig(saved[1], metadata=UNDATED)
        about = {"alt": alt, "width": round(100 * figure.get_figwidth())}
        bundle = {"image/png": base64.b64encode(picture).decode(), "text/plain": alt}
        _display(bundle, saved, {"image/png": about})
        say(f"***Figure.*** *{caption}*")

    def headline(self, results: Mapping[str, Any], figures: int = 3) -> None:
        """Show results, and add them to those that a sweep gathers, with all their digits."""
        caption = "This run in brief"
        columns = tables.as_text({"result": results, "value": results.values()}, figures)
        self._headline |= zip(*columns.values(), strict=True)
        saved = self._paths(f"data/{self._number}_headline.csv")
        for path in saved:
            tables.write_csv(path, [list(columns), *self._headline.items()])
        in_full = {str(name): tables.in_full(value) for name, value in results.items()}
        bundle = {"text/html": tables.as_html(columns, caption, {}), "text/plain": caption}
        _display(bundle, saved, {HEADLINE: in_full})

    def conclude(self, finding: str) -> None:
        """Close the notebook with what this run found."""
        say(f"**Conclusion for this run.** {finding}")

    def read_data(self) -> Data:
        """Read the file that the parameters name, or else the example."""
        settings = self.settings
        names = ("x", "y", "sigma", *checks.READER_OPTIONS)
        options = {name: settings[name] for name in names}
        options["missing"] = checks.words(options["missing"])
        file = Path(settings["file"]).expanduser() if settings["file"] else EXAMPLE
        try:
            data = read_data(file, exact=settings["digits"] is not None, **options)
        except ValueError as error:
            error.args = (in_a_notebooks_words(str(error)),)
            raise
        return replace(data, notes=tuple(map(in_a_notebooks_words, data.notes)))

    def fit_options(self, data: Data) -> dict[str, Any]:
        """Return the keywords for `fit` that the parameters ask for."""
        return typed.fit_options(data, self.settings)

    def places(self, data: Data) -> list[Any]:
        """Return the x that the parameter `at` now lists, and point out any beyond the data."""
        for name in {"at", "invert"} & self._variables.keys():  # no earlier cell depends on these
            self.settings[name] = checks.words(self._variables[name])
        places = [typed.x_value(text, data, "at") for text in self.settings["at"]]
        for text, place in zip(self.settings["at"], places, strict=True):
            if typed.is_outside(place, data):
                say(f"⚠ {literal(text)} lies outside the data.")
        return places

    def _paths(self, *names: str) -> list[Path]:
        if self.settings["out_dir"] is None:
            return []
        paths = [Path(self.settings["out_dir"], name) for name in names]
        paths[0].parent.mkdir(parents=True, exist_ok=True)
        return paths


class Experiment(Run):
    """A run on samples of a function `f`, which is a formula or else comes from Python.

    `is_formula` tells which, and `is_paper` whether the run solves the paper's problem.
    """

    def __init__(self, notebook: str, variables: Mapping[str, Any]) -> None:
        super().__init__(notebook, variables)
        self.n, self.degree = self.settings["n"], self.settings["degree"]
        self.digits = self.settings.get("digits")
        self.noise, self.seed = self.settings["noise"], self.settings["seed"]
        self.f = function_of(self.settings["function"])
        if file_of(self.settings["function"]):
            problem.try_function(self.f, self.settings)
        self.is_formula = isinstance(self.f, Formula)
        self.same_samples = problem.has_papers_samples(self.f, self.settings)
        self.is_paper = problem.is_papers_problem(self.f, self.settings)

    def grid(self, n: int | None = None) -> Grid:
        return problem.grid_of(self.settings, n or self.n)

    def samples(
        self, digits: int | None = None, n: int | None = None, noise: float | None = None
    ) -> tuple[Array, Array]:
        """Return x and y at `digits` digits. The noise is the same at every precision."""
        x = self.grid(n).points(digits)
        y = self.f(x, digits)
        if noise is None:
            noise = self.noise
        if noise:
            with mpmath.workdps(digits or 15):
                y = y + noise * np.random.default_rng(self.seed).standard_normal(len(x))
        return x, y

    def describe(self) -> None:
        """Say which problem this run solves."""
        function = literal(self.f.text)
        start, stop = (literal(self.settings[end]) for end in ("start", "stop"))
        noise = f"noise of standard deviation {self.noise:g}" if self.noise else "no noise"
        precision = f"{self.digits} digits" if self.digits else "float64"
        remark = " This is the paper's problem." if self.is_paper else ""
        if self.digits and not self.is_formula:
            remark += " The function comes from Python, so its samples have only 16 digits."
        say(
            f"**This run:** {function} at {self.n} points from {start} to {stop}, with {noise}; "
            f"degree {self.degree}; {precision}.{remark}"
        )

    @cached_property
    def is_exact(self) -> bool:
        """Whether least squares passes through every sample, but for rounding."""
        x, y = self.samples()
        with quietly():
            return bool(fit(x, y, self.degree).rss < self.n * (1e-13 * abs(y).max()) ** 2)

    def doubts(self, *assumptions: str) -> list[str]:
        """Explain each of the assumptions that this run does not meet.

        They are that f is "smooth"; that the fit is "inexact", and so leaves residuals; that there
        are "enough samples" for a trapezoid estimator; that least squares is "stable" between the
        samples; and that the samples lie "around 0".
        """
        n, m, (start, stop) = self.n, self.degree, self.samples(n=2, noise=0)[0]
        found = []
        if "smooth" in assumptions:
            found += doubts_about_smoothness(self.f, start, stop)
        if "inexact" in assumptions and self.is_exact:
            found.append(
                "The fit is exact: to double precision, a polynomial of this degree passes "
                "through every sample."
            )
        worst_error = (m + 1) ** 3 / (3 * n**2)  # as a share of half the range, by notebook 5
        if "enough samples" in assumptions and worst_error > 0.1:
            found.append(
                f"{n} samples are too few for a trapezoid estimator at degree {m}: its "
                "coefficients may be off by more than a tenth of half the range of y."
            )
        if "stable" in assumptions and m > highest_stable_degree(n):
            found.append(
                f"Degree {m} is too high for the grid. On {n} evenly spaced samples, least "
                f"squares can oscillate between them above degree {highest_stable_degree(n)}, so "
                "lower the degree or take more samples."
            )
        if "around 0" in assumptions and not start <= 0 <= stop:
            found.append(
                "The Taylor coefficients describe f at 0, which lies outside the data. A fit "
                "can reach them only by extrapolation, so a poor score says little about it."
            )
        return found

    def conclude(
        self, finding: str, doubts: Sequence[str] = ("smooth", "inexact", "enough samples")
    ) -> None:
        """Close the notebook with what this run found, and which assumptions it does not meet."""
        super().conclude("\n\n- ".join([finding, *self.doubts(*doubts)]))

    def beside_paper(
        self, name: str, caption: str, table: int | str, ours: Mapping[str, Iterable[Any]]
    ) -> None:
        """Show columns of a published table beside `ours`, rounded alike, and count the matches."""
        published = paper.table(table)
        columns = dict([next(iter(published.items()))])
        matches: list[bool] = []
        for column, values in ours.items():
            printed = columns[f"{column}, printed"] = published[column]
            rounded = [paper.as_printed(*pair) for pair in zip(values, printed, strict=True)]
            columns[f"{column}, ours"] = rounded
            matches += map(str.__eq__, rounded, printed)
        partners = {f"{column}, ours": f"{column}, printed" for column in ours}
        marks = "" if all(matches) else " The others are marked ≠."
        say(f"**{sum(matches)} of {len(matches)}** values match in every printed digit.{marks}")
        self.table(name, caption, columns, compare=partners)


def _png(figure: Figure) -> bytes:
    stream = io.BytesIO()
    figure.savefig(stream, format="png", metadata={"Software": None})
    return stream.getvalue()


def _display(bundle: dict[str, str], saved: list[Path], metadata: Any = None) -> None:
    """Show an output. The names of its saved files go along, so that its page can link them."""
    files = {"files": [f"{path.parent.name}/{path.name}" for path in saved]} if saved else {}
    display(bundle, raw=True, metadata=(metadata or {}) | files)


def _show_warning(message: Warning | str, category: type[Warning], *_: Any, **__: Any) -> None:
    say(f"⚠ **{category.__name__}:** {literal(message)}")
