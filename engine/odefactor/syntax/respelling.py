"""A value in the functions that the user wrote, or in their near relatives: the shortest of a few equal shapes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from odefactor.algebra import Element, Field
from odefactor.algebra.functions import antiderivative
from odefactor.syntax import regrouping, tree
from odefactor.syntax.arithmetic import Arithmetic
from odefactor.syntax.brevity import size
from odefactor.syntax.charts import COSINE, SINE
from odefactor.syntax.harmonics import Harmonics, harmonics
from odefactor.syntax.spelling import CIRCULAR, HYPERBOLIC, SPELLED, Family, Spelling, families, has_waves
from odefactor.syntax.tree import Node, call
from odefactor.syntax.waves import Exponentials, Waves, ordered_sum

_MOST_TERMS = 200  # of a value for which shapes are sought
_MOST_FAMILIES = 6
_MOST_ANGLES = 3  # in one family
_MOST_SEARCHES = 24  # for one value: each is for one family, in the value or in one of its coefficients
_HIGHEST_DEGREE = 48  # in the harmonic of a chart


class Respelling:
    """For the values of one answer. `plain` lays a value out in the generators of its tower."""

    def __init__(self, spelling: Spelling, variable: str, plain: Callable[[Element], Node]) -> None:
        self.spelling, self.variable, self.plain = spelling, variable, plain
        self.families = families(spelling)[:_MOST_FAMILIES]
        self._written: set[Node] = set()
        self._near: set[Node] = set()
        self._shapes: dict[tuple[Field, str], Node] = {}

    def learn_arguments(self) -> None:
        """From the inside out, since an argument may hold a function itself."""
        for function, argument in self.spelling:
            node = self(argument) if has_waves(argument) else self.plain(argument)
            self._written.add(call(function, node))
            if function != "exp":
                names = CIRCULAR if function in CIRCULAR else HYPERBOLIC
                self._near |= {*(call(name, node) for name in names), call(names[2], self.plain(argument / 2))}

    def cost(self, node: Node) -> int:
        """The size, and a little more for a function that was not written so, and for exponentials in brackets."""
        if not node.arguments:
            return size(node)
        own = 1
        if node.text in SPELLED and node not in self._written:
            is_near = any(w.function == "exp" for w in self.spelling) if node.text == "exp" else node in self._near
            own += 2 if is_near else 3
        elif node.head == "*" and any(map(_is_sum_of_exponentials, node.arguments)):
            own += 0 if any(factor.head == "inv" and _has_function(factor) for factor in node.arguments) else 3
        elif node.head == "inv" and _is_one_term(node):  # 1/sin² is as plain as cot²
            own = 0
        elif node.head == "*" and node.arguments[0] == tree.ONE and _is_one_term(node):
            own = -1
        return own + sum(map(self.cost, node.arguments))

    def __call__(self, value: Element) -> Node:
        """The best shape, also with the powers in it regrouped."""
        key = value.field, value.key()
        if key not in self._shapes:
            shapes = [*self._by_integral(value), self._with_free_part(value)]
            for family in self.families:
                if (level := regrouping.levelled(value, family)) is not None:
                    value = level
                    shapes.insert(0, self._with_free_part(value))
            self._shapes[key] = min(shapes, key=self.cost)
        return self._shapes[key]

    def _by_integral(self, value: Element) -> Iterator[Node]:
        """So that an integral is written once."""
        if (split := _around_integral(value)) and split.rest:
            top, bottom = tree.fraction(self(split.factor))
            term = tree.quotient(tree.multiply([top, self.plain(split.integral)]), bottom)
            yield ordered_sum([self(split.rest), term])

    def _with_free_part(self, value: Element) -> Node:
        """A parameter that is only added, as the energy is, gets terms of its own."""
        free, generators = value.field.zero, value.generators()
        for g in generators:
            is_plain = g.function == "parameter" and not any(g in other.ancestry for other in generators)
            if is_plain and value.denominator.degree(g) <= 0 and value:
                part = value - value.coefficients(g)[0]
                if part.is_constant() and not has_waves(part):
                    free, value = free + part, value - part
        if not free or not has_waves(value):
            return _Search(self).best(value + free)
        shape, last = _Search(self).best(value), self.plain(free)
        starts_negative = (shape.arguments[0] if shape.head == "+" else shape).head == "neg"
        return ordered_sum([last, shape] if starts_negative and last.head != "neg" else [shape, last])

    def plainest_multiple(self, value: Element) -> Element:
        """The value times a factor that is constant on every interval where both are analytic."""
        split = _around_integral(value)
        if split is None:
            value = self._regrouped(value)
        elif split.rest:  # both terms must get the same factor
            factor, integrand = self._regrouped(split.factor), self._regrouped(split.integrand)
            rest = split.rest * (factor / split.factor) * (integrand / split.integrand)
            value = min([value, rest + factor * antiderivative(integrand)], key=self._cost_of)
        else:
            value = self._regrouped(split.factor) * antiderivative(self.plainest_multiple(split.integrand))
        shape = self(value)
        first = shape.arguments[0] if shape.head == "+" else shape
        return min([value, value / self._constant_factor(first)], key=self._cost_of) if value else value

    def _regrouped(self, value: Element) -> Element:
        for family in self.families:
            value = min([value, *regrouping.multiples(value, family)], key=self._cost_of)
        return value

    def without_growth(self, value: Element) -> Element:
        """The value times a factor that is positive where the angles are real, and nowhere 0."""
        for family in self.families:
            if (level := regrouping.without_growth(value, family)) is not None:
                level /= self._constant_factor(self(level), sign=False)
                if family.rates() or any(node.text == "exp" for node in self(level).walk()):
                    level = min([value, level], key=self._cost_of)
                value = level
        return value

    def _cost_of(self, value: Element) -> int:
        return self.cost(self(value))

    def _constant_factor(self, node: Node, sign: bool = True) -> Element:
        """The numbers and the constant exponentials among the factors of a shape."""
        reader = Arithmetic(self.variable)
        constant = reader.field(-1 if sign and node.head == "neg" else 1)
        for k, part in zip((1, -1), tree.fraction(node.arguments[0] if node.head == "neg" else node), strict=True):
            for factor in part.arguments if part.head == "*" else (part,):
                is_plain = all(n.head != "call" and not n.is_name(self.variable, "I") for n in list(factor.walk())[1:])
                if factor.head == "number" or (factor.head == "call" and factor.text == "exp" and is_plain):
                    constant *= reader.scalar(factor) ** k
        return constant


class _Split(NamedTuple):
    """rest + factor·integral."""

    rest: Element
    factor: Element
    integral: Element
    integrand: Element


def _around_integral(value: Element) -> _Split | None:
    """None unless just one integral stands in the value, linearly and inside no function."""
    generators = value.generators()
    integrals = [g for g in generators if g.function == "integral"]
    if len(integrals) != 1 or any(integrals[0] in g.ancestry for g in generators):
        return None
    (g,) = integrals
    if value.numerator.degree(g) != 1 or value.denominator.degree(g) > 0:
        return None
    rest, factor = value.coefficients(g)
    return _Split(rest, factor, value.field.generator(g), g.arguments[0])


class _Search:
    """The shapes of one value, family by family. A coefficient is left to the families that follow."""

    def __init__(self, respelling: Respelling) -> None:
        self._families, self._plain, self._cost = respelling.families, respelling.plain, respelling.cost
        self._searches = 0
        self._known: dict[tuple[str, int], Node] = {}

    def best(self, value: Element, first: int = 0) -> Node:
        """In the families from this one on."""
        if (fraction := value.as_fraction()) is not None:
            return tree.number(fraction)
        key = value.key(), first
        if key not in self._known:
            self._known[key] = min(self._shapes(value.descend(), first), key=self._cost)
        return self._known[key]

    def _shapes(self, value: Element, first: int) -> Iterator[Node]:
        is_settled = False  # a quotient in one angle has its best shape in a chart
        if value.length + value.denominator.length <= _MOST_TERMS:
            for index, family in enumerate(self._families[first:], first):
                if self._searches < _MOST_SEARCHES and (function := harmonics(value, family)):
                    self._searches += 1
                    for shape in self._in_family(function, family, index + 1):
                        yield shape
                        is_settled |= len(function.bottom) > 1 and len(self._families) == 1
                        if _is_one_term(shape) and self._cost(shape) <= size(shape):  # nothing reads better
                            return
        if not is_settled:
            yield self._plain(value)

    def _in_family(self, function: Harmonics, family: Family, following: int) -> Iterator[Node]:
        def lay(coefficient: Element) -> Node:
            return self.best(coefficient, following)

        def waves(multiple: Fraction) -> Waves:
            return Waves(family, multiple, lay, self._cost)

        step, written = function.step(), family.multiples()
        if not step:
            yield lay(function.constant())
            return
        if written:
            for multiple in _angles(function, written):
                yield from waves(multiple).shapes(function)
            if len(function.bottom) == 1 and len(written) > 1 and function.degree(step) <= _HIGHEST_DEGREE:
                yield _fourier_sum(function, waves)
            if not family.is_circular and (drift := function.drift()):
                level = function.over_harmonic(drift)
                for multiple in _angles(level, written)[:1]:
                    yield from waves(multiple).drifting(level, drift)
        signs = dict.fromkeys(1 if rate > 0 else -1 for rate in family.rates())
        for sign in signs if function.degree(step) <= _HIGHEST_DEGREE else ():
            yield from Exponentials(family, sign * step, lay, self._cost).shapes(function)


def _has_function(shape: Node) -> bool:
    return any(node.text in SPELLED for node in shape.walk())


def _is_sum_of_exponentials(shape: Node) -> bool:
    return shape.head == "+" and any(node.text == "exp" for node in shape.walk())


def _is_one_term(shape: Node) -> bool:
    """Whether just one of the functions stands in it, and in no sum."""
    count, pending = 0, [shape]
    while pending:
        node = pending.pop()
        if node.text in SPELLED:
            count += 1
        elif node.head == "+" and _has_function(node):
            return False
        else:
            pending += node.arguments
    return count == 1


def _angles(function: Harmonics, written: Sequence[Fraction]) -> list[Fraction]:
    """The written multiples of which this is a function, or else the largest one of which it is.

    Half of one comes in too if the degree is odd: tanh(x) reads better than sinh(2x)/(cosh(2x) + 1).
    """
    step = function.step()
    if not step:
        return []
    found = [multiple for multiple in written if step % multiple == 0][-_MOST_ANGLES:] or [step]
    if function.degree(found[0]) % 2 and len(function.bottom) > 1:
        found.append(found[0] / 2)
    return [multiple for multiple in found if function.degree(multiple) <= _HIGHEST_DEGREE]


def _fourier_sum(function: Harmonics, waves: Callable[[Fraction], Waves]) -> Node:
    """a·zᵏ + b·z⁻ᵏ is (a + b)·C(kθ) + ε(a - b)·S(kθ)."""
    (scale,) = function.bottom.values()
    zero = scale.field.zero
    terms = []
    for k in sorted({abs(k) for k in function.top} - {0}):
        a, b = (function.top.get(exponent, zero) / scale for exponent in (k, -k))
        pairs = (((a - b) * function.epsilon, SINE), (a + b, COSINE))
        terms += [waves(k).term(c, exponents) for c, exponents in pairs if c]
    if constant := function.top.get(Fraction(0)):
        terms.append(waves(Fraction(1)).term(constant / scale, (0, 0)))
    return ordered_sum(terms)
