import random

import pytest

from odefactor.algebra import QX, D, LinearOperator, product
from odefactor.algebra.composing import compose
from odefactor.algebra.functions import arbitrary, exp

x, a = QX.x, QX.parameter("a")
seeded = pytest.mark.parametrize("seed", range(6))


def random_operators(seed, *orders):
    choice = random.Random(seed)

    def coefficient():
        return (x * choice.randint(1, 4) + choice.choice([a, 1, -2])) / choice.choice([QX.one, x, x + 1])

    return [LinearOperator([coefficient() for _ in range(order + 1)]) for order in orders]


def test_the_rule_of_commutation():
    f = arbitrary("f")
    assert D * f == f * D + f.derivative()
    assert product([D + x, D - x]) == D**2 - x**2 - 1
    assert product([]) == D**0
    assert (D - D).order == ((D - D) * D).order == -1


@seeded
def test_ring_axioms(seed):
    L, R, S = random_operators(seed, 2, 1, 2)
    assert (L * R) * S == L * (R * S) == product([L, R, S])
    assert L * (R + S) == L * R + L * S
    assert (L - R) * S == L * S - R * S
    assert (L * R)(arbitrary("f")) == L(R(arbitrary("f")))


@seeded
@pytest.mark.parametrize("order", [0, 1, 2, 4])
def test_division_with_remainder_on_both_sides(seed, order):
    L, R = random_operators(seed, 3, order)
    quotient, remainder = L.divide_right(R)
    assert quotient * R + remainder == L and remainder.order < order
    assert L.remainder(R) == remainder
    quotient, remainder = L.divide_left(R)
    assert R * quotient + remainder == L and remainder.order < order


@seeded
def test_the_adjoint_is_an_involution_that_reverses_products(seed):
    L, R = random_operators(seed, 2, 1)
    assert L.adjoint().adjoint() == L
    assert (L * R).adjoint() == R.adjoint() * L.adjoint()
    assert (x * D).adjoint() == -x * D - 1


@seeded
def test_greatest_divisor_and_least_multiple(seed):
    L, R, common = random_operators(seed, 1, 1, 1)
    first, second = L * common, R * common
    assert first.gcrd(second) == common.monic()
    multiple = first.lclm(second)
    assert (multiple.order, multiple.leading) == (3, 1)
    assert not multiple.remainder(first) and not multiple.remainder(second)


@seeded
@pytest.mark.parametrize("order", [1, 2, 3])
def test_twist_and_pullback_carry_every_function(seed, order):
    (L,) = random_operators(seed, order)
    h, u, inner = exp(x**2) * x, exp(x) / (x + 2), x**2 + 1 / x
    assert L.twist(h.derivative() / h)(u) * h == L(h * u)
    assert L.pullback(inner)(compose(u, inner)) == compose(L(u), inner)


def test_normal_forms():
    L = 2 * x / (x + 1) * D**2 + 2 / x * D + a - a
    assert L.monic() == D**2 + (x + 1) / x**2 * D
    assert L.primitive() == x**2 * D**2 + (x + 1) * D
    assert L.descend() == L and L.descend().field is QX
