"""Whether a constant in SymPy is 0. It is if identities show it, and it is not if a ball excludes 0."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import sympy

from odefactor.algebra import balls
from odefactor.algebra.balls import Ball
from odefactor.syntax.enclosures import enclosure, root_enclosures

_LONGEST_SIMPLIFIED = 400  # operations
_FIRST_LOOK = 128  # bits


def is_zero(constant: Any, algebraic: Mapping[Any, Any]) -> bool | None:
    """True and False are proofs, for generic parameters. `algebraic` gives each symbol for a root its polynomial."""
    if constant.is_Rational:
        return bool(constant == 0)
    if is_refuted(constant, algebraic) or _has_one_sign(constant):
        return False
    if vanishes(constant, algebraic):
        return True
    bits = max((max(abs(r.p), r.q).bit_length() for r in constant.atoms(sympy.Rational)), default=0)
    return False if _is_nonzero(constant, algebraic, balls.patience(bits)) else None


def vanishes(expression: Any, algebraic: Mapping[Any, Any]) -> bool:
    """Whether identities prove that it is 0, for all values of its symbols."""
    return any(form == 0 for form in _forms(expression, algebraic))


def is_refuted(constant: Any, algebraic: Mapping[Any, Any]) -> bool:
    """Whether a first look proves that the constant is not 0."""
    return _is_nonzero(constant, algebraic, _FIRST_LOOK)


def _has_one_sign(constant: Any) -> bool:
    """For a multiple of an integral to ±∞, which no ball holds: whether its integrand is positive, or negative."""
    weight, integral = constant.as_independent(sympy.Integral, as_Add=False)
    if not isinstance(integral, sympy.Integral) or len(integral.limits) != 1 or weight.is_zero is not False:
        return False
    t, start, end = integral.limits[0]
    integrand = integral.function.xreplace({t: sympy.Dummy(real=True)})
    return bool(start.is_real and end.is_infinite and (integrand.is_positive or integrand.is_negative))


def _numerator(constant: Any) -> Any:
    return sympy.expand(sympy.numer(sympy.together(constant)))


def _forms(constant: Any, algebraic: Mapping[Any, Any]) -> Iterator[Any]:
    """Expressions that are 0 only if the constant is, from cheap to dear."""
    top = _numerator(constant)
    yield top
    relations = {root: root.poly.as_expr(root) for root in top.atoms(sympy.CRootOf)} | dict(algebraic)
    for root, polynomial in reversed(relations.items()):
        if top.has(root):
            top = _numerator(_reduced(top, root, polynomial))
            yield top
    if sympy.count_ops(top) > _LONGEST_SIMPLIFIED or top.has(sympy.Integral, sympy.RootSum, sympy.CRootOf):
        return
    yield sympy.expand(sympy.expand_trig(top))
    yield sympy.expand(sympy.expand_log(top, factor=True).rewrite(sympy.exp))
    yield sympy.trigsimp(top)
    if top.has(sympy.gamma):
        yield sympy.expand(sympy.expand_func(top))
        yield sympy.gammasimp(top)
    if top.is_number and top.is_algebraic:
        unknown = sympy.Dummy()
        yield sympy.minimal_polynomial(top, unknown) - unknown


def _reduced(expression: Any, root: Any, polynomial: Any) -> Any:
    """With each power of the root replaced by its remainder."""
    unknown = sympy.Dummy()
    divisor = polynomial.xreplace({root: unknown})
    powers = [p for p in expression.atoms(sympy.Pow) if p.base == root and p.exp.is_Integer and p.exp > 0]
    remainders = {p: sympy.rem(unknown**p.exp, divisor, unknown).subs(unknown, root) for p in powers}
    return expression.xreplace(remainders)


def _is_nonzero(constant: Any, algebraic: Mapping[Any, Any], most_bits: int) -> bool:
    def question() -> bool:
        known: dict[Any, Ball] = {}
        if constant.has(*algebraic):
            for symbol, polynomial in algebraic.items():
                known[symbol] = root_enclosures(polynomial, symbol, known)[0]
        if not balls.excludes_zero(enclosure(constant, known)):
            raise balls.TooWideError
        return True

    return bool(balls.decide(question, most_bits))
