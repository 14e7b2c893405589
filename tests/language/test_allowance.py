import pytest

import odefactor
from odefactor.algebra import QX
from odefactor.language.allowance import Allowance, AllowanceSpentError
from odefactor.language.evaluation import Scope
from odefactor.language.vocabulary import NAMES
from odefactor.matching import finding
from odefactor.matching.ruleset import built_in_rules
from odefactor.matching.subject import Subject
from odefactor.syntax.grammar import parse_formula
from odefactor.syntax.reading import read
from support import rule_file


def cited(rules, equation, most_splits):
    matches = finding.direct(rules, Subject(read(equation).operator), ("factors",), None, most_splits)
    return {match.rule.id for match in matches}


@pytest.mark.parametrize(
    "formula",
    ["f^n", "diff(f, n)", "at(x^n + 1, f)", "product(f + k, k, 1, n)", "pochhammer(a, n)", "(x + a + b)^n"],
)
def test_a_huge_operation_is_refused_and_a_small_one_is_not(formula):
    def value(n):
        scope = Scope(QX, {"f": (QX.x**7 + 3) / (QX.x**9 - QX.x * 5 + 1), "n": QX(n)})
        scope.allowance = Allowance(20_000)
        return scope.value(parse_formula(formula, {"f", "n", "k", "a", "b"}, NAMES))

    assert value(3)
    with pytest.raises(AllowanceSpentError):
        value(9000)


def test_only_the_search_behind_the_rules_bounds_them(tmp_path):
    body = "operator: D^2 + a*x*D + a\nwhere: ['degree((1/(x + 1) + x)^(1500*a)) > 0']\nfactors: [D, D + a*x]"
    rules = odefactor.load_rules(rule_file(tmp_path, body))
    assert cited(rules, "y'' + 3x y' + 3y", None) - cited(rules, "y'' + 3x y' + 3y", 4096) == {"mine"}


def test_a_match_outlives_the_allowance():
    subject = Subject(read("y'' - y").operator)
    matches = finding.direct(built_in_rules(), subject, ("factors",), None, 4096)
    assert matches and all(match.scope.allowance is None for match in matches)


@pytest.mark.parametrize(
    ("equation", "rule"),
    [
        ("y'' - 2x y' + 1000y", "hermite-polynomial"),
        ("x y'' + (1 - x)y' + 300y", "kummer-polynomial"),
        ("*".join(f"(x*D - {k}/3)" for k in range(20)), "cook-corollary-4-2"),
    ],
)
def test_large_members_keep_their_rule(equation, rule):
    assert rule in cited(built_in_rules(), equation, 4096)
