import random

import pytest
import sympy

from odefactor import OdefactorError, Operator
from support import public, random_factor, x


def test_a_product_is_a_composition():
    assert Operator("D") * "x" == Operator("x*D + 1")
    assert x * Operator("D") == Operator("x*D")
    assert Operator("D + x") ** 2 - 1 == Operator("D^2 + 2x D + x^2")


def test_applying():
    assert Operator("D^2 + 1")(sympy.sin(x)) == 0
    assert Operator("x D")("x^3") == 3 * x**3


@pytest.mark.parametrize("seed", range(8))
def test_division_gcrd_lclm_and_adjoint(seed):
    choice = random.Random(seed)
    a, b, c = (public(random_factor(choice)) for _ in range(3))
    assert (a * b + x).divide_right(b) == (a, Operator([x]))
    assert (a * b + x).divide_left(a) == (b, Operator([x]))
    assert (a * c).gcrd(b * c) == c
    multiple = a.lclm(b)
    assert multiple.order == 2 and not multiple.divide_right(a)[1] and not multiple.divide_right(b)[1]
    assert (a * b).adjoint() == b.adjoint() * a.adjoint()


def test_misuse():
    with pytest.raises(OdefactorError, match="zero"):
        Operator("D").divide_right(0)
    with pytest.raises(OdefactorError, match="in x and the other in t"):
        Operator("D + x") * Operator("D + t")


def test_a_product_is_not_printed_as_a_number():
    operator = Operator("D + 2*E1")
    assert Operator(str(operator)) == operator
