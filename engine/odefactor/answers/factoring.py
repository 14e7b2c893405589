"""The answer of `factor`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, TypeVar

from odefactor.algebra.sharing import cached
from odefactor.answers.answer import Answer, Part, nonzero_relations
from odefactor.operator import Operator
from odefactor.report import document, factoring
from odefactor.report.naming import dialect_of
from odefactor.results import factoring as results
from odefactor.results.credits import Citation
from odefactor.syntax import tree
from odefactor.syntax.dialect import Dialect

ResultType = TypeVar("ResultType", bound=results.FactorResult, covariant=True)


@dataclass(frozen=True, repr=False, eq=False)
class FactorResult(Answer[ResultType]):
    """The factorizations, each with its citation, or the reason that there is none."""

    @property
    def verdict(self) -> str:
        """One of "reducible", "irreducible" and "undecided"."""
        return self._result.factoring.verdict

    @property
    def complete(self) -> bool:
        """Whether each factor is proven irreducible."""
        return self._result.factoring.complete

    @cached
    def reason(self) -> str | None:
        """The proof of irreducibility, or what is open."""
        return factoring.reason_words(self._result)

    @cached
    def factorizations(self) -> tuple[Factorization, ...]:
        """Equal ones are listed once."""
        count = len(self._result.factoring.factorizations)
        return tuple(Factorization(self, "factorizations", k) for k in range(count))

    @property
    def citations(self) -> tuple[Citation, ...]:
        """Of the proof of irreducibility."""
        return tuple(proof.citation for proof in self._result.factoring.proofs)

    @property
    def assumptions(self) -> tuple[Any, ...]:
        """What a proof of irreducibility for generic values took to be nonzero."""
        return nonzero_relations(self._result.factoring.nonzero, dialect_of(self._result, ()))


@dataclass(frozen=True, repr=False, eq=False)
class Factorization(Part[FactorResult[results.FactorResult]]):
    """`unit` times the `factors`, composed from left to right, is the operator as typed."""

    @property
    def _value(self) -> results.Factorization:
        return self._owner._result.factoring.factorizations[self._index]

    @cached
    def _dialect(self) -> Dialect:
        """Each factorization names its own roots, as in JSON."""
        result = self._owner._result
        dialect = dialect_of(result, self._value.named_roots)
        if result.saved is None:
            factoring.factorization_json(self._value, dialect)
        return dialect

    @property
    def unit(self) -> Any:
        """The function in front of the factors."""
        return self._dialect.sympy(self._value.unit)

    @cached
    def factors(self) -> tuple[Operator, ...]:
        """From left to right."""
        return tuple(Operator._of(factor.operator, self._dialect) for factor in self._value.factors)

    @property
    def citations(self) -> tuple[Citation, ...]:
        """The rules that give it, and the algorithms."""
        return tuple(credit.citation for credit in self._value.credits)

    @property
    def larger_field(self) -> bool:
        """Whether the factors of a rational operator are not rational."""
        return self._value.larger_field

    @property
    def assumptions(self) -> tuple[Any, ...]:
        """What the answer divides by, or what its class excludes, as SymPy relations."""
        return nonzero_relations(self._value.nonzero, self._dialect)

    @property
    def free_constants(self) -> tuple[Any, ...]:
        """The symbols that may take any value, if this is a family of factorizations."""
        return tuple(self._dialect.sympy(tree.name(name)) for name in self._value.free_constants)

    @property
    def algebraic(self) -> dict[Any, Any]:
        """Each symbol that stands for a root, with its polynomial."""
        return self._dialect.algebraic()

    def __repr__(self) -> str:
        layout = self._dialect.layout
        return document.sentence(factoring.factorization_phrase(self._value, layout), layout)

    def _repr_latex_(self) -> str:
        layout = self._dialect.layout
        return (
            f"$${document.as_latex([document.Display(factoring.factorization_phrase(self._value, layout))], layout)}$$"
        )
