"""The rings Q[gₙ, ..., g₁, g₀] of FLINT, in which towers compute.

A generator is known here only by its position. The newest stands first, and the variable g₀ last.
"""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from typing import TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly, nmod_poly

Packed: TypeAlias = list[tuple[tuple[int, ...], int, int]]  # exponents, numerator, denominator

LONG = 24  # terms; from here on the methods for long polynomials pay
_VERY_LONG, _FEW_STEPS, _PRIME = 200, 12, 2**61 - 1
_ZERO = fmpq(0)
_FEW_DIVISIONS, _HALVED_FROM = 2, 8
_RINGS: dict[int, fmpq_mpoly_ctx] = {}


def context(size: int) -> fmpq_mpoly_ctx:
    """The ring in `size` generators. All threads get the same one, since FLINT does not mix two copies."""
    if size not in _RINGS:
        # Names count from the oldest generator, so that projecting by name lifts an element up its tower.
        names = tuple(f"g{i}" for i in reversed(range(size)))
        _RINGS.setdefault(size, fmpq_mpoly_ctx.get(names, "lex"))
    return _RINGS[size]


def is_number(polynomial: fmpq_mpoly) -> bool:
    """Whether no generator occurs. This is several times quicker than FLINT's `is_constant`."""
    return len(polynomial) < 2 and polynomial.total_degree() < 1


def move(polynomial: fmpq_mpoly, ring: fmpq_mpoly_ctx) -> fmpq_mpoly:
    """The same polynomial in a ring with more generators, or without newer ones that it does not use."""
    if is_number(polynomial):  # much faster than projecting
        return ring.constant(polynomial.leading_coefficient() if polynomial else 0)
    return polynomial.compose(*_images(polynomial.context().nvars(), ring.nvars()), ctx=ring)


@cache
def _images(source: int, goal: int) -> tuple[fmpq_mpoly, ...]:
    """Of the generators of one ring in another, by their sizes. Composing with them is quicker than projecting."""
    ring = context(goal)
    return (*[ring.constant(0)] * (source - goal), *ring.gens()[max(goal - source, 0) :])


def fraction(number: fmpq) -> Fraction:
    """FLINT's rational number as Python's."""
    return Fraction(int(number.p), int(number.q))


def numeric_coefficients(polynomial: fmpq_mpoly, position: int) -> list[fmpq] | None:
    """As `split`, if no other generator occurs. Otherwise None."""
    degree = polynomial.total_degree()
    if polynomial.context().nvars() == 1:
        if len(polynomial) > degree:  # no term is missing
            return polynomial.coeffs()[::-1]
    elif sum(degrees := polynomial.degrees()) != degrees[position]:
        return None
    dense = [_ZERO] * (int(degree) + 1)
    for exponents, coefficient in zip(polynomial.monoms(), polynomial.coeffs(), strict=True):
        dense[exponents[position]] = coefficient
    return dense


def split(polynomial: fmpq_mpoly, position: int) -> list[fmpq_mpoly]:
    """The coefficients with respect to one generator, from the constant term upward."""
    ring, degree = polynomial.context(), int(polynomial.degrees()[position])
    if degree <= 0:
        return [polynomial] if degree == 0 else []
    if degree > _FEW_DIVISIONS and (numbers := numeric_coefficients(polynomial, position)) is not None:
        return [*map(ring.constant, numbers)]
    return _digits(polynomial, ring.gen(position), degree)


def _digits(polynomial: fmpq_mpoly, generator: fmpq_mpoly, degree: int) -> list[fmpq_mpoly]:
    if degree > _HALVED_FROM:  # so that a long polynomial is not copied for each coefficient
        half = degree // 2
        high, low = divmod(polynomial, generator**half)
        return _digits(low, generator, half - 1) + _digits(high, generator, degree - half)
    dense = []
    for _ in range(degree):
        polynomial, remainder = divmod(polynomial, generator)
        dense.append(remainder)
    return [*dense, polynomial]


def common_divisor(a: fmpq_mpoly, b: fmpq_mpoly) -> fmpq_mpoly:
    """The monic greatest one.

    FLINT is slow where two long polynomials share nearly everything, as in a sum of fractions with the same long
    denominator. Euclid's algorithm then ends in a few steps. A prime tells whether it will, and decides nothing else.
    """
    if len(a) < _VERY_LONG or len(b) < _VERY_LONG or a.context().nvars() > 1:
        return a.gcd(b)
    first, second = (nmod_poly(fmpq_poly(numeric_coefficients(p, 0) or []).numer(), _PRIME) for p in (a, b))
    if max(first.degree(), second.degree()) - first.gcd(second).degree() > _FEW_STEPS:
        return a.gcd(b)
    while b:
        a, b = b, a % b
    return a / a.leading_coefficient()


def taylor_shift(polynomial: fmpq_mpoly, number: fmpq_mpoly) -> fmpq_mpoly:
    """p(x + number), in a ring with one generator."""
    dense = fmpq_poly(numeric_coefficients(polynomial, 0) or [])(fmpq_poly([number[0,], 1]))
    return polynomial.context().from_dict({(k,): c for k, c in enumerate(dense.coeffs())})


def homogenized(polynomial: fmpq_mpoly, degrees: Mapping[int, int]) -> fmpq_mpoly:
    """With g^e·h^(d - e) for g^e, for each position of a g and its degree d. The new generators h stand last."""
    terms = {}
    for exponents, coefficient in polynomial.terms():
        complements = [degree - exponents[position] for position, degree in degrees.items()]
        terms[(*exponents, *complements)] = coefficient
    return context(polynomial.context().nvars() + len(degrees)).from_dict(terms)


def pack(polynomial: fmpq_mpoly) -> Packed:
    """The terms in Python's own integers, since FLINT's polynomials cannot be pickled."""
    terms = zip(polynomial.monoms(), polynomial.coeffs(), strict=True)
    return [(tuple(map(int, exponents)), int(c.p), int(c.q)) for exponents, c in terms]


def unpack(terms: Packed, ring: fmpq_mpoly_ctx) -> fmpq_mpoly:
    """The inverse of `pack`."""
    return ring.from_dict({exponents: fmpq(p, q) for exponents, p, q in terms})
