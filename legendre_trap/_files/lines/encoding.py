"""Name the encoding of a file's text."""

import codecs

import chardet

# With more code pages to choose from, chardet takes a lone ° or µ for a letter of another script.
_UNICODE = ("ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
WESTERN = "cp1252"
_END_MARK = b"\x1a"  # of DOS; it would make a short file look binary


def detected_encoding(content: bytes, notes: list[str]) -> str:
    found = chardet.detect(
        content.rstrip(_END_MARK), max_bytes=len(content), include_encodings=(*_UNICODE, WESTERN)
    )
    if found["encoding"] is None:
        raise ValueError("the file is binary; save the table as CSV, text or xlsx")
    encoding = codecs.lookup(found["encoding"]).name
    if encoding == WESTERN:
        notes.append(f"not UTF-8, so read as {encoding}; if that is wrong, pass --encoding")
    return encoding


def declared_encoding(content: bytes, encoding: str, notes: list[str]) -> str:
    """Check the user's encoding. Their UTF-8 may start with a byte-order mark."""
    try:
        content.decode(encoding)
    except LookupError:
        raise ValueError(f"--encoding {encoding!r} is not a known text encoding") from None
    except UnicodeError:
        notes.append(f"warning: some bytes are not {encoding} text, and are read as \ufffd")
    return "utf-8-sig" if codecs.lookup(encoding).name == "utf-8" else encoding
