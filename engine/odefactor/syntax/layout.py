"""Choose a readable shape for a function or an operator: factored, collected or in partial fractions.

All `shapes` of a value are equal to it. The few that suit its kind are built, and the shortest is taken.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

from odefactor.algebra import VARIABLE, Element, Field, Generator, places
from odefactor.algebra.quadrature import Primitive
from odefactor.syntax import powers, tree
from odefactor.syntax.abridging import abridged
from odefactor.syntax.brevity import shortest, size
from odefactor.syntax.code import ATOM, code
from odefactor.syntax.shapes import Shapes
from odefactor.syntax.special_layout import collected_by_special
from odefactor.syntax.spelling import Spelling, has_waves
from odefactor.syntax.tree import Node, add, multiply, number

if TYPE_CHECKING:
    from odefactor.syntax.respelling import Respelling

_LONGEST_SUM = 200  # terms; SymPy takes quadratic time to read one sum, so longer ones are grouped
_LONGEST_INVERSE = 1000  # terms, in the product of the conjugates
_LARGEST_FIELD = 4  # degree; poles take long to find over a larger one
_LONGEST_KEPT = 20  # terms; the key of a longer value would cost more than it is likely to save


class Layout(Shapes):
    """Lays out the values of one answer. Its shapes share many parts, so it remembers the trees of short values."""

    def __init__(self, variable: str, taken: Iterable[str] = (), spelling: Spelling = ()) -> None:
        super().__init__(variable, taken)
        self.spelling = spelling  # the functions in which to write
        self.in_theta = False  # the operator and its factors are written in θ
        self.chooses_roots = False  # the answer is for one root of each polynomial over ℚ, and says which
        self.abridges = False  # long values are only hinted at
        self._known: Respelling | None = None
        self._trees: dict[object, Node] = {}
        self._setting: tuple[object, ...] = ()  # in which those trees were made

    def _kept(self, key: object, lay_out: Callable[..., Node], *arguments: object) -> Node:
        """The tree under this key, which is made anew after a change to anything that it depends on."""
        setting = self.variable, self.spelling, self.abridges, len(self.taken), len(self._names)
        if setting != self._setting:
            self._trees, self._setting = {}, setting
        trees = self._trees
        if key not in trees:
            trees[key] = lay_out(*arguments)
        return trees[key]

    def generator(self, generator: Generator, field: Field) -> Node:
        """One with arguments is laid out only once."""
        if not generator.arguments:
            return super().generator(generator, field)
        return self._kept((generator.origin, field), super().generator, generator, field)

    def base_of_power(self, base: Element, is_whole: bool) -> Node:
        """A polynomial stays one sum, unless a root of it is to be written in the user's functions."""
        if base.den is not base.field.unit or (not is_whole and self._is_respelled(base)):
            return self(base)
        return self.polynomial(base)

    # The choice of a shape

    def __call__(self, value: Element | Node) -> Node:
        """The best shape of a value. A tree is laid out already."""
        if isinstance(value, Node):
            return value
        if not self.abridges and (fraction := value.as_fraction()) is not None:
            return number(fraction)
        if value.length == 1 and value.field.is_plain and value.den is value.field.unit and not self.abridges:
            return self.polynomial(value)  # a monomial has one shape
        if value.length + len(value.den) > _LONGEST_KEPT:
            return self._best(value)
        return self._kept((value.field, value.text()), self._best, value)

    def _best(self, value: Element) -> Node:
        field = value.field
        if self.abridges and (hint := abridged(value, self._whole_polynomial)):
            return hint
        if not field.rational and (shape := collected_by_special(value, self, lambda g: self.generator(g, field))):
            return shape
        return self._respelling()(value) if self._is_respelled(value) else self._in_generators(value)

    def _whole_polynomial(self, value: Element) -> Node:
        self.abridges = False
        try:
            return self.polynomial(value)
        finally:
            self.abridges = True

    def plainest_multiple(self, value: Element) -> Element:
        """For a solution or a multiplier, where a constant factor is free: cosh(x)^a for (exp(x) + exp(-x))^a."""
        return self._respelling().plainest_multiple(value) if self._is_respelled(value) else value

    def without_growth(self, value: Element) -> Element:
        """For a condition, where a positive factor is free: sinh(x) for exp(2x) - 1."""
        return self._respelling().without_growth(value) if self._is_respelled(value) else value

    def _is_respelled(self, value: Element) -> bool:
        return bool(self.spelling) and has_waves(value)

    def _respelling(self) -> Respelling:
        """It remembers its shapes, so it lasts only while the variable and the functions do."""
        known = self._known
        if known is None or known.spelling is not self.spelling or known.variable != self.variable:
            from odefactor.syntax.respelling import Respelling  # the start is quicker without it

            known = self._known = Respelling(self.spelling, self.variable, self._beside_functions)
            known.learn_arguments()
        return known

    def _beside_functions(self, value: Element) -> Node:
        """There a constant reads better in factors, as l(l + 1) does."""
        shape = self._in_generators(value)
        is_tied = shape.head == "+" and value.is_constant() and value.length == 2
        return shortest([self.factored(value), shape]) if is_tied else shape

    def _in_generators(self, value: Element) -> Node:
        fraction = value.as_fraction()
        if fraction is not None:
            return number(fraction)
        if not value.is_rational_function():
            return shortest(self._shapes_with_functions(value))
        if value.length == 1 and value.den is value.field.unit:  # fast path: a monomial has one shape
            return self.polynomial(value)
        if value.den is value.field.unit:
            return self._expanded_or_factored(value)
        if value.is_constant():
            return shortest([self.factored(value), *self._over_roots(value)])
        if value.is_polynomial():
            return shortest([self.factored(value), self.collected(value)])
        return self._one_fraction_or_several(value)

    def _shapes_with_functions(self, value: Element) -> Iterator[Node]:
        if powers.is_one_product(value):  # then the two shapes are the same
            yield self.factored(value)
        else:
            expanded, factored = self.expanded(value), self.factored(value)
            yield expanded
            if not powers.is_sum_of_powers(value) or 5 * size(factored) < 4 * size(expanded):
                yield factored
        roots = [g for g in value.generators() if g.minimal and not g.constant]
        is_invertible = roots and value.numerator.length ** (2 ** len(roots) - 1) <= _LONGEST_INVERSE
        if is_invertible and value.denominator != 1:  # 1/(1 + √x) rather than (√x - 1)/(x - 1)
            yield self.quotient(value.field.one, value.inverse())

    def _expanded_or_factored(self, polynomial: Element) -> Node:
        expanded = self.polynomial(polynomial)
        factors = powers.factors(polynomial)
        if abs(factors.content) == 1 and [k for _, k in factors.powers] == [1]:  # there is nothing to factor
            return expanded
        return shortest([expanded, self.product(factors, polynomial.field)])

    def _one_fraction_or_several(self, value: Element) -> Node:
        """Partial fractions must be shorter by a fifth."""
        single = self.quotient(*places.lowest_terms(value)) if value.field.relations else self.factored(value)
        if value.field.degree > _LARGEST_FIELD:
            return single
        spread = self.partial_fractions(value)
        if spread is not None and 5 * size(spread) < 4 * size(single):
            return spread
        return single

    def _over_roots(self, value: Element) -> Iterator[Node]:
        """1 + E/√k rather than (k + E√k)/k: one shape for each root whose square divides the denominator."""
        for root in value.generators():
            if root.function != "root" or root.arguments[1] != 2 or not root.ancestry:
                continue
            square = root.arguments[0]
            if (value.denominator / square).denominator == 1:
                rest, multiple = value.coefficients(root)
                top, bottom = tree.fraction(self(multiple * square))
                yield add([tree.quotient(top, multiply([bottom, self.generator(root, value.field)])), self(rest)])

    # SymPy's syntax

    def code(self, value: Element | Node) -> str:
        """SymPy's syntax, without the search for a good shape where the value is rational."""
        if isinstance(value, Node):
            return code(value)
        if not value.field.is_plain and (not value.is_rational_function() or self._is_respelled(value)):
            return code(self(value))
        if value.length > _LONGEST_SUM and len(value.generators()) > 1 and not value.is_constant():
            return f"({self._grouped_code(value.numerator)})/({self._grouped_code(value.denominator)})"
        return value.formula(lambda generator: self._code_of_generator(generator, value.field))

    def _code_of_generator(self, generator: Generator, field: Field) -> str:
        if generator is VARIABLE:
            return self.variable
        return generator.name if generator.function == "parameter" else code.at(self.generator(generator, field), ATOM)

    def _grouped_code(self, polynomial: Element) -> str:
        terms = (f"({self.code(c)})*{self.variable}**{k}" for k, c in enumerate(polynomial.coefficients()) if c)
        return " + ".join(terms)

    def exponential_code(self, parts: Primitive) -> str:
        """The exponential of an integral in SymPy's syntax, without a tower for its powers."""
        factors = [f"({self.code(base)})**({self.code(exponent)})" for exponent, base in parts.logarithms]
        if growth := parts.rational + parts.angle:
            factors.append(f"exp({self.code(growth)})")
        return "*".join(factors) or "1"
