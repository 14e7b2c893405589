"""A fundamental set from the factors of an operator, or as much of one as they give."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from odefactor.algebra import Element, LinearOperator, balls
from odefactor.algebra.extensions import roots
from odefactor.algebra.functions import circle, substitute
from odefactor.algebra.matrices import derivatives, determinant
from odefactor.algebra.quadrature import imaginary_generators, primitive, real_and_imaginary
from odefactor.language import schema
from odefactor.language.vocabulary import Undefined
from odefactor.matching import finding
from odefactor.matching.firing import Match
from odefactor.report import credits
from odefactor.report.credits import Citation
from odefactor.report.document import Block
from odefactor.solving import kovacic
from odefactor.solving.forcing import variation_of_parameters
from odefactor.solving.hyperexponential import rational_part, slope_of
from odefactor.solving.identities import constant_factor, exponential, is_zero, tidy
from odefactor.solving.integration import growth, integrate
from odefactor.tasks.analysis import Analysis
from odefactor.tasks.gate import Chain, Link, checked

QUADRATURE = Citation(None, "hounkonnou2010", "Proposition 1")
_POLYNOMIAL_IN_S = Citation(None, "cook2022", "Theorem 3.4")
_REAL_FORM = Citation(None, "cook2022", "Theorem 3.9")


@dataclass(frozen=True)
class Solved:
    function: Element
    citations: tuple[Citation, ...]


@dataclass
class Basis:
    """Independent solutions, each substituted back. It is valid at every moment, like the analysis that it follows."""

    analysis: Analysis
    solutions: list[Solved] = field(default_factory=list)
    steps: list[Block] = field(default_factory=list)
    not_liouvillian: LinearOperator | None = None  # the operator, or a factor, that has no Liouvillian solution
    in_s: tuple[Chain, Element, Element] | None = None  # the chain in S = g·D, with g and h = ∫ 1/g
    quotient: Basis | None = None  # of the left quotient, whose solutions gave the last ones here

    @property
    def functions(self) -> list[Element]:
        return [solved.function for solved in self.solutions]

    @property
    def complete(self) -> bool:
        return len(self.solutions) == self.analysis.operator.order

    def _add(self, function: Element, *citations: Citation) -> None:
        function = verified(self.analysis.operator, function, function.field.zero)
        self.solutions.append(Solved(function / constant_factor(function), tuple(dict.fromkeys(citations))))
        self.analysis.checkpoint()

    def run(self) -> None:
        analysis, operator = self.analysis, self.analysis.operator.monic()
        chain = next((c for c in analysis.listed() if c.in_s()), None)
        if chain and (parts := chain.in_s()):
            self.in_s = chain, parts[0], integrate(1 / parts[0])
        if self._from_rules():
            return
        if operator.order == 1:
            self._add(growth(-operator[0]), QUADRATURE)
        elif self.in_s and (self.in_s[0].is_rational or not analysis.subject.rational or not analysis.proper_chains):
            self._from_s(self.in_s[0], self.in_s[2])
        elif analysis.proper_chains:
            self._from_factors(operator)
        elif operator.order == 2 and analysis.proofs and analysis.search:
            found = kovacic.liouvillian(operator)
            self.steps += found.steps
            self.not_liouvillian = None if found.solutions else operator
            for function in found.solutions:
                self._add(function, Citation(None, "kovacic", found.locator))

    def particular(self, f: Element) -> Element:
        """By variation of parameters, factor by factor, for the monic operator."""
        if self.quotient is None:
            return variation_of_parameters(self.functions, f)
        own = self.functions[: -len(self.quotient.solutions)]
        return variation_of_parameters(own, tidy(self.quotient.particular(f)))

    def _is_real(self) -> bool:
        return not any(map(imaginary_generators, self.analysis.operator.monic().coefficients))

    def _from_s(self, chain: Chain, h: Element) -> None:
        pending, lead = [-factor[0] for factor in chain.factors], credits.citation(chain.credits[0])
        while pending:
            root = pending[0]
            real, imaginary = real_and_imaginary(root)
            multiplicity, conjugate = pending.count(root), real * 2 - root
            paired = bool(imaginary) and pending.count(conjugate) == multiplicity and not imaginary_generators(h)
            waves = (
                [exponential(h * real) * wave for wave in circle(h * imaginary)] if paired else [exponential(h * root)]
            )
            for k in range(multiplicity):
                for wave in waves:
                    self._add(wave * h**k, _REAL_FORM if paired else _POLYNOMIAL_IN_S, lead)
            pending = [other for other in pending if other != root and not (paired and other == conjugate)]

    def _stated(self, matches: list[Match]) -> Iterator[tuple[Element, Match]]:
        """The solutions that rules state in closed form. A user's rule may be false, so each is tried."""
        for match in matches:
            try:
                stated = [] if match.disguise else match.solutions()
            except (Undefined, ZeroDivisionError):
                continue
            for y in stated:
                closed = all(h.function != "integral" for h in y.nested_generators())
                if y and closed and is_zero(self.analysis.operator(y)):
                    yield y, match

    def _from_rules(self) -> bool:
        """Whether the `solutions` of the user's rules make up a fundamental set."""
        rules, found = self.analysis.rules, list[tuple[Element, Match]]()
        forms = {rules.forms[rule] for rule in rules.solving}
        for y, match in self._stated(
            finding.direct(rules, self.analysis.subject, schema.CONCLUSIONS, forms, 64) if forms else []
        ):
            # The tower may miss a relation between two formulas, so independence is decided by a value.
            if balls.is_nonzero(determinant(derivatives([*(z for z, _ in found), y]))):
                found.append((y, match))
        if len(found) == self.analysis.operator.order:
            for y, match in found:
                self._add(y, credits.citation(match))
        return self.complete

    def _from_factors(self, operator: LinearOperator) -> None:
        right, used = LinearOperator([operator.field.one]), list[Chain]()
        for chain in sorted(
            (c for c in self.analysis.proper_chains if c.credits), key=lambda c: c.links[-1].operator.order
        ):
            for last in _conjugates(chain.member().links[-1].operator.monic(), operator):
                if (
                    right.order < operator.order
                    and right.divide_right(last)[1]
                    and (found := self._of_right_factor(last, chain, right))
                ):
                    right = operator if self.complete else found.lclm(right) if right.order else found
                    used.append(chain)
        if 0 < right.order < operator.order:
            self._through(operator.divide_right(right)[0], used[0].member() if len(used) == 1 else None)

    def _of_right_factor(self, last: LinearOperator, chain: Chain, known: LinearOperator) -> LinearOperator | None:
        """Add the solutions of an irreducible right factor, and return the operator that they solve."""
        lead = credits.citation(chain.credits[0])
        if last.order > 1:
            inner = self._inner(last, None)
            for solved in inner.solutions if inner.complete else ():
                self._add(solved.function, *solved.citations, lead)
            return last if inner.complete else None
        real, imaginary = real_and_imaginary(-last[0])
        if imaginary and last.is_rational() and self._is_real():
            operator, conjugate = self.analysis.operator, LinearOperator.first_order(-real * 2 - last[0])
            pair = operator if operator.order == 2 else last.lclm(conjugate)
            if not operator.divide_right(conjugate)[1] and not (known.order and known.gcrd(pair).order):
                for part in _real_solutions(-last[0]):
                    self._add(part, QUADRATURE, lead)
                return pair
        matches = [c for c in chain.credits[:1] if isinstance(c, Match) and not c.rule.poles]
        stated = next((y for y, _ in self._stated(matches) if is_zero(last(y))), None)
        self._add(stated or growth(-last[0]), *([] if stated else [QUADRATURE]), lead)
        return last

    def _inner(self, operator: LinearOperator, seed: Chain | None) -> Basis:
        outer = self.analysis
        inner = Basis(Analysis(operator.descend(), outer.rules, outer.search, chains=[seed] if seed else []))
        inner.analysis.run()
        inner.run()
        self.steps += inner.steps
        self.not_liouvillian = self.not_liouvillian or inner.not_liouvillian
        return inner

    def _through(self, left: LinearOperator, chain: Chain | None) -> None:
        """Each solution of the left quotient is the forcing term for one more solution."""
        seed = None
        if chain and len(chain.links) > 2:
            *front, end, last = chain.links
            links = [*front, Link(end.operator * last.operator.leading, end.proof)]
            seed = checked(left, links, chain.credits)
        known = self.functions
        self.quotient = self._inner(left, seed)
        for solved in self.quotient.solutions:
            slope = slope_of(solved.function / known[0]) if len(known) == 1 else None
            if slope is None:
                y = variation_of_parameters(known, solved.function)
            else:  # a constant factor does not matter here, so the powers can be merged freely
                y = known[0] * integrate(growth(slope))
            self._add(y, QUADRATURE, *solved.citations)


def _conjugates(factor: LinearOperator, operator: LinearOperator) -> list[LinearOperator]:
    """A factor with a root of a cubic or a quartic stands for all its conjugates."""
    used = {g for c in factor.coefficients for g in c.generators() if g not in operator.field.index}
    if len(used) != 1 or (g := used.pop()).function != "rootof" or len(g.minimal) > 5:
        return [factor]
    return [factor.map(partial(substitute, images={g: z})) for z in roots(g.minimal)]


def _real_solutions(slope: Element) -> tuple[Element, Element]:
    """The real and the imaginary part of the function with this logarithmic derivative."""
    rational = rational_part(primitive(slope))
    real, imaginary = real_and_imaginary(slope - rational.derivative() / rational)
    (a, b), (cosine, sine), size = real_and_imaginary(rational), circle(integrate(imaginary)), growth(real)
    return (a * cosine - b * sine) * size, (a * sine + b * cosine) * size


def verified(operator: LinearOperator, function: Element, forcing: Element) -> Element:
    """The function, tidied if it can be, once it has been substituted back."""
    for candidate in (tidy(function), function):
        if candidate and is_zero(operator(candidate) - forcing):
            return candidate
    raise ArithmeticError("a solution failed its check")
