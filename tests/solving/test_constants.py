"""The zero test for constants."""

import pytest
from sympy import CRootOf, Rational, cos, exp, log, sin, sqrt, symbols

from odefactor.solving.constants import is_zero

a, r = symbols("a r")
ROOT = CRootOf(r**3 - r - 1, 1)
ZEROS = [
    log(4) - 2 * log(2),
    sin(a) ** 2 + cos(a) ** 2 - 1,
    sqrt(5 + 2 * sqrt(6)) - sqrt(2) - sqrt(3),
    ROOT**4 - ROOT**2 - ROOT,
]


@pytest.mark.parametrize("zero", ZEROS)
def test_a_zero_is_told_from_a_tiny_number(zero):
    assert is_zero(zero, {}) is True
    assert is_zero(zero + Rational(1, 10**60), {}) is False


def test_a_symbol_for_a_root_satisfies_its_polynomial():
    algebraic = {r: r**3 + a * r + 1}
    assert is_zero(exp(r) * (r**3 + 1) + a * r * exp(r), algebraic) is True
    assert is_zero(r**3 + 1, algebraic) is False
