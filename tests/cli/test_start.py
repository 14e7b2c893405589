"""A command imports only what it needs, and a batch imports the usual things before its first line."""

import subprocess
import sys

import pytest

from odefactor.matching.ruleset import built_in_rules

LIBRARIES = {"sympy", "mpmath", "yaml", "rich", "matplotlib", "numpy", "jinja2", "difflib", "logging", "ctypes"}
OURS = (
    *("algebra.modular_euclid", "algebra.special_values", "answers", "api", "authoring", "catalog", "solving"),
    *("report.lettering", "report.solution", "results.classification", "tasks.algebraic", "tasks.solve"),
    *("search.eigenring", "search.local_method", "search.monodromy"),
    *("syntax.respelling", "syntax.switch_arithmetic", "syntax.symbolic", "syntax.systems"),
)


def imported_by(*arguments):
    """The modules after the steps of a command and of its worker, taken in one new process."""
    program = """
import sys
from odefactor.cli import arguments, dispatch, equations
options = arguments.parse(sys.argv[1:])
job, line = equations.EquationJob("factor", options), equations.Line(options.equation)
job.prepare()
assert job.render(line, job.work(line, lambda _: None), 0).status == 0
print(*sys.modules)
"""
    done = subprocess.run([sys.executable, "-c", program, *arguments], capture_output=True, text=True, check=True)
    return set(done.stdout.split())


@pytest.mark.parametrize(
    "arguments",
    [["y'' - (x^2 + 1) y = 0"], ["x(1 - x) y'' + (c - (a + b + 1) x) y' - a b y = 0", "--json"], ["D^3 - x D - 1"]],
)
def test_a_plain_factor_leaves_these_modules_alone(arguments):
    built_in_rules()  # so that they are compiled
    imported = imported_by("factor", *arguments)
    assert "odefactor.tasks.factor" in imported
    assert imported & {*LIBRARIES, *(f"odefactor.{name}" for name in OURS)} == set()


def test_a_batch_imports_nothing_for_a_usual_line():
    program = """
import sys
from odefactor.cli import arguments, equations
job = equations.EquationJob("factor", arguments.parse(["batch", "-", "--json"]))
job.prepare()
before = set(sys.modules)
for line in map(equations.Line, ["y'' - (x^2 + 1) y = 0", "x y'' + (b - x) y' - a y = 0", "y'' + tan(x) y' = 0"]):
    job.render(line, job.work(line, lambda _: None), 0)
print(sorted(set(sys.modules) - before))
"""
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "[]\n"
