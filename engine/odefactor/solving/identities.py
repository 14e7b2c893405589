"""The identities that a tower does not know: exp(u)·exp(v) = exp(u + v), b^p·b^q = b^(p + q), and Euler's formula.

All hold for principal values, so a function keeps its value exactly.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from math import prod
from typing import TypeAlias

from odefactor.algebra import VARIABLE, Element, Field, Generator, LinearOperator, unify
from odefactor.algebra.factored_forms import with_cosines
from odefactor.algebra.functions import (
    applied,
    circle,
    exp,
    formal_power,
    imaginary_unit,
    is_reduced_exponent,
    whole_part,
)
from odefactor.algebra.quadrature import imaginary_generators, real_and_imaginary
from odefactor.algebra.residuals import residual
from odefactor.algebra.sharing import shared
from odefactor.algebra.systems import collect, exponents_in

_Powers: TypeAlias = list[tuple[Generator, int]]


def _is_multiplicative(g: Generator) -> bool:
    return g.function == "exp" or (g.function in ("power", "root") and not g.constant)


def replaced(value: Element, image: Callable[[Generator], Element | None]) -> Element:
    """With generators replaced where they stand in the quotient itself, and not inside other functions."""
    images = {g: new for g in value.generators() if (new := image(g)) is not None}
    if not images:
        return value
    moved = unify(images.values(), value.field)
    field = moved[0].field
    unchanged = {g: field.generator(g) for g in value.generators()}
    return value.evaluate(unchanged | dict(zip(images, moved, strict=True)), field)


def with_other_sign(value: Element, root: Generator) -> Element:
    """The conjugate for this square root."""
    return replaced(value, lambda g: -value.field.generator(g) if g == root else None)


def _raw_terms(value: Element) -> Iterator[tuple[Element, _Powers]]:
    """The value as a Laurent polynomial in its exponentials and powers: each coefficient, with its exponents."""
    generators = [g for g in value.generators() if _is_multiplicative(g)]
    below = dict.fromkeys(generators, 0)  # the power of each that divides the denominator
    rest = value.denominator
    for g in rest.generators():
        if g in below:
            below[g] = next(k for k, c in enumerate(rest.coefficients(g)) if c)
            rest /= value.field.generator(g) ** below[g]
    for exponents, coefficient in collect(value.numerator, generators):
        powers = [(g, k - below[g]) for g, k in zip(generators, exponents, strict=True) if k != below[g]]
        yield coefficient / rest, powers


@shared
def _is_in_normal_form(g: Generator) -> bool:
    """Whether merging leaves this exponential or power as it is, if it stands alone."""
    if g.function == "exp":
        return _is_tidy(g.arguments[0])
    return g.function == "power" and is_reduced_exponent(g.arguments[1])


def _are_unrelated(generators: Sequence[Generator]) -> bool:
    """Whether no two are exponentials, or powers of one base."""
    return len(generators) < 2 or len(set(map(_kind, generators))) == len(generators)


@shared
def _kind(g: Generator) -> str:
    return "exp" if g.function == "exp" else g.arguments[0].key()


def _is_tidy(value: Element) -> bool:
    """Whether there is plainly nothing to merge. x^-a is written 1/x^a, so such a power may stand below the line."""
    if value.field.rational and not any(g.function == "exp" for g in value.field.generators):
        return True
    generators = [g for g in value.generators() if _is_multiplicative(g)]
    if not all(map(_is_in_normal_form, generators)):
        return False
    if not generators:
        return True
    (below, *others) = exponents_in(value.denominator, generators)
    if others or any(
        k and (g.function == "exp" or g.arguments[1].as_fraction()) for g, k in zip(generators, below, strict=True)
    ):
        return False
    for above in exponents_in(value.numerator, generators):
        used = [g for g, m, n in zip(generators, above, below, strict=True) for _ in range(abs(m - n))]
        if not _are_unrelated(used):
            return False
    return True


def _merged(coefficient: Element, powers: _Powers, field: Field) -> tuple[Element, Element]:
    """A term with one exponential and one power of each base. Whole powers go into the coefficient."""
    if all(k == 1 and _is_in_normal_form(g) for g, k in powers) and _are_unrelated([g for g, _ in powers]):
        return coefficient, prod((coefficient.field.generator(g) for g, _ in powers), start=field.one)
    growth = field.zero
    bases: dict[str, tuple[Element, Element]] = {}
    for g, k in powers:
        if g.function == "exp":
            growth += g.arguments[0] * k
            continue
        base = g.arguments[0]
        exponent = g.arguments[1] * k if g.function == "power" else k / g.arguments[1]
        key = base.key()
        if key in bases:
            exponent += bases[key][1]
        bases[key] = base, exponent
    growth = tidy(growth)
    monomial = applied("exp", growth) if growth else field.one
    for base, exponent in bases.values():
        whole = whole_part(exponent)
        coefficient *= base**whole
        monomial *= formal_power(base, exponent - whole)
    return coefficient, monomial


def terms(value: Element) -> list[tuple[Element, Element]]:
    """Pairs of a coefficient and a product of one exponential and of powers of distinct bases. No product repeats."""
    found: dict[str, tuple[Element, Element]] = {}
    for raw_coefficient, powers in _raw_terms(value):
        coefficient, monomial = _merged(raw_coefficient, powers, value.field)
        key = monomial.key()
        if key in found:
            coefficient = found[key][0] + coefficient
        found[key] = coefficient, monomial
    return [(c, monomial) for c, monomial in found.values() if c]


def tidy(value: Element) -> Element:
    """The same function, with the exponentials in each term merged, and the powers of each base."""
    if _is_tidy(value):
        return value
    return sum((c * monomial for c, monomial in terms(value)), value.field.zero)


def unmerged(value: Element) -> Element:
    """With exp(2x - exp(-x)) as a product of powers of exp(x) and exp(exp(-x)). Fractions of x stay whole."""

    def image(g: Generator) -> Element | None:
        if g.function != "exp" or g.constant or VARIABLE in g.arguments[0].denominator.generators():
            return None
        return exp(g.arguments[0])

    return replaced(value, image)


def in_exponentials(value: Element) -> Element:
    """Sines and cosines by Euler's formula."""

    def image(g: Generator) -> Element | None:
        if g.function not in ("sin", "cos"):
            return None
        i = imaginary_unit()
        turn = applied("exp", g.arguments[0] * i)
        return (turn + 1 / turn) / 2 if g.function == "cos" else (turn - 1 / turn) / (i * 2)

    return replaced(value, image)


