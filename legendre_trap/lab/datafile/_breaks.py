"""Notice where a second table follows the first, so that the two are not fitted as one."""

from typing import NamedTuple

import numpy as np

from ..._numeric.arithmetic import Array
from ._cells import is_word


class Text(NamedTuple):
    """A line of text among the rows, with what it has in the chosen columns."""

    line: int
    words: list[str]
    is_row: bool  # it has the table's shape, and is no comment


def check_breaks(
    lines: Array,
    x: Array,
    after_blanks: Array,
    texts: list[Text],
    headers: list[list[str]],
    notes: list[str],
) -> None:
    """`lines` and `x` are those of the rows used, and `headers` the names of the chosen columns.

    The signs of a new table are a blank line, x starting again, and a name that the first has too.
    A row of other names is refused on one sign, and any other line of words on two.
    """
    restarts = _restarts(lines, x)
    known = {name for header in headers for name in header}
    text_lines = np.array([text.line for text in texts], dtype=int)
    parted = np.isin(text_lines, after_blanks).tolist()
    for (line, words, is_row), follows_blank in zip(texts, parted, strict=True):
        place = int(np.searchsorted(lines, line))
        are_names = len(words) > 1 and all(map(is_word, words))
        if not are_names or words in headers or not 0 < place < len(lines):
            continue
        follows_blank = follows_blank or (place == 1 and not headers)
        signs = follows_blank + (place in restarts) + bool(known.intersection(words))
        if signs >= (1 if is_row and (follows_blank or len(set(words)) > 1) else 2):
            raise ValueError(
                f"line {line} seems to start a second table ({' '.join(words)[:200]!r}); "
                f"choose one with --lines 1-{line - 1} or --lines {line}-"
            )
    breaks = lines.searchsorted(np.concatenate([after_blanks, text_lines]))
    if places := restarts.intersection(breaks.tolist()):
        end, start = lines[min(places) - 1 : min(places) + 1]
        notes.append(
            f"warning: x starts again on line {start}, after a break. The parts are fitted "
            f"together; for one alone pass --lines 1-{end} or --lines {end + 1}-"
        )


def _restarts(lines: Array, x: Array) -> set[int]:
    """Return the rows after skipped lines where x first turns back, or is back at its start."""
    steps = np.diff(lines)
    parted = np.flatnonzero(steps > steps.min(initial=lines[-1])) + 1
    if not len(parted):
        return set()
    rises, falls = x[1:] > x[:-1], x[1:] < x[:-1]
    first_turn = max(rises.argmax(), falls.argmax()) + 1 if rises.any() and falls.any() else 0
    back_at_start = (x[parted] == x[0]) & (x[parted - 1] != x[0])
    return set(parted[back_at_start | ((parted == first_turn) & (parted > 2))].tolist())
