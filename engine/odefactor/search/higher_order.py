"""Decide an operator L of order n ≥ 3, whose constants form a field K.

If L factors over K(x), then it or its adjoint has a right factor of an order k ≤ n/2 over K(x). The Wronskian of that
factor solves the k-th exterior power, with exponents that need no new constant.

If L factors only over the algebraic closure of K, it is the least common left multiple of conjugate irreducible
factors, all of one order that divides n. `_extensions` says which constants suffice to find one.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from functools import cached_property

from odefactor.algebra import Element, Field, LinearOperator
from odefactor.algebra.functions import substitute
from odefactor.algebra.modular import SMALL_PRIMES, irreducible_modulo
from odefactor.local.points import Point, singular_points
from odefactor.report.document import Block, Entry, Phrase, joined
from odefactor.report.points import location
from odefactor.search import exterior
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


def first_order_solutions(points: Sequence[Point]) -> Iterator[Candidate]:
    """The hyperexponential solutions, one of each set of conjugates.

    All are found if at some point the unramified exponents are distinct modulo 1, or if at every point they need no
    new constant and the point is rational. Polynomial parts beyond `MODEST_DEGREE` are not looked for.
    """
    base = points[0].operator.field
    yield from (c for c in rational_candidates(points, MODEST_DEGREE) if c.polynomials)
    options = [(p, [e for e in p.exponents if e.ramification == 1]) for p in points]
    separating = [[e.value.field for e in es] for _, es in options if all(e.multiplicity == 1 for e in es)]
    fields = min(separating, key=lambda fs: sum(f.degree for f in fs if f is not base), default=None)
    if fields is None:
        fields = [e.value.field for _, es in options for e in es if len(es) > 1 or e.conjugates > 1]
    for field in {field: None for field in fields if field is not base}:
        for candidate in rational_candidates(_over(points, field), MODEST_DEGREE):
            slope = candidate.slope
            if candidate.polynomials and slope and any(g not in base.index for g in slope.generators()):
                yield candidate


def first_order_factors(operator: LinearOperator, points: Sequence[Point], taken: Collection[str] = ()) -> Finding:
    """Every right factor of order 1, as far as `first_order_solutions` promises."""
    constants, factors = free_constants(operator, taken), []
    for candidate in first_order_solutions(points):
        for factor in right_factors(candidate, constants):
            factors.append(factor.descend())
            new = [g for g in factor[0].generators() if g.function == "root" and g not in operator.field.index]
            if new:
                factors.append(factor.map(lambda c, g=new[0]: substitute(c, {g: -c.field.generator(g)})))  # type: ignore[misc]
    return Finding(factors, _SOURCE, "hyperexponential solutions")


def decide(operator: LinearOperator, points: Sequence[Point]) -> Finding:
    """One right factor, or the proof that there is none."""
    finding = _Search(operator, points, MODEST_DEGREE).run()
    if finding.right_factors or finding.skipped is None:
        return finding
    return _Search(operator, points, HOPELESS_DEGREE).run()


class _Search:
    """One pass through the methods, from cheap to dear, with a bound on the degree of polynomial parts."""

    def __init__(self, operator: LinearOperator, points: Sequence[Point], largest_degree: int) -> None:
        self.operator, self.points, self.largest_degree = operator, points, largest_degree
        self.log: list[Phrase] = []
        self.skipped: Element | None = None

    @cached_property
    def adjoint_points(self) -> Sequence[Point]:
        return singular_points(self.operator.adjoint())

    def run(self) -> Finding:
        n, log = self.operator.order, self.log
        orders, blocked = possible_orders(self.points)
        if blocked:
            slopes = joined(blocked.field(s) for s, _ in blocked.exponents[0].polar)
            cycle = f") the {n} solutions form one cycle, which no factor can share"
            log.append(["at ", location(blocked), " (Newton slope ", slopes, cycle])
            return self.finding(None, "Newton polygon")
        if excluded := [str(k) for k in range(1, n) if k not in orders]:
            needs = " exponents at each singular point has the whole sum that a right factor needs"
            log.append(["no choice of ", joined(excluded, last=" or "), needs])
        if not orders:
            return self.finding(None, "exponent sums")
        for k in range(1, n // 2 + 1):
            if k == 2 and (prime := next((p for p in SMALL_PRIMES if irreducible_modulo(self.operator, p)), None)):
                log[:] = [f"modulo {prime} the characteristic polynomial of the p-curvature is absolutely irreducible"]
                self.skipped = None
                return self.finding(None, "p-curvature")
            if found := self.factor_of_order(k, orders):
                return found
        log.append("the exponents admit no set of conjugate factors")
        return self.finding(None, "exterior power")

    def factor_of_order(self, k: int, orders: set[int]) -> Finding | None:
        """On the right, on the left, or on the right over more constants."""
        n, log = self.operator.order, self.log
        method = "hyperexponential solutions" if k == 1 else "exterior power"
        if k in orders:
            factor = self.right_factor(self.points, k)
            log.append(f"{'a' if factor else 'no'} right factor of order {k} ({method})")
            if factor:
                return self.finding(factor, method)
        if n - k in orders and k < n - k:
            factor = self.right_factor(self.adjoint_points, k)
            log.append(f"{'a' if factor else 'no'} left factor of order {k} ({method} of the adjoint)")
            if factor:
                cofactor = self.operator.adjoint().divide_right(factor)[0].adjoint().monic()
                return self.finding(cofactor, f"{method} of the adjoint")
        # A sum of conjugate factors has an order that is a multiple of theirs, and theirs divides n.
        if k in orders and any(n % d == 0 == k % d for d in orders):
            for field in _extensions(self.points):
                if factor := self.right_factor(_over(self.points, field), k):
                    log.append(f"a right factor of order {k} once an exponent is adjoined to the constants")
                    return self.finding(factor, method)
        return None

    def right_factor(self, points: Sequence[Point], k: int) -> LinearOperator | None:
        """Of order k, if one has a Wronskian whose exponents lie in the constants of the points."""
        power = exterior.ExteriorPower(points[0].operator, k) if k > 1 else None
        if power:  # its other singular points are apparent
            points = singular_points(power.operator, [p.place for p in points if p.place])
        for candidate in rational_candidates(points, self.largest_degree):
            if not candidate.exhausted:
                self.skipped = candidate.degree
            if not candidate.polynomials:
                continue
            if power is None:
                return LinearOperator.first_order(-candidate.logarithmic_derivative(candidate.polynomials[0]))
            if factor := exterior.right_factor(power, candidate):
                return factor
        return None

    def finding(self, factor: LinearOperator | None, method: str) -> Finding:
        def steps() -> list[Block]:
            return [Entry("" if k else "Search", line) for k, line in enumerate(self.log)]

        factors = [factor.descend()] if factor else []
        return Finding(factors, _SOURCE, method, lambda: joined(self.log, "; "), steps, self.skipped)
