import random

import pytest

from odefactor.algebra import QX
from odefactor.algebra.extensions import sqrt
from odefactor.algebra.functions import FUNCTIONS, log
from odefactor.algebra.quadrature import hyperexponential, primitive, real_and_imaginary
from support import random_function

x, a = QX.x, QX.parameter("a")
i = sqrt(QX(-1))
RANDOM = [random_function(random.Random(seed), poles=3) for seed in range(12)]


@pytest.mark.parametrize("f", [*RANDOM, 1 / (x**2 + a**2), x / (x**3 - a), 1 / (x - i), 1 / (x**2 - i), 1 / (2 * x)])
def test_integrals_differentiate_back(f):
    assert primitive(f).value().derivative() == f
    y = hyperexponential(f)
    assert y.derivative() == f * y


def test_conjugate_poles_stay_together():
    assert primitive(1 / (x**2 + 1)).value() == FUNCTIONS["atan"](x)
    assert primitive((5 * x**4 + 1) / (x**5 + x + 3)).value() == log(x**5 + x + 3)


def test_real_and_imaginary_parts():
    assert real_and_imaginary(1 / (x - i)) == (x / (x**2 + 1), 1 / (x**2 + 1))
    assert real_and_imaginary(a + sqrt(QX(-3))) == (a, sqrt(QX(3)))
    assert real_and_imaginary(sqrt(QX(2))) == (sqrt(QX(2)), 0)
