"""Generic members of a rule's class: wildcards with symbolic coefficients, specialized until the conditions hold."""

from __future__ import annotations

import random
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, count, product
from math import prod
from typing import Any

from odefactor.algebra import QX, Element, Generator, LinearOperator, systems
from odefactor.algebra.functions import arbitrary, substitute
from odefactor.algebra.polynomials import value_at
from odefactor.language.evaluation import Member, Scope
from odefactor.language.rule import POLE, SUBJECT, Rule, Step
from odefactor.language.vocabulary import Undefined
from odefactor.matching.patterns import Form
from odefactor.syntax.arithmetic import operator
from odefactor.syntax.tree import Misread, Node

INTEGERS, DEGREE, ORDER, POLES = 3, 3, 4, 2  # the sizes up to which rules of unbounded size are proved


class Unprovable(Exception):
    """The conditions are of a kind that cannot be imposed on a generic member."""


@dataclass(frozen=True)
class Instance:
    """Values of the wildcards and of chosen roots. Pole k is at `values["z@k"]`, and belongs to `owners[k]`."""

    values: Mapping[str, Any]
    owners: tuple[str, ...] = ()

    def elements(self) -> list[Element]:
        return [c for value in self.values.values() for c in operator(value).coefficients]

    def parameters(self) -> list[Generator]:
        """Coefficients come before the positions of poles, since conditions are solved for them first."""
        return list({g: None for c in reversed(self.elements()) for g in c.parameters() if g.name != "pi"})

    def at(self, images: Mapping[Generator, Element]) -> Instance:
        def moved(value: Any) -> Any:
            return value.map(moved) if isinstance(value, LinearOperator) else substitute(value, images).descend()

        return replace(self, values={name: moved(value) for name, value in self.values.items()})

    def with_function(self, name: str, function: Element) -> Instance:
        return self.at(_function_images(self.elements(), name, function))


def _arbitrary_in(values: Sequence[Element]) -> list[Generator]:
    found = {h for v in values for h in v.nested_generators() if h.function == "arbitrary"}
    return sorted(found, key=lambda g: g.key)


def _function_images(values: Sequence[Element], name: str, function: Element) -> dict[Generator, Element]:
    derivative = LinearOperator([QX.zero, QX.one])
    return {
        g: (derivative ** (g.arguments[0].as_integer() or 0))(function) for g in _arbitrary_in(values) if g.name == name
    }


@dataclass(frozen=True)
class Case:
    """An instance that meets the conditions. If `assumed`, some inequality could not be decided and is taken as true.

    If there is a `pending` function, the last condition says that it vanishes, and has not been solved.
    """

    instance: Instance
    scope: Scope
    assumed: bool
    pending: Element | None = None


