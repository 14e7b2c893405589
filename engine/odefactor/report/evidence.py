"""What the searches tried, in words: as the proof of irreducibility, and as the steps behind an answer."""

from __future__ import annotations

from collections.abc import Sequence
from typing import assert_never

from odefactor.algebra import QX, Element
from odefactor.algebra.fields import distinct
from odefactor.algebra.places import local_parts
from odefactor.report.document import Block, Entry, Phrase, Table, joined
from odefactor.report.phrases import listed
from odefactor.report.points import exponent_phrase, location_phrase
from odefactor.search import evidence
from odefactor.search.evidence import Evidence, ExponentChoices, LocalExponents, Location, Step
from odefactor.search.hyperexponential import LISTED, SHORTLISTED, Candidate
from odefactor.search.second_order import invariant

_LONGEST_PLACE = 4  # the degree of a polynomial that is written out in a sentence


def proof_phrase(found: Evidence) -> Phrase:
    """Why a search that found nothing proves the operator irreducible."""
    if not isinstance(found, ExponentChoices):
        return joined(map(_step, found), "; ")
    return _ramification(found.ramified) if found.ramified else _no_choice(found)


def steps(found: Evidence) -> list[Block]:
    """All that a search tried."""
    if not isinstance(found, ExponentChoices):
        return listed("Search", map(_step, found))
    r = invariant(found.operator)
    rows = [[location_phrase(p.location), _order_of(r, p.location), _exponents(p, "; ")] for p in found.points]
    return [
        Entry("Search", ["The normal form is z″ = r z, with r = ", r]),
        Table(["Point", "Order of r", "Exponents of y, the least of each class modulo 1"], rows),
        *_candidates("A solution", found.tried[:LISTED]),
        *_candidates("The product of two conjugate solutions", [found.product] if found.product else []),
    ]


def _step(step: Step) -> Phrase:
    if isinstance(step, evidence.LocalStep):
        return _local_step(step)
    if isinstance(step, evidence.GroupStep):
        return _group_step(step)
    match step:
        case evidence.SingleCycle(location, slopes, length):
            cycle = f") the {length} solutions form one cycle, which no factor can share"
            return ["at ", location_phrase(location), " (Newton slope ", joined(map(QX, slopes)), cycle]
        case evidence.NoWholeSum(orders):
            needs = " exponents at each singular point has the whole sum that a right factor needs"
            return ["no choice of ", joined(map(str, orders), last=" or "), needs]
        case evidence.IrreducibleModulo(prime):
            return f"modulo {prime} the characteristic polynomial of the p-curvature is absolutely irreducible"
        case evidence.Attempt():
            return _attempt(step)
        case evidence.FoundOverExtension(order):
            return f"a right factor of order {order} once an exponent is adjoined to the constants"
        case evidence.NoConjugateFactors():
            return "the exponents admit no set of conjugate factors"
    return _over_algebraic_functions(step)


def _local_step(step: evidence.LocalStep) -> Phrase:
    match step:
        case evidence.SeriesInFactor(location, order, of_adjoint):
            opening = "a series solution of the adjoint at " if of_adjoint else "a series solution at "
            return [opening, _briefly(location), f" solves an equation of order {order}"]
        case evidence.SeriesGenerate():
            return _norton(step)
        case evidence.Twisted(location):
            return ["an exponential part at ", location_phrase(location), " is divided out"]
        case evidence.Specialized(values):
            where = joined([name, " = ", value] for name, value in values)
            return ["a factor for generic values would give one for ", where]
    assert_never(step)


def _group_step(step: evidence.GroupStep) -> Phrase:
    match step:
        case evidence.Hypergeometric():
            return "it is p(θ) − c x q(θ) with equal degrees, and no root of p differs from a root of q by an integer"
        case evidence.Endomorphism(order):
            return f"an operator that maps the solutions to themselves gives a right factor of order {order}"
        case evidence.Monodromy(loops, bits, is_invariant):
            ending = "keep the solutions of a right factor" if is_invariant else "keep no proper subspace of solutions"
            return f"the monodromy matrices of {loops} loops, enclosed to {bits} bits, {ending}"
    assert_never(step)


def _briefly(location: Location) -> Phrase:
    if location.degree > _LONGEST_PLACE:
        return f"each root of a factor of degree {location.degree} of the leading coefficient"
    return location_phrase(location)


def _norton(step: evidence.SeriesGenerate) -> Phrase:
    where = ["at ", _briefly(step.location)]
    none = "no operator of lower order annihilates it, up to the degree that a factor can have"
    if step.adjoint_degree is None:
        opening = " the monodromy is one Jordan block, so every right factor has the solution without a logarithm"
        return [where, f"{opening}; {none} ({step.degree})"]
    if step.block == 1:
        opening = " one exponent is simple modulo 1"
    else:
        opening = f" one class of exponents has a single largest Jordan block, of size {step.block}"
    either = "so a factorization has its series on the right, or that of the adjoint on the left"
    return [where, f"{opening}, {either}; for each, {none} ({step.degree} and {step.adjoint_degree})"]


