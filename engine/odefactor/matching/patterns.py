"""A rule's `operator` as a shape for MatchPy, and as equations that give the wildcards once the poles have roles.

The equations compare partial fraction coefficients. Most hold one new wildcard each and are solved in turn; what
remains goes to the general solver.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from math import prod
from typing import Any, NamedTuple

from odefactor.algebra import QX, Element, Field, Generator, LinearOperator, places, systems
from odefactor.algebra.extensions import roots
from odefactor.algebra.functions import substitute
from odefactor.algebra.matrices import nullspace
from odefactor.algebra.places import Place
from odefactor.algebra.polynomials import trim
from odefactor.language.evaluation import Scope
from odefactor.language.rule import Rule
from odefactor.language.vocabulary import MINUS_INFINITY, Undefined
from odefactor.matching.subject import Subject
from odefactor.matching.terms import UNBOUNDED, Assignment, Role, Shape
from odefactor.syntax.arithmetic import operator
from odefactor.syntax.tree import Misread

Bindings = dict[str, Any]
_Terms = list[tuple[Element | int, tuple[tuple[str, int], ...]]]
_POLYNOMIAL, _POSITION = -1, -2


def wildcard(name: str, field: Field = QX) -> Element:
    """Wildcards have names that no parameter of an equation can have."""
    return field.parameter(f"?{name}")


def generator_of(name: str) -> Generator:
    return Generator("parameter", name=f"?{name}")


def wildcards_in(value: Element) -> list[str]:
    return [g.name[1:] for g in value.parameters() if g.name[0] == "?"]


class Coordinate(NamedTuple):
    """top/bottom must equal entry `digit` of the subject's expansion of coefficient `k` at `role`."""

    k: int
    role: int
    digit: int
    value: Element
    top: _Terms
    bottom: _Terms
    names: frozenset[str]
    alone: str  # the wildcard, if the value is just that


def _terms(value: Element) -> _Terms:
    held = [g for g in value.generators() if g.name[:1] == "?"]
    return [
        (c.as_integer() or c.descend(), tuple((g.name[1:], e) for g, e in zip(held, exponents, strict=True) if e))
        for exponents, c in systems.collect(value, held)
    ]


def _evaluate(terms: _Terms, values: Bindings, field: Field) -> list[Element]:
    """As a polynomial in the one name that has no value."""
    dense = [field.zero]
    for coefficient, powers in terms:
        degree = 0
        for name, exponent in powers:
            if name in values:
                coefficient = values[name] ** exponent * coefficient
            else:
                degree = exponent
        if degree >= len(dense):
            dense += [field.zero] * (degree + 1 - len(dense))
        dense[degree] += coefficient
    return dense


def _solve_linear(
    coordinates: Sequence[Coordinate],
    target: Callable[[Coordinate], Element],
    values: Bindings,
    field: Field,
    free: list[str],
) -> list[Bindings] | None:
    """None unless the equations are linear in the free names and leave none of them free."""
    rows = []
    for c in coordinates:
        columns: dict[tuple[tuple[str, int], ...], _Terms] = {((name, 1),): [] for name in free} | {(): []}
        for term in c.top:
            unknown = tuple(power for power in term[1] if power[0] in free)
            if unknown not in columns or any(name in free for _, powers in c.bottom for name, _ in powers):
                return None
            columns[unknown].append(term)
        rows.append([_evaluate(terms, values, field)[-1] for terms in columns.values()])
        rows[-1][-1] -= target(c) * _evaluate(c.bottom, values, field)[0]
    kernel = nullspace(rows, len(free) + 1, field)
    if len(kernel) > 1 or (kernel and not kernel[0][-1]):
        return None
    return [values | dict(zip(free, vector, strict=False)) for vector in kernel]


