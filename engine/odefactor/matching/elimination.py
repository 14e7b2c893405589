"""Read wildcards off a form that differentiates them, such as D² − W² + W′.

Each coefficient of the monic form gives a differential equation for the wildcards. One that is linear in a wildcard,
and free of its derivatives, eliminates it from the others. What remains may be one Riccati equation

    W′ = a + b·W + c·W²,   whose solutions are W = −u′/(c·u) with u″ − (b + c′/c)·u′ + a·c·u = 0,

perhaps with one constant in it, as the energy in a Schrödinger operator. The elimination is done once, for arbitrary
coefficients. What it gives for an operator is only a guess until the form gives that operator back.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

from odefactor.algebra import QX, D, Element, Generator, LinearOperator
from odefactor.algebra.composing import substitute
from odefactor.language import allowance, riccati
from odefactor.language.allowance import Allowance, AllowanceSpentError
from odefactor.language.evaluation import Scope
from odefactor.language.rule import Rule
from odefactor.matching.coordinates import Bindings
from odefactor.matching.wildcards import admits, function_wildcard, generator_of, name_of, wildcard
from odefactor.syntax.arithmetic import operator

_COEFFICIENT = "#"  # the wildcard #k stands for the operator's coefficient of D^k


def differential_form(rule: Rule) -> LinearOperator:
    """The monic form, with an arbitrary function for each wildcard that is not a constant."""
    values = {name: (function_wildcard if name in rule.wildcards else wildcard)(name) for name in rule.variables}
    return operator(Scope(QX, values).value(rule.form)).monic()


def as_functions(rule: Rule, value: Element) -> Element:
    """With arbitrary functions in place of the parameters that stood for them."""
    return substitute(value, {generator_of(name): function_wildcard(name) for name in rule.wildcards})


def _symbols(value: Element, name: str) -> list[Generator]:
    """The wildcard and its derivatives, as far as they occur."""
    return [g for g in value.nested_generators() if name_of(g) == name]


def _unknowns(value: Element) -> set[str]:
    return {name for name in map(name_of, value.nested_generators()) if name and not name.startswith(_COEFFICIENT)}


def _at(value: Element, values: Mapping[str, Element]) -> Element:
    """With these values for wildcards, and their derivatives for the derivatives."""
    images = {}
    for name, image in values.items():
        for g in _symbols(value, name):
            images[g] = (D ** (g.arguments[0].as_integer() or 0))(image) if g.arguments else image
    return substitute(value, images).descend()


def _powers(equation: Element, symbol: Generator) -> list[Element]:
    """The coefficients of a polynomial in the symbol; none if it stands inside a function."""
    is_inside = any(symbol in g.ancestry for g in equation.generators())
    return [] if is_inside else equation.coefficients(symbol)


def _linear_solution(equations: Iterable[Element], functions: Mapping[str, str]) -> tuple[str, Element] | None:
    """A wildcard that one equation gives. A constant must be its only unknown, and no unknown is divided by."""
    for equation in sorted(equations, key=lambda e: len(_unknowns(e))):
        names = _unknowns(equation)
        for name in sorted(names if len(names) == 1 else names & functions.keys()):
            symbol, *others = _symbols(equation, name)
            if others or any(symbol.arguments):  # a derivative has its order for an argument
                continue
            powers = _powers(equation, symbol)
            if len(powers) == 2 and not _unknowns(powers[1]):
                return name, -powers[0] / powers[1]
    return None


@dataclass(frozen=True)
class _Riccati:
    """The `function` is −u′/(scale·u), where `linear` annihilates u. That may hold a `constant` wildcard."""

    function: str
    constant: str | None
    scale: Element
    linear: LinearOperator

    @classmethod
    def of(cls, equation: Element, function: str, constant: str | None) -> _Riccati | None:
        """None if the equation is of another kind."""
        w, derivative = (function_wildcard(function, k).generators()[0] for k in (0, 1))
        parts = _powers(equation, derivative)
        if set(_symbols(equation, function)) != {w, derivative} or len(parts) != 2 or parts[1].depends_on(w):
            return None
        powers = _powers(parts[0], w)
        if len(powers) != 3:
            return None
        a, b, c = (-power / parts[1] for power in powers)
        return cls(function, constant, c, LinearOperator([a * c, -b - c.derivative() / c, QX.one]))

    def solutions(self, known: Bindings, subject: LinearOperator) -> Iterator[Bindings]:
        """The constant takes the values that give a ground state, and then 0."""
        general = self.linear.map(lambda c: _at(c, known))
        choices: list[Bindings] = [{}]
        if self.constant:
            levels = riccati.ground_values(general, generator_of(self.constant))
            choices = [{self.constant: level} for level in (*filter(None, levels), QX.zero)]
        for values in choices:
            with suppress(ZeroDivisionError):
                linear = LinearOperator([_at(c, values) for c in general.coefficients])
                scale = _at(self.scale, known | values)
                for slope in riccati.slopes(subject if linear == subject else linear):  # rules share those of a subject
                    yield values | {self.function: -slope / scale}


@dataclass(frozen=True)
class Elimination:
    """Each of the `solved` wildcards is a formula in the coefficients, the later ones, and those of `rest`."""

    form: LinearOperator
    kinds: dict[str, str]
    solved: list[tuple[str, Element]]
    rest: _Riccati | None

    @classmethod
    def of(cls, rule: Rule) -> Elimination | None:
        """None if the wildcards cannot be found in this way."""
        form = differential_form(rule)
        kinds = {name: rule.wildcards.get(name, "constant") for name in rule.variables}
        equations = [(form[k] - function_wildcard(f"{_COEFFICIENT}{k}")).numerator for k in reversed(range(form.order))]
        solved = []
        while solution := _linear_solution(equations, rule.wildcards):
            solved.append(solution)
            equations = [_at(equation, dict([solution])).numerator for equation in equations]
        left = kinds.keys() - dict(solved).keys()
        if not left:
            return cls(form, kinds, solved, None)
        functions, constants = left & rule.wildcards.keys(), left - rule.wildcards.keys()
        if len(functions) != 1 or len(constants) > 1:
            return None
        (function,), constant = functions, next(iter(constants), None)
        rest = next(filter(None, (_Riccati.of(e, function, constant) for e in equations if _unknowns(e) == left)), None)
        return cls(form, kinds, solved, rest) if rest else None

    def bindings(self, subject: LinearOperator, bounded: bool) -> Iterator[Bindings]:
        """The values with which the form is this monic operator. If `bounded`, the work draws on an allowance."""
        pay = Allowance().pay if bounded else lambda cost: None
        known = {f"{_COEFFICIENT}{k}": subject[k] for k in range(subject.order)}
        if not self._may_fit(subject):
            return
        with suppress(ZeroDivisionError, AllowanceSpentError):
            pay(allowance.of_search(subject))
            for values in self.rest.solutions(known, subject) if self.rest else [{}]:
                pay(sum(allowance.of_twist(subject, value) for value in values.values()))
                yield from self._completed(known | values, subject)

    def _may_fit(self, subject: LinearOperator) -> bool:
        """Whether the coefficients without a wildcard agree, which spares most operators the search."""
        return all(c == subject[k] for k, c in enumerate(self.form.coefficients) if not _unknowns(c))

    def _completed(self, values: Bindings, subject: LinearOperator) -> Iterator[Bindings]:
        with suppress(ZeroDivisionError):
            for name, formula in reversed(self.solved):
                values[name] = _at(formula, values)
            if not all(admits(kind, values[name]) for name, kind in self.kinds.items()):
                return
            if all(_at(c, values) == subject[k] for k, c in enumerate(self.form.coefficients)):
                yield {name: subject.field.absorb(values[name]) for name in self.kinds}
