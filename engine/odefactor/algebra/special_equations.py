"""What defines each special function for the tower: its differential equation, and its derivative.

The derivative is f′ = α·f + β·g, where g is the function with shifted parameters or has a name of its own. The formulas
are those of the DLMF, in the normalizations of mpmath. Nothing here says which equation of a user a function solves.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import prod
from operator import add
from typing import NamedTuple, TypeAlias

from odefactor.algebra.composing import compose
from odefactor.algebra.functions import circle, cos, imaginary_unit, power, sin
from odefactor.algebra.operators import LinearOperator
from odefactor.algebra.signatures import in_lists
from odefactor.algebra.tower import QX, Element

_HALF = Fraction(1, 2)
Scalar: TypeAlias = Element | int | Fraction
_Pair: TypeAlias = tuple[Scalar, Scalar]


class Definition(NamedTuple):
    """`equation` and `slope` take the parameters and then z."""

    equation: Callable[..., Sequence[Scalar]]  # the coefficients of w, w′, … below the leading 1
    slope: Callable[..., _Pair]  # α and β
    shift: tuple[int, ...]  # from the parameters of f to those of g
    neighbour: str = ""  # the name of g, if it is not that of f
    order: Callable[..., int] = lambda *_: 2  # of the equation, given the parameters


def _primed(name: str, count: int, equation: Callable[..., _Pair]) -> dict[str, Definition]:
    return {name: Definition(equation, lambda *_: (0, 1), (0,) * count, f"{name}prime")}


def _bessel(sign_in_equation: int, beta: int) -> Definition:
    """DLMF 10.6.2 and 10.29.2."""
    return Definition(lambda nu, z: (sign_in_equation - (nu / z) ** 2, 1 / z), lambda nu, z: (nu / z, beta), (1,))


def _whittaker(beta: Callable[[Element, Element], Element | int]) -> Definition:
    """DLMF 13.15.20 and 13.15.26."""
    return Definition(
        lambda kappa, mu, z: (kappa / z + (1 - mu * mu * 4) / (z * z * 4) - Fraction(1, 4), 0),
        lambda kappa, mu, z: (_HALF - kappa / z, beta(kappa, mu) / z),
        (1, 0),
    )


# Ferrers' functions, which are real between -1 and 1. DLMF 14.10.4.
_LEGENDRE = Definition(
    lambda nu, mu, z: ((nu * (nu + 1) - mu * mu / (1 - z * z)) / (1 - z * z), z * 2 / (z * z - 1)),
    lambda nu, mu, z: ((nu + 1) * z / (1 - z * z), (mu - nu - 1) / (1 - z * z)),
    (1, 0),
)


def _coulomb_slope(ell: Element, eta: Element, z: Element) -> _Pair:
    """DLMF 33.4.4. The root is a product of two principal ones, which is the principal root if ℓ + 1 > 0."""
    above = ell + 1
    if (above.as_fraction() or 0) > 0:
        root = power(above * above + eta * eta, _HALF)
    else:
        root = prod(power(above + imaginary_unit() * eta * sign, _HALF) for sign in (1, -1)) * QX.one
    return above / z + eta / above, -root / above


_COULOMB = Definition(lambda ell, eta, z: (1 - eta * 2 / z - ell * (ell + 1) / (z * z), 0), _coulomb_slope, (1, 0))


def _mathieu(a: Element, q: Element, z: Element) -> _Pair:
    """The tower has no addition theorem, so a phase that is a multiple of π/2 is taken out of the cosine here."""
    pi = QX.parameter("pi")
    phase = (z * 2).partial(pi.generators()[0]) * pi
    if (phase * 2 / pi).as_integer() is None:
        phase = QX.zero
    c, s = circle(phase)
    return a - q * 2 * (cos(z * 2 - phase) * c - sin(z * 2 - phase) * s), 0


def _heun(*arguments: Element) -> _Pair:
    a, q, alpha, beta, gamma, delta, z = arguments
    epsilon = alpha + beta + 1 - gamma - delta
    return (alpha * beta * z - q) / (z * (z - 1) * (z - a)), gamma / z + delta / (z - 1) + epsilon / (z - a)


_DEFINITIONS = {
    "besselj": _bessel(1, -1),
    "bessely": _bessel(1, -1),
    "besseli": _bessel(-1, 1),
    "besselk": _bessel(-1, -1),
    "hyperu": Definition(lambda a, b, z: (-a / z, b / z - 1), lambda a, _b, _z: (0, -a), (1, 1)),
    "whitm": _whittaker(lambda kappa, mu: kappa + mu + _HALF),
    "whitw": _whittaker(lambda _kappa, _mu: -1),
    "pcfd": Definition(lambda nu, z: (nu + _HALF - z * z / 4, 0), lambda _nu, z: (z / 2, -1), (1,)),
    "legenp": _LEGENDRE,
    "legenq": _LEGENDRE,
    "coulombf": _COULOMB,
    "coulombg": _COULOMB,
    "elliptic_k": Definition(
        lambda m: (1 / (m * (m - 1) * 4), 1 / m + 1 / (m - 1)),
        lambda m: (-1 / (m * 2), 1 / (m * (1 - m) * 2)),
        (),
        "elliptic_e",
    ),
    **_primed("airyai", 0, lambda z: (-z, 0)),
    **_primed("airybi", 0, lambda z: (-z, 0)),
    **_primed("mathieuc", 2, _mathieu),
    **_primed("mathieus", 2, _mathieu),
    **_primed("heung", 6, _heun),
    **_primed("heunc", 5, lambda q, al, ga, de, ep, z: ((al * z - q) / (z * (z - 1)), ga / z + de / (z - 1) + ep)),
    **_primed("heund", 5, lambda q, al, ga, de, ep, z: ((al * z - q) / (z * z), ga / (z * z) + de / z + ep)),
    **_primed("heunb", 5, lambda q, al, ga, de, ep, z: ((al * z - q) / z, ga / z + de + ep * z)),
    **_primed("heunt", 5, lambda q, al, ga, de, ep, z: (al * z - q, ga + de * z + ep * z * z)),
}
# For a function that only occurs as a neighbour: the function whose neighbour it is.
BELOW = {definition.neighbour: name for name, definition in _DEFINITIONS.items() if definition.neighbour}


def _in_theta(shifts: Sequence[Element]) -> LinearOperator:
    """The product of the θ + s, where θ = x·D."""
    weights = [QX.one]  # of the xᵏ·Dᵏ, which θ + s sends to (k + s)·xᵏ·Dᵏ + xᵏ⁺¹·Dᵏ⁺¹
    for s in shifts:
        own = [c * (s + k) for k, c in enumerate(weights)]
        weights = [own[0], *map(add, own[1:], weights), QX.one]
    return LinearOperator(c * c.field.x**k for k, c in enumerate(weights))


def _lower_coefficients(operator: LinearOperator, z: Element) -> list[Element]:
    return [c if z == QX.x else compose(c, z) for c in operator.monic().coefficients[:-1]]


def _hypergeometric(lengths: Sequence[int]) -> Definition:
    """DLMF 16.8.3 and 16.3.1."""

    def equation(*arguments: Element) -> list[Element]:
        a, b = in_lists(arguments, lengths)
        return _lower_coefficients(_in_theta([QX.zero, *(v - 1 for v in b)]) - QX.x * _in_theta(a), arguments[-1])

    def slope(*arguments: Element) -> _Pair:
        a, b = in_lists(arguments, lengths)
        return 0, prod(a, start=QX.one) / prod(b)

    return Definition(equation, slope, (1,) * sum(lengths), order=lambda *_: max(lengths[0], lengths[1] + 1))


def _meijer(lengths: Sequence[int]) -> Definition:
    """DLMF 16.21.1. In the Mellin–Barnes integral θ - b₁ raises b₁, and θ - a₁ + 1 lowers a₁."""
    n, p, m = lengths[0], lengths[0] + lengths[1], lengths[2]

    def equation(*arguments: Element) -> list[Element]:
        a, b, z = list(arguments[:p]), list(arguments[p:-1]), arguments[-1]
        for v in a[n:]:  # Γ(v - s)·Γ(1 - v + s) below the line is a sine, which only changes the sign
            if v in b[m:]:
                a.remove(v)
                b.remove(v)
        sign = -1 if (p - m - n) % 2 else 1
        return _lower_coefficients(QX.x * sign * _in_theta([1 - v for v in a]) - _in_theta([-v for v in b]), z)

    def slope(*arguments: Element) -> _Pair:
        z = arguments[-1]
        return (arguments[p] / z, -1 / z) if m else ((arguments[0] - 1) / z, 1 / z)

    moved, step = (p, 1) if m else (0, -1)
    shift = tuple(step * (k == moved) for k in range(sum(lengths)))
    return Definition(equation, slope, shift, order=lambda *parameters: len(equation(*parameters, QX.x)))


def definition(function: str, lengths: Sequence[int] = ()) -> Definition:
    """`lengths` are those of the lists of `hyper` and `meijerg`."""
    if function == "hyper":
        return _hypergeometric(lengths)
    return _meijer(lengths) if function == "meijerg" else _DEFINITIONS[function]