class Template:
    """A monic operator in wildcards. Those in `functions` stand for functions, of the kind given."""

    def __init__(self, form: LinearOperator, functions: dict[str, str]) -> None:
        self.form, self.functions = form, functions
        self.coefficients = form.coefficients[:-1]
        self.places: list[tuple[Place, list[int]]] = places.poles(self.coefficients)
        self.kinds = [{functions[n] for n in wildcards_in(c) if n in functions} for c in self.coefficients]

    @cached_property
    def shape(self) -> Shape:
        loose = [bool(kinds - {"polynomial"}) for kinds in self.kinds]
        roles = []
        for place, orders in self.places:
            position = (-place.minimal[0]).as_fraction() if place.degree == 1 else None
            bounds = tuple(UNBOUNDED if free else n for n, free in zip(orders, loose, strict=True))
            roles += [Role(position, bounds, position is not None)] * place.degree
        degrees = tuple(
            UNBOUNDED if kinds else c.degree() if c else MINUS_INFINITY
            for c, kinds in zip(self.coefficients, self.kinds, strict=True)
        )
        return Shape(
            self.form.order, None if "function" in self.functions.values() else degrees, tuple(roles), any(loose)
        )

    @cached_property
    def coordinates(self) -> list[Coordinate]:
        found = [
            (_POSITION, r, j, c) for r, (place, _) in enumerate(self.places) for j, c in enumerate(place.minimal[:-1])
        ]
        found = [
            item
            for item in found
            if wildcards_in(item[3]) or self.places[item[1]][0].degree > 1 or item[3].as_fraction() is None
        ]
        for k, f in enumerate(self.coefficients):
            if self.kinds[k]:
                continue
            found += [(k, _POLYNOMIAL, j, c) for j, c in enumerate(places.polynomial_coefficients(f))]
            for r, (place, orders) in enumerate(self.places):
                digits = places.polar_coefficients(f, place.root)
                if place.degree > 1:
                    digits = (
                        place.trace(places.principal_part(f, place.root)) * place.polynomial ** orders[k]
                    ).coefficients()
                    digits += [f.field.zero] * (place.degree * orders[k] - len(digits))
                found += [(k, r, j, c) for j, c in enumerate(digits)]
        coordinates = [
            Coordinate(
                *item,
                _terms(item[3].numerator),
                _terms(item[3].denominator),
                frozenset(wildcards_in(item[3])),
                next((n for n in wildcards_in(item[3]) if item[3] == wildcard(n)), ""),
            )
            for item in found
        ]
        return sorted(coordinates, key=lambda c: (len(c.names), max((e for _, p in c.top for _, e in p), default=0)))

    @cached_property
    def _slices(self) -> list[slice]:
        ends = [sum(place.degree for place, _ in self.places[: r + 1]) for r in range(len(self.places))]
        return [slice(end - place.degree, end) for end, (place, _) in zip(ends, self.places, strict=True)]

    def target(self, c: Coordinate, subject: Subject, assignment: Assignment) -> Element:
        """The subject's value of a coordinate."""
        field = subject.operator.field
        if c.role == _POLYNOMIAL:
            digits = subject.expansion(c.k, -1)
        elif len(poles := assignment[self._slices[c.role]]) == 1 and c.k != _POSITION:
            digits = [] if poles[0] is None else subject.expansion(c.k, poles[0])
        else:
            points = [subject.poles[pole].root for pole in poles if pole is not None]
            if len(points) == 1:
                return -points[0]
            value = prod((field.x - z for z in points), start=field.one)
            if c.k != _POSITION:
                parts = (places.principal_part(subject.operator[c.k], z) for z in points)
                value = value ** self.places[c.role][1][c.k] * sum(parts, field.zero)
            digits = [field.absorb(digit) for digit in value.coefficients()]
        return digits[c.digit] if c.digit < len(digits) else field.zero

    def solve(
        self,
        coordinates: Sequence[Coordinate],
        target: Callable[[Coordinate], Element],
        values: Bindings,
        field: Field,
        names: Sequence[str],
        further: Callable[[Bindings], list[Element]],
    ) -> Iterator[Bindings]:
        """Extend `values` to all `names`. `further` gives more equations, for names that the coordinates leave free."""
        pending = list(coordinates)
        while c := next((c for c in pending if len(c.names - values.keys()) < 2), None):
            pending = [other for other in pending if other is not c]
            if c.alone and c.alone not in values:
                values = values | {c.alone: (goal := target(c))}
                field = goal.field if field in goal.field.lineage else field
                continue
            goal, top, bottom = target(c), _evaluate(c.top, values, field), _evaluate(c.bottom, values, field)
            top += [field.zero] * (len(bottom) - len(top))
            p = trim([a - goal * b for a, b in zip(top, bottom, strict=False)] + top[len(bottom) :])
            if len(p) == 1:
                return
            if p:
                (name,) = c.names - values.keys()
                if len(p) == 2:
                    values = values | {name: -p[0] / p[1]}
                    field = values[name].field
                    continue
                options = roots(p, field)
                options = [z for k, z in enumerate(options) if z not in options[:k]]
                for option in sorted(options, key=_plainness):
                    yield from self.solve(pending, target, values | {name: option}, option.field, names, further)
                return
        free = [name for name in names if name not in values]
        if not free:
            yield values
            return
        if (linear := _solve_linear(pending, target, values, field, free)) is not None:
            yield from linear
            return
        symbolic = values | {name: wildcard(name, field) for name in free}
        equations = [
            _evaluate(c.top, symbolic, field)[0] - target(c) * _evaluate(c.bottom, symbolic, field)[0] for c in pending
        ]
        unknowns, divisors = list(map(generator_of, free)), [_evaluate(c.bottom, symbolic, field)[0] for c in pending]
        components = list(systems.solve(equations, unknowns, divisors))
        if any(len(c.point) < len(unknowns) for c in components) and (more := further(symbolic)):
            components = list(systems.solve(equations + more, unknowns, divisors))
        for component in components:
            if point := systems.particular_point(component, unknowns, divisors):
                yield values | {name: field.absorb(point[generator_of(name)]) for name in free}

    def is_defined(self, values: Bindings, field: Field) -> bool:
        return all(_evaluate(c.bottom, values, field)[0] for c in self.coordinates if c.bottom[0][1])

    def read_functions(self, subject: Subject, values: Bindings) -> Bindings | None:
        """The wildcards for functions: each from a coefficient that is linear in it."""
        for k in sorted(range(len(self.kinds)), key=lambda k: len(wildcards_in(self.coefficients[k]))):
            images = {generator_of(name): value for name, value in values.items()}
            rest = substitute(self.coefficients[k], images)
            for name in wildcards_in(rest):
                constant, slope = rest.coefficients(generator_of(name))
                value = subject.operator.field.absorb((subject.operator[k] - constant) / slope)
                if not admits(self.functions[name], value):
                    return None
                values = values | {name: value}
                break
            else:
                if rest != subject.operator[k]:
                    return None
        return values if all(name in values for name in self.functions) else None


