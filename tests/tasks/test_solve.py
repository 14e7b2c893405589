import random

import pytest
import sympy
from sympy import Integral, Rational, cos, exp, log, sin, sqrt

import odefactor
from odefactor import OdefactorError
from odefactor.solving.identities import is_zero
from odefactor.solving.integration import integrate
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.reading import read_function
from support import at_a_point, hypergeometric, is_general_solution, public, random_factor, rule_file, x

t, a = sympy.symbols("t a")


@pytest.mark.parametrize(
    ("equation", "basis"),
    [
        ("y'''' - 11y''' + 45y'' - 81y' + 54y", {exp(2 * x), exp(3 * x), x * exp(3 * x), x**2 * exp(3 * x)}),
        ("t^2 y'' - 3t y' + 13y", {t**2 * cos(3 * log(t)), t**2 * sin(3 * log(t))}),
        ("(D^2 + a^2)^2", {cos(a * x), sin(a * x), x * cos(a * x), x * sin(a * x)}),
        ("cot(t)^2 y'' - cot(t)(cot(t)^2 + 3) y' + 2y", {cos(log(cos(t))) / cos(t), sin(log(cos(t))) / cos(t)}),
        ("4x y'' + 2y' - y", {exp(sqrt(x)), exp(-sqrt(x))}),
        ("y'' - (x^2 + 1) y", {exp(x**2 / 2), exp(x**2 / 2) * sympy.erf(x)}),
        ("x^2 y'' + x y' + (x^2 - 1/4) y", {cos(x) / sqrt(x), sin(x) / sqrt(x)}),
        ("x y'' + (1 - x) y'", {1, sympy.Ei(x)}),
        ("y' + tan(x) y", {cos(x)}),
    ],
)
def test_bases(equation, basis):
    assert set(odefactor.solve(equation).basis) == basis


@pytest.mark.parametrize(
    "equation",
    [
        "(1 - x^2) y'' - 2x y' + 12y",
        "(1 - x^2) y'' - x y' + n^2 y",
        "x y'' + (1 - x) y' + 3y",
        "y'''' + y",
        "y''' + y' + y",
        "x^2 y''' - 6y' + 2x^2 y",
        "(D + 1/x)(D^2 + 1)",
        "(D - x/(x^3 - 2)) D",
        "(D - 1)(4x D^2 + 2D - 1)(D - 1/x)",
    ],
)
def test_general_solutions(equation):
    assert is_general_solution(odefactor.solve(equation))


@pytest.mark.parametrize("seed", range(12))
def test_random_products_are_solved(seed):
    choice = random.Random(seed)
    assert is_general_solution(odefactor.solve(public(random_factor(choice) * random_factor(choice))))


@pytest.mark.parametrize(
    ("equation", "particular", "annihilator"),
    [
        ("y'' + y = t + 2 sin(3t) + cos(t)", t - sin(3 * t) / 4 + t * sin(t) / 2, "D⁶ + 10D⁴ + 9D²"),
        ("t^2 y'' - 3t y' + 13y = sqrt(t)", 4 * sqrt(t) / 45, "S − 1/2"),
        ("t^3 y''' - t^2 y'' + 2t y' - 2y = 9/t + 2t^2", 2 * t**2 * log(t) - 3 / (4 * t), "S² − S − 2"),
        ("y''/(4t^2) - y'/(4t^3) + y = 8cos(t^2) + 20exp(3t^2)", 4 * t**2 * sin(t**2) + 2 * exp(3 * t**2), "S³"),
    ],
)
def test_undetermined_coefficients(equation, particular, annihilator):
    result = odefactor.solve(equation)
    assert result.particular == particular
    assert f"its annihilator is {annihilator}" in result.text(steps=True)
    assert "Theorem 5.1" in [c.locator for c in result.sources]


@pytest.mark.parametrize(
    ("left", "forcing"),
    [
        ("y'' + y", sympy.tan(x)),
        ("y'' + y", 1 / x),
        ("y'' - y", 1 / (1 + exp(x))),
        ("x y'' + 2y' - x y", exp(x)),
        ("y' + x y", x**3),
    ],
)
def test_variation_of_parameters(left, forcing):
    result = odefactor.solve(f"{left} = {forcing}")
    assert is_general_solution(result, forcing)
    assert not result.particular.has(Integral)


