"""Series modulo a prime refute choices of exponents, and never that of a solution."""

import random
from fractions import Fraction

import pytest

import odefactor
from growth import poles, poles_irreducible
from odefactor.algebra import QX, LinearOperator
from odefactor.algebra.functions import imaginary_unit
from odefactor.local.points import singular_points
from odefactor.search import hyperexponential, shortlist
from support import random_factor

x = QX.x


def solutions(operator):
    found = hyperexponential.rational_candidates(singular_points(operator), hyperexponential.MODEST_DEGREE)
    return sorted(str((c.slope, c.polynomials)) for c in found if c.polynomials)


def factor_with_poles(choice):
    """Whole and half-odd residues make many degrees whole. Some factors have parameters or algebraic constants."""
    residues = [-3, -1, 2, Fraction(1, 2), Fraction(-5, 2), Fraction(1, 3), QX.parameter("a"), imaginary_unit()]
    residues = residues[: choice.choice([6, 6, 7, 8])]
    return random_factor(choice, 1) + sum(choice.choice(residues) / (x - k) for k in choice.sample(range(3, 7), 2))


@pytest.mark.parametrize("seed", range(9))
def test_no_solution_is_lost(seed, monkeypatch):
    choice = random.Random(seed)
    a, b = factor_with_poles(choice), factor_with_poles(choice)
    operator = [a * b, a.lclm(b), LinearOperator([1 / x, QX.zero, QX.one]) * b][seed % 3]
    monkeypatch.setattr(hyperexponential, "SHORTLISTED", 10**9)
    expected = solutions(operator)
    monkeypatch.setattr(hyperexponential, "SHORTLISTED", 0)
    monkeypatch.setattr(shortlist, "_FEW_CHOICES", 0)
    assert expected and solutions(operator) == expected


def test_forty_poles_are_decided():
    assert odefactor.factor(poles(40)).verdict == "reducible"
    result = odefactor.factor(poles_irreducible(40))
    assert result.verdict == "irreducible" and "not refuted by series modulo a prime" in str(result.to_json())
