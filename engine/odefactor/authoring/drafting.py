"""Write rule files: a commented starter, or the rule that a product of factors gives.

Multiply the factors out, and write each coefficient of the monic product in partial fractions. The constants in
that expansion are functions of the parameters of the factors. Take them from the simplest on. One that brings in a
new parameter stays in the form, where the matcher will read that parameter off. One whose parameters are all known
is determined by the others: it becomes a wildcard of its own, and its value a condition.

A product with exponentials, sines or powers is its own form, and needs no condition.
"""

from __future__ import annotations

import json
import random
from collections.abc import Sequence
from functools import partial
from itertools import count
from typing import TypeAlias

from odefactor.algebra import QX, Element, Generator, LinearOperator, product
from odefactor.algebra.commensurable import commensurate
from odefactor.algebra.composing import substitute
from odefactor.algebra.places import poles
from odefactor.algebra.quadrature import hyperexponential
from odefactor.errors import NotationError
from odefactor.matching.coordinates import Coordinate
from odefactor.matching.natural_forms import charts_of, template_charts
from odefactor.matching.patterns import Template
from odefactor.matching.wildcards import generator_of, wildcard, wildcards_in
from odefactor.solving.integration import growth
from odefactor.syntax.arithmetic import Arithmetic, operator
from odefactor.syntax.code import code
from odefactor.syntax.grammar import parse_formula
from odefactor.syntax.layout import Layout
from odefactor.syntax.reading import error_at
from odefactor.syntax.spelling import SPELLED, Spelling, Written, united
from odefactor.syntax.tree import Misread, Node, add

Condition: TypeAlias = tuple[Element, Element]  # a symbol, and the value that it must have

_DRAWS = 200  # attempts to find numbers for an example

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
    """The tree in the notation of rule files."""
    return code(node).replace("**", "^")


def spelling_of(node: Node, arithmetic: Arithmetic) -> Spelling:
    """The circular, hyperbolic and exponential functions that a formula is written in."""
    calls = (part for part in node.walk() if part.head == "call" and part.text in SPELLED)
    return united(tuple(Written(call.text, arithmetic.scalar(call.arguments[0])) for call in calls))


def _quoted(text: str) -> str:
    """JSON's strings are YAML's too, so every value is quoted safely."""
    return json.dumps(text, ensure_ascii=False)


def rule_entry(fields: dict[str, str | dict[str, str] | list[str]]) -> str:
    """One rule as an item of a YAML list. Empty lists and mappings are left out."""
    lines = []
    for key, value in fields.items():
        if isinstance(value, str):
            lines.append(f"{key}: {_quoted(value)}")
        elif value:
            lines.append(f"{key}:")
            if isinstance(value, dict):
                lines += [f"  {name}: {_quoted(text)}" for name, text in value.items()]
            else:
                lines += [f"  - {_quoted(text)}" for text in value]
    return "  - " + "\n    ".join(lines) + "\n"


def numeric_members(
    form: LinearOperator, conditions: Sequence[Condition], spelling: Spelling = ()
) -> tuple[list[str], list[str]]:
    """An example and a counterexample of the class in which each condition's symbol equals its value.

    The counterexample just misses the last condition. Each comes in a list, which is empty if there is none.
    """
    layout = Layout("x", spelling=spelling)
    choice = random.Random(0)
    determined = {symbol.generators()[0]: value for symbol, value in conditions}
    free = [g for g in form.parameters() if g not in determined]
    for _ in range(_DRAWS):
        try:
            members = _member_and_near_miss(form, determined, _random_point(free, choice))
        except ZeroDivisionError:
            continue
        if all(_complexity(member) >= _complexity(form) for member in members):
            texts = [formula(layout.operator(member)) for member in members]
            return texts[:1], texts[1:]
    return [], []


def _complexity(member: LinearOperator) -> int:
    """What special values may lower: the number of poles, or else the degree in the natural variable."""
    if member.is_rational():
        return len(poles(member.coefficients))
    return max((chart.degree for chart in charts_of(commensurate(member))), default=0)


