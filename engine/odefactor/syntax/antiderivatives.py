"""Numerical values of integrals, and the point from which an indefinite one is taken.

The real singular points of an integrand cut the line into intervals. On each, ∫f is the integral from one base point
that depends on that interval alone. It is 0 if the interval holds 0. Otherwise take the largest step h among
1, 1/2, 1/4, ... for which some multiple of h lies more than h/2 from both ends, and of those multiples the nearest to
0. Balls prove that no singular point lies between the base point and the argument.
"""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from math import floor
from typing import Any, NamedTuple

import mpmath
import sympy
from mpmath.calculus.quadrature import GaussLegendre

from odefactor.algebra import balls
from odefactor.algebra.balls import Ball
from odefactor.syntax.enclosures import as_ball, enclosure, exact, with_bits

GUARD_BITS = 16
_MOST_BALLS, _MOST_PIECES = 20_000, 2000
_ENTIRE = ("Add", "Mul", "exp", "sin", "cos", "sinh", "cosh", "erf", "erfc", "erfi", "Si", "Shi")
# Each of these functions of u is analytic on the real line, unless the expression beside it vanishes.
_SINGULAR_WHERE: dict[str, Callable[[Any], Any]] = {
    **dict.fromkeys(("log", "Ei", "Ci", "Chi", "Abs", "sign", "Heaviside"), lambda u: u),
    **dict.fromkeys(("asin", "acos", "acosh", "atanh"), lambda u: 1 - u**2),
    **dict.fromkeys(("atan", "asinh"), lambda u: 1 + u**2),
    **dict.fromkeys(("tan", "sec"), sympy.cos),
    **dict.fromkeys(("cot", "csc"), sympy.sin),
    **dict.fromkeys(("tanh", "sech"), sympy.cosh),
    **dict.fromkeys(("coth", "csch"), sympy.sinh),
    "li": lambda u: u * (u - 1),
}


def _no_base_point(culprit: Any) -> NotImplementedError:
    return NotImplementedError(
        f"an indefinite integral has no base point, since the singular points of {culprit} are not known; "
        "give the integral its limits"
    )


def _critical(e: Any, x: Any) -> Iterator[Any]:
    """Functions, one of which vanishes at each real singular point of the expression."""
    if e == x or x not in e.free_symbols:
        return
    name, inside = type(e).__name__, e.args
    if e.is_Pow:
        if not (e.exp.is_Integer and e.exp > 0):
            yield e.base
    elif isinstance(e, sympy.RootSum) and x not in e.poly.free_symbols:
        inside = ()
        yield from (_at_some_root(g, e) for g in _critical(e.fun.expr, x) if x in g.free_symbols)
    elif isinstance(e, sympy.Integral) and all(limit == (x,) for limit in e.limits):
        inside = (e.function,)
    elif isinstance(e, sympy.hyper):
        inside = (*e.ap, *e.bq, e.argument)
        yield 1 - e.argument
    elif name in _SINGULAR_WHERE:
        yield _SINGULAR_WHERE[name](e.args[0])
    elif name not in _ENTIRE:
        raise _no_base_point(e)
    for part in inside:
        yield from _critical(part, x)


def _at_some_root(g: Any, root_sum: Any) -> Any:
    """A function that vanishes where g does for some root of the sum. Ours have g = u - root."""
    (root,) = root_sum.fun.variables
    slope = g.diff(root)
    if slope == 0:
        return g
    if slope.has(root):
        raise _no_base_point(root_sum)
    return root_sum.poly.as_expr(-g.subs(root, 0) / slope)


def _factors(g: Any, x: Any) -> Iterator[Any]:
    """Functions with the zeros of g, as simple as may be, since balls are slow to close in on a multiple zero."""
    if g.has(sympy.Integral):
        raise _no_base_point(1 / g)
    for factor in sympy.Mul.make_args(sympy.factor(g)):
        if x not in factor.free_symbols or isinstance(factor, sympy.exp):
            continue
        if factor.is_Pow:
            yield from _factors(factor.base, x)
        else:
            yield factor


class BasePoints:
    """The base points for one integrand."""

    def __init__(self, integrand: Any, variable: Any) -> None:
        self.variable = variable
        critical = dict.fromkeys(_critical(integrand, variable))
        self.critical = list(dict.fromkeys(f for g in critical for f in _factors(g, variable)))
        self._last: tuple[Mapping[Any, Any], Fraction] | None = None

    def __call__(self, point: Any, parameters: Mapping[Any, Any]) -> Any:
        """The base point of the interval that holds `point`. All numbers are mpmath's."""
        if not self.critical:
            return mpmath.mpf(0)
        if point.imag:
            raise ValueError(f"an indefinite integral has no base point for {point}, which is not real")
        bits = 2 * mpmath.mp.prec
        base = with_bits(bits + 16, lambda: self._base(exact(point.real), parameters, bits))
        return mpmath.fmul(base.numerator, mpmath.mpf(1) / base.denominator, exact=True)

    def _base(self, x: Fraction, parameters: Mapping[Any, Any], bits: int) -> Fraction:
        known = {symbol: as_ball(value) for symbol, value in parameters.items()}
        line = _Line(self.critical, self.variable, known, (abs(x) or Fraction(1)) / 2**bits)
        if line.singular_point(x, x) is not None:
            raise ValueError(
                f"an indefinite integral has no base point for {float(x)}, where its integrand is singular"
            )
        last = self._last  # the fast path: quadratures and plots ask for many points of one interval
        if last is not None and last[0] == parameters and line.singular_point(x, last[1]) is None:
            return last[1]
        base = line.base_point(x)
        self._last = parameters, base
        return base


