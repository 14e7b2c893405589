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
from odefactor.algebra.functions import substitute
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
        self.monic, self.k = operator.monic(), k
        self.minors = list(combinations(range(operator.order), k))
        field, choice = operator.field, random.Random(0)
        start = [field.one] + [field.zero] * (len(self.minors) - 1)
        while True:
            self.rows = [start]
            for _ in self.minors:
                self.rows.append(self._derivative(self.rows[-1]))
            first, *others = relations(self.rows)
            if not others:
                self.operator = LinearOperator(first)
                return
            # Polynomial weights keep w regular wherever the operator is.
            start = list(start)
            place = choice.randrange(1, len(start))
            start[place] = start[place] * field.x + choice.randint(1, 3)

    def _derivative(self, row: Sequence[Element]) -> list[Element]:
        n = self.monic.order
        result = {indices: weight.derivative() for indices, weight in zip(self.minors, row, strict=True)}
        for indices, weight in zip(self.minors, row, strict=True):
            for place, i in enumerate(indices) if weight else ():
                targets = [(i + 1, weight)] if i + 1 < n else [(j, -weight * self.monic[j]) for j in range(n)]
                for j, value in targets:
                    sign, target = _sorted((*indices[:place], j, *indices[place + 1 :]))
                    if sign:
                        result[target] += value * sign
        return list(result.values())

    def minors_of(self, slope: Element, polynomial: Element) -> list[Element]:
        """The minors over exp(∫ slope), for the solution w = exp(∫ slope)·polynomial."""
        values = [polynomial]
        for _ in self.minors[1:]:
            values.append(values[-1].derivative() + slope * values[-1])
        (relation,) = relations([*zip(*self.rows[:-1], strict=True), [-v for v in values]])
        return relation[:-1]

    def plucker_relations(self, vector: Sequence[Element]) -> Iterator[Element]:
        minor, n = dict(zip(self.minors, vector, strict=True)), self.monic.order
        for small in combinations(range(n), self.k - 1):
            for large in combinations(range(n), self.k + 1):
                total = vector[0].field.zero
                for place, j in enumerate(large):
                    sign, first = _sorted((*small, j))
                    if sign:
                        total += minor[first] * minor[large[:place] + large[place + 1 :]] * (sign * (-1) ** place)
                yield total

    def factor(self, vector: Sequence[Element]) -> LinearOperator:
        minor, k = dict(zip(self.minors, vector, strict=True)), self.k
        return LinearOperator(minor[tuple(i for i in range(k + 1) if i != j)] * (-1) ** j for j in range(k + 1)).monic()


def right_factor(power: ExteriorPower, candidate: Candidate) -> LinearOperator | None:
    """A right factor whose minors are among these solutions of the power, if there is one."""
    if candidate.slope is None:
        return None
    basis = [power.minors_of(candidate.slope, p) for p in candidate.polynomials]
    for count, last in enumerate(basis):
        weights = [last[0].field.parameter(f"#c{j}") for j in range(count)]
        vector = [sum((c * b[i] for c, b in zip(weights, basis, strict=False)), v) for i, v in enumerate(last)]
        unknowns = [c.generators()[0] for c in weights]
        equations = [e for relation in power.plucker_relations(vector) for e in constant_equations(relation)]
        for component in solve(equations, unknowns):
            point = particular_point(component, unknowns)
            if point is None:
                raise ArithmeticError("no point was found on a component of the Plücker relations")
            return power.factor([substitute(v, point) for v in vector]).descend()
    return None
