"""Where a formula may jump inside the interval on which its equation is regular."""

import pytest

from odefactor.algebra import QX, LinearOperator
from odefactor.solving.continuity import Interval
from odefactor.syntax.reading import read_function


def f(text):
    return read_function(text, "x")


def interval(forcing, point):
    return Interval.of(LinearOperator([QX(0), QX(1)]), f(forcing), QX(point))


@pytest.mark.parametrize(
    ("forcing", "point", "formula", "breaks"),
    [
        ("1/(1 + x^2)", 1, "atan(x)", []),
        ("1/(1 + x^2)", 1, "-atan(1/x)", ["x"]),
        ("1/x", 1, "log(x)", []),
        ("sqrt(x^4 + x^2)", 1, "(x^2 + 1) sqrt(x^4 + x^2)/(3x)", ["x"]),
        ("sqrt(1 - x^2)", 0, "(x sqrt(1 - x^2) + asin(x))/2", []),
    ],
)
def test_breaks(forcing, point, formula, breaks):
    assert interval(forcing, point).breaks([f(formula)], 1) == [*map(f, breaks)]
    assert interval(forcing, point).admits(f(formula)) == (not breaks)


def test_a_zero_beyond_a_singular_point_is_no_break():
    assert interval("1/x", 1).admits(f("log(x + 1)"))
    assert not interval("1/x", -2).admits(f("log(x + 1)"))


def test_a_complex_argument_breaks_where_it_crosses_the_cut():
    assert interval("1", 1).breaks([f("log(x + I)")], 1) == []
    assert interval("1", 1).breaks([f("log(I x - 1)")], 1) == [f("x")]
