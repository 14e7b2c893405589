"""Find the change of variable and the twist that bring an operator of order 2 into the form of a rule.

The invariant r of the normal form z″ = r·z ignores twists and follows Möbius maps. MatchPy assigns its singular points,
infinity among them, to those of the rule, which fixes the map up to a scale or shift. Those, and the coefficient p of
the rule's form, come from the Laurent coefficients in which the form leaves no freedom.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from odefactor.algebra import QX, Element, LinearOperator, places
from odefactor.algebra.functions import compose, substitute
from odefactor.algebra.polynomials import value_at
from odefactor.matching.patterns import Coordinate, Template, generator_of, wildcard, wildcards_in
from odefactor.matching.subject import Pole, single_poles
from odefactor.matching.terms import Assignment, NormalShape
from odefactor.search.second_order import invariant
from odefactor.substitution.disguise import Disguise


def _order_at_infinity(r: Element) -> int:
    return r.degree() + 4 if r else 0


class NormalSubject:
    """The invariant of an operator, with its singular points; None is infinity."""

    def __init__(self, operator: LinearOperator) -> None:
        self.operator = operator.monic()
        self.r = invariant(operator)
        found = places.poles([self.r])
        poles = single_poles(found, 3) if sum(place.degree for place, _ in found) <= 5 else None
        self.usable = poles is not None and all(pole.index is not None for pole in poles)
        self.points: list[Pole | None] = [*([None] if _order_at_infinity(self.r) > 0 else []), *(poles or [])]
        self.orders = [max(2, p.orders[0] if p else _order_at_infinity(self.r)) for p in self.points]


class Frame:
    """A form with every coefficient that holds a wildcard set free, and its first two poles put at fixed points."""

    def __init__(self, template: Template) -> None:
        by_role = sorted(enumerate(template.places), key=lambda item: bool(wildcards_in(item[1][0].root)))
        self.roles = [role for role, _ in by_role]
        self.positions: list[Element] = []
        for _, (place, _) in by_role:
            spare = next(QX(k) for k in range(9) if QX(k) not in self.positions)
            moving = bool(wildcards_in(place.root))
            self.positions.append(
                place.root.descend()
                if not moving
                else spare
                if len(self.positions) < 2
                else wildcard(f"z{len(self.positions)}")
            )
        self.template = template
        entries = [(c.k, c.role, c.digit, c.value) for c in template.coordinates if c.k >= 0]
        self.entries = sorted(
            (k, self.roles.index(r) if r >= 0 else r, j, None if wildcards_in(v) else v.descend())
            for k, r, j, v in entries
        )
        self.key = str(([p.key() for p in self.positions], [(*e[:3], e[3] and e[3].key()) for e in self.entries]))

    def _coefficient(self, k: int, stem: str) -> Element:
        total, x = QX.zero, QX.x
        for index, (own, role, j, value) in enumerate(self.entries):
            if own == k:
                basis = x**j if role < 0 else (x - self.positions[role]) ** -(j + 1)
                total += basis * (wildcard(f"{stem}{index}") if value is None else value)
        return total

    @cached_property
    def p(self) -> Element:
        return self._coefficient(1, "u")

    @cached_property
    def equations(self) -> tuple[Template, list[Coordinate], Element]:
        """The invariant in the subject's variable, its coordinates without freedom, and the remaining affine map."""
        x, rigid = QX.x, any(v and not (role >= 0 and j == 1 - k) for k, role, j, v in self.entries)
        scale = wildcard("scale") if rigid and len(self.positions) < 2 else QX.one
        centre = self.positions[0] if self.positions else QX.zero
        anchored = not self.positions and any(v is not None for *_, v in self.entries)  # by a fixed coefficient, even 0
        inner = (x - centre) * scale + (wildcard("shift") if anchored else centre)
        r = self.p * self.p / 4 + self.p.derivative() / 2 - self._coefficient(0, "v")
        template = Template(LinearOperator([-compose(r, inner) * scale**2, QX.zero, QX.one]), {})
        fixed = [c for c in template.coordinates if not any(n[0] == "v" for n in c.names)]
        return template, template.coordinates if anchored and not rigid else fixed, inner

    def candidates(self, normal: NormalSubject, assignment: Assignment) -> Iterator[tuple[Disguise, LinearOperator]]:
        """The operator in new variables, for each way to give it this frame."""
        at_infinity, *finite = [normal.points[k] for k in assignment if k is not None] or [None]
        x = normal.r.field.x
        there, back = (1 / (x - at_infinity.root), 1 / x + at_infinity.root) if at_infinity else (x, x)
        images = [compose(there, finite[role].root) if finite[role] else x.field.zero for role in self.roles]  # type: ignore[union-attr]
        if images:
            stretch = (self.positions[1] - self.positions[0]) / (images[1] - images[0]) if images[1:] else x.field.one
            there = (there - images[0]) * stretch + self.positions[0]
            back = compose(back, (x - self.positions[0]) / stretch + images[0])
            images = [(z - images[0]) * stretch + self.positions[0] for z in images]
        r = compose(normal.r, back) * back.derivative() ** 2
        known = {name: z for position, z in zip(self.positions, images, strict=True) for name in wildcards_in(position)}
        template, coordinates, inner = self.equations
        expansions: dict[int, list[Element]] = {}

        def target(c: Coordinate) -> Element:
            if c.k != 0:
                return -substitute(template.places[c.role][0].root, {generator_of(n): z for n, z in known.items()})
            if c.role not in expansions:
                z = (
                    substitute(template.places[c.role][0].root, {generator_of(n): z for n, z in known.items()})
                    if c.role >= 0
                    else None
                )
                expansions[c.role] = places.polynomial_coefficients(r) if z is None else places.polar_coefficients(r, z)
            return -expansions[c.role][c.digit] if c.digit < len(expansions[c.role]) else r.field.zero

        names = sorted({name for c in coordinates for name in c.names})
        for values in template.solve(coordinates, target, known, r.field, names, lambda _: []):
            bound = {
                generator_of(n): values.get(n, x.field.zero) for n in (*wildcards_in(self.p), *wildcards_in(inner))
            }
            p, affine = substitute(self.p, bound), substitute(inner, bound)
            if affine.is_constant():
                continue
            shift, scale = affine.coefficients()
            moved = r if affine == x else compose(r, (x - shift) / scale) / scale**2
            total = value_at([shift, scale], there)
            speed = total.derivative()
            slope = (compose(p, total) * speed - speed.derivative() / speed - normal.operator[1]) / 2
            yield Disguise(total, slope), LinearOperator([p * p / 4 + p.derivative() / 2 - moved, p, p.field.one])


def normal_shape(template: Template) -> NormalShape | None:
    """None for a form that is not looked for in disguise."""
    if template.functions or template.form.order != 2 or any(place.degree > 1 for place, _ in template.places):
        return None
    q, p = template.coefficients
    finite = [max(2, 2 * orders[1], orders[0]) for _, orders in template.places]
    at_infinity = max(2 * p.degree() + 4 if p else 0, _order_at_infinity(q), 2 * bool(finite))
    return NormalShape((at_infinity, *finite) if at_infinity else ())


def plainest_first(normal: NormalSubject, frame: Frame, assignments: Sequence[Assignment]) -> list[Assignment]:
    """Those that move the fewest points come first."""

    def moved(assignment: Assignment) -> int:
        at_infinity, *finite = [normal.points[k] for k in assignment if k is not None] or [None]
        pairs = zip((finite[role] for role in frame.roles), frame.positions, strict=True)
        return 4 * bool(at_infinity) + sum(pole is None or pole.place.degree > 1 or pole.root != z for pole, z in pairs)

    return sorted(assignments, key=moved) if len(assignments) > 1 else list(assignments)
