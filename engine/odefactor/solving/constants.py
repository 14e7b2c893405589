"""Whether a constant in SymPy is 0. It is if identities show it, and it is not if a ball excludes 0."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import prod
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from odefactor.algebra import Generator, balls
from odefactor.algebra.balls import Ball

_LONGEST_SIMPLIFIED = 400  # operations
_PIECES = 256  # of the interval of an integral, shared out among those inside it


def is_zero(constant: Any, algebraic: Mapping[Any, Any]) -> bool | None:
    """True and False are proofs, for generic parameters. `algebraic` gives each symbol for a root its polynomial."""
    if constant.is_Rational:
        return bool(constant == 0)
    if is_refuted(constant, algebraic):
        return False
    if any(form == 0 for form in _forms(constant, algebraic)):
        return True
    bits = max((max(abs(r.p), r.q).bit_length() for r in constant.atoms(sympy.Rational)), default=0)
    return False if _is_nonzero(constant, algebraic, balls.patience(bits)) else None


def is_refuted(constant: Any, algebraic: Mapping[Any, Any]) -> bool:
    """Whether a first look proves that the constant is not 0."""
    return _is_nonzero(constant, algebraic, 128)


def _forms(constant: Any, algebraic: Mapping[Any, Any]) -> Iterator[Any]:
    """Expressions that are 0 only if the constant is, from cheap to dear."""
    top = sympy.expand(sympy.numer(sympy.together(constant)))
    yield top
    relations = {**{r: r.poly.as_expr(r) for r in top.atoms(sympy.CRootOf)}, **algebraic}
    for root, polynomial in reversed(relations.items()):
        if top.has(root):
            top = sympy.expand(sympy.numer(sympy.together(_reduced(top, root, polynomial))))
            yield top
    if sympy.count_ops(top) <= _LONGEST_SIMPLIFIED and not top.has(sympy.Integral, sympy.RootSum, sympy.CRootOf):
        yield sympy.expand(sympy.expand_trig(top))
        yield sympy.expand(sympy.expand_log(top, factor=True).rewrite(sympy.exp))
        yield sympy.trigsimp(top)
        if top.is_number and top.is_algebraic:
            unknown = sympy.Dummy()
            yield sympy.minimal_polynomial(top, unknown) - unknown


def _reduced(expression: Any, root: Any, polynomial: Any) -> Any:
    """With each power of the root replaced by its remainder."""
    unknown = sympy.Dummy()
    divisor = polynomial.xreplace({root: unknown})
    powers = [p for p in expression.atoms(sympy.Pow) if p.base == root and p.exp.is_Integer and p.exp > 0]
    return expression.xreplace({p: sympy.rem(unknown**p.exp, divisor, unknown).subs(unknown, root) for p in powers})


def _is_nonzero(constant: Any, algebraic: Mapping[Any, Any], most_bits: int) -> bool:
    def question() -> bool:
        known: dict[Any, Ball] = {}
        for symbol, polynomial in algebraic.items():
            if constant.has(*algebraic):
                known[symbol] = _roots(polynomial, symbol, known)[0]
        if not balls.excludes_zero(_ball(constant, known, _PIECES)):
            raise balls.TooWideError
        return True

    return bool(balls.decide(question, most_bits))


def _roots(polynomial: Any, unknown: Any, known: Mapping[Any, Ball]) -> list[Ball]:
    return balls.roots([_ball(c, known, _PIECES) for c in reversed(sympy.Poly(polynomial, unknown).all_coeffs())])


def _ball(e: Any, known: Mapping[Any, Ball], pieces: int) -> Ball:
    """The value, with sample values for the symbols that are not `known`."""
    if e in known:
        return known[e]
    if e.is_Rational:
        return balls.number(Fraction(int(e.p), int(e.q)))
    if e.is_Symbol or e == sympy.pi or isinstance(e, (AppliedUndef, sympy.Subs, sympy.Derivative)):
        return balls.sample(Generator("parameter", name=str(e)))
    if e in (sympy.I, sympy.E):
        return balls.function_value("sqrt", balls.number(-1)) if e == sympy.I else balls.number(1).exp()
    if isinstance(e, sympy.CRootOf):
        return _indexed_root(e)
    if isinstance(e, sympy.RootSum):
        (unknown,) = e.fun.variables
        zeros = _roots(e.poly.as_expr(), e.poly.gen, known)
        return sum((_ball(e.fun.expr, {**known, unknown: z}, pieces) for z in zeros), balls.number(0))
    if isinstance(e, sympy.Integral):
        return _integral(e, known, pieces)
    if isinstance(e, sympy.hyper) and (len(e.ap), len(e.bq)) == (2, 1):
        return balls.gauss_value(*(_ball(a, known, pieces) for a in (*e.ap, *e.bq, e.argument)))
    if not all(isinstance(a, sympy.Expr) for a in e.args) or not e.args:
        return balls.function_value("unknown", balls.number(0))
    return _combined(e, [_ball(a, known, pieces) for a in e.args])


def _combined(e: Any, arguments: list[Ball]) -> Ball:
    if e.is_Add:
        return sum(arguments, balls.number(0))
    if e.is_Mul:
        return prod(arguments, start=balls.number(1))
    if e.is_Pow and e.exp.is_Rational:
        return arguments[0].root(int(e.exp.q)) ** int(e.exp.p) if e.exp.q < 2**30 else arguments[0] ** arguments[1]
    if e.is_Pow:
        return arguments[0] ** arguments[1]
    return balls.function_value(type(e).__name__ if len(arguments) == 1 else "unknown", arguments[0])


def _indexed_root(root: Any) -> Ball:
    """The ball of the one root that lies in SymPy's own isolating rectangle."""
    width = sympy.Rational(1, 2**20)
    zeros = _roots(root.poly.as_expr(), root.poly.gen, {})
    for _ in range(8):
        centre = _ball(root.eval_rational(width, width), {}, 1)
        near = [z for z in zeros if not abs(z - centre) > abs(_ball(2 * width, {}, 1))]
        if len(near) == 1:
            return near[0]
        width *= width
    raise balls.TooWideError


def _integral(e: Any, known: Mapping[Any, Ball], pieces: int) -> Ball:
    """On each piece of the interval, the mean of the integrand lies in the ball of all its values there."""
    *inner, (variable, low, high) = e.limits
    integrand = sympy.Integral(e.function, *inner) if inner else e.function
    count = max(pieces // 8, 2) if integrand.has(sympy.Integral) else pieces
    start = _ball(low, known, pieces)
    step, total = (_ball(high, known, pieces) - start) / count, balls.number(0)
    for k in range(count):
        piece = (start + step * k).union(start + step * (k + 1))
        total += _ball(integrand, {**known, variable: piece}, count) * step
    return total