def _random_point(parameters: Sequence[Generator], choice: random.Random) -> dict[Generator, Element]:
    """Small positive numbers. Every second one is in thirds, so that few differences are whole by chance."""
    numerators = choice.sample(range(1, 5 + 2 * len(parameters)), len(parameters))
    point = {}
    for k, (parameter, numerator) in enumerate(zip(parameters, numerators, strict=True)):
        point[parameter] = QX(numerator) / (3 if k % 2 else 1)
    return point


def _member_and_near_miss(
    form: LinearOperator, determined: dict[Generator, Element], point: dict[Generator, Element]
) -> list[LinearOperator]:
    """The member at this point; and, if there is a condition, an operator that fails only the last one."""
    values = point | {symbol: substitute(value, point) for symbol, value in determined.items()}
    members = [form.map(partial(substitute, images=values))]
    if determined:
        last = list(determined)[-1]
        missed = values | {last: values[last] + QX.one / 97}
        members.append(form.map(partial(substitute, images=missed)))
    return members


def _factors_in(part: Node) -> list[LinearOperator]:
    """The one operator that a part of a product is, or its copies if it is a power such as (D + a)^2."""
    if part.head == "^" and part.acts():
        base, exponent = part.arguments
        if exponent.text.isdigit() and int(exponent.text) > 0:
            return [operator(Arithmetic().value(base))] * int(exponent.text)
    return [operator(Arithmetic().value(part))]


def _is_rational_in_parameters(factor: LinearOperator) -> bool:
    return not any(g.ancestry for c in factor.coefficients for g in c.generators() if g.constant)


def _in_wildcards(monic: LinearOperator, names: Sequence[str]) -> LinearOperator:
    images = {QX.parameter(name).generators()[0]: wildcard(name) for name in names}
    return monic.map(lambda c: substitute(c, images))


def _read_factors(text: str) -> list[LinearOperator]:
    try:
        tree = parse_formula(text)
        parts = tree.arguments if tree.head == "*" else (tree,)
        factors = [factor for part in parts for factor in _factors_in(part)]
    except Misread as fault:
        raise error_at(fault, text) from None
    if sum(factor.order > 0 for factor in factors) < 2 or not all(factors):
        raise NotationError("write a product of two or more operators in x and D, as in (D + a/x)(D + b x)")
    if all(f.is_rational() for f in factors) and not all(map(_is_rational_in_parameters, factors)):
        raise NotationError("the factors must be rational in their parameters")
    return factors


def _parameter_names(monic: LinearOperator, factors: Sequence[LinearOperator]) -> list[str]:
    """Those of the product, which must show every parameter of its factors."""
    names = [g.name for g in monic.parameters() if g.name != "pi"]
    hidden = {g.name for factor in factors for g in factor.parameters()} - {*names, "pi"}
    if hidden:
        listed = ", ".join(sorted(hidden))
        raise NotationError(f"{listed} cancels from the product, so no rule could find it; give it a value")
    return names


