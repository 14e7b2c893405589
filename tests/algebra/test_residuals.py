"""The residual in polynomials is the one that fractions give."""

import gc
import weakref

import pytest

from odefactor.algebra import QX, tower
from odefactor.algebra.functions import exp
from odefactor.algebra.residuals import residual
from odefactor.algebra.special import special
from odefactor.solving.identities import solves
from odefactor.syntax.reading import read, read_function

OPERATORS = ["D + a/x", "x^2*D^2 + (x - 1)/(x + 2)*D - a", "D^3 + exp(x)*D - 1/sin(x)"]
FUNCTIONS = [
    "3",
    "(x + a)/(x - 1)^3",
    "x^a*exp(1/x)",
    "sqrt(x^2 + 1)/(x + sqrt(2))",
    "log(x)/(1 + exp(x))",
    "erf(x)*exp(x^2) + tan(x)",
    "1/(log(x) + atan(x))",
    "exp(sqrt(x^a))",  # x^a shows only once the root is squared
    "exp(cos(x))",
]


@pytest.mark.parametrize("text", OPERATORS)
@pytest.mark.parametrize("function", FUNCTIONS)
def test_it_agrees_with_the_operator_applied(text, function):
    operator, y = read(text).operator, read_function(function, "x")
    forcing = exp(QX.x) / (QX.x + 1)
    assert residual(operator, y) == operator(y)
    assert residual(operator, y, forcing) == operator(y) - forcing
    assert not residual(operator, y, operator(y))


def test_a_special_function_solves_only_its_own_equation():
    y = special("besselj", QX.parameter("n"), QX.x)
    assert solves(read("x^2*D^2 + x*D + x^2 - n^2").operator, y)
    assert not solves(read("x^2*D^2 + x*D + x^2 + n^2").operator, y)


@pytest.mark.parametrize("function", [*FUNCTIONS, "(4 - 6*x)/(9*a*x + 3)", "-x/7"])
def test_the_content_is_the_number_in_the_factorization(function):
    value = read_function(function, "x")
    assert value.content() == value.factored()[0]


def test_a_tower_of_special_functions_is_freed_with_its_derivatives():
    y = special("besselj", QX.parameter("seen_once"), QX.x)
    towers = [weakref.ref(value.field) for value in (y, y.derivative())]
    del y
    tower._RECENT_TOWERS.clear()
    gc.collect()
    assert [each() for each in towers] == [None, None]
