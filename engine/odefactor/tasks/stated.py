"""The solutions that rules state in closed form. A user's rule may be false, so each is tried."""

from __future__ import annotations

from collections.abc import Iterator

from odefactor.algebra import Element, LinearOperator, balls
from odefactor.algebra.matrices import derivatives, determinant
from odefactor.language.schema import CONCLUSIONS
from odefactor.language.vocabulary import Undefined
from odefactor.matching import finding as matching
from odefactor.matching.firing import Match
from odefactor.solving.identities import solves
from odefactor.solving.integration import growth
from odefactor.tasks.analysis import Analysis

_MOST_SPLITS = 64


def stated_solutions(match: Match, operator: LinearOperator) -> Iterator[Element]:
    """Those of one match that hold no integral and solve this operator."""
    try:
        stated = match.direct_solutions()
        if stated and match.substitution and match.substitution.slope:
            stated = [y * growth(match.substitution.slope) for y in stated]
    except (Undefined, ZeroDivisionError):
        return
    for y in stated:
        is_closed = all(g.function != "integral" for g in y.nested_generators())
        if y and is_closed and solves(operator, y):
            yield y / _leading_root(y)


def _leading_root(y: Element) -> Element:
    """The irrational number with which a polynomial factor leads, or 1. Without it y reads as the factors do."""
    if y.field.relations:
        for base, exponent in y.factored()[1]:
            if exponent == 1 and base.is_polynomial() and not base.is_constant():
                lead = base.highest()[1]
                if lead.as_fraction() is None and not lead.is_parametric():
                    return lead
    return y.field.one


def stated_by_user(analysis: Analysis) -> list[tuple[Element, Match]]:
    """Independent solutions from the user's own rules."""
    rules = analysis.rules
    forms = {rules.forms[rule] for rule in rules.solving}
    independent: list[tuple[Element, Match]] = []
    for match in matching.direct(rules, analysis.subject, CONCLUSIONS, forms, _MOST_SPLITS) if forms else ():
        for y in stated_solutions(match, analysis.operator):
            # The tower may miss a relation between two formulas, so a value must show the Wronskian not to be 0.
            if balls.is_nonzero(determinant(derivatives([*(z for z, _ in independent), y]))):
                independent.append((y, match))
    return independent
