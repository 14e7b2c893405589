import random
import re
import string

import pytest

from odefactor.report.lettering import in_math_mode

NAMED = {"textbackslash": "\\", "textasciitilde": "~", "textasciicircum": "^", "textless": "<", "textgreater": ">"}
PIECE = re.compile(r"\\(?P<named>[a-z]+)\{\}|\\(?P<quoted>[#$%&_{}])|(?P<plain>[^\\#$%&_{}~^<>])")


def typeset(latex):
    """The characters that LaTeX prints for one \\text{...} without any other command."""
    body = re.fullmatch(r"\\text\{(.*)\}", latex)[1]
    pieces = list(PIECE.finditer(body))
    assert "".join(piece[0] for piece in pieces) == body
    return "".join(piece["plain"] or piece["quoted"] or NAMED[piece["named"]] for piece in pieces)


def test_words_stay_words():
    choice = random.Random(6)
    parts = [*string.punctuation.replace("|", ""), " ", "é", "input", "\\end{array}", "textless"]
    for _ in range(300):
        words = "".join(choice.choices(parts, k=8))
        assert typeset(in_math_mode(words)) == words


@pytest.mark.parametrize(
    ("words", "latex"),
    [
        ("n ≥ λ²", r"\text{n }\ge \text{ }\lambda {}^2 "),
        ("Poincare\u0301", r"\text{Poincaré}"),
        ("Nguyễn", r"\text{Nguyen}"),
        ("数", r"\text{[U+6570]}"),
        ("≢", r"\text{[U+2262]}"),
    ],
)
def test_signs_and_letters_beyond_ascii(words, latex):
    assert in_math_mode(words) == latex
