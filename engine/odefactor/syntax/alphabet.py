"""The names of Greek letters and functions, and the reduction of Unicode and LaTeX to plain text."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from odefactor.algebra.functions import FUNCTIONS
from odefactor.syntax.tree import Misread

_LETTERS = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon"
GREEK = dict(zip(f"{_LETTERS} phi chi psi omega".split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
GREEK |= {word.title(): letter.upper() for word, letter in GREEK.items() if letter in "γδθλξσφψω"}

SPELLINGS = {spelling: f for f in FUNCTIONS for spelling in (f, f.title())} | {"ln": "log", "ExpIntegralEi": "Ei"}
SPELLINGS |= {s: f for f in FUNCTIONS if f[0] == "a" for s in (f"arc{f[1:]}", f"Arc{f[1:].title()}")}

SEPARATOR = "\x00"  # ends a name without counting as a space

# Minf and Zoo are left to be parameters.
_INFINITY = r"z?oo|%?m?inf|(?i:inf|infty|(?:complex|directed)?infinity)"
_INFINITE_NAME = re.compile(_INFINITY)
_INFINITE_POINT = re.compile(rf"[-+]?(?:(?:\w+\.)?(?:{_INFINITY}|OO|Oo|oO)|float\('+[-+]?(?:{_INFINITY})'+\))")
_NOT_A_NUMBER = ("nan", "NaN", "NAN", "Indeterminate", "undefined")

_GREEK_NAMES = {letter: word for word, letter in GREEK.items()}
_SIGNS = {
    **dict.fromkeys("−–—‐‑‒", "-"), **dict.fromkeys("·×⋅∙•∗∘\u2062", "*"), **dict.fromkeys("÷⁄∕", "/"),
    **dict.fromkeys("′’‘´`ʹʼ", "'"), **dict.fromkeys('″”“"ʺ', "''"), **dict.fromkeys("\u200b\ufeff\u2061", ""),
    "‴": "'''", "⁗": "''''", "∂": "d", "ⅆ": "d", "ⅈ": "I", "ⅇ": "%e", "≠": "!=", "≤": "<=", "≥": ">=", "⩵": "==",
    "∞": f"{SEPARATOR}oo{SEPARATOR}",
    "√": " sqrt ", "ħ": f"{SEPARATOR}hbar{SEPARATOR}", "ℏ": f"{SEPARATOR}hbar{SEPARATOR}",
}  # fmt: skip
_COMMANDS = {
    **dict.fromkeys(("left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "bigg", "Bigg"), ""),
    **dict.fromkeys(("biggl", "biggr", "Biggl", "Biggr", "displaystyle", "rm", "nonumber", "[", "]", "(", ")"), ""),
    **dict.fromkeys((",", ";", ":", "!", " ", "\\", "quad", "qquad"), " "),
    **dict.fromkeys(("frac", "dfrac", "tfrac"), "\\frac"),
    "cdot": "*", "times": "*", "div": "/", "prime": "'", "partial": "d", "{": "(", "}": ")", "hbar": "ħ", "ell": "l",
    "varepsilon": "ε", "varphi": "φ", "vartheta": "θ", "varrho": "ρ", "lbrack": "[", "rbrack": "]",
    "infty": "∞",
}  # fmt: skip
_SPECIAL = re.compile(
    r"""\\\[(?P<mathematica>[A-Z][A-Za-z]+)\]
      | \\(?:begin|end|label|tag)\{[^{}]*\}
      | \\(?:mathrm|operatorname|text|mathit|mathbf)\s*\{\s*(?P<upright>\w+)\s*\}
      | \\(?P<dots>d{1,4})ot(?![a-z])\s*(?P<brace>\{)?\s*(?P<dotted>\\[A-Za-z]+|[A-Za-z])(?(brace)\s*\})
      | \\[dt]?frac\s*(?P<top>\d)\s*(?:(?P<bottom>[0-9A-Za-z])|(?=\{))
      | \\(?P<command>[A-Za-z]+|.)
      | (?P<raised>[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿˣ]+) | (?P<lowered>[₀-₉]+)
      | _\{\s*(?:\\rm\s+|(?P<roman>\\(?:mathrm|text)\{))?(?P<subscript>\w+)\s*(?(roman)\})\}
      | (?P<at_infinity>_(?:\\infty|∞|\{\s*(?:\\infty|∞)\s*\}))
      | (?P<other>[^\x01-\x7f]|["`&])""",
    re.VERBOSE | re.DOTALL,
)


def plain(text: str) -> tuple[str, Sequence[int]]:
    """ASCII text with the same meaning, and for each of its characters the offset that it came from."""
    pieces, origins, end = list[str](), list[int](), 0
    for match in _SPECIAL.finditer(text):
        replacement = _replacement(match)
        if replacement.endswith(SEPARATOR) and re.match(r"[0-9₀-₉_]", text[match.end() : match.end() + 1]):
            replacement = replacement[:-1]
        pieces += text[end : match.start()], replacement
        origins += [*range(end, match.start()), *[match.start()] * len(replacement)]
        end = match.end()
    if not pieces:
        return text, range(len(text) + 1)
    return "".join(pieces) + text[end:], [*origins, *range(end, len(text) + 1)]


def is_infinity(value: object) -> bool:
    """Whether text, a float or a SymPy object is infinity. Either sign counts: the complex plane has one such point."""
    try:
        text = plain(str(value))[0]
    except Misread:
        return False
    return bool(_INFINITE_POINT.fullmatch(re.sub(rf"[\s${SEPARATOR}]", "", text)))


def not_finite(name: str) -> str:
    """Why this name cannot be a parameter, if it is a spelling of infinity or of NaN; or else nothing."""
    if _INFINITE_NAME.fullmatch(name):
        return f"{name} is infinity, not a finite number or a parameter; limits are not supported"
    return f"{name} is not a finite number or a parameter" if name in _NOT_A_NUMBER else ""


def _word(word: str) -> str:
    return f"{SEPARATOR}{word}{SEPARATOR}"


def _replacement(match: re.Match[str]) -> str:
    if word := match["mathematica"]:
        if word == "Infinity":
            return _word(word)
        name = word.removeprefix("Capital") if word.startswith("Capital") else word.removeprefix("Curly").lower()
        if name not in GREEK:
            raise Misread(f"unknown character name {word}", match.start())
        return _word(name)
    if word := match["upright"]:
        return _word(word) if len(word) > 1 else word
    if dots := match["dots"]:
        return SEPARATOR + match["dotted"].lstrip("\\") + "~" * len(dots)
    if top := match["top"]:
        return f"\\frac{{{top}}}" + (f"{{{match['bottom']}}}" if match["bottom"] else "")
    if command := match["command"]:
        if command in GREEK or command in SPELLINGS:
            return _word(command)
        if command in ("max", "min", "arg", "Re", "Im"):
            raise Misread(f"unknown function {command}", match.start())
        if command not in _COMMANDS:
            raise Misread(f"unknown LaTeX command \\{command}", match.start())
        return _character(_COMMANDS[command], match.start())
    if script := match["raised"]:
        return "^{" + unicodedata.normalize("NFKC", script).replace("−", "-") + "}"
    if script := match["lowered"]:
        return unicodedata.normalize("NFKC", script)
    if match["at_infinity"]:  # the name T_∞ is a parameter like any other
        return f"_inf{SEPARATOR}"
    if script := match["subscript"]:
        return f"_{script}{SEPARATOR}"
    return _character(match["other"], match.start()) if match["other"] else ""


def _character(character: str, position: int) -> str:
    if character in _SIGNS:
        return _SIGNS[character]
    folded = unicodedata.normalize("NFKD", character)
    if folded in _GREEK_NAMES:
        return _word(_GREEK_NAMES[folded])
    if folded[1:] in ("\u0307", "\u0308") and folded[0] in "xyzw":
        return folded[0] + "~" * (1 + (folded[1] == "\u0308"))
    if re.fullmatch(r"\d+⁄\d+", folded):
        return f"({folded.replace('⁄', '/')})"
    if folded.isascii() and character != SEPARATOR:
        return folded.replace("&", " ")
    raise Misread(f"unexpected character {character!r}", position)
