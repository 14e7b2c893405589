"""The shapes that a value can take: expanded, collected, factored, or in partial fractions. All are equal to it."""

from __future__ import annotations

from collections.abc import Sequence
from operator import attrgetter, itemgetter

from odefactor.algebra import VARIABLE, Element, Field, Generator, LinearOperator, places
from odefactor.algebra.rings import Packed, pack
from odefactor.algebra.systems import collect
from odefactor.syntax import powers, tree
from odefactor.syntax.brevity import positive_first
from odefactor.syntax.powers import LARGEST_FACTORED, Factors, has_functions, is_function, rank
from odefactor.syntax.symbols import Symbols
from odefactor.syntax.tree import Node, add, call, multiply, number, raised

_LARGEST_PLACE = 4  # degree; the poles at a larger one get no fraction of their own


class Shapes(Symbols):
    """One method for each. The parts of a shape get their own best shapes."""

    # Sums

    def operator(self, operator: LinearOperator, symbol: Node | None = None) -> Node:
        """A polynomial in D, or in another symbol, with its coefficients on the left."""
        return self.series([self(c) for c in operator.coefficients], symbol or Node("D"))

    def polynomial(self, value: Element) -> Node:
        """Collected by functions, then by powers of the variable, then expanded."""
        field, generators = value.field, value.generators()
        if len(generators) == 1 and value.length == 1 and value == field.generator(generators[0]):
            return self.generator(generators[0], field)
        if not field.rational and any(map(is_function, generators)):
            return self.expanded(value)
        if len(generators) > 1:
            if generators[-1] is VARIABLE:
                return self.collected(value)
            generators.sort(key=rank)
        symbols = [(field.index[generator], self.generator(generator, field)) for generator in generators]
        terms = []
        for exponents, top, bottom in _graded(pack(value.num), generators, field):
            factors = [raised(symbol, exponents[k]) for k, symbol in symbols if exponents[k]]
            terms.append(_term(top, bottom, factors) if field.is_plain else _fraction(top, bottom, factors, []))
        return positive_first(add(terms))

    def collected(self, value: Element) -> Node:
        """A polynomial by falling powers of the variable, each above the line of its coefficient."""
        x = tree.name(self.variable)
        terms = []
        for k, coefficient in enumerate(value.coefficients()):
            if coefficient:
                top, bottom = tree.fraction(self(coefficient))
                if k:
                    top = multiply([top, raised(x, k)])
                terms.append(tree.quotient(top, bottom))
        return positive_first(add(reversed(terms)))

    def expanded(self, value: Element) -> Node:
        """A sum over the products of functions, each with its own coefficient."""
        functions = sorted(filter(is_function, value.numerator.generators()), key=rank)
        terms = []
        for exponents, coefficient in reversed(collect(value.numerator, functions)):
            term = coefficient / value.denominator
            for generator, exponent in zip(functions, exponents, strict=True):
                term *= value.field.generator(generator) ** exponent
            terms.append(self.factored(term) if has_functions(term) else self(term))
        return positive_first(add(terms))

    def partial_fractions(self, value: Element) -> Node | None:
        """The polynomial part, then the part at each pole. None if those would divide by differences of poles."""
        polynomial = places.polynomial_part(value)
        terms = [self(polynomial)]
        rest = value - polynomial
        is_crowded = value.denominator.degree() > LARGEST_FACTORED and value.denominator.length > 1
        if is_crowded:
            return add([*terms, self.factored(rest)])
        for place, (order,) in places.poles([value]):
            if place.degree > _LARGEST_PLACE:
                continue
            parts = _polar_parts(value, place, order)
            if parts is None:
                return None
            for part in parts:
                terms.append(self.quotient(*places.lowest_terms(part)))
                rest -= part
        if rest:
            terms.append(self.factored(rest))
        return positive_first(add(terms))

    # Products

    def factored(self, value: Element) -> Node:
        """One fraction, with its numerator and its denominator in factors."""
        return self.product(powers.factors(value), value.field)

    def quotient(self, top: Element, bottom: Element) -> Node:
        """The same for top/bottom, with each factor on the side where it was given."""
        return self.product(powers.factors_of_quotient(top, bottom), top.field)

    def product(self, factors: Factors, field: Field) -> Node:
        """Powers with negative rational exponents go below the line, and the exponential comes last above it."""
        above: list[Node] = []
        below: list[Node] = []
        if powers.has_nothing_to_merge(factors, field):
            content, whole_powers = powers.arranged(factors)
            for base, k in whole_powers:
                (above if k > 0 else below).append(raised(self.base_of_power(base, True), abs(k)))
            return _fraction(content.numerator, content.denominator, above, below)
        product = powers.gathered(factors, field)
        for base, exponent in product.powers:
            if (exponent.as_fraction() or 0) < 0:
                below.append(self.power(base, -exponent))
            else:
                above.append(self.power(base, exponent))
        if product.growth:
            above.append(call("exp", self(product.growth)))
        return _fraction(product.content.numerator, product.content.denominator, above, below)


def _polar_parts(value: Element, place: places.Place, order: int) -> list[Element] | None:
    """One fraction for each power of a simple place, or one in all for a place with conjugate roots.

    None if a coefficient divides by a parameter of the denominator: 1/((x - a)(x - b)) is defined for a = b, but its
    partial fractions are not.
    """
    coefficients = places.polar_coefficients(value, place.root)
    for c in coefficients:
        if c.denominator != 1 and value.denominator.depends_on(c.denominator.generators()[0]):
            return None
    distance = value.field.x - place.root
    parts = [c / distance**k for k, c in enumerate(coefficients[:order], 1) if c]
    if place.degree == 1:
        return parts
    return [place.trace(sum(parts[1:], parts[0]))]


def _graded(terms: Packed, generators: Sequence[Generator], field: Field) -> Packed:
    """By falling total degree, and then as in a dictionary: a², a b, b², a."""
    if len(terms) < 2 or len(generators) < 2:  # FLINT lists them so
        return terms
    in_order = itemgetter(*[field.index[g] for g in sorted(generators, key=attrgetter("key"))])
    return sorted(terms, key=lambda term: (sum(term[0]), in_order(term[0])), reverse=True)


def _term(top: int, bottom: int, factors: list[Node]) -> Node:
    """A fast path of `_fraction`, for letters and their powers, which hold no sign and no product."""
    if abs(top) != 1 or not factors:
        factors.insert(0, number(abs(top)))
    if bottom != 1:
        factors.append(Node("inv", (number(bottom),)))
    product = Node("*", tuple(factors)) if len(factors) > 1 else factors[0]
    return Node("neg", (product,)) if top < 0 else product


def _fraction(top: int, bottom: int, above: list[Node], below: list[Node]) -> Node:
    """top/bottom, times the factors above the line, over those below it."""
    factors = above if abs(top) == 1 else [number(abs(top)), *above]
    if below or bottom != 1:
        factors = [*factors, Node("inv", (multiply([number(bottom), *below]) if below else number(bottom),))]
    product = multiply(factors)
    return tree.negative(product) if top < 0 else product
