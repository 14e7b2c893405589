import pytest

from odefactor.algebra import QX
from odefactor.algebra.real_zeros import has_no_zero_between, never_vanishes, vanishes_only_beyond
from odefactor.syntax.reading import read_function as function


@pytest.mark.parametrize("text", ["x^2 - x + 1", "3 + sin(x) + cos(x)", "exp(x) + x^2", "1 + sqrt(x)", "x^2 + a^2"])
def test_functions_without_real_zeros(text):
    assert never_vanishes(function(text))


@pytest.mark.parametrize(
    "text",
    [
        "x^2 - 1/10^90",
        "1 + cos(x)",
        "2 - cos(sqrt(x))",
        "exp(x) + x",
        "1 + exp(I x)",
        "1 + sqrt(x) sqrt(x + 1)",
        "x^2 + a",
        "x^2 + sin(x)^2",
    ],
)
def test_functions_with_real_zeros(text):
    assert not never_vanishes(function(text))


def test_between_two_points():
    assert has_no_zero_between(function("cos(x)"), QX(-1), function("157/100"))
    assert not has_no_zero_between(function("1 + cos(x)"), QX(0), QX(4))


def test_beyond_a_fence():
    assert vanishes_only_beyond(function("x^2 - 2"), [function("x^2 - 1")], QX(0))
    assert not vanishes_only_beyond(function("x^2 - 2"), [function("x - 1")], QX(0))
