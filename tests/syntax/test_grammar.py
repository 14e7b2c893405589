"""From lexemes to a tree: lexing, the fast path for monomials, the grammar and the exponentials."""

import random

import pytest

from odefactor.syntax import lexing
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


def test_joining_monomials_changes_no_value(monkeypatch):
    choice = random.Random(2)
    texts = []
    for _ in range(300):
        signs = choice.choices(["+", "-", "*", "*", "/", "/-", "*-", "^2*", "^-2*", "^2+"], k=5)
        texts.append("".join(f"{choice.randint(2, 9)}{sign}" for sign in signs) + "7")
    joined = [rational_value(parse_formula(text)) for text in texts]
    monkeypatch.setattr(lexing, "with_monomials", list)
    assert None not in joined and joined == [rational_value(parse_formula(text)) for text in texts]


@pytest.mark.parametrize(
    ("text", "expected"), [("e^2 + e", "e**2 + e"), ("e^x + e", "exp(x) + exp(1)"), ("E^x + e", "exp(x) + e")]
)
def test_when_e_is_eulers_number(text, expected):
    assert code(with_exponentials(parse_formula(text), "x")) == expected
