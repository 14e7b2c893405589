"""Right factors of order k from the k-th exterior power (Beke's method).

The k × k minors of the Wronskian matrix of k solutions satisfy a linear system. The solutions span those of a right
factor exactly when the minors are rational multiples of one hyperexponential function, and a solution of the system
consists of minors exactly when it satisfies the Plücker relations.
"""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from itertools import combinations

from odefactor.algebra import Element, LinearOperator
from odefactor.algebra.composing import substitute
from odefactor.algebra.matrices import relations
from odefactor.algebra.systems import constant_equations, particular_point, solve
from odefactor.search.hyperexponential import Candidate

Indices = tuple[int, ...]


def _sorted(indices: Indices) -> tuple[int, Indices]:
    """The sign of the sorting permutation (0 if an index repeats), and the sorted indices."""
    if len(set(indices)) < len(indices):
        return 0, indices
    return (-1) ** sum(a > b for a, b in combinations(indices, 2)), tuple(sorted(indices))


class ExteriorPower:
    """A cyclic combination w of the minors: `rows[j]` gives its j-th derivative, and `operator` annihilates it."""

    def __init__(self, operator: LinearOperator, k: int) -> None:
        self.monic = operator.monic()
        self.k = k
        self.minors = list(combinations(range(operator.order), k))  # each by the derivatives that are its rows
        for weights in self._combinations():
            self.rows = [weights]
            for _ in self.minors:
                self.rows.append(self._derivative(self.rows[-1]))
            first, *others = relations(self.rows)
            if not others:  # w is cyclic: the minors are combinations of its derivatives
                self.operator = LinearOperator(first)
                return

    def _combinations(self) -> Iterator[list[Element]]:
        """The Wronskian alone, and then ever more mixed combinations. Almost every one is cyclic."""
        field = self.monic.field
        choice = random.Random(0)
        weights = [field.one] + [field.zero] * (len(self.minors) - 1)
        while True:
            yield list(weights)
            # Polynomial weights keep w regular wherever the operator is.
            place = choice.randrange(1, len(weights))
            weights[place] = weights[place] * field.x + choice.randint(1, 3)

    def _derivative(self, row: Sequence[Element]) -> list[Element]:
        """The weights of the derivative of a combination. A determinant is differentiated one row at a time."""
        result = {indices: weight.derivative() for indices, weight in zip(self.minors, row, strict=True)}
        for indices, weight in zip(self.minors, row, strict=True):
            if not weight:
                continue
            for place, i in enumerate(indices):
                for j, value in self._next_derivative(i, weight):
                    sign, target = _sorted((*indices[:place], j, *indices[place + 1 :]))
                    if sign:
                        result[target] += value * sign
        return list(result.values())

    def _next_derivative(self, i: int, weight: Element) -> list[tuple[int, Element]]:
        """weight·y^(i + 1) as pairs (j, c) for c·y^(j), with j below the order."""
        n = self.monic.order
        if i + 1 < n:
            return [(i + 1, weight)]
        return [(j, -weight * self.monic[j]) for j in range(n)]

    def minors_of(self, slope: Element, polynomial: Element) -> list[Element]:
        """The minors over exp(∫ slope), for the solution w = exp(∫ slope)·polynomial."""
        values = [polynomial]
        for _ in self.minors[1:]:
            values.append(values[-1].derivative() + slope * values[-1])
        (relation,) = relations([*zip(*self.rows[:-1], strict=True), [-v for v in values]])
        return relation[:-1]

    def plucker_relations(self, vector: Sequence[Element]) -> Iterator[Element]:
        """Quadratic forms that all vanish exactly if the vector consists of the minors of one matrix."""
        minor = dict(zip(self.minors, vector, strict=True))
        orders = range(self.monic.order)
        for small in combinations(orders, self.k - 1):
            for large in combinations(orders, self.k + 1):
                total = vector[0].field.zero
                for place, j in enumerate(large):
                    sign, first = _sorted((*small, j))
                    if sign:
                        total += minor[first] * minor[large[:place] + large[place + 1 :]] * (sign * (-1) ** place)
                yield total

    def factor(self, vector: Sequence[Element]) -> LinearOperator:
        """The operator of k solutions with these minors: their Wronskian with y, expanded along the column of y."""
        minor = dict(zip(self.minors, vector, strict=True))
        orders = tuple(range(self.k + 1))
        return LinearOperator(minor[orders[:j] + orders[j + 1 :]] * (-1) ** j for j in orders).monic()


def right_factor(power: ExteriorPower, candidate: Candidate) -> LinearOperator | None:
    """A right factor whose minors are among these solutions of the power, if there is one."""
    if candidate.slope is None:
        return None
    basis = [power.minors_of(candidate.slope, p) for p in candidate.polynomials]
    for count, last in enumerate(basis):
        # Up to a scalar, each solution is one basis vector plus a combination of the earlier ones.
        weights = [last[0].field.parameter(f"#c{j}") for j in range(count)]
        vector = last
        for weight, earlier in zip(weights, basis, strict=False):
            vector = [v + weight * e for v, e in zip(vector, earlier, strict=True)]
        unknowns = [c.generators()[0] for c in weights]
        equations = [e for relation in power.plucker_relations(vector) for e in constant_equations(relation)]
        for component in solve(equations, unknowns):
            point = particular_point(component, unknowns)
            if point is None:
                raise ArithmeticError("no point was found on a component of the Plücker relations")
            return power.factor([substitute(v, point) for v in vector]).descend()
    return None
