"""A fundamental set of an operator, or as much of one as can be found: the order in which the methods are tried.

The user's rules come first. A reducible operator is solved in `through_factors`, and any other in `irreducible`.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from odefactor.algebra import Element
from odefactor.algebra.sharing import cached
from odefactor.results.credits import Citation
from odefactor.results.solution import QUADRATURE
from odefactor.solving.constant_roots import solutions_in_s
from odefactor.solving.identities import constant_factor
from odefactor.solving.integration import growth, integrate
from odefactor.solving.real_forms import real_basis
from odefactor.solving.restrictions import functions_in
from odefactor.substitution.variables import Rationalized
from odefactor.tasks.crediting import citation
from odefactor.tasks.gate import Chain
from odefactor.tasks.irreducible import from_family, from_kovacic
from odefactor.tasks.solutions import Solutions
from odefactor.tasks.stated import stated_by_user
from odefactor.tasks.through_factors import from_factors

_POLYNOMIAL_IN_S = Citation(None, "cook2022", "Theorem 3.4")
_REAL_FORM = Citation(None, "cook2022", "Theorem 3.9")


@dataclass(frozen=True)
class InS:
    """A chain of factors S - λ with S = g·D."""

    chain: Chain
    g: Element

    @cached
    def h(self) -> Element:
        """∫ 1/g, the variable in which S is the derivative."""
        return integrate(1 / self.g)


@dataclass
class Basis(Solutions):
    """The solutions, with the methods that find them."""

    in_s: InS | None = None

    def run(self, with_families: bool = True) -> None:
        """Solve by the first method that applies. The analysis must have run."""
        self._in_quadratures()
        if not with_families:
            return
        if not self.solutions and not self.analysis.proper_chains:
            from_family(self)
        if self.point is not None and self.complete:
            self._make_real(self.point)

    def _make_real(self, point: Element) -> None:
        operators = [basis.analysis.operator for basis in (self, self.quotient) if basis]
        own = functions_in(c for operator in operators for c in operator.coefficients)
        if real := real_basis(self.analysis.operator, self.functions, point, own):
            pairs = zip(real, self.solutions, strict=True)
            self.solutions = [replace(solved, function=y / constant_factor(y)) for y, solved in pairs]
            self.in_s = self.left = self.quotient = None  # they belong to the other branch

    def _in_quadratures(self) -> None:
        analysis, operator = self.analysis, self.analysis.operator.monic()
        for chain in analysis.listed():
            if parts := chain.in_s():
                self.in_s = InS(chain, parts[0])
                break
        if self._from_rules():
            return
        # Rational factors give plainer solutions than an S that is not rational.
        has_plainer_chain = analysis.subject.rational and analysis.proper_chains
        if operator.order == 1:
            self.add(growth(-operator[0], self.point), QUADRATURE)
        elif self.in_s and (self.in_s.chain.is_rational or not has_plainer_chain):
            self._from_s(self.in_s)
        elif analysis.in_variable and self._from_variable(analysis.variables[0]):
            return
        elif analysis.proper_chains:
            from_factors(self, operator)
        elif operator.order == 2 and analysis.proofs and analysis.search and not analysis.is_absolute:
            from_kovacic(self, operator)

    def _from_rules(self) -> bool:
        """Whether the `solutions` of the user's rules make up a fundamental set."""
        independent = stated_by_user(self.analysis)
        if len(independent) == self.analysis.operator.order:
            for y, match in independent:
                self.add(y, citation(match))
        return self.complete

    def _from_s(self, in_s: InS) -> None:
        cited = citation(in_s.chain.origins[0])
        for y, is_real_form in solutions_in_s([-factor[0] for factor in in_s.chain.factors], in_s.h.descend()):
            self.add(y, _REAL_FORM if is_real_form else _POLYNOMIAL_IN_S, cited)

    def _from_variable(self, variable: Rationalized) -> bool:
        """Solve where the coefficients are rational. False if the factors in the user's variable promise more."""
        inner = self.inner(variable.operator, None, variable.substitution)
        has_no_solution = inner.not_liouvillian and self.analysis.proofs
        self.not_liouvillian = self.analysis.operator.monic() if has_no_solution else None  # and not the one in t
        if not inner.complete and self.analysis.proper_chains:
            return False
        self.carry(inner.solutions, variable.substitution)
        return True
