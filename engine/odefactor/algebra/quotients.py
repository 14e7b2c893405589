"""Arithmetic in Q(x, t₁, t₂, ...)[α₁, α₂, ...], where each α is a root of a monic polynomial in what is older.

An element is a quotient of two polynomials in the generators. The numerator is reduced modulo the minimal polynomials,
the denominator is monic and free of the α, and the two are coprime. That form is unique, so zero is decided by looking.

What the generators stand for does not matter here. `tower` adds that, with its subclasses `Field` and `Element`.
"""

from __future__ import annotations

from fractions import Fraction
from math import gcd, lcm, prod
from typing import Any, Generic, NamedTuple, Self, TypeVar

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from odefactor.algebra.rings import Packed, common_divisor, context, fraction, is_number, pack, split, unpack
from odefactor.algebra.sharing import Immutable

Q = TypeVar("Q", bound="Quotient")
_LARGEST_KEPT = 12


class Relation(NamedTuple):
    """The minimal polynomial of the algebraic generator at `position`."""

    position: int
    degree: int
    polynomial: fmpq_mpoly


class QuotientField(Immutable, Generic[Q]):
    """The fractions of a polynomial ring modulo `relations`, which are listed from the newest."""

    __slots__ = ("context", "element", "one", "relations", "small", "unit", "x", "zero")

    def __init__(self, element: type[Q], ring: fmpq_mpoly_ctx, relations: tuple[Relation, ...]) -> None:
        self.element = element
        self.context = ring
        self.relations = relations
        self.unit = ring.constant(1)  # the denominator of every polynomial, so that `is` recognizes one
        self.zero = element(self, ring.constant(0), self.unit, fmpq(0))
        self.one = element(self, self.unit, self.unit, fmpq(1))
        self.small = {0: self.zero, 1: self.one}  # the small whole numbers that have been asked for
        self.x = self.polynomial(ring.gen(ring.nvars() - 1))

    @property
    def degree(self) -> int:
        """The product of the degrees of the algebraic generators."""
        return prod(relation.degree for relation in self.relations)

    def number(self, value: int | Fraction | fmpq) -> Q:
        """A rational number as an element."""
        if isinstance(value, int):
            if value in self.small:
                return self.small[value]
            number = self.element(self, self.context.constant(value), self.unit, fmpq(value))
            return self.small.setdefault(value, number) if abs(value) <= _LARGEST_KEPT else number
        if not isinstance(value, fmpq):
            value = fmpq(value.numerator, value.denominator)
        return self.element(self, self.context.constant(value), self.unit, value)

    def polynomial(self, num: fmpq_mpoly) -> Q:
        """A reduced polynomial as an element."""
        return self.element(self, num, self.unit)

    def quotient(self, num: fmpq_mpoly, den: fmpq_mpoly) -> Q:
        """The element num/den, for a reduced `num` and a nonzero `den` free of algebraic generators."""
        if den is not self.unit and not is_number(den):
            common = common_divisor(num, den)
            if not common.is_one():
                num, den = num / common, den / common
        return self.coprime(num, den)

    def coprime(self, num: fmpq_mpoly, den: fmpq_mpoly) -> Q:
        """As `quotient`, where nothing is left to cancel."""
        if den is self.unit:
            return self.element(self, num, den)
        lead = den.leading_coefficient()
        if lead != 1:
            num, den = num / lead, den / lead
        return self.element(self, num, self.unit if den.is_one() else den)

    def reduce(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        """The remainder modulo the relations. Each leads with a power of its own generator: a Gröbner basis."""
        for relation in self.relations:
            polynomial = polynomial % relation.polynomial
        return polynomial

    def cofactor(self, value: fmpq_mpoly, relation: Relation) -> fmpq_mpoly:
        """A polynomial whose product with `value` is free of one algebraic generator α.

        By Cayley and Hamilton `value` is a root of the characteristic polynomial χ of multiplication by it, whose
        coefficients are free of α. So (χ(z) - χ(0))/z at z = `value` serves. In degree 2 that is the conjugate.
        """
        position, degree, minimal = relation
        if degree == 2:
            a, b = split(value, position)
            conjugate_root = -self.context.gen(position) - split(minimal, position)[1]
            return self.reduce(a + b * conjugate_root)
        powers = [k for k, c in enumerate(split(value, position)) if not c.is_zero()]
        if len(powers) == 1 and all(c.is_zero() for c in split(minimal, position)[1:-1]):  # a power of a radical
            return self.context.gen(position) ** (degree - powers[0])
        ring = context(self.context.nvars() + 1)
        difference = ring.gen(0) - value.project_to_context(ring)
        characteristic = minimal.project_to_context(ring).resultant(difference, position + 1)
        total = self.zero.num
        for coefficient in reversed(split(characteristic, 0)[1:]):
            total = self.reduce(total * value + coefficient.project_to_context(self.context))
        return total


class Quotient(Immutable):
    """num/den in the unique form. Most operations open with fast paths for numbers and for polynomials.

    `known` is the value if it is known to be a rational number, which spares FLINT's polynomials. None says nothing.
    """

    __slots__ = ("den", "field", "known", "num")

    def __init__(self, field: QuotientField[Any], num: fmpq_mpoly, den: fmpq_mpoly, known: fmpq | None = None) -> None:
        self.field: QuotientField[Self] = field
        self.num = num
        self.den = den
        self.known = known

    def in_one_field(self, other: Self | int | Fraction) -> tuple[Self, Self]:
        """This element and the other, in a field that holds both."""
        raise NotImplementedError

    def __add__(self, other: Self | int | Fraction) -> Self:
        field = self.field
        if not isinstance(other, Quotient) or other.field is not field:
            if type(other) is int:
                return self._plus_number(other)
            if not _is_scalar(other):
                return NotImplemented
            self, other = self.in_one_field(other)
            field = self.field
        if self.known is not None:
            return other._plus_number(self.known) if self.known else other
        if other.known is not None:
            return self._plus_number(other.known)
        if self.den is field.unit:
            num = self.num if other.den is field.unit else self.num * other.den
            return type(self)(field, num + other.num, other.den)
        if other.den is field.unit:
            return type(self)(field, self.num + other.num * self.den, self.den)
        return self._sum_of_fractions(other)

    __radd__ = __add__

    def _plus_number(self, number: int | fmpq) -> Self:
        field = self.field
        if not number:
            return self
        if self.known is not None:
            total = self.known + number
            return type(self)(field, field.context.constant(total), field.unit, total)
        return type(self)(field, self.num + (number if self.den is field.unit else self.den * number), self.den)

    def _sum_of_fractions(self, other: Self) -> Self:
        """Henrici's sum: only a factor that the denominators share can cancel, so the gcds stay small."""
        field = self.field
        a, b = self.den, other.den
        if a == b:
            return field.quotient(self.num + other.num, a)
        common = common_divisor(a, b)
        if common.is_one():
            return type(self)(field, self.num * b + other.num * a, a * b)
        a, b = a / common, b / common
        num = self.num * b + other.num * a
        cancelled = common_divisor(num, common)
        if cancelled.is_one():
            return type(self)(field, num, a * other.den)
        return field.coprime(num / cancelled, a * (other.den / cancelled))

    def __neg__(self) -> Self:
        return type(self)(self.field, -self.num, self.den, None if self.known is None else -self.known)

    def __sub__(self, other: Self | int | Fraction) -> Self:
        if isinstance(other, Quotient) and other.field is self.field:
            if other.known is not None:
                return self._plus_number(-other.known)
            if other.den is self.den is self.field.unit:
                return type(self)(self.field, self.num - other.num, self.den)
        return self + (-other)

    def __rsub__(self, other: int | Fraction) -> Self:
        return (-self) + other

    def __mul__(self, other: Self | int | Fraction) -> Self:
        field = self.field
        if not isinstance(other, Quotient) or other.field is not field:
            if type(other) is int:
                return self._times_number(other)
            if not _is_scalar(other):
                return NotImplemented
            self, other = self.in_one_field(other)
            field = self.field
        if self.known is not None:
            return other if self is field.one else other._times_number(self.known)
        if other.known is not None:
            return self._times_number(other.known)
        if self.den is other.den is field.unit:
            num = self.num * other.num
            return type(self)(field, field.reduce(num) if field.relations else num, field.unit)
        return self._product_of_fractions(other)

    __rmul__ = __mul__

    def _times_number(self, number: int | fmpq) -> Self:
        field = self.field
        if not number:
            return field.zero
        if number == 1:
            return self
        if self.known is not None:
            product = self.known * number
            return type(self)(field, field.context.constant(product), field.unit, product)
        return type(self)(field, self.num * number, self.den)

    def _product_of_fractions(self, other: Self) -> Self:
        """(p/a)·(q/b). Without relations only p and b, or q and a, can share a factor."""
        field, unit = self.field, self.field.unit
        p, a = self.num, self.den
        q, b = other.num, other.den
        if p.is_zero() or q.is_zero():
            return field.zero
        p_is_number, q_is_number = len(p) == 1 and is_number(p), len(q) == 1 and is_number(q)
        if a is unit and p_is_number:
            return type(self)(field, p * q, b)
        if b is unit and q_is_number:
            return type(self)(field, p * q, a)
        if field.relations:
            return field.quotient(field.reduce(p * q), a * b)
        if b is not unit and not p_is_number:
            p, b = _cancelled(p, b)
        if a is not unit and not q_is_number:
            q, a = _cancelled(q, a)
        den = a if b is unit else b if a is unit else a * b
        return type(self)(field, p * q, unit if den.is_one() else den)

    def inverse(self) -> Self:
        """The reciprocal, with the algebraic generators cleared from its denominator one by one."""
        field = self.field
        if self.num.is_zero():
            raise ZeroDivisionError("division by zero")
        if (number := self._as_number()) is not None:
            return field.number(1 / number)
        num, den = self.den, self.num
        if not field.relations or is_number(den):
            return field.coprime(num, den)
        for relation in field.relations:
            if den.degrees()[relation.position] > 0:
                cofactor = field.cofactor(den, relation)
                num, den = field.reduce(num * cofactor), field.reduce(den * cofactor)
        if den.is_zero():
            raise ZeroDivisionError("division by a zero divisor")
        return field.quotient(num, den)

    def __truediv__(self, other: Self | int | Fraction) -> Self:
        if isinstance(other, Quotient):
            if other.known and other.field is self.field:
                return self._times_number(1 / other.known)
            return self * other.inverse()
        if type(other) is int and other:
            return self._times_number(fmpq(1, other))
        if not _is_scalar(other):
            return NotImplemented
        return self * self.field.number(other).inverse()

    def __rtruediv__(self, other: int | Fraction) -> Self:
        return self.inverse() * other

    def __pow__(self, exponent: int) -> Self:
        field = self.field
        if exponent < 0:
            return self.inverse() ** -exponent
        if exponent < 2:
            return self if exponent else field.one
        if self.known is not None:
            return field.number(self.known**exponent)
        if field.relations and any(self.num.degrees()[relation.position] > 0 for relation in field.relations):
            half = self ** (exponent // 2)  # squaring reduces the powers of a root on the way
            return half * half * self if exponent % 2 else half * half
        den = self.den if self.den is field.unit else self.den**exponent
        return type(self)(field, self.num**exponent, den)

    def __bool__(self) -> bool:
        return not self.num.is_zero()

    def __eq__(self, other: Any) -> bool:
        if type(other) is int:
            return self.den is self.field.unit and bool(self.num == other)  # type: ignore[comparison-overlap]
        if not isinstance(other, Quotient) or other.field is not self.field:
            if not _is_scalar(other):
                return NotImplemented
            self, other = self.in_one_field(other)
        return bool(self.num == other.num and self.den == other.den)

    __hash__: Any = None

    def __reduce__(self) -> tuple[Any, ...]:
        return _load, (self.field, pack(self.num), pack(self.den))

    @property
    def numerator(self) -> Self:
        """A polynomial in the generators."""
        return self if self.den is self.field.unit else type(self)(self.field, self.num, self.field.unit)

    @property
    def denominator(self) -> Self:
        """A polynomial in the transcendental generators, so 1/(x - i) has the denominator x² + 1."""
        return self.field.one if self.den is self.field.unit else type(self)(self.field, self.den, self.field.unit)

    @property
    def length(self) -> int:
        """The number of terms of the numerator."""
        return len(self.num)

    def _as_number(self) -> fmpq | None:
        """As `known`, but None says that it is no rational number."""
        if self.known is None and self.den is self.field.unit and len(self.num) < 2 and is_number(self.num):
            self.known = self.num.leading_coefficient() if self.num else fmpq(0)
        return self.known

    def as_fraction(self) -> Fraction | None:
        """The value if it is a rational number, or else None."""
        value = self._as_number()
        return None if value is None else fraction(value)

    def as_integer(self) -> int | None:
        """The value if it is a whole number, or else None."""
        value = self._as_number()
        return int(value.p) if value is not None and value.q == 1 else None

    def constant_term(self) -> Fraction:
        """The term without any generator, if the part that is free of roots is a polynomial in them, and else 0."""
        field, plain = self.field, self
        if field.relations:
            plain = field.quotient(self.num.subs({relation.position: 0 for relation in field.relations}), self.den)
        if plain.den is not field.unit:
            return Fraction(0)
        return fraction(plain.num[(0,) * field.context.nvars()])

    def factored(self, squarefree: bool = False) -> tuple[Fraction, list[tuple[Self, int]]]:
        """A number, and irreducible polynomials in the generators with their exponents. No relation is used."""
        if self.den is self.field.unit and self.num.total_degree() == 1:  # fast path: it is irreducible
            content = self.content()
            return content, [(self if content == 1 else self / content, 1)]
        factor = fmpq_mpoly.factor_squarefree if squarefree else fmpq_mpoly.factor
        top, above = factor(self.num)
        powers = [(self.field.polynomial(f), int(k)) for f, k in above]
        if self.den is self.field.unit:
            return fraction(top), powers
        bottom, below = factor(self.den)
        powers += [(self.field.polynomial(f), -int(k)) for f, k in below]
        return fraction(top / bottom), powers

    def content(self) -> Fraction:
        """The number in `factored`, which leaves whole coefficients without a common divisor, the first positive."""
        return _content(self.num) if self.den is self.field.unit else _content(self.num) / _content(self.den)

    def _partial(self, position: int) -> Self:
        """With g = gcd(q, q′), the derivative of p/q is (p′·(q/g) - p·(q′/g)) / (q·(q/g)). Only g can still cancel."""
        field, num, den = self.field, self.num, self.den
        if self.known is not None:
            return field.zero
        if den is field.unit:
            return type(self)(field, num.derivative(position), den)
        slope = den.derivative(position)
        common = den.gcd(slope)
        if common.is_one():
            return type(self)(field, num.derivative(position) * den - num * slope, den * den)
        simple = den / common
        top = num.derivative(position) * simple - num * (slope / common)
        if field.context.nvars() == 1:  # what cancels is free of the generator
            return type(self)(field, top, den * simple)
        top, rest = _cancelled(top, common)
        return field.coprime(top, rest * simple * simple)


def _is_scalar(value: object) -> bool:
    """`isinstance` is slow to deny that an operator is a Fraction, which has an abstract base."""
    return isinstance(value, (Quotient, int)) or type(value) is Fraction


def _content(polynomial: fmpq_mpoly) -> Fraction:
    numbers = polynomial.coeffs()
    top, bottom = gcd(*[int(c.p) for c in numbers]), lcm(*[int(c.q) for c in numbers])
    return Fraction(-top if numbers and numbers[0] < 0 else top, bottom)


def _cancelled(p: fmpq_mpoly, q: fmpq_mpoly) -> tuple[fmpq_mpoly, fmpq_mpoly]:
    common = common_divisor(p, q)
    return (p, q) if common.is_one() else (p / common, q / common)


def _load(field: QuotientField[Q], num: Packed, den: Packed) -> Q:
    return field.coprime(unpack(num, field.context), unpack(den, field.context))
