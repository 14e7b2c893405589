"""A name before a bracket may be a factor or a function. Refuse the functions that would pass for factors."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import pairwise

from odefactor.algebra.sharing import cached
from odefactor.algebra.signatures import SPECIAL
from odefactor.syntax.alphabet import GREEK, SPELLINGS
from odefactor.syntax.lexemes import OPERAND_ENDS, Lexeme, bracket_contents, is_sum, kinds, outermost, with_depths
from odefactor.syntax.roles import KEYWORDS, Roles, argument, letters_of
from odefactor.syntax.special_functions import TWO_FACED, is_special, unknown_function
from odefactor.syntax.tree import Misread

_FUNCTION_LETTERS = ("f", "F", "V", "U")
_MAY_END_A_PRODUCT = frozenset((*"fghpqrFGHPQUVW", *GREEK))  # the f of abf(x) is a function of its own
_PULSES = ("u", "H", "delta", "theta")
_AS_PULSE = "for those write Heaviside(...) or DiracDelta(...), and a parameter here needs another name"
_CONSTANT_LETTERS = ("a", "b", "c", "k", "m", "n", "alpha", "beta", "mu", "nu")
_INDEXED_FUNCTION = re.compile(r"[JYIKHP](\d+|_\w+)")  # Bessel, Hankel, Hermite, Legendre


def check_special(lexemes: list[Lexeme]) -> None:
    """Refuse special functions by name, before their letters are mistaken for the variable or the unknown."""
    for index, lexeme in enumerate(lexemes):
        if lexeme.kind != "word" or len(lexeme.text) == 1:
            continue
        is_power_of_airy = lexeme.text == "Ai" and kinds(lexemes, index + 1, "caret")
        if not (is_special(lexeme.text) or lexeme.text in SPECIAL or is_power_of_airy):
            continue
        after = index + 1
        while after < len(lexemes) and lexemes[after].kind == "primes":
            after += 1
        if kinds(lexemes, after, "open") or kinds(lexemes, after, "caret", "number", "open"):
            raise Misread(unknown_function(lexeme.text), lexeme.position)


def check_calls(text: str, lexemes: list[Lexeme], roles: Roles) -> None:
    """Refuse the other names that are applied to something, unless they are read as functions."""
    context = _Context(text, lexemes, roles)
    for index, lexeme in enumerate(lexemes[:-1]):
        if lexeme.kind != "word" or lexeme.text in (roles.variable, roles.unknown, roles.derivation, "D"):
            continue
        if cause := context.doubt(index):
            raise Misread(cause, lexeme.position)


def with_impulses(text: str, lexemes: list[Lexeme], roles: Roles) -> list[Lexeme]:
    """Maxima's delta(x - 1) as a call, if no delta in the text can be a parameter. delta(x) alone is any function."""
    context = _Context(text, lexemes, roles)
    places = {index for index, lexeme in enumerate(lexemes) if lexeme.text == "delta" and lexeme.kind == "word"}
    if not places or "delta" in (roles.variable, roles.unknown, *context.parameters) or places - context.forcing:
        return lexemes
    if not any(context.doubt(index).endswith(_AS_PULSE) for index in places):
        return lexemes
    return [replace(x, kind="call", text="DiracDelta") if k in places else x for k, x in enumerate(lexemes)]


def _has_power(lexemes: list[Lexeme]) -> bool:
    return any(lexeme.kind == "caret" for lexeme in lexemes)


def _doubt_before_bare_argument(name: str) -> str:
    """Sin x and floor x would be products."""
    if name in SPELLINGS and not name.islower() and len(name) > 2:
        return f"put the argument of {name} in brackets"
    if is_special(name) and len(name) > 3:
        return unknown_function(name)
    return ""


