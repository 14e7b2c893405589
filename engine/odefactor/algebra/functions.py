"""Elementary and arbitrary functions as generators of a differential field: identities and derivatives.

Whatever is zero in the tower is zero as a function. The converse can fail, since the tower does not know every
identity (exp(x/2)² and exp(x) are two generators). So these fields prove factorizations, never irreducibility.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from math import floor

from odefactor.algebra import balls, polynomials
from odefactor.algebra.extensions import cosine_generator, radical_generator
from odefactor.algebra.factoring import power_free
from odefactor.algebra.fields import unify
from odefactor.algebra.sharing import shared
from odefactor.algebra.tower import QX, Element, Field, Generator, Powers

_LARGEST_MULTIPLE = 12  # the largest k for which sin kx and exp kx are expressed by sin x and exp x
_LARGEST_EXPANDED = 40_000  # the largest whole part of an exponent that is multiplied out
_HALF = Fraction(1, 2)


class Function(Generator):
    """A transcendental generator with arguments."""

    __slots__ = ()

    @shared
    def derivative(self) -> Element:
        """By the chain rule, with the derivative of the function itself from `_SLOPES` or a rule of its own."""
        u = self.arguments[0]
        match self.function:
            case "integral":
                return u
            case "arbitrary":
                return arbitrary(self.name, (u.as_integer() or 0) + 1)
            case "rootsum":
                return _root_sum_slope(self) * u.derivative()
            case "exp":
                return u.field.generator(self) * u.derivative()
            case "power":
                return unify(self.arguments)[0].field.generator(self) * _slope_of_power(self)
            case "uppergamma":  # Γ(s, u), with the arguments u and s
                return -power_of_multiple(u, self.arguments[1]) * exp(-u) * u.derivative() / u
            case "entiregamma":  # ₁F₁(s; s + 1; u), which is s·γ(s, -u)/(-u)^s
                return (exp(u) - u.field.generator(self)) * self.arguments[1] * u.derivative() / u
        return _SLOPES[self.function](u) * u.derivative()

    def derivative_in(self, field: Field) -> Element:
        """An exponential and a power need no tower of their own for it."""
        if self.function == "exp":
            return field.generator(self) * self.arguments[0].derivative()
        if self.function == "power":
            return field.generator(self) * _slope_of_power(self)
        return super().derivative_in(field)


def applied(function: str, *arguments: Element, name: str = "") -> Element:
    """A transcendental generator exactly as given, with no identity applied."""
    return arguments[0].field.generator(Function(function, tuple(a.descend() for a in arguments), name))


def arbitrary(name: str, order: int = 0) -> Element:
    """A derivative of a function about which nothing is known."""
    return applied("arbitrary", QX(order), name=name)


def antiderivative(integrand: Element) -> Element:
    """An integral that is left unevaluated."""
    return applied("integral", integrand) if integrand else integrand


def _multiple(value: Element) -> tuple[int, Element]:
    """Write `value` as k·u with a small integer k, so that sin 2x and exp(-x) are expressed by sin x and exp x."""
    k = value.content().numerator
    if abs(k) > _LARGEST_MULTIPLE:
        k = 1 if k > 0 else -1
    return k, value / k


def exp(value: Element) -> Element:
    """The exponential, as a product over the terms of `value`. That of c·log u is the power u^c."""
    field = value.field
    product = field.one
    for coefficient, powers in value.terms():
        term = field(coefficient) / value.denominator
        for generator, exponent in powers:
            term *= field.generator(generator) ** exponent
        product *= _exp_of_term(term, powers)
    return product


def _exp_of_term(term: Element, powers: Powers) -> Element:
    logarithms = [g for g, exponent in powers if g.function == "log" and exponent == 1 and not g.constant]
    if logarithms:
        multiple = term.partial(logarithms[0])
        if multiple.is_constant():
            return power(logarithms[0].arguments[0], multiple)
    k, unit = _multiple(term)
    return applied("exp", unit) ** k


def log(value: Element) -> Element:
    """The principal logarithm. Of its identities only log 1 = 0 is used."""
    if not value:
        raise ZeroDivisionError("the logarithm of zero")
    return value.field.zero if value == 1 else applied("log", value)


def circle(angle: Element) -> tuple[Element, Element]:
    """The cosine and the sine as generators of their own, not expressed by those of a smaller angle."""
    field = angle.field
    if angle.is_constant():
        right_angles = (angle * 2 / field.parameter("pi")).as_integer()
        if right_angles is not None:
            c, s = [(1, 0), (0, 1), (-1, 0), (0, -1)][right_angles % 4]
            return field(c), field(s)
    if angle.content() < 0:
        cosine, sine = circle(-angle)
        return cosine, -sine
    sine = applied("sin", angle)
    return sine.field.generator(cosine_generator(sine.generators()[0])), sine


def _cosine_and_sine(angle: Element) -> tuple[Element, Element]:
    k, unit = _multiple(angle) if angle else (1, angle)
    return multiple_angle(unit, k)


def multiple_angle(unit: Element, k: int) -> tuple[Element, Element]:
    """The cosine and the sine of k·unit from those of `unit`, by the addition theorem."""
    c, s = circle(unit)
    cosine, sine = c, s
    for _ in range(abs(k) - 1):
        cosine, sine = cosine * c - sine * s, sine * c + cosine * s
    if k < 0:
        sine = -sine
    return cosine, sine


def cos(angle: Element) -> Element:
    """The cosine; that of a small multiple of u is a polynomial in cos u and sin u."""
    return _cosine_and_sine(angle)[0]


def sin(angle: Element) -> Element:
    """The sine; that of a small multiple of u is a polynomial in cos u and sin u."""
    return _cosine_and_sine(angle)[1]


def power(base: Element, exponent: Element | Fraction | int) -> Element:
    """The principal value; that of a quotient is the quotient of the powers. See `positivity_conditions`."""
    if base == 1:
        return base
    if not isinstance(exponent, Element):
        exponent = base.field(exponent)
    fraction = exponent.as_fraction()
    if fraction is not None:
        return _rational_power(base, fraction)
    if not base:
        raise ZeroDivisionError("a symbolic power of zero")
    offset = exponent.constant_term()
    k, unit = _multiple(exponent - offset)
    return power(base, offset) * applied("power", *unify([base, unit])) ** k


def _rational_power(base: Element, exponent: Fraction) -> Element:
    index = exponent.denominator
    if index == 1 or not base:
        return base**exponent.numerator
    if base.denominator != 1:
        top, bottom = quotient_parts(base)
        return power(top, exponent) / power(bottom, exponent)
    # Only from a number may a perfect power be taken out: √(x²) is not x.
    root, radicand = (base.field.one, base) if base.as_fraction() is None else power_free(base, index)
    if radicand != 1:
        root = base.field.generator(radical_generator(radicand, index)) * root
    return root**exponent.numerator


def imaginary_unit() -> Element:
    """The principal square root of -1."""
    return power(QX(-1), _HALF)


@cache
def root_of_pi() -> Element:
    """√π."""
    return power(QX.parameter("pi"), _HALF)


def is_negative(value: Element) -> bool:
    """At the sample point. It picks the sign that keeps a root or a logarithm real there."""
    return balls.sign(value) == -1


def quotient_parts(value: Element) -> tuple[Element, Element]:
    """The numerator and the denominator, which is positive at the sample point."""
    sign = -1 if is_negative(value.denominator) else 1
    return value.numerator * sign, value.denominator * sign


def whole_part(exponent: Element) -> int:
    """The part of an exponent that is multiplied out. None is of a huge one: (x - 1)^(10⁹) stays as it is."""
    whole = floor(exponent.constant_term())
    return whole if abs(whole) <= _LARGEST_EXPANDED else 0


def formal_power(base: Element, exponent: Element) -> Element:
    """A power as a transcendental generator even if the exponent is rational, so x^(1/210) costs no more than x^a."""
    if base == 1:
        return base
    offset = whole_part(exponent)
    rest = exponent - offset
    if not rest:
        return base**offset
    if rest.as_fraction() is None and _first_coefficient(rest) < 0:  # so that x^a and x^-a share a generator
        return 1 / formal_power(base, -exponent)
    return base**offset * applied("power", *unify([base, rest]))


def is_reduced_exponent(exponent: Element) -> bool:
    """Whether `formal_power` makes a generator with just this exponent."""
    return not whole_part(exponent) and (exponent.as_fraction() is not None or _first_coefficient(exponent) > 0)


def power_of_multiple(base: Element, exponent: Element) -> Element:
    """A formal power, with the positive rational factor of its base taken out."""
    content = base.field(abs(base.content()))
    return power(content, exponent) * formal_power(base / content, exponent)


def _first_coefficient(value: Element) -> Fraction:
    """In an order of the terms that does not depend on the tower, and has the constant term last."""

    def order(term: tuple[Fraction, Powers]) -> tuple[bool, list[tuple[str, int]]]:
        _, powers = term
        return not powers, sorted((g.key, exponent) for g, exponent in powers)

    return min(value.terms(), key=order)[0]


# f′(u), for the functions f whose derivative needs nothing but u.
_SLOPES: dict[str, Callable[[Element], Element]] = {
    "log": lambda u: 1 / u,
    "sin": lambda u: circle(u)[0],
    "cos": lambda u: -circle(u)[1],
    "atan": lambda u: 1 / (1 + u * u),
    "atanh": lambda u: 1 / (1 - u * u),
    "asin": lambda u: power(1 - u * u, -_HALF),
    "acos": lambda u: -power(1 - u * u, -_HALF),
    "asinh": lambda u: power(1 + u * u, -_HALF),
    "acosh": lambda u: power(u - 1, -_HALF) * power(u + 1, -_HALF),
    "erf": lambda u: exp(-u * u) / root_of_pi() * 2,
    "erfi": lambda u: exp(u * u) / root_of_pi() * 2,
    "Ei": lambda u: exp(u) / u,
    "Si": lambda u: circle(u)[1] / u,
    "Ci": lambda u: circle(u)[0] / u,
}
_ZERO_AT_ZERO = ("atan", "atanh", "asin", "asinh", "erf", "erfi", "Si")


def _named(function: str) -> Callable[[Element], Element]:
    def value_at(u: Element) -> Element:
        if function in _ZERO_AT_ZERO and not u:
            return u
        return applied(function, u)

    return value_at


# Every function of one argument that a tower can hold, by SymPy's name.
FUNCTIONS: dict[str, Callable[[Element], Element]] = {name: _named(name) for name in _SLOPES} | {
    "exp": exp,
    "log": log,
    "sqrt": lambda u: power(u, _HALF),
    "sin": sin,
    "cos": cos,
    "tan": lambda u: sin(u) / cos(u),
    "cot": lambda u: cos(u) / sin(u),
    "sec": lambda u: 1 / cos(u),
    "csc": lambda u: 1 / sin(u),
    "sinh": lambda u: (exp(u) - exp(-u)) / 2,
    "cosh": lambda u: (exp(u) + exp(-u)) / 2,
    "tanh": lambda u: (exp(u) - exp(-u)) / (exp(u) + exp(-u)),
    "coth": lambda u: (exp(u) + exp(-u)) / (exp(u) - exp(-u)),
    "sech": lambda u: 2 / (exp(u) + exp(-u)),
    "csch": lambda u: 2 / (exp(u) - exp(-u)),
}


@shared
def _slope_of_power(generator: Generator) -> Element:
    """(u^v)′/u^v = v·u′/u + v′·log u."""
    u, v = generator.arguments
    slope = v * u.derivative() / u
    if not v.is_constant():
        slope += v.derivative() * log(u)
    return slope


def root_sum_polynomials(generator: Generator) -> tuple[list[Element], list[Element]]:
    """The polynomials p and c of a `rootsum`, which is Σ c(t)·log(u - t) over the roots t of p."""
    coefficients = list(generator.arguments[1:])
    degree = len(coefficients) // 2
    return [*coefficients[:degree], QX.one], coefficients[degree:]


def _root_sum_slope(generator: Generator) -> Element:
    """Σ c(t)/(u - t), which are the partial fractions of (c·p′ mod p)/p at u."""
    u = generator.arguments[0]
    p, c = root_sum_polynomials(generator)
    weighted = polynomials.value_at(c, u.field.x) * polynomials.value_at(polynomials.derivative(p), u.field.x)
    _, top = polynomials.divide(weighted.coefficients(), p)
    return polynomials.value_at(top, u) / polynomials.value_at(p, u)
