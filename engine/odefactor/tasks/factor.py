"""`factor`: run the analysis, and say what it has found."""

from __future__ import annotations

from odefactor.algebra import Element, LinearOperator
from odefactor.deadline import Reporter
from odefactor.local.genericity import degeneracies, parameter_factors
from odefactor.matching.firing import Match
from odefactor.results import reasons
from odefactor.results.factoring import Factor, Factoring, Factorization, FactorResult, PolynomialInS
from odefactor.tasks import crediting
from odefactor.tasks.analysis import Analysis
from odefactor.tasks.gate import CarriedFinding, Chain, Link
from odefactor.tasks.problem import Problem


def factor(problem: Problem, report: Reporter[FactorResult]) -> FactorResult:
    """The factorizations, or the reason that there is none. `report` hears how to build the answer so far."""

    def answer(cause: str = "") -> FactorResult:
        return FactorResult(equation=problem.equation, factoring=factoring(analysis, cause), seconds=problem.seconds)

    analysis = problem.analysis()
    analysis.checkpoint = lambda: report(answer)
    report(answer)
    analysis.run()
    return answer()


def factoring(analysis: Analysis, interruption: str = "") -> Factoring:
    """What the analysis knows now, as a plain value. `interruption` says why it ended, if it was cut short."""
    analysis = analysis.so_far()
    chains = list(analysis.listed())
    is_irreducible = analysis.verdict == "irreducible"

    origins = [*(origin for chain in chains for origin in chain.origins), *analysis.proofs]
    if analysis.finding:
        origins.append(analysis.finding)
    if analysis.is_absolute and analysis.finding and (inner := analysis.in_variable) and inner.finding:
        origins.insert(0, CarriedFinding.of(inner.finding, analysis.variables[0].substitution))
    credits = {id(origin): crediting.credit(origin, analysis.rules) for origin in origins}
    proofs = tuple(credits[id(proof)] for proof in analysis.proofs) if is_irreducible else ()

    factorizations = []
    for chain in chains:
        factorizations.append(
            Factorization(
                unit=chain.unit,
                factors=tuple(_factor(analysis, link) for link in chain.links),
                credits=tuple(credits[id(origin)] for origin in crediting.distinct(chain.origins)),
                nonzero=_divisors(analysis, chain),
                free_constants=tuple(g.name for g in chain.free),
                larger_field=analysis.subject.rational and not chain.is_rational,
                in_s=_in_s(chain),
            )
        )
    return Factoring(
        verdict=analysis.verdict,
        complete=analysis.complete,
        reason=reasons.Proof(proofs[0]) if proofs else _reason(analysis, interruption),
        factorizations=tuple(factorizations),
        proofs=proofs,
        nonzero=_generic_assumptions(analysis) if proofs else (),
        rejected_rules=tuple(rule.id for rule in analysis.rejected),
        derivation=tuple(credits.values()),
    )


def _factor(analysis: Analysis, link: Link) -> Factor:
    proof = crediting.labelled(crediting.citation(link.proof), analysis.rules) if link.proof else None
    return Factor(link.operator, not link.settled, proof, tuple(map(crediting.class_match, link.names)))


def _in_s(chain: Chain) -> PolynomialInS | None:
    """Unless S is D itself."""
    parts = chain.in_s()
    if parts is None or parts[0] == 1:
        return None
    return PolynomialInS(parts[0], tuple(parts[1]))


def _divisors(analysis: Analysis, chain: Chain) -> tuple[Element, ...]:
    """What the factors divide by, and what the conditions of the cited rule took to be nonzero."""
    if not analysis.operator.is_parametric():
        return ()
    divisors = [c.denominator for f in chain.factors for c in f.coefficients]
    divisors += [chain.unit.denominator, analysis.operator.leading]
    if isinstance(chain.origins[0], Match):
        divisors += chain.origins[0].scope.assumptions
    return tuple(parameter_factors(divisors))


def _generic_assumptions(analysis: Analysis) -> tuple[Element, ...]:
    """Where one of these vanishes the singular points change, and a proof for generic values says nothing."""
    if not analysis.operator.is_parametric():
        return ()
    if analysis.in_variable is None:
        return tuple(parameter_factors([analysis.operator.leading, *degeneracies(analysis.points)]))
    variable = analysis.variables[0]
    return tuple(parameter_factors([analysis.operator.leading, *variable.nonzero, *degeneracies(variable.points)]))


def _reason(analysis: Analysis, interruption: str) -> reasons.Reason | None:
    """For an answer without a proof."""
    if analysis.operator.order == 1:
        return reasons.FirstOrder()
    if analysis.verdict == "undecided":
        return _obstacle(analysis, interruption)
    for chain in analysis.proper_chains:
        for link in chain.links:
            if not link.settled:
                own = analysis.of_factor(link.operator, analysis.search) if analysis.is_absolute else analysis
                own.skipped = analysis.skipped
                return reasons.OpenFactor(link.operator, _obstacle(own, interruption))
    return reasons.ListCutShort(reasons.Interrupted(interruption)) if interruption else None


def _obstacle(analysis: Analysis, interruption: str) -> reasons.Obstacle:
    if interruption:
        return reasons.Interrupted(interruption)
    if not analysis.search:
        return reasons.SearchOff()
    if analysis.skipped is not None:
        return reasons.DegreeTooLarge(analysis.skipped)
    if not analysis.is_absolute:
        return reasons.UnknownConstants()
    if not analysis.variables:
        return reasons.NotRational(_functions_in(analysis.operator))
    return reasons.MayFactorOnCover() if analysis.decidable else reasons.UnknownConstants()


def _functions_in(operator: LinearOperator) -> tuple[Element, ...]:
    """With the variable, if it stands outside them too. A cosine is named by its sine."""
    used = {g for c in operator.monic().coefficients for g in c.generators() if not g.constant}
    angles = [g.arguments for g in used if g.function == "sin"]
    named = [g for g in used if g.function != "cos" or g.arguments not in angles]
    return tuple(operator.field.generator(g) for g in sorted(named, key=lambda g: (bool(g.arguments), g.key)))
