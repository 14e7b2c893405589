"""`solve`: the general solution, and its result."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, count
from typing import Any

from odefactor.algebra import Element, LinearOperator
from odefactor.deadline import Reporter
from odefactor.errors import UndecidedError
from odefactor.report import credits, document
from odefactor.report.answer import equality, nonzero_json, nonzero_phrase, nonzero_sympy
from odefactor.report.credits import Citation
from odefactor.report.document import Block, Display, Entry, Phrase, joined
from odefactor.report.factoring import FactorResult
from odefactor.solving import forcing, restrictions
from odefactor.solving.continuity import Interval
from odefactor.solving.forcing import Template
from odefactor.solving.integration import continuous_on, integrate
from odefactor.syntax import tree
from odefactor.syntax.code import code
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.initial_values import Condition, read_conditions
from odefactor.syntax.layout import Layout
from odefactor.syntax.tree import Node
from odefactor.tasks.basis import QUADRATURE, Basis, Solved, verified
from odefactor.tasks.problem import Problem, cut_short

_UNDETERMINED = Citation(None, "cook2022", "Theorem 5.1", "generalized undetermined coefficients")
_VARIATION = Citation(None, "lagrange", "variation of parameters")


@dataclass
class _Work:
    basis: Basis
    dialect: Dialect
    forcing: Element
    particular: Solved | None = None
    template: Template | None = None
    conditions: Sequence[Condition] = ()
    fitted: Node | None = None
    fitted_divisors: Sequence[Node] = ()
    doubt: str = ""  # why the values could not be applied

    @property
    def general(self) -> bool:
        return self.basis.complete and (self.particular is not None or not self.forcing)

    @property
    def functions(self) -> list[Element]:
        return [*self.basis.functions, *([self.particular.function] if self.particular else [])]

    @cached_property
    def interval(self) -> Interval:
        point = self.conditions[0].point if self.conditions else None
        return Interval.of(self.basis.analysis.operator, self.forcing, point)

    @cached_property
    def constants(self) -> list[str]:
        """C1, C2, ..., or with another stem if the input holds one of those names."""
        taken, n = self.dialect.layout.taken, self.basis.analysis.operator.order
        stems = chain("CKc", ("C" * length for length in count(2)))
        stem = next(s for s in stems if all(f"{s}{k + 1}" not in taken for k in range(n)))
        return [f"{stem}{k + 1}" for k in range(n)]

    def fit(self) -> None:
        from odefactor.solving.initial import Fitting  # it imports SymPy

        particular = self.particular.function if self.particular else self.forcing
        operator, basis = self.basis.analysis.operator, self.basis.functions
        fitting = Fitting(operator, self.forcing, basis, particular, self.conditions, self.dialect)
        try:
            fit = fitting.fit(self.interval, self.constants)
        except UndecidedError as error:
            self.doubt = str(error)
        else:
            self.fitted, self.fitted_divisors = fit.solution, fit.divisors

    def force(self) -> None:
        operator = self.basis.analysis.operator
        if self.basis.in_s:
            in_s, g, h = self.basis.in_s
            self.template = forcing.undetermined_coefficients(operator, g, h, in_s.unit, self.forcing)
        elif operator.order == 1 and operator.monic()[0].is_constant():
            one = operator.field.one
            self.template = forcing.undetermined_coefficients(
                operator, one, integrate(one), operator.leading, self.forcing
            )
        if self.template and self.conditions and not self.interval.admits(self.template.solution, operator.order):
            self.template = None
        if self.template:
            y, method = self.template.solution, _UNDETERMINED
        else:
            y, method = self.basis.particular(self.forcing / operator.leading), _VARIATION
        self.particular = Solved(verified(operator, y, self.forcing), (method,))


def solve(problem: Problem, report: Reporter[Solution], ic: object = None) -> Solution:
    def answer(cause: str = "") -> Solution:
        fields = FactorResult._fields(problem.equation, cut_short(analysis, cause))
        frozen = copy(work)
        frozen.basis = replace(work.basis, solutions=list(work.basis.solutions))
        return Solution(**fields, seconds=problem.seconds, _work=frozen)

    analysis, dialect = problem.analysis(), Dialect.of(problem.equation)
    work = _Work(Basis(analysis), dialect, forcing.forcing_term(problem.equation))
    work.conditions = () if ic is None else read_conditions(ic, problem.equation, dialect)
    given = {g.name for c in work.conditions for value in (c.point, c.value) for g in value.nested_generators()}
    dialect.layout.taken |= given
    analysis.taken = set(dialect.layout.taken)
    analysis.checkpoint = lambda: report(answer)
    report(answer)
    analysis.run()
    with continuous_on(work.interval if work.conditions else None):
        work.basis.run()
        if work.forcing and work.basis.complete:
            work.force()
            report(answer)
    if not work.basis.solutions:  # the name of the family is then the best pointer to its solutions
        analysis.name(disguises=True)
    if work.conditions and work.general:
        work.fit()
    return answer()


@dataclass(frozen=True, repr=False, eq=False)
class Solution(FactorResult):
    """All that `factor` gives, with the solutions. Every one has been substituted back."""

    _work: _Work = field(kw_only=True)

    @property
    def basis(self) -> tuple[Any, ...]:
        """Independent solutions of the homogeneous equation; a fundamental set if there are as many as its order."""
        return tuple(map(self._work.dialect.sympy, self._work.basis.functions))

    @property
    def particular(self) -> Any:
        """None if the equation is homogeneous, or if none was found."""
        return self._work.particular and self._work.dialect.sympy(self._work.particular.function)

    @property
    def solved(self) -> bool:
        """Whether `solution` is the general solution, or the one with the given initial values."""
        return self._work.general and (self._work.fitted is not None or not self._work.conditions)

    @property
    def solution(self) -> Any:
        """With constants C1, C2, ... as far as initial values leave them free. None unless `solved`."""
        return self._work.dialect.sympy(self._formula(self._work.dialect.layout)) if self.solved else None

    @property
    def liouvillian(self) -> bool | None:
        """True if a fundamental set was found, False if it is proven that no solution is Liouvillian, else None.

        False rests on Kovacic's theorem, for an operator of order 2 that is proven irreducible: see `kovacic`.
        """
        basis = self._work.basis
        none = basis.not_liouvillian is not None and basis.not_liouvillian.order == basis.analysis.operator.order
        return True if basis.complete else False if none else None

    @property
    def sources(self) -> tuple[Citation, ...]:
        """Of the methods and rules that gave the solutions."""
        work = self._work
        solved = [*work.basis.solutions, *([work.particular] if work.particular else [])]
        none = [Citation(None, "kovacic", "cases 1 to 3")] if work.basis.not_liouvillian else []
        return tuple(dict.fromkeys([*(c for s in solved for c in s.citations), *none]))

    @property
    def restrictions(self) -> tuple[Any, ...]:
        """What must not vanish, as SymPy relations: first for the parameters, then for the variable."""
        return nonzero_sympy([*self._divisors, *self._singular], self._work.dialect)

    @property
    def algebraic(self) -> dict[Any, Any]:
        """Each symbol that stands for a root, with its polynomial."""
        self.basis, self.particular  # noqa: B018  (laying them out names the roots)
        return self._work.dialect.algebraic()

    @cached_property
    def _divisors(self) -> list[Element | Node]:
        work = self._work
        others = work.functions[len(work.basis.solutions) :]
        own = (
            restrictions.nonzero_constants(self._equation.operator, work.basis.functions, others)
            if work.functions
            else []
        )
        return [*own, *(node for node in work.fitted_divisors if node not in map(work.dialect.layout, own))]

    @cached_property
    def _singular(self) -> list[Element]:
        work = self._work
        return work.interval.restrictions(work.functions, self._equation.operator.order) if work.functions else []

    @property
    def _answered(self) -> bool:
        return self.solved or self.liouvillian is False

    @property
    def _summary(self) -> str:
        return "solved" if self.solved else "not Liouvillian" if self.liouvillian is False else "not solved"

    def _formula(self, layout: Layout) -> Node:
        work = self._work
        if work.fitted is not None:
            return work.fitted
        terms = [
            tree.multiply([tree.name(c), layout(y)]) for c, y in zip(work.constants, work.basis.functions, strict=False)
        ]
        return tree.add([*terms, *([layout(work.particular.function)] if work.particular else [])])

    def _shortfall(self) -> Phrase | None:
        work, analysis = self._work, self._analysis
        found, order, factor = len(work.basis.solutions), analysis.operator.order, work.basis.not_liouvillian
        generic = " for generic values of the parameters" * analysis.operator.is_parametric()
        if self.solved:
            return None
        if self.liouvillian is False:
            which = " of the homogeneous equation" * bool(work.forcing)
            return f"there is no Liouvillian solution{which}{generic}; `odefactor series` gives local ones"
        cause: Phrase = analysis.interruption or work.doubt or (
            ["the factor ", factor, f" has no Liouvillian solution{generic}"] if factor
            else self.reason if not self.complete and self.reason
            else "the search was switched off" if not analysis.search
            else "no method is known for an irreducible operator of order 3 or more"
        )  # fmt: skip
        missing = "no particular solution" if not work.general else "the initial values are not applied"
        return [
            missing
            if found == order
            else f"only {found} of {order} independent solutions"
            if found
            else "no solution was found",
            ": ",
            cause,
        ]

    def _json(self) -> dict[str, Any]:
        work, layout, shortfall = self._work, self._work.dialect.layout, self._shortfall()
        nodes = [layout(y) for y in work.functions]
        return super()._json() | {
            "solved": self.solved,
            "liouvillian": self.liouvillian,
            "basis": [code(node) for node in nodes[: len(work.basis.solutions)]],
            "particular": code(nodes[-1]) if work.particular else None,
            **({"solution": work.fitted and code(work.fitted)} if work.conditions else {}),
            "shortfall": shortfall and document.sentence(shortfall, layout),
            "restrictions": nonzero_json([*self._divisors, *self._singular], layout),
            "sources": [c.to_json() for c in self.sources],
            "algebraic": work.dialect.algebraic_json(),
        }

    def _layout(self) -> Layout:
        return self._work.dialect.layout

    def _blocks(self, layout: Layout, steps: bool, brief: bool = True) -> list[Block]:
        work, y, shortfall = self._work, self._equation.unknown, self._shortfall()
        blocks: list[Block] = [Display(equality(y, self._formula(layout)))] if work.functions else [None]
        blocks += [Entry("Partial" if work.functions else "Result", shortfall)] if shortfall else []
        for match in self._analysis.names:
            blocks += [*credits.entries(match, self._analysis.rules, layout, y, "Family"), None]
        first = next(self._analysis.listed(), None)
        if first:
            blocks.append(Entry("Factors", credits.composition([layout.operator(f) for f in first.factors])))
        sources = sorted(self.sources, key=lambda c: c == QUADRATURE)
        for k, cited in enumerate(sources):
            title = f"     [{cited.rule}]" if cited.rule else f" ({cited.title})" if cited.title else ""
            blocks.append(Entry("" if k else "Source", credits.reference(cited, self._analysis.rules) + title))
        blocks += [Entry("Assuming", nonzero_phrase(self._divisors))] if self._divisors else []
        where: Phrase = "on any interval where "
        if work.fitted is not None:
            where = ["on the interval around ", equality(layout.variable, work.conditions[0].point), " where "]
        valid: list[Phrase] = [[where, nonzero_phrase(self._singular)]] if self._singular else []
        if bases := restrictions.branch_bases(work.functions):
            valid.append(
                ["powers and logarithms are principal values, real where ", joined([b, " > 0"] for b in bases)]
            )
        blocks += [Entry("Valid", joined(valid, "; "))] if valid else []
        if work.functions:
            fits = ", and the initial values are met" * (work.fitted is not None)
            blocks.append(Entry("Checked", f"each solution was substituted back{fits}"))
        return [*blocks, *self._steps(layout), None, *work.basis.steps, *self._template(layout)] if steps else blocks

    def _template(self, layout: Layout) -> list[Block]:
        template, in_s = self._work.template, self._work.basis.in_s
        if template is None:
            return []
        g = in_s[1] if in_s else template.solution.field.one
        s = Node("D") if g == 1 else tree.name(layout.unused("S", "T"))
        meaning: Phrase = "" if g == 1 else [", with ", equality(s.text, LinearOperator([g.field.zero, g]))]
        return [
            None,
            Entry("Forcing", ["its annihilator is ", layout.operator(template.annihilator, s), meaning]),
            Entry("Template", ["a combination of ", joined(template.functions)]),
            Entry("Gives", template.solution),
        ]
