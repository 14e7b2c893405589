"""What all answers have in common. An answer holds one plain result, and derives all else from it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from odefactor.algebra.sharing import cached
from odefactor.operator import Operator
from odefactor.report import answer as report
from odefactor.report.naming import dialect_of
from odefactor.results.result import Formula, Result
from odefactor.syntax import tree
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.tree import Node

ResultType = TypeVar("ResultType", bound=Result, covariant=True)
OwnerType = TypeVar("OwnerType", bound="Answer[Any]", covariant=True)


@dataclass(frozen=True, repr=False, eq=False)
class Answer(Generic[ResultType]):
    """Two answers are equal if their JSON is, apart from the time that they took."""

    _result: ResultType

    @property
    def operator(self) -> Operator:
        """The operator as it was read, with all terms in the unknown on the left."""
        return Operator._of(self._result.equation.operator, dialect_of(self._result, ()))

    @property
    def seconds(self) -> float:
        """The time that the answer took."""
        return self._result.seconds

    def text(self, steps: bool = False) -> str:
        """As the command prints it; with `steps`, the derivation too."""
        return report.as_text(self._result, steps)

    def latex(self, steps: bool = False) -> str:
        """The same for LaTeX's math mode."""
        return report.as_latex(self._result, steps)

    def to_json(self, steps: bool = False) -> dict[str, Any]:
        """The JSON object, as a dictionary for `json.dumps`."""
        return report.as_json(self._result, steps)

    @cached
    def _dialect(self) -> Dialect:
        return report.dialect_as_in_json(self._result)

    def _content(self) -> dict[str, Any]:
        return {key: value for key, value in self.to_json().items() if key not in ("seconds", "steps", "id")}

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Answer):
            return NotImplemented
        return self is other or self._content() == other._content()

    def __hash__(self) -> int:
        return hash((self._result.command, self._result.equation.variable, self._result.equation.operator.order))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._result,)

    def __repr__(self) -> str:
        return self.text()

    def _repr_latex_(self) -> str:
        return f"$${self.latex()}$$"


@dataclass(frozen=True, repr=False, eq=False)
class Part(Generic[OwnerType]):
    """One entry of a list in an answer: the one at `_index` under `_key` in its JSON."""

    _owner: OwnerType
    _key: str
    _index: int

    def to_json(self) -> dict[str, Any]:
        """Its part of the JSON object."""
        return dict(self._owner.to_json()[self._key][self._index])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Part):
            return NotImplemented
        return (self._key, self.to_json()) == (other._key, other.to_json())

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._owner, self._key, self._index)


def nonzero_relations(values: Iterable[Formula], dialect: Dialect) -> tuple[Any, ...]:
    """SymPy's `Ne(value, 0)` for each value."""
    return tuple(dialect.sympy(Node("!=", (dialect.layout(value), tree.ZERO))) for value in values)
