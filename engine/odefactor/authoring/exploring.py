"""Make a rule's conditions hold on an instance of its form whose coefficients are symbols.

Such an instance stands for an affine space of operators, and the conditions cut a variety out of that space. We run the
rule's steps on the instance. At an equation that does not hold identically we solve it, put in the generic point of
each component, and start again. What comes through all steps is a case. An identity that holds at the generic point of
a component holds on all of it, wherever it is defined; so a conclusion that holds in every case holds in the class.

An inequality that cannot be decided is dropped, which only makes the class larger. That a number is whole is no
algebraic condition. The instance keeps it as a fact, and either stands for all such numbers or takes each of a `Range`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count

from odefactor.algebra import QX, D, Element, LinearOperator, systems
from odefactor.algebra.functions import arbitrary
from odefactor.algebra.polynomials import value_at
from odefactor.authoring import wholes
from odefactor.authoring.instances import Instance, Unprovable, arbitrary_in, components, solved_for_a_function
from odefactor.authoring.ranges import Range
from odefactor.authoring.symbolic import ORDERINGS, NeedsNumbers, SymbolicScope, positive_part
from odefactor.authoring.wholes import Split, Whole
from odefactor.language.evaluation import Scope
from odefactor.language.rule import POLE, SUBJECT, Rule, Step
from odefactor.language.values import Member, is_choice
from odefactor.language.words import NotWhole, Undefined
from odefactor.matching.patterns import Form
from odefactor.syntax.arithmetic import operator
from odefactor.syntax.layout import Layout
from odefactor.syntax.tree import Misread, Node

_MOST_RESTARTS = 60
_OPPOSITES = {"==": "!=", "!=": "==", "and": "or", "or": "and"}
_REVERSED = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}

# How far a run has come: to the step that deals the poles out to their groups, and past it.
BEFORE_POLES, AFTER_POLES = "before the poles", "after the poles"


@dataclass(frozen=True)
class Case:
    """An instance that meets the conditions. If `assumed`, some inequality could not be decided and is taken as true.

    If there is a `pending` function, the last condition says that it vanishes, and has not been solved.
    """

    instance: Instance
    scope: SymbolicScope
    assumed: bool
    pending: Element | None = None


class Explorer:
    """Finds the cases of one rule in which the `further` conditions hold too.

    Whole numbers take the values of a range, by default a short one. `for_all` leaves them as symbols, and may raise
    NeedsNumbers.
    """

    def __init__(
        self, rule: Rule, form: Form, values: Range | None = None, for_all: bool = False, further: Sequence[Node] = ()
    ) -> None:
        self.rule = rule
        self.form = form
        self.range = values or Range.short()
        self.for_all = for_all
        self.further = further
        self.fresh_names = (f"w{k}" for k in count(1))

    def operator(self, instance: Instance) -> LinearOperator:
        """The monic form with these values, whether or not they meet the conditions."""
        scope = Scope(QX, {name: instance.values[name] for name in self.rule.variables})
        try:
            return operator(scope.value(self.rule.form)).monic()
        except Misread as fault:
            raise self.rule.fault(self.rule.operator, fault) from None

    def case(self, instance: Instance) -> Case | None:
        """None unless the instance itself meets the conditions."""
        return _Run(self, instance, lazy=False).case()

    def impose(self, instance: Instance, equations: Sequence[Element]) -> list[Instance]:
        """The special instances at which some constants vanish."""
        special = components(instance, [equation.numerator for equation in equations], self.fresh_names)
        return [each for each in special if wholes.are_consistent(each.wholes)]

    def split(self, instance: Instance, split: Split) -> list[Instance]:
        """The instance in each case of a whole number."""
        found = []
        for part in split.parts:
            special = replace(
                instance, wholes=(*instance.wholes[: split.place], part, *instance.wholes[split.place + 1 :])
            )
            found += self.impose(special, [part.index]) if part.fixed else [special]
        return found

    def with_values(self, instance: Instance, place: int) -> list[Instance]:
        """The instance at each value in the range of one whole number, the smallest first."""
        whole = instance.wholes[place]
        return self.split(instance, Split(place, [whole.only(k) for k in self.range.indices(whole, place)]))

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
        explorer, instance = self.explorer, self.instance
        values = {name: instance.values[name] for name in self.rule.variables}
        scope = SymbolicScope(values, instance.wholes, explorer.for_all)
        place = instance.first_open()
        try:
            passes = self._passes_all(scope)
        except NeedsNumbers:
            if explorer.for_all:
                raise
            passes = True
        except NotWhole as error:  # the formula has a value only where this number is whole
            if error.value.is_constant() and error.value.is_parametric():
                whole = Whole(error.value, Layout("x")(error.value))
                self.restarts.append(replace(instance, wholes=(*instance.wholes, whole)))
            return None
        except (Undefined, ZeroDivisionError):
            return None
        if passes and place is not None and not explorer.for_all:
            self.restarts = explorer.with_values(instance, place)
            return None
        return Case(instance, scope, self.assumed, self.pending) if passes else None

    def _passes_all(self, scope: SymbolicScope) -> bool:
        if not self._has_the_form(scope) or not all(self._passes(step, scope) for step in self.rule.steps):
            return False
        return all(self._require(condition, scope) for condition in self.explorer.further)

    def _has_the_form(self, scope: Scope) -> bool:
        """Put the operator in the scope, and say whether it has not degenerated."""
        monic = scope.values[SUBJECT] = self.explorer.operator(self.instance)
        if monic.order < 2:
            return False
        template = self.explorer.form.template
        return template is None or (monic.order == template.form.order and template.is_defined(scope.values, QX))

    def _passes(self, step: Step, scope: Scope) -> bool:
        if self._only_guides_the_matcher(step):
            return True  # leaving a hypothesis out makes the proof no weaker
        if self._may_be_left_pending(step):
            difference = scope.difference(step.tree)
            if difference.order == 0 and self._is_costly(difference[0]):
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
        """The last equation may, if no condition after it could become true by solving it."""
        if not self.lazy or step.tree.head != "==" or step.formula not in self.rule.where:
            return False
        later = map(self.rule.tree, self.rule.where[self.rule.where.index(step.formula) + 1 :])
        return all(tree.head in ("!=", *ORDERINGS) and all(n.head != "call" for n in tree.walk()) for tree in later)

    def _is_costly(self, equation: Element) -> bool:
        """Whether it has many unknowns, as a rule with poles has, or needs roots of a high degree."""
        unknowns = equation.parameters()
        return bool(unknowns) and (bool(self.rule.poles) or min(map(equation.numerator.degree, unknowns)) > 2)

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
            if is_choice(step.tree) and step.tree.text not in scope.values:
                return self._choose_root(step, scope, key)
            scope.values[step.name] = scope.value(step.tree)
        except Misread as fault:
            raise self.rule.fault(step.formula, fault) from None
        return True

    def _require(self, condition: Node, scope: Scope) -> bool:
        if scope.truth(condition):
            return True
        ways = self._ways(condition, scope)
        self.restarts += [way for way in ways if way is not None]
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
            symbol = arbitrary(name) if step.tree.text == "riccati" else QX.parameter(name)
            self.restarts.append(replace(self.instance, values={**values, key: symbol}))
            return False
        residual = _value_at_root(step.tree, scope, values[key])
        if residual:
            self.restarts += self._impose(residual)
            return False
        scope.values[step.name] = values[key]
        return True

    def _ways(self, condition: Node, scope: Scope) -> list[Instance | None]:
        """For a condition that is not yet true: instances that come nearer to it. None stands for assuming it."""
        if condition.head == "not" and (denial := _denial(condition.arguments[0])):
            return self._ways(denial, scope)
        if condition.head == "or":
            return [way for part in condition.arguments for way in self._ways(part, scope)]
        if condition.head == "and":
            # One part is enough, since the restart meets the others. One that needs no assumption is the best.
            options = [self._ways(part, scope) for part in condition.arguments if not scope.truth(part)]
            return next((ways for ways in options if None not in ways), options[0])
        if condition.head == "==":
            return [*(self._as_written(condition, scope) or self._impose(scope.difference(condition)))]
        if condition.text == "is_constant":
            return [*self._impose(operator(scope.value(condition.arguments[0])).map(Element.derivative))]
        if scope.truth(condition) is False:
            return []
        if split := self._split_for(condition, scope):
            return [*self.explorer.split(self.instance, split)]
        if condition.text == "is_integer" and (value := scope.scalar(condition.arguments[0])).is_parametric():
            return [replace(self.instance, wholes=(*self.instance.wholes, Whole(value, condition.arguments[0])))]
        return [None]

    def _as_written(self, equation: Node, scope: Scope) -> list[Instance]:
        """With E == … solved for E, as its author meant. That keeps a refutation in the author's own letters."""
        left, right = map(scope.value, equation.arguments)
        if not isinstance(left, Element) or not isinstance(right, Element) or not right.is_constant():
            return []
        if len(left.parameters()) != 1 or self.instance.wholes or self.instance.owners:
            return []
        (symbol,) = left.parameters()
        slope = left.partial(symbol)
        if symbol.name == "pi" or not slope.as_fraction() or right.depends_on(symbol) or left.generators() != [symbol]:
            return []
        try:
            return [self.instance.at({symbol: QX.generator(symbol) + (right - left) / slope})]
        except ZeroDivisionError:
            return []

    def _split_for(self, condition: Node, scope: Scope) -> Split | None:
        """Cases of a whole number that settle an ordering, or whether another number is whole."""
        is_denied = condition.head == "not"
        inner = condition.arguments[0] if is_denied else condition
        if inner.text == "is_integer":
            return wholes.by_residues(scope.scalar(inner.arguments[0]), self.instance.wholes)
        if inner.head not in ORDERINGS:
            return None
        value, or_zero = positive_part(_REVERSED[inner.head] if is_denied else inner.head, scope.difference(inner)[0])
        return wholes.where_positive(value, self.instance.wholes, or_zero)

    def _impose(self, vanishing: LinearOperator) -> list[Instance]:
        """The special instances at which this operator is zero, or nearer to it: the restart sees what is left."""
        numerators = [c.numerator for c in vanishing.coefficients if c]
        if arbitrary_in(numerators[:1]):
            return [solved_for_a_function(self.instance, numerators[0])]
        equations = []
        for numerator in numerators:
            if not arbitrary_in([numerator]):
                equations += systems.constant_equations(numerator)
        return self.explorer.impose(self.instance, equations)


def _denial(condition: Node) -> Node | None:
    """With `not` moved inward. An ordering has none: for a number that is not real, it and its reverse are false."""
    if condition.head == "not":
        return condition.arguments[0]
    if condition.head in ("and", "or"):
        return Node(_OPPOSITES[condition.head], tuple(Node("not", (part,)) for part in condition.arguments))
    return condition._replace(head=_OPPOSITES[condition.head]) if condition.head in _OPPOSITES else None


def _value_at_root(call: Node, scope: Scope, root: Element) -> LinearOperator:
    """What must vanish if `root` is among the values of a choice. Nothing is asked of an eigenvalue."""
    if call.text == "ground_eigenvalues":
        return operator(QX.zero)
    if call.text == "riccati":
        return operator(scope.value(call.arguments[0])).remainder(D - root)
    if len(call.arguments) == 2:
        function, letter = call.arguments
        return operator(scope.child({letter.text: root}).value(function))
    argument = operator(scope.value(call.arguments[0]))
    polynomial = argument[0] if call.text == "roots" else argument.primitive().leading
    return operator(value_at(polynomial.coefficients(), root))
