"""The singular points of an operator with rational coefficients, and its exponents there (Cayley 1886, §3–11)."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from odefactor.algebra import Element, Field, LinearOperator
from odefactor.algebra.extensions import adjoin_root
from odefactor.algebra.factoring import factor, multiplicity_of
from odefactor.algebra.functions import compose
from odefactor.algebra.places import Place, poles
from odefactor.algebra.polynomials import Dense, divide, value_at
from odefactor.algebra.sharing import cached
from odefactor.local.polygon import LocalOperator


@dataclass(frozen=True)
class Exponent:
    """Solutions that start like exp(∫ Σ c·t^(-s) dt/t)·t^value, for the pairs (s, c) in `polar`.

    It stands for its whole class: exponents that are larger by a multiple of 1/ramification count toward
    `multiplicity`, and `conjugates` such classes are conjugate over the field of the point.
    """

    polar: tuple[tuple[Fraction, Element], ...]
    value: Element
    ramification: int = 1
    multiplicity: int = 1
    conjugates: int = 1
    offsets: tuple[Fraction, ...] = ()  # by how much the other exponents of the class exceed `value`


class Point:
    """An operator with polynomial coefficients at the roots of `place`, or at infinity if that is None."""

    def __init__(self, operator: LinearOperator, place: Place | None) -> None:
        self.operator, self.place = operator, place
        self.degree = place.degree if place else 1

    @cached
    def local(self) -> LocalOperator:
        """At a regular point of a place of degree 2 or more, only as far as it determines the indicial polynomial."""
        if self.place is None:
            return LocalOperator.at(self.operator, None)
        if self.place.degree > 1:
            germ = LocalOperator.at(_germ(self.operator, self.place), self.place.root.field.zero)
            if len(germ.indicial) > self.operator.order:
                return germ
        return LocalOperator.at(self.operator, self.place.root)

    @property
    def field(self) -> Field:
        return self.local.field

    @property
    def is_regular(self) -> bool:
        return len(self.local.indicial) > self.operator.order

    @property
    def is_ordinary(self) -> bool:
        if self.place or not self.is_regular:
            return False
        return all(
            c.denominator.trailing()[0] == 0 for c in self.operator.pullback(1 / self.field.x).monic().coefficients
        )

    @cached
    def exponents(self) -> list[Exponent]:
        """One for each set of conjugate classes."""
        parts = self.local.exponential_parts(ramified=True, conjugates="one")
        return [e for part in parts for e in _classes(part, True)]

    @cached
    def rational_exponents(self) -> list[Exponent]:
        """The classes that need neither a root of t nor a new algebraic constant."""
        parts = self.local.exponential_parts(ramified=False, conjugates="none")
        return [e for part in parts for e in _classes(part, False)]

    def trace(self, value: Element) -> Element:
        return self.place.trace(value) if self.place else value

    def slope(self, exponent: Exponent) -> Element:
        """What an unramified exponent, taken at every root of the place, contributes to y′/y."""
        x = exponent.value.field.x
        if self.place is None:
            return -sum((c * x ** (int(s) - 1) for s, c in exponent.polar), x.field.zero)
        reciprocal = 1 / (x - self.place.root)
        return self.trace(sum((c * reciprocal ** int(s) for s, c in exponent.polar), exponent.value) * reciprocal)


def _germ(operator: LinearOperator, place: Place) -> LinearOperator:
    """The Taylor polynomials of the coefficients at the root, up to the first term of the leading one.

    Whether the point is regular depends on nothing else, and neither do its exponents if it is.
    """
    order, root = operator.order, place.root

    def value(polynomial: Element) -> Element:
        return value_at(divide(polynomial.coefficients(), place.minimal)[1], root)

    valuation = multiplicity_of(place.minimal, operator.leading.coefficients())
    truncated = []
    for j, coefficient in enumerate(operator.coefficients):
        taylor = []
        for k in range(valuation - (order - j) + 1):
            taylor.append(value(coefficient))
            coefficient = coefficient.derivative() / (k + 1)
        truncated.append(value_at(taylor, root.field.x))
    return LinearOperator(truncated)


def _classes(part: LocalOperator, algebraic: bool) -> list[Exponent]:
    """The roots of the indicial polynomial modulo 1/ramification, each class by its least member."""
    classes: list[tuple[Dense, int, list[Fraction]]] = []  # the least polynomial, the multiplicity, the offsets
    for p, multiplicity in factor(part.indicial, part.field):
        if len(p) > 2 and not algebraic:
            continue
        for k, (q, earlier, offsets) in enumerate(classes):
            gap = _gap(p, q)
            if gap is None or (gap * part.ramification).denominator != 1:
                continue
            if gap < 0:
                classes[k] = p, earlier + multiplicity, [-gap, *(offset - gap for offset in offsets)]
            else:
                classes[k] = q, earlier + multiplicity, [*offsets, gap]
            break
        else:
            classes.append((p, multiplicity, []))
    return [
        Exponent(part.polar, adjoin_root(p), part.ramification, count, part.conjugates * (len(p) - 1), tuple(offsets))
        for p, count, offsets in classes
    ]


def _gap(p: Dense, q: Dense) -> Fraction | None:
    """The rational number by which the roots of p exceed those of q, if there is one."""
    gap = ((q[-2] - p[-2]) / (len(p) - 1)).as_fraction() if len(p) == len(q) else None
    if gap is None or len(p) == 2:
        return gap
    x = p[0].field.x
    return gap if compose(value_at(p, x), x + gap) == value_at(q, x) else None


def singular_points(operator: LinearOperator, places: list[Place] | None = None) -> list[Point]:
    """The finite singular points, or the given places, and last of all infinity, be it singular or not."""
    monic = operator.monic()
    if places is None:
        places = [place for place, _ in poles(monic.coefficients)]
    primitive = monic.primitive()
    return [*(Point(primitive, place) for place in places), Point(primitive, None)]
