"""The bytes of a batch file as numbered lines, in any of the usual encodings and with any line ending."""

from __future__ import annotations

import codecs
import re
from collections import deque
from collections.abc import Iterator
from itertools import chain

from odefactor.errors import NotationError
from odefactor.syntax import limits
from odefactor.syntax.decoding import narrow, wide_encoding

LONGEST = 8 * limits.CHARACTERS  # bytes; room for an equation at the limit, with escapes and other fields
UNREADABLE = "\ufffd"  # stands for bytes that are no character
_KEPT = 4096  # bytes of a longer line
_STRAY_ZEROS = 3  # so few cost only their lines; more show that a file is not text
_BREAK = re.compile(rb"\r\n|\r|\n")


class Cut(str):
    """The start of a line that is too long. It may tell the line's id, and must never be read as an equation."""


def _in_utf8(chunks: Iterator[bytes]) -> Iterator[bytes]:
    first = next(chunks, b"")
    while 0 < len(first) < 4 and (more := next(chunks, b"")):
        first += more
    encoding = wide_encoding(first)
    if encoding is None:
        if first[:4096].count(0) > _STRAY_ZEROS or first.startswith((b"PK\x03\x04", b"%PDF", b"\xd0\xcf")):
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
        return narrow(bytes(line))
    except UnicodeDecodeError:
        return line.decode(errors="replace")


def _lines(chunks: Iterator[bytes]) -> Iterator[list[str]]:
    """The lines that each chunk completes."""
    line, after_return = bytearray(), False
    for chunk in filter(None, _in_utf8(chunks)):
        complete = []
        for k, piece in enumerate(_BREAK.split(chunk.removeprefix(b"\n") if after_return else chunk)):
            if k:
                complete.append(_text(line))
                line.clear()
            if len(line) <= LONGEST:
                line += piece
        after_return = chunk.endswith(b"\r")
        yield complete
    if line:
        yield [_text(line)]


class Lines:
    """Lines to take one by one, and to look ahead in. `number` is that of the last one taken."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self.batches, self.ahead, self.number = _lines(chunks), deque[str](), 0

    def has(self, count: int) -> bool:
        """Read on until so many lines are ahead, and say whether there are."""
        while len(self.ahead) < count and (batch := next(self.batches, None)) is not None:
            self.ahead += batch
        return len(self.ahead) >= count

    def take(self) -> str:
        self.number += 1
        return self.ahead.popleft()
