"""Find the rules whose forms hold exponentials, sines, powers or logarithms, also after a scale, a shift and a twist.

The operator is written in its natural variable w, and MatchPy matches that rational operator against the templates of
the same kind. A rule's variable may also be 1/w, or a root of w if some of its coefficients vanish. The rule then fires
on its own form in its own variable X. Of all the ways in which it applies, the one that moves x least is kept.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, lru_cache, partial
from typing import NamedTuple

from odefactor.algebra import QX, Element, LinearOperator, balls, unify
from odefactor.algebra.sharing import cached
from odefactor.language.evaluation import Scope
from odefactor.language.rule import Rule
from odefactor.language.schema import CONCLUSIONS
from odefactor.language.vocabulary import Undefined
from odefactor.matching.coordinates import Bindings
from odefactor.matching.crowd import Crowd
from odefactor.matching.firing import Match
from odefactor.matching.index import FormIndex, equations_of, plain_equations
from odefactor.matching.natural_forms import (
    STAGES,
    Chart,
    NaturalForm,
    Stage,
    Variant,
    View,
    charts_of,
    exponents,
    most_places,
)
from odefactor.matching.outline import Outline
from odefactor.matching.patterns import Form
from odefactor.matching.subject import Subject
from odefactor.matching.terms import Assignment, Matcher, Purpose, Shape
from odefactor.substitution.natural import Alignment, Passage, possible_kinds
from odefactor.syntax.arithmetic import operator
from odefactor.syntax.tree import Misread

_UNREADABLE = (
    "`operator` must be rational in its wildcards, and in x or in one function of x such as exp(a*x), cos(x), x^n or "
    "log(x), with at most 6 poles there; for any other form define the wildcards under `find`"
)


class Attempt(NamedTuple):
    """Values of the wildcards with which a rule's form, in its own variable, is the subject."""

    rule: Rule
    values: Bindings
    passage: Passage
    vacant: bool

    @property
    def distance(self) -> int:
        """0 without a substitution; then come a real affine map, one with a twist, and one that is not real."""
        substitution = self.passage.substitution
        if any(map(balls.is_complex, substitution.inner.coefficients())):
            return 3
        return 2 if substitution.slope else int(substitution.changes_variable)

    def carried(self, match: Match) -> Match:
        """A match of the rule's own form, as one of the subject."""
        return replace(match, substitution=self.passage.substitution or None, passage=self.passage)


_Fire = Callable[[Attempt], Iterator[Match]]


class _Group:
    """The variants of one order, kind and stage, in one MatchPy matcher."""

    def __init__(self, forms: Sequence[NaturalForm], kind: str, stage: Stage) -> None:
        self.stage = stage
        self.degrees: dict[Form, int] = {}
        self.shapes: dict[Shape, list[tuple[NaturalForm, int]]] = {}  # each variant by its place in its form
        for natural in forms:
            for place, sketch in enumerate(natural.sketches(stage)):
                if sketch.kind == kind:
                    self.shapes.setdefault(sketch.shape, []).append((natural, place))
                    self.degrees[natural.form] = max(self.degrees.get(natural.form, 0), sketch.degree)
        self.matcher = Matcher({"": list(self.shapes)}, {})
        self.index = lru_cache(maxsize=4096)(self._index)

    def _index(self, variants: tuple[tuple[NaturalForm, int], ...]) -> FormIndex[Variant]:
        return FormIndex([natural.variants(self.stage)[place] for natural, place in variants])

    def exponents(self, chart: Chart, forms: Collection[Form]) -> list[Fraction]:
        """The powers of the subject's w that may be the variable of one of these forms."""
        return exponents(chart, max((self.degrees.get(form, 0) for form in forms), default=0))

    def fitting(self, view: View, forms: Collection[Form]) -> Iterator[tuple[Variant, Assignment]]:
        """Only the variants of these forms are compiled."""
        for shape, assignments in self.matcher.direct(view.subject, ("",)).items():
            index = self.index(tuple(variant for variant in self.shapes[shape] if variant[0].form in forms))
            for assignment in assignments:
                for variant in index(view.subject, assignment):
                    yield variant, assignment


_Groups = Callable[[str, Stage], _Group]  # for each kind and stage