class Explorer:
    """Runs a rule on an instance. Where an equation is undecided, it solves it and starts again on each component."""

    def __init__(self, rule: Rule, form: Form) -> None:
        self.rule, self.form = rule, form
        self.bounded_integers = self._assumed = False
        self.reached: set[str] = set()
        self._fresh = (f"w{k}" for k in count(1))

    def cases(self, instance: Instance, lazy: bool = False, depth: int = 0) -> Iterator[Case]:
        """With `lazy` the last equation is left pending, since a proof seldom needs its costly solution."""
        if depth > 60:
            raise Unprovable("solving the conditions does not come to an end")
        others: list[Instance] = []
        try:
            case = self._run(instance, others, lazy)
        except (Undefined, ZeroDivisionError):
            case = None
        if case:
            yield case
        for other in others:
            yield from self.cases(other, lazy, depth + 1)

    def _run(self, instance: Instance, others: list[Instance], lazy: bool = True) -> Case | None:
        rule, values = self.rule, instance.values
        scope = Scope(QX, {name: values[name] for name in rule.variables})
        try:
            scope.values[SUBJECT] = monic = operator(scope.value(rule.form)).monic()
        except Misread as fault:
            raise rule.fault(rule.operator, fault) from None
        template = self.form.template
        if monic.order < 2 or (
            template and (monic.order != template.form.order or not template.is_defined(scope.values, QX))
        ):
            return None
        self._assumed, pending = False, None
        helpers = set(rule.find) - set(rule.variables)
        for step in rule.steps:
            if step.name in rule.find or (step.kind == "where" and rule.needs(step.formula) & helpers):
                continue  # they only guide the matcher; leaving a hypothesis out makes the proof no weaker
            if lazy and rule.poles and step.formula in rule.where[-1:] and step.tree.head == "==":
                difference = scope.difference(step.tree)
                if difference.order == 0 and difference.parameters():
                    pending = difference[0]
                    continue
            if step.kind != "split":
                if not self._step(step, scope, step.name, instance, others):
                    return None
                continue
            self.reached.add("split")
            groups: dict[str, list[Member]] = {name: [] for name in rule.poles}
            for k, owner in enumerate(instance.owners):
                local = scope.child({POLE: values[f"{POLE}@{k}"]})
                if not all(self._step(s, local, f"{s.name}@{k}", instance, others) for s in rule.local_steps[owner]):
                    return None
                groups[owner].append(Member({name: local.values[name] for name in (POLE, *rule.poles[owner].let)}))
            self.reached.add("dealt")
            scope.values.update(groups)
        return Case(instance, scope, self._assumed, pending)

    def _step(self, step: Step, scope: Scope, key: str, instance: Instance, others: list[Instance]) -> bool:
        """Whether this instance goes on. Its special cases that must start again are put in `others`."""
        tree = step.tree
        try:
            if step.kind == "where":
                truth = scope.truth(tree)
                ways = [] if truth else self._ways(tree, scope)
                others += [special for way in ways if way is not None for special in self._impose(instance, way)]
                self._assumed = self._assumed or None in ways
                return bool(truth) or None in ways
            if tree.head != "call" or tree.text not in ("roots", "singular_points"):
                scope.values[step.name] = scope.value(tree)
            elif key not in instance.values:
                taken = {g.name for g in instance.parameters()}
                symbol = key.replace("@", "_") if key.replace("@", "_") not in taken else next(self._fresh)
                others.append(replace(instance, values={**instance.values, key: QX.parameter(symbol)}))
                return False
            elif residual := self._at_root(tree, scope, instance.values[key]):
                others += self._impose(instance, residual)
                return False
            else:
                scope.values[step.name] = instance.values[key]
        except Misread as fault:
            raise self.rule.fault(step.formula, fault) from None
        return True

    @staticmethod
    def _at_root(tree: Node, scope: Scope, root: Element) -> LinearOperator:
        if len(tree.arguments) == 2:
            return operator(scope.child({tree.arguments[1].text: root}).value(tree.arguments[0]))
        value = operator(scope.value(tree.arguments[0]))
        return operator(
            value_at((value[0] if tree.text == "roots" else value.primitive().leading).coefficients(), root)
        )

    def _ways(self, tree: Node, scope: Scope) -> list[LinearOperator | None]:
        """For a condition that is not yet true: what may vanish to make it so. None stands for simply assuming it."""
        truth = scope.truth(tree)
        if tree.head == "or":
            return [way for part in tree.arguments for way in self._ways(part, scope)]
        if tree.head == "and":
            options = [self._ways(part, scope) for part in tree.arguments if not scope.truth(part)]
            return next((ways for ways in options if None not in ways), options[0])
        if tree.head == "==":
            return [scope.difference(tree)]
        if tree.text == "is_constant":
            return [operator(scope.value(tree.arguments[0])).map(Element.derivative)]
        if tree.text == "is_integer" and truth is None:
            self.bounded_integers = True
            return [operator(scope.scalar(tree.arguments[0]) - n) for n in range(-INTEGERS, INTEGERS + 1)]
        return [None] if truth is None else []

    def _impose(self, instance: Instance, vanishing: LinearOperator) -> list[Instance]:
        values = [c.numerator for c in vanishing.coefficients if c]
        if functions := _arbitrary_in(values[:1]):
            for g in functions:
                alone = not g.arguments[0] and sum(h.name == g.name for h in functions) == 1
                if alone and g in values[0].generators() and values[0].degree(g) == 1:
                    constant, slope = values[0].coefficients(g)
                    return [instance.with_function(g.name, -constant / slope)]
            raise Unprovable("a condition on a function is not linear in any one of them")
        equations = [e for value in values if not _arbitrary_in([value]) for e in systems.constant_equations(value)]
        symbols, relations = systems.without_roots([*equations, *instance.elements()], self._fresh)
        instance = instance.at(symbols)
        equations = [substitute(e, symbols) for e in equations] + relations
        poles = [instance.values[f"{POLE}@{k}"] for k in range(len(instance.owners))]
        unknowns = list(dict.fromkeys((*instance.parameters(), *(s.generators()[0] for s in symbols.values()))))
        divisors = [a - b for a, b in combinations(poles, 2)] + [
            c.denominator for c in instance.elements() if c.is_constant()
        ]
        special = []
        for component in systems.solve(equations, unknowns, divisors):
            try:
                special.append(instance.at(component.point))
            except ZeroDivisionError:
                continue
        return special


