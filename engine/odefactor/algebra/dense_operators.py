"""Operators as the lists of their polynomial coefficients, over the integers or modulo a prime."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

from flint import fmpz_poly, nmod_poly

Polynomial = TypeVar("Polynomial", fmpz_poly, nmod_poly)


def differentiated(operator: Sequence[Polynomial]) -> list[Polynomial]:
    """D·operator."""
    result = [operator[0].derivative()]
    for k in range(1, len(operator)):
        result.append(operator[k].derivative() + operator[k - 1])
    result.append(operator[-1])
    return result


def dense_adjoint(operator: Sequence[Polynomial]) -> list[Polynomial]:
    """The sum of (-D)^k·operator[k], by Horner's scheme."""
    total = [operator[-1]]
    for coefficient in reversed(operator[:-1]):
        total = [-c for c in differentiated(total)]
        total[0] += coefficient
    return total
