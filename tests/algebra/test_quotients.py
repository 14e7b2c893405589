import random
from fractions import Fraction

import pytest

from odefactor.algebra import QX, unify
from odefactor.algebra.extensions import adjoin_root, sqrt
from odefactor.algebra.functions import cos, exp, sin

x, a = QX.x, QX.parameter("a")
TOWERS = {
    "rational": [x, x - 1, QX(Fraction(2, 3))],
    "parameters": [x, a, QX.parameter("b")],
    "square roots": [x, sqrt(QX(2)), sqrt(sqrt(QX(2)) + 1), sqrt(a)],
    "a cubic": [x, a, adjoin_root([QX.one, QX.one, QX.zero, QX.one])],
    "functions": [x, sin(x), cos(x), exp(x)],
}


def random_element(choice, atoms):
    top = choice.choice(atoms) * choice.choice(atoms) + choice.choice(atoms) * choice.randint(-2, 2) + 7
    return top / (choice.choice(atoms) + choice.randint(2, 3)) if choice.random() < 0.7 else top


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("tower", TOWERS)
def test_field_axioms(tower, seed):
    choice = random.Random(seed)
    u, v, w = (random_element(choice, TOWERS[tower]) for _ in range(3))
    assert (u + v) + w == u + (v + w)
    assert (u * v) * w == u * (v * w)
    assert (u + v, u * v) == (v + u, v * u)
    assert u * (v + w) == u * v + u * w
    assert (u - v) + v == u
    assert u * u.inverse() == 1
    assert u**3 * u**-2 == u
    assert (u / v).derivative() == (u.derivative() * v - u * v.derivative()) / v**2


@pytest.mark.parametrize("tower", TOWERS)
def test_the_form_is_unique(tower):
    choice = random.Random(tower)
    u, v = unify(random_element(choice, TOWERS[tower]) for _ in range(2))
    for same in (u * v / v, u + v - v, 1 / (1 / u)):
        assert (same.num, same.den) == (u.num, u.den)
    for polynomial in (u / u, u - u, u * u.denominator):
        assert polynomial.den is polynomial.field.unit


def test_python_numbers_mix_in():
    assert 1 - x / Fraction(2, 3) == (2 - 3 * x) / 2
    assert Fraction(1, 2) / x * 4 == 2 / x
    assert (QX(Fraction(6, 4)).as_fraction(), QX(Fraction(6, 4)).as_integer()) == (Fraction(3, 2), None)
    assert (QX.zero.as_integer(), x.as_fraction()) == (0, None)
    assert x != "x"
    with pytest.raises(TypeError):
        x + 0.5


@pytest.mark.parametrize("zero", [0, Fraction(0), QX.zero, sqrt(QX(2)) ** 2 - 2])
def test_no_division_by_zero(zero):
    with pytest.raises(ZeroDivisionError):
        x / zero


def test_the_parts_of_an_element():
    assert (1 / (x - sqrt(QX(-1)))).denominator == x**2 + 1
    assert (6 * (x - a) ** 2 / (4 * x)).factored() == (Fraction(3, 2), [(a - x, 2), (x, -1)])
    assert (x**5 + a * x**2).trailing() == (2, a)
    assert (x**2 + 3 * x).reflected(3) == x + 3 * x**2
    assert (a + sqrt(QX(2)) / a + Fraction(5, 2)).constant_term() == Fraction(5, 2)
