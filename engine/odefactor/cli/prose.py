"""Tell an equation from the words around it in a batch file: titles, headers and comments.

Nothing is read here. In doubt a text counts as an equation, so that it gets an answer or an error and is not lost.
"""

from __future__ import annotations

import re

from odefactor.syntax.alphabet import GREEK, SPELLINGS

_WORD = re.compile(r"(?<![\\A-Za-z])[A-Za-z]{3,}(?![A-Za-z(\[])")  # neither a LaTeX command nor a function
_DERIVATIVE = re.compile(r"['′’]{2}|[″‴⁗]|D\w?(?:\^|\*\*|[²³⁴])|[dD]iff\(|Derivative[(\[]|\\(?:d+ot|[dt]?frac|prime)")
_PRIME = r"""[\w)}]['′’‘´`ʹʼ"”](?![A-Za-z]{2}|s\b)|\^\s*\{?\s*['(]|[⁽ẋẏẇẍÿẅ\u0307\u0308]"""
_LEIBNIZ = r"[d∂][^/\s]{0,12}\s?\)?/\s?\(?[d∂]"
_OPERATOR = r"(?<![A-Za-z])D[a-z_]?[a-z]?(?![A-Za-z])"
_PERHAPS_DERIVATIVE = re.compile(f"{_PRIME}|{_LEIBNIZ}|{_OPERATOR}")


def _has_words(text: str) -> bool:
    """Whether there is a word that is not a product such as `xyz`, a Greek letter or a function."""
    for match in _WORD.finditer(text):
        word = match[0]
        if word not in GREEK and word not in SPELLINGS and word != "hbar" and not set(word) <= set("abcDtxyz"):
            return True
    return False


def is_equation(text: str) -> bool:
    """Whether the text looks like a differential equation or an operator."""
    if _DERIVATIVE.search(text):
        return True
    if not _PERHAPS_DERIVATIVE.search(text):
        return False
    return bool(re.search(r"[=+*^]", text)) or not _has_words(text)


def is_comment(line: str) -> bool:
    """Whether the line starts with `#`, and is not a pure function of Mathematica such as `#''[x] + #[x] &`."""
    line = line.strip()
    return line.startswith("#") and not (line.endswith("&") and re.match(r"#\d*['\[]", line))


def without_comment(line: str) -> str | None:
    """The line up to its comment, or None if its first `#` may belong to the equation, as Mathematica's `#1` does."""
    before, mark, after = line.partition("#")
    if not mark:
        return line
    if sum(map(before.count, "([{")) > sum(map(before.count, ")]}")) or after.rstrip().endswith("&"):
        return None
    if "==" in after and "[" in before and "=" not in before:  # Mathematica's equation goes on
        return None
    after = after.lstrip("#")
    if before[-1:].isspace() and not re.match(r"[\d'^*/+\-\[]", after):
        return before
    if _has_words(after):
        formula = is_equation(after) or re.search(r"[=+*^/]", after) or re.match(r"\S#\d", line[len(before) - 1 :])
        return None if formula and not after[0].isspace() else before
    if re.fullmatch(r"[-=*\s]*|\s+\w[\w\s.,]*", after):  # nothing, a rule or a label
        return before
    return None
