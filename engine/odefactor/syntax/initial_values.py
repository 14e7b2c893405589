"""Read linear conditions on the values of the unknown: from text, a mapping, or a list of equations."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Any, NamedTuple

from odefactor.algebra import QX, Element
from odefactor.algebra.composing import substitute
from odefactor.errors import NotationError
from odefactor.syntax.alphabet import GREEK, SPELLINGS, is_infinity, plain
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.lexemes import lexeme_at
from odefactor.syntax.reading import Equation
from odefactor.syntax.roles import letters_of
from odefactor.syntax.scanning import scan
from odefactor.syntax.special_functions import is_special
from odefactor.syntax.tree import Misread

_BRACKET_OR_SEPARATOR = re.compile(r"(?P<open>[(\[{])|(?P<close>[)\]}])|[,;]|\band\b")
_MARKS = r"""\s*(?:(?P<primes>(?:['′’″‴"]\s*)+)|\^\s*[({]+(?P<order>\d{1,2})[)}]+(?=\s*[(\[]))?\s*[(\[]"""
_OTHER_FUNCTION = re.compile(rf"\s*(?P<name>[^\W\d]\w*){_MARKS}")
_NAMED_DERIVATIVES = (
    re.compile(r"\(D@@(?P<order>\d{1,2})\)\((?P<name>\w+)\)"),  # Maple
    re.compile(r"\bD(?P<order>)\((?P<name>\w+)\)(?=\()"),
    re.compile(r"Derivative\[(?P<order>\d{1,2})\]\[(?P<name>\w+)\]"),  # Mathematica
)
_DOTTED = re.compile(r"\\(?P<dots>d+)ot\s*\{?(?P<name>\w)\}?")
_PRIMES = {"'": 1, "′": 1, "’": 1, "″": 2, '"': 2, "‴": 3}


@dataclass(frozen=True)
class Term:
    """weight·y^(order)(point). Without a point it is the limit at `sign`·∞."""

    weight: Element
    order: int
    point: Element | None
    sign: int = 1


@dataclass(frozen=True)
class Condition:
    """The sum of the terms has this value."""

    terms: tuple[Term, ...]
    value: Element

    @property
    def constants(self) -> list[Element]:
        """The value, the weights and the finite points."""
        return [self.value, *(term.weight for term in self.terms), *finite_points([self])]


def finite_points(conditions: Sequence[Condition]) -> list[Element]:
    """The distinct points, in the order in which they were given."""
    points = [term.point for condition in conditions for term in condition.terms if term.point is not None]
    return [point for k, point in enumerate(points) if point not in points[:k]]


class _Side(NamedTuple):
    """One side of a condition: the sum of the terms and the constant."""

    terms: list[Term]
    constant: Element


def read_conditions(source: object, equation: Equation, dialect: Dialect) -> list[Condition]:
    """From text such as "y(1)=0, y'(1)=2", a mapping as SymPy's dsolve takes it, or a list of equations."""
    reader = _Reader(equation, dialect)
    conditions = [reader.condition(left, right) for left, right in _equations(source)]
    if not conditions or not all(c.is_constant() for condition in conditions for c in condition.constants):
        raise NotationError(f"initial values are constants at constant points, as in {equation.unknown}(1)=0")
    return conditions


def _equations(source: Any) -> Iterator[tuple[object, object]]:
    """The two sides of each condition."""
    if isinstance(source, Mapping):
        for key, value in source.items():
            if isinstance(key, str) and "=" in key:
                raise NotationError(f"the key {key[:60]!r} holds a value of its own")
            yield key, value
    elif isinstance(source, str):
        for part in _parts(source):
            yield from _sides(part)
    elif isinstance(source, (list, tuple)):
        for item in source:
            if not isinstance(item, str) and not getattr(item, "is_Equality", False):
                raise NotationError(f"a list of initial values holds text or SymPy's Eq, not {type(item).__name__}")
            yield from _equations(item)
    elif getattr(source, "is_Equality", False):
        yield source.lhs, source.rhs
    else:
        raise NotationError(f"initial values are text, a mapping or a list of equations, not {type(source).__name__}")


def _sides(text: str) -> list[tuple[str, str]]:
    """In y(0) = y(1) = 0 every side equals the last."""
    *sides, last = re.split("==?", text)
    if not sides or not all(side.strip() for side in (*sides, last)) or re.search("[<>!]=", text):
        raise NotationError(f"cannot read the initial value {text.strip()[:60]!r}; it is not an equation")
    return [(side, last) for side in sides]


def _parts(text: str) -> list[str]:
    """The conditions, one by one. The comma in Rational(1, 2) separates nothing."""
    parts = []
    depth = start = 0
    for mark in _BRACKET_OR_SEPARATOR.finditer(text):
        if mark.lastgroup:
            depth += 1 if mark.lastgroup == "open" else -1
        elif depth <= 0:
            parts.append(text[start : mark.start()])
            start = mark.end()
    return [part for part in (*parts, text[start:]) if part.strip()]


class _Reader:
    """Puts a new parameter for each value of the unknown. The weights are then partial derivatives."""

    def __init__(self, equation: Equation, dialect: Dialect) -> None:
        self.dialect, self.unknown = dialect, equation.unknown
        self.variable = str(equation.symbols.get("", equation.variable))
        # An operator names no function of SymPy, so there the first one that is met is the unknown.
        self.function = str(equation.symbols.get(self.unknown, self.unknown)) if equation.names_unknown else None
        names = "|".join(re.escape(name) for name in (self.unknown, GREEK.get(self.unknown)) if name)
        self.applied = re.compile(rf"(?<![A-Za-z_\\])(?P<word>(?P<before>[A-Za-z]*?)\\?(?:{names})){_MARKS}")

    def condition(self, left: object, right: object) -> Condition:
        """With like terms collected."""
        first = self._side(left, is_left=True)
        second = self._side(right, is_left=False)
        terms: list[Term] = []
        for term in (*first.terms, *(replace(term, weight=-term.weight) for term in second.terms)):
            k = next((k for k, other in enumerate(terms) if replace(other, weight=term.weight) == term), len(terms))
            terms[k : k + 1] = [replace(term, weight=sum((other.weight for other in terms[k : k + 1]), term.weight))]
        if not any(term.weight for term in terms):
            raise NotationError(
                f"cannot read the initial value {f'{left}={right}'.strip()[:60]!r}: it sets no value of "
                f"{self.unknown}; write it as in {self.unknown}(1)=0, {self.unknown}'(1)=2"
            )
        return Condition(tuple(term for term in terms if term.weight), second.constant - first.constant)

    def _side(self, source: Any, is_left: bool) -> _Side:
        if isinstance(source, str):
            return self._from_text(source, is_left)
        if hasattr(source, "free_symbols") and hasattr(source, "is_Add"):
            return self._from_sympy(source, is_left)
        return _Side([], self.dialect.element(source))

    def _term(self, weight: Element, order: int, point: object) -> Term:
        if is_infinity(point):
            written = plain(str(point))[0].lower()
            if "zoo" in written or "complex" in written:
                raise NotationError("a limit is taken at oo or at -oo")
            return Term(weight, order, None, (-1) ** (written.count("-") + written.count("minf")))
        _check_without_unknown(point, self.unknown)
        return Term(weight, order, self.dialect.element(point))

    def _from_text(self, source: str, is_left: bool) -> _Side:
        text = _DOTTED.sub(lambda dotted: dotted["name"] + "'" * len(dotted["dots"]), source)
        for pattern in _NAMED_DERIVATIVES:
            text = pattern.sub(lambda named: named["name"] + "'" * int(named["order"] or 1), text)
        text, places = self._with_parameters(text)
        other = _OTHER_FUNCTION.match(text)
        if is_left and other and not places and other["name"] not in (*SPELLINGS, self.unknown):
            refusal = f"cannot read the initial value {source.strip()[:60]!r}"
            raise NotationError(f"{refusal}: the unknown is {self.unknown}, not {other['name']}")
        _check_without_unknown(text, self.unknown, source)
        total = self.dialect.element(text)
        values = [g for name in places for g in total.nested_generators() if g.name == name]
        weights = [total.partial(g) for g in values]
        inner = {h for g in total.generators() for h in g.ancestry if h is not g}
        if not inner.union(*(weight.nested_generators() for weight in weights)).isdisjoint(values):
            raise NotationError(f"{source.strip()[:60]!r} is not linear in the values of {self.unknown}")
        terms = [self._term(weight.descend(), *places[g.name]) for g, weight in zip(values, weights, strict=True)]
        return _Side(terms, substitute(total, dict.fromkeys(values, QX.zero)).descend() if values else total)

    def _with_parameters(self, text: str) -> tuple[str, dict[str, tuple[int, str]]]:
        """The text with a name for each value, and the order and the point that each name stands for."""
        used = " ".join((text, *self.dialect.layout.taken))
        names = (f"Q{k}" for k in count(1) if f"Q{k}" not in used and f"Q_{k}" not in used)
        places, done, position = {}, "", 0
        while match := self.applied.search(text, position):
            end = _closing(text, match.end())
            is_factor = len(match["before"]) <= 1 or match["before"] in GREEK  # as in ky(1), but not in bessely(0, 1)
            if end is None or not is_factor or match["word"] in SPELLINGS:
                done, position = done + text[position : match.end()], match.end()
                continue
            order = int(match["order"] or 0) + sum(_PRIMES.get(mark, 0) for mark in match["primes"] or "")
            places[name := next(names)] = order, text[match.end() : end]
            done, position = f"{done}{text[position : match.end('before')]} {name} ", end + 1
        return done + text[position:], places

    def _from_sympy(self, source: Any, is_left: bool) -> _Side:
        import sympy
        from sympy.core.function import AppliedUndef

        places = {}
        walk = sympy.preorder_traversal(source)
        for part in walk:
            if isinstance(part, (sympy.Subs, sympy.Derivative, AppliedUndef)) and part.has(AppliedUndef):
                walk.skip()
                if is_left or self.function in (None, *(str(f.func) for f in part.atoms(AppliedUndef))):
                    places[part] = self._place(part)
        if not places:
            return _Side([], self.dialect.element(source))
        names = {part: sympy.Dummy() for part in places}
        total = source.xreplace(names)
        weights = [total.diff(name) if isinstance(total, sympy.Expr) else total for name in names.values()]
        if any(weight.has(*names.values()) for weight in weights):
            raise NotationError(f"{source} is not linear in the values of {self.function}")
        pairs = zip(weights, places.values(), strict=True)
        terms = [self._term(self.dialect.element(weight), *place) for weight, place in pairs]
        return _Side(terms, self.dialect.element(total.xreplace(dict.fromkeys(names.values(), sympy.S.Zero))))

    def _place(self, value: Any) -> tuple[int, Any]:
        name, order, point = _sympy_place(value, self.variable)
        self.function = self.function or name
        if name not in (self.function, GREEK.get(self.function)):
            raise NotationError(f"the unknown is {self.function}, but {value} is a value of {name}")
        return order, point


def _closing(text: str, start: int) -> int | None:
    """Where the bracket closes that opens just before `start`."""
    depth = 1
    for mark in _BRACKET_OR_SEPARATOR.finditer(text, start):
        depth += {"open": 1, "close": -1, None: 0}[mark.lastgroup]
        if not depth:
            return mark.start()
    return None


def _check_without_unknown(text: object, unknown: str, written: str = "") -> None:
    """An unknown without a point, or inside one, would be read as a parameter."""
    if not isinstance(text, str):
        return
    try:
        lexemes = scan(text)
    except Misread:
        return  # the reader of the value reports it
    for index, lexeme in enumerate(lexemes):
        is_applied = lexeme.kind == "word" and lexeme_at(lexemes, index + 1).kind in ("open", "primes")
        if lexeme.text == unknown or (
            is_applied and not is_special(lexeme.text) and letters_of(lexeme.text)[-1] == unknown
        ):
            raise NotationError(
                f"cannot read the initial value {(written or text).strip()[:60]!r}: it holds the unknown "
                f"without a constant point; write it as in {unknown}(1)=0, {unknown}'(1)=2*{unknown}(1)"
            )


def _sympy_place(key: Any, variable: str) -> tuple[str, int, Any]:
    """The function, the order and the point in y(0), Derivative(y(a), a) and Subs(Derivative(y(x), x), x, 0)."""
    import sympy
    from sympy.core.function import AppliedUndef

    refusal = f"{key} is not the value of the unknown, or of a derivative, at a point"
    subject = key.expr if isinstance(key, sympy.Subs) else key
    function = subject.expr if isinstance(subject, sympy.Derivative) else subject
    if not isinstance(function, AppliedUndef) or len(function.args) != 1:
        raise NotationError(refusal)
    point = function.args[0]
    order = 0
    if isinstance(subject, sympy.Derivative):
        for by, times in subject.variable_count:
            if by != point and (str(by) != variable or point.has(by)):
                raise NotationError(f"{refusal}: it differentiates {function} by {by}")
            if not times.is_Integer:
                raise NotationError(f"{refusal}: its order is {times}")
            order += int(times)
    if isinstance(key, sympy.Subs):
        if tuple(key.variables) != (point,):
            raise NotationError(f"{refusal}: it substitutes for {', '.join(map(str, key.variables))} in {function}")
        point = key.point[0]
    return str(function.func), order, point
