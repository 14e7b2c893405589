"""The search alone, without any rule."""

import random

import pytest

from odefactor.algebra import QX, LinearOperator
from odefactor.local.points import singular_points
from odefactor.search import second_order
from odefactor.syntax.reading import read
from support import hypergeometric, random_factor, random_function


def right_factors(operator):
    factors = second_order.decide(operator.monic(), singular_points(operator)).right_factors
    assert not any(operator.divide_right(factor)[1] for factor in factors)
    return factors


@pytest.mark.parametrize("seed", range(60))
def test_a_product_is_never_irreducible(seed):
    choice = random.Random(seed)
    left, right = random_factor(choice, 3), random_factor(choice, 3)
    found = right_factors(left * right)
    assert right in found or any(factor.parameters() for factor in found)


CASES = {
    "y'' = x y": 0,
    "x^2 y'' + x y' + (x^2 - 1/9) y": 0,
    "x^2 y'' + x y' + (x^2 - 25/4) y": 2,
    "y'' - 2x y' + 14 y": 1,
    "y'' - 2x y' + 15 y": 0,
    "x y'' + (1/3 - x) y' + 4 y": 1,
    "y'' + (E - x^2) y": 0,
    "(x^2 + 1)^2 y'' + 2x(x^2 + 1) y' + 3 y": 2,
    "x^2 y'' + a x y' + b y": 2,
    "(x^3 - 2)^2 y'' + y": 0,
    hypergeometric("1/2", "1/3", "1/5"): 0,
    hypergeometric("1/2", "1/3", "13/6"): 1,
}


@pytest.mark.parametrize(("equation", "count"), list(CASES.items()))
@pytest.mark.parametrize("seed", range(3))
def test_the_answer_survives_moebius_maps_twists_and_the_adjoint(equation, count, seed):
    choice, operator, t = random.Random(seed), read(equation).operator, QX.x
    moebius = (t * choice.randint(1, 3) + choice.randint(1, 4)) / (t * choice.randint(0, 2) - 1)
    changed = operator.pullback(moebius).twist(random_function(choice))
    assert [len(right_factors(o)) for o in (operator, changed, changed.adjoint())] == [count] * 3


def test_a_polynomial_part_of_high_degree():
    (factor,) = right_factors(read("y'' - 2x y' + 400 y").operator)
    assert factor[0].denominator.degree() == 200


def test_twelve_regular_points():
    t = QX.x
    left, right = (LinearOperator.first_order(sum(QX(k + s) / (k + 7) / (t - k) for k in range(12))) for s in (1, 3))
    assert right in right_factors(left * right)
    assert not right_factors(left * right + 1 / (t * (t - 1)))


@pytest.mark.parametrize(
    ("equation", "possible"),
    [
        ("y'' = x y", False),  # one ramified point
        ("x^2 y'' + x y' + (x^2 - 1/9) y", False),
        ("x (1 - x) y'' + (1/2 - (a + b + 1) x) y' - a b y", False),  # one difference of a half
        ("4x y'' + 2y' - y", True),  # exp(±√x)
        ("(1 - x^2) y'' - x y' + a y", True),
        ("(x^2 + 1) y'' + x y' + a y", True),  # the two branch points form one place
        ("x (1 - x) y'' + (1/2 - 7x/6) y' + y/48", True),  # tetrahedral
    ],
)
def test_the_points_that_allow_a_liouvillian_solution(equation, possible):
    x, operator = QX.x, read(equation).operator
    for moved in (operator, operator.pullback((x + 3) / (x - 5))):
        for slope in (QX.zero, QX.one, x + 1 / x**2, 1 / (3 * (x - 7)) + 1 / (x**2 + 2) ** 2):
            assert second_order.may_be_liouvillian(singular_points(moved.twist(slope))) is possible
