"""The sieve loses no match, and leaves little else."""

import random
from fractions import Fraction

import pytest

from odefactor.algebra import QX
from odefactor.errors import OdefactorError, RuleError
from odefactor.language import loading, schema
from odefactor.language.document import read_document
from odefactor.matching import finding, ruleset
from odefactor.matching.disguises import NormalSubject
from odefactor.matching.ruleset import RuleSet, built_in_rules
from odefactor.matching.subject import Subject
from odefactor.syntax.reading import read
from variations import KINDS, rule_file, variation

FUNCTIONS = {"p": "function", "q": "function"}


def statement(operator, member, wildcards=None, **keys):
    return {"operator": operator, "wildcards": wildcards or {}, "property": "it is so", "member": member, **keys}


def of_p_and_q(where, member, **keys):
    return statement("D^2 + p*D + q", member, FUNCTIONS, where=[where], **keys)


AWKWARD = [
    of_p_and_q("q == K*p or q == M*x^3*p", "D^2 + x D + M*x^4"),
    of_p_and_q("is_constant(q - K*p)", "D^2 + sin(x) D + K*sin(x) + 5"),
    of_p_and_q("apply(L, x^S) == 0", "(D + 1)(D - S/x)"),
    of_p_and_q("apply(L, exp(K*x)) == 0", "(D + a/x)(D - K)"),
    of_p_and_q("q == K*sqrt(2)*p + M*I", "D^2 + x D + K*sqrt(2)*x + M*I"),
    of_p_and_q("q == r*K/(x - M)", "D^2 + 3/(x - M) D + 3*K/(x - M)", let={"r": "residue(p, M)"}),
    of_p_and_q("q == (r - s)*K", "D^2 + (x^2 - 1) D + 2*K", let={"r": "roots(p)", "s": "roots(p)"}),
    of_p_and_q("residue(p, K) == M", "D^2 + M/(x - K) D + x"),
    of_p_and_q("pole_order(coefficient(L, 0), K) > M", "D^2 + 1/(x - K)^3"),
    of_p_and_q("r != 0", "(D + 1)(D - 3/(x - K))", let={"r": "roots(apply(L, (x - K)^s), s)"}),
    statement("(D + f)*(D + K*sin(x) + M*exp(x))", "(D + x)(D + K*sin(x) + M*exp(x))", {"f": "function"}),
    statement("D^2 + (f + K*exp(x))*D + M*f + K*M*exp(x)", "D^2 + x D + M*x", {"f": "function"}),
    of_p_and_q("q == M*x^n*p", "D^2 + x D + M*x^(K + 1)", let={"n": "K"}),
    of_p_and_q("degree(p) == 2 and at(q, K) == M", "D^2 + x^2 D + x - K + M"),
    of_p_and_q("remainder(L, (K - M)*D + 1) == 0", "(D + x)((K - M)*D + 1)"),
    statement("D^2 + a/(x - K)*D + f", "D^2 + 2/(x - K) D + 2*M*x", {"f": "rational"}, where=["f == M*a*x"]),
    statement("D^2 + K*f*D + M*f", "D^2 + K*x D + M*x", {"f": "function"}, find={"f": "coefficient(L, 0)/M"}),
    statement("D^2 + (a/(x - K) + b/(x - M))*D + a*b", "D^2 + (1/(x - K) + 2/(x - M)) D + 2"),
    statement("D^2 + (a/(x - K) + b/(x - z))*D + M*z", "D^2 + 1/(x - K) D + M*K"),
    statement("D^2 + a/(x^2 - K)*D + M*a", "D^2 + 3/(x^2 - K) D + 3*M"),
    statement("D^2 + a/(x - K*z + M*z)*D + z", "D^2 + 3/(x - 2*K + 2*M) D + 2"),
    statement("(K*x - M*x + 1)*D^2 + a*(a + 1)*D + K*a^2", "(K*x - M*x + 1)*D^2 + (2 + sqrt(2)) D + 2*K"),
    statement("D^2 + a/(x*(x - 1)*(x - K))*D + M*a/x", "D^2 + 1/(x (x - 1)(x - K)) D + M/x"),
    statement("D^2 + (a/(x - K)^2 + M/(x + K))*D + a/(x - K)^3", "D^2 + (1/(x - K)^2 + M/(x + K)) D + 1/(x - K)^3"),
    statement("D^2 + (K/x^2 + a/x)*D + M*a/x^3", "D^2 + (K/x^2 + t/x) D + M*t/x^3"),
]  # fmt: skip
POWERS = [
    statement("D^2 + a*x^n*D + K*a*x^(n - 1)", "D^2 + 3(x - 1)^2 D + 3*K*(x - 1)"),
    statement("D^2 + (a*x^n + K/x)*D + M*x^(2*n)", "D^2 + (1/(x + 2)^3 + K/(x + 2)) D + 4*M/(x + 2)^6"),
    statement("D^2 + a*sqrt(x)*D + K/x^2 + b*x", "D^2 + K/x^2 + M*x", where=["b == M"]),
    statement("D^2 + K*x^n/(x*(1 + x^n))*D + a/x^2", "D^2 + K*x/(4 + x^2) D + M/x^2"),
    statement("D^2 + K*exp(x)*D + a*exp(2*x) + M", "D^2 + 6*K*exp(2x) D + exp(4x) + 4*M"),
    statement("D^2 + K/cos(x)^2 + a*cos(x)^2 + M", "D^2 + K/sin(x)^2 + M"),
    statement("x^2*D^2 + K*x*D + a*log(x) + M", "x^2*D^2 + K*x*D + log(3x) + M"),
]
RATIONAL = [kind for kind in KINDS if kind not in ("mixture", "natural variables")]
STATEMENTS = KINDS | {"awkward": AWKWARD, "powers": POWERS}


