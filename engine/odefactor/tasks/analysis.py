"""Factor an operator: rules first, then the search, and each factor again until nothing more is known."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from odefactor.algebra import Element, LinearOperator
from odefactor.language.rule import Rule
from odefactor.language.vocabulary import Undefined
from odefactor.local.points import Point, singular_points
from odefactor.matching import finding
from odefactor.matching.firing import Match
from odefactor.matching.ruleset import RuleSet
from odefactor.matching.subject import Subject
from odefactor.search import higher_order, second_order
from odefactor.search.finding import Finding
from odefactor.tasks.gate import Chain, Credit, Link, checked, proper

# With the search behind them, rules over any number of poles stop after this many splits.
MOST_SPLITS = 4096


@dataclass
class Analysis:
    """What is known of one operator. It is valid at every moment, so an interrupted run still has an answer."""

    operator: LinearOperator
    rules: RuleSet
    search: bool = True
    checkpoint: Callable[[], None] = lambda: None
    chains: list[Chain] = field(default_factory=list)
    proofs: list[Credit] = field(default_factory=list)  # of irreducibility
    names: list[Match] = field(default_factory=list)
    finding: Finding | None = None
    rejected: list[Rule] = field(default_factory=list)  # rules whose factors did not multiply back
    interruption: str = ""
    taken: Collection[str] = ()  # the names in the input, which free constants avoid
    skipped: Element | None = None  # the degree of a polynomial that was too large to look for, here or in a factor

    @cached_property
    def subject(self) -> Subject:
        return Subject(self.operator)

    @cached_property
    def points(self) -> list[Point]:
        return singular_points(self.subject.operator, [place for place, _ in self.subject.places])

    @property
    def decidable(self) -> bool:
        """The search needs rational coefficients, and constants between which no relation can hide."""
        generators = self.operator.field.generators
        return self.subject.rational and all(g.minimal or not g.arguments for g in generators)

    @property
    def proper_chains(self) -> list[Chain]:
        """Those over the field that the verdict speaks of."""
        return [chain for chain in self.chains if chain.is_rational or not self.subject.rational]

    @property
    def verdict(self) -> str:
        """Irreducibility needs a proof: by the search, whose modules state their theorems, or by a built-in rule."""
        if self.proper_chains:
            return "reducible"
        return "irreducible" if self.proofs or self.operator.order == 1 else "undecided"

    @property
    def complete(self) -> bool:
        """Whether each factor is proven irreducible. By Jordan and Hölder no factorization then has more factors."""
        chains = self.proper_chains
        return (
            all(link.settled for chain in chains for link in chain.links) if chains else self.verdict == "irreducible"
        )

    def run(self) -> None:
        if self.operator.order == 1:
            return
        self.examine()
        for index in range(len(self.chains)):
            self._refine(index)
        lead = next(iter(self.proper_chains), None)
        if (
            self.search
            and self.subject.rational
            and self.operator.order > 2
            and lead
            and not any(c.in_s() for c in self.chains)
        ):
            self._add_other_right_factors()
        self.chains.sort(key=lambda chain: not chain.is_rational and self.subject.rational)

    def examine(self, first_only: bool = False) -> None:
        """Split the operator once, in every way that the rules know, and by the search where they leave a doubt."""
        most = MOST_SPLITS if self.search else None
        matches = finding.direct(self.rules, self.subject, ("factors", "irreducible"), None, most)
        for match in matches:
            if match.rule.factors and not (first_only and self.proper_chains):
                self.add_match(match)
        if not self.proper_chains:
            # A user's rule can be false, and nothing multiplies back a claim of irreducibility.
            self.proofs += [m for m in matches if m.rule.irreducible and m.rule.built_in and self.decidable][:1]
        self.checkpoint()
        found = bool(self.proper_chains)
        if (
            self.search
            and self.subject.rational
            and not self.proofs
            and (not found or (self.operator.order == 2 and not first_only))
        ):
            if self.operator.order == 2:
                self.finding = second_order.decide(self.subject.operator, self.points, self.taken)
            else:
                self.finding = higher_order.decide(self.subject.operator, self.points)
            self.skipped = self.finding.skipped
            for right in self.finding.right_factors:
                self._add_right_factor(right, self.finding)
            if self.finding.proves_irreducible and not self.proper_chains and self.decidable:
                self.proofs.append(self.finding)
            self.checkpoint()
        if not found and not self.proofs and not (first_only and self.proper_chains):
            self._unmask()

    def name(self, disguises: bool) -> None:
        """Find the narrowest named family."""
        found = [m for m in finding.direct(self.rules, self.subject, ("family",), None, 1) if not m.rule.wildcards]
        first = (
            found[0]
            if found
            else next(finding.disguised(self.rules, self.operator, ("family",)), None)
            if disguises
            else None
        )
        self.names = [first] if first else []

    def _unmask(self) -> None:
        """Cite the first rule that applies in disguise."""
        for match in finding.disguised(
            self.rules, self.operator, ("factors",) if self.search else ("factors", "irreducible")
        ):
            if match.rule.factors and (chain := self.add_match(match)):
                self.chains.sort(key=lambda other: other is not chain)
                return
            if match.rule.irreducible and match.rule.built_in and self.decidable:
                self.proofs.append(match)
                return

    def add_match(self, match: Match) -> Chain | None:
        try:
            factors = proper(match.factors())
        except (Undefined, ZeroDivisionError):
            return None
        chain = self._add(factors, match)
        if chain is None and len(factors) > 1 and match.rule not in self.rejected:
            self.rejected.append(match.rule)
        return chain

    def _add_right_factor(self, right: LinearOperator, finding: Finding) -> None:
        """Unless it ends a chain already."""
        if (
            not any(
                c.links[-1].operator.order == right.order and c.links[-1].operator.monic() == right
                for c in self.proper_chains
            )
            and self._add([self.subject.operator.divide_right(right)[0], right], finding) is None
        ):
            raise ArithmeticError("a factor from the search did not multiply back")

    def _add(self, factors: Sequence[LinearOperator], credit: Credit) -> Chain | None:
        chain = checked(self.operator, [Link(f) for f in factors], [credit])
        if chain is None:
            return None
        for other in self.chains:
            if other.equals(chain.factors):
                if isinstance(credit, Match) and all(
                    c.rule is not credit.rule for c in other.credits if isinstance(c, Match)
                ):
                    other.credits.insert(sum(isinstance(c, Match) for c in other.credits), credit)
                if (
                    chain.in_s() and not other.in_s() and chain.is_rational >= other.is_rational
                ):  # this way of writing it says more
                    other.unit, other.links = chain.unit, chain.links
                return other
        self.chains.append(chain)
        return chain

    def _refine(self, index: int) -> None:
        """Rewrite the factors of one chain until none splits."""
        while link := next((k for k in self.chains[index].links if not k.settled and not k.examined), None):
            chain, link.examined = self.chains[index], True
            inner = Analysis(link.operator.descend(), self.rules, self.search and chain.is_rational, taken=self.taken)
            inner.examine(first_only=True)
            if inner.proper_chains:
                split, at = inner.proper_chains[0], chain.links.index(link)
                parts = [Link(split.unit * split.links[0].operator), *split.links[1:]]
                refined = checked(
                    self.operator, [*chain.links[:at], *parts, *chain.links[at + 1 :]], chain.credits + split.credits
                )
                if refined is None:
                    raise ArithmeticError("the factors of a factor did not multiply back")
                self.chains[index] = refined
            else:
                link.proof = next(iter(inner.proofs), None) if self.decidable else None
                self.skipped = self.skipped or inner.skipped
                inner.name(disguises=True)
                link.names = inner.names
            self.checkpoint()
        chain = self.chains[index]
        twin = next((other for other in self.chains[:index] if other.equals(chain.factors)), None)
        if twin is not None and len(chain.links) > 2:
            twin.credits += [c for c in chain.credits[:1] if isinstance(c, Match)]
            chain.credits = []

    def _add_other_right_factors(self) -> None:
        """A chain for each right factor of order 1. One joins the answer only once it is refined."""
        finding = higher_order.first_order_factors(self.subject.operator, self.points, self.taken)
        for right in finding.right_factors:
            trial = Analysis(self.operator, self.rules, chains=list(self.chains), taken=self.taken)
            trial._add_right_factor(right, finding)
            if len(trial.chains) > len(self.chains):
                trial._refine(len(self.chains))
                self.chains = trial.chains
                self.checkpoint()

    def listed(self) -> Iterator[Chain]:
        """The chains, without those that refinement showed to equal an earlier one."""
        return (chain for chain in self.chains if chain.credits)
