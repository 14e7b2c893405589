"""An operator as rules see it: monic, with its poles one by one and its partial fractions.

A place is an irreducible factor of the common denominator. Its roots are told apart only while its degree is small,
since that takes its splitting field.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import prod
from typing import NamedTuple

from odefactor.algebra import Element, LinearOperator, places
from odefactor.algebra.extensions import roots
from odefactor.algebra.places import Place
from odefactor.algebra.sharing import cached
from odefactor.language import allowance
from odefactor.language.vocabulary import MINUS_INFINITY, degree


@dataclass(frozen=True)
class Pole:
    """One root of a place, or with `index` None all of its roots together."""

    place: Place
    index: int | None
    orders: tuple[int, ...]

    @cached
    def tag(self) -> str:
        """The position if it is a rational number, which a role may ask for."""
        if self.index is None:
            return "several"
        position = self.place.root.as_fraction() if self.place.degree == 1 else None
        return "other" if position is None else str(position)

    @cached
    def root(self) -> Element:
        """For all the roots together, a generic one."""
        if not self.index:
            return self.place.root
        if self.place.degree == 2:  # the fast path, by the sum of the roots
            return -self.place.minimal[1] - self.place.root
        return roots(self.place.minimal)[self.index]


class Profile(NamedTuple):
    """The degrees of the coefficients of a monic operator, and whether each is a polynomial. The last is left out."""

    degrees: tuple[int, ...]
    polynomials: tuple[bool, ...]

    def degree(self, k: int) -> int:
        """Of the coefficient of D^k, for any k."""
        if 0 <= k < len(self.degrees):
            return self.degrees[k]
        return 0 if k == len(self.degrees) else MINUS_INFINITY

    def is_polynomial(self, k: int) -> bool:
        """Whether the coefficient of D^k is one."""
        return not 0 <= k < len(self.degrees) or self.polynomials[k]


def single_poles(found: Sequence[tuple[Place, list[int]]], largest: int) -> list[Pole]:
    """A pole for each root of the places of degree up to `largest`."""
    poles = []
    for place, orders in found:
        if place.degree <= largest:
            poles += [Pole(place, index, tuple(orders)) for index in range(place.degree)]
        else:
            poles.append(Pole(place, None, tuple(orders)))
    return poles


class Subject:
    """A monic operator that rules are matched against."""

    def __init__(self, operator: LinearOperator) -> None:
        self.operator = operator.monic()
        self.rational = self.operator.is_rational()
        self._expansions: dict[tuple[int, int], list[Element]] = {}
        self._joint: dict[tuple[int, frozenset[int], int], list[Element]] = {}

    @cached
    def size(self) -> int:
        """In machine words."""
        return allowance.size(self.operator)

    @cached
    def places(self) -> list[tuple[Place, list[int]]]:
        """Each with its order in every coefficient but the leading one."""
        return places.poles(self.operator.coefficients[:-1]) if self.rational else []

    @cached
    def poles(self) -> list[Pole]:
        """The roots of a cubic are told apart only among few poles."""
        few = sum(place.degree for place, _ in self.places) <= 4
        return single_poles(self.places, 3 if few else 2)

    @cached
    def degrees(self) -> tuple[int, ...] | None:
        """Of the coefficients at infinity; None unless they are rational."""
        return tuple(map(degree, self.operator.coefficients[:-1])) if self.rational else None

    @cached
    def profile(self) -> Profile | None:
        """None unless the coefficients are rational."""
        if not self.degrees:
            return None
        return Profile(self.degrees, tuple(c.is_polynomial() for c in self.operator.coefficients[:-1]))

    def expansion(self, k: int, pole: int) -> list[Element]:
        """The polar coefficients of the k-th coefficient at a pole, or for -1 those of its polynomial part."""
        if (k, pole) not in self._expansions:
            f = self.operator[k]
            if pole < 0:
                self._expansions[k, pole] = places.polynomial_coefficients(f)
            else:
                self._expansions[k, pole] = places.polar_coefficients(f, self.poles[pole].root)
        return self._expansions[k, pole]

    def _product(self, poles: frozenset[int]) -> Element:
        field = self.operator.field
        return prod((field.x - self.poles[pole].root for pole in sorted(poles)), start=field.one)

    def polynomial(self, poles: frozenset[int]) -> list[Element]:
        """The coefficients of the monic P whose roots are these poles."""
        return [self.operator.field.absorb(digit) for digit in self._product(poles).coefficients()]

    def joint(self, k: int, poles: frozenset[int], order: int) -> list[Element]:
        """The coefficients of N, where N/P^order is the polar part of the k-th coefficient at these poles."""
        if (k, poles, order) not in self._joint:
            field = self.operator.field
            parts = (places.principal_part(self.operator[k], self.poles[pole].root) for pole in sorted(poles))
            top = self._product(poles) ** order * sum(parts, field.zero)
            self._joint[k, poles, order] = [field.absorb(digit) for digit in top.coefficients()]
        return self._joint[k, poles, order]
