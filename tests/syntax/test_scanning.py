"""Lexemes, and the questions about a row of them."""

import pytest

from odefactor.syntax.lexemes import bracket_contents, is_sum, marked_order, outermost
from odefactor.syntax.scanning import scan
from odefactor.syntax.tree import Misread


def texts(lexemes):
    return " ".join(lexeme.text for lexeme in lexemes)


def test_words_stay_whole_and_the_frame_is_dropped():
    assert texts(scan("ode := 2.5e3xy**2 + a_1;")) == "2.5e3 xy ** 2 + a_1"


@pytest.mark.parametrize(
    ("text", "order"),
    [("y''(x)", 2), ("Derivative[3][y](x)", 3), ("(D@@4)(y)(x)", 4), ("D(y)(x)", 1), ("y^{''}(x)", 2)],
)
def test_each_notation_becomes_a_word_with_primes(text, order):
    word, primes, *rest = scan(text)
    assert (word.text, primes.kind, primes.order, texts(rest)) == ("y", "primes", order, "( x )")


@pytest.mark.parametrize(
    "text", ["d^2u/dt^2", "d2u/dt2", r"\frac{d^{2} u(t)}{d t^{2}}", "d²u/(dt²)", "(d^2u)/(dt^2)", "(d**2 u(t))/dt**2"]
)
def test_leibniz_notation_is_one_lexeme(text):
    (lexeme,) = scan(text)
    assert (lexeme.kind, lexeme.text, lexeme.variable, lexeme.order) == ("leibniz", "u", "t", 2)


@pytest.mark.parametrize(
    "text", ["sin(d x)/(d x)", r"\sin (d x)/(d x)", "e^(d x)/(d x)", "(d x)/delta", "(d + y)/(dx)"]
)
def test_a_parameter_d_makes_no_derivative(text):
    assert "leibniz" not in {lexeme.kind for lexeme in scan(text)}


@pytest.mark.parametrize(
    ("text", "cause"),
    [("(x]", "does not match"), ("x)", "closes no"), ("((x)", "never closed"), ("d^2y/dx", "order 2 above")],
)
def test_refusals(text, cause):
    with pytest.raises(Misread, match=cause):
        scan(text)


def test_brackets():
    lexemes = scan("a(b + (c)) - 1")
    assert texts(bracket_contents(lexemes, 1)) == "b + ( c )"
    assert texts(outermost(lexemes)) == "a ) - 1"
    assert is_sum(lexemes) and not is_sum(scan("-a(b + c)*-2"))


@pytest.mark.parametrize(
    ("text", "found"), [("y'''", (3, 1)), ("y^(4)", (4, 4)), ("y^{(5)}", (5, 6)), ("y^{4}", (0, 0)), ("y**(4)", (0, 0))]
)
def test_marks_of_an_order(text, found):
    assert marked_order(scan(text), 1) == found
