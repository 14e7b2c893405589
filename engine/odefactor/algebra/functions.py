"""Elementary and arbitrary functions as generators of a differential field.

Whatever is zero in the tower is zero as a function. The converse can fail, since the tower does not know every
identity (exp(x/2)² and exp(x) are two generators). So these fields prove factorizations, never irreducibility.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache
from math import floor, gcd

from odefactor.algebra import balls, polynomials
from odefactor.algebra.elements import Element
from odefactor.algebra.extensions import adjoin_root, cosine_generator, factor, power_free, radical_generator
from odefactor.algebra.fields import QX, unify
from odefactor.algebra.generators import VARIABLE, Generator

_LARGEST_MULTIPLE, _LARGEST_EXPANDED = 12, 40_000


def applied(function: str, *arguments: Element) -> Element:
    """A transcendental generator exactly as given, with no identity applied."""
    return arguments[0].field.generator(Generator(function, tuple(a.descend() for a in arguments)))


def _multiple(value: Element) -> tuple[int, Element]:
    """Write `value` as k·u with a small integer k, so that sin 2x and exp(-x) are expressed by sin x and exp x."""
    k = value.factored()[0].numerator
    k = k if abs(k) <= _LARGEST_MULTIPLE else (1 if k > 0 else -1)
    return k, value / k


def exp(value: Element) -> Element:
    product = value.field.one
    for coefficient, powers in value.terms():
        term = value.field(coefficient) / value.denominator
        for generator, exponent in powers:
            term *= value.field.generator(generator) ** exponent
        logarithm = next((g for g, e in powers if g.function == "log" and e == 1 and not g.constant), None)
        if logarithm is not None and (multiple := term.partial(logarithm)).is_constant():
            product *= power(logarithm.arguments[0], multiple)
        else:
            k, unit = _multiple(term)
            product *= applied("exp", unit) ** k
    return product


def log(value: Element) -> Element:
    if not value:
        raise ZeroDivisionError("the logarithm of zero")
    return value.field.zero if value == 1 else applied("log", value)


def circle(angle: Element) -> tuple[Element, Element]:
    """The cosine and the sine as generators of their own, not expressed by those of a smaller angle."""
    quarters = (angle * 2 / angle.field.parameter("pi")).as_integer() if angle.is_constant() else None
    if quarters is not None:
        return angle.field((1, 0, -1, 0)[quarters % 4]), angle.field((0, 1, 0, -1)[quarters % 4])
    if angle.factored()[0] < 0:
        c, s = circle(-angle)
        return c, -s
    s = applied("sin", angle)
    return s.field.generator(cosine_generator(s.generators()[0])), s


def _cosine_and_sine(angle: Element) -> tuple[Element, Element]:
    k, unit = _multiple(angle) if angle else (1, angle)
    cosine, sine = c, s = circle(unit)
    for _ in range(abs(k) - 1):
        cosine, sine = cosine * c - sine * s, sine * c + cosine * s
    return cosine, sine if k > 0 else -sine


def cos(angle: Element) -> Element:
    return _cosine_and_sine(angle)[0]


def sin(angle: Element) -> Element:
    return _cosine_and_sine(angle)[1]


def with_cosines(content: Fraction, powers: list[tuple[Element, int]]) -> tuple[Fraction, list[tuple[Element, int]]]:
    """A factorization, with -cos² u for (sin u - 1)(sin u + 1), which is how a tower divides by a cosine."""
    for g in {g for base, _ in powers for g in base.generators() if g.function == "sin"}:
        cosine, sine = circle(g.arguments[0])
        below, above, own = (sum(k for base, k in powers if base == f) for f in (sine - 1, sine + 1, cosine))
        if below * above > 0:
            shared = min(below, above, key=abs)
            changed = [(sine - 1, below - shared), (sine + 1, above - shared), (cosine, own + 2 * shared)]
            powers = [p for p in powers if all(p[0] != f for f, _ in changed)] + [p for p in changed if p[1]]
            content *= (-1) ** (shared % 2)
    return content, powers


def power(base: Element, exponent: Element | Fraction | int) -> Element:
    """The principal value; that of a quotient is the quotient of the powers. See `positivity_conditions`."""
    exponent = exponent if isinstance(exponent, Element) else base.field(exponent)
    fraction = exponent.as_fraction()
    if base == 1 or (fraction is not None and (fraction.denominator == 1 or not base)):
        return base ** (1 if fraction is None else fraction.numerator)
    if fraction is not None:
        index, scale, radicand = fraction.denominator, base.field.one, base
        if base.as_fraction() is not None:
            scale, radicand = power_free(base, index)
        elif base.denominator != 1:
            top, bottom = quotient_parts(base)
            return power(top, exponent) / power(bottom, exponent)
        root = scale if radicand == 1 else base.field.generator(radical_generator(radicand, index)) * scale
        return root**fraction.numerator
    if not base:
        raise ZeroDivisionError("a symbolic power of zero")
    offset = exponent.constant_term()
    k, unit = _multiple(exponent - offset)
    return power(base, offset) * applied("power", *unify([base, unit])) ** k


def quotient_parts(value: Element) -> tuple[Element, Element]:
    """The numerator and the denominator, which is positive at the sample point."""
    sign = -1 if is_negative(value.denominator) else 1
    return value.numerator * sign, value.denominator * sign


def _monomial_order(term: tuple[Fraction, tuple[tuple[Generator, int], ...]]) -> tuple[bool, list[tuple[str, int]]]:
    return not term[1], sorted((g.key, e) for g, e in term[1])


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
    if rest.as_fraction() is None and min(rest.terms(), key=_monomial_order)[0] < 0:
        return 1 / formal_power(base, -exponent)
    return base**offset * applied("power", *unify([base, rest]))


def is_negative(value: Element) -> bool:
    """At the sample point. It picks the sign that keeps a root or a logarithm real there."""
    return balls.sign(value) == -1


def radical(value: Element, index: int) -> Element:
    """A function whose `index`-th power is a constant multiple of `value`, within its field if possible."""
    field = value.field
    if value.is_constant():
        return field.one
    powers = [(base, exponent) for base, exponent in value.factored()[1] if not base.is_constant()]
    common = gcd(index, *(exponent for _, exponent in powers))
    outside, inside, index = field.one, field.one, index // common
    for base, exponent in powers:
        whole, rest = divmod(exponent // common, index)
        outside, inside = outside * base**whole, inside * base**rest
    if inside == 1:
        return outside
    for sign in (1, -1) if field.relations else ():
        linear = factor([inside * sign, *[field.zero] * (index - 1), field.one])[0][0]
        if len(linear) == 2:
            return outside * linear[0]
    return outside * power(-inside if is_negative(inside) else inside, Fraction(1, index))


def imaginary_unit() -> Element:
    return power(QX(-1), Fraction(1, 2))


def arbitrary(name: str, order: int = 0) -> Element:
    """A derivative of a function about which nothing is known."""
    return QX.generator(Generator("arbitrary", (QX(order),), name))


def antiderivative(integrand: Element) -> Element:
    """An integral that is left unevaluated."""
    return applied("integral", integrand) if integrand else integrand


_HALF = Fraction(1, 2)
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
    "erf": lambda u: exp(-u * u) * power(QX.parameter("pi"), -_HALF) * 2,
    "erfi": lambda u: exp(u * u) * power(QX.parameter("pi"), -_HALF) * 2,
    "Ei": lambda u: exp(u) / u,
    "Si": lambda u: circle(u)[1] / u,
    "Ci": lambda u: circle(u)[0] / u,
}


def _named(function: str) -> Callable[[Element], Element]:
    odd = function in ("atan", "atanh", "asin", "asinh", "erf", "erfi", "Si")
    return lambda u: u if odd and not u else applied(function, u)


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


@lru_cache(maxsize=256)
def derivative_of(generator: Generator) -> Element:
    function, (u, *others) = generator.function, generator.arguments
    if function == "integral":
        return u
    if function == "arbitrary":
        return arbitrary(generator.name, (u.as_integer() or 0) + 1)
    if function == "hyper":
        b, c, z = others
        return _hypergeometric_slope(generator, u, b, c, z) * z.derivative()
    if function == "rootsum":  # the partial fractions of (c·p′ mod p)/p
        p, weight = root_sum_polynomials(generator)
        weighted = polynomials.value_at(weight, u.field.x) * polynomials.value_at(polynomials.derivative(p), u.field.x)
        top = polynomials.divide(weighted.coefficients(), p)[1]
        return polynomials.value_at(top, u) / polynomials.value_at(p, u) * u.derivative()
    if function in _SLOPES:
        return _SLOPES[function](u) * u.derivative()
    itself = unify(generator.arguments)[0].field.generator(generator)
    if function == "exp":
        return itself * u.derivative()
    if function == "root":
        return itself * u.derivative() / (u * others[0])
    if function == "power":
        slope = others[0] * u.derivative() / u
        return itself * (slope if others[0].is_constant() else slope + others[0].derivative() * log(u))
    terms = list(enumerate(generator.minimal))
    along = sum((c.derivative() * itself**k for k, c in terms), itself.field.zero)
    return -along / sum((c * k * itself ** (k - 1) for k, c in terms[1:]), itself.field.zero)


def root_sum_polynomials(generator: Generator) -> tuple[list[Element], list[Element]]:
    coefficients, n = list(generator.arguments[1:]), len(generator.arguments) // 2
    return [*coefficients[:n], QX.one], coefficients[n:]


def _hypergeometric_slope(generator: Generator, a: Element, b: Element, c: Element, z: Element) -> Element:
    """F′ is a multiple of a contiguous function, whose own derivative comes back to F by Gauss's equation."""
    if not generator.name:
        raised = Generator("hyper", tuple(v.descend() for v in (a + 1, b + 1, c + 1, z)), "derived")
        return z.field.generator(raised) * a * b / c
    lower = applied("hyper", a - 1, b - 1, c - 1, z)
    return ((c - 1) * lower - (c - 1 - (a + b - 1) * z) * lower.field.generator(generator)) / (z * (1 - z))


