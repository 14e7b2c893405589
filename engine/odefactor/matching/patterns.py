"""A rule's `operator` as a shape for MatchPy, and as coordinates that give the wildcards once the poles have roles.

The form is made monic and is taken apart into partial fractions, with its wildcards as parameters. The orders of its
poles and its degrees at infinity bound those of every member of the class, and make up its shape.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial
from itertools import accumulate, pairwise
from typing import NamedTuple

from odefactor.algebra import QX, Element, Field, LinearOperator, places
from odefactor.algebra.composing import substitute
from odefactor.algebra.places import Place
from odefactor.algebra.sharing import cached
from odefactor.language.evaluation import Scope
from odefactor.language.rule import Rule
from odefactor.language.vocabulary import NAMES, degree
from odefactor.language.words import NotWhole, Undefined
from odefactor.matching.coordinates import POLYNOMIAL_PART, POSITION, Bindings, Comparison, Coordinate
from odefactor.matching.elimination import Elimination, as_functions, differential_form
from odefactor.matching.subject import Subject
from odefactor.matching.terms import MOST_ROLES, UNBOUNDED, Assignment, Role, Shape
from odefactor.matching.wildcards import admits, generator_of, name_of, wildcard, wildcards_in
from odefactor.syntax.arithmetic import operator
from odefactor.syntax.tree import Misread

_UNREADABLE = "these wildcards cannot be read off the coefficients; define them under `find`"
_NO_NUMBER = "a whole number is needed here; if it is a wildcard, define it under `find`, say from order(L)"


class Template:
    """A monic operator in wildcards. Those in `functions` stand for functions, of the kind given.

    A pole at a rational number may be absent from a member, and so may one at any of the points `optional`.
    """

    def __init__(self, form: LinearOperator, functions: dict[str, str], optional: Sequence[Element] = ()) -> None:
        self.optional = optional
        self.form = form
        self.functions = functions
        self.coefficients = form.coefficients[:-1]
        self.places: list[tuple[Place, list[int]]] = places.poles(self.coefficients)
        self.kinds = [{functions[n] for n in wildcards_in(c) if n in functions} for c in self.coefficients]

    @cached
    def shape(self) -> Shape:
        """A coefficient with a wildcard for a function has any degree, and unless that is a polynomial, any poles."""
        any_poles = [bool(kinds - {"polynomial"}) for kinds in self.kinds]
        roles = []
        for place, orders in self.places:
            position = (-place.minimal[0]).as_fraction() if place.degree == 1 else None
            bounds = tuple(UNBOUNDED if free else n for n, free in zip(orders, any_poles, strict=True))
            is_optional = position is not None or (place.degree == 1 and place.root in self.optional)
            roles += [Role(position, bounds, is_optional)] * place.degree
        degrees = None
        if "function" not in self.functions.values():
            pairs = zip(self.coefficients, self.kinds, strict=True)
            degrees = tuple(UNBOUNDED if kinds else degree(c) for c, kinds in pairs)
        return Shape(self.form.order, degrees, tuple(roles), further_poles=any(any_poles))

    @cached
    def coordinates(self) -> list[Coordinate]:
        """The easiest to solve first. Coefficients with a wildcard for a function have none."""
        found = list(self._positions())
        for k, f in enumerate(self.coefficients):
            if self.kinds[k]:
                continue
            expansions = {POLYNOMIAL_PART: places.polynomial_coefficients(f)}
            for role, (place, orders) in enumerate(self.places):
                expansions[role] = _polar_digits(f, place, orders[k])
            for role, digits in expansions.items():
                found += [Coordinate.of(k, role, j, digit) for j, digit in enumerate(digits)]
        return sorted(found, key=Coordinate.difficulty)

    def _positions(self) -> Iterator[Coordinate]:
        """A pole at a rational number needs none, since its role asks for that number."""
        for role, (place, _) in enumerate(self.places):
            for j, digit in enumerate(place.minimal[:-1]):
                if place.degree > 1 or digit.as_fraction() is None:
                    yield Coordinate.of(POSITION, role, j, digit)

    @cached
    def _slices(self) -> list[slice]:
        """For each place, where its roots stand in an assignment."""
        ends = accumulate((place.degree for place, _ in self.places), initial=0)
        return [slice(start, end) for start, end in pairwise(ends)]

    def applicable(self, assignment: Assignment) -> list[Coordinate]:
        """The coordinates, without the positions of the poles that are absent."""
        return [c for c in self.coordinates if c.k != POSITION or None not in assignment[self._slices[c.role]]]

    def target(self, c: Coordinate, subject: Subject, assignment: Assignment) -> Element:
        """The subject's value of a coordinate."""
        if c.role == POLYNOMIAL_PART:
            digits = subject.expansion(c.k, POLYNOMIAL_PART)
        else:
            poles = [pole for pole in assignment[self._slices[c.role]] if pole is not None]
            if len(poles) > 1:
                _, orders = self.places[c.role]
                together = frozenset(poles)
                digits = subject.polynomial(together) if c.k == POSITION else subject.joint(c.k, together, orders[c.k])
            elif c.k == POSITION:
                return -subject.poles[poles[0]].root
            else:
                digits = subject.expansion(c.k, poles[0]) if poles else []
        return digits[c.digit] if c.digit < len(digits) else subject.operator.field.zero

    def is_defined(self, values: Bindings, field: Field) -> bool:
        """False where a partial fraction has no value, as when two poles meet."""
        return all(c.is_defined(values, field) for c in self.coordinates)

    def read_functions(self, subject: Subject, values: Bindings) -> Bindings | None:
        """The wildcards for functions: each from a coefficient that is linear in it."""
        for k in sorted(range(len(self.kinds)), key=lambda k: len(wildcards_in(self.coefficients[k]))):
            rest = substitute(self.coefficients[k], {generator_of(name): value for name, value in values.items()})
            unknown = wildcards_in(rest)
            if not unknown:
                if rest != subject.operator[k]:
                    return None
                continue
            name = unknown[0]
            constant, slope = rest.coefficients(generator_of(name))
            value = subject.operator.field.absorb((subject.operator[k] - constant) / slope)
            if not admits(self.functions[name], value):
                return None
            values = values | {name: value}
        return values if all(name in values for name in self.functions) else None


