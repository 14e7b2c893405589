"""Why initial values could not be applied to a general solution. Each doubt names the proof that is missing."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from odefactor.algebra import Element
from odefactor.errors import UndecidedError
from odefactor.syntax.tree import Node


@dataclass(frozen=True)
class UnknownZero:
    """No identity shows that this constant is 0, and no ball shows that it is not."""

    constant: Node


@dataclass(frozen=True)
class MayCrossCut:
    """A complex argument in the closed form may cross a branch cut."""


@dataclass(frozen=True)
class MayJumpBetween:
    """The closed form may change its branch between the given points."""


@dataclass(frozen=True)
class MayBeSingularBetween:
    """The closed form misses the values, but solutions might be joined at a singular point between them."""


@dataclass(frozen=True)
class NoValueFound:
    """Neither substitution nor l'Hôpital's rule gave the value of the closed form at this point."""

    point: Element


Doubt: TypeAlias = UnknownZero | MayCrossCut | MayJumpBetween | MayBeSingularBetween | NoValueFound


class DoubtError(UndecidedError):
    """Carries a doubt to the task that reports it."""

    def __init__(self, doubt: Doubt) -> None:
        super().__init__(doubt)
        self.doubt = doubt
