"""Right factors of order 2 from the second exterior power."""

import pytest

from odefactor.algebra import QX, LinearOperator
from odefactor.local.points import singular_points
from odefactor.search.exterior import ExteriorPower, right_factor
from odefactor.search.hyperexponential import MODEST_DEGREE, rational_candidates

x = QX.x
D = LinearOperator.first_order(QX(0))
AIRY = LinearOperator([-x, QX(0), QX(1)])


def test_the_top_power_is_abels_identity():
    assert ExteriorPower(LinearOperator([x, 1 / x, QX(1)]), 2).operator.monic() == LinearOperator.first_order(1 / x)


def test_the_minors_of_two_solutions_give_their_operator():
    power = ExteriorPower(D**4, 2)
    jets = [[x, QX(1), QX(0), QX(0)], [x**3, x**2 * 3, x * 6, QX(6)]]
    minors = [jets[0][i] * jets[1][j] - jets[0][j] * jets[1][i] for i, j in power.minors]
    assert not any(power.plucker_relations(minors))
    assert not power.factor(minors)(x) and not power.factor(minors)(x**3)
    assert any(power.plucker_relations([QX(1), *[QX(0)] * 4, QX(1)]))


@pytest.mark.parametrize("left", [LinearOperator.first_order(1 / x), LinearOperator([QX(-1), QX(0), QX(1)])])
def test_a_planted_factor_is_found(left):
    power = ExteriorPower(left * AIRY, 2)
    candidates = rational_candidates(singular_points(power.operator), MODEST_DEGREE)
    assert AIRY in [right_factor(power, candidate) for candidate in candidates]
