"""Find the rules that apply to an operator, as it stands or in disguise.

Each stage narrows the next: MatchPy gives the poles their roles in a shape, the forms of that shape give their
wildcards values, and the rules of each form test their conditions.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial
from operator import le
from typing import NamedTuple

from odefactor.algebra import Element, LinearOperator
from odefactor.language.allowance import Allowance
from odefactor.language.rule import Rule, Step
from odefactor.matching.coordinates import Bindings
from odefactor.matching.disguises import Frame, NormalSubject, plainest_first
from odefactor.matching.firing import Firing, Match
from odefactor.matching.index import RuleIndex, equations_of
from odefactor.matching.natural import Attempt
from odefactor.matching.patterns import Form
from odefactor.matching.ruleset import RuleSet
from odefactor.matching.subject import Subject
from odefactor.matching.terms import Assignment, Shape
from odefactor.substitution.substitution import Substitution


def direct(
    rules: RuleSet,
    subject: Subject,
    conclusions: tuple[str, ...],
    forms: Collection[Form] | None = None,
    most_splits: int | None = None,
    reach: int | None = None,
    *,
    only: Callable[[Rule], bool] | None = None,
) -> list[Match]:
    """Every match of a rule with one of these conclusions, the narrowest class first.

    A rule whose form is not rational may match after a substitution; such matches come last.
    `forms` and `only` restrict the rules that are tried. With `most_splits`, which says that the search stands behind
    the rules, the work of each rule is bounded as well. For `reach` see Firing.
    """
    allowances: dict[Rule, Allowance] = defaultdict(Allowance)
    found: list[tuple[tuple[int, bool, int], Match]] = []

    def fire(rule: Rule, own: Subject, values: Bindings, steps: Sequence[Step]) -> Iterator[Match]:
        allowance = None if most_splits is None else allowances[rule]
        return Firing(rule, own, rules.matcher, most_splits, reach, allowance=allowance).matches(values, steps)

    def fire_natural(attempt: Attempt) -> Iterator[Match]:
        return fire(attempt.rule, Subject(attempt.passage.source), attempt.values, attempt.rule.steps)

    def is_wanted(rule: Rule) -> bool:
        return rule.conclusion in conclusions and (forms is None or rules.forms[rule] in forms) and (only or bool)(rule)

    for rule, values, vacant, steps in _bindings(
        rules, subject, conclusions, forms, only, exact=reach is None, bounded=most_splits is not None
    ):
        for match in fire(rule, subject, values, steps):
            found.append(((0, vacant, rules.rank[rule]), match))
    for attempt, match in rules.natural.matches(subject, is_wanted, fire_natural, conclusions):
        found.append(((attempt.distance, attempt.vacant, rules.rank[match.rule]), match))
    return [match for _, match in sorted(found, key=lambda pair: pair[0])]


def _bindings(
    rules: RuleSet,
    subject: Subject,
    conclusions: tuple[str, ...],
    forms: Collection[Form] | None,
    only: Callable[[Rule], bool] | None,
    *,
    exact: bool,
    bounded: bool,
) -> Iterator[tuple[Rule, Bindings, bool, Sequence[Step]]]:
    """The rules whose rational forms fit: each with its values, whether a pole is absent, and what is left to do."""
    profile = subject.profile if exact else None
    passing = rules.passing(profile) if profile else None

    def may_apply(rule: Rule) -> bool:
        return (passing is None or passing[rule]) and (not only or only(rule))

    for form, assignment, members in _fitting_forms(rules, subject, conclusions, forms, exact):
        if not any(map(may_apply, members.rules)):
            continue
        vacant = None in assignment
        for rule, values in _bound_rules(form, members, subject, assignment, exact, bounded):
            if vacant and rule.family:  # a member of a family has all its singular points
                continue
            if may_apply(rule):
                yield rule, values, vacant, rules.guard(rule).steps if profile else rule.steps


def _fitting_forms(
    rules: RuleSet, subject: Subject, conclusions: tuple[str, ...], forms: Collection[Form] | None, exact: bool
) -> Iterator[tuple[Form, Assignment, RuleIndex]]:
    yield from rules.crowd.fitting(subject, conclusions, forms, exact)
    order = subject.operator.order if exact else None
    shapes = None if forms is None else {rules.outlines[form].shape for form in rules.members.keys() & forms}
    for shape, assignments in rules.matcher.direct(subject, conclusions, shapes).items():
        index = rules.form_index(shape, conclusions)
        for assignment in assignments:
            for form in index(subject, assignment):
                if forms is None or form in forms:
                    yield form, assignment, rules.rule_index(form, conclusions, order)


def _bound_rules(
    form: Form, members: RuleIndex, subject: Subject, assignment: Assignment, exact: bool, bounded: bool
) -> list[tuple[Rule, Bindings]]:
    """The rules of a form with values of its wildcards. If `exact`, not those that ask for another number."""
    try:
        shared = list(form.bind(subject, assignment, _no_equations, bounded=bounded, nonzero=members.nonzero))
    except _UnderdeterminedError:
        return [
            (rule, values)
            for rule in members.rules
            for values in form.bind(subject, assignment, equations_of(rule, subject), nonzero=members.nonzero)
        ]
    return [(rule, values) for values in shared for rule in (members(values) if exact else members.rules)]


class _UnderdeterminedError(Exception):
    """The operator leaves some wildcards to each rule's own equations."""


