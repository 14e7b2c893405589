"""Operators modulo a prime, as the lists of their polynomial coefficients. Only their left multiples matter."""

from __future__ import annotations

from collections.abc import Sequence

from flint import nmod_poly

from odefactor.algebra.dense_operators import differentiated

ModularOperator = list[nmod_poly]


def primitive(operator: Sequence[nmod_poly]) -> ModularOperator:
    """The multiple without a common factor whose leading coefficient is monic. It is empty for 0."""
    kept = list(operator)
    while kept and kept[-1].is_zero():
        kept.pop()
    if not kept:
        return kept
    content = kept[-1]
    for c in kept[:-1]:
        if content.degree() > 0:
            content = content.gcd(c)
    content *= kept[-1].leading_coefficient() / content.leading_coefficient()
    return [c // content for c in kept]


def remainder(operator: Sequence[nmod_poly], divisor: Sequence[nmod_poly]) -> ModularOperator:
    """A multiple of the remainder of the division on the right."""
    multiples = [list(divisor)]  # D^k·divisor
    for _ in range(len(operator) - len(divisor)):
        multiples.append(differentiated(multiples[-1]))
    rest = list(operator)
    while len(rest) >= len(divisor):
        top = rest.pop()
        common = top.gcd(divisor[-1])
        scale, weight = divisor[-1] // common, top // common
        multiple = multiples[len(rest) + 1 - len(divisor)]
        rest = [r * scale - m * weight for r, m in zip(rest, multiple, strict=False)]
    return primitive(rest)


def gcrd(a: Sequence[nmod_poly], b: Sequence[nmod_poly]) -> ModularOperator:
    """The primitive greatest common right divisor, by Euclid's algorithm."""
    a, b = primitive(a), primitive(b)
    while b:
        a, b = b, remainder(a, b)
    return a


def from_theta(row: Sequence[nmod_poly], point: int | None) -> ModularOperator:
    """A multiple of Σ row[j](t)·θ^j, with θ = t·d/dt and t = x - point, or t = 1/x if `point` is None."""
    prime = row[0].modulus()
    if point is None:
        degree = max(q.degree() for q in row)
        in_x, speed = [q.reverse(degree) for q in row], nmod_poly([0, -1], prime)
    else:
        speed = nmod_poly([-point, 1], prime)
        in_x = [q.compose(speed) for q in row]
    total, power = [in_x[0]], [speed * 0 + 1]  # θ^j, where θ = speed·D
    for q in in_x[1:]:
        power = [speed * c for c in differentiated(power)]
        total = [t + q * c for t, c in zip([*total, q * 0], power, strict=True)]
    return total
