"""The eigenring of an operator L over ℚ: the R of lower order that map its solutions to solutions.

At an ordinary point let y₁, …, yₙ solve L, and w₁, …, wₙ its adjoint. Lagrange's identity gives for each w an operator
Z(w) of order n − 1 that takes every solution to a constant. So every linear map of the solutions is Σ cₖₗ·yₖ·Z(wₗ),
and it lies in the eigenring if its coefficients are rational. Given bounds on their poles, that is linear in the cₖₗ.

All this is done modulo primes, so the result is a guess, and the caller checks what it draws from it.
"""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, islice, permutations
from math import prod

from flint import fmpq_mat, fmpz, fmpz_mat, fmpz_poly, nmod, nmod_mat, nmod_poly

from odefactor.algebra.dense_operators import dense_adjoint
from odefactor.algebra.indicial import Indicial
from odefactor.algebra.polynomials import falling
from odefactor.algebra.reconstruction import Remainders, primes

Row = list[nmod_poly]
_MOST_PRIMES = 1000


@dataclass(frozen=True)
class Bounds:
    """For the coefficients of R: the order of the pole at each place, and the degree at infinity."""

    poles: Sequence[tuple[fmpz_poly, int]]
    degree: int

    @property
    def denominator(self) -> fmpz_poly:
        """A common one."""
        return prod((place**order for place, order in self.poles), start=fmpz_poly([1]))

    @property
    def length(self) -> int:
        """The number of terms of a numerator."""
        return sum(int(place.degree()) * order for place, order in self.poles) + self.degree + 1


def widest_gap(indicial: Indicial, limit: int) -> int:
    """At a regular point, a bound for the poles of R, written in θ at infinity. A gap beyond the limit is ignored.

    At a simple pole of a system Y′ = A·Y, the order of the pole of an endomorphism is at most the largest whole
    difference of two eigenvalues of the residue of A. For y, θy, θ²y, ... these are the exponents. If the leading
    coefficient vanishes only to the order n − k, the system for y, ..., y⁽ᵏ⁾, t·y⁽ᵏ⁺¹⁾, ... has a simple pole too, and
    there k takes the place of the exponents 0, ..., k − 1. So a simple apparent singular point gives 1, and not n.
    """
    polynomial = _indicial_modulo_a_prime(indicial)
    prime, k = polynomial.modulus(), -indicial.valuation
    if indicial.place is not None and not indicial.slope and k > 0:
        polynomial = polynomial // nmod_poly([*falling(k)], prime) * nmod_poly([-k, 1], prime)
    widest = 0
    for p, q in permutations((p for p, _ in polynomial.factor()[1]), 2):
        gap = int((q[p.degree() - 1] - p[p.degree() - 1]) / p.degree())
        if widest < gap <= limit and p.compose(nmod_poly([gap, 1], prime)) == q:
            widest = gap
    return widest


def _indicial_modulo_a_prime(indicial: Indicial) -> nmod_poly:
    """At one root of the place, whose field would be dear over ℚ. At infinity the exponents have the other sign."""
    for prime in primes():
        operator = [nmod_poly(a, prime) for a in indicial.operator.coefficients]
        if indicial.place is None:
            indices = [j - indicial.valuation for j in range(len(operator))]
        elif roots := nmod_poly(indicial.place.numer(), prime).roots():
            operator = [a.compose(nmod_poly([roots[0][0], 1], prime)) for a in operator]
            indices = [j + indicial.valuation for j in range(len(operator))]
        else:
            continue
        lowest = [a[i] if i >= 0 else nmod(0, prime) for a, i in zip(operator, indices, strict=True)]
        if lowest[indicial.regular_order]:
            break
    return _sum(lowest, [nmod_poly([*falling(j)], prime) for j in range(len(operator))])


def eigenring(operator: Sequence[fmpz_poly], bounds: Bounds) -> tuple[list[list[fmpz_poly]], fmpz_poly] | None:
    """The numerators of a basis with small coefficients, and their denominator. None if only constants are found."""
    usable = (p for p in primes() if operator[-1].leading_coefficient() % p)
    first = _images(operator, bounds, next(usable))
    if len(first) < 2:
        return None
    bounds = _attained(first, bounds)
    n, length = len(operator) - 1, bounds.length
    by_pivots: dict[tuple[int, ...], Remainders] = {}  # an unlucky prime has other pivots, and so does no harm
    for prime in islice(usable, _MOST_PRIMES):
        images = _images(operator, bounds, prime)
        if len(images) < 2:
            return None
        flat = [sum((r.left_shift(j * length) for j, r in enumerate(image)), image[0] * 0) for image in images]
        rows = _echelon(flat)
        known = by_pivots.setdefault(tuple(row.degree() for row in rows), Remainders())
        known.add(rows)
        if basis := known.polynomials():
            short = _short_basis([row.numer() for row in basis], n * length)
            return [[fmpz_poly(v[j * length : (j + 1) * length]) for j in range(n)] for v in short], bounds.denominator
    return None


