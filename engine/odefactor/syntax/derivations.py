"""The words for a derivative that are parameters wherever the text has another: ∂_x, D_x, and θ or Tx for x·d/dx.

Each is respelled as D, so that the later steps need not know it.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from odefactor.syntax.lexemes import Lexeme, kinds
from odefactor.syntax.roles import USUAL_VARIABLES, letters_of
from odefactor.syntax.tree import Misread, Node

_PARTIAL = re.compile(r"[dD]_([a-z])")  # `alphabet` has made d of ∂
_THETA = re.compile(r"[tT]heta(?:_([a-z]))?|T_?([a-z])")
_SAGE_THETA = re.compile(r"(.*)(T[a-z])")
_ALSO_AN_UNKNOWN = re.compile(r"D(?:([yuwf])|F)")


class Respelled(NamedTuple):
    """The lexemes with D for the derivative, the variable if its word names one, and whether it is x·d/dx."""

    lexemes: list[Lexeme]
    variable: str | None
    is_euler: bool = False


def in_other_words(text: str, lexemes: list[Lexeme], variable: str | None) -> Respelled | None:
    """For a text with no prime, D or d/dx. Beside ∂, as beside those, θ is a parameter."""
    words = {lexeme.text for lexeme in lexemes if lexeme.kind == "word"}

    def partial(piece: Lexeme) -> str | None:
        if piece.text == "d" and text.startswith(("∂", "\\partial"), piece.position):
            return ""
        match = _PARTIAL.fullmatch(piece.text)
        return match[1] if match else None

    def theta(piece: Lexeme) -> str | None:
        match = _THETA.fullmatch(piece.text)
        if not match or piece.text == variable:
            return None
        if match[2] and match[2] not in (variable, *USUAL_VARIABLES, *words):  # Tc is a temperature
            return None
        return match[1] or match[2] or ""

    if found := _respelled(lexemes, partial, variable):
        return found
    found = _respelled(lexemes, theta, variable)
    return found and found._replace(is_euler=True)


def as_printed(lexemes: list[Lexeme], variable: str | None) -> Respelled | None:
    """Du is u′ wherever that gives a linear equation. But u*Du^2 + 1 is how Sage prints an operator, and DF Maple."""
    if any(lexeme.kind in ("relation", "primes", "leibniz") or lexeme.text == "D" for lexeme in lexemes):
        return None
    for index, lexeme in enumerate(lexemes):
        match = _ALSO_AN_UNKNOWN.fullmatch(lexeme.text)
        if match and kinds(lexemes, index + 1, "caret", "number"):
            if match[1] and (variable or any(x.text in USUAL_VARIABLES for x in lexemes)):
                return None  # Dy^2 + x*y is nonlinear
            plain = [replace(x, text="D") if x.text == match[0] else x for x in lexemes]
            return Respelled(plain, match[1] or variable)
    return None


def _respelled(
    lexemes: list[Lexeme], variable_of: Callable[[Lexeme], str | None], variable: str | None
) -> Respelled | None:
    """`variable_of` is None for a word that is no derivative, and empty for one that names no variable."""
    result: list[Lexeme] = []
    first = ""
    for lexeme in lexemes:
        pieces = list(_pieces(lexeme)) if lexeme.kind == "word" else []
        named = [variable_of(piece) for piece in pieces]
        if all(letter is None for letter in named):
            result.append(lexeme)
            continue
        for piece, letter in zip(pieces, named, strict=True):
            if letter is not None:
                first, variable = first or piece.text, variable or letter or None
                _check_agreement(piece, letter, first, variable)
            result.append(piece if letter is None else replace(piece, text="D"))
    return Respelled(result, variable) if first else None


def _check_agreement(word: Lexeme, letter: str, first: str, variable: str | None) -> None:
    if letter and letter != variable:
        raise Misread(f"an ODE has one variable, but this has both {variable} and {letter}", word.position)
    if word.text != first:
        raise Misread(f"{first} and {word.text} could both be the derivative; rename a parameter", word.position)


def _pieces(word: Lexeme) -> Iterator[Lexeme]:
    """The letters of a word, with a final Tx as one."""
    sage = _SAGE_THETA.fullmatch(word.text)
    letters = [*(letters_of(sage[1]) if sage[1] else ()), sage[2]] if sage else letters_of(word.text)
    position = word.position
    for k, letter in enumerate(letters):
        yield Lexeme("word", letter, position, word.spaced and not k, continues_word=k > 0)
        position += len(letter)


def with_divisors_in_front(root: Node) -> Node:
    """Maple prints (1/x)*Dx as Dx/x, since to it an operator is a polynomial with its coefficients on the left.

    It prints x*Dx as Dx*x too, which here is a composition. A tree with such a product is left to be refused.
    """
    products = [_around_derivative(node) for node in root.walk() if node.head == "*"]
    doubtful = [(before, behind) for before, _, behind in products if behind]
    for before, behind in doubtful:
        if any(factor.acts() for factor in before) or any(factor.head != "inv" for factor in behind):
            return root
    return _reordered(root) if doubtful else root


def _around_derivative(product: Node) -> tuple[tuple[Node, ...], ...]:
    """The factors before the first power of D, that power, and those behind it."""
    factors = product.arguments
    for index, factor in enumerate(factors):
        if factor.head == "D" or (factor.head == "^" and factor.arguments[0].head == "D"):
            return factors[:index], (factor,), factors[index + 1 :]
    return factors, (), ()


def _reordered(node: Node) -> Node:
    node = node._replace(arguments=tuple(map(_reordered, node.arguments)))
    if node.head != "*":
        return node
    before, power, divisors = _around_derivative(node)
    return node._replace(arguments=(*before, *divisors, *power))
