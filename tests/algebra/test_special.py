"""The tower's derivatives of the special functions are those of mpmath's functions of the same names."""

import pickle
from fractions import Fraction

import mpmath
import pytest
import sympy

from odefactor.algebra import QX
from odefactor.algebra.composing import compose
from odefactor.algebra.signatures import PARAMETERS
from odefactor.algebra.special import hyper, meijerg, special
from odefactor.syntax.code import code
from odefactor.syntax.layout import Layout

x = QX.x
z = x * x / 3 + Fraction(1, 5)
VALUES = [QX(Fraction(p, q)) for p, q in ((2, 7), (3, 5), (-4, 11), (9, 13), (5, 3))]
a, b, c, d, e = VALUES
IN_MPMATH = {
    "airyaiprime": lambda t: mpmath.airyai(t, derivative=1),
    "airybiprime": lambda t: mpmath.airybi(t, derivative=1),
}
NAMED = [name for name in PARAMETERS if not name.startswith(("heun", "mathieu"))]
FUNCTIONS = {name: special(name, *VALUES[: len(PARAMETERS[name])], z) for name in NAMED} | {
    "coulombf below -1": special("coulombf", QX(Fraction(-7, 3)), b, z),
    "0F0": hyper([], [], z),
    "1F0": hyper([a], [], z),
    "0F2": hyper([], [a, b], z),
    "1F1": hyper([a], [b], z),
    "2F1": hyper([a, b], [c], z),
    "3F2": hyper([a, b, c], [d, e], z),
    "G 3,0,0,3": meijerg([[], []], [[a, b, c], []], z),
    "G 2,1,2,3": meijerg([[d], [e]], [[a, b], [c]], z),
    "G 0,2,2,1": meijerg([[d, e], []], [[], [c]], z),
}


def numerical(value):
    return sympy.lambdify(sympy.Symbol("x"), sympy.sympify(code(Layout("x")(value))), [IN_MPMATH, "mpmath"])


@pytest.mark.parametrize("name", FUNCTIONS)
def test_three_derivatives_agree_with_mpmath(name):
    f = FUNCTIONS[name]
    with mpmath.workdps(25):
        point = mpmath.mpf(3) / 4
        for wanted in list(mpmath.diffs(numerical(f), point, 3))[1:]:
            f = f.derivative()
            assert mpmath.almosteq(numerical(f)(point), wanted, 1e-15)


def test_the_ladder_is_closed():
    f = hyper([a], [b, c], x)
    for _ in range(6):
        f = f.derivative()
    assert len([g for g in f.generators() if g.function == "hyper"]) == 3


def test_a_rung_survives_substitution_and_pickling():
    slope = special("besselj", QX.parameter("nu"), x).derivative()
    assert compose(slope, z).derivative() == compose(slope.derivative(), z) * z.derivative()
    assert pickle.loads(pickle.dumps(slope)).derivative() == slope.derivative()