def in_sines(value: Element) -> Element:
    """Exponentials, and exponential integrals, of imaginary arguments as real functions."""

    def image(g: Generator) -> Element | None:
        if g.function not in ("exp", "Ei") or not imaginary_generators(g.arguments[0]):
            return None
        growth, angle = real_and_imaginary(g.arguments[0])
        if not angle or (g.function == "Ei" and growth):
            return None
        if g.function == "Ei":  # up to a constant
            sign = -1 if angle.factored()[0] < 0 else 1
            return applied("Ci", angle * sign) + applied("Si", angle * sign) * imaginary_unit() * sign
        cosine, sine = circle(angle)
        return (cosine + sine * imaginary_unit()) * (applied("exp", growth) if growth else 1)

    return replaced(value, image)


def is_zero(value: Element) -> bool:
    """True is a proof. False says only that these identities do not show it."""
    if value:  # Euler's formula multiplies the terms, so the powers are merged before it too
        value = tidy(value.numerator)
    for _ in range(3):  # merging can bring out a base that holds further functions
        if value:
            value = tidy(in_exponentials(value.numerator))
    return not value


def solves(operator: LinearOperator, y: Element, forcing: Element | None = None) -> bool:
    """True is a proof that operator(y) = forcing."""
    return is_zero(residual(operator, y, forcing))


def exponential(value: Element) -> Element:
    """exp(value), with each multiple of a logarithm as a power."""
    result = value.field.one
    for g in value.generators():
        if g.function == "log" and not g.constant and (multiple := value.partial(g)).is_constant():
            result *= formal_power(g.arguments[0], multiple)
            value -= multiple * value.field.generator(g)
    return result * applied("exp", value) if value else result


def constant_factor(value: Element) -> Element:
    """The constant that divides a nonzero function most plainly."""
    if not any(g.constant or g.function == "sin" for g in value.generators()):
        return value.field(value.content())
    content, powers = with_cosines(*value.factored())
    constant = value.field(content)
    for base, k in powers:
        if base.is_constant():
            constant *= base**k
    return constant
