import pytest

from odefactor.syntax.alphabet import SEPARATOR, SPELLINGS, plain
from odefactor.syntax.tree import Misread


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x²·y″ − ½", "x^{2}*y'' - (1/2)"),
        ("ω₀ ÿ", "omega0 y~~"),
        (r"\left(\frac12\right) \ddot{y} a_{\rm b}", r"(\frac{1}{2}) y~~ a_b"),
        (r"\[CapitalGamma] \varphi T_\infty", "Gamma phi T_inf"),
        (r"\begin{equation}x\label{e}\end{equation}", "x"),
    ],
)
def test_plain_text(text, expected):
    assert plain(text)[0].replace(SEPARATOR, "") == expected


def test_each_character_knows_where_it_came_from():
    text = r"λ + \alpha² x"
    result, origins = plain(text)
    assert list(origins) == sorted(origins) and origins[len(result)] == len(text)
    assert [text[origins[result.index(c)]] for c in "+x2"] == ["+", "x", "²"]


@pytest.mark.parametrize("text", ["x ☃", r"x \int", r"x \[Foo]", "x \x00"])
def test_an_unknown_sign_is_refused_where_it_stands(text):
    with pytest.raises(Misread) as caught:
        plain(text)
    assert caught.value.position == 2


def test_spellings_of_an_inverse_function():
    assert {spelling for spelling, name in SPELLINGS.items() if name == "asin"} == {"asin", "Asin", "arcsin", "ArcSin"}
