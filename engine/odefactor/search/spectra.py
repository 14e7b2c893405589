"""What case 1 of Kovacic's algorithm asks of the parameters of an operator of order 2.

A right factor takes one exponent at each singular point. Minus their sum must be a whole number n ≥ 0, and a
polynomial of degree n must solve the operator twisted by those exponents. If that operator does not raise degrees, it
is triangular on the polynomials with a zero on its diagonal, so the first condition suffices for every n at once.
The same holds for an operator that is triangular on the polynomials in x^m, if m divides n.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from math import prod
from typing import TypeAlias

from odefactor.algebra import Element, LinearOperator, unify
from odefactor.algebra.extensions import roots
from odefactor.algebra.fields import pruned
from odefactor.algebra.places import Place
from odefactor.algebra.polynomials import value_at
from odefactor.algebra.sharing import cached
from odefactor.local.genericity import degeneracies, parameter_factors
from odefactor.local.points import Exponent, Point, singular_points
from odefactor.search.recurrence import Bands
from odefactor.search.second_order import invariant

MOST_CHOICES, LARGEST_PLACE = 256, 3

_Option: TypeAlias = tuple[Element, Element]  # what one point adds to the slope, and its exponent


@dataclass(frozen=True)
class Ansatz:
    """y = exp(∫ slope)·P, for a polynomial P of this degree."""

    operator: LinearOperator
    slope: Element
    degree: Element

    def map(self, function: Callable[[Element], Element]) -> Ansatz:
        """With other values for the parameters."""
        *coefficients, slope, degree = pruned([*map(function, (*self.operator.coefficients, self.slope, self.degree))])
        return Ansatz(LinearOperator(coefficients), slope, degree)

    @cached
    def twisted(self) -> LinearOperator:
        """The operator for P."""
        return self.operator.twist(self.slope).primitive()

    @cached
    def bands(self) -> Bands:
        """The recurrence for the coefficients of P."""
        return Bands(self.twisted)

    @cached
    def step(self) -> int | None:
        """An m such that the operator for P, less a power of x, raises no degree of a polynomial in x^m."""
        bands = self.bands
        if bands.top <= 0:
            return 1
        lowest = min(bands.terms)
        is_regular_at_zero = any(order == 2 for order, _ in bands.terms[lowest])
        return bands.top - lowest if len(bands.terms) == 2 and is_regular_at_zero and not bands(lowest, 0) else None

    @property
    def steps(self) -> Element:
        """The degree of P as a polynomial in x^m."""
        return self.degree / (self.step or 1)

    def staggered(self) -> list[Ansatz]:
        """This one, and the one for x^j·P if the exponent j at 0 is a whole number that m does not divide.

        The terms of P whose powers agree modulo m give a solution by themselves, which starts at an exponent. If j is
        not fixed, it has its own choice of exponents.
        """
        step, bands = self.step or 1, self.bands
        if step == 1:
            return [self]
        first, second = (bands(bands.top - step, k) for k in (1, 2))  # of a·k·(k - j)
        j = (1 - first / (second / 2 - first)).as_integer()
        if j is None or j < 0 or j % step == 0:
            return [self]
        return [self, Ansatz(self.operator, self.slope + j / self.slope.field.x, self.degree - j)]

    def at_degree(self, n: int) -> tuple[Element, list[Element], list[Element]]:
        """P, what must vanish beside degree - n, and the pivots of the recurrence. Nothing is divided."""
        bands = self.bands
        field = self.twisted.field
        coefficients = {n: field.one}
        pivots = []

        def image_at(power: int) -> Element:
            terms = (bands(power - m, m) * c for m, c in coefficients.items() if power - m in bands.terms)
            return sum(terms, field.zero)

        for m in reversed(range(n)):
            pivot = bands(bands.top, m)
            new = -image_at(m + bands.top)
            coefficients = {k: c * pivot for k, c in coefficients.items()}
            coefficients[m] = new
            pivots.append(pivot)
        polynomial = value_at([coefficients[m] for m in range(n + 1)], field.x)
        return polynomial, [image_at(power) for power in range(bands.top)], pivots


class Spectrum:
    """The choices of exponents for an operator of order 2, made on its normal form z″ = r·z."""

    def __init__(self, operator: LinearOperator) -> None:
        self.operator = operator.monic()
        r = invariant(operator)
        self.points = singular_points(LinearOperator([-r, r.field.zero, r.field.one]))

    @cached
    def degeneracies(self) -> list[Element]:
        """Where one of these vanishes the singular points change, and the choices are not all that there are."""
        return parameter_factors(degeneracies(self.points))

    def _separate(self) -> Iterator[Point]:
        """Conjugate poles may take different exponents, so each root is a point of its own."""
        field = self.points[0].operator.field
        for point in self.points:
            if point.place is None or point.degree == 1:
                yield point
                continue
            for root in roots(point.place.minimal, field, proven=True):
                field = root.field
                yield Point(LinearOperator(point.operator.coefficients, field), Place([-root, field.one]))

    def choices(self) -> list[Ansatz] | None:
        """None if there are too many to try."""
        if any(e.ramification > 1 for point in self.points for e in point.exponents):
            return []
        if any(point.degree > LARGEST_PLACE for point in self.points):
            return None
        options = [[(point.slope(e), e.value) for e in _exponents(point)] for point in self._separate()]
        if prod(map(len, options)) > MOST_CHOICES:
            return None
        return [self._ansatz(choice) for choice in product(*_in_one_field(options))]

    def _ansatz(self, choice: Sequence[_Option]) -> Ansatz:
        twist = -self.operator[1] / 2  # from the normal form back to the operator
        slope = sum((s for s, _ in choice), twist)
        degree = -sum((exponent for _, exponent in choice), self.operator.field.zero)
        return Ansatz(self.operator, slope.descend(), degree.descend())


def _in_one_field(options: Sequence[Sequence[_Option]]) -> list[list[_Option]]:
    values = iter(unify(value for at_point in options for option in at_point for value in option))
    return [[(next(values), next(values)) for _ in at_point] for at_point in options]


def _exponents(point: Point) -> list[Exponent]:
    """Both, unless one exceeds the other by a whole number, which the polynomial makes up."""
    parts = point.local.exponential_parts(ramified=False, conjugates="all")
    first, second = (Exponent(part.polar, value) for part in parts for value in roots(part.indicial, part.field))
    gap = (second.value - first.value).as_integer() if first.polar == second.polar else None
    if gap is None:
        return [first, second]
    return [first] if gap >= 0 else [second]
