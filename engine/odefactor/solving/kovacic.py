"""Liouvillian solutions of an irreducible operator of order 2: cases 2 and 3 of Kovacic's algorithm.

In the normal form z″ = r·z the Galois group has determinant 1. It is dihedral exactly when the 4th symmetric power
has a rational solution; if not, it is tetrahedral when the 6th has one, and else octahedral or icosahedral when the
12th has. These invariants (as in the variant of Ulmer and Weil) need no algebraic constant. In the finite cases
Klein's theorem gives the solutions from those of one hypergeometric equation.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from math import factorial, floor, isqrt

from odefactor.algebra import Element, LinearOperator, polynomials
from odefactor.algebra.extensions import adjoin_root, sqrt
from odefactor.algebra.factored_forms import radical
from odefactor.algebra.factoring import factor
from odefactor.algebra.functions import antiderivative, circle
from odefactor.algebra.places import Place, laurent, leading, poles
from odefactor.algebra.quadrature import hyperexponential, real_and_imaginary
from odefactor.algebra.special import hyper
from odefactor.algebra.systems import constant_equations
from odefactor.search.recurrence import polynomial_solutions
from odefactor.search.second_order import invariant, squared_gap, symmetric_power
from odefactor.solving import steps
from odefactor.solving.identities import exponential
from odefactor.solving.integration import integrate
from odefactor.substitution.klein import GaussPullback, gauss_pullback


@dataclass(frozen=True)
class _Group:
    """A finite group that fixes a form of `degree`. That form is a power of one of degree `least`."""

    name: str
    rotations: frozenset[int]  # their orders
    degree: int
    least: int


_TETRAHEDRAL = _Group("tetrahedral", frozenset({1, 2, 3}), 6, 6)
_OCTAHEDRAL = _Group("octahedral", frozenset({1, 2, 3, 4}), 12, 6)
_ICOSAHEDRAL = _Group("icosahedral", frozenset({1, 2, 3, 5}), 12, 12)


@dataclass(frozen=True)
class GaloisGroup:
    """A dihedral group has `total`, the slope of a product of two solutions. A finite one has a `pullback`."""

    locator: str
    steps: list[steps.KovacicStep]
    total: Element | None = None
    pullback: GaussPullback | None = None

    @property
    def is_liouvillian(self) -> bool:
        """Whether the solutions are."""
        return self.total is not None or self.pullback is not None


def galois_group(operator: LinearOperator) -> GaloisGroup:
    """Of a monic operator that is proven irreducible.

    By Kovacic's theorem the Galois group of z″ = r·z is then dihedral, finite or all of SL₂, and in the last case no
    solution is Liouvillian. Each of the other groups fixes a form of degree 4, 6 or 12 in the solutions, which is a
    rational solution of that symmetric power. A finite group also needs regular points with its orders of rotation.
    """
    normal = _NormalForm(invariant(operator))
    taken: list[steps.KovacicStep] = [steps.NormalForm(normal.r)]

    if normal.may_be_dihedral() and (quartics := normal.invariants(4)):
        total = _product_slope(normal.r, quartics)
        return GaloisGroup("case 2 (dihedral group)", [*taken, steps.Dihedral(total)], total=total - operator[1])
    taken.append(steps.NotDihedral())

    groups = [group for group in (_TETRAHEDRAL, _OCTAHEDRAL, _ICOSAHEDRAL) if normal.admits(group)]
    for group in groups:
        for form in normal.invariants(group.degree):
            slope = form.derivative() / form * Fraction(group.least, group.degree)
            if pullback := gauss_pullback(operator, normal.r, slope, group.least):
                taken.append(steps.FiniteGroup(group.least, slope, _riccati_polynomial(normal.r, slope, group.least)))
                return GaloisGroup(f"case 3 ({group.name} group, so this ₂F₁ is algebraic)", taken, pullback=pullback)
            if group is not _OCTAHEDRAL or _ICOSAHEDRAL not in groups:  # these two share the degree 12
                raise ArithmeticError("an invariant gave no pullback")
    taken.append(steps.NoFiniteGroup(exponents_fit=bool(groups)))
    return GaloisGroup("cases 1 to 3", taken)


def solutions(operator: LinearOperator, group: GaloisGroup) -> list[Element]:
    """A Liouvillian basis, if the group allows one."""
    if group.total is not None:
        return _dihedral_solutions(operator, group.total)
    return _gauss_solutions(group.pullback) if group.pullback else []


def root_of_linear_function(operator: LinearOperator, group: GaloisGroup) -> Element | None:
    """For a dihedral group: the square root over which the operator factors, if it is that of a linear function."""
    if group.total is None:
        return None
    roots = [g for g in _half_gap(operator, group.total)[0].generators() if g.function == "root" and not g.constant]
    return operator.field.generator(roots[0]) if roots and roots[0].arguments[0].degree() == 1 else None


def algebraic_slopes(operator: LinearOperator, group: GaloisGroup) -> list[Element]:
    """Some y′/y that are algebraic: both for a dihedral group, and one for a finite group."""
    if group.total is not None:
        root, rate = _half_gap(operator, group.total)
        return [group.total / 2 + root * rate * sign for sign in (1, -1)]
    if group.pullback is None:
        return []
    substitution = group.pullback.substitution
    series = hyper([group.pullback.a, group.pullback.b], [group.pullback.c], substitution.inner)
    return [substitution.slope + series.derivative() / series]


def _difference(b: Element) -> Fraction | None:
    """The difference √(1 + 4b) of the exponents where r ~ b/t², if it is rational."""
    square = (1 + b * 4).as_fraction()
    if square is None or square < 0:
        return None
    root = Fraction(isqrt(square.numerator), isqrt(square.denominator))
    return root if root * root == square else None


def _difference_at(r: Element, place: Place, order: int) -> Fraction | None:
    """At a pole of r of this order; None at an irregular point too."""
    if order > 2:
        return None
    return _difference(laurent(r, place.root, 1)[1][0]) if order == 2 else Fraction(1)


def _difference_at_infinity(r: Element) -> Fraction | None:
    if r.degree() > -2:
        return None
    return _difference(leading(r)) if r.degree() == -2 else Fraction(1)


def _spread(difference: Fraction | None, m: int) -> int:
    """The largest whole number j·difference with j ≤ m/2."""
    if not difference:
        return 0
    return m // 2 // difference.denominator * difference.numerator


class _NormalForm:
    """z″ = r·z, with the differences of its exponents where they are rational."""

    def __init__(self, r: Element) -> None:
        self.r = r
        self.poles = [(place, order, _difference_at(r, place, order)) for place, (order,) in poles([r])]
        self.at_infinity = _difference_at_infinity(r)

    def admits(self, group: _Group) -> bool:
        """Whether going round each singular point could be a rotation of the group."""
        differences = [self.at_infinity, *(difference for _, _, difference in self.poles)]
        return all(d is not None and d.denominator in group.rotations for d in differences)

    def may_be_dihedral(self) -> bool:
        """If it is, the equation factors over a double cover, which has two branch points or more.

        Going round one exchanges the two factors. So its exponents differ by half an odd number, or it is irregular
        and ramified, which means that r has a pole of odd order there.
        """
        points = [(place.degree, order, difference) for place, order, difference in self.poles]
        points.append((1, self.r.degree() + 4, self.at_infinity))
        may_branch = (n for n, order, d in points if (order % 2 if order > 2 else d is not None and d.denominator == 2))
        return sum(may_branch) >= 2

    def invariants(self, m: int) -> list[Element]:
        """The rational solutions of the m-th symmetric power, from bounds on their orders at each point.

        Where the exponents are (1 ± d)/2, a product of m solutions has the order m/2 + j·d with |j| ≤ m/2. At a pole of
        r of order ν > 2 only (z₁z₂)^(m/2) is free of exponentials, and its order is m·ν/4.
        """
        r = self.r
        scale = r.field.one
        for place, order, difference in self.poles:
            least_order = m // 2 - _spread(difference, m) if order <= 2 else m * order // 4
            scale *= place.polynomial**least_order
        degree = m // 2 + _spread(self.at_infinity, m) if r.degree() <= -2 else floor(Fraction(-m * r.degree(), 4))
        if degree < scale.degree():
            return []
        power = symmetric_power(LinearOperator([-r, r.field.zero, r.field.one]), m).twist(scale.derivative() / scale)
        return [p * scale for p in polynomial_solutions(power, degree - scale.degree())]


def _product_slope(r: Element, quartics: list[Element]) -> Element:
    """(z₁z₂)′/(z₁z₂). For the quaternion group the quartic invariants form a pencil, in which three are squares."""

    def defect(form: Element) -> Element:
        """It is 0 if the square root of the form solves the symmetric square."""
        w = form.derivative() / (form * 2)
        return w.derivative().derivative() + w * (w.derivative() * 3 + w * w - r * 4) - r.derivative() * 2

    square = quartics[0]
    if defect(square):
        field = square.field
        weight = field.parameter("#c")
        common: list[Element] = []
        for equation in constant_equations(defect(quartics[1] + weight * quartics[0])):
            in_weight = [field.absorb(c) for c in equation.coefficients(weight.generators()[0])]
            common = polynomials.gcd(in_weight, common)
        square = quartics[1] + adjoin_root(factor(common, field)[0][0]) * quartics[0]
    return square.derivative() / (square * 2)


def _half_gap(operator: LinearOperator, total: Element) -> tuple[Element, Element]:
    """A function and a constant whose product is (ω₁ - ω₂)/2, where ω₁ + ω₂ = total."""
    square = squared_gap(operator, total) / 4
    root = radical(square, 2)
    return root, sqrt((square / (root * root)).descend())


def _dihedral_solutions(operator: LinearOperator, total: Element) -> list[Element]:
    """exp(∫ω) for the two roots ω of a quadratic whose sum is `total`; as a cosine and a sine where that is real."""
    root, rate = _half_gap(operator, total)
    real, imaginary = real_and_imaginary(rate)
    amplitude = hyperexponential(total / 2)
    # Over a cubic field the closed form is slow to find, and harder to read than the integral.
    is_over_cubic = any(g.function == "rootof" for g in (root * rate).nested_generators())
    phase = antiderivative(root) if is_over_cubic else integrate(root)
    if imaginary and not real:
        return [amplitude * wave for wave in circle(phase * imaginary)]
    return [amplitude * exponential(phase * rate * sign) for sign in (1, -1)]


def _gauss_solutions(pullback: GaussPullback) -> list[Element]:
    """F(a, b; c; s) and s^(1 - c)·F(a + 1 - c, b + 1 - c; 2 - c; s), each times the twist."""
    a, b, c = pullback.a, pullback.b, pullback.c
    s, slope = pullback.substitution.inner, pullback.substitution.slope
    gap = 1 - c
    first = hyperexponential(slope) * hyper([a, b], [c], s)
    second = hyperexponential(slope + s.derivative() / s * gap) * hyper([a + gap, b + gap], [2 - c], s)
    return [first, second]


def _riccati_polynomial(r: Element, slope: Element, m: int) -> Element:
    """The polynomial in ω whose roots are the z′/z of the m solutions in a product, by Kovacic's recurrence."""
    omega = r.field.parameter("omega")
    above, current, total = r.field.zero, r.field.one, r.field.zero
    for i in range(m, -1, -1):
        total += current * omega**i / factorial(m - i)
        above, current = current, -current.derivative() - slope * current - r * above * ((m - i) * (i + 1))
    return total
