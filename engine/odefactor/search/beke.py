"""Beke's method, which decides any operator L of order n ≥ 3 whose constants form a field K.

If L factors over K(x), then it or its adjoint has a right factor of an order k ≤ n/2 over K(x). The Wronskian of that
factor solves the k-th exterior power, with exponents that need no new constant.

If L factors only over the algebraic closure of K, it is the least common left multiple of conjugate irreducible
factors, all of one order that divides n. `_extensions` says which constants suffice to find one.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from functools import partial

from odefactor.algebra import Element, Field, LinearOperator
from odefactor.algebra.composing import substitute
from odefactor.algebra.modular import SMALL_PRIMES, irreducible_modulo
from odefactor.algebra.sharing import cached
from odefactor.local.points import Point, singular_points
from odefactor.search import evidence, exterior
from odefactor.search.finding import Finding, free_constants
from odefactor.search.hyperexponential import (
    HOPELESS_DEGREE,
    MODEST_DEGREE,
    Candidate,
    rational_candidates,
    right_factors,
)
from odefactor.search.obstructions import possible_orders

_SOURCE = "beke"


def _over(points: Sequence[Point], field: Field) -> Sequence[Point]:
    """The singular points of the same operator over more constants, where a place may split."""
    operator = points[0].operator
    return points if field is operator.field else singular_points(LinearOperator(operator.coefficients, field))


def _extensions(points: Sequence[Point]) -> list[Field]:
    """Fields to try beside K, for an operator that is irreducible over K(x) but has conjugate factors.

    Let e be an exponent at a singular point z, with its exponential part, and K(e) the field of z and of all those
    constants. An automorphism that fixes K(e) permutes the factors that have e a given number of times.

    - If e occurs once, a single factor has it. That factor is defined over K(e), and no other field is needed.
    - Otherwise, if two factors have some e a different number of times, the operator factors over that K(e).
    - If all factors have the same exponents, those of their Wronskians lie in K, and the search over K finds one.
    """
    base = points[0].operator.field
    classes = [(point, e) for point in points for e in point.exponents]
    simple = [e.value.field for _, e in classes if e.multiplicity == 1]
    if simple:
        fields = [min(simple, key=lambda field: field.degree)]
    else:
        fields = [e.value.field for point, e in classes if len(point.exponents) > 1 or e.conjugates > 1]
    larger = dict.fromkeys(field for field in fields if field.degree > base.degree)
    return sorted(larger, key=lambda field: field.degree)


def _fields_of_first_order_factors(points: Sequence[Point]) -> list[Field]:
    """Where the unramified exponents at a point are all simple, each fixes its solution and so the field of that."""
    base = points[0].operator.field
    unramified = [[e for e in point.exponents if e.ramification == 1] for point in points]
    separating = [here for here in unramified if all(e.multiplicity == 1 for e in here)]
    if separating:
        exponents = min(
            separating, key=lambda here: sum(e.value.field.degree for e in here if e.value.field is not base)
        )
    else:
        exponents = [e for here in unramified for e in here if len(here) > 1 or e.conjugates > 1]
    return list(dict.fromkeys(e.value.field for e in exponents if e.value.field is not base))


def first_order_solutions(points: Sequence[Point], *, extends: bool = True) -> Iterator[Candidate]:
    """The hyperexponential solutions, one of each set of conjugates. Unless it `extends`, only those over K.

    All are found if at some point the unramified exponents are distinct modulo 1, or if at every point they need no
    new constant and the point is rational. Polynomial parts beyond `MODEST_DEGREE` are not looked for.
    """
    base = points[0].operator.field
    yield from (candidate for candidate in rational_candidates(points, MODEST_DEGREE) if candidate.polynomials)
    for field in _fields_of_first_order_factors(points) if extends else ():
        for candidate in rational_candidates(_over(points, field), MODEST_DEGREE):
            slope = candidate.slope
            if candidate.polynomials and slope and any(g not in base.index for g in slope.generators()):
                yield candidate


def first_order_factors(
    operator: LinearOperator, points: Sequence[Point], taken: Collection[str] = (), *, extends: bool = True
) -> Finding:
    """Every right factor of order 1, as far as `first_order_solutions` promises, with both signs of a square root."""
    constants = free_constants(operator, taken)
    factors = []
    for candidate in first_order_solutions(points, extends=extends):
        for factor in right_factors(candidate, constants):
            factors.append(factor.descend())
            new_roots = [g for g in factor[0].generators() if g.function == "root" and g not in operator.field.index]
            if new_roots:
                other_sign = {new_roots[0]: -factor.field.generator(new_roots[0])}
                factors.append(factor.map(partial(substitute, images=other_sign)))
    return Finding(factors, _SOURCE, _method(1))


def _method(order: int) -> str:
    return "hyperexponential solutions" if order == 1 else "exterior power"


class Beke:
    """`first_look` stops before the dear steps, and `finish` goes on."""

    def __init__(self, operator: LinearOperator, points: Sequence[Point], largest_degree: int = MODEST_DEGREE) -> None:
        self._operator = operator
        self._points = points
        self._largest_degree = largest_degree  # of polynomial parts
        self._orders: set[int] = set()  # that the exponents leave possible for a right factor
        self._steps: list[evidence.Step] = []
        self._skipped: Element | None = None

    def first_look(self) -> Finding | None:
        """By the exponents, by factors of order 1 over K, and by the p-curvature; None if they do not decide."""
        if found := self._by_exponents() or self._over_own_constants(1):
            return found
        if self._operator.order > 3:
            return self.by_p_curvature()
        is_all_tried = self._skipped is None and not self._fields_for(1)
        return self.finish() if is_all_tried else None

    def finish(self) -> Finding:
        """After `first_look`: more constants, factors of order 2 and more, and polynomial parts of a large degree."""
        if found := self._over_more_constants(1):
            return found
        for k in range(2, self._operator.order // 2 + 1):
            if found := self._over_own_constants(k) or self._over_more_constants(k):
                return found
        if self._skipped is not None and self._largest_degree < HOPELESS_DEGREE:
            again = Beke(self._operator, self._points, HOPELESS_DEGREE)
            return again.first_look() or again.finish()
        self._steps.append(evidence.NoConjugateFactors())
        return self._finding(None, "exterior power")

    def _by_exponents(self) -> Finding | None:
        n = self._operator.order
        self._orders, blocked = possible_orders(self._points)
        if blocked:
            slopes = tuple(slope for slope, _ in blocked.exponents[0].polar)
            self._steps.append(evidence.SingleCycle(evidence.Location.of(blocked), slopes, n))
            return self._finding(None, "Newton polygon")
        if excluded := tuple(k for k in range(1, n) if k not in self._orders):
            self._steps.append(evidence.NoWholeSum(excluded))
        return None if self._orders else self._finding(None, "exponent sums")

    def by_p_curvature(self) -> Finding | None:
        """A proof of irreducibility that needs no exponents, or None. It is sought only once."""
        return self._proof_modulo_a_prime

    @cached
    def _proof_modulo_a_prime(self) -> Finding | None:
        for prime in SMALL_PRIMES:
            if irreducible_modulo(self._operator, prime):
                return Finding([], _SOURCE, "p-curvature", (evidence.IrreducibleModulo(prime),))
        return None

    def _over_own_constants(self, k: int) -> Finding | None:
        """A factor of order k, on the right or on the left."""
        n, orders = self._operator.order, self._orders
        if k in orders:
            factor = self._right_factor(self._points, k)
            self._steps.append(evidence.Attempt(k, on_the_left=False, found=factor is not None))
            if factor:
                return self._finding(factor, _method(k))
        if n - k in orders and k < n - k:
            factor = self._right_factor(self._adjoint_points, k)
            self._steps.append(evidence.Attempt(k, on_the_left=True, found=factor is not None))
            if factor:
                cofactor = self._operator.adjoint().divide_right(factor)[0].adjoint().monic()
                return self._finding(cofactor, f"{_method(k)} of the adjoint")
        return None

    def _fields_for(self, k: int) -> list[Field]:
        """A sum of conjugate factors has an order k that is a multiple of theirs, and theirs divides n."""
        n = self._operator.order
        may_be_conjugates = k in self._orders and any(n % d == 0 and k % d == 0 for d in self._orders)
        return _extensions(self._points) if may_be_conjugates else []

    def _over_more_constants(self, k: int) -> Finding | None:
        for field in self._fields_for(k):
            if factor := self._right_factor(_over(self._points, field), k):
                self._steps.append(evidence.FoundOverExtension(k))
                return self._finding(factor, _method(k))
        return None

    @cached
    def _adjoint_points(self) -> Sequence[Point]:
        return singular_points(self._operator.adjoint())

    def _right_factor(self, points: Sequence[Point], k: int) -> LinearOperator | None:
        """Of order k, if one has a Wronskian whose exponents lie in the constants of the points."""
        power = exterior.ExteriorPower(points[0].operator, k) if k > 1 else None
        if power:  # its other singular points are apparent
            points = singular_points(power.operator, [point.place for point in points if point.place])
        for candidate in rational_candidates(points, self._largest_degree):
            if not candidate.exhausted:
                self._skipped = candidate.degree
            if not candidate.polynomials:
                continue
            if power is None:
                return LinearOperator.first_order(-candidate.logarithmic_derivative(candidate.polynomials[0]))
            if factor := exterior.right_factor(power, candidate):
                return factor
        return None

    def _finding(self, factor: LinearOperator | None, method: str) -> Finding:
        return Finding([factor.descend()] if factor else [], _SOURCE, method, tuple(self._steps), self._skipped)
