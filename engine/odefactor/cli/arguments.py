"""The commands and their options."""

from __future__ import annotations

import re
from argparse import SUPPRESS, Action, ArgumentParser, ArgumentTypeError, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, NoReturn

from odefactor.cli import memory
from odefactor.errors import OdefactorError

_EXAMPLES = """examples:
  odefactor factor "y'' - (x^2 + 1) y = 0"
  odefactor solve "y'' + y = x" --ic "y(0)=0, y'(0)=2"
  odefactor conditions "y'' + (E - x^2) y = 0"

exit status: 0 answered, 1 undecided or a check failed, 2 unusable input"""
_OPTION = re.compile(r"-h?|--|--[a-z][a-z-]+(=.*)?", re.DOTALL)


class UsageError(OdefactorError):
    """Arguments that do not fit the command."""

    def __init__(self, message: str, command: str, usage: str) -> None:
        super().__init__(message)
        self.command = command
        self.usage = usage


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(message, self.prog, self.format_usage())


class _Version(Action):
    def __call__(self, parser: ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version

        print(f"odefactor {version('odefactor')}")
        parser.exit()


def _shielded(argument: str) -> str:
    """A space in front keeps argparse from taking -y'' + y for an option."""
    if argument.startswith("-") and not _OPTION.fullmatch(argument):
        return f" {argument}"
    return argument


def _text(argument: str) -> str:
    """Without the space that shielded it."""
    return argument.removeprefix(" ")


def _whole(least: int, most: int) -> Callable[[str], int]:
    """A reader of whole numbers in this range."""

    def whole(argument: str) -> int:
        if not re.fullmatch(r" ?-?[0-9]{1,9}", argument) or not least <= int(argument) <= most:
            raise ArgumentTypeError(f"expected a whole number from {least} to {most}, not {argument.strip()!r}")
        return int(argument)

    return whole


def _seconds(argument: str) -> float:
    with suppress(ValueError):
        if 0 < float(argument) <= 1e6:
            return float(argument)
    raise ArgumentTypeError(f"expected a positive number of seconds, up to a million, not {argument.strip()!r}")


def _multiplicities(argument: str) -> list[int]:
    return [_whole(1, 99)(part) for part in argument.replace(",", " ").split()]


def _command(group: Any, name: str, summary: str, module: str, function: str, timeout: float = 30) -> ArgumentParser:
    """Add a command that `function` in cli/`module`.py carries out, with the options that all commands share."""
    parser: ArgumentParser = group.add_parser(name, help=summary, description=summary, allow_abbrev=False)
    parser.set_defaults(handler=(module, function), parser=parser)
    shared = parser.add_argument_group("shared options")
    formats = shared.add_mutually_exclusive_group()
    formats.add_argument("--json", action="store_true", help="write JSON")
    formats.add_argument("--latex", action="store_true", help="write LaTeX")
    shared.add_argument("--var", metavar="NAME", help="the independent variable, where the equation does not show it")
    shared.add_argument(
        "--rules", metavar="PATH", action="append", default=[], help="more rules: a file or a folder (repeatable)"
    )
    shared.add_argument("--rules-only", action="store_true", help="no complete search")
    shared.add_argument(
        "--timeout",
        metavar="SECONDS",
        type=_seconds,
        default=timeout,
        help=f"for each equation or rule (default {timeout})",
    )
    shared.add_argument(
        "--memory",
        metavar="SIZE",
        type=memory.size,
        default=memory.DEFAULT,
        help=f"for each worker, as in 500MB or 4GB (default {memory.DEFAULT.words})",
    )
    return parser


def _add_equation_commands(commands: Any) -> None:
    summaries = {
        "factor": "factorizations, each with its citation; or why there is none",
        "classify": "named family, every matching class, singular points, verdict",
        "solve": "the general solution, or the one that meets conditions; values and plots",
        "series": "local solutions",
        "conditions": "parameter values at which it factors",
    }
    parsers = {name: _command(commands, name, summary, "equations", "answer") for name, summary in summaries.items()}
    for parser in parsers.values():
        parser.add_argument(
            "equation", metavar="EQUATION", nargs="?", type=_text, help="in quotes; - reads standard input"
        )
        parser.add_argument("--file", metavar="PATH", type=_text, help="read the equation from this file instead")
    batch = _command(commands, "batch", "many equations", "batch", "run")
    batch.add_argument(
        "file", metavar="FILE", type=_text, help="one equation a line, JSON Lines, or CSV; - is standard input"
    )
    task = batch.add_mutually_exclusive_group()
    task.add_argument("--solve", action="store_true", help="solve each equation too")
    task.add_argument("--classify", action="store_true", help="classify each equation, and count the families")
    batch.add_argument("--jobs", metavar="N", type=_whole(1, 256), default=1, help="processes (default 1)")
    for parser in (parsers["factor"], parsers["classify"], parsers["solve"], batch):
        parser.add_argument("--steps", action="store_true", help="show the derivation")

    solve, series, conditions = parsers["solve"], parsers["series"], parsers["conditions"]
    solve.add_argument(
        "--ic", metavar="VALUES", action="append", help='initial or boundary values, as in "y(1)=0, y\'(1)=2"'
    )
    solve.add_argument("--at", metavar="POINTS", action="append", type=_text, help="give values there, as in 1/2,2")
    solve.add_argument("--digits", metavar="N", type=_whole(1, 1000), help="of each value (default 15)")
    solve.add_argument("--plot", metavar="FILE", type=_text, help="draw the solution, or the basis, as .svg or .png")
    solve.add_argument("--range", metavar="A,B", type=_text, help="of the plot")
    series.add_argument("--at", metavar="POINT", type=_text, default="0", help="a constant, or oo (default 0)")
    series.add_argument("--terms", metavar="N", type=_whole(1, 10_000), default=6, help="of each series (default 6)")
    conditions.add_argument(
        "--max-degree", metavar="N", type=_whole(0, 200), default=3, help="of polynomial parts (default 3)"
    )
    conditions.add_argument("--for", metavar="NAME", dest="solve_for", help="solve for this parameter")


def _group(commands: Any, name: str, summary: str) -> Any:
    """Add a command whose actions are commands of their own."""
    return commands.add_parser(name, help=summary).add_subparsers(metavar="ACTION", required=True)


def _add_rule_commands(commands: Any) -> None:
    group = _group(commands, "rules", "list, show, check, write and explain rules")
    _command(group, "list", "every rule with its source", "rules", "listing")
    show = _command(group, "show", "one rule with a worked example", "rules", "show")
    show.add_argument("rule", metavar="RULE")
    check = _command(group, "check", "prove rules, and run their examples", "checking", "check", timeout=120)
    check.add_argument("paths", metavar="PATH", nargs="*", help="files or folders (default: all rules)")
    check.add_argument("--jobs", metavar="N", type=_whole(1, 256), help="processes (default: up to 4)")
    check.add_argument(
        "--record",
        choices=("all", "changed", "verify"),
        help="of the built-in rules: check all or the changed ones and record their claims, or verify the record",
    )
    new = _command(group, "new", "write a rule file to start from", "rules", "new", timeout=3600)
    new.add_argument("file", metavar="FILE", nargs="?", help="a new file (default: standard output)")
    new.add_argument(
        "--from-factors", metavar="PRODUCT", type=_text, help='derive the rule, as from "(D + a/x)(D + b x)"'
    )
    explain = _command(group, "explain", "why a rule did or did not match", "rules", "explain")
    explain.add_argument("rule", metavar="RULE")
    explain.add_argument("equation", metavar="EQUATION", type=_text)
    explain.set_defaults(file=None)
    _command(group, "schema", "the JSON Schema of rule files, for editors", "rules", "schema")


def _add_catalog_commands(commands: Any) -> None:
    group = _group(commands, "catalog", "search or write the catalog, or generate classes")
    search = _command(group, "search", "find classes by name, alias or application", "searching", "run")
    search.add_argument("words", metavar="WORDS", nargs="+", type=_text, help="case, accents and dashes do not count")
    build = _command(group, "build", "write the catalog of all rules", "catalog", "build", timeout=120)
    build.add_argument("--out", metavar="DIR", default="catalog", help="the folder (default catalog)")
    build.add_argument("--format", choices=("markdown", "html"), default="markdown", help="(default markdown)")
    build.add_argument("--check", action="store_true", help="write nothing, and fail if the folder is out of date")
    generate = _command(
        group, "generate", "enumerate the factorizable classes of one shape", "catalog", "generate", timeout=3600
    )
    generate.add_argument(
        "--poles", metavar="M,M,...", type=_multiplicities, required=True, help="the multiplicity of each pole"
    )
    generate.add_argument(
        "--degree",
        metavar="N",
        type=_whole(-1, 99),
        default=-1,
        help="of the polynomial part of the coefficient of D (default -1: none)",
    )
    generate.add_argument("--as-rules", action="store_true", help="write a rule file")


def _parser() -> ArgumentParser:
    parser = _Parser(
        "odefactor",
        description="Factor, classify and solve linear ODEs, with a citation for every answer.",
        epilog=_EXAMPLES,
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action=_Version, nargs=0, default=SUPPRESS, help="show the version")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    _add_equation_commands(commands)
    _add_rule_commands(commands)
    _add_catalog_commands(commands)
    return parser


def parse(arguments: Sequence[str]) -> Namespace:
    """The options of one command. Their `handler` names the module and the function that carry it out."""
    parser = _parser()
    if not arguments:
        parser.exit(2, parser.format_help())
    options, extra = parser.parse_known_args([_shielded(argument) for argument in arguments])
    if "equation" in options and options.equation is None and extra and not extra[0].startswith("--"):
        options.equation = _text(extra.pop(0))  # argparse may give up on an optional argument at the first option
    if extra:
        message = "unrecognized arguments: " + " ".join(argument.strip() for argument in extra)
        if "equation" in options and not extra[0].startswith("--"):
            message += "; put the whole equation in one pair of double quotes"
        options.parser.error(message)
    if "equation" in options and options.equation is None and options.file is None:
        options.parser.error("the following arguments are required: EQUATION, or --file PATH")
    if "equation" in options and options.equation is not None and options.file is not None:
        options.parser.error("give the equation or --file, not both")
    if getattr(options, "range", None) is not None and options.plot is None:
        options.parser.error("--range needs --plot FILE")
    del options.parser  # the options go to the workers, and a parser cannot be pickled
    return options
