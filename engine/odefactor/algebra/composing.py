"""Substitution in a tower: other elements for some generators, also under roots and inside functions."""

from __future__ import annotations

from collections.abc import Mapping

from odefactor.algebra import polynomials
from odefactor.algebra.extensions import adjoin_root
from odefactor.algebra.factoring import factor
from odefactor.algebra.fields import unify
from odefactor.algebra.functions import FUNCTIONS, antiderivative, circle, formal_power, power
from odefactor.algebra.rings import LONG
from odefactor.algebra.tower import VARIABLE, Element, Generator


def substitute(value: Element, images: Mapping[Generator, Element]) -> Element:
    """Replace generators all at once, also under roots and inside functions.

    An arbitrary function has no argument to replace. Raises ZeroDivisionError where a denominator vanishes.
    """
    used = value.generators()
    touched = [g for g in reversed(used) if g in images or not g.ancestry.isdisjoint(images)]
    if not touched:
        return value
    moved = unify([_image(g, images) for g in touched], value.field)
    field = moved[0].field
    unchanged = {g: field.generator(g) for g in used} if len(touched) < len(used) else {}
    return value.evaluate(unchanged | dict(zip(touched, moved, strict=True)), field)


def _image(generator: Generator, images: Mapping[Generator, Element]) -> Element:
    if generator in images:
        return images[generator]
    arguments = [substitute(a, images) for a in generator.arguments]
    if generator.function == "integral" and VARIABLE in images:  # ∫ f(t) dt at t = u(x) is ∫ f(u)·u′ dx
        arguments[0] *= images[VARIABLE].derivative()
    return _with_arguments(generator, arguments)


def _with_arguments(generator: Generator, arguments: list[Element]) -> Element:
    """The same function of other arguments, with the identities that then apply."""
    u = arguments[0]
    match generator.function:
        case "root":
            return power(u, 1 / arguments[1])
        case "power":
            return formal_power(u, arguments[1])
        case "rootof":
            lowest, _ = factor([a.descend() for a in arguments])[0]
            return adjoin_root(lowest)
        case "integral":
            return antiderivative(u)
        case "cos":
            return circle(u)[0]
        case "sin":
            return circle(u)[1]
    if generator.function in FUNCTIONS:
        return FUNCTIONS[generator.function](u)
    return u.field.generator(type(generator)(generator.function, tuple(a.descend() for a in arguments), generator.name))


def compose(function: Element, inner: Element) -> Element:
    """`function` with `inner` in place of the variable."""
    if inner.field is function.field and inner == inner.field.x:
        return function
    try:
        if inner.field.relations and function.length >= LONG and function.is_rational_function():
            # FLINT would expand all the powers of the roots in `inner` before it reduces one.
            above, below = function.numerator.coefficients(), function.denominator.coefficients()
            return polynomials.value_at(above, inner) / polynomials.value_at(below, inner)
        return substitute(function, {VARIABLE: inner})
    except ZeroDivisionError:
        if not function.field.relations or not function.is_rational_function():
            raise
    # The denominator is a norm, so it may vanish at the conjugate of a pole, where the numerator does too.
    top, bottom = function.numerator.coefficients(), function.denominator.coefficients()
    common = polynomials.gcd(top, bottom)
    top, bottom = (polynomials.divide(p, common)[0] for p in (top, bottom))
    return polynomials.value_at(top, inner) / polynomials.value_at(bottom, inner)
