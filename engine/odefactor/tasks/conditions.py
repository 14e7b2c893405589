"""`conditions`: the parameter values at which an operator of order 2 factors, as a result."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from odefactor.algebra import Element, Generator, LinearOperator
from odefactor.algebra.functions import arbitrary
from odefactor.deadline import Reporter
from odefactor.errors import LimitError, NotationError
from odefactor.language.document import suggestion
from odefactor.operator import Operator
from odefactor.report import credits, document
from odefactor.report.answer import Answer, equality, nonzero_json, nonzero_phrase, nonzero_sympy
from odefactor.report.credits import Citation
from odefactor.report.document import Block, Display, Entry, Phrase
from odefactor.report.loci import Wording
from odefactor.search.spectra import Ansatz
from odefactor.syntax import reading, tree
from odefactor.syntax.code import code
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.layout import Layout
from odefactor.syntax.tree import Node
from odefactor.tasks.branching import Branching, Stratum
from odefactor.tasks.problem import Problem

_LARGEST_DEGREE = 200


@dataclass(frozen=True, eq=False)
class Branch:
    """Conditions on the parameters that together make the operator factor."""

    citations: tuple[Citation, ...]
    _stratum: Stratum = field(repr=False)
    _wording: Wording = field(repr=False)

    @property
    def equations(self) -> tuple[Any, ...]:
        """SymPy equations. Symbols s1, s2, ... may be any roots of their own equations, which come last."""
        return tuple(map(self._wording.dialect.sympy, self._equations))

    @property
    def inequations(self) -> tuple[Any, ...]:
        return nonzero_sympy(self._stratum.locus.nonzero, self._wording.dialect)

    @property
    def integrality(self) -> tuple[Any, ...]:
        """SymPy's `Contains(expression, Integers)`, or the same with `Naturals0`."""
        import sympy

        locus = self._stratum.locus
        numbers = sympy.S.Naturals0 if locus.natural else sympy.S.Integers
        return (
            ()
            if locus.whole is None
            else (sympy.Contains(self._wording.dialect.sympy(locus.whole), numbers, evaluate=False),)
        )

    @property
    def values(self) -> tuple[Any, ...] | None:
        """Of the parameter that was solved for; None where no formula gives them."""
        values = self._wording.values(self._stratum.locus)
        return None if values is None else tuple(map(self._wording.dialect.sympy, values))

    @property
    def degree(self) -> int | None:
        """Of the polynomial in the solution, if the search found the branch and the degree is fixed."""
        return None if self._stratum.polynomial is None else self._stratum.polynomial.degree()

    @cached_property
    def factorizations(self) -> tuple[tuple[Operator, ...], ...]:
        """Each multiplies to the monic operator on this branch. Where the degree is not fixed, P(x) is a polynomial."""
        stratum, dialect = self._stratum, self._wording.dialect
        p = stratum.polynomial or arbitrary(self._name)
        chains = [_factors(a, a.slope + p.derivative() / p) for a in stratum.ansatzes] or [_monic(stratum)]
        return tuple(tuple(Operator._of(f, dialect) for f in chain) for chain in chains)

    @property
    def _name(self) -> str:
        return self._wording.dialect.layout.unused("P", "Q", "R")

    @property
    def _equations(self) -> list[Node]:
        locus = self._stratum.locus
        return [*self._wording.equations(locus), *(self._wording.polynomial(p, symbol) for symbol, p in locus.roots)]

    def __str__(self) -> str:
        return document.sentence(self._wording(self._stratum.locus), self._wording.dialect.layout)

    def __repr__(self) -> str:
        return f"<Branch: {self}>"

    def to_json(self) -> dict[str, Any]:
        stratum, locus, layout = self._stratum, self._stratum.locus, self._wording.dialect.layout
        values, factorizations = self._wording.values(locus), list[dict[str, Any]]()
        for k, factors in enumerate(self.factorizations):
            factorizations.append({"factors": [f.to_json() for f in factors]})
            if stratum.ansatzes and stratum.polynomial is None:
                degree, twisted = stratum.ansatzes[k].degree, stratum.ansatzes[k].twisted
                solves = [*map(layout.code, twisted.coefficients)]
                factorizations[-1]["polynomial"] = {"name": self._name, "degree": layout.code(degree), "solves": solves}
        return {
            "text": str(self),
            "equations": [*map(code, self._equations)],
            "inequations": nonzero_json(locus.nonzero, layout),
            "integrality": []
            if locus.whole is None
            else [{"value": layout.code(locus.whole), "minimum": 0 if locus.natural else None}],
            "auxiliary": [symbol.name for symbol, _ in locus.roots],
            **({"values": values and [*map(layout.code, values)]} if self._wording.wanted else {}),
            "degree": self.degree,
            "factorizations": factorizations,
            "citations": [c.to_json() for c in self.citations],
        }

    def _blocks(self, layout: Layout) -> list[Block]:
        stratum, blocks = self._stratum, list[Block]()
        if stratum.locus.nonzero:
            blocks.append(Entry("Provided", nonzero_phrase(stratum.locus.nonzero)))
        if stratum.factors:
            blocks.append(Entry("Factors", credits.composition([layout.operator(f) for f in stratum.factors])))
        p = tree.name(self._name)
        ratio = tree.quotient(Node("diff", (p,), "1"), p) if self.degree != 0 else tree.ZERO
        for k, ansatz in enumerate(stratum.ansatzes):
            left, right = (layout.operator(f) for f in _factors(ansatz, ansatz.slope))
            words: list[Phrase] = [
                credits.composition(
                    [tree.add([left, ratio]), tree.add([right, tree.negative(ratio) if self.degree != 0 else ratio])]
                )
            ]
            if stratum.polynomial is None:
                words += [
                    " if ",
                    ansatz.degree,
                    " ≥ 0, where ",
                    p,
                    " is a polynomial of at most that degree that solves ",
                    ansatz.twisted,
                ]
            elif self.degree:
                words += [" with ", equality(self._name, layout.collected(stratum.polynomial))]
            blocks.append(Entry("Or" if k else "Factors", words))
        return blocks


