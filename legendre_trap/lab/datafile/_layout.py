"""Describe the table: the line where it starts, its columns and their names."""

from collections.abc import Iterator
from dataclasses import dataclass
from statistics import mode

from ._cells import count_values, filled, is_numberlike, is_time, is_value, is_word, mostly, trimmed
from ._dates import is_clock
from ._names import find_headers, is_rule, is_unit
from ._numbers import is_missing
from ._runs import find_runs, rivals, table_runs
from ._splitting import Comment, Row


@dataclass(frozen=True)
class Layout:
    first_line: int
    names_line: int  # 0 if there are none
    headers: list[list[str]]  # the names first; then any other row that might be them
    numeric: list[int]  # the columns that hold numbers, dates or clocks
    timed: list[int]  # those that hold dates or clocks
    width: int
    usual_lengths: set[int]  # numbers of cells that leave no doubt which is which
    labelled: bool  # rows start with a word
    sample: list[list[str]]  # the first rows of values
    sample_lines: list[int]
    doubts: list[str]  # to be shown to the user

    def name(self, column: int) -> str:
        return self.headers[0][column] if self.headers else ""

    def label(self, column: int) -> str:
        return self.name(column) or f"column {column + 1}"

    def is_clock(self, column: int) -> bool:
        return mostly(filled(self.sample[:200], column), is_clock)


def find_layout(rows: list[Row], texts: dict[int, str]) -> Layout | None:
    """For space-aligned text, `texts` holds each line as it was written."""
    runs = find_runs(rows)
    if not (table := table_runs(runs)):
        return None
    width, labelled = table[0].shape
    typical = [row for run in table for row in run.rows if len(trimmed(row[1])) == width]
    kinds = _kinds([cells for _, cells in typical], width)
    needed = max(kinds, default=width - 1) + 1
    whole = (row for run in table for row in run.rows if len(row[1]) == len(typical[0][1]))
    first = next((row for row in whole if _is_clean(row[1], kinds)), typical[0])
    above = [row for row in rows if row[0] < first[0]]
    start = _first_line(above, first, kinds, labelled)
    above = [row for row in above if row[0] < start and not is_rule(row[1])]
    # Empty last cells change a run's shape, but their separators show that the table goes on.
    alike = (run for run in runs if len(run.rows[-1][1]) == len(first[1]) and not run.named)
    end = max(run.rows[-1][0] for run in (table[-1], *alike) if run.shape[1] == labelled)
    data = [
        row for run in runs if not run.is_settings for row in run.rows if start <= row[0] <= end
    ]
    sample = [cells for _, cells in data]
    headers = find_headers(above, needed, width, sample, texts)
    full = max([width, *(len(names) for _, names in headers[:1])])
    kinds = _kinds(sample, full, sparse_too=True)
    lengths = {*range(needed, full + 1), mode(map(len, reversed(sample)))}
    doubts = [
        other_table(run.rows[0][0], run.rows[-1][0])
        for run in rivals(runs, table)[:3]
        if run.rows[0][0] < start
        or (run.rows[0][0] > first[0] and len(run.rows[-1][1]) not in lengths)
    ]
    if not headers or count_values(headers[0][1]):
        doubts += _doubts_on_shape(sample, list(kinds), spaced=bool(texts))
    return Layout(
        first_line=start,
        names_line=headers[0][0] if headers else 0,
        headers=[(names + [""] * full)[:full] for _, names in headers],
        numeric=list(kinds),
        timed=[column for column, timed in kinds.items() if timed],
        width=full,
        usual_lengths=lengths,
        labelled=labelled,
        sample=sample,
        sample_lines=[line for line, _ in data],
        doubts=[*doubts, *_doubts_on_names(above, headers, data, width)],
    )


def other_table(first: int, last: int) -> str:
    return (
        f"warning: lines {first} to {last} hold another table, which was not fitted; "
        "--lines chooses between them"
    )


