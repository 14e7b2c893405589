import random

import pytest

from odefactor.algebra import QX, LinearOperator
from odefactor.matching.subject import Subject
from odefactor.syntax.reading import read
from support import random_function


def test_the_roots_of_a_large_place_stay_together():
    subject = Subject(read("y'' + y'/(x^2 + 1) + y/((x^3 - 2)*(2x - 1)^2)").operator)
    poles = [(pole.tag, pole.orders) for pole in subject.poles]
    assert poles == [("1/2", (2, 0)), ("other", (0, 1)), ("other", (0, 1)), ("several", (1, 0))]
    assert subject.degrees == (-5, -2)


@pytest.mark.parametrize("seed", range(6))
def test_the_expansions_add_up_to_the_coefficient(seed):
    f = random_function(random.Random(seed), poles=1)
    subject = Subject(LinearOperator([f, QX.one]))
    total = sum(c * QX.x**j for j, c in enumerate(subject.expansion(0, -1)))
    for k, pole in enumerate(subject.poles):
        total += sum(c / (QX.x - pole.root) ** (j + 1) for j, c in enumerate(subject.expansion(0, k)))
    assert total == f
