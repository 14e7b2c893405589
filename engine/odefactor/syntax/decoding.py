"""Bytes of a saved file as text, in the encodings that editors and spreadsheets write."""

from __future__ import annotations

import codecs

END_OF_FILE = "\x1a"  # the Ctrl-Z with which `copy` on Windows ends a file
RICH_TEXT = rb"{\rtf"  # how a file starts that TextEdit or WordPad saved in their own format
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip


def wide_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32 if the first bytes say so, by a byte-order mark or by the zeros in ASCII characters."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    sample = start[:64]
    if b"\x00" not in sample:
        return None
    even = sample[0::2].count(0)
    odd = sample[1::2].count(0)
    are_many = 3 * max(even, odd) >= len(sample)
    are_on_one_side = 4 * min(even, odd) <= max(even, odd)
    if not (are_many and are_on_one_side):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def narrow(data: bytes) -> str:
    """UTF-8, or else Windows-1252. Raises UnicodeDecodeError if it is neither."""
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252")


def decode(data: bytes) -> str:
    """The text of a whole file. Raises UnicodeDecodeError if no encoding fits."""
    encoding = wide_encoding(data)
    return (data.decode(encoding) if encoding else narrow(data)).removesuffix(END_OF_FILE)
