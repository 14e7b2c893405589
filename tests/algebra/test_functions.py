from fractions import Fraction

import pytest
import sympy

from odefactor.algebra import QX, D
from odefactor.algebra.composing import compose, substitute
from odefactor.algebra.extensions import sqrt
from odefactor.algebra.factored_forms import radical, with_cosines
from odefactor.algebra.functions import (
    FUNCTIONS,
    antiderivative,
    arbitrary,
    cos,
    exp,
    formal_power,
    imaginary_unit,
    log,
    power,
    sin,
)
from odefactor.algebra.special import hyper

x, a, b = QX.x, QX.parameter("a"), QX.parameter("b")
HALF = Fraction(1, 2)


def test_identities():
    assert sin(2 * x) == 2 * sin(x) * cos(x)
    assert (sin(-3 * x), cos(-x)) == (4 * sin(x) ** 3 - 3 * sin(x), cos(x))
    assert (sin(QX.parameter("pi") * 3 / 2), cos(QX.zero)) == (-1, 1)
    assert exp(a * log(x) - x) == power(x, a) / exp(x)
    assert power(QX(8) / 9, HALF) == power(QX(2), HALF) * 2 / 3
    assert formal_power(x, 2 - a) * formal_power(x, a) == x**2
    assert (radical(4 * cos(x) ** 2, 2) / cos(x)).is_constant()
    assert with_cosines(*(1 / cos(x)).factored()) == (1, [(cos(x), -1)])


def test_derivatives():
    assert FUNCTIONS["tan"](x).derivative() == 1 / cos(x) ** 2
    assert exp(x + x**2).derivative() == (1 + 2 * x) * exp(x) * exp(x**2)
    assert power(x, a + 1).derivative() == (a + 1) * power(x, a)
    assert power(x, x).derivative() == power(x, x) * (log(x) + 1)
    assert antiderivative(exp(x**2)).derivative() == exp(x**2)
    assert (arbitrary("f") ** 2).derivative() == 2 * arbitrary("f") * arbitrary("f", 1)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_chain_rule(name):
    f, inner = FUNCTIONS[name](x), x**2 + x
    assert compose(f, inner) == FUNCTIONS[name](inner)
    assert compose(f, inner).derivative() == compose(f.derivative(), inner) * inner.derivative()


@pytest.mark.parametrize("name", FUNCTIONS)
def test_slopes_agree_with_sympy(name):
    t = sympy.Symbol("x")
    ours = sympy.sympify(repr(FUNCTIONS[name](x).derivative()))
    assert abs((ours - getattr(sympy, name)(t).diff(t)).subs(t, sympy.Rational(2, 7)).evalf(30)) < 1e-20


def test_gausss_function_satisfies_its_equation():
    c = QX.parameter("c")
    gauss = x * (1 - x) * D**2 + (c - (a + b + 1) * x) * D - a * b
    assert not gauss(hyper([a, b], [c], x))


def test_substitution():
    assert compose(power(x, HALF), x * 4) == power(x, HALF) * 2
    assert compose(power(x, HALF), x**2) != x  # it is -x for x < 0
    assert compose(antiderivative(exp(x**2)), x**3).derivative() == 3 * x**2 * exp(x**6)
    assert substitute(x / sqrt(a), {a.generators()[0]: QX(4)}) == x / 2
    assert substitute(a / b, {a.generators()[0]: b, b.generators()[0]: a}) == b / a


def test_only_a_true_pole_has_no_value():
    i = imaginary_unit()
    assert compose(1 / (x - i), -i) == i / 2
    with pytest.raises(ZeroDivisionError):
        compose(1 / (x - i), i)
