"""Problems with constant coefficients get short real formulas, which agree with the matrix exponential."""

import random
import re

import mpmath
import pytest
import sympy

import odefactor
from odefactor.solving import characteristic, modes
from odefactor.solving.shortening import plainest, with_merged_exponentials, with_shared_exponentials

x, t = sympy.symbols("x t")
FACTORS = [t, t - 1, t + 2, t**2 + 4, t**2 - 2, t**2 + 2 * t + 5, t**3 - t + 1, t**3 + t - 3, t**4 + 1, t**5 - t + 2]


def solution(equation, ic):
    return odefactor.solve(equation, ic=ic).to_json()["solution"]


def value_of(formula, point):
    summed = sympy.sympify(formula.replace("RootSum", "S"), {"S": sympy.Function("Over")}).replace(
        sympy.Function("Over"), lambda q, term, _: sum(term(root) for root in sympy.Poly(q).nroots(30))
    )
    return complex(summed.subs(x, point).evalf(30))


def numerical(coefficients, conditions, point):
    """For y⁽ⁿ⁾ + ... = 1. The state is y, y′, ..., and the constant 1."""
    n = len(coefficients) - 1
    system = mpmath.zeros(n + 1)
    for k in range(n):
        system[k, k + 1] = 1
    for k in range(n):
        system[n - 1, k] -= coefficients[k]
    flows = [mpmath.expm(system * at)[order, :] for order, at, _ in conditions]
    rights = mpmath.matrix([value - flow[n] for flow, (*_, value) in zip(flows, conditions, strict=True)])
    start = mpmath.lu_solve(mpmath.matrix([[flow[k] for k in range(n)] for flow in flows]), rights)
    return complex((mpmath.expm(system * point) * mpmath.matrix([*start, 1]))[0])


@pytest.mark.parametrize("seed", range(16))
def test_against_the_matrix_exponential(seed):
    choice = random.Random(seed)
    is_initial = seed % 2
    factors = choice.choices(FACTORS if is_initial else FACTORS[:6], k=2)
    coefficients = [int(c) for c in reversed(sympy.Poly(sympy.prod(factors), t).all_coeffs())]
    n, start = len(coefficients) - 1, choice.randint(-1, 1)
    here = n if is_initial else (n + 1) // 2
    places = [(k, start) for k in range(here)] + [(k, start + 1) for k in range(n - here)]
    conditions = [(order, at, choice.randint(-3, 3)) for order, at in places]
    equation = " + ".join(f"({c}) y^({k})" for k, c in enumerate(coefficients) if k) + f" + ({coefficients[0]}) y = 1"
    formula = solution(equation, ", ".join(f"y{chr(39) * order}({at}) = {value}" for order, at, value in conditions))
    assert len(formula) < 800 and not re.search(r"\bI\b|Integral", formula)
    with mpmath.workdps(30):
        assert value_of(formula, sympy.Rational(3, 5)) == pytest.approx(numerical(coefficients, conditions, 0.6))


@pytest.mark.parametrize(
    ("equation", "ic", "expected"),
    [
        ("y'' - y' - 2y", "y(1)=1, y'(1)=3", "-exp(1 - x)/3 + 4*exp(2*x - 2)/3"),
        ("y'' + y", "y(1)=1, y'(2)=3", "3*sin(x - 1)/cos(1) + cos(x - 2)/cos(1)"),
        ("y'' + 2y' + 5y = cos(x)", "y(0)=1/5, y'(0)=1/10", "sin(x)/10 + cos(x)/5"),
        ("y'' - 120y'", "y(0)=0, y(1)=1", "(1 - exp(120*x))/(1 - exp(120))"),
        (
            "y''' + a y' + b y",
            "y(0)=0, y'(0)=0, y''(0)=1",
            "RootSum(a*w + b + w**3, Lambda(w, exp(w*x)/(a + 3*w**2)), w)",
        ),
    ],
)
def test_the_form_that_one_would_write(equation, ic, expected):
    assert solution(equation, ic) == expected


def test_a_wrong_mode_fails_the_check(monkeypatch):
    monkeypatch.setattr(modes.Wave, "at_zero", lambda self: [self.frequency, self.rate])
    with pytest.raises(ArithmeticError):
        odefactor.solve("y'' + 4y", ic="y(0)=1, y'(0)=1")


def test_an_error_below_any_ball_is_not_accepted(monkeypatch):
    true, tiny = modes.Exponential.expression, sympy.Rational(1, 10**60)
    monkeypatch.setattr(
        modes.Exponential, "expression", lambda self, c, tau, symbolic: true(self, c, tau + tiny * tau**3, symbolic)
    )
    monkeypatch.setattr(characteristic, "check", lambda *_: None)
    assert solution("y'' - 3y' + 2y", "y(0)=1, y'(0)=1") == "exp(x)"


def test_values_at_two_points_give_hyperbolic_sines_for_other_coefficients_too():
    assert "sinh(x**2 - 1)" in solution("x y'' - y' - 4x^3 y", "y(1)=1, y(2)=3")


def test_constants_are_shortened_but_not_split():
    s, c, e = sympy.sin(2), sympy.cos(2), sympy.exp
    assert plainest((3 * s**2 + 3 * c**2) * e(4) / (e(2) * (s**2 + c**2))) == 3 * e(2)
    assert plainest(1 / (e(120) - 1)) == 1 / (e(120) - 1)
    assert with_merged_exponentials(e(2 - 2 * x) * e(x - 1) * s) == e(1 - x) * s


def test_a_sum_over_roots_has_a_rational_polynomial():
    formula = solution("y''' + sqrt(2) y' - 3y = 1", "y(0)=1, y'(0)=0, y''(0)=2")
    assert "sqrt" not in formula.split("RootSum")[1].split(",")[0]
    expected = numerical([-3, mpmath.sqrt(2), 0, 1], [(0, 0, 1), (1, 0, 0), (2, 0, 2)], 0.5)
    assert value_of(formula, sympy.Rational(1, 2)) == pytest.approx(expected)


def test_eulers_equation_gets_a_sum_over_roots_too():
    """In t = log((1 - x)/2) it is u‴ - 3u″ + 5u′ + u = 1."""
    formula = solution("(x - 1)^3 y''' + 3(x - 1) y' + y = 1", "y(-1)=2, y'(-1)=1, y''(-1)=0")
    expected = numerical([1, 5, -3, 1], [(0, 0, 2), (1, 0, -2), (2, 0, -2)], mpmath.log(2))
    assert formula.count("RootSum") == 1 and value_of(formula, -3) == pytest.approx(expected)


def test_an_exponential_that_many_terms_share_is_written_once():
    u, powers = sympy.exp(x), range(5)
    spread = sum(sympy.exp(k * x + u) / (k + 1) for k in powers) + x
    assert with_shared_exponentials(spread) == sympy.exp(u) * sum(sympy.exp(k * x) / (k + 1) for k in powers) + x


@pytest.mark.parametrize("coefficients", [[1, 0, 0, 0, 0, 0, 0, 0, 1], [2, 0, 0, 0, 0, 0, 1]])
def test_roots_in_a_large_field_need_no_real_form(coefficients):
    n = len(coefficients) - 1
    formula = solution(f"y^({n}) + {coefficients[0]} y = 1", ", ".join(f"y^({k})(0) = {k}" for k in range(n)))
    assert value_of(formula, 2) == pytest.approx(numerical(coefficients, [(k, 0, k) for k in range(n)], 2))
