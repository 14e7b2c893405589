"""What a complete algorithm reports."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from odefactor.algebra import Element, LinearOperator
from odefactor.search.evidence import Evidence


@dataclass(frozen=True, eq=False)
class Finding:
    """Monic right factors, or the evidence that there are none. `source` and `locator` cite the method."""

    right_factors: Sequence[LinearOperator]
    source: str
    locator: str
    evidence: Evidence = ()
    skipped: Element | None = None  # the degree of a polynomial that was too large to look for

    @property
    def proves_irreducible(self) -> bool:
        """Whether nothing was found, and nothing left out."""
        return not self.right_factors and self.skipped is None


def free_constants(operator: LinearOperator, taken: Collection[str] = ()) -> Iterator[Element]:
    """C, C1, C2, ..., without the names that the operator uses or that are `taken` otherwise."""
    used = {*taken, *(g.name for g in operator.parameters())}
    for k in count():
        name = f"C{k or ''}"
        if name not in used:
            yield operator.field.parameter(name)