@pytest.mark.parametrize(
    "integrand",
    [
        "x^2 exp(-x^2 + x)",
        "exp(2x)/(x - 1)^3",
        "exp(-x)/sqrt(x)",
        "exp(1/x)",
        "1/((x + 3) sqrt(x^2 + 1))",
        "sqrt(4 - x^2)",
        "x^(1/3)/(1 - x)^(1/3)",
        "x/sqrt(1 - x^4)",
        "x^2 log(x)^2",
        "1/(x log(x))",
        "x atan(x)",
        "x exp(x) sin(2x)",
        "1/(2 + cos(x))",
        "exp(sqrt(x))",
        "exp(x) sin(exp(x))",
        "x sin(log(x))",
    ],
)
def test_closed_integrals(integrand):
    f, convert = read_function(integrand), Dialect("x", {}).sympy
    primitive = convert(integrate(f))
    assert not primitive.has(Integral)
    assert abs(at_a_point(primitive.diff(x) - convert(f))) < 1e-18


@pytest.mark.parametrize("integrand", ["exp(x^3 + x)", "1/sqrt(x^3 + 1)", "log(x)/(x + 1)", "x^x"])
def test_other_integrals_are_left(integrand):
    assert any(g.function == "integral" for g in integrate(read_function(integrand)).generators())


def test_the_zero_test_knows_identities_and_nothing_more():
    assert is_zero(read_function("sin(a x + x) - sin(a x) cos(x) - cos(a x) sin(x)"))
    assert is_zero(read_function("exp(x/2)^2 x^(a/2) x^(a/2) - exp(x) x^a"))
    assert not is_zero(read_function("sin(a x) - a sin(x)"))


@pytest.mark.parametrize(
    ("differences", "group"),
    [
        (("1/2", "3/2", "1/5"), "dihedral"),
        (("1/2", "3/2", "1/2"), "dihedral"),
        (("1/2", "1/3", "1/3"), "tetrahedral"),
        (("2/3", "1/3", "1/3"), "tetrahedral"),
        (("1/2", "1/3", "1/4"), "octahedral"),
        (("2/3", "1/4", "1/4"), "octahedral"),
        (("1/2", "1/3", "1/5"), "icosahedral"),
        (("2/5", "1/3", "1/3"), "icosahedral"),
        (("3/5", "2/5", "1/3"), "icosahedral"),
    ],
)
def test_schwarzs_list(differences, group):
    result = odefactor.solve(hypergeometric(*differences))
    assert result.verdict == "irreducible" and group in result.sources[0].locator
    assert is_general_solution(result)


def test_the_quaternion_group_at_irrational_points():
    assert odefactor.solve("(4x^3 - 4x - 4) y'' + (6x^2 - 2) y' - 3x y/4").solved


@pytest.mark.parametrize(
    "equation",
    ["y'' = x y", "x^2 y'' + x y' + x^2 y", hypergeometric("1/2", "1/3", "1/7"), hypergeometric("1/3", "1/4", "1/4")],
)
def test_no_liouvillian_solution(equation):
    result = odefactor.solve(equation)
    assert (result.liouvillian, result.solved) == (False, True)
    assert "elementary functions and integrals do not suffice" in " ".join(result.text().split())


def test_a_partial_answer_says_so():
    result = odefactor.solve("(D^2 - x^7 - x - 1)(D - 1)")
    assert (result.basis, result.solved) == ((exp(x),), False)
    assert "only 1 of 3" in result.text()


def test_restrictions():
    b = sympy.Symbol("b")
    assert set(odefactor.solve("x^2 y'' + (a + 1) x y' + b y").restrictions) == {
        sympy.Ne(a**2 - 4 * b, 0),
        sympy.Ne(x, 0),
    }


