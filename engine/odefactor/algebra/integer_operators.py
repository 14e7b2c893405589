"""Operators over ℚ as lists of polynomials with whole coefficients, for methods that work modulo primes."""

from __future__ import annotations

from collections.abc import Sequence
from math import lcm

from flint import fmpq_poly, fmpz_poly, nmod_poly

from odefactor.algebra.dense_operators import dense_adjoint
from odefactor.algebra.fraction_free import as_element, univariate
from odefactor.algebra.operators import LinearOperator
from odefactor.algebra.tower import QX


def as_operator(coefficients: Sequence[fmpq_poly | fmpz_poly]) -> LinearOperator:
    """With these coefficients of 1, D, D², ..."""
    return LinearOperator(map(as_element, coefficients))


class IntegerOperator:
    """The sum of `coefficients[k]`·D^k."""

    def __init__(self, coefficients: Sequence[fmpz_poly]) -> None:
        self.coefficients = list(coefficients)
        self.order = len(self.coefficients) - 1
        self.degree = max(int(c.degree()) for c in self.coefficients)
        self.bits = max(int(c.height_bits()) for c in self.coefficients)

    @classmethod
    def of(cls, operator: LinearOperator) -> IntegerOperator | None:
        """A left multiple; None unless the coefficients lie in ℚ(x)."""
        if operator.descend().field is not QX:
            return None
        polynomials = [univariate(c) for c in operator.primitive().coefficients]
        scale = lcm(*(int(p.denom()) for p in polynomials))
        return cls([(p * scale).numer() for p in polynomials])

    def adjoint(self) -> IntegerOperator:
        """The sum of (-D)^k·coefficients[k]."""
        return IntegerOperator(dense_adjoint(self.coefficients))

    def modulo(self, prime: int) -> list[nmod_poly]:
        """Raises ZeroDivisionError if the leading coefficient vanishes."""
        images = [nmod_poly(c, prime) for c in self.coefficients]
        if images[-1].is_zero():
            raise ZeroDivisionError("the order drops modulo this prime")
        return images
