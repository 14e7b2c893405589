"""The rules of one shape, indexed by the numbers in them, so that a thousand rules cost little more than ten."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from odefactor.algebra import QX
from odefactor.language.rule import Rule
from odefactor.matching.patterns import Bindings, Coordinate, Form, Template
from odefactor.matching.subject import Subject
from odefactor.matching.terms import Assignment
from odefactor.syntax.arithmetic import Arithmetic
from odefactor.syntax.tree import Misread

_Numbers = tuple[Fraction | None, ...]


class FormIndex:
    """The forms of one shape, by the values of their coordinates that hold no wildcard."""

    def __init__(self, forms: Sequence[Form]) -> None:
        self.always: list[Form] = []
        self.layouts: dict[object, tuple[Template, list[Coordinate], dict[_Numbers, list[Form]]]] = {}
        for form in forms:
            template = form.template
            fixed = (
                [c for c in template.coordinates if c.value.as_fraction() is not None]
                if template and len(forms) > 1
                else []
            )
            if not template or not fixed or any(place.degree > 1 for place, _ in template.places):
                self.always.append(form)
                continue
            _, _, buckets = self.layouts.setdefault(tuple(c[:3] for c in fixed), (template, fixed, {}))
            buckets.setdefault(tuple(c.value.as_fraction() for c in fixed), []).append(form)

    def __call__(self, subject: Subject, assignment: Assignment) -> Iterator[Form]:
        yield from self.always
        for template, fixed, buckets in self.layouts.values():
            yield from buckets.get(tuple(template.target(c, subject, assignment).as_fraction() for c in fixed), ())


class RuleIndex:
    """The rules of one form, by a condition `wildcard == number` where they have one."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self.rules, self.always = rules, list[Rule]()
        self.guarded: dict[str, dict[Fraction | None, list[Rule]]] = {}
        for rule in rules:
            guard = _guard(rule) if len(rules) > 8 else None
            (self.guarded.setdefault(guard[0], {}).setdefault(guard[1], []) if guard else self.always).append(rule)

    def __call__(self, values: Bindings) -> list[Rule]:
        found: Mapping[Fraction | None, list[Rule]]
        rules = list(self.always)
        for name, found in self.guarded.items():
            rules += found.get(values[name].as_fraction(), ())
        return rules


def _guard(rule: Rule) -> tuple[str, Fraction] | None:
    for formula in () if rule.find else rule.where:
        tree = rule.tree(formula)
        if tree.head == "==" and tree.arguments[0].head == "name":
            name, value = tree.arguments[0].text, tree.arguments[1]
            if (
                name in rule.variables
                and name not in rule.wildcards
                and all(n.head in ("number", "neg", "inv", "*") for n in value.walk())
            ):
                try:
                    number = Arithmetic("x", QX).scalar(value).as_fraction()
                except Misread:
                    continue
                return None if number is None else (name, number)
    return None
