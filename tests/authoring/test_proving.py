import pytest

import odefactor
from odefactor.authoring import drafting
from odefactor.authoring.proving import check
from support import rule_file

THEOREM_6_AS_PRINTED = """
operator: D^2 + p*(c1*x + c2)*D + c1*p
wildcards: {p: polynomial}
find: {c1: "1", p: "coefficient(L, 0)", c2: "coefficient(L, 1)/p - x"}
factors: [D + p*(c1*x + c2) - c1/(c1*x + c2), D - c1/(c1*x + c2)]
"""
EXAMPLE_3_AS_PRINTED = """
operator: D^2 + (b0 + b1*x + mu/(x - z))*D + (rho0 + rho1*x)/(x - z)
where: [rho0 == 2*b1, rho1 == b0 - b1*z]
factors: [D, (x - z)*D + (b0 + b1*x)*(x - z) + mu - 1]
"""


def checked(path, identifier="mine"):
    rules = odefactor.load_rules(path)
    return check(rules, rules[identifier])


@pytest.mark.parametrize("body", [THEOREM_6_AS_PRINTED, EXAMPLE_3_AS_PRINTED])
def test_theorems_as_printed_fail(tmp_path, body):
    result = checked(rule_file(tmp_path, body))
    assert result.method == "disproved"
    assert "residual" in result.failures[0] and result.failures[-1].startswith("counterexample")


@pytest.mark.parametrize(
    ("body", "failure"),
    [
        ("operator: D^2 - a^2\nfactors: [D + a, D - a]\nsolutions: [exp(2*a*x)]", "leaves the residual"),
        ("operator: x^2*D^2 + x*D + x^2 - nu^2\nirreducible: as printed", "has the right factor"),
        ("operator: D^2 - 2*x*D + 2*n\nfamily: H\nreducible_if: [is_integer(2*n)]", "is irreducible"),
        ("operator: D^2 - a^2\nfactors: [D + a, D - a]\nexamples: [D^2 + x]", "does not match"),
        ("operator: D^2 - a^2\nfactors: [D + a, D - a]\ncounterexamples: [D^2 - 4]", "matches"),
        ("operator: D^2 - a^2\nwhere: [a == 1, a == 2]\nfactors: [D + a, D - a]", "no generic operator"),
    ],
)
def test_each_kind_of_false_claim_fails(tmp_path, body, failure):
    assert failure in " ".join(checked(rule_file(tmp_path, body)).failures)


def test_the_starter_is_proved(tmp_path):
    (tmp_path / "r.yaml").write_text(drafting.STARTER)
    result = checked(tmp_path / "r.yaml", "my-first-class")
    assert (result.method, result.failures) == ("proved symbolically", [])


@pytest.mark.parametrize(
    "product",
    ["(D + a/x)(D + b x)", "(D + a/(x - c))(D + b/(x^2 + 1))", "(x D - a)^2 (D + b)", "(D + a x + b)(D - a x)"],
)
def test_a_rule_from_factors_is_proved(tmp_path, product):
    (tmp_path / "r.yaml").write_text(drafting.from_factors(product))
    result = checked(tmp_path / "r.yaml", "my-class")
    assert (result.method, result.failures) == ("proved symbolically", [])
    assert result.rule.examples


def test_a_search_that_gives_up_confirms_nothing(tmp_path):
    """This is Hermite's equation, with a polynomial solution of too high a degree to look for."""
    result = checked(rule_file(tmp_path, "operator: D^2 - 2*x*D + 2*10^30\nirreducible: as claimed"))
    assert result.method == "not proved" and "that the search can decide" in result.failures[0]
