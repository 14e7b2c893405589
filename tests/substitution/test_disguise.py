import random

import pytest

from odefactor.algebra import QX, LinearOperator
from odefactor.algebra.functions import compose
from odefactor.substitution.disguise import Disguise
from support import random_factor, random_function


@pytest.mark.parametrize("seed", range(6))
def test_undoing_carries_solutions_and_products_back(seed):
    choice = random.Random(seed)
    h, u = random_function(choice), random_function(choice)
    disguise = Disguise((QX.x * 2 + 1) / (QX.x - seed), h.derivative() / h)
    left, right = random_factor(choice), LinearOperator.first_order(-u.derivative() / u)
    assert not disguise.undo(right)(h * compose(u, disguise.inner))
    assert disguise.undo(left * right) == disguise.undo(left) * disguise.undo(right)
