"""Factoring over a tower, and growing the tower by roots.

Over algebraic generators, polynomials are factored by Trager's method of norms. Square roots in a tower of square
roots have a shortcut that needs no factoring.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import count

from flint import fmpq_mpoly, fmpz
from flint.utils.flint_exceptions import DomainError

from odefactor.algebra import balls
from odefactor.algebra.elements import Element
from odefactor.algebra.fields import QX, Field, distinct, unify
from odefactor.algebra.generators import Generator
from odefactor.algebra.polynomials import Dense, derivative, divide, gcd, monic, trim, value_at
from odefactor.algebra.rings import split

_UNKNOWN = Generator("parameter", name="#z")
_LARGEST_NORM = 48


def factor(polynomial: Sequence[Element], field: Field | None = None) -> list[tuple[Dense, int]]:
    """The monic irreducible factors and their multiplicities, over `field` and the fields of the coefficients."""
    p = unify(trim(polynomial), field)
    if len(p) < 3:
        return [(monic(p), 1)] if len(p) == 2 else []
    field = p[0].field
    if len(p) == 3 and _has_only_square_roots(field):
        c, b, one = monic(p)
        root = square_root(b * b - c * 4)
        if root is None:
            return [([c, b, one], 1)]
        return [([(b - root) / 2, one], 1), ([(b + root) / 2, one], 1)] if root else [([b / 2, one], 2)]
    found: list[tuple[Dense, int]] = []
    for part, multiplicity in _factor_freely(p):
        for irreducible, k in _factor_by_norm(part) if field.relations and len(part) > 2 else [(part, 1)]:
            earlier = sum(m for q, m in found if q == irreducible)
            found = [(q, m) for q, m in found if q != irreducible] + [(irreducible, earlier + k * multiplicity)]
    return sorted(found, key=lambda pair: len(pair[0]))


def _factors_in_unknown(polynomial: fmpq_mpoly, field: Field) -> list[tuple[Dense, int]]:
    """Factor a polynomial in the generators of `field` and, ahead of them, the unknown."""
    return [
        (monic([Element(field, c.project_to_context(field.context), field.unit) for c in split(f, 0)]), int(k))
        for f, k in polynomial.factor()[1]
        if f.degrees()[0] > 0
    ]


def _unknown(field: Field) -> Element:
    return field.generator(_UNKNOWN)


def _factor_freely(p: Dense) -> list[tuple[Dense, int]]:
    return _factors_in_unknown(value_at(p, _unknown(p[0].field)).num, p[0].field)


def _factor_by_norm(p: Dense) -> list[tuple[Dense, int]]:
    field = p[0].field
    if len(p) == 3 and _has_only_square_roots(field):
        return factor(p)
    squarefree = divide(p, gcd(p, derivative(p)))[0]
    z = _unknown(field)
    for step in count():
        shift = field.zero
        for k, (position, _, _) in enumerate(field.relations):
            shift += field.generator(field.generators[position]) * step ** (k + 1)
        absolute = value_at(squarefree, z - shift).num
        for position, _, relation in z.field.relations:
            absolute = relation.resultant(absolute, position)
        parts = _factors_in_unknown(absolute, field)
        if all(k == 1 for _, k in parts):
            break
    irreducibles = [squarefree]
    if len(parts) > 1:
        shifted = ([field.absorb(c) for c in value_at(q, z + shift).coefficients(_UNKNOWN)] for q, _ in parts)
        irreducibles = [gcd(q, squarefree) for q in shifted]
    return [(q, multiplicity_of(q, p)) for q in irreducibles]


def multiplicity_of(divisor: Sequence[Element], p: Sequence[Element]) -> int:
    """How often `divisor` divides the nonzero polynomial p."""
    times = 0
    while not (step := divide(p, divisor))[1]:
        p, times = step[0], times + 1
    return times


@lru_cache(maxsize=256)
def _has_only_square_roots(field: Field) -> bool:
    return all(d == 2 and not split(r, i)[1] for i, d, r in field.relations)


def square_root(value: Element) -> Element | None:
    """A square root within the field of `value`, or None."""
    field = value.field
    if _has_only_square_roots(field):
        return _square_root(value, 0)
    linear = factor([-value, field.zero, field.one])[0][0]
    return linear[0] if len(linear) == 2 else None


def _square_root(value: Element, level: int) -> Element | None:
    field = value.field
    if not value:
        return value
    if level == len(field.relations):
        try:
            return field.coprime(value.num.sqrt(), value.den.sqrt())
        except (DomainError, ValueError):
            return None
    generator = field.generators[field.relations[level][0]]
    root = field.generator(generator)
    radicand = root * root
    a, b, *_ = [*value.coefficients(generator), field.zero]
    if not b:
        if (u := _square_root(a, level + 1)) is not None:
            return u
        v = _square_root(a / radicand, level + 1)
        return None if v is None else v * root
    modulus = _square_root(a * a - b * b * radicand, level + 1)
    for half in () if modulus is None else ((a + modulus) / 2, (a - modulus) / 2):
        if u := _square_root(half, level + 1):
            return u + b / (u * 2) * root
    return None


def power_free(value: Element, index: int) -> tuple[Element, Element]:
    """Write `value` as outside^index · inside, where `inside` is a polynomial with the obvious powers taken out."""
    number, field = value.as_fraction(), value.field
    content, powers = value.factored() if number is None else (number, [])
    outside, inside = field.one / content.denominator, field(-1 if content < 0 else 1)
    whole = fmpz(abs(content.numerator) * content.denominator ** (index - 1))
    # A full factorization of a long number could take forever, and is only cosmetic.
    primes = whole.factor() if whole.bit_length() < 100 else whole.factor(trial_limit=1000)
    for base, exponent in [*((field(int(p)), int(k)) for p, k in primes), *powers]:
        outside, inside = outside * base ** (exponent // index), inside * base ** (exponent % index)
    return outside, inside


def radical_generator(radicand: Element, index: int) -> Generator:
    """The principal root of a polynomial in the generators."""
    radicand = radicand.descend()
    field = radicand.field
    return Generator("root", (radicand, field(index)), minimal=(-radicand, *[field.zero] * (index - 1), field.one))


@lru_cache(maxsize=256)
def _adjoin(field: Field, generator: Generator) -> Element:
    """Adjoin a generator whose own polynomial is irreducible over `field`."""
    minimal = tuple(field.absorb(c) for c in generator.minimal)
    return field.extended(generator, minimal).generator(generator)


def _integral(p: Sequence[Element]) -> tuple[Element, tuple[Element, ...]]:
    """A scale s, and the monic polynomial without denominators whose roots are s times those of the monic p."""
    scale = p[0].field.one
    for coefficient in p:
        scale *= (coefficient * scale).denominator
    return scale, tuple(c * scale ** (len(p) - 1 - k) for k, c in enumerate(p))


def adjoin_root(irreducible: Sequence[Element]) -> Element:
    """A root of a monic polynomial that is irreducible over the field of its coefficients."""
    p = unify(irreducible)
    if len(p) == 2:
        return -p[0]
    field = p[0].field
    if len(p) == 3:
        outside, inside = power_free(p[1] * p[1] - p[0] * 4, 2)
        return (_adjoin(field, radical_generator(inside, 2)) * outside - p[1]) / 2
    scale, minimal = _integral(p)
    return _adjoin(field, Generator("rootof", minimal, minimal=minimal)) / scale


@lru_cache(maxsize=256)
def embed(field: Field, generator: Generator) -> Element:
    """An algebraic generator of another tower, in `field` or in an extension of it.

    √(x² + x) is √x·√(x + 1) only for x > -1. A root of a function whose relation to the tower depends so on the place
    stays apart from it, as a formal power.
    """
    is_root_of_function = generator.function == "root" and not generator.constant
    for sine in sorted(generator.ancestry, key=lambda g: g.key) if is_root_of_function else ():
        if sine.function == "sin":  # the cosine comes first, or it might be taken for a root of its square
            field = field.generator(cosine_generator(sine)).field
    factors = [p for p, _ in factor(generator.minimal, field)]
    p = factors[balls.vanishing_at(generator, factors) if len(factors) > 1 else 0]
    if len(factors) > 1 and is_root_of_function and not _holds_everywhere(generator, p):
        radicand, index = generator.arguments
        return field.generator(Generator("power", (radicand, index.inverse().descend())))
    if len(p) == 2:
        return -p[0]
    scale, minimal = _integral(p)
    if scale != 1:
        twins = [Generator("rootof", minimal, str(k or ""), minimal) for k in range(len(p) - 1)]
        generator = twins[balls.multiple_among(generator, scale, twins)]
    return scale.field.extended(generator, minimal).generator(generator) / scale


def cosine_generator(sine: Generator) -> Generator:
    """The cosine of the same angle, which is algebraic over the sine."""
    s = sine.arguments[0].field.generator(sine)
    return Generator("cos", sine.arguments, minimal=(s * s - 1, s.field.zero, s.field.one))


def _holds_everywhere(root: Generator, relation: Sequence[Element]) -> bool:
    """Whether a relation for the principal root of u has only numbers times powers of u, or of c·u with c > 0.

    All of those are exponentials of multiples of the one principal logarithm of u, so no branch can differ.
    """
    u, index = root.arguments[0], root.arguments[1].as_integer() or 1

    def is_number(value: Element) -> bool:
        return value.is_constant() and not value.is_parametric()

    for coefficient in filter(None, relation):
        for g in coefficient.generators():
            if g.function == "root" and is_number(ratio := g.arguments[0] / u):
                parts = [c for c in coefficient.coefficients(g) if c]
                if len(parts) > 1 or balls.sign(ratio) != 1 or not balls.is_real(ratio):
                    return False
                coefficient = parts[0]
        if not any(is_number(coefficient / u**k) for k in range(-index, index + 1)):
            return False
    return True


def positivity_conditions(radicals: Sequence[Generator]) -> list[Element]:
    """Constants that must be positive if a tower with these roots of parameters is to hold their principal values.

    A tower takes √(ab) for √a·√b, as it is at the sample point. That stays true while no factor changes its sign.
    """
    field, involved = QX.generator(radical_generator(QX(-1), 2)).field, list[Element]()
    for root in dict.fromkeys(radicals):
        factors = [p for p, _ in factor(root.minimal, field)]
        relation = factors[balls.vanishing_at(root, factors) if len(factors) > 1 else 0]
        if len(factors) > 1 and not _holds_everywhere(root, relation):
            involved += [root.arguments[0], *filter(None, relation)]
        field = field.generator(root).field
    conditions = []
    while involved:
        for f, _ in involved.pop().factored()[1]:
            if f.length == 1 and f.generators()[0].function == "root":
                involved.append(f.generators()[0].arguments[0])
            elif f.is_parametric():
                conditions.append(-f if balls.sign(f) == -1 else f)
    return sorted(distinct(conditions), key=Element.key)


def sqrt(value: Element) -> Element:
    """One of the two square roots, in an extension if need be. For the principal one see `functions.power`."""
    root = square_root(value)
    field = value.field
    return adjoin_root([-value, field.zero, field.one]) if root is None else root


def roots(polynomial: Sequence[Element], field: Field | None = None, proven: bool = False) -> list[Element]:
    """All roots, each as often as its multiplicity, in one splitting field.

    Where that field grows too large to prove each step irreducible, the further roots are adjoined unproved. Every
    identity still holds for every choice of roots, but an element that looks nonzero may then vanish for some choice.
    So a negative claim needs `proven`.
    """
    found: list[Element] = []
    if len(polynomial) == 2 and polynomial[1]:
        return unify([-polynomial[0] / polynomial[1]], field)
    for irreducible, multiplicity in factor(polynomial, field):
        base = irreducible[0].field
        current = unify(found, base)[0].field if found else base
        pending = [irreducible] if current is base or len(irreducible) == 2 else _refactor(irreducible, current, proven)
        while pending:
            p = pending.pop()
            if len(p) > 2 and p[0].field is not current:
                pending += _refactor(p, current, proven)
                continue
            if len(p) == 5 and not p[1] and not p[3]:
                found += (four := _biquadratic_roots(p[2], p[0])) * multiplicity
                current = four[0].field
                continue
            root = adjoin_root(p)
            current = root.field if len(p) > 2 else current
            found += [root] * multiplicity
            if len(p) > 2:
                pending += _refactor(divide(p, [-root, current.one])[0], current, proven)
    return unify(found)


def _biquadratic_roots(b: Element, c: Element) -> list[Element]:
    """Of z⁴ + b·z² + c, by square roots, with real and imaginary parts apart where they are known."""
    discriminant = b * b - c * 4
    if (discriminant.as_fraction() or 0) < 0 or square_root(c) is not None:
        modulus = sqrt(c)
        u = sqrt((modulus * 2 - b) / 4)
        v = sqrt(u.field((-modulus * 2 - b) / 4))
        return unify([u + v, u - v, -u + v, -u - v])
    gap = sqrt(discriminant)
    u = sqrt((gap - b) / 2)
    v = sqrt(u.field((-gap - b) / 2))
    return unify([u, -u, v, -v])


def _refactor(p: Dense, field: Field, proven: bool) -> list[Dense]:
    if (
        not proven
        and field.degree * (len(p) - 1) > _LARGEST_NORM
        and not (len(p) == 3 and _has_only_square_roots(field))
    ):
        return [q for q, _ in _factor_freely(unify(p, field))]
    return [q for q, _ in factor(p, field)]


def trace(value: Element, top: Field, base: Field) -> Element:
    """The sum of the conjugates of `value`, for an extension `top` of `base` by roots."""
    value = top.absorb(value)
    for generator in _added(top, base):
        minimal = top.minimal_polynomial(generator)
        degree = len(minimal) - 1
        sums = [top(degree)]  # Newton's identities give the power sums of the roots
        for k in range(1, degree):
            sums.append(-sum((minimal[degree - j] * sums[k - j] for j in range(1, k)), minimal[degree - k] * k))
        value = sum((c * s for c, s in zip(value.coefficients(generator), sums, strict=False)), top.zero)
    return base.absorb(value)


def norm(value: Element, top: Field, base: Field) -> Element:
    """The product of the conjugates of `value`, for an extension `top` of `base` by roots."""
    value = top.absorb(value)
    field, added = value.field, _added(top, base)
    for position, degree, relation in field.relations:
        if field.generators[position] in added:
            value = field.quotient(field.reduce(relation.resultant(value.num, position)), value.den**degree)
    return base.absorb(value)


def _added(top: Field, base: Field) -> list[Generator]:
    return [g for g in top.generators if g.minimal and g not in base.index]
