"""What a complete algorithm reports."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from odefactor.algebra import Element, LinearOperator
from odefactor.report.document import Block, Phrase


@dataclass(frozen=True)
class Finding:
    """Monic right factors, or why there are none."""

    right_factors: Sequence[LinearOperator]
    source: str
    locator: str
    reason: Callable[[], Phrase] = lambda: ""
    steps: Callable[[], list[Block]] = list
    skipped: Element | None = None  # the degree of a polynomial that was too large to look for

    @property
    def proves_irreducible(self) -> bool:
        return not self.right_factors and self.skipped is None


def free_constants(operator: LinearOperator, taken: Collection[str] = ()) -> Iterator[Element]:
    """C, C1, C2, ..., without the names that the operator uses or that are `taken` otherwise."""
    taken = {*taken, *(g.name for g in operator.parameters())}
    return (operator.field.parameter(name) for k in count() if (name := f"C{k or ''}") not in taken)
