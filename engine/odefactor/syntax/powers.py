"""A function as a product of powers, in the order and with the signs in which people write it.

In a field, √x, x^a and exp(x) are generators of their own. To a reader x·√x·x^a is one power of x, and
exp(x)²·exp(a) is one exponential.
"""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from odefactor.algebra import VARIABLE, Element, Field, Generator
from odefactor.algebra.extent import total_degree
from odefactor.algebra.factored_forms import with_cosines

LARGEST_FACTORED = 40  # degree, or terms; beyond it factoring takes long and seldom shortens anything


class Factors(NamedTuple):
    """content · ∏ base^k, with whole exponents of either sign."""

    content: Fraction
    powers: list[tuple[Element, int]]


class Powers(NamedTuple):
    """content · ∏ base^exponent · exp(growth)."""

    content: Fraction
    powers: list[tuple[Element, Element]]
    growth: Element


def is_function(generator: Generator) -> bool:
    """Whether it depends on the variable without being the variable."""
    return not generator.constant and generator is not VARIABLE


def has_functions(value: Element) -> bool:
    """Whether this is more than a rational function of the variable, whatever its constants are."""
    return not value.is_rational_function()


_NUMBER, _PARAMETER, _OTHER_CONSTANT, _VARIABLE, _POWER, _OTHER_FUNCTION = range(6)


def rank(generator: Generator) -> tuple[int, str]:
    """The order in which generators stand in a product, as in √2 a √a x √x exp(x)."""
    if generator is VARIABLE:
        kind = _VARIABLE
    elif not generator.constant:
        kind = _POWER if generator.function in ("root", "power") else _OTHER_FUNCTION
    elif generator.minimal and not generator.ancestry:
        kind = _NUMBER
    else:
        kind = _PARAMETER if generator.name else _OTHER_CONSTANT
    return kind, generator.key


def _rank_of_base(base: Element) -> tuple[int, bool, int, str]:
    """Constants, then polynomials in the variable, then functions. A sum follows the single generators."""
    kind, key = max(map(rank, base.generators()))
    is_sum = base.length > 1
    if is_sum:
        kind = max(kind, _OTHER_CONSTANT)
    return kind, is_sum, base.degree(), key


def factors(value: Element) -> Factors:
    """The irreducible factors, or for a large value only the squarefree ones."""
    if max(total_degree(value), value.length, value.denominator.length) > LARGEST_FACTORED and _is_large(value):
        return Factors(*value.factored(squarefree=True))
    return Factors(*value.factored()) if value.field.is_plain else Factors(*with_cosines(*value.factored()))


def _is_large(value: Element) -> bool:
    return max(max(part.degree(), part.length - 1) for part in (value.numerator, value.denominator)) > LARGEST_FACTORED


def factors_of_quotient(top: Element, bottom: Element) -> Factors:
    """Without dividing, which would move the roots in the denominator above the line."""
    above = factors(top)
    if bottom == 1:
        return above
    below = factors(bottom)
    return Factors(above.content / below.content, above.powers + [(base, -k) for base, k in below.powers])


def has_nothing_to_merge(product: Factors, field: Field) -> bool:
    """Whether the factors hold only the variable and parameters, over a field without roots."""
    return field.is_plain or (
        not field.relations and not any(g.arguments for base, _ in product.powers for g in base.generators())
    )


def arranged(product: Factors) -> Factors:
    """What `gathered` makes of a product that has nothing to merge: its order and its signs."""
    content, powers = product
    signed = []
    for base, k in sorted(powers, key=lambda power: _rank_of_base(power[0])) if len(powers) > 1 else powers:
        if base.length > 1 and _reads_better_negated(base, content, k):
            base, content = -base, -content if k % 2 else content
        signed.append((base, k))
    return Factors(content, signed)


