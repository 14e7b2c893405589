"""Risch's differential equation, with special functions on its right side."""

import random

import pytest

from odefactor.algebra.composing import compose
from odefactor.solving.hyperexponential import as_rational, integral, reduced, slope_of, uniformizer
from odefactor.solving.identities import is_zero, terms
from odefactor.syntax.reading import read_function
from support import random_function


def f(text):
    return read_function(text, "x")


@pytest.mark.parametrize("seed", range(8))
def test_a_rational_multiple_is_found_again(seed):
    choice = random.Random(seed)
    monomial = f(choice.choice(["exp(x^2)", "exp(1/x)", "x^a"]))
    rational, slope = random_function(choice), slope_of(monomial)
    assert integral(rational.derivative() + slope * rational, monomial, slope) == rational * monomial


@pytest.mark.parametrize(
    ("integrand", "function"),
    [
        ("x^2 exp(-x^2)", "erf"),
        ("exp(x^2 + x)", "erfi"),
        ("exp(x)/(x - 1)^2", "Ei"),
        ("exp(3 - 2/x^2)", "erf"),
        ("exp(x/(x + 1))", "Ei"),
        ("(a + x)*exp(x^3 + 1)", "entiregamma"),
        ("exp(1/(x - 1)^3)", "entiregamma"),
        ("sqrt(1 - x^2)", "asin"),
        ("sqrt(1 + x^2)/x", "atanh"),
    ],
)
def test_special_functions(integrand, function):
    ((coefficient, monomial),) = terms(f(integrand))
    found = integral(coefficient.descend(), monomial, slope_of(monomial))
    assert is_zero(found.derivative() - f(integrand))
    assert function in {g.function for g in found.generators()}


def test_hermites_reduction_removes_a_pole_that_the_slope_has_not():
    monomial = f("exp(x^3)")
    exact = (monomial / f("x")).derivative() / monomial
    assert integral(f("1/(x - 1)"), monomial, f("3x^2")) is None
    assert reduced((exact + 1).descend(), monomial, f("3x^2")) == (monomial / f("x"), monomial)


def test_slopes():
    assert slope_of(f("sin(x)")) is None
    assert as_rational(f("sqrt(x^3) sqrt(x)")) == f("x^2")
    assert as_rational(f("exp(x)")) is None


def test_two_branch_points_have_a_uniformizer_and_three_have_none():
    u, back = uniformizer(f("1/(3x) - 1/(3(x - 1))"), f("1"))
    assert is_zero(compose(back, u) - f("x"))
    assert uniformizer(f("1/(3x) + 1/(3(x - 1))"), f("1")) is None
