import random
from math import prod

import pytest

from odefactor.algebra import QX
from odefactor.algebra.extensions import adjoin_root, sqrt
from odefactor.algebra.factoring import factor, multiplicity_of, power_free, square_root
from odefactor.algebra.polynomials import value_at

x, a = QX.x, QX.parameter("a")
root_2 = sqrt(QX(2))
CONSTANTS = [QX(3), a, root_2, sqrt(root_2 + 1), sqrt(a), adjoin_root((x**3 - 2).coefficients())]


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("c", CONSTANTS, ids=repr)
def test_planted_factors_are_found_and_multiply_back(c, seed):
    choice = random.Random(seed)
    linear = x - c * choice.randint(1, 4) - choice.randint(-3, 3)
    f = linear**2 * (x + c) * (x**2 + 7)
    factors = factor((f * 5).coefficients())
    assert prod(value_at(p, x) ** k for p, k in factors) == f
    assert sorted((len(p) - 1, k) for p, k in factors) == [(1, 1), (1, 2), (2, 1)]
    assert multiplicity_of(linear.coefficients(), f.coefficients()) == 2


def test_factoring_sees_the_constants_of_the_field():
    quartic = (x**4 + 1).coefficients()
    assert [len(p) for p, _ in factor(quartic)] == [5]
    assert [len(p) for p, _ in factor(quartic, root_2.field)] == [3, 3]


def test_a_factor_that_two_parts_share_is_listed_once():
    factors = factor(((x**2 - 2) * (x - root_2)).coefficients())
    assert sorted((k, p[0] / root_2) for p, k in factors) == [(1, 1), (2, -1)]


def test_low_degrees():
    assert factor([QX(3)]) == []
    assert factor([QX(3), QX(6), QX.zero]) == [([QX.one / 2, 1], 1)]
    assert factor(((x - a) ** 2).coefficients()) == [([-a, 1], 2)]


@pytest.mark.parametrize("c", CONSTANTS, ids=repr)
def test_square_roots_within_a_field(c):
    for value in (c, c * c + c + 1, (c + 2) / (x - 1)):
        assert square_root(value**2) in (value, -value)
        assert square_root(value**2 * 7) is None


def test_taking_out_powers():
    assert power_free(QX(-72) / 5, 2) == (QX(6) / 5, -10)
    assert power_free(16 * a**4 / x, 3) == (2 * a / x, 2 * a * x**2)
