"""What is left when a function is substituted into an equation, computed in polynomials.

Let the derivatives of all generators have the common denominator d. Then δ = d·D maps polynomials in the generators to
polynomials. So the derivatives of a quotient have denominators that are known beforehand, and no fraction needs to be
brought to lowest terms, which in a large tower costs far more than all the products do.
"""

from __future__ import annotations

from flint import fmpq_mpoly

from odefactor.algebra.fields import common_denominator, unify
from odefactor.algebra.operators import LinearOperator
from odefactor.algebra.tower import VARIABLE, Element, Field, Generator


def residual(operator: LinearOperator, y: Element, forcing: Element | None = None) -> Element:
    """operator(y) - forcing."""
    slopes = _derivatives_of_generators(y, operator.order)
    sides = [*operator.coefficients, *([forcing] if forcing else [])]
    y, *others = unify([y, *slopes.values(), *sides])
    field, sides = y.field, others[len(slopes) :]
    derivation = _Derivation(field, dict(zip(slopes, others, strict=False)))
    numerators, exponents, e = derivation.jets(y, operator.order)

    scale = common_denominator(sides).num
    weights = [side.num * (scale if side.den is field.unit else scale / side.den) for side in sides]
    total = field.zero.num
    for weight, numerator, j in zip(weights, numerators, exponents, strict=False):
        total += weight * e ** (exponents[-1] - j) * numerator
    if forcing:
        total -= weights[-1] * y.den * e ** exponents[-1]
    total = field.reduce(total)
    return field.quotient(total, scale * y.den * e ** exponents[-1]) if total else field.zero


def _derivatives_of_generators(y: Element, order: int) -> dict[Generator, Element]:
    """Of the functions in y and in its derivatives below this order."""
    slopes: dict[Generator, Element] = {}
    if y.field.rational:
        return slopes
    field, pending = y.field, y.generators()
    for _ in range(order):
        new = [g for g in _with_relatives(pending, field) if not g.constant and g is not VARIABLE and g not in slopes]
        pending = []
        for g in new:
            slopes[g] = field.derivative_of(g)
            field = slopes[g].field
            pending += slopes[g].generators()
    return slopes


def _with_relatives(generators: list[Generator], field: Field) -> list[Generator]:
    """A power of an algebraic generator is reduced to the older ones in its relation, so those occur too."""
    found = dict.fromkeys(generators)
    for position, _, polynomial in field.relations:  # from the newest
        if field.generators[position] in found:
            found |= dict.fromkeys(field.polynomial(polynomial).generators())
    return list(found)


class _Derivation:
    """δ = d·D, given the derivatives of the generators in this field."""

    def __init__(self, field: Field, slopes: dict[Generator, Element]) -> None:
        self.field = field
        self.d = common_denominator([field.one, *slopes.values()]).num
        self.images = [(field.index[g], slope.num * (self.d / slope.den)) for g, slope in slopes.items()]

    def __call__(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        total = polynomial.derivative(self.field.index[VARIABLE]) * self.d
        for position, image in self.images:
            total += polynomial.derivative(position) * image
        return self.field.reduce(total)

    def jets(self, y: Element, order: int) -> tuple[list[fmpq_mpoly], list[int], fmpq_mpoly]:
        """Polynomials Nₖ, exponents jₖ and a polynomial e with y⁽ᵏ⁾ = Nₖ/(M·e^jₖ), where M is the denominator of y.

        With δM/M = u/v and e = d·v, the derivative of N/(M·eʲ) is (v·δN - u·N - j·e′·N)/(M·eʲ⁺¹). If e′ is no
        polynomial, both parts are multiplied by e.
        """
        field, u = self.field, self(y.den)
        common = u.gcd(y.den)
        u, v = u / common, y.den / common
        e = self.d * v
        change = self(e)
        e_prime, rest = divmod(change, self.d)
        numerators, exponents = [y.num], [0]
        for _ in range(order):
            n, j = numerators[-1], exponents[-1]
            following = v * self(n) - u * n
            if j and rest:
                following, j = following * e - change * v * j * n, j + 1
            elif j:
                following -= e_prime * j * n
            numerators.append(field.reduce(following))
            exponents.append(j + 1)
        return numerators, exponents, e
