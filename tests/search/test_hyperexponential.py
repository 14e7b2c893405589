"""Right factors of order 1."""

import random

import pytest

from odefactor.algebra import QX, LinearOperator
from odefactor.local.points import singular_points
from odefactor.search.hyperexponential import MODEST_DEGREE, rational_candidates, right_factors
from support import random_factor

x = QX.x


def factors(operator):
    candidates = rational_candidates(singular_points(operator), MODEST_DEGREE)
    return [factor for c in candidates for factor in right_factors(c, map(QX.parameter, "cde"))]


@pytest.mark.parametrize("seed", range(8))
def test_a_planted_factor_is_found(seed):
    choice = random.Random(seed)
    right = random_factor(choice, 1)
    assert right in factors(random_factor(choice, 1) * right)


def test_a_space_of_solutions_gives_a_family():
    found = factors(LinearOperator([QX(0), QX(0), QX(1)]))
    assert found == [LinearOperator.first_order(QX(0)), LinearOperator.first_order(-1 / (x + QX.parameter("c")))]


def test_the_sieve_keeps_a_polynomial_of_high_degree():
    (found,) = factors(LinearOperator([QX(40), x * -2, QX(1)]))
    assert found[0].denominator.degree() == 20
    assert factors(LinearOperator([QX(41), x * -2, QX(1)])) == []


def test_a_huge_degree_is_reached_from_the_other_exponent():
    n = 10**50
    operator = LinearOperator.first_order(QX(-1)) * LinearOperator.first_order(-n / x)
    assert LinearOperator.first_order(-n / x) in factors(operator)
