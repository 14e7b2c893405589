"""Linear conditions on the solutions of an equation with constant coefficients, met as one would by hand.

The modes are taken about the point that has the most conditions, so those are met by exact linear algebra, with no
function value in it. Cramer's rule meets the others. At order 2 a condition at each end gives the sum of two
solutions, each of which meets one condition with the value 0; that cancels no digits, however long the interval.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

import sympy

from odefactor.algebra import QX, Element, LinearOperator
from odefactor.algebra.matrices import nullspace
from odefactor.algebra.polynomials import monic
from odefactor.solving import constants
from odefactor.solving.modes import Modes, Vector
from odefactor.solving.shortening import plainest
from odefactor.solving.values import Evaluator
from odefactor.syntax.initial_values import Condition, finite_points

_MOST_ELSEWHERE = 4  # conditions that are not at the chosen point; their determinant is expanded


class Met(NamedTuple):
    """The one solution of the homogeneous equation with the values, and the determinant that it divides by."""

    solution: Any
    determinant: Any


def applies(operator: LinearOperator, conditions: Sequence[Condition]) -> bool:
    """Whether the coefficients are constant, and there are as many conditions as the order, at finite points."""
    is_constant = all(c.is_constant() for c in operator.monic().coefficients)
    is_finite = all(term.point is not None for condition in conditions for term in condition.terms)
    return is_constant and is_finite and len(conditions) == operator.order


def met(
    operator: LinearOperator, conditions: Sequence[Condition], values: Sequence[Any], evaluator: Evaluator
) -> Met | None:
    """With `values` in place of those of the conditions. None unless they are proven to determine the solution."""
    points = finite_points(conditions)
    modes = Modes.of(monic(list(operator.monic().coefficients)), hyperbolic=len(points) > 1)
    problem = _Problem(modes, conditions, evaluator)
    own = [finite_points([condition]) for condition in conditions]
    if operator.order == 2 and own == [[point] for point in points]:
        first, second = problem.about(points[1], [values[0], 0]), problem.about(points[0], [0, values[1]])
        found = first and second and Met(first.solution + second.solution, second.determinant)
    else:
        found = problem.about(max(points, key=lambda point: own.count([point])), values)
    if not found:
        return None
    check(operator, conditions, values, found.solution, evaluator)
    return found if solves(operator, found.solution, evaluator) else None


@dataclass(frozen=True)
class _Problem:
    modes: Modes
    conditions: Sequence[Condition]
    evaluator: Evaluator

    def about(self, origin: Element, values: Sequence[Any]) -> Met | None:
        symbolic, n = self.evaluator.dialect.symbolic, len(self.conditions)
        here = [k for k, condition in enumerate(self.conditions) if finite_points([condition]) == [origin]]
        elsewhere = [k for k in range(n) if k not in here]
        units = [[QX(int(i == j)) for j in range(n)] for i in range(n)]
        rows = [[self._at_origin(self.conditions[k], unit) for unit in units] for k in here]
        kernel = nullspace(rows, n, QX) if rows else units
        if len(kernel) != len(elsewhere) or len(elsewhere) > _MOST_ELSEWHERE:
            return None
        parts = [(values[k], _with_one_value(rows, i)) for i, k in enumerate(here) if values[k]]

        matrix = [[self._value(self.conditions[k], vector, origin) for vector in kernel] for k in elsewhere]
        lacking = [values[k] - sum(w * self._value(self.conditions[k], v, origin) for w, v in parts) for k in elsewhere]
        below = plainest(determinant(matrix))
        if constants.is_zero(below, self.evaluator.dialect.algebraic()) is not False:
            return None
        tau = self.evaluator.variable - symbolic(origin)
        coefficients = [plainest(sum((w * symbolic(v[i]) for w, v in parts), sympy.S.Zero)) for i in range(n)]
        further = sympy.S.Zero
        for s, vector in enumerate(kernel):
            above = determinant([[*row[:s], value, *row[s + 1 :]] for row, value in zip(matrix, lacking, strict=True)])
            further += plainest(above) * self.modes.expression([*map(symbolic, vector)], tau, symbolic)
        return Met(self.modes.expression(coefficients, tau, symbolic) + further / below, below)

    def _at_origin(self, condition: Condition, vector: Vector) -> Element:
        values = (t.weight * self.modes.at_zero(self.modes.derivative(vector, t.order)) for t in condition.terms)
        return sum(values, QX.zero)

    def _value(self, condition: Condition, vector: Vector, origin: Element) -> Any:
        symbolic, total = self.evaluator.dialect.symbolic, sympy.S.Zero
        for term in condition.terms:
            assert term.point is not None
            coefficients = [symbolic(c * term.weight) for c in self.modes.derivative(vector, term.order)]
            total += self.modes.expression(coefficients, symbolic(term.point - origin), symbolic)
        return total


def _with_one_value(rows: list[Vector], i: int) -> Vector:
    """A vector to which the i-th of these independent rows gives 1, and the others 0."""
    bordered = [[*row, QX(-int(j == i))] for j, row in enumerate(rows)]
    vector = next(v for v in nullspace(bordered, len(bordered[0]), QX) if v[-1])
    return [c / vector[-1] for c in vector[:-1]]


def determinant(rows: Sequence[Sequence[Any]]) -> Any:
    """By Laplace's expansion, with nothing multiplied out."""
    if not rows:
        return sympy.S.One
    minors = (determinant([[*row[:k], *row[k + 1 :]] for row in rows[1:]]) for k in range(len(rows)))
    return sum((-1) ** k * entry * minor for k, (entry, minor) in enumerate(zip(rows[0], minors, strict=True)))


