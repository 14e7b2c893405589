"""Choose a readable shape for a function or an operator: factored, collected or in partial fractions.

All shapes of a value are equal to it. The few that suit its kind are built, and the shortest is taken.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, count

from odefactor.algebra import VARIABLE, Element, Field, Generator, LinearOperator, places
from odefactor.algebra.functions import root_sum_polynomials
from odefactor.algebra.polynomials import value_at
from odefactor.algebra.quadrature import Primitive
from odefactor.algebra.signatures import SPECIAL
from odefactor.algebra.systems import collect
from odefactor.syntax import powers, tree
from odefactor.syntax.abridging import abridged
from odefactor.syntax.brevity import positive_first, shortest, size
from odefactor.syntax.code import ATOM, code
from odefactor.syntax.powers import LARGEST_FACTORED, Factors, has_functions, is_function, rank
from odefactor.syntax.respelling import Respelling, has_waves
from odefactor.syntax.special_layout import collected_by_special, special_tree
from odefactor.syntax.spelling import Spelling
from odefactor.syntax.tree import Node, add, call, multiply, number, raised

_HALF = Fraction(1, 2)
_LONGEST_SUM = 200  # terms; SymPy takes quadratic time to read one sum, so longer ones are grouped
_LONGEST_INVERSE = 1000  # terms, in the product of the conjugates
_LARGEST_FIELD = 4  # degree; poles take long to find over a larger one
_LARGEST_PLACE = 4  # degree; the poles at a larger one get no fraction of their own


class Layout:
    """Lays out the values of one answer, and names the algebraic constants that they use."""

    def __init__(self, variable: str, taken: Iterable[str] = (), spelling: Spelling = ()) -> None:
        self.variable = variable
        self.spelling = spelling  # the functions in which to write
        self.in_theta = False  # the operator and its factors are written in θ
        self.abridges = False  # long values are only hinted at
        self.taken = {variable, *taken}
        self.algebraic: dict[str, Node] = {}  # each name with its polynomial, in order of definition
        self._names: dict[Generator, str] = {}
        self._known: Respelling | None = None
        self._shapes: dict[object, Node] = {}  # of values and of generators, for `_shapes_spelling`
        self._shapes_spelling = spelling

    # Names

    def unused(self, *wishes: str) -> str:
        """The first of these names that the answer does not hold, or else the first of them with a number."""
        return next(name for name in chain(wishes, _numbered(wishes[0])) if name not in self.taken)

    def adopt(self, name: str, polynomial: Node, generator: Generator | None = None) -> None:
        """Enter an algebraic constant that has its name already. `polynomial` is written in that name."""
        self.taken.add(name)
        self.algebraic[name] = polynomial
        if generator is not None:
            self._names[generator] = name

    def named_constants(self) -> list[tuple[str, Node, Generator | None]]:
        """The algebraic constants that have a name, as another layout can `adopt` them."""
        generators = {name: generator for generator, name in self._names.items()}
        return [(name, polynomial, generators.get(name)) for name, polynomial in self.algebraic.items()]

    def _name_of_root(self, generator: Generator, field: Field) -> str:
        if generator not in self._names:
            coefficients = [self(c) for c in field.minimal_polynomial(generator)]  # names the roots in them first
            name = next(name for name in _numbered("r") if name not in self.taken)
            self.adopt(name, self.series(coefficients, tree.name(name)), generator)
        return self._names[generator]

    # The choice of a shape

    def __call__(self, value: Element | Node) -> Node:
        """The best shape of a value. A tree is laid out already."""
        if isinstance(value, Node):
            return value
        if (fraction := value.as_fraction()) is not None and not self.abridges:
            return number(fraction)
        shapes, key = self._known_shapes(), (value.field, str(value.num), str(value.den), self.variable)
        if key not in shapes:
            shapes[key] = self._best(value)
        return shapes[key]

    def _known_shapes(self) -> dict[object, Node]:
        """The rival shapes of a value share most of their parts. Nothing is kept of values that are abridged."""
        if self._shapes_spelling is not self.spelling:
            self._shapes, self._shapes_spelling = {}, self.spelling
        return {} if self.abridges else self._shapes

    def _best(self, value: Element) -> Node:
        if self.abridges and (hint := abridged(value, self._whole_polynomial)):
            return hint
        if shape := collected_by_special(value, self, lambda generator: self.generator(generator, value.field)):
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
        if has_functions(value):
            return shortest(self._shapes_with_functions(value))
        if value.length == 1 and value.den is value.field.unit:  # fast path: a monomial has one shape
            return self.polynomial(value)
        if value.denominator == 1:
            return self._expanded_or_factored(value)
        if value.is_constant():
            return shortest([self.factored(value), *self._over_roots(value)])
        if value.is_polynomial():
            return shortest([self.factored(value), self.collected(value)])
        return self._one_fraction_or_several(value)

    def _shapes_with_functions(self, value: Element) -> Iterator[Node]:
        factored = self.factored(value)
        if powers.is_one_product(value):
            yield factored
        else:
            expanded = self.expanded(value)
            yield expanded
            if not powers.is_sum_of_powers(value) or 5 * size(factored) < 4 * size(expanded):
                yield factored
        roots = [g for g in value.generators() if g.minimal and not g.constant]
        is_invertible = roots and value.numerator.length ** (2 ** len(roots) - 1) <= _LONGEST_INVERSE
        if is_invertible and value.denominator != 1:  # 1/(1 + √x) rather than (√x - 1)/(x - 1)
            yield self.quotient(value.field.one, value.inverse())

    def _expanded_or_factored(self, polynomial: Element) -> Node:
        factors = powers.factors(polynomial)
        expanded = self.polynomial(polynomial)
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

    # Generators

    def generator(self, generator: Generator, field: Field) -> Node:
        """One generator of this field: a name, a power or a function."""
        function, arguments = generator.function, generator.arguments
        if generator is VARIABLE:
            return tree.name(self.variable)
        if function == "parameter":
            return tree.name(generator.name)
        if function == "rootof":
            return tree.name(self._name_of_root(generator, field))
        if function == "root":
            return self.power(arguments[0], 1 / arguments[1])
        if function == "power":
            return self.power(*arguments)
        shapes, key = self._known_shapes(), (generator.origin, field, self.variable)
        if key not in shapes:
            shapes[key] = self._function(generator, field)
        return shapes[key]

    def _function(self, generator: Generator, field: Field) -> Node:
        function, arguments = generator.function, generator.arguments
        x = tree.name(self.variable)
        if function == "arbitrary":
            order = arguments[0].as_integer()
            applied = call(generator.name, x)
            return Node("diff", (applied,), str(order)) if order else applied
        if function == "integral":
            return call("Integral", self(arguments[0]), x)
        if function in SPECIAL:
            return special_tree(generator, self)
        if function == "rootsum":
            return self._root_sum(generator, field)
        if function == "entiregamma":
            u, s = arguments
            return call("hyper", Node("tuple", (self(s),)), Node("tuple", (self(s + 1),)), self(u))
        if function == "uppergamma":
            return call(function, self(arguments[1]), self(arguments[0]))
        return call(function, self(arguments[0]))

    def _root_sum(self, generator: Generator, field: Field) -> Node:
        """The sum of weight(t) log(u - t) over the roots t of a polynomial."""
        t = field.parameter(self.unused("t", "w", "tau"))
        polynomial, weight = (value_at(part, t) for part in root_sum_polynomials(generator))
        term = multiply([self(weight), call("log", add([self(generator.arguments[0]), self(-t)]))])
        return call("RootSum", self.polynomial(polynomial.numerator), call("Lambda", self(t), term), self(t))

    def power(self, base: Element, exponent: Element) -> Node:
        """A square root is written as one, and that of a negative number with I."""
        is_square_root = exponent.as_fraction() == _HALF
        radicand = base.as_fraction() if is_square_root else None
        if radicand == -1:
            return tree.name("I")
        if radicand is not None and radicand < 0:
            return multiply([call("sqrt", number(-radicand)), tree.name("I")])
        is_respelled = self._is_respelled(base) and exponent.as_integer() is None
        below = self(base) if is_respelled or base.denominator != 1 else self.polynomial(base)
        if is_square_root:
            return call("sqrt", below)
        return below if exponent == 1 else Node("^", (below, self(exponent)))

    # Sums

    @staticmethod
    def series(coefficients: Sequence[Node], unknown: Node) -> Node:
        """The polynomial with these coefficients, highest power first."""
        terms = []
        for k, coefficient in enumerate(coefficients):
            if k == 0:
                terms.append(coefficient)
            elif coefficient != tree.ZERO:
                terms.append(multiply([_sign_outside(coefficient), raised(unknown, k)]))
        return add(reversed(terms))

    def operator(self, operator: LinearOperator, symbol: Node | None = None) -> Node:
        """A polynomial in D, or in another symbol, with its coefficients on the left."""
        return self.series([self(c) for c in operator.coefficients], symbol or Node("D"))

    def polynomial(self, value: Element) -> Node:
        """Collected by functions, then by powers of the variable, then expanded."""
        generators = value.generators()
        if len(generators) == 1 and value.length == 1 and value == value.field.generator(generators[0]):
            return self.generator(generators[0], value.field)
        shapes, key = self._known_shapes(), (value.field, str(value.num), str(value.den), self.variable, "expanded")
        if key not in shapes:
            shapes[key] = self._polynomial(value, sorted(generators, key=rank))
        return shapes[key]

    def _polynomial(self, value: Element, generators: list[Generator]) -> Node:
        if any(map(is_function, generators)):
            return self.expanded(value)
        if VARIABLE in generators and len(generators) > 1:
            return self.collected(value)
        symbols = {generator: self.generator(generator, value.field) for generator in generators}
        terms = []
        for coefficient, monomial in sorted(value.terms(), key=lambda term: _graded_order(term[1])):
            exponents = dict(monomial)
            factors = [raised(symbols[g], exponents[g]) for g in generators if g in exponents]
            terms.append(_fraction(coefficient, factors, []))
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
        product = powers.gathered(factors, field)
        above: list[Node] = []
        below: list[Node] = []
        for base, exponent in product.powers:
            if (exponent.as_fraction() or 0) < 0:
                below.append(self.power(base, -exponent))
            else:
                above.append(self.power(base, exponent))
        if product.growth:
            above.append(call("exp", self(product.growth)))
        return _fraction(product.content, above, below)

    # SymPy's syntax

    def code(self, value: Element | Node) -> str:
        """SymPy's syntax, without the search for a good shape where the value is rational."""
        if isinstance(value, Node) or not value.is_rational_function() or self._is_respelled(value):
            return code(self(value))
        if value.length > _LONGEST_SUM and len(value.generators()) > 1 and not value.is_constant():
            return f"({self._grouped_code(value.numerator)})/({self._grouped_code(value.denominator)})"
        return value.formula(lambda generator: code.at(self.generator(generator, value.field), ATOM))

    def _grouped_code(self, polynomial: Element) -> str:
        terms = (f"({self.code(c)})*{self.variable}**{k}" for k, c in enumerate(polynomial.coefficients()) if c)
        return " + ".join(terms)

    def exponential_code(self, parts: Primitive) -> str:
        """The exponential of an integral in SymPy's syntax, without a tower for its powers."""
        factors = [f"({self.code(base)})**({self.code(exponent)})" for exponent, base in parts.logarithms]
        if growth := parts.rational + parts.angle:
            factors.append(f"exp({self.code(growth)})")
        return "*".join(factors) or "1"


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


def _numbered(stem: str) -> Iterator[str]:
    return (f"{stem}{k}" for k in count(1))


def _graded_order(monomial: Sequence[tuple[Generator, int]]) -> tuple[int, list[tuple[str, int]]]:
    """By falling total degree, and then as in a dictionary: a², a b, b², a."""
    degree = sum(exponent for _, exponent in monomial)
    return -degree, sorted((generator.key, -exponent) for generator, exponent in monomial)


def _fraction(content: Fraction, above: list[Node], below: list[Node]) -> Node:
    return tree.quotient(multiply([number(content.numerator), *above]), multiply([number(content.denominator), *below]))


def _sign_outside(node: Node) -> Node:
    """-(x + 1) rather than (-x - 1)."""
    if node.head == "+" and all(term.head == "neg" for term in node.arguments):
        return tree.negative(add(map(tree.negative, node.arguments)))
    return node
