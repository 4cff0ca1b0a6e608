"""The `legendre-trap` command. Each subcommand imports what it needs, so `fit` starts quickly."""

import os
import signal
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from .. import CRITERIA, METHODS, __version__
from .._input.angles import HALF_TURNS
from .._numeric.arithmetic import arithmetic_for
from .._numeric.checks import caught_warnings

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FILE = click.Path(dir_okay=False, path_type=Path)
_FOLDER = click.Path(file_okay=False, path_type=Path)
_ANGLE = click.option(
    "--angle", type=click.Choice(list(HALF_TURNS)), help="x is a polar angle; expand in its cosine."
)


def _one_column(name: str, text: str) -> Callable[..., Any]:
    """Make an option that refuses to be repeated, where click would drop all but the last."""

    def only(context: click.Context, _: click.Parameter, columns: tuple[str, ...]) -> str | None:
        if len(columns) > 1:
            raise ValueError(f"{context.info_name} takes one {name}, but got {len(columns)}")
        return columns[0] if columns else None

    return click.option(name, metavar="COL", multiple=True, callback=only, help=text)


_X = _one_column("--x", "Name or number (from 1) of the x column.")
_READER_OPTIONS = (
    click.option("--missing", multiple=True, metavar="VALUE", help="A value that means missing."),
    click.option("--decimal", type=click.Choice(["point", "comma"]), help="The decimal mark."),
    click.option(
        "--dates", type=click.Choice(["dmy", "mdy", "ymd"]), help="The order within dates."
    ),
    click.option("--encoding", metavar="NAME", help="The text encoding, such as cp1251."),
    click.option("--delimiter", metavar="CHAR", help="A character, tab or space."),
    click.option("--sheet", metavar="NAME", help="The sheet of a workbook."),
    click.option("--lines", metavar="FIRST-LAST", help="Read only these lines, as in 5-40 or 61-."),
)


def _reader_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the options that say how to read a file."""
    for option in reversed(_READER_OPTIONS):
        command = option(command)
    return command


def _note(message: str) -> None:
    click.echo(message, err=True)


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="legendre-trap")
def commands() -> None:
    """Rerun the executable paper, or apply its methods to a file of your own.

    \b
    Noisy readings, and a model of a few terms:    fit
    A table of a function, over its interval:      coefficients
    """


@commands.command()
@click.argument("notebooks", nargs=-1, metavar="[NOTEBOOK]...")
@click.option("-p", "given", nargs=2, multiple=True, metavar="NAME VALUE", help="Set a parameter.")
@click.option("--sweep", nargs=2, multiple=True, metavar="NAME V1,V2,...", help="Try each value.")
@click.option("--out", type=_FOLDER, default="build", show_default=True, help="Output folder.")
def run(notebooks: tuple[str, ...], given: Any, sweep: Any, out: Path) -> None:
    """Execute notebooks, given by name, number or path (default: all), and make them a book.

    Their shared parameters are function, start, stop, n, degree, digits, noise and seed.

    \b
    legendre-trap run 02 -p function "1/(1+25*x^2)" -p start -1 -p stop 1
    legendre-trap run 02 --sweep degree 10,20,30 --sweep n 315,629
    """
    from .rerun import run_jobs
    from .run.jobs import plan
    from .run.source import find_sources

    _note_stray_values(notebooks, given, sweep)
    sources = find_sources(notebooks, [name for name, _ in (*given, *sweep)])
    jobs = plan(sources, dict(given), _swept_values(sweep))
    signal.signal(signal.SIGTERM, _stop)
    succeeded = run_jobs(jobs, out, _note)
    click.echo(out.absolute() / ("sweep.csv" if sweep else "index.html"))
    sys.exit(not succeeded)


def _stop(*_: Any) -> None:
    """Stop as on Ctrl-C. A second signal must not cut the tidying short."""
    signal.signal(signal.SIGTERM, lambda *_: None)
    raise KeyboardInterrupt


def _note_stray_values(notebooks: tuple[str, ...], given: Any, sweep: Any) -> None:
    """Point out a notebook that follows a parameter's value, as 6 does in `--sweep degree 4 6`."""
    for name, value, word in zip(sys.argv, sys.argv[1:], sys.argv[2:], strict=False):
        if (name, value) in (*given, *sweep) and word in notebooks and not word.endswith(".ipynb"):
            advice = f"values take commas, as in --sweep {name} {value.rstrip(',')},{word}"
            _note(f"note: {word} is taken for a notebook, not for a value of {name}; {advice}")


