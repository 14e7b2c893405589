"""An operator near t = 0, written in θ = t·d/dt, and its Newton polygon.

Write the operator as Σ b_j(t) θ^j and plot the points (j, valuation of b_j). The horizontal edge of their lower hull
carries the indicial polynomial. An edge of slope s > 0 carries the constants c for which a solution has
θy/y ~ c·t^(-s). Removing that term by a twist and repeating gives the exponential parts, as in Cayley 1886, §7.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd

from odefactor.algebra import Element, Field, LinearOperator, unify
from odefactor.algebra.extensions import adjoin_root, roots
from odefactor.algebra.factoring import factor
from odefactor.algebra.polynomials import Dense, falling
from odefactor.algebra.sharing import cached, shared


@dataclass(frozen=True)
class Edge:
    """An edge of a Newton polygon. The roots of its polynomial are the c in θy/y ~ c·t^(-slope)."""

    slope: Fraction
    polynomial: Dense

    @cached
    def factors(self) -> list[tuple[Dense, int]]:
        """The monic irreducible factors of its polynomial, with their multiplicities."""
        return factor(self.polynomial)


class LocalOperator:
    """Σ coefficients[j]·θ^j, acting on y·exp(-∫ Σ c·t^(-s) dt/t) for the pairs (s, c) in `polar`.

    The coefficients are polynomials in u, where t = u^ramification; the field's variable stands for u.
    """

    field: Field  # of the coefficients; it holds the point and the constants of `polar`
    order: int
    ramification: int = 1
    polar: tuple[tuple[Fraction, Element], ...] = ()
    conjugates: int = 1  # how many exponential parts this one stands for

    @staticmethod
    @shared
    def at(operator: LinearOperator, point: Element | None) -> LocalOperator:
        """For polynomial coefficients, with t = x - point, or t = 1/x if `point` is None."""
        return _AtInfinity(operator) if point is None else _AtPoint(operator, point)

    @property
    def coefficients(self) -> Sequence[Element]:
        """The b_j."""
        raise NotImplementedError

    @cached
    def _first_terms(self) -> dict[int, tuple[int, Element]]:
        """The valuation and the first coefficient of each b_j that is not 0."""
        return {j: b.trailing() for j, b in enumerate(self.coefficients) if b}

    @cached
    def valuation(self) -> int:
        """The height of the horizontal edge, in powers of u."""
        return min(v for v, _ in self._first_terms.values())

    @cached
    def indicial(self) -> Dense:
        """The polynomial in θ that goes with the lowest power of u."""
        lowest = [j for j, (v, _) in self._first_terms.items() if v == self.valuation]
        return self._polynomial(0, lowest)

    @cached
    def edges(self) -> list[Edge]:
        """The edges of positive slope, from the flattest."""
        edges = []
        corner = len(self.indicial) - 1
        while corner < self.order:
            height, _ = self._first_terms[corner]
            slopes = {j: Fraction(v - height, j - corner) for j, (v, _) in self._first_terms.items() if j > corner}
            least = min(slopes.values())
            on_edge = [corner, *(j for j, slope in slopes.items() if slope == least)]
            edges.append(Edge(least / self.ramification, self._polynomial(corner, on_edge)))
            corner = on_edge[-1]
        return edges

    def _polynomial(self, start: int, on_edge: list[int]) -> Dense:
        """The sum of z^(j - start) times the first coefficient of b_j, over the j on an edge."""
        polynomial = [self.field.zero] * (on_edge[-1] - start + 1)
        for j in on_edge:
            polynomial[j - start] = self._first_terms[j][1]
        return polynomial

    @cached
    def indicial_factors(self) -> list[tuple[Dense, int]]:
        """The monic irreducible factors of the indicial polynomial, with their multiplicities."""
        return factor(self.indicial, self.field)

    def exponential_parts(self, *, ramified: bool, conjugates: str) -> Iterator[LocalOperator]:
        """This operator twisted by each exponential part, so that its indicial polynomial gives the exponents.

        `conjugates` says what to do with algebraic constants: "all", "one" of each set, or "none".
        """
        if len(self.indicial) > 1:
            yield self
        for edge in self.edges:
            if self.polar and edge.slope >= self.polar[-1][0]:  # it belongs to other exponential parts
                continue
            if edge.slope.denominator > 1 and not ramified:
                continue
            for irreducible, _ in edge.factors:
                for twisted in self._twists(edge, irreducible, conjugates):
                    yield from twisted.exponential_parts(ramified=ramified, conjugates=conjugates)

    def _twists(self, edge: Edge, irreducible: Dense, conjugates: str) -> list[LocalOperator]:
        """By those roots of a factor of the edge's polynomial that `conjugates` asks for."""
        if len(irreducible) == 2 or conjugates == "one":
            return [self._twist_by_one_root(edge, irreducible)]
        return [_Twisted(self, edge.slope, root, 1) for root in roots(irreducible)] if conjugates == "all" else []

    @shared
    def _twist_by_one_root(self, edge: Edge, irreducible: Dense) -> LocalOperator:
        return _Twisted(self, edge.slope, adjoin_root(irreducible), len(irreducible) - 1)


