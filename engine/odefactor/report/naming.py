"""The names in which a result speaks: the caller's own, and one naming of the algebraic constants."""

from __future__ import annotations

from collections.abc import Sequence

from odefactor.results.result import NamedRoot, Result
from odefactor.syntax.dialect import Dialect


def dialect_of(result: Result, named_roots: Sequence[NamedRoot] | None = None) -> Dialect:
    """A new one. It knows the roots that the result has named, or those of a part that has a naming of its own."""
    dialect = Dialect.of(result.equation)
    if named_roots is None:
        dialect.layout.taken |= result.taken
        named_roots = result.named_roots
    for root in named_roots:
        dialect.layout.adopt(root.name, root.polynomial, root.generator)
    return dialect
