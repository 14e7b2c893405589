import pytest

from odefactor.report.typesetting import latex, latex_escape, printed_latex, text
from odefactor.syntax.code_reading import read_code
from odefactor.syntax.grammar import parse_formula


@pytest.mark.parametrize(
    ("formula", "as_text", "as_latex"),
    [
        ("-2*omega0*x**2", "−2ω0 x²", r"-2 \omega_{0} x^{2}"),
        ("2*E1*3**a", "2·E1·3^a", r"2 E_{1} \cdot 3^{a}"),
        ("a*(x + 1)/(2*x)", "a(x + 1)/(2x)", r"\frac{a \left(x + 1\right)}{2 x}"),
        ("sqrt(2)*x**(1/3)", "√2 x^(1/3)", r"\sqrt{2} x^{1/3}"),
        ("exp(x)**2", "exp(x)²", r"\left(e^{x}\right)^{2}"),
        ("Derivative(P(x), (x, 4))", "P⁽⁴⁾(x)", r"P^{(4)}\left(x\right)"),
        ("Integral(t, (t, 0, x))", "(∫[0, x] t dt)", r"\left(\int_{0}^{x} t \, dt\right)"),
        ("hyper((a, b), (c,), x)", "₂F₁(a, b; c; x)", r"{}_{2}F_{1}\left(a, b; c; x\right)"),
        ("RootSum(t**3 - 2, Lambda(t, t), t)", "(Σ[t³ − 2 = 0] t)", r"\left(\sum_{t^{3} - 2 = 0} t\right)"),
        ("sum(k, k, 1, n)", "sum(k, k, 1, n)", r"\left(\sum_{k = 1}^{n} k\right)"),
        ("not is_integer(a) or a != 0", "a ∉ ℤ or a ≠ 0", r"a \notin \mathbb{Z}\text{ or }a \neq 0"),
    ],
)
def test_both_styles(formula, as_text, as_latex):
    node = read_code(formula)
    assert (text(node), latex(node)) == (as_text, as_latex)


def test_the_derivation_stands_beside_a_fraction():
    node = parse_formula("1/x*D")
    assert (text(node), latex(node)) == ("1/x D", r"\frac{1}{x} D")


def test_only_printed_latex_has_a_bare_angle():
    node = read_code("a < b")
    assert (latex(node), printed_latex(node)) == (r"a \lt b", "a < b")


def test_escaping():
    assert latex_escape(r"\input{a_b} 5%") == r"\textbackslash{}input\{a\_b\} 5\%"
