import random

import pytest

from odefactor.algebra import QX
from odefactor.algebra.extensions import sqrt
from odefactor.algebra.places import laurent, leading, lowest_terms, pole_order, poles, polynomial_part, principal_part
from support import random_function

x, a = QX.x, QX.parameter("a")
FUNCTIONS = [random_function(random.Random(seed), poles=4) for seed in range(8)]


@pytest.mark.parametrize("f", [*FUNCTIONS, (x**7 + a) / ((x**3 - 2) * (x**2 + 1) ** 2 * (a * x - 1))])
def test_partial_fractions_add_up(f):
    total = polynomial_part(f)
    for place, (order,) in poles([f]):
        assert pole_order(f, place.root) == order
        assert place.norm(x - place.root) == place.polynomial
        total += place.trace(principal_part(f, place.root))
    assert total == f


def test_laurent_series():
    assert laurent(1 / (x * (1 - x)), QX.zero, 3) == (-1, [1, 1, 1])
    assert laurent((x - 1) ** 2 / x, QX.one, 2) == (2, [1, -1])
    assert laurent(x**2 / (x - 1), None, 2) == (-1, [1, 1])
    assert (leading(3 * x / (2 * x + 1)), leading(x / (a * x + 1)), leading(QX.zero)) == (QX(3) / 2, 1 / a, 0)


def test_poles_come_from_left_to_right_and_then_by_degree():
    found = poles([1 / (x**2 + 1) / (x - 2), 1 / (a * (x + 1) ** 3 * (x - 2))])
    assert [(place.polynomial, orders) for place, orders in found] == [
        (x + 1, [0, 3]),
        (x - 2, [1, 1]),
        (x**2 + 1, [1, 0]),
    ]


def test_a_conjugate_of_a_pole_is_no_pole():
    i = sqrt(QX(-1))
    ((place, orders),) = poles([1 / (x - i)])
    assert (place.root, orders) == (i, [1])
    assert pole_order(1 / (x - i), -i) == 0
    assert lowest_terms(1 / (x - i)) == (1, x - i)
