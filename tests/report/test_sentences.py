"""Each typed reason has its words."""

from fractions import Fraction
from typing import get_args

import pytest

import odefactor
from odefactor.algebra import QX, D
from odefactor.report import evidence as evidence_words
from odefactor.report import roots
from odefactor.report.document import sentence
from odefactor.report.phrases import composition, product_phrase
from odefactor.report.reasons import reason_phrase
from odefactor.results import reasons
from odefactor.results.credits import Citation, Method
from odefactor.search import evidence
from odefactor.syntax import tree
from odefactor.syntax.layout import Layout

STEPS = {
    evidence.NoLiouvillianSolution(): "in the new variable",
    evidence.JordanBlock(): "in the new variable",
    evidence.NoCover(()): "in the new variable",
    evidence.NoCover((2, 3)): "in the new variable",
    evidence.SingleCycle(evidence.Location(), (Fraction(4, 3),), 3): "at ∞ (Newton slope 4/3) the 3 solutions form one",
    evidence.NoWholeSum((1, 2, 3)): "no choice of 1, 2 or 3 exponents",
    evidence.IrreducibleModulo(11): "modulo 11",
    evidence.Attempt(2, on_the_left=True, found=False): "no left factor of order 2 (exterior power of the adjoint)",
    evidence.FoundOverExtension(2): "a right factor of order 2 once",
    evidence.SeriesInFactor(evidence.Location(), 2, of_adjoint=True): "a series solution of the adjoint at ∞ solves",
    evidence.SeriesGenerate(evidence.Location(), 3, 9, 8): "at ∞ one class of exponents has a single largest",
    evidence.Twisted(evidence.Location()): "an exponential part at ∞",
    evidence.Specialized(()): "a factor for generic values",
    evidence.Hypergeometric(): "it is p(θ)",
    evidence.Endomorphism(3): "an operator that maps",
    evidence.Monodromy(2, 128, is_invariant=False): "the monodromy matrices of 2 loops, enclosed to 128 bits, keep no",
    evidence.NoConjugateFactors(): "the exponents admit no",
}
STOP = reasons.Interrupted("time is up")
REASONS = [
    (STOP, "time is up"),
    (reasons.SearchOff(), "switched off"),
    (reasons.NotRational((QX.x,)), "needs rational coefficients"),
    (reasons.MayFactorOnCover(), "may factor over algebraic functions"),
    (reasons.DegreeTooLarge(QX(77)), "degree 77"),
    (reasons.UnknownConstants(), "may be related"),
    (reasons.FirstOrder(), "order 1"),
    (reasons.Proof(Method(Citation(None, "beke", ""), (evidence.IrreducibleModulo(7),))), "modulo 7"),
    (reasons.OpenFactor(D * D + QX.x, STOP), "the factor D² + x is open: time is up"),
    (reasons.ListCutShort(STOP), "further factorizations"),
    (reasons.Recorded("as it was saved"), "as it was saved"),
]


def words(phrase):
    return sentence(phrase, Layout("x"))


def test_every_step_of_the_search():
    assert set(map(type, STEPS)) == set(get_args(evidence.Step))
    for step, start in STEPS.items():
        assert words(evidence_words.proof_phrase((step,))).startswith(start)


def test_every_reason_of_a_verdict():
    assert {type(reason) for reason, _ in REASONS} == set(get_args(reasons.Reason))
    for reason, part in REASONS:
        assert part in words(reason_phrase(reason, D * D))


def test_equal_neighbours_are_a_power():
    assert words(product_phrase([D, D + 1, D + 1, D - 1, D + 1], Layout("x"))) == "D (D + 1)² (D − 1) (D + 1)"
    assert words(composition([])) == ""


@pytest.mark.parametrize(
    ("command", "equation", "options", "line"),
    [
        ("factor", "y'' + (x^3 + x^2 + 1/x) y", {}, "r has odd degree 3 at ∞"),
        ("factor", "y'' + y/(x^2 + 1)^3", {}, "a pole of odd order 3 at each root of x² + 1"),
        ("factor", "y'' + y/x^4", {}, "y = x u(t) with t = 1/x"),
        ("classify", "y'' - 2x y' + 2a y", {}, "here that depends on the parameters"),
        ("classify", "y'' = x y", {}, "Factors never"),
        ("solve", "y'' + (x^7 + x + 1) y = 1", {}, "no Liouvillian solution of the homogeneous equation"),
        ("solve", "y'' + y = sin(x)", {}, "its annihilator is D² + 1"),
        ("series", "x y'' + y'", {}, "y2 = log(x) (terminates, so it is exact)"),
        ("conditions", "y'' + (E - x^2) y", {"solve_for": "E"}, "E = 2n + 1, n = 0, 1, 2, …"),
        ("conditions", "y'' + (E - x^6 + 7x^2) y", {}, "E² = 8"),
    ],
)
def test_pages(command, equation, options, line):
    assert line in " ".join(getattr(odefactor, command)(equation, **options).text(steps=True).split())


@pytest.mark.parametrize(
    ("equation", "ic", "which"),
    [
        ("D^3 - 3D + 1", "y(oo)=0", "the least real root"),  # the other two are positive
        ("D^3 - 2", "y(oo)=0", "the real root"),
        ("D^3 - 3D + 1", None, "any root"),
    ],
)
def test_a_solution_with_conditions_says_which_root_it_means(equation, ic, which):
    result = odefactor.solve(equation, ic=ic)
    assert f"r1 is {which} of" in result.text()
    assert f"r1 is {which} of" in odefactor.from_json(result.to_json()).text()


def test_a_root_that_is_not_real_is_given_by_its_value():
    w = tree.name("w")
    quartic = [tree.Node("^", (w, tree.number(4))), w]
    assert roots.chosen("w", tree.add([*quartic, tree.ONE])) == "the root near −0.727136 − 0.430014 I"
    assert roots.chosen("w", tree.add([*quartic, tree.name("a")])) is None
