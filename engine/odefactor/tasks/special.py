"""Choose among the bases that the families of an operator state.

An equation belongs to many families, after many substitutions. The best basis has no accessory parameter, integral or
gauge map, is real, and is that of the narrowest family. Substitutions are sought only until one gives such a basis.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import islice
from typing import NamedTuple, TypeAlias

from odefactor.algebra import QX, Element, Generator
from odefactor.algebra.quadrature import imaginary_generators
from odefactor.algebra.sharing import cached, shared
from odefactor.algebra.special import Special
from odefactor.language.rule import SUBJECT, Rule
from odefactor.matching.bases import MatchedBasis, are_independent, bases_of
from odefactor.matching.firing import Match
from odefactor.matching.ruleset import RuleSet
from odefactor.solving.identities import solves
from odefactor.solving.outlook import Outlook, View, is_out_of_range
from odefactor.substitution.substitution import IDENTITY, Substitution
from odefactor.tasks import naming
from odefactor.tasks.analysis import Analysis

_MOST_TRIED = 8  # a basis fails its check only if its rule is false, or its functions cannot be evaluated
_Taste: TypeAlias = tuple[bool, bool, int, bool, bool]  # the less the better


class _Flaws(NamedTuple):
    """The worst first."""

    has_no_value: bool  # at the point of the initial values
    accessory_parameters: int
    has_integral: bool
    has_gauge: bool
    may_break: bool  # between the singular points around that point
    has_complex_argument: bool
    has_complex_value: bool


@dataclass
class _Candidate:
    basis: MatchedBasis
    names: naming.Names
    outlook: Outlook | None
    taste_of_match: _Taste

    @property
    def substitution(self) -> Substitution:
        return self.basis.match.substitution or IDENTITY

    @cached
    def generators(self) -> set[Generator]:
        return {g for f in self.basis.functions for g in f.nested_generators()}

    @cached
    def least_flaws(self) -> _Flaws:
        """As far as the match shows them. Its functions are dear, and are built only if it may be the best."""
        match, substitution = self.basis.match, self.substitution
        is_complex = self._is_complex([substitution.inner]), self._is_complex(naming.wildcard_values(match))
        return _Flaws(False, self.names.accessory(match), False, substitution.gauge is not None, False, *is_complex)

    @cached
    def views(self) -> list[View]:
        functions = [g for g in self.generators if isinstance(g, Special)]
        return [self.outlook.of(g, self.substitution) for g in functions] if self.outlook else []

    @property
    def is_complex_at_the_point(self) -> bool:
        return any(view.is_complex for view in self.views)

    @cached
    def flaws(self) -> _Flaws:
        least = self.least_flaws
        return least._replace(
            has_no_value=any(view.has_no_value for view in self.views),
            may_break=any(view.may_break for view in self.views),
            has_integral=any(g.function == "integral" for g in self.generators),
            has_complex_value=least.has_complex_value or self.is_complex_at_the_point or self._is_out_of_range(),
        )

    def _is_out_of_range(self) -> bool:
        return not self.outlook and any(
            is_out_of_range(g, self.substitution) for g in self.generators if isinstance(g, Special)
        )

    def _is_complex(self, values: Iterable[Element]) -> bool:
        own = self.names.operator.field.index
        return any(g not in own for value in values for g in imaginary_generators(value))

    @cached
    def taste(self) -> tuple[_Taste, int, int, int, int]:
        """Between equal flaws: that of its match, and then the plainest formula."""
        match, substitution = self.basis.match, self.substitution
        values = naming.wildcard_values(match)
        return (
            self.taste_of_match,
            len(self.basis.assumptions) if self.outlook else 0,
            match.rule.bases.index(self.basis.stated),
            naming.intricacy([substitution.inner]) + naming.intricacy(values),
            self.names.rules.rank[match.rule],
        )

    @cached
    def is_true(self) -> bool:
        """A user's rule may be false, and any basis may fail at parameters that its author overlooked."""
        operator, functions = self.basis.match.scope.values[SUBJECT], self.basis.functions
        if len(functions) != operator.order or not all(y and solves(operator, y) for y in functions):
            return False
        return are_independent(functions)


def best_basis(analysis: Analysis, point: Element | None = None) -> MatchedBasis | None:
    """Its functions are proven to be a basis in the rule's own variable. Initial values are given at `point`."""
    outlook = None if point is None else Outlook(analysis.operator, point)
    best = _best(analysis, outlook, IDENTITY)
    if best and best.is_complex_at_the_point:  # a substitution with √x is found, and one with √(-x) is not
        mirror = Substitution(-QX.x)
        mirrored = _best(Analysis(mirror.operator(analysis.operator), analysis.rules), outlook, mirror)
        best = mirrored if mirrored and mirrored.flaws < best.flaws else best
    return best.basis if best else None


