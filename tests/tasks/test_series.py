import pytest
import sympy
from sympy import Rational, exp, log

import odefactor
from odefactor import OdefactorError
from support import x


def test_cayley_12():
    first = 1 - x + x**2 / 4 - x**3 / 36 + x**4 / 576
    second = first * log(x) + 2 * x - 3 * x**2 / 4 + 11 * x**3 / 108 - 25 * x**4 / 3456
    result = odefactor.series("y'' + y'/x + y/x", terms=5)
    assert result.basis == (first, second)
    assert [s.status for s in result.solutions] == ["converges"] * 2


def test_cayley_13():
    result = odefactor.series("y'' + (3/x - 1/x^2) y' + y/x^2")
    assert result.basis == (sum(sympy.factorial(n) * x**n for n in range(6)), exp(-1 / x) / x)
    assert [s.status for s in result.solutions] == ["formal", "terminates"]
    assert [f["indicial_degree"] for f in result.to_json()["factors"]] == [1, 0]


def test_a_regular_right_factor_shows_convergence():
    assert [s.status for s in odefactor.series("(x^2 D + 1)(x D - x - 1/2)").solutions] == ["converges", "formal"]


def test_airy_at_infinity():
    small = odefactor.series("y'' = x y", at="oo", terms=4).basis[0]
    zeta = 2 * x ** Rational(3, 2) / 3
    assert sympy.simplify(small - exp(-zeta) * x ** Rational(-1, 4) * (1 - Rational(5, 72) / zeta)) == 0


def test_logarithms_at_infinity():
    assert odefactor.series("(x D)^3", at=sympy.oo).basis == (1, -log(x), log(x) ** 2)


def test_taylor_series_at_another_point():
    assert odefactor.series("x y' = -y", at=1, terms=3).basis == (1 - (x - 1) + (x - 1) ** 2,)


def test_functions_and_a_forcing_term():
    result = odefactor.series("y' - cos(x) y = exp(sin(x))", terms=5)
    assert result.basis == (exp(sympy.sin(x)).series(x, 0, 5).removeO(),)
    assert result.particular == (x * exp(sympy.sin(x))).series(x, 0, 6).removeO()


def test_a_branch_point_is_left_open():
    result = odefactor.series("y'' + sqrt(x) y")
    assert result.basis == () and "no Laurent series" in result.reason


@pytest.mark.parametrize("options", [{"at": "x"}, {"terms": 0}, {"terms": 10**6}])
def test_misuse(options):
    with pytest.raises(OdefactorError):
        odefactor.series("y'' = y", **options)


@pytest.mark.parametrize(
    ("equation", "point"),
    [
        ("D^2-x^(41/2)", 0),
        ("D^2 - x^90 log(x)", 0),
        ("D^2 - x^(a + 60)", 0),
        ("D^2 - sin(x)^50 sqrt(sin(x))", "pi"),
        ("D^2 - (x - 1)^70 asin(x)", 1),
        ("D^2 - exp(x^(121/3))", 0),
        ("D^2 - (x^2 + 1)^70 atan(x)", "I"),
    ],
)
def test_a_branch_point_is_not_ordinary_however_late_it_shows(equation, point):
    result = odefactor.series(equation, at=point)
    assert (result.kind, result.basis) == (None, ()) and "branch point" in result.reason


def test_a_forcing_term_with_a_late_branch_point_gets_no_series():
    assert odefactor.series("y'' + y = x^(41/2)").particular is None


def test_a_tiny_coefficient_is_not_taken_for_zero():
    assert odefactor.series("(sin(x) + sin(1/10^200)) y'' + y", terms=3).kind == "ordinary"


def test_a_parameter_that_moves_a_branch_point_is_an_assumption():
    assert odefactor.series("D^2 - (x + a)^(41/2)", terms=3).to_json()["assumptions"] == ["a != 0"]
