"""Cut plain text into lexemes. Words stay whole here; `lexing` decides which of them are products."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator

from odefactor.syntax import folding, limits
from odefactor.syntax.alphabet import GREEK, SEPARATOR, SPELLINGS, Origins, plain
from odefactor.syntax.lexemes import Lexeme
from odefactor.syntax.patterns import Pattern
from odefactor.syntax.tree import Misread

# Other notations for y with primes. Each pattern names the function `of`, and gives its `order` unless that is 1.
_DERIVATIVES = (
    r"Derivative\[(?P<order>\d+)\]\[(?P<of>\w+)\]",  # Mathematica
    r"\(D@@(?P<order>\d+)\)\((?P<of>\w+)\)",  # Maple
    r"\bD\((?P<of>\w+)\)(?=\(\w+\))",  # Maple
)
_ANY_DERIVATIVE = re.sub(r"\?P<\w+>", "?:", "|".join(_DERIVATIVES))  # one pattern cannot have a name twice
# Blanks, the separator and the quote in Maxima's 'diff are skipped.
_LEXEME = re.compile(
    rf"""(?P<gap>(?:[\s\x00]++|'(?=[dD]iff\b))*+)
      (?: (?P<derivative>{_ANY_DERIVATIVE})
      | (?P<open>[(\[{{]) | (?P<close>[)\]}}]) | (?P<sign>[-+]) | (?P<times_sign>\*(?!\*))
      | (?P<number>(?:\d+\.\d+|\.\d+|\d+(?:\.(?![A-Za-z]))?)(?:[eE][-+]?\d+)?)
      | (?P<word>%?[A-Za-z][A-Za-z0-9]*(?:_(?:\d+|[A-Za-z][A-Za-z0-9]*))*)
      | (?P<primes>'+|~+|\^\s*(?:'+|\{{[\s']*'[\s']*\}}))
      | (?P<caret>\^|\*\*) | (?P<slash>/) | (?P<comma>,) | (?P<relation>[=!<>]=|[=<>])
      | (?P<repeat>\$) | (?P<frac>\\frac) | (?P<method>\.diff\b)
      | (?P<other>.) | (?P<end>\Z) )""",
    re.VERBOSE | re.DOTALL | re.ASCII,
)
_SKIPPED = f"{SEPARATOR}'"  # in a gap, but no blanks
_NEED_CARE = frozenset(("derivative", "primes", "other", "end"))

# Leibniz's notation spans many lexemes, so it is found first.
_GAP = rf"[\s{SEPARATOR}]{{0,8}}"  # bounded, so that a search through blanks stays linear
_LETTER = "(?:" + "|".join(sorted(GREEK, key=len, reverse=True)) + "|[A-Za-z])"
_ORDER = r"(?:\s*(?:\^|\*\*)\s*(?:\{\s*\d+\s*\}|\d+)|\d)?"  # ^{2}, ^2, 2 or nothing
_LEIBNIZ = Pattern(
    rf"""(?=[\\(d\s{SEPARATOR}]) (?: (?P<frac>\\frac\s*\{{) | (?P<bracket>\() )?
      {_GAP} (?P<d>d) (?P<top>{_ORDER}) {_GAP}
      (?: (?P<of>{_LETTER}\d?) {_GAP} (?:\({_GAP}{_LETTER}{_GAP}\)\s*)? )?  # y or y(x), or nothing in d/dx
      (?(frac) \}}\s*\{{ | (?(bracket)\)\s*) /\s* (?P<below>\()? )  # the line
      {_GAP} d {_GAP} (?P<by>{_LETTER}) {SEPARATOR}? (?P<bottom>{_ORDER})
      (?(frac) {_GAP}\}} | (?(below) {_GAP}\) | (?(bracket)(?![A-Za-z])) ) )""",
    re.VERBOSE,
)
_TAKES_A_BRACKET = (*SPELLINGS, "^", "**", "/")
_ASSIGNMENT = re.compile(r"[\s$]*(?:\w+\s*:=?)?")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}


def scan(text: str, fold: Container[str] = ()) -> list[Lexeme]:
    """The lexemes, without a leading `ode :=` or closing punctuation. Their brackets match, or `Misread` is raised.

    Long polynomials in the letters of `fold` take few lexemes: see `folding`.
    """
    if len(text) > limits.CHARACTERS:
        raise limits.refuse("the number of characters", limits.CHARACTERS, limits.CHARACTERS)
    text, origins = plain(text)
    assignment = _ASSIGNMENT.match(text)
    start = assignment.end() if assignment else 0
    text = text.rstrip(f" \t\r\n;:$.,{SEPARATOR}")
    lexemes: list[Lexeme] = []
    if "d" in text and ("/" in text or "frac" in text):  # saves the search
        for match in _leibniz_matches(text, start):
            begin = match.start() if match["frac"] or match["bracket"] else match.start("d")
            lexemes += _scan_folding(text, start, begin, origins, fold)
            lexemes.append(_leibniz(match, origins[begin]))
            start = match.end()
    lexemes += _scan_folding(text, start, len(text), origins, fold)
    _check_brackets(lexemes)
    return lexemes


def _leibniz_matches(text: str, start: int) -> Iterator[re.Match[str]]:
    """(dy)/(dx) is a derivative, but in sin(d x)/(d x) the first bracket belongs to what stands before it."""
    while match := _LEIBNIZ.compiled.search(text, start):
        before = text[max(0, match.start() - 30) : match.start()].replace(SEPARATOR, "").rstrip()
        if match["bracket"] and before.endswith(_TAKES_A_BRACKET):
            start = match.start() + 1
        else:
            yield match
            start = match.end()


def _order(digits: str, position: int) -> int:
    if len(digits) > 3 or int(digits) > limits.ORDER:
        raise limits.refuse("the order", limits.ORDER, position)
    return int(digits)


def _leibniz(match: re.Match[str], position: int) -> Lexeme:
    top = re.sub(r"\D", "", match["top"]) or "1"
    bottom = re.sub(r"\D", "", match["bottom"]) or "1"
    if top != bottom:
        raise Misread(f"this derivative has order {top} above the line and {bottom} below it", position)
    return Lexeme(
        "leibniz", match["of"] or "", position, spaced=True, order=_order(top, position), variable=match["by"]
    )


def _scan_folding(text: str, start: int, end: int, origins: Origins, fold: Container[str]) -> list[Lexeme]:
    """A stretch of plain text that is free of Leibniz's notation."""
    lexemes = []
    for first, last, letter in folding.runs(text, start, end) if fold else ():
        if letter in fold:
            lexemes += _scan(text, start, first, origins)
            lexemes.append(Lexeme("sign", "+", origins[first]))
            lexemes.append(Lexeme("terms", text[first:last], origins[first], variable=letter))
            start = last
    return lexemes + _scan(text, start, end, origins)


def _scan(text: str, start: int, end: int, origins: Origins) -> list[Lexeme]:
    lexemes = []
    is_rewritten = len(origins.starts) > 1
    for match in _LEXEME.finditer(text, start, end):
        kind = match.lastgroup or ""
        gap, written = match.group(1, kind)
        position = match.end(1)
        spaced = gap == " " or (gap != "" and gap.strip(_SKIPPED) != "")
        lexeme = Lexeme(kind, written, origins[position] if is_rewritten and written else position, spaced)
        if kind not in _NEED_CARE:
            lexemes.append(lexeme)
        elif kind == "primes":
            lexeme.order = written.count("'") + written.count("~")
            lexemes.append(lexeme)
        elif kind == "derivative":
            lexemes += _with_primes(lexeme, text, position)
        elif kind == "other":
            raise Misread(f"unexpected character {written!r}{_hint(written, text[:position])}", lexeme.position)
    return lexemes


def _hint(character: str, before: str) -> str:
    """For a character that has no place in a formula."""
    if character == "?":
        return "; if a letter was lost in saving, save the file as UTF-8"
    if character == "!":
        return "; in a rule, n! is written factorial(n)"
    if character == "_" and re.search(r"(?<![A-Za-z])[JYIKDMWPQFG]$", before[-2:]):
        return "; a special function is read by its name, as in besselj(1/3, x)"
    if character == ";" and re.search(r"\dF\d\(", before):
        return "; a hypergeometric function is read as hyper([a, b], [c], x)"
    return ""


def _with_primes(derivative: Lexeme, text: str, start: int) -> list[Lexeme]:
    """One of the `_DERIVATIVES`, which stands at `start`, as a word and its primes."""
    attempts = (re.compile(pattern, re.ASCII).match(text, start) for pattern in _DERIVATIVES)
    parts = next(match.groupdict() for match in attempts if match)
    position = derivative.position
    order = _order(parts.get("order", "1"), position)
    return [Lexeme("word", parts["of"], position, derivative.spaced), Lexeme("primes", "'", position, order=order)]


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
            opener = opened.pop()
            if _CLOSERS[opener.text] != lexeme.text:
                raise Misread(f"'{lexeme.text}' does not match '{opener.text}'", lexeme.position)
    if opened:
        raise Misread(f"'{opened[-1].text}' is never closed", opened[-1].position)
