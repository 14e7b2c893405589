"""Check that a member of a class factors just when the rule says so. `irreducible` is the criterion that never holds.

Two sets of parameter values are compared: the branches on which the form factors, and those at which the criterion
holds. The criterion is proved if no branch has a point at which it fails, and if each of its cases lies in a branch.
Where that is not shown, members with numbers go to the search, and only such a member refutes it.

The operators with a factor of a given degree form a closed set. So where the generic point of a set of values factors,
every point does at which there is an operator.
"""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice

from odefactor.algebra import QX, Element, Generator
from odefactor.algebra.composing import substitute
from odefactor.authoring import generic, wholes
from odefactor.authoring.branches import DEGREE, MOST_PARAMETERS, Branches, branches, schwarz_triples
from odefactor.authoring.claims import Claim, Status, refuted, said
from odefactor.authoring.drafting import spelling_of
from odefactor.authoring.exploring import Case, Explorer
from odefactor.authoring.instances import Instance, Unprovable
from odefactor.authoring.members import (
    Numbers,
    bindings,
    general_numbers,
    generic_cases,
    members,
    small_numbers,
    specialized,
)
from odefactor.authoring.ranges import Range
from odefactor.authoring.symbolic import NeedsNumbers
from odefactor.authoring.verdicts import verdict
from odefactor.authoring.wholes import Split, Whole
from odefactor.language.rule import SUBJECT, Rule
from odefactor.matching.firing import Match
from odefactor.matching.ruleset import RuleSet
from odefactor.search.loci import Locus
from odefactor.syntax.tree import Node
from odefactor.tasks.changing import hidden_parameters
from odefactor.tasks.conditions import ranked_unknowns

_SAMPLES = {True: 10, False: 40}  # random members, with and without a proof
_MOST_CASES = 30  # of one doubtful set, at order 2
_MOST_CASES_ABOVE = 5
_MOST_LINES = 3
_DRAWS = 16  # to find a member of one case
_DEEPEST = 12  # splits of whole numbers, one within another
_ORIGINAL = "#at "  # before its name, an instance keeps what has become of a parameter
# Their value on a generic member is their value on every member.
_STEADY_WORDS = ("is_integer", "roots", "sqrt")


class _Counterexample(Exception):
    """Its argument is the refuted claim."""


def check_criterion(rules: RuleSet, rule: Rule) -> Claim:
    """Of a rule with `irreducible` or `reducible_if`."""
    try:
        return _Comparison(rules, rule).claim()
    except _Counterexample as found:
        claim: Claim = found.args[0]
        return claim


