"""The answer of `series`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from odefactor.algebra.sharing import cached
from odefactor.answers.answer import Answer, Part, nonzero_relations
from odefactor.report import typesetting
from odefactor.report.series import reason_words, series_node
from odefactor.results import series as results
from odefactor.results.credits import Citation


@dataclass(frozen=True, repr=False, eq=False)
class Series(Answer[results.Series]):
    """A basis of local solutions at one point."""

    @property
    def point(self) -> Any:
        """A constant, or SymPy's `oo`."""
        import sympy

        return sympy.oo if self._result.point is None else self._dialect.sympy(self._result.point)

    @property
    def kind(self) -> str | None:
        """One of "ordinary", "regular" and "irregular"; None if that is not known."""
        return self._result.kind

    @property
    def indicial_degree(self) -> int | None:
        """The number of solutions without an exponential part."""
        return self._result.indicial_degree

    @cached
    def solutions(self) -> tuple[LocalSolution, ...]:
        """Each with its exponent and what is known of its convergence."""
        return tuple(LocalSolution(self, "solutions", k) for k in range(len(self._result.solutions)))

    @property
    def basis(self) -> tuple[Any, ...]:
        """The truncated series as SymPy expressions."""
        return tuple(map(self._expression, self._result.solutions))

    @property
    def particular(self) -> Any:
        """The truncated series for a forcing term, or None."""
        return self._result.particular and self._expression(self._result.particular)

    @property
    def assumptions(self) -> tuple[Any, ...]:
        """What the series divide by, as SymPy relations."""
        return nonzero_relations(self._result.nonzero, self._dialect)

    @property
    def citations(self) -> tuple[Citation, ...]:
        """Of the method for this kind of point."""
        return self._result.citations

    @property
    def reason(self) -> str | None:
        """What is missing, if anything."""
        return reason_words(self._result, self._dialect.layout)

    def _expression(self, solution: results.LocalSolution) -> Any:
        return self._dialect.sympy(series_node(solution, self._result.point, self._dialect.layout))


@dataclass(frozen=True, repr=False, eq=False)
class LocalSolution(Part[Series]):
    """One solution of the basis."""

    @property
    def _value(self) -> results.LocalSolution:
        return self._owner._result.solutions[self._index]

    @property
    def status(self) -> str:
        """One of "terminates", "converges" and "formal"."""
        return self._value.status

    @property
    def expression(self) -> Any:
        """The terms that were computed."""
        return self._owner._expression(self._value)

    @property
    def exponent(self) -> Any:
        """ρ in t^ρ, where t is x - point, or 1/x at infinity."""
        return self._owner._dialect.sympy(self._value.exponent)

    @property
    def exponential_part(self) -> Any:
        """q in the factor exp(q)."""
        return self._owner._dialect.sympy(self._value.exponential_part)

    def __repr__(self) -> str:
        node = series_node(self._value, self._owner._result.point, self._owner._dialect.layout, dots=True)
        return f"<{self.status}: {typesetting.text(node)}>"