class _Twisted(LocalOperator):
    """With θ + lead·t^(-slope) in place of θ, in a root u of t of which t^slope is a power."""

    def __init__(self, source: LocalOperator, slope: Fraction, lead: Element, count: int) -> None:
        self.order = source.order
        self.polar = (*source.polar, (slope, lead))
        self.conjugates = source.conjugates * count
        refinement = slope.denominator // gcd(slope.denominator, source.ramification)
        self.ramification = source.ramification * refinement
        self.field = field = lead.field
        coefficients = [field.absorb(b).inflated(refinement) for b in source.coefficients]
        t_to_slope = field.x ** (slope.numerator * self.ramification // slope.denominator)
        self._coefficients = _twist(coefficients, lead, t_to_slope, field(slope))

    @property
    def coefficients(self) -> Sequence[Element]:
        return self._coefficients


def _twist(coefficients: Sequence[Element], lead: Element, power: Element, slope: Element) -> list[Element]:
    """Σ b_j·(θ + lead/T)^j times Tⁿ, where T is `power`, which has θT = slope·T.

    Since T^j·θ = (θ - j·slope)·T^j, the operator P_j = T^j·(θ + lead/T)^j obeys P_(j+1) = (T·θ + lead - j·slope·T)·P_j.
    """
    step = power * slope
    if len(coefficients) == 3:  # the fast path: the same, written out
        c, b, a = coefficients
        middle = b * power + a * lead
        return [c * power**2 + (middle - a * step) * lead, (middle + a * lead) * power, a * power**2]
    zero = lead.field.zero
    theta_of_u = lead.field.x * (slope / power.degree())
    row = [lead.field.one]  # the coefficients of P_j
    total = [coefficients[0]]
    for j, b in enumerate(coefficients[1:]):
        weight = lead - step * j
        pairs = zip([*row, zero], [zero, *row], strict=True)
        row = [power * (theta_of_u * c.derivative() + lower) + weight * c for c, lower in pairs]
        total = [c * power + b * p for c, p in zip([*total, zero], row, strict=True)]
    return total


class _InEulerForm(LocalOperator):
    """Σ a_j(t)·θ(θ - 1)...(θ - j + 1), which is Σ a_j(t)·t^j·D^j. At infinity it is the same in -θ.

    The falling factorial of degree j leads with θ^j. So the a_j have the same Newton polygon as the b_j, and the same
    first terms on its edges of positive slope. The b_j are not built unless they are asked for.
    """

    _sign: int  # of θ

    def _euler_coefficients(self) -> dict[int, Element]:
        raise NotImplementedError

    def _in_powers(self, terms: Mapping[int, Element], size: int) -> list[Element]:
        """The coefficients of Σ a_j·θ(θ - 1)...(θ - j + 1) with respect to θ, given (±1)^j·a_j."""
        total = [self.field.zero] * size
        for j, a in terms.items():
            for k, weight in enumerate(falling(j)):
                if weight:
                    total[k] += a * (weight * self._sign ** (j - k))
        return total

    @cached
    def _coefficients(self) -> list[Element]:
        return self._in_powers(self._euler_coefficients(), self.order + 1)

    @property
    def coefficients(self) -> Sequence[Element]:
        return self._coefficients

    @cached
    def indicial(self) -> Dense:
        lowest = {j: first for j, (v, first) in self._first_terms.items() if v == self.valuation}
        return self._in_powers(lowest, max(lowest) + 1)


class _AtPoint(_InEulerForm):
    """The coefficient of D^j is multiplied by t^(n - j)."""

    _sign = 1

    def __init__(self, operator: LinearOperator, point: Element) -> None:
        self.order = operator.order
        point, *coefficients = unify([point, *operator.coefficients])
        self.field = point.field
        self._shifted = {j: a.shifted(point) if point else a for j, a in enumerate(coefficients) if a}

    def _euler_coefficients(self) -> dict[int, Element]:
        return {j: a * self.field.x ** (self.order - j) for j, a in self._shifted.items()}

    @cached
    def _first_terms(self) -> dict[int, tuple[int, Element]]:
        terms = {}
        for j, a in self._shifted.items():
            valuation, first = a.trailing()
            terms[j] = valuation + self.order - j, first
        return terms


class _AtInfinity(_InEulerForm):
    """The coefficient of D^j is multiplied by t^(d + j), where d is the highest degree."""

    _sign = -1

    def __init__(self, operator: LinearOperator) -> None:
        self.order = operator.order
        self.field = operator.field
        self._signed = {j: -a if j % 2 else a for j, a in enumerate(operator.coefficients) if a}
        self._highest = {j: a.highest() for j, a in self._signed.items()}
        self._degree = max(degree for degree, _ in self._highest.values())

    def _euler_coefficients(self) -> dict[int, Element]:
        return {j: a.reflected(self._degree + j) for j, a in self._signed.items()}

    @cached
    def _first_terms(self) -> dict[int, tuple[int, Element]]:
        return {j: (self._degree + j - degree, first) for j, (degree, first) in self._highest.items()}
