"""Operators that are rational in one exponential or in one power w, with the largest w that serves.

For w = exp(u), exp(i·u) or u^e, the derivation δ = d/du or u·d/du is a constant multiple of θ = w·d/dw. Write the
operator as a monic polynomial in δ. Its coefficients are functions of w exactly if the exponents of their terms, less
that of one term of the denominator, are whole multiples of the exponent of w.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import gcd, lcm, prod

from odefactor.algebra import QX, VARIABLE, Element, Generator, LinearOperator, unify
from odefactor.algebra.composing import compose
from odefactor.algebra.functions import circle, imaginary_unit
from odefactor.algebra.places import lowest_terms
from odefactor.algebra.polynomials import Dense
from odefactor.algebra.systems import collect
from odefactor.substitution.descent import height, in_derivation_twisted, rewritten
from odefactor.substitution.substitution import Substitution

_LARGEST_DEGREE = 240  # in w

_Vector = tuple[int, ...]
_Terms = list[tuple[_Vector, Element]]


@dataclass(frozen=True)
class MonomialForm:
    """The operator is `operator`, which is rational in w, after `substitution`.

    By `kind`, w is `constant` times exp(rate·argument), exp(i·rate·argument) or argument^rate.
    """

    kind: str  # "exp", "circle" or "power"
    argument: Element
    rate: Element
    root: Element  # w is the `degree`-th power of this, which is made of the operator's own functions
    degree: int
    slope: Element
    operator: LinearOperator
    constant: Element

    @property
    def substitution(self) -> Substitution:
        """From the operator's own variable to w."""
        return Substitution(self.root**self.degree, self.slope)


@dataclass(frozen=True)
class _Chart:
    """Placeholders for some functions. `images` writes the operator's generators in them."""

    kind: str
    argument: Element
    images: dict[Generator, Element]
    functions: dict[Generator, Element]  # what each placeholder stands for
    rates: dict[Generator, Element]

    @property
    def speed(self) -> Element:
        """δ is D divided by this."""
        slope = self.argument.derivative()
        return slope / self.argument if self.kind == "power" else slope


def monomial_forms(operator: LinearOperator) -> Iterator[MonomialForm]:
    """For each kind of function in the coefficients: without a twist, and then for the normal form."""
    functions = [g for g in operator.field.generators if not g.constant and g is not VARIABLE]
    for chart in _charts(sorted(functions, key=lambda g: g.key)):
        yield from _forms(operator, chart)


def power_forms(operator: LinearOperator, centre: Element | None = None) -> Iterator[MonomialForm]:
    """A rational operator in the largest power of x - c that serves, for a given c, or else 0 and its own centre."""
    x = operator.field.x
    for c in centres(operator) if centre is None else [centre]:
        yield from _forms(operator, _power_chart(x - c, []))


def centres(operator: LinearOperator) -> list[Element]:
    """A rotation that keeps a set of points keeps their mean. Such sets are the zeros and poles of a coefficient."""
    zero = operator.field.zero
    _, normal = in_derivation_twisted(operator, operator.field.one)[-1]
    for c in (*normal, operator.monic()[operator.order - 1]):
        for part in (c.denominator, c.numerator):
            if part.degree() > 0:
                *_, second, first = part.coefficients()
                return [zero, -second / (first * part.degree())] if second else [zero]
    return [zero]


def _placeholder(k: int) -> Generator:
    return Generator("parameter", name=f"#m{k}")


def _charts(functions: Sequence[Generator]) -> Iterator[_Chart]:
    seen: set[Generator] = set()
    for g in functions:
        u = g.arguments[0]
        if g in seen:
            continue
        if g.function == "exp":
            alike = [h for h in functions if h.function == "exp" and (h.arguments[0] / u).is_constant()]
            seen.update(alike)
            yield _exponential_chart(alike)
        elif g.function == "sin":
            yield _circle_chart(g)
        elif g.function in ("root", "power") and u.is_rational_function() and height(u) == 1:
            alike = [h for h in functions if h.function in ("root", "power") and h.arguments[0] == u]
            seen.update(alike)
            if all(h.arguments[1].is_constant() for h in alike):
                yield _power_chart(u, alike)


def _without_rate(u: Element) -> Element:
    """The variable itself, if u is a constant multiple of it."""
    return u.field.x if (u / u.field.x).is_constant() else u


def _exponential_chart(exponentials: Sequence[Generator]) -> _Chart:
    argument = _without_rate(exponentials[0].arguments[0])
    names = {g: _placeholder(k) for k, g in enumerate(exponentials)}
    return _Chart(
        "exp",
        argument,
        images={g: QX.generator(name) for g, name in names.items()},
        functions={name: g.arguments[0].field.generator(g) for g, name in names.items()},
        rates={name: g.arguments[0] / argument for g, name in names.items()},
    )


def _circle_chart(sine: Generator) -> _Chart:
    """By Euler's formula, with the variable as the placeholder for exp(i·u)."""
    u, i, s = sine.arguments[0], imaginary_unit(), QX.x
    cos, sin = circle(u)
    images = {cos.generators()[0]: (s + 1 / s) / 2, sine: (s - 1 / s) / (i * 2)}
    argument = _without_rate(u)
    return _Chart("circle", argument, images, {VARIABLE: cos + sin * i}, {VARIABLE: u / argument})


