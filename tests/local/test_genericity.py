from odefactor.algebra import QX, D
from odefactor.algebra.functions import log
from odefactor.local.genericity import degeneracies, doubtful_factors, parameter_factors
from odefactor.local.points import singular_points

x, a, b = QX.x, QX.parameter("a"), QX.parameter("b")


def degenerate(operator):
    return sorted(map(repr, parameter_factors(degeneracies(singular_points(operator)))))


def test_where_the_singular_points_change():
    assert degenerate(x * (x - 1) * (x - a) * D**2 + 1) == ["a", "a - 1"]
    assert degenerate((x**2 - a) * D**2 + 1) == ["a"]
    assert degenerate((a * x - 1) * D + 1) == ["a"]
    assert degenerate(D**2 + (a + 2) * x + b) == ["a + 2"]
    assert degenerate(x**2 * D**2 + a) == degenerate(D**2 - x) == []


def test_factors_in_the_parameters_alone():
    assert parameter_factors([a**2 * (x + a) / b, 3 * a * QX.parameter("pi"), x]) == [a]


def test_factors_that_may_be_zero_in_disguise():
    zero = log(QX(4)) - 2 * log(QX(2))
    (found,) = doubtful_factors([zero * x * a, log(QX(3)) - 1])
    assert (found / zero).as_fraction()
