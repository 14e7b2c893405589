from fractions import Fraction

import pytest

from odefactor.syntax import tree
from odefactor.syntax.code import code
from odefactor.syntax.tree import Misread, Node

a, b, c = map(tree.name, "abc")


def test_sums_and_products_are_flat_and_keep_their_order():
    assert tree.add([tree.add([c, a]), tree.ZERO, b]) == Node("+", (c, a, b))
    assert tree.multiply([tree.multiply([c, a]), tree.ONE, b]) == Node("*", (c, a, b))
    assert (tree.add([]), tree.multiply([])) == (tree.ZERO, tree.ONE)


def test_signs_gather_in_front():
    assert code(tree.multiply([a, tree.negative(b), c])) == "-a*b*c"
    assert code(tree.multiply([tree.negative(a), tree.negative(b)])) == "a*b"


def test_a_fraction_comes_apart_as_it_is_written():
    top, bottom = tree.fraction(tree.multiply([tree.number(Fraction(-2, 3)), tree.quotient(a, b)]))
    assert (code(top), code(bottom)) == ("-2*a", "3*b")


def test_a_walk_follows_the_text():
    node = tree.add([tree.call("f", a), tree.multiply([b, Node("D")])])
    assert [part.text or part.head for part in node.walk()] == ["+", "f", "a", "*", "b", "D"]
    assert node.acts() and not node.arguments[0].acts()


@pytest.mark.parametrize("position", [0, 59, 61, 150, 299])
def test_the_caret_stands_under_the_fault(position):
    text = "\t" * position + "?" + "x" * (299 - position)
    _, excerpt, caret = Misread("cause", position).located(text).split("\n")
    assert excerpt[caret.index("^")] == "?" and len(excerpt) <= 104
