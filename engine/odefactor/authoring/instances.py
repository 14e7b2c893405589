"""Make a rule's conditions hold on an instance of its form whose coefficients are symbols.

Such an instance stands for an affine space of operators, and the conditions cut a variety out of that space. We run the
rule's steps on the instance. At an equation that does not hold identically we solve it, put in the generic point of
each component, and start again. What comes through all steps is a case. An identity that holds at the generic point of
a component holds on all of it, wherever it is defined; so a conclusion that holds in every case holds in the class.

An inequality that cannot be decided is dropped, which only makes the class larger. That a number is whole is no
algebraic condition, and is tried for the integers from −INTEGERS to INTEGERS.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations, count
from typing import Any

from odefactor.algebra import QX, D, Element, Generator, LinearOperator, systems
from odefactor.algebra.functions import substitute
from odefactor.algebra.polynomials import value_at
from odefactor.language.evaluation import Member, Scope
from odefactor.language.rule import POLE, SUBJECT, Rule, Step
from odefactor.language.vocabulary import Undefined
from odefactor.matching.patterns import Form
from odefactor.syntax.arithmetic import operator
from odefactor.syntax.tree import Misread, Node

INTEGERS = 3
_MOST_RESTARTS = 60

# How far a run has come: to the step that deals the poles out to their groups, and past it.
BEFORE_POLES, AFTER_POLES = "before the poles", "after the poles"


class Unprovable(Exception):
    """The conditions are of a kind that cannot be imposed on a generic member."""


@dataclass(frozen=True)
class Instance:
    """Values of the wildcards and of chosen roots. Pole k is at `values["z@k"]`, and belongs to `owners[k]`."""

    values: Mapping[str, Any]
    owners: tuple[str, ...] = ()

    def pole(self, k: int) -> Element:
        """The position of the pole with this number."""
        position: Element = self.values[f"{POLE}@{k}"]
        return position

    def elements(self) -> list[Element]:
        """The values, each operator among them replaced by its coefficients."""
        return [c for value in self.values.values() for c in operator(value).coefficients]

    def parameters(self) -> list[Generator]:
        """Coefficients come before the positions of poles, since conditions are solved for them first."""
        found = [g for element in reversed(self.elements()) for g in element.parameters()]
        return [g for g in dict.fromkeys(found) if g.name != "pi"]

    def function_names(self) -> list[str]:
        """The names of the arbitrary functions in the values, sorted."""
        return sorted({g.name for g in _arbitrary_in(self.elements())})

    def at(self, images: Mapping[Generator, Element]) -> Instance:
        """The special instance in which these generators have these values."""

        def moved(value: Any) -> Any:
            if isinstance(value, LinearOperator):
                return value.map(moved)
            return substitute(value, images).descend()

        return replace(self, values={name: moved(value) for name, value in self.values.items()})

    def with_function(self, name: str, function: Element) -> Instance:
        """With `function` for the arbitrary function of this name, and its derivatives for the derivatives."""
        images = {}
        for g in _arbitrary_in(self.elements()):
            if g.name == name:
                order = g.arguments[0].as_integer() or 0
                images[g] = (D**order)(function)
        return self.at(images)


def _arbitrary_in(values: Sequence[Element]) -> list[Generator]:
    """The arbitrary functions that occur. A derivative counts as one more, and has its order as its argument."""
    found = {g for value in values for g in value.nested_generators() if g.function == "arbitrary"}
    return sorted(found, key=lambda g: g.key)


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
    """Finds the cases of one rule. `bounded_integers` says whether some number was tried only up to INTEGERS."""

    def __init__(self, rule: Rule, form: Form) -> None:
        self.rule = rule
        self.form = form
        self.bounded_integers = False
        self.fresh_names = (f"w{k}" for k in count(1))

    def cases(self, instance: Instance, lazy: bool = False, depth: int = 0) -> Iterator[Case]:
        """With `lazy` the last equation is left pending, since a proof seldom needs its costly solution."""
        if depth > _MOST_RESTARTS:
            raise Unprovable("solving the conditions does not come to an end")
        run = _Run(self, instance, lazy)
        case = run.case()
        if case:
            yield case
        for special in run.restarts:
            yield from self.cases(special, lazy, depth + 1)

    def reaches(self, stage: str, instance: Instance) -> bool:
        """Whether the instance, or a special one, meets the conditions up to BEFORE_POLES or AFTER_POLES."""
        waiting = [instance]
        while waiting:
            run = _Run(self, waiting.pop(), lazy=True)
            run.case()
            if stage in run.stages:
                return True
            waiting += run.restarts
        return False


class _Run:
    """One pass through the steps of a rule. It leaves in `restarts` the special instances that need a pass too."""

    def __init__(self, explorer: Explorer, instance: Instance, lazy: bool) -> None:
        self.explorer = explorer
        self.rule = explorer.rule
        self.instance = instance
        self.lazy = lazy
        self.restarts: list[Instance] = []
        self.stages: set[str] = set()
        self.assumed = False
        self.pending: Element | None = None

    def case(self) -> Case | None:
        """None unless the instance itself comes through all steps."""
        scope = Scope(QX, {name: self.instance.values[name] for name in self.rule.variables})
        with suppress(Undefined, ZeroDivisionError):
            if self._has_the_form(scope) and all(self._passes(step, scope) for step in self.rule.steps):
                return Case(self.instance, scope, self.assumed, self.pending)
        return None

    def _has_the_form(self, scope: Scope) -> bool:
        """Put the operator in the scope, and say whether it has not degenerated."""
        try:
            monic = operator(scope.value(self.rule.form)).monic()
        except Misread as fault:
            raise self.rule.fault(self.rule.operator, fault) from None
        scope.values[SUBJECT] = monic
        if monic.order < 2:
            return False
        template = self.explorer.form.template
        return template is None or (monic.order == template.form.order and template.is_defined(scope.values, QX))

    def _passes(self, step: Step, scope: Scope) -> bool:
        if self._only_guides_the_matcher(step):
            return True  # leaving a hypothesis out makes the proof no weaker
        if self._may_be_left_pending(step):
            difference = scope.difference(step.tree)
            if difference.order == 0 and difference.parameters():
                self.pending = difference[0]
                return True
        if step.kind == "split":
            return self._deal_poles(scope)
        return self._evaluate(step, scope, step.name)

    def _only_guides_the_matcher(self, step: Step) -> bool:
        rule = self.rule
        if step.name in rule.find:
            return True
        helpers = set(rule.find) - set(rule.variables)
        return step.kind == "where" and bool(rule.needs(step.formula) & helpers)

    def _may_be_left_pending(self, step: Step) -> bool:
        is_last_equation = step.formula in self.rule.where[-1:] and step.tree.head == "=="
        return self.lazy and bool(self.rule.poles) and is_last_equation

    def _deal_poles(self, scope: Scope) -> bool:
        """Put each pole in the group that owns it, if it passes that group's local steps."""
        self.stages.add(BEFORE_POLES)
        groups: dict[str, list[Member]] = {name: [] for name in self.rule.poles}
        for k, owner in enumerate(self.instance.owners):
            local = scope.child({POLE: self.instance.pole(k)})
            for step in self.rule.local_steps[owner]:
                if not self._evaluate(step, local, f"{step.name}@{k}"):
                    return False
            names = (POLE, *self.rule.poles[owner].let)
            groups[owner].append(Member({name: local.values[name] for name in names}))
        self.stages.add(AFTER_POLES)
        scope.values.update(groups)
        return True

    def _evaluate(self, step: Step, scope: Scope, key: str) -> bool:
        """Whether the run goes on past a condition or a definition. A root is kept in the instance under `key`."""
        try:
            if step.kind == "where":
                return self._require(step.tree, scope)
            if step.tree.head == "call" and step.tree.text in ("roots", "singular_points"):
                return self._choose_root(step, scope, key)
            scope.values[step.name] = scope.value(step.tree)
        except Misread as fault:
            raise self.rule.fault(step.formula, fault) from None
        return True

    def _require(self, condition: Node, scope: Scope) -> bool:
        if scope.truth(condition):
            return True
        ways = self._ways(condition, scope)
        self.restarts += [special for way in ways if way is not None for special in self._impose(way)]
        if None in ways:
            self.assumed = True
            return True
        return False

    def _choose_root(self, step: Step, scope: Scope, key: str) -> bool:
        """A root of f is one more symbol r, with the condition f(r) = 0."""
        values = self.instance.values
        if key not in values:
            name = key.replace("@", "_")
            if any(g.name == name for g in self.instance.parameters()):
                name = next(self.explorer.fresh_names)
            self.restarts.append(replace(self.instance, values={**values, key: QX.parameter(name)}))
            return False
        residual = _value_at_root(step.tree, scope, values[key])
        if residual:
            self.restarts += self._impose(residual)
            return False
        scope.values[step.name] = values[key]
        return True

    def _ways(self, condition: Node, scope: Scope) -> list[LinearOperator | None]:
        """For a condition that is not yet true: what may vanish to make it so. None stands for simply assuming it."""
        undecided = scope.truth(condition) is None
        if condition.head == "or":
            return [way for part in condition.arguments for way in self._ways(part, scope)]
        if condition.head == "and":
            # One part is enough, since the restart meets the others. One that needs no assumption is the best.
            options = [self._ways(part, scope) for part in condition.arguments if not scope.truth(part)]
            return next((ways for ways in options if None not in ways), options[0])
        if condition.head == "==":
            return [scope.difference(condition)]
        if condition.text == "is_constant":
            return [operator(scope.value(condition.arguments[0])).map(Element.derivative)]
        if condition.text == "is_integer" and undecided:
            self.explorer.bounded_integers = True
            number = scope.scalar(condition.arguments[0])
            return [operator(number - n) for n in range(-INTEGERS, INTEGERS + 1)]
        return [None] if undecided else []

    def _impose(self, vanishing: LinearOperator) -> list[Instance]:
        """The special instances at which this operator is zero, or nearer to it: the restart sees what is left."""
        numerators = [c.numerator for c in vanishing.coefficients if c]
        if _arbitrary_in(numerators[:1]):
            return [_solved_for_a_function(self.instance, numerators[0])]
        equations = []
        for numerator in numerators:
            if not _arbitrary_in([numerator]):
                equations += systems.constant_equations(numerator)
        return _components(self.instance, equations, self.explorer.fresh_names)


