"""A change of the variable together with a twist of the unknown.

If u solves R and y(x) = h·u(inner(x)), then y solves the pullback of R along `inner`, twisted by -h′/h. Both steps
respect products, so a right factor of R gives one of the operator for y.
"""

from __future__ import annotations

from dataclasses import dataclass

from odefactor.algebra import Element, LinearOperator


@dataclass(frozen=True)
class Disguise:
    """The operator is the rule's own after y(x) = h·u(inner(x)), where h′/h = slope."""

    inner: Element
    slope: Element

    def undo(self, factor: LinearOperator) -> LinearOperator:
        """The operator for y, given one for u."""
        return factor.pullback(self.inner).twist(-self.slope)
