"""Find the rules that apply to an operator, as it stands or in disguise."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace

from odefactor.algebra import Element, LinearOperator
from odefactor.algebra.systems import constant_equations
from odefactor.language.evaluation import Scope
from odefactor.language.rule import Rule
from odefactor.language.vocabulary import Undefined
from odefactor.matching.disguises import NormalSubject, plainest_first
from odefactor.matching.firing import Firing, Match
from odefactor.matching.patterns import Bindings, Form
from odefactor.matching.ruleset import RuleSet
from odefactor.matching.subject import Subject
from odefactor.matching.terms import Assignment
from odefactor.syntax.tree import Misread


def equations_of(rule: Rule, subject: Subject) -> Callable[[Bindings], list[Element]]:
    """The rule's plain equations among its wildcards. They settle wildcards that the operator leaves free."""

    def further(values: Bindings) -> list[Element]:
        scope, equations = Scope(subject.operator.field, values), []
        for formula in rule.where:
            tree = rule.tree(formula)
            if (
                tree.head == "=="
                and rule.needs(formula) <= values.keys()
                and all(n.head != "call" for n in tree.walk())
            ):
                try:
                    equations += [e for c in scope.difference(tree).coefficients for e in constant_equations(c)]
                except (Undefined, Misread):
                    continue
        return equations

    return further


def bindings(form: Form, subject: Subject, assignment: Assignment) -> list[Bindings] | None:
    """The values of the wildcards, or None if the operator leaves some to each rule's own equations."""
    underdetermined = False

    def further(values: Bindings) -> list[Element]:
        nonlocal underdetermined
        underdetermined = True
        return []

    found = list(form.bind(subject, assignment, further))
    return None if underdetermined else found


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
    """Every match of a rule with one of these conclusions that `only` admits, the narrowest class first."""
    found: list[tuple[tuple[bool, int], Match]] = []
    for shape, assignments in rules.matcher.direct(subject, conclusions).items():
        index = rules.form_index(shape, conclusions)
        for assignment in assignments:
            vacant = None in assignment
            for form in index(subject, assignment):
                if forms is not None and form not in forms:
                    continue
                members = rules.rule_index(form, conclusions)
                if only and not any(map(only, members.rules)):
                    continue
                shared = bindings(form, subject, assignment)
                if shared is None:
                    pairs = [
                        (r, v) for r in members.rules for v in form.bind(subject, assignment, equations_of(r, subject))
                    ]
                else:
                    pairs = [(r, v) for v in shared for r in (members(v) if reach is None else members.rules)]
                for rule, values in pairs:
                    if not (vacant and rule.family) and (only is None or only(rule)):
                        firing = Firing(rule, subject, rules.matcher, most_splits, reach)
                        found += [((vacant, rules.rank[rule]), match) for match in firing.matches(values)]
    return [match for _, match in sorted(found, key=lambda pair: pair[0])]


def disguised(
    rules: RuleSet,
    operator: LinearOperator,
    conclusions: tuple[str, ...],
    skipped: Collection[Rule] = (),
    most_splits: int | None = None,
) -> Iterator[Match]:
    """Matches after a Möbius map and a twist: for each rule not in `skipped`, those of its first disguise."""
    if operator.order != 2 or not operator.is_rational():
        return
    normal, done = NormalSubject(operator), set(skipped)
    for shape, assignments in rules.matcher.normal(normal.orders, conclusions).items() if normal.usable else ():
        for frame, forms in rules.frames(shape, conclusions):
            wanted = {rule for form in forms for rule in rules.members[form] if rule.conclusion in conclusions}
            for assignment in plainest_first(normal, frame, assignments):
                for disguise, candidate in frame.candidates(normal, assignment) if wanted - done else ():
                    matches = [
                        m
                        for m in direct(rules, Subject(candidate), conclusions, forms, most_splits)
                        if m.rule not in done
                    ]
                    done.update(match.rule for match in matches)
                    yield from (replace(match, disguise=disguise) for match in matches)
                    if wanted <= done:
                        break