class _Line(NamedTuple):
    """The real line, on which the zeros of the `critical` functions are located to within `resolution`."""

    critical: Sequence[Any]
    variable: Any
    known: Mapping[Any, Ball]
    resolution: Fraction

    def base_point(self, x: Fraction) -> Fraction:
        """The one that the module describes, for an x that is not singular."""
        wall = self.singular_point(x, Fraction(0))
        if wall is None:
            return Fraction(0)
        sign, step = 1 if x > 0 else -1, Fraction(1)
        while step > self.resolution:
            # The first multiple of the step that lies more than half a step past the wall.
            base = sign * step * (floor(abs(wall) / step + Fraction(1, 2)) + 1)
            obstacle = self.singular_point(min(x, base - step / 2), max(x, base + step / 2))
            if obstacle is None:
                return base
            if abs(obstacle) < abs(x):
                wall = obstacle
            else:
                step /= 2
        raise ValueError(f"an indefinite integral has no base point for {float(x)}, where singular points crowd")

    def singular_point(self, start: Fraction, end: Fraction) -> Fraction | None:
        """One on the closed interval, rounded away from 0. None proves that there is none."""
        for g in self.critical:
            if (zero := self._zero(g, min(start, end), max(start, end))) is not None:
                return zero
        return None

    def _zero(self, g: Any, low: Fraction, high: Fraction) -> Fraction | None:
        """Halve the pieces whose ball holds 0, first where g is smallest, until none is left or one is tiny."""
        doubtful: list[tuple[float, Fraction, Fraction]] = []  # the size of g, the width, the left end
        fresh = [(low, high - low)]
        for _ in range(_MOST_BALLS):
            for left, width in fresh:
                piece = balls.number(left).union(balls.number(left + width))
                value = enclosure(g, {**self.known, self.variable: piece})
                if not balls.excludes_zero(value):
                    size = float(abs(value.mid())) if value.is_finite() else 0.0
                    heapq.heappush(doubtful, (size, width, left))
            if not doubtful:
                return None
            _, width, left = heapq.heappop(doubtful)
            if width <= self.resolution:
                return max(left, left + width, key=abs)
            fresh = [(left, width / 2), (left + width / 2, width / 2)]
        raise ValueError(f"an indefinite integral has no base point, since the real zeros of {g} were not located")


class _Piece(NamedTuple):
    start: Any
    end: Any
    value: Any
    error: Any
    mass: Any  # the integral of the absolute value


def quadrature(f: Callable[[Any], Any], start: Any, end: Any) -> Any:
    """The integral to the working precision, relative to that of |f|. The piece with the largest error is halved."""
    if start == end:
        return mpmath.mpf(0)
    pieces = [_piece(f, start, end)]
    while mpmath.fsum(p.error for p in pieces) > mpmath.eps * mpmath.fsum(p.mass for p in pieces):
        if len(pieces) > _MOST_PIECES:
            raise ValueError(f"an integral from {start} to {end} does not converge")
        worst = max(pieces, key=lambda p: p.error)
        middle = mpmath.fmul(mpmath.fadd(worst.start, worst.end, exact=True), 0.5, exact=True)
        pieces.remove(worst)
        pieces += [_piece(f, worst.start, middle), _piece(f, middle, worst.end)]
    return mpmath.fsum(p.value for p in pieces)


def _piece(f: Callable[[Any], Any], start: Any, end: Any) -> _Piece:
    """By two rules of Gauss, of which the second has twice the nodes."""
    bits = mpmath.mp.prec
    degree = (bits // 24).bit_length() + 1
    shared_bits = max(mpmath.mag(start), mpmath.mag(end)) - mpmath.mag(end - start)  # a narrow piece needs more
    with mpmath.extraprec(GUARD_BITS + 32 * (max(shared_bits, 0) // 32)):
        centre, radius = (start + end) / 2, (end - start) / 2
        coarse, fine = (
            [f(centre + radius * node) * weight * radius for node, weight in _nodes(d, bits + GUARD_BITS)]
            for d in (degree, degree + 1)
        )
        value = mpmath.fsum(fine)
        return _Piece(start, end, value, abs(value - mpmath.fsum(coarse)), mpmath.fsum(fine, absolute=True))


@lru_cache(maxsize=64)
def _nodes(degree: int, bits: int) -> Any:
    """3·2^(degree - 1) nodes on [-1, 1], with their weights."""
    return GaussLegendre(mpmath.mp).calc_nodes(degree, bits)
