import pytest

from odefactor.syntax.grammar import parse_formula
from odefactor.syntax.tree import Misread


@pytest.mark.parametrize(
    ("within", "beyond", "what"),
    [
        ("D^25*D^25", "D^25*D^26", "order"),
        ("x^10000/(x + 1)^10000", "x^10000*x", "degree"),
        ("(x^100 + 1)^100", "(x^100 + 1)^101", "degree"),
        ("2^(1/10000)", "2^(1/10001)", "degree"),
        ("10^9999", "10^10^10", "digits"),
        ("1e9000", "1e10000", "digits"),
        ("(a + b + c + x)^100", "(a + b + c + x)^1000", "terms"),
        ("x" + "^x" * 800, "x" + "^x" * 801, "nesting"),
    ],
    ids=lambda text: text[:24],
)
def test_each_limit_from_both_sides(within, beyond, what):
    assert parse_formula(within)
    with pytest.raises(Misread, match=what) as caught:
        parse_formula(beyond)
    assert caught.value.limit
