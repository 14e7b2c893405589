"""A bound on the work of a rule. It is a count and never a clock, so that answers repeat.

An operation is paid for before it is done, by an estimate from the sizes of its operands. With fast multiplication,
arithmetic on polynomials takes time a little more than linear in the number of their digits; on fractions it takes
greatest common divisors, which cost a multiple of that. A unit is about one operation on small numbers.
"""

from __future__ import annotations

from math import comb, isqrt
from typing import Any

from odefactor.algebra import Element, LinearOperator
from odefactor.syntax import limits
from odefactor.syntax.arithmetic import Value

UNITS = 400_000  # for one rule on one operator
_WORD_BITS = 64
_FEW_TERMS = 6
_FRACTION_WEIGHT = 8
_WORDS_IN_A_PASS = 512  # so many words are added, or scaled, for one unit


class AllowanceSpentError(Exception):
    """The rule is given up for this operator."""


class Allowance:
    """The work that is left to one rule on one operator."""

    def __init__(self, units: int = UNITS) -> None:
        self.left = units

    def pay(self, cost: int) -> None:
        """Raise AllowanceSpentError if this is more than is left."""
        self.left -= cost
        if self.left < 0:
            raise AllowanceSpentError


def _bits(value: Element) -> int:
    """The length of a typical coefficient."""
    middles = (part.coefficient(len(part) // 2) for part in (value.num, value.den) if part)
    return max(int(number.height_bits()) for number in middles)


def _is_plain(value: Value) -> bool:
    """Whether this is a function without a denominator."""
    return type(value) is Element and value.den is value.field.unit


def size(value: Any) -> int:
    """The machine words in a function or an operator; those of a fraction count several times."""
    if type(value) is Element:
        terms = len(value.num) + len(value.den)
        if terms <= _FEW_TERMS:
            return terms
        weight = 1 if _is_plain(value) else _FRACTION_WEIGHT * len(value.field.generators)
        return terms * (1 + _bits(value) // _WORD_BITS) * weight
    return _size_of_operator(value) if type(value) is LinearOperator else 0


def _size_of_operator(operator: LinearOperator) -> int:
    total = 0
    for c in operator.coefficients:
        terms = len(c.num) + len(c.den)
        total += terms if terms <= _FEW_TERMS else size(c)
    return total


def _effort(words: int) -> int:
    """The cost of one arithmetic operation on so many words."""
    return 2 + words * (256 + isqrt(words)) // 4096


def _of_compositum(left: Value, right: Value) -> int:
    """Operands from two number fields need one that holds both, which takes a factorization over it."""
    if left.field is right.field or not (left.field.relations and right.field.relations):
        return 0
    coefficients = right.coefficients if isinstance(right, LinearOperator) else [right]
    new = {g for c in coefficients for g in c.generators() if g.minimal and g not in left.field.index}
    return (left.field.degree << len(new)) ** 2 if new else 0


def of_sum(left: Value, right: Value) -> int:
    """Polynomials are added in one pass."""
    words = size(left) + size(right)
    in_one_pass = _is_plain(left) and _is_plain(right)
    return _of_compositum(left, right) + (2 + words // _WORDS_IN_A_PASS if in_one_pass else _effort(words))


def of_product(left: Value, right: Value) -> int:
    """An operator on the left differentiates the right factor as often as its order says."""
    if type(left) is Element is type(right) and left.field is right.field:  # the fast path, for small operands
        terms = len(left.num) + len(left.den) + len(right.num) + len(right.den)
        if terms <= 2 * _FEW_TERMS:
            return 2
    if isinstance(left, LinearOperator):
        return _of_compositum(left, right) + of_derivations(left, right)
    cost = _of_compositum(left, right) + _effort(size(left) + size(right))
    if isinstance(right, Element) and left.field.parent:  # in several letters, each term meets each
        cost += len(left.num) * len(right.num) // 32
    return cost


def of_power(base: Value, exponent: int) -> int:
    """By the size of the result."""
    n = abs(exponent)
    if isinstance(base, LinearOperator):
        return n * (n + 1) * _effort(n * size(base))
    if n <= 2 or not base:
        return _effort(2 * size(base))
    letters = len(base.generators())
    terms = 0
    for count in (len(base.num), len(base.den)):
        terms += min(comb(n + count - 1, n), count * n**letters)  # as a sparse and as a dense polynomial
    bits = n * (_bits(base) + (len(base.num) + len(base.den) - 2).bit_length())
    return _effort(terms * (1 + bits // _WORD_BITS))


# What follows are the costs of vocabulary words. Each takes the arguments of its word.


def of_passes(*arguments: Any) -> int:
    """For a few operations on the arguments."""
    return 8 * _effort(sum(map(size, arguments)))


def of_derivations(left: LinearOperator, right: Value) -> int:
    """For a product or a division: each coefficient on the left meets a derivative of each on the right."""
    rows = max(left.order, 0) + 1
    columns = max(right.order, 0) + 1 if isinstance(right, LinearOperator) else 1
    grown = size(right) // columns * rows  # a fraction grows with each derivation
    return rows * (columns + rows // 2) * _effort(size(left) // rows + grown)


def of_adjoint(operator: LinearOperator) -> int:
    """Each coefficient is differentiated up to n times."""
    n = max(operator.order, 1)
    return n * n * _effort(size(operator) // 2)


def of_powers(operator: LinearOperator, base: LinearOperator) -> int:
    """As for one division for each order, of operators that get ever shorter."""
    return (1 + max(operator.order, 0) // 3) * of_derivations(operator, base)


def of_denominator(operator: LinearOperator) -> int:
    """Over algebraic constants, lowest terms take Euclid's algorithm: quadratic in the degree, on growing numbers."""
    if not operator.field.relations:
        return of_passes(operator)
    return sum(c.denominator.degree() ** 2 * _effort(size(c)) for c in operator.coefficients) + 1


def of_derivative(f: Element, k: int = 1) -> int:
    """A polynomial shrinks with each derivation, and any other function grows."""
    k = max(k, 1)
    return k * _effort(size(f) * (1 if f.is_polynomial() else k + 1))


def of_composition(f: Element, inner: Value) -> int:
    """As for the highest power of the inner function."""
    return of_passes(f) + of_power(inner, max(f.numerator.degree(), f.denominator.degree()))


def of_factorial(n: int) -> int:
    """By the size of the result. FLINT builds it from its prime factors, for less than a product of that size."""
    return _effort(abs(n) * n.bit_length() // (4 * _WORD_BITS))


def of_pochhammer(a: Element, k: int) -> int:
    """As for k small products, and the k-th power of a + k."""
    return abs(k) // 8 + of_power(a + k, k) * (1 if a.as_fraction() is not None else max(k, 1))


def of_twist(operator: LinearOperator, slope: Element) -> int:
    """As for one product with each power of D + slope."""
    return max(operator.order, 1) * of_derivations(operator, slope)


def of_pullback(operator: LinearOperator, inner: Element) -> int:
    """Each coefficient is composed, and D is replaced as in a twist."""
    return sum(of_composition(c, inner) for c in operator.coefficients) + of_twist(operator, inner)


def of_elimination(n: int, words: int) -> int:
    """For a square matrix of n rows with entries of this size. They grow with each pivot."""
    return abs(n) ** 3 * _effort(abs(n) * words)


def of_euclid(left: LinearOperator, right: LinearOperator) -> int:
    """As for the linear system of their resultant."""
    return of_elimination(left.order + right.order, size(left) + size(right))


def of_symmetric_product(left: LinearOperator, right: LinearOperator) -> int:
    """There is an unknown for each product of two derivatives."""
    n = abs(left.order * right.order)
    return of_elimination(n, n * (size(left) + size(right)))


def of_symmetric_power(operator: LinearOperator, m: int) -> int:
    """At order 2 a recurrence gives it, and at any other order a linear system."""
    m = min(max(m, 1), limits.ORDER)
    if operator.order == 2:
        return m * m * _effort(m * size(operator))
    n = max(operator.order, 1) * comb(max(operator.order, 1) + m - 2, m - 1)
    return of_elimination(n, n * size(operator))


def of_wronskian(*functions: Element) -> int:
    """The last row has the highest derivatives."""
    return of_elimination(len(functions), sum(map(size, functions)))


def of_search(operator: LinearOperator) -> int:
    """For the local data at all the singular points. The search bounds its own choices."""
    return 8 * max(operator.order, 1) ** 2 * of_passes(operator)
