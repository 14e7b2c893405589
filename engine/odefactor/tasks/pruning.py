"""Which rules can still apply, once the search has spoken.

A user's rule is tried in any case, so that a false one is noticed.
"""

from __future__ import annotations

from collections.abc import Callable

from odefactor.algebra import LinearOperator
from odefactor.language.rule import Rule
from odefactor.matching.ruleset import RuleSet
from odefactor.search.finding import Finding


def rules_in_line(rules: RuleSet, operator: LinearOperator, found: Finding) -> Callable[[Rule], bool] | None:
    """A test that each rule passes whose factors could be those of the operator; None if little is known."""
    if found.proves_irreducible:
        return _can_speak_of_irreducible
    if not _lists_all_right_factors(operator, found):
        return None

    def may_end_in_one(rule: Rule) -> bool:
        ending = rules.ending(rule) if rule.built_in else None
        return ending is None or any(ending.admits(factor[0]) for factor in found.right_factors)

    return may_end_in_one


def _can_speak_of_irreducible(rule: Rule) -> bool:
    """Rational factors cannot exist then."""
    return not rule.factors or not rule.built_in or rule.may_leave_rationals


def _lists_all_right_factors(operator: LinearOperator, found: Finding) -> bool:
    """The search for order 2 does, unless it gave up on a degree, or found a family with a free constant."""
    if operator.order != 2 or found.skipped is not None:
        return False
    new = (g for factor in found.right_factors for g in factor.field.generators if g not in operator.field.index)
    return all(g.function != "parameter" for g in new)
