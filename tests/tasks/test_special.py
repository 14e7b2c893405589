"""Solutions in special functions, judged by mpmath: each solves the equation, and together they are a basis."""

import pytest
import sympy

import odefactor
from odefactor.tasks import special
from support import is_basis

x = sympy.Symbol("x")


@pytest.mark.parametrize(
    ("equation", "basis"),
    [
        ("y'' = x y", "airyai(x), airybi(x)"),
        ("y'' + x y = 0", "airyai(-x), airybi(-x)"),
        ("x^2 y'' + x y' + (x^2 - 4) y = 0", "besselj(2, x), bessely(2, x)"),
        ("x^2 y'' + x y' - (4x^2 + 1/9) y = 0", "besseli(1/3, 2*x), besselk(1/3, 2*x)"),
        ("x y'' + y' + y = 0", "besselj(0, 2*sqrt(x)), bessely(0, 2*sqrt(x))"),
        ("y'' + exp(2x) y = 0", "besselj(0, exp(x)), bessely(0, exp(x))"),
        ("x y'' + (2 - x) y' - y/3 = 0", "hyper((1/3,), (2,), x), hyperu(1/3, 2, x)"),
        ("x y'' - (1 + x) y' - y/3 = 0", "x**2*hyper((7/3,), (3,), x), hyperu(1/3, -1, x)"),
        ("y'' + (2/x - 1/4 + 5/(36x^2)) y = 0", "whitm(2, 1/3, x), whitw(2, 1/3, x)"),
        ("y'' + (1 - x^2/4) y = 0", "pcfd(1/2, x), pcfd(1/2, -x)"),
        ("y'' + (1 - 2/x - 6/x^2) y = 0", "coulombf(2, 1, x), coulombg(2, 1, x)"),
        ("(1 - x^2) y'' - 2x y' + 4y/9 = 0", "legenp(1/3, 0, x), legenq(1/3, 0, x)"),
        ("y'' + cot(x) y' + (4/9 - 1/sin(x)^2) y = 0", "legenp(1/3, 1, cos(x)), legenq(1/3, 1, cos(x))"),
        ("x(1 - x) y'' + (1 - 2x) y' - y/4 = 0", "elliptic_k(x), elliptic_k(1 - x)"),
        ("x(1 - x^2) y'' + (1 - 3x^2) y' - x y = 0", "elliptic_k(x**2), elliptic_k(1 - x**2)"),
        ("y'' + (3 - 4 cos(2x)) y = 0", "mathieuc(3, 2, x), mathieus(3, 2, x)"),
    ],
)
def test_the_familiar_pair_is_chosen(equation, basis):
    result = odefactor.solve(equation)
    assert ", ".join(result.to_json()["basis"]) == basis
    assert result.solved
    assert result.liouvillian is False
    assert is_basis(equation)


@pytest.mark.parametrize("c", [-2, 0, 1, 3])
@pytest.mark.parametrize(("a", "b"), [("1/3", "2/7"), ("1/3", "2/3"), ("-7/3", "1/3"), ("1/5", "24/5")])
def test_gauss_in_the_logarithmic_cases(a, b, c):
    assert is_basis(f"x(1 - x) y'' + ({c} - ({a} + {b} + 1) x) y' - ({a}) ({b}) y = 0")


@pytest.mark.parametrize(
    "equation",
    [
        "y'' + x^k y = 0",
        "y'' + (k + sin(x)) y = 0",
        "y'' + (k - x^2) y = 0",
        "y'' + (k + x^2) y = 0",
        "y'' - y'/x - x y = 0",
        "y'' + (k sech(x)^2 - 2) y = 0",
        "x(x - 1)(x - 2) y'' + (3x^2 - 6x + 1) y' + (x - k) y = 0",
        "y'' + (1/(3x) + 2/(x - 1) + 3) y' + (x - k)/(x(x - 1)) y = 0",
        "x^2 y'' + (x^2 + 2x + 3) y' + (x - k) y = 0",
        "y'' + (k - x^2 - x + 1/x^2) y = 0",
        "y'' + (k - x^4) y = 0",
    ],
)
def test_through_substitutions_and_in_heun_functions(equation):
    assert is_basis(equation, k="3/7")


