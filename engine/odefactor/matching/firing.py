"""Run a rule's definitions and conditions on bound wildcards, and draw its conclusion.

This is a search with backtracking. It branches at a definition with several values, such as the roots of a
polynomial, and at the split of the poles into groups. A branch ends at the first condition that is not true.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice, product
from math import prod
from typing import Any

from odefactor.algebra import Element, Field, LinearOperator
from odefactor.algebra.fields import unify
from odefactor.algebra.operators import proper
from odefactor.language.allowance import Allowance, AllowanceSpentError
from odefactor.language.evaluation import Scope, Truth
from odefactor.language.rule import POLE, SUBJECT, Formula, Rule, Step
from odefactor.language.screening import Screen
from odefactor.language.values import Member
from odefactor.language.vocabulary import Undefined
from odefactor.matching.subject import Pole, Subject
from odefactor.matching.terms import Matcher
from odefactor.matching.wildcards import admits
from odefactor.substitution.natural import Passage
from odefactor.substitution.substitution import IDENTITY, Substitution
from odefactor.syntax.arithmetic import operator
from odefactor.syntax.tree import Misread, Node

# Germs pay only from these sizes on; below them exact arithmetic is as quick.
_SCREENED_SIZE = 1500
_SCREENED_SPLITS = 16
_MOST_SCREENED_ROOTS = 6  # their compositum has a degree of about 2 to this power
_COST_OF_SPLIT = 50


@dataclass(frozen=True)
class Match:
    """A rule that applies. If there are `pending` operators, it can apply only where they all vanish."""

    rule: Rule
    scope: Scope
    substitution: Substitution | None = None
    pending: tuple[LinearOperator, ...] = ()
    passage: Passage | None = None  # for a rule in its natural variable: the inner part of the substitution
    outer: Substitution = IDENTITY  # and the rest of it

    def factors(self) -> list[LinearOperator]:
        """May raise Undefined. Factors of order 0 are kept; the gate moves them into the unit."""
        found = [operator(value) for formula in self.rule.factors for value in self._entries(formula)]
        if self.passage:
            found = self.passage.factors(proper(found))
            return self.outer.factors(found) if self.outer else found
        return self.substitution.factors(proper(found)) if self.substitution else found

    def after(self, outer: Substitution) -> Match:
        """The same match, for the operator that `outer` turns into the one that it was found for."""
        whole = outer.then(self.substitution or IDENTITY) or None
        return replace(self, substitution=whole, outer=outer.then(self.outer) if self.passage else IDENTITY)

    def _entries(self, formula: Formula) -> list[Any]:
        """A product(...) gives one factor for each of its terms."""
        tree = self.rule.tree(formula)
        try:
            if tree.head == "call" and tree.text == "product":
                return list(self.scope.terms(tree))
            return [self.scope.value(tree)]
        except Misread as fault:
            if fault.limit:
                raise Undefined(fault.cause) from None
            raise self.rule.fault(formula, fault) from None

    def solutions(self) -> list[Element]:
        """Those that the rule states, in its own variable and not yet checked."""
        return self.values_of(self.rule.solutions)

    def values_of(self, formulas: Sequence[Formula]) -> list[Element]:
        """Functions that the rule states. A rational power stays a symbol."""
        scope = self.scope.child({})
        scope.formal = True
        return [operator(scope.value(self.rule.tree(formula)))[0] for formula in formulas]

    def direct_solutions(self) -> list[Element]:
        """The same in the operator's variable, and divided by the twist. There are none for a match in disguise."""
        if self.passage and not self.outer:
            return [self.passage.alignment.function(u) for u in self.solutions()]
        return [] if self.substitution else self.solutions()

    def bindings(self) -> list[tuple[str, Any]]:
        """The wildcards, the groups of poles as lists of positions, and the definitions."""
        rule, values = self.rule, self.scope.values
        groups = [(name, [m.place or m.values[POLE] for m in values[name]]) for name in rule.poles]
        own = [(name, values[name]) for name in (*rule.variables, *rule.let) if name != SUBJECT]
        return [*groups, *own]

    def is_named(self) -> Truth:
        """Whether people call this member by the name of its family."""
        try:
            truths = [self.scope.child({}).truth(self.rule.tree(formula)) for formula in self.rule.named_if]
        except Undefined:
            return False
        return False if False in truths else None if None in truths else True

    def criterion(self) -> list[tuple[Formula, Truth]]:
        """Each condition under which this member of a family factors, with its truth; unknown if it has no value."""
        return [(formula, self._truth(formula)) for formula in self.rule.reducible_if or ()]

    def _truth(self, formula: Formula) -> Truth:
        try:
            return self.scope.child({}).truth(self.rule.tree(formula))
        except (Undefined, ZeroDivisionError):
            return None


