"""Notice where a second table follows the first, so that the two are not fitted as one."""

from typing import NamedTuple

import numpy as np

from ..._numeric.arithmetic import Array
from ._cells import count_values, is_word
from ._numbers import is_missing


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
    first_line: int,
    notes: list[str],
) -> None:
    """`lines` and `x` are those of the rows used, and `headers` the names of the chosen columns.

    The signs of a new table are a blank line, x starting again, and a name that the first has too.
    A row of other names is refused on one sign; with none it may be a logger's message, and draws
    a warning. Any other line of words is refused on two signs, if the first table has names.
    """
    restarts = _restarts(lines, x)
    known = {name for header in headers for name in header}
    text_lines = np.array([text.line for text in texts], dtype=int)
    parted = np.isin(text_lines, after_blanks).tolist()
    doubts = []
    for (line, words, is_row), follows_blank in zip(texts, parted, strict=True):
        place = int(np.searchsorted(lines, line))
        are_names = len(words) > 1 and is_word(words[0]) and not count_values(words)
        if not are_names or any(map(is_missing, words)) or words in headers:
            continue
        if line <= first_line or place == len(lines):
            continue
        follows_blank = follows_blank or (place == 1 and not headers)
        # Words in a comment may be anything, so a name counts there only in its own column.
        in_place = any(a == b for header in headers for a, b in zip(header, words, strict=False))
        is_known = in_place or (is_row and bool(known.intersection(words)))
        signs = follows_blank + (place in restarts) + is_known
        is_row = is_row and len(set(words)) > 1  # one word over and over is a failed reading
        doubt = (
            f"line {line} seems to start a second table ({' '.join(words)[:200]!r}); "
            f"choose one with --lines 1-{line - 1} or --lines {line}-"
        )
        if signs >= (1 if is_row else 2) and (is_row or headers):
            raise ValueError(doubt)
        if is_row:
            doubts.append(f"warning: {doubt}")
    notes += doubts[:1]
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
