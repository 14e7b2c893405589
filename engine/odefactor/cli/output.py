"""Exit statuses, and writing to the two streams."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from collections.abc import Callable
from typing import Any

from odefactor.cli import interrupts
from odefactor.report import document
from odefactor.report.answer import FORMAT
from odefactor.report.document import Block
from odefactor.syntax.layout import Layout

ANSWERED, UNDECIDED, UNUSABLE = 0, 1, 2


def clean(message: str) -> str:
    """With its line breaks, but with no other character that could steer a terminal."""
    return "\n".join(map(document.printable, message.split("\n")))


def complain(message: str) -> None:
    """To standard error, under the name of the program."""
    print(f"odefactor: {clean(message)}", file=sys.stderr)


def system_error(error: OSError) -> str:
    """The words for a file that cannot be read or written."""
    return f"{error.filename or 'cannot go on'}: {error.strerror}"


def write(text: str) -> None:
    """To standard output, at once and whole."""
    with interrupts.held():
        print(text, flush=True)


def write_error(message: str) -> None:
    """The JSON object of a refusal."""
    write(json.dumps({"format": FORMAT, "error": message}))


def refuse(message: str, options: Namespace) -> int:
    """Say why the input is unusable, and return the exit status for that."""
    complain(message)
    if options.json:
        write_error(message)
    return UNUSABLE


def formatted(options: Namespace, blocks: list[Block], layout: Layout, record: Callable[[], Any]) -> str:
    """In the format that the options ask for."""
    if options.json:
        return json.dumps(record())
    if options.latex:
        return document.as_latex(blocks, layout)
    return document.as_text(blocks, layout)
