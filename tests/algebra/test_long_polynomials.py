"""The methods for long polynomials give what the plain ones do."""

import math
import random
from fractions import Fraction

from odefactor.algebra import QX, D, LinearOperator
from odefactor.algebra.composing import compose, substitute
from odefactor.algebra.extensions import sqrt
from odefactor.algebra.polynomials import value_at
from odefactor.algebra.rings import common_divisor
from odefactor.algebra.tower import VARIABLE
from odefactor.language.numbers import factorial_, pochhammer

x = QX.x


def polynomial(degree, seed=0):
    choice = random.Random(seed)
    return value_at([QX(Fraction(choice.randint(1, 99), choice.randint(1, 3))) for _ in range(degree + 1)], x)


def test_a_product_and_a_quotient_of_first_order():
    p, y = polynomial(30), 1 / (x + 2)
    left, right = LinearOperator([polynomial(3, 1) / p, x]), D - p.derivative() / p + x
    assert (left * right)(y) == left(right(y))
    assert (left * right + x).divide_right(right) == (left, LinearOperator([x]))


def test_a_shift_and_a_scale():
    p = polynomial(30)
    assert p.shifted(QX(Fraction(-2, 3))) == value_at(p.coefficients(), x - Fraction(2, 3))
    inner = x * sqrt(QX(2)) + 1
    assert compose(p / (x - 5), inner) == substitute(p / (x - 5), {VARIABLE: inner})


def test_a_long_common_divisor():
    p = polynomial(210)
    for a, b in [(p * (x + 1), p * (x**2 + 3)), (p, p * 7), (p, polynomial(205, 1)), (p * x, p * polynomial(20, 2))]:
        assert common_divisor(a.num, b.num) == a.num.gcd(b.num)


def test_long_products_of_numbers():
    assert factorial_(150) == math.factorial(150)
    assert pochhammer(QX(Fraction(1, 3)), 150) == math.prod(Fraction(1, 3) + k for k in range(150))
