"""`catalog generate`: the classes that the rules with groups of poles give for one shape.

The coefficient α of D is taken with symbols for all its partial fractions. Each rule is run on D² + α·D without its
conditions on the last coefficient, once for each way to deal out the poles. Its factors then say what that
coefficient must be.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import prod
from typing import Any

from odefactor.algebra import QX, Element, LinearOperator, product
from odefactor.algebra.polynomials import value_at
from odefactor.algebra.quadrature import hyperexponential
from odefactor.authoring import drafting
from odefactor.errors import LimitError
from odefactor.language.rule import POLE, Rule
from odefactor.language.vocabulary import Undefined
from odefactor.matching.firing import Firing
from odefactor.matching.ruleset import RuleSet
from odefactor.matching.subject import Subject
from odefactor.report import credits
from odefactor.report.answer import FORMAT, equality
from odefactor.report.document import Block, Entry, joined
from odefactor.syntax import tree
from odefactor.syntax.layout import Layout
from odefactor.syntax.tree import Node
from odefactor.tasks.gate import Link, checked, proper

_MOST_POLES, _LARGEST_SIZE = 6, 12


@dataclass(frozen=True)
class GeneratedClass:
    rule: Rule
    owners: tuple[str, ...]  # the group of each pole
    relations: list[tuple[Element, Element]]  # each ρ with its value
    factors: list[LinearOperator]
    solution: Element


class Shape:
    """D² + α·D + R/P, with poles of these multiplicities and a polynomial part of this degree in α (-1 for none)."""

    def __init__(self, multiplicities: Sequence[int], degree: int, rules: RuleSet) -> None:
        if not 0 < len(multiplicities) <= _MOST_POLES or min(multiplicities) < 1 or degree < -1:
            raise LimitError(
                f"a shape has 1 to {_MOST_POLES} poles of multiplicity 1 or more, and a degree of -1 or more"
            )
        if sum(multiplicities) + degree > _LARGEST_SIZE:
            raise LimitError(f"the multiplicities and the degree add up to more than {_LARGEST_SIZE}")
        self.multiplicities, self.degree, self.layout, x = tuple(multiplicities), degree, Layout("x"), QX.x
        self.points = [QX.parameter(f"lambda{i + 1}") for i in range(len(multiplicities))]
        self.name = f"poles-{'-'.join(map(str, multiplicities))}-degree-{degree if degree >= 0 else 'none'}"
        terms = [QX.parameter(f"E{k}") * x**k for k in range(degree + 1)]
        terms += [
            QX.parameter(f"mu{i + 1}{j + 1}") / (x - z) ** (j + 1)
            for i, z in enumerate(self.points)
            for j in range(multiplicities[i])
        ]
        self.alpha, self.rho = (
            sum(terms, QX.zero),
            [QX.parameter(f"rho{k}") for k in range(sum(multiplicities) + degree)],
        )
        self.bottom = prod(((x - z) ** m for z, m in zip(self.points, multiplicities, strict=True)), start=QX.one)
        top = value_at(self.rho, x)
        self.operator = LinearOperator([top / self.bottom, self.alpha, QX.one])
        last = tree.quotient(self.layout.collected(top), self.layout.factored(self.bottom)) if top else tree.ZERO
        self.form = self.layout.series([last, tree.add(map(self.layout.factored, terms)), tree.ONE], Node("D"))
        self.classes = [c for rule in rules if rule.poles and rule.factors for c in self._classes(rules, rule)]

    def _classes(self, rules: RuleSet, rule: Rule) -> Iterator[GeneratedClass]:
        form, subject = rules.forms[rule], Subject(LinearOperator([QX.zero, self.alpha, QX.one]))
        unknown = {name for name, k in form.plain.items() if k == 0}
        if len(form.plain) != 2:
            return
        for name, formula in rule.let.items():
            unknown |= {name} if rule.needs(formula) & unknown else set()
        loose = replace(rule, where=tuple(formula for formula in rule.where if not rule.needs(formula) & unknown))
        found = []
        for match in Firing(loose, subject, rules.matcher).matches(
            {n: subject.operator[k] for n, k in form.plain.items()}
        ):
            try:
                factors = proper(match.factors())
            except (Undefined, ZeroDivisionError):
                continue
            top = product(factors).monic()[0] * self.bottom
            operator = LinearOperator([top / self.bottom, self.alpha, QX.one])
            if (
                top.is_polynomial()
                and top.degree() < len(self.rho)
                and checked(operator, [*map(Link, factors)], [match])
            ):
                groups = match.scope.values
                owners = tuple(
                    next(g for g in rule.poles if any(m.values[POLE] == z for m in groups[g])) for z in self.points
                )
                relations = list(zip(self.rho, top.coefficients() + [QX.zero] * len(self.rho), strict=False))
                solution = hyperexponential(-factors[-1][0] / factors[-1][1])
                if not operator(solution):
                    found.append(GeneratedClass(rule, owners, relations, factors, solution))
        yield from sorted(found, key=lambda c: c.owners)

    def _twin(self, c: GeneratedClass) -> int:
        """The number of the first class that differs from this one only by swapping poles of equal multiplicity."""

        def orbit(c: GeneratedClass) -> tuple[Rule, list[tuple[int, str]]]:
            return c.rule, sorted(zip(self.multiplicities, c.owners, strict=True))

        return next(k + 1 for k, other in enumerate(self.classes) if orbit(other) == orbit(c))

    @property
    def distinct(self) -> int:
        return len({self._twin(c) for c in self.classes})

    def blocks(self) -> list[Block]:
        blocks: list[Block] = [
            Entry("Form", self.form),
            Entry("Classes", f"{len(self.classes)} assignments, {self.distinct} up to swapping the poles"),
        ]
        for k, c in enumerate(self.classes, 1):
            twin = f" (class {self._twin(c)} with the poles swapped)" * (self._twin(c) != k)
            blocks += [
                None,
                Entry(
                    f"Class {k}",
                    [
                        f"{c.rule.title}; ",
                        joined([z, f" {g}"] for z, g in zip(self.points, c.owners, strict=True)),
                        twin,
                    ],
                ),
                Entry("Source", c.rule.reference),
                *(Entry("" if j else "If", equality(f"rho{j}", value)) for j, (_, value) in enumerate(c.relations)),
                Entry("Factors", credits.composition([*map(self.layout.operator, c.factors)])),
                Entry("Solution", c.solution),
            ]
        return blocks

    def to_json(self) -> dict[str, Any]:
        code = self.layout.code
        classes = [
            {
                "citation": {"rule": c.rule.id, "source": c.rule.source.key, "locator": c.rule.locator},
                "poles": dict(zip(map(code, self.points), c.owners, strict=True)),
                "same_as": self._twin(c),
                "relations": {code(rho): code(value) for rho, value in c.relations},
                "factors": [[*map(code, f.coefficients)] for f in c.factors],
                "solutions": [code(c.solution)],
            }
            for c in self.classes
        ]
        counts = {"assignments": len(classes), "up_to_swapping": self.distinct}
        return {
            "format": FORMAT,
            "variable": "x",
            "operator": [*map(code, self.operator.coefficients)],
            **counts,
            "classes": classes,
        }

    def as_rules(self) -> str:
        """One rule for each class up to swapping the poles, which the matcher does itself."""
        layout, formula, entries = self.layout, drafting.formula, []
        for k, c in enumerate(self.classes, 1):
            if self._twin(c) == k:
                examples, counterexamples = drafting.numeric_members(self.operator, c.relations)
                fields: dict[str, str | dict[str, str] | list[str]] = {
                    "id": f"{self.name}-class-{k}",
                    "title": f"{c.rule.title} ({', '.join(c.owners)})",
                    "source": {"key": c.rule.source.key, "locator": c.rule.locator},
                    "operator": formula(self.form),
                    "where": [f"{formula(layout(rho))} == {formula(layout(value))}" for rho, value in c.relations],
                    "factors": [formula(layout.operator(f)) for f in c.factors],
                    "solutions": [formula(layout(c.solution))],
                    "examples": examples,
                    "counterexamples": counterexamples,
                }
                entries.append(drafting.rule_entry(fields))
        return "format: 1\nrules:\n" + "\n".join(entries)
