"""Integrals of a rational function of sin u and cos u.

Such a function is A(sin u) + B(sin u)·cos u. By Bioche's rules each part has a new variable that makes it rational:
sin u for B, cos u for the odd part of A, and tan u for the even part. Weierstrass's tan(u/2) serves the whole function
at once, but gives longer formulas.
"""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from odefactor.algebra import QX, Element
from odefactor.algebra.composing import compose
from odefactor.algebra.functions import FUNCTIONS, applied, circle, is_negative, log, power
from odefactor.algebra.quadrature import primitive
from odefactor.solving.changes import functions_of, in_new_variable, in_one_angle, in_wave, waves
from odefactor.solving.hyperexponential import multiplier
from odefactor.solving.identities import constant_factor, tidy

_HALF = Fraction(1, 2)


class _Halves(NamedTuple):
    """A and B, as functions of x."""

    plain: Element
    mixed: Element


def trigonometric_integral(f: Element, continuous: bool = False) -> Element | None:
    """None unless f is u′ times a rational function of sin u and cos u. A `continuous` formula may be longer."""
    f = in_one_angle(f)
    angles = [g.arguments[0] for g in functions_of(f, "sin", "cos")]
    if not angles or any(angle != angles[0] for angle in angles):
        return None
    angle = angles[0]
    halves = _halves(f / angle.derivative(), angle, f.field.x)
    if halves is None:
        return None
    if _has_false_poles(halves, f.field.x):
        return _by_half_angle(halves, angle, f.field.x, continuous)
    return _by_bioches_rules(halves, angle, f.field.x, continuous)


def integral_of_powers(f: Element) -> Element | None:
    """R(u)·f/u′ with a rational R, for u = sin, cos or tan, if f′/f is rational in these. So for √(tan x)/cos² x."""
    if not functions_of(f, "power", "root") or not functions_of(f.derivative() / f, "sin", "cos"):
        return None
    for u in waves(f):
        g = f / u.derivative()
        slope = in_wave(tidy(g.derivative() / g) / u.derivative(), u)
        if slope is None or not slope.is_rational_function():
            continue
        if (rational := multiplier(slope.descend())) is not None:
            return tidy(compose(rational, u) * g)
    return None


def _halves(f: Element, angle: Element, x: Element) -> _Halves | None:
    cosine, sine = circle(angle)
    halves = []
    for part in f.coefficients(cosine.generators()[0]):
        half = in_new_variable(part, {sine.generators()[0]: x})
        if half is None or not half.is_rational_function():
            return None
        halves.append(half)
    return _Halves(halves[0], halves[1] if len(halves) > 1 else x.field.zero)


def _has_false_poles(halves: _Halves, x: Element) -> bool:
    """The parts of 1/(2 + cos u) or 1/(2 + sin u) may have poles that the whole has not."""
    odd = halves.plain - compose(halves.plain, -x)
    parts = [part for part in (halves.mixed, odd, halves.plain * 2 - odd) if part]
    if len(parts) < 2:
        return False
    factors = (p for p, _ in parts[0].denominator.factored()[1] if not p.is_constant())
    return any(p not in (x, x - 1, x + 1) for p in factors)


def _by_bioches_rules(halves: _Halves, angle: Element, x: Element, continuous: bool) -> Element:
    cosine, sine = circle(angle)
    odd = (halves.plain - compose(halves.plain, -x)) / 2
    even = halves.plain - odd
    in_cosine = -compose(odd / x, power(1 - x * x, _HALF))
    in_tangent = compose(even, x * power(1 + x * x, -_HALF)) / (1 + x * x)
    return (
        _in_wave(halves.mixed, sine, cosine, x)
        + _in_wave(in_cosine, cosine, sine, x)
        + _in_tangent(in_tangent, angle, x, continuous)
    )


def _by_half_angle(halves: _Halves, angle: Element, x: Element, continuous: bool) -> Element:
    sine = x * 2 / (1 + x * x)
    cosine = (1 - x * x) / (1 + x * x)
    integrand = (compose(halves.plain, sine) + compose(halves.mixed, sine) * cosine) * 2 / (1 + x * x)
    return _in_tangent(integrand, angle / 2, x, continuous, is_half=True)


def _in_wave(integrand: Element, wave: Element, other: Element, x: Element) -> Element:
    """The integral of a rational function, at a sine or a cosine. `other` is the other of the two."""
    found = primitive(integrand.descend())
    total = compose(found.rational + found.angle, wave)
    for c, p in found.logarithms:
        if p == x - 1:  # 1 - wave² is the square of the other
            total += c * (log(other) * 2 - log(wave + 1))
        else:
            total += c * _real_log(compose(p, wave))
    return total


def _in_tangent(integrand: Element, angle: Element, x: Element, continuous: bool, is_half: bool = False) -> Element:
    """The integral of a rational function at tan u, with u for atan(tan u) and 1/cos² u for 1 + tan² u."""
    cosine, sine = circle(angle)
    tangent = sine / cosine
    found = primitive(QX.absorb(integrand))  # in a field without i, where 1 + x² does not split
    arc = applied("atan", x)
    turns = found.angle.partial(arc.generators()[0])
    rest, total = found.rational + found.angle - turns * arc, turns * angle
    for g in functions_of(rest, "atan") if continuous else ():
        if (unwound := _unwound(g.arguments[0], angle)) is not None:
            total += rest.partial(g) * unwound
            rest -= rest.partial(g) * rest.field.generator(g)
    total += compose(rest, tangent)
    for c, p in found.logarithms:
        if p == x * x + 1:
            total -= c * log(cosine) * 2
        elif p.degree() == 2:
            total += c * (_log_of_quadratic(p, angle) - log(cosine) * 2)
        elif not continuous or p.is_parametric():  # with parameters p may be complex, and would cross the cut
            total += c * _real_log(compose(p, tangent))
        elif is_half and p.degree() == 1:  # its zeros then show among those of the integrand
            total += c * (_log_of_quadratic(p * p, angle) / 2 - log(cosine))
        else:
            total += c * (_real_log(compose(p, tangent) * cosine ** p.degree()) - log(cosine) * p.degree())
    return total


def _log_of_quadratic(p: Element, angle: Element) -> Element:
    """log(p(tan u)·cos² u), which has no pole, in the angle 2u and up to a constant."""
    low, middle, high = p.coefficients()
    cosine, sine = circle(angle * 2)
    wave = low + high + (low - high) * cosine + middle * sine
    return _real_log(wave / constant_factor(wave))


def _unwound(line: Element, angle: Element) -> Element | None:
    """atan(a·tan u + b) without its jumps, for line = a·x + b with numbers a and b.

    It is the argument of cos u + i·(a·sin u + b·cos u), a constant times exp(iu)·(1 + w·exp(-2iu)), where
    w = (1 - a + ib)/(1 + a + ib). For a > 0 we have |w| < 1, so the last factor stays in the right half-plane.
    """
    if line.is_parametric():
        return None
    sign = -1 if is_negative(line.derivative()) else 1
    b, a = (line * sign).coefficients()
    real, imaginary, size = 1 - a * a + b * b, a * b * 2, (1 + a) ** 2 + b * b
    cosine, sine = circle(angle * 2)
    ratio = (imaginary * cosine - real * sine) / (size + real * cosine + imaginary * sine)
    return (angle + FUNCTIONS["atan"](ratio)) * sign


def _real_log(argument: Element) -> Element:
    """A logarithm that is real at the sample point, up to a constant."""
    return log(-argument if is_negative(argument) else argument)
