"""The one grammar of equations, operators and the formulas in rule files."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import cache
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedToken
from lark.lexer import Lexer

from odefactor.syntax import lexing, limits, numerals
from odefactor.syntax.roles import Roles
from odefactor.syntax.scanning import Lexeme, scan
from odefactor.syntax.tree import Misread, Node

# The lexer puts BESIDE between the factors of an implicit product, and REPEAT is Maple's x$2.
_GRAMMAR = """
?start: conjunction | conjunction (OR conjunction)+ -> connective
?conjunction: negation | negation (AND negation)+ -> connective
?negation: relation | NOT negation -> denial
?relation: sum | sum RELATION sum -> comparison | sum REPEAT sum -> items
sum: SIGN? product (SIGN+ product)*
product: power ((TIMES_SIGN | SLASH) signed | BESIDE power)*
?signed: power | SIGN signed -> sign
?power: primary | primary CARET signed -> exponentiation
?primary: ATOM -> atom
    | OPEN items CLOSE -> group
    | CALL OPEN items CLOSE -> call
    | FRAC OPEN sum CLOSE BESIDE OPEN sum CLOSE -> fraction
    | primary PRIMES -> primes
    | primary METHOD OPEN items? CLOSE -> method
items: start (COMMA start)*
%declare OR AND NOT RELATION REPEAT SIGN TIMES_SIGN SLASH BESIDE CARET ATOM OPEN CLOSE CALL FRAC PRIMES METHOD COMMA
"""


class _Given(Lexer):
    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, tokens: Any) -> Iterator[Token]:  # type: ignore[override]
        yield from tokens


class _Build(Transformer[Token, Node]):
    def atom(self, parts: list[Any]) -> Any:
        return parts[0].value

    def connective(self, parts: list[Any]) -> Node:
        return Node(parts[1].value, tuple(parts[::2]), "", parts[1].start_pos)

    def denial(self, parts: list[Any]) -> Node:
        return Node("not", (parts[1],), "", parts[0].start_pos)

    def comparison(self, parts: list[Any]) -> Node:
        return Node("==" if parts[1] == "=" else parts[1].value, (parts[0], parts[2]), "", parts[1].start_pos)

    def items(self, parts: list[Any]) -> Node:
        return Node("tuple", tuple(parts[::2]), "", parts[0].position)

    def sum(self, parts: list[Any]) -> Any:
        if len(parts) == 1:
            return parts[0]
        terms, negative = [], False
        for part in parts:
            if type(part) is Node:
                terms.append(Node("neg", (part,), "", part.position) if negative else part)
                negative = False
            elif part == "-":
                negative = not negative
        return Node("+", tuple(terms), "", terms[0].position) if len(terms) > 1 else terms[0]

    def product(self, parts: list[Any]) -> Any:
        if len(parts) == 1:
            return parts[0]
        factors = [parts[0]]
        for sign, factor in zip(parts[1::2], parts[2::2], strict=True):
            if sign.type == "BESIDE":
                _check_beside(factors[-1], sign, factor)
            factors.append(Node("inv", (factor,), "", sign.start_pos) if sign.type == "SLASH" else factor)
        return Node("*", tuple(factors), "", parts[0].position)

    def sign(self, parts: list[Any]) -> Any:
        return Node("neg", (parts[1],), "", parts[0].start_pos) if parts[0] == "-" else parts[1]

    def exponentiation(self, parts: list[Any]) -> Node:
        return Node("^", (parts[0], parts[2]), "", parts[1].start_pos)

    def group(self, parts: list[Any]) -> Any:
        return parts[1].arguments[0] if len(parts[1].arguments) == 1 else parts[1]

    def call(self, parts: list[Any]) -> Node:
        return Node("call", parts[2].arguments, parts[0].value, parts[0].start_pos)

    def fraction(self, parts: list[Any]) -> Node:
        return Node("*", (parts[2], Node("inv", (parts[6],), "", parts[5].start_pos)), "", parts[0].start_pos)

    def primes(self, parts: list[Any]) -> Node:
        if parts[0].head == "number":
            raise Misread("a prime cannot follow a number", parts[1].start_pos)
        return Node("diff", (parts[0],), str(parts[1].value), parts[1].start_pos)

    def method(self, parts: list[Any]) -> Node:
        return Node("call", (parts[0], *(parts[3].arguments if len(parts) > 4 else ())), "diff", parts[1].start_pos)


def _check_beside(left: Node, gap: Token, right: Node) -> None:
    if left.head == "inv" and not right.acts() and not (gap == " " and left.arguments[0].head == "number"):
        raise Misread("it is unclear where the denominator ends; use brackets or *", gap.start_pos or 0)
    if left.head == "^" and gap == "" and left.arguments[0].text == "e" and right.head == "name":
        exponent = left.arguments[1]
        if (exponent.arguments[0] if exponent.head == "neg" else exponent).head == "number":
            raise Misread("it is unclear where this exponent ends; put it in brackets", gap.start_pos or 0)


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", lexer=_Given, transformer=_Build(), maybe_placeholders=False)


def parse(lexemes: list[Lexeme], roles: Roles) -> Node:
    """The syntax tree. Raises `Misread`."""
    tokens: Any = lexing.tokens(lexemes, roles)
    if not tokens:
        raise Misread("there is nothing to read", 0)
    try:
        tree: Any = _parser().parse(tokens)
    except UnexpectedToken as error:
        if error.token.type == "$END":
            raise Misread(f"something is missing after '{tokens[-1]}'", tokens[-1].start_pos) from None
        raise Misread(f"unexpected '{error.token or 'product'}'", error.token.start_pos or 0) from None
    if len(tokens) > limits.NESTING:
        _check_depth(tree)
    return tree  # type: ignore[no-any-return]


def _check_depth(tree: Node) -> None:
    """Signs and exponents nest without brackets."""
    level, depth = [tree], 0
    while level := [argument for node in level for argument in node.arguments]:
        depth += 1
        if depth > 4 * limits.NESTING:
            raise limits.refuse("the nesting", limits.NESTING, level[0].position)


def parse_formula(text: str, names: Collection[str] = (), functions: Collection[str] = (), variable: str = "x") -> Node:
    """A formula in the variable and D, with no unknown. `names` are never split, and `functions` take arguments."""
    lexemes = scan(text)
    if "E" in names:
        numerals.check_scientific(lexemes, names)
    tree = parse(lexemes, Roles(variable, derivation="D", names=names, functions=functions))
    limits.check(tree)
    return tree
