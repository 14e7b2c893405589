"""Collect the parameter values at which an operator of order 2 factors, from the search and from the rules.

For generic values the singular points have one pattern, and each choice of exponents asks for a whole degree and for
a polynomial of that degree (`search.spectra`). Where the pattern changes, the operator is examined afresh. What cannot
be examined is recorded as a gap, so that outside the strata and the gaps the operator is irreducible.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from math import floor

from odefactor.algebra import Element, Generator, LinearOperator
from odefactor.algebra.composing import substitute
from odefactor.algebra.polynomials import value_at
from odefactor.algebra.systems import constant_equations
from odefactor.language.rule import Rule
from odefactor.local.genericity import parameter_factors
from odefactor.matching import finding as matching
from odefactor.matching.firing import Match
from odefactor.matching.ruleset import RuleSet
from odefactor.matching.subject import Subject
from odefactor.results.conditions import Omission
from odefactor.results.credits import Citation
from odefactor.search.loci import Locus, loci
from odefactor.search.second_order import SOURCE
from odefactor.search.spectra import Ansatz, Spectrum
from odefactor.substitution.substitution import IDENTITY, Substitution
from odefactor.tasks.analysis import MOST_SPLITS, Analysis
from odefactor.tasks.crediting import citation, distinct
from odefactor.tasks.gate import Chain

_SEARCH = Citation(None, *SOURCE)
_DEEPEST = 3  # changes of the singular points, one within another
_LARGEST_FIXED_DEGREE = 40


@dataclass
class Stratum:
    """A locus with its factorization: `factors`, or for each ansatz the one that its polynomial gives, or none."""

    locus: Locus
    citations: list[Citation]
    factors: Sequence[LinearOperator] = ()
    ansatzes: Sequence[Ansatz] = ()
    polynomial: Element | None = None  # None if the degree is not fixed
    substitution: Substitution = IDENTITY  # to the variable in which all of those are written


@dataclass
class Branching:
    """It is valid at every moment: each stratum has been checked, though some may be missing until it is `done`.

    Throughout, `given` are the constants that vanish on the locus in hand, and `nonzero` those that do not.
    """

    operator: LinearOperator
    rules: RuleSet
    search: bool
    max_degree: int
    unknowns: list[Generator]
    checkpoint: Callable[[], None] = lambda: None
    cites_rules: bool = True
    strata: list[Stratum] = field(default_factory=list)
    gaps: list[tuple[Locus, Omission]] = field(default_factory=list)
    done: bool = False
    _seen: list[Locus] = field(default_factory=list)

    def run(self) -> None:
        """Examine all values at which there is an operator of order 2."""
        divisors = defining_constants(self.operator)
        self.examine(self.operator.monic(), [], divisors, Locus(nonzero=divisors))
        self.gaps += [(Locus(equations=[f]), Omission.NO_OPERATOR) for f in divisors]
        self.done = True

    def examine(self, operator: LinearOperator, given: list[Element], nonzero: list[Element], here: Locus) -> None:
        """The operator at the generic point of `here`, and then on each special locus within it."""
        self._examine_zeros(operator, self.examine_generic(operator, given, nonzero, here), given, nonzero)

    def examine_generic(
        self, operator: LinearOperator, given: list[Element], nonzero: list[Element], here: Locus
    ) -> list[Element]:
        """Add the strata and the gaps of `here`, and return the constants at whose zeros they may not be all."""
        analysis = Analysis(operator, self.rules, self.search)
        analysis.run()
        special: list[Element] = []
        if analysis.proper_chains:
            special = self._factors_throughout(analysis.proper_chains[0].member(), here)
        elif not self.search or not analysis.decidable:
            self.gaps.append((here, Omission.RULES_ONLY))
        elif analysis.verdict == "undecided":
            self.gaps.append((here, Omission.HOPELESS_DEGREE))
        else:
            special = self._irreducible(analysis, given, nonzero, here)
        if not analysis.proper_chains and not given and self.cites_rules:
            self._from_rules(operator, [], nonzero, None)
        return special

    def _examine_zeros(
        self, operator: LinearOperator, special: list[Element], given: list[Element], nonzero: list[Element]
    ) -> None:
        """The operator afresh, on each locus where one of the `special` constants vanishes."""
        for f in special:
            for locus in loci([*given, f], nonzero, self.unknowns):
                self._degenerate(operator, [*given, f], nonzero, locus)

    def _factors_throughout(self, chain: Chain, here: Locus) -> list[Element]:
        """Add a factorization for generic values, and return the constants that it divides by."""
        divisors = parameter_factors(c.denominator for f in chain.factors for c in (*f.coefficients, 1 / f.leading))
        cited = [citation(origin) for origin in distinct(chain.origins)]
        self._add(Stratum(excluding(here, divisors), cited, chain.factors))
        return divisors

    def _degenerate(self, operator: LinearOperator, given: list[Element], nonzero: list[Element], locus: Locus) -> None:
        """Examine a special locus afresh, if formulas for some parameters describe it."""
        if any(other.contains(locus) and locus.contains(other) for other in self._seen):
            return
        self._seen.append(locus)
        if locus.equations or locus.roots or len(given) > _DEEPEST:
            self.gaps.append((locus, Omission.POINTS_CHANGE))
            return
        if self._is_covered(locus):
            return
        try:
            special = operator.map(locus.express).descend()
        except ZeroDivisionError:
            self.gaps.append((locus, Omission.NO_OPERATOR))
        else:
            self.examine(special, given, nonzero, locus)

    def _is_covered(self, locus: Locus) -> bool:
        return any(stratum.locus.contains(locus) for stratum in self.strata)

    def _add(self, stratum: Stratum) -> None:
        """Unless a wider one is known. Narrower ones give way to it."""
        if not self._is_covered(stratum.locus):
            self.strata = [*(other for other in self.strata if not stratum.locus.contains(other.locus)), stratum]
            self.checkpoint()

    def _irreducible(
        self, analysis: Analysis, given: list[Element], nonzero: list[Element], here: Locus
    ) -> list[Element]:
        """Add the strata of each choice of exponents, and return the constants at whose zeros the choices change."""
        operator = analysis.operator
        if not operator.parameters():
            return []
        spectrum = Spectrum(operator)
        choices = spectrum.choices()
        if choices is None:
            self.gaps.append((here, Omission.TOO_MANY_POINTS))
            choices = []
        divisors = [value.denominator for ansatz in choices for value in (ansatz.slope, ansatz.degree)]
        special = parameter_factors(
            [*spectrum.degeneracies, *divisors, *(c.denominator for c in operator.coefficients)]
        )
        nonzero = [*nonzero, *special]

        varying = [ansatz for ansatz in choices if any(g in self.unknowns for g in ansatz.degree.parameters())]
        self._all_degrees(analysis, [part for ansatz in varying if ansatz.step for part in ansatz.staggered()], here)
        one_by_one = [ansatz for ansatz in varying if not ansatz.step]
        for n in range(self.max_degree + 1):
            for ansatz in one_by_one:
                self._one_degree(ansatz, n, given, nonzero)
        for ansatz in choices:
            fixed = ansatz.degree.as_integer()
            if fixed is not None and 0 <= fixed <= max(self.max_degree, _LARGEST_FIXED_DEGREE):
                self._one_degree(ansatz, fixed, given, nonzero)
            elif (fixed or 0) > 0 or any(ansatz is other for other in one_by_one):
                beyond = replace(here, whole=ansatz.degree - self.max_degree - 1, natural=True)
                self.gaps.append((beyond, Omission.HIGHER_DEGREE))
        return special

    def _one_degree(self, ansatz: Ansatz, n: int, given: list[Element], nonzero: list[Element]) -> None:
        """The strata on which the polynomial has the degree n."""
        for first in loci([*given, ansatz.degree - n], nonzero, self.unknowns, [ansatz.slope, ansatz.degree]):
            own = ansatz.map(first.express)
            polynomial, equations, pivots = own.at_degree(n)
            # With one equation left over it is a determinant, which needs no pivot.
            doubtful = parameter_factors(pivots) if own.bands.top > 1 else []
            conditions = [*_equations_of(first), *equations]
            for locus in loci(conditions, [*first.nonzero, *doubtful], self.unknowns, (), first.roots):
                self._with_polynomial(own.map(locus.express), locus.express(polynomial), locus)
            for f in doubtful:
                for locus in loci([*conditions, f], first.nonzero, self.unknowns, (), first.roots):
                    self._leave(locus)

    def _with_polynomial(self, ansatz: Ansatz, polynomial: Element, locus: Locus) -> None:
        """Add the stratum once the polynomial has been substituted back on the locus."""
        if all(map(locus.vanishes, polynomial.coefficients())):
            self._leave(locus)
        elif all(map(locus.vanishes, ansatz.twisted(polynomial).numerator.coefficients())):
            self._add(Stratum(locus, [_SEARCH], (), [ansatz], _primitive(polynomial)))
        else:
            raise ArithmeticError("the factors of a branch did not multiply back")

    def _leave(self, locus: Locus) -> None:
        """A pivot vanishes here, and the recurrence gives nothing."""
        if not self._is_covered(locus):
            self.gaps.append((locus, Omission.RESONANCE))

    def _all_degrees(self, analysis: Analysis, ansatzes: list[Ansatz], here: Locus) -> None:
        """The strata on which a whole degree suffices. "d ≥ 0 or -d - 1 ≥ 0" is said as "d is an integer"."""
        criteria = list(self._criteria(analysis)) if ansatzes else []
        for rays in _rays(ansatzes):
            covers_all = len(rays) == 2 and ((rays[0].steps + rays[1].steps).as_integer() or 0) >= -1
            for part in [rays] if covers_all else [[ray] for ray in rays]:
                degree = part[0].steps
                stated = [(value, match) for value, match in criteria if same_class(value, degree)][:1]
                if covers_all:
                    degree = stated[0][0] if stated else plainest(degree)
                divisors = [value.denominator for ansatz in part for value in (ansatz.slope, ansatz.degree)]
                locus = replace(excluding(here, divisors), whole=degree, natural=not covers_all)
                cited = [*(citation(match) for _, match in stated), _SEARCH]
                self.strata = [*self.strata, Stratum(locus, cited, (), part)]
        self.checkpoint()

    def _criteria(self, analysis: Analysis) -> Iterator[tuple[Element, Match]]:
        """What the named families ask to be whole."""
        for match in matching.direct(self.rules, analysis.subject, ("family",), None, 1):
            for condition in map(match.rule.tree, match.rule.reducible_if or ()):
                if condition.text == "is_integer":
                    yield match.scope.scalar(condition.arguments[0]), match

    def _from_rules(
        self, operator: LinearOperator, given: list[Element], nonzero: list[Element], only: Rule | None
    ) -> None:
        """The loci on which the undecided conditions of each rule, or of one, come true."""
        forms = [self.rules.forms[only]] if only else None
        for match in matching.direct(self.rules, Subject(operator), ("factors",), forms, MOST_SPLITS, self.max_degree):
            if not match.pending or only not in (None, match.rule):
                continue
            vanishing = [c for pending in match.pending for c in pending.coefficients]
            equations = [*given, *(equation for c in vanishing for equation in constant_equations(c))]
            for locus in loci(equations, [*nonzero, *match.scope.assumptions], self.unknowns):
                self._cite(match.rule, locus, equations, nonzero)

    def _cite(self, rule: Rule, locus: Locus, given: list[Element], nonzero: list[Element]) -> None:
        """The rule is run afresh on the locus, so that its factors pass the gate."""
        wider = [s for s in self.strata if s.locus.holds(locus.point)]
        same = [s for s in wider if s.locus.whole is None and locus.holds(s.locus.point)]
        is_left_to_search = self.search and bool(rule.sequences)  # which keeps to the degree that was asked for
        if not same and rule.built_in and (wider or is_left_to_search):
            return
        try:
            operator = self.operator.monic().map(lambda c: substitute(c, locus.point)).descend()
        except ZeroDivisionError:
            return
        chain = self._chain_by(rule, operator)
        if chain is None:
            if not locus.equations and not locus.roots:  # each round fixes a parameter, so this ends
                self._from_rules(operator, given, nonzero, rule)
            return
        cited = citation(chain.origins[0])
        for stratum in same:
            if cited not in stratum.citations:  # rules are cited before algorithms
                stratum.citations.insert(sum(c.rule is not None for c in stratum.citations), cited)
        if not same:
            divisors = [c.denominator for f in chain.factors for c in f.coefficients]
            self.strata = [*self.strata, Stratum(excluding(locus, divisors), [cited], chain.factors)]

    def _chain_by(self, rule: Rule, operator: LinearOperator) -> Chain | None:
        analysis = Analysis(operator, self.rules)
        for match in matching.direct(self.rules, analysis.subject, ("factors",), [self.rules.forms[rule]], MOST_SPLITS):
            if match.rule is rule and (chain := analysis.add_match(match)):
                return chain
        return None


def defining_constants(operator: LinearOperator) -> list[Element]:
    """Where one of these vanishes, the order drops or a coefficient has no value."""
    inner = sorted({g for c in operator.coefficients for g in c.nested_generators()}, key=lambda g: g.key)
    values = [*operator.coefficients, *(argument for g in inner for argument in g.arguments)]
    return parameter_factors([operator.leading, *(value.denominator for value in values)])


def _equations_of(locus: Locus) -> list[Element]:
    return [*(value.field.generator(g) - value for g, value in locus.solved.items()), *locus.equations]


def excluding(locus: Locus, values: Sequence[Element]) -> Locus:
    """The part of the locus where none of these vanishes."""
    return replace(locus, nonzero=parameter_factors([*locus.nonzero, *values]))


def _primitive(polynomial: Element) -> Element:
    """The multiple whose coefficients are polynomials in the parameters without a common factor."""
    return value_at(LinearOperator(polynomial.coefficients()).primitive().coefficients, polynomial.field.x)


def _is_whole(value: Element) -> bool:
    return value.as_integer() is not None


def same_class(a: Element, b: Element) -> bool:
    """Whether the one is whole just when the other is, for a plain reason."""
    return _is_whole(a - b) or _is_whole(a + b)


def _rays(ansatzes: list[Ansatz]) -> Iterator[list[Ansatz]]:
    """For each class ±d + Z of degrees: the ansatz with the largest degree d + k, and that with the largest k - d."""
    while ansatzes:
        d = ansatzes[0].steps
        rising = [ansatz for ansatz in ansatzes if _is_whole(ansatz.steps - d)]
        falling = [ansatz for ansatz in ansatzes if _is_whole(ansatz.steps + d)]
        yield [_widest(ray) for ray in (rising, falling) if ray]
        ansatzes = [ansatz for ansatz in ansatzes if not same_class(ansatz.steps, d)]


def _widest(ansatzes: list[Ansatz]) -> Ansatz:
    return max(ansatzes, key=lambda ansatz: (ansatz.steps - ansatzes[0].steps).as_integer() or 0)


def plainest(value: Element) -> Element:
    """Of ±value plus whole numbers: the fewest minus signs, and a constant term in [0, 1)."""
    options = [v - floor(v.constant_term()) for v in (value, -value)]
    return min(options, key=lambda v: (sum(c < 0 for c, _ in v.terms()), v.terms()[0][0] > 0))
