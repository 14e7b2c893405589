"""The fundamental sets that a family rule states for a member of it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from fractions import Fraction

from odefactor.algebra import QX, VARIABLE, Element, balls
from odefactor.algebra.functions import imaginary_unit
from odefactor.algebra.matrices import derivatives
from odefactor.algebra.sharing import cached
from odefactor.language.evaluation import Scope
from odefactor.language.generic import Assumption, assumptions
from odefactor.language.lists import Lists, Meanings, listed
from odefactor.language.rule import Formula, RangingBasis, Rule, StatedBasis
from odefactor.language.vocabulary import Undefined
from odefactor.matching.firing import Match
from odefactor.syntax.arithmetic import operator
from odefactor.syntax.special_calls import as_items
from odefactor.syntax.tree import Misread, Node

_FIRST_LOOK = 48  # bits
_POINTS = (Fraction(1, 8), Fraction(1, 1000))  # multiples of 3 + i: off every cut, and where series converge fast
# For a series in c·x the point is nearer by a multiple of c. One value of G takes hundreds of series.
_NEARER = {"hyper": 1, "meijerg": 64}


@dataclass(frozen=True)
class MatchedBasis:
    """A basis whose conditions hold for a match, under `assumptions`."""

    match: Match
    stated: StatedBasis | RangingBasis
    assumptions: tuple[Assumption, ...]
    chosen: tuple[tuple[StatedBasis, Formula, Node], ...]  # for each function its case, its formula and its tree
    scope: Scope  # in which the trees have their values

    @property
    def locator(self) -> str:
        """Where the rule's source gives the functions."""
        places = (place for case, _, _ in self.chosen for place in case.locator.split(", "))
        return ", ".join(dict.fromkeys(places))

    @cached
    def functions(self) -> list[Element]:
        """In the rule's own variable, and not yet checked. There are none if a formula has no value."""
        scope, functions = self.scope.child({}), []
        scope.formal = True
        try:
            for _, formula, tree in self.chosen:
                with _blaming(self.match.rule, formula):
                    functions.append(operator(scope.value(tree))[0])
        except (Undefined, ZeroDivisionError):
            return []
        return functions


@contextmanager
def _blaming(rule: Rule, formula: Formula) -> Iterator[None]:
    """A fault that shows only now is one of this formula, unless the operator is just too large."""
    try:
        yield
    except Misread as fault:
        raise (Undefined(fault.cause) if fault.limit else rule.fault(formula, fault)) from None


def bases_of(match: Match) -> Iterator[MatchedBasis]:
    """In the order of the rule file."""
    return filter(None, (basis_of(match, stated) for stated in match.rule.bases))


def basis_of(match: Match, stated: StatedBasis | RangingBasis) -> MatchedBasis | None:
    """One of those that its rule states, if the conditions hold."""
    try:
        return _matched(match, stated)
    except (Undefined, ZeroDivisionError):
        return None


def _matched(match: Match, stated: StatedBasis | RangingBasis) -> MatchedBasis | None:
    rule, lists = match.rule, Lists(match.scope.child({}))

    def written(formula: Formula, meanings: Meanings) -> Node:
        if isinstance(stated, StatedBasis):
            return rule.tree(formula)
        with _blaming(rule, formula):
            return lists.written_out(rule.tree(formula), meanings)

    chosen = []
    for meanings in [{}] if isinstance(stated, StatedBasis) else _places(stated, written):
        for case in [stated] if isinstance(stated, StatedBasis) else stated.cases:
            assumed = assumptions((written(condition, meanings) for condition in case.when), lists.scope)
            if assumed is not None:
                lists.assumed += assumed
                chosen += [(case, formula, written(formula, meanings)) for formula in case.functions]
                break
        else:
            return None
    return MatchedBasis(match, stated, tuple(lists.assumed), tuple(chosen), lists.scope)


def _places(basis: RangingBasis, written: Callable[[Formula, Meanings], Node]) -> Iterator[Meanings]:
    """What the names mean at each item of the list."""
    items = as_items(written(basis.over, {}))
    for k, item in enumerate(items):
        meanings = dict(zip(basis.letters, (listed(items[:k]), item, listed(items[k + 1 :])), strict=True))
        for name, formula in basis.let.items():
            meanings[name] = written(formula, meanings)
        yield meanings


def are_independent(functions: Sequence[Element]) -> bool:
    """True is a proof, for generic parameters: the Wronskian has a value that is not 0. The tower cannot tell."""
    rows = derivatives(functions)
    generators = sorted({g for row in rows for f in row for g in f.nested_generators()}, key=lambda g: len(g.ancestry))
    ratios = (g.arguments[-1] / QX.x * _NEARER[g.function] for g in generators if g.function in _NEARER)
    scales = [c for c in ratios if c.is_constant()]

    def question() -> bool:
        largest = max(abs(balls.value(c)).upper() for c in (QX.one, *scales))
        direction = (balls.value(imaginary_unit()) + 3) / largest
        for size in _POINTS:
            at_point = {VARIABLE: direction * balls.number(size)}
            for g in generators:  # each once. The constant of an integral is free
                if g.function == "integral":
                    at_point[g] = balls.sample(g)
                elif g.arguments and not g.constant:
                    at_point[g] = balls.image(g, at_point)
            if balls.excludes_zero(balls.determinant([[balls.value(f, at_point) for f in row] for row in rows])):
                return True
        raise balls.TooWideError

    with suppress(balls.TooWideError):  # few digits nearly always show it
        return balls.at_precision(question, _FIRST_LOOK)
    return bool(balls.decide(question, balls.patience(balls.height(functions)) // 4))
