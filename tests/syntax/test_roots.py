"""Roots are principal values, so relations between them hold only in places."""

import pytest
import sympy

import odefactor
from odefactor import Operator
from support import x


@pytest.mark.parametrize(
    "text",
    [
        "sqrt(x)*sqrt(x+1) - sqrt(x^2+x)",
        "sqrt(x^2+x) - sqrt(x)*sqrt(x+1)",
        "sqrt(x^3) - x*sqrt(x)",
        "sqrt(x^2-1) - I*sqrt(1-x^2)",
        "sqrt(1-sin(x)^2) - cos(x)",
        "sqrt(1+cos(x))*sqrt(1-cos(x)) - sin(x)",
        "(x^2)^(1/3) - x^(2/3)",
        "(x^2)^(1/4) - sqrt(x)",
    ],
)
def test_roots_of_functions_keep_their_values_everywhere(text):
    read, typed = Operator(f"D + {text}").coefficients[0], sympy.sympify(text.replace("^", "**"))
    for point in (-4, -2, sympy.Rational(-1, 2), sympy.Rational(1, 2), 2, 4):
        assert abs((read - typed).subs(x, point).evalf()) < 1e-12


@pytest.mark.parametrize(
    "text", ["x^(1/6)*x^(1/3) - sqrt(x)", "sqrt(4x + 4) - 2sqrt(x + 1)", "sqrt(2x) - sqrt(2)sqrt(x)"]
)
def test_relations_that_hold_everywhere_are_used(text):
    assert Operator(f"D + {text}") == Operator("D")


@pytest.mark.parametrize(
    ("text", "conditions"),
    [
        ("sqrt(a)*sqrt(b) - sqrt(a*b)", ["a > 0", "b > 0"]),
        ("sqrt(a^3) - a*sqrt(a)", ["a > 0"]),
        ("sqrt(a) + sqrt(-a)", ["a > 0"]),
        ("sqrt(a) + sqrt(4a) + sqrt(a + b)", None),
    ],
)
def test_roots_of_parameters_say_where_they_combine(text, conditions):
    result = odefactor.factor(f"D^2 + {text}")
    assert result.to_json().get("read_for") == conditions
    assert ("as they are for a > 0" in result.text()) == bool(conditions)
