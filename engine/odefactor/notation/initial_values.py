"""Read initial and boundary values, from text or from a mapping."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from odefactor.algebra import Element
from odefactor.errors import NotationError
from odefactor.notation.alphabet import GREEK
from odefactor.notation.operator import Dialect
from odefactor.notation.reading import Equation

_SEPARATOR = re.compile(r"[,;]|\band\b")
_CONDITION = re.compile(
    r"\s*(\w+?)\s*(?:((?:['′’″‴\"]\s*)+)|\^\s*[({]+(\d+)[)}]+)?\s*[(\[](.+?)[)\]]\s*==?(.+)", re.DOTALL
)
_PRIMES = {"″": 2, '"': 2, "‴": 3, " ": 0}


@dataclass(frozen=True)
class Condition:
    """The derivative of this order has this value at this point."""

    order: int
    point: Element
    value: Element


def read_conditions(source: object, equation: Equation, dialect: Dialect) -> list[Condition]:
    """From text such as "y(1)=0, y'(1)=2", or from a mapping as SymPy's dsolve takes it."""
    if isinstance(source, Mapping):
        triples = [
            (*_sympy_place(key), value) if not isinstance(key, str) else (*_text(f"{key}=0", equation)[:2], value)
            for key, value in source.items()
        ]
    elif isinstance(source, str):
        triples = [_text(part, equation) for part in _SEPARATOR.split(source) if part.strip()]
    else:
        raise NotationError(f"initial values are text or a mapping, not {type(source).__name__}")
    conditions = [Condition(order, dialect.element(point), dialect.element(value)) for order, point, value in triples]
    if not conditions or not all(c.point.is_constant() and c.value.is_constant() for c in conditions):
        raise NotationError(f"initial values are constants at constant points, as in {equation.unknown}(1)=0")
    return conditions


def _text(text: str, equation: Equation) -> tuple[int, Any, Any]:
    text = re.sub(r"\\(d+)ot\s*\{?(\w)\}?", lambda m: m[2] + "'" * len(m[1]), text)
    match, y = _CONDITION.fullmatch(text), equation.unknown
    if not match or GREEK.get(y) != match[1] != y or len(match[3] or "") > 2:
        raise NotationError(f"cannot read the initial value {text.strip()[:60]!r}; write it as in {y}(1)=0, {y}'(1)=2")
    return int(match[3]) if match[3] else sum(_PRIMES.get(c, 1) for c in match[2] or ""), match[4], match[5]


def _sympy_place(key: Any) -> tuple[int, Any]:
    import sympy
    from sympy.core.function import AppliedUndef

    if isinstance(key, AppliedUndef) and len(key.args) == 1:
        return 0, key.args[0]
    if isinstance(key, sympy.Subs) and isinstance(key.expr, sympy.Derivative):
        return int(key.expr.derivative_count), key.point[0]
    if isinstance(key, sympy.Derivative) and len(key.variables) and isinstance(key.expr, AppliedUndef):
        return int(key.derivative_count), key.expr.args[0]
    raise NotationError(f"{key} is not the value of the unknown, or of a derivative, at a point")
