"""Changes of the variable that may simplify an integrand.

Exponentials of rational multiples of one function are powers of a single one, and so are the roots of one linear
function. That one, or a function that is itself an integral, can be the new variable u. A change says what each
generator becomes, and writes the new variable as x again.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import gcd, lcm
from typing import TypeAlias

from odefactor.algebra import VARIABLE, Element, Generator
from odefactor.algebra.composing import compose, substitute
from odefactor.algebra.functions import applied, circle, formal_power, multiple_angle, power
from odefactor.algebra.polynomials import value_at
from odefactor.algebra.quadrature import hyperexponential
from odefactor.solving.hyperexponential import uniformizer
from odefactor.solving.identities import replaced, unmerged
from odefactor.solving.restrictions import functions_in

Images: TypeAlias = dict[Generator, Element]
Change: TypeAlias = tuple[Element, Images]  # the new variable, and the generators in terms of it

_INVERSES = ("log", "atan", "atanh", "asin", "acos", "asinh", "acosh")
PRIMITIVES = (*_INVERSES, "erf", "erfi", "Ei", "Si", "Ci", "uppergamma", "rootsum", "integral")  # with simpler slopes
_LARGEST_INDEX = 12


def functions_of(f: Element, *names: str) -> list[Generator]:
    """The functions of the variable of which f is a quotient: all, or those with one of these names."""
    functions = [g for g in f.generators() if not g.constant and g is not VARIABLE]
    return [g for g in functions if g.function in names] if names else functions


def in_new_variable(f: Element, images: Images) -> Element | None:
    """With the generators replaced. None if the old variable is still there afterwards."""
    old = f.field.parameter("#old")
    value = substitute(f, {VARIABLE: old} | images)
    return None if value.depends_on(old.generators()[0]) else value


def integrands(f: Element) -> Iterator[tuple[Element, Element]]:
    """Pairs u, g with f·dx = g(u)·du."""
    f = in_one_angle(unmerged(f))
    for u, images in changes(f):
        if (image := in_new_variable(f / u.derivative(), {u.generators()[0]: f.field.x} | images)) is not None:
            yield u, image
    for u in waves(f):
        if (image := in_wave(f / u.derivative(), u)) is not None:
            yield u, image
    if (k := _common_power(f)) > 1:
        x = f.field.x
        root = power(x, Fraction(1, k))
        image = substitute(f / (x ** (k - 1) * k), {VARIABLE: root})
        if not image.depends_on(root.generators()[0]):
            yield x**k, image


def in_one_angle(f: Element) -> Element:
    """With the waves of k·u + c written by those of u, for small whole k. A wave in the denominator sets the phase."""
    sines = sorted((g for g in functions_in([f]) if g.function == "sin"), key=lambda g: not f.denominator.depends_on(g))
    if len(sines) < 2:
        return f
    first = sines[0].arguments[0]
    found = _as_powers({g: g.arguments[0].derivative() / first.derivative() for g in sines})
    if found is None or max(map(abs, found[1].values())) > _LARGEST_INDEX:
        return f
    unit, multiples = first / found[0], {g.arguments[0].key(): k for g, k in found[1].items()}

    def image(g: Generator) -> Element | None:
        if g.function not in ("sin", "cos") or g.constant:
            return None
        k = multiples[g.arguments[0].key()]
        shift = g.arguments[0] - unit * k
        (cosine, sine), (c, s) = multiple_angle(unit, k), circle(shift)
        return sine * c + cosine * s if g.function == "sin" else cosine * c - sine * s

    return replaced(f, image)


def _common_power(f: Element) -> int:
    """The greatest k for which x stands inside the functions of f only as x^k."""
    inner = [g.arguments[0] for g in f.nested_generators() if g.arguments and not g.constant]
    parts = [part for u in inner for part in (u.numerator, u.denominator)]
    k = gcd(*(e for part in parts for _, powers in part.terms() for g, e in powers if g is VARIABLE))
    return k if k <= _LARGEST_INDEX else 1


def waves(f: Element) -> list[Element]:
    """The sine, the cosine and the tangent of the angle in f, if there is only one."""
    sines = [g for g in f.nested_generators() if g.function == "sin" and not g.constant]
    if len(sines) != 1:
        return []
    cosine, sine = circle(sines[0].arguments[0])
    return [sine, cosine, sine / cosine]


def in_wave(f: Element, u: Element) -> Element | None:
    """g with f = g(u), for one of the `waves`. None if that needs the sign of another wave."""
    x = f.field.x
    cosine, sine = circle(u.generators()[0].arguments[0])
    root = power(1 - x * x if u in (sine, cosine) else 1 + x * x, Fraction(1, 2))
    pair = (x, root) if u == sine else (root, x) if u == cosine else (x / root, 1 / root)
    image = in_new_variable(f, {sine.generators()[0]: pair[0], cosine.generators()[0]: pair[1]})
    return None if image is None or image.depends_on(root.generators()[0]) else image


def changes(f: Element) -> Iterator[Change]:
    """One for each function in f that suggests one, also inside other functions."""
    x = f.field.x
    nested = {h for g in functions_of(f) for h in (g, *g.ancestry) if not h.constant}
    functions = sorted(nested, key=lambda g: g.key)
    for g in functions:
        if g.function == "exp":
            yield from _to_exponential(g, functions, x)
        elif g.function in ("root", "power"):
            yield from _to_root(g.arguments[0], functions, x)
        elif g.function == "log" and g.arguments[0] == x:
            yield f.field.generator(g), {g: x, VARIABLE: applied("exp", x)}
        elif g.function in PRIMITIVES:
            yield f.field.generator(g), {g: x}


def _as_powers(exponents: dict[Generator, Element]) -> tuple[int, dict[Generator, int]] | None:
    """For generators b^r with rational r: the least n for which all are powers of b^(1/n), and those powers."""
    fractions = {}
    for g, exponent in exponents.items():
        fraction = exponent.as_fraction()
        if fraction is None:
            return None
        fractions[g] = fraction
    n = lcm(*(r.denominator for r in fractions.values()))
    return n, {g: int(r * n) for g, r in fractions.items() if r}


def _to_exponential(g: Generator, functions: Sequence[Generator], x: Element) -> Iterator[Change]:
    growth = g.arguments[0]
    ratios = {h: h.arguments[0] / growth for h in functions if h.function == "exp"}
    found = _as_powers({h: ratio for h, ratio in ratios.items() if ratio.is_constant()})
    if found is not None:
        n, powers = found
        yield applied("exp", growth / n), {h: x**k for h, k in powers.items()}


def _to_root(base: Element, functions: Sequence[Generator], x: Element) -> Iterator[Change]:
    if not base.is_polynomial() or base.degree() != 1:
        return
    family = [h for h in functions if h.function in ("root", "power") and h.arguments[0] == base]
    found = _as_powers({h: h.arguments[1] if h.function == "power" else 1 / h.arguments[1] for h in family})
    if found is None or found[0] > _LARGEST_INDEX:
        return
    n, powers = found
    b, a = base.coefficients()
    images = {h: x**k for h, k in powers.items()}
    # To adjoin a root to several others is dear, and sin √x should keep its generator.
    is_formal = len(family) > 1 or (n == 2 and family[0].function == "power")
    yield (formal_power if is_formal else power)(base, x.field(Fraction(1, n))), images | {VARIABLE: (x**n - b) / a}


def in_uniformizer(slope: Element, monomial: Element) -> tuple[Element, Element] | None:
    """u and g with f·dx = g(u)·du, for an f with this slope and two branch points."""
    change = uniformizer(slope, monomial)
    if change is None:
        return None
    u, x_of_u = change
    speed = x_of_u.derivative()
    return u, hyperexponential(compose(slope, x_of_u) * speed + speed.derivative() / speed)


def in_power_of_x(slope: Element) -> tuple[Element, Element] | None:
    """u and g with f·dx = g(u)·du, for an f with this slope for which x·f is a function of u = x^k."""
    x = slope.field.x
    form = slope * x + 1  # x·(x·f)′/(x·f)
    top, bottom = form.numerator.coefficients(), form.denominator.coefficients()
    k = gcd(*(j for coefficients in (top, bottom) for j, c in enumerate(coefficients) if c))
    if k < 2:
        return None
    if bottom[0] and (common := gcd(k, (top[0] / bottom[0]).as_integer() or 1)) > 1:
        k = common  # x·f then has no root of u as a factor
    form_in_u = value_at(top[::k], x) / value_at(bottom[::k], x)
    return x**k, hyperexponential((form_in_u / k - 1) / x)


def without_detours(value: Element) -> Element:
    """log(exp(u)) is u, up to a constant."""

    def image(g: Generator) -> Element | None:
        if g.function != "log":
            return None
        argument = g.arguments[0]
        for inner in argument.generators():
            if inner.function == "exp" and argument == value.field.generator(inner):
                return inner.arguments[0]
        return None

    return replaced(value, image)
