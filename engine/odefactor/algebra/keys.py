"""A text for a quotient of polynomials that does not depend on the order of their generators."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

from flint import fmpq, fmpq_mpoly

_KeyedTerm: TypeAlias = tuple[list[tuple[str, int]], fmpq]  # keys of generators with exponents, and a coefficient


def quotient_key(num: fmpq_mpoly, den: fmpq_mpoly, keys: Sequence[str]) -> str:
    """`keys` are those of the generators."""
    top, bottom = _sorted_terms(num, keys), _sorted_terms(den, keys)
    scale = bottom[0][1]  # the leading coefficient is 1, but which term leads depends on the tower
    return f"{_spelled(top, scale)}/{_spelled(bottom, scale)}"


def _sorted_terms(polynomial: fmpq_mpoly, keys: Sequence[str]) -> list[_KeyedTerm]:
    terms = []
    for exponents, coefficient in zip(polynomial.monoms(), polynomial.coeffs(), strict=True):
        powers = [(key, int(e)) for key, e in zip(keys, exponents, strict=True) if e]
        terms.append((sorted(powers), coefficient))
    return sorted(terms)


def _spelled(terms: list[_KeyedTerm], scale: fmpq) -> str:
    products = []
    for powers, coefficient in terms:
        products.append(str(coefficient / scale) + "".join(f"*{key}^{exponent}" for key, exponent in powers))
    return "+".join(products)
