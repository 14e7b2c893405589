import random
from math import prod

import pytest

from odefactor.algebra import QX
from odefactor.algebra.composing import substitute
from odefactor.algebra.extensions import sqrt
from odefactor.algebra.functions import cos, exp, sin
from odefactor.algebra.systems import (
    collect,
    constant_equations,
    constant_relations,
    has_constant_root,
    particular_point,
    solve,
    without_roots,
)

x, a, b = QX.x, QX.parameter("a"), QX.parameter("b")
(A,), (B,) = a.generators(), b.generators()


@pytest.mark.parametrize("seed", range(8))
def test_exactly_the_planted_points_are_found(seed):
    choice = random.Random(seed)
    firsts, seconds = choice.sample(range(-5, 6), 2), choice.sample(range(-5, 6), 3)
    f, g = prod(a + b - k for k in firsts), prod(b - k for k in seconds)
    mixed = f + g * (a * choice.randint(1, 3) + 1)
    found = {(c.point[A].as_integer(), c.point[B].as_integer()) for c in solve([mixed, g + mixed * b], [A, B])}
    assert found == {(k - m, m) for k in firsts for m in seconds}


@pytest.mark.parametrize(
    "equations", [[a**2 + b**2 - 3, a * b - 1], [a**3 - b, b**2 - 2], [a * b - 1], [a * b, a**2 - a]]
)
def test_every_point_solves_the_system(equations):
    components = list(solve(equations, [A, B]))
    assert components
    for component in components:
        for point in (component.point, particular_point(component, [A, B])):
            assert not any(substitute(e, point) for e in equations)


def test_contradictions_and_inequations():
    assert list(solve([a * b - 1, a], [A, B])) == []
    assert [c.point for c in solve([a**2 - a], [A], nonzero=[a])] == [{A: 1}]
    assert [c.point for c in solve([a * b - 1], [A])] == [{A: 1 / b}]


def test_comparing_coefficients():
    assert collect(3 * a * x + b, [A]) == [((0,), b), ((1,), 3 * x)]
    assert constant_equations((a * exp(x) + b - 1) / x) == [b - 1, a]
    assert constant_relations([sin(x) ** 2 / x, cos(x) ** 2 / x, a / x]) == [[-a, -a, 1]]
    assert has_constant_root((a - 2) * (x + a), A)
    assert not has_constant_root(x + a, A)


def test_roots_of_parameters_become_unknowns():
    images, equations = without_roots([sqrt(a + 1) + sqrt(QX(2))], iter("rs"))
    assert list(images.values()) == [QX.parameter("r")]
    assert equations == [QX.parameter("r") ** 2 - a - 1]
