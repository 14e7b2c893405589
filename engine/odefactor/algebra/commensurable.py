"""One generator for functions whose arguments have a rational ratio.

A tower takes exp(x/2) and exp(x/3) for independent, and likewise sin(x/2) and sin x, or x^(a/2) and x^a. Written as
powers of exp(x/6), and so on, they are the same functions, and the tower then knows how they are related.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import gcd, lcm

from odefactor.algebra.composing import substitute
from odefactor.algebra.functions import applied, circle, multiple_angle
from odefactor.algebra.operators import LinearOperator
from odefactor.algebra.tower import Element, Generator

_LARGEST_MULTIPLE = 120


def common_measure(values: Sequence[Fraction]) -> Fraction:
    """The largest number of which all are whole multiples."""
    return Fraction(gcd(*(v.numerator for v in values)), lcm(*(v.denominator for v in values)))


def commensurate(operator: LinearOperator) -> LinearOperator:
    """The same operator, with one generator for each set of commensurable exponentials, sines or powers."""
    if operator.field.rational:
        return operator
    images: dict[Generator, Element] = {}
    for related in _commensurable_sets(operator.field.generators):
        images |= _in_common_measure(related)
    if not images:
        return operator
    try:
        merged = operator.map(lambda c: substitute(c, images)).descend()
    except ZeroDivisionError:
        return operator
    return merged if merged.order == operator.order else operator  # else a hidden 0 leads it, or divides it


def _commensurable_sets(generators: Sequence[Generator]) -> list[dict[Generator, Fraction]]:
    """Those with several members, each member with the ratio of its argument or exponent to that of the first."""
    sets: list[dict[Generator, Fraction]] = []
    for g in sorted((g for g in generators if g.function in ("exp", "sin", "power")), key=lambda g: g.key):
        for related in sets:
            first = next(iter(related))
            is_alike = first.function == g.function and first.arguments[:-1] == g.arguments[:-1]
            if is_alike and (ratio := (g.arguments[-1] / first.arguments[-1]).as_fraction()):
                related[g] = ratio
                break
        else:
            sets.append({g: Fraction(1)})
    return [related for related in sets if len(related) > 1]


def _in_common_measure(related: dict[Generator, Fraction]) -> dict[Generator, Element]:
    measure = common_measure(list(related.values()))
    multiples = {g: int(ratio / measure) for g, ratio in related.items()}
    if max(map(abs, multiples.values())) > _LARGEST_MULTIPLE:
        return {}
    first = next(iter(related))
    unit = first.arguments[-1] * measure
    if first.function != "sin":
        common = applied(first.function, *first.arguments[:-1], unit)
        return {g: common**k for g, k in multiples.items() if k != 1}
    images = {}
    for g, k in multiples.items():
        if k != 1:
            (cosine,) = circle(g.arguments[0])[0].generators()
            images[cosine], images[g] = multiple_angle(unit, k)
    return images
