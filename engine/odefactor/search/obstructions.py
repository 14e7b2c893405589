"""Cheap proofs that an operator has no right factor of a given order, over any algebraic constants.

At each point the solutions of a right factor are some of the operator's own, and ramified ones come in whole cycles.
The Wronskian of the factor has a rational logarithmic derivative, whose residues add up to 0. So the exponents of the
factor, summed over all singular points, give a whole number: the relation of Fuchs. With ramification each residue
also holds half the irregularity of the pairs of solutions, so that only twice the sum need be whole.

The sums are formed on a grid with a known bound on the error. An order is ruled out only if no sum can be whole.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple, TypeAlias

from odefactor.algebra import balls
from odefactor.local.points import Point

_BITS = 48
_ONE = 1 << _BITS
_MOST_SUMS, _MOST_BITS = 20_000, 4096  # past these the test is no longer cheap, and rules out nothing

# A complex number modulo 1, in units of 2^(-_BITS). A sum of m exponents is less than m units from the truth.
Residue: TypeAlias = tuple[int, int]
Sums: TypeAlias = set[Residue] | None  # None if they are too many to list
SumsByOrder: TypeAlias = dict[int, Sums]


class _Member(NamedTuple):
    """One formal solution: the length of its cycle, and the sum of the exponents of that cycle."""

    length: int
    total: Residue


def possible_orders(points: Sequence[Point]) -> tuple[set[int], Point | None]:
    """The orders that a right factor may have, and a point whose Newton polygon alone leaves none, if there is one."""
    order = points[0].operator.order
    ramified = any(e.ramification > 1 for point in points for e in point.exponents)
    sums: SumsByOrder = {k: {(0, 0)} for k in range(1, order)}
    error = 0
    for point in points:
        if point.exponents[0].ramification == order:
            return set(), point
        at_each_root = balls.decide(partial(_members, point, 2 if ramified else 1), _MOST_BITS)
        if at_each_root is None:
            return set(sums), None
        for members in at_each_root:
            local = _local_sums(members)
            sums = {k: _added(earlier, local[k]) for k, earlier in sums.items() if k in local}
            error += order
    return {k for k, values in sums.items() if _may_hold_a_whole(values, error)}, None


def _members(point: Point, weight: int) -> list[list[_Member]]:
    """The formal solutions at each root of the place, with their exponents times `weight`."""
    at_each_root = []
    for root in balls.embeddings(point.field, point.operator.field, {}):
        members = []
        for exponent in point.exponents:
            total = exponent.value * (exponent.ramification * weight)
            for conjugate in balls.embeddings(total.field, point.field, root):
                real, imaginary = balls.on_grid(balls.value(total, conjugate), _BITS)
                members += [_Member(exponent.ramification, (real % _ONE, imaginary))] * exponent.multiplicity
        if len(members) != point.operator.order:
            raise ArithmeticError("the exponents at a point are not as many as the order")
        at_each_root.append(members)
    return at_each_root


def _local_sums(members: list[_Member]) -> SumsByOrder:
    """For each order that whole cycles make up, a set that holds all sums of their exponents.

    Any member may stand for its cycle. A cycle can then count twice, which only keeps more sums possible.
    """
    sums: SumsByOrder = {0: {(0, 0)}}
    for length, count in Counter(member.length for member in members).items():
        chosen: SumsByOrder = {0: {(0, 0)}}  # by the order that cycles of this length make up
        for member in members:
            if member.length == length:
                grown = _combined(chosen, {0: {(0, 0)}, length: {member.total}})
                chosen = {k: values for k, values in grown.items() if k <= count}
        sums = _combined(sums, chosen)
    return sums


def _combined(first: SumsByOrder, second: SumsByOrder) -> SumsByOrder:
    """The sums of one choice from each, by the sum of the orders."""
    result: SumsByOrder = {}
    for j, left in first.items():
        for k, right in second.items():
            earlier = result.get(j + k, set())
            more = _added(left, right)
            result[j + k] = None if earlier is None or more is None else earlier | more
    return result


def _added(left: Sums, right: Sums) -> Sums:
    if left is None or right is None or len(left) * len(right) > _MOST_SUMS:
        return None
    return {((a + c) % _ONE, b + d) for a, b in left for c, d in right}


def _may_hold_a_whole(sums: Sums, error: int) -> bool:
    if sums is None:
        return True
    return any(min(real, _ONE - real) <= error and abs(imaginary) <= error for real, imaginary in sums)
