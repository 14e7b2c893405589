"""A point of a conic over the rational functions. By Tsen's theorem there is one, perhaps with more constants."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod
from typing import TypeAlias

from odefactor.algebra.composing import compose
from odefactor.algebra.extensions import sqrt
from odefactor.algebra.factoring import square_root
from odefactor.algebra.fields import unify
from odefactor.algebra.matrices import relations
from odefactor.algebra.places import lowest_terms, poles
from odefactor.algebra.polynomials import value_at
from odefactor.algebra.tower import QX, Element

_Form: TypeAlias = Sequence[Sequence[Element]]
_Point: TypeAlias = tuple[Element, Element, Element]


def isotropic_vector(form: _Form) -> list[Element] | None:
    """A small zero of the quadratic form with this symmetric 3 × 3 matrix. None says only that none was found."""
    vector = _by_diagonal(form)
    return vector and _reduced(form, vector)


def _pairing(form: _Form, u: Sequence[Element], v: Sequence[Element]) -> Element:
    return sum((form[i][j] * u[i] * v[j] for i in range(3) for j in range(3)), QX.zero)


def _by_diagonal(form: _Form) -> list[Element] | None:
    """By Gram and Schmidt."""
    axes: list[list[Element]] = []
    for k in range(3):
        vector = [QX(int(j == k)) for j in range(3)]
        for axis in axes:
            weight = _pairing(form, vector, axis) / _pairing(form, axis, axis)
            vector = [v - weight * a for v, a in zip(vector, axis, strict=True)]
        if not _pairing(form, vector, vector):
            return vector
        axes.append(vector)
    a, b, c = (_pairing(form, axis, axis) for axis in axes)
    point = _descent(-b / a, -c / a)
    if point is None:
        return None
    return [sum((t * axis[j] for t, axis in zip(point, axes, strict=True)), QX.zero) for j in range(3)]


def _primitive(vector: Sequence[Element]) -> list[Element]:
    """The multiple whose entries are polynomials without a common factor."""
    last = next(v for v in reversed(vector) if v)
    scale = 1 / last
    for v in vector:
        scale *= lowest_terms(v * scale)[1]
    return unify((v * scale).descend() for v in vector)


def _degree(vector: Sequence[Element]) -> int:
    return max(v.degree() for v in vector if v)


def _reduced(form: _Form, vector: Sequence[Element]) -> list[Element]:
    """The line of least degree through a point of the conic meets it again, mostly in a smaller point."""
    v = _primitive(vector)
    while degree := _degree(v):
        shifted = [(entry * QX.x**k).coefficients() for k in range(degree // 2 + 1) for entry in v]
        weights = relations([[*row, *[QX.zero] * (2 * degree + 1 - len(row))] for row in shifted])[0]
        line = [value_at(weights[j::3], QX.x) for j in range(3)]
        k = next(k for k in range(3) if v[k])
        w = [QX.zero] * 3  # the point of the line at which the k-th entry is 0
        w[k - 1], w[k - 2] = line[k - 2], -line[k - 1]
        other = _primitive([_pairing(form, w, w) * a - _pairing(form, v, w) * 2 * b for a, b in zip(v, w, strict=True)])
        if _degree(other) >= degree:
            break
        v = other
    return v


def _descent(a: Element, b: Element) -> _Point | None:
    """A solution of X² = a·Y² + b·Z², by Legendre's method.

    If r² - a = b·c, then b and c differ by a norm from the field of √a, and c has a lower degree than b.
    """
    (a, a_root), (b, b_root) = _squarefree(a), _squarefree(b)
    if a.degree() > b.degree():
        point = _descent(b, a)
        return point and (point[0], point[2] / a_root, point[1] / b_root)
    r = _root_modulo(a, b) if b.degree() and not (a.is_constant() and square_root(a)) else None
    if r is None:
        return (sqrt(a), 1 / a_root, QX.zero) if a.is_constant() else None
    c = (r * r - a) / b
    if not c:
        return r, 1 / a_root, QX.zero
    point = _descent(a, c)
    if point is None:
        return None
    u, v, w = point
    return r * u + a * v, (u + r * v) / a_root, c * w / b_root


def _squarefree(value: Element) -> tuple[Element, Element]:
    """A polynomial p without a repeated root, and s, with value = p·s²."""
    top, bottom = lowest_terms(value)
    repeated = (place.polynomial ** (order // 2) for place, (order,) in poles([1 / (top * bottom)]))
    root = prod(repeated, start=QX.one) / bottom
    return value / (root * root), root


def _root_modulo(a: Element, b: Element) -> Element | None:
    """A polynomial whose square is a modulo b, by interpolation. Only at a rational point is a constant adjoined."""
    total = QX.zero
    for place, _ in poles([1 / b]):
        value = place.root.field(compose(a, place.root))
        root = sqrt(value) if place.degree == 1 else square_root(value)
        if root is None:
            return None
        term = root / (compose(b.derivative(), place.root) * (QX.x - place.root))
        total += term if place.degree == 1 else place.trace(term)
    return total * b
