"""Decide from the lexemes alone which name is the unknown, and which the variable.

The unknown is the name that carries a derivative, or on which D acts. The variable is the one that the text states,
as in y(t), dy/dt or Dt; failing that, the first of x, t and z that occurs.
"""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise

from odefactor.syntax.lexemes import Lexeme, distinct_words, kinds, lexeme_at, marked_order, outermost, words_in
from odefactor.syntax.roles import DERIVATIVES, KEYWORDS, USUAL_VARIABLES, Roles, argument, letters_of
from odefactor.syntax.tree import Misread

_OTHER_UNKNOWNS = ("u", "w", "f", "v", "psi", "phi", "R")  # after y, in order of preference


class NoDerivative(Misread):
    """The text has no prime, D or d/dx."""


def infer(lexemes: list[Lexeme], variable: str | None, operator: bool = False) -> Roles:
    """The roles in an equation. With `operator`, text without any derivative is an operator of order 0."""
    found = Derivatives(lexemes)
    derivation = ""
    if found.orders:
        unknown = _most_differentiated(found.orders)
    else:
        letters = {letter for _, word in found.words for letter in letters_of(word)}
        derivation = _named_derivation(found.words, variable)
        if derivation:
            found.variables.setdefault(derivation[1], 0)
        elif operator or "D" in letters:
            derivation = "D"
        free = letters - {variable, *found.variables}
        unknown = _unmarked_unknown(lexemes, free, derivation)
    found.note_arguments_of(unknown)
    variable = _only_variable(variable, found.variables)
    if variable is None:
        return _with_unstated_variable(lexemes, found.words, unknown, derivation)
    if variable == unknown:
        raise Misread(f"{unknown} cannot be both the unknown and the variable", 0)
    return Roles(variable, unknown, derivation)


class Derivatives:
    """What the derivatives in a text say about its names."""

    def __init__(self, lexemes: list[Lexeme]) -> None:
        self.lexemes = lexemes
        self.words = words_in(lexemes)
        self.orders: dict[str, int] = {}  # of each name that carries a derivative
        self.variables: dict[str, int] = {}  # each one that is stated, with its position
        self._raised: dict[str, int] = {}  # the n of y^(n), which may as well be an exponent
        for lexeme in lexemes:
            if lexeme.kind == "leibniz":
                self.variables.setdefault(lexeme.variable, lexeme.position)
                _note(self.orders, lexeme.text, lexeme.order)
        for index, word in self.words:
            self._note_word(index, word)
        self._settle_raised()

    def _note_word(self, index: int, word: str) -> None:
        lexemes = self.lexemes
        following = lexeme_at(lexemes, index + 1)
        if following.kind in ("primes", "caret"):
            order, _ = marked_order(lexemes, index + 1)
            if order:
                _note(self.orders if following.kind == "primes" else self._raised, letters_of(word)[-1], order)
        elif following.kind == "open":
            if argument(lexemes, index + 1) and lexeme_at(lexemes, index + 4).kind in ("method", "primes"):
                _note(self.orders, word, 1)  # y(x).diff(x) or y(x)'
            elif word in DERIVATIVES or (word == "D" and following.text == "["):
                self._note_diff(index + 2)

    def _note_diff(self, subject: int) -> None:
        """diff(y, x), diff(y(x), x) and Derivative(y(x), (x, 2)), where y has this index."""
        lexemes = self.lexemes
        comma = subject + 4 if argument(lexemes, subject + 1) else subject + 1
        if not (kinds(lexemes, subject, "word") and kinds(lexemes, comma, "comma")):
            return
        _note(self.orders, lexemes[subject].text, 1)
        for by in lexemes[comma + 1 : comma + 3]:
            if by.kind == "word":
                self.variables[by.text] = by.position
                break

    def _settle_raised(self) -> None:
        """x^(2) is a power, so a raised (n) marks an unknown other than y only where nothing else does."""
        raised = self._raised
        if "y" in raised and "y" not in self.variables:
            _note(self.orders, "y", raised["y"])
        elif not self.orders and not any("D" in letters_of(word) for _, word in self.words):
            for name, order in raised.items():
                if name not in USUAL_VARIABLES or len(raised) == 1:
                    self.orders[name] = order

    def note_arguments_of(self, unknown: str) -> None:
        """y(t) and y''(t) state the variable too."""
        for index, word in self.words:
            if letters_of(word)[-1] == unknown:
                _, width = marked_order(self.lexemes, index + 1)
                if letter := argument(self.lexemes, index + 1 + width):
                    self.variables.setdefault(letter, self.lexemes[index].position)


def _note(orders: dict[str, int], name: str, order: int) -> None:
    if name and name not in KEYWORDS:
        orders[name] = max(order, orders.get(name, 0))


def _named_derivation(words: list[tuple[int, str]], variable: str | None) -> str:
    """Dx or Dt, if the text writes d/dx so. Dy is rather D applied to y."""
    for _, word in words:
        if word[-2:-1] == "D" and word[-1].islower():
            letter = word[-1]
            if letter == variable or (not variable and letter not in "yuwf"):
                return word[-2:]
    return ""


def _most_differentiated(orders: dict[str, int]) -> str:
    """Other names with primes are given functions, as the f in y'' + f'(x) y."""
    if "y" in orders:
        return "y"
    highest = max(orders.values())
    first, *others = (name for name, order in orders.items() if order == highest)
    if others:
        raise Misread(f"{first} and {others[0]} are both differentiated; an ODE has one unknown", 0)
    return first


