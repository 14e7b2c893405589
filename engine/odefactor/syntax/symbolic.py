"""The edge to SymPy: its expressions as syntax trees, and back. No text is parsed here."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import count
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from odefactor.algebra.functions import FUNCTIONS
from odefactor.errors import LimitError, NotationError
from odefactor.syntax import reading, tree
from odefactor.syntax.alphabet import not_finite
from odefactor.syntax.reading import Equation
from odefactor.syntax.tree import Misread, Node

_RELATIONS = {"==": sympy.Eq, "!=": sympy.Ne, "<": sympy.Lt, "<=": sympy.Le, ">": sympy.Gt, ">=": sympy.Ge}


def to_sympy(node: Node, symbols: Mapping[str, Any]) -> Any:
    """`symbols` gives the objects that names stand for; any other name becomes a plain symbol."""
    head, text = node.head, node.text
    if head == "number":
        return sympy.Rational(Fraction(text))
    if head == "name":
        constants = {"I": sympy.I, "pi": sympy.pi, "%e": sympy.E}
        return symbols[text] if text in symbols else constants.get(text) or sympy.Symbol(text)
    arguments = [to_sympy(argument, symbols) for argument in node.arguments]
    if head == "+":
        return sympy.Add(*arguments)
    if head == "*":
        return sympy.Mul(*arguments)
    if head in ("neg", "inv"):
        return -arguments[0] if head == "neg" else 1 / arguments[0]
    if head == "^":
        return sympy.Pow(*arguments)
    if head == "tuple":
        return sympy.Tuple(*arguments)
    if head == "diff":
        return sympy.diff(arguments[0], symbols[""], int(text))
    if head in _RELATIONS:
        return _RELATIONS[head](*arguments)
    if text in FUNCTIONS or text in (
        "Integral",
        "Derivative",
        "hyper",
        "RootSum",
        "Lambda",
        "Rational",
        "diff",
        "Abs",
        "Shi",
        "Chi",
        "li",
    ):
        return getattr(sympy, text)(*arguments)
    if text in ("S", "Integer"):
        return arguments[0]
    return (symbols[text] if text in symbols else sympy.Function(text))(*arguments)


class Translator:
    """Turns SymPy expressions into trees, and remembers which object each name stands for."""

    def __init__(self, symbols: Mapping[str, Any] | None = None, unknown: Any = None, answers: bool = False) -> None:
        self.symbols, self.unknown = dict(symbols or {}), unknown
        self.answers = answers  # whether integrals, roots and special functions are welcome

    def name(self, thing: Any) -> str:
        known = next((name for name, other in self.symbols.items() if name and other == thing), None)
        if known is not None:
            return known
        # A symbol may be called anything, but its name goes into formulas that must stay formulas.
        name = re.sub(r"[^A-Za-z0-9_]", "", str(thing.name)).lstrip("_0123456789") or "p"
        while name in self.symbols or name in FUNCTIONS or name in ("I", "pi", "D"):
            name += "0"
        self.symbols[name] = thing
        return name

    def __call__(self, e: Any) -> Node:
        if e == self.unknown:
            return Node("unknown", text=self.name(e.func))
        if e.is_Rational:
            return tree.number(Fraction(int(e.p), int(e.q)))
        if e.is_Float:
            size = Node("number", text=str(abs(e)))
            return tree.negative(size) if e < 0 else size
        is_infinite = e in (sympy.oo, -sympy.oo, sympy.zoo, sympy.nan)
        if not self.answers and (is_infinite or e.is_Symbol) and (cause := not_finite(str(e).lstrip("-"))):
            raise NotationError(cause)
        if e.is_Symbol:
            return tree.name(self.name(e))
        if e in (sympy.I, sympy.pi, sympy.E):
            return tree.name("I" if e == sympy.I else "pi" if e == sympy.pi else "%e")
        if e.is_Add:
            return tree.add(map(self, e.as_ordered_terms()))
        if e.is_Mul or (e.is_Pow and e.exp.is_Rational and e.exp < 0):
            growth = sympy.Mul(*(f for f in sympy.Mul.make_args(e) if isinstance(f, sympy.exp)))
            top, bottom = sympy.fraction(e / growth)
            top *= growth
            above = tree.multiply(map(self, top.as_ordered_factors()))
            return above if bottom == 1 else tree.multiply([above, Node("inv", (self(bottom),))])
        if e.is_Pow:
            return tree.call("sqrt", self(e.base)) if e.exp == sympy.S.Half else Node("^", (self(e.base), self(e.exp)))
        if isinstance(e, sympy.Derivative):
            if set(e.variables) != {self.symbols.get("")} or not e.derivative_count.is_Integer:
                raise NotationError(f"{e} is not a derivative of whole order by the one variable")
            return Node("diff", (self(e.expr),), str(e.derivative_count))
        if isinstance(e, sympy.Equality):
            return Node("==", (self(e.lhs), self(e.rhs)))
        if isinstance(e, AppliedUndef) and e.args == (self.symbols.get(""),):
            return tree.call(self.name(e.func), self(e.args[0]))
        if isinstance(e, sympy.Function) and not isinstance(e, AppliedUndef) and e.func.__name__ in FUNCTIONS:
            return tree.call(e.func.__name__, *map(self, e.args))
        if self.answers:
            return self.special(e)
        raise NotationError(f"cannot use {str(e)[:80]} in a linear ODE")

    def special(self, e: Any) -> Node:
        if isinstance(e, sympy.CRootOf):
            return tree.name(self.name(e))
        if isinstance(e, sympy.RootSum):
            used = {*self.symbols, *(s.name for s in e.free_symbols)}
            t = sympy.Symbol(next(name for k in count() if (name := f"w{k or ''}") not in used))
            inner = Translator(self.symbols, answers=True)  # so that the next sum may use the same letter
            summand = tree.call("Lambda", inner(t), inner(e.fun(t)))
            return tree.call("RootSum", inner(e.poly.as_expr(t)), summand, inner(t))
        if isinstance(e, sympy.Integral):
            node = self(e.function)
            for limit in e.limits:
                node = tree.call("Integral", node, self(limit))
            return node
        arguments = tuple(map(self, e.args))
        return Node("tuple", arguments) if isinstance(e, sympy.Tuple) else Node("call", arguments, type(e).__name__)


def read(expression: Any, variable: Any = None) -> Equation:
    """Read a SymPy expression or `Eq` in one undefined function."""
    if not isinstance(expression, (sympy.Expr, sympy.Equality)):
        raise NotationError(f"expected text, a SymPy expression or an Operator, not {type(expression).__name__}")
    if expression is sympy.nan:  # it has swallowed the derivatives
        raise NotationError(not_finite("nan"))
    orders: dict[Any, int] = {}
    for derivative in expression.atoms(sympy.Derivative):
        if not derivative.derivative_count.is_Integer:
            raise NotationError(f"the order of {derivative} is not a whole number")
        for function in derivative.atoms(AppliedUndef):
            orders[function] = max(orders.get(function, 0), int(derivative.derivative_count))
    if not orders:
        raise NotationError("there is no derivative of an unknown function here")
    highest = [f for f, order in orders.items() if order == max(orders.values())]
    if len(highest) > 1:
        raise NotationError(f"{' and '.join(sorted(map(str, highest)))} are differentiated; an ODE has one unknown")
    (unknown,) = highest
    if len(unknown.args) != 1 or not unknown.args[0].is_Symbol:
        raise NotationError(f"{unknown} is not a function of one variable")
    if variable is not None and str(variable) != str(unknown.args[0]):
        raise NotationError(f"the unknown is {unknown}, so the variable cannot be {variable}")
    translate = Translator({"": unknown.args[0]}, unknown)
    names = translate.name(unknown.args[0]), translate.name(unknown.func)
    try:
        equation = reading.from_tree(translate(expression), *names)
        reading.check_size(equation.operator, 1)
    except Misread as fault:
        raise (LimitError if fault.limit else NotationError)(fault.cause) from None
    return replace(equation, symbols=translate.symbols)


def adopt(expression: Any, variable: str, symbols: Mapping[str, Any]) -> dict[str, Any]:
    """`symbols`, with the expression's own symbols for the names that have none yet."""
    adopted = {
        s.name: s for s in expression.free_symbols if s.name.isidentifier() and s.name not in ("I", "pi")
    } | dict(symbols)
    return {"": adopted.get(variable, sympy.Symbol(variable))} | adopted


def translate(expression: Any, variable: str, symbols: Mapping[str, Any]) -> tuple[Node, dict[str, Any]]:
    """An expression without an unknown as a tree, and `symbols` with its own added."""
    if not isinstance(expression, sympy.Expr):
        raise NotationError(f"expected a number, text or a SymPy expression, not {type(expression).__name__}")
    translator = Translator(adopt(expression, variable, symbols))
    return translator(expression), translator.symbols
