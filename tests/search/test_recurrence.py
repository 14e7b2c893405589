"""Polynomial solutions are found again where they were planted."""

import random

import pytest

from odefactor.algebra import QX, LinearOperator
from odefactor.algebra.polynomials import value_at
from odefactor.search.recurrence import Bands, parametric_solutions, polynomial_solutions

x = QX.x


def polynomial(choice, degree):
    return value_at([*(QX(choice.randint(-4, 4)) for _ in range(degree)), QX(1)], x)


def operator(choice):
    return LinearOperator([polynomial(choice, choice.randint(0, 3)) for _ in range(3)])


@pytest.mark.parametrize("seed", range(10))
def test_the_bands_give_the_image_of_a_power(seed):
    L = operator(random.Random(seed))
    bands = Bands(L)
    assert sum(bands(shift, 5) * x ** (5 + shift) for shift in bands.terms) == L(x**5)


@pytest.mark.parametrize("seed", range(10))
def test_a_planted_right_side(seed):
    choice = random.Random(seed)
    L = operator(choice)
    rights = [L(polynomial(choice, 4)), polynomial(choice, 2)]
    found = parametric_solutions(L, 4, rights)
    assert any(weights[0] for _, weights in found)
    assert all(L(p) == weights[0] * rights[0] + weights[1] * rights[1] for p, weights in found)


def test_the_degree_is_a_bound():
    hermite = LinearOperator([QX(6), x * -2, QX(1)])
    (found,) = polynomial_solutions(hermite, 9)
    assert (found / (x**3 * 2 - x * 3)).is_constant()
    assert polynomial_solutions(hermite, 2) == polynomial_solutions(hermite, 0) == []


def test_a_space_of_solutions_comes_by_degree():
    euler = LinearOperator([QX(4), x * -4, x**2])
    assert [p.degree() for p in polynomial_solutions(euler, 6)] == [1, 4]
