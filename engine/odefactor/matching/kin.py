"""Rules that differ only in their numbers, and equations that every operator satisfies to which one of them applies.

The skeleton that they share is evaluated once, with a parameter for each number that varies. The wildcards are
eliminated from the form and the conditions. What remains are equations in those parameters and in *atoms*, which are
read off an operator with no rule in mind:

- the coefficients and their derivatives, if a wildcard is a function or is defined under `find`;
- else the positions of the poles and the partial fractions;
- and for a form in disguise, what a Möbius map and a twist leave alone.

Each rule gets its own equations by putting its numbers in. A rule whose numbers make the form degenerate, as when two
poles meet, is no member of the kin.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from math import prod

from odefactor.algebra import QX, Element, Generator, LinearOperator, unify
from odefactor.algebra.consequences import MOST_TERMS, consequences
from odefactor.algebra.sharing import cached
from odefactor.algebra.sieve import POINT, PRIME, Atom, Equation, residue, specialized
from odefactor.algebra.systems import collect, constant_equations
from odefactor.algebra.tower import VARIABLE
from odefactor.language.allowance import Allowance, AllowanceSpentError
from odefactor.language.evaluation import Scope
from odefactor.language.rule import BUILT_IN_NAMES, SUBJECT, Rule
from odefactor.language.skeleton import DIVISIONS, NUMBER, UNKNOWN, Skeleton
from odefactor.language.vocabulary import Undefined
from odefactor.matching.wildcards import function_wildcard, generator_of, name_of, wildcard
from odefactor.syntax.arithmetic import Value, operator
from odefactor.syntax.tree import ZERO, Misread, Node

FEW_RULES = 8  # so many are tried faster than sifted
FAILURES = Undefined, Misread, ZeroDivisionError, AllowanceSpentError
Systems = list[tuple[Rule, list[Equation]]]
_ATOM = "@"  # how the name of an atom starts
_MOST_EQUATIONS = 60
_MOST_DERIVATIVES = 4


def symbol_for(atom: Atom) -> Element:
    """The parameter that stands for an atom."""
    return wildcard(_ATOM + ",".join(map(str, atom)))


def _atom_of(generator: Generator) -> Atom | None:
    """The j-th derivative of the coefficient of D^k is the atom (k, j)."""
    name = name_of(generator)
    if not name.startswith(_ATOM):
        return None
    return *map(int, name[1:].split(",")), *(order.as_integer() or 0 for order in generator.arguments)


def is_number(generator: Generator) -> bool:
    """Whether it is the parameter for a number, or x to that power."""
    if generator.function == "power":
        base, exponent = generator.arguments
        return base == QX.x and any(is_number(g) and exponent == QX.generator(g) for g in exponent.generators())
    return name_of(generator).removeprefix(NUMBER).isdigit()


class Kin:
    """Some rules with one skeleton. Numbers that agree in all of them, up to a sign, share a parameter."""

    def __init__(self, skeleton: Skeleton, numbers: Mapping[Rule, Sequence[Fraction]]) -> None:
        self.skeleton = skeleton
        self.rules = list(numbers)
        self.conclusion = self.rules[0].conclusion  # they share it
        self.numbers: dict[str, Element] = {}
        self.columns: dict[Generator, tuple[Fraction, ...]] = {}
        for k, column in enumerate(zip(*numbers.values(), strict=True)):
            self.numbers[f"{NUMBER}{k}"] = self._parameter(column)

    def _parameter(self, column: tuple[Fraction, ...]) -> Element:
        if column.count(column[0]) == len(column):
            return QX(column[0])
        for generator, other in self.columns.items():
            if column == other or all(a == -b for a, b in zip(column, other, strict=True)):
                return QX.generator(generator) * (1 if column == other else -1)
        name = f"{NUMBER}{len(self.columns)}"
        self.columns[generator_of(name)] = column
        return wildcard(name)

    def positions(self, number: Node) -> list[Fraction]:
        """What a number of the skeleton is in each rule."""
        value = self.numbers[number.text]
        ((sign, powers),) = value.terms()
        return [sign * n for n in self.columns[powers[0][0]]] if powers else [sign] * len(self.rules)

    def _scope(self, bounded: bool = True) -> Scope:
        """With a symbol for each number, wildcard and unknown constant."""
        kinds = dict(self.skeleton.wildcards)
        names = (node.text for _, tree in self.skeleton.steps for node in tree.walk() if node.text.startswith(UNKNOWN))
        symbols = {
            name: function_wildcard(name) if name in kinds else wildcard(name)
            for name in (*self.rules[0].variables, *names)
            if kinds.get(name) != "operator"
        }
        symbols |= self.numbers
        values = unify(symbols.values())
        scope = Scope(values[0].field if values else QX, dict(zip(symbols, values, strict=True)))
        scope.allowance = Allowance() if bounded else None
        return scope

    @cached
    def form(self) -> LinearOperator:
        """In symbols, and not monic. Raises one of FAILURES. It is not for a form whose wildcards are found."""
        tree = self.skeleton.form
        varies = any(self.numbers[node.text].generators() for node in tree.walk() if node.text in self.numbers)
        return operator(self._scope(bounded=varies).value(tree))

    @cached
    def monic_form(self) -> LinearOperator:
        """Likewise."""
        return self.form.monic()

    def in_general_position(self, values: Iterable[Element]) -> list[bool]:
        """For each rule, whether its numbers leave all these values defined and not 0."""
        passed = [True] * len(self.rules)
        parts = {part.key(): part for value in values for part in (value.numerator, value.denominator)}
        for part in parts.values():
            is_hidden = any(not is_number(g) and any(map(is_number, g.ancestry)) for g in part.generators())
            if not part or (is_hidden and part.length > 1):  # as exp(m·x) - exp(n·x), which no residue shows to be 0
                return [False] * len(self.rules)
            if any(map(is_number, part.generators())):
                passed = [p and any(e.coefficients) for p, e in zip(passed, self._specialized(part), strict=True)]
        return passed

    @cached
    def _residues(self) -> dict[Generator, list[int]]:
        return {g: [residue(number) or 0 for number in column] for g, column in self.columns.items()}

    def _specialized(self, polynomial: Element) -> list[Equation]:
        atoms = {g: atom for g in polynomial.generators() if (atom := _atom_of(g))}
        columns = dict(self._residues)
        for g in filter(is_number, polynomial.generators()):
            if g.arguments:
                exponents = self.columns[g.arguments[1].generators()[0]]
                if any(n.denominator != 1 for n in exponents):
                    return [Equation((), ())] * len(self.rules)  # which says nothing
                columns[g] = [pow(POINT, int(n), PRIME) for n in exponents]
        return specialized(polynomial, atoms, columns, len(self.rules))

    def systems(self, equations: Iterable[Element], nonzero: Sequence[Element] = ()) -> Systems:
        """What these equations say of the atoms, for each rule. The simplest come first."""
        found = consequences(equations, _is_known, nonzero)
        rows = {tuple(self._specialized(polynomial / polynomial.terms()[0][0])) for polynomial in found}
        ordered = sorted(rows, key=lambda row: (_dearness(row[0]), row))[:_MOST_EQUATIONS]
        return [(rule, [row[k] for row in ordered]) for k, rule in enumerate(self.rules)]

    def _conditions(self, scope: Scope, subject: LinearOperator) -> list[Element]:
        """Functions that vanish if the rule applies to this monic operator. This makes the definitions in `scope`."""
        scope.values[SUBJECT] = subject
        if self.skeleton.form.head == "name" and not self.skeleton.is_found:
            scope.values.setdefault(self.skeleton.form.text, subject)
        found: list[Element] = []
        for name, tree in self.skeleton.steps:
            with suppress(*FAILURES):
                if not name:
                    found += _vanishing(tree, scope)
                elif name in scope.values:  # a wildcard that is found
                    found += operator(scope.values[name] - _value(tree, scope)).coefficients
                else:
                    scope.values[name] = _value(tree, scope)
        return found

    @cached
    def constant_conditions(self) -> list[Element]:
        """Polynomials in the wildcards, if those are all constants, that vanish where the rule applies."""
        try:
            conditions = self._conditions(self._scope(), self.monic_form)
        except FAILURES:
            return []
        return [part for c in conditions if c.is_rational_function() for part in constant_equations(c)]

    def differential_systems(self, order: int, is_rational: bool) -> Systems:
        """The equations in the derivatives of the coefficients of an operator of this order.

        If those are rational, they are independent of the rule's own functions of x, such as sin x. The coefficient of
        each power of these must then vanish.
        """
        skeleton, scope = self.skeleton, self._scope()
        subject = LinearOperator([*(function_wildcard(f"{_ATOM}{k}") for k in range(order)), QX.one])
        equations = self._conditions(scope, subject)
        with suppress(*FAILURES):
            if skeleton.is_found and skeleton.form != ZERO:
                form = operator(_value(skeleton.form, scope))
                equations += (form - form[order] * subject).coefficients
            elif not skeleton.is_found and skeleton.form.head != "name":
                if self.form.order != order:
                    return []
                equations += (self.monic_form - subject).coefficients
        if not is_rational:
            return self.systems(_prolonged(equations, _is_known))
        found = consequences(_prolonged(equations, _is_known_function), _is_known_function)
        return self.systems(part for f in found for _, part in collect(f, unknowns_in(f)))


def _dearness(equation: Equation) -> tuple[bool, int]:
    """An atom that starts with a negative number is at hand, as the position of a pole is."""
    return any(atom[0] >= 0 for monomial in equation.monomials for atom, _ in monomial), len(equation.monomials)


def _value(tree: Node, scope: Scope) -> Value:
    """Raises Undefined if a definition that it needs has no value, or if a divisor could lose its leading term."""
    for node in tree.walk():
        if node.head == "name" and node.text not in scope.values and node.text not in BUILT_IN_NAMES:
            raise Undefined(node.text)
        if node.head == "call" and node.text in DIVISIONS:
            leading = operator(scope.value(node.arguments[1])).leading
            if any(map(name_of, leading.nested_generators())):
                raise Undefined(node.text)
    return scope.value(tree)


def _vanishing(condition: Node, scope: Scope) -> list[Element]:
    if condition.head == "or":
        cases = [_vanishing(case, scope) for case in condition.arguments]
        return [prod((case[0] for case in cases), start=QX.one)] if all(cases) else []
    left, right = (_value(side, scope) for side in condition.arguments)
    return [c for c in operator(left - right).coefficients if c]


def _prolonged(equations: Sequence[Element], is_kept: Callable[[Generator], bool]) -> list[Element]:
    """With as many of their derivatives as may be needed to eliminate the wildcards and their derivatives."""
    polynomials = [equation.numerator for equation in equations if equation and equation.length <= MOST_TERMS]
    unknowns = {g for p in polynomials for g in p.generators() if not is_kept(g)}
    derivatives = sorted((g.arguments[0].as_integer() or 0, g.name) for g in unknowns if g.function == "arbitrary")
    highest = {name: order for order, name in derivatives}
    times = sum(highest.values()) + sum(g.function != "arbitrary" and not g.minimal for g in unknowns)
    latest = [p for p in polynomials if not unknowns.isdisjoint(p.generators())]
    for _ in range(min(times, _MOST_DERIVATIVES)):
        latest = [p.derivative().numerator for p in latest if p.length <= MOST_TERMS // 8]
        polynomials += latest
    return polynomials


def _is_known(generator: Generator) -> bool:
    return generator is VARIABLE or is_number(generator) or _atom_of(generator) is not None


def _is_known_function(generator: Generator) -> bool:
    """Or a function of x in which no wildcard or number stands."""
    is_fixed = not generator.constant and not any(map(name_of, (generator, *generator.ancestry)))
    return is_fixed or _is_known(generator)


def unknowns_in(value: Element) -> list[Generator]:
    """The generators that are to be eliminated."""
    return [g for g in value.generators() if not _is_known(g)]
