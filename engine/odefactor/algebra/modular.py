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
from itertools import count, islice

from flint import fmpq_mpoly, fmpz, nmod, nmod_mat, nmod_poly

from odefactor.algebra.operators import LinearOperator
from odefactor.algebra.tower import Element, Field

SMALL_PRIMES = (7, 11, 13, 17, 19, 23)


class Reduction:
    """A map from the constants of a field to the integers modulo `prime`. Raises ZeroDivisionError where it fails."""

    def __init__(self, field: Field, prime: int) -> None:
        self.field = field
        self.prime = prime
        self.images: dict[int | str, int] = {}  # of the constant generators, by position
        choice = random.Random(prime)
        minimal = {relation.position: relation.polynomial for relation in field.relations}
        for position in reversed(range(len(field.generators) - 1)):  # from the oldest
            if position in minimal:
                self.images[position] = self._root(minimal[position], position)
            else:
                self.images[position] = choice.randrange(prime)

    def _root(self, minimal: fmpq_mpoly, position: int) -> int:
        roots = self._univariate(minimal, position).roots()
        if not roots:
            raise ZeroDivisionError("no root modulo this prime")
        return int(roots[0][0])

    def _univariate(self, polynomial: fmpq_mpoly, position: int) -> nmod_poly:
        """The image of a polynomial in which all generators but one have an image."""
        if self.images:
            # This comes first, since (√2 - 3)/7 is not 0 modulo 7 although 3 stands for √2.
            if any(c.q % self.prime == 0 for c in polynomial.coeffs()):
                raise ZeroDivisionError("the prime stands in a denominator")
            polynomial = polynomial.subs(self.images)
        dense = [nmod(0, self.prime)] * (int(polynomial.degrees()[position]) + 1)
        for exponents, coefficient in zip(polynomial.monoms(), polynomial.coeffs(), strict=True):
            dense[exponents[position]] = nmod(coefficient.p, self.prime) / coefficient.q
        return nmod_poly(dense, self.prime)

    def fraction(self, value: Element) -> tuple[nmod_poly, nmod_poly]:
        """The images of the numerator and the denominator of a rational function."""
        value = self.field.absorb(value)
        if value.field is not self.field:
            raise ZeroDivisionError("a constant has no image")
        top, bottom = self._univariate(value.num, -1), self._univariate(value.den, -1)
        if bottom.is_zero():
            raise ZeroDivisionError("a denominator vanishes modulo this prime")
        return top, bottom


@lru_cache(maxsize=64)
def large_reduction(field: Field) -> Reduction | None:
    """Modulo a prime so large that a nonzero number rarely vanishes."""
    for candidate in range(2**31 - 1, 2**31 - 4000, -2):
        if fmpz(candidate).is_prime():
            try:
                return Reduction(field, candidate)
            except ZeroDivisionError:
                continue
    return None


class PolynomialSieve:
    """Quickly refutes that an operator without denominators has a solution exp(∫ slope)·polynomial."""

    def __init__(self, operator: LinearOperator) -> None:
        self.reduction = large_reduction(operator.field)
        self.coefficients: list[nmod_poly] = []
        if self.reduction is not None:
            try:
                self.coefficients = [self.reduction.fraction(c)[0] for c in operator.coefficients]
            except ZeroDivisionError:
                self.reduction = None

    def refutes(self, slope: Element, degree: int) -> bool:
        """True proves that no polynomial up to this degree serves: the images of 1, x, x², ... are independent."""
        if self.reduction is None:
            return False
        try:
            twisted = modular_twist(self.coefficients, *self.reduction.fraction(slope))
        except ZeroDivisionError:
            return False
        echelon: dict[int, nmod_poly] = {}  # monic, by degree
        for power in range(degree + 1):
            image = applied_to_power(twisted, power)
            while not image.is_zero() and image.degree() in echelon:
                image -= echelon[image.degree()] * image.leading_coefficient()
            if image.is_zero():
                return False
            echelon[image.degree()] = image * (1 / image.leading_coefficient())
        return True


def applied_to_power(coefficients: Sequence[nmod_poly], power: int) -> nmod_poly:
    """The operator with these coefficients, applied to x^power."""
    image = coefficients[0] * 0
    falling = 1
    for k, coefficient in enumerate(coefficients[: power + 1]):
        image += coefficient.left_shift(power - k) * falling
        falling *= power - k
    return image


def modular_twist(coefficients: Sequence[nmod_poly], top: nmod_poly, bottom: nmod_poly) -> list[nmod_poly]:
    """bottom^n times the operator with D + top/bottom in place of D."""
    zero = top * 0
    power = [zero + 1]  # bottom^j·(D + top/bottom)^j, which has polynomial coefficients
    total = [coefficients[0]]
    for j, coefficient in enumerate(coefficients[1:]):
        weight = top - bottom.derivative() * j
        pairs = zip([*power, zero], [zero, *power], strict=True)
        power = [bottom * (c.derivative() + lower) + weight * c for c, lower in pairs]
        total = [t * bottom + coefficient * c for t, c in zip([*total, zero], power, strict=True)]
    return total


def p_curvatures(operator: LinearOperator, prime: int) -> Iterator[nmod_mat]:
    """The matrix of D^p modulo the operator, at each ordinary point of the prime field. None if reduction fails."""
    primitive = operator.primitive()
    try:
        reduction = Reduction(primitive.field, prime)
        *lower, lead = (reduction.fraction(c)[0] for c in primitive.coefficients)
    except ZeroDivisionError:
        return
    if lead.is_zero():
        return
    rows = list(islice(_remainders_of_powers(lower, lead), prime, prime + operator.order))
    for point in range(prime):
        scale = lead(point)
        if scale:
            values = []
            for k, row in enumerate(rows, prime):
                values.append([int(c(point) / scale**k) for c in row])
            yield nmod_mat(values, prime)


def _remainders_of_powers(lower: Sequence[nmod_poly], lead: nmod_poly) -> Iterator[list[nmod_poly]]:
    """For k = 0, 1, ...: lead^k times the remainder of D^k on division by lead·Dⁿ + Σ lower[j]·D^j."""
    zero = lead * 0
    slope = lead.derivative()
    row = [zero + 1 if j == 0 else zero for j in range(len(lower))]
    for k in count():
        yield row
        triples = zip(row, [zero, *row[:-1]], lower, strict=True)
        row = [lead * (c.derivative() + below) - slope * c * k - row[-1] * a for c, below, a in triples]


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
    possible_degrees = set(range(1, operator.order))
    has_simple_root = False
    for matrix in p_curvatures(operator, prime):
        degrees_here = {0}
        for part, multiplicity in matrix.charpoly().factor()[1]:
            degrees_here = {d + part.degree() * k for d in degrees_here for k in range(multiplicity + 1)}
            if part.degree() == 1 and multiplicity == 1:
                has_simple_root = True
        possible_degrees &= degrees_here
    return has_simple_root and not possible_degrees
