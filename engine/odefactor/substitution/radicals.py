"""Variables in which the roots of a quadratic, or of two linear functions, are rational.

Such roots lie on a curve of genus 0. If U² - V² = K is constant, then t = U + V has U = (t + K/t)/2 and
V = (t - K/t)/2. And a root t of a Möbius function of x gives x, since a Möbius map can be inverted.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from odefactor.algebra import QX, VARIABLE, Element, Generator
from odefactor.algebra.composing import compose
from odefactor.algebra.extensions import radical_generator, sqrt
from odefactor.algebra.factoring import factor, square_root
from odefactor.substitution.monomials import moebius_inverse


class Parametrization(NamedTuple):
    """t = inner(x), and some generators as functions of t. The rational functions `quotients` of t may serve too."""

    inner: Element
    images: dict[Generator, Element]
    quotients: tuple[Element, ...] = ()


def parametrizations(functions: Sequence[Generator]) -> Iterator[Parametrization]:
    """For the roots of polynomials among these generators."""
    roots = [g for g in functions if g.function == "root" and g.arguments[0].is_polynomial()]
    for root in roots:
        if root.arguments[0].degree() == 2 and root.arguments[1] == 2:
            yield _of_quadratic(root)
    for first, second in combinations([g for g in roots if g.arguments[0].degree() == 1], 2):
        is_moebius = not (first.arguments[0] / second.arguments[0]).is_constant()
        if is_moebius and first.arguments[1] == second.arguments[1]:
            yield _of_quotient(first, second)
            if first.arguments[1] == 2:
                yield _of_two_square_roots(first, second)


def _itself(root: Generator) -> Element:
    return root.arguments[0].field.generator(root)


def _of_quadratic(root: Generator) -> Parametrization:
    q, t = root.arguments[0], QX.x
    c, b, a = q.coefficients()
    lowest, _ = factor([c, b, a])[0]
    if square_root(a) is None and len(lowest) == 2:  # t = √q/(x - z) at a zero z needs no new constant
        zero, other = -lowest[0], lowest[0] - b / a
        x = compose(moebius_inverse(a * (t - other) / (t - zero)), t * t)
        u = t * (x - zero)
        return Parametrization(_itself(root) / (q.field.x - zero), {VARIABLE: x, root: u}, (u,))
    scale, centre = sqrt(a), -b / (a * 2)
    u, v = _hyperbola(c - a * centre**2)
    return Parametrization(_itself(root) + (q.field.x - centre) * scale, {VARIABLE: v / scale + centre, root: u}, (u,))


def _hyperbola(constant: Element) -> tuple[Element, Element]:
    t = QX.x
    return (t + constant / t) / 2, (t - constant / t) / 2


def _of_two_square_roots(first: Generator, second: Generator) -> Parametrization:
    p, q = first.arguments[0], second.arguments[0]
    ratio = p.derivative() / q.derivative()
    scale = sqrt(ratio)
    u, v = _hyperbola(p - ratio * q)
    images = {VARIABLE: compose(moebius_inverse(p), u * u), first: u, second: v / scale}
    return Parametrization(_itself(first) + _itself(second) * scale, images)


def _of_quotient(first: Generator, second: Generator) -> Parametrization:
    """The second root stays a root, and cancels if only the quotient matters."""
    index, t = first.arguments[1].as_integer() or 1, QX.x
    x = compose(moebius_inverse(first.arguments[0] / second.arguments[0]), t**index)
    radicand = compose(second.arguments[0], x)
    top, bottom = radicand.numerator, radicand.denominator
    below = radicand.field.generator(radical_generator(top * bottom ** (index - 1), index)) / bottom
    return Parametrization(_itself(first) / _itself(second), {VARIABLE: x, first: t * below, second: below})
