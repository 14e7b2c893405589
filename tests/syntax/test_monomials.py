"""The fast paths of reading give what the plain arithmetic gives."""

import random

import pytest

from odefactor.errors import NotationError
from odefactor.syntax.code import code
from odefactor.syntax.reading import read, read_function

FACTORS = ["2", "0", "15", "0.5", "x", "x^3", "x^0", "a", "b^2", "pi", "I", "1/7", "x/4", "1/x", "(x - a)", "2^3"]


def test_sums_of_monomials_have_the_value_of_their_parts():
    choice = random.Random(4)
    for _ in range(300):
        terms = [choice.choice("+-") + "*".join(choice.choices(FACTORS, k=choice.randint(1, 3))) for _ in range(3)]
        text = " ".join(terms[: choice.randint(1, 3)])
        assert read(f"y' + ({text})*y").operator[0] == read_function(text), text


def test_a_monomial_cannot_divide_by_zero():
    with pytest.raises(NotationError, match="division by zero"):
        read("y' + (x/0 + 1) y")


def test_the_right_side_0_is_no_term_of_the_forcing():
    assert code(read("y' + y - x = 0").forcing) == "x"
