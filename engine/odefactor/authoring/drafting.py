"""Write rule files: a commented starter, or the rule that a product of factors gives."""

from __future__ import annotations

import json
import random
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count

from odefactor.algebra import QX, Element, LinearOperator, product
from odefactor.algebra.functions import substitute
from odefactor.algebra.places import poles
from odefactor.algebra.quadrature import hyperexponential
from odefactor.errors import NotationError
from odefactor.matching.patterns import Template, generator_of, wildcard, wildcards_in
from odefactor.syntax.arithmetic import Arithmetic, operator
from odefactor.syntax.code import code
from odefactor.syntax.grammar import parse_formula
from odefactor.syntax.layout import Layout
from odefactor.syntax.reading import error_at
from odefactor.syntax.tree import Misread, Node, add

HEAD = """\
# Check this file with:  odefactor rules check FILE
# Use it with:           odefactor factor --rules FILE EQUATION
# For completion in an editor, save `odefactor rules schema` and name that file in the next line.
# yaml-language-server: $schema=rules.schema.json
format: 1

sources:                      # the works that the rules cite
  my-notes:
    authors: [Your Name]
    title: Where this class is written down
    year: 2026

rules:
"""
STARTER = f"""{HEAD}\
  - id: my-first-class        # unique; answers show it in brackets
    title: A power times a Gaussian
    source: {{key: my-notes, locator: Theorem 1}}

    # The form of the class, in x and D. Every other name is a wildcard for a constant.
    operator: D^2 + (a/x + b*x)*D + c

    # Definitions, if any. With roots(f, r) each root r is tried.
    let:
      r: 1 - a

    # Conditions. The rule fires only if every one is true.
    where:
      - c == 2*b

    # The factors from left to right, and any solutions that are known.
    factors:
      - D + 1/x
      - D + b*x - r/x
    solutions: ["x^r*exp(-b*x^2/2)"]

    # Equations that the rule must match, and that it must not.
    examples: ["D^2 + (3/x + x)*D + 2"]
    counterexamples: ["D^2 + (3/x + x)*D + 1"]
"""


def formula(node: Node) -> str:
    return code(node).replace("**", "^")


def rule_entry(fields: dict[str, str | dict[str, str] | list[str]]) -> str:
    """One rule as YAML. JSON's strings are YAML's too, so every value is quoted safely."""
    lines = []
    for key, value in fields.items():
        if isinstance(value, str):
            lines.append(f"{key}: {json.dumps(value, ensure_ascii=False)}")
        elif isinstance(value, dict):
            lines += (
                [f"{key}:", *(f"  {k}: {json.dumps(v, ensure_ascii=False)}" for k, v in value.items())] if value else []
            )
        elif value:
            lines += [f"{key}:", *(f"  - {json.dumps(v, ensure_ascii=False)}" for v in value)]
    return "  - " + "\n    ".join(lines) + "\n"


def numeric_members(form: LinearOperator, conditions: Sequence[tuple[Element, Element]]) -> tuple[list[str], list[str]]:
    """An example and a counterexample of the class in which each condition's symbol equals its value."""
    layout, choice, own = Layout("x"), random.Random(0), {s.generators()[0] for s, _ in conditions}
    for _ in range(200):
        free = [g for g in form.parameters() if g not in own]
        point = {
            g: QX(n) / (1 + (k % 2) * 2)
            for k, (g, n) in enumerate(zip(free, choice.sample(range(1, 5 + 2 * len(free)), len(free)), strict=True))
        }
        try:
            values = {s.generators()[0]: substitute(v, point) for s, v in conditions}
            last = list(values)[-1:]
            members = [
                form.map(partial(substitute, images=point | v))
                for v in (values, values | {g: values[g] + QX.one / 97 for g in last})
            ]
        except ZeroDivisionError:
            continue
        if all(len(poles(m.coefficients)) >= len(poles(form.coefficients)) for m in members):
            example, counterexample = (formula(layout.operator(m)) for m in members)
            return [example], [counterexample] if last else []
    return [], []