class _Comparison:
    """`is_proof` holds until a step falls back on members with numbers."""

    def __init__(self, rules: RuleSet, rule: Rule) -> None:
        self.rules = rules
        self.rule = rule
        self.name = "irreducible" if rule.irreducible else "reducible_if"
        self.criterion = [rule.tree(formula) for formula in rule.reducible_if or ()]
        self.denial = [Node("not", (condition,)) for condition in self.criterion]
        self.choice = random.Random(0)
        self.tested: set[str] = set()
        self.refutation: Claim | None = None  # by a member that cannot be typed, while a plainer one is sought
        self.is_exhaustive = True  # whether the branches were all that there are
        trees = [*(step.tree for step in rule.steps if step.name not in rule.find), *self.criterion]
        calls = {node.text for tree in trees for node in tree.walk() if node.head == "call"}
        self.is_proof = calls <= {*_STEADY_WORDS} and not rule.wildcards

    def explorer(self, further: Sequence[Node] = (), for_all: bool = False) -> Explorer:
        return Explorer(self.rule, self.rules.forms[self.rule], Range.full(self.rule), for_all, further)

    def claim(self) -> Claim:
        for case in self._bases():
            self._compare(case)
        plain = Explorer(self.rule, self.rules.forms[self.rule])
        for member in islice(members(plain, list(generic_cases(plain)), self.choice), _SAMPLES[self.is_proof]):
            self._test(member)
        if self.refutation:
            return self.refutation
        if self.is_proof:
            return Claim(self.name, Status.PROVED, "by deriving the criterion")
        if not self.tested:
            raise Unprovable("no member of the class was found that the search can decide")
        reach = Range.full(self.rule).reach
        bounds = [*generic.bounds(self.rule), f"whole numbers up to {reach}"]
        if not self.is_exhaustive:
            bounds.append(f"branches up to degree {DEGREE}")
        return Claim(
            self.name, Status.TESTED, f"against the search on {len(self.tested)} members, for {', '.join(bounds)}"
        )

    def _bases(self) -> Iterator[Case]:
        """Generic members that meet the rule's conditions. Those with too many symbols get numbers for some."""
        for instance in generic.generic_instances(self.explorer()):
            cases = self._cases_for_all(instance, ())
            if cases is None:
                self.is_proof = False
                cases = list(islice(self.explorer().cases(instance), _MOST_CASES))
            for case in cases:
                parameters = case.instance.parameters()
                if len(parameters) <= MOST_PARAMETERS and not case.instance.function_names():
                    yield case
                    continue
                self.is_proof = False
                kept = self.choice.sample(parameters, min(len(parameters), 2))
                if special := specialized(case.instance, small_numbers(self.choice, halves=False), kept):
                    yield from islice(self.explorer().cases(special), 1)

    def _cases_for_all(self, instance: Instance, further: Sequence[Node]) -> list[Case] | None:
        """None if they cannot be found with symbols for the whole numbers."""
        with suppress(NeedsNumbers, Unprovable):
            return list(self.explorer(further, for_all=True).cases(instance))
        return None

    def _compare(self, case: Case) -> None:
        operator = case.scope.values[SUBJECT].descend()
        symbols = {_ORIGINAL + g.name: QX.generator(g) for g in operator.parameters()}
        base = replace(case.instance, values={**case.instance.values, **symbols})
        if operator.is_rational() and hidden_parameters(operator):  # the conditions have brought in a root
            found = Branches(gaps=self._unconditional_branches())
            base = next(generic.generic_instances(self.explorer()))
        else:
            found = branches(self.rules, operator)
        if not found.exhaustive:
            self.is_proof = self.is_exhaustive = False
        for locus in found.strata:
            self._must_meet_the_criterion(base, locus)
        for locus in found.gaps:
            self.is_exhaustive &= self._must_meet_the_criterion(base, locus, is_gap=found.exhaustive)
        for condition in self.criterion:
            cases = self._cases_for_all(base, [condition]) if found.exhaustive else None
            if cases is None or not all(self._factors(each.instance, found.strata, 0) for each in cases):
                self._test_within(base, [condition])

    def _unconditional_branches(self) -> list[Locus]:
        """Those of the form itself, if it has one generic instance."""
        if self.rule.wildcards:
            return []
        found = branches(self.rules, self.explorer().operator(next(generic.generic_instances(self.explorer()))))
        return [*found.strata, *found.gaps]

    # Where the form factors, the criterion must hold.

    def _must_meet_the_criterion(self, base: Instance, locus: Locus, is_gap: bool = False) -> bool:
        """Whether that could be shown."""
        try:
            piece = base.at(locus.point)
            facts = [] if locus.whole is None else [Whole(substitute(locus.whole, locus.point), natural=locus.natural)]
            facts += [Whole(substitute(value, locus.point)) for value in locus.further]
        except ZeroDivisionError:
            return True  # there is no operator here
        piece = replace(piece, wholes=(*piece.wholes, *facts))
        if not wholes.are_consistent(piece.wholes) or self._cases_for_all(piece, self.denial) == []:
            return True
        for special in self._in_schwarz_list(piece, locus) if locus.schwarz else [piece]:
            self._test_within(special, self.denial)
        if is_gap:
            self._cross(piece)
        self.is_proof = False
        return False

    def _cross(self, gap: Instance) -> None:
        """Within a gap the form may factor on a thin set. A line meets that, and `conditions` is complete on a line."""
        explorer = self.explorer(self.denial)
        numbers = general_numbers(self.choice, explorer.range.thresholds)
        with suppress(Unprovable):
            for case in islice(explorer.cases(gap), _MOST_LINES):
                free = case.scope.values[SUBJECT].parameters()
                accessory = ranked_unknowns(free, case.scope.values[SUBJECT])[:1]
                line = specialized(case.instance, numbers, accessory) if accessory else None
                if line and (on_line := explorer.case(line)):
                    for locus in branches(self.rules, on_line.scope.values[SUBJECT].descend()).strata:
                        self._must_meet_the_criterion(line, locus)

    def _in_schwarz_list(self, piece: Instance, locus: Locus) -> Iterator[Instance]:
        for triple in schwarz_triples():
            equations = [difference - entry for difference, entry in zip(locus.schwarz, triple, strict=True)]
            yield from self.explorer().impose(piece, equations)

    # Where the criterion holds, the form must factor.

    def _factors(self, instance: Instance, strata: Sequence[Locus], depth: int) -> bool:
        """Whether it can be shown that the instance factors, for all values of its whole numbers."""
        explorer = self.explorer()
        place = instance.first_open()
        if place is None:
            return self._factors_generically(instance)
        if depth > _DEEPEST:
            return False
        point = {
            Generator("parameter", name=name.removeprefix(_ORIGINAL)): value
            for name, value in instance.values.items()
            if name.startswith(_ORIGINAL)
        }
        split = None
        for locus in strata:
            demands = _demands(locus, point)
            if demands is None:
                continue
            if all(_follows(demand, instance.wholes) for demand in demands):
                zeros = (explorer.impose(instance, [substitute(f, point)]) for f in locus.nonzero)
                return all(self._factors(special, strata, depth + 1) for special in chain.from_iterable(zeros))
            for demand in demands:
                split = split or _split_towards(demand, instance.wholes)
        return split is not None and all(self._factors(i, strata, depth + 1) for i in explorer.split(instance, split))

    def _factors_generically(self, instance: Instance) -> bool:
        case = self.explorer(for_all=True).case(instance)
        outcome = case and verdict(case.scope.values[SUBJECT].descend())
        return case is None or bool(outcome and outcome[0])

    # Members with numbers

    def _test_within(self, instance: Instance, further: Sequence[Node]) -> None:
        """Two members of each case in which the further conditions hold: a plain one, and a general one."""
        self.is_proof = False
        explorer = self.explorer(further)
        with suppress(Unprovable):
            for count, case in enumerate(explorer.cases(instance)):
                if count >= (_MOST_CASES if case.scope.values[SUBJECT].order == 2 else _MOST_CASES_ABOVE):
                    return
                small = list(self._draws(explorer, case, small_numbers(self.choice, halves=False)))
                small = small or list(self._draws(explorer, case, small_numbers(self.choice, halves=True)))
                plainest = sorted(small, key=lambda member: len(repr(member.scope.values[SUBJECT])))[:1]
                general = self._draws(explorer, case, general_numbers(self.choice, explorer.range.thresholds))
                for member in chain(plainest, islice(general, 1)):
                    self._test(member)

    def _draws(self, explorer: Explorer, case: Case, numbers: Numbers) -> Iterator[Case]:
        for _ in range(_DRAWS if case.instance.parameters() else 1):
            special = specialized(case.instance, numbers)
            if special and (member := explorer.case(special)) and not member.assumed:
                yield member

    def _test(self, member: Case) -> None:
        """The search must find a factor just if the criterion holds."""
        operator = member.scope.values[SUBJECT].descend()
        truths = [truth for _, truth in Match(self.rule, member.scope).criterion()]
        key = f"{operator!r} {truths}"
        if key in self.tested or (None in truths and True not in truths) or not (outcome := verdict(operator)):
            return  # this member speaks neither for the rule nor against it
        self.tested.add(key)
        is_reducible, evidence = outcome
        if is_reducible != any(truths):
            but = ", but the criterion holds" if any(truths) else ", but no case of the criterion holds"
            words = "counterexample: ", bindings(self.rule, member), operator, evidence, but if truths else ""
            failure = said(*words, spelling=spelling_of(self.rule.form, member.scope))
            claim = refuted(self.name, [failure], operator)
            if claim.counterexample:
                raise _Counterexample(claim)
            self.refutation = self.refutation or claim