def check(
    operator: LinearOperator, conditions: Sequence[Condition], values: Sequence[Any], y: Any, evaluator: Evaluator
) -> None:
    """The formula as it is written, differentiated anew, goes into the equation and into each condition.

    Balls judge what is left, so this can only refute it.
    """
    symbolic, x = evaluator.dialect.symbolic, evaluator.variable
    derivatives = [y]
    for _ in range(max(operator.order, *(term.order for condition in conditions for term in condition.terms))):
        derivatives.append(derivatives[-1].diff(x))
    residuals = [sum(symbolic(c) * d for c, d in zip(operator.monic().coefficients, derivatives, strict=False))]
    for condition, value in zip(conditions, values, strict=True):
        terms = (
            (t, at_point(derivatives[t.order], x, symbolic(t.point))) for t in condition.terms if t.point is not None
        )
        residuals.append(sum(symbolic(t.weight) * each for t, each in terms) - value)
    if any(constants.is_refuted(r, evaluator.dialect.algebraic()) for r in residuals):
        raise ArithmeticError("a solution failed its check")


def solves(operator: LinearOperator, y: Any, evaluator: Evaluator) -> bool:
    """True is an exact proof: each mode in the formula solves the equation, whatever its weight is."""
    x, coefficients = evaluator.variable, [*map(evaluator.dialect.symbolic, operator.monic().coefficients)]
    roots: dict[Any, Any] = {}
    for mode in _modes_in(y, x, roots):
        residual = sum(c * mode.diff(x, k) for k, c in enumerate(coefficients) if c)
        if not constants.vanishes(residual, evaluator.dialect.algebraic() | roots):
            return False
    return True


def _modes_in(y: Any, x: Any, roots: dict[Any, Any]) -> set[Any]:
    """Functions of which y is a combination. A sum over roots gives its term, at a new symbol that enters `roots`."""
    if not y.has(x):
        return {sympy.S.One} if y != 0 else set()
    if isinstance(y, sympy.RootSum):
        root = sympy.Dummy()
        roots[root] = y.poly.as_expr(root)
        return {y.fun(root)}
    if y.is_Add:
        return {mode for term in y.args for mode in _modes_in(term, x, roots)}
    if y.is_Mul:
        return {sympy.Mul(*modes) for modes in product(*(_modes_in(factor, x, roots) for factor in y.args))}
    return {y}


def at_point(y: Any, x: Any, point: Any) -> Any:
    """Where its term becomes rational, SymPy would work out a sum over roots, which takes seconds."""
    sums = {s: sympy.RootSum._new(s.poly, s.fun.xreplace({x: point}), auto=False) for s in y.atoms(sympy.RootSum)}
    return y.xreplace(sums | {x: point})