def _polar_digits(f: Element, place: Place, order: int) -> list[Element]:
    """At a single point the Laurent coefficients. At the roots of P those of N, where N/P^order is the polar part."""
    if place.degree == 1:
        return places.polar_coefficients(f, place.root)
    digits = (place.trace(places.principal_part(f, place.root)) * place.polynomial**order).coefficients()
    return digits + [f.field.zero] * (place.degree * order - len(digits))


class _Reading(NamedTuple):
    shape: Shape = Shape(None, None)
    template: Template | None = None
    natural: LinearOperator | None = None
    elimination: Elimination | None = None


class Form:
    """How the wildcards of one rule get their values. Rules with the same `operator` share one.

    A form has no template if `find` computes the wildcards, or if it is one wildcard for the whole operator. Nor has it
    one if it is not rational in x; it is then kept as `natural`, and matched in another variable. Wildcards for
    functions that no template can read, as when they are differentiated, are found by `elimination`.

    It is read when one of these is first asked for, which may raise RuleError.
    """

    def __init__(self, rule: Rule) -> None:
        self.rule = rule
        self.names = rule.variables
        self.kinds = rule.wildcards

    @cached
    def whole(self) -> str:
        """The wildcard, if the form is nothing else."""
        return self.rule.form.text if self.rule.form.head == "name" else ""

    @cached
    def _reading(self) -> _Reading:
        rule = self.rule
        if rule.find or rule.wildcards.get(self.whole) == "operator":
            return _Reading()
        try:
            return _read(rule)
        except NotWhole:
            raise rule.fault(rule.operator, Misread(_NO_NUMBER, 0)) from None
        except Undefined as error:
            raise rule.fault(rule.operator, Misread(str(error), 0)) from None
        except Misread as fault:
            raise rule.fault(rule.operator, fault) from None

    @property
    def shape(self) -> Shape:
        """What MatchPy asks of an operator."""
        return self._reading.shape

    @property
    def template(self) -> Template | None:
        """The form, if it is rational and its wildcards can be read off."""
        return self._reading.template

    @property
    def natural(self) -> LinearOperator | None:
        """The form, if it is not rational."""
        return self._reading.natural

    @property
    def elimination(self) -> Elimination | None:
        """For wildcards that no template can read."""
        return self._reading.elimination

    @cached
    def plain(self) -> dict[str, int]:
        """The k of each wildcard, if each is just the coefficient of one D^k."""
        return _plain_wildcards(self.rule, self.template) if self.template else {}

    def bind(
        self,
        subject: Subject,
        assignment: Assignment,
        further: Callable[[Bindings], list[Element]],
        *,
        bounded: bool = False,
        nonzero: Collection[str] = (),
    ) -> Iterator[Bindings]:
        """The values with which the form is the subject. `further` gives equations for those that stay free.

        If `bounded`, an elimination has an allowance, as a rule has. For `nonzero` see Comparison.
        """
        if self.elimination:
            yield from self.elimination.bindings(subject.operator, bounded)
        elif self.template is None:
            yield {self.whole: subject.operator} if self.whole else {}
        elif self.plain:  # the fast path
            if all(admits(self.kinds[name], subject.operator[k]) for name, k in self.plain.items()):
                yield {name: subject.operator[k] for name, k in self.plain.items()}
        elif subject.rational or not self.template.coordinates:
            target = partial(self.template.target, subject=subject, assignment=assignment)
            yield from self._solve(self.template, subject, Comparison(self._constants, target, further, nonzero))

    @cached
    def _constants(self) -> list[str]:
        return [name for name in self.names if name not in self.kinds]

    def _solve(self, template: Template, subject: Subject, comparison: Comparison) -> Iterator[Bindings]:
        """First the constants, and with them the functions."""
        field = subject.operator.field
        for values in comparison.solutions(template.coordinates, {}, field):
            if not template.is_defined(values, field):
                continue
            try:
                complete = template.read_functions(subject, values) if self.kinds else values
            except ZeroDivisionError:
                continue
            if complete is not None:
                yield complete