class _NaturalForms(dict[Form, NaturalForm]):
    """One of the crowd is made when it is needed."""

    def __missing__(self, form: Form) -> NaturalForm:
        return self.setdefault(form, NaturalForm(form))


class NaturalRules:
    """Those rules of a set whose forms are not rational. Groups are built when an operator first needs them."""

    def __init__(self, members: Mapping[Form, list[Rule]], outlines: Mapping[Form, Outline], crowd: Crowd) -> None:
        self.members, self.crowd = members, crowd
        self.forms = _NaturalForms()
        self.by_kind: dict[tuple[int | None, str], list[NaturalForm]] = {}
        for form, (rule, *_) in members.items():
            outline = outlines[form]
            if outline.kinds is None:
                continue
            natural = self.forms[form] = NaturalForm(form, outline.sketches)
            if not rule.built_in and not natural.charts:  # the built-in ones can wait, which keeps the start quick
                raise rule.fault(rule.operator, Misread(_UNREADABLE, 0))
            for kind in outline.kinds:
                self.by_kind.setdefault((outline.shape.order, kind), []).append(natural)
        self.rational = {form: shape for form in self.forms if (shape := outlines[form].rational)}
        self.rational_matcher = Matcher({"": list(dict.fromkeys(self.rational.values()))}, {})
        self.group = cache(self._group)
        self.lone_group = cache(lambda form, kind, stage: _Group([self.forms[form]], kind, stage))
        self.most_places = cache(self._most_places)

    def _group(self, order: int, kind: str, stage: Stage) -> _Group:
        return _Group(self.by_kind.get((order, kind), ()), kind, stage)

    def _most_places(self, order: int) -> int:
        return most_places(self.group(order, "power", STAGES[0]).shapes)

    def _possible(self, subject: Subject, wanted: Callable[[Rule], bool]) -> list[Form]:
        """The forms of the wanted rules that the subject could have, as far as shows without its natural variable."""
        order = subject.operator.order
        kinds = {"power"} if subject.rational else possible_kinds(subject.operator)
        forms = [natural.form for kind in kinds for natural in self.by_kind.get((order, kind), ())]
        forms = [form for form in forms if any(map(wanted, self.members[form]))]
        if not forms or not subject.rational:
            return forms
        shapes = self.rational_matcher.direct(subject, ("",))
        return [
            f for f in forms if (self.rational[f] in shapes if f in self.rational else self._has_few_poles(subject))
        ]

    def _has_few_poles(self, subject: Subject) -> bool:
        if len(subject.poles) < 2:
            return True
        most = self.most_places(subject.operator.order)
        return most > 1 and len({pole.orders for pole in subject.poles}) <= most

    def matches(
        self, subject: Subject, wanted: Callable[[Rule], bool], fire: _Fire, conclusions: Purpose = CONCLUSIONS
    ) -> Iterator[tuple[Attempt, Match]]:
        """For each wanted rule, the matches under the plainest substitution with which `fire` gives any."""
        forms = self._possible(subject, wanted)
        sifts = self.crowd.natural.may_fit(subject, conclusions)
        if not forms and not sifts:
            return
        search = _Search(self, subject, forms, conclusions if sifts else ())
        done: set[Rule] = set()
        for stage in STAGES[:2] if subject.rational else STAGES:
            for rule, candidates in search.candidates(stage, lambda rule: rule not in done and wanted(rule)).items():
                for attempt, match in _plainest(rule, candidates, subject, stage, fire):
                    done.add(rule)
                    yield attempt, match


class _Candidate(NamedTuple):
    values: Bindings
    alignment: Alignment
    vacant: bool


