"""Initial values. The constants are found in SymPy, which knows the values of functions at points."""

from __future__ import annotations

import random
from collections.abc import Sequence
from typing import Any

from odefactor.algebra import Element
from odefactor.algebra.functions import compose
from odefactor.errors import NotationError
from odefactor.notation import tree
from odefactor.notation.initial_values import Condition
from odefactor.notation.operator import Dialect
from odefactor.notation.tree import Node


def check_points(conditions: Sequence[Condition], jumps: Sequence[Element], dialect: Dialect) -> None:
    for point in (condition.point for condition in conditions):
        if not all(compose(f, point) for f in jumps):
            where = f"{dialect.variable} = {dialect.sympy(point)}"
            raise NotationError(f"the closed form changes its branch at {where}; choose another point, or use `series`")


def _definite(node: Node, dialect: Dialect, start: Node, upper: Node) -> Node:
    """Every integral runs from the first point, and `upper` stands for the variable."""
    if node.head == "name" and node.text == dialect.variable:
        return upper
    if node.head == "call" and node.text == "Integral":
        inner = tree.name(
            next(
                f"t{k or ''}"
                for k in range(99)
                if f"t{k or ''}" not in {*dialect.layout.taken, *(n.text for n in upper.walk())}
            )
        )
        return tree.call(
            "Integral", _definite(node.arguments[0], dialect, start, inner), Node("tuple", (inner, start, upper))
        )
    return node._replace(arguments=tuple(_definite(a, dialect, start, upper) for a in node.arguments))


def fitted(
    basis: Sequence[Element],
    particular: Element,
    conditions: Sequence[Condition],
    dialect: Dialect,
    names: Sequence[str],
) -> tuple[Node, list[Node]]:
    """The solution with these values, and what it divides by. Constants left free keep their names."""
    import sympy

    from odefactor.notation import symbolic

    layout, x = dialect.layout, dialect.sympy(tree.name(dialect.variable))
    start, functions = layout(conditions[0].point), [*basis, particular]

    def expression(function: Element) -> Any:
        return dialect.sympy(_definite(layout(function), dialect, start, tree.name(dialect.variable)))

    def value(function: Element, condition: Condition) -> Any:
        for _ in range(condition.order):
            function = function.derivative()
        point = dialect.sympy(condition.point)
        result = expression(function).subs(x, point)
        result = result.replace(
            lambda e: isinstance(e, sympy.Integral) and e.limits[-1][1] == e.limits[-1][2], lambda _: sympy.S.Zero
        )
        if result.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo):
            raise NotationError(
                f"the solutions are singular at {dialect.variable} = {point}; `series` gives their form there"
            )
        return result

    rows = [[*(value(y, c) for y in basis), dialect.sympy(c.value) - value(particular, c)] for c in conditions]
    constants, pivots = _solve(rows, [sympy.Symbol(name) for name in names])
    if not all(_vanishes(sum(a * c for a, c in zip(row, constants, strict=False)) - row[-1]) for row in rows):
        raise NotationError("no solution has these values")
    total = sum(
        sympy.powsimp(c * expression(y), combine="exp") for c, y in zip([*constants, 1], functions, strict=True)
    )
    translator = symbolic.Translator({"": x, **dialect.symbols, **dialect.named_roots()}, answers=True)
    divisors = sympy.Mul.make_args(sympy.factor(sympy.numer(sympy.together(sympy.Mul(*pivots)))))
    below = {f.as_base_exp()[0] for f in divisors}
    return translator(total), [translator(f) for f in sorted(below, key=str) if f.free_symbols]


def _vanishes(value: Any) -> bool:
    """Exactly if expanding shows it, and else to 40 digits at one value of the parameters."""
    import sympy

    if (value := sympy.expand(sympy.numer(sympy.together(value)))).is_Rational:
        return bool(value == 0)
    choice = random.Random(0)
    point = {s: sympy.Rational(choice.randrange(100, 999), 997) for s in sorted(value.free_symbols, key=str)}
    parts = [part.subs(point).evalf(50) for part in sympy.Add.make_args(value)]
    return all(p.is_number for p in parts) and bool(abs(sum(parts)) <= sympy.Float("1e-40") * max(map(abs, parts)))


def _solve(rows: list[list[Any]], free: list[Any]) -> tuple[list[Any], list[Any]]:
    """The solution and the pivots, by Gauss and Jordan's elimination on the augmented rows."""
    import sympy

    pending, reduced, pivots = [list(row) for row in rows], dict[int, list[Any]](), []
    for column in range(len(free)):
        k = next((k for k, row in enumerate(pending) if not _vanishes(row[column])), None)
        if k is not None:
            pivot = [entry / pending[k][column] for entry in pending[k]]
            pivots.append(pending.pop(k)[column])
            for row in (*pending, *reduced.values()):
                row[:] = [sympy.together(a - row[column] * b) for a, b in zip(row, pivot, strict=True)]
            reduced[column] = pivot
    others = [k for k in range(len(free)) if k not in reduced]
    values = [
        reduced[k][-1] - sum(reduced[k][j] * free[j] for j in others) if k in reduced else free[k]
        for k in range(len(free))
    ]
    return [sympy.factor(sympy.expand(v)) if sympy.count_ops(v) < 200 else v for v in values], pivots
