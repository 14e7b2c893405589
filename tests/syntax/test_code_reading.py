"""`read_code` is the inverse of `code`."""

import random
from fractions import Fraction

import pytest

from odefactor.errors import NotationError
from odefactor.syntax import tree
from odefactor.syntax.code import code
from odefactor.syntax.code_reading import read_code
from odefactor.syntax.limits import rational_value
from odefactor.syntax.tree import Node

x = tree.name("x")


@pytest.mark.parametrize(
    "text",
    [
        "lambda*E - S/(D*xy) + omega_0**2",
        "Integral(exp(-t**2), (t, 0, x))",
        "RootSum(t**3 - t - 1, Lambda(t, t*log(x - t)), t)",
        "hyper((1/2, -a), (c,), 1 - x)",
        "hyper((), (c,), x)",
        "Derivative(P(x), (x, 2))/P(x)",
        "Derivative(f(a, x), (x, 2))",
        "4*b - 1 != 0",
        "a == 1 or not is_integer(a) and b >= 1.5e-3",
        "not - or*and",
        "x**(10**30) + (x + 2)**(10**30) + (-1)**(10**30)",
        "2**(123456789/123456788)",
    ],
)
def test_what_code_writes_comes_back(text):
    assert code(read_code(text)) == text


def test_shapes_are_those_that_the_tree_builds():
    assert read_code("-3/4") == tree.number(Fraction(-3, 4))
    assert read_code("(x + 1) + (2 + x)") == tree.add([x, tree.ONE, tree.number(2), x])
    assert read_code("2*(-x*x)") == tree.multiply([tree.number(-2), x, x])
    assert read_code("(3)*x**0 + (2)*x**1") == read_code("3 + 2*x")
    assert read_code("Derivative(P(x), (x, 2))") == Node("diff", (tree.call("P", x),), "2")
    assert read_code("D") == tree.name("D")


@pytest.mark.parametrize(
    ("text", "value"),
    [("-2**2", -4), ("2**-1*4", 2), ("2**3**2", 512), ("8/2/2", 2), ("1 - -2*-3", -5), ("1/-2**2", Fraction(-1, 4))],
)
def test_precedence_is_pythons(text, value):
    assert rational_value(read_code(text)) == value


def random_sum(choice, depth):
    if not depth:
        return tree.number(Fraction(choice.randint(1, 9), choice.randint(1, 4)))
    left, right = random_sum(choice, depth - 1), random_sum(choice, depth - 1)
    shapes = [Node("+", (left, right)), Node("*", (left, right)), Node("neg", (left,)), tree.raised(left, 2)]
    if rational_value(right):
        shapes += [Node("*", (left, Node("inv", (right,)))), tree.raised(right, -1)]
    return choice.choice(shapes)


def test_random_arithmetic_keeps_its_value():
    choice = random.Random(1)
    for _ in range(200):
        node = random_sum(choice, 4)
        assert rational_value(read_code(code(node))) == rational_value(node)


def test_a_long_sum_is_flat():
    assert len(read_code(" - ".join(["12345*x"] * 12_000)).arguments) == 12_000


@pytest.mark.parametrize("text", ["", "2x", "x y", "x +", "(x", "x)", "f()", "x^2", "a == b == c", "x.y", "(,)", "'x'"])
def test_malformed_text_is_refused(text):
    with pytest.raises(NotationError, match=r"unexpected|ends too early"):
        read_code(text)


@pytest.mark.parametrize("text", ["(" * 5000 + "x" + ")" * 5000, "x**" * 5000 + "x", "not " * 5000 + "x"], ids=len)
def test_nesting_is_bounded(text):
    with pytest.raises(NotationError, match="nesting"):
        read_code(text)


@pytest.mark.parametrize(
    "text",
    ["10**10**10", "x**(9**9**9)", "(1/2)**(-10**30)", "((1 + 1)**9999)**9999", "sqrt(2*x)**10**30", "1e99999999"],
)
def test_huge_numbers_are_refused(text):
    with pytest.raises(NotationError, match="digits"):
        read_code(text)
