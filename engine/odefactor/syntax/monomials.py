"""A fast path: expanded polynomials are little else than monomials, and the parser is slow for each token."""

from __future__ import annotations

from lark import Token

from odefactor.syntax.tree import Node


def with_monomials(tokens: list[Token]) -> list[Token]:
    """The same tokens with x^3, and a whole term 2*x^3, as one atom each. They parse to a tree of the same value."""
    kept: list[Token] = []
    types = ["OPEN"] * 5  # of the kept tokens, after a margin: the text is as if in brackets
    following_types = [*(token.type for token in tokens[1:]), "CLOSE"]
    for token, following in zip(tokens, following_types, strict=False):
        kept.append(token)
        types.append(token.type)
        if token.type != "ATOM" or following not in ("SIGN", "CLOSE", "TIMES_SIGN"):
            continue
        if types[-3:-1] == ["ATOM", "CARET"] and token.value.head == "number":
            base, caret, exponent = kept[-3:]
            base.value = Node("^", (base.value, exponent.value), "", caret.start_pos or 0)
            del kept[-2:], types[-2:]
        if types[-3:-1] == ["ATOM", "TIMES_SIGN"] and following != "TIMES_SIGN" and _starts_term(*types[-5:-3]):
            coefficient, _, power = kept[-3:]
            coefficient.value = Node("*", (coefficient.value, power.value), "", coefficient.value.position)
            del kept[-2:], types[-2:]
    return kept


def _starts_term(earlier: str, previous: str) -> bool:
    """Whether a term begins after tokens of these types. The sign in 1/-2*x begins none."""
    return previous == "OPEN" or (previous == "SIGN" and earlier in ("ATOM", "OPEN", "CLOSE"))
