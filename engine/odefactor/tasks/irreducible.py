"""Solve an irreducible operator.

One of order 2 goes to Kovacic's algorithm. What has no Liouvillian solution may belong to a family that states a basis
in special functions.
"""

from __future__ import annotations

from dataclasses import replace

from odefactor.algebra import LinearOperator
from odefactor.algebra.composing import compose
from odefactor.algebra.special import has_special
from odefactor.results.credits import Citation
from odefactor.solving import kovacic
from odefactor.solving.continuity import Interval
from odefactor.solving.ends import is_end
from odefactor.substitution.monomials import moebius_inverse
from odefactor.substitution.substitution import IDENTITY, Substitution
from odefactor.tasks.crediting import citation
from odefactor.tasks.products import as_gauged_square, as_products
from odefactor.tasks.solutions import Solutions, Solved

_SINGER = Citation(None, "singer", "gauge map to a symmetric square")


def from_family(basis: Solutions) -> None:
    """By the basis that a family states, or by products of solutions of operators of order 2."""
    from odefactor.tasks.special import best_basis  # a Liouvillian answer comes sooner without it

    if _from_products(basis):
        return
    if found := best_basis(basis.analysis, basis.point):
        basis.stated.append(found)
        cited = replace(citation(found.match), locator=found.locator)
        basis.carry([Solved(u, (cited,)) for u in found.functions], found.match.substitution or IDENTITY)
    elif view := as_gauged_square(basis.analysis):
        _from_square(basis, *view)


def _from_products(basis: Solutions) -> bool:
    """If the operator is irreducible, its solutions are all Liouvillian or none is, and so are their quotients."""
    for products in as_products(basis.analysis):
        trial = type(basis)(basis.analysis, basis.point)
        inner = [trial.inner(operator) for operator in products.operators]
        if trial.not_liouvillian and basis.analysis.proofs:
            basis.not_liouvillian = basis.analysis.operator.monic()
        if all(each.complete for each in inner):
            basis.stated += trial.stated
            basis.steps += trial.steps
            cited = [each for part in inner for solved in part.solutions for each in solved.citations]
            for y in products.basis([part.functions for part in inner]):
                basis.add(y, citation(products.match), *cited)
            return True
    return False


def _from_square(basis: Solutions, gauge: Substitution, square: LinearOperator) -> None:
    """The symmetric square is irreducible too, and has Liouvillian solutions exactly if the operator has."""
    inner = type(basis)(replace(basis.analysis.of_factor(square, basis.analysis.search), proofs=basis.analysis.proofs))
    _from_products(inner)
    basis.stated += inner.stated
    basis.steps += inner.steps
    basis.not_liouvillian = inner.not_liouvillian and basis.analysis.operator.monic()
    basis.carry([Solved(each.function, (*each.citations, _SINGER)) for each in inner.solutions], gauge)


def from_kovacic(basis: Solutions, operator: LinearOperator) -> None:
    """For a monic operator of order 2 that is proven irreducible."""
    group = kovacic.galois_group(operator)
    basis.steps += group.steps
    cited = Citation(None, "kovacic", group.locator)
    if not group.is_liouvillian:
        basis.not_liouvillian = operator
    elif root := kovacic.root_of_linear_function(operator, group):  # the operator factors in that variable
        in_root = operator.pullback(compose(moebius_inverse(root * root), operator.field.x**2))
        inner = basis.inner(in_root, None, Substitution(root))
        basis.carry([Solved(u, (cited,)) for u in inner.functions], Substitution(root))
    else:
        functions = list(kovacic.solutions(operator, group))
        if not any(map(has_special, functions)) or not _from_family_at_singular_point(basis):
            for function in functions:
                basis.add(function, cited)


def _from_family_at_singular_point(basis: Solutions) -> bool:
    """Klein's form of algebraic solutions breaks near a singular point, where that of a family may be a series."""
    if basis.point is None or not is_end(basis.point, Interval.of(basis.analysis.operator, basis.point * 0, None)):
        return False
    trial = type(basis)(basis.analysis, basis.point)
    from_family(trial)
    if trial.complete and not any(each.assumptions for each in trial.stated):
        basis.solutions = trial.solutions
    return basis.complete
