"""A rule's `operator` with exponentials, sines, powers or logarithms, as rational templates in its natural variable.

The wildcards are parameters of the natural form, which is then a template like any other. Each such form has up to four
variants: as it stands or in normal form, and with or without one more wildcard, for the motion of w that a shift or a
scale of x brings about.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from odefactor.algebra import QX, Element, LinearOperator
from odefactor.algebra.commensurable import commensurate
from odefactor.algebra.composing import compose, substitute
from odefactor.algebra.fields import common_denominator, pruned, unify
from odefactor.algebra.matrices import nullspace
from odefactor.algebra.places import poles
from odefactor.algebra.sharing import cached
from odefactor.matching.coordinates import Bindings, Comparison, Coordinate
from odefactor.matching.patterns import Form, Template
from odefactor.matching.subject import Subject
from odefactor.matching.terms import MOST_ROLES, Assignment, Shape
from odefactor.matching.wildcards import generator_of, name_of, wildcard, wildcards_in
from odefactor.substitution.monomials import MonomialForm
from odefactor.substitution.natural import EXPONENTIAL, MONOMIAL, Alignment, in_delta, natural_forms, true_rate

SCALE = "#scale"  # no wildcard of a rule has this name
_MOST_ROOTS = 12  # the largest index of a root of w
_RATE = -3  # as the k of a coordinate


class Stage(NamedTuple):
    """How far a match may move the operator."""

    twisted: bool
    scaled: bool


STAGES = [Stage(twisted, scaled) for twisted in (False, True) for scaled in (False, True)]


class Chart:
    """A natural form of a rule or of a subject."""

    def __init__(self, form: MonomialForm) -> None:
        self.form = form
        self.kind = form.kind
        coefficients = unify(in_delta(form))
        self.is_normal = not coefficients[-2]
        below = common_denominator(coefficients)
        # Special values of the wildcards can only lower this.
        self.degree = max((c * below).numerator.degree() for c in coefficients)

    def serves(self, stage: Stage) -> bool:
        """Whether it is the one to compare at this stage."""
        return self.is_normal if stage.twisted else not self.form.slope


def charts_of(operator: LinearOperator) -> list[Chart]:
    """Without those that have constant coefficients in δ, and so tell nothing of w."""
    return [chart for chart in map(Chart, natural_forms(operator)) if chart.degree > 0]


def exponents(chart: Chart, degree: int) -> list[Fraction]:
    """The powers of a subject's w that may be the variable of a form of at most this degree."""
    most = min(degree // chart.degree, _MOST_ROOTS)
    if chart.kind not in MONOMIAL:
        return [Fraction(1)] if most else []
    return [Fraction(sign, j) for j in range(1, most + 1) for sign in (1, -1)]


def most_places(shapes: Iterable[Shape]) -> int:
    """How many kinds of poles, told apart by their orders, a rational member of a form in a power can have."""
    return 1 + max((sum(role.position != 0 for role in shape.roles) for shape in shapes), default=0)


class View(NamedTuple):
    """A subject in the power w^exponent of the variable of one of its charts."""

    chart: Chart
    exponent: Fraction
    subject: Subject


class Variant:
    """One template of a form. If it is made from an `unscaled` one, it has the wildcard for the motion of w."""

    def __init__(self, form: Form, chart: Chart, unscaled: Variant | None = None) -> None:
        self.form = form
        self.chart = chart
        self.unscaled = unscaled
        operator, scale = chart.form.operator, wildcard(SCALE)
        fixed = [p.root for p, _ in poles(operator.coefficients) if p.degree == 1 and not wildcards_in(p.root)]
        if unscaled:
            operator = operator.pullback(QX.x + scale if chart.kind == "log" else QX.x * scale).monic()
            fixed = [z - scale if chart.kind == "log" else z / scale for z in fixed]
        # One of several fixed poles may be absent, since the others tell the scale.
        self.template = Template(operator, {}, fixed if sum(map(bool, fixed)) > 1 else ())

    @cached
    def rate(self) -> list[Coordinate]:
        """The equation for the rate. An exponential needs none unless wildcards are free to meet it, since λ does."""
        rate = [Coordinate.of(_RATE, 0, 0, true_rate(self.chart.form))]
        if self.chart.kind not in EXPONENTIAL:
            return rate if self.chart.kind == "power" else []
        own = self.template.coordinates
        return rate if rate[0].names and _dimension([*own, *rate]) > _dimension(own) else []

    @cached
    def dimension(self) -> int:
        """Of the class of operators in w."""
        return _dimension([*self.rate, *self.template.coordinates])

    @property
    def is_redundant(self) -> bool:
        """Whether the form's own wildcards can do what the motion does, as b does in b·exp(x)."""
        return self.unscaled is not None and self.dimension == self.unscaled.dimension

    def bind(
        self, view: View, assignment: Assignment, further: Callable[[Bindings], list[Element]]
    ) -> Iterator[Bindings]:
        """The values with which the template is the view. `further` gives equations for those that stay free."""
        template, subject = self.template, view.subject
        rate = true_rate(view.chart.form) * view.exponent
        field = unify([rate], subject.operator.field)[0].field

        def target(c: Coordinate) -> Element:
            return field(rate) if c.k == _RATE else template.target(c, subject, assignment)

        coordinates = [*self.rate, *template.applicable(assignment)]
        # The scale is eliminated first, so that a root is taken of a plain coefficient such as a² + b².
        names = [SCALE] * bool(self.unscaled) + [name for name in self.form.names if name not in self._offsets]
        comparison = Comparison(names, target, further)
        for values in comparison.solutions(coordinates, {}, field):
            if template.is_defined(values, field):
                yield dict(zip(values, pruned(list(values.values())), strict=True))

    @cached
    def _offsets(self) -> list[str]:
        """The wildcards that only shift the variable, as x0 in exp(x0 - x)."""
        form = self.chart.form
        shifting = {*wildcards_in(form.argument), *wildcards_in(form.constant)}
        seen = {name for c in (*self.rate, *self.template.coordinates) for name in c.names}
        return [name for name in self.form.names if name in shifting - seen - {*wildcards_in(true_rate(form))}]

    def aligned(self, view: View, values: Bindings) -> tuple[Bindings, Alignment] | None:
        """The values of all the rule's wildcards, and the affine map. None if there is no such map."""
        scale = values.get(SCALE, QX.zero if self.chart.kind == "log" else QX.one)
        values = {name: value for name, value in values.items() if name != SCALE}

        def alignment(values: Bindings) -> Alignment:
            images = {generator_of(name): value for name, value in values.items()}
            form = self.chart.form
            argument, rate, constant = (substitute(f, images) for f in (form.argument, form.rate, form.constant))
            own = replace(form, argument=argument, rate=rate, constant=constant)
            return Alignment(own, view.chart.form, view.exponent, scale)

        try:
            if self._offsets:
                values |= dict.fromkeys(self._offsets[1:], QX.zero)
                values |= {self._offsets[0]: _zero_of(compose(alignment(values).inner, QX.zero), self._offsets[0])}
            found = alignment(values)
            is_proper = true_rate(found.own) and (scale or self.chart.kind not in MONOMIAL)
            return (values, found) if is_proper and found.is_affine else None
        except ZeroDivisionError:
            return None


def _zero_of(shift: Element, name: str) -> Element:
    """The value of the wildcard that makes a shift vanish, if that is linear in it; else any value."""
    slope = shift.partial(generator_of(name))
    zero = wildcard(name) - shift / slope if slope else wildcard(name)
    return QX.one if wildcards_in(zero) else pruned([zero])[0]


def _dimension(coordinates: Sequence[Coordinate]) -> int:
    """How many of the coordinates are independent: the rank of their Jacobian matrix."""
    unknowns = [generator_of(name) for name in sorted({name for c in coordinates for name in c.names})]
    if not unknowns:
        return 0
    values = unify(c.value for c in coordinates if c.names)
    rows = [[value.partial(g) for g in unknowns] for value in values]
    return len(unknowns) - len(nullspace(rows, len(unknowns), values[0].field))


class Sketch(NamedTuple):
    """What a matcher must know of a variant."""

    kind: str
    degree: int
    shape: Shape


class NaturalForm:
    """The variants of a form. Each is compiled when an operator first needs it, or if they are `known`, fits it."""

    def __init__(self, form: Form, known: Sequence[Sequence[Sketch]] | None = None) -> None:
        self.form = form
        self.known = known

    @property
    def operator(self) -> LinearOperator:
        """In wildcards."""
        assert self.form.natural
        return self.form.natural

    @cached
    def charts(self) -> list[Chart]:
        """There are none if the form cannot be matched."""
        return template_charts(self.operator)

    @cached
    def _unscaled(self) -> list[Variant]:
        return [Variant(self.form, chart) for chart in self.charts]

    @cached
    def _scaled(self) -> list[Variant]:
        """A conic has no motion."""
        return [Variant(self.form, plain.chart, plain) for plain in self._unscaled if plain.chart.kind != "conic"]

    def variants(self, stage: Stage) -> list[Variant]:
        """Those to compare at this stage."""
        return [v for v in (self._scaled if stage.scaled else self._unscaled) if v.chart.serves(stage)]

    def sketches(self, stage: Stage) -> tuple[Sketch, ...]:
        """Of those variants."""
        if self.known is not None:
            return tuple(self.known[STAGES.index(stage)])
        return tuple(Sketch(v.chart.kind, v.chart.degree, v.template.shape) for v in self.variants(stage))


def template_charts(form: LinearOperator) -> list[Chart]:
    """The charts in which a form in wildcards can be matched."""
    return [chart for chart in charts_of(commensurate(form)) if _is_template(chart)]


def _is_template(chart: Chart) -> bool:
    """Whether it is rational in the wildcards too, and has few poles."""
    form = chart.form
    values = (*form.operator.coefficients, form.rate)
    if any(name_of(h) for c in values for g in c.generators() for h in g.ancestry):
        return False
    if chart.kind == "conic" and wildcards_in(form.argument):
        return False
    return len(Template(form.operator, {}).shape.roles) <= MOST_ROLES
