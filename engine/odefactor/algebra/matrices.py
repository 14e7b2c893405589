"""Linear algebra over a field."""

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
    pending = [flat[k : k + width] for k in range(0, len(flat), width or 1)]
    reduced: dict[int, list[Element]] = {}
    for column in range(width):
        usable = [k for k, row in enumerate(pending) if row[column]]
        if not usable:
            continue
        pivot = pending.pop(min(usable, key=lambda k: sum(map(_cost, pending[k]))))
        scale = pivot[column].inverse()
        reduced[column] = pivot = [entry * scale if entry else entry for entry in pivot]
        for row in pending:
            if factor := row[column]:
                row[column:] = [a - factor * b if b else a for a, b in zip(row[column:], pivot[column:], strict=True)]
    basis = []
    for free in (column for column in range(width) if column not in reduced):
        vector = [field.one if column == free else field.zero for column in range(width)]
        for column in sorted((c for c in reduced if c < free), reverse=True):
            vector[column] = -sum((reduced[column][k] * vector[k] for k in range(column + 1, free + 1)), field.zero)
        basis.append(vector)
    return basis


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
        pending = [[a - row[0] * b for a, b in zip(row[1:], scaled, strict=True)] for row in pending]
    return total


def derivatives(basis: Sequence[Element]) -> list[list[Element]]:
    """The Wronskian matrix."""
    rows = [list(basis)]
    for _ in basis[1:]:
        rows.append([y.derivative() for y in rows[-1]])
    return rows
