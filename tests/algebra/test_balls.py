import pytest

from odefactor.algebra import QX, balls
from odefactor.algebra.extensions import adjoin_root, roots
from odefactor.syntax.reading import read_function


@pytest.mark.parametrize(
    ("text", "sign"),
    [
        ("sqrt(10^600 + 1) - 10^300", 1),
        ("exp(-1/10^400) - 1", -1),
        ("atan(10^99) - pi/2", -1),
        ("erf(1) - 5/6", 1),
        ("log(4) - 2log(2)", None),
        ("I", None),
    ],
)
def test_signs(text, sign):
    assert balls.sign(read_function(text)) == sign


def test_nonzero_is_a_proof():
    assert balls.is_nonzero(read_function("sin(1/10^300)"))
    assert not balls.is_nonzero(read_function("4 atan(1) - pi"))


def test_wholeness():
    assert balls.is_integer(read_function("exp(1/10^200)")) is False
    assert balls.is_integer(read_function("log(4)/log(2)")) is None


def test_a_real_number_made_of_complex_ones_lies_on_the_cut():
    first, second, third = roots([QX(-2), QX.zero, QX.zero, QX.one])
    assert sorted(balls.is_real(z) for z in (first + second, second + third, first + third)) == [False, False, True]


@pytest.mark.parametrize("size", ["10^300", "1/10^300"])
def test_principal_roots_of_any_size_are_related_rightly(size):
    a, b = f"(3 + {size})", f"(5 + {size})"
    assert read_function(f"sqrt(-{a}) sqrt(-{b}) + sqrt({a} {b})") == 0
    assert read_function(f"sqrt({a}^2 + 2 + 2 {a} sqrt(2)) - sqrt(2) - {a}") == 0


def test_close_roots_are_told_apart():
    t, tiny = QX.x - 10**40, QX.one / 10**90
    polynomial = (t**3 - tiny * 2).coefficients()
    assert roots(polynomial).count(adjoin_root(polynomial)) == 1
