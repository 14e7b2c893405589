"""Values at the sample point, as balls that are certain to hold them.

At the sample point the variable and each parameter have a fixed value between 0 and 1, roots and logarithms are
principal, and each `rootof` is one definite root. Exact arithmetic cannot tell a root from its conjugates, nor
that exp(1) is not 3. Balls can: one that excludes 0 proves that the value is not 0. A ball that holds 0 proves nothing,
so the precision rises until the question is answered, and the answer is "unknown" if it never is.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from typing import TypeAlias, TypeVar
from zlib import crc32

from flint import acb, acb_mat, acb_poly, arb, ctx, fmpq_mpoly

from odefactor.algebra.frobenius import TooWideError as TooWideError
from odefactor.algebra.locking import uses_flint_precision
from odefactor.algebra.polynomials import UNKNOWN
from odefactor.algebra.signatures import SPECIAL, Label
from odefactor.algebra.tower import Element, Field, Generator
from odefactor.errors import UndecidedError

T = TypeVar("T")
Ball: TypeAlias = acb
Embedding: TypeAlias = Mapping[Generator, Ball]  # the generators that do not have their sample value

_FIRST_PRECISION = 128
# A question about algebraic numbers always has an answer. Past this many bits it is given up all the same.
LAST_PRECISION = 1 << 22
_WITH_A_CUT = ("root", "power", "log", "Ei", "Ci", "uppergamma", "asin", "acos", "acosh", "atanh")  # on the real axis
_FLINT_NAMES = {  # by SymPy's names
    name: name.lower()
    for name in (
        *("exp", "log", "sqrt", "erf", "erfi", "Ei", "Si", "Ci", "Shi", "Chi", "li", "gamma"),
        *("sin", "cos", "tan", "cot", "sec", "csc", "asin", "acos", "atan"),
        *("sinh", "cosh", "tanh", "coth", "sech", "csch", "asinh", "acosh", "atanh"),
    )
}


def decide(question: Callable[[], T], most_bits: int) -> T | None:
    """The answer at the first precision that gives one, or None. All arithmetic on balls belongs in a question."""
    precision = _FIRST_PRECISION
    while precision <= most_bits:
        try:
            return at_precision(question, precision)
        except TooWideError:
            precision *= 2
    return None


@uses_flint_precision
def at_precision(question: Callable[[], T], precision: int) -> T:
    """One attempt, with this working precision."""
    with ctx.workprec(precision):
        return question()


def patience(bits: int) -> int:
    """How far to go with a value that may be 0 in disguise, if the numbers in it have this many bits."""
    return min(2048 + 64 * bits, LAST_PRECISION)


def height(elements: Iterable[Element]) -> int:
    """The bits of the longest number in some elements, also under roots and inside functions."""
    elements = list(elements)
    inner = [argument for e in elements for g in e.nested_generators() for argument in g.arguments]
    numbers = (c for e in (*elements, *inner) for part in (e.num, e.den) for c in part.coeffs())
    return max((int(c.height_bits()) for c in numbers), default=0)


def number(value: int | Fraction) -> Ball:
    """A rational number as a ball."""
    return acb(value.numerator) / value.denominator


def function_value(function: str, argument: Ball) -> Ball:
    """The principal value of a function with SymPy's name. The ball of an unknown function holds every number."""
    if function not in _FLINT_NAMES:
        return acb("nan", "nan")
    result: Ball = getattr(argument, _FLINT_NAMES[function])()
    return result


def determinant(rows: Sequence[Sequence[Ball]]) -> Ball:
    """Of a square matrix."""
    return acb_mat([list(row) for row in rows]).det()


def excludes_zero(ball: Ball) -> bool:
    """Whether every number in the ball is finite and not 0."""
    return ball.is_finite() and not ball.contains(0)


def value(element: Element, embedding: Embedding | None = None) -> Ball:
    """At the working precision, so only for use inside `decide`."""
    index = element.field.index
    images = [(index[g], image(g, embedding or {})) for g in element.generators()]

    def polynomial(p: fmpq_mpoly) -> Ball:
        total = acb(0)
        for exponents, coefficient in zip(p.monoms(), p.coeffs(), strict=True):
            term = acb(coefficient.p) / coefficient.q
            for position, ball in images:
                if exponent := exponents[position]:
                    term *= ball if exponent == 1 else ball ** int(exponent)
            total += term
        return total

    top = polynomial(element.num)
    return top if element.den is element.field.unit else top / polynomial(element.den)


def image(generator: Generator, embedding: Embedding) -> Ball:
    """The value of one generator."""
    if generator in embedding:
        return embedding[generator]
    if generator.ancestry.isdisjoint(embedding):
        return sample(generator)
    return _applied(generator, [value(argument, embedding) for argument in generator.arguments])


