"""The names of Greek letters and functions, and the reduction of Unicode and LaTeX to plain text."""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_right

from odefactor.algebra.functions import FUNCTIONS
from odefactor.syntax.patterns import Pattern
from odefactor.syntax.tree import Misread

_LETTERS = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon"
GREEK = dict(zip(f"{_LETTERS} phi chi psi omega".split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
GREEK |= {word.title(): letter.upper() for word, letter in GREEK.items() if letter in "γδθλξσφψω"}


def _spellings() -> dict[str, str]:
    """Each way to write a function, with its own name: asin is also Asin, arcsin and ArcSin."""
    spellings = {"ln": "log", "ExpIntegralEi": "Ei"}
    for function in FUNCTIONS:
        spellings[function] = spellings[function.title()] = function
        if function.startswith("a"):
            inverted = function[1:]
            spellings[f"arc{inverted}"] = spellings[f"Arc{inverted.title()}"] = function
    return spellings


SPELLINGS = _spellings()

SEPARATOR = "\x00"  # ends a name without counting as a space

# Minf and Zoo are left to be parameters.
_INFINITY = r"z?oo|%?m?inf|(?i:inf|infty|(?:complex|directed)?infinity)"
_INFINITE_NAME = Pattern(_INFINITY)
_INFINITE_POINT = Pattern(rf"[-+]?(?:(?:\w+\.)?(?:{_INFINITY}|OO|Oo|oO)|float\('+[-+]?(?:{_INFINITY})'+\))")
_NOT_A_NUMBER = ("nan", "NaN", "NAN", "Indeterminate", "undefined")

_GREEK_NAMES = {letter: word for word, letter in GREEK.items()}
# What each character beyond ASCII stands for.
_SIGNS = {
    **dict.fromkeys("−–—‐‑‒", "-"), **dict.fromkeys("·×⋅∙•∗∘\u2062", "*"), **dict.fromkeys("÷⁄∕", "/"),
    **dict.fromkeys("′’‘´`ʹʼ", "'"), **dict.fromkeys('″”“"ʺ', "''"), **dict.fromkeys("\u200b\ufeff\u2061", ""),
    "‴": "'''", "⁗": "''''", "∂": "d", "ⅆ": "d", "ⅈ": "I", "ⅇ": "%e", "≠": "!=", "≤": "<=", "≥": ">=", "⩵": "==",
    "∞": f"{SEPARATOR}oo{SEPARATOR}",
    "√": " sqrt ", "ħ": f"{SEPARATOR}hbar{SEPARATOR}", "ℏ": f"{SEPARATOR}hbar{SEPARATOR}",
}  # fmt: skip
# What each LaTeX command stands for, apart from the Greek letters and the functions.
_COMMANDS = {
    **dict.fromkeys(("left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "bigg", "Bigg"), ""),
    **dict.fromkeys(("biggl", "biggr", "Biggl", "Biggr", "displaystyle", "rm", "nonumber", "[", "]", "(", ")"), ""),
    **dict.fromkeys((",", ";", ":", "!", " ", "\\", "quad", "qquad"), " "),
    **dict.fromkeys(("frac", "dfrac", "tfrac"), "\\frac"),
    "cdot": "*", "times": "*", "div": "/", "prime": "'", "partial": "d", "{": "(", "}": ")", "hbar": "ħ", "ell": "l",
    "varepsilon": "ε", "varphi": "φ", "vartheta": "θ", "varrho": "ρ", "lbrack": "[", "rbrack": "]",
    "infty": "∞",
}  # fmt: skip
_DOTS = {"\u0307": "~", "\u0308": "~~"}  # the accents of ẏ and ÿ
_INDEX = Pattern(r"[0-9₀-₉_]")
_SPECIAL = Pattern(
    r"""\\\[(?P<mathematica>[A-Z][A-Za-z]+)\]
      | \\(?:begin|end|label|tag)\{[^{}]*\}
      | \\(?:mathrm|operatorname|text|mathit|mathbf)\s*\{\s*(?P<upright>\w+)\s*\}
      | \\(?P<dots>d{1,4})ot(?![a-z])\s*(?P<brace>\{)?\s*(?P<dotted>\\[A-Za-z]+|[A-Za-z])(?(brace)\s*\})
      | \\[dt]?frac\s*(?P<top>\d)\s*(?:(?P<bottom>[0-9A-Za-z])|(?=\{))
      | (?<=\d)\\\r?\n[ \t]*(?=\d) | \\\r?\n  # Maple breaks a long line so, inside a number too
      | \\(?P<command>[A-Za-z]+|.)
      | (?P<raised>[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿˣ]+) | (?P<lowered>[₀-₉]+)
      | _\{\s*(?:\\rm\s+|(?P<roman>\\(?:mathrm|text)\{))?(?P<subscript>\w+)\s*(?(roman)\})\}
      | (?P<at_infinity>_(?:\\infty|∞|\{\s*(?:\\infty|∞)\s*\}))
      | (?P<other>[^\x01-\x7f]|["`&])""",
    re.VERBOSE | re.DOTALL,
)

# Beside cases, & and | join conditions. Elsewhere & only aligns LaTeX.
_CASES = Pattern(r"[Pp]iecewise\s*[(\[]")
_SPECIAL_OR_LOGIC = Pattern(r"&&? | \|\|? |" + _SPECIAL.source, _SPECIAL.flags)
_MAY_BE_SPECIAL = re.compile(r'[\\_"`&|\x00]')  # the characters of ASCII with which a match can start
_LOGIC = {"&": " and ", "|": " or "}


class Origins:
    """For each character of a plain text, the offset that it came from."""

    def __init__(self, length: int) -> None:
        self.length = length  # of the text that was given
        self.starts = [0]  # of the pieces: one that was kept, one that was replaced, and so on
        self.sources = [0]

    def __getitem__(self, index: int) -> int:
        piece = bisect_right(self.starts, index) - 1
        source = self.sources[piece] + (0 if piece % 2 else index - self.starts[piece])
        if source > self.length:
            raise IndexError(index)
        return source


def plain(text: str) -> tuple[str, Origins]:
    """ASCII text with the same meaning, and for each of its characters the offset that it came from."""
    origins = Origins(len(text))
    if text.isascii() and not _MAY_BE_SPECIAL.search(text):
        return text, origins
    pieces: list[str] = []
    end = 0
    for match in (_SPECIAL_OR_LOGIC if _CASES.compiled.search(text) else _SPECIAL).compiled.finditer(text):
        replacement = _replacement(match) if match.lastgroup else _LOGIC.get(match[0][0]) or _replacement(match)
        if _INDEX.compiled.match(text, match.end()):  # ω₀ is one name
            replacement = replacement.removesuffix(SEPARATOR)
        pieces += text[end : match.start()], replacement
        start = origins.starts[-1] + match.start() - end
        origins.starts += start, start + len(replacement)
        origins.sources += match.span()
        end = match.end()
    return "".join(pieces) + text[end:], origins


def is_infinity(value: object) -> bool:
    """Whether text, a float or a SymPy object is infinity. Either sign counts: the complex plane has one such point."""
    try:
        text = plain(str(value))[0]
    except Misread:
        return False
    return bool(_INFINITE_POINT.compiled.fullmatch(re.sub(rf"[\s${SEPARATOR}]", "", text)))


def not_finite(name: str) -> str:
    """Why this name cannot be a parameter, if it is a spelling of infinity or of NaN; or else nothing."""
    if _INFINITE_NAME.compiled.fullmatch(name):
        return f"{name} is infinity, not a finite number or a parameter; it can only be the point of a condition"
    return f"{name} is not a finite number or a parameter" if name in _NOT_A_NUMBER else ""


def _word(word: str) -> str:
    return f"{SEPARATOR}{word}{SEPARATOR}"


def _replacement(match: re.Match[str]) -> str:
    """The plain text for one match of `_SPECIAL`."""
    if match["mathematica"]:
        return _named_character(match["mathematica"], match.start())
    if match["command"]:
        return _command(match["command"], match.start())
    if match["other"]:
        return _character(match["other"], match.start())
    if word := match["upright"]:
        return _word(word) if len(word) > 1 else word
    if match["dots"]:  # a dot becomes ~, a prime that also suggests the variable t
        return SEPARATOR + match["dotted"].lstrip("\\") + "~" * len(match["dots"])
    if match["top"]:  # \frac12 has no braces
        bottom = f"{{{match['bottom']}}}" if match["bottom"] else ""
        return f"\\frac{{{match['top']}}}{bottom}"
    return _script(match)


def _script(match: re.Match[str]) -> str:
    """A superscript or a subscript. What is left over is an environment or a label, which says nothing."""
    if match["raised"]:
        return "^{" + unicodedata.normalize("NFKC", match["raised"]).replace("−", "-") + "}"
    if match["lowered"]:
        return unicodedata.normalize("NFKC", match["lowered"])
    if match["at_infinity"]:  # the name T_∞ is a parameter like any other
        return f"_inf{SEPARATOR}"
    if match["subscript"]:
        return f"_{match['subscript']}{SEPARATOR}"
    return ""


def _named_character(word: str, position: int) -> str:
    r"""Mathematica's \[Alpha], \[CapitalGamma], \[CurlyPhi] and \[Infinity]."""
    if word == "Infinity":
        return _word(word)
    name = word.removeprefix("Capital") if word.startswith("Capital") else word.removeprefix("Curly").lower()
    if name not in GREEK:
        raise Misread(f"unknown character name {word}", position)
    return _word(name)


def _command(command: str, position: int) -> str:
    if command in GREEK or command in SPELLINGS:
        return _word(command)
    if command in ("max", "min", "arg", "Re", "Im"):
        raise Misread(f"unknown function {command}", position)
    if command not in _COMMANDS:
        raise Misread(f"unknown LaTeX command \\{command}", position)
    return _character(_COMMANDS[command], position)


def _character(character: str, position: int) -> str:
    if character in _SIGNS:
        return _SIGNS[character]
    folded = unicodedata.normalize("NFKD", character)
    if folded in _GREEK_NAMES:
        return _word(_GREEK_NAMES[folded])
    if folded[1:] in _DOTS and folded[0] in "xyzw":
        return folded[0] + _DOTS[folded[1:]]
    if re.fullmatch(r"\d+⁄\d+", folded):  # ½
        return f"({folded.replace('⁄', '/')})"
    if folded.isascii() and character != SEPARATOR:
        return folded.replace("&", " ")
    raise Misread(f"unexpected character {character!r}", position)