def _read(rule: Rule) -> _Reading:
    form = _in_wildcards(rule)
    if not form.is_rational() and not rule.wildcards:
        return _Reading(natural=form)
    try:
        template = _template(rule, form)
    except Misread:
        elimination = Elimination.of(rule) if rule.wildcards else None
        if elimination is None:
            raise
        return _Reading(Shape(elimination.form.order, None), elimination=elimination)
    return _Reading(template.shape, template)


def _in_wildcards(rule: Rule) -> LinearOperator:
    """The monic form, with a parameter for each wildcard. Raises Misread if it is none."""
    applied = [n for n in rule.form.walk() if n.head == "call" and n.arguments and n.text in rule.wildcards]
    if "operator" in rule.wildcards.values() or any(n.arguments[0].text != "x" for n in applied):
        raise Misread(_UNREADABLE, 0)
    field = QX
    for name in rule.variables:
        field = wildcard(name, field).field
    scope = Scope(field, {name: wildcard(name, field) for name in rule.variables})
    form = operator(scope.value(rule.form)).monic()
    if form.order < 1:
        raise Misread("`operator` needs a derivative; write it in D, as in D^2 + a*D + b", 0)
    return form


def _template(rule: Rule, form: LinearOperator) -> Template:
    """Raises Misread if the wildcards cannot be read off an operator."""
    inner = (h for c in form.coefficients for g in c.generators() for h in g.ancestry)
    if any(name_of(h) or not h.constant for h in inner):
        raise Misread("`operator` must be rational in x and its wildcards, unless they are defined under `find`", 0)
    template = Template(form, dict(rule.wildcards))
    if len(template.shape.roles) > MOST_ROLES:
        raise Misread(f"`operator` has more than {MOST_ROLES} poles; for any number of them use `poles`", 0)
    if rule.wildcards and (_differentiates(rule) or not _is_triangular(template)):
        raise Misread(_UNREADABLE, 0)
    return template


def _is_triangular(template: Template) -> bool:
    """Whether each coefficient in turn holds at most one new wildcard, for a function, and is linear in it."""
    known = {name for c in template.coordinates for name in c.names}
    for f in sorted(template.coefficients, key=lambda f: len(wildcards_in(f))):
        new = [name for name in wildcards_in(f) if name not in known]
        if not new:
            continue
        if len(new) > 1 or new[0] not in template.functions:
            return False
        symbol = generator_of(new[0])
        if f.numerator.degree(symbol) != 1 or f.denominator.depends_on(symbol):
            return False
        known.update(new)
    return True


def _differentiates(rule: Rule) -> bool:
    """Whether the form has a derivative, or D to the left of a wildcard for a function, which amounts to one.

    A word of the vocabulary, such as adjoint, may hide one. Then it matters whether the wildcards are held constant.
    """
    for node in rule.form.walk():
        if "diff" in (node.head, node.text):
            return True
        if node.head not in ("*", "^"):
            continue
        parts = node.arguments if node.head == "*" else (node.arguments[0], node.arguments[0])
        for k, part in enumerate(parts):
            if part.acts() and any(n.text in rule.wildcards for later in parts[k + 1 :] for n in later.walk()):
                return True
    has_words = any(node.head == "call" and node.text in NAMES for node in rule.form.walk())
    return has_words and differential_form(rule) != _in_wildcards(rule).map(partial(as_functions, rule))


def _plain_wildcards(rule: Rule, template: Template) -> dict[str, int]:
    """The k of each wildcard, if the coefficients of D^k are just so many wildcards for functions."""
    names = rule.variables
    if len(names) != template.form.order or not all(name in rule.wildcards for name in names):
        return {}
    where = {f.key(): k for k, f in enumerate(template.coefficients)}
    keys = {name: wildcard(name).key() for name in names}
    return {name: where[key] for name, key in keys.items()} if set(keys.values()) == set(where) else {}
