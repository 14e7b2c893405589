"""An operator as rules see it: monic, with its poles one by one and its partial fractions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from odefactor.algebra import Element, LinearOperator, places
from odefactor.algebra.extensions import roots
from odefactor.algebra.places import Place
from odefactor.language import allowance
from odefactor.language.vocabulary import MINUS_INFINITY


@dataclass(frozen=True)
class Pole:
    """One root of a place, or with `index` None all of its roots together."""

    place: Place
    index: int | None
    orders: tuple[int, ...]

    @cached_property
    def tag(self) -> str:
        """The position if it is a rational number, which a role may ask for."""
        position = self.place.root.as_fraction() if self.place.degree == 1 else None
        return "several" if self.index is None else "other" if position is None else str(position)

    @cached_property
    def root(self) -> Element:
        if not self.index:
            return self.place.root
        return (
            -self.place.minimal[1] - self.place.root
            if self.place.degree == 2
            else roots(self.place.minimal)[self.index]
        )


def single_poles(found: Sequence[tuple[Place, list[int]]], largest: int) -> list[Pole]:
    """A pole for each root of the places of degree up to `largest`."""
    return [
        Pole(place, index, tuple(orders))
        for place, orders in found
        for index in (range(place.degree) if place.degree <= largest else [None])
    ]


class Subject:
    """A monic operator that rules are matched against."""

    def __init__(self, operator: LinearOperator) -> None:
        self.operator = operator.monic()
        self.rational = self.operator.is_rational()
        self.size = allowance.size(self.operator)
        self._expansions: dict[tuple[int, int], list[Element]] = {}

    @cached_property
    def places(self) -> list[tuple[Place, list[int]]]:
        return places.poles(self.operator.coefficients[:-1]) if self.rational else []

    @cached_property
    def poles(self) -> list[Pole]:
        few = sum(place.degree for place, _ in self.places) <= 4
        return single_poles(self.places, 3 if few else 2)

    @cached_property
    def degrees(self) -> tuple[int, ...] | None:
        return (
            tuple(c.degree() if c else MINUS_INFINITY for c in self.operator.coefficients[:-1])
            if self.rational
            else None
        )

    def expansion(self, k: int, pole: int) -> list[Element]:
        """The polar coefficients of the k-th coefficient at a pole, or for -1 those of its polynomial part."""
        if (k, pole) not in self._expansions:
            f = self.operator[k]
            found = (
                places.polynomial_coefficients(f) if pole < 0 else places.polar_coefficients(f, self.poles[pole].root)
            )
            self._expansions[k, pole] = found
        return self._expansions[k, pole]
