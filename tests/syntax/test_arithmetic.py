"""The value of a tree, without the unknown and with it."""

import pytest

from odefactor.algebra import QX, D
from odefactor.errors import NotationError
from odefactor.syntax.arithmetic import Arithmetic
from odefactor.syntax.code import code
from odefactor.syntax.grammar import parse_formula
from odefactor.syntax.reading import read
from odefactor.syntax.tree import Misread

x = QX.x


def value(text):
    return Arithmetic().value(parse_formula(text))


def test_products_keep_their_order():
    assert value("D*x") == value("x*D + 1") != value("x*D")


@pytest.mark.parametrize(
    ("by", "order"), [("", 1), (", x", 1), (", x, x", 2), (", 2", 2), (", (x, 3)", 3), (", x, 2, x", 3), (", x, 0", 0)]
)
def test_each_way_to_count_derivatives(by, order):
    assert value(f"diff(x^3{by})") == [x**3, 3 * x**2, 6 * x, QX(6)][order]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1/D", "denominator"),
        ("D/x", "could be"),
        ("D^-1", "whole exponent"),
        ("sqrt(4x^2)", "branch"),
        ("diff(x, x, 2, 2)", "expected the variable"),
        ("x^(a - a + 10^9)", "degree"),
        ("(1, 2)", "unexpected ','"),
    ],
)
def test_trees_without_a_value(text, cause):
    with pytest.raises(Misread, match=cause):
        value(text)


def test_the_rest_goes_through_products_and_derivatives():
    equation = read("(x (y + x^2))' = 1")
    assert equation.operator == D * x
    assert Arithmetic().value(equation.forcing) == 1 - 3 * x**2


def test_a_forcing_term_keeps_its_shape():
    assert code(read("y' - sin(x)^2 = x (x + 1)").forcing) == "sin(x)**2 + x*(x + 1)"


@pytest.mark.parametrize(
    ("text", "cause"),
    [("y y''", "multiplied"), ("y'' + 2^y", "power"), ("y'' + 1/y", "denominator"), ("y'' + sin(y)", "sin")],
)
def test_a_nonlinear_equation_is_told_why(text, cause):
    with pytest.raises(NotationError, match=f"nonlinear: .*{cause}"):
        read(text)
