"""What editors, spreadsheets and people put around an equation in a batch file, and what they do to it in saving."""

from __future__ import annotations

import re
from itertools import pairwise

_DECORATION = re.compile(r"//.*|(?:```|~~~) ?\w*|(?=.*---)\|[-:| ]*")
_QUOTED = re.compile(r'(?:"(?P<straight>.+)"|“(?P<curly>.+)”),?')
_NUMBERED = re.compile(r"\s*(\d+\.(?=\s)|\d+(?=\t)|\w{1,3}\))")
_IN_BRACKETS = re.compile(r"\s*(\(\w{1,3}\))\s")
_FIRST_TWO_LABELS = (("(1)", "(2)"), ("(a)", "(b)"), ("(i)", "(ii)"))
_LOST_BACKSLASH = re.compile(r"[\b\f]|\t(?:au|heta|imes|an|frac)|\r(?:ho|ight)")
DOUBLE_THE_BACKSLASH = "JSON needs each backslash twice, as in \\\\nu"


def is_decoration(line: str) -> bool:
    """Whether this is a comment after //, or Markdown's fence around code or its rule under a header."""
    return bool(_DECORATION.fullmatch(line.strip()))


def unquoted(line: str) -> str:
    """Without quotes around the whole, which a spreadsheet puts there if it holds a comma."""
    match = _QUOTED.fullmatch(line.strip())
    return (match["curly"] or match["straight"].replace('""', '"')) if match else line


def has_labels_in_brackets(top: list[str]) -> bool:
    """Whether the first lines count (1), (2) or (a), (b). One such bracket alone is a coefficient."""
    labels = [match[1] for match in map(_IN_BRACKETS.match, top) if match]
    return any(pair in _FIRST_TWO_LABELS for pair in pairwise(labels))


def label_of(line: str, in_brackets: bool) -> str:
    """What may be the number of the line in a list, and would be read as a coefficient; or nothing."""
    is_mathematica = "==" in line and "[" in line  # which writes 2. y'[x] for a float
    match = (None if is_mathematica else _NUMBERED.match(line)) or (_IN_BRACKETS.match(line) if in_brackets else None)
    return match[1] if match else ""


def is_formula_of_a_spreadsheet(cell: str) -> bool:
    """A cell that is typed with a sign in front gets an =, and is saved so or as the error that it gave."""
    return cell.lstrip().startswith(("=", "#NAME?", "#VALUE!", "#ERROR!", "Err:5"))


def has_lost_a_backslash(equation: str) -> bool:
    r"""In JSON, \beta and \nu are valid, but start with a backspace and a line break. A true u stands elsewhere too."""
    return bool(_LOST_BACKSLASH.search(equation)) or (
        bool(re.search(r"\nu(?![A-Za-z'(\[])", equation)) and not re.search(r"(?<![\nA-Za-z])u(?![A-Za-z])", equation)
    )


def is_one_json_value(top: list[str]) -> bool:
    """Whether the first lines open a list of objects, or an object that is spread over lines."""
    first, second, *_ = [*filter(None, map(str.strip, top)), "", ""]
    return bool(re.match(r'\[\s*\{\s*"', first)) or (first, second[:1]) == ("{", '"') or (first, second) == ("[", "{")


def json_advice(line: str, cause: str) -> str:
    """The likely reason why a line is not valid JSON, for which the decoder gives this cause; or nothing."""
    if "escape" in cause:
        return DOUBLE_THE_BACKSLASH
    if re.search(r",\s*\}$", line.rstrip().rstrip(",")):
        return "leave out the comma before the closing }"
    if re.match(r"\s*\{\s*['‘“]", line):
        return 'it needs straight double quotes, as in {"equation": "D^2 - x"}'
    return "write one object a line" if cause == "Extra data" else ""
