import random

import pytest

import odefactor
from odefactor import Operator
from odefactor.algebra import product
from odefactor.syntax.reading import read
from support import multiplies_back, public, random_factor

IRREDUCIBLE = ["D^2 - x", "x^2 D^2 + x D + x^2 - 1/9", "x(1-x) D^2 + (1/2 - 2x) D - 1/5", "D^2 + x D + 1/3"]


def orders(result):
    assert result.verdict == "reducible" and result.complete
    return sorted(f.order for f in result.factorizations[0].factors)


@pytest.mark.parametrize("seed", range(16))
def test_products_of_first_order_factors(seed):
    choice, order = random.Random(seed), 3 + seed % 2
    operator = public(product([random_factor(choice, 1) for _ in range(order)]))
    result = odefactor.factor(operator)
    assert orders(result) == [1] * order


@pytest.mark.parametrize("seed", range(16))
def test_products_with_irreducible_factors(seed):
    choice = random.Random(seed)
    factors = [
        read(choice.choice(IRREDUCIBLE)).operator.twist(random_factor(choice, 1)[0]) for _ in range(1 + seed % 2)
    ]
    factors += [random_factor(choice, 1)] * (seed % 2 == 0)
    choice.shuffle(factors)
    assert orders(odefactor.factor(public(product(factors)))) == sorted(f.order for f in factors)


def test_orders_two_and_three():
    result = odefactor.factor("(D^2 - x)(D^3 + x D + 1/3)")
    assert orders(result) == [2, 3]
    assert multiplies_back(result.operator, result.factorizations[0].factors, result.factorizations[0].unit)


def test_conjugate_factors_need_a_new_constant():
    operator = Operator("D^2 - sqrt(2) x").lclm("D^2 + sqrt(2) x")
    assert orders(odefactor.factor(Operator(list(operator.to_json())))) == [2, 2]


@pytest.mark.parametrize(
    "equation",
    [
        "y''' + x y' + y/3",
        "D^3 - 4x D - 2",
        "(x D)(x D - 1/2)(x D - 1/3) - x (x D + 1/5)(x D + 1/7)(x D + 1/11)",
        "(x D)^4 - x (x D + 1/5)(x D + 2/5)(x D + 3/5)(x D + 4/5)",
        "D^5 + x D + 1/2",
    ],
)
def test_irreducible_comes_with_a_reason(equation):
    result = odefactor.factor(equation)
    assert (result.verdict, result.complete) == ("irreducible", True)
    assert result.reason and result.citations


def test_a_factor_is_named():
    (named,) = odefactor.factor("(D + x)(x^2 D^2 + x D + x^2 - 4)").to_json()["factorizations"][0]["named_factors"]
    assert (named["family"], named["factor"], named["bindings"]) == ("Bessel", 1, {"nu": "2"})


def test_an_open_factor_is_said_to_be_open():
    result = odefactor.factor("(D^2 + x^2 D + x^3 + 1/x^3) D", rules_only=True)
    assert (result.verdict, result.complete) == ("reducible", False)
    assert "is open" in result.reason and result.to_json()["factorizations"][0]["open"] == [0]
