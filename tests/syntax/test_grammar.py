"""From lexemes to a tree: lexing, the grammar and the exponentials."""

import random
from fractions import Fraction

import pytest

from odefactor.syntax.code import code
from odefactor.syntax.exponentials import with_exponentials
from odefactor.syntax.grammar import parse_formula
from odefactor.syntax.limits import rational_value
from odefactor.syntax.tree import Misread


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-2ax^2 - -1", "-2*a*x**2 + 1"),
        ("a^b^-c", "a**(b**(-c))"),
        ("1/2 x", "1/2*x"),
        ("cos^2 2x", "cos(2*x)**2"),
        ("sin^{2}(cos x) D", "sin(cos(x))**2*D"),
        (r"\sqrt[3]{x + 1}", "(x + 1)**(1/3)"),
        (r"\frac{a}{b + 1} x", "a/(b + 1)*x"),
        ("not a = 1 or b < 2 and c != 0", "not a == 1 or b < 2 and c != 0"),
    ],
)
def test_trees(text, expected):
    assert code(parse_formula(text)) == expected


@pytest.mark.parametrize("text", ["1/2x", "e^2x", "a^bx", "sin x/2", "sin^-1 x", "x 2", "2'", "x +", "%gamma"])
def test_two_readings_or_none(text):
    with pytest.raises(Misread):
        parse_formula(text)


def test_signs_products_and_powers_bind_as_in_python():
    choice = random.Random(2)
    for _ in range(100):
        a, b, c, d = (Fraction(choice.randint(2, 9)) for _ in range(4))
        values = {
            "{}-{}*{}^2/{}": a - b * c**2 / d,
            "{}/-{}*{}+-{}": a / -b * c + -d,
            "-{}^-2*{}/{}/{}": -(a**-2) * b / c / d,
            "{}^2^-1^2 - -{}*--{}-{}": None,
            "({}-{})^2^2-{}--{}": (a - b) ** 4 - c + d if a != b else None,
        }
        for form, value in values.items():
            assert rational_value(parse_formula(form.format(a, b, c, d))) == value


@pytest.mark.parametrize("text", ["x" + "^x" * 5000, "2*" + "-" * 5000 + "x", "not " * 5000 + "x"], ids=range(3))
def test_nesting_without_brackets_meets_the_limit(text):
    with pytest.raises(Misread, match="the nesting is over the limit"):
        parse_formula(text)


@pytest.mark.parametrize(
    ("text", "expected"), [("e^2 + e", "e**2 + e"), ("e^x + e", "exp(x) + exp(1)"), ("E^x + e", "exp(x) + e")]
)
def test_when_e_is_eulers_number(text, expected):
    assert code(with_exponentials(parse_formula(text), "x")) == expected
