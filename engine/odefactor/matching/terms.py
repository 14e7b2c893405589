"""The shapes of forms, and the MatchPy matchers that give the poles of an operator their roles in them.

A shape bounds the degrees at infinity and the orders of the poles. Where the degrees fit, the operator becomes the
commutative term Poles(...), in which each pole carries only the roles that it could take. MatchPy finds every way to
fill the roles, with or without those that may be vacant. It also deals the poles out to the groups of a rule over any
number of them. A term holds no coefficient and no position, so few terms serve all operators and all rules.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from itertools import product
from operator import le
from typing import Any, NamedTuple, TypeVar

from matchpy import Arity, CustomConstraint, ManyToOneMatcher, Operation, Pattern, Symbol, Wildcard

from odefactor.matching.subject import Subject

Poles = Operation.new("Poles", Arity.variadic, commutative=True)

UNBOUNDED = 10**9
MOST_ROLES = 6
_FEW_POLES = 4
_MOST_KEPT_SPLITS = 4096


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
AnyShape = TypeVar("AnyShape", Shape, NormalShape)
_Pole = tuple[str, tuple[int, ...]]  # its tag and its orders
_Roles = tuple[int, ...]  # the numbers of those that one pole could take


def _vacant_first(assignment: Assignment) -> list[int]:
    return [-1 if k is None else k for k in assignment]


def _can_take(role: int) -> Any:
    """The constraint on the wildcard of this role."""
    return CustomConstraint(lambda leaf: role in leaf.data[1]).with_renamed_vars({"leaf": f"p{role}"})


def _patterns(optional: Sequence[bool], further_poles: bool, size: int) -> Iterator[Any]:
    """One for each set of vacant roles that leaves room for so many poles."""
    for present in product(*([True, False] if may_be_vacant else [True] for may_be_vacant in optional)):
        roles = [role for role, is_there in enumerate(present) if is_there]
        if len(roles) == size or (len(roles) < size and further_poles):
            rest = [Wildcard.star("rest")] if len(roles) < size else []
            yield Pattern(Poles(*(Wildcard.dot(f"p{role}") for role in roles), *rest), *map(_can_take, roles))


def _matches(matcher: Any, term: Any) -> Iterator[tuple[Any, Any]]:
    """MatchPy's clean-up can fail when a time limit or Ctrl-C cuts in. That failure must not hide its cause."""
    try:
        yield from matcher.match(term)
    except Exception as error:
        cause = error.__context__
        while isinstance(cause, (Exception, GeneratorExit)):
            cause = cause.__context__
        if cause is None:
            raise
        raise cause from None


# A ManyToOneMatcher changes while it matches. So a call takes an idle one for itself, or builds another, and hands it
# back only when it has finished. Threads then need no lock, and one that a time limit cut short is dropped.
_IDLE: dict[tuple[tuple[bool, ...], bool, int], list[Any]] = defaultdict(list)


@lru_cache(maxsize=4096)
def _sorted_assignments(optional: tuple[bool, ...], further_poles: bool, poles: tuple[_Roles, ...]) -> set[Assignment]:
    idle = _IDLE[optional, further_poles, len(poles)]
    try:
        matcher = idle.pop()
    except IndexError:
        matcher = ManyToOneMatcher(*_patterns(optional, further_poles, len(poles)))
    found = set()
    for _, bound in _matches(matcher, Poles(*map(Datum, enumerate(poles)))):
        leaves = (bound.get(f"p{role}") for role in range(len(optional)))
        found.add(tuple(None if leaf is None else leaf.data[0] for leaf in leaves))
    matcher.clear()
    idle.append(matcher)
    return found


@lru_cache(maxsize=4096)
def _assignments(optional: tuple[bool, ...], further_poles: bool, poles: tuple[_Roles, ...]) -> list[Assignment]:
    """Every way to fill the roles. The poles are sorted first, so that their order makes no new term."""
    order = sorted((k for k, roles in enumerate(poles) if roles), key=poles.__getitem__)
    if len(order) < len(poles) and not further_poles:
        return []
    found = _sorted_assignments(optional, further_poles, tuple(poles[k] for k in order))
    return sorted((tuple(None if k is None else order[k] for k in each) for each in found), key=_vacant_first)


