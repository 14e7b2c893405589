"""Text that the grammar could read, but probably not as it was meant. A silent misreading is the worst fault."""

from __future__ import annotations

import re

from odefactor.syntax.alphabet import SPELLINGS, not_finite
from odefactor.syntax.lexemes import Lexeme, kinds, marked_order
from odefactor.syntax.roles import KEYWORDS, Roles, argument
from odefactor.syntax.special_functions import is_special, unknown_function
from odefactor.syntax.tree import Misread

_OTHER_FUNCTIONS = ("cosec", "tg", "ctg", "arctg", "sinc", "sgn", "lg", "abs")  # written without brackets too
_LOST_BACKSLASH = re.compile(r"\t(au|heta|imes|frac)|\r(ho|ight)|\frac|\var")
_EQUATION_NUMBER = re.compile(r"\S\s\s+(\([\d.]+\))\s*$")
_VARIANTS = (("epsilon", "varepsilon"), ("phi", "varphi"), ("theta", "vartheta"), ("rho", "varrho"))


def check_text(text: str) -> None:
    """Refuse what shows only in the text as it was given: lost backslashes, twin letters, the equation's number."""
    if not text.isprintable() and (lost := _LOST_BACKSLASH.search(text)):
        raise Misread('a backslash has become a control character; in Python write r"..."', lost.start())
    for letter, variant in _VARIANTS if "\\" in text else ():
        if f"\\{variant}" in text and f"\\{letter}" in text:
            raise Misread(f"\\{variant} and \\{letter} are read as one letter; rename one", text.index(f"\\{variant}"))
    if text.rstrip().endswith(")") and (number := _EQUATION_NUMBER.search(text, max(0, len(text) - 200))):
        raise Misread("this looks like the number of the equation; leave it out", number.start(1))


def check_words(lexemes: list[Lexeme], roles: Roles) -> None:
    """Refuse the words that would wrongly become parameters or products, and initial values after the equation."""
    is_after_equals = False
    for index, lexeme in enumerate(lexemes):
        if lexeme.kind == "relation":
            is_after_equals = True
        if lexeme.kind != "word" or lexeme.text in KEYWORDS or lexeme.text == roles.variable:
            continue
        if is_after_equals and _starts_initial_value(lexemes, index, roles):
            raise Misread("give the equation alone; initial values go in --ic of `solve`", lexeme.position)
        if len(lexeme.text) > 1 and (cause := _doubt_about_word(lexeme.text, roles)):
            raise Misread(cause, lexeme.position)


def _starts_initial_value(lexemes: list[Lexeme], index: int, roles: Roles) -> bool:
    """Whether y(0) or y'(0) stands at this index, after a comma."""
    if lexemes[index].text != roles.unknown or lexemes[index - 1].kind != "comma":
        return False
    _, width = marked_order(lexemes, index + 1)
    bracket = index + 1 + width
    return kinds(lexemes, bracket, "open") and argument(lexemes, bracket) != roles.variable


def _doubt_about_word(word: str, roles: Roles) -> str:
    """Why this word is refused, or nothing."""
    if word in _OTHER_FUNCTIONS:
        return unknown_function(word)
    pieces = roles.pieces(word)
    coefficient = "".join(piece for piece in pieces if piece not in (roles.variable, roles.unknown))
    if cause := not_finite(coefficient):
        return cause
    for piece in pieces:
        if cause := _doubt_about_index(piece, word, roles):
            return cause
    if len(pieces) > 2 and (roles.unknown in pieces[:-1] or re.search("max|const", word)):
        return f"{word} would be the product {' '.join(pieces)}; if it is one name, choose another, or else use spaces"
    return ""


def _doubt_about_index(piece: str, word: str, roles: Roles) -> str:
    """sin2, D2 and y_xx have the form of a parameter with an index, but mean something else."""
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
    return ""
