import copy
import os
import pickle
import subprocess
import sys
from fractions import Fraction

import pytest

from odefactor.algebra import QX, VARIABLE, D, LinearOperator, extensions
from odefactor.algebra.extensions import roots, sqrt
from odefactor.algebra.functions import antiderivative, arbitrary, cos, exp, power
from odefactor.algebra.places import poles

x, a, b = QX.x, QX.parameter("a"), QX.parameter("b")
cube_roots = roots([QX(-2), QX.zero, QX.zero, QX.one])
fourth_root = sqrt(QX(2)) + power(QX(2), Fraction(1, 4))  # of degree 2 in this tower
ELEMENTS = [
    QX.zero,
    x / 3,
    (a + b) / (x - a),
    (b + a) / (x - a),
    exp(a * b * x) + 1,
    exp(b * a * x) + 1,
    cube_roots[1] / (x - cube_roots[0]),
    fourth_root,
    cos(x) * antiderivative(arbitrary("f") / x),
    exp((a + 7**9000) / (x - Fraction(1, 3**9000))),
]
VALUES = [
    *ELEMENTS,
    *(value.field for value in ELEMENTS),
    *(g for value in ELEMENTS for g in value.generators()),
    D**2 + ELEMENTS[2] * D + ELEMENTS[6],
    LinearOperator([], a.field),
    poles([1 / (x**3 - a)])[0][0],
]


def reloaded(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("copied", [reloaded, copy.deepcopy])
def test_a_copy_is_equal_and_prints_the_same(copied):
    for value in VALUES:
        assert copied(value) == value
        assert repr(copied(value)) == repr(value)


def test_identities_hold_again():
    assert reloaded(VARIABLE) is VARIABLE
    assert reloaded(QX) is QX
    polynomial = reloaded(a * x + 1)
    assert polynomial.den is polynomial.field.unit
    assert reloaded(LinearOperator([], a.field)).field is a.field


def test_values_come_back_from_a_process_with_another_history():
    program = """
import pickle, sys
from odefactor.algebra import QX, extensions, factoring, functions
functions.exp(QX.parameter("b") * QX.parameter("a") * QX.x)
extensions.factor = None  # loading must not factor
values = pickle.load(sys.stdin.buffer)
extensions.factor = factoring.factor
degrees = [v.field.degree for v in values[:10]]
pickle.dump((values, list(map(repr, values)), degrees, [v.derivative() for v in values[:10]]), sys.stdout.buffer)
"""
    environment = os.environ | {"PYTHONHASHSEED": "1"}
    done = subprocess.run(
        [sys.executable, "-c", program], input=pickle.dumps(VALUES), capture_output=True, env=environment, check=True
    )
    values, printed, degrees, derivatives = pickle.loads(done.stdout)
    assert values == VALUES
    assert printed == list(map(repr, VALUES))
    assert degrees == [value.field.degree for value in ELEMENTS]
    assert derivatives == [value.derivative() for value in ELEMENTS]


def test_what_was_derived_stays_out_of_the_pickle():
    operator, place = D + 1 / (x**3 - 5), poles([1 / (x**3 - 5)])[0][0]
    before = pickle.dumps((operator, place))
    assert operator.primitive().leading == place.polynomial
    assert place.root**3 == 5
    assert pickle.dumps((operator, place)) == before
    assert reloaded(place).root.field is place.root.field


def test_a_deep_tower():
    field = QX
    for k in range(400):
        field = field.parameter(f"p{k}").field
    value = extensions.sqrt(field.parameter("p399")) + x
    assert reloaded(value) == copy.deepcopy(value) == value
