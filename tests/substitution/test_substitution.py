import random

import pytest

from odefactor.algebra import QX, D, LinearOperator, product
from odefactor.algebra.composing import compose
from odefactor.substitution.substitution import IDENTITY, Substitution
from support import random_factor, random_function


def drawn(choice, with_gauge):
    """A substitution, and its multiplier."""
    h, x = random_function(choice), QX.x
    inner = choice.choice([(x * 2 + 1) / (x - 3), x * x + x, x * 3])
    return Substitution(inner, h.derivative() / h, D * x + choice.randrange(5, 9) if with_gauge else None), h


@pytest.mark.parametrize("seed", range(6))
def test_solutions_and_factors_are_carried_back(seed):
    choice = random.Random(seed)
    substitution, h = drawn(choice, with_gauge=seed % 2)
    u = random_function(choice)
    left, right = random_factor(choice), LinearOperator.first_order(-u.derivative() / u)
    carried = substitution.factors([left, right])
    assert not carried[-1](h * substitution.solution(u))
    assert product(carried) == substitution.operator(left * right).monic()


@pytest.mark.parametrize("seed", range(4))
def test_two_substitutions_make_one(seed):
    choice = random.Random(seed)
    (first, h), (second, k) = drawn(choice, seed % 2), drawn(choice, seed // 2)
    both, u = first.then(second), random_function(choice)
    assert h * first.solution(k * second.solution(u)) == h * first.function(k) * both.solution(u)
    assert both.slope == (h * first.function(k)).derivative() / (h * first.function(k))
    assert IDENTITY.then(both) == both == both.then(IDENTITY)


def test_the_coefficients_of_a_gauge_map_go_with_derivatives_in_t():
    x = QX.x
    substitution, u = Substitution(x**3, gauge=x * D + 2), 1 / (x + 1)
    r0, r1 = substitution.gauge_coefficients()
    assert substitution.solution(u) == r0 * compose(u, x**3) + r1 * compose(u.derivative(), x**3)
