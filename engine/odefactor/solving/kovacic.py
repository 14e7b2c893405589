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

from odefactor.algebra import Element, LinearOperator, balls, polynomials
from odefactor.algebra.extensions import adjoin_root, sqrt
from odefactor.algebra.factoring import factor
from odefactor.algebra.functions import antiderivative, applied, circle, radical
from odefactor.algebra.places import laurent, leading, poles
from odefactor.algebra.quadrature import hyperexponential, real_and_imaginary
from odefactor.algebra.systems import constant_equations
from odefactor.report.document import Block, Entry
from odefactor.search.recurrence import polynomial_solutions
from odefactor.search.second_order import invariant, squared_gap, symmetric_power
from odefactor.solving.identities import exponential
from odefactor.solving.integration import integrate

_GROUPS = {"tetrahedral": {1, 2, 3}, "octahedral": {1, 2, 3, 4}, "icosahedral": {1, 2, 3, 5}}  # orders of rotations


@dataclass(frozen=True)
class Liouvillian:
    """The solutions with the case that gave them; none if there are none."""

    solutions: list[Element]
    locator: str
    steps: list[Block]


def _difference(b: Element) -> Fraction | None:
    """The difference √(1 + 4b) of the exponents where r ~ b/t², if it is rational."""
    square = (1 + b * 4).as_fraction()
    if square is None or square < 0:
        return None
    root = Fraction(isqrt(square.numerator), isqrt(square.denominator))
    return root if root * root == square else None


