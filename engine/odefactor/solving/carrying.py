"""Solutions and multipliers from a new variable, written plainly in the user's own.

To take another branch of a power, or to add a constant to an integral, respects derivatives, so solutions stay
solutions. Thus (1 - cos² x)^a becomes sin(x)^(2a), exp(x)^a becomes exp(a·x), and atan(tan x) becomes x.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import prod

from odefactor.algebra import QX, Element, Generator
from odefactor.algebra.composing import compose, substitute
from odefactor.algebra.factored_forms import with_cosines
from odefactor.algebra.functions import FUNCTIONS, antiderivative, formal_power, is_negative, log, power
from odefactor.solving.changes import PRIMITIVES
from odefactor.solving.identities import constant_factor, exponential, tidy
from odefactor.solving.integration import growth, integrate
from odefactor.substitution.substitution import Substitution


def carried(u: Element, substitution: Substitution) -> Iterator[Element]:
    """The solution y, given the solution u; the plainest first. Only the last is sure to solve the equation.

    The first drops the constant factor of each power, which is wrong where the square of a square root matters.
    """
    y, h = substitution.solution(_with_formal_roots(u)), multiplier(substitution)
    if substitution.changes_variable:
        yield tidy(h * _plain(y))
        yield tidy(h * _plain(y, keeps_squares=True))
    yield tidy(h * y)


def multiplier(substitution: Substitution) -> Element:
    """h in y = h·u. Each twist is integrated in the variable in which it was found."""
    if not substitution.slope:
        return substitution.slope.field.one
    if substitution.slope.is_rational_function():
        return growth(substitution.slope)
    parts = (_plain(compose(growth(slope), inner)) for slope, inner in substitution.twists)
    return tidy(prod(parts, start=QX.one))


def _with_formal_roots(value: Element) -> Element:
    """As powers they enter the user's tower freely. As roots, each would be factored over the roots that are there."""
    roots = [g for g in value.nested_generators() if g.function == "root" and not g.constant]
    innermost = [g for g in roots if g.arguments[0].is_rational_function()]
    if not innermost:
        return value
    return substitute(value, {g: formal_power(g.arguments[0], 1 / g.arguments[1]) for g in innermost})


def _plain(value: Element, keeps_squares: bool = False) -> Element:
    images: dict[Generator, Element] = {}
    functions = (g for g in value.nested_generators() if g.arguments and not g.constant)
    for g in sorted(functions, key=lambda g: (len(g.ancestry), g.key)):  # the inner ones first
        image = _plainer(g, [substitute(argument, images) for argument in g.arguments], keeps_squares)
        if image is not None:
            images[g] = image
    return substitute(value, images) if images else value


def _plainer(g: Generator, arguments: list[Element], keeps_squares: bool) -> Element | None:
    """What may stand for a function with these arguments; None to leave it."""
    u = arguments[0]
    if g.function == "power" and arguments[1].is_constant():
        constant, q, bases = _taken_apart(u)
        powers = prod((formal_power(base, k * arguments[1]) for base, k in bases), start=QX.one)
        if keeps_squares and (arguments[1] * 2).as_integer():
            powers *= power(constant, arguments[1])
        return exponential(q * arguments[1]) * powers
    if g.function == "integral" and u:
        return constant_factor(u) * antiderivative(tidy(u / constant_factor(u)))
    if u.is_rational_function():
        return None
    if g.function not in PRIMITIVES or g.function not in FUNCTIONS:
        return None
    slope = tidy(FUNCTIONS[g.function](u).derivative())
    if slope.is_rational_function():
        return integrate(slope)
    if g.function == "log":
        _, q, bases = _taken_apart(u)
        return sum((k * log(base) for base, k in bases), q)
    return None


def _taken_apart(value: Element) -> tuple[Element, Element, list[tuple[Element, Element]]]:
    """c, q and pairs (b, k) with value = c·exp(q)·∏ b^k. A sum b is positive at the sample point."""
    content, factors = with_cosines(*value.factored())
    constant, exponent, bases = QX(content), QX.zero, []
    for base, k in factors:
        g = base.generators()[0] if base.length == 1 else None
        if base.is_constant():
            constant *= base**k
        elif g and g.function == "exp":
            exponent += g.arguments[0] * k
        elif g and g.function in ("power", "root") and g.arguments[1].is_constant():
            bases.append((g.arguments[0], g.arguments[1] * k if g.function == "power" else k / g.arguments[1]))
        elif not g and is_negative(base):
            constant *= QX(-1) ** k
            bases.append((-base, QX(k)))
        else:
            bases.append((base, QX(k)))
    return constant, exponent, bases
