"""Run the command that the arguments name, and turn whatever ends it into an exit status."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from odefactor.cli import interrupts, output
from odefactor.cli.arguments import UsageError, parse
from odefactor.cli.output import UNUSABLE
from odefactor.errors import OdefactorError

_PIPE_CLOSED = 141


def dispatch(arguments: Sequence[str] | None) -> int:
    """The exit status of the command; without `arguments`, of the one that started the process."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        return _run(sys.argv[1:] if arguments is None else arguments)
    except BrokenPipeError:
        _discard_output()
        return _PIPE_CLOSED
    except OSError:  # not even the refusal could be written, as on a full disk
        _discard_output()
        return UNUSABLE


def _discard_output() -> None:
    """Or Python's last flush would complain."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _run(arguments: Sequence[str]) -> int:
    try:
        options = parse(arguments)
    except SystemExit as end:  # after the help or the version
        sys.stdout.flush()
        return int(end.code or 0)
    except UsageError as error:
        print(f"{error.usage}{error.command}: error: {output.clean(str(error))}", file=sys.stderr)
        if "--json" in arguments:
            output.write_error(str(error))
        return UNUSABLE
    module, function = options.handler
    command = getattr(import_module(f"odefactor.cli.{module}"), function)  # only the command that runs is imported
    try:
        with interrupts.running():
            status: int = command(options)
        return status
    except OdefactorError as error:
        return output.refuse(str(error), options)
    except BrokenPipeError:
        raise
    except OSError as error:
        return output.refuse(output.system_error(error), options)
