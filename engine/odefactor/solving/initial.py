"""Initial and boundary values. The constants are found in SymPy, which knows the values of functions at points.

On an interval where the equation is regular, its solutions are the particular one plus the combinations of a basis.
So values at points of one such interval are a linear system, and no solution has them if that system has none.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any

import sympy

from odefactor.algebra import Element, LinearOperator
from odefactor.algebra.real_zeros import has_no_zero_between
from odefactor.errors import NotationError
from odefactor.solving import constants
from odefactor.solving.continuity import Interval
from odefactor.solving.doubts import (
    DoubtError,
    MayBeSingularBetween,
    MayCrossCut,
    MayJumpBetween,
    NoValueFound,
    UnknownZero,
)
from odefactor.solving.restrictions import functions_in
from odefactor.syntax import symbolic, tree
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.initial_values import Condition
from odefactor.syntax.tree import Node

_MOST_CANCELLATIONS = 60
_LONGEST_FACTORED, _LARGEST_EXPONENT = 200, 100  # SymPy factors e^(p/q) - 1 as a polynomial of degree p


@dataclass(frozen=True)
class Fit:
    """The solution with the given values, and the constants that it divides by."""

    solution: Node
    divisors: tuple[Node, ...]


@dataclass(frozen=True)
class Fitting:
    """The general solution of operator(y) = forcing, and the values that it is to take."""

    operator: LinearOperator
    forcing: Element
    basis: Sequence[Element]
    particular: Element
    conditions: Sequence[Condition]
    dialect: Dialect

    def fit(self, interval: Interval, names: Sequence[str]) -> Fit:
        """Constants that the values leave free keep their `names`. Raises DoubtError where a proof is missing."""
        self._check_interval(interval)
        rows = []
        for condition in self.conditions:
            right = self.dialect.symbolic(condition.value) - self._jet(self.particular, condition)
            rows.append([*(self._jet(y, condition) for y in self.basis), right])
        functions = [*map(self._expression, self.basis)]
        values, pivots, left_over = self._eliminate(rows, [sympy.Symbol(name) for name in names])
        self._check_left_over(left_over, interval)
        if len(pivots) == len(self.basis):
            functions, values, pivots = self._hyperbolic(functions, rows) or (functions, values, pivots)
        terms = zip([*values, 1], [*functions, self._expression(self.particular)], strict=True)
        total = sum(sympy.powsimp(c * y, combine="exp") for c, y in terms)
        translate = self._translator()
        divisors = sympy.Mul.make_args(_factored(sympy.numer(sympy.together(sympy.Mul(*pivots)))))
        bases = sorted({f.as_base_exp()[0] for f in divisors}, key=str)
        return Fit(translate(total), tuple(translate(f) for f in bases if f.free_symbols))

    @property
    def _variable(self) -> Any:
        return self.dialect.symbolic(tree.name(self.dialect.variable))

    def _translator(self) -> symbolic.Translator:
        symbols = {"": self._variable, **self.dialect.symbols, **self.dialect.named_roots()}
        return symbolic.Translator(symbols, answers=True)

    def _where(self, point: Element) -> str:
        return f"{self.dialect.variable} = {self.dialect.symbolic(point)}"

    def _is_zero(self, constant: Any) -> bool:
        answer = constants.is_zero(constant, self.dialect.algebraic())
        if answer is None:
            raise self._unknown_zero(constant)
        return answer

    def _unknown_zero(self, constant: Any) -> DoubtError:
        return DoubtError(
            UnknownZero(self._translator()(constant)), f"it is not known whether {str(constant)[:200]} is 0"
        )

    def _check_interval(self, interval: Interval) -> None:
        """The formulas must be continuous from the first point to each of the others."""
        if not interval.follows([*self.basis, self.particular]):
            raise DoubtError(MayCrossCut(), "a complex argument in the closed form may cross a branch cut")
        first, breaks = self.conditions[0].point, interval.breaks([*self.basis, self.particular], self.operator.order)
        for point in (condition.point for condition in self.conditions):
            for f in breaks:
                if (height := self._substituted(f, point)) is None or self._is_zero(height):
                    advice = "choose another point, or use `series`"
                    raise NotationError(f"the closed form changes its branch at {self._where(point)}; {advice}")
                if point != first and not has_no_zero_between(f, first, point):
                    raise DoubtError(MayJumpBetween(), "the closed form may change its branch between the points")
            for g in functions_in([*self.basis, self.particular]):
                if g.function == "integral" and not self._is_integrable(g.arguments[0], point):
                    raise self._without_value(point)

    def _is_integrable(self, integrand: Element, point: Element) -> bool:
        """True if it is finite at the point, or grows there more slowly than 1/(x - point)."""
        if self._value(integrand, point) is not None:
            return True
        t = sympy.Dummy(positive=True)
        shifted = self._expression(integrand).subs(self._variable, self.dialect.symbolic(point) + t)
        try:
            coefficient, exponent = shifted.leadterm(t)
        except (ValueError, NotImplementedError, sympy.PoleError):
            return False
        return not shifted.has(sympy.Integral) and _is_finite(coefficient) and (exponent + 1).is_positive is True

    def _without_value(self, point: Element) -> Exception:
        """The equation is singular where a coefficient of its monic form, or its forcing term, has no finite value."""
        parts = (*self.operator.monic().coefficients, self.forcing / self.operator.leading)
        if all(self._value(part, point) is not None for part in parts):
            return DoubtError(NoValueFound(point), f"the closed form could not be evaluated at {self._where(point)}")
        return NotationError(
            f"the equation is singular at {self._where(point)}, and its general solution has no value there as it "
            "is written; `series` gives its form near that point"
        )

    def _expression(self, function: Element) -> Any:
        """In SymPy, with every integral running from the first point."""
        layout = self.dialect.layout
        node, start = layout(function), layout(self.conditions[0].point)
        taken = {*layout.taken, *(n.text for n in node.walk())}
        variable = tree.name(self.dialect.variable)
        return self.dialect.symbolic(_definite(node, variable.text, start, variable, taken))

    def _substituted(self, function: Element, point: Element) -> Any:
        """The formula at the point, or None if that is not finite."""
        result = self._expression(function).subs(self._variable, self.dialect.symbolic(point))
        result = result.replace(
            lambda e: isinstance(e, sympy.Integral) and e.limits[-1][1] == e.limits[-1][2], lambda _: sympy.S.Zero
        )
        return result if _is_finite(result) else None

    def _value(self, function: Element, point: Element) -> Any:
        """The value at the point, by l'Hôpital's rule if need be; None if it has none."""
        top, bottom = function.numerator, function.denominator
        for cancelled in range(_MOST_CANCELLATIONS):
            below = self._substituted(bottom, point)
            if below is None or not self._is_zero(below):
                if not cancelled and (direct := self._substituted(function, point)) is not None:
                    return direct
                above = self._substituted(top, point)
                return None if above is None or below is None else above / below
            above = self._substituted(top, point)
            if above is None or not self._is_zero(above):
                return None
            top, bottom = top.derivative(), bottom.derivative()
        raise DoubtError(NoValueFound(point), f"no limit was found at {self._where(point)}")

    def _jet(self, function: Element, condition: Condition) -> Any:
        for _ in range(condition.order):
            function = function.derivative()
        value = self._value(function, condition.point)
        if value is None:
            raise self._without_value(condition.point)
        return value

    def _eliminate(self, rows: list[list[Any]], free: list[Any]) -> tuple[list[Any], list[Any], list[Any]]:
        """By Gauss and Jordan: the solution, the pivots, and the right sides of the rows that have no pivot."""
        pending, reduced, pivots = [list(row) for row in rows], dict[int, list[Any]](), []
        for column in range(len(free)):
            k = self._pivot([row[column] for row in pending])
            if k is not None:
                pivot = [entry / pending[k][column] for entry in pending[k]]
                pivots.append(pending.pop(k)[column])
                for row in (*pending, *reduced.values()):
                    row[:] = [sympy.together(a - row[column] * b) for a, b in zip(row, pivot, strict=True)]
                reduced[column] = pivot
        others = [k for k in range(len(free)) if k not in reduced]
        values = list(free)
        for column, row in reduced.items():
            values[column] = _plainer(row[-1] - sum(row[j] * free[j] for j in others))
        left_over = [row[-1] for row in pending]
        residuals = (sum(a * c for a, c in zip(row, values, strict=False)) - row[-1] for row in rows)
        if not left_over and any(constants.is_refuted(r, self.dialect.algebraic()) for r in residuals):
            raise ArithmeticError("the constants failed their check")
        return values, pivots, left_over

    def _pivot(self, entries: list[Any]) -> int | None:
        """The first entry that is proven not to be 0, or None if all are proven to be."""
        unknown = None
        for k, entry in enumerate(entries):
            is_zero = constants.is_zero(entry, self.dialect.algebraic())
            if is_zero is False:
                return k
            if is_zero is None:
                unknown = entry
        if unknown is not None:
            raise self._unknown_zero(unknown)
        return None

    def _check_left_over(self, left_over: list[Any], interval: Interval) -> None:
        k = self._pivot(left_over)
        if k is None:
            return
        first = self.conditions[0].point
        for point in (condition.point for condition in self.conditions):
            # Solutions on the two sides of a singular point can be joined in ways that no formula shows.
            inner = [f for f in interval.ends if not any((f / (f.field.x - p)).is_constant() for p in (first, point))]
            if point != first and not all(has_no_zero_between(f, first, point) for f in inner):
                raise DoubtError(
                    MayBeSingularBetween(),
                    "the closed form misses these values, but a singular point may lie between them",
                )
        needed = _factored(sympy.numer(sympy.together(left_over[k])))
        places = [value for condition in self.conditions for value in (condition.point, condition.value)]
        if not (self.operator.is_parametric() or any(v.is_parametric() for v in (self.forcing, *places))):
            raise NotationError("no solution has these values")
        unless = f"; one would need {needed.as_coeff_Mul()[1]} = 0" if needed.free_symbols else ""
        raise NotationError(f"for generic values of the parameters, no solution has these values{unless}")

    def _hyperbolic(self, functions: list[Any], rows: list[list[Any]]) -> tuple[list[Any], list[Any], list[Any]] | None:
        """Values at two points, for a basis exp(±u), by hyperbolic sines. Those cancel no digits, near or far."""
        if len(functions) != 2 or not isinstance(functions[0], sympy.exp) or functions[0] * functions[1] != 1:
            return None
        u, x = functions[0].args[0], self._variable
        if [c.order for c in self.conditions] != [0, 0] or not u.is_polynomial(x):
            return None
        first, second = (u.subs(x, self.dialect.symbolic(c.point)) for c in self.conditions)
        width = sympy.sinh(second - first)
        return [sympy.sinh(second - u), sympy.sinh(u - first)], [row[-1] / width for row in rows], [width]


def _is_finite(value: Any) -> bool:
    powers_of_zero = any(p.base == 0 for p in value.atoms(sympy.Pow))
    return not powers_of_zero and not value.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo, sympy.AccumBounds)


def _is_easy_to_factor(value: Any) -> bool:
    rates = [r for e in value.atoms(sympy.exp) for r in e.args[0].atoms(sympy.Rational)]
    return sympy.count_ops(value) < _LONGEST_FACTORED and all(abs(r.p) * r.q <= _LARGEST_EXPONENT for r in rates)


def _factored(value: Any) -> Any:
    return sympy.factor(value) if _is_easy_to_factor(value) else sympy.factor_terms(value)


def _plainer(value: Any) -> Any:
    return sympy.factor(sympy.expand(value)) if _is_easy_to_factor(value) else value


def _definite(node: Node, variable: str, start: Node, upper: Node, taken: set[str]) -> Node:
    """With `upper` for the variable, and every integral from `start` to there, in a name that is not `taken`."""
    if node.head == "name" and node.text == variable:
        return upper
    if node.head == "call" and node.text == "Integral":
        inner = tree.name(next(name for k in count() if (name := f"t{k or ''}") not in taken))
        integrand = _definite(node.arguments[0], variable, start, inner, {*taken, inner.text})
        return tree.call("Integral", integrand, Node("tuple", (inner, start, upper)))
    return node._replace(arguments=tuple(_definite(a, variable, start, upper, taken) for a in node.arguments))
