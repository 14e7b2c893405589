"""The order of work: the search decides, and the rules name the class."""

import pytest

import odefactor
from odefactor.algebra.operators import proper
from odefactor.deadline import OutOfTime
from odefactor.matching import finding
from odefactor.matching.ruleset import load_rules
from odefactor.search import beke
from odefactor.syntax.reading import read
from odefactor.tasks.analysis import Analysis
from odefactor.tasks.factor import factoring
from odefactor.tasks.gate import Link, checked, verified
from support import rule_file


@pytest.mark.parametrize(
    ("text", "verdict"),
    [("y'' - (x^2 + 1) y", "reducible"), ("y'' = x y", "irreducible"), ("(D^2 - x)(D - x)", "reducible")],
)
def test_the_verdict_stands_if_the_rules_are_cut_short(monkeypatch, text, verdict):
    def endless(*_, **__):
        raise OutOfTime

    monkeypatch.setattr(finding, "direct", endless)
    analysis = Analysis(read(text).operator, load_rules())
    with pytest.raises(OutOfTime):
        analysis.run()
    assert factoring(analysis, "stopped").verdict == verdict


@pytest.fixture
def tried(monkeypatch):
    """The rules with factors that have been fired."""
    rules, matches = set(), finding.Firing.matches

    def noting(self, *arguments):
        rules.update([self.rule] if self.rule.factors else [])
        return matches(self, *arguments)

    monkeypatch.setattr(finding.Firing, "matches", noting)
    return rules


def test_rules_for_rational_factors_are_not_tried_on_an_irreducible_operator(tried):
    assert odefactor.factor("(1 - x^2) y'' - x y' + a y").verdict == "irreducible"
    assert tried and all(rule.may_leave_rationals for rule in tried)


def test_without_a_liouvillian_solution_only_your_own_factors_are_tried(tried, tmp_path):
    false = rule_file(tmp_path, "operator: D^2 + (x + 1/x)*D + c\nfactors: [D + x, D + 1/x]")
    answer = odefactor.factor("y'' + (x + 1/x) y' + y/3", rules=false)
    assert answer.verdict == "irreducible"
    assert [rule.built_in for rule in tried] == [False]
    assert answer.to_json()["rejected_rules"]


def test_an_irreducible_operator_keeps_its_citations():
    assert odefactor.factor("y'' = x y").citations[0].rule == "geisbauer-theorem-3"
    (larger,) = odefactor.factor("4x y'' + 2y' - y").factorizations[:1]
    assert larger.larger_field and larger.citations[0].rule == "cook-general-g"


def test_the_rules_come_before_the_exterior_powers(monkeypatch, tmp_path):
    monkeypatch.delattr(beke.exterior, "ExteriorPower")
    rules = rule_file(tmp_path, "operator: (D^2 - x - a)*(D^2 - x)\nfactors: [D^2 - x - a, D^2 - x]")
    assert odefactor.factor("(D^2 - x - 1)(D^2 - x)", rules=rules).complete


def operators(*texts):
    return [read(text, lowest_order=0).operator for text in texts]


def test_the_gate_multiplies_back():
    operator, left, right = operators("2D^2 - 2x^2 - 2", "D + x", "D - x")
    assert checked(operator, [Link(left), Link(right)], []).unit == 2
    assert checked(operator, [Link(right), Link(left)], []) is None
    assert checked(operator, [Link(operator)], []) is None


def test_functions_between_factors_join_the_left_one():
    assert proper(operators("x", "D", "x", "D")) == operators("x D + 1", "D")


def test_the_gate_substitutes_back():
    operator, good, bad = operators("x D - 2", "x^2", "x^3")
    assert verified(operator, good[0], good.field.zero) == good[0]
    with pytest.raises(ArithmeticError):
        verified(operator, bad[0], bad.field.zero)


def test_the_rules_come_before_new_constants(monkeypatch):
    """Factoring over the field of a symbolic quartic is dear, and the rule needs none."""
    monkeypatch.delattr(beke, "_over")
    assert odefactor.factor("D^4 + a D^3 + b D^2 + c D + d").complete