class _Context:
    """A whole text, whose habits show what a bracket in it means."""

    def __init__(self, text: str, lexemes: list[Lexeme], roles: Roles) -> None:
        self.text = text
        self.lexemes = lexemes
        self.roles = roles

    @cached
    def parameters(self) -> set[str]:
        """The words that somewhere stand without a bracket after them."""
        return {x.text for i, x in enumerate(self.lexemes) if not kinds(self.lexemes, i + 1, "open")}

    @cached
    def is_mathematica(self) -> bool:
        """Whether the unknown has its argument in square brackets, as in y''[x]."""
        for index, (before, bracket) in enumerate(pairwise(self.lexemes), 1):
            follows_unknown = before.kind == "primes" or before.text == self.roles.unknown
            if follows_unknown and bracket.text == "[" and argument(self.lexemes, index) == self.roles.variable:
                return True
        return False

    @cached
    def writes_every_product(self) -> bool:
        """Whether the text looks like a program's, in which only calls put a bracket right after a name."""
        pairs = pairwise(self.lexemes)
        return "*" in self.text and not any(a.kind in OPERAND_ENDS and b.kind == "word" for a, b in pairs)

    @cached
    def forcing(self) -> set[int]:
        """The indices of the lexemes in terms without the unknown."""
        cuts = [0]
        for index, (lexeme, depth) in enumerate(with_depths(self.lexemes)):
            if not depth and lexeme.kind in ("sign", "relation"):
                cuts.append(index)
        indices: set[int] = set()
        for start, end in pairwise([*cuts, len(self.lexemes)]):
            if self.roles.unknown and self.roles.unknown not in self.letters(self.lexemes[start:end]):
                indices.update(range(start, end))
        return indices

    def letters(self, lexemes: list[Lexeme]) -> set[str]:
        """The names that occur, once words are split. A bare d/dx counts as D."""
        letters: set[str] = set()
        for lexeme in lexemes:
            if lexeme.kind in ("word", "leibniz"):
                letters.update(self.roles.pieces(lexeme.text or "D"))
        return letters

    def doubt(self, index: int) -> str:
        """Why the word at this index is refused, or nothing."""
        name = self.lexemes[index].text
        following = self.lexemes[index + 1]
        if following.kind == "caret":
            return self.doubt_before_power(name, index + 1)
        if following.kind == "number" or following.text == self.roles.variable:
            return _doubt_before_bare_argument(name)
        if following.kind != "open" or name in KEYWORDS or name in ("and", "or", "not"):
            return ""
        last = self.roles.pieces(name)[-1]
        if last in KEYWORDS or last == self.roles.derivation:  # as in xsin(x)
            return ""
        return self.doubt_before_bracket(index)

    def doubt_before_bracket(self, index: int) -> str:
        name = self.lexemes[index].text
        bracket = self.lexemes[index + 1]
        inside = bracket_contents(self.lexemes, index + 1)
        if any(lexeme.kind == "comma" for lexeme in outermost(inside)):
            return unknown_function(name)
        if bracket.text == "[" and self.takes_square_brackets(name, bracket, inside):
            if len(name) > 1:
                return unknown_function(name)
            return f"unknown function {name}; a function is read only as {name}[{self.roles.variable}]"
        if bracket.spaced:
            return ""
        if self.spells_a_word(name, inside) or self.is_two_faced_function(index, inside):
            return unknown_function(name)
        return self.applied_letter(index, inside)

    def is_variable(self, inside: list[Lexeme]) -> bool:
        return [lexeme.text for lexeme in inside] == [self.roles.variable]

    def doubt_before_power(self, name: str, caret: int) -> str:
        """f^2(x) has two readings."""
        lexemes, x = self.lexemes, self.roles.variable
        if not kinds(lexemes, caret, "caret", "number", "open") or lexemes[caret + 2].spaced or name in KEYWORDS:
            return ""
        if argument(lexemes, caret + 2) != x or len(letters_of(name)) > 1:
            return ""
        power = lexemes[caret + 1].text
        return f"write {name}({x})^{power} for a power of a function, or {name}^{power}*{x} for a product"

    def takes_square_brackets(self, name: str, bracket: Lexeme, inside: list[Lexeme]) -> bool:
        """Mathematica's g[2x] and the index in a[1], but not the textbook's a[1 - x]. V[x] is read as V(x)."""
        spelled_out = name in ("Gamma", "Beta", "Zeta") and f"{name}[" in self.text and f"\\{name}" not in self.text
        if self.is_variable(inside):
            return spelled_out and f"Capital{name}" not in self.text
        if self.is_mathematica or spelled_out:
            return True
        if bracket.spaced or self.roles.unknown in self.letters(inside) or self.roles.variable in letters_of(name):
            return False
        return all(lexeme.kind in ("word", "number", "times_sign") for lexeme in inside)

    def spells_a_word(self, name: str, inside: list[Lexeme]) -> bool:
        """Whether a run of letters is a name, as in flux(x) and decay(t), and no product, as in abx(1 - x)."""
        *front, last = self.roles.pieces(name)
        if not front:
            return False
        if last == self.roles.variable and self.is_variable(inside):
            return True
        coefficients = front if last in (self.roles.unknown, self.roles.variable) else [*front, last]
        if len(coefficients) > 3:
            return coefficients != sorted(set(coefficients))  # people write a long product in alphabetical order
        if last == self.roles.unknown or len(front) == 1:
            return False
        if self.is_variable(inside):
            return last not in _MAY_END_A_PRODUCT
        return not is_sum(inside) or (len(front) == 3 and front != sorted(front))

    def is_two_faced_function(self, index: int, inside: list[Lexeme]) -> bool:
        """gamma(1/3) and Gamma(x + 1), but not gamma(1 - x^2) y' or Re(1 - x^2)."""
        word = self.lexemes[index]
        name = word.text
        if name not in TWO_FACED or name in self.parameters or self.roles.unknown in self.letters(inside):
            return False
        if self.is_variable(inside):
            # What holds for a function about which nothing is known holds for this one too. But the a of Gamma(a)
            # has been taken for the variable only because it stands there.
            return name.lower() in ("gamma", "zeta") and self.roles.variable in _CONSTANT_LETTERS
        if name == "Gamma":
            return not (is_sum(inside) and _has_power(inside))
        if not self.text.startswith(name, word.position) or name in ("beta", "psi"):
            return False  # γ, \gamma and these are parameters far more often
        return not is_sum(inside) or self.is_function_of_sum(index, inside)

    def is_function_of_sum(self, index: int, inside: list[Lexeme]) -> bool:
        """A two-faced name before a sum is mostly a factor, but not in gamma(a + 1)."""
        name = self.lexemes[index].text
        if name not in ("gamma", "zeta", "Bi", "Li", "li", "sh", "ch"):
            return False
        if self.writes_every_product:
            return True
        if name == "gamma" and inside[1].text == "-" and index not in self.forcing:
            return False  # gamma(x - 1) y', as in Heun's equation
        return inside[0].kind == "word" and inside[1].kind == "sign"

    def applied_letter(self, index: int, inside: list[Lexeme]) -> str:
        """f(2x), V(0), J0(2x) and u(t - 1)."""
        name = self.lexemes[index].text
        x = self.roles.variable
        letters = self.letters(inside)
        if self.is_variable(inside) or self.roles.unknown in letters:
            return ""
        if name in _PULSES and x in letters and (x == "t" or (index in self.forcing and not _has_power(inside))):
            return f"{name}(...) looks like a step or an impulse; {_AS_PULSE}"
        is_printed_bessel = name[0] in "JY" and index in self.forcing  # J₀(x + 1), but not I₀(1 - x)
        if _INDEXED_FUNCTION.fullmatch(name) and x in letters and (is_printed_bessel or not is_sum(inside)):
            return unknown_function(name)
        at_zero = [lexeme.text for lexeme in inside] == ["0"]
        if at_zero or (name in _FUNCTION_LETTERS and (x in letters or len(inside) == 1)):
            return (
                f"{name}(...) could be a function or a product; a function is read only as {name}({x}), "
                f"and if {name} is a constant, write {name}*(...)"
            )
        return ""
