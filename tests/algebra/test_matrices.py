import random

import pytest

from odefactor.algebra import QX
from odefactor.algebra.functions import cos, sin
from odefactor.algebra.matrices import derivatives, determinant, nullspace, relations

x, a = QX.x, QX.parameter("a")


def random_matrix(choice, height, width):
    return [
        [choice.choice([QX.zero, QX.one, x, a]) * choice.randint(1, 9) for _ in range(width)] for _ in range(height)
    ]


def times(left, right):
    return [
        [sum(p * q for p, q in zip(row, column, strict=True)) for column in zip(*right, strict=True)] for row in left
    ]


@pytest.mark.parametrize("seed", range(8))
def test_the_determinant_is_multiplicative(seed):
    choice = random.Random(seed)
    first, second = random_matrix(choice, 3, 3), random_matrix(choice, 3, 3)
    assert determinant(times(first, second)) == determinant(first) * determinant(second)


@pytest.mark.parametrize("seed", range(8))
def test_the_nullspace_of_a_matrix_of_rank_two(seed):
    choice = random.Random(seed)
    left = [*random_matrix(choice, 2, 2), [QX.one, QX.zero], [QX.zero, QX.one]]
    right = [[*row, *unit] for row, unit in zip(random_matrix(choice, 2, 3), left[2:], strict=True)]
    rows = times(left, right)
    basis = nullspace(rows, 5, QX)
    assert len(basis) == 3 and relations(basis) == []
    assert times(rows, list(zip(*basis, strict=True))) == [[0] * 3] * 4


def test_small_cases():
    assert nullspace([], 2, QX) == [[1, 0], [0, 1]]
    assert relations([[x, a], [x * x, a * x]]) == [[-x, 1]]
    assert determinant([[QX.zero, x], [a, x]]) == -a * x
    assert determinant(derivatives([cos(x), sin(x)])) == 1
