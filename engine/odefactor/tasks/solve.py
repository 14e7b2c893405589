"""`solve`: factor, find a basis, add a particular solution, and fit the constants to the values."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, count

from odefactor.algebra import Element, LinearOperator
from odefactor.algebra.sharing import cached
from odefactor.algebra.special import has_special
from odefactor.deadline import Reporter
from odefactor.language.generic import Assumption
from odefactor.results import solution as results
from odefactor.results.credits import Citation, ClassMatch
from odefactor.results.reasons import Interrupted
from odefactor.results.result import Formula, NamedRoot
from odefactor.results.solution import Solution, UndeterminedCoefficients
from odefactor.solving import forcing, restrictions
from odefactor.solving.continuity import Interval
from odefactor.solving.doubts import Doubt, DoubtError
from odefactor.solving.ends import start_point
from odefactor.solving.integration import continuous_on, integrate
from odefactor.solving.outcome import Outcome
from odefactor.solving.spans import solved_in_span
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.initial_values import Condition, read_conditions
from odefactor.syntax.switch_names import has_switch
from odefactor.syntax.tree import Node
from odefactor.tasks.basis import Basis
from odefactor.tasks.crediting import class_match, labelled
from odefactor.tasks.factor import factoring
from odefactor.tasks.gate import verified
from odefactor.tasks.problem import Problem
from odefactor.tasks.solutions import Solved
from odefactor.tasks.switching import Switching

_UNDETERMINED = Citation(None, "cook2022", "Theorem 5.1", "generalized undetermined coefficients")
_VARIATION = Citation(None, "lagrange", "variation of parameters")
_IN_SPAN = Citation(None, "abramov", "undetermined rational coefficients")
_NOT_LIOUVILLIAN = Citation(None, "kovacic", "cases 1 to 3")
_WHY_SPECIAL = replace(_NOT_LIOUVILLIAN, title="elementary functions and integrals do not suffice")


def solve(problem: Problem, report: Reporter[Solution], ic: object = None) -> Solution:
    """The general solution, or the one with the values `ic`. `report` hears how to build the answer so far."""
    dialect, analysis = Dialect.of(problem.equation), problem.analysis()
    conditions = () if ic is None else read_conditions(ic, problem.equation, dialect)
    for condition in conditions:
        dialect.layout.taken |= {g.name for c in condition.constants for g in c.nested_generators()}
    analysis.taken = frozenset(dialect.layout.taken)
    switching = Switching(problem.equation, conditions, dialect) if has_switch(problem.equation.forcing) else None
    right_side = switching.base if switching else forcing.forcing_term(problem.equation)
    basis = Basis(analysis, _start(analysis.operator, right_side, conditions))
    work = _Work(problem, basis, dialect, right_side, conditions, switching)
    analysis.checkpoint = lambda: report(work.answer)
    report(work.answer)

    analysis.run()
    with continuous_on(work.interval if conditions else switching.interval if switching else None):
        work.basis.run()
        if right_side:
            work.find_particular()
            report(work.answer)
    if switching and work.basis.complete:
        switching.run(work.piece)
    if not work.basis.solutions and (family := analysis.narrowest_family()):
        work.families = (class_match(family),)  # its name is then the best pointer to the solutions
    if conditions and work.is_general:
        work.fit()
    return work.answer()


def _start(operator: LinearOperator, right_side: Element, conditions: Sequence[Condition]) -> Element | None:
    return start_point(conditions, Interval.of(operator, right_side, None)) if conditions else None


def constant_names(order: int, taken: Collection[str]) -> tuple[str, ...]:
    """C1, C2, ..., or with another stem if the input holds one of those names."""
    for stem in chain("CKc", ("C" * length for length in count(2))):
        names = tuple(f"{stem}{k + 1}" for k in range(order))
        if not any(name in taken for name in names):
            break
    return names


@dataclass
class _Work:
    """What has been found so far."""

    problem: Problem
    basis: Basis
    dialect: Dialect
    forcing: Element
    conditions: Sequence[Condition]
    switching: Switching | None = None  # the steps and impulses, which `forcing` leaves out
    particular: Solved | None = None
    undetermined: UndeterminedCoefficients | None = None
    families: tuple[ClassMatch, ...] = ()
    fitted: Node | None = None
    fitted_divisors: Sequence[Node] = ()
    outcome: Outcome = field(default_factory=Outcome)
    doubt: Doubt | None = None  # why the values could not be applied

    @property
    def is_general(self) -> bool:
        is_pending = self.switching is not None and not self.switching.is_done
        return self.basis.complete and (self.particular is not None or not self.forcing) and not is_pending

    @property
    def constants(self) -> tuple[str, ...]:
        return constant_names(self.basis.analysis.operator.order, self.basis.analysis.taken)

    @cached
    def interval(self) -> Interval:
        interval = Interval.of(self.basis.analysis.operator, self.forcing, None)
        return replace(interval, point=start_point(self.conditions, interval)) if self.conditions else interval

    def find_particular(self) -> None:
        """By undetermined coefficients, constant or rational, and for what they leave by variation of parameters."""
        self.undetermined = self._by_undetermined_coefficients() if self.basis.complete else None
        found = Solved(self.undetermined.solution, (_UNDETERMINED,)) if self.undetermined else self._by_other_methods()
        if found:
            self.particular = replace(
                found, function=verified(self.basis.analysis.operator, found.function, self.forcing)
            )

    def _by_other_methods(self) -> Solved | None:
        """With elementary functions, variation of parameters goes first, and serves if it leaves no integral."""
        operator, varied = self.basis.analysis.operator, None
        if self.basis.complete and not any(map(has_special, (*self.basis.functions, self.forcing))):
            varied = Solved(self.basis.particular(self.forcing / operator.leading), (_VARIATION,))
            if all(g.function != "integral" for g in varied.function.nested_generators()):
                return varied
        y, rest = solved_in_span(operator, self.forcing)
        if self.conditions and not self.interval.admits(y, operator.order):
            y, rest = y.field.zero, self.forcing
        if not rest:
            return Solved(y, (_IN_SPAN,))
        if not self.basis.complete or (varied and not y):
            return varied
        cited = (_IN_SPAN, _VARIATION) if y else (_VARIATION,)
        return Solved(y + self.basis.particular(rest / operator.leading), cited)

    def _by_undetermined_coefficients(self) -> UndeterminedCoefficients | None:
        """For an operator that is a unit times a polynomial in S = g·D."""
        operator, in_s = self.basis.analysis.operator, self.basis.in_s
        if in_s:
            g, h, unit = in_s.g, in_s.h, in_s.chain.unit
        elif operator.order == 1 and operator.monic()[0].is_constant():
            g, h, unit = operator.field.one, integrate(operator.field.one), operator.leading
        else:
            return None
        template = forcing.undetermined_coefficients(operator, g, h, unit, self.forcing)
        if template is None or (self.conditions and not self.interval.admits(template.solution, operator.order)):
            return None
        return UndeterminedCoefficients(g, template.annihilator, tuple(template.functions), template.solution)

    def piece(self, right_side: Element, conditions: Sequence[Condition]) -> Solution:
        """The answer for another forcing term and other values, from the same basis."""
        work = _Work(self.problem, self.basis, self.dialect, right_side, conditions)
        if right_side:
            with continuous_on(work.interval):
                work.find_particular()
        if work.is_general:
            work.fit()
        return work.answer()

    def fit(self) -> None:
        from odefactor.solving.initial import Fitting  # it imports SymPy

        particular = self.particular.function if self.particular else self.forcing
        operator, basis = self.basis.analysis.operator, self.basis.functions
        added = self.switching.added if self.switching else None
        fitting = Fitting(
            operator, self.forcing, basis, particular, self.conditions, self.dialect, self.interval, added
        )
        try:
            fit = fitting.fit(self.constants)
        except DoubtError as error:
            self.doubt = error.doubt
        else:
            self.fitted, self.fitted_divisors, self.outcome = fit.solution, fit.divisors, fit.outcome

    def answer(self, interruption: str = "") -> Solution:
        """All this as a plain value."""
        analysis, layout = self.basis.analysis, self.dialect.layout
        particular = [self.particular.function] if self.particular else []
        functions = [*self.basis.functions, *particular]
        solved = self.is_general and (self.fitted is not None or not self.conditions)
        verdict = factoring(analysis, interruption)
        nonzero_constants = self._nonzero_constants(particular) if functions else ()
        smooth = Solution(
            equation=replace(self.problem.equation, symbols=self.dialect.symbols),
            taken=frozenset(analysis.taken),
            named_roots=tuple(NamedRoot(*entry) for entry in layout.named_constants()),
            factoring=verdict,
            basis=tuple(self.basis.functions),
            particular=particular[0] if particular else None,
            constants=self.constants,
            has_values=bool(self.conditions),
            initial_point=self.interval.point if self.conditions else None,
            outcome=self.outcome,
            fitted=self.fitted,
            solved=solved,
            liouvillian=self._liouvillian(),
            shortfall=None if solved else self._shortfall(interruption, verdict.complete),
            sources=self._sources(),
            nonzero_constants=nonzero_constants,
            assumptions=self._assumptions(),
            nonzero_functions=tuple(self.interval.restrictions(functions, analysis.operator.order))
            if functions
            else (),
            positive_functions=tuple(restrictions.branch_bases(functions)),
            families=self.families,
            stated=tuple(class_match(basis.match) for basis in self.basis.stated),
            steps=tuple(self.basis.steps),
            undetermined=self.undetermined,
            seconds=self.problem.seconds,
        )
        return self.switching.amended(smooth) if self.switching else smooth

    def _liouvillian(self) -> bool | None:
        """False rests on Kovacic's theorem, for an operator of order 2 that is proven irreducible: see `kovacic`."""
        if self.basis.complete and not self.basis.stated:
            return True
        factor = self.basis.not_liouvillian
        return False if factor and factor.order == self.basis.analysis.operator.order else None

    def _shortfall(self, interruption: str, is_factored: bool) -> results.Cause:
        if interruption:
            return Interrupted(interruption)
        if self.doubt:
            return self.doubt
        if self.basis.not_liouvillian and not self.basis.complete:
            return results.NotLiouvillian(self.basis.not_liouvillian)
        if not is_factored:
            return results.NotFactored()
        return results.NoMethod() if self.problem.search else results.RulesOnly()

    def _sources(self) -> tuple[Citation, ...]:
        solutions = [*self.basis.solutions, *([self.particular] if self.particular else [])]
        cited = [citation for solution in solutions for citation in solution.citations]
        if self.basis.not_liouvillian:
            cited.append(_WHY_SPECIAL if self.basis.complete else _NOT_LIOUVILLIAN)
        return tuple(labelled(citation, self.problem.rules) for citation in dict.fromkeys(cited))

    def _assumptions(self) -> tuple[Assumption, ...]:
        assumed = [each for basis in self.basis.stated for each in basis.assumptions] if self.basis.solutions else []
        return tuple(each for k, each in enumerate(assumed) if each not in assumed[:k])

    def _nonzero_constants(self, particular: list[Element]) -> tuple[Formula, ...]:
        """Those of the general solution, and those that fitting the constants divided by."""
        own = restrictions.nonzero_constants(self.basis.analysis.operator, self.basis.functions, particular)
        own = [c for c in own if not any(each.excludes_zero_of(c) for each in self._assumptions())]
        return (*own, *(node for node in self.fitted_divisors if node not in map(self.dialect.layout, own)))
