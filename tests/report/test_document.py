import pytest

from odefactor.algebra import QX, D, extensions
from odefactor.report.document import WIDTH, Display, Entry, Table, as_latex, as_text, joined, sentence
from odefactor.syntax.layout import Layout

x = QX.x


@pytest.mark.parametrize(("items", "expected"), [("", ""), ("a", "a"), ("ab", "a and b"), ("abc", "a, b and c")])
def test_joined(items, expected):
    assert sentence(joined(items, last=" and "), Layout("x")) == expected


def test_blocks_as_text():
    blocks = [None, Entry("Operator", ["is ", D + x]), None, Display(x**2), Table(["a", "b"], [[x + 1, "c"]])]
    lines = ["Operator  is D + t", "", "  t²", "", "  a      b", "  ─────  ─", "  t + 1  c"]
    assert as_text(blocks, Layout("t")).split("\n") == lines


def test_blocks_as_latex():
    blocks = [Entry("A", ["50% of ", x]), None, Display(x**2), Table(["a"], [[x]])]
    assert as_latex(blocks, Layout("x")).split("\n") == [
        r"\begin{array}{ll}",
        r"\text{A} & \text{50\% of }x \\[4pt]",
        r"& \displaystyle x^{2} \\[4pt]",
        r"& \begin{array}{l}",
        r"\text{a} \\",
        r"\hline",
        r"x \\",
        r"\end{array}",
        r"\end{array}",
    ]


def test_lines_break_between_formulas():
    blocks = [Entry("Long", joined([x**2 + x + 1] * 30))]
    lines = as_text(blocks, Layout("x")).split("\n")
    assert max(map(len, lines)) <= WIDTH and sum(line.count("x² + x + 1") for line in lines) == 30
    rows = as_latex(blocks, Layout("x")).split("\n")[1:-1]
    assert len(rows) > 1 and sum(row.count("x^{2} + x + 1") for row in rows) == 30


def test_a_root_is_defined_at_the_end():
    root = extensions.roots([QX(-1), QX(-1), QX(0), QX(0), QX(0), QX(1)], QX)[0]
    assert as_text([Entry("Pole", root)], Layout("x")) == "Pole      r1\n\nWhere     r1 is any root of r1⁵ − r1 − 1"


def test_words_cannot_steer_the_terminal():
    assert as_text([Entry("Title", "a\x1b[2Jb\nc")], Layout("x")) == "Title     a [2Jb c"