def gathered(product: Factors, field: Field) -> Powers:
    """The same product with one power of each base, and one exponential."""
    content = product.content
    powers: list[tuple[Element, Element]] = []
    growth = field.zero
    may_merge = field.relations or any(has_functions(base) for base, _ in product.powers)
    for factor, k in sorted(product.powers, key=lambda power: _rank_of_base(power[0])):
        generator = _lone_generator(factor)
        if generator is not None and generator.function == "exp":
            growth += generator.arguments[0] * k
            continue
        base, exponent = _as_power(generator, k) or (factor, field(k))
        if base is not factor and (inner := _as_positive_product(base)):
            growth += inner.growth * exponent
            for x, own in inner.powers:
                content *= _merge(powers, x, own * exponent)
            continue
        if may_merge:
            content *= _merge(powers, base, exponent)
        else:
            powers.append((base, exponent))
    return _with_good_signs(Powers(content, powers, growth))


def _lone_generator(factor: Element) -> Generator | None:
    generators = factor.generators()
    return generators[0] if len(generators) == 1 and factor.length == 1 else None


def _as_power(generator: Generator | None, k: int) -> tuple[Element, Element] | None:
    """The base and the exponent of generator^k, if the generator is a power itself. √2 is rather a number."""
    if generator is None:
        return None
    if generator.function == "power":
        base, exponent = generator.arguments
        return base, exponent * k
    if generator.function == "root" and not generator.constant:
        base, index = generator.arguments[:2]
        return base, k / index
    return None


def _as_positive_product(base: Element) -> Powers | None:
    """x^n·exp(u), unless it is only a whole power of x. For real n and u, and x > 0, its powers multiply out."""
    generators = [g for g in base.generators() if g is not VARIABLE]
    if not generators or base.length > 1 or base.denominator.length > 1:
        return None
    for g in generators:
        is_positive = g.function == "exp" or (g.function == "power" and g.arguments[0] == base.field.x)
        if not is_positive or any(inner.arguments for inner in g.ancestry):  # a root or a function may not be real
            return None
    product = gathered(factors(base), base.field)
    return product if product.content == 1 else None


def is_one_product(value: Element) -> bool:
    """Whether the numerator is one product of functions, times something that is free of them."""
    if value.length == 1:
        return True
    positions = [k for k, g in enumerate(value.field.generators) if is_function(g)]
    return len({tuple([exponents[k] for k in positions]) for exponents in value.num.monoms()}) == 1


def is_sum_of_powers(value: Element) -> bool:
    """Whether the terms are multiples of powers of the variable, and their exponents differ by a parameter."""
    functions = [g for g in value.generators() if is_function(g)]
    are_powers = all(g.function == "power" and g.arguments[0] == value.field.x for g in functions)
    if not are_powers or value.denominator.length > 1:
        return False
    return len({tuple((g, k) for g, k in monomial if g in functions) for _, monomial in value.terms()}) > 1


def _merge(powers: list[tuple[Element, Element]], base: Element, exponent: Element) -> Fraction:
    """Multiply `powers` by base^exponent, apart from the rational factor that is returned.

    (c b)^n b^e is c^n b^(n + e) for a rational c, if n is whole or c is 1.
    """
    for index, (other, total) in enumerate(powers):
        if other.length != base.length:
            continue
        ratio = (other / base).as_fraction()
        whole = total.as_integer()
        if ratio == 1 or (ratio is not None and whole is not None):
            powers[index] = base, total + exponent
            return ratio ** (whole or 0)
    powers.append((base, exponent))
    return Fraction(1)


def _with_good_signs(product: Powers) -> Powers:
    """Also without the powers that have cancelled."""
    content = product.content
    powers = []
    for base, exponent in product.powers:
        whole = exponent.as_integer()
        if whole is not None and base.length > 1 and _reads_better_negated(base, content, whole):
            base = -base
            if whole % 2:
                content = -content
        if exponent:
            powers.append((base, exponent))
    return Powers(content, powers, product.growth)


def _reads_better_negated(base: Element, content: Fraction, exponent: int) -> bool:
    """x - a rather than a - x, and (1 - a)/2 rather than -(a - 1)/2."""
    if min(base.num.coeffs()) > 0:
        return False
    if base.is_constant():
        return exponent == 1 and content < 0
    return base.is_polynomial() and max(base.highest()[1].num.coeffs()) < 0
