"""Choose among the bases that the families of an operator state.

An equation belongs to many families, after many substitutions. The best basis has the fewest flaws, needs the narrowest
kind of substitution, and has the best taste: see `candidates`. To find them all would be dear. So each step of the
search waits in a queue under the best rank that anything it leads to can have, and most steps are never taken.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from odefactor.algebra import QX, Element
from odefactor.algebra.sharing import shared
from odefactor.language.rule import Rule
from odefactor.matching import finding as matching
from odefactor.matching.bases import MatchedBasis, bases_of, basis_of
from odefactor.matching.firing import Match
from odefactor.matching.ruleset import RuleSet
from odefactor.solving.outlook import Outlook
from odefactor.substitution.pullbacks import View
from odefactor.substitution.substitution import IDENTITY, Substitution
from odefactor.tasks.analysis import Analysis
from odefactor.tasks.candidates import (
    Candidate,
    Flaws,
    Taste,
    flaws_of,
    intricacy_of,
    least_flaws,
    least_taste,
    taste_of,
)
from odefactor.tasks.naming import FAMILY, MOST_SPLITS, Names

_MOST_FAILURES = 8  # a basis fails its check only if its rule is false, or its functions cannot be evaluated


def best_basis(analysis: Analysis, point: Element | None = None) -> MatchedBasis | None:
    """Its functions are proven to be a basis in the rule's own variable. Initial values are given at `point`."""
    outlook = None if point is None else Outlook(analysis.operator, point)
    best = _Search(analysis, outlook, IDENTITY).best()
    if best and best.is_complex_at_the_point:  # a substitution with √x is found, and one with √(-x) is not
        mirror = Substitution(-QX.x)
        mirrored = _Search(Analysis(mirror.operator(analysis.operator), analysis.rules), outlook, mirror).best()
        best = mirrored if mirrored and mirrored.flaws < best.flaws else best
    return best.basis if best else None


class _Plainness(NamedTuple):
    """Between matches of equal taste."""

    assumptions: int = 0  # they count only with initial values
    number: int = 0  # of the basis in its rule. A match stands for its bases from this one on
    intricacy: int = 0
    rule: int = 0


class _Rank(NamedTuple):
    """The less the better. An empty tuple is less than any other."""

    flaws: Flaws
    stage: int
    taste: Taste = ()
    plainness: _Plainness = _Plainness()
    place: tuple[int, ...] = ()  # in the order of the views, the frames, their disguises, and so on


@shared
def _with_bases(rules: RuleSet, has_accessory: bool) -> frozenset[Rule]:
    return frozenset(rule for rule in rules if rule.bases and bool(rules.accessory_parameters(rule)) == has_accessory)


