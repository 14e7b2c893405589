"""Choose among the bases that the families of an operator state.

An equation belongs to many families, after many substitutions. The best basis has no accessory parameter, integral or
gauge map, is real, and is that of the narrowest family. Substitutions are sought only until one gives such a basis.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import islice
from typing import NamedTuple

from odefactor.algebra import QX, Element, Generator
from odefactor.algebra.quadrature import imaginary_generators
from odefactor.algebra.sharing import cached
from odefactor.algebra.special import Special
from odefactor.language.rule import SUBJECT
from odefactor.matching.bases import MatchedBasis, are_independent, bases_of
from odefactor.matching.firing import Match
from odefactor.solving.identities import solves
from odefactor.solving.outlook import Outlook, View, is_out_of_range
from odefactor.substitution.substitution import IDENTITY, Substitution
from odefactor.tasks import naming
from odefactor.tasks.analysis import Analysis

_MOST_TRIED = 8  # a basis fails its check only if its rule is false, or its functions cannot be evaluated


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
    def taste(self) -> tuple[object, ...]:
        """Between equal flaws: a user's own rule, no new root of x, the narrowest family, and the plainest formula."""
        match, substitution = self.basis.match, self.substitution
        values = naming.wildcard_values(match)
        return (
            match.rule.built_in,
            self.names.has_new_root(substitution),
            -self.names.narrowness(match),
            bool(substitution.slope),
            substitution.changes_variable,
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
    """For the operator that `outer` turns into that of the analysis."""
    names = naming.Names(analysis.rules, analysis.operator, lambda rule: bool(rule.bases), skips_direct=False)

    def suffices(match: Match) -> bool:
        """Heun's equation has 192 forms, and none is more familiar than another."""
        candidates = (_Candidate(basis, names, outlook) for basis in bases_of(match.after(outer) if outer else match))
        return names.accessory(match) > 0 and any(sum(c.flaws) == c.flaws.accessory_parameters for c in candidates)

    names.suffices = suffices
    flawed: list[_Candidate] = []
    for found in _stages(names, analysis):
        matches = [match.after(outer) for match in found] if outer else found
        candidates = [_Candidate(basis, names, outlook) for match in matches for basis in bases_of(match)]
        candidates.sort(key=lambda candidate: candidate.taste)
        for candidate in candidates:
            if not any(candidate.least_flaws) and not any(candidate.flaws) and candidate.is_true:
                return candidate
        flawed += candidates
    return next((candidate for candidate in islice(_by_flaws(flawed), _MOST_TRIED) if candidate.is_true), None)


def _by_flaws(candidates: Sequence[_Candidate]) -> Iterator[_Candidate]:
    """The fewest first, and else in the given order. One waits in the queue with its least flaws until its turn."""
    queue = sorted((candidate.least_flaws, k) for k, candidate in enumerate(candidates))
    while queue:
        flaws, k = heappop(queue)
        if candidates[k].flaws == flaws:
            yield candidates[k]
        else:
            heappush(queue, (candidates[k].flaws, k))


def _stages(names: naming.Names, analysis: Analysis) -> Iterator[list[Match]]:
    """The matches that each wider class of substitutions adds."""
    seen = 0
    for _ in names.stages(analysis.subject, [] if analysis.subject.rational else analysis.variables):
        yield names.matches[seen:]
        seen = len(names.matches)
