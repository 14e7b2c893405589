"""An element as a polynomial in the variable, whose coefficients hold all the other generators."""

from __future__ import annotations

from typing import Self

from odefactor.algebra.quotients import Quotient


class InVariable(Quotient):
    """What can be read off the powers of the variable, which is the last generator of FLINT's ring."""

    __slots__ = ()

    def trailing(self) -> tuple[int, Self]:
        """(v, c) such that this nonzero polynomial in the variable starts with c·x^v."""
        field, num = self.field, self.num
        if self.known is not None:
            return 0, self
        if field.context.nvars() == 1:  # over Q it is the last term
            last = len(num) - 1
            return int(num.monomial(last)[0]), field.number(num.coefficient(last))
        lowest = num.term_content().degrees()
        valuation = int(lowest[-1])
        if valuation:
            num = num / field.x.num**valuation
        return valuation, field.quotient(num % field.x.num, self.den)

    def highest(self) -> tuple[int, Self]:
        """(d, c) such that this nonzero polynomial in the variable leads with c·x^d."""
        field, num = self.field, self.num
        if self.known is not None:
            return 0, self
        if field.context.nvars() == 1:
            return int(num.total_degree()), field.number(num.leading_coefficient())
        degree = int(num.degrees()[-1])
        return degree, field.quotient(num // field.x.num**degree, self.den) if degree else self

    def inflated(self, n: int) -> Self:
        """With x^n in place of the variable."""
        if n == 1 or self.known is not None:
            return self
        powers = [1] * (self.field.context.nvars() - 1) + [n]
        return self.field.coprime(self.num.inflate(powers), self.den.inflate(powers))

    def reflected(self, degree: int) -> Self:
        """x^degree·p(1/x), for this polynomial p in the variable."""
        if self.known is not None:
            return self.field.x**degree * self
        terms = {(*e[:-1], degree - e[-1]): c for e, c in zip(self.num.monoms(), self.num.coeffs(), strict=True)}
        return self.field.coprime(self.field.context.from_dict(terms), self.den)
