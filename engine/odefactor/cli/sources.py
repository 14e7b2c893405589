"""Where the text of one equation comes from: the argument, standard input, or a file."""

from __future__ import annotations

import sys
from argparse import Namespace
from typing import BinaryIO

from odefactor.errors import LimitError, NotationError
from odefactor.syntax import limits
from odefactor.syntax.decoding import decode, wide_encoding


def equation_text(options: Namespace) -> str:
    """The argument itself, or all of the file; `-` is standard input in either place."""
    if "-" in (options.equation, options.file):
        return _text_of(sys.stdin.buffer, "the input")
    if options.file is None:
        return str(options.equation)
    with open(options.file, "rb") as file:
        return _text_of(file, options.file)


def _text_of(stream: BinaryIO, name: str) -> str:
    most = 4 * limits.CHARACTERS + 12  # bytes, in any encoding, with a byte-order mark and a line break
    data = stream.read(most + 1)
    if len(data) <= most:
        text = _decoded(data, name).strip()
        if len(text) <= limits.CHARACTERS:
            return text
    raise LimitError(f"the number of characters is over the limit of {limits.CHARACTERS:,}")


def _decoded(data: bytes, name: str) -> str:
    if b"\x00" in data and not wide_encoding(data):
        raise NotationError(f"{name} is not a text file")
    try:
        return decode(data)
    except UnicodeError:
        raise NotationError(f"{name} is cut short, or is not text in UTF-8, UTF-16 or Windows-1252") from None