class _Search(Names):
    """For the operator that `outer` turns into that of the analysis. What `Names` does at once is put in the queue."""

    def __init__(self, analysis: Analysis, outlook: Outlook | None, outer: Substitution) -> None:
        rules = analysis.rules
        super().__init__(rules, analysis.operator, _with_bases(rules, False).__contains__, skips_direct=False)
        self.subject, self.outlook, self.outer = analysis.subject, outlook, outer
        self.numbers = count()
        self.steps: list[tuple[_Rank, int, Callable[[], None]]] = []  # that find matches
        self.judged: list[tuple[_Rank, int, Match | Candidate]] = []
        self.stage = 0
        self.later = self.stages(self.subject, [] if self.subject.rational else analysis.variables)

    def best(self) -> Candidate | None:
        """The first in rank that passes its check."""
        failures = 0
        self._wait(_Rank(Flaws(accessory_parameters=1), 0), partial(self._with_accessory, 0, None))
        has_stages = True
        while failures < _MOST_FAILURES:
            first = min((queue[0][0] for queue in (self.steps, self.judged) if queue), default=None)
            if has_stages and (first is None or _Rank(Flaws(), self.stage) <= first):
                has_stages = next(self.later, None) is not None
                self.stage += 1
            elif first is None:
                break
            elif self.steps and self.steps[0][0] is first:
                heappop(self.steps)[2]()
            elif candidate := self._judge(first, heappop(self.judged)[2]):
                if candidate.is_true:
                    return candidate
                failures += any(first.flaws)
        return None

    def _wait(self, rank: _Rank, step: Callable[[], None]) -> None:
        heappush(self.steps, (rank, next(self.numbers), step))

    def _put(self, rank: _Rank, item: Match | Candidate) -> None:
        heappush(self.judged, (rank, next(self.numbers), item))

    def _judge(self, rank: _Rank, item: Match | Candidate) -> Candidate | None:
        """Learn more of it, and put it back; or give it, if all is known."""
        if isinstance(item, Match):
            plainness = rank.plainness
            if basis := basis_of(item, item.rule.bases[plainness.number]):
                closer = plainness._replace(assumptions=len(basis.assumptions) if self.outlook else 0)
                self._put(rank._replace(plainness=closer), Candidate(basis, self, self.outlook))
            if plainness.number + 1 < len(item.rule.bases):
                self._put(rank._replace(plainness=plainness._replace(number=plainness.number + 1)), item)
        elif item.flaws == rank.flaws:
            return item
        else:
            self._put(rank._replace(flaws=item.flaws), item)
        return None

    def _enter(self, matches: Iterable[Match], stage: int, place: tuple[int, ...]) -> None:
        """Matches with their whole substitutions."""
        for k, match in enumerate(matches):
            self.found.setdefault(match.rule, match)
            plainness = _Plainness(0, 0, intricacy_of(match), self.rules.rank[match.rule])
            self._put(_Rank(flaws_of(match, self), stage, taste_of(match, self), plainness, (*place, k)), match)

    def add(self, matches: Iterable[Match], outer: Substitution = IDENTITY) -> None:
        """Matches of the operator that `outer` leads to."""
        whole = self.outer.then(outer)
        self._enter((match.after(whole) if whole else match for match in matches), self.stage, (next(self.numbers),))

    def look_at(self, views: Iterable[View]) -> None:
        """Each as it stands, and after a Möbius map and a twist."""
        for view in views:
            substitution, operator = view
            if substitution:
                self.add(self.direct(operator), substitution)
            skipped = set(self.skipped(substitution))
            for wanted, disguises in matching.disguises_by_frame(self.rules, operator, FAMILY, skipped, MOST_SPLITS):
                # Another map may undo this one and its twist, but removes no root and no gauge map.
                taste = least_taste(wanted, substitution, self)[:3]
                rank = _Rank(Flaws(has_gauge=substitution.gauge is not None), self.stage, taste)
                self._wait(rank, partial(self._in_frame, substitution, disguises, self.stage, next(self.numbers)))
            rank = _Rank(Flaws(accessory_parameters=1), self.stage)
            self._wait(rank, partial(self._with_accessory, self.stage, view))

    def _in_frame(self, before: Substitution, disguises: Iterator[matching.Disguise], stage: int, frame: int) -> None:
        for k, disguise in enumerate(disguises):
            if disguise.rules:
                whole = self.outer.then(before.then(disguise.substitution))
                rank = _Rank(least_flaws(whole, self), stage, least_taste(disguise.rules, whole, self))
                self._wait(rank, partial(self._in_disguise, disguise, whole, stage, (frame, k)))

    def _in_disguise(
        self, disguise: matching.Disguise, whole: Substitution, stage: int, place: tuple[int, ...]
    ) -> None:
        self._enter(
            (replace(match, substitution=whole or None) for match in disguise.matches(disguise.rules)), stage, place
        )

    def _with_accessory(self, stage: int, view: View | None) -> None:
        """Heun's equation has 192 forms, and none is more familiar than another. The first that serves ends them."""

        def suffices(found: Match) -> bool:
            match, least = self._from_outside(found), self.accessory(found)
            if sum(flaws_of(match, self)) > least:
                return False
            return any(sum(Candidate(basis, self, self.outlook).flaws) == least for basis in bases_of(match))

        only = _with_bases(self.rules, True).__contains__
        names = Names(self.rules, self.operator, only, skips_direct=False, suffices=suffices)
        if view:
            names.look_at([view])
        else:
            names.add(matching.direct(self.rules, self.subject, FAMILY, None, MOST_SPLITS, only=only))
        self._enter(map(self._from_outside, names.matches), stage, (next(self.numbers),))

    def _from_outside(self, match: Match) -> Match:
        return match.after(self.outer) if self.outer else match

    def has_rigid_family(self) -> bool:
        """To know that, the steps that could find one are taken out of turn."""
        while not super().has_rigid_family():
            if not self.steps or self.steps[0][0].flaws.accessory_parameters:
                return False
            heappop(self.steps)[2]()
        return True
