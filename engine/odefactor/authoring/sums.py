"""The differential equation of a finite sum of hypergeometric terms, from the recurrence of its coefficients.

Let t(k) = c(k)·z(x)^k·w(x), where q(k)·t(k + 1) = z·p(k)·t(k) for polynomials p and q. The operator
θ = (z/z′)·(D - w′/w) multiplies t(k) by k. So the sum S of t(a), …, t(b) telescopes:

    q(θ - 1)·S - z·p(θ)·S = q(a - 1)·t(a) - z·p(b)·t(b).

If q(a - 1) = p(b) = 0, this is a homogeneous equation for S, whatever a and b are. That can always be had, by giving p
and q the common factors k - a + 1 and k - b.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import prod
from typing import NamedTuple

from odefactor.algebra import QX, D, Element, Generator, LinearOperator
from odefactor.algebra.composing import substitute
from odefactor.language.evaluation import Scope
from odefactor.syntax.tree import Node

_INDEX = Generator("parameter", name="#k")
_LARGEST_POWER = 8


class NotHypergeometric(Exception):
    """The terms of a sum are not of the form c(k)·z(x)^k·w(x) with a rational c(k + 1)/c(k)."""


class _Factor(NamedTuple):
    """Of p or q. It may be cancelled only if it is `safe`: not 0 at any k for which t(k) and t(k + 1) have values."""

    polynomial: Element
    safe: bool


@dataclass
class Term:
    """The p, q, z and w′/w of a hypergeometric term."""

    p: list[_Factor]
    q: list[_Factor]
    z: Element
    slope: Element

    @classmethod
    def of(cls, body: Node, index: str, scope: Scope) -> Term:
        """Raises NotHypergeometric."""
        term = cls([], [], QX.one, QX.zero)
        term._take(body, 1, index, scope.child({index: QX.generator(_INDEX)}))
        return term

    def _take(self, node: Node, power: int, index: str, scope: Scope) -> None:
        """Multiply the term by a power of this part of its formula."""
        is_word = node.head == "call" and node.text not in scope.values
        if node.head in ("*", "neg"):
            for factor in node.arguments:
                self._take(factor, power, index, scope)
        elif node.head == "inv":
            self._take(node.arguments[0], -power, index, scope)
        elif node.head == "^":
            self._take_power(node, power, index, scope)
        elif is_word and node.text == "factorial":
            self._take_gamma(scope.scalar(node.arguments[0]) + 1, power, safe=True)
        elif is_word and node.text == "pochhammer":
            a, m = map(scope.scalar, node.arguments)
            self._take_gamma(a + m, power)
            self._take_gamma(a, -power)
        elif is_word and node.text == "binomial":
            a, m = map(scope.scalar, node.arguments)
            self._take_gamma(a + 1, power)
            self._take_gamma(m + 1, -power)
            self._take_gamma(a - m + 1, -power)
        else:
            self._take_rational(scope.scalar(node), power)

    def _take_power(self, node: Node, power: int, index: str, scope: Scope) -> None:
        exponent = scope.scalar(node.arguments[1])
        times = exponent.as_integer()
        if times is not None and abs(times * power) <= _LARGEST_POWER:
            self._take(node.arguments[0], times * power, index, scope)
            return
        base, step = scope.scalar(node.arguments[0]), _step(exponent)
        if base.depends_on(_INDEX) or not base:
            raise NotHypergeometric
        self.z *= base ** (step * power)
        self.slope += _at(exponent, QX.zero) * power * base.derivative() / base

    def _take_gamma(self, argument: Element, power: int, safe: bool = False) -> None:
        """By Γ(u + 1) = u·Γ(u)."""
        step = _step(argument)
        side = self.p if step * power > 0 else self.q
        side += [_Factor(argument + j, safe) for j in range(min(step, 0), max(step, 0))] * abs(power)

    def _take_rational(self, value: Element, power: int) -> None:
        """Its factors may hold x or k, but not both."""
        for factor, times in value.factored()[1]:
            exponent = times * power
            if not factor.depends_on(_INDEX):
                self.slope += factor.derivative() / factor * exponent
                continue
            if not factor.is_constant() or any(_INDEX in g.ancestry for g in factor.generators()):
                raise NotHypergeometric
            following = _at(factor, QX.generator(_INDEX) + 1)
            above, below = (following, factor) if exponent > 0 else (factor, following)
            self.p += [_Factor(above, exponent < 0)] * abs(exponent)
            self.q += [_Factor(below, exponent < 0)] * abs(exponent)

    def _polynomials(self) -> tuple[Element, Element]:
        """The polynomials p and q, without the common factors that can be cancelled."""
        p, below = QX.one, list(self.q)
        for factor in self.p:
            for k, other in enumerate(below):
                ratio = factor.polynomial / other.polynomial
                if (factor.safe or other.safe) and ratio.as_fraction() is not None:
                    p *= ratio
                    del below[k]
                    break
            else:
                p *= factor.polynomial
        return p, prod((factor.polynomial for factor in below), start=QX.one)

    def annihilator(self, lows: Sequence[Element], highs: Sequence[Element]) -> LinearOperator:
        """An operator that is 0 on the sum from any of the `lows` to any of the `highs`."""
        if self.z.is_constant():
            raise NotHypergeometric
        k = QX.generator(_INDEX)
        p, q = self._polynomials()
        for low in lows:
            if _at(q, low - 1):
                p, q = p * (k - low + 1), q * (k - low + 1)
        for high in highs:
            if _at(p, high):
                p, q = p * (k - high), q * (k - high)
        theta = (self.z / self.z.derivative()) * (D - self.slope)
        above, below = (LinearOperator(polynomial.coefficients(_INDEX)) for polynomial in (p, q))
        return below.at(theta - 1) - self.z * above.at(theta)


def _at(value: Element, k: Element) -> Element:
    return substitute(value, {_INDEX: k})


def _step(value: Element) -> int:
    """The whole number by which a constant grows with k."""
    step = (_at(value, QX.generator(_INDEX) + 1) - value).as_integer()
    if step is None or abs(step) > _LARGEST_POWER or not value.is_constant():
        raise NotHypergeometric
    return step
