"""The verdict over the algebraic functions, for an operator that is proven irreducible in a variable t.

The user's coefficients are Liouvillian over the rational functions of t. Such an extension changes the identity
component of the Galois group only by a solvable quotient. So if that component acts irreducibly, as a semisimple group
times scalars, there is no factor over any algebraic extension of the user's coefficients.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations, islice

from odefactor.algebra import QX, VARIABLE, Element, LinearOperator
from odefactor.algebra.composing import compose, substitute
from odefactor.algebra.extensions import roots
from odefactor.algebra.factored_forms import root_and_constant
from odefactor.algebra.functions import power
from odefactor.local.points import singular_points
from odefactor.search import connected, evidence, higher_order
from odefactor.search.finding import Finding
from odefactor.substitution.monomials import moebius_inverse
from odefactor.substitution.substitution import Substitution
from odefactor.substitution.variables import Rationalized
from odefactor.tasks.gate import CarriedFinding

_MOST_PAIRS = 6
_LARGEST_PLACE = 2


def decide(variable: Rationalized) -> Finding | None:
    """Right factors in the user's variable, or the proof that there are none; None if neither is found."""
    return _by_kovacic(variable) if variable.operator.order == 2 else _by_covers(variable)


def _by_kovacic(variable: Rationalized) -> Finding:
    """A solution with algebraic y′/y exists exactly if the group is dihedral or finite."""
    from odefactor.solving import kovacic  # `factor` starts sooner without it

    substitution = variable.substitution
    group = kovacic.galois_group(variable.operator)
    if not group.is_liouvillian:
        return CarriedFinding([], "kovacic", group.locator, (evidence.NoLiouvillianSolution(),), None, substitution)
    speed = substitution.inner.derivative()
    slopes = [_in_user_variable(slope, substitution) for slope in kovacic.algebraic_slopes(variable.operator, group)]
    factors = [LinearOperator.first_order(-slope * speed - substitution.slope) for slope in slopes]
    return CarriedFinding(factors, "kovacic", group.locator, (), None, substitution)


def _in_user_variable(value: Element, substitution: Substitution) -> Element:
    """A root of a function of t may be no root in x, as √(1 - t²) at t = cos x. Any branch serves."""
    images = {VARIABLE: substitution.inner}
    for g in value.generators():
        if g.function == "root" and not g.constant:
            index = g.arguments[1].as_integer() or 1
            root, constant = root_and_constant(substitution.function(g.arguments[0]), index)
            images[g] = root * power(constant, Fraction(1, index))
    return substitute(value, images)


def _by_covers(variable: Rationalized) -> Finding | None:
    """See `connected` for the theorem. A cyclic cover has one of prime degree below it, so those suffice."""
    n = variable.operator.order
    local = connected.branching(variable.points)
    if local.has_jordan_block:
        return _proof(variable, evidence.JordanBlock())
    degrees = [d for d in range(2, n + 1) if n % d == 0 and local.admits_cover(d)]
    primes = [d for d in degrees if all(d % k for k in range(2, d))]
    is_exhaustive = not degrees or local.geometric_points == 2
    for ends in islice(_pairs_of_points(local), _MOST_PAIRS):
        for degree in primes:
            found = _on_cover(variable, ends, degree)
            if found.right_factors:
                return found
            is_exhaustive &= found.proves_irreducible
    return _proof(variable, evidence.NoCover(tuple(primes))) if is_exhaustive and local.copies == 1 else None


def _proof(variable: Rationalized, step: evidence.Step) -> Finding:
    return CarriedFinding([], "katz", "identity component of the Galois group", (step,), None, variable.substitution)


def _pairs_of_points(local: connected.Branching) -> Iterator[Element]:
    """For each pair of possible branch points, a Möbius map that sends them to 0 and infinity."""
    t = QX.x
    distances = [t - z for p in local.points if p.place and p.degree <= _LARGEST_PLACE for z in roots(p.place.minimal)]
    if any(point.place is None for point in local.points):
        distances.append(QX.one)
    return (a / b for a, b in combinations(distances, 2))


def _on_cover(variable: Rationalized, ends: Element, degree: int) -> Finding:
    """The search in s, where s^degree is a constant multiple of `ends`."""
    root, constant = root_and_constant(variable.substitution.function(ends), degree)
    lifted = variable.operator.pullback(compose(moebius_inverse(ends), QX.x**degree * constant)).monic().descend()
    found = higher_order.decide(lifted, singular_points(lifted))
    return CarriedFinding.of(found, Substitution(root, variable.substitution.slope))
