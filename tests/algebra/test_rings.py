import random

import pytest

from odefactor.algebra.rings import context, homogenized, move, pack, split, unpack


@pytest.mark.parametrize("seed", range(12))
def test_coefficients_add_up_and_packing_loses_nothing(seed):
    choice = random.Random(seed)
    ring = context(choice.randint(1, 3))
    used = choice.sample(ring.gens(), choice.randint(1, ring.nvars()))
    p = (
        sum(choice.choice(used) ** choice.randint(0, 3) * choice.choice(used) ** choice.randint(0, 1) for _ in range(6))
        / 3
    )
    assert unpack(pack(p), ring) == p
    assert move(move(p, context(5)), ring) == p
    for position, g in enumerate(ring.gens()):
        coefficients = split(p, position)
        assert sum(c * g**k for k, c in enumerate(coefficients)) == p
        assert all(c.degrees()[position] <= 0 for c in coefficients)


def test_homogenizing():
    (a, x), (b, y, h) = context(2).gens(), context(3).gens()
    assert homogenized(a * x**2 + x + 5, {1: 3}) == b * y**2 * h + y * h**2 + 5 * h**3