def _polynomial(name: str, degree: int) -> Element:
    return value_at([QX.parameter(f"{name}_{k}") for k in range(degree + 1)], QX.x)


def _options(rule: Rule, name: str) -> list[Any]:
    kind = rule.wildcards.get(name)
    if kind is None:
        return [QX.parameter(name)]
    if kind == "function":
        return [arbitrary(name)]
    if kind == "operator":
        return [LinearOperator([*(arbitrary(f"a{k}") for k in range(n)), QX.one]) for n in range(2, ORDER + 1)]
    if any(n.head == "call" and n.text == name and n.arguments[0].acts() for n in rule.form.walk()):
        return [prod((QX.x - QX.parameter(f"{name}_{k}") for k in range(n)), start=QX.one) for n in range(2, ORDER + 1)]
    return [_polynomial(name, degree) for degree in range(-1, DEGREE + 1)]


def generic_instances(explorer: Explorer) -> Iterator[Instance]:
    rule = explorer.rule
    rational = [name for name in rule.variables if rule.wildcards.get(name) == "rational"]
    others = [name for name in rule.variables if name not in rational]
    for values in product(*(_options(rule, name) for name in others)):
        base = dict(zip(others, values, strict=True))
        if rational:
            yield from _rational_instances(explorer, base, rational)
        elif rule.poles:
            raise Unprovable("a rule with `poles` needs a wildcard of the kind `rational` to carry them")
        else:
            yield Instance(base)


def _rational_instances(explorer: Explorer, base: dict[str, Any], names: list[str]) -> Iterator[Instance]:
    """Each function has its own degree at infinity, and its own order at each of some common poles."""

    def build(
        degrees: Sequence[int | None], poles: Sequence[tuple[str, tuple[int, ...]]], spare: bool = False
    ) -> Instance:
        points = [QX.parameter(f"z_{k}") for k in range(len(poles) + spare)]
        values = {f"{POLE}@{k}": z for k, z in enumerate(points)}
        for j, (name, degree) in enumerate(zip(names, degrees, strict=True)):
            orders = [own[j] for _, own in poles] + [3] * spare
            bottom = prod(((QX.x - z) ** m for z, m in zip(points, orders, strict=True)), start=QX.one)
            values[name] = QX.zero if degree is None else _polynomial(name, degree + sum(orders)) / bottom
        return Instance(values | base, tuple(owner for owner, _ in poles if owner))

    def reaches(stage: str, instance: Instance) -> bool:
        explorer.reached.clear()
        pending = [instance]
        while pending and stage not in explorer.reached:
            try:
                explorer._run(pending.pop(), pending)
            except (Undefined, ZeroDivisionError):
                continue
        return stage in explorer.reached

    behaviours = list(product([None, -2, -1, 0, 1, 2], repeat=len(names)))
    if not explorer.rule.poles:
        yield from (build(d, [("", (3,) * len(names))] * n) for d in behaviours for n in range(POLES + 1))
        return
    behaviours = [d for d in behaviours if reaches("split", build(d, [], spare=True))]
    # The last function is pending as a whole, so its highest admissible degree stands for the lower ones.
    behaviours = list({d[:-1]: d for d in behaviours}.values())
    orders = [o for o in product(range(4), repeat=len(names)) if o[-1] and 0 <= o[-1] - min(o) <= 1 and o[-1] == max(o)]
    kinds = [(owner, o) for owner in explorer.rule.poles for o in orders]
    kinds = [kind for kind in kinds if any(reaches("dealt", build(d, [kind], spare=True)) for d in behaviours[-1:])]
    small = [kind for kind in kinds if max(kind[1]) <= 2]
    for poles in [(), *((kind,) for kind in kinds), *combinations_with_replacement(small, POLES)]:
        yield from (build(d, poles) for d in behaviours)


def specialized(
    instance: Instance, choice: random.Random, halves: bool, kept: Collection[Generator] = ()
) -> Instance | None:
    """With small numbers for the parameters that are not `kept`, and plain functions for arbitrary ones."""

    def number() -> Element:
        return QX(Fraction(choice.randint(-6, 6), choice.choice((1, 2, 2, 3, 4)) if halves else 1))

    try:
        for name in sorted({g.name for g in _arbitrary_in(instance.elements())}):
            instance = instance.with_function(name, QX.x ** choice.choice((-1, 2, 3)) + number())
        return instance.at({g: number() for g in instance.parameters() if g not in kept})
    except ZeroDivisionError:
        return None