def _swept_values(sweeps: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    """Return each parameter's different values. It may be named in more than one --sweep."""
    from .run.values import split

    values: dict[str, list[str]] = {}
    for name, text in sweeps:
        listed = [*values.get(name, ()), *filter(None, map(str.strip, split(text)))]
        if not listed:
            raise ValueError(f"--sweep {name} needs values, as in 10,20,30")
        values[name] = list(dict.fromkeys(listed))
    return values


@commands.command()
@click.argument("file")
@_X
@_one_column("--y", "The y column.")
@_one_column("--sigma", "The column of standard deviations of y.")
@_ANGLE
@click.option("--degree", metavar="N|auto", default="auto", show_default=True)
@click.option("--criterion", type=click.Choice(CRITERIA), default="bic", help="For --degree auto.")
@click.option("--method", metavar="M", default="ols", help=f"{', '.join(METHODS)}.  [default: ols]")
@click.option("--through", multiple=True, metavar="X,Y", help="A point that the curve must meet.")
@click.option("--terms", metavar="K1,K2,...", help="The only powers of x that may appear.")
@click.option("--domain", metavar="A,B", help="The x that map to [-1, 1]; --invert looks there.")
@click.option("--absolute-sigma", is_flag=True, help="Take --sigma as known, and report χ².")
@click.option("--at", multiple=True, metavar="X", help="Print the curve's value here.")
@click.option("--invert", multiple=True, metavar="Y", help="Print the x for this reading.")
@click.option("--digits", type=int, metavar="D", help="Read exactly, and work with D digits.")
@_reader_options
@click.option("--json", "wants_json", is_flag=True, help="Print one JSON object.")
@click.option("--plot", type=_FILE, help="Draw to a .png, .pdf, .svg or .jpg file.")
def fit(
    file: str,
    x: str | None,
    y: str | None,
    sigma: str | None,
    angle: str | None,
    degree: str,
    criterion: str,
    method: str,
    at: tuple[str, ...],
    invert: tuple[str, ...],
    wants_json: bool,
    plot: Path | None,
    **given: Any,
) -> None:
    """Fit a polynomial to noisy readings.

    FILE is CSV, TSV, aligned text or a workbook; "-" is standard input. A fit gives the best curve
    of one degree. For the Legendre coefficients of a tabulated function, use `coefficients`.
    """
    from .._files.reader import Wanted, read_signals
    from .._parameters import typed
    from . import fit_report
    from .reading import reading_notes

    if degree != "auto" and not degree.isdecimal():
        raise ValueError(f"--degree must be a whole number or auto, not {degree!r}")
    if plot:
        _check_plot(plot, file)
    arithmetic_for(given["digits"])  # refuses a bad --digits before a long file is read
    if given["absolute_sigma"] and sigma is None:
        raise ValueError("--absolute-sigma needs --sigma, the column of known standard deviations")
    reading = {name: value for name, value in given.items() if name not in typed.FIT_OPTIONS}
    wanted = Wanted(x, [y], [sigma], x_is_an_angle=angle is not None)
    (data,) = read_signals(file, wanted, exact=given["digits"] is not None, **reading)
    for note in reading_notes(data):
        _note(note)
    options = typed.fit_options(data, given, dashes="--")
    chosen = None if degree == "auto" else int(degree)
    report = fit_report.analyse(data, chosen, method, criterion, angle, options)
    fit_report.read_off(report, at, invert)
    for note in report.notes:
        _note(note)
    click.echo(fit_report.as_json(report) if wants_json else fit_report.as_text(report))
    if plot:
        from ..lab.fit_plot import draw_fit

        _save_plot(lambda: draw_fit(report.in_cosine, report.fit), plot, report.notes)
    sys.exit(any("error" in answer for answer in report.inverted))


@commands.command()
@click.argument("file")
@click.option("--degree", type=int, required=True, metavar="N", help="The highest k, up to 2,000.")
@_X
@click.option("--y", multiple=True, metavar="COL", help="The y column; may be repeated.")
@click.option("--sigma", multiple=True, metavar="COL", help="Known standard deviations of y.")
@_ANGLE
@click.option("--even", is_flag=True, help="The function is even, so one half is enough.")
@click.option("--domain", metavar="A,B", help="The interval; with --angle, that of the cosine.")
@click.option("--spline-degree", type=click.Choice([1, 3, 5, 7]), help="Take this spline in x.")
@_reader_options
@click.option("--json", "wants_json", is_flag=True, help="Print one JSON object.")
@click.option("--csv", type=_FILE, help="Save a row for each k, with every digit.")
@click.option("--plot", type=_FILE, help="Draw to a .png, .pdf, .svg or .jpg file.")
def coefficients(
    file: str,
    degree: int,
    x: str | None,
    y: tuple[str, ...],
    sigma: tuple[str, ...],
    angle: str | None,
    even: bool,
    domain: str | None,
    spline_degree: int | None,
    wants_json: bool,
    csv: Path | None,
    plot: Path | None,
    **reading: Any,
) -> None:
    """Find the Legendre coefficients of a tabulated function.

    FILE is read as for `fit`, and must cover the interval. Each coefficient comes with an estimated
    error. For a model of a few terms through noisy readings, use `fit`.

    \b
    legendre-trap coefficients phase.csv --angle degrees --degree 64 --csv moments.csv
    """
    from .._files.reader import Wanted, read_signals
    from .._parameters import typed
    from . import coefficients_report
    from .reading import reading_notes

    if plot:
        _check_plot(plot, file)
    if csv:
        _spare_the_data("--csv", csv, file)
    if csv and plot and csv.resolve() == plot.resolve():
        raise ValueError("--csv and --plot name the same file")
    ys = y or (None,)
    if len(sigma) not in (0, len(ys)):
        raise ValueError(f"give one --sigma for each --y, in their order: {len(ys)} in all")
    wanted = Wanted(x, ys, sigma or [None] * len(ys), angle is not None, has_digits=False)
    signals = read_signals(file, wanted, **reading)
    for note in dict.fromkeys(note for data in signals for note in reading_notes(data)):
        _note(note)
    interval = None if domain is None else typed.interval(domain, signals[0], "--domain")
    report = coefficients_report.analyse(
        signals, degree, domain=interval, angle=angle, even=even, spline_degree=spline_degree
    )
    click.echo((coefficients_report.as_json if wants_json else coefficients_report.as_text)(report))
    if csv:
        coefficients_report.save_csv(report, csv)
    if plot:
        _save_plot(lambda: coefficients_report.draw(report), plot, [])


def _save_plot(draw: Callable[[], "Figure"], plot: Path, notes: list[str]) -> None:
    """Draw and save a figure. Pass on its warnings, but for those among the `notes` so far."""
    from .._presentation.style import use_style

    use_style()
    with caught_warnings() as messages:  # such as a letter not in the font
        draw().savefig(plot)
    for message in messages:
        if f"warning: {message}" not in notes:
            _note(f"warning: in the plot: {message}")


def _check_plot(plot: Path, file: str) -> None:
    if plot.suffix.lower() not in (".png", ".pdf", ".svg", ".jpg", ".jpeg"):
        raise ValueError("--plot must name a .png, .pdf, .svg or .jpg file")
    _spare_the_data("--plot", plot, file)


def _spare_the_data(option: str, output: Path, file: str) -> None:
    """Refuse to write to the file of data itself, under any name."""
    with suppress(OSError):
        data = os.stat(sys.stdin.fileno() if file == "-" else os.path.expanduser(file))
        # Resolving comes first, since "new/../data.csv" reaches the data once "new" is made.
        if os.path.samestat(data, output.resolve().stat()):
            raise ValueError(f"{option} would replace {output}, which holds the data; name another")


@commands.command()
@click.option("--out", type=_FOLDER, default="student", show_default=True, help="Output folder.")
@click.option("--explain", is_flag=True, help="Keep the answers to the puzzles of Tables 2 and 3.")
def student(out: Path, explain: bool) -> None:
    """Write one folder for a class: the notebooks without solutions, and the package."""
    from .handout import write_handout

    write_handout(out, explain)
    click.echo(out.absolute())


def main() -> None:
    """Run the command, and turn an error in its input into one line."""
    # Where JupyterLab is installed, nbformat's validator spends over a second on importing this
    # grammar of web addresses, which is optional and which no notebook needs.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    # A column name that the terminal cannot show must not end the run.
    sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    try:
        commands(prog_name="legendre-trap")
    except (ValueError, OSError) as error:
        sys.exit(f"legendre-trap: {error}")
