"""Guards and endings only ever spare work: no match is lost to them."""

import random

import pytest

import odefactor
from odefactor.algebra import QX, D, LinearOperator
from odefactor.algebra.signatures import SPECIAL
from odefactor.matching import finding
from odefactor.matching.firing import Firing
from odefactor.matching.ruleset import built_in_rules
from odefactor.matching.subject import Subject
from odefactor.syntax.reading import read

x = QX.x
RULES = built_in_rules()
WIDE = [rule for rule in RULES if rule.wildcards and rule.conclusion in ("factors", "irreducible")]


def function(choice):
    a = QX.parameter("a")
    parts = [QX.one, x, x**2, 1 / x, 1 / x**2, 1 / (x - 1), a, a / x]
    return sum((part * choice.choice([-2, -1, 1, 3]) for part in choice.sample(parts, choice.randint(0, 2))), QX.zero)


def operators(count):
    choice = random.Random(0)
    for _ in range(count):
        yield (D + function(choice)) * (D + function(choice))
        yield LinearOperator([function(choice), function(choice), QX.one])


def fires(rule, subject, steps=None):
    """Without any index."""
    form = RULES.forms[rule]
    if form.shape.order not in (None, subject.operator.order) or form.shape.roles:
        return False
    bindings = form.bind(subject, (), lambda _: [])
    return any(any(Firing(rule, subject, RULES.matcher).matches(values, steps)) for values in bindings)


def test_a_guard_is_true_wherever_its_rule_applies():
    fired, excluded = set(), set()
    for subject in map(Subject, operators(40)):
        for rule in WIDE:
            passes = RULES.guard(rule).passes(subject.profile)
            if fires(rule, subject):
                assert passes, (rule.id, subject.operator)
                fired.add(rule)
            elif not passes:
                excluded.add(rule)
            else:  # the steps that it leaves out decide nothing
                assert not fires(rule, subject, RULES.guard(rule).steps), (rule.id, subject.operator)
    assert len(fired & excluded) >= 12


@pytest.mark.parametrize(
    ("condition", "passing", "failing"),
    [
        ("degree(q) < 2*degree(p) - 1", "D^2 + x^2*D + x^2", "D^2 + x^2*D + x^3"),
        ("q != 0 and not is_polynomial(p)", "D^2 + 1/x*D + a", "D^2 + 1/x*D"),
        ("is_constant(q) or degree(p) > max(degree(q), 1)", "D^2 + x*D + 1/a", "D^2 + x*D + x/(x - 1)"),
        ("degree(coefficient(L, order(L))) == degree(coefficient(L, 7)) or p == 0", "D^2 + x", "D^2 + D + x"),
    ],
)
def test_what_the_degrees_settle(tmp_path, condition, passing, failing):
    rules = own_rule(tmp_path, f'where: ["{condition}"]')
    guard = rules.guard(rules["own"])
    assert [guard.passes(Subject(read(text).operator).profile) for text in (passing, failing)] == [True, False]
    assert finding.direct(rules, Subject(read(passing).operator), ("family",))[0].rule.id == "own"


def own_rule(folder, *lines):
    head = ["id: own", "title: Own", "source: {key: dlmf, locator: none}", "operator: D^2 + p*D + q", "family: Own"]
    body = "\n  ".join([*head, "wildcards: {p: rational, q: rational}", *lines])
    (folder / "own.yaml").write_text(f"format: 1\nrules:\n- {body}\n")
    return odefactor.load_rules(folder / "own.yaml")


def test_definitions_that_double_do_not_unfold(tmp_path):
    doubling = ", ".join(f"n{k + 1}: n{k} + n{k}" for k in range(60))
    rules = own_rule(tmp_path, f"let: {{n0: degree(p), {doubling}}}", "where: [n60 > 0]")
    assert rules.guard(rules["own"]).passes(Subject(D**2 + D).profile)


def test_an_ending_admits_the_last_factor_of_each_match():
    seen = set()
    for subject in map(Subject, operators(60)):
        for match in finding.direct(RULES, subject, ("factors",)):
            if ending := RULES.ending(match.rule):
                assert ending.admits(match.factors()[-1][0]), (match.rule.id, subject.operator)
                seen.add(match.rule.id)
    assert {"power-solution", "exponential-solution"} <= seen


def test_a_rule_that_ends_without_new_poles_does_so():
    seen = set()
    for subject in map(Subject, [*operators(60), *examples()]):
        singular = subject.operator.primitive().leading
        for match in finding.direct(RULES, subject, ("factors",)):
            if not (RULES.ends_without_new_poles(match.rule) and subject.rational):
                continue
            u = match.factors()[-1].monic()[0]
            if not u.field.relations:
                assert (u * singular**9).is_polynomial(), (match.rule.id, subject.operator)
                seen.add(match.rule.id)
    assert {"exact-equation", "hounkonnou-proposition-7", "hounkonnou-proposition-3-ii"} <= seen
    assert not RULES.ends_without_new_poles(RULES["hermite-polynomial"])
    assert not RULES.ends_without_new_poles(RULES["power-solution"])  # x = 0 may be an ordinary point


def examples():
    return [read(text).operator for rule in WIDE if RULES.ends_without_new_poles(rule) for text, _ in rule.examples]


def test_an_ending_excludes_other_factors():
    ending = RULES.ending(RULES["power-solution"])
    assert [ending.admits(u) for u in (3 / x, QX.zero, 1 / (x - 1), 1 / x**2, 1 + 1 / x)] == [True, True] + [False] * 3


def test_a_family_of_right_factors_excludes_no_rule():
    # The solutions are x² and (x - 1)², so the general right factor has two poles.
    answer = odefactor.factor("x*(x - 1)*y'' - (2*x - 1)*y' + 2*y")
    assert "power-solution" in str(answer.to_json())


def test_the_factors_in_built_in_rules_are_elementary():
    """So none can apply to an operator without a Liouvillian solution, which `pruning` relies on."""
    trees = [
        tree
        for rule in RULES
        if rule.factors
        for tree in (rule.form, *map(rule.tree, rule.factors), *(step.tree for step in rule.steps))
    ]
    called = {node.text for tree in trees for node in tree.walk() if node.head == "call"}
    assert "exp" in called
    assert called.isdisjoint(SPECIAL)
