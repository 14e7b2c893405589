"""Factor an operator: the search decides, the rules name the class, and each factor is split again in the same way.

1. The singular points are found once, for the search and for the rules.
2. The search takes a first look, which decides order 2 and most operators of a higher order.
3. The rules give factorizations with their citations. Few need be tried on an operator that is proven irreducible.
4. If that still leaves the verdict open, the search goes on with its dear methods: more constants, and
   exterior powers.
5. A factorization that no rule gave directly may belong to a class in disguise.

If the coefficients are not rational, all this is done in a variable in which they are, and the factors are carried
back. An operator that is irreducible there may still factor over the algebraic functions: see `algebraic`.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import partial

from odefactor.algebra import Element, LinearOperator
from odefactor.algebra.operators import proper
from odefactor.algebra.sharing import cached
from odefactor.language.rule import Rule
from odefactor.language.vocabulary import Undefined
from odefactor.local.points import Point, singular_points
from odefactor.matching import finding as matching
from odefactor.matching.firing import Match
from odefactor.matching.ruleset import RuleSet
from odefactor.matching.subject import Subject
from odefactor.search import beke, components, higher_order, second_order
from odefactor.search.finding import Finding
from odefactor.substitution.substitution import Substitution
from odefactor.substitution.variables import Rationalized, rationalized
from odefactor.tasks.gate import CarriedFinding, Chain, Link, Origin, checked
from odefactor.tasks.pruning import Selection, rules_in_line

# With the search behind them, the work of the rules is bounded, and they stop after this many splits of the poles.
MOST_SPLITS = 4096


@dataclass
class Analysis:
    """What is known of one operator. It is valid at every moment, so an interrupted run still has an answer."""

    operator: LinearOperator
    rules: RuleSet
    search: bool = True
    checkpoint: Callable[[], None] = lambda: None  # called whenever more is known
    announce: Callable[[int, str], None] = lambda order, method: None  # what is open (0: nothing), and what starts
    taken: Collection[str] = ()  # the names in the input, which free constants avoid
    in_larger_field: bool = False  # it is a factor of an operator whose coefficients are not rational
    chains: list[Chain] = field(default_factory=list)
    proofs: list[Origin] = field(default_factory=list)  # of irreducibility
    finding: Finding | None = None  # of the search, if it had a say
    rejected: list[Rule] = field(default_factory=list)  # rules whose factors did not multiply back
    skipped: Element | None = None  # the degree of a polynomial that was too large to look for, here or in a factor
    _waiting: Finding | None = None  # of the first look, while the rules are tried
    _unnamed: list[tuple[list[Match], Analysis]] = field(default_factory=list)  # where the name of a factor goes

    @cached
    def subject(self) -> Subject:
        """The operator as the rules see it."""
        return Subject(self.operator)

    @cached
    def points(self) -> list[Point]:
        """The singular points, for rational coefficients."""
        return singular_points(self.subject.operator, [place for place, _ in self.subject.places])

    @property
    def is_absolute(self) -> bool:
        """Whether the verdict is over the algebraic extensions of the coefficients, and not the rational functions."""
        return self.in_larger_field or not self.subject.rational

    @cached
    def variables(self) -> list[Rationalized]:
        """Those in which the coefficients are rational, the best first."""
        return rationalized(self.operator)

    @cached
    def in_variable(self) -> Analysis | None:
        """The analysis in the best of them, for an absolute verdict."""
        if not self.is_absolute or not self.variables:
            return None
        return Analysis(self.variables[0].operator, self.rules, self.search, taken=self.taken, announce=self.announce)

    @property
    def most_splits(self) -> int | None:
        """The bound on the rules; there is none if they stand alone."""
        return MOST_SPLITS if self.search else None

    @property
    def decidable(self) -> bool:
        """The search needs rational coefficients, and constants between which no relation can hide."""
        if self.in_variable:
            return self.in_variable.decidable and all(c.is_parametric() for c in self.variables[0].nonzero)
        generators = self.operator.field.generators
        return self.subject.rational and all(g.minimal or not g.arguments for g in generators)

    @property
    def proper_chains(self) -> list[Chain]:
        """Those over the field that the verdict speaks of."""
        return [chain for chain in self.chains if chain.is_rational or self.is_absolute]

    def listed(self) -> Iterator[Chain]:
        """The chains, without those that refinement showed to equal an earlier one."""
        return (chain for chain in self.chains if chain.origins)

    @property
    def verdict(self) -> str:
        """Irreducibility needs a proof: by the search, whose modules state their theorems, or by a built-in rule."""
        if self.proper_chains:
            return "reducible"
        return "irreducible" if self.proofs or self.operator.order == 1 else "undecided"

    @property
    def complete(self) -> bool:
        """Whether each factor is proven irreducible. By Jordan and Hölder no factorization then has more factors."""
        if chains := self.proper_chains:
            return all(link.settled for chain in chains for link in chain.links)
        return self.verdict == "irreducible"

    def so_far(self) -> Analysis:
        """The analysis itself, or if the rules were cut short, a copy with what the search had found before them."""
        if self._waiting is None:
            return self
        other = copy(self)
        other.chains, other.proofs = list(self.chains), list(self.proofs)
        other._accept(self._waiting)
        return other

    def run(self) -> None:
        """Find all factorizations that are promised, each as far as it goes."""
        if self.operator.order == 1:
            return
        self._split(every_way=True)
        for index in range(len(self.chains)):
            self._refine(index)
        is_listed_by_roots = any(chain.in_s() for chain in self.chains)
        if self._can_search and self.operator.order > 2 and self.proper_chains and not is_listed_by_roots:
            self._add_other_right_factors()
        if not self.is_absolute:
            self.chains.sort(key=lambda chain: not chain.is_rational)
        self.announce(0, "names of the factors")
        self._name_factors()
        self.announce(0, "")

    def _name_factors(self) -> None:
        """Last, so that a name never costs a factor."""
        while self._unnamed:
            names, inner = self._unnamed.pop(0)
            names += filter(None, [inner.narrowest_family()])
            self.checkpoint()

    def narrowest_family(self) -> Match | None:
        """The one that a person would name, unless it is so wide that it has functions for wildcards."""
        return next((matches[0] for matches in self.families(every=False) if not matches[0].rule.wildcards), None)

    def families(self, every: bool = True) -> list[list[Match]]:
        """See `naming`."""
        from odefactor.tasks import naming  # `factor` seldom needs it, and starts sooner without

        return naming.families(self.rules, self.subject, [] if self.subject.rational else self.variables, every)

    @property
    def _can_search(self) -> bool:
        return self.search and not self.is_absolute

    def _split(self, every_way: bool) -> None:
        """Split the operator once: in every way that is known, or only until one way is found."""
        if self.is_absolute:
            self._split_absolutely(every_way)
            return
        is_second_order = self.operator.order == 2
        search, found = None, None
        announce = partial(self.announce, self.operator.order)
        if self._can_search and is_second_order:
            announce("search for order 2")
            found = second_order.decide(self.subject.operator, self.points, self.taken)
        elif self._can_search and not self.proper_chains:
            announce("singular points")
            search = higher_order.Search(self.subject.operator, self.points, announce=announce)
            found = search.first_look()

        self._waiting = found
        self.checkpoint()
        self._apply_rules(every_way, found if self.decidable else None)
        self._waiting = None
        by_rule = bool(self.proper_chains)

        if not self.proofs and (not by_rule or (is_second_order and every_way)):
            if search and not found:
                self.checkpoint()
                found = search.finish()
            if found:
                self._accept(found)
        self.checkpoint()
        if not by_rule and not self.proofs and (every_way or not self.proper_chains):
            self._unmask()

    def _split_absolutely(self, every_way: bool) -> None:
        """By the rules in the user's own variable, and by rules and search in a new one."""
        self._apply_rules(every_way, None)
        self.checkpoint()
        if self.chains and not every_way:
            return
        inner = self.in_variable
        if inner:
            self._carry_from(inner, every_way)
        if self.search and not self.chains:
            found = None
            if inner and inner.proofs and self.decidable:
                from odefactor.tasks import algebraic  # the start is quicker without it

                found = algebraic.decide(self.variables[0])
            elif not inner:
                found = components.common_factors(self.operator)
            if found:
                self._accept(found)
        self.checkpoint()

    def _carry_from(self, inner: Analysis, every_way: bool) -> None:
        """Analyse the operator in t, and take each factorization through the gate in x."""
        inner._split(every_way)  # the factors are split further in x
        self.skipped = inner.skipped
        self.rejected += [rule for rule in inner.rejected if rule not in self.rejected]
        for chain in inner.chains:
            self._carry(chain, self.variables[0].substitution)

    def _carry(self, chain: Chain, substitution: Substitution) -> None:
        """Factors with roots of t may be lost here, if the branches do not combine in x as they did in t."""
        factors = substitution.factors(chain.factors)
        for origin in chain.origins:
            moved = origin.after(substitution) if isinstance(origin, Match) else CarriedFinding.of(origin, substitution)
            if self._add(factors, moved) is None and chain.is_rational:
                raise ArithmeticError("factors from another variable did not multiply back")

    def _apply_rules(self, every_way: bool, found: Finding | None) -> None:
        """Those that are in line with what the search has found."""
        self.announce(self.operator.order, "rules")
        is_irreducible = bool(found and found.proves_irreducible)
        conclusions, only = rules_in_line(self.rules, self.operator, self.points, found) if found else Selection()
        matches = matching.direct(self.rules, self.subject, conclusions, None, self.most_splits, only=only)
        for match in matches:
            if match.rule.factors and (every_way or not self.proper_chains):
                self.add_match(match)
        if not self.proper_chains:
            self.proofs += [match for match in matches if self._is_proof(match, is_irreducible)][:1]

    def _is_proof(self, match: Match, is_irreducible: bool) -> bool:
        """A user's rule can be false, and nothing multiplies it back. So it is cited only once the search agrees."""
        is_trusted = match.rule.built_in or is_irreducible
        return bool(match.rule.irreducible) and is_trusted and not self.is_absolute and self.decidable

    def _accept(self, found: Finding) -> None:
        """Take the factors of the search, or its proof."""
        self.finding, self.skipped = found, found.skipped
        for right in found.right_factors:
            self._add_right_factor(right, found)
        if found.proves_irreducible and self.decidable and not self.proper_chains and not self.proofs:
            self.proofs.append(found)

    def _unmask(self) -> None:
        """Cite the first rule that applies in disguise."""
        self.announce(0 if self.proper_chains else self.operator.order, "rules in disguise")
        conclusions = ("factors",) if self.search else ("factors", "irreducible")
        for match in matching.disguised(self.rules, self.operator, conclusions, (), self.most_splits):
            if match.rule.factors and (chain := self.add_match(match)):
                self.chains.sort(key=lambda other: other is not chain)
                return
            if self._is_proof(match, is_irreducible=False):
                self.proofs.append(match)
                return

    def add_match(self, match: Match) -> Chain | None:
        """The chain of a rule's factors, if they have a value and pass the gate."""
        try:
            factors = proper(match.factors())
        except (Undefined, ZeroDivisionError):
            return None
        chain = self._add(factors, match)
        if chain is None and len(factors) > 1 and match.rule not in self.rejected:
            self.rejected.append(match.rule)
        return chain

    def _add_right_factor(self, right: LinearOperator, found: Finding) -> None:
        """Unless it ends a chain already."""
        if any(chain.ends_in(right) for chain in self.proper_chains):
            return
        left = self.subject.operator.divide_right(right)[0]
        if self._add([left, right], found) is None:
            raise ArithmeticError("a factor from the search did not multiply back")

    def _add(self, factors: Sequence[LinearOperator], origin: Origin) -> Chain | None:
        """Send factors through the gate. If they make a chain that is known, that one gains the origin."""
        known = next((other for other in self.chains if other.factors == list(factors)), None)
        chain = known or checked(self.operator, [Link(f) for f in factors], [origin])
        if chain is None:
            return None
        known = known or next((other for other in self.chains if other.equals(chain.factors)), None)
        if known is None:
            self.chains.append(chain)
            return chain
        rules = [other.rule for other in known.origins if isinstance(other, Match)]
        if isinstance(origin, Match) and origin.rule not in rules:
            known.origins.insert(len(rules), origin)  # rules are cited before algorithms
        if chain is not known and chain.in_s() and not known.in_s() and chain.is_rational >= known.is_rational:
            known.unit, known.links = chain.unit, chain.links  # this way of writing it says more
        return known

    def _refine(self, index: int) -> None:
        """Split the factors of one chain until none splits."""
        while link := next((k for k in self.chains[index].links if not k.settled and not k.examined), None):
            self.chains[index] = self._with_link_examined(self.chains[index], link)
            self.checkpoint()
        chain = self.chains[index]
        twin = next((other for other in self.chains[:index] if other.equals(chain.factors)), None)
        if twin is not None and len(chain.links) > 2:
            if isinstance(chain.origins[0], Match):
                twin.origins.append(chain.origins[0])
            chain.origins = []

    def of_factor(self, factor: LinearOperator, search: bool) -> Analysis:
        """A new analysis, whose verdict has the meaning of this one."""
        inner = Analysis(factor.descend(), self.rules, search, taken=self.taken, in_larger_field=self.is_absolute)
        inner.announce = self.announce
        return inner

    def _with_link_examined(self, chain: Chain, link: Link) -> Chain:
        """The chain with this link split in two, or else with its proof."""
        link.examined = True
        inner = self.of_factor(link.operator, self.search and (chain.is_rational or self.is_absolute))
        inner._split(every_way=False)
        if not inner.proper_chains:
            if inner.proofs and (self.is_absolute or self.decidable):
                link.proof = inner.proofs[0]
            self.skipped = self.skipped or inner.skipped
            self._unnamed.append((link.names, inner))
            return chain
        split, at = inner.proper_chains[0], chain.links.index(link)
        parts = [Link(split.unit * split.links[0].operator), *split.links[1:]]
        links = [*chain.links[:at], *parts, *chain.links[at + 1 :]]
        refined = checked(self.operator, links, chain.origins + split.origins)
        if refined is None:
            raise ArithmeticError("the factors of a factor did not multiply back")
        return refined

    def _add_other_right_factors(self) -> None:
        """A chain for each right factor of order 1. One joins the answer only once it is refined.

        By Jordan and Hölder it is equivalent to a factor of any complete chain, and needs no constants beyond theirs.
        """
        chain = self.proper_chains[0].member()
        possible = [link.operator for link in chain.links if link.operator.order == 1 or not link.settled]
        if not possible:
            return
        own = self.operator.field.index.keys()
        extends = any(f.order > 1 or not f.monic().descend().field.index.keys() <= own for f in possible)
        self.announce(0, "other right factors")
        found = beke.first_order_factors(self.subject.operator, self.points, self.taken, extends=extends)
        for right in found.right_factors:
            trial = copy(self)
            trial.chains, trial.checkpoint = list(self.chains), lambda: None
            trial._add_right_factor(right, found)
            if len(trial.chains) > len(self.chains):
                trial._refine(len(self.chains))
                self.chains, self.skipped = trial.chains, trial.skipped
                self.checkpoint()