def test_an_argument_is_kept_off_the_cut_from_one():
    basis = odefactor.solve("x^2 (x^2 - 1) y'' + 2x^3 y' + 4y/9 = 0").basis
    assert all(sympy.im(y.subs(x, sympy.Rational(1, 2)).evalf()) == 0 for y in basis)


def test_heun_with_a_logarithm_at_every_point_takes_an_integral():
    first, second = odefactor.solve("x(x - 1)(x - 2) y'' + (3x^2 - 6x + 2) y' + (x - k) y = 0").basis
    assert str(first) == "heung(2, k, 1, 1, 1, 1, x)"
    assert sympy.cancel((second / first).diff(x) * first**2 * x * (x - 1) * (x - 2)).is_number


def test_a_gauge_map_brings_in_the_derivative():
    equation = "(x - 1) y'' - y' - (x^2 - x - 1) y = 0"  # for u + u', where u'' = x u
    assert odefactor.solve(equation).basis[0] == sympy.airyai(x) + sympy.airyaiprime(x)
    assert is_basis(equation)


@pytest.mark.parametrize(
    ("equation", "words", "restriction"),
    [
        ("x y'' + (b - x) y' - a y = 0", "b is not an integer", "sin(pi*b) != 0"),
        ("x y'' + (2 - x) y' - a y = 0", "a ≠ 0, −1, −2, …", "1/gamma(a) != 0"),
        ("y'' + (n + 1/2 - x^2/4) y = 0", "n ≠ 0, 1, 2, …", "1/gamma(-n) != 0"),
        ("y'' = a^3 x y", "a ≠ 0", "a != 0"),
    ],
)
def test_the_assumptions_are_listed(equation, words, restriction):
    result = odefactor.solve(equation)
    assert f"Assuming  {words}\n" in result.text()
    assert restriction in result.to_json()["restrictions"]


def test_an_elementary_form_comes_first():
    result = odefactor.solve("x^2 y'' + x y' + (x^2 - 1/4) y = 0")
    assert result.liouvillian is True
    assert not any(y.has(sympy.besselj) for y in result.basis)


def test_an_equation_without_a_family_says_so():
    result = odefactor.solve("y'' = (x^5 + x + 1) y")
    assert (result.solved, result.liouvillian) == (False, False)
    assert "no family of special functions covers it; `odefactor series`" in result.to_json()["shortfall"]


RULE = """format: 1
rules:
  - id: mine
    title: Mine
    source: {{key: dlmf, locator: 10.2.1}}
    operator: x^2*D^2 + x*D + x^2 - n^2
    family: mine
    bases: [{{functions: ["besselj(n, x)", "{second}"]}}]
"""


@pytest.mark.parametrize(
    ("second", "order", "cited"),
    [("besselj(-n, x)", "1/3", "mine"), ("besselj(-n, x)", "2", "bessel"), ("besselk(n, x)", "1/3", "bessel")],
)
def test_a_users_basis_is_taken_only_where_it_is_one(tmp_path, second, order, cited):
    (tmp_path / "mine.yaml").write_text(RULE.format(second=second))
    result = odefactor.solve(f"x^2 y'' + x y' + (x^2 - ({order})^2) y", rules=odefactor.load_rules(tmp_path))
    assert result.to_json()["sources"][0]["rule"] == cited


def test_a_family_that_cannot_win_is_not_matched(monkeypatch):
    entered, enter = set(), special._Search._enter

    def recording(self, matches, *place):
        matches = list(matches)
        entered.update(match.rule.id for match in matches)
        enter(self, matches, *place)

    monkeypatch.setattr(special._Search, "_enter", recording)
    assert odefactor.solve("x y'' + y' + 9x y").to_json()["basis"] == ["besselj(0, 3*x)", "bessely(0, 3*x)"]
    assert "bessel" in entered
    assert not entered & {"bessel-modified", "kummer", "whittaker", "coulomb-wave"}


@pytest.mark.parametrize("equation", ["x (x - 1) (D - 1)^2 + (x - 1/2) (D - 1) + 3", "x (D - x)^2 + (D - x)/2 + 3"])
def test_a_twist_does_not_hide_a_dihedral_group(equation):
    assert odefactor.solve(equation).liouvillian is True


def test_a_phase_with_roots_of_sines_passes_its_check():
    assert odefactor.solve("y'' + (5 sec(x) tan(x) - 7 sec(x)^2 + 3) y").solved
