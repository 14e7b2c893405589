"""Which rules can still apply, once the search has spoken.

A user's rule is tried in any case, so that a false one is noticed.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from odefactor.algebra import Element, LinearOperator
from odefactor.language.rule import Rule
from odefactor.local.points import Point
from odefactor.matching.ruleset import RuleSet
from odefactor.search.finding import Finding
from odefactor.search.second_order import may_be_liouvillian


class Selection(NamedTuple):
    """The rules with these conclusions that pass the test."""

    conclusions: tuple[str, ...] = ("factors", "irreducible")
    test: Callable[[Rule], bool] | None = None


def rules_in_line(rules: RuleSet, operator: LinearOperator, points: Sequence[Point], found: Finding) -> Selection:
    """Those that do not contradict a finding."""
    if found.proves_irreducible:
        if operator.order > 2 or may_be_liouvillian(points):
            return Selection(test=_can_speak_of_irreducible)
        # The factors in built-in rules are elementary, and would give a Liouvillian solution.
        return Selection(test=_is_own_or_has_no_factors) if rules.has_own_factors else Selection(("irreducible",))
    if not found.right_factors:
        return Selection()
    if not _lists_all_right_factors(operator, found):
        return Selection(test=_has_factors)

    slopes = [factor[0] for factor in found.right_factors]
    needs_new_poles = all(_has_new_pole(slope, points) for slope in slopes)

    def may_end_in_one(rule: Rule) -> bool:
        if not rule.factors or not rule.built_in:
            return bool(rule.factors)
        if needs_new_poles and rules.ends_without_new_poles(rule):
            return False
        ending = rules.ending(rule)
        return ending is None or any(map(ending.admits, slopes))

    return Selection(test=may_end_in_one)


def _has_new_pole(slope: Element, points: Sequence[Point]) -> bool:
    """Whether it is certain to have one at an ordinary point. Over algebraic constants a denominator is a norm."""
    if slope.field.relations:
        return False
    below = slope.denominator
    return below.degree() > sum(p.degree * p.place.multiplicity(below) for p in points if p.place)


def _has_factors(rule: Rule) -> bool:
    return bool(rule.factors)


def _is_own_or_has_no_factors(rule: Rule) -> bool:
    return not rule.built_in or not rule.factors


def _can_speak_of_irreducible(rule: Rule) -> bool:
    """Rational factors cannot exist then."""
    return _is_own_or_has_no_factors(rule) or rule.may_leave_rationals


def _lists_all_right_factors(operator: LinearOperator, found: Finding) -> bool:
    """The search for order 2 does, unless it gave up on a degree, or found a family with a free constant."""
    if operator.order != 2 or found.skipped is not None:
        return False
    new = (g for factor in found.right_factors for g in factor.field.generators if g not in operator.field.index)
    return all(g.function != "parameter" for g in new)