def sample(generator: Generator) -> Ball:
    """The value of a generator at the working precision."""
    return _sample(generator, ctx.prec, generator.origin)


@lru_cache(maxsize=512)
def _sample(generator: Generator, _precision: int, _origin: object) -> Ball:
    if generator.function == "rootof":
        return _sample_root(generator)
    if generator.function == "parameter" and generator.name == "pi":
        return acb.pi()
    if generator.function in ("variable", "parameter", "arbitrary", "integral"):
        # These are free to have any value. The exponential keeps it from satisfying an equation over Q.
        size = (acb(crc32(generator.key.encode()) + 2**31) / 2**33).sqrt()
        return size + size.exp() / 2**64
    arguments = [value(argument) for argument in generator.arguments]
    k = -1 if generator.function in SPECIAL else 0
    if generator.function in (*_WITH_A_CUT, *SPECIAL) and _is_real(generator.arguments[k], arguments[k]):
        arguments[k] = acb(arguments[k].real)  # or the ball would lie on both sides of the cut
    return _applied(generator, arguments)


def _applied(generator: Generator, arguments: list[Ball]) -> Ball:
    if generator.function == "root":
        return arguments[0].root(generator.arguments[1].as_integer() or 1)
    if generator.function == "power":
        return arguments[0] ** arguments[1]
    if generator.function == "uppergamma":
        return arguments[0].gamma_upper(arguments[1])
    if generator.function == "entiregamma":
        return arguments[0].hypgeom_1f1(arguments[1], arguments[1] + 1)
    if generator.function in SPECIAL:
        from odefactor.algebra.special_values import special_value  # the start is quicker without it

        return special_value(generator.function, arguments, Label.of(generator).lengths)
    if generator.function == "rootsum":
        u, *coefficients = arguments
        degree = len(coefficients) // 2
        weight = acb_poly(coefficients[degree:])
        return sum((weight(t) * (u - t).log() for t in roots([*coefficients[:degree], acb(1)])), acb(0))
    return function_value(generator.function, arguments[0])


