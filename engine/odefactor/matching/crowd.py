"""Thousands of a user's rules, of which a sieve leaves the few that an operator could fit.

The sieve holds equations that follow from each rule (see `kin`), so it can only exclude. What it leaves is matched and
fired like any other rule, and only then is its own form read.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cache

from odefactor.algebra import Element
from odefactor.algebra.sharing import cached
from odefactor.algebra.sieve import Sieve, residue
from odefactor.language.rule import SUBJECT, Rule
from odefactor.language.schema import CONCLUSIONS
from odefactor.language.skeleton import Skeleton, Skeletons
from odefactor.language.vocabulary import Undefined
from odefactor.matching import atoms
from odefactor.matching.disguises import Frame, NormalSubject, normal_shape
from odefactor.matching.index import RuleIndex, admits_order
from odefactor.matching.kin import FAILURES, FEW_RULES, Kin, is_number, unknowns_in
from odefactor.matching.layouts import Layouts, RationalKin
from odefactor.matching.natural_forms import STAGES
from odefactor.matching.natural_kins import NaturalCrowd, NaturalKin
from odefactor.matching.patterns import Form, Template
from odefactor.matching.subject import Subject
from odefactor.matching.terms import MOST_ROLES, Assignment, Matcher, NormalShape, Purpose, Shape

Framed = tuple[Frame, frozenset[Form], list[Rule], list[Assignment]]  # with the assignments of its shape
_AnyKin = Kin | RationalKin | NaturalKin
_Numbers = dict[Rule, list[Fraction]]


class Crowd:
    """It leaves out a rule whose natural variable it cannot find. Raises RuleError for a faulty form."""

    def __init__(self, skeletons: Skeletons, forms: Mapping[Rule, Form], rank: Mapping[Rule, int]) -> None:
        self.forms, self.rank = forms, rank
        self.constants: list[RationalKin] = []
        self.naturals: list[NaturalKin] = []
        self.functions: list[Kin] = []
        kins: dict[tuple[Skeleton, str], _Numbers] = {}
        for rule, (skeleton, numbers) in skeletons.items():
            kins.setdefault((skeleton, rule.conclusion), {})[rule] = numbers
        for (skeleton, _), members in kins.items():
            self._gather(skeleton, members)
        self.natural = NaturalCrowd(self.naturals)
        rational = [rule for kin in (*self.functions, *(c.kin for c in self.constants)) for rule in kin.rules]
        self.rules = {*rational, *(rule for each in self.naturals for rule in each.kin.rules)}
        self.members = self.by_form(rational)
        self.conclusions = {rule.conclusion for rule in rational}
        self._differential_systems = cache(Kin.differential_systems)
        self._differential = cache(self._differential_sieve)
        self._direct = cache(self._layouts)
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
        """Make a kin of as many as can be, and give the others."""
        kin = Kin(skeleton, members)
        if any(residue(number) is None for column in kin.columns.values() for number in column):
            return members
        first = kin.rules[0]
        if first.find or first.wildcards.get(self.forms[first].whole) == "operator":
            self.functions.append(kin)
            return {}
        try:
            found, is_general = _sorted_out(kin, self.forms)
        except FAILURES:
            return members
        if all(is_general):
            _ = self.forms[first].shape  # one form is read for all, which shows any fault
            self._add(found)
            return {}
        general = {rule: members[rule] for rule, passed in zip(kin.rules, is_general, strict=True) if passed}
        others = {rule: numbers for rule, numbers in members.items() if rule not in general}
        return others | self._take(skeleton, general) if general else others

    def _add(self, found: _AnyKin) -> None:
        if isinstance(found, RationalKin):
            self.constants.append(found)
        elif isinstance(found, Kin):
            self.functions.append(found)
        elif found.charts:
            self.naturals.append(found)

    # Sieves

    def _differential_sieve(self, conclusions: Purpose, order: int, is_rational: bool) -> Sieve[Rule]:
        kins = [kin for kin in self.functions if kin.conclusion in conclusions]
        kins = [kin for kin in kins if not is_rational or not self._needed_poles(kin)]
        return Sieve(system for kin in kins for system in self._differential_systems(kin, order, is_rational))

    def _needed_poles(self, kin: Kin) -> list[Fraction]:
        """For each rule the number at which a condition asks a coefficient for a pole, if one does."""
        if kin.skeleton.pole is None:
            return []
        function, position = kin.skeleton.pole
        first = kin.rules[0]
        is_called = function.head == "call" and function.text == "coefficient" and function.text not in first.callables
        is_wildcard = function.head == "name" and function.text in self.forms[first].plain
        return kin.positions(position) if is_wildcard or (is_called and function.arguments[0].is_name(SUBJECT)) else []

    @cached
    def _by_pole(self) -> dict[str, list[Rule]]:
        found: dict[str, list[Rule]] = {}
        for kin in self.functions:
            for rule, position in zip(kin.rules, self._needed_poles(kin), strict=False):
                found.setdefault(str(position), []).append(rule)
        return found

    def _layouts(self, conclusions: Purpose, order: int) -> Layouts:
        return Layouts(c for c in self.constants if c.kin.conclusion in conclusions and c.layout.order == order)

    def _normal_sieve(self, conclusions: Purpose, shape: NormalShape) -> Sieve[Rule]:
        alike = [c for c in self.constants if c.normal == shape and c.kin.conclusion in conclusions]
        return Sieve(system for each in alike for system in each.disguised)

    @cached
    def _normal_matcher(self) -> Matcher:
        shapes: dict[str, dict[NormalShape, None]] = {conclusion: {} for conclusion in CONCLUSIONS}
        for each in self.constants:
            if each.normal is not None:
                shapes[each.kin.conclusion][each.normal] = None
        return Matcher({}, {conclusion: list(own) for conclusion, own in shapes.items()})

    def compile(self, conclusions: Purpose, order: int) -> None:
        """Build the sieves now that operators of this order would need."""
        self._differential(conclusions, order, True)
        self._direct(conclusions, order).compile()

    def sifted(self, subject: Subject, conclusions: Purpose) -> set[Rule]:
        """The rules with these conclusions that may apply to the operator as it stands."""
        order = subject.operator.order
        passed = self._differential(conclusions, order, subject.rational)(atoms.derivatives(subject.operator))
        for pole in subject.poles if self._by_pole else ():
            passed.update(rule for rule in self._by_pole.get(pole.tag, ()) if rule.conclusion in conclusions)
        return passed | self._direct(conclusions, order).sifted(subject) if subject.rational else passed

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
        for form, rules in self.by_form(self._candidates(subject, conclusions, forms, exact)).items():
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

    def by_form(self, rules: Iterable[Rule]) -> dict[Form, list[Rule]]:
        """In the order of their ranks."""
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
        for form, own in self.by_form(rules).items():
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


def _sorted_out(kin: Kin, forms: Mapping[Rule, Form]) -> tuple[_AnyKin, list[bool]]:
    """The kin with its form, and for each rule whether its own form is just that with its numbers. Raises FAILURES."""
    first = forms[kin.rules[0]]
    if all(forms[rule] is first for rule in kin.rules):
        template = first.template
        return kin if first.kinds else RationalKin(kin, template) if template else NaturalKin(kin, first), [True]
    form = kin.form
    essentials = [form.leading, *(c.denominator for c in form.coefficients)]
    if first.kinds:
        slopes = (c.partial(g) for c in form.coefficients for g in unknowns_in(c))
        return kin, kin.in_general_position([*essentials, *slopes])
    if form.order < 1:
        raise Undefined("it needs a derivative")
    if not form.is_rational():
        natural = NaturalKin(kin, first)
        if not natural.has_all_charts() or any(
            _may_split(v.template) for s in STAGES[::2] for v in natural.variants(s)
        ):
            raise Undefined("its charts depend on the numbers")
        return natural, kin.in_general_position([*essentials, *natural.essentials()])
    template = Template(kin.monic_form, {})
    if _may_split(template) or len(template.shape.roles) > MOST_ROLES:
        raise Undefined("its poles depend on the numbers")
    return RationalKin(kin, template), kin.in_general_position([*essentials, *atoms.essentials(template)])


def _may_split(template: Template) -> bool:
    """Whether the numbers decide if some poles are conjugate, as in x² - k."""
    several = [place.polynomial for place, _ in template.places if place.degree > 1]
    return any(is_number(g) for polynomial in several for g in polynomial.nested_generators())
