"""Bytes of a saved file as text, in the encodings that editors and spreadsheets write."""

from __future__ import annotations

import codecs

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip


def wide_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32 if the first bytes say so, by a byte-order mark or by the zeros in ASCII characters."""
    marked = next((encoding for mark, encoding in _MARKS if start.startswith(mark)), None)
    if marked or b"\x00" not in start[:64]:
        return marked
    even, odd = start[0:64:2].count(0), start[1:64:2].count(0)
    if max(even, odd) * 3 < len(start[:64]) or min(even, odd) * 4 > max(even, odd):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def narrow(data: bytes) -> str:
    """UTF-8, or else Windows-1252. Raises UnicodeDecodeError if it is neither."""
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252")


def decode(data: bytes) -> str:
    encoding = wide_encoding(data)
    return data.decode(encoding) if encoding else narrow(data)