def _value_at_root(call: Node, scope: Scope, root: Element) -> LinearOperator:
    """What must vanish if `root` is among roots(f, r), roots(f) or singular_points(L)."""
    if len(call.arguments) == 2:
        function, letter = call.arguments
        return operator(scope.child({letter.text: root}).value(function))
    argument = operator(scope.value(call.arguments[0]))
    polynomial = argument[0] if call.text == "roots" else argument.primitive().leading
    return operator(value_at(polynomial.coefficients(), root))


def _solved_for_a_function(instance: Instance, equation: Element) -> Instance:
    """Solve a + b f = 0 for an arbitrary function f that occurs without its derivatives."""
    functions = _arbitrary_in([equation])
    names = [g.name for g in functions]
    for g in functions:
        without_derivatives = not g.arguments[0] and names.count(g.name) == 1
        if without_derivatives and g in equation.generators() and equation.degree(g) == 1:
            constant, slope = equation.coefficients(g)
            return instance.with_function(g.name, -constant / slope)
    raise Unprovable("a condition on a function is not linear in any one of them")


def _components(instance: Instance, equations: list[Element], fresh_names: Iterator[str]) -> list[Instance]:
    """The instance at the generic point of each component on which its poles stay apart and its values finite."""
    # The solver wants polynomials, so each algebraic number becomes a symbol with its minimal polynomial.
    symbols, relations = systems.without_roots([*equations, *instance.elements()], fresh_names)
    instance = instance.at(symbols)
    equations = [substitute(equation, symbols) for equation in equations] + relations
    unknowns = instance.parameters() + [symbol.generators()[0] for symbol in symbols.values()]

    poles = [instance.pole(k) for k in range(len(instance.owners))]
    distances = [a - b for a, b in combinations(poles, 2)]
    denominators = [c.denominator for c in instance.elements() if c.is_constant()]

    special = []
    for component in systems.solve(equations, list(dict.fromkeys(unknowns)), distances + denominators):
        with suppress(ZeroDivisionError):
            special.append(instance.at(component.point))
    return special