@pytest.mark.parametrize(
    "integrand", [1 / (2 + cos(x)), 1 / ((x**2 + 1) * sqrt(9 - x**2)), 1 / ((x + 1) * sqrt(x**2 + x + 1))]
)
def test_the_solution_of_an_initial_value_problem_does_not_jump(integrand):
    solution = odefactor.solve(f"y' = {integrand}", ic="y(0) = 0").solution
    assert abs(solution.subs(x, 2).evalf() - Integral(integrand, (x, 0, 2)).evalf()) < 1e-10


def test_a_formula_that_jumps_says_where():
    assert sympy.Ne(cos(x / 2), 0) in odefactor.solve("y' = 1/(2 + cos(x))").restrictions
    with pytest.raises(OdefactorError, match="changes its branch"):
        odefactor.solve("x(1 - x) y'' + (2/3 - 7x/6) y' + y/48", ic="y(-1) = 1, y'(-1) = 0")


def test_a_boundary_problem_states_what_it_divides_by():
    assert sympy.Ne(sin(a), 0) in odefactor.solve("y'' + a^2 y", ic="y(0)=0, y(1)=0").restrictions


def test_a_rules_own_solutions_are_used_but_only_if_true(tmp_path):
    body = "operator: D^2 - a^2\nfactors: [D + a, D - a]\nsolutions: [cosh(a*x), %s]"
    assert odefactor.solve("y'' = y", rules=rule_file(tmp_path, body % "sinh(a*x)")).sources[0].rule == "mine"
    for false in ("x", "2*cosh(a*x)"):
        assert is_general_solution(odefactor.solve("y'' = y", rules=rule_file(tmp_path, body % false)))


@pytest.mark.parametrize(
    ("equation", "values", "solution"),
    [
        ("x^2 y'' + x y' = y", "y(1)=0, y'(1)=2", x - 1 / x),
        ("y'' + y = x", {sympy.Function("y")(0): 0, sympy.Function("y")(x).diff(x).subs(x, 0): 2}, x + sin(x)),
        ("y'' + y", "y(0) = a; y(pi/2) = 1", a * cos(x) + sin(x)),
        ("y'' + y", "y(0) = 0", sympy.Symbol("C2") * sin(x)),
        ("y' = exp(x^3 + x)", "y(1) = 1/2", Integral(exp(t**3 + t), (t, 1, x)) + Rational(1, 2)),
    ],
)
def test_initial_values(equation, values, solution):
    assert sympy.expand(odefactor.solve(equation, ic=values).solution - solution) == 0


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ("y(0)=1, y'(0)=1", "singular"),
        ("y(1)=0, y(1)=1", "no solution"),
        ("u(1)=0", "cannot read"),
        ("y(x)=1", "constant"),
    ],
)
def test_unusable_initial_values(values, cause):
    with pytest.raises(OdefactorError, match=cause):
        odefactor.solve("x^2 y'' + x y' = y", ic=values)


@pytest.mark.parametrize(
    "equation",
    [
        "y'' + (10^40 - 1/(2x)) y' + (10^80/4 - 10^40/(4x) - x) y",
        "y'' - y'/(2(x - 10^30)) - (x - 10^30) y/10^60",
        "y'' - 3x^2 y'/(2(x^3 - 2/10^50)) - (x^3 - 2/10^50) y",
        hypergeometric("1/2", "5/2", "1/1000003"),
        "x(1 - x) y'' + (1/2 - x) y' + a^2 y",
        hypergeometric("3/2", "4/3", "1/3"),
    ],
)
def test_liouvillian_solutions_are_not_denied(equation):
    assert odefactor.solve(equation).liouvillian is True


@pytest.mark.parametrize("exponent", ["10^30", "10^30 + 1/3"])
def test_a_huge_power_is_not_multiplied_out(exponent):
    assert odefactor.solve(f"(x - 1) y' = ({exponent}) y").basis == ((x - 1) ** sympy.sympify(exponent),)


def test_a_rational_answer_is_not_said_to_be_real_only_in_places():
    text = odefactor.solve("(1 - x^2) y'' - 2x y' + 6y", ic="y(1)=1").text()
    assert "3x²/2 − 1/2" in text and "real where" not in text
    assert "real where" in odefactor.solve("x y'' + y'", ic="y(1)=1, y'(1)=1").text()