def _factors(ansatz: Ansatz, slope: Element) -> list[LinearOperator]:
    return [LinearOperator.first_order(ansatz.operator[1] + slope), LinearOperator.first_order(-slope)]


def _monic(stratum: Stratum) -> list[LinearOperator]:
    left, right = stratum.factors
    return [(1 / (left.leading * right.leading)) * left, right]


@dataclass(frozen=True, repr=False, eq=False)
class Conditions(Answer):
    """`complete` says that the branches hold every value at which an operator of order 2 factors.

    If not, `not_examined` lists the values that were left out, and `reason` says in words what is missing.
    """

    branches: tuple[Branch, ...]
    max_degree: int
    _branching: Branching
    _wording: Wording
    _cause: str

    @property
    def complete(self) -> bool:
        return self._branching.done and all(gap.excluded for gap in self._branching.gaps)

    @property
    def not_examined(self) -> tuple[str, ...]:
        return tuple(document.sentence(phrase, self._wording.dialect.layout) for phrase in self._gaps)

    @property
    def reason(self) -> str | None:
        gaps = [gap for gap in self._branching.gaps if not gap.excluded]
        parts = [self._cause] if self._cause else []
        parts += [f"polynomial parts of degree above {self.max_degree} were not tried"] * any(
            not gap.cause for gap in gaps
        )
        if self._examined_nothing and not self.branches:
            parts.append("no value was examined")
        elif any(gap.cause for gap in gaps):
            parts.append("some values were not examined")
        return "; ".join(parts) or None

    @property
    def _examined_nothing(self) -> bool:
        """Whether some gap leaves out all values, so that not even generic ones are known."""
        gaps = (gap for gap in self._branching.gaps if gap.cause)
        return any(not gap.locus.solved and not gap.locus.equations for gap in gaps)

    @property
    def _without_branches(self) -> str:
        """The claim "for no value" rests on the theorem in `search.spectra`, and on there being no gap."""
        if self.complete:
            return "it factors for no value"
        if self._examined_nothing:
            return "undecided: no value was examined"
        if not self._branching.done:
            return "undecided: the work ended before any value was found"
        return "it factors for no value that was examined"

    @property
    def _gaps(self) -> list[Phrase]:
        return [[self._wording(gap.locus), f": {gap.cause}"] for gap in self._branching.gaps if gap.cause]

    @property
    def _answered(self) -> bool:
        return self._branching.done and (bool(self.branches) or not self._examined_nothing)

    def holds_at(self, values: Mapping[Any, Any]) -> bool | None:
        """True on a branch, False off all of them, and None where the search does not reach. Nothing is factored."""
        own, point = self._wording.dialect, dict[Generator, Element]()
        dialect = Dialect(own.variable, own.symbols)
        for key, value in values.items():
            point[_parameter(key, self._branching.unknowns, own)] = element = dialect.element(value)
            if not element.is_constant():
                raise NotationError(f"the value of {key} is not a constant")
        if any(branch._stratum.locus.holds(point) for branch in self.branches):
            return True
        numbers = all(g in point for g in self._branching.unknowns) and all(
            h.name == "pi" or h.minimal for v in point.values() for h in v.nested_generators()
        )
        return (
            False
            if numbers and self._branching.done and not any(gap.locus.holds(point) for gap in self._branching.gaps)
            else None
        )

    def _json(self) -> dict[str, Any]:
        return {
            "parameters": sorted(g.name for g in self._branching.unknowns),
            "branches": [branch.to_json() for branch in self.branches],
            "complete": self.complete,
            "max_degree": self.max_degree,
            "not_examined": list(self.not_examined),
            "reason": self.reason,
            "algebraic": self._wording.dialect.algebraic_json(),
        }

    def _layout(self) -> Layout:
        return self._wording.dialect.layout

    def _blocks(self, layout: Layout, steps: bool) -> list[Block]:
        blocks: list[Block] = [] if self.branches else [Display(self._without_branches)]
        for k, branch in enumerate(self.branches):
            blocks += [None, Entry(f"Branch {k + 1}", self._wording(branch._stratum.locus)), *branch._blocks(layout)]
            for j, cited in enumerate(branch.citations):
                blocks.append(
                    Entry(
                        "" if j else "Source",
                        credits.reference(cited, self._branching.rules) + f"     [{cited.rule}]" * bool(cited.rule),
                    )
                )
        blocks += [None, Entry("Complete", "yes, for all degrees" if self.complete else f"no: {self.reason}")]
        return blocks + [Entry("" if k else "Left out", phrase) for k, phrase in enumerate(self._gaps)]