def _best(analysis: Analysis, outlook: Outlook | None, outer: Substitution) -> _Candidate | None:
    """For the operator that `outer` turns into that of the analysis.

    Families with accessory parameters have many forms, and lose to any other that has a value. So they come last.
    """
    rules, subject = analysis.rules, analysis.subject

    def names_of(has_accessory: bool) -> naming.Names:
        return naming.Names(
            rules, analysis.operator, _with_bases(rules, has_accessory).__contains__, skips_direct=False
        )

    rigid, others = names_of(False), names_of(True)
    found = _Choice(rigid, outlook, outer).candidates(
        rigid.stages(subject, [] if subject.rational else analysis.variables)
    )
    best = _least_flawed(found)
    if best and not best.flaws.has_no_value:
        return best
    return _least_flawed(found + _Choice(others, outlook, outer).candidates(others.stages_of(rigid, subject)))


@shared
def _with_bases(rules: RuleSet, has_accessory: bool) -> frozenset[Rule]:
    return frozenset(rule for rule in rules if rule.bases and bool(rules.accessory_parameters(rule)) == has_accessory)


def _least_flawed(candidates: Sequence[_Candidate]) -> _Candidate | None:
    return next((candidate for candidate in islice(_by_flaws(candidates), _MOST_TRIED) if candidate.is_true), None)


class _Choice:
    """Among the bases that some families state.

    Matches come in by stages. A basis without a flaw ends the search with its stage. From then on a family that could
    only give a basis of worse taste is not matched, and the bases of such a match are not worked out.
    """

    def __init__(self, names: naming.Names, outlook: Outlook | None, outer: Substitution) -> None:
        self.names, self.outlook, self.outer = names, outlook, outer
        names.suffices, names.is_beaten = self._suffices, self._is_beaten
        self.seen = 0  # of the matches
        self.leader: _Candidate | None = None  # the best so far that has no flaw
        self.waiting: list[tuple[_Taste, int, Match]] = []  # a heap of the matches whose bases are not worked out
        self.staged: list[_Candidate] = []  # the others of this stage

    def candidates(self, stages: Iterable[object]) -> list[_Candidate]:
        """The leader of the first stage that has one; or else all, by stage and by taste."""
        flawed: list[_Candidate] = []
        for _ in stages:
            self._catch_up()
            if self.leader:
                return [self.leader]
            flawed += sorted(self.staged, key=lambda candidate: candidate.taste)
            self.staged = []
        return flawed

    def _catch_up(self) -> None:
        """Find the leader among the matches so far."""
        for number, found in enumerate(self.names.matches[self.seen :], self.seen):
            match = found.after(self.outer) if self.outer else found
            heappush(self.waiting, (_taste_of(match, self.names), number, match))
        self.seen = len(self.names.matches)
        while self.waiting and (not self.leader or self.waiting[0][0] <= self.leader.taste[0]):
            taste, alike = self.waiting[0][0], []
            while self.waiting and self.waiting[0][0] == taste:
                alike += self._candidates(heappop(self.waiting)[2], taste)
            self.staged += alike
            hopeful = [candidate for candidate in alike if not any(candidate.least_flaws)]
            for candidate in sorted(hopeful, key=lambda candidate: candidate.taste):
                if self.leader and self.leader.taste <= candidate.taste:
                    break
                if not any(candidate.flaws) and candidate.is_true:
                    self.leader = candidate
                    break

    def _candidates(self, match: Match, taste: _Taste) -> list[_Candidate]:
        return [_Candidate(basis, self.names, self.outlook, taste) for basis in bases_of(match)]

    def _is_beaten(self, rule: Rule, substitution: Substitution) -> bool:
        """A Möbius map and a twist after the substitution remove no root from it."""
        if self.outer or (not self.leader and self.seen == len(self.names.matches)):
            return False
        least = rule.built_in, self.names.has_new_root(substitution), -self.names.rules.narrowness[rule]
        if any(_taste_of(match, self.names)[:3] < least for match in self.names.matches[self.seen :]):
            self._catch_up()
        return self.leader is not None and self.leader.taste[0][:3] < least

    def _suffices(self, match: Match) -> bool:
        """Heun's equation has 192 forms, and none is more familiar than another."""
        if not self.names.accessory(match):
            return False
        match = match.after(self.outer) if self.outer else match
        candidates = self._candidates(match, _taste_of(match, self.names))
        least = self.names.accessory(match)
        return any(sum(c.least_flaws) == least and sum(c.flaws) == least for c in candidates)


def _taste_of(match: Match, names: naming.Names) -> _Taste:
    """A user's own rule, no new root of x, the narrowest family, no twist, and no change of the variable."""
    substitution = match.substitution or IDENTITY
    family = match.rule.built_in, names.has_new_root(substitution), -names.narrowness(match)
    return *family, bool(substitution.slope), substitution.changes_variable


def _by_flaws(candidates: Sequence[_Candidate]) -> Iterator[_Candidate]:
    """The fewest first, and else in the given order. One waits in the queue with its least flaws until its turn."""
    queue = sorted((candidate.least_flaws, k) for k, candidate in enumerate(candidates))
    while queue:
        flaws, k = heappop(queue)
        if candidates[k].flaws == flaws:
            yield candidates[k]
        else:
            heappush(queue, (candidates[k].flaws, k))
