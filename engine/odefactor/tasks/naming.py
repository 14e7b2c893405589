"""The families that an operator belongs to, with the name that a person would say first.

1. The rules are matched as the operator stands, and after a Möbius map and a twist; if its coefficients are not
   rational, in the variables in which they are. Above order 2, a power of a Möbius map is sought, and nothing else.
2. Unless that shows a textbook form, the local data may give a map of any degree.
3. Unless that gives a family which its local data determine, they may give a gauge map too.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import partial
from itertools import groupby

from odefactor.algebra import Element, LinearOperator, balls
from odefactor.algebra.quadrature import imaginary_generators
from odefactor.algebra.sharing import shared
from odefactor.language.rule import Rule, StatedBasis
from odefactor.matching import finding as matching
from odefactor.matching.firing import Match
from odefactor.matching.ruleset import RuleSet
from odefactor.matching.subject import Subject
from odefactor.substitution.binomials import binomial_view
from odefactor.substitution.pullbacks import Pullbacks, View
from odefactor.substitution.substitution import IDENTITY, Substitution
from odefactor.substitution.variables import Rationalized

FAMILY = ("family",)
_MOST_VARIABLES = 3
MOST_SPLITS = 64
_FEW_POINTS = 4


class Stage(Enum):
    """The kinds of substitution, in the order in which they are sought."""

    DIRECT = auto()
    MOEBIUS = auto()
    PULLBACK = auto()
    GAUGE = auto()
    POWER = auto()


def families(
    rules: RuleSet, subject: Subject, variables: Sequence[Rationalized], every: bool = True
) -> list[list[Match]]:
    """For each family, the best first, its matches after its plainest substitution. `every` looks past the best."""
    names = Names(rules, subject.operator, is_hasty=not every)
    last = Stage.POWER if every or subject.operator.order == 2 else Stage.MOEBIUS  # `factor` has no use for the rest
    for stage in names.stages(subject, variables):
        if stage is Stage.DIRECT and names.has_rigid_family():  # a textbook form
            last = Stage.MOEBIUS if every else Stage.DIRECT
        if not every and names.has_named_form():
            break
        if stage is last or (stage is Stage.GAUGE and not all(rule.wildcards for rule in names.found)):
            break
    return names.best_first()


@shared
def _families(rules: RuleSet) -> list[Rule]:
    return [rule for rule in rules if rule.family]


def compile_families(rules: RuleSet) -> None:
    """Do now for the built-in families of order 2 what the first operator that could belong to one would wait for."""
    for shape in rules.shapes:
        if shape.order in (None, 2):
            rules.form_index(shape, FAMILY)
    for normal in rules.normal_shapes:
        for frame, forms in rules.frames(normal, FAMILY):
            if any(form.rule.built_in for form in forms):
                _ = frame.equations
    for rule in rules:
        if rule.family and rule.built_in:
            cases = (basis for basis in rule.bases if isinstance(basis, StatedBasis))
            for formula in (*rule.named_if, *(each for case in cases for each in (*case.when, *case.functions))):
                rule.tree(formula)


@dataclass
class Names:
    """The matches of an operator with the families, or with those that `only` admits."""

    rules: RuleSet
    operator: LinearOperator
    only: Callable[[Rule], bool] = bool
    skips_direct: bool = True  # whether a family is sought only in disguises that may be as plain as its best match
    is_hasty: bool = False  # whether a first good name will do, and none that is dear to find
    suffices: Callable[[Match], bool] = lambda _: False  # after such a match no other Möbius map is tried
    found: dict[Rule, Match] = field(default_factory=dict)  # the best match of each
    costs: dict[Rule, tuple[int, ...]] = field(default_factory=dict)  # its awkwardness
    matches: list[Match] = field(default_factory=list)
    _last: tuple[Substitution, Substitution, Substitution] | None = None

    def stages(self, subject: Subject, variables: Sequence[Rationalized]) -> Iterator[Stage]:
        """Add the matches behind ever wider substitutions, and pause after each kind."""
        self.add(matching.direct(self.rules, subject, FAMILY, None, MOST_SPLITS, only=self.only))
        yield Stage.DIRECT
        views: list[View] = [(IDENTITY, subject.operator)]
        if not subject.rational:
            fewest = [variable for variable in variables if variable.singularities == variables[0].singularities]
            views = [(variable.substitution, variable.operator) for variable in fewest[:_MOST_VARIABLES]]
        self.look_at(views)
        yield Stage.MOEBIUS
        if subject.operator.order > 2:
            self._look_for_powers(views if subject.rational else [(v.substitution, v.operator) for v in variables])
            yield Stage.POWER
        if not views or subject.operator.order != 2:
            return
        pullbacks = Pullbacks(views[0][1], views[0][0])
        self.look_at(pullbacks.exact())
        yield Stage.PULLBACK
        is_dear = self.is_hasty and sum(point.degree for point in pullbacks.points) > _FEW_POINTS
        for gauged in () if is_dear or self.has_rigid_family() else pullbacks.gauged():
            self.look_at(gauged)
            if self.has_rigid_family():
                break
        yield Stage.GAUGE
        self.look_at(pullbacks.symmetric())
        yield Stage.POWER

    def add(self, matches: Iterable[Match], outer: Substitution = IDENTITY) -> None:
        """Matches of the operator that `outer` leads to. Many share their own substitution, and so the whole one."""
        for _, group in groupby(matches, key=lambda match: id(match.substitution)):  # to compare them would be dear
            alike = list(group)
            whole = self._whole(outer, alike[0].substitution or IDENTITY) or None
            for match in (replace(each, substitution=whole) for each in alike):
                self.matches.append(match)
                cost = self._awkwardness(match) if self.skips_direct else ()
                if match.rule not in self.costs or cost < self.costs[match.rule]:
                    self.found[match.rule], self.costs[match.rule] = match, cost
            if any(map(self.suffices, self.matches[-len(alike) :])):
                return

    def look_at(self, views: Iterable[View]) -> None:
        """Each as it stands, and after a Möbius map and a twist."""
        for substitution, operator in views:
            if substitution:
                self.add(self.direct(operator), substitution)
            skipped = self.skipped(substitution)
            if self.skips_direct:
                skipped += [rule for rule, match in self.found.items() if not match.substitution]
            outdone = partial(self._outdone, substitution)
            every = not self.is_hasty or len(Subject(operator).poles) < 3  # four points allow 24 maps
            found = matching.disguised(self.rules, operator, FAMILY, skipped, MOST_SPLITS, every=every, outdone=outdone)
            self.add(found, substitution)
            if self.is_hasty and self.operator.is_rational() and self.has_rigid_family():
                return

    def skipped(self, substitution: Substitution) -> list[Rule]:
        """The families that are not sought in disguise behind this substitution."""
        is_moved = bool(substitution)
        return [rule for rule in _families(self.rules) if not self.only(rule) or (is_moved and rule.keeps_variable)]

    def _outdone(self, outer: Substitution, disguise: Substitution) -> list[Rule]:
        """The families that were found behind a plainer kind of substitution than these two make."""
        if not self.skips_direct or not self.costs:
            return []
        kind = self._kind(self._whole(outer, disguise))
        return [rule for rule, cost in self.costs.items() if cost[: len(kind)] < kind]

    def _whole(self, outer: Substitution, disguise: Substitution) -> Substitution:
        """The two in a row. That is asked for before a disguise is tried, and again if it fits."""
        if self._last is None or self._last[0] is not outer or self._last[1] is not disguise:
            self._last = outer, disguise, outer.then(disguise)
        return self._last[2]

    def _look_for_powers(self, views: Sequence[View]) -> None:
        """In the first variable in which the operator has two terms as a polynomial in θ and a power."""
        for outer, operator in views[:_MOST_VARIABLES]:
            if found := binomial_view(operator):
                inner, binomial = found
                if substitution := outer.then(inner):
                    matches = matching.direct(self.rules, Subject(binomial), FAMILY, only=self._is_in_theta)
                    self.add(matches, substitution)
                return

    def _is_in_theta(self, rule: Rule) -> bool:
        """Whether its wildcards are constants, and polynomials that are applied to operators."""
        applied = {node.text for node in rule.form.walk() if node.head == "call" and node.acts()}
        return self.only(rule) and bool(rule.wildcards) and rule.wildcards.keys() <= applied

    def direct(self, operator: LinearOperator) -> list[Match]:
        """A family with functions for wildcards holds almost anything after a substitution, and so says nothing."""

        def is_wanted(rule: Rule) -> bool:
            return self.only(rule) and not rule.wildcards and not rule.keeps_variable

        return matching.direct(self.rules, Subject(operator), FAMILY, None, MOST_SPLITS, only=is_wanted)

    def has_rigid_family(self) -> bool:
        """Whether one was found that has no accessory parameter, and is not just another in a certain variable."""
        general = (match for rule, match in self.found.items() if not rule.wildcards and not rule.keeps_variable)
        return any(not self.accessory(match) for match in general)

    def has_named_form(self) -> bool:
        """Whether one was found that is a rigid family in a certain variable, and has a name of its own."""
        forms = (rule for rule in self.found if rule.keeps_variable and not self.rules.is_second_form(rule))
        return any(not self.rules.accessory_parameters(rule) for rule in forms)

    def accessory(self, match: Match) -> int:
        """How many parameters of the family its local data leave free."""
        return self.rules.accessory_parameters(match.rule)

    def best_first(self) -> list[list[Match]]:
        """A form without functions for wildcards, a user's own, one that its local data determine, a plain one."""

        def order(match: Match) -> tuple[object, ...]:
            rule = match.rule
            breadth = bool(rule.wildcards), rule.built_in, self.accessory(match), self._is_far_fetched(match)
            return *breadth, *self.costs[rule], self.rules.rank[rule]

        return [[best, *self._other_bindings(best)] for best in sorted(self.found.values(), key=order)]

    def _is_far_fetched(self, match: Match) -> bool:
        """A second form of a family, or a potential behind a complex scale, or a twist other than that in u = r·R."""
        if not match.rule.keeps_variable:
            return False
        substitution = match.substitution or IDENTITY
        is_twisted = not (substitution.slope * substitution.slope.field.x).is_constant()
        is_complex = any(map(balls.is_complex, substitution.inner.coefficients()))
        return self.rules.is_second_form(match.rule) or is_twisted or is_complex

    def _other_bindings(self, best: Match) -> list[Match]:
        """Those with the same substitution, each once."""
        alike = [best]
        for match in self.matches:
            is_alike = match.rule is best.rule and match.substitution is best.substitution
            if is_alike and all(match.bindings() != other.bindings() for other in alike):
                alike.append(match)
        return alike[1:]

    def _awkwardness(self, match: Match) -> tuple[int, ...]:
        """First the kind of substitution, then how narrow the rule files say that the family is, then the constants."""
        substitution = match.substitution or IDENTITY
        inner, kind = substitution.inner, self._kind(substitution)
        symbolic = [value for value in wildcard_values(match) if value.is_parametric()]
        return *kind, -self.narrowness(match), len(imaginary_generators(inner)), intricacy(symbolic), intricacy([inner])

    def _kind(self, substitution: Substitution) -> tuple[bool, ...]:
        has_new_root = self.has_new_root(substitution)
        return substitution.gauge is not None, bool(substitution.slope), has_new_root, substitution.changes_variable

    def has_new_root(self, substitution: Substitution) -> bool:
        """Whether t holds a root of a function that the operator does not."""
        own = self.operator.field.index
        return any(g.minimal and not g.constant and g not in own for g in substitution.inner.generators())

    def narrowness(self, match: Match) -> int:
        """By the rule files, and less than any if people would not use this name for this member."""
        is_named = match.is_named()
        if is_named is None:  # who writes a bare n for the degree means a whole number
            symbolic = (value for value in _naming_values(match) if value.is_parametric())
            is_named = all(value.length == 1 and value.terms()[0][0] == 1 for value in symbolic)
        return self.rules.narrowness[match.rule] if is_named else -1


def wildcard_values(match: Match) -> list[Element]:
    """Of those that stand for constants or functions."""
    values = (match.scope.values[name] for name in match.rule.variables)
    return [value for value in values if isinstance(value, Element)]


def _naming_values(match: Match) -> list[Element]:
    """Of the wildcards that `named_if` speaks of, or of all if it speaks only of definitions."""
    rule = match.rule
    names = {node.text for formula in rule.named_if for node in rule.tree(formula).walk()} & {*rule.variables}
    values = (match.scope.values[name] for name in names or rule.variables)
    return [value for value in values if isinstance(value, Element)]


def intricacy(values: Sequence[Element]) -> int:
    """Two for each term, and one for each minus sign."""
    return sum(2 + (c < 0) for value in values for part in (value.num, value.den) for c in part.coeffs())
