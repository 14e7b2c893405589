"""`series`: local solutions, each with what is known of its convergence (Cayley 1886, §12–15)."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from odefactor.algebra import Element, LinearOperator, product
from odefactor.algebra.polynomials import derivative, value_at
from odefactor.deadline import Reporter
from odefactor.errors import LimitError, NotationError
from odefactor.local.genericity import doubtful_factors, parameter_factors
from odefactor.local.series import FormalSolution, formal_solutions, localized
from odefactor.matching.ruleset import RuleSet
from odefactor.report import credits, typesetting
from odefactor.report.answer import Answer, equality, nonzero_json, nonzero_phrase, nonzero_sympy
from odefactor.report.credits import Citation
from odefactor.report.document import Block, Display, Entry, Phrase, Table
from odefactor.report.points import exponential_part
from odefactor.solving import expansions
from odefactor.solving.forcing import forcing_term
from odefactor.syntax import limits, tree
from odefactor.syntax.alphabet import is_infinity
from odefactor.syntax.code import code
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.layout import Layout
from odefactor.syntax.tree import Node
from odefactor.tasks.problem import Problem

_SOURCES = {
    "ordinary": [Citation(None, "cayley1886", "§2")],
    "regular": [Citation(None, "geisbauer2007", "Theorem 7"), Citation(None, "cayley1886", "§12")],
    "irregular": [Citation(None, "cayley1886", "§7–8, §13–15")],
}
_STATUS = {
    "terminates": "terminates, so it is exact",
    "converges": "converges near the point",
    "formal": "formal: it is not known to converge",
}


@dataclass(frozen=True, eq=False)
class LocalSolution:
    """`status` is "terminates", "converges" or "formal". `expression` holds the terms that were computed."""

    status: str
    _series: FormalSolution = field(repr=False)
    _point: Element | None = field(repr=False)
    _dialect: Dialect = field(repr=False)

    def __repr__(self) -> str:
        return f"<{self.status}: {typesetting.text(self._node(self._dialect.layout, True))}>"

    @property
    def expression(self) -> Any:
        return self._dialect.sympy(self._node(self._dialect.layout, False))

    @property
    def exponent(self) -> Any:
        """ρ in t^ρ, where t is x - point, or 1/x at infinity."""
        return self._dialect.sympy(self._series.exponent)

    @property
    def exponential_part(self) -> Any:
        """q in the factor exp(q)."""
        return self._dialect.sympy(self._growth)

    @property
    def _growth(self) -> Element:
        return exponential_part(self._series.polar, self._point, self._series.exponent.field.x)

    def _node(self, layout: Layout, dots: bool) -> Node:
        series, x = self._series, self._series.exponent.field.x
        sign, base = (-1, x) if self._point is None else (1, x - self._point)
        shift = Fraction(series.exponent.as_integer() or 0) if not series.polar else Fraction(0)

        def term(c: Element, n: int) -> Node:
            exponent = sign * (shift + Fraction(n, series.ramification))
            if not exponent:
                return layout(c)
            power = layout.power(base, x.field(abs(exponent)))
            top, bottom = tree.fraction(layout(c))
            above, below = ([top, power], [bottom]) if exponent > 0 else ([top], [bottom, power])
            return tree.quotient(tree.multiply(above), tree.multiply(below))

        parts = []
        for k in reversed(range(max(map(len, series.terms)))):  # log t is -log x at infinity
            terms = [term(c[k] * sign**k, n) for n, c in enumerate(series.terms) if k < len(c) and c[k]]
            terms += [tree.name("…")] * (dots and not series.terminates)
            logarithm = [tree.raised(tree.call("log", layout(base)), k)] if k else []
            parts += [tree.multiply([tree.add(terms), *logarithm])] if terms else []
        front = [tree.call("exp", layout(self._growth))] if series.polar else []
        front += [layout.power(base, rest * sign)] if (rest := series.exponent - shift) else []
        return tree.multiply([*front, tree.add(parts)]) if front else tree.add(parts)

    def to_json(self) -> dict[str, Any]:
        layout, series = self._dialect.layout, self._series
        return {
            "series": code(self._node(layout, False)),
            "status": self.status,
            "exponent": layout.code(series.exponent),
            "exponential_part": layout.code(self._growth),
            "ramification": series.ramification,
            "coefficients": [[layout.code(c) for c in logarithms] for logarithms in series.terms],
        }


@dataclass(frozen=True, repr=False, eq=False)
class Series(Answer):
    """`kind` says whether the point is "ordinary", "regular" or "irregular"; `reason` says what is missing."""

    _dialect: Dialect
    _point: Element | None
    _rules: RuleSet
    kind: str | None = None
    indicial_degree: int | None = None
    solutions: tuple[LocalSolution, ...] = ()
    reason: str | None = None
    _particular: LocalSolution | None = None
    _factors: tuple[tuple[LinearOperator, int], ...] = ()
    _nonzero: tuple[Element, ...] = ()

    @property
    def point(self) -> Any:
        import sympy

        return sympy.oo if self._point is None else self._dialect.sympy(self._point)

    @property
    def basis(self) -> tuple[Any, ...]:
        """The truncated series as SymPy expressions."""
        return tuple(solution.expression for solution in self.solutions)

    @property
    def particular(self) -> Any:
        return self._particular and self._particular.expression

    @property
    def assumptions(self) -> tuple[Any, ...]:
        return nonzero_sympy(self._nonzero, self._dialect)

    @property
    def citations(self) -> tuple[Citation, ...]:
        return tuple(_SOURCES.get(self.kind or "", ()))

    @property
    def _answered(self) -> bool:
        return bool(self.solutions)

    def _json(self) -> dict[str, Any]:
        layout, solutions = self._dialect.layout, [solution.to_json() for solution in self.solutions]
        return {
            "point": "oo" if self._point is None else layout.code(self._point),
            "kind": self.kind,
            "indicial_degree": self.indicial_degree,
            "basis": [solution["series"] for solution in solutions],
            "solutions": solutions,
            "particular": self._particular and self._particular.to_json()["series"],
            "factors": [
                {"operator": [*map(layout.code, f.coefficients)], "indicial_degree": d} for f, d in self._factors
            ],
            "assumptions": nonzero_json(self._nonzero, layout),
            "citations": [c.to_json() for c in self.citations],
            "reason": self.reason,
            "algebraic": self._dialect.algebraic_json(),
        }

    def _blocks(self, layout: Layout, steps: bool) -> list[Block]:
        y, blocks = self._equation.unknown, list[Block]()
        if self.kind:
            where = equality(self._equation.variable, "∞" if self._point is None else self._point)
            kind = (
                "an ordinary point"
                if self.kind == "ordinary"
                else f"a{'n' * (self.kind == 'irregular')} {self.kind} singular point"
            )
            blocks.append(
                Entry("Point", [where, f" is {kind}; the indicial polynomial has degree {self.indicial_degree}"])
            )
        named = [(f"{y}{k + 1}", solution) for k, solution in enumerate(self.solutions)]
        for name, solution in [*named, *([(f"{y}_p", self._particular)] if self._particular else [])]:
            status: Phrase = (
                f"     ({_STATUS[solution.status]})"
                if self.kind == "irregular" or solution.status == "terminates"
                else ""
            )
            blocks.append(Display([equality(name, solution._node(layout, True)), status]))
        if self._factors:
            rows: list[list[Phrase]] = [[f, str(f.order), str(degree)] for f, degree in self._factors]
            blocks.append(Table(["Factor, from left to right", "Order", "Indicial degree"], rows))
        blocks += [Entry("Open", self.reason)] if self.reason else []
        blocks += [Entry("Assuming", nonzero_phrase(self._nonzero))] if self._nonzero else []
        if self.solutions:
            blocks.append(Entry("Source", "; ".join(credits.reference(c, self._rules) for c in self.citations)))
            converges = "; all converge near the point" * (self.kind != "irregular")
            blocks.append(Entry("Checked", f"each series was substituted back{converges}"))
        return blocks


def _indicial_degree(operator: LinearOperator, point: Element | None) -> int:
    return len(localized(operator, point).indicial) - 1


def _is_ordinary(operator: LinearOperator, point: Element | None) -> bool:
    """Whether the monic operator has no pole. If it has, the point is regular just if the indicial degree is full."""
    x = operator.field.x
    lead = operator.pullback(1 / x if point is None else x + point).primitive().leading
    return lead.trailing()[0] == 0


def series(problem: Problem, report: Reporter[Series], at: object = 0, terms: int = 6) -> Series:
    equation, dialect = problem.equation, Dialect.of(problem.equation)
    if isinstance(terms, bool) or not isinstance(terms, int) or not 0 < terms <= limits.DEGREE:
        raise LimitError(f"the number of terms must be a whole number from 1 to {limits.DEGREE:,}")
    point = None if is_infinity(at) else dialect.element(at)
    if point is not None and not point.is_constant():
        raise NotationError(f"the point must be a constant or oo, and cannot hold {equation.variable}")
    dialect.layout.taken |= {g.name for g in point.parameters()} if point else set()
    result = Series(dialect, point, problem.rules, _equation=equation, seconds=0)

    def answer(cause: str = "") -> Series:
        return replace(result, reason=cause or result.reason, seconds=problem.seconds)

    report(answer)
    operator, exact = equation.operator, equation.operator.monic().is_rational()
    try:
        if not exact and point is None:
            raise expansions.NotAnalytic
        operator = operator.monic() if exact or point is None else expansions.truncated(operator, point, terms)
    except expansions.NotAnalytic as obstacle:
        cause = "the coefficients have no Laurent series at this point that can be computed"
        if obstacle.branching is not None:
            cause = f"this is a branch point of {typesetting.text(dialect.layout(obstacle.branching))}, so {cause}"
        return answer(cause)
    analytic = (
        [] if exact or point is None else expansions.analytic_unless(equation.operator.primitive().coefficients, point)
    )
    degree = _indicial_degree(operator, point)
    kind = "irregular" if degree < operator.order else "ordinary" if _is_ordinary(operator, point) else "regular"
    found = [replace(s, terminates=s.terminates and exact) for s in formal_solutions(operator, point, terms)]
    solutions = [LocalSolution(_status(s, kind != "irregular"), s, point, dialect) for s in found]
    result = replace(
        result,
        kind=kind,
        indicial_degree=degree,
        solutions=tuple(solutions),
        _nonzero=_divisors(operator, point, found, analytic),
    )
    if equation.forcing != tree.ZERO:
        result = _forced(result, terms)
    if kind == "irregular" and exact:
        analysis = problem.analysis()
        analysis.run()
        for chain in (c.member() for c in analysis.proper_chains):
            factors, before = chain.factors, [s.status for s in solutions]
            for right in (product(factors[k:]) for k in range(1, len(factors))):
                for s in formal_solutions(right, point, terms) if _indicial_degree(right, point) == right.order else ():
                    solutions = [
                        LocalSolution(_status(s, True), s, point, dialect)
                        if own.status == "formal" and s.starts_like(own._series)
                        else own
                        for own in solutions
                    ]
            if not result._factors or before != [s.status for s in solutions]:
                result = replace(
                    result, solutions=tuple(solutions), _factors=tuple((f, _indicial_degree(f, point)) for f in factors)
                )
    return answer()


def _status(solution: FormalSolution, regular: bool) -> str:
    return "terminates" if solution.terminates else "converges" if regular else "formal"


def _divisors(
    operator: LinearOperator, point: Element | None, found: list[FormalSolution], analytic: list[Element]
) -> tuple[Element, ...]:
    """Denominators, the leading term, and the differences of exponents that are taken as distinct."""
    values = [
        c.denominator for s in found for c in (s.exponent, *(c for _, c in s.polar), *(c for t in s.terms for c in t))
    ]
    local = localized(operator, point)
    values += [local.indicial[-1], *(edge.polynomial[-1] for edge in local.edges)]
    values += [
        v * v for s in found if not s.polar and (v := value_at(derivative(local.indicial), s.exponent)).parameters()
    ]
    values += analytic
    return (*parameter_factors(values), *doubtful_factors(values))


def _forced(result: Series, terms: int) -> Series:
    operator, point = result._equation.operator, result._point
    try:
        if result.kind != "ordinary" or point is None:
            raise expansions.NotAnalytic
        y = expansions.forced_series(operator, forcing_term(result._equation), point, terms)
    except expansions.NotAnalytic:
        return replace(
            result,
            reason="these solve the homogeneous equation; a forcing term needs a finite point where all is analytic",
        )
    found = FormalSolution((), y.field.zero, 1, [[c] for c in y.coefficients()] or [[y]], False)
    return replace(result, _particular=LocalSolution("converges", found, point, result._dialect))
