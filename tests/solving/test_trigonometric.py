"""Rational functions of a sine and a cosine."""

import random

import pytest

from odefactor.solving.identities import is_zero
from odefactor.solving.trigonometric import trigonometric_integral
from odefactor.syntax.reading import read_function


def f(text):
    return read_function(text, "x")


@pytest.mark.parametrize("seed", range(10))
def test_it_differentiates_back(seed):
    choice = random.Random(seed)
    below = choice.choice(["1", "2 + cos(x)", "1 + sin(x)", "1 + sin(x)^2"])
    integrand = f(f"sin(x)^({choice.choice((-2, -1, 1, 2))}) cos(x)^({choice.randint(-2, 2)})/({below})")
    assert is_zero(trigonometric_integral(integrand).derivative() - integrand)


def test_the_arctangent_of_the_tangent_is_the_angle():
    assert trigonometric_integral(f("tan(x)^2")) == f("tan(x) - x")


@pytest.mark.parametrize("integrand", ["x sin(x)", "sin(x) sin(x^2)", "exp(x)"])
def test_other_functions_are_declined(integrand):
    assert trigonometric_integral(f(integrand)) is None
