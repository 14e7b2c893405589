"""A fast path of `arithmetic`: a sum of monomials becomes a polynomial in one step, with no value for its parts."""

from __future__ import annotations

from collections.abc import Sequence

from odefactor.algebra import VARIABLE, Element, Field
from odefactor.algebra.rings import Packed, unpack
from odefactor.syntax.tree import Node

_LONGEST_EXPONENT = 4  # digits; a longer one is for `arithmetic` to refuse


class Monomials:
    """Those in the variable and the parameters of one field."""

    def __init__(self, variable: str, field: Field) -> None:
        self.field = field
        self.positions = {g.name: k for k, g in enumerate(field.generators) if g.function == "parameter"}
        self.positions[variable] = field.index[VARIABLE]

    def sum(self, terms: Sequence[Node]) -> Element | None:
        """None unless all terms are monomials, and no two are alike."""
        packed: Packed = []
        for term in terms:
            monomial = self._monomial(term)
            if monomial is None:
                return None
            packed.append(monomial)
        polynomial = unpack(packed, self.field.context)
        return self.field.polynomial(polynomial) if len(polynomial) == len(terms) else None

    def _monomial(self, term: Node) -> tuple[tuple[int, ...], int, int] | None:
        """The exponents, the numerator and the denominator of a term such as -3*a*x^2/4."""
        top = bottom = 1
        exponents = [0] * len(self.field.generators)
        if term.head == "neg":
            top, term = -1, term.arguments[0]
        for head, arguments, text, _ in term.arguments if term.head == "*" else (term,):
            if head == "number" and text.isdigit():
                top *= int(text)
            elif head == "name" and text in self.positions:
                exponents[self.positions[text]] += 1
            elif head == "^" and self._is_plain_power(*arguments):
                exponents[self.positions[arguments[0].text]] += int(arguments[1].text)
            elif head == "inv" and arguments[0].head == "number" and arguments[0].text.isdigit():
                bottom *= int(arguments[0].text)
            else:
                return None
        return (tuple(exponents), top, bottom) if bottom else None

    def _is_plain_power(self, base: Node, exponent: Node) -> bool:
        is_natural = exponent.head == "number" and exponent.text.isdigit() and len(exponent.text) <= _LONGEST_EXPONENT
        return is_natural and base.head == "name" and base.text in self.positions
