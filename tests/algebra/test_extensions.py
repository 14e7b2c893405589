import random
from fractions import Fraction
from math import gcd, prod

import pytest

from odefactor.algebra import QX, unify
from odefactor.algebra.extensions import adjoin_root, norm, positivity_conditions, radical_generator, roots, sqrt, trace
from odefactor.algebra.functions import power
from odefactor.algebra.polynomials import value_at

x, a, b = QX.x, QX.parameter("a"), QX.parameter("b")
HALF = Fraction(1, 2)


def test_principal_roots_agree_across_towers():
    assert power(QX(2), HALF) * power(QX(3), HALF) == power(QX(6), HALF)
    assert power(QX(-2), HALF) * power(QX(-3), HALF) == -power(QX(6), HALF)
    assert power(x, Fraction(1, 4)) ** 2 == power(x, HALF)
    assert power(x, HALF) == power(x, Fraction(1, 6)) ** 3
    assert power(a * b, HALF) * power(b, HALF) == power(a, HALF) * b


def test_a_relation_that_depends_on_the_place_is_not_used():
    apart = power(x, HALF) * power(x + 1, HALF)
    together = apart.field.absorb(power(x**2 + x, HALF))
    assert together != apart
    assert together.derivative() / together == apart.derivative() / apart


def test_where_roots_of_parameters_are_related():
    assert positivity_conditions([radical_generator(u, 2) for u in (a, b, a * b)]) == [a, b]
    assert positivity_conditions([radical_generator(u, 2) for u in (a, b)]) == []


@pytest.mark.parametrize(
    "f",
    [
        x**4 + 1,
        x**3 - 2,
        x**6 + x + 1,
        x**4 + 4 * x**2 + 4,
        x**4 + x**2 - 1,
        (x**2 - 2) ** 2 * (x**4 - 2) * (x - 3),
        (a + 1) * x**3 + a * x**2 + b * x + a,
    ],
    ids=repr,
)
def test_roots_multiply_back(f):
    p = f.coefficients()
    assert prod((x - root for root in roots(p)), start=p[-1]) == f


@pytest.mark.parametrize("f", [x**2 - a, x**2 + x / 3 + 1, x**3 - x / 2 - 1, x**4 + 1], ids=repr)
def test_traces_and_norms_are_sums_and_products_over_the_roots(f):
    choice = random.Random(1)
    p = f.coefficients()
    root = adjoin_root(p)
    weights = [QX(choice.randint(1, 5)) for _ in p]
    conjugates = [value_at(weights, z) / (x - z) for z in roots(p, proven=True)]
    value = value_at(weights, root) / (x - root)
    assert trace(value, root.field, f.field) == sum(conjugates)
    assert norm(value, root.field, f.field) == prod(conjugates)


def test_traces_and_norms_go_storey_by_storey():
    middle = sqrt(QX(2)).field
    value = sqrt(sqrt(QX(2)) + 3) + sqrt(QX(2)) + 5
    for down in (trace, norm):
        assert down(down(value, value.field, middle), middle, QX) == down(value, value.field, QX)
    assert trace(value, value.field, QX) == 20


def test_an_algebraic_function_is_differentiated_implicitly():
    y = adjoin_root([-x, QX.one, QX.zero, QX.one])
    assert y.derivative() * (3 * y**2 + 1) == 1


@pytest.mark.parametrize(("m", "n"), [(2, 32), (32, 2), (4, 6), (12, 18)])
@pytest.mark.parametrize("base", [QX.x, QX.parameter("a"), QX(-3), 1 - QX.x**2])
def test_two_roots_of_one_radicand_share_a_field(base, m, n):
    first, second = unify([power(base, Fraction(1, n)), power(base, Fraction(1, m))])
    common = gcd(m, n)
    assert first ** (n // common) == second ** (m // common)
    assert first.field.degree == m * n // common


def test_roots_of_one_letter_with_a_high_index():
    assert (power(a, Fraction(1, 4)) + power(a, Fraction(1, 512)) + power(a, Fraction(1, 2))).field.degree == 512


def test_roots_of_independent_letters_are_not_related():
    assert (power(a, Fraction(1, 60)) + power(b * a**2, Fraction(1, 60))).field.degree == 3600


@pytest.mark.parametrize(("radicand", "degree"), [(a**2 * b**2, 4), (a * b**2, 4), (a * b**4, 4), (a * b, 8)])
def test_only_a_new_simple_factor_keeps_the_whole_degree(radicand, degree):
    assert (power(a, Fraction(1, 2)) + power(radicand, Fraction(1, 4))).field.degree == degree
