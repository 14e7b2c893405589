"""Collect the parameter values at which an operator of order 2 factors, from the search and from the rules."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from math import floor

from odefactor.algebra import Element, Generator, LinearOperator
from odefactor.algebra.functions import substitute
from odefactor.algebra.polynomials import value_at
from odefactor.algebra.systems import constant_equations
from odefactor.language.rule import Rule
from odefactor.local.genericity import parameter_factors
from odefactor.matching import finding
from odefactor.matching.firing import Match
from odefactor.matching.ruleset import RuleSet
from odefactor.matching.subject import Subject
from odefactor.report import credits
from odefactor.report.credits import Citation
from odefactor.search.loci import Locus, loci
from odefactor.search.second_order import SOURCE
from odefactor.search.spectra import Ansatz, Spectrum
from odefactor.tasks.analysis import MOST_SPLITS, Analysis

_SEARCH = Citation(None, *SOURCE)
_NO_OPERATOR = "the order drops, or a coefficient has no value"
_DEEPEST = 3  # changes of shape, one within another
_LARGEST_FIXED_DEGREE = 40


@dataclass
class Stratum:
    """A locus with its factorization: `factors`, or else for each ansatz the one that its polynomial gives."""

    locus: Locus
    citations: list[Citation]
    factors: Sequence[LinearOperator] = ()
    ansatzes: Sequence[Ansatz] = ()
    polynomial: Element | None = None  # None if the degree is not fixed


@dataclass(frozen=True)
class Gap:
    """Values that were not examined. If the locus asks for a whole number, that is a degree beyond the bound."""

    locus: Locus
    cause: str = ""
    excluded: bool = False  # there is no operator of order 2 here


@dataclass
class Branching:
    """It is valid at every moment: each stratum has been checked, though some may be missing until it is `done`."""

    operator: LinearOperator
    rules: RuleSet
    search: bool
    max_degree: int
    unknowns: list[Generator]
    checkpoint: Callable[[], None] = lambda: None
    strata: list[Stratum] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    done: bool = False
    _seen: list[Locus] = field(default_factory=list)

    def run(self) -> None:
        defined = parameter_factors([self.operator.leading, *(c.denominator for c in self.operator.coefficients)])
        self._examine(self.operator.monic(), [], defined, Locus(nonzero=defined))
        self.gaps += [Gap(Locus(equations=[f]), _NO_OPERATOR, True) for f in defined]
        self.done = True

    def _examine(self, operator: LinearOperator, given: list[Element], nonzero: list[Element], here: Locus) -> None:
        """The operator on the locus `here`, where all of `given` vanish."""
        analysis = Analysis(operator, self.rules, self.search)
        analysis.run()
        special: list[Element] = []
        if chain := next(iter(analysis.proper_chains), None):
            chain = chain.member()
            special = parameter_factors(c.denominator for f in chain.factors for c in (*f.coefficients, 1 / f.leading))
            cited = [*map(credits.citation, credits.distinct(chain.credits))]
            self._add(Stratum(_excluding(here, special), cited, chain.factors))
        elif not self.search or not analysis.decidable:
            self.gaps.append(Gap(here, "only the rules were tried"))
        elif analysis.verdict == "undecided":
            self.gaps.append(Gap(here, "a factor may hold a polynomial of too large a degree"))
        elif operator.parameters():
            spectrum = Spectrum(operator)
            choices = spectrum.choices()
            divisors = (v.denominator for a in choices or () for v in (a.slope, a.degree))
            special = parameter_factors(
                [*spectrum.degeneracies, *divisors, *(c.denominator for c in operator.coefficients)]
            )
            if choices is None:
                self.gaps.append(Gap(here, "there are too many singular points"))
            self._from_search(analysis, choices or [], given, [*nonzero, *special], here)
        if not chain and not given:
            self._from_rules(operator, [], nonzero, None)
        for f in special:
            for locus in loci([*given, f], nonzero, self.unknowns):
                self._degenerate(operator, [*given, f], nonzero, locus)

    def _degenerate(self, operator: LinearOperator, given: list[Element], nonzero: list[Element], locus: Locus) -> None:
        if any(other.contains(locus) and locus.contains(other) for other in self._seen):
            return
        self._seen.append(locus)
        if locus.equations or locus.roots or len(given) > _DEEPEST:
            self.gaps.append(Gap(locus, "the singular points change"))
        elif not any(stratum.locus.contains(locus) for stratum in self.strata):
            try:
                special = operator.map(locus.express).descend()
            except ZeroDivisionError:
                self.gaps.append(Gap(locus, _NO_OPERATOR, True))
            else:
                self._examine(special, given, nonzero, locus)

    def _add(self, stratum: Stratum) -> None:
        if not any(other.locus.contains(stratum.locus) for other in self.strata):
            self.strata = [*(other for other in self.strata if not stratum.locus.contains(other.locus)), stratum]
            self.checkpoint()

    def _from_search(
        self, analysis: Analysis, choices: list[Ansatz], given: list[Element], nonzero: list[Element], here: Locus
    ) -> None:
        free = [a for a in choices if any(g in self.unknowns for g in a.degree.parameters())]
        self._all_degrees(analysis, [a for a in free if a.is_triangular], here)
        bounded = [a for a in free if not a.is_triangular]
        for n in range(self.max_degree + 1):
            for ansatz in bounded:
                self._one_degree(ansatz, n, given, nonzero)
        for ansatz in choices:
            fixed = ansatz.degree.as_integer()
            if fixed is not None and 0 <= fixed <= max(self.max_degree, _LARGEST_FIXED_DEGREE):
                self._one_degree(ansatz, fixed, given, nonzero)
            elif (fixed or 0) > 0 or any(ansatz is other for other in bounded):
                self.gaps.append(Gap(replace(here, whole=ansatz.degree - self.max_degree - 1, natural=True)))

    def _one_degree(self, ansatz: Ansatz, n: int, given: list[Element], nonzero: list[Element]) -> None:
        for first in loci([*given, ansatz.degree - n], nonzero, self.unknowns, [ansatz.slope, ansatz.degree]):
            own = ansatz.map(first.express)
            polynomial, equations, pivots = own.at_degree(n)
            # With one equation left over it is a determinant, which needs no pivot.
            doubtful = parameter_factors(pivots) if own.bands.top > 1 else []
            conditions = [*_conditions(first), *equations]
            for locus in loci(conditions, [*first.nonzero, *doubtful], self.unknowns, (), first.roots):
                p = locus.express(polynomial)
                if all(map(locus.vanishes, p.coefficients())):
                    self._leave(locus)
                    continue
                final = own.map(locus.express)
                if not all(map(locus.vanishes, final.twisted(p).numerator.coefficients())):
                    raise ArithmeticError("the factors of a branch did not multiply back")
                self._add(Stratum(locus, [_SEARCH], (), [final], _primitive(p)))
            for f in doubtful:
                for locus in loci([*conditions, f], first.nonzero, self.unknowns, (), first.roots):
                    self._leave(locus)

    def _leave(self, locus: Locus) -> None:
        """A pivot vanishes here, and the recurrence gives nothing."""
        if not any(other.locus.contains(locus) for other in self.strata):
            self.gaps.append(Gap(locus, "the exponents at infinity differ by a whole number"))

    def _all_degrees(self, analysis: Analysis, ansatzes: list[Ansatz], here: Locus) -> None:
        """Degrees that differ by whole numbers, or that add up to one, make one condition."""
        groups: list[list[Ansatz]] = []
        for ansatz in ansatzes:
            group = next((g for g in groups if _same_class(g[0].degree, ansatz.degree)), None)
            if group is None:
                groups.append(group := [])
            group.append(ansatz)
        stated = list(self._criteria(analysis)) if groups else []
        for group in groups:
            rays = [_widest([a for a in group if (a.degree - group[0].degree).as_integer() is not None])]
            rays += (
                [_widest(others)]
                if (others := [a for a in group if (a.degree + group[0].degree).as_integer() is not None])
                else []
            )
            covers = len(rays) == 2 and ((rays[0].degree + rays[1].degree).as_integer() or 0) >= -1
            for part in [rays] if covers else [[ray] for ray in rays]:
                known = [(value, match) for value, match in stated if _same_class(value, part[0].degree)][:1]
                whole = part[0].degree if not covers else known[0][0] if known else _plainest(part[0].degree)
                divisors = [v.denominator for a in part for v in (a.slope, a.degree)]
                locus = replace(_excluding(here, divisors), whole=whole, natural=not covers)
                self.strata = [
                    *self.strata,
                    Stratum(locus, [*(credits.citation(m) for _, m in known), _SEARCH], (), part),
                ]
        self.checkpoint()

    def _criteria(self, analysis: Analysis) -> Iterator[tuple[Element, Match]]:
        """What the named families ask to be whole."""
        for match in finding.direct(self.rules, analysis.subject, ("family",), None, 1):
            for tree in map(match.rule.tree, match.rule.reducible_if or ()):
                if tree.text == "is_integer":
                    yield match.scope.scalar(tree.arguments[0]), match

    def _from_rules(
        self, operator: LinearOperator, given: list[Element], nonzero: list[Element], only: Rule | None
    ) -> None:
        forms = [self.rules.forms[only]] if only else None
        for match in finding.direct(self.rules, Subject(operator), ("factors",), forms, MOST_SPLITS, self.max_degree):
            if match.pending and only in (None, match.rule):
                equations = [*given, *(e for p in match.pending for c in p.coefficients for e in constant_equations(c))]
                for locus in loci(equations, [*nonzero, *match.scope.assumptions], self.unknowns):
                    self._cite(match.rule, locus, equations, nonzero)

    def _cite(self, rule: Rule, locus: Locus, given: list[Element], nonzero: list[Element]) -> None:
        """The rule is run afresh on the locus, so that its factors pass the gate."""
        wider = [s for s in self.strata if s.locus.holds(locus.point)]
        same = [s for s in wider if s.locus.whole is None and locus.holds(s.locus.point)]
        if wider and not same and rule.built_in:
            return
        try:
            operator = self.operator.monic().map(lambda c: substitute(c, locus.point)).descend()
        except ZeroDivisionError:
            return
        analysis = Analysis(operator, self.rules)
        for match in finding.direct(self.rules, analysis.subject, ("factors",), [self.rules.forms[rule]], MOST_SPLITS):
            if match.rule is rule and (chain := analysis.add_match(match)):
                cited = credits.citation(match)
                for stratum in same:
                    if cited not in stratum.citations:
                        stratum.citations.insert(sum(c.rule is not None for c in stratum.citations), cited)
                if not same:
                    divisors = [c.denominator for f in chain.factors for c in f.coefficients]
                    self.strata = [*self.strata, Stratum(_excluding(locus, divisors), [cited], chain.factors)]
                return
        if not locus.equations and not locus.roots:  # each round fixes a parameter, so this ends
            self._from_rules(operator, given, nonzero, rule)


def _conditions(locus: Locus) -> list[Element]:
    return [*(value.field.generator(g) - value for g, value in locus.solved.items()), *locus.equations]


def _excluding(locus: Locus, values: Sequence[Element]) -> Locus:
    return replace(locus, nonzero=parameter_factors([*locus.nonzero, *values]))


def _primitive(polynomial: Element) -> Element:
    return value_at(LinearOperator(polynomial.coefficients()).primitive().coefficients, polynomial.field.x)


def _same_class(a: Element, b: Element) -> bool:
    return (a - b).as_integer() is not None or (a + b).as_integer() is not None


def _widest(ansatzes: list[Ansatz]) -> Ansatz:
    return max(ansatzes, key=lambda a: (a.degree - ansatzes[0].degree).as_integer() or 0)


def _plainest(value: Element) -> Element:
    """Of ±value plus whole numbers: the fewest minus signs, and a constant term in [0, 1)."""
    options = [v - floor(v.constant_term()) for v in (value, -value)]
    return min(options, key=lambda v: (sum(c < 0 for c, _ in v.terms()), v.terms()[0][0] > 0))
