"""The FLINT polynomial rings in which towers compute."""

from __future__ import annotations

from functools import cache
from typing import TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

Packed: TypeAlias = list[tuple[tuple[int, ...], int, int]]  # exponents, numerator, denominator


@cache
def context(size: int) -> fmpq_mpoly_ctx:
    """Names count from the oldest generator, so that projecting by name lifts an element up its tower."""
    return fmpq_mpoly_ctx.get(tuple(f"g{i}" for i in reversed(range(size))), "lex")


def pack(polynomial: fmpq_mpoly) -> Packed:
    """The terms in Python's own integers, since FLINT's polynomials cannot be pickled."""
    return [(tuple(map(int, exponents)), int(c.p), int(c.q)) for exponents, c in polynomial.terms()]


def unpack(terms: Packed, ring: fmpq_mpoly_ctx) -> fmpq_mpoly:
    """The inverse of `pack`."""
    return ring.from_dict({exponents: fmpq(p, q) for exponents, p, q in terms})


def split(polynomial: fmpq_mpoly, position: int) -> list[fmpq_mpoly]:
    """The coefficients with respect to one generator, from the constant term upward."""
    ring, degrees = polynomial.context(), polynomial.degrees()
    degree = int(degrees[position])
    if degree <= 0:
        return [polynomial] if degree == 0 else []
    if len(degrees) == 1:
        coefficients = polynomial.coeffs()
        if len(coefficients) > degree:
            return [*map(ring.constant, reversed(coefficients))]
    if sum(degrees) == degree:
        dense = [ring.constant(0)] * (degree + 1)
        for exponents, coefficient in zip(polynomial.monoms(), polynomial.coeffs(), strict=True):
            dense[exponents[position]] = ring.constant(coefficient)
        return dense
    generator, dense = ring.gen(position), []
    for _ in range(degree + 1):
        polynomial, remainder = divmod(polynomial, generator)
        dense.append(remainder)
    return dense
