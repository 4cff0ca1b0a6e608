"""What a command says about how it read a file."""

from ..lab.datafile import Data

_MOST_ROWS_LISTED = 20


def reading_notes(data: Data) -> list[str]:
    """List assumptions and dropped rows. Gaps are grouped, so that they cannot hide a typo."""
    gaps: dict[str, list[str]] = {}
    typos = []
    for line, reason, text in data.dropped:
        if line in data.gap_lines:
            gaps.setdefault(reason, []).append(str(line))
        else:
            typos.append(f"warning: dropped line {line}, {text!r}: {reason}")
    notes = typos[:_MOST_ROWS_LISTED]
    if len(typos) > len(notes):
        notes.append(f"warning: dropped {len(typos) - len(notes)} more such rows; --json lists all")
    for reason, lines in gaps.items():
        more = len(lines) - _MOST_ROWS_LISTED
        listed = ", ".join(lines[:_MOST_ROWS_LISTED])
        if more > 0:
            listed += f" and {more} more"
        notes.append(f"dropped {'lines' if len(lines) > 1 else 'line'} {listed}: {reason}")
    return [*data.notes, *notes]


def heading(data: Data, used: int, angle: str | None) -> list[str]:
    """Return lines that count the rows and name the columns."""
    taken = []
    for role, name in data.names.items():
        place = f"column {data.columns[role]}"
        taken.append(f"{role} = {place}" if name == place else f"{role} = {place} {name!r}")
    lines = [f"Rows: {used} used, {len(data.dropped)} dropped", f"Columns: {', '.join(taken)}"]
    if angle:
        lines.append(f"x is replaced by its cosine, as a polar angle in {angle}")
    return lines
