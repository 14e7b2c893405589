"""A change of the variable together with a twist of the unknown."""

from __future__ import annotations

from dataclasses import dataclass

from odefactor.algebra import Element, LinearOperator


@dataclass(frozen=True)
class Disguise:
    """The operator is the rule's own after y(x) = h·u(inner(x)), where h′/h = slope."""

    inner: Element
    slope: Element

    def undo(self, factor: LinearOperator) -> LinearOperator:
        return factor.pullback(self.inner).twist(-self.slope)
