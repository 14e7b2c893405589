"""The GCRD and the LCLM of operators over ℚ, from their images modulo primes, after Li and Nemes.

The order of either is read off the rank of a matrix like Sylvester's, whose rows are the Dⁱ·A and the Dʲ·B. Modulo a
prime that keeps the orders of A and B, that rank can only drop. So the GCRD of the images has at least the order of
the true one, and their LCLM at most. Hence a common divisor or multiple over ℚ that has the order of an image is the
greatest or the least. All but finitely many primes are lucky, so the search for it ends.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from math import lcm

from flint import fmpz_poly, nmod_poly

from odefactor.algebra import modular_operators
from odefactor.algebra.dense_operators import differentiated
from odefactor.algebra.fraction_free import composition, divides
from odefactor.algebra.modular_operators import ModularOperator, primitive
from odefactor.algebra.reconstruction import Remainders, primes


def gcrd(a: Sequence[fmpz_poly], b: Sequence[fmpz_poly]) -> list[fmpz_poly]:
    """A multiple of the greatest common right divisor of two operators that are not 0."""
    candidates = guesses(_images(modular_operators.gcrd, a, b))
    return next(g for g in candidates if len(g) == 1 or (divides(g, a) and divides(g, b)))


def lclm(a: Sequence[fmpz_poly], b: Sequence[fmpz_poly]) -> list[fmpz_poly]:
    """A multiple of the least common left multiple of two operators that are not 0."""
    if len(a) < len(b):  # the cofactor of the higher order is the shorter
        a, b = b, a
    multiples = (composition(u, a) for u in guesses(_images(_cofactor, a, b)))
    return next(m for m in multiples if divides(b, m))


def _images(
    method: Callable[[ModularOperator, ModularOperator], ModularOperator],
    a: Sequence[fmpz_poly],
    b: Sequence[fmpz_poly],
) -> Iterator[ModularOperator]:
    for prime in primes():
        first, second = ([nmod_poly(c, prime) for c in operator] for operator in (a, b))
        if not first[-1].is_zero() and not second[-1].is_zero():
            yield method(first, second)


def guesses(images: Iterable[Sequence[nmod_poly]]) -> Iterator[list[fmpz_poly]]:
    """Multiples of a list of polynomials over ℚ whose last is monic, from its images.

    An unlucky image has another length or a last polynomial of another degree, and so is kept apart.
    """
    by_shape: dict[tuple[int, int], tuple[Remainders, int]] = {}
    for image in images:
        shape = len(image), int(image[-1].degree())
        known, due = by_shape.get(shape) or (Remainders(), 0)
        known.add(image)
        if (bits := known.modulus.bit_length()) >= due:  # an attempt costs more than a prime once there are many
            due = bits + bits // 8
            if found := known.polynomials():
                scale = lcm(*(int(p.denom()) for p in found))
                yield [(p * scale).numer() for p in found]
        by_shape[shape] = known, due


def _cofactor(a: ModularOperator, b: ModularOperator) -> ModularOperator:
    """The primitive U of least order for which b divides U·a: the first relation among the remainders of the Dᵏ·a.

    A row holds a remainder and then its U. Each new one comes from D times the last, and loses one more column.
    """
    n, zero = len(b) - 1, b[0] * 0
    multiples = [b]
    for _ in range(len(a) - len(b)):
        multiples.append(differentiated(multiples[-1]))
    rest, u = [*a, *[zero] * (n - len(a))], [zero + 1]
    echelon: list[tuple[int, ModularOperator]] = []
    while True:
        row = [*rest, *u]
        for k in reversed(range(n, len(rest))):
            row = _eliminated(row, multiples[k - n], k)
        row = primitive(row[:n] + row[len(rest) :])
        for column, pivot in echelon:
            row = primitive(_eliminated(row, pivot, column))
        held = [k for k in range(n) if not row[k].is_zero()]
        if not held:
            return row[n:]
        echelon.append((held[-1], row))
        rest, u = differentiated(row[:n]), differentiated(row[n:])


def _eliminated(row: ModularOperator, pivot: ModularOperator, column: int) -> ModularOperator:
    """A combination with 0 in this column. The pivot may be the shorter."""
    common = row[column].gcd(pivot[column])
    scale, weight = pivot[column] // common, row[column] // common
    return [r * scale - pivot[k] * weight if k < len(pivot) else r * scale for k, r in enumerate(row)]
