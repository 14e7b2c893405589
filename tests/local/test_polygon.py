from fractions import Fraction

import pytest

from odefactor.algebra import QX, D
from odefactor.algebra.polynomials import monic, value_at
from odefactor.local.polygon import LocalOperator

x, a = QX.x, QX.parameter("a")
BESSEL = x**2 * D**2 + x * D + x**2 - a**2


def shape(local):
    return len(local.indicial) - 1, [(edge.slope, len(edge.polynomial) - 1) for edge in local.edges]


def polar_parts(local, **options):
    return [part.polar for part in local.exponential_parts(**options)]


def test_bessels_equation():
    at_zero, at_infinity = LocalOperator.at(BESSEL, QX.zero), LocalOperator.at(BESSEL, None)
    assert (at_zero.indicial, at_zero.edges) == ([-(a**2), 0, 1], [])
    assert shape(at_infinity) == (0, [(1, 2)])
    assert at_infinity.edges[0].polynomial == [1, 0, 1]


@pytest.mark.parametrize("n", range(1, 5))
@pytest.mark.parametrize("m", range(3))
def test_airys_equation_and_its_relatives(n, m):
    assert shape(LocalOperator.at(D**n - x**m, None)) == (0, [(Fraction(m + n, n), n)])


def test_the_polygon_of_a_product_has_the_edges_of_its_factors():
    L = (x**4 * D - 5) * (x * D - a) * (x**3 * D**2 - 1) * (x**2 * D + 1)
    assert shape(LocalOperator.at(L, QX.zero)) == (1, [(Fraction(1, 2), 2), (1, 1), (3, 1)])


def test_an_ordinary_point_has_the_exponents_of_taylors_series():
    local = LocalOperator.at(x * D**3 + a * D + 1, QX(2))
    assert value_at(local.indicial, x) == 2 * x * (x - 1) * (x - 2)


def test_an_exponential_part_of_several_terms():
    local = LocalOperator.at(x**4 * D - (2 + 3 * x**2 + a * x**3), QX.zero)
    (part,) = local.exponential_parts(ramified=False, conjugates="none")
    assert (part.polar, monic(part.indicial)) == (((3, 2), (1, 3)), [-a, 1])


def test_which_exponential_parts_are_asked_for():
    bessel, airy = LocalOperator.at(BESSEL, None), LocalOperator.at(D**2 - x, None)
    counts = {
        c: [p.conjugates for p in bessel.exponential_parts(ramified=False, conjugates=c)]
        for c in ("all", "one", "none")
    }
    assert counts == {"all": [1, 1], "one": [2], "none": []}
    assert polar_parts(airy, ramified=False, conjugates="all") == []
    assert polar_parts(airy, ramified=True, conjugates="all") == [((Fraction(3, 2), c),) for c in (1, -1)]
