import pytest

from odefactor.algebra.composing import compose
from odefactor.substitution.descent import descended, express
from odefactor.syntax.reading import read, read_function

MAPS = ["x^2", "1/x^3", "(x^2 + a)/(x - 1)", "(2x + 1)/(x - 3)", "(x - I)^2/(x + 2)", "1/(x^2 + x)"]


@pytest.mark.parametrize("inner", MAPS)
def test_descent_undoes_a_pullback(inner):
    operator, f = read("x (x - 1) y''' + (x + a) y' + y/x^2").operator.monic(), read_function(inner)
    assert descended(operator.pullback(f), f) == operator
    outer = read_function("(x^3 + 2)/(x (x - 5))")
    assert express(compose(outer, f), f) == outer


@pytest.mark.parametrize("value", ["x^3", "x^4 + x", "(x^2 + 1)/(x^2 + x)"])
def test_what_is_no_function_of_the_square(value):
    assert express(read_function(value), read_function("x^2")) is None
