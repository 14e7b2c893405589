import random
from fractions import Fraction

import pytest

from odefactor.algebra import QX, VARIABLE, Generator
from odefactor.algebra.extensions import sqrt
from odefactor.algebra.functions import exp, log, power
from odefactor.algebra.polynomials import value_at

x, a, b = QX.x, QX.parameter("a"), QX.parameter("b")
(A,), (B,) = a.generators(), b.generators()


def test_towers_that_are_built_alike_are_one():
    assert (a + b).field is (a * b).field
    assert (a + b).field is not (b + a).field
    assert sqrt(a + b).field is sqrt(a + b).field


def test_neither_equality_nor_keys_depend_on_the_order_of_the_tower():
    first, second = (a + b * x) / (2 * a - 3 * b), (b * x + a) / (2 * a - 3 * b)
    assert first.field is not second.field
    assert first == second
    assert first.key() == second.key() != (first * 2).key()


def test_printing_does_not_depend_on_what_was_computed_before():
    assert repr(log(x * a * b).generators()[0]) == "log(b*a*x)"
    assert repr(log(x * b * a).generators()[0]) == "log(a*b*x)"
    assert repr(QX.absorb(log(x * a * b))) != repr(QX.absorb(log(x * b * a)))


def test_what_an_element_depends_on():
    f = exp(a * x) / b
    assert f.parameters() == [A, B]
    assert f.depends_on(A) and f.depends_on(VARIABLE) and A not in f.generators()
    assert not f.is_constant() and not f.is_rational_function()
    assert exp(a).is_constant() and exp(a).is_parametric()
    assert not exp(QX.parameter("pi")).is_parametric()
    assert (x / a).is_polynomial() and not (a / x).is_polynomial()


def test_coefficients_and_degrees():
    f = (a * x**2 + 3) / b
    assert f.coefficients() == [3 / b, 0, a / b]
    assert (f.degree(), f.degree(B), QX.zero.degree()) == (2, -1, -1)
    assert (a * x**2 / 2).terms() == [(Fraction(1, 2), ((A, 1), (VARIABLE, 2)))]
    with pytest.raises(ValueError, match="not a polynomial"):
        f.coefficients(B)


def test_moving_within_a_tower():
    high = a + b - b
    assert high.field is not a.field and high.descend().field is a.field
    assert high.field.lift(1 / x) == 1 / x
    assert (x / a).evaluate({VARIABLE: 1 / (x + 1), A: x / (x + 1)}, QX) == 1 / x


def test_a_tower_has_its_own_minimal_polynomial():
    fourth_root = power(QX(2), Fraction(1, 4))
    (generator,) = fourth_root.generators()
    field = (sqrt(QX(2)) + fourth_root).field
    assert field.minimal_polynomial(generator) == [-sqrt(QX(2)), 0, 1]
    assert field.degree == fourth_root.field.degree == 4


@pytest.mark.parametrize("point", [QX(3), a, 1 / a, sqrt(QX(2)) + 1])
@pytest.mark.parametrize("degree", [3, 23])
def test_shifting(point, degree):
    choice = random.Random(degree)
    p = [QX(choice.randint(1, 9)) for _ in range(degree + 1)]
    assert value_at(p, x).shifted(point) == value_at(p, x + point)


def test_a_generator_without_a_rule_is_not_taken_for_a_constant():
    assert (VARIABLE.derivative(), A.derivative()) == (1, 0)
    with pytest.raises(NotImplementedError):
        QX.generator(Generator("gamma", (x,))).derivative()


@pytest.mark.parametrize("degree", [8, 9, 40])
def test_the_coefficients_of_a_long_polynomial_with_gaps(degree):
    letter = QX.parameter("a")
    expected = [(letter + k) * int(k % 3 == 0 or k == degree) for k in range(degree + 1)]
    assert sum(c * QX.x**k for k, c in enumerate(expected)).coefficients() == expected
