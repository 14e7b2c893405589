"""The rules of one shape, indexed by the numbers in them, so that a thousand rules cost little more than ten."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Generic, Protocol, TypeVar

from odefactor.algebra import QX, D, Element
from odefactor.algebra.sharing import cached
from odefactor.algebra.systems import constant_equations
from odefactor.language.evaluation import Scope
from odefactor.language.rule import SUBJECT, Formula, Rule
from odefactor.language.vocabulary import Undefined
from odefactor.matching.coordinates import Bindings, Coordinate
from odefactor.matching.patterns import Template
from odefactor.matching.subject import Subject
from odefactor.matching.terms import Assignment
from odefactor.syntax.arithmetic import Arithmetic
from odefactor.syntax.tree import Misread, Node

_Numbers = tuple[Fraction | None, ...]
_PLAIN = {"number", "+", "*", "neg", "inv", "==", "!=", "<", "<=", ">", ">=", "and", "or", "not"}
_FEW_RULES = 8  # so many are tried faster than indexed


class _Templated(Protocol):
    @property
    def template(self) -> Template | None: ...


_Form = TypeVar("_Form", bound=_Templated)


class FormIndex(Generic[_Form]):
    """The forms of one shape, by the values of their coordinates that hold no wildcard."""

    def __init__(self, forms: Sequence[_Form]) -> None:
        self.always: list[_Form] = []
        self.layouts: dict[object, tuple[Template, list[Coordinate], dict[_Numbers, list[_Form]]]] = {}
        for form in forms:
            template = form.template
            fixed = _fixed_coordinates(template) if template and len(forms) > 1 else []
            if not template or not fixed:
                self.always.append(form)
                continue
            _, _, buckets = self.layouts.setdefault(tuple(c[:3] for c in fixed), (template, fixed, {}))
            buckets.setdefault(tuple(c.value.as_fraction() for c in fixed), []).append(form)

    def __call__(self, subject: Subject, assignment: Assignment) -> Iterator[_Form]:
        """The forms whose numbers are those of the subject."""
        yield from self.always
        for template, fixed, buckets in self.layouts.values():
            yield from buckets.get(tuple(template.target(c, subject, assignment).as_fraction() for c in fixed), ())


def _fixed_coordinates(template: Template) -> list[Coordinate]:
    """None are given if a place has several roots, since the subject's coordinates are then dear to compute."""
    if any(place.degree > 1 for place, _ in template.places):
        return []
    return [c for c in template.coordinates if c.value.as_fraction() is not None]


class RuleIndex:
    """The rules of one form, by a condition `wildcard == number` where they have one."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self.rules = rules
        self.always: list[Rule] = []
        self.guarded: dict[str, dict[Fraction | None, list[Rule]]] = {}
        for rule in rules:
            guard = _guard(rule) if len(rules) > _FEW_RULES else None
            if guard is None:
                self.always.append(rule)
            else:
                name, number = guard
                self.guarded.setdefault(name, {}).setdefault(number, []).append(rule)

    @cached
    def nonzero(self) -> set[str]:
        """The wildcards of which each rule says that they are not 0."""
        return set.intersection(*map(_nonzero_wildcards, self.rules)) if 0 < len(self.rules) <= _FEW_RULES else set()

    def __call__(self, values: Bindings) -> list[Rule]:
        """The rules that these values do not exclude."""
        rules = list(self.always)
        for name, by_number in self.guarded.items():
            rules += by_number.get(values[name].as_fraction(), ())
        return rules


def _nonzero_wildcards(rule: Rule) -> set[str]:
    """Those with a condition `wildcard != 0`."""
    sides = [tree.arguments for tree in map(rule.tree, rule.where) if tree.head == "!="]
    names = {left.text for left, right in sides if left.head == "name" and (right.head, right.text) == ("number", "0")}
    return names - rule.let.keys()


def _guard(rule: Rule) -> tuple[str, Fraction] | None:
    """The first condition that sets a constant wildcard equal to a rational number."""
    if rule.find:
        return None
    constants = set(rule.variables) - set(rule.wildcards)
    for condition in map(rule.tree, rule.where):
        if condition.head != "==":
            continue
        left, right = condition.arguments
        number = _number(right) if left.head == "name" and left.text in constants else None
        if number is not None:
            return left.text, number
    return None


def _number(tree: Node) -> Fraction | None:
    if any(node.head not in ("number", "neg", "inv", "*") for node in tree.walk()):
        return None
    try:
        return Arithmetic("x", QX).scalar(tree).as_fraction()
    except Misread:
        return None


def admits_order(rule: Rule, order: int) -> bool:
    """False if a condition fails that depends on nothing but `order(L)`."""
    if rule.rebinds or not rule.callables.isdisjoint(("order", "is_integer")):
        return True
    scope = Scope(QX, {SUBJECT: D**order})
    with suppress(Undefined, Misread, ZeroDivisionError):
        for step in rule.steps:
            if step.kind == "split" or not _is_in_order(step.tree, scope.values.keys() - {SUBJECT}):
                continue
            if step.kind == "let":
                scope.values[step.name] = scope.value(step.tree)
            elif scope.truth(step.tree) is False:
                return False
    return True


def _is_in_order(tree: Node, known: Collection[str]) -> bool:
    """Whether it is plain arithmetic and logic on numbers, `order(L)` and these names."""
    if tree.head == "call" and tree.text == "order":
        return len(tree.arguments) == 1 and tree.arguments[0].is_name(SUBJECT)
    if tree.head == "name":
        return tree.text in known
    is_plain = tree.head in _PLAIN or (tree.head == "call" and tree.text == "is_integer")
    return is_plain and all(_is_in_order(argument, known) for argument in tree.arguments)


def plain_equations(rule: Rule) -> list[Formula]:
    """The conditions with `==` that call no function."""
    trees = {formula: rule.tree(formula) for formula in rule.where}
    return [f for f, tree in trees.items() if tree.head == "==" and all(node.head != "call" for node in tree.walk())]


def equations_of(rule: Rule, subject: Subject) -> Callable[[Bindings], list[Element]]:
    """The rule's plain equations among its wildcards. They settle wildcards that the operator leaves free."""

    def further(values: Bindings) -> list[Element]:
        scope = Scope(subject.operator.field, values)
        equations = []
        for formula in plain_equations(rule):
            if rule.needs(formula) <= values.keys():
                with suppress(Undefined, Misread):
                    difference = scope.difference(rule.tree(formula))
                    equations += [e for c in difference.coefficients for e in constant_equations(c)]
        return equations

    return further
