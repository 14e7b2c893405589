"""Factoring polynomials in one unknown over a tower, and finding square roots within it.

FLINT factors over the transcendental generators. Over the algebraic ones we use Trager's method of norms. In a tower
of square roots a quadratic has a fast path that needs no factoring.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from flint import fmpq_mpoly, fmpz
from flint.utils.flint_exceptions import DomainError

from odefactor.algebra.fields import unify
from odefactor.algebra.polynomials import UNKNOWN, Dense, derivative, divide, gcd, monic, trim, value_at
from odefactor.algebra.rings import numeric_coefficients, split
from odefactor.algebra.tower import QX, Element, Field


def factor(polynomial: Sequence[Element], field: Field | None = None) -> list[tuple[Dense, int]]:
    """The monic irreducible factors and their multiplicities, over `field` and the fields of the coefficients.

    Those of lower degree come first.
    """
    p = unify(trim(polynomial), field)
    if len(p) < 3:
        return [(monic(p), 1)] if len(p) == 2 else []
    field = p[0].field
    if is_easy_quadratic(p, field):
        return _factor_quadratic(p)
    found: list[tuple[Dense, int]] = []
    for part, multiplicity in factor_freely(p):
        may_split = field.relations and len(part) > 2
        irreducibles = _factor_by_norm(part) if may_split else [(part, 1)]
        for irreducible, k in irreducibles:  # by the relations, two parts may share a factor
            earlier = sum(m for q, m in found if q == irreducible)
            found = [(q, m) for q, m in found if q != irreducible]
            found.append((irreducible, earlier + k * multiplicity))
    return sorted(found, key=lambda pair: len(pair[0]))


def is_easy_quadratic(p: Sequence[Element], field: Field) -> bool:
    """Whether p is a quadratic over a tower of square roots, which is quick to factor however high the tower is."""
    return len(p) == 3 and _has_only_square_roots(field)


@lru_cache(maxsize=256)
def _has_only_square_roots(field: Field) -> bool:
    return all(degree == 2 and not split(minimal, position)[1] for position, degree, minimal in field.relations)


def _factor_quadratic(p: Dense) -> list[tuple[Dense, int]]:
    c, b, one = monic(p)
    root = square_root(b * b - c * 4)
    if root is None:
        return [([c, b, one], 1)]
    if not root:
        return [([b / 2, one], 2)]
    return [([(b - root) / 2, one], 1), ([(b + root) / 2, one], 1)]


def factor_freely(p: Dense) -> list[tuple[Dense, int]]:
    """The factors that show if the algebraic generators are taken for parameters. They may split further."""
    field = p[0].field
    if not field.relations and (parts := _rational_factors(p)):  # the fast path, which builds no tower
        return parts
    return _factors_in_unknown(value_at(p, field.generator(UNKNOWN)).num, field)


def _rational_factors(p: Dense) -> list[tuple[Dense, int]] | None:
    """None unless the coefficients are rational numbers."""
    if any(c.as_fraction() is None for c in p):
        return None
    field = p[0].field
    in_x = QX.context.from_dict({(k,): c.known for k, c in enumerate(p) if c.known})
    parts = ((numeric_coefficients(part, 0) or [], int(k)) for part, k in in_x.factor()[1])
    return [([field.number(c / part[-1]) for c in part], k) for part, k in parts]


def _factors_in_unknown(polynomial: fmpq_mpoly, field: Field) -> list[tuple[Dense, int]]:
    """Factor a polynomial in the generators of `field` and, ahead of them, the unknown."""
    found = []
    for part, multiplicity in polynomial.factor()[1]:
        if part.degrees()[0] > 0:
            coefficients = [field.polynomial(c.project_to_context(field.context)) for c in split(part, 0)]
            found.append((monic(coefficients), int(multiplicity)))
    return found


def _factor_by_norm(p: Dense) -> list[tuple[Dense, int]]:
    """Trager's theorem: let q be squarefree, and s such that the norm N of q(z - s) is squarefree too.

    Then the irreducible factors of q are the gcds of q with F(z + s), for the irreducible factors F of N.
    """
    field = p[0].field
    if is_easy_quadratic(p, field):
        return _factor_quadratic(p)
    squarefree = divide(p, gcd(p, derivative(p)))[0]
    shift, parts = _squarefree_norm(squarefree, field)
    if len(parts) == 1:
        return [(squarefree, multiplicity_of(squarefree, p))]
    found = []
    for part in parts:
        shifted_back = value_at(part, field.generator(UNKNOWN) + shift).coefficients(UNKNOWN)
        irreducible = gcd([field.absorb(c) for c in shifted_back], squarefree)
        found.append((irreducible, multiplicity_of(irreducible, p)))
    return found


def _squarefree_norm(q: Dense, field: Field) -> tuple[Element, list[Dense]]:
    """A shift s = k·α₁ + k²·α₂ + ... that makes the norm of q(z - s) squarefree, and the factors of that norm.

    Two roots of the norm coincide only for finitely many k.
    """
    z = field.generator(UNKNOWN)
    step = 0
    while True:
        shift = field.zero
        for exponent, relation in enumerate(field.relations, 1):
            shift += field.generator(field.generators[relation.position]) * step**exponent
        norm = value_at(q, z - shift).num
        for position, _, minimal in z.field.relations:
            norm = minimal.resultant(norm, position)
        parts = _factors_in_unknown(norm, field)
        if all(multiplicity == 1 for _, multiplicity in parts):
            return shift, [part for part, _ in parts]
        step += 1


def multiplicity_of(divisor: Sequence[Element], p: Sequence[Element]) -> int:
    """How often `divisor` divides the nonzero polynomial p."""
    times = 0
    quotient, remainder = divide(p, divisor)
    while not remainder:
        times += 1
        quotient, remainder = divide(quotient, divisor)
    return times


def square_root(value: Element) -> Element | None:
    """A square root within the field of `value`, or None."""
    field = value.field
    if not field.relations or _has_only_square_roots(field):
        return _square_root(value, 0)
    lowest, _ = factor([-value, field.zero, field.one])[0]
    return lowest[0] if len(lowest) == 2 else None


def _square_root(value: Element, level: int) -> Element | None:
    """Within a tower of square roots without its `level` newest ones, by descent.

    (u + v√r)² = a + b√r means u² + r·v² = a and 2uv = b. If b = 0, then u or v is 0. Otherwise a² - r·b² is the square
    of m = u² - r·v², and u² = (a ± m)/2.
    """
    field = value.field
    if not value:
        return value
    if level == len(field.relations):
        try:
            if value.known is not None:
                return field.number(value.known.sqrt())
            return field.coprime(value.num.sqrt(), value.den if value.den is field.unit else value.den.sqrt())
        except (DomainError, ValueError):
            return None
    generator = field.generators[field.relations[level].position]
    root = field.generator(generator)
    radicand = root * root
    a, b, *_ = [*value.coefficients(generator), field.zero]
    if not b:
        u = _square_root(a, level + 1)
        if u is not None:
            return u
        v = _square_root(a / radicand, level + 1)
        return None if v is None else v * root
    modulus = _square_root(a * a - b * b * radicand, level + 1)
    if modulus is None:
        return None
    u = _square_root((a + modulus) / 2, level + 1) or _square_root((a - modulus) / 2, level + 1)
    return u + b / (u * 2) * root if u else None


def power_free(value: Element, index: int) -> tuple[Element, Element]:
    """Write `value` as outside^index · inside, where `inside` is a polynomial with the obvious powers taken out."""
    field = value.field
    number = value.as_fraction()
    content, powers = value.factored() if number is None else (number, [])
    # p/q is p·q^(index - 1) over a perfect power.
    whole = fmpz(abs(content.numerator) * content.denominator ** (index - 1))
    # A full factorization of a long number could take forever, and is only cosmetic.
    primes = whole.factor() if whole.bit_length() < 100 else whole.factor(trial_limit=1000)
    prime_powers = [(field(int(p)), int(k)) for p, k in primes]
    outside = field.one / content.denominator
    inside = field(-1 if content < 0 else 1)
    for base, exponent in prime_powers + powers:
        outside *= base ** (exponent // index)
        inside *= base ** (exponent % index)
    return outside, inside
