"""`series`: local solutions, each with what is known of its convergence (Cayley 1886, §12–15).

At an ordinary or a regular point every series converges (Fuchs). At an irregular point a series is known to converge
if it terminates, or if it solves a right factor that is regular there.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from odefactor.algebra import Element, LinearOperator, product
from odefactor.algebra.polynomials import derivative, value_at
from odefactor.deadline import Reporter
from odefactor.errors import LimitError, NotationError
from odefactor.local.exponential import exponential_part
from odefactor.local.genericity import doubtful_factors, parameter_factors
from odefactor.local.series import FormalSolution, formal_solutions, localized
from odefactor.results.credits import Citation
from odefactor.results.reasons import Interrupted
from odefactor.results.series import ForcingNotExpanded, LocalSolution, NoLaurentSeries, Series
from odefactor.solving import expansions
from odefactor.solving.forcing import forcing_term
from odefactor.syntax import limits, tree
from odefactor.syntax.alphabet import is_infinity
from odefactor.syntax.dialect import Dialect
from odefactor.tasks.crediting import labelled
from odefactor.tasks.problem import Problem

_SOURCES = {
    "ordinary": [Citation(None, "cayley1886", "§2")],
    "regular": [Citation(None, "geisbauer2007", "Theorem 7"), Citation(None, "cayley1886", "§12")],
    "irregular": [Citation(None, "cayley1886", "§7–8, §13–15")],
}


def series(problem: Problem, report: Reporter[Series], at: object = 0, terms: int = 6) -> Series:
    """A basis at a point, with so many terms of each series. `report` hears how to build the answer so far."""
    if isinstance(terms, bool) or not isinstance(terms, int) or not 0 < terms <= limits.DEGREE:
        raise LimitError(f"the number of terms must be a whole number from 1 to {limits.DEGREE:,}")
    result = _at_point(problem, at)

    def answer(cause: str = "") -> Series:
        return replace(result, reason=Interrupted(cause) if cause else result.reason, seconds=problem.seconds)

    report(answer)
    try:
        result = _with_basis(problem, result, terms)
    except expansions.NotAnalytic as obstacle:
        result = replace(result, reason=NoLaurentSeries(obstacle.branching))
        return answer()
    if problem.equation.forcing != tree.ZERO:
        result = _with_particular(result, terms)
    if result.kind == "irregular" and problem.equation.operator.monic().is_rational():
        analysis = problem.analysis()
        analysis.run()
        for chain in analysis.proper_chains:
            result = _with_factors(result, chain.member().factors, terms)
    return answer()


def _at_point(problem: Problem, at: object) -> Series:
    """A result that holds nothing but the point."""
    dialect = Dialect.of(problem.equation)
    point = None if is_infinity(at) else dialect.element(at)
    if point is not None and not point.is_constant():
        raise NotationError(f"the point must be a constant or oo, and cannot hold {dialect.variable}")
    taken = frozenset(g.name for g in point.parameters()) if point else frozenset()
    return Series(equation=replace(problem.equation, symbols=dialect.symbols), taken=taken, point=point, seconds=0)


def _with_basis(problem: Problem, result: Series, terms: int) -> Series:
    """Coefficients that are not rational give way to their Taylor polynomials. Raises NotAnalytic if they have none."""
    typed, point = problem.equation.operator, result.point
    is_rational = typed.monic().is_rational()
    if is_rational:
        operator, analytic_unless = typed.monic(), []
    elif point is None:
        raise expansions.NotAnalytic
    else:
        operator = expansions.truncated(typed, point, terms)
        analytic_unless = expansions.analytic_unless(typed.primitive().coefficients, point)

    kind = _kind(operator, point)
    found = formal_solutions(operator, point, terms)
    if not is_rational:  # only the truncated equation would have these finite solutions
        found = [replace(solution, terminates=False) for solution in found]
    divisors = [*_divisors(operator, point, found), *analytic_unless]
    return replace(
        result,
        kind=kind,
        indicial_degree=_indicial_degree(operator, point),
        solutions=tuple(_local_solution(solution, point, converges=kind != "irregular") for solution in found),
        nonzero=(*parameter_factors(divisors), *doubtful_factors(divisors)),
        citations=tuple(labelled(citation, problem.rules) for citation in _SOURCES[kind]),
    )


def _indicial_degree(operator: LinearOperator, point: Element | None) -> int:
    return len(localized(operator, point).indicial) - 1


def _kind(operator: LinearOperator, point: Element | None) -> str:
    """Ordinary if the monic operator has no pole. If it has, regular just if the indicial degree is full (Fuchs)."""
    if _indicial_degree(operator, point) < operator.order:
        return "irregular"
    x = operator.field.x
    at_origin = operator.pullback(1 / x if point is None else x + point).primitive()
    return "ordinary" if at_origin.leading.trailing()[0] == 0 else "regular"


def _local_solution(found: FormalSolution, point: Element | None, converges: bool) -> LocalSolution:
    status = "converges" if converges else "formal"
    growth = exponential_part(found.polar, point, found.exponent.field.x)
    return LocalSolution("terminates" if found.terminates else status, found.exponent, growth, found)


def _divisors(operator: LinearOperator, point: Element | None, found: Sequence[FormalSolution]) -> list[Element]:
    """Denominators, the leading terms, and the differences of exponents that are taken as distinct."""
    values = []
    for solution in found:
        constants = [solution.exponent, *(c for _, c in solution.polar), *(c for term in solution.terms for c in term)]
        values += [c.denominator for c in constants]
    local = localized(operator, point)
    values += [local.indicial[-1], *(edge.polynomial[-1] for edge in local.edges)]
    differences = [value_at(derivative(local.indicial), solution.exponent) for solution in found if not solution.polar]
    return values + [d * d for d in differences if d.parameters()]


def _with_particular(result: Series, terms: int) -> Series:
    if result.kind != "ordinary" or result.point is None:
        return replace(result, reason=ForcingNotExpanded())
    try:
        y = expansions.forced_series(result.equation.operator, forcing_term(result.equation), result.point, terms)
    except expansions.NotAnalytic:
        return replace(result, reason=ForcingNotExpanded())
    found = FormalSolution((), y.field.zero, 1, [[c] for c in y.coefficients()] or [[y]], False)
    return replace(result, particular=_local_solution(found, result.point, converges=True))


def _with_factors(result: Series, factors: Sequence[LinearOperator], terms: int) -> Series:
    """With the convergent series of each regular right factor in place of the formal ones that start like them."""
    point, solutions = result.point, list(result.solutions)
    for right in (product(factors[k:]) for k in range(1, len(factors))):
        if _indicial_degree(right, point) < right.order:
            continue
        for found in formal_solutions(right, point, terms):
            for k, own in enumerate(solutions):
                if own.status == "formal" and isinstance(own.series, FormalSolution) and found.starts_like(own.series):
                    solutions[k] = _local_solution(found, point, converges=True)
    says_more = [s.status for s in solutions] != [s.status for s in result.solutions]
    if result.factors and not says_more:
        return result
    return replace(result, solutions=tuple(solutions), factors=tuple((f, _indicial_degree(f, point)) for f in factors))
