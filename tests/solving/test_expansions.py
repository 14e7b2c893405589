"""Taylor polynomials of coefficients and of forced solutions."""

import pytest

from odefactor.algebra import QX, LinearOperator
from odefactor.algebra.polynomials import value_at
from odefactor.solving import expansions
from odefactor.syntax.reading import read_function


def f(text):
    return read_function(text, "x")


@pytest.mark.parametrize(
    ("function", "point", "polynomial"),
    [("tan(x)", 0, "x + x^3/3"), ("log(x)", 1, "x - x^2/2 + x^3/3"), ("1/sqrt(x)", 1, "1 - x/2 + 3x^2/8 - 5x^3/16")],
)
def test_known_series(function, point, polynomial):
    assert value_at(expansions.taylor(f(function), QX(point), 4), QX.x) == f(polynomial)


@pytest.mark.parametrize("function", ["x^(41/2)", "exp(1/x)", "asin(x + 1)"])
def test_many_derivatives_do_not_make_a_function_analytic(function):
    with pytest.raises(expansions.NotAnalytic):
        expansions.taylor(f(function), QX(0), 3)


def test_analyticity_may_rest_on_a_parameter():
    assert f("a") in expansions.analytic_unless([f("sqrt(x + a)")], QX(0))


def test_the_truncated_operator_agrees_near_the_point():
    short = expansions.truncated(LinearOperator([f("-exp(x)"), QX(1)]), QX(0), 3)
    assert short.is_rational() and (short.monic()[0] + f("1 + x + x^2/2")).trailing()[0] == 3


def test_a_forced_series():
    found = expansions.forced_series(LinearOperator([QX(1), QX(0), QX(1)]), QX(1), QX(0), 5)
    assert found == f("x^2/2 - x^4/24 + x^6/720")  # 1 - cos x
