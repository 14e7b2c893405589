"""Operators modulo a prime. What exists in characteristic 0 survives reduction, so these tests only ever rule out.

Give each parameter a value modulo p, and each algebraic constant a root of its polynomial. That is a homomorphism from
the polynomials in the constants whose coefficients have no p in a denominator. By Chevalley's theorem it extends to
a place of the algebraic closure. A factor or a polynomial solution can be scaled so that its largest coefficient is
a unit at that place, and it then reduces to one of the reduced operator (Gauss's lemma).
"""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from functools import lru_cache

from flint import fmpq_mpoly, fmpz, nmod, nmod_mat, nmod_poly

from odefactor.algebra.operators import LinearOperator
from odefactor.algebra.tower import Element, Field

SMALL_PRIMES = (7, 11, 13, 17, 19, 23)


class Reduction:
    """A map from the constants of a field to the integers modulo `prime`. Raises ZeroDivisionError where it fails."""

    def __init__(self, field: Field, prime: int) -> None:
        self.field, self.prime, self.images = field, prime, dict[int | str, int]()
        choice, relations = random.Random(prime), {i: r for i, _, r in field.relations}
        for position in reversed(range(len(field.generators) - 1)):
            if position not in relations:
                self.images[position] = choice.randrange(prime)
            elif roots := self._univariate(relations[position], position).roots():
                self.images[position] = int(roots[0][0])
            else:
                raise ZeroDivisionError("no root modulo this prime")

    def _univariate(self, polynomial: fmpq_mpoly, position: int) -> nmod_poly:
        # This comes first, since (√2 - 3)/7 is not 0 modulo 7 although 3 stands for √2.
        if self.images and any(c.q % self.prime == 0 for c in polynomial.coeffs()):
            raise ZeroDivisionError("the prime stands in a denominator")
        polynomial = polynomial.subs(self.images) if self.images else polynomial
        dense = [nmod(0, self.prime)] * (int(polynomial.degrees()[position]) + 1)
        for exponents, coefficient in zip(polynomial.monoms(), polynomial.coeffs(), strict=True):
            dense[exponents[position]] = nmod(coefficient.p, self.prime) / coefficient.q
        return nmod_poly(dense, self.prime)

    def fraction(self, value: Element) -> tuple[nmod_poly, nmod_poly]:
        value = self.field.absorb(value)
        if value.field is not self.field:
            raise ZeroDivisionError("a constant has no image")
        top, bottom = self._univariate(value.num, -1), self._univariate(value.den, -1)
        if bottom.is_zero():
            raise ZeroDivisionError("a denominator vanishes modulo this prime")
        return top, bottom


@lru_cache(maxsize=64)
def _large_reduction(field: Field) -> Reduction | None:
    for candidate in range(2**31 - 1, 2**31 - 4000, -2):
        if fmpz(candidate).is_prime():
            try:
                return Reduction(field, candidate)
            except ZeroDivisionError:
                continue
    return None


class PolynomialSieve:
    """Quickly refutes that an operator with polynomial coefficients has a solution exp(∫ slope)·polynomial."""

    def __init__(self, operator: LinearOperator) -> None:
        self.reduction = _large_reduction(operator.field)
        try:
            self.coefficients = [self.reduction.fraction(c)[0] for c in operator.coefficients] if self.reduction else []
        except ZeroDivisionError:
            self.reduction = None

    def refutes(self, slope: Element, degree: int) -> bool:
        if self.reduction is None:
            return False
        try:
            twisted = _twist(self.coefficients, *self.reduction.fraction(slope))
        except ZeroDivisionError:
            return False
        images: dict[int, nmod_poly] = {}  # of 1, x, x², ... in echelon form by degree
        for power in range(degree + 1):
            image, falling = twisted[0] * 0, 1
            for k, coefficient in enumerate(twisted[: power + 1]):
                image, falling = image + coefficient.left_shift(power - k) * falling, falling * (power - k)
            while not image.is_zero() and image.degree() in images:
                image -= images[image.degree()] * image.leading_coefficient()
            if image.is_zero():
                return False
            images[image.degree()] = image * (1 / image.leading_coefficient())
        return True


def _twist(coefficients: Sequence[nmod_poly], top: nmod_poly, bottom: nmod_poly) -> list[nmod_poly]:
    """bottom^n times the operator with D + top/bottom in place of D."""
    zero = top * 0
    power, total = [zero + 1], [coefficients[0]]
    for j, coefficient in enumerate(coefficients[1:]):
        weight = top - bottom.derivative() * j
        power = [
            bottom * (c.derivative() + lower) + weight * c
            for c, lower in zip([*power, zero], [zero, *power], strict=True)
        ]
        total = [t * bottom + coefficient * c for t, c in zip([*total, zero], power, strict=True)]
    return total


def p_curvatures(operator: LinearOperator, prime: int) -> Iterator[nmod_mat]:
    """The matrix of D^p modulo the operator, at each ordinary point of the prime field. None if reduction fails."""
    n, polynomials = operator.order, operator.primitive()
    try:
        reduction = Reduction(polynomials.field, prime)
        *lower, lead = (reduction.fraction(c)[0] for c in polynomials.coefficients)
    except ZeroDivisionError:
        return
    if lead.is_zero():
        return
    row, rows = [lead * 0 + (k == 0) for k in range(n)], []  # lead^k times the remainder of D^k
    for k in range(prime + n):
        if k >= prime:
            rows.append(row)
        shifted = [lead * 0, *row[:-1]]
        row = [
            lead * (c.derivative() + s) - lead.derivative() * c * k - row[-1] * a
            for c, s, a in zip(row, shifted, lower, strict=True)
        ]
    for point in range(prime):
        if scale := lead(point):
            yield nmod_mat([[int(c(point) / scale ** (prime + k)) for c in r] for k, r in enumerate(rows)], prime)


def has_no_rational_solution(operator: LinearOperator) -> bool:
    """True is a proof, and its cost does not depend on the degree that a solution would have.

    Modulo p a rational solution y has D^p y = 0, so the p-curvature is singular.
    """
    return any(int(matrix.det()) for prime in SMALL_PRIMES for matrix in p_curvatures(operator, prime))


def irreducible_modulo(operator: LinearOperator, prime: int) -> bool:
    """True proves the operator irreducible over the algebraic closure of its constants.

    A factorization modulo p splits the characteristic polynomial of the p-curvature (van der Put). That polynomial is
    irreducible if its values at the points of the prime field admit no common degree for a factor. It stays so over
    the algebraic closure if one of them has a simple root, since conjugate factors would all share that root.
    """
    degrees, simple_root = set(range(1, operator.order)), False
    for matrix in p_curvatures(operator, prime):
        sums = {0}
        for part, multiplicity in matrix.charpoly().factor()[1]:
            sums = {s + part.degree() * k for s in sums for k in range(multiplicity + 1)}
            simple_root = simple_root or (part.degree(), multiplicity) == (1, 1)
        degrees &= sums
    return simple_root and not degrees