def _ways(condition: Node, scope: Scope, reach: int) -> Iterator[tuple[LinearOperator, bool]]:
    """What may vanish to meet an undecided condition, and whether the rule can go on before it is solved."""
    if condition.head == "==":
        yield scope.difference(condition), True
    elif condition.text == "is_integer":
        value = scope.value(condition.arguments[0])
        for n in range(-reach - 1, reach + 1):
            yield operator(value - n), False
    elif condition.head in ("and", "or"):
        undecided = [part for part in condition.arguments if scope.truth(part) is None]
        for part in undecided:
            for vanishing, _ in _ways(part, scope, reach):
                yield vanishing, False


Observer = Callable[[Step, Scope, Any], None]
_Options = list[list[Member]]  # for one pole: the ways in which it can be a member of each group


@dataclass
class Firing:
    """One rule on one subject. `observer` hears each outcome.

    With a `reach`, undecided equations are kept, and whole numbers up to that size are tried where one is asked for.
    With an `allowance`, the rule is given up when that is spent. The matches found until then stand.
    """

    rule: Rule
    subject: Subject
    matcher: Matcher
    most_splits: int | None = None
    reach: int | None = None
    observer: Observer | None = None
    allowance: Allowance | None = None
    pending: list[LinearOperator] = field(default_factory=list)

    def matches(self, values: dict[str, Any], steps: Sequence[Step] | None = None) -> Iterator[Match]:
        """Every way in which the rule applies with these values of the wildcards. `steps` are those not yet done."""
        monic = self.subject.operator
        start = Scope(monic.field, {SUBJECT: monic} | values)
        start.allowance = self.allowance
        screen = self._screen(monic.field) if self.subject.size >= _SCREENED_SIZE else None
        try:
            for scope in self._run(self.rule.steps if steps is None else steps, 0, start, screen):
                if not self.rule.find or self.pending or self._has_form(scope):
                    free = Scope(scope.field, scope.values, scope.assumptions)  # a match outlives the allowance
                    yield Match(self.rule, free, None, tuple(self.pending))
        except AllowanceSpentError:
            return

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

    def _run(self, steps: Sequence[Step], start: int, scope: Scope, screen: Screen | None = None) -> Iterator[Scope]:
        """The scopes in which the steps from `start` on all succeed."""
        for index in range(start, len(steps)):
            step = steps[index]
            if step.kind == "split":
                yield from self._run_splits(steps, index + 1, scope, screen)
                return
            if screen and _is_refuted(screen, scope, _up_to_condition(steps[index:])):
                return
            outcome = self._outcome(step, scope)
            if outcome is None and self.reach is not None:
                yield from self._run_undecided(steps, index, scope, self.reach)
                return
            if not outcome or isinstance(outcome, Undefined):
                return
            if step.kind == "let":
                for value in outcome[:-1]:
                    yield from self._run(steps, index + 1, scope.child({step.name: value}), screen)
                scope.values[step.name] = outcome[-1]  # the fast path: the last value needs no branch of its own
        yield scope

    def _run_undecided(self, steps: Sequence[Step], index: int, scope: Scope, reach: int) -> Iterator[Scope]:
        for vanishing, goes_on in _ways(steps[index].tree, scope, reach):
            self.pending.append(vanishing)
            if goes_on:
                yield from self._run(steps, index + 1, scope.child({}))
            else:
                yield scope
            self.pending.pop()

    def _outcome(self, step: Step, scope: Scope) -> Any:
        """The truth of a condition, the list of values of a definition, or an Undefined."""
        outcome: Any
        try:
            outcome = scope.truth(step.tree) if step.kind == "where" else scope.choices(step.tree)
        except (Undefined, ZeroDivisionError) as error:
            outcome = Undefined(str(error))
        except Misread as fault:
            if not fault.limit:
                raise self.rule.fault(step.formula, fault) from None
            outcome = Undefined(fault.cause)  # the operator is too large for this rule, which is not at fault
        if self.observer and step.tree.head != "sequence":  # which has no value to show
            self.observer(step, scope, outcome)
        return outcome

    def _screen(self, constants: Field) -> Screen | None:
        """None where a condition that is not true is still of interest, or where a name changes its value."""
        if self.observer or self.reach is not None or not constants.rational or self.rule.rebinds:
            return None
        return Screen(constants, self.subject.operator.order + 3)

    def _run_splits(self, steps: Sequence[Step], start: int, scope: Scope, screen: Screen | None) -> Iterator[Scope]:
        options = self._options(scope)
        if options is None:
            return
        if prod(sum(map(len, option)) for option in options) >= _SCREENED_SPLITS:
            screen = self._screen_for_poles()
        for groups in self._splits(options):
            if self.allowance:
                self.allowance.pay(_COST_OF_SPLIT)
            dealt = scope.child(groups)
            if not (screen and _is_refuted(screen, dealt, steps[start:])):
                yield from self._run(steps, start, dealt)

    def _screen_for_poles(self) -> Screen | None:
        """Over a field that holds every pole which is dealt out on its own."""
        single = [pole for pole in self.subject.poles if pole.index is not None]
        if len({g for pole in single for g in pole.root.generators() if g.minimal}) > _MOST_SCREENED_ROOTS:
            return None
        values = unify([self.subject.operator.leading, *(pole.root for pole in single)])
        return self._screen(values[0].field)

    def _options(self, scope: Scope) -> list[_Options] | None:
        """Those of each pole, or None if a pole passes the local test of no group."""
        if not self.subject.rational:
            return None
        decisive = Firing(self.rule, self.subject, self.matcher, observer=self.observer)  # a local test has no reach
        options = []
        for pole in self.subject.poles:
            options.append([decisive._members(pole, name, scope) for name in self.rule.poles])
            if not any(options[-1]):
                return None
        return options

    def _members(self, pole: Pole, group: str, scope: Scope) -> list[Member]:
        local = scope.child({POLE: pole.root})
        local.field = pole.root.field
        own = (POLE, *self.rule.poles[group].let)
        place = pole.place if pole.index is None else None
        passed = self._run(self.rule.local_steps[group], 0, local)
        return [Member({name: end.values[name] for name in own}, place) for end in passed]

    def _splits(self, options: list[_Options]) -> Iterator[dict[str, list[Member]]]:
        """Each pole goes to a group whose local test it passes. MatchPy deals out those that pass several."""
        names = list(self.rule.poles)
        owners = [next(group for group, members in enumerate(option) if members) for option in options]
        undecided = [k for k, option in enumerate(options) if sum(map(bool, option)) > 1]
        for split in islice(self.matcher.splits(len(names), len(undecided)), self.most_splits):
            for k, group in zip(undecided, split, strict=True):
                owners[k] = group
            for members in product(*(option[group] for option, group in zip(options, owners, strict=True))):
                groups: dict[str, list[Member]] = {name: [] for name in names}
                for member, group in zip(members, owners, strict=True):
                    groups[names[group]].append(member)
                yield groups


def _up_to_condition(steps: Sequence[Step]) -> Sequence[Step]:
    """The first definitions, with the step that follows them."""
    count = next((k for k, step in enumerate(steps) if step.kind != "let"), -1)
    return steps[: count + 1]


def _is_refuted(screen: Screen, scope: Scope, steps: Sequence[Step]) -> bool:
    definitions = {step.name: step.tree for step in steps if step.kind == "let"}
    conditions = [step.tree for step in steps if step.kind == "where"]
    return screen.refutes(conditions, scope, definitions)
