"""The incomplete gamma functions that integrate b^a·exp(c·bᵏ), for a linear function b and a whole number k.

With z = c·bᵏ and σ = s/k, the function b^s·₁F₁(σ; σ + 1; z) has the derivative s·b^(s - 1)·b′·exp z. It is real for
either sign of z, and the series is entire. It is a constant multiple of γ(σ, -z), so where -z is positive Γ(σ, -z)
serves as well. That one is shorter if k = 1, and has a value for every σ.
"""

from __future__ import annotations

from collections.abc import Iterator

from odefactor.algebra import Element
from odefactor.algebra.composing import compose
from odefactor.algebra.functions import applied, formal_power, power_of_multiple
from odefactor.algebra.places import poles
from odefactor.algebra.quadrature import imaginary_generators

_LARGEST_DEGREE = 12  # of z


def centre(growth: Element) -> Element | None:
    """The one point where a power of a linear function, plus a constant, is critical or has its pole."""
    slope = growth.derivative()
    places = [place for place, _ in (*poles([slope]), *poles([1 / slope]))]
    return places[0].polynomial if len(places) == 1 and places[0].degree == 1 else None


def as_power_of(growth: Element, base: Element) -> tuple[int, Element] | None:
    """k and z = c·baseᵏ, if the growth is real and differs from z by a constant."""
    slope = growth.derivative()
    k = (slope.derivative() * base / (slope * base.derivative()) + 1).as_integer()
    if not k or abs(k) > _LARGEST_DEGREE or imaginary_generators(growth):
        return None
    return k, slope * base / (base.derivative() * k)


def gamma_functions(growth: Element, base: Element, exponent: Element) -> Iterator[Element]:
    """Their derivatives are base^(exponent + j)·exp(growth), up to constants, for one j in each class modulo k."""
    if (found := as_power_of(growth, base)) is None:
        return
    k, z = found
    decays = all(c < 0 for c, _ in compose(z / base**k, base.field.zero).terms())
    for j in range(1, abs(k) + 1):
        s = exponent + j
        index = s / k
        if index.as_integer() is not None:
            continue  # the integral is elementary, or Ei
        if decays and (index.is_parametric() or (k == 1 and not z.is_parametric())):
            yield formal_power(base, s) / power_of_multiple(-z, index) * applied("uppergamma", -z, index)
        elif not index.is_parametric():
            yield formal_power(base, s) * applied("entiregamma", z, index)
