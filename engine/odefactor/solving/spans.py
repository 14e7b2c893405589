"""Solutions of L(y) = f that hold no function but those of f and its derivatives.

Let f be a combination, with rational coefficients, of finitely many products of functions whose derivatives are such
combinations again: 1, or exp(x)·√x, or J₀ and J₁. For a y in the same span, the equation is a system for the rational
coefficients of y and its derivatives. With L = D this gives integrals such as ∫ x·J₀ = x·J₁. No basis of L is needed.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from odefactor.algebra import QX, VARIABLE, Element, LinearOperator
from odefactor.algebra.composing import substitute
from odefactor.algebra.fields import pruned
from odefactor.algebra.systems import collect
from odefactor.search.rational import Vector, rational_vector
from odefactor.solving.identities import terms, tidy

_LARGEST_SPAN = 6
_LARGEST_SYSTEM = 8  # for a span of more than one product
_Coordinates: TypeAlias = dict[str, Element]  # the rational coefficient of each product, under the key of that


class _TooLarge(Exception):
    """No small span holds the function."""


@dataclass
class _Products:
    """The products of functions that have been met, and the derivatives of some."""

    values: dict[str, Element]
    slopes: dict[str, _Coordinates]

    def coordinates(self, f: Element) -> _Coordinates:
        found = {}
        for coefficient, growth in terms(f):
            if not coefficient.denominator.is_rational_function():
                raise _TooLarge
            functions = [g for g in coefficient.generators() if not g.constant and g is not VARIABLE]
            for exponents, rational in collect(coefficient, functions):
                product = growth
                for g, k in zip(functions, exponents, strict=True):
                    product *= coefficient.field.generator(g) ** k
                self.values[product.key()] = product
                found[product.key()] = _in_own_field(rational)
        return found

    def span(self, key: str) -> list[str]:
        """This product, and those in its derivatives."""
        keys = [key]
        for own in keys:
            if own not in self.slopes:
                self.slopes[own] = self.coordinates(self.values[own].derivative())
            keys += [other for other in self.slopes[own] if other not in keys]
            if len(keys) > _LARGEST_SPAN:
                raise _TooLarge
        return keys


def _in_own_field(value: Element) -> Element:
    """In a tower without the functions and constants that it does not hold."""
    return pruned([value])[0]


def solved_in_span(operator: LinearOperator, f: Element) -> tuple[Element, Element]:
    """y and r with operator(y) = f - r. Each kind of term of f is solved for by itself, or is left in r."""
    products = _Products({}, {})
    y = QX.zero
    if not operator.is_rational():
        return y, f
    try:
        coordinates = products.coordinates(f)
    except _TooLarge:
        return y, f
    lower = [_in_own_field(c) for c in operator.monic().coefficients[:-1]]
    rest = f
    for span in _spans(products, list(coordinates)):
        if len(span) > 1 and len(span) * operator.order > _LARGEST_SYSTEM:
            continue
        right = [coordinates.get(key, QX.zero) for key in span]
        slopes = [[products.slopes[source].get(key, QX.zero) for source in span] for key in span]
        found = _coefficients(lower, slopes, [_in_own_field(c / operator.leading) for c in right])
        if found is not None:
            y += sum(c * products.values[key] for c, key in zip(found, span, strict=False))
            rest -= sum(c * products.values[key] for c, key in zip(right, span, strict=True))
    return (tidy(y), tidy(rest)) if y else (y, f)


def splitting(left: LinearOperator, right: LinearOperator) -> LinearOperator | None:
    """For monic rational operators: a G with right(G(z)) = z for all solutions z of `left`.

    Then left·right is the least common left multiple of `right` and of the operator of these G(z).
    """
    size = left.order
    if size * right.order > _LARGEST_SYSTEM:
        return None
    # The span of z, z′, …, in which `left` gives the derivative of the last.
    slopes = [[*(QX(int(i == j + 1)) for j in range(size - 1)), -_in_own_field(left[i])] for i in range(size)]
    lower = [_in_own_field(c) for c in right.coefficients[:-1]]
    found = _coefficients(lower, slopes, [QX.one, *[QX.zero] * (size - 1)])
    return None if found is None else LinearOperator(found[:size])


def _spans(products: _Products, keys: list[str]) -> list[list[str]]:
    """The least disjoint spans that hold these products. A product that has none is left out."""
    spans: list[list[str]] = []
    for key in keys:
        try:
            own = products.span(key)
        except _TooLarge:
            continue
        met = [span for span in spans if set(span) & set(own)]
        spans = [span for span in spans if span not in met]
        spans.append(list(dict.fromkeys(k for span in (*met, own) for k in span)))
    return spans


def _coefficients(lower: Vector, slopes: list[Vector], right: Vector) -> Vector | None:
    """Those of y, y′, …, one after another. With Yₖ for the k-th derivative, Yₖ′ + slopes·Yₖ = Yₖ₊₁."""
    size, order = len(right), len(lower)
    matrix = [[QX.zero] * (size * order) for _ in range(size * order)]
    for k in range(order):
        for i in range(size):
            row = matrix[k * size + i]
            row[k * size : (k + 1) * size] = [-slope for slope in slopes[i]]
            if k + 1 < order:
                row[(k + 1) * size + i] = QX.one
            else:
                row[i::size] = [entry - c for entry, c in zip(row[i::size], lower, strict=True)]
    b = [*[QX.zero] * (size * (order - 1)), *right]
    return None if size > 1 and _fails_at_a_sample(matrix, b) else rational_vector(matrix, b)


def _fails_at_a_sample(matrix: list[Vector], b: Vector) -> bool:
    """The fast path. A solution for generic parameters is one at nearly all their values, where it is cheap to seek."""
    entries = [entry for row in (*matrix, b) for entry in row]
    parameters = sorted({g for entry in entries for g in entry.parameters() if g.name != "pi"}, key=lambda g: g.name)
    if not parameters:
        return False
    sample = {g: QX(Fraction(37 + 16 * k * k, 101 + 6 * k) ** 2) for k, g in enumerate(parameters)}
    try:
        *matrix, b = ([_in_own_field(substitute(entry, sample)) for entry in row] for row in (*matrix, b))
    except ZeroDivisionError:
        return False
    return rational_vector(matrix, b) is None