class _NormalForm:
    def __init__(self, r: Element) -> None:
        self.r, self.operator = r, LinearOperator([-r, r.field.zero, r.field.one])
        self.poles = [
            (place, order, _difference(laurent(r, place.root, 1)[1][0] * (order == 2)) if order <= 2 else None)
            for place, (order,) in poles([r])
        ]
        self.at_infinity = _difference(leading(r) * (r.degree() == -2)) if r.degree() <= -2 else None

    def admits(self, group: str) -> bool:
        differences = [self.at_infinity, *(d for _, _, d in self.poles)]
        return all(d is not None and d.denominator in _GROUPS[group] for d in differences)

    def invariants(self, m: int) -> list[Element]:
        """The rational solutions of the m-th symmetric power, from bounds on their orders at each point.

        Where the exponents are (1 ± d)/2, a product of m solutions has the order m/2 + j·d with |j| ≤ m/2. At a pole of
        r of order ν > 2 only (z₁z₂)^(m/2) is free of exponentials, and its order is m·ν/4.
        """

        def spread(difference: Fraction | None) -> int:
            return max(int(j * difference) for j in range(0, m // 2 + 1, difference.denominator)) if difference else 0

        r, scale = self.r, self.r.field.one
        for place, order, difference in self.poles:
            scale *= place.polynomial ** (m // 2 - spread(difference) if order <= 2 else m * order // 4)
        degree = m // 2 + spread(self.at_infinity) if r.degree() <= -2 else floor(Fraction(-m * r.degree(), 4))
        if degree < scale.degree():
            return []
        power = symmetric_power(self.operator, m).twist(scale.derivative() / scale)
        return [p * scale for p in polynomial_solutions(power, degree - scale.degree())]


def liouvillian(operator: LinearOperator) -> Liouvillian:
    """A Liouvillian basis, or the proof that no solution is Liouvillian. The operator must be proven irreducible.

    By Kovacic's theorem the Galois group of z″ = r·z is then dihedral, finite or all of SL₂, and in the last case no
    solution is Liouvillian. Each of the other groups fixes a form of degree 4, 6 or 12 in the solutions, which is a
    rational solution of that symmetric power. A finite group also needs regular points with its orders of rotation.
    """
    operator = operator.monic()
    normal = _NormalForm(invariant(operator))
    steps: list[Block] = [Entry("Kovacic", ["the normal form is z″ = r z, with r = ", normal.r])]
    if quartics := normal.invariants(4):
        total = _product_slope(normal, quartics)
        steps.append(Entry("Case 2", ["the product of two solutions z has the logarithmic derivative ", total]))
        return Liouvillian(_dihedral(operator, total - operator[1]), "case 2 (dihedral group)", steps)
    steps.append(Entry("Case 2", "the 4th symmetric power has no rational solution"))
    for group, degree, m in (("tetrahedral", 6, 6), ("octahedral", 12, 6), ("icosahedral", 12, 12)):
        for v in normal.invariants(degree) if normal.admits(group) else ():
            slope = v.derivative() / v * Fraction(m, degree)
            if solutions := _pullback(operator, normal.r, slope, m):
                steps += [
                    Entry("Case 3", ["a product of ", str(m), " solutions z has the logarithmic derivative ", slope]),
                    Entry("", ["each z′/z is a root ω of ", _riccati_polynomial(normal.r, slope, m)]),
                ]
                return Liouvillian(solutions, f"case 3 ({group} group, so this ₂F₁ is algebraic)", steps)
            if group != "octahedral" or not normal.admits("icosahedral"):
                raise ArithmeticError("an invariant gave no pullback")
    possible = any(map(normal.admits, _GROUPS))
    steps.append(
        Entry(
            "Case 3",
            "the 6th and 12th symmetric powers have no rational solution"
            if possible
            else "the exponents fit no finite group",
        )
    )
    return Liouvillian([], "cases 1 to 3", steps)


def _product_slope(normal: _NormalForm, quartics: list[Element]) -> Element:
    """(z₁z₂)′/(z₁z₂). For the quaternion group the quartic invariants form a pencil, in which three are squares."""

    def defect(v: Element) -> Element:
        w, r = v.derivative() / (v * 2), normal.r
        return w.derivative().derivative() + w * (w.derivative() * 3 + w * w - r * 4) - r.derivative() * 2

    v = quartics[0]
    if defect(v):
        weight = v.field.parameter("#c")
        common: list[Element] = []
        for equation in constant_equations(defect(quartics[1] + weight * v)):
            common = polynomials.gcd([v.field.absorb(c) for c in equation.coefficients(weight.generators()[0])], common)
        v = quartics[1] + adjoin_root(factor(common, v.field)[0][0]) * v
    return v.derivative() / (v * 2)


def _dihedral(operator: LinearOperator, total: Element) -> list[Element]:
    square = squared_gap(operator, total) / 4
    root = radical(square, 2)
    real, imaginary = real_and_imaginary(rate := sqrt((square / (root * root)).descend()))
    # Over a cubic field the closed form is slow to find, and harder to read than the integral.
    plain = all(g.function != "rootof" for g in square.generators())
    amplitude, phase = hyperexponential(total / 2), (integrate if plain else antiderivative)(root)
    if imaginary and not real:
        return [amplitude * wave for wave in circle(phase * imaginary)]
    return [amplitude * exponential(phase * rate * sign) for sign in (1, -1)]


def _pullback(operator: LinearOperator, r: Element, slope: Element, m: int) -> list[Element]:
    """The Hessian and the Jacobian of the invariant give Klein's map s. Nothing if it does not lead to the operator."""
    hessian = slope.derivative() * m + slope * slope - r * m * m
    jacobian = hessian.derivative() * m + slope * hessian * 4
    s = 1 - jacobian**2 / hessian**3 * Fraction(1 - m, (2 * m - 4) ** 2)
    if s.is_constant():
        return []
    # The exponents differ by 1/k at 0, by 1/2 at 1 and by 1/3 at infinity. Of the six ways to place these points,
    # take the plainest whose series converges between 0 and 1, where it then is real.
    x, k = s.field.x, 4 if m == 6 else 5
    placings = [
        (s, k, 2, 3),
        (1 - s, 2, k, 3),
        (1 / s, 3, 2, k),
        (1 / (1 - s), 3, k, 2),
        (s / (s - 1), k, 3, 2),
        (1 - 1 / s, 2, 3, k),
    ]
    s, *orders = min(placings, key=lambda p: (balls.sign(1 - p[0] ** 2) != 1, p[0].length + p[0].denominator.length))
    gap, at_one, at_infinity = (s.field(Fraction(1, n)) for n in orders)
    a, b, c = (1 - gap - at_one - at_infinity) / 2, (1 - gap - at_one + at_infinity) / 2, 1 - gap
    pulled = LinearOperator([-a * b, c - (a + b + 1) * x, x * (1 - x)]).pullback(s).monic()
    if invariant(pulled) != r:
        return []
    gauge = hyperexponential((pulled[1] - operator[1]) / 2)
    second = hyperexponential((pulled[1] - operator[1]) / 2 + s.derivative() / s * gap)
    return [gauge * applied("hyper", a, b, c, s), second * applied("hyper", a + gap, b + gap, 2 - c, s)]


def _riccati_polynomial(r: Element, slope: Element, m: int) -> Element:
    above, current, total, omega = r.field.zero, r.field.one, r.field.zero, r.field.parameter("omega")
    for i in range(m, -1, -1):
        total += current * omega**i / factorial(m - i)
        above, current = current, -current.derivative() - slope * current - r * above * ((m - i) * (i + 1))
    return total