def roots(coefficients: Sequence[Ball]) -> list[Ball]:
    """Disjoint balls with one root each, for a polynomial without repeated roots. A real root has a real ball."""
    if not all(c.is_finite() for c in coefficients) or not excludes_zero(coefficients[-1]):
        raise TooWideError
    # FLINT's iteration starts on the unit circle, and is slow to reach roots that lie far away or close together.
    degree = len(coefficients) - 1
    centre = (-coefficients[-2] / (coefficients[-1] * degree)).mid()
    centred = acb_poly(list(coefficients))(acb_poly([centre, 1]))
    radius = centred.root_bound().upper() if degree > 1 else arb(1)
    try:
        on_disc = centred(acb_poly([0, radius])).roots(tol=arb(2) ** -(ctx.prec // 2), maxprec=4 * ctx.prec)
    except ValueError:
        raise TooWideError from None
    found = [centre + z * radius for z in on_disc]
    if any(z.overlaps(w) for z, w in combinations(found, 2)):
        raise TooWideError
    if all(c.imag.is_zero() for c in coefficients):
        return [acb(z.real) if _is_own_conjugate(z, found) else z for z in found]
    return found


def _is_own_conjugate(root: Ball, all_roots: Sequence[Ball]) -> bool:
    """The conjugate of a root of a real polynomial is a root, so it is the same root if its ball meets no other."""
    mirrored = root.conjugate()
    return root.overlaps(mirrored) and not any(z is not root and z.overlaps(mirrored) for z in all_roots)


def _sample_root(generator: Generator) -> Ball:
    isolated = _isolated_root(generator)
    met = [z for z in roots([value(c) for c in generator.arguments]) if z.overlaps(isolated)]
    if len(met) != 1:
        raise TooWideError
    return met[0]


@lru_cache(maxsize=256)
def _isolated_root(generator: Generator) -> Ball:
    """The ball that says which root a `rootof` is. It is fixed once, so that all precisions agree."""
    found = decide(lambda: roots([value(c) for c in generator.arguments]), LAST_PRECISION)
    if found is None:
        raise UndecidedError("the roots of a polynomial could not be told apart")
    found.sort(key=lambda z: (-scaled(z.real, 30), -scaled(z.imag, 30)))
    return found[int(generator.name or 0)]


def scaled(real: arb, bits: int) -> int:
    """The whole number nearest to 2^bits times the centre of a finite real ball."""
    mantissa, exponent = map(int, real.mid().man_exp())
    shift = exponent + bits
    if shift >= 0:
        return mantissa << shift
    halves = mantissa >> (-shift - 1)
    return (halves + 1) >> 1


def _is_real(element: Element, ball: Ball) -> bool:
    """True is a proof, for the element that has this ball.

    A root z of a real polynomial m has m(z) = m(z̄). Where m′ stays in a convex set without 0, m is injective, so z = z̄.
    """
    if ball.imag.is_zero():
        return True
    if not ball.is_finite() or not ball.imag.contains(0):
        return False
    annihilator = [value(c) for c in _annihilator(element)]
    mirrored = ball.union(ball.conjugate())
    return all(c.imag.is_zero() for c in annihilator) and excludes_zero(acb_poly(annihilator).derivative()(mirrored))


def _annihilator(element: Element) -> list[Element]:
    """A polynomial without repeated roots, and free of algebraic generators, that has the element as a root."""
    difference = element.field.generator(UNKNOWN) - element
    field = difference.field
    norm = difference.num
    for position, _, minimal in field.relations:
        if norm.degrees()[position] > 0:
            norm = minimal.resultant(norm, position)
    squarefree = norm / norm.gcd(norm.derivative(field.index[UNKNOWN]))
    return field.polynomial(squarefree).coefficients(UNKNOWN)


def _is_algebraic(element: Element) -> bool:
    """Whether it lies in a field in which all relations are known, so that it is 0 only if it looks so."""
    return all(g.constant and (g.minimal or not g.arguments) for g in element.nested_generators())


def is_nonzero(element: Element) -> bool:
    """True is a proof that the element is not 0, and does not vanish identically in the variable and the parameters."""
    if not element or _is_algebraic(element):
        return bool(element)

    def question() -> bool:
        if not excludes_zero(value(element)):
            raise TooWideError
        return True

    return bool(decide(question, patience(height([element]))))


def is_integer(element: Element) -> bool | None:
    """Whether a constant without parameters is a whole number; None if that is not known."""
    if _is_algebraic(element):
        return element.as_integer() is not None

    def question() -> bool:
        ball = value(element)
        if not ball.is_finite() or ball.contains_integer():
            raise TooWideError
        return False

    return decide(question, patience(height([element])))


def is_real(element: Element) -> bool | None:
    """Whether the sample value is real; None if that is not known."""

    def question() -> bool:
        ball = value(element)
        if _is_real(element, ball):
            return True
        if not ball.is_finite() or ball.imag.contains(0):
            raise TooWideError
        return False

    return decide(question, patience(height([element])))


def sign(element: Element) -> int | None:
    """The sign of the real part of the sample value; None if it is not known, as for an imaginary number."""
    fraction = element.as_fraction()
    if fraction is not None:
        return (fraction > 0) - (fraction < 0)

    def question() -> int:
        real = value(element).real
        if real > 0:
            return 1
        if real < 0:
            return -1
        raise TooWideError

    return decide(question, patience(height([element])))


def vanishing_at(root: Generator, polynomials: Sequence[Sequence[Element]]) -> int:
    """The index of the one among these coprime polynomials that has this root. All the others are shown not to."""

    def at_the_root(p: Sequence[Element]) -> Ball:
        return acb_poly([value(c) for c in p])(sample(root))

    return _only_zero(lambda: [at_the_root(p) for p in polynomials])


def multiple_among(root: Generator, scale: Element, conjugates: Sequence[Generator]) -> int:
    """The index of scale·root among the distinct roots of its polynomial."""
    return _only_zero(lambda: [sample(other) - value(scale) * sample(root) for other in conjugates])


def _only_zero(differences: Callable[[], Sequence[Ball]]) -> int:
    """The index of the one among some numbers that is 0, given that exactly one is."""

    def question() -> int:
        possible = [k for k, ball in enumerate(differences()) if not excludes_zero(ball)]
        if len(possible) != 1:
            raise TooWideError
        return possible[0]

    found = decide(question, LAST_PRECISION)
    if found is None:
        raise UndecidedError("a root could not be told from its conjugates")
    return found


def embeddings(top: Field, base: Field, given: Embedding) -> list[Embedding]:
    """All ways to extend an embedding of `base` to `top`, which is `base` with roots adjoined."""
    found = [given]
    for generator in reversed(top.generators):
        if generator.minimal and generator not in base.index:
            minimal = top.minimal_polynomial(generator)
            extended: list[Embedding] = []
            for embedding in found:
                images = roots([value(c, embedding) for c in minimal])
                extended += [{**embedding, generator: image} for image in images]
            found = extended
    return found


def on_grid(ball: Ball, bits: int) -> tuple[int, int]:
    """Whole numbers that differ by less than 1 from 2^bits times the real and the imaginary part."""
    if not ball.is_finite() or not ball.rad() < arb(2) ** -(bits + 2):
        raise TooWideError
    return scaled(ball.real, bits), scaled(ball.imag, bits)


def is_complex(value: Element) -> bool:
    """Whether an algebraic constant in it makes it certainly not real."""
    return any(g.minimal for g in value.generators()) and is_real(value) is False
