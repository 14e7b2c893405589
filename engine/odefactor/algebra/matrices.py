"""Linear algebra over a field, by Gaussian elimination.

Any nonzero entry may serve as a pivot, since the arithmetic is exact. The shortest keeps the others from swelling.
"""

from __future__ import annotations

from collections.abc import Sequence

from odefactor.algebra.fields import unify
from odefactor.algebra.tower import Element, Field


def _cost(value: Element) -> int:
    return len(value.num) + len(value.den)


def nullspace(rows: Sequence[Sequence[Element]], width: int, field: Field) -> list[list[Element]]:
    """A basis of the vectors that every row annihilates. Each ends in a 1, where all the others have a 0."""
    flat = unify((entry for row in rows for entry in row), field)
    field = flat[0].field if flat else field
    echelon = _echelon([flat[k : k + width] for k in range(0, len(flat), width or 1)], width)
    return [_null_vector(echelon, free, width, field) for free in range(width) if free not in echelon]


def _echelon(pending: list[list[Element]], width: int) -> dict[int, list[Element]]:
    """The rows of an echelon form, each under the column of its leading 1. The given rows are used up."""
    echelon = {}
    for column in range(width):
        usable = [k for k, row in enumerate(pending) if row[column]]
        if not usable:
            continue
        pivot = pending.pop(min(usable, key=lambda k: sum(map(_cost, pending[k]))))
        scale = pivot[column].inverse()
        pivot = [entry * scale if entry else entry for entry in pivot]
        echelon[column] = pivot
        support = [k for k in range(column, width) if pivot[k]]
        for row in pending:
            factor = row[column]
            if factor:
                for k in support:
                    row[k] -= factor * pivot[k]
    return echelon


def _null_vector(echelon: dict[int, list[Element]], free: int, width: int, field: Field) -> list[Element]:
    """By back substitution, with 1 in the column `free` and 0 in the other columns that have no pivot."""
    vector = [field.zero] * width
    vector[free] = field.one
    for column in reversed(range(free)):
        if column in echelon:
            row = echelon[column]
            vector[column] = -sum((row[k] * vector[k] for k in range(column + 1, free + 1)), field.zero)
    return vector


def relations(columns: Sequence[Sequence[Element]]) -> list[list[Element]]:
    """The linear relations among some vectors of equal, positive length."""
    return nullspace(list(zip(*columns, strict=True)), len(columns), columns[0][0].field)


def determinant(rows: Sequence[Sequence[Element]]) -> Element:
    """Of a square matrix with at least one row."""
    pending = [list(row) for row in rows]
    total = pending[0][0].field.one
    while pending:
        usable = [k for k, row in enumerate(pending) if row[0]]
        if not usable:
            return total.field.zero
        k = min(usable, key=lambda k: _cost(pending[k][0]))
        head, *pivot = pending.pop(k)
        total *= -head if k % 2 else head
        scaled = [b / head for b in pivot]
        for i, (first, *rest) in enumerate(pending):
            pending[i] = [a - first * b for a, b in zip(rest, scaled, strict=True)]
    return total


def derivatives(basis: Sequence[Element]) -> list[list[Element]]:
    """The Wronskian matrix."""
    rows = [list(basis)]
    for _ in basis[1:]:
        rows.append([y.derivative() for y in rows[-1]])
    return rows
