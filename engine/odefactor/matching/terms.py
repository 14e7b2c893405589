"""The canonical term of an operator, and the MatchPy matcher over such terms.

A monic operator becomes Operator(conclusion, order, count, infinity, Poles(...)), where Poles is commutative.
The term holds only the shape: orders of poles and degrees at infinity. MatchPy assigns the poles to the roles of every
pattern at once.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from itertools import product
from operator import le
from typing import Any, NamedTuple

from matchpy import Arity, CustomConstraint, ManyToOneMatcher, Operation, Pattern, Symbol, Wildcard

from odefactor.matching.subject import Subject

Operator = Operation.new("Operator", Arity(5, True))
NormalForm = Operation.new("NormalForm", Arity.ternary)
Split = Operation.new("Split", Arity.binary)
Poles = Operation.new("Poles", Arity.variadic, commutative=True)

UNBOUNDED = 10**9
_MOST_ROLES = 6


class Datum(Symbol):  # type: ignore[misc]
    """A leaf that carries numbers."""

    def __init__(self, data: Any) -> None:
        super().__init__(repr(data))
        self.data = data

    def __copy__(self) -> Datum:
        return Datum(self.data)


class Role(NamedTuple):
    """A pole of a pattern: its position if that is a rational number, and its highest order in each coefficient."""

    position: Fraction | None
    orders: tuple[int, ...]
    optional: bool = False


class Shape(NamedTuple):
    """What a pattern asks of a term. None asks nothing."""

    order: int | None
    degrees: tuple[int, ...] | None  # the highest degree of each coefficient; None also admits other functions
    roles: tuple[Role, ...] = ()
    further_poles: bool = True


class NormalShape(NamedTuple):
    """The orders of the invariant at the points of a pattern, infinity first; 2 stands for any regular point."""

    orders: tuple[int, ...]


def _fits(orders: Sequence[int], bounds: Sequence[int]) -> bool:
    return len(orders) == len(bounds) and all(map(le, orders, bounds))


Assignment = tuple[int | None, ...]  # the index of the pole in each role, or None where a role is vacant
Purpose = tuple[str, ...]  # the conclusions that are of interest


def _vacant_first(assignment: Assignment) -> list[int]:
    return [-1 if k is None else k for k in assignment]


def _constraint(name: str, test: Callable[[Any], bool]) -> Any:
    return CustomConstraint(lambda leaf: test(leaf.data)).with_renamed_vars({"leaf": name})


def _admits(role: Role, pole: tuple[Any, ...]) -> bool:
    *_, tag, orders = pole
    return tag != "several" and (role.position is None or str(role.position) == tag) and _fits(orders, role.orders)


def _has_order(order: int, point: tuple[int, int]) -> bool:
    return point[1] == order


def _patterns(shape: Shape | NormalShape, conclusion: str) -> Iterator[Any]:
    """One for each set of vacant roles. The conclusion and the number of poles are symbols, so they prune first."""
    if isinstance(shape, NormalShape):
        tests = [_constraint(f"p{k}", partial(_has_order, n)) for k, n in enumerate(shape.orders)]
        points = Poles(*(Wildcard.dot(f"p{k}") for k in range(len(tests))))
        yield Pattern(NormalForm(Datum(conclusion), Datum(len(tests)), points), *tests)
        return
    order = Wildcard.dot() if shape.order is None else Datum(shape.order)
    infinity = _constraint("infinity", lambda d: shape.degrees is None or (d is not None and _fits(d, shape.degrees)))
    for present in product(*([True, False] if role.optional else [True] for role in shape.roles)):
        roles = {f"p{k}": role for k, role in enumerate(shape.roles) if present[k]}
        count, poles = Datum(len(roles)), Poles(*map(Wildcard.dot, roles))
        if shape.further_poles:
            count, poles = Wildcard.dot(), Poles(*poles.operands, Wildcard.star("rest")) if roles else Wildcard.dot()
        tests = [_constraint(name, partial(_admits, role)) for name, role in roles.items()]
        yield Pattern(Operator(Datum(conclusion), order, count, Wildcard.dot("infinity"), poles), infinity, *tests)


class Matcher:
    """One ManyToOneMatcher for all shapes. What it finds for a term is kept, since many operators share a term."""

    def __init__(self, shapes: Mapping[Shape | NormalShape, set[str]], group_counts: Sequence[int]) -> None:
        """`shapes` gives the conclusions of the rules that have each shape."""
        self.matcher, self.shapes = ManyToOneMatcher(), shapes
        self._added: set[tuple[str, bool]] = set()
        for count in group_counts:
            self.matcher.add(
                Pattern(Split(Datum(count), Poles(*(Wildcard.star(f"g{k}") for k in range(count))))), count
            )
        self._assignments = lru_cache(maxsize=4096)(self._match)
        self._pole_leaf, self._infinity_leaf = (
            lru_cache(maxsize=4096)(f) for f in (self._round_pole, self._round_infinity)
        )
        self._small_splits = lru_cache(maxsize=32)(lambda groups, poles: list(self._splits(groups, poles)))

    def add(self, conclusion: str, normal: bool) -> None:
        """Patterns join when they are first asked for, which keeps the start quick."""
        if (conclusion, normal) not in self._added:
            for shape, conclusions in self.shapes.items():
                if conclusion in conclusions and isinstance(shape, NormalShape) == normal:
                    for pattern in _patterns(shape, conclusion):
                        self.matcher.add(pattern, shape)
            self._added.add((conclusion, normal))

    def _direct_shapes(self, conclusion: str) -> list[Shape]:
        return [s for s, conclusions in self.shapes.items() if conclusion in conclusions and isinstance(s, Shape)]

    def _round_pole(self, conclusion: str, tag: str, orders: tuple[int, ...]) -> tuple[str, tuple[int, ...]]:
        """Made as vague as no pattern can tell, so that more operators share a term."""
        roles = [
            role for shape in self._direct_shapes(conclusion) for role in shape.roles if _admits(role, (tag, orders))
        ]
        vague = tuple(map(min, zip([UNBOUNDED] * len(orders), *(role.orders for role in roles), strict=True)))
        return tag if any(role.position is not None for role in roles) else "other" if roles else "several", vague

    def _round_infinity(self, conclusion: str, degrees: tuple[int, ...]) -> tuple[int, ...]:
        bounds = [s.degrees for s in self._direct_shapes(conclusion) if s.degrees and _fits(degrees, s.degrees)]
        return tuple(map(min, zip([UNBOUNDED] * len(degrees), *bounds, strict=True)))

    def _match(self, head: tuple[Any, ...], poles: tuple[Any, ...]) -> dict[Any, set[Assignment]]:
        self.add(head[0], normal := len(head) == 2)
        found: dict[Any, set[Assignment]] = {}
        try:
            for shape, bound in self.matcher.match(
                (NormalForm if normal else Operator)(*map(Datum, head), Poles(*map(Datum, poles)))
            ):
                leaves = (bound.get(f"p{k}") for k in range(len(shape.orders if normal else shape.roles)))
                found.setdefault(shape, set()).add(tuple(None if leaf is None else leaf.data[0] for leaf in leaves))
        finally:
            self.matcher.clear()
        return found

    def direct(self, subject: Subject, purpose: Purpose) -> dict[Shape, list[Assignment]]:
        """The shapes of the rules with these conclusions, each with all its assignments."""
        poles, found = [(pole.tag, pole.orders) for pole in subject.poles], dict[Shape, list[Assignment]]()
        for conclusion in purpose:
            degrees = subject.degrees and self._infinity_leaf(conclusion, subject.degrees)
            leaves = [self._pole_leaf(conclusion, *pole) for pole in poles]
            found |= self._found((conclusion, subject.operator.order, len(poles), degrees), leaves)
        return found

    def normal(self, orders: Sequence[int], purpose: Purpose) -> dict[NormalShape, list[Assignment]]:
        found: dict[NormalShape, list[Assignment]] = {}
        for conclusion in purpose if len(orders) <= _MOST_ROLES else ():
            found |= self._found((conclusion, len(orders)), [(n,) for n in orders])
        return found

    def _found(self, head: tuple[Any, ...], poles: Sequence[tuple[Any, ...]]) -> dict[Any, list[Assignment]]:
        order = sorted(range(len(poles)), key=poles.__getitem__)
        found = self._assignments(head, tuple((k, *poles[own]) for k, own in enumerate(order)))
        return {
            shape: sorted((tuple(None if k is None else order[k] for k in a) for a in assignments), key=_vacant_first)
            for shape, assignments in found.items()
        }

    def _splits(self, groups: int, poles: int) -> Iterator[tuple[int, ...]]:
        try:
            for _, bound in self.matcher.match(Split(Datum(groups), Poles(*map(Datum, range(poles))))):
                owner = {leaf.data: k for k in range(groups) for leaf in bound[f"g{k}"]}
                yield tuple(owner[pole] for pole in range(poles))
        finally:
            self.matcher.clear()

    def splits(self, groups: int, poles: int) -> Iterator[tuple[int, ...]]:
        """Every way to deal some poles out to some groups, as the group of each pole."""
        return iter(self._small_splits(groups, poles)) if poles <= 12 else self._splits(groups, poles)