def _factors(text: str) -> list[LinearOperator]:
    try:
        tree = parse_formula(text)
        parts = tree.arguments if tree.head == "*" else (tree,)
        factors = []
        for part in parts:
            repeats = (
                int(part.arguments[1].text)
                if part.head == "^" and part.acts() and part.arguments[1].text.isdigit()
                else 0
            )
            factors += [operator(Arithmetic().value(part.arguments[0] if repeats else part))] * (repeats or 1)
    except Misread as fault:
        raise error_at(fault, text) from None
    if sum(f.order > 0 for f in factors) < 2 or not all(factors):
        raise NotationError("write a product of two or more operators in x and D, as in (D + a/x)(D + b x)")
    if not all(f.is_rational() for f in factors) or any(
        g.ancestry for f in factors for c in f.coefficients for g in c.generators()
    ):
        raise NotationError("the factors must be rational in x and in their parameters")
    return factors


def from_factors(text: str) -> str:
    """The rule for a product. A coefficient that the others determine becomes a wildcard with a condition."""
    factors, layout = _factors(text), Layout("x")
    monic = product(factors).monic()
    names = [g.name for g in monic.parameters() if g.name != "pi"]
    hidden = {g.name for f in factors for g in f.parameters()} - {*names, "pi"}
    if hidden:
        raise NotationError(
            f"{', '.join(sorted(hidden))} cancels from the product, so no rule could find it; give it a value"
        )
    to_wild = {QX.parameter(name).generators()[0]: wildcard(name) for name in names}
    back = {generator_of(name): QX.parameter(name) for name in names}
    template = Template(monic.map(lambda c: substitute(c, to_wild)), {})
    fresh: Iterator[str] = (f"c{k}" for k in count(1) if f"c{k}" not in names)
    known, conditions = set[str](), list[tuple[Element, Element]]()
    terms: list[list[tuple[tuple[int, int], Element]]] = [[] for _ in range(monic.order)]
    for c in sorted(template.coordinates, key=lambda c: (c.k >= 0, len(c.names), len(c.top), -c.k)):
        value = substitute(c.value, back)
        if c.k >= 0 and c.names and c.names <= known:
            conditions.append((QX.parameter(next(fresh)), value))
            value = conditions[-1][0]
        known.update(wildcards_in(c.value))
        if c.k >= 0 and value:
            place, orders = template.places[c.role] if c.role >= 0 else (None, [])
            p = substitute(place.polynomial, back) if place else QX.one
            basis = (
                p ** -(c.digit + 1)
                if place and place.degree == 1
                else QX.x**c.digit / p ** (orders[c.k] if place else 0)
            )
            terms[c.k].append(((c.role, -c.digit if c.role < 0 else c.digit), value * basis))
    ordered = [[term for _, term in sorted(row, key=lambda pair: pair[0])] for row in terms]
    form = LinearOperator([*(sum(row, QX.zero) for row in ordered), QX.one])
    shown = layout.series([*(add(map(layout.factored, row)) for row in ordered), layout(QX.one)], Node("D"))
    examples, counterexamples = numeric_members(form, conditions)
    right = factors[-1]
    solutions = [hyperexponential(-right[0] / right[1])] if right.order == 1 and right[0] else []
    return HEAD + rule_entry(
        {
            "id": "my-class",
            "title": "My class",
            "source": {"key": "my-notes", "locator": "Theorem 1"},
            "operator": formula(shown),
            "where": [f"{formula(layout(symbol))} == {formula(layout(value))}" for symbol, value in conditions],
            "factors": [formula(layout.operator(f)) for f in factors],
            "solutions": [formula(node) for node in map(layout, solutions) if not layout.algebraic],
            "examples": examples,
            "counterexamples": counterexamples,
        }
    )
