import random
from fractions import Fraction

import pytest

from odefactor.algebra import QX, D
from odefactor.algebra.functions import log
from odefactor.algebra.polynomials import value_at
from odefactor.local.series import formal_solutions

x, a = QX.x, QX.parameter("a")
THETA = x * D


def test_taylors_series():
    cosine, sine = formal_solutions(D**2 + 1, QX(3), 5)
    assert (cosine.exponent, cosine.terms) == (0, [[1], [], [Fraction(-1, 2)], [], [Fraction(1, 24)]])
    assert (sine.exponent, sine.terms[2], sine.terminates) == (1, [Fraction(-1, 6)], False)


def test_bessels_second_solution():
    _, second = formal_solutions(THETA**2 + x**2, QX.zero, 3)
    assert second.terms == [[0, 1], [], [Fraction(1, 4), Fraction(-1, 4)]]


def test_airys_asymptotic_series():
    solutions = formal_solutions(D**2 - x, None, 4)
    assert [(s.exponent, s.ramification) for s in solutions] == [(Fraction(1, 4), 2)] * 2
    assert sorted(s.terms[3][0].as_fraction() for s in solutions) == [Fraction(-5, 48), Fraction(5, 48)]


def test_a_series_that_ends():
    even, odd = formal_solutions(D**2 - 2 * x * D + 4, QX.zero, 4)
    assert (even.terms, even.terminates, odd.terminates) == ([[1], [], [-2], []], True, False)


@pytest.mark.parametrize("seed", range(8))
def test_series_with_resonances_substitute_back(seed):
    choice = random.Random(seed)
    L = (THETA - choice.randint(0, 2)) * (THETA - choice.randint(0, 3)) * THETA
    L += x * choice.randint(1, 4) * THETA + x * (a + x * choice.randint(-3, 3))
    solutions = formal_solutions(L, QX.zero, 5)
    assert [sum(s.starts_like(other) for other in solutions) for s in solutions] == [1, 1, 1]
    for solution in solutions:
        exponent = solution.exponent.as_integer()
        y = x**exponent * value_at([value_at(c, log(x)) for c in solution.terms], x)
        assert L(y).trailing()[0] >= exponent + 5
