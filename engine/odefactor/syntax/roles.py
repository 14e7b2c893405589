"""The roles that names play in one text, and which words are therefore products of letters."""

from __future__ import annotations

from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from odefactor.syntax.alphabet import GREEK, SPELLINGS
from odefactor.syntax.lexemes import Lexeme, kinds
from odefactor.syntax.patterns import Pattern

USUAL_VARIABLES = ("x", "t", "z")
DERIVATIVES = ("diff", "Diff", "Derivative")
KEYWORDS = frozenset((*SPELLINGS, *DERIVATIVES, "Eq", "Rational", "Integer", "Pi", "hbar"))
_WHOLE = "|".join(sorted({*GREEK, "hbar", *(s for s in SPELLINGS if s.islower())}, key=len, reverse=True))
_PIECE = Pattern(rf"(?:{_WHOLE}|[A-Za-z])\d*(?:_\w+)?")


class Roles(NamedTuple):
    """What the names of a text stand for. Every other name is a parameter."""

    variable: str
    unknown: str = ""  # empty for an operator
    derivation: str = ""  # the word for d/dx, if the text has one
    is_euler: bool = False  # that word stands for x·d/dx instead
    guessed: bool = False  # nothing in the text names or suggests the variable
    names: Collection[str] = ()  # words that are never split
    functions: Collection[str] = ()  # further words that take arguments

    def pieces(self, word: str) -> tuple[str, ...]:
        """The factors of a word: its letters if it holds the variable, the unknown or D, or else itself."""
        if len(word) == 1 or word in KEYWORDS or word[0] == "%" or word in self.names or word in self.functions:
            return (word,)
        if word in (self.derivation, self.unknown, self.variable):
            return (word,)
        letters = letters_of(word)
        if len(self.derivation) > 1 and word.endswith(self.derivation):
            return (*self.pieces(word.removesuffix(self.derivation)), self.derivation)
        return letters if {self.variable, self.unknown, self.derivation}.intersection(letters) else (word,)


@lru_cache(maxsize=1024)
def letters_of(word: str) -> tuple[str, ...]:
    """A word as a product: a2xalpha is a2, x and alpha. The name of a function counts as one letter."""
    if len(word) == 1 or word in KEYWORDS or word[0] == "%":
        return (word,)
    return tuple(_PIECE.compiled.findall(word)) or (word,)


def argument(lexemes: list[Lexeme], start: int) -> str:
    """The letter in `(x)` or `[x]` at `start`, or nothing."""
    if kinds(lexemes, start, "open", "word", "close") and len(letters_of(lexemes[start + 1].text)) == 1:
        return lexemes[start + 1].text
    return ""
