"""Particular solutions: generalized undetermined coefficients (Cook and Cook 2022, Theorem 5.1), and variation of
parameters."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from odefactor.algebra import Element, LinearOperator
from odefactor.algebra.functions import FUNCTIONS, circle
from odefactor.algebra.matrices import derivatives, determinant
from odefactor.algebra.systems import collect, constant_relations
from odefactor.solving.identities import tidy
from odefactor.solving.integration import integrate
from odefactor.syntax.arithmetic import Arithmetic
from odefactor.syntax.reading import Equation

_LONGEST_ANNIHILATOR = 60
_WHOLE_ANGLES = {
    "sin": lambda u: circle(u)[1],
    "cos": lambda u: circle(u)[0],
    "tan": lambda u: circle(u)[1] / circle(u)[0],
    "cot": lambda u: circle(u)[0] / circle(u)[1],
    "sec": lambda u: 1 / circle(u)[0],
    "csc": lambda u: 1 / circle(u)[1],
}


def forcing_term(equation: Equation) -> Element:
    """With sin 3x kept as it was typed, so that the answer speaks of it too."""
    arithmetic = Arithmetic(equation.variable, equation.operator.field)
    arithmetic.functions = FUNCTIONS | _WHOLE_ANGLES
    return arithmetic.scalar(equation.forcing)


@dataclass(frozen=True)
class Template:
    annihilator: LinearOperator  # with constant coefficients, and D standing for S
    functions: list[Element]
    solution: Element


def _monomials(value: Element) -> list[Element]:
    generators = [g for g in value.numerator.generators() if not g.constant]
    found = []
    for exponents, _ in collect(value.numerator, generators):
        found.append(1 / value.denominator)
        for g, k in zip(generators, exponents, strict=True):
            found[-1] *= value.field.generator(g) ** k
    return found


def _degree(value: Element) -> int:
    parts = (value.numerator, value.denominator)
    return sum(max((sum(e for g, e in powers if not g.constant) for _, powers in p.terms()), default=0) for p in parts)


def undetermined_coefficients(
    operator: LinearOperator, g: Element, h: Element, unit: Element, f: Element
) -> Template | None:
    """For operator = unit·p(S) with S = g·D and S(h) = 1. None if no polynomial in S annihilates f/unit."""
    if any(h.function == "arbitrary" for h in f.nested_generators()):
        return None
    orbit, rises = [tidy(f / unit)], 0
    while not (relations := constant_relations(orbit)):
        orbit.append(tidy(g * orbit[-1].derivative()))
        fresh = set(orbit[-1].generators()).difference(*(value.generators() for value in orbit[:-1]))
        rises += bool(fresh) or _degree(orbit[-1]) > max(map(_degree, orbit[:-1]))
        if rises > 3 or len(orbit) > _LONGEST_ANNIHILATOR:  # a finite orbit does not keep growing
            return None
    functions, images = dict[str, Element](), list[Element]()
    plain = [m for value in orbit for m in _monomials(value)]
    for resonance in range(operator.order + 1):
        for function in (tidy(m * h**resonance) for m in plain):
            if function.key() not in functions:
                functions[function.key()] = function
                images.append(tidy(operator(function) / unit))
        for *weights, last in constant_relations([*images, orbit[0]]):
            if last:
                used = [(-w / last, function) for w, function in zip(weights, functions.values(), strict=True)]
                tried = [function for function, image in zip(functions.values(), images, strict=True) if image]
                shown = [function for w, function in used if w] if resonance else tried
                return Template(LinearOperator(relations[0]), shown, sum((w * t for w, t in used), f.field.zero))
    return None


def variation_of_parameters(basis: Sequence[Element], f: Element) -> Element:
    """A solution of L(y) = f, for the monic L with this fundamental set."""
    rows, n = derivatives(basis), len(basis)
    weight, total = f / tidy(determinant(rows)), f.field.zero
    for k, y in enumerate(basis):
        minor = determinant([row[:k] + row[k + 1 :] for row in rows[:-1]]) if n > 1 else f.field.one
        total += y * integrate(tidy(minor * weight) * (-1) ** (n - 1 - k))
    return total
