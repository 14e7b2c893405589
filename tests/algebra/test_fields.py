import random
from fractions import Fraction

import pytest

from odefactor.algebra import QX, D, LinearOperator, product
from odefactor.algebra.extensions import roots, sqrt
from odefactor.algebra.factoring import factor, square_root
from odefactor.algebra.functions import FUNCTIONS, arbitrary, compose, cos, exp, power, radical, sin, substitute
from odefactor.algebra.places import laurent, lowest_terms, poles, polynomial_part, principal_part
from odefactor.algebra.polynomials import value_at

x, a, b = QX.x, QX.parameter("a"), QX.parameter("b")
HALF = Fraction(1, 2)


def dense(*numbers):
    return [QX(n) for n in numbers]


def test_principal_roots_agree_across_towers():
    assert power(QX(2), HALF) * power(QX(3), HALF) == power(QX(6), HALF)
    assert power(QX(-2), HALF) * power(QX(-3), HALF) == -power(QX(6), HALF)
    assert power(x, Fraction(1, 4)) ** 2 == power(x, HALF)
    assert power(x, HALF) == power(x, Fraction(1, 6)) ** 3
    assert power(a * b, HALF) * power(b, HALF) == power(a, HALF) * b


@pytest.mark.parametrize("seed", range(8))
def test_field_axioms_in_a_tower(seed):
    rng = random.Random(seed)
    atoms = [x, a, sqrt(a + 1), roots(dense(1, 1, 0, 1))[0], QX(3)]
    u, v, w = (rng.choice(atoms) * rng.choice(atoms) + rng.choice(atoms) + rng.randint(1, 5) for _ in range(3))
    assert (u / v + w) * v == u + w * v
    assert (u / v).derivative() == (u.derivative() * v - u * v.derivative()) / v**2


@pytest.mark.parametrize(
    "p", [dense(1, 0, 0, 0, 1), dense(-2, 0, 0, 1), dense(1, 1, 0, 0, 0, 0, 1), dense(4, 0, 4, 0, 1), [a, b, a, a + 1]]
)
def test_roots_multiply_back(p):
    total = p[-1]
    for root in roots(p):
        total *= x - root
    assert total == value_at(p, x)


def test_factoring_sees_the_constants_of_the_field():
    quartic = dense(1, 0, 0, 0, 1)
    assert [len(p) for p, _ in factor(quartic)] == [5]
    assert [len(p) for p, _ in factor(quartic, sqrt(QX(2)).field)] == [3, 3]
    assert square_root(3 + 2 * sqrt(QX(2))) ** 2 == 3 + 2 * sqrt(QX(2))
    assert square_root(1 + sqrt(QX(2))) is None


def test_partial_fractions_add_up():
    f = (x**7 + a) / ((x**3 - 2) * (x**2 + 1) ** 2 * (a * x - 1))
    parts = [place.trace(principal_part(f, place.root)) for place, _ in poles([f])]
    assert sum(parts, polynomial_part(f)) == f
    assert laurent(1 / (x * (1 - x)), QX.zero, 3) == (-1, dense(1, 1, 1))
    assert laurent(x**2 / (x - 1), None, 2) == (-1, dense(1, 1))


def test_a_conjugate_of_a_pole_is_no_pole():
    i = sqrt(QX(-1))
    ((place, orders),) = poles([1 / (x - i)])
    assert (place.root, orders) == (i, [1])
    assert lowest_terms(1 / (x - i)) == (1, x - i)


def test_functions_know_their_identities():
    assert sin(2 * x) == 2 * sin(x) * cos(x)
    assert FUNCTIONS["tan"](x).derivative() == 1 / cos(x) ** 2
    assert exp(x + x**2).derivative() == (1 + 2 * x) * exp(x) * exp(x**2)
    assert power(x, a + 1).derivative() == (a + 1) * power(x, a)
    assert (radical(4 * cos(x) ** 2, 2) / cos(x)).is_constant()
    assert compose(power(x, HALF), x * 4) == power(x, HALF) * 2
    assert compose(power(x, HALF), x**2) != x  # it is -x for x < 0
    assert substitute(x / sqrt(a), {a.generators()[0]: QX(4)}) == x / 2


def test_operator_arithmetic():
    f = arbitrary("f")
    assert D * f == f * D + f.derivative()
    left, right = D**2 + x * D + a, x * D - 1 / (x + 1)
    assert (left * right + x).divide_right(right) == (left, LinearOperator([x]))
    assert (left * right).divide_left(left)[0] == right
    assert (left * right).adjoint() == right.adjoint() * left.adjoint()
    assert (left * right).gcrd((D + 1) * right) == right.monic()
    multiple = left.lclm(right)
    assert multiple.order == 3
    assert not multiple.divide_right(left)[1]
    assert not multiple.divide_right(right)[1]
    assert product([D + x, D - x]) == D**2 - x**2 - 1
    assert not (D**2 - 1).pullback(1 / x)(exp(1 / x))
    assert not (D**2 - 1).twist(1 / x)(exp(x) / x)
