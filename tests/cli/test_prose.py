import pytest

from odefactor.cli.prose import is_comment, is_equation, without_comment


@pytest.mark.parametrize("text", ["y'' + y", "y' = y", "D - x", "dy/dx = alpha y", r"\ddot y", "diff(y(x), x)"])
def test_equations(text):
    assert is_equation(text)


@pytest.mark.parametrize("text", ["", "Airy's equation", "Appendix D of the thesis", "x + 1"])
def test_words(text):
    assert not is_equation(text)


def test_a_pure_function_is_no_comment():
    assert is_comment("  # Bessel") and not is_comment("#''[x] + #[x] &") and not is_comment("y' = y # growth")


@pytest.mark.parametrize(
    ("line", "equation"),
    [
        ("y' = y", "y' = y"),
        ("y' = y # see y'' = y", "y' = y "),
        ("y' = y#growth", "y' = y"),
        ("y' = y ## ---", "y' = y "),
        ("y' = f[#] y", None),
        ("y' = 2#1 y", None),
        ("y' = 2#1 mass", None),
        ("y'[x] + # == 0", None),
    ],
)
def test_where_a_comment_starts(line, equation):
    assert without_comment(line) == equation
