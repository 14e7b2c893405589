"""The bytes of a batch file as numbered lines, in any of the usual encodings and with any line ending."""

from __future__ import annotations

import codecs
import re
from collections import deque
from collections.abc import Iterator
from itertools import chain

from odefactor.errors import NotationError
from odefactor.syntax import limits
from odefactor.syntax.decoding import END_OF_FILE, RICH_TEXT, narrow, wide_encoding

LONGEST = 3 * limits.CHARACTERS  # bytes; room for an equation at the limit, with some escapes and other fields
UNREADABLE = "\ufffd"  # stands for bytes that are no character
_KEPT = 4096  # bytes of a longer line
_STRAY_ZEROS = 3  # so few cost only their lines; more show that a file is not text
_SIGNATURES = b"PK\x03\x04", b"%PDF", b"\xd0\xcf"  # the first bytes of .xlsx, .pdf and .xls
_BREAK = re.compile(rb"\r\n|\r|\n")


class Cut(str):
    """The start of a line that is too long. It may tell the line's id, and must never be read as an equation."""


def _opening(chunks: Iterator[bytes]) -> bytes:
    """Enough bytes to tell the encoding by, if there are so many."""
    opening = b""
    while len(opening) < 4 and (chunk := next(chunks, b"")):
        opening += chunk
    return opening


def _in_utf8(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """UTF-16 and UTF-32 are converted. Narrow text is passed on, and each of its lines is decoded by itself."""
    first = _opening(chunks)
    encoding = wide_encoding(first)
    if encoding is None:
        if first.startswith(RICH_TEXT):
            raise NotationError("this is rich text; save it as plain text")
        if first[:4096].count(0) > _STRAY_ZEROS or first.startswith(_SIGNATURES):
            raise NotationError("this is not a text file; save a spreadsheet as CSV")
        yield from chain([first], chunks)
        return
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    for chunk in chain([first], chunks):
        yield decoder.decode(chunk).encode()
    yield decoder.decode(b"", final=True).encode()  # half a character shows that the file was cut short


def _text(line: bytearray) -> str:
    if len(line) > LONGEST:
        return Cut(line[:_KEPT].decode("utf-8-sig", errors="replace"))
    try:
        return narrow(bytes(line)).removesuffix(END_OF_FILE)
    except UnicodeDecodeError:
        return line.decode(errors="replace")


def _lines(chunks: Iterator[bytes]) -> Iterator[list[str]]:
    """The lines that each chunk completes."""
    line = bytearray()
    after_return = False  # a chunk may end between the two bytes of one line break
    for chunk in filter(None, _in_utf8(chunks)):
        rest = chunk.removeprefix(b"\n") if after_return else chunk
        pieces = _BREAK.split(rest) if b"\n" in rest or b"\r" in rest else [rest]  # the search is slow in a long line
        after_return = chunk.endswith(b"\r")
        if len(line) <= LONGEST:
            line += pieces[0]
        complete = []
        for piece in pieces[1:]:
            complete.append(_text(line))
            line = bytearray(piece)
        yield complete
    if line:
        yield [_text(line)]


class Lines:
    """Lines to take one by one, and to look ahead in. `number` is that of the last one taken."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self.batches = _lines(chunks)
        self.ahead = deque[str]()
        self.number = 0

    def has(self, count: int) -> bool:
        """Read on until so many lines are ahead, and say whether there are."""
        while len(self.ahead) < count:
            batch = next(self.batches, None)
            if batch is None:
                return False
            self.ahead += batch
        return True

    def take(self) -> str:
        """The next line, which `has` must have found."""
        self.number += 1
        return self.ahead.popleft()
