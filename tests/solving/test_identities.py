"""Merging exponentials and powers keeps the value, and shows what a tower does not."""

import random
from fractions import Fraction

import pytest

from odefactor.algebra import QX
from odefactor.algebra.functions import applied, formal_power
from odefactor.solving.identities import constant_factor, exponential, in_exponentials, in_sines, is_zero, terms, tidy
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.reading import read_function
from support import at_a_point, random_function


def f(text):
    return read_function(text, "x")


def value(element):
    return at_a_point(Dialect("x", {}).sympy(element))


@pytest.mark.parametrize("seed", range(6))
def test_exponentials_merge(seed):
    choice = random.Random(seed)
    u, v = random_function(choice, 1), random_function(choice, 1) + QX.x**2
    product = applied("exp", u) * applied("exp", v)
    assert tidy(product) == applied("exp", u + v)
    assert is_zero(product - applied("exp", u + v))
    assert not is_zero(product - applied("exp", u - v))


def test_powers_merge_and_give_up_their_whole_part():
    x = QX.x
    product = formal_power(x, QX(Fraction(2, 3))) * formal_power(x, QX(Fraction(1, 2)))
    assert terms(product) == [(x, formal_power(x, QX(Fraction(1, 6))))]


@pytest.mark.parametrize("text", ["sin(x)^3 + x cos(2x)", "exp(x) sin(x^2)/x", "sqrt(x) x^a/exp(x)"])
def test_each_rewriting_keeps_the_value(text):
    complex_form = tidy(in_exponentials(f(text)))
    assert value(complex_form) == pytest.approx(value(f(text)))
    assert value(in_sines(complex_form)) == pytest.approx(value(f(text)))


def test_a_multiple_of_a_logarithm_becomes_a_power():
    assert is_zero(exponential(f("3 log(x) + x")) - f("x^3 exp(x)"))


def test_the_constant_factor():
    assert constant_factor(f("6a x + 6a")) == f("6a")
