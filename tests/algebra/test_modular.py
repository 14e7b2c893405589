import random

import pytest

from odefactor.algebra import QX, D
from odefactor.algebra.extensions import sqrt
from odefactor.algebra.modular import (
    SMALL_PRIMES,
    PolynomialSieve,
    Reduction,
    has_no_rational_solution,
    irreducible_modulo,
    p_curvatures,
)
from support import random_factor, random_function

x = QX.x


def test_reduction_respects_the_relations():
    root = sqrt(QX(2))
    reduction = Reduction(root.field, 7)
    assert reduction.fraction(root)[0] ** 2 == 2
    for value in (root / 7, sqrt(QX(3))):
        with pytest.raises(ZeroDivisionError):
            reduction.fraction(value)
    with pytest.raises(ZeroDivisionError):
        Reduction(root.field, 5)


def test_the_p_curvature_of_order_one():
    # By Jacobson's formula that of D - f is f^p plus the derivative of order p - 1 of f.
    assert [int(matrix.det()) for matrix in p_curvatures(D - x, 7)] == list(range(7))


@pytest.mark.parametrize("seed", range(8))
def test_what_exists_is_never_ruled_out(seed):
    choice = random.Random(seed)
    left, slope = random_factor(choice), random_function(choice)
    cubic = x**3 + choice.randint(1, 9)
    L = left * (D - slope - cubic.derivative() / cubic)
    assert not PolynomialSieve(L.primitive()).refutes(slope, 3)
    assert PolynomialSieve(L.primitive()).refutes(slope, 2)
    assert not has_no_rational_solution(L.twist(slope))
    assert not any(irreducible_modulo(L, prime) for prime in SMALL_PRIMES)


def test_airys_equation():
    assert has_no_rational_solution(D**2 - x)
    assert irreducible_modulo(D**2 - x, 7)


def test_conjugate_factors_are_factors():
    assert not any(irreducible_modulo(D**2 + 1, prime) for prime in SMALL_PRIMES)