class _Expansion:
    """A monic operator in partial fractions, in which each constant that the others determine is a new symbol.

    `terms[k]` are the terms of the coefficient of D^k, in the order in which they are written.
    """

    def __init__(self, monic: LinearOperator, names: Sequence[str]) -> None:
        self.to_parameters = {generator_of(name): QX.parameter(name) for name in names}
        self.template = Template(_in_wildcards(monic, names), {})
        self.fresh_names = (f"c{k}" for k in count(1) if f"c{k}" not in names)
        self.conditions: list[Condition] = []
        self.terms: list[list[Element]] = [[] for _ in range(monic.order)]
        for coordinate, constant in sorted(self._constants(), key=lambda pair: _written_order(pair[0])):
            if constant:
                self.terms[coordinate.k].append(constant * self._basis_function(coordinate))

    def _constants(self) -> list[tuple[Coordinate, Element]]:
        """The constant that the form has at each coordinate. This also finds the conditions."""
        known: set[str] = set()
        constants = []
        for coordinate in sorted(self.template.coordinates, key=_simplest_first):
            if not _is_position(coordinate):
                constant = substitute(coordinate.value, self.to_parameters)
                if coordinate.names and coordinate.names <= known:
                    symbol = QX.parameter(next(self.fresh_names))
                    self.conditions.append((symbol, constant))
                    constant = symbol
                constants.append((coordinate, constant))
            known.update(wildcards_in(coordinate.value))
        return constants

    def _basis_function(self, coordinate: Coordinate) -> Element:
        """x^j in the polynomial part, 1/(x − z)^(j + 1) at a point, and x^j/p^m at the roots of an irreducible p."""
        j = coordinate.digit
        if _is_in_polynomial_part(coordinate):
            return QX.x**j
        place, orders = self.template.places[coordinate.role]
        p = substitute(place.polynomial, self.to_parameters)
        if place.degree == 1:
            return p ** -(j + 1)
        return QX.x**j / p ** orders[coordinate.k]

    def form(self) -> LinearOperator:
        return LinearOperator([*(sum(terms, QX.zero) for terms in self.terms), QX.one])

    def written(self, layout: Layout) -> Node:
        coefficients = [add(map(layout.factored, terms)) for terms in self.terms]
        return layout.series([*coefficients, layout(QX.one)], Node("D"))


def _is_position(coordinate: Coordinate) -> bool:
    """Whether it tells where a pole is, and is no constant of the expansion."""
    return coordinate.k < 0


def _is_in_polynomial_part(coordinate: Coordinate) -> bool:
    return coordinate.role < 0


def _simplest_first(coordinate: Coordinate) -> tuple[bool, int, int, int]:
    """Positions of poles, then constants with few parameters, with few terms, and at high powers of D."""
    return not _is_position(coordinate), len(coordinate.names), len(coordinate.top), -coordinate.k


def _written_order(coordinate: Coordinate) -> tuple[int, int]:
    """The polynomial part in falling powers, then each pole in rising order."""
    if _is_in_polynomial_part(coordinate):
        return coordinate.role, -coordinate.digit
    return coordinate.role, coordinate.digit


def _solutions(right: LinearOperator, layout: Layout) -> list[str]:
    """The solution exp ∫ r of a right factor D − r, unless it is constant or has no closed formula."""
    if right.order != 1 or not right[0]:
        return []
    slope = -right[0] / right[1]
    function = hyperexponential(slope) if slope.is_rational_function() else growth(slope)
    solution = layout(function)
    is_closed = all(g.function != "integral" for g in function.nested_generators())
    return [formula(solution)] if is_closed and not layout.algebraic else []


def from_factors(text: str) -> str:
    """The rule file for a product. A coefficient that the others determine becomes a wildcard with a condition."""
    factors = _read_factors(text)
    monic = commensurate(product(factors).monic())
    names = _parameter_names(monic, factors)
    layout = Layout("x", spelling=spelling_of(parse_formula(text), Arithmetic()))
    if monic.is_rational():
        expansion = _Expansion(monic, names)
        form, written, conditions = expansion.form(), expansion.written(layout), expansion.conditions
    elif template_charts(_in_wildcards(monic, names)):
        form, written, conditions = monic, layout.operator(monic), []
    else:
        raise NotationError(
            "the product must be rational in its parameters, and in x or in one function of x such as exp(a*x), "
            "cos(x), x^n or log(x)"
        )
    examples, counterexamples = numeric_members(form, conditions, layout.spelling)
    return HEAD + rule_entry(
        {
            "id": "my-class",
            "title": "My class",
            "source": {"key": "my-notes", "locator": "Theorem 1"},
            "operator": formula(written),
            "where": [f"{formula(layout(name))} == {formula(layout(value))}" for name, value in conditions],
            "factors": [formula(layout.operator(factor)) for factor in factors],
            "solutions": _solutions(factors[-1], layout),
            "examples": examples,
            "counterexamples": counterexamples,
        }
    )
