"""Polynomial solutions by a banded recurrence.

An operator with polynomial coefficients sends x^m to Σ q_s(m)·x^(m + s), over a band of shifts s. From the highest
power downward each equation gives one more coefficient, except where q_s(m) vanishes for the highest shift. There the
coefficient is free and the equation is left over, as are those at the bottom.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import perm
from typing import TypeAlias

from odefactor.algebra import Element, LinearOperator, unify
from odefactor.algebra.fields import whole_combination
from odefactor.algebra.matrices import nullspace
from odefactor.algebra.polynomials import value_at

# A linear form in the unknowns: first the weights of the right sides, then the free coefficients found so far.
Form: TypeAlias = list[Element]


class Bands:
    """The q_s of an operator with polynomial coefficients. `top` is the highest shift."""

    def __init__(self, operator: LinearOperator) -> None:
        self.zero = operator.field.zero
        self.terms: dict[int, list[tuple[int, Element]]] = {}  # for each shift, the terms c·x^(k + shift)·D^k
        for order, coefficient in enumerate(operator.coefficients):
            for power, c in enumerate(coefficient.coefficients()):
                if c:
                    self.terms.setdefault(power - order, []).append((order, c))
        self.top = max(self.terms)

    def __call__(self, shift: int, power: int) -> Element:
        """The coefficient of x^(power + shift) in the image of x^power."""
        terms = self.terms.get(shift, ())
        return whole_combination([perm(power, order) for order, _ in terms], [c for _, c in terms], self.zero)


def parametric_solutions(
    operator: LinearOperator, degree: int, rights: Sequence[Element]
) -> list[tuple[Element, list[Element]]]:
    """A basis of the (P, c) with operator(P) = Σ c[i]·rights[i], for polynomials, P of at most this degree."""
    field = unify(rights, operator.field)[0].field if rights else operator.field
    bands = Bands(LinearOperator(operator.coefficients, field))
    sides = [field.lift(field.absorb(right)).coefficients() for right in rights]
    forms, left_over, width = _descend(bands, degree, sides)
    system = [_padded(row, width, field.zero) for row in left_over if any(row)]
    solutions = []
    for unknowns in nullspace(system, width, field):
        coefficients = [_value(forms[m], unknowns, field.zero) for m in range(degree + 1)]
        solutions.append((value_at(coefficients, field.x), unknowns[: len(sides)]))
    return solutions


def _descend(bands: Bands, degree: int, sides: Sequence[Sequence[Element]]) -> tuple[dict[int, Form], list[Form], int]:
    """Each coefficient of P, the equations that are left over, and the number of unknowns that these hold."""
    zero = bands.zero
    forms: dict[int, Form] = {}
    left_over = []
    width = len(sides)
    highest = max(degree + bands.top, *(len(side) - 1 for side in sides), -1)
    for power in range(highest, min(bands.top, 0) - 1, -1):
        right = [-side[power] if 0 <= power < len(side) else zero for side in sides]
        equation = _padded(right, width, zero)
        _add_known_terms(equation, bands, forms, power)
        m = power - bands.top  # the one coefficient in this equation that is not known yet
        if not 0 <= m <= degree:
            left_over.append(equation)
        elif pivot := bands(bands.top, m):
            scale = -pivot.inverse()
            forms[m] = [entry * scale for entry in equation]
        else:
            left_over.append(equation)
            forms[m] = [zero] * width + [zero.field.one]
            width += 1
    return forms, left_over, width


def _add_known_terms(equation: Form, bands: Bands, forms: dict[int, Form], power: int) -> None:
    """Add what the coefficients found so far give to x^power."""
    for shift in bands.terms:
        form = forms.get(power - shift)
        if form is not None and any(form) and (weight := bands(shift, power - shift)):
            for k, entry in enumerate(form):
                equation[k] += weight * entry


def _padded(form: Form, width: int, zero: Element) -> Form:
    return form + [zero] * (width - len(form))


def _value(form: Form, unknowns: Sequence[Element], zero: Element) -> Element:
    return sum((a * b for a, b in zip(form, unknowns, strict=False)), zero)


def polynomial_solutions(operator: LinearOperator, degree: int) -> list[Element]:
    """A basis of the polynomial solutions of at most this degree, the lowest degree first."""
    if not degree:
        return [] if operator[0] else [operator.field.one]
    found = [p for p, _ in parametric_solutions(operator.primitive(), degree, ())]
    return sorted(found, key=Element.degree)
