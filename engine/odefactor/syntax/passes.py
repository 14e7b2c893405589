"""The passes from a text to its tree, in order. Each is skipped if the words of the text cannot need it."""

from __future__ import annotations

from collections.abc import Collection, Container
from string import ascii_lowercase

from odefactor.algebra.signatures import SPECIAL
from odefactor.syntax import calls, derivations, doubts, numerals
from odefactor.syntax.alphabet import GREEK, SPELLINGS
from odefactor.syntax.exponentials import with_exponentials
from odefactor.syntax.grammar import parse
from odefactor.syntax.inference import NoDerivative, infer
from odefactor.syntax.lexemes import Lexeme, distinct_words
from odefactor.syntax.roles import Roles
from odefactor.syntax.scanning import scan
from odefactor.syntax.special_names import with_special_names
from odefactor.syntax.switch_names import with_switch_names
from odefactor.syntax.tree import Misread, Node

_PLAIN_WORDS = frozenset((*GREEK, *SPELLINGS)) - set(SPECIAL)  # none names a special function or a switch


def _with_roles(
    text: str, variable: str | None, lowest_order: int, is_printed: bool, fold: Container[str]
) -> tuple[list[Lexeme], Roles]:
    lexemes = checked_lexemes(text, fold=fold)
    doubts.check_text(text)
    if not lexemes:
        raise Misread("the equation is empty", 0)
    found = derivations.as_printed(lexemes, variable) if is_printed else None
    if found is None:
        try:
            return lexemes, infer(lexemes, variable, operator=lowest_order == 0)
        except NoDerivative:
            found = derivations.in_other_words(text, lexemes, variable)
            if found is None:
                raise
    return found.lexemes, infer(found.lexemes, found.variable)._replace(is_euler=found.is_euler)


def parsed(text: str, variable: str | None, lowest_order: int, is_printed: bool = False) -> tuple[Node, Roles]:
    """With `is_printed`, Du is the derivative by u."""
    lexemes, roles = _with_roles(text, variable, lowest_order, is_printed, fold=ascii_lowercase)
    if [lexeme for lexeme in lexemes if lexeme.kind == "terms" and lexeme.variable != roles.variable]:
        lexemes, roles = _with_roles(text, variable, lowest_order, is_printed, fold=[roles.variable])
    words = distinct_words(lexemes)
    if "delta" in words:
        lexemes = calls.with_impulses(text, lexemes, roles)
    if not words <= {roles.variable, roles.unknown, "D"}:
        calls.check_calls(text, lexemes, roles)
    if "," in text or _has_long(words):
        doubts.check_words(lexemes, roles)
    root = parse(lexemes, roles)
    if _may_be_e(words, roles):  # saves a walk of the tree
        root = with_exponentials(root, roles.variable)
    if (is_printed or len(roles.derivation) > 1) and not roles.unknown and "/" in text:
        root = derivations.with_divisors_in_front(root)
    return root, roles


def checked_lexemes(text: str, parameters: Collection[str] = (), fold: Container[str] = ()) -> list[Lexeme]:
    """The lexemes, after the checks that need not know the variable or the unknown."""
    lexemes = scan(text, fold)
    words = distinct_words(lexemes)
    if _has_long(words):
        numerals.check_finite(lexemes)
    numerals.check_scientific(lexemes, parameters)
    if _has_long(words - _PLAIN_WORDS):
        lexemes = with_special_names(with_switch_names(lexemes))
        calls.check_special(lexemes)
    return lexemes if words.isdisjoint(numerals.CONVERSIONS) else numerals.with_conversions(lexemes)


def _has_long(words: set[str]) -> bool:
    """Most checks concern only words of several letters."""
    return sum(map(len, words)) > len(words)


def _may_be_e(words: set[str], roles: Roles) -> bool:
    return any(not {"e", "E", "%e"}.isdisjoint(roles.pieces(word)) for word in words if "e" in word or "E" in word)
