"""The components of a system of conditions on parameters."""

from fractions import Fraction
from itertools import product

import pytest

from odefactor.algebra import QX
from odefactor.algebra.composing import substitute
from odefactor.algebra.functions import power
from odefactor.search.loci import Locus, loci

a, b = QX.parameter("a"), QX.parameter("b")
UNKNOWNS = [a.generators()[0], b.generators()[0]]


def point(*values):
    return dict(zip(UNKNOWNS, map(QX, values), strict=True))


@pytest.mark.parametrize(
    ("equations", "nonzero"),
    [([a * b], []), ([a * b - a], [a + b]), ([a * a + b * b - 5], []), ([a * a - b * b, a * b - 4], [])],
)
def test_the_loci_cover_exactly_the_solutions(equations, nonzero):
    found = list(loci(equations, nonzero, UNKNOWNS))
    for values in product(range(-2, 3), repeat=2):
        p = point(*values)
        solves = not any(substitute(e, p) for e in equations) and all(substitute(n, p) for n in nonzero)
        assert any(locus.holds(p) for locus in found) == solves


def test_a_linear_equation_is_solved_for_the_first_unknown():
    (locus,) = loci([a - b * b], [], UNKNOWNS)
    assert locus.solved == {UNKNOWNS[0]: b * b} and not locus.equations
    assert locus.vanishes(a * b - b**3) and not locus.vanishes(a)


def test_a_root_may_have_either_sign():
    (locus,) = loci([a - power(b, Fraction(1, 2))], [], UNKNOWNS)
    assert [locus.holds(point(value, 4)) for value in (2, -2, 1)] == [True, True, False]


def test_a_line_contains_its_points():
    (line,) = loci([a - b], [], UNKNOWNS)
    (on,) = loci([a - 1, b - 1], [], UNKNOWNS)
    (off,) = loci([a - 1, b], [], UNKNOWNS)
    assert line.contains(on) and not line.contains(off) and not on.contains(line)


def test_wholeness():
    assert [Locus(whole=a / 2).holds(point(value, 0)) for value in (-2, 1)] == [True, False]
    assert [Locus(whole=a / 2, natural=True).holds(point(value, 0)) for value in (-2, 2)] == [False, True]