def _parameter(key: object, unknowns: list[Generator], dialect: Dialect) -> Generator:
    name = next((n for n, s in dialect.symbols.items() if n and s == key), None) or reading.checked_name(
        str(key), "a parameter"
    )
    found = next((g for g in unknowns if g.name == name), None)
    if found is None:
        raise NotationError(f"{name} is not a parameter here; {suggestion(name, [g.name for g in unknowns])}")
    return found


def _unknowns(operator: LinearOperator) -> list[Generator]:
    """Parameters that stand only in the last coefficient come first, and positions of poles last."""
    monic = operator.monic()

    def rank(g: Generator) -> tuple[bool, bool, int]:
        top = monic[0].partial(g).degree() if monic[0].is_rational_function() else 0
        return any(c.denominator.depends_on(g) for c in monic.coefficients), monic[1].depends_on(g), top

    return sorted((g for g in operator.parameters() if g.name != "pi"), key=rank)


def conditions(
    problem: Problem, report: Reporter[Conditions], max_degree: int = 3, solve_for: object = None
) -> Conditions:
    equation, dialect = problem.equation, Dialect.of(problem.equation)
    operator, unknowns = equation.operator, _unknowns(equation.operator) if equation.operator.order == 2 else []
    if operator.order != 2:
        raise NotationError(f"conditions needs an operator of order 2, and this has order {operator.order}")
    if isinstance(max_degree, bool) or not isinstance(max_degree, int) or not 0 <= max_degree <= _LARGEST_DEGREE:
        raise LimitError(f"the largest degree must be a whole number from 0 to {_LARGEST_DEGREE}")
    hidden = {h.name for c in operator.coefficients for g in c.generators() for h in g.ancestry if h in unknowns}
    if hidden:
        raise NotationError(
            f"{min(hidden)} stands under a root or inside a function; give that expression a name of its own"
        )
    wanted = None if solve_for is None else _parameter(solve_for, unknowns, dialect)
    unknowns.sort(key=lambda g: g != wanted)
    branching, wording = (
        Branching(operator, problem.rules, problem.search, max_degree, unknowns),
        Wording(dialect, unknowns, wanted),
    )

    def answer(cause: str = "") -> Conditions:
        frozen = replace(branching, gaps=list(branching.gaps))
        branches = tuple(Branch(tuple(s.citations), s, wording) for s in frozen.strata)
        return Conditions(branches, max_degree, frozen, wording, cause, _equation=equation, seconds=problem.seconds)

    branching.checkpoint = lambda: report(answer)
    report(answer)
    branching.run()
    return answer()
