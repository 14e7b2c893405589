import random
from fractions import Fraction

import pytest
import sympy

import odefactor
from odefactor.algebra import QX, D, product
from odefactor.local.points import singular_points
from support import x


def points(equation):
    return {p.point: p for p in odefactor.classify(equation).singular_points}


def test_gauss():
    a, b, c = sympy.symbols("a b c")
    found = points("x(1-x) y'' + (c - (a+b+1)x) y' - a b y")
    assert {z: set(p.exponents) for z, p in found.items()} == {0: {0, 1 - c}, 1: {0, c - a - b}, sympy.oo: {a, b}}
    assert {p.kind for p in found.values()} == {"regular"}


def test_cayleys_irregular_point():
    point = points("y'' + (3/x - 1/x^2) y' + y/x^2")[0]
    assert (point.kind, point.indicial_degree) == ("irregular", 1)
    assert set(zip(point.exponential_parts, point.exponents, strict=True)) == {(0, 0), (-1 / x, -1)}


def test_a_ramified_point_of_order_three():
    point = points("y''' = x y")[sympy.oo]
    assert point.to_json()["newton_polygon"] == [{"slope": "4/3", "length": 3}]
    assert 3 * x ** sympy.Rational(4, 3) / 4 in point.exponential_parts
    assert set(point.exponents) == {sympy.Rational(1, 3)}


def test_irrational_points_and_an_ordinary_infinity():
    found = points("(x^2 - 2)^2 y'' + 2x(x^2 - 2) y' - 2y")
    assert set(found[sympy.sqrt(2)].exponents) == {sympy.S.Half, -sympy.S.Half}
    assert found[sympy.oo].kind == "ordinary"


@pytest.mark.parametrize("seed", range(8))
def test_fuchss_relation(seed):
    """Over all singular points, the exponents add up to n(n - 1)/2 times the number of points less two."""
    choice, t = random.Random(seed), QX.x
    order = choice.randint(2, 3)
    first, second = choice.sample([t, t - 1, t**2 + 1, t**3 - 2], 2)
    support = first * second
    L = D**order
    for k in range(1, order + 1):
        numerator = sum(choice.randint(1, 9) * t**j for j in range(k * (support.degree() - 1) + 1))
        L += numerator / support**k * D ** (order - k)
    found = singular_points(L)
    total = QX.zero
    for point in found:
        assert point.is_regular
        assert sum(e.multiplicity * e.conjugates for e in point.exponents) == order
        total += point.trace(-point.local.indicial[-2] / point.local.indicial[-1])
    assert total == order * (order - 1) // 2 * (sum(point.degree for point in found) - 2)


def test_exponents_that_differ_by_whole_numbers_form_one_class():
    theta = QX.x * D
    L = product([theta - 3, theta + 1, theta + 1, theta, theta - Fraction(1, 2), theta**2 - 2, (theta - 1) ** 2 - 2])
    origin = singular_points(L)[0]
    classes = sorted((e.multiplicity, e.conjugates, sorted(e.offsets)) for e in origin.exponents)
    assert classes == [(1, 1, []), (2, 2, [1]), (4, 1, [1, 4])]
    assert sorted(e.value.as_fraction() for e in origin.rational_exponents) == [-1, Fraction(1, 2)]


def test_the_slopes_of_the_exponents_add_up_to_that_of_the_solution():
    t = QX.x
    slope = t**2 + 3 / t**2 + 1 / (2 * t) + (t + 1) / (t**2 + 1) ** 2
    assert sum(point.slope(point.rational_exponents[0]) for point in singular_points(D - slope)) == slope
