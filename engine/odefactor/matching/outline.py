"""What a set of rules must know of a form to tell whether an operator could fit it.

An outline is plain data, so it can be kept between runs. The form itself is read only once an operator fits.
"""

from __future__ import annotations

from typing import NamedTuple

from odefactor.algebra import QX, Element, LinearOperator
from odefactor.algebra.systems import collect
from odefactor.language.vocabulary import degree
from odefactor.matching.disguises import normal_shape
from odefactor.matching.natural_forms import Sketch
from odefactor.matching.patterns import Form
from odefactor.matching.terms import UNBOUNDED, NormalShape, Role, Shape
from odefactor.substitution.natural import possible_kinds


class Outline(NamedTuple):
    """A form that is not rational has an order for its shape, and the `kinds` that its natural variable may have."""

    shape: Shape
    normal: NormalShape | None = None
    kinds: tuple[str, ...] | None = None
    rational: Shape | None = None  # of its rational members, if that is known
    sketches: tuple[tuple[Sketch, ...], ...] | None = None  # for each stage; they are dear, and may be left out


def outline_of(form: Form) -> Outline:
    """Raises RuleError if the form cannot be read."""
    if form.natural:
        kinds = tuple(sorted(possible_kinds(form.natural)))
        return Outline(Shape(form.natural.order, None), kinds=kinds, rational=_rational_shape(form.natural))
    return Outline(form.shape, normal_shape(form.template) if form.template else None)


def _rational_shape(form: LinearOperator) -> Shape | None:
    """If each coefficient is a sum of powers of x, what a rational member must look like after any shift and scale.

    Different powers are linearly independent, so only those with whole exponents remain in it. They bound its degrees
    at infinity and the orders of its one pole.
    """
    degrees, orders = [], []
    for coefficient in form.coefficients[:-1]:
        terms = power_terms(coefficient)
        if terms is None:
            return None
        exponents = [exponent for exponent, _ in terms]
        if all(e.as_fraction() is not None for e in exponents):
            whole = [n for e in exponents if (n := e.as_integer()) is not None]
            degrees.append(max(whole, default=degree(QX.zero)))
            orders.append(-min([0, *whole]))
        else:
            degrees.append(UNBOUNDED)
            orders.append(UNBOUNDED)
    return Shape(form.order, tuple(degrees), (Role(None, tuple(orders), optional=True),), further_poles=False)


def power_terms(f: Element) -> list[tuple[Element, Element]] | None:
    """The exponent and the coefficient of each power of x of which f is a sum; None if it is no such sum."""
    if not f:
        return []
    field = f.field
    powers = [g for g in f.generators() if not g.constant]
    rates = [field.x * field.generator(g).derivative() / field.generator(g) for g in powers]
    (below, divisor), *others = collect(f.denominator, powers)
    if others or not all(rate.is_constant() for rate in rates):
        return None
    return [
        (sum((rate * (i - j) for rate, i, j in zip(rates, above, below, strict=True)), field.zero), c / divisor)
        for above, c in collect(f.numerator, powers)
    ]