def substitute(value: Element, images: Mapping[Generator, Element]) -> Element:
    """Replace generators all at once, also under roots and inside functions.

    Raises ZeroDivisionError where a denominator vanishes.
    """
    used = value.generators()
    touched = {g: _image(g, images) for g in reversed(used) if g in images or not g.ancestry.isdisjoint(images)}
    if not touched:
        return value
    moved = unify(touched.values(), value.field)
    field = moved[0].field
    return value.evaluate({g: field.generator(g) for g in used} | dict(zip(touched, moved, strict=True)), field)


def _image(generator: Generator, images: Mapping[Generator, Element]) -> Element:
    if generator in images:
        return images[generator]
    arguments = [substitute(a, images) for a in generator.arguments]
    if generator.function == "root":
        return power(arguments[0], 1 / arguments[1])
    if generator.function == "power":
        return formal_power(arguments[0], arguments[1])
    if generator.function == "rootof":
        return adjoin_root(factor([a.descend() for a in arguments])[0][0])
    if generator.function in ("hyper", "rootsum"):
        return arguments[0].field.generator(
            Generator(generator.function, tuple(a.descend() for a in arguments), generator.name)
        )
    if generator.function == "integral":
        return antiderivative(arguments[0] * images[VARIABLE].derivative() if VARIABLE in images else arguments[0])
    if generator.function in ("cos", "sin"):
        return circle(arguments[0])[generator.function == "sin"]
    return FUNCTIONS[generator.function](arguments[0])


def compose(function: Element, inner: Element) -> Element:
    """`function` with `inner` in place of the variable."""
    try:
        return substitute(function, {VARIABLE: inner})
    except ZeroDivisionError:
        if not function.field.relations or not function.is_rational_function():
            raise
        # The denominator is a norm, so it may vanish at the conjugate of a pole, where the numerator does too.
        top, bottom = function.numerator.coefficients(), function.denominator.coefficients()
        common = polynomials.gcd(top, bottom)
        top, bottom = (polynomials.divide(p, common)[0] for p in (top, bottom))
        return polynomials.value_at(top, inner) / polynomials.value_at(bottom, inner)
