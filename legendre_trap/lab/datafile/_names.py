"""Find the names of the columns among the lines above a table."""

import re
from itertools import dropwhile

from ._cells import count_values, is_time, is_value, trimmed
from ._splitting import WIDE_SPACES, Comment, Row, split_rows

_RULE = re.compile(r"[-=_+*~:| ]*[-=_+*~]{3}[-=_+*~:| ]*")
_UNIT = re.compile(
    r"|[(\[].*[)\]]|[-1%°#]|units?|(°|[Dd]eg ?)[CF]?|[mkcµun]?([smgNVAKWJl]|Pa|Hz|mol)(/\w+)?"
    r"|sec|min|h|d|yr|ppm|m?bar|psi|rpm|dB|USD|EUR"
    r"|(?i:(milli|centi|kilo)?(seconds?|minutes|hours|days|years|metres|meters|grams|volts?|amps))"
)
_PART_OF_DATE = re.compile(r"(?i)(time|(uhr)?zeit|heure|h?ora|clock|hh|utc|tz|zone|month|year)\b")


def is_rule(cells: list[str]) -> bool:
    return bool(_RULE.fullmatch("".join(cells)))


def is_unit(cell: str) -> bool:
    return bool(_UNIT.fullmatch(cell))


def find_headers(
    above: list[Row], needed: int, width: int, sample: list[list[str]], texts: dict[int, str]
) -> list[Row]:
    """Return the rows that could name the first `needed` columns, the likeliest first."""
    # Several lines that start with @ are directives to a plotting program.
    directives = {line for line, cells in above if "".join(cells).startswith("@")}
    found: list[tuple[bool, int, int, list[str]]] = []
    for line, cells in reversed(above[-4:]):
        names, is_comment = trimmed(cells), isinstance(cells, Comment)
        if found and found[-1][0] and not is_comment and count_values(names):
            break  # a setting above names in a comment
        if len(directives) > 1 and line in directives:
            continue
        is_one_short = len(cells) == width - 1 > 1 and line == above[-1][0] and not is_comment
        if is_one_short and not count_values(names) and _has_row_names(sample):
            names = ["", *names]  # as R writes them
        elif texts and len(names) not in (needed, width):
            joined = _joined_names(names, sample[0], texts)
            names = joined if len(joined) == width else _spaced_names(names, texts[line], width)
            names = _joined_names(names, sample[0], texts) if len(names) > width else names
        if len(names) >= needed:
            found.append((is_comment, _units_in(names), line, names))
        elif found and not is_comment:
            break
    return [(line, names) for *_, line, names in sorted(found, key=lambda entry: entry[:2])]


def _units_in(names: list[str]) -> int:
    """Count the units, blanks and repeats, where there are several, as in a row of units."""
    count = len(names) - len({name for name in names if not is_unit(name)})
    return count if count > 1 else 0


def _spaced_names(words: list[str], text: str, width: int) -> list[str]:
    """Make `width` names from other counts of words: "Data: y x", or "time (s) speed (m/s)"."""
    labelled = words[1:] if words and words[0].endswith(":") else []
    phrases = [cell for _, row in split_rows([(0, text)], WIDE_SPACES) for cell in trimmed(row)]
    with_units = re.findall(r"\S+(?: [(\[][^)\]]*[)\]])?", " ".join(words))
    # Names that stand well apart may outnumber the cells, since last columns are often empty.
    spare = phrases if len(phrases) > width else []
    return next((names for names in (labelled, phrases, with_units) if len(names) == width), spare)


def _joined_names(names: list[str], row: list[str], texts: dict[int, str]) -> list[str]:
    """Where a date and its time became one cell, they need only one name."""
    for column, cell in enumerate(row):
        if is_time(cell) and not any(cell in text for text in texts.values()):
            names = [*names[: column + 1], *dropwhile(_PART_OF_DATE.match, names[column + 1 :])]
    return names


def _has_row_names(sample: list[list[str]]) -> bool:
    firsts = [cells[0].strip() for cells in sample[:5]]
    return firsts == [str(i + 1) for i in range(len(firsts))] or not any(map(is_value, firsts))