def _unmarked_unknown(lexemes: list[Lexeme], free: set[str], derivation: str) -> str:
    """The unknown, among the `free` letters, where no name carries a derivative itself. An operator has none."""
    # As in (x u)' and diff(x u, x).
    present = {lexeme.kind for lexeme in lexemes}
    differentiates_bracket = (
        "primes" in present or "method" in present or not distinct_words(lexemes).isdisjoint(DERIVATIVES)
    )
    if not (derivation or differentiates_bracket or "leibniz" in present):
        raise NoDerivative("there is no derivative here; write y', dy/dx or D", 0)
    if "y" in free:
        return "y"
    if "relation" not in present and free <= {"D", *USUAL_VARIABLES} and "leibniz" not in present:
        return ""  # fast path: an operator without parameters
    equals = next((index for index, lexeme in enumerate(lexemes) if lexeme.kind == "relation"), None)
    left = _split(lexemes[:equals], derivation)
    names = {lexeme.text for lexeme in left if lexeme.kind == "word" and lexeme.text in free}
    names -= {*KEYWORDS, "D", "I", "pi"}
    common_end = "" if equals is None else _end_of_every_term(left)
    if common_end in names:
        return common_end
    if operand := _operand(left, names, derivation):
        return operand
    if differentiates_bracket:
        return next((name for name in _OTHER_UNKNOWNS if name in free), "")
    return _last_factor(lexemes, equals, free) if equals else ""


def _split(lexemes: list[Lexeme], derivation: str) -> list[Lexeme]:
    """With each letter as a word of its own."""
    pieces = []
    for lexeme in lexemes:
        if lexeme.kind == "word" and len(lexeme.text) > 1 and lexeme.text != derivation:
            pieces += [replace(lexeme, text=letter) for letter in letters_of(lexeme.text)]
        else:
            pieces.append(lexeme)
    return pieces


def _end_of_every_term(side: list[Lexeme]) -> str:
    """The x in (D^2 + 1) x + 2x, or nothing if the terms end differently."""
    if not side:
        return ""
    end = side[-1].text
    for before, sign in pairwise(outermost(side)):
        if sign.kind == "sign" and before.kind in ("word", "number", "close") and before.text != end:
            return ""
    return end


def _operand(side: list[Lexeme], names: Collection[str], derivation: str) -> str:
    """The first of these names on which a prefix derivative acts, as u in D^2 u + u. But D x is a product."""
    for index, prefix in enumerate(side):
        if prefix.kind == "leibniz" or prefix.text == derivation:
            after = index + 3 if kinds(side, index + 1, "caret") else index + 1
            name = lexeme_at(side, after).text
            if name in names and (prefix.kind == "leibniz" or name not in USUAL_VARIABLES):
                return name
    return ""


def _last_factor(lexemes: list[Lexeme], equals: int, free: Collection[str]) -> str:
    """The last free letter left of the sign `equals`, if it is a usual unknown and no term of its own."""
    letters = [lexeme.text for lexeme in lexemes[:equals] if lexeme.kind == "word" and lexeme.text in free]
    if letters and letters[-1] in _OTHER_UNKNOWNS and lexemes[equals - 2].kind != "sign":
        return letters[-1]
    return ""


def _only_variable(given: str | None, stated: dict[str, int]) -> str | None:
    """The variable on which the caller and the text agree, or None if neither names one."""
    variable = given or next(iter(stated), None)
    for other, position in stated.items():
        if other != variable:
            raise Misread(f"an ODE has one variable, but this has both {variable} and {other}", position)
    return variable


def _with_unstated_variable(
    lexemes: list[Lexeme], words: list[tuple[int, str]], unknown: str, derivation: str
) -> Roles:
    """The roles, with the variable that custom suggests. Dots mean time."""
    is_dotted = "~" in [lexeme.text[0] for lexeme in lexemes if lexeme.kind == "primes"]
    usual = ("t",) if is_dotted else USUAL_VARIABLES
    distinct = {word for _, word in words}
    if "x" in distinct and unknown != "x" and not is_dotted:
        return Roles("x", unknown, derivation)
    present = [name for name in usual if name != unknown and _occurs(name, distinct, unknown)]
    if present == ["t", "z"]:
        raise Misread("the variable could be t or z; name it with --var, or write y(t)", 0)
    if present:
        return Roles(present[0], unknown, derivation)
    arguments = set()
    for index, word in words:
        if word not in KEYWORDS and not lexeme_at(lexemes, index + 1).spaced:
            arguments.add(argument(lexemes, index + 1))
    arguments -= {"", unknown, "D"}
    if len(arguments) == 1:  # as r in V(r)
        return Roles(arguments.pop(), unknown, derivation)
    default = "t" if is_dotted or unknown == "x" else "x"
    return Roles(default, unknown, derivation, guessed=not is_dotted)


def _occurs(variable: str, words: Collection[str], unknown: str) -> bool:
    """An x counts wherever it stands, but the t of a long word such as `rate` only beside the unknown or D."""
    for letters in map(letters_of, words):
        if variable in letters and (variable == "x" or len(letters) <= 2 or unknown in letters or "D" in letters):
            return True
    return False
