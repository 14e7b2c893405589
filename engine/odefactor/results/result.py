"""What all results have in common."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, TypeAlias

from odefactor.algebra import Element, Generator
from odefactor.syntax.reading import Equation
from odefactor.syntax.tree import Node

# A function, or the tree of one that has its shape already: it comes from SymPy, or from a saved answer.
Formula: TypeAlias = Element | Node


@dataclass(frozen=True)
class NamedRoot:
    """An algebraic constant that a tree in the result calls by this name."""

    name: str
    polynomial: Node
    generator: Generator | None


@dataclass(frozen=True, kw_only=True)
class Result:
    """The answer to one question about one equation."""

    command: ClassVar[str]  # that gives this kind of result

    equation: Equation
    seconds: float = field(compare=False)
    taken: frozenset[str] = frozenset()  # names in the input beside those of the equation
    named_roots: tuple[NamedRoot, ...] = ()
    saved: Mapping[str, Any] | None = None  # the JSON that it was read from, if any

    @property
    def is_answered(self) -> bool:
        """Whether the question is settled, be it by "no"."""
        raise NotImplementedError