def _images(operator: Sequence[fmpz_poly], bounds: Bounds, prime: int) -> list[Row]:
    """The numerators of a basis modulo the prime."""
    n, length = len(operator) - 1, bounds.length
    choice = random.Random(prime)
    point = next(c for c in (choice.randrange(prime) for _ in count()) if nmod_poly(operator[-1], prime)(c))
    *shifted, denominator = (
        nmod_poly(a, prime).compose(nmod_poly([point, 1], prime)) for a in (*operator, bounds.denominator)
    )
    terms = length + n * n  # at a random point, m terms suffice to tell whether m series are independent
    solutions = [y.mul_low(denominator, terms) for y in _solutions(shifted, terms)]
    weights = nmod_mat([[int(i == j) for j in range(n * n)] for i in range(n * n)], prime)
    columns = []
    for column in _concomitants(shifted, terms + n):
        size = weights.nrows()
        products = [y.mul_low(z, length + size) for y in solutions for z in column]
        tails = nmod_mat([[f[length + k] for k in range(size)] for f in products], prime)
        kernel, dimension = (weights * tails).transpose().nullspace()
        if dimension < 2:
            return []
        if dimension < size:
            weights = nmod_mat(kernel.transpose().tolist()[:dimension], prime) * weights
        columns.append(products)
    back = nmod_poly([-point, 1], prime)
    return [[_sum(c, column).truncate(length).compose(back) for column in columns[::-1]] for c in weights.tolist()]


def _sum(weights: Sequence[nmod], series: Sequence[nmod_poly]) -> nmod_poly:
    return sum((f * c for c, f in zip(weights, series, strict=True) if c), series[0] * 0)


def _solutions(operator: Sequence[nmod_poly], terms: int) -> Row:
    """A basis at the ordinary point 0. Its n series are interleaved in one polynomial, so that a step serves all."""
    n, prime = len(operator) - 1, operator[0].modulus()
    spread = [_inflated(a, n).left_shift(n * (n - j)) for j, a in enumerate(operator)]
    rest, found = spread[0] * 0, []  # what the terms so far leave in the equation, and those terms
    for m in range(terms):
        image = spread[n]  # of tᵐ, divided by t^(m - n)
        for j in reversed(range(n)):
            image = image * (m - j) + spread[j]
        term = nmod_poly([0] * m + [1], prime) if m < n else rest.truncate(n) * (-1 / image[0])
        rest = (rest + image * term).right_shift(n)
        coefficients = term.coeffs()
        found += coefficients + [0] * (n - len(coefficients))
    return [nmod_poly(found[k::n], prime) for k in range(n)]


def _inflated(polynomial: nmod_poly, step: int) -> nmod_poly:
    dense: list[int | nmod] = [0] * (step * polynomial.length())
    dense[::step] = polynomial.coeffs()
    return nmod_poly(dense, polynomial.modulus())


def _concomitants(operator: Sequence[nmod_poly], terms: int) -> Iterator[Row]:
    """For j from n − 1 down, the coefficient of Dʲ in each Z(w). Each step loses one term."""
    zero = operator[0] * 0
    duals = _solutions(dense_adjoint(operator), terms)
    column = [zero] * len(duals)
    for a in operator[:0:-1]:
        column = [a.mul_low(w, terms) - z.derivative() for w, z in zip(duals, column, strict=True)]
        yield column


def _attained(images: Sequence[Row], bounds: Bounds) -> Bounds:
    """The least bounds that these numerators meet."""
    numerators = [r for image in images for r in image]
    common = numerators[0]
    for r in numerators:
        common = common.gcd(r)
    poles = []
    for place, order in bounds.poles:
        divisor, needed = nmod_poly(place, common.modulus()), order
        while needed and (common % divisor).is_zero():
            common, needed = common // divisor, needed - 1
        poles.append((place, needed))
    return Bounds(poles, int(max(r.degree() for r in numerators) - bounds.denominator.degree()))


def _echelon(rows: Sequence[nmod_poly]) -> Row:
    """The reduced echelon form of independent polynomials, from the highest degree."""
    pending = list(rows)
    done: Row = []
    while pending:
        pending.sort(key=nmod_poly.degree)
        pivot = pending.pop()
        pivot *= 1 / pivot.leading_coefficient()
        pending, done = ([row - pivot * row[pivot.degree()] for row in part] for part in (pending, done))
        done.append(pivot)
    return done


def _short_basis(rows: Sequence[fmpz_poly], width: int) -> list[list[fmpz]]:
    """An LLL-reduced basis of all integer vectors in the span of the rows.

    Those vectors are nearly a maximal order of the algebra. If that is an algebra of matrices over ℚ, its short
    elements tend to be zero divisors (Ivanyos, Rónyai and Schicho); in a field they have small minimal polynomials.
    """
    matrix = fmpz_mat([[row[k] for k in range(width)] for row in rows])
    columns = fmpz_mat(matrix.transpose().hnf().tolist()[: len(rows)])
    saturated, _ = fmpq_mat(columns.transpose()).solve(fmpq_mat(matrix)).numer_denom()
    return saturated.lll().tolist()
