"""Solve a reducible operator by its factors.

A right factor gives its own solutions. If L = Q·R and R is solved, each solution z of Q gives one more, from R(y) = z
by variation of parameters.
"""

from __future__ import annotations

from collections.abc import Sequence

from odefactor.algebra import QX, Element, LinearOperator
from odefactor.algebra.quadrature import imaginary_generators, real_and_imaginary
from odefactor.matching.firing import Match
from odefactor.results.solution import QUADRATURE
from odefactor.solving.conjugates import conjugates, real_solutions
from odefactor.solving.identities import tidy
from odefactor.solving.integration import growth, integrate
from odefactor.solving.spans import solved_in_span, splitting
from odefactor.solving.variation import preimage
from odefactor.substitution.substitution import Substitution
from odefactor.tasks.crediting import citation
from odefactor.tasks.gate import Chain, Link, checked
from odefactor.tasks.solutions import Solutions
from odefactor.tasks.stated import stated_solutions


def from_factors(basis: Solutions, operator: LinearOperator) -> None:
    """Solve every right factor that adds something, lowest order first, and then go through the left quotient."""
    solved = LinearOperator([operator.field.one])  # the right factor whose solutions are known
    used: list[Chain] = []
    chains = [chain for chain in basis.analysis.proper_chains if chain.origins]
    for chain in sorted(chains, key=lambda chain: chain.links[-1].operator.order):
        for last in conjugates(chain.member().links[-1].operator.monic(), operator):
            if solved.order == operator.order or (solved.order and not solved.remainder(last)):
                continue
            more = _of_right_factor(basis, last, chain, solved)
            if more is None:
                continue
            used.append(chain)
            if basis.complete:
                return
            solved = more.lclm(solved) if solved.order else more
    if 0 < solved.order < operator.order:
        _through(basis, solved, used[0].member() if len(used) == 1 else None)
    elif chains and not solved.order:
        _past(basis, chains[0].member())


def _of_right_factor(
    basis: Solutions, last: LinearOperator, chain: Chain, solved: LinearOperator
) -> LinearOperator | None:
    """Add the solutions of an irreducible right factor, and return the operator that they solve."""
    lead = chain.origins[0]
    if last.order > 1:
        inner = basis.inner(last)
        if not inner.complete:
            return None
        for solution in inner.solutions:
            basis.add(solution.function, *solution.citations, citation(lead))
        return last
    if pair := _with_conjugate(basis, last, solved):
        for part in real_solutions(-last[0]):
            basis.add(part, QUADRATURE, citation(lead))
        return pair
    if isinstance(lead, Match) and not lead.rule.poles and (y := next(stated_solutions(lead, last), None)):
        basis.add(y, citation(lead))
        return last
    basis.add(growth(-last[0], basis.point), QUADRATURE, citation(lead))
    return last


def _with_conjugate(basis: Solutions, factor: LinearOperator, solved: LinearOperator) -> LinearOperator | None:
    """The real right factor of order 2 that a complex one of order 1 makes with its conjugate, if both are new."""
    if not factor.field.relations:
        return None
    operator = basis.analysis.operator
    real, imaginary = real_and_imaginary(-factor[0])
    if not imaginary or not factor.is_rational() or any(map(imaginary_generators, operator.monic().coefficients)):
        return None
    conjugate = LinearOperator.first_order(-real * 2 - factor[0])
    pair = operator if operator.order == 2 else factor.lclm(conjugate)
    if operator.divide_right(conjugate)[1] or (solved.order and solved.gcrd(pair).order):
        return None
    return pair


def _of_quotient(basis: Solutions, right: LinearOperator, chain: Chain | None) -> Solutions:
    """Solve the left quotient by a monic right factor. That is the last link of the chain, if one is given."""
    left, seed = basis.analysis.operator.monic().divide_right(right)[0], None
    if chain and len(chain.links) > 2:
        *front, end, last = chain.links
        seed = checked(left, [*front, Link(end.operator * last.operator.leading, end.proof)], chain.origins)
    return basis.inner(left, seed)


def _through(basis: Solutions, right: LinearOperator, chain: Chain | None) -> None:
    """Each solution of the left quotient is the forcing term for one more solution."""
    operator = basis.analysis.operator.monic()
    if operator.order == 2 and basis.point is None and operator.is_rational() and right.is_rational():
        # d'Alembert's formula y₁·∫ exp(-∫ p)/y₁², for which the quotient need not be solved.
        basis.left = LinearOperator.first_order(operator[1] - right[0])
        basis.add(basis.functions[0] * integrate(growth(right[0] * 2 - operator[1])), QUADRATURE)
        return
    known, stated = basis.functions, len(basis.stated)
    quotient = _of_quotient(basis, right, chain)
    if quotient.stated and _from_complement(basis, quotient, right):
        del basis.stated[stated : stated + len(quotient.stated)]
        return
    basis.left, basis.quotient = quotient.analysis.operator, quotient
    for solution in quotient.solutions:
        basis.add(preimage(right, known, solution.function, basis.point), QUADRATURE, *solution.citations)


def _from_complement(basis: Solutions, quotient: Solutions, right: LinearOperator) -> bool:
    """Whether the operator is the lclm of `right` and of a factor whose own basis is plainer than that of G(z)."""
    left = quotient.analysis.operator
    gauge = splitting(left, right) if left.is_rational() and right.is_rational() else None
    if gauge is None:
        return False
    stated, inner = len(basis.stated), basis.inner(Substitution(QX.x, gauge=gauge).operator(left).monic())
    mapped = [tidy(gauge(z)) for z in quotient.functions]
    if not inner.complete or (quotient.complete and _size(mapped) < _size(inner.functions)):
        del basis.stated[stated:]
        return False
    for solution in inner.solutions:
        basis.add(solution.function, *solution.citations)
    return True


def _past(basis: Solutions, chain: Chain) -> None:
    """The right factor has no known solution. Those of the left quotient serve if they need no integral."""
    right = chain.links[-1].operator.monic()
    for solution in _of_quotient(basis, right, chain).solutions:
        y, rest = solved_in_span(right, solution.function)
        if not rest:
            basis.add(y, *solution.citations)


def _size(functions: Sequence[Element]) -> int:
    return sum(y.length + len(y.nested_generators()) for y in functions)
