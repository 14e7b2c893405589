"""Conditions on parameters for a right factor, on the classical potentials."""

import pytest

from odefactor.algebra import QX, LinearOperator
from odefactor.algebra.composing import substitute
from odefactor.search.spectra import Spectrum

x, E = QX.x, QX.parameter("E")


def choices(potential):
    return Spectrum(LinearOperator([E - potential, QX(0), QX(1)])).choices()


def falling(potential, slope):
    (ansatz,) = [choice for choice in choices(potential) if choice.slope == slope]
    return ansatz


@pytest.mark.parametrize("n", range(5))
def test_the_oscillator_needs_only_a_whole_degree(n):
    ansatz = falling(x**2, -x)
    assert ansatz.step == 1 and ansatz.degree == (E - 1) / 2
    own = ansatz.map(lambda value: substitute(value, {E.generators()[0]: QX(2 * n + 1)}))
    polynomial, conditions, _ = own.at_degree(n)
    assert polynomial.degree() == n and not own.twisted(polynomial) and not conditions


def test_the_sextic_has_finitely_many_levels():
    ansatz = falling(x**6 - x**2 * 7, -(x**3))
    assert ansatz.step is None and ansatz.degree == 2
    (condition,) = filter(None, ansatz.at_degree(2)[1])
    assert (condition / (E * E - 8)).as_fraction() is not None


def test_a_ramified_point_leaves_no_choice():
    assert choices(x) == []
