"""The pieces that a text is cut into, and the questions that later steps ask about a row of them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from odefactor.syntax.tree import Node

_DEPTH = {"open": 1, "close": -1}
OPERAND_ENDS = ("word", "number", "close", "primes", "terms")  # the kinds after which a sign is binary


@dataclass(slots=True)  # far quicker to make and to read than a tuple with names
class Lexeme:
    """`kind` is a group of `scanning._LEXEME`, `leibniz` for dy/dx or d/dx, or `call` for a special function.

    A run of terms in the letter `variable` has the kind `terms`: see `folding`. `lexing` adds the kinds `atom`
    and `list`.
    """

    kind: str
    text: str
    position: int
    spaced: bool = False  # a blank stands before it
    order: int = 0  # of a `primes` or `leibniz` lexeme
    variable: str = ""  # of a `leibniz` lexeme, whose text is the differentiated name or empty
    continues_word: bool = False  # a later letter of a word that was split, as the y of xy
    atom: Node | None = None  # the finished tree of an `atom`


END = Lexeme("end", "", 0)


def lexeme_at(lexemes: list[Lexeme], index: int) -> Lexeme:
    """Past the last one stands a lexeme of the kind `end`."""
    return lexemes[index] if index < len(lexemes) else END


def words_in(lexemes: list[Lexeme]) -> list[tuple[int, str]]:
    """The index and the text of each word."""
    return [(index, lexeme.text) for index, lexeme in enumerate(lexemes) if lexeme.kind == "word"]


def distinct_words(lexemes: list[Lexeme]) -> set[str]:
    """They tell which checks a text can need."""
    return {lexeme.text for lexeme in lexemes if lexeme.kind == "word"}


def kinds(lexemes: list[Lexeme], start: int, *expected: str) -> bool:
    """Whether the lexemes from `start` on are of these kinds."""
    end = start + len(expected)
    if end > len(lexemes) or lexemes[start].kind != expected[0]:  # that mostly settles it
        return False
    return tuple([lexeme.kind for lexeme in lexemes[start:end]]) == expected


def has_kind(lexemes: list[Lexeme], kind: str) -> bool:
    """Whether one of them is of this kind."""
    return kind in [lexeme.kind for lexeme in lexemes]


def marked_order(lexemes: list[Lexeme], start: int) -> tuple[int, int]:
    """The order that primes, ^(4) or ^{(4)} at `start` denote, and how many lexemes they take."""
    mark = lexeme_at(lexemes, start)
    if mark.kind == "primes":
        return mark.order, 1
    if mark.kind != "caret" or mark.text == "**" or lexeme_at(lexemes, start + 1).kind != "open":
        return 0, 0
    for shape in (("open", "number", "close"), ("open", "open", "number", "close", "close")):
        if kinds(lexemes, start + 1, *shape):
            middle = start + 1 + shape.index("number")
            bracket, number = lexemes[middle - 1 : middle + 1]
            if bracket.text == "(" and number.text.isdigit():
                return int(number.text[:4]), 1 + len(shape)  # four digits are past the limit already
    return 0, 0


def with_depths(lexemes: list[Lexeme]) -> Iterator[tuple[Lexeme, int]]:
    """Each lexeme, with the number of brackets that are open after it."""
    depth = 0
    for lexeme in lexemes:
        depth += _DEPTH.get(lexeme.kind, 0)
        yield lexeme, depth


def bracket_contents(lexemes: list[Lexeme], start: int) -> list[Lexeme]:
    """What stands between the bracket at `start` and its partner."""
    depth = 0
    for end in range(start, len(lexemes)):
        depth += _DEPTH.get(lexemes[end].kind, 0)
        if not depth:
            break
    return lexemes[start + 1 : end]


def outermost(lexemes: list[Lexeme]) -> Iterator[Lexeme]:
    """The lexemes that stand in no bracket, and the closing brackets between them."""
    return (lexeme for lexeme, depth in with_depths(lexemes) if not depth)


def is_sum(lexemes: list[Lexeme]) -> bool:
    """Whether these are several terms, so that a product would need brackets around them."""
    pairs = pairwise(outermost(lexemes))
    return any(sign.kind == "sign" and before.kind in OPERAND_ENDS for before, sign in pairs)
