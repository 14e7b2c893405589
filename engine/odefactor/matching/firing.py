"""Run a rule's definitions and conditions on bound wildcards, and draw its conclusion."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice, product
from typing import Any

from odefactor.algebra import Element, LinearOperator
from odefactor.language.evaluation import Member, Scope, Truth
from odefactor.language.rule import POLE, SUBJECT, Formula, Rule, Step
from odefactor.language.vocabulary import Undefined
from odefactor.matching.patterns import admits
from odefactor.matching.subject import Subject
from odefactor.matching.terms import Matcher
from odefactor.substitution.disguise import Disguise
from odefactor.syntax.arithmetic import operator
from odefactor.syntax.tree import Misread, Node


@dataclass(frozen=True)
class Match:
    """A rule that applies. If there are `pending` operators, it can apply only where they all vanish."""

    rule: Rule
    scope: Scope
    disguise: Disguise | None = None
    pending: tuple[LinearOperator, ...] = ()

    def factors(self) -> list[LinearOperator]:
        """May raise Undefined. Factors of order 0 are kept; the gate moves them into the unit."""
        found = [operator(value) for formula in self.rule.factors for value in self._entries(formula, self.scope)]
        if self.disguise is None:
            return found
        right = self.disguise.undo(found[-1]).monic()
        return [self.disguise.undo(self.scope.values[SUBJECT]).monic().divide_right(right)[0], right]

    def solutions(self) -> list[Element]:
        scope = self.scope.child({})
        scope.formal = True
        return [operator(scope.value(self.rule.tree(formula)))[0] for formula in self.rule.solutions]

    def _entries(self, formula: Formula, scope: Scope) -> list[Any]:
        tree = self.rule.tree(formula)
        try:
            return list(scope.terms(tree)) if (tree.head, tree.text) == ("call", "product") else [scope.value(tree)]
        except Misread as fault:
            if fault.limit:
                raise Undefined(fault.cause) from None
            raise self.rule.fault(formula, fault) from None

    def bindings(self) -> list[tuple[str, Any]]:
        """The wildcards, the groups of poles as lists of positions, and the definitions."""
        rule, values = self.rule, self.scope.values
        groups = [(name, [m.place or m.values[POLE] for m in values[name]]) for name in rule.poles]
        own = [(name, values[name]) for name in (*rule.variables, *rule.let) if name != SUBJECT]
        return [*groups, *own]

    def criterion(self) -> list[tuple[Formula, Truth]]:
        return [
            (formula, self.scope.child({}).truth(self.rule.tree(formula))) for formula in self.rule.reducible_if or ()
        ]


def _ways(condition: Node, scope: Scope, reach: int) -> Iterator[tuple[LinearOperator, bool]]:
    """What may vanish to meet an undecided condition, and whether the rule can go on before it is solved."""
    if condition.head == "==":
        yield scope.difference(condition), True
    elif condition.text == "is_integer":
        yield from ((operator(scope.value(condition.arguments[0]) - n), False) for n in range(-reach - 1, reach + 1))
    elif condition.head in ("and", "or"):
        undecided = [part for part in condition.arguments if scope.truth(part) is None]
        yield from ((vanishing, False) for part in undecided for vanishing, _ in _ways(part, scope, reach))


Observer = Callable[[Step, Scope, Any], None]


@dataclass
class Firing:
    """One rule on one subject. `observer` hears each outcome.

    With a `reach`, undecided equations are kept, and whole numbers up to that size are tried where one is asked for.
    """

    rule: Rule
    subject: Subject
    matcher: Matcher
    most_splits: int | None = None
    reach: int | None = None
    observer: Observer | None = None
    pending: list[LinearOperator] = field(default_factory=list)

    def matches(self, values: dict[str, Any]) -> Iterator[Match]:
        rule, monic = self.rule, self.subject.operator
        for scope in self._run(rule.steps, 0, Scope(monic.field, {SUBJECT: monic} | values)):
            if not rule.find or self.pending or self._has_form(scope):
                yield Match(rule, scope, None, tuple(self.pending))

    def _has_form(self, scope: Scope) -> bool:
        """What `find` found is only a guess until it gives the operator back."""
        rule = self.rule
        if not all(admits(rule.wildcards.get(name, "constant"), scope.values[name]) for name in rule.variables):
            return False
        try:
            return operator(scope.value(rule.form)).monic() == self.subject.operator
        except Undefined:
            return False
        except Misread as fault:
            raise rule.fault(rule.operator, fault) from None

    def _run(self, steps: Sequence[Step], start: int, scope: Scope) -> Iterator[Scope]:
        for index in range(start, len(steps)):
            step = steps[index]
            if step.kind == "split":
                for groups in self._splits(scope):
                    yield from self._run(steps, index + 1, scope.child(groups))
                return
            outcome = self._outcome(step, scope)
            if step.kind == "where" and outcome is None and self.reach is not None:
                for vanishing, goes_on in _ways(step.tree, scope, self.reach):
                    self.pending.append(vanishing)
                    yield from self._run(steps, index + 1, scope.child({})) if goes_on else [scope]
                    self.pending.pop()
                return
            if not outcome or isinstance(outcome, Undefined):
                return
            if step.kind == "let":
                for value in outcome[:-1]:
                    yield from self._run(steps, index + 1, scope.child({step.name: value}))
                scope.values[step.name] = outcome[-1]
        yield scope

    def _outcome(self, step: Step, scope: Scope) -> Any:
        outcome: Any
        try:
            outcome = scope.truth(step.tree) if step.kind == "where" else scope.choices(step.tree)
        except (Undefined, ZeroDivisionError) as error:
            outcome = Undefined(str(error))
        except Misread as fault:
            if not fault.limit:
                raise self.rule.fault(step.formula, fault) from None
            outcome = Undefined(fault.cause)  # the operator is too large for this rule, which is not at fault
        if self.observer:
            self.observer(step, scope, outcome)
        return outcome

    def _splits(self, scope: Scope) -> Iterator[dict[str, list[Member]]]:
        """Each pole goes to a group whose local test it passes. MatchPy deals out those that pass several."""
        names, options = list(self.rule.poles), list[list[list[Member]]]()
        reach, self.reach = self.reach, None
        for pole in self.subject.poles:
            options.append([])
            for name in names:
                local, own = scope.child({POLE: pole.root}), (POLE, *self.rule.poles[name].let)
                local.field = pole.root.field
                passed = self._run(self.rule.local_steps[name], 0, local)
                place = pole.place if pole.index is None else None
                options[-1].append([Member({key: s.values[key] for key in own}, place) for s in passed])
            if not any(options[-1]):
                break
        self.reach = reach
        if not self.subject.rational or not all(map(any, options)):
            return
        owners = [next(g for g, members in enumerate(option) if members) for option in options]
        undecided = [k for k, option in enumerate(options) if sum(map(bool, option)) > 1]
        for split in islice(self.matcher.splits(len(names), len(undecided)), self.most_splits):
            for k, group in zip(undecided, split, strict=True):
                owners[k] = group
            for members in product(*(option[g] for option, g in zip(options, owners, strict=True))):
                yield {
                    name: [m for m, g in zip(members, owners, strict=True) if g == k] for k, name in enumerate(names)
                }
