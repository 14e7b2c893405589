"""Decide which name is the unknown, which the variable, and which words are products of letters."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from odefactor.syntax.alphabet import GREEK, SPELLINGS
from odefactor.syntax.scanning import Lexeme
from odefactor.syntax.tree import Misread

DERIVATIVES = ("diff", "Diff", "Derivative")
KEYWORDS = frozenset((*SPELLINGS, *DERIVATIVES, "Eq", "Rational", "Integer", "Pi", "hbar"))
_WHOLE = "|".join(sorted({*GREEK, "hbar", *(s for s in SPELLINGS if s.islower())}, key=len, reverse=True))
_PIECE = re.compile(rf"(?:{_WHOLE}|[A-Za-z])\d*(?:_\w+)?")
_PAD = Lexeme("end", "", 0)


@dataclass(frozen=True)
class Roles:
    variable: str
    unknown: str = ""  # empty for an operator
    derivation: str = ""  # the word for d/dx, if the text has one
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
    return (word,) if word in KEYWORDS or word[0] == "%" else tuple(_PIECE.findall(word)) or (word,)


def kinds(lexemes: list[Lexeme], start: int, *expected: str) -> bool:
    window = lexemes[start : start + len(expected)]
    return len(window) == len(expected) and all(w.kind == k for w, k in zip(window, expected, strict=True))


def marked_order(lexemes: list[Lexeme], start: int) -> tuple[int, int]:
    """The order that primes or a raised (4) at `start` denote, and how many lexemes they take."""
    if start >= len(lexemes) or lexemes[start].kind not in ("primes", "caret") or lexemes[start].text == "**":
        return 0, 0
    if lexemes[start].kind == "primes":
        return lexemes[start].order, 1
    for shape in (("open", "number", "close"), ("open", "open", "number", "close", "close")):
        middle = start + 1 + len(shape) // 2
        if kinds(lexemes, start + 1, *shape) and lexemes[middle - 1].text == "(" and lexemes[middle].text.isdigit():
            return int(lexemes[middle].text[:4]), 1 + len(shape)
    return 0, 0


def argument(lexemes: list[Lexeme], start: int) -> str:
    """The letter in `(x)` or `[x]` at `start`, or nothing."""
    if kinds(lexemes, start, "open", "word", "close") and len(letters_of(lexemes[start + 1].text)) == 1:
        return lexemes[start + 1].text
    return ""


def bracket_contents(lexemes: list[Lexeme], start: int) -> list[Lexeme]:
    """What stands between the bracket at `start` and its partner."""
    depth = 0
    for end in range(start, len(lexemes)):
        depth += (lexemes[end].kind == "open") - (lexemes[end].kind == "close")
        if not depth:
            break
    return lexemes[start + 1 : end]


def outermost(lexemes: list[Lexeme]) -> Iterator[Lexeme]:
    """The lexemes that stand in no bracket, and the closing brackets between them."""
    depth = 0
    for lexeme in lexemes:
        depth += (lexeme.kind == "open") - (lexeme.kind == "close")
        if not depth:
            yield lexeme


def is_sum(lexemes: list[Lexeme]) -> bool:
    """Whether these are several terms, so that a product would need brackets around them."""
    pairs = pairwise(outermost(lexemes))
    return any(sign.kind == "sign" and before.kind in ("word", "number", "close", "primes") for before, sign in pairs)


def infer(lexemes: list[Lexeme], variable: str | None, operator: bool = False) -> Roles:
    """With `operator`, text without any derivative is an operator of order 0."""
    words = [(i, lexeme.text) for i, lexeme in enumerate(lexemes) if lexeme.kind == "word"]
    letters = {piece for _, word in words for piece in letters_of(word)}
    orders, stated = differentiated(lexemes, words)
    derivation = ""
    if not orders:
        suffixed = (w[-2:] for _, w in words if re.search(r"D[a-z]$", w) and w[-1] == (variable or w[-1]))
        derivation = next((s for s in suffixed if s[1] not in "yuwf" or variable), "D" * (operator or "D" in letters))
        if len(derivation) > 1:
            stated.setdefault(derivation[1], 0)
    free = letters - {variable, *stated}
    operand = "" if orders or "y" in free else _operand(lexemes, free, derivation)
    unknown = operand or _unknown(lexemes, orders, free, derivation)
    for i, word in words:
        if letters_of(word)[-1] == unknown and (letter := argument(lexemes, i + 1 + marked_order(lexemes, i + 1)[1])):
            stated.setdefault(letter, lexemes[i].position)
    if len({*stated, *([variable] if variable else [])}) > 1:
        first, second = list(dict.fromkeys([*([variable] if variable else []), *stated]))[:2]
        raise Misread(f"an ODE has one variable, but this has both {first} and {second}", stated[second])
    variable = variable or next(iter(stated), None)
    if variable == unknown:
        raise Misread(f"{unknown} cannot be both the unknown and the variable", 0)
    if variable:
        return Roles(variable, unknown, derivation)
    dotted = any(lexeme.kind == "primes" and lexeme.text[0] == "~" for lexeme in lexemes)
    short = {
        p for _, w in words for p in letters_of(w) if len(letters_of(w)) <= 2 or {unknown, "D"} & set(letters_of(w))
    }
    found = [v for v in ("t" if dotted else "xtz") if v != unknown and v in (letters if v == "x" else short)]
    if found == ["t", "z"]:
        raise Misread("the variable could be t or z; name it with --var, or write y(t)", 0)
    applied = {
        argument(lexemes, i + 1)
        for i, w in words
        if w not in KEYWORDS and not found and i + 1 < len(lexemes) and not lexemes[i + 1].spaced
    }
    if len(applied := applied - {"", unknown, "D"}) == 1:  # as r in V(r)
        return Roles(applied.pop(), unknown, derivation)
    default = "t" if dotted or unknown == "x" else "x"
    return Roles(found[0] if found else default, unknown, derivation, guessed=not found and not dotted)


def differentiated(lexemes: list[Lexeme], words: list[tuple[int, str]]) -> tuple[dict[str, int], dict[str, int]]:
    """The names that carry a derivative, with its order; and the stated variables, with their positions."""
    orders, raised, stated = dict[str, int](), dict[str, int](), dict[str, int]()

    def note(found: dict[str, int], name: str, order: int) -> None:
        if name not in KEYWORDS:
            found[name] = max(order, found.get(name, 0))

    for lexeme in lexemes:
        if lexeme.kind == "leibniz":
            stated.setdefault(lexeme.variable, lexeme.position)
            if lexeme.text:
                note(orders, lexeme.text, lexeme.order)
    for i, word in words:
        following = lexemes[i + 1] if i + 1 < len(lexemes) else _PAD
        if following.kind in ("primes", "caret"):
            if order := marked_order(lexemes, i + 1)[0]:
                note(orders if following.kind == "primes" else raised, letters_of(word)[-1], order)
        elif following.kind != "open":
            continue
        elif argument(lexemes, i + 1) and (kinds(lexemes, i + 4, "method") or kinds(lexemes, i + 4, "primes")):
            note(orders, word, 1)
        elif (word in DERIVATIVES or (word == "D" and following.text == "[")) and kinds(lexemes, i + 2, "word"):
            after = i + 3 + 3 * bool(argument(lexemes, i + 3))
            if kinds(lexemes, after, "comma"):
                note(orders, lexemes[i + 2].text, 1)
                by = next((x for x in lexemes[after + 1 : after + 3] if x.kind == "word"), None)
                stated.update({by.text: by.position} if by else {})
    # x^(2) is a power, so a raised (n) marks the unknown only where nothing else does.
    if "y" in raised and "y" not in stated:
        note(orders, "y", raised["y"])
    elif not orders and not any("D" in letters_of(word) for _, word in words):
        orders = {name: order for name, order in raised.items() if name not in "xtz" or len(raised) == 1}
    return orders, stated


def _operand(lexemes: list[Lexeme], free: Collection[str | None], derivation: str) -> str:
    """The letter on which a prefix derivative acts, as u in D^2 u + u, or x in (D^2 + 1) x = 0."""
    equals = next((i for i, lexeme in enumerate(lexemes) if lexeme.kind == "relation"), None)
    pieces, depth, ends = list[tuple[str, str]](), 0, set[str]()
    for lexeme in lexemes[:equals]:
        if lexeme.kind == "sign" and not depth and pieces and pieces[-1][0] in ("word", "number", "close"):
            ends.add(pieces[-1][1])
        depth += (lexeme.kind == "open") - (lexeme.kind == "close")
        split = lexeme.kind == "word" and lexeme.text != derivation
        pieces += [(lexeme.kind, piece) for piece in (letters_of(lexeme.text) if split else [lexeme.text])]
    names = {text for kind, text in pieces if kind == "word" and text in free} - KEYWORDS - {"D", "I", "pi"}
    if equals is not None and pieces and len(ends := ends | {pieces[-1][1]}) == 1 and ends <= names:
        return ends.pop()
    for k, (kind, text) in enumerate(pieces):
        after = pieces[k + 1 + 2 * (pieces[k + 1 : k + 2] in ([("caret", "^")], [("caret", "**")])) :][:1]
        name = after[0][1] if after else ""
        if name in names and (kind == "leibniz" or (text == derivation and name not in "xtz")):
            return name
    return ""


def _unknown(lexemes: list[Lexeme], orders: dict[str, int], letters: Collection[str | None], derivation: str) -> str:
    if orders:
        highest = [name for name, order in orders.items() if order == max(orders.values())]
        if len(highest) > 1 and "y" not in orders:
            raise Misread(f"{highest[0]} and {highest[1]} are both differentiated; an ODE has one unknown", 0)
        return "y" if "y" in orders else highest[0]
    bracketed = any(x.kind in ("primes", "method") or x.text in DERIVATIVES for x in lexemes)
    if not derivation and not bracketed and not any(x.kind == "leibniz" for x in lexemes):
        raise Misread("there is no derivative here; write y', dy/dx or D", 0)
    if "y" in letters:
        return "y"
    # (D² + 1)u = 0: another letter is the unknown only if it ends the left side of an equation.
    equals = next((i for i, lexeme in enumerate(lexemes) if lexeme.kind == "relation"), 0)
    last = next((x.text for x in reversed(lexemes[:equals]) if x.kind == "word" and x.text in letters), "")
    candidates = ("u", "w", "f", "v", "psi", "phi", "R")
    if bracketed:
        return next((c for c in candidates if c in letters), "")
    return last if last in candidates and lexemes[equals - 2].kind != "sign" else ""
