"""The exponential factor of a formal solution, as a function of the variable."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from odefactor.algebra import Element
from odefactor.algebra.functions import power


def exponential_part(polar: Sequence[tuple[Fraction, Element]], point: Element | None, x: Element) -> Element:
    """q = ∫ Σ c·t^(-s) dt/t for the pairs (s, c), where t is x - point, or 1/x if `point` is None."""
    total = x.field.zero
    for slope, c in polar:
        total += -c / slope * (power(x, slope) if point is None else power(x - point, -slope))
    return total
