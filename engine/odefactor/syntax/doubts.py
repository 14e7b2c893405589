"""Text that the grammar could read, but probably not as it was meant. A silent misreading is the worst fault."""

from __future__ import annotations

import re

from odefactor.syntax.alphabet import SPELLINGS, not_finite
from odefactor.syntax.roles import KEYWORDS, Roles, argument, kinds, marked_order
from odefactor.syntax.scanning import Lexeme
from odefactor.syntax.special_functions import is_special, unknown_function
from odefactor.syntax.tree import Misread

_OTHER_FUNCTIONS = ("cosec", "tg", "ctg", "arctg", "sinc", "sgn", "lg", "abs")  # written without brackets too
_LOST_BACKSLASH = re.compile(r"\t(au|heta|imes|frac)|\r(ho|ight)|\frac|\var")


def check_text(text: str) -> None:
    if lost := _LOST_BACKSLASH.search(text):
        raise Misread('a backslash has become a control character; in Python write r"..."', lost.start())
    for first, second in (("epsilon", "varepsilon"), ("phi", "varphi"), ("theta", "vartheta"), ("rho", "varrho")):
        if f"\\{second}" in text and f"\\{first}" in text:
            raise Misread(f"\\{second} and \\{first} are read as one letter; rename one", text.index(f"\\{second}"))
    if number := re.search(r"\S\s\s+(\([\d.]+\))\s*$", text[-200:]):
        raise Misread(
            "this looks like the number of the equation; leave it out", len(text) - len(text[-200:]) + number.start(1)
        )


def check_words(lexemes: list[Lexeme], roles: Roles) -> None:
    equated = False
    for index, lexeme in enumerate(lexemes):
        equated = equated or lexeme.kind == "relation"
        if lexeme.kind != "word" or lexeme.text in KEYWORDS or lexeme.text == roles.variable:
            continue
        if equated and lexeme.text == roles.unknown and lexemes[index - 1].kind == "comma":
            bracket = index + 1 + marked_order(lexemes, index + 1)[1]
            if kinds(lexemes, bracket, "open") and argument(lexemes, bracket) != roles.variable:
                raise Misread("give the equation alone; initial values go in --ic of `solve`", lexeme.position)
        if len(lexeme.text) > 1 and (cause := _word(lexeme.text, roles)):
            raise Misread(cause, lexeme.position)


def _word(word: str, roles: Roles) -> str:
    pieces = roles.pieces(word)
    if word in _OTHER_FUNCTIONS:
        return unknown_function(word)
    coefficient = "".join(piece for piece in pieces if piece not in (roles.variable, roles.unknown))
    if cause := not_finite(coefficient):
        return cause
    for piece in pieces:
        stem = re.split(r"[\d_]", piece)[0]
        if stem != piece and stem in SPELLINGS:
            if "_" in piece or (piece == word and is_special(piece)):  # an index, as in log_2 x, is no argument
                return unknown_function(piece)
            return f"it is unclear what {piece} means; put the argument of {stem} in brackets"
        if re.fullmatch(r"D\d+", piece) and roles.derivation:
            return f"{piece} would be a parameter; for a derivative write D^{piece[1:]}"
        if roles.unknown and re.fullmatch(f"{roles.unknown}_{roles.variable}+", piece):
            primes = "'" * piece.partition("_")[2].count(roles.variable)
            return f"{piece} would be a parameter; for a derivative write {roles.unknown}{primes}"
    if len(pieces) > 2 and (roles.unknown in pieces[:-1] or re.search("max|const", word)):
        return f"{word} would be the product {' '.join(pieces)}; if it is one name, choose another, or else use spaces"
    return ""
