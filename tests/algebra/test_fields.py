from odefactor.algebra import QX, unify
from odefactor.algebra.extensions import sqrt
from odefactor.algebra.fields import common_denominator, distinct, pruned

x, a, b = QX.x, QX.parameter("a"), QX.parameter("b")


def test_unifying_keeps_the_values():
    values = [x, sqrt(QX(2)), a / b, sqrt(QX(8)) * b, QX.zero]
    unified = unify(values, b.field)
    assert unified == values
    (field,) = {value.field for value in unified}
    assert b.field in field.lineage and field.degree == 2


def test_the_least_common_denominator():
    assert common_denominator([x, 1 / (x**2 - 1), 1 / (2 * x + 2), x / 3]) == x**2 - 1
    assert common_denominator([]) == 1


def test_distinct_values_in_their_order():
    assert distinct([a + b, x, b + a, x]) == [a + b, x]


def test_pruning_keeps_what_stands_under_a_root():
    values = [b - b + sqrt(a), x]
    assert pruned(values) == values
    assert repr(pruned(values)[0].field) == "Q(x, a, root(a, 2))"
    assert pruned([]) == []
