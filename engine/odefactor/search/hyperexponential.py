"""Solutions y with rational y′/y, which are the right factors of order 1.

Such a solution has one exponent at each singular point. The exponents fix y′/y up to the logarithmic derivative of a
polynomial, whose degree is at most minus the sum of the least exponents of their classes modulo 1. This is Beke's
method; at order 2 it is case 1 of Kovacic's algorithm. Only choices that need no new algebraic constant are made
here, so no splitting field is ever built.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, product
from math import prod

from odefactor.algebra import Element, LinearOperator
from odefactor.algebra.modular import PolynomialSieve, has_no_rational_solution
from odefactor.algebra.sharing import cached
from odefactor.local.points import Exponent, Point
from odefactor.search.recurrence import polynomial_solutions

LISTED = 64  # above this many choices, only those with a whole degree are kept for the reader
SHORTLISTED = 1024  # and above this many, only those that series modulo a prime do not refute
# Bounds on the degree of the polynomial: for a first look, for listing further factors, and what no memory holds.
MODEST_DEGREE, LISTED_DEGREE, HOPELESS_DEGREE = 1000, 20_000, 1 << 40
_MOST_SHORTCUTS = 256
_LARGEST_UNSIEVED = 8  # choices, and degree; up to here the recurrence costs less than building the sieve


@dataclass(frozen=True)
class Candidate:
    """A choice of exponents. Its solutions are exp(∫ slope)·P for P in the span of `polynomials`."""

    exponents: tuple[Exponent, ...]
    degree: Element
    slope: Element | None = None  # None if the degree is not a whole number ≥ 0
    polynomials: Sequence[Element] = ()
    exhausted: bool = True  # False if the degree was too large to search, so that solutions may be missing

    def logarithmic_derivative(self, polynomial: Element) -> Element:
        """y′/y for the solution with this polynomial."""
        assert self.slope is not None
        return self.slope + polynomial.derivative() / polynomial


def candidates(
    operator: Callable[[], LinearOperator],
    points: Sequence[Point],
    choices: Sequence[Sequence[Exponent]],
    largest_degree: int,
) -> Iterator[Candidate]:
    """Try one of `choices[i]` at `points[i]`, in every way. The operator is built only if a degree is possible."""
    total = prod(map(len, choices))
    if not total:
        return
    traces = [[point.trace(e.value) for e in options] for point, options in zip(points, choices, strict=True)]
    slopes: dict[tuple[int, int], Element] = {}  # of choices[i][k], once it is needed
    search = _PolynomialSearch(operator, points, largest_degree, is_sieving=total > _LARGEST_UNSIEVED)
    numbered: Iterable[list[list[int]]] = [[list(range(len(options))) for options in choices]]
    if total > SHORTLISTED:
        from odefactor.search.shortlist import shortlist  # few operators need it

        numbered = shortlist(operator(), points, choices, traces)
    zero = points[-1].field.zero
    for picks, degree in (way for each in numbered if all(each) for way in _degrees(traces, each, (), zero)):
        whole = degree.as_integer()
        is_possible = whole is not None and whole >= 0
        if not is_possible and total > LISTED:
            continue
        exponents = tuple(options[k] for options, k in zip(choices, picks, strict=True))
        if whole is None or not is_possible:
            yield Candidate(exponents, degree)
            continue
        for i, k in enumerate(picks):
            if (i, k) not in slopes:
                slopes[i, k] = points[i].slope(choices[i][k])
        slope = sum((slopes[pick] for pick in enumerate(picks)), degree.field.zero)
        yield search.completed(Candidate(exponents, degree, slope), whole)


@dataclass
class _PolynomialSearch:
    """Finds the polynomials of the candidates of one operator."""

    operator: Callable[[], LinearOperator]
    points: Sequence[Point]
    largest_degree: int
    is_sieving: bool

    @cached
    def sieve(self) -> PolynomialSieve:
        return PolynomialSieve(self.operator().primitive())

    def completed(self, candidate: Candidate, degree: int) -> Candidate:
        """With its polynomials. Two fast paths modulo a prime refute most candidates before the exact recurrence."""
        slope = candidate.slope
        assert slope is not None
        if degree > MODEST_DEGREE and has_no_rational_solution(self.operator().twist(slope)):
            return candidate
        if degree > self.largest_degree:
            return _shortcut(self.operator(), self.points, candidate)
        if degree > _LARGEST_UNSIEVED:
            self.is_sieving = True
        if self.is_sieving and self.sieve.refutes(slope, degree):
            return candidate
        return replace(candidate, polynomials=polynomial_solutions(self.operator().twist(slope), degree))


def _shortcut(operator: LinearOperator, points: Sequence[Point], candidate: Candidate) -> Candidate:
    """Some solutions of a candidate whose degree is too large, from the other exponents of its classes.

    With the exponents 0 and 10⁵⁰ at x = 0, the solution x^(10⁵⁰) is a polynomial of that degree for the first, and of
    degree 0 for the second.
    """
    members = [[e, *(replace(e, value=e.value + offset) for offset in e.offsets)] for e in candidate.exponents]
    for exponents in islice(product(*members), _MOST_SHORTCUTS):
        pairs = list(zip(points, exponents, strict=True))
        degree = -sum((point.trace(e.value) for point, e in pairs), operator.field.zero)
        whole = degree.as_integer()
        if whole is not None and 0 <= whole <= MODEST_DEGREE:
            slope = sum((point.slope(e) for point, e in pairs), operator.field.zero)
            if polynomials := polynomial_solutions(operator.twist(slope), whole):
                return Candidate(exponents, degree, slope, polynomials, exhausted=False)
    return replace(candidate, exhausted=False)


def _degrees(
    traces: Sequence[Sequence[Element]], options: list[list[int]], picks: tuple[int, ...], degree: Element
) -> Iterator[tuple[tuple[int, ...], Element]]:
    """Each way to go on from these picks, with minus the sum of its traces. Partial sums are shared."""
    if len(picks) == len(traces):
        yield picks, degree
    else:
        for k in options[len(picks)]:
            yield from _degrees(traces, options, (*picks, k), degree - traces[len(picks)][k])


def rational_candidates(points: Sequence[Point], largest_degree: int) -> Iterator[Candidate]:
    """All choices of exponents over the operator's own constants."""
    if not all(point.rational_exponents for point in points):
        return iter(())
    choices = [point.rational_exponents for point in points]
    return candidates(lambda: points[0].operator, points, choices, largest_degree)


def right_factors(candidate: Candidate, constants: Iterator[Element]) -> list[LinearOperator]:
    """The factors of one candidate. A space of solutions gives families, with `constants` as their free constants."""
    basis = candidate.polynomials
    factors = []
    free = [next(constants) for _ in basis[1:]]
    for k, polynomial in enumerate(basis):
        member = sum((c * p for c, p in zip(free, basis[:k], strict=False)), polynomial)
        factors.append(LinearOperator.first_order(-candidate.logarithmic_derivative(member)))
    return factors
