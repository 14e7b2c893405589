"""Which name plays which role, and how words split once that is known."""

import pytest

from odefactor.syntax.inference import infer
from odefactor.syntax.roles import Roles
from odefactor.syntax.scanning import scan
from odefactor.syntax.tree import Misread


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("u'' + t u", Roles("t", "u")),
        ("x'' + x", Roles("t", "x", guessed=True)),
        (r"\ddot{q} + x q", Roles("t", "q")),
        ("y'' + rate y", Roles("x", "y", guessed=True)),
        ("psi'' + V(r) psi", Roles("r", "psi")),
        ("diff(w(s), s) + x w(s)", Roles("s", "w")),
        ("u^(4) + x^(2) u", Roles("x", "u")),
        ("Dt^2 + x", Roles("t", "", "Dt")),
        ("D^2 u + x u", Roles("x", "u", "D")),
        ("(D^2 + t) x = 0", Roles("t", "x", "D")),
        ("D x + 1", Roles("x", "", "D")),
        ("(x u)' + a", Roles("x", "u")),
    ],
)
def test_roles(text, roles):
    assert infer(scan(text), None) == roles


@pytest.mark.parametrize(
    ("text", "variable", "cause"),
    [
        ("y'(t)", "x", "both x and t"),
        ("y' + t z y", None, "t or z"),
        ("u' + v'", None, "both differentiated"),
        ("y' + 1", "y", "both the unknown and the variable"),
        ("x + y", None, "no derivative"),
    ],
)
def test_refusals(text, variable, cause):
    with pytest.raises(Misread, match=cause):
        infer(scan(text), variable)


@pytest.mark.parametrize(
    ("word", "pieces"),
    [("a2xy", "a2 x y"), ("lambdax", "lambda x"), ("xsin", "x sin"), ("ab", "ab"), ("xi", "xi"), ("exp", "exp")],
)
def test_only_words_with_the_variable_or_the_unknown_split(word, pieces):
    assert " ".join(Roles("x", "y").pieces(word)) == pieces
