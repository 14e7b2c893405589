import random

import pytest

from odefactor.algebra import QX
from odefactor.algebra.polynomials import derivative, divide, gcd, monic, series_quotient, trim, value_at

x, a = QX.x, QX.parameter("a")


@pytest.mark.parametrize("seed", range(6))
def test_euclidean_laws(seed):
    choice = random.Random(seed)
    p, q = ([a * choice.randint(-2, 2) + choice.randint(1, 5) for _ in range(n)] for n in (6, 3))
    f, g = value_at(p, x), value_at(q, x)
    quotient, remainder = divide(p, q)
    assert value_at(quotient, x) * g + value_at(remainder, x) == f
    assert len(remainder) < len(q)
    assert gcd((f * g).coefficients(), ((f + 1) * g).coefficients()) == monic(q)
    assert value_at(derivative(p), x) == f.derivative()
    assert (value_at(series_quotient(p, q, 8), x) * g - f).trailing()[0] >= 8


def test_the_zero_polynomial():
    assert trim([QX.zero, QX.zero]) == gcd([], []) == []
    assert value_at([], x) == 0


def test_a_long_polynomial():
    assert value_at([QX.one] * 201, x) == (x**201 - 1) / (x - 1)
