"""Find the change of variable and the twist that bring an operator of order 2 into the form of a rule.

For y″ + p·y′ + q·y = 0 the invariant is r = p²/4 + p′/2 - q. A twist y = h·u leaves it alone, and a Möbius map m
turns it into r(m)·m′². MatchPy assigns the singular points of r, infinity among them, to those of the rule, which
fixes the map up to a scale or shift. Those, and the coefficient p of the rule's form, come from the Laurent
coefficients in which the form leaves no freedom. The twist is then what makes up the difference in p.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from itertools import count
from typing import NamedTuple

from odefactor.algebra import QX, Element, Field, LinearOperator, places, unify
from odefactor.algebra.composing import compose, substitute
from odefactor.algebra.polynomials import value_at
from odefactor.algebra.sharing import cached
from odefactor.matching.coordinates import POLYNOMIAL_PART, POSITION, Bindings, Comparison, Coordinate
from odefactor.matching.patterns import Template
from odefactor.matching.subject import Pole, single_poles
from odefactor.matching.terms import Assignment, NormalShape
from odefactor.matching.wildcards import generator_of, name_of, wildcard, wildcards_in
from odefactor.search.second_order import invariant
from odefactor.substitution.substitution import Substitution

_MOST_POLES = 5
_LARGEST_PLACE = 3
_FREE_IN_P, _FREE_IN_Q = "u", "v"  # how the names of a frame's free coefficients start


def _order_at_infinity(r: Element) -> int:
    """That of r(1/t)/t⁴ at t = 0."""
    return r.degree() + 4 if r else 0


def _last_coefficient(p: Element, r: Element) -> Element:
    """The q with which y″ + p·y′ + q·y has the invariant r. Likewise it gives r from q."""
    return p * p / 4 + p.derivative() / 2 - r


def _filled(formula: Element, values: Bindings, field: Field) -> Element:
    """With these values for its wildcards, or else 0. It lies above `field`, in a tower that is free of wildcards."""
    used = formula.generators()
    if not any(map(name_of, used)):
        return formula.descend()
    images = (values.get(name, field.zero) if (name := name_of(g)) else field.generator(g) for g in used)
    moved = unify(images, field)
    return formula.evaluate(dict(zip(used, moved, strict=True)), moved[0].field)


def _with_invariant(p: Element, r: Element, affine: Element) -> LinearOperator:
    """D² + p·D + q, whose invariant is r in the new variable affine(x)."""
    if affine != r.field.x:
        shift, scale = affine.coefficients()
        r = compose(r, (r.field.x - shift) / scale) / scale**2
    return LinearOperator([_last_coefficient(p, r), p, p.field.one])


_Expansions = dict[object, list[Element]]  # polar coefficients, by the key of their point


class _Moved(NamedTuple):
    """An invariant after a Möbius map. Frames with the same positions share it."""

    there: Element
    images: list[Element]
    r: Element
    expansions: _Expansions


class NormalSubject:
    """The invariant of an operator, with its singular points; None is infinity."""

    def __init__(self, operator: LinearOperator) -> None:
        self.operator = operator.monic()
        self.r = invariant(operator)
        # Without roots in the field, a logarithmic derivative counts the poles, and spares factoring many.
        below = self.r.denominator
        has_many = below.degree() > 2 * _MOST_POLES and not below.field.relations
        has_many = has_many and (below.derivative() / below).denominator.degree() > _MOST_POLES
        found = [] if has_many else places.poles([self.r])
        degrees = [place.degree for place, _ in found]
        self.usable = not has_many and sum(degrees) <= _MOST_POLES and max(degrees, default=0) <= _LARGEST_PLACE
        self.points: list[Pole | None] = []
        if _order_at_infinity(self.r) > 0:
            self.points.append(None)
        if self.usable:
            self.points += single_poles(found, _LARGEST_PLACE)
        self.orders = [max(2, p.orders[0] if p else _order_at_infinity(self.r)) for p in self.points]
        self.moved: dict[object, _Moved] = {}

    def assigned(self, assignment: Assignment, roles: Sequence[int]) -> tuple[Pole | None, list[Pole | None]]:
        """The point that goes to infinity, and those that take these finite roles."""
        points = [self.points[k] for k in assignment if k is not None]
        if not points:
            return None, []
        return points[0], [points[1 + role] for role in roles]


class _Entry(NamedTuple):
    """A partial fraction of the coefficient of D^k, with its value, or None if that is free."""

    k: int
    role: int
    digit: int
    value: Element | None


class Frame:
    """A form with every coefficient that holds a wildcard set free, and its first two poles put at fixed points."""

    def __init__(self, template: Template) -> None:
        roots = [place.root for place, _ in template.places]
        self.roles = sorted(range(len(roots)), key=lambda role: bool(wildcards_in(roots[role])))
        self.positions: list[Element] = []
        for role in self.roles:
            self.positions.append(self._next_position(roots[role]))
        self.entries = sorted(self._entry(c) for c in template.coordinates if c.k != POSITION)
        values = [(*entry[:3], None if entry.value is None else entry.value.key()) for entry in self.entries]
        self._layout = str((self.roles, [position.key() for position in self.positions[:2]]))  # it fixes the map
        self.key = str(([position.key() for position in self.positions], values))

    def _next_position(self, root: Element) -> Element:
        """A Möbius map that fixes infinity can put two poles anywhere."""
        if not wildcards_in(root):
            return root.descend()
        if len(self.positions) < 2:
            return next(QX(k) for k in count() if QX(k) not in self.positions)
        return wildcard(f"z{len(self.positions)}")

    def _entry(self, c: Coordinate) -> _Entry:
        role = c.role if c.role == POLYNOMIAL_PART else self.roles.index(c.role)
        return _Entry(c.k, role, c.digit, None if c.names else c.value.descend())

    def _coefficient(self, k: int, stem: str) -> Element:
        total = QX.zero
        for index, entry in enumerate(self.entries):
            if entry.k != k:
                continue
            if entry.role == POLYNOMIAL_PART:
                basis = QX.x**entry.digit
            else:
                basis = (QX.x - self.positions[entry.role]) ** -(entry.digit + 1)
            total += basis * (wildcard(f"{stem}{index}") if entry.value is None else entry.value)
        return total

    @cached
    def p(self) -> Element:
        """The coefficient of D."""
        return self._coefficient(1, _FREE_IN_P)

    @cached
    def equations(self) -> tuple[Template, list[Coordinate], Element]:
        """The invariant in the subject's variable, its coordinates without freedom, and the remaining affine map."""
        # A scale keeps a coefficient that is zero, and the terms 1/x in p and 1/x² in q. Any other one fixes it.
        rigid = any(e.value and (e.role == POLYNOMIAL_PART or e.digit != 1 - e.k) for e in self.entries)
        # Without a pole, a shift is fixed by any coefficient that is not free, even a zero.
        anchored = not self.positions and any(e.value is not None for e in self.entries)
        scale = wildcard("scale") if rigid and len(self.positions) < 2 else QX.one
        centre = self.positions[0] if self.positions else QX.zero
        affine = (QX.x - centre) * scale + (wildcard("shift") if anchored else centre)

        r = _last_coefficient(self.p, self._coefficient(0, _FREE_IN_Q))
        template = Template(LinearOperator([-compose(r, affine) * scale**2, QX.zero, QX.one]), {})
        if anchored and not rigid:
            return template, template.coordinates, affine
        fixed = [c for c in template.coordinates if not any(name.startswith(_FREE_IN_Q) for name in c.names)]
        return template, fixed, affine

    def candidates(
        self, normal: NormalSubject, assignment: Assignment
    ) -> Iterator[tuple[Substitution, Callable[[], LinearOperator]]]:
        """Each way to give the operator this frame, with a function that gives it in the new variables."""
        x = normal.r.field.x
        moved_by = assignment, self._layout
        if moved_by not in normal.moved:
            there, back, images = self._moebius_map(normal, assignment)
            r = normal.r if back == x else compose(normal.r, back) * back.derivative() ** 2
            normal.moved[moved_by] = _Moved(there, images, r, {})
        there, images, r, expansions = normal.moved[moved_by]
        _, _, free_affine = self.equations
        for values in self._solutions(r, images, expansions):
            p, affine = (_filled(formula, values, r.field) for formula in (self.p, free_affine))
            if affine.is_constant():
                continue
            inner = affine if there == x else value_at(affine.coefficients(), there)
            speed = inner.derivative()
            slope = (compose(p, inner) * speed - normal.operator[1]) / 2
            if not speed.is_constant():
                slope -= speed.derivative() / (speed * 2)
            yield Substitution(inner, slope), partial(_with_invariant, p, r, affine)

    def _moebius_map(self, normal: NormalSubject, assignment: Assignment) -> tuple[Element, Element, list[Element]]:
        """A map that sends the assigned points to infinity and the first positions, its inverse, and their images."""
        x = normal.r.field.x
        at_infinity, finite = normal.assigned(assignment, self.roles)
        there = back = x
        if at_infinity:
            there = 1 / (x - at_infinity.root)
            back = 1 / x + at_infinity.root
        images = [compose(there, pole.root) if pole else x.field.zero for pole in finite]
        if not images:
            return there, back, images
        source, goal = images[0], self.positions[0]
        stretch = (self.positions[1] - goal) / (images[1] - source) if len(images) > 1 else x.field.one
        there = (there - source) * stretch + goal
        back = compose(back, (x - goal) / stretch + source)
        return there, back, [(z - source) * stretch + goal for z in images]

    def _solutions(self, r: Element, images: list[Element], expansions: _Expansions) -> Iterator[Bindings]:
        """The values of the free coefficients, of the scale and of the shift, with which the invariant is r."""
        template, coordinates, _ = self.equations
        known = {name: z for position, z in zip(self.positions, images, strict=True) for name in wildcards_in(position)}

        @cache
        def pole(role: int) -> Element:
            place, _ = template.places[role]
            return substitute(place.root, {generator_of(name): z for name, z in known.items()})

        @cache
        def expansion(role: int) -> list[Element]:
            if role == POLYNOMIAL_PART:
                return places.polynomial_coefficients(r)
            point = pole(role).key()
            if point not in expansions:
                expansions[point] = places.polar_coefficients(r, pole(role))
            return expansions[point]

        def target(c: Coordinate) -> Element:
            if c.k == POSITION:
                return -pole(c.role)
            digits = expansion(c.role)
            return -digits[c.digit] if c.digit < len(digits) else r.field.zero

        names = sorted({name for c in coordinates for name in c.names})
        return Comparison(names, target).solutions(coordinates, known, r.field)


def normal_shape(template: Template) -> NormalShape | None:
    """The orders that the invariant of a generic member has. None for a form that is not looked for in disguise."""
    if template.functions or template.form.order != 2 or any(place.degree > 1 for place, _ in template.places):
        return None
    q, p = template.coefficients
    finite = [max(2, 2 * in_p, in_q) for _, (in_q, in_p) in template.places]
    at_infinity = max(2 * p.degree() + 4 if p else 0, _order_at_infinity(q), 2 if finite else 0)
    return NormalShape((at_infinity, *finite) if at_infinity else ())


def plainest_first(normal: NormalSubject, frame: Frame, assignments: Sequence[Assignment]) -> list[Assignment]:
    """Those that move the fewest points come first. To move infinity counts as much as four others."""

    def moved(assignment: Assignment) -> int:
        at_infinity, finite = normal.assigned(assignment, frame.roles)
        pairs = zip(finite, frame.positions, strict=True)
        others = sum(pole is None or pole.place.degree > 1 or pole.root != z for pole, z in pairs)
        return others + 4 if at_infinity else others

    return sorted(assignments, key=moved) if len(assignments) > 1 else list(assignments)