def rules_of(extra):
    document = read_document(rule_file(extra).encode(), "extra.yaml")
    return loading.load([document], built_in_rules().sources)


def both_ways(extra, monkeypatch):
    rules = rules_of(extra)
    monkeypatch.setattr(ruleset, "CROWDED", 1)
    sifted = RuleSet(*rules)
    monkeypatch.setattr(ruleset, "CROWDED", 10**6)
    return sifted, RuleSet(*rules)


def drawn(statements, choice, count):
    """Small numbers, so that they often meet or vanish."""
    numbers = [-2, -1, 0, 1, 2, 3, 4, Fraction(1, 2)]
    return [variation(each, *choice.choices(numbers, k=2)) for each in statements for _ in range(count)]


def readable(extra):
    """Those whose numbers give a rule that loads, each with the operator of its member."""
    for each in extra:
        try:
            RuleSet(*rules_of([each]))
            operator = read(each.member).operator
        except OdefactorError:
            continue
        yield each, operator


def direct(rules, operator):
    found = finding.direct(rules, Subject(operator), schema.CONCLUSIONS, None, 64)
    return [(match.rule.id, str(match.bindings())) for match in found]


def disguised(rules, operator):
    return sorted(match.rule.id for match in finding.disguised(rules, operator, schema.CONCLUSIONS, (), 64))


@pytest.mark.parametrize("kind", [*RATIONAL, "natural variables", "awkward", "powers"])
def test_the_sieve_loses_no_match(kind, monkeypatch, seed=0, count=4):
    choice = random.Random(seed)
    extra, operators = zip(*readable(drawn(STATEMENTS[kind], choice, count)), strict=True)
    sifted, plain = both_ways(extra, monkeypatch)
    found = 0
    for operator in operators[:: 1 if seed else 2]:
        expected = direct(plain, operator)
        assert direct(sifted, operator) == expected
        found += bool(expected)
    assert found > len(operators) / 4


@pytest.mark.parametrize("kind", ["constants", "poles", "families", "awkward"])
def test_the_sieve_loses_no_match_in_disguise(kind, monkeypatch, seed=0, count=3):
    choice, x = random.Random(seed), QX.x
    statements = [each for each in STATEMENTS[kind] if not each.get("wildcards")]
    extra, operators = zip(*readable(drawn(statements, choice, count)), strict=True)
    sifted, plain = both_ways(extra, monkeypatch)
    found = 0
    for operator in operators[:: 1 if seed else 3]:
        moved = operator.pullback(choice.choice([x * 2 + 1, 1 / (x - 3), (x + 1) / (x - 1)])).twist(1 / (x + 7) + 1)
        expected = disguised(plain, moved)
        assert disguised(sifted, moved) == expected
        found += bool(expected)
    assert found


def test_the_sieve_leaves_only_the_rule_that_applies(monkeypatch):
    extra = [variation(each, k, k + 20) for kind in RATIONAL for each in KINDS[kind] for k in range(2, 16)]
    monkeypatch.setattr(ruleset, "CROWDED", 1)
    rules = RuleSet(*rules_of(extra))
    assert sum("_reading" in vars(form) for form in set(rules.forms.values())) < len(extra) / 10
    for n in range(5, len(extra), 14):
        left = rules.crowd.sifted(Subject(read(extra[n].member).operator), schema.CONCLUSIONS)
        assert rules[f"extra-{n}"] in left and len(left) < 5
    for text in ("y'' + 77 y' + y", "y'' + y'/x + 99 y", "y''' + y'/x + y", "y'' + exp(x) y' + x y"):
        assert not rules.crowd.sifted(Subject(read(text).operator), schema.CONCLUSIONS)
    for text in ("y'' + y'/x + y/(x - 1)", "x y'' + (1/3 - x) y' + y/5"):
        assert not rules.crowd.in_disguise(NormalSubject(read(text).operator), schema.CONCLUSIONS)


@pytest.mark.parametrize(
    ("form", "cause"),
    [("D^2 + a/(K*x - M*x)", "division by zero"), ("(K*a - M*a)*D + a", "needs a derivative")],
)
def test_one_faulty_form_among_its_kin_is_reported_at_once(form, cause):
    extra = [variation(statement(form, ""), k, 7) for k in range(20)]
    with pytest.raises(RuleError, match=f"rule extra-7: .*{cause}"):
        RuleSet(*rules_of(extra))
