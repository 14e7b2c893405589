"""Kins whose forms are rational in a natural variable. Each variant of such a form is sifted as a rational one is."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache

from odefactor.algebra import Element, LinearOperator
from odefactor.language.rule import Rule
from odefactor.matching import atoms
from odefactor.matching.kin import Kin
from odefactor.matching.layouts import Layouts, RationalKin
from odefactor.matching.natural_forms import STAGES, Chart, NaturalForm, Stage, View, exponents, most_places
from odefactor.matching.patterns import Form
from odefactor.matching.power_sums import PowerSums, terms_of
from odefactor.matching.subject import Subject
from odefactor.matching.terms import Purpose
from odefactor.substitution.natural import in_delta, possible_kinds, true_rate


class NaturalKin(NaturalForm):
    """The form of a kin, with parameters for its numbers. `form` is that of one of its rules."""

    def __init__(self, kin: Kin, form: Form) -> None:
        super().__init__(form)
        self.kin = kin

    @property
    def operator(self) -> LinearOperator:
        """In wildcards and numbers."""
        return self.kin.monic_form

    def has_all_charts(self) -> bool:
        """Whether it has them with and without a twist, and of one kind. Special numbers then give it no other."""
        return len({chart.kind for chart in self.charts}) == 1 and all(map(self.variants, STAGES[::2]))

    def essentials(self) -> Iterator[Element]:
        """Where none of these is 0, the same powers of w occur, and so w is still the natural variable."""
        for variant in {*self.variants(STAGES[0]), *self.variants(STAGES[2])}:
            yield from atoms.essentials(variant.template)
            for c in in_delta(variant.chart.form):
                yield from filter(None, (*c.numerator.coefficients(), *c.denominator.coefficients()))


class NaturalCrowd:
    """The sieves are built when an operator first needs them."""

    def __init__(self, kins: Sequence[NaturalKin]) -> None:
        self.kins = kins
        self._of_kind = cache(self._kins_of_kind)
        self._layouts = cache(self._layouts_of)
        self._rational = cache(self._rational_members)

    def _kins_of_kind(self, conclusions: Purpose, order: int, kind: str) -> list[NaturalKin]:
        wanted = (each for each in self.kins if each.kin.conclusion in conclusions and each.operator.order == order)
        return [each for each in wanted if any(chart.kind == kind for chart in each.charts)]

    def _layouts_of(self, conclusions: Purpose, order: int, kind: str, stage: Stage) -> tuple[Layouts, int]:
        """With the highest degree in w."""
        kins = self._of_kind(conclusions, order, kind)
        pairs = [(each.kin, v) for each in kins for v in each.variants(stage) if v.chart.kind == kind]
        layouts = Layouts(
            RationalKin(kin, v.template, true_rate(v.chart.form) if kind == "power" else None) for kin, v in pairs
        )
        return layouts, max((variant.chart.degree for _, variant in pairs), default=0)

    def _rational_members(self, conclusions: Purpose, order: int) -> tuple[PowerSums, int]:
        """The sums of powers, and for the other forms in a power `most_places`; 0 if there are none."""
        sums, others = [], []
        for each in self._of_kind(conclusions, order, "power"):
            for variant in each.variants(STAGES[0]):
                rate = true_rate(variant.chart.form)
                if terms := terms_of(each.operator, rate):
                    sums.append((each.kin, terms, rate))
                else:
                    others.append(variant.template.shape)
        return PowerSums(sums), most_places(others) if others else 0

    def may_fit(self, subject: Subject, conclusions: Purpose) -> bool:
        """As far as shows without its natural variable."""
        order = subject.operator.order
        if not self.kins or not any(self._of_kind(conclusions, order, k) for k in possible_kinds(subject.operator)):
            return False
        if not subject.rational:
            return True
        sums, most = self._rational(conclusions, order)
        return (most > 0 and len({pole.orders for pole in subject.poles}) <= most) or sums.may_fit(subject)

    def sifted(
        self, conclusions: Purpose, stage: Stage, chart: Chart, view_of: Callable[[Chart, Fraction], View]
    ) -> set[Rule]:
        """The rules that may apply at this stage, to an operator with this chart."""
        layouts, degree = self._layouts(conclusions, chart.form.operator.order, chart.kind, stage)
        passed: set[Rule] = set()
        for exponent in exponents(chart, degree):
            passed |= layouts.sifted(view_of(chart, exponent).subject, true_rate(chart.form) * exponent)
        return passed