def _demands(locus: Locus, point: dict[Generator, Element]) -> list[Whole] | None:
    """What must be whole for the point to lie in the locus. None if it lies outside for another reason."""
    if locus.roots or locus.schwarz:
        return None
    try:
        equations = [*(QX.generator(g) - value for g, value in locus.solved.items()), *locus.equations]
        if any(substitute(e, point) for e in equations) or not all(substitute(f, point) for f in locus.nonzero):
            return None
        first = [] if locus.whole is None else [Whole(substitute(locus.whole, point), natural=locus.natural)]
        return [*first, *(Whole(substitute(value, point)) for value in locus.further)]
    except ZeroDivisionError:
        return None


def _follows(demand: Whole, known: Sequence[Whole]) -> bool:
    if not demand.is_open:
        return demand.is_possible
    has_the_sign = not demand.natural or wholes.is_positive(demand.index, known, or_zero=True)
    return bool(wholes.is_whole(demand.index, known) and has_the_sign)


def _split_towards(demand: Whole, known: Sequence[Whole]) -> Split | None:
    """Cases of a whole number, in some of which the demand may be met."""
    found = wholes.combination(demand.index, known) if demand.is_open else None
    if found is None or not found.terms or wholes.is_whole(demand.index, known) is False:
        return None
    if found.modulus > 1:
        return wholes.by_residues(demand.index, known)
    if wholes.is_positive(demand.index, known, or_zero=True) is False:
        return None
    place = min(found.terms, key=lambda k: known[k].natural)
    return Split(place, known[place].halves())
