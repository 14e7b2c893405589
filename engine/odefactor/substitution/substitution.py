"""A change of the variable, a gauge map and a twist, in this order.

If u solves R, then u(inner(x)) solves the pullback of R along `inner`, and h times that solves the pullback twisted by
-h′/h. Both steps respect products. A gauge map G sends the solutions of P to those of the operator Q with
Q·G = lclm(P, G). It does not respect products, but it sends a right factor to a right factor.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from odefactor.algebra import QX, Element, LinearOperator, product
from odefactor.algebra.composing import compose
from odefactor.algebra.fields import pruned
from odefactor.algebra.sharing import cached
from odefactor.substitution.descent import in_derivation

Twist = tuple[Element, Element]


@dataclass(frozen=True)
class Substitution:
    """y(x) = h·G(u(t)) with t = inner(x) and h′/h = slope. G is `gauge`, an operator in x, or else 1."""

    inner: Element
    slope: Element = field(default_factory=lambda: QX.zero)
    gauge: LinearOperator | None = None
    _twists: tuple[Twist, ...] = field(default=(), compare=False, repr=False)

    @property
    def twists(self) -> tuple[Twist, ...]:
        """The factors of h, each by its slope in some variable s, and s as a function of x."""
        return self._twists or (((self.slope, QX.x),) if self.slope else ())

    @cached
    def changes_variable(self) -> bool:
        """Whether t is anything but x."""
        return self.inner != QX.x

    def __bool__(self) -> bool:
        return self.changes_variable or bool(self.slope) or self.gauge is not None

    def then(self, other: Substitution) -> Substitution:
        """This one, followed by `other` for its u and t."""
        if not other or not self:
            return self or other
        slope = self.function(other.slope) * self.inner.derivative()
        gauge = other.gauge and other.gauge.pullback(self.inner)
        if self.gauge:  # the second twist moves out past the first gauge map
            gauge = self.gauge.twist(slope) * (gauge or 1)
        twists = (*self.twists, *((own, self.function(variable)) for own, variable in other.twists))
        return Substitution(self.function(other.inner), self.slope + slope, gauge, twists)

    def function(self, f: Element) -> Element:
        """A function of t as a function of x."""
        return compose(pruned([f])[0], self.inner) if self.changes_variable else f

    def solution(self, u: Element) -> Element:
        """y/h, given u."""
        return self.gauge(self.function(u)) if self.gauge else self.function(u)

    def operator(self, operator: LinearOperator) -> LinearOperator:
        """The operator for y, given one for u."""
        pulled = operator.pullback(self.inner) if self.changes_variable else operator
        if self.gauge:
            pulled = pulled.lclm(self.gauge).divide_right(self.gauge)[0]
        return pulled.twist(-self.slope)

    def factors(self, factors: Sequence[LinearOperator]) -> list[LinearOperator]:
        """Monic factors of the operator for y, given factors of one for u. Each tail of the product is carried over."""
        if self.gauge is None:
            return self._each_factor(factors)
        carried: list[LinearOperator] = []
        previous = None
        for k in reversed(range(len(factors))):
            tail = self.operator(product(factors[k:])).monic()
            carried.append(tail if previous is None else tail.divide_right(previous)[0])
            previous = tail
        return carried[::-1]

    def _each_factor(self, factors: Sequence[LinearOperator]) -> list[LinearOperator]:
        """Without a gauge map products are respected. Each leading coefficient moves into the factor on its left."""
        carried = []
        scale = QX.one
        for factor in reversed(factors):
            scaled = self.operator(factor) * scale
            carried.append(scaled.monic())
            scale = scaled.leading
        return carried[::-1]

    def gauge_coefficients(self) -> list[Element]:
        """The rᵢ in y = h·(r₀·u + r₁·u′ + …), where a prime is d/dt. There are none without a gauge map."""
        return in_derivation(self.gauge, self.inner.derivative()) if self.gauge else []


IDENTITY = Substitution(QX.x)
