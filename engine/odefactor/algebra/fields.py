"""Several elements at once: a field that holds them all, and what they have in common there."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from flint import fmpq

from odefactor.algebra.tower import QX, Element, Field


def unify(values: Iterable[Element], field: Field | None = None) -> list[Element]:
    """The same values in one field, which extends `field` if one is given."""
    moved = []
    mixed = False
    for value in values:
        if field is None:
            field = value.field
        elif value.field is not field:
            mixed = True
            if field not in value.field.lineage:
                value = field.absorb(value)
            field = value.field  # the tower only ever grows, so the earlier values lie on its lower storeys
        moved.append(value)
    if field and mixed:
        return [field.lift(value) for value in moved]
    return moved


def common_denominator(values: Sequence[Element]) -> Element:
    """The least one, of some elements of one field."""
    field = values[0].field if values else QX
    common = field.unit
    for value in values:
        if common is field.unit:
            common = value.den
        elif value.den is not field.unit:
            common = common * (value.den / value.den.gcd(common))
    return field.polynomial(common)


def common_divisor(polynomials: Sequence[Element]) -> Element:
    """The greatest one, of one or more polynomials in the generators of one field. No relation is used."""
    common = polynomials[0].num
    for polynomial in polynomials[1:]:
        common = common.gcd(polynomial.num)
    return polynomials[0].field.polynomial(common)


def whole_combination(weights: Sequence[int], values: Sequence[Element], zero: Element) -> Element:
    """The sum of the products, in the field of `zero`. Rational numbers are summed without it."""
    total, number = zero, fmpq(0)
    for weight, value in zip(weights, values, strict=True):
        if value.known is None:
            total += value * weight
        else:
            number += value.known * weight
    return total + zero.field.number(number)


def distinct(values: Iterable[Element]) -> list[Element]:
    """Each value once, in the order of first appearance."""
    values = list(values)
    is_one_field = all(value.field is values[0].field for value in values)
    return list({value.text() if is_one_field else value.key(): value for value in values}.values())


def pruned(values: Sequence[Element]) -> list[Element]:
    """The same values in one field with no generator that they do not need."""
    values = unify(values)
    if not values:
        return []
    needed = {g for value in values for g in value.nested_generators()}
    field = QX
    for generator in reversed(values[0].field.generators):
        if generator in needed:
            field = field.generator(generator).field
    return unify(field.absorb(value) for value in values)
