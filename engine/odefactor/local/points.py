"""The singular points of an operator with rational coefficients, and its exponents there (Cayley 1886, §3–11).

A finite point is singular if a coefficient of the monic operator has a pole there. By Fuchs's criterion it is regular
exactly if the indicial polynomial has the full degree, the order; its roots are then the exponents. At an irregular
point each exponential part has exponents of its own. Conjugate points are treated once, at one root of their place.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from odefactor.algebra import Element, Field, LinearOperator
from odefactor.algebra.composing import compose
from odefactor.algebra.extensions import adjoin_root
from odefactor.algebra.places import Place, poles
from odefactor.algebra.polynomials import Dense, value_at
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
        self.operator = operator
        self.place = place
        self.degree = place.degree if place else 1

    @cached
    def local(self) -> LocalOperator:
        """At a regular point of a place of degree 2 or more, only as far as it determines the indicial polynomial."""
        if self.place is None:
            return LocalOperator.at(self.operator, None)
        if self.place.degree > 1:  # the fast path spares the shift of whole coefficients by an algebraic number
            germ = LocalOperator.at(_germ(self.operator, self.place), self.place.root.field.zero)
            if len(germ.indicial) > self.operator.order:
                return germ
        return LocalOperator.at(self.operator, self.place.root)

    @property
    def field(self) -> Field:
        """The operator's field, with the coordinate of the point adjoined."""
        return self.local.field

    @property
    def is_regular(self) -> bool:
        """Whether it is a regular singular point, or no singular point at all."""
        return len(self.local.indicial) > self.operator.order

    @property
    def is_ordinary(self) -> bool:
        """Whether this is infinity and not singular. A finite point is taken to be singular."""
        if self.place or not self.is_regular:
            return False
        at_zero = self.operator.pullback(1 / self.field.x).monic()
        return all(c.denominator.trailing()[0] == 0 for c in at_zero.coefficients)

    @cached
    def exponents(self) -> list[Exponent]:
        """One for each set of conjugate classes."""
        parts = self.local.exponential_parts(ramified=True, conjugates="one")
        return [e for part in parts for e in _classes(part, algebraic=True)]

    @cached
    def rational_exponents(self) -> list[Exponent]:
        """The classes that need neither a root of t nor a new algebraic constant."""
        parts = self.local.exponential_parts(ramified=False, conjugates="none")
        return [e for part in parts for e in _classes(part, algebraic=False)]

    def trace(self, value: Element) -> Element:
        """The sum of a value at this point over all conjugate points."""
        return self.place.trace(value) if self.place else value

    def slope(self, exponent: Exponent) -> Element:
        """What an unramified exponent, taken at every root of the place, contributes to y′/y."""
        x = exponent.value.field.x
        if self.place is None:
            return -sum((c * x ** (int(s) - 1) for s, c in exponent.polar), x.field.zero)
        if not exponent.polar and exponent.value.as_fraction() is not None:  # the fast path: the same at each root
            polynomial = self.place.polynomial
            return polynomial.derivative() / polynomial * self.place.field(exponent.value)
        reciprocal = 1 / (x - self.place.root)
        theta_slope = sum((c * reciprocal ** int(s) for s, c in exponent.polar), exponent.value)  # θy/y
        return self.trace(theta_slope * reciprocal)


def _germ(operator: LinearOperator, place: Place) -> LinearOperator:
    """The Taylor polynomials of the coefficients at the root, up to the first term of the leading one.

    Whether the point is regular depends on nothing else, and neither do its exponents if it is.
    """
    root = place.root

    def value(polynomial: Element) -> Element:
        return value_at(place.remainder(polynomial), root)

    valuation = place.multiplicity(operator.leading)
    truncated = []
    for j, coefficient in enumerate(operator.coefficients):
        taylor = []
        for k in range(valuation - (operator.order - j) + 1):
            taylor.append(value(coefficient))
            coefficient = coefficient.derivative() / (k + 1)
        truncated.append(value_at(taylor, root.field.x))
    return LinearOperator(truncated)


@dataclass
class _Class:
    """Irreducible factors of an indicial polynomial whose roots differ by multiples of 1/ramification."""

    least: Dense
    multiplicity: int
    offsets: list[Fraction]

    def admit(self, p: Dense, multiplicity: int, ramification: int) -> bool:
        """Take in another factor if it belongs here."""
        gap = exponent_gap(p, self.least)
        if gap is None or (gap * ramification).denominator != 1:
            return False
        self.multiplicity += multiplicity
        if gap < 0:
            self.least = p
            self.offsets = [-gap, *(offset - gap for offset in self.offsets)]
        else:
            self.offsets.append(gap)
        return True

    def exponent(self, part: LocalOperator) -> Exponent:
        return Exponent(
            polar=part.polar,
            value=adjoin_root(self.least),
            ramification=part.ramification,
            multiplicity=self.multiplicity,
            conjugates=part.conjugates * (len(self.least) - 1),
            offsets=tuple(self.offsets),
        )


def _classes(part: LocalOperator, *, algebraic: bool) -> list[Exponent]:
    """The roots of the indicial polynomial modulo 1/ramification, each class by its least member."""
    classes: list[_Class] = []
    for p, multiplicity in part.indicial_factors:
        if len(p) > 2 and not algebraic:
            continue
        for known in classes:
            if known.admit(p, multiplicity, part.ramification):
                break
        else:
            classes.append(_Class(p, multiplicity, []))
    return [known.exponent(part) for known in classes]


def exponent_gap(p: Dense, q: Dense) -> Fraction | None:
    """The rational number by which the roots of p exceed those of q, if there is one."""
    if len(p) != len(q):
        return None
    gap = ((q[-2] - p[-2]) / (len(p) - 1)).as_fraction()  # between the means of their roots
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
