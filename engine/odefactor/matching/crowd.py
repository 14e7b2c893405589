"""Thousands of a user's rules, of which a sieve leaves the few that an operator could fit.

The sieve holds equations that follow from each rule (see `kin`), so it can only exclude. What it leaves is matched and
fired like any other rule, and only then is its own form read.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache

from odefactor.algebra import Element
from odefactor.algebra.sharing import cached
from odefactor.algebra.sieve import Sieve, residue
from odefactor.language.rule import Rule
from odefactor.language.schema import CONCLUSIONS
from odefactor.language.skeleton import Skeleton, skeleton_of
from odefactor.matching import atoms
from odefactor.matching.atoms import Layout
from odefactor.matching.disguises import Frame, NormalSubject, normal_shape
from odefactor.matching.index import RuleIndex, admits_order
from odefactor.matching.kin import FAILURES, Kin, Systems, is_number, unknowns_in
from odefactor.matching.patterns import Form, Template
from odefactor.matching.subject import Subject
from odefactor.matching.terms import MOST_ROLES, Assignment, Matcher, NormalShape, Purpose, Role, Shape

FEW_RULES = 8  # so many are tried faster than sifted
Framed = tuple[Frame, frozenset[Form], list[Rule], list[Assignment]]  # with the assignments of its shape
_Numbers = dict[Rule, list[Fraction]]


class _Constants:
    """A kin whose wildcards are all constants, and are read off the partial fractions."""

    def __init__(self, kin: Kin, template: Template) -> None:
        self.kin, self.template = kin, template
        self.layout = atoms.layout_of(template, keeps_positions=len(kin.rules) > FEW_RULES)
        self.normal = normal_shape(template)

    @cached
    def direct(self) -> Systems:
        equations = atoms.coordinate_equations(self.template, self.layout)
        return self.kin.systems([*equations, *self.kin.constant_conditions])

    @cached
    def disguised(self) -> Systems:
        assert self.normal is not None
        equations, nonzero = atoms.invariant_equations(self.template, self.normal)
        return self.kin.systems([*equations, *self.kin.constant_conditions], nonzero)


def _widest(layout: Layout, shapes: Sequence[Shape]) -> Shape:
    """The least shape with this layout that admits whatever one of them does."""

    def highest(bounds: Iterable[tuple[int, ...] | None]) -> tuple[int, ...]:
        return tuple(map(max, zip(*filter(None, bounds), strict=True)))

    roles = tuple(
        Role(role.position, highest(shape.roles[k].orders for shape in shapes), role.optional)
        for k, role in enumerate(layout.roles)
    )
    return Shape(layout.order, highest(shape.degrees for shape in shapes), roles, further_poles=False)


class Crowd:
    """It takes in those of the rules whose forms need no natural variable. Raises RuleError for a faulty form."""

    def __init__(self, rules: Sequence[Rule], forms: Mapping[Rule, Form], rank: Mapping[Rule, int]) -> None:
        self.forms, self.rank = forms, rank
        self.constants: list[_Constants] = []
        self.functions: list[Kin] = []
        kins: dict[tuple[Skeleton, str], _Numbers] = {}
        for rule in rules:
            skeleton, numbers = skeleton_of(rule)
            kins.setdefault((skeleton, rule.conclusion), {})[rule] = numbers
        for (skeleton, _), members in kins.items():
            self._gather(skeleton, members)
        self.rules = {rule for kin in (*self.functions, *(c.kin for c in self.constants)) for rule in kin.rules}
        self.members: dict[Form, list[Rule]] = {}
        for rule in sorted(self.rules, key=rank.__getitem__):
            self.members.setdefault(forms[rule], []).append(rule)
        self.conclusions = {rule.conclusion for rule in self.rules}
        self._differential_systems = cache(Kin.differential_systems)
        self._differential = cache(self._differential_sieve)
        self._direct = cache(self._direct_sieves)
        self._normal = cache(self._normal_sieve)
        self._index = cache(self._whole_index)
        self._admits_order = cache(admits_order)
        self._frame = cache(_shape_and_frame)
        self._matcher_of = cache(lambda shape: Matcher({"": [shape]}, {}))

    # Gathering

    def _gather(self, skeleton: Skeleton, members: _Numbers) -> None:
        """All together; those that degenerate then, by which of their numbers are equal; and the rest one by one."""
        alike: dict[tuple[int, ...], _Numbers] = {}
        for rule, numbers in self._take(skeleton, members).items():
            sizes = list(map(abs, numbers))
            alike.setdefault((*map(sizes.index, sizes), *map(numbers.index, numbers)), {})[rule] = numbers
        for group in alike.values():
            for rule, numbers in (self._take(skeleton, group) if len(group) < len(members) else group).items():
                self._take(skeleton, {rule: numbers})

    def _take(self, skeleton: Skeleton, members: _Numbers) -> _Numbers:
        """Make a kin of as many as can be, and give the others. A single rule is never given back."""
        kin = Kin(skeleton, members)
        if any(residue(number) is None for column in kin.columns.values() for number in column):
            return members
        first = kin.rules[0]
        if first.find or first.wildcards.get(self.forms[first].whole) == "operator":
            self.functions.append(kin)
            return {}
        if len({self.forms[rule] for rule in members}) == 1:
            self._add(kin, self.forms[first].template)
            return {}
        try:
            template, is_general = _general_form(kin)
        except FAILURES:
            return members
        if all(is_general):
            self._add(kin, template)
            return {}
        general = {rule: members[rule] for rule, passed in zip(kin.rules, is_general, strict=True) if passed}
        others = {rule: numbers for rule, numbers in members.items() if rule not in general}
        return others | self._take(skeleton, general) if general else others

    def _add(self, kin: Kin, template: Template | None) -> None:
        """One form is read for all, which shows any fault."""
        if self.forms[kin.rules[0]].natural:
            return
        if kin.skeleton.wildcards:
            self.functions.append(kin)
        elif template:
            self.constants.append(_Constants(kin, template))

    # Sieves

    def _differential_sieve(self, conclusions: Purpose, order: int) -> Sieve[Rule]:
        kins = [kin for kin in self.functions if kin.rules[0].conclusion in conclusions]
        return Sieve(system for kin in kins for system in self._differential_systems(kin, order))

    def _direct_sieves(
        self, conclusions: Purpose, order: int
    ) -> tuple[Matcher, dict[Shape, list[tuple[Template, Callable[[], Sieve[Rule]]]]]]:
        """A shape for each layout, with a template that has it. A sieve is built once an operator fits its shape."""
        layouts: dict[Layout, list[_Constants]] = {}
        for each in self.constants:
            if each.kin.rules[0].conclusion in conclusions and each.layout.order == order:
                layouts.setdefault(each.layout, []).append(each)

        def sieve(alike: list[_Constants]) -> Callable[[], Sieve[Rule]]:
            return cache(lambda: Sieve(system for each in alike for system in each.direct))

        shapes: dict[Shape, list[tuple[Template, Callable[[], Sieve[Rule]]]]] = {}
        for layout, alike in layouts.items():
            shape = _widest(layout, [each.template.shape for each in alike])
            shapes.setdefault(shape, []).append((alike[0].template, sieve(alike)))
        return Matcher({"": list(shapes)}, {}), shapes

    def _normal_sieve(self, conclusions: Purpose, shape: NormalShape) -> Sieve[Rule]:
        alike = [c for c in self.constants if c.normal == shape and c.kin.rules[0].conclusion in conclusions]
        return Sieve(system for each in alike for system in each.disguised)

    @cached
    def _normal_matcher(self) -> Matcher:
        shapes: dict[str, dict[NormalShape, None]] = {conclusion: {} for conclusion in CONCLUSIONS}
        for each in self.constants:
            if each.normal is not None:
                shapes[each.kin.rules[0].conclusion][each.normal] = None
        return Matcher({}, {conclusion: list(own) for conclusion, own in shapes.items()})

    def compile(self, conclusions: Purpose, order: int) -> None:
        """Build the sieves now that operators of this order would need."""
        self._differential(conclusions, order)
        for sieves in self._direct(conclusions, order)[1].values():
            for _, sieve in sieves:
                sieve()

    def sifted(self, subject: Subject, conclusions: Purpose) -> set[Rule]:
        """The rules with these conclusions that may apply to the operator as it stands."""
        order = subject.operator.order
        passed = self._differential(conclusions, order)(atoms.derivatives(subject.operator))
        matcher, shapes = self._direct(conclusions, order)
        for shape, assignments in matcher.direct(subject, ("",)).items() if shapes and subject.rational else ():
            for assignment in assignments:
                for template, sieve in shapes[shape]:
                    found = sieve()(atoms.coordinates(template, subject, assignment))
                    # A member of a family has all its singular points.
                    passed.update(rule for rule in found if not (rule.family and None in assignment))
        return passed

    # What `finding` asks for

    def assignments(self, form: Form, subject: Subject) -> list[Assignment]:
        """The ways to give the poles the roles of one form, which need not be of the crowd."""
        found: list[Assignment] = self._matcher_of(form.shape).direct(subject, ("",)).get(form.shape, [])
        return found

    def fitting(
        self, subject: Subject, conclusions: Purpose, forms: Collection[Form] | None, exact: bool
    ) -> Iterator[tuple[Form, Assignment, RuleIndex]]:
        """The forms that fit, with their rules that may apply. Unless `exact`, an equation need not hold yet."""
        if self.conclusions.isdisjoint(conclusions):
            return
        fitted: dict[Shape, list[Assignment]] = {}
        for form, rules in self._by_form(self._candidates(subject, conclusions, forms, exact)).items():
            if form.shape not in fitted:
                fitted[form.shape] = self.assignments(form, subject)
            if exact and form.shape.order is None:
                rules = [rule for rule in rules if self._admits_order(rule, subject.operator.order)]
            if fitted[form.shape]:
                index = self._index(form) if len(rules) == len(self.members[form]) else RuleIndex(rules)
                yield from ((form, assignment, index) for assignment in fitted[form.shape])

    def _candidates(
        self, subject: Subject, conclusions: Purpose, forms: Collection[Form] | None, exact: bool
    ) -> Iterable[Rule]:
        if forms is None and exact:
            return self.sifted(subject, conclusions)
        own = self.members.keys() if forms is None else self.members.keys() & forms
        if exact and (len(own) > FEW_RULES or sum(len(self.members[form]) for form in own) > FEW_RULES):
            return (rule for rule in self.sifted(subject, conclusions) if self.forms[rule] in own)
        return (rule for form in own for rule in self.members[form] if rule.conclusion in conclusions)

    def _by_form(self, rules: Iterable[Rule]) -> dict[Form, list[Rule]]:
        found: dict[Form, list[Rule]] = {}
        for rule in sorted(rules, key=self.rank.__getitem__):
            found.setdefault(self.forms[rule], []).append(rule)
        return found

    def _whole_index(self, form: Form) -> RuleIndex:
        return RuleIndex(self.members[form])

    def in_disguise(self, normal: NormalSubject, conclusions: Purpose) -> set[Rule]:
        """The rules that may apply after a Möbius map and a twist."""
        passed: set[Rule] = set()
        known: dict[int, Element | None] = {}
        purpose = tuple(conclusion for conclusion in conclusions if conclusion in self.conclusions)
        for shape, assignments in self._normal_matcher.normal(normal.orders, purpose).items() if purpose else ():
            for assignment in assignments:
                passed |= self._normal(conclusions, shape)(atoms.invariants(normal, assignment, known))
        return passed

    def frames(self, normal: NormalSubject, rules: Iterable[Rule]) -> Iterator[Framed]:
        """The frames of some of those rules."""
        grouped: dict[tuple[NormalShape, str], tuple[Frame, list[Form], list[Rule]]] = {}
        for form, own in self._by_form(rules).items():
            shape, frame = self._frame(form)
            _, forms, members = grouped.setdefault((shape, frame.key), (frame, [], []))
            forms.append(form)
            members += own
        fitted = Matcher({}, {"": [shape for shape, _ in grouped]}).normal(normal.orders, ("",)) if grouped else {}
        for (shape, _), (frame, forms, members) in grouped.items():
            yield frame, frozenset(forms), members, fitted.get(shape, [])


def _shape_and_frame(form: Form) -> tuple[NormalShape, Frame]:
    assert form.template
    shape = normal_shape(form.template)
    assert shape is not None
    return shape, Frame(form.template)


def _general_form(kin: Kin) -> tuple[Template | None, list[bool]]:
    """The template for a form in constants, and for each rule whether its own form is just that with its numbers."""
    form = kin.form
    essentials = [form.leading, *(c.denominator for c in form.coefficients)]
    if kin.skeleton.wildcards or not form.is_rational():
        slopes = (c.partial(g) for c in form.coefficients for g in unknowns_in(c))
        return None, kin.in_general_position([*essentials, *slopes])
    template = Template(form.monic(), {})
    several = [place.polynomial for place, _ in template.places if place.degree > 1]
    may_split = any(is_number(g) for polynomial in several for g in polynomial.nested_generators())
    if may_split or form.order < 1 or len(template.shape.roles) > MOST_ROLES:
        return None, [False] * len(kin.rules)
    return template, kin.in_general_position([*essentials, *atoms.essentials(template)])
