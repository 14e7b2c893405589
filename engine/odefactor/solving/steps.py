"""The steps of Kovacic's cases 2 and 3, as plain values. `report` puts them into words."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from odefactor.algebra import Element


@dataclass(frozen=True)
class NormalForm:
    """z″ = r·z."""

    r: Element


@dataclass(frozen=True)
class Dihedral:
    """A product of two solutions z has this logarithmic derivative."""

    slope: Element


@dataclass(frozen=True)
class NotDihedral:
    """The 4th symmetric power has no rational solution."""


@dataclass(frozen=True)
class FiniteGroup:
    """A product of `degree` solutions z has the logarithmic derivative `slope`. `polynomial` has the roots z′/z."""

    degree: int
    slope: Element
    polynomial: Element


@dataclass(frozen=True)
class NoFiniteGroup:
    """Either the exponents fit no finite group, or they do and its symmetric power has no rational solution."""

    exponents_fit: bool


KovacicStep: TypeAlias = NormalForm | Dihedral | NotDihedral | FiniteGroup | NoFiniteGroup