def _power_chart(base: Element, powers: Sequence[Generator]) -> _Chart:
    """The variable is the placeholder for the root of `base` of which all its other roots are powers."""
    indices = {g: g.arguments[1].as_integer() or 1 for g in powers if g.function == "root"}
    finest, index = _finest_root(base, indices)
    s = QX.x
    images = {VARIABLE: compose(moebius_inverse(base), s**index)} | {g: s ** (index // n) for g, n in indices.items()}
    functions, rates = {VARIABLE: finest}, {VARIABLE: QX.one / index}
    for k, g in enumerate(g for g in powers if g.function == "power"):
        name = _placeholder(k)
        images[g], functions[name], rates[name] = QX.generator(name), base.field.generator(g), g.arguments[1]
    return _Chart("power", base, images, functions, rates)


def _finest_root(base: Element, indices: dict[Generator, int]) -> tuple[Element, int]:
    """By Bézout's identity, the root whose index is the least common multiple is a product of the others."""
    root, index = base, 1
    for g, n in indices.items():
        common = gcd(index, n)
        j = pow(n // common, -1, index // common)
        k = (common - j * n) // index  # so that j/index + k/n is 1/lcm
        root, index = root**j * root.field.generator(g) ** k, lcm(index, n)
    return root, index


def moebius_inverse(f: Element) -> Element:
    """The inverse of (a·x + b)/(c·x + d)."""
    zero, x = f.field.zero, f.field.x
    (b, a), (d, c) = ([*part.coefficients(), zero][:2] for part in lowest_terms(f))
    return (d * x - b) / (a - c * x)


def _forms(operator: LinearOperator, chart: _Chart) -> Iterator[MonomialForm]:
    for slope, coefficients in in_derivation_twisted(operator, chart.speed):
        placed = rewritten(coefficients, chart.images)
        if placed is None:
            continue
        # In exp(x - c) the constant exp(c) belongs to w, and the coefficients are plainer without it.
        shifts = [g for g in placed[0].field.generators if g.constant and g.function in ("exp", "power")]
        for constants in [shifts, []] if shifts else [[]]:
            if form := _form(placed, chart, constants, slope, operator):
                yield form
                break


def _form(
    coefficients: Dense, chart: _Chart, constants: list[Generator], slope: Element, operator: LinearOperator
) -> MonomialForm | None:
    generators = [*chart.functions, *constants]
    fractions = [_as_laurent_fraction(c, generators) for c in coefficients]
    found = _common_direction([vector for fraction in fractions for terms in fraction for vector, _ in terms])
    if found is None:
        return None
    direction, degree = found
    rate = sum((chart.rates[g] * k for g, k in zip(chart.rates, direction, strict=False)), QX.zero) * degree
    pivot = next(j for j, k in enumerate(direction) if k)
    step = direction[pivot] * degree
    highest = max(abs(vector[pivot] // step) for fraction in fractions for terms in fraction for vector, _ in terms)
    if not rate or highest > _LARGEST_DEGREE:
        return None

    def in_w(terms: _Terms) -> Element:
        return sum((c * QX.x ** (vector[pivot] // step) for vector, c in terms), QX.zero)

    scale = rate * imaginary_unit() if chart.kind == "circle" else rate
    in_theta = LinearOperator(in_w(top) / in_w(bottom) for top, bottom in fractions)
    rational = in_theta.at(LinearOperator([QX.zero, QX.x * scale])).monic().descend()
    functions = unify([*chart.functions.values(), *(QX.generator(g) for g in constants)], operator.field)
    root = prod((f**k for f, k in zip(functions, direction, strict=True)), start=operator.field.one)
    shifts = list(zip(functions, direction, strict=True))[len(chart.functions) :]
    constant = prod((f ** (k * degree) for f, k in shifts), start=QX.one)
    return MonomialForm(chart.kind, chart.argument, rate, root, degree, slope, rational, constant)


def _as_laurent_fraction(value: Element, generators: Sequence[Generator]) -> tuple[_Terms, _Terms]:
    """The terms above and below the line, divided by one term of the denominator."""
    top, bottom = collect(value.numerator, generators), collect(value.denominator, generators)
    origin = bottom[0][0]

    def moved(terms: _Terms) -> _Terms:
        return [(tuple(k - o for k, o in zip(vector, origin, strict=True)), c) for vector, c in terms]

    return moved(top), moved(bottom)


def _common_direction(vectors: Sequence[_Vector]) -> tuple[_Vector, int] | None:
    """A primitive v and the largest m such that all are whole multiples of m·v. If all are 0, any v serves."""
    nonzero = [vector for vector in vectors if any(vector)]
    if not nonzero:
        return (1, *[0] * (len(vectors[0]) - 1)), 1
    first = nonzero[0]
    pivot = next(j for j, k in enumerate(first) if k)
    size = gcd(*first) if first[pivot] > 0 else -gcd(*first)
    direction = tuple(k // size for k in first)
    for vector in nonzero:
        if any(k * direction[pivot] != d * vector[pivot] for k, d in zip(vector, direction, strict=True)):
            return None
    return direction, gcd(*(vector[pivot] // direction[pivot] for vector in nonzero))