def _over_algebraic_functions(step: evidence.NoLiouvillianSolution | evidence.JordanBlock | evidence.NoCover) -> Phrase:
    opening = "in the new variable the coefficients are rational, the operator is irreducible, and "
    ending = ", so no algebraic extension of the coefficients gives a factor"
    match step:
        case evidence.NoLiouvillianSolution():
            return f"{opening}no solution is Liouvillian{ending}"
        case evidence.JordanBlock():
            return f"{opening}its monodromy at one point is a single Jordan block{ending}"
        case evidence.NoCover(()):
            return f"{opening}its exponents allow no cover on which it factors{ending}"
        case evidence.NoCover(degrees):
            covers = joined(map(str, degrees), last=" and ")
            return [f"{opening}so it is on the only covers that its exponents allow, of degree ", covers, ending]
    assert_never(step)


def _attempt(attempt: evidence.Attempt) -> str:
    article = "a" if attempt.found else "no"
    method = "hyperexponential solutions" if attempt.order == 1 else "exterior power"
    if attempt.on_the_left:
        return f"{article} left factor of order {attempt.order} ({method} of the adjoint)"
    return f"{article} right factor of order {attempt.order} ({method})"


def _exponents(point: LocalExponents, separator: str) -> Phrase:
    return joined((exponent_phrase(point.location, exponent) for exponent in point.exponents), separator)


def _ramification(point: LocalExponents) -> Phrase:
    slope = next(s for s, _ in point.exponents[0].polar if s.denominator > 1)
    if point.location.root is None:
        shape = f"odd degree {2 * slope - 2} at ".replace("-", "−")
    else:
        shape = f"a pole of odd order {2 * slope + 2} at "
    where = location_phrase(point.location)
    return ["in the normal form z″ = r z, r has ", shape, where, ", so no solution has rational y′/y"]


def _no_choice(found: ExponentChoices) -> Phrase:
    exponents = joined(([_exponents(p, " or "), " at ", location_phrase(p.location)] for p in found.points), "; ")
    sentences: list[Phrase] = [
        "a right factor needs one exponent at each singular point, and a polynomial whose degree is minus their sum",
        ["The exponents are ", exponents],
    ]
    impossible = distinct([c.degree for c in found.tried if c.slope is None])
    searched = distinct([c.degree for c in found.tried if c.slope is not None])
    if impossible:
        sentences.append(["The degree would be ", joined(impossible, last=" or "), ", which is not a whole number ≥ 0"])
    elif found.choices > SHORTLISTED:
        fitting = f"{len(found.tried)} give a whole number ≥ 0 and are not refuted by series modulo a prime"
        sentences.append(f"Of the {found.choices} choices, {fitting}")
    elif found.choices > LISTED:
        sentences.append(f"Of the {found.choices} choices, {len(found.tried)} give a whole number ≥ 0")
    if searched:
        sentences.append(["Where the degree is ", joined(searched, last=" or "), ", the recurrence has no solution"])
    if found.product is not None:
        opening = "A factor with a new algebraic constant would come with its conjugate, and the product of their "
        ending = ", which is impossible" if found.product.slope is None else "; the symmetric square has none"
        sentences.append([opening, "solutions would need a polynomial of degree ", found.product.degree, ending])
    elif not found.choices:
        sentences.append(
            "Conjugate exponents need two conjugate factors, which a rational point with two exponents excludes"
        )
    return joined(sentences, ". ")


def _order_of(r: Element, location: Location) -> str:
    """As Kovacic counts it: of the pole at a finite point, and of the zero at infinity."""
    if not r:
        return ""
    valuation = local_parts(r, location.root)[0]
    return str(valuation if location.root is None else max(-valuation, 0))


def _candidates(what: str, candidates: Sequence[Candidate]) -> list[Block]:
    if not candidates:
        return []
    rows = [[joined(e.value for e in c.exponents), c.degree, _outcome(c)] for c in candidates]
    return [
        Entry("", f"{what} is P exp(∫ω). The exponents give ω, and minus their sum is the degree of P."),
        Table(["Exponents", "Degree", "Outcome"], rows),
    ]


def _outcome(candidate: Candidate) -> Phrase:
    if candidate.slope is None:
        return "not a whole number ≥ 0"
    if candidate.polynomials:
        return ["ω = ", candidate.slope, ", P = ", joined(candidate.polynomials, " or ")]
    return "no polynomial" if candidate.exhausted else "too large to search"
