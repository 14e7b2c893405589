"""Cut plain text into lexemes. Words stay whole here; `lexing` decides which of them are products."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from odefactor.syntax import limits
from odefactor.syntax.alphabet import GREEK, SEPARATOR, plain
from odefactor.syntax.tree import Misread


class Lexeme(NamedTuple):
    kind: str
    text: str
    position: int
    spaced: bool = False
    order: int = 0  # of a `primes` or `leibniz` lexeme
    variable: str = ""  # of a `leibniz` lexeme, whose text is the differentiated name or empty


_GAP = rf"[\s{SEPARATOR}]{{0,8}}"  # bounded, so that a search through blanks stays linear
_LETTER = "(?:" + "|".join(sorted(GREEK, key=len, reverse=True)) + "|[A-Za-z])"
_ORDER = r"(?:(?:\s*(?:\^|\*\*)\s*)(?:\{{\s*(?P<{0}1>\d+)\s*\}}|(?P<{0}2>\d+))|(?P<{0}3>\d))?"
_LEIBNIZ = re.compile(
    rf"(?:(?P<frac>\\frac\s*\{{)|(?P<bracket>\((?=[^()/]{1, 40}\)\s*/)))?{_GAP}(?P<d>d){_ORDER.format('top')}{_GAP}"
    rf"(?:(?P<of>{_LETTER}\d?){_GAP}(?:\({_GAP}{_LETTER}{_GAP}\)\s*)?)?"
    r"(?(frac)\}\s*\{|(?(bracket)\)\s*)/\s*(?P<below>\()?)"
    rf"{_GAP}d{_GAP}(?P<by>{_LETTER}){SEPARATOR}?{_ORDER.format('bottom')}(?(frac){_GAP}\}}|(?(below){_GAP}\)))"
)
_LEXEME = re.compile(
    r"""(?P<space>\s+) | (?P<skip>\x00|'(?=[dD]iff\b))
      | (?P<number>(?:\d+\.\d+|\.\d+|\d+(?:\.(?![A-Za-z]))?)(?:[eE][-+]?\d+)?)
      | (?P<applied>Derivative\[(?P<times>\d+)\]\[(?P<of>\w+)\] | \(D@@(?P<times_>\d+)\)\((?P<of_>\w+)\)
          | \bD\((?P<once>\w+)\)(?=\(\w+\)))
      | (?P<word>%?[A-Za-z][A-Za-z0-9]*(?:_(?:\d+|[A-Za-z][A-Za-z0-9]*))*)
      | (?P<primes>'+|~+|\^\s*(?:'+|\{[\s']*'[\s']*\})) | (?P<caret>\^|\*\*) | (?P<sign>[-+]) | (?P<times_sign>\*)
      | (?P<slash>/) | (?P<open>[(\[{]) | (?P<close>[)\]}]) | (?P<comma>,) | (?P<repeat>\$)
      | (?P<relation>[=!<>]=|[=<>]) | (?P<frac>\\frac) | (?P<method>\.diff\b) | (?P<other>.)""",
    re.VERBOSE | re.DOTALL | re.ASCII,
)
_ASSIGNMENT = re.compile(r"[\s$]*(?:\w+\s*:=?)?")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}


def scan(text: str) -> list[Lexeme]:
    if len(text) > limits.CHARACTERS:
        raise limits.refuse("the number of characters", limits.CHARACTERS, limits.CHARACTERS)
    text, origins = plain(text)
    start = prefix.end() if (prefix := _ASSIGNMENT.match(text)) else 0
    text = text.rstrip(f" \t\r\n;:$.,{SEPARATOR}")
    lexemes: list[Lexeme] = []
    for match in _LEIBNIZ.finditer(text, start) if "d" in text else ():
        begin = min(p for p in (match.start(g) for g in ("frac", "bracket", "d")) if p >= 0)
        lexemes += [*_scan(text, start, begin, origins), _leibniz(match, origins[begin])]
        start = match.end()
    lexemes += _scan(text, start, len(text), origins)
    _check_brackets(lexemes)
    return lexemes


def _order(digits: str, position: int) -> int:
    if len(digits) > 3 or int(digits) > limits.ORDER:
        raise limits.refuse("the order", limits.ORDER, position)
    return int(digits)


def _leibniz(match: re.Match[str], position: int) -> Lexeme:
    top, bottom = (next((match[f"{g}{k}"] for k in "123" if match[f"{g}{k}"]), "1") for g in ("top", "bottom"))
    if top != bottom:
        raise Misread(f"this derivative has order {top} above the line and {bottom} below it", position)
    return Lexeme("leibniz", match["of"] or "", position, True, _order(top, position), match["by"])


def _scan(text: str, start: int, end: int, origins: Sequence[int]) -> list[Lexeme]:
    lexemes, spaced = [], False
    for match in _LEXEME.finditer(text, start, end):
        kind, position = match.lastgroup or "", origins[match.start()]
        if kind in ("space", "skip"):
            spaced = spaced or kind == "space"
            continue
        if kind == "other":
            raise Misread(f"unexpected character {match[0]!r}", position)
        if kind == "applied":
            order = _order(match["times"] or match["times_"] or "1", position)
            lexemes.append(Lexeme("word", match["of"] or match["of_"] or match["once"], position, spaced))
            lexemes.append(Lexeme("primes", "'", position, False, order))
        elif kind == "primes":
            lexemes.append(Lexeme(kind, match[0], position, spaced, match[0].count("'") + match[0].count("~")))
        else:
            lexemes.append(Lexeme(kind, match[0], position, spaced))
        spaced = False
    return lexemes


def _check_brackets(lexemes: list[Lexeme]) -> None:
    opened: list[Lexeme] = []
    for lexeme in lexemes:
        if lexeme.kind == "open":
            opened.append(lexeme)
            if len(opened) > limits.NESTING:
                raise limits.refuse("the nesting of brackets", limits.NESTING, lexeme.position)
        elif lexeme.kind == "close":
            if not opened:
                raise Misread(f"'{lexeme.text}' closes no bracket", lexeme.position)
            if _CLOSERS[(opener := opened.pop()).text] != lexeme.text:
                raise Misread(f"'{lexeme.text}' does not match '{opener.text}'", lexeme.position)
    if opened:
        raise Misread(f"'{opened[-1].text}' is never closed", opened[-1].position)
