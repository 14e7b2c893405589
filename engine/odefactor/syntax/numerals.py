"""Numbers as people and programs write them: 1.5E-3, Sage's QQ(19/5), the integers of other libraries."""

from __future__ import annotations

import operator
import re
from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction
from typing import SupportsIndex

from odefactor.syntax.alphabet import SPELLINGS, not_finite
from odefactor.syntax.lexemes import Lexeme, bracket_contents, is_sum, kinds
from odefactor.syntax.tree import Misread

_SCIENTIFIC = re.compile(r"(?P<mantissa>[\d.]+)(?P<letter>[eE])(?P<sign>[-+]?)(?P<exponent>\d+)")
CONVERSIONS = frozenset(("QQ", "ZZ", "RR", "CC", "RDF", "CDF", "AA", "QQbar", "SR", "RealNumber", "Float", "S"))


def as_integer(value: object) -> int | None:
    """The value of an integer of any type, such as NumPy's or SymPy's. True and False are not integers here."""
    if isinstance(value, bool) or not isinstance(value, SupportsIndex):
        return None
    try:
        return operator.index(value)
    except TypeError:  # an array has the method, whatever it holds
        return None


def check_finite(lexemes: list[Lexeme]) -> None:
    """Infinity and NaN must not pass for parameters."""
    for lexeme in lexemes:
        if lexeme.kind == "word" and len(lexeme.text) > 1 and (cause := not_finite(lexeme.text)):
            raise Misread(cause, lexeme.position)


def check_scientific(lexemes: list[Lexeme], parameters: Collection[str] = ()) -> None:
    """Refuse a number such as 2E-1 that may as well be 2*E - 1. `parameters` are those known from elsewhere."""
    numbers = [lexeme for lexeme in lexemes if lexeme.kind == "number" and not lexeme.text.isdigit()]
    if not numbers:
        return
    names = set(parameters)
    for index, lexeme in enumerate(lexemes):
        if lexeme.kind == "word" and not kinds(lexemes, index + 1, "caret"):  # e^x has no parameter e
            names.add(lexeme.text)
    for number in numbers:
        parts = _SCIENTIFIC.fullmatch(number.text)
        if parts and _may_hold_a_parameter(parts, names):
            raise Misread(_both_readings(parts), number.position)


def _may_hold_a_parameter(parts: re.Match[str], names: Collection[str]) -> bool:
    """Whether the letter in a numeral such as 2E-1 could be a parameter, among these names of the text."""
    mantissa, letter, sign, exponent = parts.groups()
    if mantissa == "1" or (exponent[0] == "0" and len(exponent) > 1):
        return False  # nobody writes 1E for E, or 05 for 5
    if not sign:  # 2E1 may be twice the level E1
        indexed = any(re.fullmatch(rf"{letter}\d+", name) for name in names)
        return mantissa.isdigit() and (indexed or letter + exponent == "E0")
    if mantissa.isdigit():
        return letter == "E" or letter in names
    # Scientific notation seldom starts with 0.5, and half of E is common.
    return mantissa.startswith(("0.", ".")) and (letter in names or letter + sign == "E+")


def _both_readings(parts: re.Match[str]) -> str:
    mantissa, letter, sign, exponent = parts.groups()
    value = str(Fraction(parts[0])) if len(exponent) == 1 else f"{mantissa}*10^({sign}{exponent})"
    product = f"{mantissa}*{letter} {sign} {exponent}" if sign else f"{mantissa}*{letter}{exponent}"
    padded = f"{mantissa}{letter}{sign or '+'}0{exponent}"
    return f"{parts[0]} could be the number {value} or {product}; write {padded} for the first, or {product}"


def with_conversions(lexemes: list[Lexeme]) -> list[Lexeme]:
    """QQ(19/5), S(-1) and the like, respelled as the Rational(...) and Integer(...) that the grammar knows."""
    places = [index for index, lexeme in enumerate(lexemes) if lexeme.text in CONVERSIONS]
    parameters = {lexemes[index].text for index in places if not kinds(lexemes, index + 1, "open")}
    result = list(lexemes)
    for index in places:
        name = lexemes[index].text
        if name not in parameters and _converts(name, lexemes, index + 1):
            result[index] = replace(lexemes[index], text="Integer" if name == "ZZ" else "Rational")
    return result


def _converts(name: str, lexemes: list[Lexeme], bracket: int) -> bool:
    """Whether this name only converts the number in the bracket after it."""
    if lexemes[bracket].text != "(":
        return False
    inside = bracket_contents(lexemes, bracket)
    if any(lexeme.kind == "comma" for lexeme in inside):
        return name == "QQ"
    words = [lexeme.text for lexeme in inside if lexeme.kind == "word"]
    if name == "S":  # also a common parameter, as in S(1 + 1/2)
        return not (words or is_sum(inside) or lexemes[bracket].spaced)
    if name in ("QQ", "ZZ", "SR"):
        return True
    return all(word in SPELLINGS or word in ("pi", "I") for word in words)
