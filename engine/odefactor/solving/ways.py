"""Whether some functions are analytic all along a piece of the real line, and if not, where the trouble lies."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import isfinite, pi

from odefactor.algebra import QX, Element, balls
from odefactor.algebra.balls import Ball, TooWideError
from odefactor.algebra.composing import compose
from odefactor.algebra.flows import value_at
from odefactor.algebra.functions import power
from odefactor.algebra.real_zeros import never_vanishes
from odefactor.algebra.taylor import NotAnalytic, Ratio, expansions
from odefactor.solving.obstacles import Blocked, Singular, TooFar

DEPTH = 48  # halvings of a way, before a place counts as trouble
_MOST_PIECES = 20_000
_TERMS = 8  # of the series on a piece; the higher ones narrow the first
_ENTIRE = ("variable", "exp", "sin", "cos", "erf", "erfi", "Si")
_BRANCHING = ("root", "power", "log", "Ei", "Ci")  # only where the argument is 0


def first_trouble(functions: Sequence[Ratio], start: Element, end: Element, depth: int) -> Ball | None:
    """None is a proof that all are analytic from start to end. Else where a piece of 2^-depth of the way fails."""

    def scan() -> Ball | None:
        a = balls.value(start).real * balls.number(1)
        width = balls.value(end).real - a
        done, length, streak = Fraction(0), Fraction(1), 0
        if not _are_analytic(functions, a, width / 2**depth):
            return a
        for _ in range(_MOST_PIECES):
            length = min(length, 1 - done)
            here, step = a + width * balls.number(done), width * balls.number(length)
            if _are_analytic(functions, here, step):
                done, streak = done + length, streak + 1
                length *= 2 if streak > 1 else 1
            elif length < Fraction(1, 2**depth):
                return here
            else:
                length, streak = length / 2, 0
            if done == 1:
                return None
        raise Blocked(TooFar())

    return balls.at_precision(scan, 64 + 4 * depth)


def _are_analytic(functions: Sequence[Ratio], start: Ball, step: Ball) -> bool:
    try:
        expansions(functions, start.union(start + step), balls.number(1) if step.contains(0) else step, _TERMS)
    except NotAnalytic:
        return False
    return True


def check_way(functions: Sequence[Ratio], start: Element, end: Element) -> None:
    """Raises `Blocked` unless all are analytic from start to end, both included."""
    trouble = first_trouble(functions, start, end, DEPTH + 2 * balls.height([start, end]))
    if trouble is not None:
        found = singular(functions, trouble, (start, end))
        is_beyond = found.point is not None and balls.sign((found.point - start) * (found.point - end)) == 1
        raise Blocked(Singular(found.near, None) if is_beyond else found)


def check_open_way(functions: Sequence[Ratio], start: Element, end: Element) -> None:
    """Likewise, but the start itself may be singular."""
    try:
        check_way(functions, end, start)
    except Blocked:
        for bits in (4, 16, 64):
            near = start + (end - start) / 2**bits
            if start != end and _is_only_trouble(functions, start, near):
                check_way(functions, near, end)
                return
        raise


def beyond_all_trouble(functions: Sequence[Ratio], side: int) -> Element | None:
    """A point from which on they are analytic up to infinity, by Cauchy's bound for the roots of a polynomial."""
    critical, bound = _critical(functions), Fraction(1)
    if critical is None:
        return None
    for f in critical:
        coefficients = [c.as_fraction() for c in f.coefficients()] if f.is_polynomial() else [None]
        numbers = [abs(c) for c in coefficients if c is not None]
        if len(numbers) == len(coefficients):
            bound = max(bound, 2 + max(numbers) / numbers[-1])
        elif not never_vanishes(f):
            return None
    return QX(bound * side)


def _critical(functions: Sequence[Ratio]) -> list[Element] | None:
    """Polynomials in the generators, away from whose zeros the functions are analytic. None if they are not known."""
    wholes = [f.top / f.bottom for f in functions]
    found = [whole.denominator for whole in wholes]
    for generator in {g for whole in wholes for g in whole.nested_generators() if not g.constant}:
        if generator.function not in (*_ENTIRE, *_BRANCHING):
            return None
        found += [argument.denominator for argument in generator.arguments]
        if generator.function in _BRANCHING:
            if not balls.is_real(generator.arguments[0]):
                return None
            found.append(generator.arguments[0].numerator)
    factors = [base for f in found for base, _ in f.factored()[1] if not base.is_constant()]
    return [f for f in factors if len(f.terms()) > 1 or f.generators()[0].function not in ("exp", "root", "power")]


def _is_only_trouble(functions: Sequence[Ratio], point: Element, near: Element) -> bool:
    """If f and its derivatives below the m-th vanish at the point, and the m-th does nowhere, f has no other zero."""

    def has_no_other_zero(f: Element) -> bool:
        piece = balls.value(point).union(balls.value(near))
        for _ in range(_TERMS):
            if balls.excludes_zero(value_at(Ratio(f, QX.one), piece)):
                return True
            if compose(f, point):
                break
            f = f.derivative()
        return False

    critical = _critical(functions)
    try:
        return critical is not None and balls.at_precision(lambda: all(map(has_no_other_zero, critical)), 256)
    except (TooWideError, ZeroDivisionError):
        return False


def singular(functions: Sequence[Ratio], trouble: Ball, likely: Sequence[Element] = ()) -> Singular:
    """The place of the trouble, exactly if a guess for it is confirmed."""
    near = float(trouble.real)
    for guess in (*_guesses(near), *likely) if isfinite(near) else ():
        if abs(as_float(guess) - near) <= 1e-6 * max(1, abs(near)) and _is_singular(functions, guess):
            return Singular(as_float(guess), guess)
    return Singular(near, None)


def as_float(constant: Element) -> float:
    """Its real part, roughly."""
    return balls.at_precision(lambda: float(balls.value(constant).real), 128 + balls.height([constant]))


def _guesses(near: float) -> Iterator[Element]:
    yield QX(Fraction(near).limit_denominator(10_000))
    yield QX.parameter("pi") * Fraction(near / pi).limit_denominator(100)
    yield power(QX((Fraction(near) ** 2).limit_denominator(100)), Fraction(1, 2)) * (1 if near > 0 else -1)


def _is_singular(functions: Sequence[Ratio], point: Element) -> bool:
    try:
        for whole in (f.top / f.bottom for f in functions):
            compose(whole.derivative(), point)  # it shows the branch points of asin too
            branching = (g for g in whole.nested_generators() if g.function in _BRANCHING and not g.constant)
            if not all(compose(g.arguments[0], point) for g in branching):
                return True
    except ZeroDivisionError:
        return True
    return False
