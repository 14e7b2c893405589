"""A rule's form, definitions and equations with their numbers taken out, so that rules can be worked on together.

The number k becomes the name #k. A skeleton keeps only the operations that commute with giving those names values:
arithmetic, derivatives, and some words that are built from them. Any other part that is known to be a constant, as a
residue is, becomes an unknown constant. A definition or a condition with a part of another kind is left out. So
whatever follows from a skeleton holds wherever its rule applies.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from operator import eq, ge, gt, ne
from typing import NamedTuple

from odefactor.algebra.functions import FUNCTIONS
from odefactor.language.rule import SUBJECT, Rule
from odefactor.language.vocabulary import WORDS, Sort
from odefactor.syntax.limits import rational_value
from odefactor.syntax.tree import ZERO, Node, call

NUMBER, UNKNOWN = "#", "#c"  # how the names start
DIVISIONS = ("quotient", "remainder")  # these commute if the leading coefficient of the divisor cannot vanish
_ARITHMETIC = ("+", "*", "neg", "inv", "diff")
_COMMUTING = ("adjoint", "apply", "twist", "wronskian", "exp", *DIVISIONS)
_WITH_COUNT = ("diff", "coefficient")  # all but their first argument stays as it is
_IN_FORMS = ("adjoint", "diff", "twist")
_FAILING_FOR_ZERO = {"==": ne, "!=": eq, ">": ge, ">=": gt}  # how the other side must compare with 0
_LOW_POWER = 2  # up to this an exponent stays in the skeleton


class Skeleton(NamedTuple):
    """What the rules of one kin share. A step is a definition under its name, or a condition under none."""

    form: Node
    steps: tuple[tuple[str, Node], ...]
    wildcards: tuple[tuple[str, str], ...]
    is_found: bool  # by `find`
    pole: tuple[Node, Node] | None  # a function, and the number at which a condition asks it to have a pole
    numbers: int  # how many were taken out, also from the parts that were then left out


Skeletons = Mapping[Rule, tuple[Skeleton, list[Fraction]]]


class _NotPlain(Exception):
    """This part may not commute with giving the numbers their values."""


def skeleton_of(rule: Rule) -> tuple[Skeleton, list[Fraction]]:
    """With the numbers that were taken out."""
    walker = _Walker(rule)
    form = walker.form()
    steps = () if rule.rebinds else tuple(walker.steps())
    pole = None if rule.rebinds else walker.pole()
    kinds = tuple(rule.wildcards.items())
    return Skeleton(form, steps, kinds, bool(rule.find), pole, len(walker.numbers)), walker.numbers


def _literal(node: Node) -> Node:
    """Without its positions in the text."""
    return Node(node.head, tuple(map(_literal, node.arguments)), node.text)


def _in_x_alone(node: Node) -> bool:
    parts = list(node.walk())
    return all(n.text == "x" for n in parts if n.head == "name") and all(
        n.text in FUNCTIONS for n in parts if n.head == "call"
    )


def _renamed(node: Node, letter: str, name: Node) -> Node:
    if node.is_name(letter):
        return name
    return node._replace(arguments=tuple(_renamed(argument, letter, name) for argument in node.arguments))


def _is_polynomial_in_x(node: Node) -> bool:
    """Of the form x or x ± a number, which no number makes a constant."""
    terms = node.arguments if node.head == "+" else (node,)
    return terms[0].is_name("x") and all(map(_is_numeric, terms[1:]))


def _may_vary_in_form(node: Node) -> bool:
    """The numbers in a function or a power of x decide the natural variable, and so stay."""
    if node.head == "^":
        return _is_numeric(node.arguments[1])
    return node.head != "call" or node.text in _IN_FORMS


def _asks_for_pole(condition: Node) -> bool:
    """Whether it compares a residue or the order of a pole with a number, and fails for 0."""
    if condition.head not in _FAILING_FOR_ZERO:
        return False
    left, right = condition.arguments
    number = rational_value(right) if _is_numeric(right) else None
    is_local = left.head == "call" and left.text in ("residue", "pole_order")
    return is_local and number is not None and _FAILING_FOR_ZERO[condition.head](number, 0)


class _Walker:
    def __init__(self, rule: Rule) -> None:
        self.rule = rule
        self.numbers: list[Fraction] = []
        self.unknowns: dict[Node, Node] = {}
        self.of_roots: list[Node] = []  # the equations that define some of the unknowns
        self.own = {*rule.callables, *rule.let, *rule.find}  # these hide the vocabulary
        self.missing = {*rule.poles, *rule.sequences}  # the names that have no value in the skeleton

    def form(self) -> Node:
        """Its wildcards are read off as symbols, so any part may stay as it is. With `find`, it is plain or 0."""
        if self.rule.find:
            with suppress(_NotPlain):
                return self.value(self.rule.form)
            return ZERO
        return self._in_form(self.rule.form)

    def _in_form(self, node: Node) -> Node:
        if node.head in _ARITHMETIC and not _is_numeric(node):
            return Node(node.head, tuple([self._in_form(argument) for argument in node.arguments]), node.text)
        if (
            node.head == "^"
            and node.arguments[0].arguments
            and node.arguments[1].text.isdigit()
            and not _is_numeric(node)
        ):
            return Node("^", (self._in_form(node.arguments[0]), _literal(node.arguments[1])))
        count = len(self.numbers)
        if all(map(_may_vary_in_form, node.walk())):
            with suppress(_NotPlain):
                return self.value(node)
        del self.numbers[count:]
        return _literal(node)

    def steps(self) -> Iterator[tuple[str, Node]]:
        rule = self.rule
        for name, formula in (*rule.find.items(), *rule.let.items()):
            try:
                yield name, self.value(rule.tree(formula))
            except _NotPlain:
                if rule.wildcards.get(name) == "operator" or name not in rule.variables:
                    self.missing.add(name)
        yield from (("", equation) for equation in self.of_roots)
        for formula in rule.where:
            yield from (("", condition) for condition in self.conditions(rule.tree(formula)))

    def pole(self) -> tuple[Node, Node] | None:
        """From a condition such as residue(f, 3) == 2 or pole_order(f, 3) > 0."""
        for condition in (self.rule.tree(formula) for formula in self.rule.where):
            for part in condition.arguments if condition.head == "and" else [condition]:
                if _asks_for_pole(part) and part.arguments[0].text not in self.own:
                    function, position = part.arguments[0].arguments
                    if _is_numeric(position) and rational_value(position):
                        return _literal(function), self.value(position)
        return None

    def conditions(self, node: Node) -> Iterator[Node]:
        """Equations that follow from a condition, and disjunctions of equations."""
        with suppress(_NotPlain):
            if node.head == "and":
                for part in node.arguments:
                    yield from self.conditions(part)
            elif node.head == "or":
                cases = [next(self.conditions(part), ZERO) for part in node.arguments]
                if all(case.head == "==" for case in cases):
                    yield Node("or", tuple(cases))
            elif node.head == "==":
                yield Node("==", tuple(map(self.value, node.arguments)))
            elif node.head == "call" and node.text in ("is_constant", "is_integer") and node.text not in self.own:
                yield Node("==", (call("diff", self.value(node.arguments[0])), ZERO))

    def value(self, node: Node) -> Node:
        head = node.head
        if head == "name" and node.text in self.missing:
            raise _NotPlain
        if head in ("name", "D"):
            return Node(head, (), node.text)
        number = rational_value(node) if _is_numeric(node) else None
        if number is not None:
            return self._slot(number) if number else ZERO
        if head in _ARITHMETIC:
            return Node(head, tuple([self.value(argument) for argument in node.arguments]), node.text)
        if head == "^":
            return self._power(node)
        if head == "call":
            return self._call(node)
        raise _NotPlain

    def _slot(self, number: Fraction) -> Node:
        self.numbers.append(number)
        return Node("name", (), f"{NUMBER}{len(self.numbers) - 1}")

    def _power(self, node: Node) -> Node:
        """An exponent of x is taken out too, unless it would tell the degree of a form in constants."""
        base, exponent = node.arguments
        number = rational_value(exponent) if _is_numeric(exponent) else None
        if number is None and _is_polynomial_in_x(base):  # whatever the exponent, the derivative follows one rule
            return Node("^", (self.value(base), self.value(exponent)))
        if number is None or number.denominator != 1:
            return self._fixed(node)
        if base.is_name("x") and self.rule.wildcards and abs(number) > _LOW_POWER:
            return Node("^", (self.value(base), self._slot(number)))
        return Node("^", (self.value(base), _literal(exponent)))

    def _call(self, node: Node) -> Node:
        word, (first, *others) = node.text, node.arguments
        if word in self.rule.wildcards and first.is_name("x"):
            return self.value(Node("name", (), word))
        if word in self.own:
            raise _NotPlain
        if word in _COMMUTING:
            return call(word, *map(self.value, node.arguments))
        if word in _WITH_COUNT and all(other.head == "number" or other.is_name("x") for other in others):
            return call(word, self.value(first), *map(_literal, others))
        if word == "order" and (first.is_name(SUBJECT) or self._is_whole_operator(first)):
            return _literal(node)
        if word == "roots" or (word in WORDS and WORDS[word].gives <= Sort.CONSTANT):
            # Two definitions may choose different roots of one polynomial.
            key = Node("name", (), str(len(self.unknowns))) if word == "roots" or WORDS[word].is_choice else node
            unknown = self.unknowns.setdefault(_literal(key), Node("name", (), f"{UNKNOWN}{len(self.unknowns)}"))
            if word == "roots" and others:
                self.of_roots += self.conditions(Node("==", (_renamed(first, others[0].text, unknown), ZERO)))
            return unknown
        return self._fixed(node)

    def _is_whole_operator(self, node: Node) -> bool:
        return node.head == "name" and self.rule.form.is_name(node.text) and not self.rule.find

    def _fixed(self, node: Node) -> Node:
        """A function of x alone, such as sin(2*x), keeps its numbers."""
        if not _in_x_alone(node) or any(n.text in self.own for n in node.walk()):
            raise _NotPlain
        return _literal(node)


def _is_numeric(node: Node) -> bool:
    return node.head == "number" or (node.head not in ("name", "D", "call") and all(map(_is_numeric, node.arguments)))
