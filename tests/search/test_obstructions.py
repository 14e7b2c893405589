"""The relation of Fuchs rules out orders, and never that of a true factor."""

import random

import pytest

from odefactor.algebra import QX, LinearOperator
from odefactor.local.points import singular_points
from odefactor.search.obstructions import possible_orders
from support import random_factor

x = QX.x
AIRY = LinearOperator([-x, QX(0), QX(1)])


@pytest.mark.parametrize("seed", range(6))
def test_the_order_of_a_planted_factor_stays(seed):
    first = random_factor(random.Random(seed), 1)
    assert 1 in possible_orders(singular_points(AIRY * first))[0]
    assert 2 in possible_orders(singular_points(first * AIRY))[0]


def test_one_cycle_of_full_length_leaves_no_order():
    orders, point = possible_orders(singular_points(LinearOperator([-x, QX(0), QX(0), QX(1)])))
    assert orders == set() and point.place is None


@pytest.mark.parametrize(("energy", "orders"), [(2, set()), (3, {1})])
def test_the_exponents_must_add_up_to_a_whole_number(energy, orders):
    oscillator = LinearOperator([energy - x**2, QX(0), QX(1)])
    assert possible_orders(singular_points(oscillator)) == (orders, None)
