import pytest

from odefactor.authoring.explaining import explain
from odefactor.matching.ruleset import load_rules
from odefactor.report.document import as_text
from odefactor.syntax.layout import Layout
from odefactor.syntax.reading import read


@pytest.mark.parametrize(
    ("equation", "matches", "line"),
    [
        ("x^2 y'' + x y' + (x^2 - 4) y", True, "the rule matches"),
        ("x^2 y'' + x y' + (4x^2 - 4) y", True, "the rule matches in disguise"),
        ("x^2 y'' + x y' + (x^2 - 1/4) y", False, "false"),
        ("x^2 y'' + x y' + (x^2 - a^2) y", False, "an unknown condition never fires"),
        ("y''' = y", False, "the form has order 2, and this operator order 3"),
        ("y'' = cos(x) y", False, "needs rational coefficients"),
        ("y'' = x y", False, "has degree 1 at infinity"),
        ("y'' = y/(x^2 - 1)^3", False, "the poles do not fit"),
    ],
)
def test_the_account(equation, matches, line):
    rules, layout = load_rules(), Layout("x")
    found, blocks = explain(rules, rules["geisbauer-theorem-1"], read(equation), layout)
    assert found == matches and line in as_text(blocks, layout)
