"""The page and the JSON of `series`."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, assert_never

from odefactor.algebra import Element
from odefactor.local.series import FormalSolution
from odefactor.report import credits
from odefactor.report.document import Block, Display, Entry, Phrase, Table, sentence
from odefactor.report.phrases import assuming, equality, nonzero_json, operator_json
from odefactor.results.reasons import Interrupted, Recorded
from odefactor.results.series import ForcingNotExpanded, LocalSolution, NoLaurentSeries, Series
from odefactor.syntax import tree
from odefactor.syntax.code import code
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.layout import Layout
from odefactor.syntax.tree import Node

_KINDS = {
    "ordinary": "an ordinary point",
    "regular": "a regular singular point",
    "irregular": "an irregular singular point",
}
_STATUS = {
    "terminates": "terminates, so it is exact",
    "converges": "converges near the point",
    "formal": "formal: it is not known to converge",
}


def series_node(solution: LocalSolution, point: Element | None, layout: Layout, dots: bool = False) -> Node:
    """exp(q)·t^ρ·(the series of each power of log t). With `dots`, each series that goes on ends in "…"."""
    series = solution.series
    if isinstance(series, Node):
        return series
    x = series.exponent.field.x
    sign, base = (-1, x) if point is None else (1, x - point)  # t is base^sign
    shift = 0 if series.polar else series.exponent.as_integer() or 0  # a whole exponent goes into the terms

    parts = []
    for k in reversed(range(max(map(len, series.terms)))):
        terms = []
        for n, logarithms in enumerate(series.terms):
            if k < len(logarithms) and logarithms[k]:
                exponent = sign * (shift + Fraction(n, series.ramification))
                terms.append(_term(logarithms[k] * sign**k, base, exponent, layout))
        if dots and not series.terminates:
            terms.append(tree.name("…"))
        if terms:
            logarithm = [tree.raised(tree.call("log", layout(base)), k)] if k else []
            parts.append(tree.multiply([tree.add(terms), *logarithm]))

    front = [tree.call("exp", layout(solution.exponential_part))] if series.polar else []
    if rest := series.exponent - shift:
        front.append(layout.power(base, rest * sign))
    return tree.multiply([*front, tree.add(parts)]) if front else tree.add(parts)


def _term(coefficient: Element, base: Element, exponent: Fraction, layout: Layout) -> Node:
    if not exponent:
        return layout(coefficient)
    power = layout.power(base, base.field(abs(exponent)))
    top, bottom = tree.fraction(layout(coefficient))
    if exponent > 0:
        return tree.quotient(tree.multiply([top, power]), tree.multiply([bottom]))
    return tree.quotient(tree.multiply([top]), tree.multiply([bottom, power]))


def reason_words(result: Series, layout: Layout) -> str | None:
    """What is missing, if anything."""
    no_series = "the coefficients have no Laurent series at this point that can be computed"
    match result.reason:
        case None:
            return None
        case Interrupted(words) | Recorded(words):
            return words
        case NoLaurentSeries(branching):
            if branching is None:
                return no_series
            return f"this is a branch point of {sentence(branching, layout)}, so {no_series}"
        case ForcingNotExpanded():
            return "these solve the homogeneous equation; a forcing term needs a finite point where all is analytic"
    assert_never(result.reason)


def fields(result: Series, dialect: Dialect) -> dict[str, Any]:
    """The JSON fields."""
    layout, point = dialect.layout, result.point
    solutions = [_solution_json(solution, point, layout) for solution in result.solutions]
    return {
        "point": "oo" if point is None else layout.code(point),
        "kind": result.kind,
        "indicial_degree": result.indicial_degree,
        "basis": [solution["series"] for solution in solutions],
        "solutions": solutions,
        "particular": code(series_node(result.particular, point, layout)) if result.particular else None,
        "factors": [{"operator": operator_json(f, layout), "indicial_degree": degree} for f, degree in result.factors],
        "assumptions": nonzero_json(result.nonzero, layout),
        "citations": [cited.to_json() for cited in result.citations],
        "reason": reason_words(result, layout),
        "algebraic": dialect.algebraic_json(),
    }


def _solution_json(solution: LocalSolution, point: Element | None, layout: Layout) -> dict[str, Any]:
    record: dict[str, Any] = {
        "series": code(series_node(solution, point, layout)),
        "status": solution.status,
        "exponent": layout.code(solution.exponent),
        "exponential_part": layout.code(solution.exponential_part),
    }
    if isinstance(solution.series, FormalSolution):
        record["ramification"] = solution.series.ramification
        record["coefficients"] = [[layout.code(c) for c in logarithms] for logarithms in solution.series.terms]
    return record


def blocks(result: Series, layout: Layout, steps: bool) -> list[Block]:
    """The page. It has no further steps to show."""
    y = result.equation.unknown
    page: list[Block] = []
    if result.kind:
        where = equality(result.equation.variable, "∞" if result.point is None else result.point)
        what = f" is {_KINDS[result.kind]}; the indicial polynomial has degree {result.indicial_degree}"
        page.append(Entry("Point", [where, what]))
    page += [_display(f"{y}{k + 1}", solution, result, layout) for k, solution in enumerate(result.solutions)]
    if result.particular:
        page.append(_display(f"{y}_p", result.particular, result, layout))
    if result.factors:
        rows: list[list[Phrase]] = [[f, str(f.order), str(degree)] for f, degree in result.factors]
        page.append(Table(["Factor, from left to right", "Order", "Indicial degree"], rows))
    if reason := reason_words(result, layout):
        page.append(Entry("Open", reason))
    page += assuming(result.nonzero)
    if result.solutions:
        page.append(Entry("Source", "; ".join(map(credits.reference, result.citations))))
        convergence = "" if result.kind == "irregular" else "; all converge near the point"
        page.append(Entry("Checked", f"each series was substituted back{convergence}"))
    return page


def _display(name: str, solution: LocalSolution, result: Series, layout: Layout) -> Block:
    shows_status = result.kind == "irregular" or solution.status == "terminates"
    status = f"     ({_STATUS[solution.status]})" if shows_status else ""
    return Display([equality(name, series_node(solution, result.point, layout, dots=True)), status])