def _plainness(value: Element) -> tuple[int, bool]:
    """Of two roots, n comes before -n - 1."""
    return len(value.num) * bool(value.generators()), bool(value) and value.terms()[0][0] < 0


def admits(kind: str, value: Element | LinearOperator) -> bool:
    if kind == "operator":
        return True
    if isinstance(value, LinearOperator):
        return False
    tests = {"constant": value.is_constant, "polynomial": value.is_polynomial, "rational": value.is_rational_function}
    return kind == "function" or tests[kind]()


class Form:
    """How the wildcards of one rule get their values. Rules with the same `operator` share one."""

    def __init__(self, rule: Rule) -> None:
        self.names, self.whole = rule.variables, rule.form.text if rule.form.head == "name" else ""
        self.template: Template | None = None
        self.plain: dict[str, int] = {}  # the wildcards, if each is just one coefficient
        self.kinds = rule.wildcards
        try:
            self.shape = (
                Shape(None, None) if rule.find or rule.wildcards.get(self.whole) == "operator" else self._compile(rule)
            )
        except Undefined as error:
            raise rule.fault(rule.operator, Misread(str(error), 0)) from None
        except Misread as fault:
            raise rule.fault(rule.operator, fault) from None

    def _compile(self, rule: Rule) -> Shape:
        field = QX
        for name in self.names:
            field = wildcard(name, field).field
        applied = [n for n in rule.form.walk() if n.head == "call" and n.arguments[:1] and n.text in rule.wildcards]
        if "operator" in rule.wildcards.values() or any(n.arguments[0].text != "x" for n in applied):
            raise Misread("these wildcards cannot be read off the coefficients; define them under `find`", 0)
        form = operator(Scope(field, {name: wildcard(name, field) for name in self.names}).value(rule.form)).monic()
        if form.order < 1:
            raise Misread("`operator` needs a derivative; write it in D, as in D^2 + a*D + b", 0)
        hidden = any(g.ancestry and not g.constant for c in form.coefficients for g in c.generators())
        if hidden or any(h.name[:1] == "?" for c in form.coefficients for g in c.generators() for h in g.ancestry):
            raise Misread("`operator` must be rational in x and its wildcards, unless they are defined under `find`", 0)
        self.template = template = Template(form, dict(rule.wildcards))
        if len(template.shape.roles) > 6:
            raise Misread("`operator` has more than 6 poles; for any number of them use `poles`", 0)
        if rule.wildcards:
            self._check_functions(rule, template)
        return template.shape

    def _check_functions(self, rule: Rule, template: Template) -> None:
        known = {name for c in template.coordinates for name in c.names}
        differentiates = any(n.head == "diff" or n.text == "diff" for n in rule.form.walk()) or _composes(rule)
        for f in sorted(template.coefficients, key=lambda f: len(wildcards_in(f))):
            new = [name for name in wildcards_in(f) if name not in known]
            linear = all(f.numerator.degree(g) == 1 and not f.denominator.depends_on(g) for g in map(generator_of, new))
            if differentiates or len(new) > 1 or not linear or not set(new) <= set(rule.wildcards):
                raise Misread("these wildcards cannot be read off the coefficients; define them under `find`", 0)
            known.update(new)
        names = {f.key(): k for k, f in enumerate(template.coefficients)}
        if len(names) == len(self.names) == template.form.order and all(
            wildcard(n).key() in names for n in rule.wildcards
        ):
            self.plain = {name: names[wildcard(name).key()] for name in self.names if name in rule.wildcards}
            self.plain = self.plain if len(self.plain) == len(self.names) else {}

    def bind(
        self, subject: Subject, assignment: Assignment, further: Callable[[Bindings], list[Element]]
    ) -> Iterator[Bindings]:
        template, field = self.template, subject.operator.field
        if template is None:
            yield {self.whole: subject.operator} if self.whole else {}
        elif self.plain:
            if all(admits(self.kinds[name], subject.operator[k]) for name, k in self.plain.items()):
                yield {name: subject.operator[k] for name, k in self.plain.items()}
        elif subject.rational or not template.coordinates:
            constants = [name for name in self.names if name not in self.kinds]
            for values in template.solve(
                template.coordinates, lambda c: template.target(c, subject, assignment), {}, field, constants, further
            ):
                if template.is_defined(values, field):
                    try:
                        complete = template.read_functions(subject, values) if self.kinds else values
                    except ZeroDivisionError:
                        continue
                    if complete is not None:
                        yield complete


def _composes(rule: Rule) -> bool:
    """Whether D stands to the left of a wildcard for a function, which differentiates it."""
    for node in rule.form.walk():
        parts = node.arguments if node.head == "*" else node.arguments[:1] * 2 if node.head == "^" else ()
        for k, part in enumerate(parts):
            if part.acts() and any(n.text in rule.wildcards for later in parts[k + 1 :] for n in later.walk()):
                return True
    return False
