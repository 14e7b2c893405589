"""What the factors of a function show: its roots of a given index, and the cosines in it."""

from __future__ import annotations

from fractions import Fraction
from math import gcd

from odefactor.algebra.factoring import factor
from odefactor.algebra.functions import circle, is_negative, power
from odefactor.algebra.tower import Element


def radical(value: Element, index: int) -> Element:
    """A function whose `index`-th power is a constant multiple of `value`, within its field if possible."""
    field = value.field
    if value.is_constant():
        return field.one
    powers = [(base, exponent) for base, exponent in value.factored()[1] if not base.is_constant()]
    common = gcd(index, *(exponent for _, exponent in powers))
    index //= common
    outside = inside = field.one
    for base, exponent in powers:
        whole, rest = divmod(exponent // common, index)
        outside *= base**whole
        inside *= base**rest
    if inside == 1:
        return outside
    if field.relations:  # they may make it a perfect power, as 1 - sin² x is
        for sign in (1, -1):
            lowest, _ = factor([inside * sign, *[field.zero] * (index - 1), field.one])[0]
            if len(lowest) == 2:
                return outside * lowest[0]
    return outside * power(-inside if is_negative(inside) else inside, Fraction(1, index))


def root_and_constant(value: Element, index: int) -> tuple[Element, Element]:
    """A function s and a constant c with value = c·s^index."""
    root = radical(value, index)
    return root, (value / root**index).descend()


def with_cosines(content: Fraction, powers: list[tuple[Element, int]]) -> tuple[Fraction, list[tuple[Element, int]]]:
    """A factorization, with -cos² u for (sin u - 1)(sin u + 1), which is how a tower divides by a cosine."""
    if not any(base.field.relations for base, _ in powers) and all(base.field.rational for base, _ in powers):
        return content, powers
    sines = dict.fromkeys(g for base, _ in powers for g in base.generators() if g.function == "sin")
    for generator in sines:
        cosine, sine = circle(generator.arguments[0])
        bases = [sine - 1, sine + 1, cosine]
        below, above, own = (_exponent_of(base, powers) for base in bases)
        if below * above <= 0:
            continue
        pairs = min(below, above, key=abs)
        exponents = [below - pairs, above - pairs, own + 2 * pairs]
        powers = [(base, k) for base, k in powers if base not in bases]
        powers += [(base, k) for base, k in zip(bases, exponents, strict=True) if k]
        if pairs % 2:
            content = -content
    return content, powers


def _exponent_of(base: Element, powers: list[tuple[Element, int]]) -> int:
    return sum(k for other, k in powers if other == base)
