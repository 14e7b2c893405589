"""What a solution divides by."""

from odefactor.algebra import QX, LinearOperator
from odefactor.solving.restrictions import branch_bases, nonzero_constants, poles, singularities
from odefactor.syntax.reading import read_function


def f(text):
    return read_function(text, "x")


def test_a_root_vanishes_with_its_radicand_and_an_exponential_never():
    assert poles([f("1/(exp(x) sqrt(x - 1))")]) == [f("x - 1")]


def test_a_denominator_is_not_widened_to_its_norm():
    assert poles([f("1/(1 + cos(x))")]) == [f("1 + cos(x)")]


def test_the_forcing_term_has_singular_points_too():
    assert singularities(LinearOperator([QX(1), f("x")]), f("1/(x - 1)")) in (
        [f("x"), f("x - 1")],
        [f("x - 1"), f("x")],
    )


def test_the_wronskian_must_not_vanish():
    operator = LinearOperator([f("-a^2"), QX(0), QX(1)])
    assert nonzero_constants(operator, [f("exp(a x)"), f("exp(-a x)")], []) == [f("a")]


def test_only_functions_are_bases():
    assert branch_bases([f("sqrt(2) log(x + 1)")]) == [f("x + 1")]