class _Pattern:
    """A shape, with what is asked of it for each operator."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        self.optional = tuple(role.optional for role in shape.roles)
        self.tags = [None if role.position is None else str(role.position) for role in shape.roles]

    def has_room(self, size: int) -> bool:
        """For so many poles."""
        return self.optional.count(False) <= size and (size <= len(self.optional) or self.shape.further_poles)

    def fits_at_infinity(self, degrees: tuple[int, ...] | None) -> bool:
        return self.shape.degrees is None or (degrees is not None and _fits(degrees, self.shape.degrees))

    def assignments(self, poles: Sequence[_Pole]) -> list[Assignment]:
        roles = tuple(map(self._roles_of, poles)) if self.optional else ((),) * len(poles)
        return _assignments(self.optional, self.shape.further_poles, roles)

    def _roles_of(self, pole: _Pole) -> _Roles:
        tag, orders = pole
        pairs = enumerate(zip(self.tags, self.shape.roles, strict=True)) if tag != "several" else ()
        return tuple([k for k, (own, role) in pairs if own in (None, tag) and _fits(orders, role.orders)])


class Matcher:
    """Assigns poles to roles, for all the rules with some conclusions at once. Any number of threads may share it."""

    def __init__(self, shapes: Mapping[str, Sequence[Shape]], normal: Mapping[str, Sequence[NormalShape]]) -> None:
        """Both give the shapes of the rules with each conclusion."""
        self._shapes, self._normal_shapes = shapes, normal
        self._pattern = cache(_Pattern)
        self._with_room = lru_cache(maxsize=256)(self._patterns_with_room)
        self._direct = lru_cache(maxsize=4096)(self._match)
        self._normal = lru_cache(maxsize=4096)(self._match_normal)

    def prepare(self, purpose: Purpose) -> None:
        """Build the matchers for order 2 and few poles. They otherwise wait for a term, to keep the start quick."""
        for size in range(_FEW_POLES + 1):
            for optional, further in {(p.optional, p.shape.further_poles) for p in self._with_room(purpose, 2, size)}:
                _assignments(optional, further, (tuple(range(len(optional))),) * size)

    def _patterns_with_room(self, purpose: Purpose, order: int, size: int) -> list[_Pattern]:
        shapes = dict.fromkeys(shape for conclusion in purpose for shape in self._shapes[conclusion])
        patterns = (self._pattern(shape) for shape in shapes if shape.order in (None, order))
        return [pattern for pattern in patterns if pattern.has_room(size)]

    def _match(
        self, purpose: Purpose, order: int, degrees: tuple[int, ...] | None, poles: tuple[_Pole, ...]
    ) -> dict[Shape, list[Assignment]]:
        found = {}
        for pattern in self._with_room(purpose, order, len(poles)):
            if pattern.fits_at_infinity(degrees) and (assignments := pattern.assignments(poles)):
                found[pattern.shape] = assignments
        return found

    def direct(
        self, subject: Subject, purpose: Purpose, only: Collection[Shape] | None = None
    ) -> Mapping[Shape, list[Assignment]]:
        """The shapes of the rules with these conclusions, or `only` some, each with all its assignments."""
        poles = tuple([(pole.tag, pole.orders) for pole in subject.poles])
        found = self._direct(purpose, subject.operator.order, subject.degrees, poles)
        return found if only is None else {shape: each for shape, each in found.items() if shape in only}

    def _match_normal(self, purpose: Purpose, orders: tuple[int, ...]) -> dict[NormalShape, list[Assignment]]:
        found = {}
        for shape in (shape for conclusion in purpose for shape in self._normal_shapes[conclusion]):
            if sorted(shape.orders) == sorted(orders):
                roles = tuple(tuple(k for k, own in enumerate(shape.orders) if own == order) for order in orders)
                found[shape] = _assignments((False,) * len(orders), False, roles)
        return found

    def normal(self, orders: Sequence[int], purpose: Purpose) -> Mapping[NormalShape, list[Assignment]]:
        """Likewise for an invariant with poles of these orders."""
        return self._normal(purpose, tuple(orders)) if len(orders) <= MOST_ROLES else {}

    @staticmethod
    def splits(groups: int, poles: int) -> Iterator[tuple[int, ...]]:
        """Every way to deal some poles out to some groups, as the group of each pole."""
        if groups**poles <= _MOST_KEPT_SPLITS:
            return iter(_kept_splits(groups, poles))
        return _splits(groups, poles)


def _splits(groups: int, poles: int) -> Iterator[tuple[int, ...]]:
    """With a matcher of its own, since that stays in use for as long as the caller takes."""
    matcher = ManyToOneMatcher(Pattern(Poles(*(Wildcard.star(f"g{k}") for k in range(groups)))))
    for _, bound in _matches(matcher, Poles(*map(Datum, range(poles)))):
        owner = {leaf.data: k for k in range(groups) for leaf in bound[f"g{k}"]}
        yield tuple(owner[pole] for pole in range(poles))


@lru_cache(maxsize=32)
def _kept_splits(groups: int, poles: int) -> list[tuple[int, ...]]:
    return list(_splits(groups, poles))
