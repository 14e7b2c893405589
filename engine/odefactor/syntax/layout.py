"""Choose a readable shape for a function or an operator: factored, collected or in partial fractions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, count

from odefactor.algebra import VARIABLE, Element, Field, Generator, LinearOperator, places
from odefactor.algebra.functions import root_sum_polynomials, with_cosines
from odefactor.algebra.polynomials import value_at
from odefactor.algebra.quadrature import Primitive
from odefactor.algebra.systems import collect
from odefactor.syntax import tree
from odefactor.syntax.code import code
from odefactor.syntax.tree import Node, add, call, multiply, number, raised

_LONGEST_SUM = 200  # terms; SymPy takes quadratic time to read one sum, so longer ones are grouped
_LARGEST_FIELD = 4  # degree; poles take long to find over a larger one
_LARGEST_FACTORED = 40  # degree, or terms; beyond it factoring takes long and seldom shortens anything


def _size(node: Node) -> int:
    return len(node.text) if node.head == "number" else 1 + sum(map(_size, node.arguments))


def _rank(generator: Generator) -> tuple[int, str]:
    """The order in which generators stand in a product."""
    if generator.constant:
        return (0 if not generator.ancestry and generator.minimal else 1 if generator.name else 2), generator.key
    return (3 if generator is VARIABLE else 4 if generator.function in ("root", "power") else 5), generator.key


def is_function(generator: Generator) -> bool:
    return not generator.constant and generator is not VARIABLE


class Layout:
    """Lays out the values of one answer, and names the algebraic constants that they use."""

    def __init__(self, variable: str, taken: Iterable[str] = ()) -> None:
        self.variable, self.taken = variable, {variable, *taken}
        self._names: dict[Generator, str] = {}
        self.algebraic: dict[str, Node] = {}  # each name with its polynomial, in order of definition

    def unused(self, *wishes: str) -> str:
        """The first of these names that the answer does not hold, or else the first of them with a number."""
        return next(name for name in chain(wishes, (f"{wishes[0]}{k}" for k in count(1))) if name not in self.taken)

    def fresh(self, stem: str) -> str:
        name = next(f"{stem}{k}" for k in count(1) if f"{stem}{k}" not in self.taken)
        self.taken.add(name)
        return name

    def adopt(self, name: str, polynomial: Node, generator: Generator | None = None) -> None:
        """Enter an algebraic constant that has its name already. `polynomial` is written in that name."""
        self.taken.add(name)
        self.algebraic[name] = polynomial
        if generator is not None:
            self._names[generator] = name

    def generator(self, generator: Generator, owner: Element) -> Node:
        function, arguments = generator.function, generator.arguments
        if function in ("variable", "parameter"):
            return tree.name(self.variable if generator is VARIABLE else generator.name)
        if function == "rootof":
            if generator not in self._names:
                coefficients = [self(c) for c in owner.field.minimal_polynomial(generator)]
                name = self._names[generator] = self.fresh("r")
                self.algebraic[name] = self.series(coefficients, tree.name(name))
            return tree.name(self._names[generator])
        if function == "root":
            return self.power(arguments[0], 1 / arguments[1])
        if function == "power":
            return self.power(*arguments)
        if function == "arbitrary":
            applied = call(generator.name, tree.name(self.variable))
            return Node("diff", (applied,), str(arguments[0].as_integer())) if arguments[0] else applied
        if function == "integral":
            return call("Integral", self(arguments[0]), tree.name(self.variable))
        if function == "hyper":
            a, b, c, z = map(self, arguments)
            return call("hyper", Node("tuple", (a, b)), Node("tuple", (c,)), z)
        if function == "rootsum":
            t = owner.field.parameter(self.unused("t", "w", "tau"))
            p, weight = (value_at(part, t) for part in root_sum_polynomials(generator))
            term = multiply([self(weight), call("log", add([self(arguments[0]), self(-t)]))])
            return call("RootSum", self.polynomial(p.numerator), call("Lambda", self(t), term), self(t))
        return call(function, self(arguments[0]))

    @staticmethod
    def series(coefficients: Sequence[Node], unknown: Node) -> Node:
        """The polynomial with these coefficients, highest power first."""
        terms = [
            multiply([_sign_outside(c), raised(unknown, k)]) if k else c
            for k, c in enumerate(coefficients)
            if c != tree.ZERO
        ]
        return add(reversed(terms))

    def power(self, base: Element, exponent: Element) -> Node:
        if exponent == Fraction(1, 2):
            value = base.as_fraction()
            if value is not None and value < 0:
                return multiply([call("sqrt", number(-value)) if value != -1 else tree.ONE, tree.name("I")])
            return call("sqrt", self.polynomial(base) if base.denominator == 1 else self(base))
        below = self.polynomial(base) if base.denominator == 1 else self(base)
        return below if exponent == 1 else Node("^", (below, self(exponent)))

    def __call__(self, value: Element | Node) -> Node:
        if isinstance(value, Node):
            return value
        fraction = value.as_fraction()
        if fraction is not None:
            return number(fraction)
        generators = value.generators()
        if value.length == 1 and value.den is value.field.unit and not any(map(is_function, generators)):
            return self.polynomial(value)
        if any(map(is_function, generators)):
            shapes = [self.expanded(value), self.factored(value)]
            if any(g.minimal and not g.constant for g in value.generators()) and value.denominator != 1:
                shapes.append(self.quotient(value.field.one, value.inverse()))
            return min(shapes, key=_size)
        if value.denominator == 1:
            content, powers = found = _factors(value)
            plain = self.polynomial(value)
            return (
                plain
                if abs(content) == 1 and [k for _, k in powers] == [1]
                else min(plain, self.product(*found, value.field), key=_size)
            )
        if value.is_constant():
            return min([self.factored(value), *self.over_roots(value)], key=_size)
        if value.is_polynomial():
            return min(self.factored(value), self.collected(value), key=_size)
        numerator, denominator = places.lowest_terms(value) if value.field.relations else (value, value.field.one)
        single = self.quotient(numerator, denominator)
        spread = self.partial_fractions(value) if value.field.degree <= _LARGEST_FIELD else None
        return spread if spread is not None and 5 * _size(spread) < 4 * _size(single) else single

    def polynomial(self, value: Element) -> Node:
        """Collected by functions, then by powers of the variable, then expanded."""
        generators = sorted(value.generators(), key=_rank)
        if len(generators) == 1 and value == value.field.generator(generators[0]):
            return self.generator(generators[0], value)
        if any(map(is_function, generators)):
            return self.expanded(value)
        if VARIABLE in generators and len(generators) > 1:
            return self.collected(value)
        symbols, nodes = {g: (k, self.generator(g, value)) for k, g in enumerate(generators)}, []
        for c, powers in sorted(
            value.terms(), key=lambda t: (-sum(e for _, e in t[1]), sorted((g.key, -e) for g, e in t[1]))
        ):
            nodes.append(
                _fraction(c, [raised(node, e) for (_, node), e in sorted((symbols[g], e) for g, e in powers)], [])
            )
        return _positive_first(add(nodes))

    def over_roots(self, value: Element) -> Iterator[Node]:
        """1 + E/√k rather than (k + E√k)/k."""
        for g in value.generators():
            if (
                g.function == "root"
                and g.arguments[1] == 2
                and (value.denominator / g.arguments[0]).denominator == 1
                and g.ancestry
            ):
                plain, multiple = value.coefficients(g)
                top, bottom = tree.fraction(self(multiple * g.arguments[0]))
                yield add([tree.quotient(top, multiply([bottom, self.generator(g, value)])), self(plain)])

    def collected(self, value: Element) -> Node:
        parts = [(k, *tree.fraction(self(c))) for k, c in enumerate(value.coefficients()) if c]
        x = tree.name(self.variable)
        terms = (tree.quotient(multiply([top, raised(x, k)]) if k else top, bottom) for k, top, bottom in parts[::-1])
        return _positive_first(add(terms))

    def expanded(self, value: Element) -> Node:
        """A sum over the products of functions, each with its own coefficient."""
        outer = sorted((g for g in value.numerator.generators() if is_function(g)), key=_rank)
        terms = []
        for exponents, coefficient in reversed(collect(value.numerator, outer)):
            term = coefficient / value.denominator
            for generator, exponent in zip(outer, exponents, strict=True):
                term *= value.field.generator(generator) ** exponent
            terms.append(self.factored(term) if any(map(is_function, term.generators())) else self(term))
        return _positive_first(add(terms))

    def factored(self, value: Element) -> Node:
        return self.quotient(value, value.field.one)

    def quotient(self, top: Element, bottom: Element) -> Node:
        content, powers = _factors(top)
        if bottom != 1:
            scale, lower = _factors(bottom)
            content, powers = content / scale, powers + [(f, -k) for f, k in lower]
        return self.product(content, powers, top.field)

    def product(self, content: Fraction, powers: list[tuple[Element, int]], field: Field) -> Node:
        bases: list[tuple[Element, Element]] = []
        growth, merges = field.zero, any(is_function(g) for base, _ in powers for g in base.generators())
        for base, k in sorted(powers, key=lambda p: _order(p[0])):
            exponent, generators = field(k), base.generators()
            if len(generators) == 1 and base.length == 1:
                function, arguments = generators[0].function, generators[0].arguments
                if function == "exp":
                    growth += arguments[0] * k
                    continue
                if function == "power" or (function == "root" and not generators[0].constant):
                    base, exponent = arguments[0], arguments[1] * k if function == "power" else k / arguments[1]
            for index, (other, total) in enumerate(bases if merges or field.relations else ()):
                whole, ratio = total.as_integer(), other / base if other.length == base.length else None
                if ratio == 1 or (whole is not None and ratio is not None and ratio.as_fraction() is not None):
                    content *= (ratio.as_fraction() or 1) ** (whole or 0)
                    bases[index] = base, total + exponent
                    break
            else:
                bases.append((base, exponent))
        above, below = list[Node](), list[Node]()
        for base, exponent in bases:
            inverted, whole = (exponent.as_fraction() or 0) < 0, exponent.as_integer()
            if whole is not None and base.length > 1 and self._reads_better_negated(base, content, whole):
                base, content = -base, -content if whole % 2 else content
            if exponent:
                (below if inverted else above).append(self.power(base, -exponent if inverted else exponent))
        return _fraction(content, [*above, call("exp", self(growth))] if growth else above, below)

    @staticmethod
    def _reads_better_negated(base: Element, content: Fraction, exponent: int) -> bool:
        """x - a rather than a - x, and (1 - a)/2 rather than -(a - 1)/2."""
        if base.is_polynomial() and not base.is_constant():
            return all(c < 0 for c, _ in base.coefficients()[-1].terms())
        return content < 0 and exponent == 1 and any(c < 0 for c, _ in base.terms()) and base.is_constant()

    def partial_fractions(self, value: Element) -> Node | None:
        if value.denominator.degree() > _LARGEST_FACTORED and value.denominator.length > 1:
            return self.crowded(value)
        terms, rest = [self(places.polynomial_part(value))], value - places.polynomial_part(value)
        for place, (order,) in places.poles([value]):
            if place.degree > 4:
                continue
            polar = places.polar_coefficients(value, place.root)
            if any(c.denominator != 1 and value.denominator.depends_on(c.denominator.generators()[0]) for c in polar):
                return None  # the pieces would divide by something that the whole does not
            parts = [c / (value.field.x - place.root) ** (k + 1) for k, c in enumerate(polar) if c and k < order]
            for part in parts if place.degree == 1 else [place.trace(sum(parts[1:], parts[0]))]:
                terms.append(self.quotient(*places.lowest_terms(part)))
                rest -= part
        return _positive_first(add([*terms, self.factored(rest) if rest else tree.ZERO]))

    def crowded(self, value: Element) -> Node:
        return add([self(whole := places.polynomial_part(value)), self.factored(value - whole)])

    def exponential_code(self, parts: Primitive) -> str:
        """The exponential of an integral in SymPy's syntax, without a tower for its powers."""
        growth = parts.rational + parts.angle
        pieces = [f"({self.code(base)})**({self.code(exponent)})" for exponent, base in parts.logarithms]
        return "*".join([*pieces, *([f"exp({self.code(growth)})"] if growth else [])]) or "1"

    def operator(self, operator: LinearOperator, symbol: Node | None = None) -> Node:
        return self.series([self(c) for c in operator.coefficients], symbol or Node("D"))

    def code(self, value: Element | Node) -> str:
        """SymPy's syntax, without the search for a good shape where the value is rational."""
        if isinstance(value, Node) or not value.is_rational_function():
            return code(self(value))
        if value.length > _LONGEST_SUM and len(value.generators()) > 1 and not value.is_constant():
            top, bottom = (
                " + ".join(f"({self.code(c)})*{self.variable}**{k}" for k, c in enumerate(part.coefficients()) if c)
                for part in (value.numerator, value.denominator)
            )
            return f"({top})/({bottom})"
        return value.formula(lambda g: code.at(self.generator(g, value), 8))


def _order(base: Element) -> tuple[int, bool, int, str]:
    """Constants, then polynomials in the variable, then functions."""
    rank, key = max(map(_rank, base.generators()))
    return max(rank, 2) if base.length > 1 else rank, base.length > 1, base.degree(), key


def _factors(value: Element) -> tuple[Fraction, list[tuple[Element, int]]]:
    if all(max(part.degree(), part.length - 1) <= _LARGEST_FACTORED for part in (value.numerator, value.denominator)):
        return with_cosines(*value.factored())
    return value.factored(squarefree=True)


def _fraction(content: Fraction, above: list[Node], below: list[Node]) -> Node:
    return tree.quotient(multiply([number(content.numerator), *above]), multiply([number(content.denominator), *below]))


def _sign_outside(node: Node) -> Node:
    """-(x + 1) rather than (-x - 1)."""
    negative = node.head == "+" and all(term.head == "neg" for term in node.arguments)
    return tree.negative(add(map(tree.negative, node.arguments))) if negative else node


def _positive_first(node: Node) -> Node:
    """1 - x rather than -x + 1."""
    if node.head == "+" and len(node.arguments) == 2 and [a.head == "neg" for a in node.arguments] == [True, False]:
        return Node("+", node.arguments[::-1])
    return node
