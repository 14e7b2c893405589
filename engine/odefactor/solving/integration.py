"""Antiderivatives in closed form where a short list of methods finds them, and unevaluated integrals otherwise.

Each method either ends or calls the others on a simpler integrand, to a fixed depth. Every result is differentiated
back before it is used.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from math import gcd, lcm

from odefactor.algebra import VARIABLE, Element, Generator
from odefactor.algebra.functions import (
    antiderivative,
    applied,
    circle,
    compose,
    cos,
    is_negative,
    log,
    power,
    sin,
    substitute,
)
from odefactor.algebra.polynomials import value_at
from odefactor.algebra.quadrature import hyperexponential, imaginary_generators, primitive
from odefactor.solving import hyperexponential as risch
from odefactor.solving.continuity import Interval
from odefactor.solving.identities import (
    constant_factor,
    exponential,
    in_exponentials,
    in_sines,
    is_zero,
    replaced,
    terms,
    tidy,
)

_DEPTH = 4
_INTERVAL: ContextVar[Interval | None] = ContextVar("interval", default=None)
_PRIMITIVES = (
    "log",
    "atan",
    "atanh",
    "asin",
    "acos",
    "asinh",
    "acosh",
    "erf",
    "erfi",
    "Ei",
    "Si",
    "Ci",
    "rootsum",
    "integral",
)


@contextmanager
def continuous_on(interval: Interval | None) -> Iterator[None]:
    """Initial values need integrals that are continuous wherever the integrand is, even if they stay unevaluated."""
    token = _INTERVAL.set(interval)
    try:
        yield
    finally:
        _INTERVAL.reset(token)


def _is_continuous(formula: Element, integrand: Element) -> bool:
    interval = _INTERVAL.get()
    return interval is None or interval.for_integrand(integrand).admits(formula)


def _acceptable(f: Element) -> Element | None:
    found = _closed(f, _DEPTH)
    return found if found is not None and _is_continuous(found, f) else None


def integrate(f: Element) -> Element:
    if (whole := _acceptable(f)) is not None:
        return whole
    if f.is_rational_function():
        return antiderivative(f)
    parts, done, rest = terms(f), f.field.zero, f.field.zero
    for coefficient, monomial in parts:
        value, left = _acceptable(coefficient * monomial) if len(parts) > 1 else None, f.field.zero
        if value is None:
            slope = risch.slope_of(monomial) if coefficient.is_rational_function() else None
            value, left = (
                risch.reduced(coefficient.descend(), monomial, slope) if slope else (left, coefficient * monomial)
            )
        done, rest = done + value, rest + left
    rest = rest if done else f
    return done + antiderivative(rest / (scale := constant_factor(rest))) * scale if rest else done


def growth(slope: Element) -> Element:
    """A function with this logarithmic derivative."""
    if not slope.is_rational_function():
        return exponential(integrate(slope))
    found = hyperexponential(slope.descend())
    return found if _is_continuous(found, slope) else exponential(antiderivative(slope))


def _closed(f: Element, depth: int) -> Element | None:
    if f.is_rational_function():
        return primitive(f.descend()).value()
    if depth and not any(g.function in ("hyper", "rootof") and not g.constant for g in f.generators()):
        for method in (_by_terms, _by_parts, _by_eulers_formula, _by_circle, _by_substitution):
            try:
                found = method(f, depth - 1)
            except ZeroDivisionError:
                continue
            if found is not None and is_zero(found.derivative() - f):
                return found
    return None


def _functions(f: Element, *names: str) -> list[Generator]:
    return [g for g in f.generators() if not g.constant and g is not VARIABLE and (not names or g.function in names)]


def _by_terms(f: Element, depth: int) -> Element | None:
    parts, total = terms(f), f.field.zero
    for coefficient, monomial in parts:
        slope = risch.slope_of(monomial) if coefficient.is_rational_function() else None
        if slope is not None:
            value = _hyperexponential(coefficient.descend(), monomial, slope, depth)
        else:
            value = _closed(coefficient * monomial, depth) if len(parts) > 1 else None
        if value is None:
            return None
        total += value
    return total


def _hyperexponential(coefficient: Element, monomial: Element, slope: Element, depth: int) -> Element | None:
    if (rational := risch.as_rational(monomial)) is not None:
        return monomial / rational * primitive(coefficient * rational).value()
    if (found := risch.integral(coefficient, monomial, slope)) is not None:
        return found
    f, slope, x = coefficient * monomial, slope + coefficient.derivative() / coefficient, slope.field.x
    if change := risch.uniformizer(slope):
        u, back = change
        speed = back.derivative()
        image = hyperexponential(compose(slope, back) * speed + speed.derivative() / speed)
    else:  # x·f may be a function of a power of x
        form = slope * x + 1
        k = gcd(*(j for p in (form.numerator, form.denominator) for j, c in enumerate(p.coefficients()) if c))
        if k < 2:
            return None
        u = x**k
        top, bottom = (value_at(p.coefficients()[::k], x) for p in (form.numerator, form.denominator))
        image = hyperexponential((top / bottom / k - 1) / x)
    inner = _closed(image, depth)
    # The image is right up to a locally constant factor.
    return inner and compose(inner, u) * tidy(f / (tidy(compose(image, u)) * u.derivative()))


def _by_parts(f: Element, depth: int) -> Element | None:
    """For a polynomial in a function with a simpler derivative, from the highest power down."""
    g = next((g for g in _functions(f, *_PRIMITIVES) if not f.denominator.depends_on(g)), None)
    if g is None or any(g in other.ancestry for other in f.generators()):
        return None
    symbol, total = f.field.generator(g), f.field.zero
    for k in range(f.degree(g), -1, -1):
        if len(coefficients := f.coefficients(g)) <= k:
            continue
        lead = _closed(coefficients[k], depth)
        if lead is None or (k and not set(_functions(lead, *_PRIMITIVES)) <= {g, *coefficients[k].generators()}):
            return None
        own = lead.partial(g) * symbol if k else f.field.zero
        total += (step := (lead - own * Fraction(k, k + 1)) * symbol**k)
        f = tidy(f - step.derivative()) if k else f
    return total


def _by_eulers_formula(f: Element, depth: int) -> Element | None:
    angles = [g.arguments[0] for g in _functions(f, "sin", "cos")]
    if not angles or _functions(f.denominator, "sin") or not all(u.is_rational_function() for u in angles):
        return None
    found = _closed(tidy(in_exponentials(f)), depth)
    if found is None or imaginary_generators(f):
        return found
    return None if imaginary_generators(real := in_sines(tidy(found))) else real


def _in_new_variable(f: Element, images: dict[Generator, Element]) -> Element | None:
    """None if the old variable is still there afterwards."""
    old = f.field.parameter("#old")
    value = substitute(f, {VARIABLE: old} | images)
    return None if value.depends_on(old.generators()[0]) else value


def _by_circle(f: Element, depth: int) -> Element | None:
    """A rational function of sin u and cos u splits into parts for the new variables sin u, cos u and tan u."""
    if len({g.arguments[0].key() for g in _functions(f, "sin", "cos")}) > 1:
        f = replaced(
            f, lambda g: {"sin": sin, "cos": cos}[g.function](g.arguments[0]) if g.function in ("sin", "cos") else None
        )
    angles = [g.arguments[0] for g in _functions(f, "sin", "cos")]
    if not angles or any(angle != angles[0] for angle in angles):
        return None
    (cosine, sine), x = circle(angles[0]), f.field.x
    parts = (f / angles[0].derivative()).coefficients(cosine.generators()[0])
    plain, mixed, *_ = [*(_in_new_variable(p, {sine.generators()[0]: x}) for p in parts), x * 0]
    if plain is None or mixed is None or not plain.is_rational_function() or not mixed.is_rational_function():
        return None
    odd = (plain - compose(plain, -x)) / 2
    in_cosine = -compose(odd / x, power(1 - x * x, Fraction(1, 2)))
    in_tangent = compose(plain - odd, x * power(1 + x * x, Fraction(-1, 2))) / (1 + x * x)
    changes = [(mixed, sine, cosine), (in_cosine, cosine, sine), (in_tangent, sine / cosine, None)]
    total, angle = f.field.zero, angles[0]
    if (
        mixed
        and any(p not in (x, x - 1, x + 1) and not p.is_constant() for p, _ in mixed.denominator.factored()[1])
        and plain
    ):
        # The parts of 1/(2 + cos u) have poles that the whole has not; tan(u/2) serves it in one piece.
        (cosine, sine), s, c = circle(angle := angle / 2), x * 2 / (1 + x * x), (1 - x * x) / (1 + x * x)
        changes = [((compose(plain, s) + compose(mixed, s) * c) * 2 / (1 + x * x), sine / cosine, None)]
    for integrand, u, other in changes:
        found, arc = primitive(integrand.descend()), applied("atan", x)
        turns = x * 0 if other else found.angle.partial(arc.generators()[0])
        total += compose(found.rational + found.angle - turns * arc, u) + turns * angle
        for c, p in found.logarithms:
            if other and p == x - 1:  # 1 - u² is the square of the other function
                total += c * (log(other) * 2 - log(u + 1))
            elif not other and p == x * x + 1:
                total -= c * log(cosine) * 2
            else:
                total += c * log(-argument if is_negative(argument := compose(p, u)) else argument)
    return total


def _changes(f: Element) -> Iterator[tuple[Element, dict[Generator, Element]]]:
    """New variables u, each with the generators that it replaces."""
    x, functions = (
        f.field.x,
        sorted({h for g in _functions(f) for h in (g, *g.ancestry) if not h.constant}, key=lambda g: g.key),
    )
    for g in functions:
        family = [h for h in functions if h.function == "exp" == g.function]
        ratios = [(h.arguments[0] / g.arguments[0]).as_fraction() for h in family]
        if family and None not in ratios:
            n = lcm(*(r.denominator for r in ratios if r))
            yield (
                applied("exp", g.arguments[0] / n),
                {h: x ** int(r * n) for h, r in zip(family, ratios, strict=True) if r},
            )
        elif g.function in ("root", "power") and g.arguments[0].is_polynomial() and g.arguments[0].degree() == 1:
            family = [h for h in functions if h.function in ("root", "power") and h.arguments[0] == g.arguments[0]]
            ratios = [(h.arguments[1] if h.function == "power" else 1 / h.arguments[1]).as_fraction() for h in family]
            if None not in ratios and (n := lcm(*(r.denominator for r in ratios if r))) <= 12:
                b, a = g.arguments[0].coefficients()
                images = {h: x ** int(r * n) for h, r in zip(family, ratios, strict=True) if r}
                yield power(g.arguments[0], Fraction(1, n)), images | {VARIABLE: (x**n - b) / a}
        elif g.function == "log" and g.arguments[0] == x:
            yield f.field.generator(g), {g: x, VARIABLE: applied("exp", x)}
        elif g.function in _PRIMITIVES:
            yield f.field.generator(g), {g: x}


def _by_substitution(f: Element, depth: int) -> Element | None:
    if _functions(f, "arbitrary", "integral") or risch.slope_of(f) is not None:
        return None
    for u, images in _changes(f):
        integrand = f / u.derivative()
        own = u.generators()[0]
        image = _in_new_variable(integrand, {own: f.field.x} | images)
        if image is not None and (found := _closed(image, depth)) is not None:
            return _without_detours(compose(found, u))
    return None


def _without_detours(value: Element) -> Element:
    """log(exp(u)) is u, up to a constant."""

    def image(g: Generator) -> Element | None:
        inner = g.arguments[0].generators() if g.function == "log" else []
        plain = len(inner) == 1 and inner[0].function == "exp" and g.arguments[0] == value.field.generator(inner[0])
        return inner[0].arguments[0] if plain else None

    return replaced(value, image)
