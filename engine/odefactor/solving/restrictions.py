"""Where a solution holds: what it divides by, and where its powers and logarithms are real.

A solution is found for generic parameters, and near a generic point. It stays one for all values at which no
denominator vanishes and no function loses its value, and a basis stays a basis while its Wronskian is not 0.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from random import Random

from odefactor.algebra import QX, VARIABLE, Element, Generator, LinearOperator
from odefactor.algebra.factored_forms import with_cosines
from odefactor.algebra.fields import distinct, unify
from odefactor.algebra.matrices import derivatives, determinant
from odefactor.algebra.real_zeros import never_vanishes
from odefactor.algebra.signatures import SPECIAL
from odefactor.algebra.special import has_special
from odefactor.local.genericity import doubtful_factors, parameter_factors
from odefactor.solving.identities import replaced, tidy

_UNDEFINED_AT = {"log": (0,), "Ei": (0,), "Ci": (0,), "uppergamma": (0,), "power": (0,), "atanh": (-1, 1)}
_NEVER_ZERO = ("gamma", "mathieusprime")  # the second is a constant only at 0, where it is 1


def _inside(values: Iterable[Element]) -> list[Generator]:
    return sorted({h for v in values for h in v.nested_generators()}, key=lambda g: g.key)


def functions_in(values: Iterable[Element]) -> list[Generator]:
    """The functions of the variable that occur, also inside others."""
    values = [value for value in values if not value.field.rational]
    return [g for g in _inside(values) if not g.constant and g.function not in ("variable", "arbitrary")]


def _zeros(factors: Iterable[Element]) -> Iterator[Element]:
    """A root vanishes with its radicand, and an exponential never does."""
    for factor in factors:
        g, *others = factor.generators()
        is_one_function = not others and factor.length == 1
        if is_one_function and g.constant and g.function in _NEVER_ZERO:
            continue
        if not is_one_function or g.function not in ("root", "exp", "power"):
            yield factor
        elif g.function != "exp":
            yield from _zeros(f for f, _ in g.arguments[0].factored()[1])


def nonzero_constants(operator: LinearOperator, basis: Sequence[Element], others: Sequence[Element]) -> list[Element]:
    """The constants that must not vanish: in denominators, in the argument of a logarithm, and in the Wronskian."""
    values = [*basis, *others]
    inside = _inside(values)
    if all(g.minimal or not g.constant or g.name == "pi" for g in (*inside, *operator.field.generators)):
        return []  # the fast path: numbers that are algebraic over π, and are not 0 in the tower, are not 0
    arguments = [argument for g in inside for argument in g.arguments]
    divisors = [operator.leading, *(value.denominator for value in (*values, *arguments))]
    divisors += [g.arguments[0] - level for g in inside for level in _UNDEFINED_AT.get(g.function, ())]
    if len(basis) == operator.order > 1:
        divisors += _wronskian_factors(basis)
    divisors = [value for value in divisors if value.as_fraction() is None]
    return [*parameter_factors(_zeros(parameter_factors(divisors))), *doubtful_factors(divisors)]


def _wronskian_factors(basis: Sequence[Element]) -> list[Element]:
    """Values with the constant factors that the Wronskian has in the tower.

    Above order 2 that is dear to expand with special functions. Its constant factors stay if numbers stand for these,
    and two choices of numbers have hardly any other factor in common.
    """
    rows = derivatives(basis)
    if len(basis) == 2:
        y, z, y_prime, z_prime = unify([*rows[0], *rows[1]])
        return [tidy(y * z_prime - z * y_prime)]
    if not any(map(has_special, basis)):
        return [tidy(determinant(rows))]
    inside = _inside(y for row in rows for y in row)
    opaque = [g for g in inside if not g.constant and g.function in (*SPECIAL, "integral")]
    found = []
    for seed in (0, 1):
        draw = Random(seed)
        numbers = {g: QX(draw.randrange(1, 1 << 30)) for g in opaque}
        found.append(parameter_factors([tidy(determinant([[replaced(y, numbers.get) for y in row] for row in rows]))]))
    return [f for f in found[0] if any((f / other).as_fraction() for other in found[1])]


def _vanishing_factors(polynomial: Element) -> list[Element]:
    factors = [f for f, _ in with_cosines(*polynomial.factored())[1] if not f.is_constant()]
    return [f for f in _zeros(factors) if not f.is_constant()]


def _poles_of(value: Element) -> list[Element]:
    """A tower writes 1/(1 + cos x) over sin² x, which has more zeros. The numerator of the inverse may have fewer."""
    if value.denominator.is_constant():
        return []
    if value.field.rational or not any(g.minimal and not g.constant for g in value.generators()):
        return _vanishing_factors(value.denominator)
    inverse = value.inverse()
    if inverse.denominator == 1:
        return _vanishing_factors(inverse)
    return _vanishing_factors(min(value.denominator, inverse.numerator, key=_awkwardness))


def _awkwardness(polynomial: Element) -> tuple[int, int]:
    """The number of factors that may vanish, and then the degree in the functions."""
    degree = max(sum(e for g, e in powers if g is not VARIABLE) for _, powers in polynomial.terms())
    return sum(not never_vanishes(f) for f in _vanishing_factors(polynomial)), degree


def poles(values: Iterable[Element]) -> list[Element]:
    """Functions that vanish wherever a denominator of one of these does."""
    return distinct(f for value in values for f in _poles_of(value))


def singularities(operator: LinearOperator, forcing: Element) -> list[Element]:
    """Functions that must not vanish on the interval."""
    return poles([*operator.monic().coefficients, *([forcing / operator.leading] if forcing else [])])


def branch_bases(values: Sequence[Element]) -> list[Element]:
    """The functions of which powers and logarithms are taken."""
    bases = (g.arguments[0] for g in _inside(values) if g.function in ("root", "power", "log"))
    return distinct(base for base in bases if not base.is_constant() and not is_exponential(base))


def is_exponential(value: Element) -> bool:
    """Whether a function is one exponential and nothing else."""
    g, *others = value.generators()
    return g.function == "exp" and not others and value == value.field.generator(g)