@dataclass
class _Search:
    """One subject, with the views of it that have been needed."""

    rules: NaturalRules
    subject: Subject
    forms: list[Form]
    conclusions: Purpose  # of the rules in the crowd that it could fit

    @cached
    def charts(self) -> list[Chart]:
        return charts_of(self.subject.operator)

    @cached
    def view(self) -> Callable[[Chart, Fraction], View]:
        return cache(_view)

    def candidates(self, stage: Stage, wanted: Callable[[Rule], bool]) -> dict[Rule, list[_Candidate]]:
        found: dict[Rule, list[_Candidate]] = {}
        members = {form: own for form in self.forms if (own := list(filter(wanted, self.rules.members[form])))}
        self._add(found, stage, members, partial(self.rules.group, self.subject.operator.order))
        for form, own in self._sifted(stage, wanted).items():
            self._add(found, stage, {form: own}, partial(self.rules.lone_group, form))
        return found

    def _sifted(self, stage: Stage, wanted: Callable[[Rule], bool]) -> dict[Form, list[Rule]]:
        if not self.conclusions:
            return {}
        crowd, charts = self.rules.crowd, [chart for chart in self.charts if chart.serves(stage)]
        passed = {rule for c in charts for rule in crowd.natural.sifted(self.conclusions, stage, c, self.view)}
        return crowd.by_form(filter(wanted, passed))

    def _add(
        self, found: dict[Rule, list[_Candidate]], stage: Stage, members: Mapping[Form, list[Rule]], groups: _Groups
    ) -> None:
        for view, variant, assignment in self._fitting(stage, members, groups):
            vacant = None in assignment
            for rule in members[variant.form]:
                # A member of a family has all its singular points.
                if (vacant and rule.family) or (variant.is_redundant and not plain_equations(rule)):
                    continue
                for values in variant.bind(view, assignment, equations_of(rule, view.subject)):
                    if aligned := variant.aligned(view, values):
                        found.setdefault(rule, []).append(_Candidate(*aligned, vacant))

    def _fitting(
        self, stage: Stage, forms: Collection[Form], groups: _Groups
    ) -> Iterator[tuple[View, Variant, Assignment]]:
        for chart in self.charts if forms else ():
            if not chart.serves(stage):
                continue
            group = groups(chart.kind, stage)
            for exponent in group.exponents(chart, forms):
                view = self.view(chart, exponent)
                for variant, assignment in group.fitting(view, forms):
                    if not stage.twisted or chart.form.slope or variant.chart.form.slope:  # else it was tried before
                        yield view, variant, assignment


def _plainest(
    rule: Rule, candidates: list[_Candidate], subject: Subject, stage: Stage, fire: _Fire
) -> Iterator[tuple[Attempt, Match]]:
    """The matches of the first candidate that has any, and of the others with the same variable."""
    matched: list[_Candidate] = []
    for candidate in sorted(candidates, key=_awkwardness) if len(candidates) > 1 else candidates:
        if any(c.alignment.inner != candidate.alignment.inner or c.values == candidate.values for c in matched):
            continue
        if attempt := _attempt(rule, candidate, subject, stage):
            for match in fire(attempt):
                matched.append(candidate)
                yield attempt, attempt.carried(match)


def _view(chart: Chart, exponent: Fraction) -> View:
    in_w = chart.form.operator
    return View(chart, exponent, Subject(in_w if exponent == 1 else in_w.pullback(QX.x ** int(1 / exponent))))


def _awkwardness(candidate: _Candidate) -> tuple[object, ...]:
    """A person would write real numbers, no shift, no scale, and a positive rate."""
    shift, scale = candidate.alignment.inner.coefficients()
    values = [shift, scale, *candidate.values.values()]
    return (
        sum(map(balls.is_complex, values)),
        bool(shift),
        scale != 1,
        _is_negative(scale),
        candidate.vacant,
        abs(1 / candidate.alignment.exponent),
        sum(len(value.generators()) for value in values),
        sum(map(_is_negative, candidate.values.values())),
    )


def _is_negative(value: Element) -> bool:
    """Whether it is written with a minus sign in front."""
    return bool(value) and value.terms()[0][0] < 0


def _attempt(rule: Rule, candidate: _Candidate, subject: Subject, stage: Stage) -> Attempt | None:
    """None if the form degenerates at these values."""
    field = unify([QX.one, *candidate.values.values()])[0].field
    values = {name: field(value) for name, value in candidate.values.items()}
    with suppress(Undefined, ZeroDivisionError, Misread):  # the form was read before, so only a limit can be at fault
        own: LinearOperator = operator(Scope(field, dict(values)).value(rule.form)).monic()
        if own.order == subject.operator.order:
            passage = Passage(candidate.alignment, own, subject.operator, stage.twisted)
            return Attempt(rule, values, passage, candidate.vacant)
    return None
