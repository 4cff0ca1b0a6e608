"""The usual spellings of numbers and of missing values."""

import re

_MISSING = re.compile(
    r"|[-–—.?*_]+|n\.?/?a\.?|[-+]?nan|nat|null|none|nil|missing|n\.?d\.?|<na>|\\n"
    r"|#(n/?a|n/a n/a|nv|div/0!|value!|num!|ref!|null!|name\?)|-?1\.#(ind|qnan)",
    re.IGNORECASE,
)
_GROUPING = " '’_\u00a0\u2009\u202f"
_PLAIN = {
    decimal: re.compile(
        rf"(?P<whole>\d*|[1-9]\d{{0,2}}(?P<group>[{other}{_GROUPING}])(\d{{3}}(?P=group))*\d{{3}}"
        rf"|[1-9]\d?(,\d\d)+,\d{{3}}(?!,))"  # the last is the Indian grouping
        rf"(?:{re.escape(decimal)}(?P<fraction>\d{least}))?"
        r"(?:(?:[eEdD]|\s*[x×*]\s*10(?:\^|(?=[-+])))(?P<exponent>[-+]?\d{1,6}))?",
        re.ASCII,
    )
    for decimal, other, least in ((".", ",", "*"), (",", ".", "+"))
}
_CURRENCY = re.compile(r"^\s*[$€£¥₹]\s*|\s*[$€£¥₹]\s*$")
_SIGNS = str.maketrans("−–⁻－＋⁰¹²³⁴⁵⁶⁷⁸⁹０１２３４５６７８９．", "----+01234567890123456789.")
_RAISED = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")


class Stored(str):
    """A workbook's own number, written with a point. No decimal mark or grouping applies to it."""


def is_missing(cell: str) -> bool:
    return bool(_MISSING.fullmatch(cell.strip()))


def plain_number(cell: str, decimal: str) -> str | None:
    """Respell a number for float and Decimal, or return None if the cell is not one."""
    text = cell.partition(" # ")[0].strip().removeprefix("'")
    if not text.isascii():
        text = _RAISED.sub(r"^\g<0>", text).translate(_SIGNS)
    text = _CURRENCY.sub("", text)
    sign = ""
    if text[:1] in ("-", "+"):
        sign, text = text[0], text[1:]
    elif text[:1] + text[-1:] == "()":  # a bookkeeper's minus
        sign, text = "-", text[1:-1]
    elif text.endswith("-"):
        sign, text = "-", text[:-1]
    shift = 2 if text.endswith("%") else 0
    found = _PLAIN[decimal].fullmatch(_CURRENCY.sub("", text.removesuffix("%")).strip())
    if not found or not (found["whole"] or found["fraction"]):
        return None
    whole = re.sub(r"\D", "", found["whole"])
    return f"{sign}{whole}.{found['fraction'] or ''}e{int(found['exponent'] or 0) - shift}"


def is_number(cell: str) -> bool:
    return bool(plain_number(cell, ".") or plain_number(cell, ","))
