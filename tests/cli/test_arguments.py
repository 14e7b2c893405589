import pickle
from importlib import import_module

import pytest

from odefactor.cli.arguments import UsageError, parse

COMMANDS = [
    *(f"{command} D" for command in ("factor", "classify", "solve", "series", "conditions", "batch")),
    *(f"rules {action}" for action in ("list", "show r", "check", "new", "explain r D", "schema")),
    "catalog build",
    "catalog generate --poles 1,2",
]


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_a_handler_and_options_that_can_go_to_a_worker(command):
    options = parse(command.split())
    module, function = options.handler
    assert callable(getattr(import_module(f"odefactor.cli.{module}"), function))
    assert pickle.loads(pickle.dumps(options)) == options


@pytest.mark.parametrize("equation", ["-y'' + y", "-D", "--y'", "-", "-h*y + y'", ""])
def test_an_equation_may_start_with_a_minus_sign(equation):
    options = parse(["series", equation, "--at", "-1/2", "--terms=3"])
    assert (options.equation, options.at, options.terms) == (equation, "-1/2", 3)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("factor y' + y", r"\+ y; put the whole equation in one pair"),
        ("factor D --fast", "unrecognized arguments: --fast$"),
        ("rules list extra", "unrecognized arguments: extra$"),
        ("factor D --timeout nan", "positive number of seconds"),
        ("factor D --timeout -1", "not '-1'"),
        ("series D --terms 0", "from 1 to 10000"),
        ("catalog generate --poles 1,x", "not 'x'"),
        ("factor D --json --latex", "not allowed with"),
    ],
)
def test_a_refusal_names_its_cause(arguments, words):
    with pytest.raises(UsageError, match=words):
        parse(arguments.split())
