"""Elements of a tower of fields.

An element is a quotient of two FLINT polynomials in the generators of the tower. The numerator is reduced modulo the
minimal polynomials, the denominator is monic and free of algebraic generators, and the two are coprime. That form is
unique, so zero is decided by looking. Arithmetic on elements of different towers moves to a tower that holds both.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

from flint import fmpq, fmpq_mpoly

from odefactor.algebra.generators import VARIABLE, Generator
from odefactor.algebra.rings import Packed, context, pack, split, unpack
from odefactor.algebra.sharing import Immutable

if TYPE_CHECKING:
    from odefactor.algebra.fields import Field

Scalar: TypeAlias = "Element | int | Fraction"


class Element(Immutable):
    """An element of a differential field. Immutable; for a dictionary use `key()`."""

    __slots__ = ("den", "derived", "field", "num")

    def __init__(self, field: Field, num: fmpq_mpoly, den: fmpq_mpoly) -> None:
        self.field, self.num, self.den = field, num, den  # `den is field.unit` marks a polynomial

    def _with(self, other: Scalar) -> tuple[Element, Element]:
        if not isinstance(other, Element):
            return self, self.field(other)
        if self.field in other.field.lineage:
            return other.field.lift(self), other
        other = self.field.absorb(other)
        return other.field.lift(self), other

    def __add__(self, other: Scalar) -> Element:
        field = self.field
        if type(other) is not Element or other.field is not field:
            if type(other) is int:
                return Element(field, self.num + self.den * other, self.den)
            if not isinstance(other, _SCALARS):
                return NotImplemented
            self, other = self._with(other)
            field = self.field
        a, b, unit = self.den, other.den, field.unit
        if a is unit:
            return Element(field, self.num + other.num if b is unit else self.num * b + other.num, b)
        if b is unit:
            return Element(field, self.num + other.num * a, a)
        if a == b:
            return field.quotient(self.num + other.num, a)
        common = a.gcd(b)
        if common.is_one():
            return Element(field, self.num * b + other.num * a, a * b)
        a, b = a / common, b / common
        num = self.num * b + other.num * a
        cancelled = num.gcd(common)
        if cancelled.is_one():
            return Element(field, num, a * other.den)
        return field.coprime(num / cancelled, a * (other.den / cancelled))

    __radd__ = __add__

    def __neg__(self) -> Element:
        return Element(self.field, -self.num, self.den)

    def __sub__(self, other: Scalar) -> Element:
        if type(other) is Element and other.den is self.den is self.field.unit:
            return Element(self.field, self.num - other.num, self.den)
        return self + (-other)

    def __rsub__(self, other: Scalar) -> Element:
        return (-self) + other

    def __mul__(self, other: Scalar) -> Element:
        field = self.field
        if type(other) is not Element or other.field is not field:
            if type(other) is int:
                return Element(field, self.num * other, self.den) if other else field.zero
            if not isinstance(other, _SCALARS):
                return NotImplemented
            self, other = self._with(other)
            field = self.field
        p, a, q, b, unit = self.num, self.den, other.num, other.den, field.unit
        if a is unit and b is unit:
            return Element(field, field.reduce(p * q) if field.relations else p * q, unit)
        if p.is_zero() or q.is_zero():
            return field.zero
        if a is unit and p.is_constant():
            return Element(field, p * q, b)
        if b is unit and q.is_constant():
            return Element(field, p * q, a)
        if field.relations:
            return field.quotient(field.reduce(p * q), a * b)
        if b is not unit and not p.is_constant() and not (common := p.gcd(b)).is_one():
            p, b = p / common, b / common
        if a is not unit and not q.is_constant() and not (common := q.gcd(a)).is_one():
            q, a = q / common, a / common
        den = a * b
        return Element(field, p * q, unit if den.is_one() else den)

    __rmul__ = __mul__

    def inverse(self) -> Element:
        field = self.field
        if self.num.is_zero():
            raise ZeroDivisionError("division by zero")
        if not field.relations or self.num.is_constant():
            return field.coprime(self.den, self.num)
        num, den = self.den, self.num
        for position, degree, relation in field.relations:
            if den.degrees()[position] > 0:
                cofactor = _cofactor(field, den, position, degree, relation)
                num, den = field.reduce(num * cofactor), field.reduce(den * cofactor)
        if den.is_zero():
            raise ZeroDivisionError("division by a zero divisor")
        return field.quotient(num, den)

    def __truediv__(self, other: Scalar) -> Element:
        if isinstance(other, Element):
            return self * other.inverse()
        if type(other) is int and other:
            return Element(self.field, self.num / other, self.den)
        return self * self.field(other).inverse() if isinstance(other, _SCALARS) else NotImplemented

    def __rtruediv__(self, other: Scalar) -> Element:
        return self.inverse() * other

    def __pow__(self, exponent: int) -> Element:
        if exponent < 0:
            return self.inverse() ** -exponent
        field = self.field
        if exponent < 2:
            return self if exponent else field.one
        if field.relations and any(self.num.degrees()[i] > 0 for i, _, _ in field.relations):
            half = self ** (exponent // 2)
            return half * half * self if exponent % 2 else half * half
        return Element(field, self.num**exponent, self.den if self.den is field.unit else self.den**exponent)

    def __bool__(self) -> bool:
        return not self.num.is_zero()

    def __eq__(self, other: object) -> bool:
        if type(other) is int:
            return self.den is self.field.unit and bool(self.num == other)  # type: ignore[comparison-overlap]
        if not isinstance(other, (Element, int, Fraction)):
            return NotImplemented
        if type(other) is not Element or other.field is not self.field:
            self, other = self._with(other)
        return self.num == other.num and self.den == other.den

    __hash__: Any = None

    def __reduce__(self) -> tuple[Any, ...]:
        return _load_element, (self.field, pack(self.num), pack(self.den))

    def generators(self) -> list[Generator]:
        """The generators that occur, newest first."""
        field = self.field
        if field.parent is None:
            return [] if self.den is field.unit and self.num.is_constant() else [VARIABLE]
        if self.den is field.unit:
            return [g for g, d in zip(field.generators, self.num.degrees(), strict=True) if d > 0]
        degrees = zip(field.generators, self.num.degrees(), self.den.degrees(), strict=True)
        return [g for g, m, n in degrees if m > 0 or n > 0]

    def nested_generators(self) -> set[Generator]:
        """Those that occur, also under a root or inside a function."""
        return {h for g in self.generators() for h in (g, *g.ancestry)}

    def parameters(self) -> list[Generator]:
        """The parameters that occur, also under a root or inside a function, by name."""
        if self.field.parent is None:
            return []
        return sorted((g for g in self.nested_generators() if g.function == "parameter"), key=lambda g: g.name)

    def is_parametric(self) -> bool:
        """Whether a parameter occurs that can take other values, which π cannot."""
        return any(g.name != "pi" for g in self.parameters())

    def depends_on(self, generator: Generator) -> bool:
        return any(g == generator or generator in g.ancestry for g in self.generators())

    def is_constant(self) -> bool:
        if self.field.rational:
            return self.num.degrees()[-1] <= 0 and (self.den is self.field.unit or self.den.degrees()[-1] <= 0)
        return all(g.constant for g in self.generators())

    def is_rational_function(self) -> bool:
        return self.field.rational or all(g.constant or g is VARIABLE for g in self.generators())

    def is_polynomial(self) -> bool:
        """Whether this is a polynomial in the variable; parameters may stand in a denominator."""
        return self.den.degrees()[-1] <= 0 and self.is_rational_function()

    def as_fraction(self) -> Fraction | None:
        if self.den is not self.field.unit or not self.num.is_constant():
            return None
        value = self.num.leading_coefficient() if self else fmpq(0)
        return Fraction(int(value.p), int(value.q))

    def as_integer(self) -> int | None:
        if self.den is not self.field.unit or not self.num.is_constant():
            return None
        value = self.num.leading_coefficient() if self else fmpq(0)
        return int(value.p) if value.q == 1 else None

    @property
    def numerator(self) -> Element:
        """A polynomial in the generators."""
        return Element(self.field, self.num, self.field.unit)

    @property
    def denominator(self) -> Element:
        """A polynomial in the transcendental generators, so 1/(x - i) has the denominator x² + 1."""
        return Element(self.field, self.den, self.field.unit)

    def degree(self, generator: Generator = VARIABLE) -> int:
        """The degree of the numerator minus that of the denominator; -1 for zero."""
        position = self.field.index.get(generator)
        if position is None:
            return 0 if self else -1
        top = int(self.num.degrees()[position])
        return top if self.den is self.field.unit else top - int(self.den.degrees()[position])

    def coefficients(self, generator: Generator = VARIABLE) -> list[Element]:
        """The coefficients of a polynomial in `generator`, from the constant term upward; none for zero."""
        field = self.field
        position = field.index.get(generator)
        if position is None:
            return [self] if self else []
        if self.den is field.unit:
            return [Element(field, c, self.den) for c in split(self.num, position)]
        if self.den.degrees()[position] > 0:
            raise ValueError(f"{self} is not a polynomial in {generator}")
        return [field.quotient(c, self.den) for c in split(self.num, position)]

    def trailing(self) -> tuple[int, Element]:
        """(v, c) such that this nonzero polynomial in the variable starts with c·x^v."""
        num, last = self.num, len(self.field.generators) - 1
        valuation = int(num.term_content().degrees()[last])
        if not last:
            return valuation, Element(self.field, self.field.context.constant(num[valuation,]), self.den)
        if valuation:
            num = num / self.field.context.gen(last) ** valuation
        return valuation, self.field.quotient(num.subs({last: 0}), self.den)

    def terms(self) -> list[tuple[Fraction, tuple[tuple[Generator, int], ...]]]:
        """The terms of the numerator, each a number and the powers of generators that it multiplies."""
        generators = self.field.generators
        return [
            (Fraction(int(c.p), int(c.q)), tuple((g, int(e)) for g, e in zip(generators, powers, strict=True) if e))
            for powers, c in zip(self.num.monoms(), self.num.coeffs(), strict=True)
        ]

    @property
    def length(self) -> int:
        """The number of terms of the numerator."""
        return len(self.num)

    def shifted(self, point: Element) -> Element:
        """This polynomial in the variable, at x + point."""
        value, point = (self, point) if self.field is point.field else self._with(point)
        field = value.field
        if field.relations and (half := value.degree() // 2) > 4:  # halving reduces the powers of a root on the way
            high, low = (field.quotient(part, value.den) for part in divmod(value.num, field.x.num**half))
            return high.shifted(point) * (field.x + point) ** half + low.shifted(point)
        images = [*field.context.gens()[:-1], field.context.gen(len(field.generators) - 1) + point.num]
        if point.den is not field.unit or value.den is not field.unit:
            return value.evaluate(
                {g: field.generator(g) for g in value.generators()} | {VARIABLE: field.x + point}, field
            )
        return Element(field, field.reduce(value.num.compose(*images)), field.unit)

    def reflected(self, degree: int) -> Element:
        """x^degree·p(1/x), for this polynomial p in the variable."""
        terms = {(*e[:-1], degree - e[-1]): c for e, c in zip(self.num.monoms(), self.num.coeffs(), strict=True)}
        return self.field.coprime(self.field.context.from_dict(terms), self.den)

    def constant_term(self) -> Fraction:
        """The term without any generator, if the part that is free of roots is a polynomial in them, and else 0."""
        field = self.field
        plain = (
            field.quotient(self.num.subs({i: 0 for i, _, _ in field.relations}), self.den) if field.relations else self
        )
        value = plain.num[(0,) * len(field.generators)] if plain.den is field.unit else fmpq(0)
        return Fraction(int(value.p), int(value.q))

    def factored(self, squarefree: bool = False) -> tuple[Fraction, list[tuple[Element, int]]]:
        """A number, and irreducible polynomials in the generators with their exponents. No relation is used."""
        (top, above), (bottom, below) = (
            p.factor_squarefree() if squarefree else p.factor() for p in (self.num, self.den)
        )
        content, field = top / bottom, self.field
        powers = [(Element(field, f, field.unit), s * int(k)) for s, fs in ((1, above), (-1, below)) for f, k in fs]
        return Fraction(int(content.p), int(content.q)), powers

    def partial(self, generator: Generator) -> Element:
        """The derivative with respect to one generator, all others held fixed."""
        position = self.field.index.get(generator)
        return self.field.zero if position is None else self._partial(position)

    def _partial(self, position: int) -> Element:
        num, den = self.num, self.den
        if den is self.field.unit:
            return Element(self.field, num.derivative(position), den)
        return self.field.quotient(num.derivative(position) * den - num * den.derivative(position), den * den)

    def derivative(self) -> Element:
        total = self._partial(len(self.field.generators) - 1)
        if not self.field.rational:
            from odefactor.algebra.functions import derivative_of

            for generator in self.generators():
                if not generator.constant and generator is not VARIABLE:
                    total += self.partial(generator) * derivative_of(generator)
        return total

    def evaluate(self, images: dict[Generator, Element], field: Field) -> Element:
        """Replace every generator that occurs by its image, which lies in `field` or lower in its tower."""
        values = [field.lift(images[g]) if g in images else field.zero for g in self.field.generators]
        fractions = [i for i, v in enumerate(values) if v.den is not field.unit]
        arguments = [v.num for v in values] + [values[i].den for i in fractions]
        num, den = self.num, self.den
        if fractions:  # homogenize, so that one polynomial substitution serves
            tops = [(i, max(num.degrees()[i], den.degrees()[i])) for i in fractions]
            ring = context(len(arguments))
            num, den = (
                ring.from_dict({(*e, *(top - e[i] for i, top in tops)): c for e, c in p.terms()}) for p in (num, den)
            )
        top = Element(field, field.reduce(num.compose(*arguments, ctx=field.context)), field.unit)
        if den is self.field.unit:
            return top
        return top / Element(field, field.reduce(den.compose(*arguments, ctx=field.context)), field.unit)

    def descend(self) -> Element:
        """The same element on the lowest storey of its tower that holds it."""
        field, used = self.field, self.generators()
        top = used[0] if used else VARIABLE
        while field.parent and field.generators[0] != top:
            field = field.parent
        if field is self.field:
            return self
        den = field.unit if self.den is self.field.unit else field._move(self.den)
        return Element(field, field._move(self.num), den)

    def key(self) -> str:
        """A string that equal elements of one field share, and that does not depend on the order of its tower."""
        if self.den is self.field.unit and self.num.is_constant():
            return str(self.num)
        if len(generators := self.generators()) == 1:  # the order of the tower cannot matter
            name = f"g{len(self.field.generators) - 1 - self.field.index[generators[0]]}"
            return f"{self.num}/{self.den}".replace(name, generators[0].key)
        num, den = (
            sorted((sorted((g.key, e) for g, e in powers), fmpq(*c.as_integer_ratio())) for c, powers in part.terms())
            for part in (self, self.denominator)
        )
        scale = den[0][1]
        return "/".join(
            "+".join(f"{c / scale}" + "".join(f"*{g}^{e}" for g, e in powers) for powers, c in part)
            for part in (num, den)
        )

    def __repr__(self) -> str:
        return self.formula(repr)

    def formula(self, name: Callable[[Generator], str]) -> str:
        """The quotient as FLINT writes it, in Python's syntax."""
        text = str(self.num) if self.den is self.field.unit else f"({self.num})/({self.den})"
        generators, text = self.field.generators, text.replace("^", "**")
        if len(generators) == 1:
            return text.replace("g0", name(VARIABLE))
        names = {f"g{len(generators) - 1 - self.field.index[g]}": name(g) for g in reversed(self.generators())}
        return re.sub(r"g\d+", lambda m: names[m[0]], text)


def _load_element(field: Field, num: Packed, den: Packed) -> Element:
    return field.coprime(unpack(num, field.context), unpack(den, field.context))


def _cofactor(field: Field, value: fmpq_mpoly, position: int, degree: int, relation: fmpq_mpoly) -> fmpq_mpoly:
    """A polynomial whose product with `value` is free of the algebraic generator at `position`."""
    generator = field.context.gen(position)
    if degree == 2:
        a, b = split(value, position)
        return field.reduce(a - b * (generator + split(relation, position)[1]))
    # Cayley–Hamilton: the characteristic polynomial of `value`, without its constant term, divided by `value`.
    ring = context(len(field.generators) + 1)
    characteristic = relation.project_to_context(ring).resultant(
        ring.gen(0) - value.project_to_context(ring), position + 1
    )
    cofactor = field.zero.num
    for coefficient in reversed(split(characteristic, 0)[1:]):
        cofactor = field.reduce(cofactor * value + coefficient.project_to_context(field.context))
    return cofactor


_SCALARS = (Element, int, Fraction)
