"""Shapes of values, and the law that printing and then reading gives the value back."""

import pickle
import random

import pytest

from odefactor.algebra import QX, LinearOperator, extensions
from odefactor.report import typesetting
from odefactor.syntax.arithmetic import Arithmetic
from odefactor.syntax.code import code
from odefactor.syntax.code_reading import read_code
from odefactor.syntax.layout import Layout
from odefactor.syntax.reading import read, read_function

CONSTANTS = ["a", "b", "lambda", "E", "omega_0", "2", "-3", "1/2", "sqrt(2)", "sqrt(a)", "2^(1/3)", "I", "(a - b)"]
FUNCTIONS = ["sqrt(x)", "x^a", "exp(-x)", "exp(a*x^2)", "log(x)", "sin(x)", "(x + 1)^(1/3)", "g(x)"]


def latex(node):
    """The letter i is read as a parameter, also when it is upright."""
    return typesetting.latex(node).replace(r"\mathrm{i}", "I")


STYLES = {"text": typesetting.text, "latex": latex, "code": code}


def random_value(choice):
    """A small rational function with parameters and roots, often times a function."""
    p, q, r = choice.choices(CONSTANTS, k=3)
    top = choice.choice([f"{p}", f"({p})*x + {q}", f"({p})*x^2 - ({q})*x", f"({p})*(x - 1)^2"])
    bottom = choice.choice(["1", f"{r}", "x", f"x - {r}", "x^2*(x + 1)", "3*(x^2 + 1)"])
    tail = choice.choice(["", "", f" + {q}", f"*{choice.choice(FUNCTIONS)}", f" - {choice.choice(FUNCTIONS)}"])
    return read_function(f"({top})/({bottom}){tail}")


@pytest.mark.parametrize("style", STYLES)
def test_a_printed_function_reads_back(style):
    choice = random.Random(3)
    for value in [read_function("g''(x)/g(x)"), *(random_value(choice) for _ in range(150))]:
        written = STYLES[style](Layout("x")(value))
        assert read_function(written) == value, written


@pytest.mark.parametrize("style", STYLES)
def test_a_printed_operator_reads_back(style):
    choice = random.Random(4)
    for _ in range(40):
        operator = LinearOperator([random_value(choice) for _ in range(3)])
        written = STYLES[style](Layout("x").operator(operator))
        assert read(written, "x").operator == operator, written


def test_the_code_for_json_reads_back():
    choice = random.Random(5)
    long_sum = read_function("(a + b + x + 1)^10/(x - a)")
    for value in [long_sum, read_function("g''(x)/g(x)"), *(random_value(choice) for _ in range(150))]:
        assert Arithmetic().value(read_code(Layout("x").code(value))) == value


@pytest.mark.parametrize(
    ("given", "shape"),
    [
        ("x^3 + 3x^2 + 3x + 1", "(x + 1)**3"),
        ("-x + 1", "1 - x"),
        ("b^2 + a + a*b + a^2", "a**2 + a*b + b**2 + a"),
        ("-(a - 1)/2", "(1 - a)/2"),
        ("x*sqrt(x)*x^a", "x**(a + 3/2)"),
        ("exp(x)^2*exp(a)/x", "exp(2*x + a)/x"),
        ("1/(1 + sqrt(x))", "1/(sqrt(x) + 1)"),
        ("(k + E*sqrt(k))/k", "E/sqrt(k) + 1"),
        ("x + 1/x + 1/(x - 1)^2", "x + 1/x + 1/(x - 1)**2"),
        ("1/((x - a)*(x - b))", "1/((x - a)*(x - b))"),
        ("sqrt(-3)", "sqrt(3)*I"),
    ],
)
def test_shapes(given, shape):
    assert code(Layout("x")(read_function(given))) == shape


@pytest.fixture
def root():
    return extensions.roots([QX(-1), QX(-1), QX(0), QX(0), QX(0), QX(1)], QX)[0]


def test_a_root_gets_one_free_name_that_survives_pickling(root):
    layout = Layout("x", ["r1"])
    assert layout.code(root) == "r2"
    copy = pickle.loads(pickle.dumps(layout))
    assert copy.code(root + 1) == "r2 + 1"
    assert {name: copy.code(node) for name, node in copy.algebraic.items()} == {"r2": "r2**5 - r2 - 1"}


def test_an_adopted_root_keeps_its_name(root):
    layout = Layout("x")
    polynomial = read_code("w**5 - w - 1")
    layout.adopt("w", polynomial, root.generators()[0])
    assert layout.code(root) == "w" and layout.algebraic == {"w": polynomial}
    assert layout.unused("w", "x") == "w1"
    assert layout(polynomial) is polynomial


def test_a_remembered_tree_follows_a_change_of_the_variable():
    layout, value = Layout("x"), read_function("exp(x)/(x + a)")
    first = code(layout(value))
    layout.variable = "t"
    assert (first, code(layout(value))) == ("exp(x)/(x + a)", "exp(t)/(t + a)")
