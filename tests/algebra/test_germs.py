import random

import pytest

from odefactor.algebra import QX, LinearOperator
from odefactor.algebra.functions import exp, imaginary_unit
from odefactor.algebra.germs import InconclusiveError, germ_of
from support import random_factor, random_function

x = QX.x


def differ(first, second):
    return (first + -second).has_term_from(0)


@pytest.mark.parametrize("seed", range(8))
def test_taking_germs_is_a_homomorphism(seed):
    choice = random.Random(seed)
    constant = imaginary_unit() + QX.parameter("a")
    f = random_function(choice) + constant
    L, R = random_factor(choice) * random_factor(choice), random_factor(choice) + f

    def germ(value):
        return germ_of(value, constant.field, 4)

    assert not differ(germ(L) * germ(R), germ(L * R))
    assert not differ(germ(L).adjoint(), germ(L.adjoint()))
    assert not differ(germ(f) ** -3, germ(f**-3))
    assert not differ(germ(f).derivative(3), germ(f.derivative().derivative().derivative()))
    assert not differ(germ(L).coefficient(1), germ(L[1]))
    assert differ(germ(L) * germ(R), germ(R * L))
    assert germ(f).has_term_from(1) and not germ(constant).has_term_from(1)


@pytest.mark.parametrize(
    "attempt",
    [
        lambda: germ_of(1 / x, QX, 2).derivative(2),
        lambda: germ_of(QX.zero, QX, 2).inverse(),
        lambda: germ_of(LinearOperator.first_order(x), QX, 2).inverse(),
        lambda: germ_of(exp(x), exp(x).field, 2),
        lambda: germ_of(imaginary_unit(), QX, 2),
    ],
)
def test_what_is_not_known_refutes_nothing(attempt):
    with pytest.raises(InconclusiveError):
        attempt()
