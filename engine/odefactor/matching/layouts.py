"""Kins whose wildcards are all constants, sifted by the partial fractions of an operator.

The position of a fixed pole is one more atom. So forms that each fix a pole at another number have one layout, for
which MatchPy assigns the poles once.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from odefactor.algebra import Element
from odefactor.algebra.sharing import cached
from odefactor.algebra.sieve import Sieve
from odefactor.language.rule import Rule
from odefactor.matching import atoms
from odefactor.matching.atoms import Layout
from odefactor.matching.disguises import normal_shape
from odefactor.matching.kin import FEW_RULES, Kin, Systems, symbol_for
from odefactor.matching.patterns import Template
from odefactor.matching.subject import Subject
from odefactor.matching.terms import Matcher, Role, Shape


class RationalKin:
    """A kin with its template. If that is in a power of x, `rate` is the exponent."""

    def __init__(self, kin: Kin, template: Template, rate: Element | None = None) -> None:
        self.kin, self.template, self.rate = kin, template, rate
        self.layout = atoms.layout_of(template, keeps_positions=len(kin.rules) > FEW_RULES)
        self.normal = normal_shape(template)

    @cached
    def direct(self) -> Systems:
        """The equations in the coordinates."""
        equations = [*atoms.coordinate_equations(self.template, self.layout), *self.kin.constant_conditions]
        return self.kin.systems(equations if self.rate is None else [*equations, self.rate - symbol_for(atoms.RATE)])

    @cached
    def disguised(self) -> Systems:
        """The equations in the invariants, if it has a normal shape."""
        assert self.normal is not None
        equations, nonzero = atoms.invariant_equations(self.template, self.normal)
        return self.kin.systems([*equations, *self.kin.constant_conditions], nonzero)


class _Alike:
    """The kins of one layout. Their sieve is built once an operator fits."""

    def __init__(self, layout: Layout, kins: Sequence[RationalKin]) -> None:
        self.kins = kins
        shapes = [each.template.shape for each in kins]
        roles = tuple(
            Role(role.position, _highest(shape.roles[k].orders for shape in shapes), role.optional)
            for k, role in enumerate(layout.roles)
        )
        self.shape = Shape(layout.order, _highest(shape.degrees for shape in shapes), roles, further_poles=False)

    @cached
    def sieve(self) -> Sieve[Rule]:
        return Sieve(system for each in self.kins for system in each.direct)


def _highest(bounds: Iterable[tuple[int, ...] | None]) -> tuple[int, ...]:
    return tuple(map(max, zip(*filter(None, bounds), strict=True)))


class Layouts:
    """A shape for each layout, wide enough for all its kins."""

    def __init__(self, kins: Iterable[RationalKin]) -> None:
        layouts: dict[Layout, list[RationalKin]] = {}
        for each in kins:
            layouts.setdefault(each.layout, []).append(each)
        self.shapes: dict[Shape, list[_Alike]] = {}
        for layout, own in layouts.items():
            alike = _Alike(layout, own)
            self.shapes.setdefault(alike.shape, []).append(alike)
        self.matcher = Matcher({"": list(self.shapes)}, {})

    def compile(self) -> None:
        """Build all the sieves now."""
        for groups in self.shapes.values():
            for alike in groups:
                _ = alike.sieve

    def sifted(self, subject: Subject, rate: Element | None = None) -> set[Rule]:
        """The rules that may apply. `rate` is the exponent of the subject's variable."""
        passed: set[Rule] = set()
        for shape, assignments in self.matcher.direct(subject, ("",)).items() if self.shapes else ():
            for assignment in assignments:
                for alike in self.shapes[shape]:
                    found = alike.sieve(atoms.coordinates(alike.kins[0].template, subject, assignment, rate))
                    # A member of a family has all its singular points.
                    passed |= {rule for rule in found if not rule.family} if found and None in assignment else found
        return passed