def _doubts_on_shape(sample: list[list[str]], numeric: list[int], spaced: bool) -> Iterator[str]:
    """With no names to vouch for them, rows of values may be no table of samples."""
    if len(sample) <= 3 and len(numeric) > len(sample) + 1:
        yield (
            f"warning: the table has {len(sample)} row(s) of {len(numeric)} values; "
            "if x and y run along the rows, save them as columns"
        )
    row = sample[len(sample) // 2]
    if spaced and sum(is_word(cell) and not is_unit(cell) for cell in row) > len(numeric):
        yield f"warning: the numbers are picked out of text such as {' '.join(row)[:60]!r}"


def _kinds(rows: list[list[str]], width: int, sparse_too: bool = False) -> dict[int, bool]:
    """Map each column of values to whether they are times rather than numbers."""
    kinds = {}
    for column in range(width):
        cells = filled(rows, column)
        if mostly(cells, is_value) and (sparse_too or 2 * count_values(cells) > len(rows)):
            kinds[column] = mostly(cells[:200], is_time)
    return kinds


def _words(cells: list[str], kinds: dict[int, bool]) -> list[bool]:
    """Say of each filled cell in a column of values whether it could be that column's name."""
    return [
        is_word(cells[column]) or (is_time(cells[column]) and not timed)
        for column, timed in kinds.items()
        if column < len(cells) and not is_missing(cells[column])
    ]


def _is_clean(cells: list[str], kinds: dict[int, bool]) -> bool:
    return not any(_words(cells, kinds)) and not _is_pandas_header(cells)


def _is_pandas_header(cells: list[str]) -> bool:
    return len(cells) > 2 and trimmed(cells) == ["", *map(str, range(len(cells) - 1))]


def _first_line(above: list[Row], first: Row, kinds: dict[int, bool], labelled: bool) -> int:
    """Reach up from the first clean row to the names, so that each row between is accounted for.

    With no names in reach, the table starts below the first line that is unlike its rows.
    """
    sure = top = below = first[0]
    unbroken = True
    for line, cells in reversed(above):
        words = _words(cells, kinds)
        # Above a faulty row, a blank line ends the search only under a title or the like.
        is_text = not isinstance(cells, Comment) and not is_rule(cells) and is_word(cells[0])
        if not unbroken and line < below - 1 and is_text and len(cells) != len(first[1]):
            break
        below = line
        if is_rule(cells):
            continue
        if isinstance(cells, Comment):
            if len(words) == len(kinds) and not any(words):  # a row that is commented out
                top = line
                sure = line if labelled and unbroken else sure
            continue
        if _could_be_names(cells, words, kinds):
            fits = len(cells) == len(first[1]) or len(trimmed(cells)) == len(trimmed(first[1]))
            return top if fits else sure
        gaps_only = not words and len(cells) > min(kinds, default=0) and not is_word(cells[0])
        is_row = (gaps_only or (words and not words[0])) and not _is_pandas_header(cells)
        unbroken = unbroken and bool(is_row)
        if is_row or len(words) > 1 or not all(words):
            top = line
        sure = line if unbroken else sure
    return sure


def _could_be_names(cells: list[str], words: list[bool], kinds: dict[int, bool]) -> bool:
    """One word over and over, such as ERR, is a failed reading, unless it is a unit."""
    own = {cells[column].strip() for column in kinds if column < len(cells)} - {""}
    no_numbers = not any(is_value(cell) and not is_time(cell) for cell in own)
    distinct = len(own) > 1 or any(map(is_unit, own))
    enough = len(words) >= max(len(kinds) / 2, min(len(kinds), 2) - (not cells[0].strip()))
    return any(words) and no_numbers and distinct and enough and not is_time(min(own, default=""))


def _doubts_on_names(
    above: list[Row], headers: list[Row], data: list[Row], width: int
) -> Iterator[str]:
    for line, cells in above[-1:]:
        if len(trimmed(cells)) == width - 1 > 1 and not count_values(cells):
            yield (
                f"warning: line {line} has {width - 1} names, but the rows have {width} cells. "
                "Unless the first is a row label, a separator may have split a number"
            )
    for line, names in headers[:1]:
        if count_values(names):
            yield f"line {line} is taken for column names, though it holds a number"
    if not headers and len(data) > 1 and _numbers_the_columns(data[0][1], data[1][1]):
        yield (
            f"warning: line {data[0][0]} is read as data; if it only names the columns, "
            f"pass --lines {data[0][0] + 1}-"
        )


def _numbers_the_columns(first: list[str], second: list[str]) -> bool:
    """Spot 0, 1, 2 as pandas writes them, or a row of years, above a row of fractions."""
    numbers = [cell for cell in trimmed(first) if is_numberlike(cell)]
    start = int(numbers[0]) if numbers[0].isdecimal() and len(numbers[0]) == 4 else 0
    counts_up = numbers == [str(start + step) for step in range(len(numbers))]
    return counts_up and all("." in cell for cell in second if is_value(cell))