def _no_equations(values: Bindings) -> list[Element]:
    raise _UnderdeterminedError


def disguised(
    rules: RuleSet,
    operator: LinearOperator,
    conclusions: tuple[str, ...],
    skipped: Collection[Rule] = (),
    most_splits: int | None = None,
    *,
    every: bool = False,
    outdone: Callable[[Substitution], Collection[Rule]] = lambda _: (),
) -> Iterator[Match]:
    """Matches after a Möbius map and a twist, of the rules not in `skipped`: in `every` disguise, or in their first.

    `outdone` gives the rules that need not be tried in a disguise.
    """
    done = set(skipped)
    for wanted, disguises in disguises_by_frame(rules, operator, conclusions, done, most_splits):
        for disguise in disguises:
            if not (rest := disguise.rules.difference(done, outdone(disguise.substitution))):
                continue
            matches = disguise.matches(rest)
            done.update(match.rule for match in matches if not every)
            yield from matches
            if wanted <= done:
                break


class Disguise(NamedTuple):
    """A Möbius map and a twist after which some rules may apply. `matches` tries those of them that it is given."""

    substitution: Substitution
    rules: set[Rule]
    matches: Callable[[set[Rule]], list[Match]]


def disguises_by_frame(
    rules: RuleSet, operator: LinearOperator, conclusions: tuple[str, ...], done: set[Rule], most_splits: int | None
) -> Iterator[tuple[set[Rule], Iterator[Disguise]]]:
    """For each frame that may fit, its rules that are not `done` by then, and its disguises as they are asked for."""
    if operator.order != 2 or not operator.is_rational():
        return
    normal = NormalSubject(operator)

    def matches(
        forms: frozenset[Form], disguise: Substitution, moved: Callable[[], LinearOperator], tried: set[Rule]
    ) -> list[Match]:
        found = direct(rules, Subject(moved()), conclusions, forms, most_splits, only=tried.__contains__)
        return [replace(match, substitution=disguise or None) for match in found]

    def disguises(
        frame: Frame, forms: frozenset[Form], wanted: set[Rule], assignments: list[Assignment]
    ) -> Iterator[Disguise]:
        general = {rule for rule in wanted if not rule.keeps_variable}
        for disguise, moved in (pair for each in assignments for pair in frame.candidates(normal, each)):
            is_open = general == wanted or (not disguise.slope and disguise.inner.derivative().is_constant())
            yield Disguise(disguise, wanted if is_open else general, partial(matches, forms, disguise, moved))

    for frame, forms, wanted, assignments in _fitting_frames(rules, normal, conclusions, done) if normal.usable else ():
        yield wanted, disguises(frame, forms, wanted, assignments)


def _fitting_frames(
    rules: RuleSet, normal: NormalSubject, conclusions: tuple[str, ...], done: set[Rule]
) -> Iterator[tuple[Frame, frozenset[Form], set[Rule], list[Assignment]]]:
    """Each with its forms, their rules that are not `done` by then, and the assignments that may serve those."""
    degrees = Subject(normal.operator).degrees
    for frame, forms, members, assignments in rules.framed(normal, conclusions, done):
        wanted = {
            rule
            for rule in members
            if rule.conclusion in conclusions and rule not in done
            if not rule.keeps_variable or _has_degrees(degrees, rules.outlines[rules.forms[rule]].shape)
        }
        if wanted:
            may_move_infinity = not all(rule.keeps_variable for rule in wanted)
            usable = [each for each in assignments if may_move_infinity or not normal.assigned(each, ())[0]]
            yield frame, forms, wanted, plainest_first(normal, frame, usable)


def _has_degrees(degrees: tuple[int, ...] | None, shape: Shape) -> bool:
    """Whether coefficients of these degrees, which a scale and a shift keep, may fit the shape."""
    return degrees is None or shape.degrees is None or all(map(le, degrees, shape.degrees))
