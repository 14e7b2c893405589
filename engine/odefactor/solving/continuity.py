"""Where a formula may stop being the solution that it is near one point.

Substituting back shows that a formula solves the equation wherever its functions are analytic. At any other point it
may jump to another solution, as (x² + 1)·√(x⁴ + x²)/(3x) does at 0. If its derivatives below the order of the equation
are continuous there, it does not: that is the uniqueness theorem. A pole among analytic functions is harmless, since
at a regular point of the equation it is removable.

So a formula can break only where the argument of a function has a pole, meets a branch point or crosses a cut, where
an integrand has a pole, or where a root and a denominator vanish together. All such points are real zeros of the
functions that `Interval.breaks` lists.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import prod

from odefactor.algebra import VARIABLE, Element, Generator, LinearOperator, balls, polynomials
from odefactor.algebra.composing import compose
from odefactor.algebra.fields import distinct
from odefactor.algebra.functions import power, root_sum_polynomials
from odefactor.algebra.quadrature import imaginary_generators
from odefactor.algebra.real_zeros import is_bounded_on_circle, is_square_root, never_vanishes, vanishes_only_beyond
from odefactor.algebra.signatures import SPECIAL
from odefactor.algebra.special_points import Cut, cuts
from odefactor.solving.changes import in_one_angle
from odefactor.solving.identities import replaced, tidy, unmerged
from odefactor.solving.restrictions import functions_in, is_exponential, poles, singularities

# The real points at which each function is unbounded, or at which its derivative is.
_SINGULAR = {"log": (0,), "Ei": (0,), "Ci": (0,), "uppergamma": (0,), "atanh": (-1, 1)}
_KINKS = {"asin": (-1, 1), "acos": (-1, 1), "acosh": (-1, 1)}
_CUT_ALONG_REALS = (*_SINGULAR, *_KINKS, "root", "power")
_CUT_ACROSS_REALS = ("atan", "asinh")
_LARGEST_INDEX = 6  # of the roots whose norm is taken


def _argument(g: Generator) -> Element:
    return g.arguments[-1] if g.function in SPECIAL else g.arguments[0]


def _zeros(value: Element) -> list[Element]:
    return poles([1 / value]) if value and not value.is_constant() else []


def _is_continuous_power(g: Generator) -> bool:
    return g.function == "root" or (g.function == "power" and (g.arguments[1].as_fraction() or 0) > 0)


def _unbounded(g: Generator) -> list[Element]:
    """Functions that vanish wherever the generator, with a real argument, is not continuous."""
    u = _argument(g)
    found = [] if u.denominator == 1 or is_bounded_on_circle(u) else poles([u])
    if g.function == "rootsum":
        found += _zeros(polynomials.value_at(root_sum_polynomials(g)[0], u))
    if g.function in SPECIAL:  # in one product, 1 - cos² x is seen to be a square
        found += _zeros(tidy(prod((u - cut.start for cut in cuts(g)), start=u.field.one)))
    if g.function == "power" and not _is_continuous_power(g):
        found += _zeros(u)
    return found + [f for level in _SINGULAR.get(g.function, ()) for f in _zeros(u - level)]


def _kinks(g: Generator) -> list[Element]:
    """Functions that vanish wherever the generator is continuous but not analytic."""
    levels = (0,) if _is_continuous_power(g) else _KINKS.get(g.function, ())
    return [f for level in levels for f in _zeros(_argument(g) - level)]


def _sign_changes(g: Generator) -> list[Element]:
    """The factors of a radicand at whose zeros it changes its sign, so that the root leaves the real line."""
    if not _is_continuous_power(g):
        return _kinks(g)
    odd = [f for f, multiplicity in _argument(g).factored()[1] if multiplicity % 2 and not f.is_constant()]
    return [f for f in odd if _has_simple_zeros(f)]


def _has_simple_zeros(f: Element) -> bool:
    """For an irreducible f. False means "not shown"."""
    if f.is_polynomial():
        return True
    first = f.generators()[0]
    is_wave = f.length == 1 and first.function in ("sin", "cos")
    slope = first.arguments[0].derivative() if is_wave else f.derivative()
    return never_vanishes(slope.numerator)


def _parts(u: Element, unreal: Sequence[Generator]) -> tuple[Element, Element] | None:
    """2·Re u and 2i·Im u, if the generators that are not real are square roots of real functions."""
    if not all(is_square_root(h) and h.ancestry.isdisjoint(unreal) for h in unreal):
        return None
    conjugate = replaced(u, lambda h: -u.field.generator(h) if h in unreal else None)
    return u + conjugate, u - conjugate


def _is_positive_at_the_zero(value: Element, f: Element) -> bool:
    """For an f of degree 1. False means "not shown"."""
    if not f.is_polynomial() or f.degree() != 1:
        return False
    b, a = f.coefficients()
    try:
        there = compose(value, -b / a)
    except ZeroDivisionError:
        return False
    return not there.is_parametric() and balls.sign(there) == 1


def _among(f: Element, others: Iterable[Element]) -> bool:
    """Whether each zero of f is a zero of one of the others."""
    has_waves = any(g.function in ("sin", "cos") for g in f.generators())  # 1 + cos x divides sin² x
    quotients = (in_one_angle(unmerged(other) ** (1 + has_waves) / unmerged(f)) for other in others)
    return any(_is_unit(q.denominator) and all(map(_is_bounded, q.generators())) for q in quotients)


def _is_unit(polynomial: Element) -> bool:
    return all(base.is_constant() or is_exponential(base) for base, _ in polynomial.factored()[1])


def _is_bounded(g: Generator) -> bool:
    """Near every real point."""
    return g.constant or g is VARIABLE or (g.function in ("sin", "cos", "exp") and g.arguments[0].is_polynomial())


def _is_finite(g: Generator) -> bool:
    """At every real point, if the generators inside it are."""
    is_continuous = g.function in ("exp", "sin", "cos") or _is_continuous_power(g)
    return g.constant or g is VARIABLE or (is_continuous and g.arguments[0].denominator.is_constant())


def _norm(f: Element) -> Element | None:
    """A function with fewer roots that vanishes wherever f does, as a² - b²·r for a + b·√r; or None."""
    roots = [g for g in f.generators() if _is_continuous_power(g) and not g.constant]
    if not roots or not all(map(_is_finite, f.nested_generators())):
        return None
    if any(g.constant and g.minimal and f.field.generator(g).is_parametric() for g in f.generators()):
        return None  # f need not be real, and then it could cross a cut without vanishing
    exponents = {g: g.arguments[1].as_fraction() or Fraction(1) for g in roots if g.function == "power"}
    if prod(exponent.denominator for exponent in exponents.values()) > _LARGEST_INDEX:
        return None
    algebraic = replaced(f.descend(), lambda g: power(g.arguments[0], exponents[g]) if g in exponents else None)
    try:
        norm = algebraic.inverse().denominator
    except ZeroDivisionError:
        return None
    return norm if not any(map(norm.depends_on, roots)) else None


def _jets(formula: Element, order: int) -> Iterator[Element]:
    """The formula and its derivatives below this order."""
    for k in range(order):
        if k:
            formula = tidy(formula.derivative())
        yield formula


def _may_share_a_zero(f: Element, g: Element) -> bool:
    if f.is_polynomial() and g.is_polynomial():
        return len(polynomials.gcd(f.coefficients(), g.coefficients())) > 1
    return True


@dataclass(frozen=True)
class Interval:
    """The interval around `point` on which an equation is regular; with no point, any such interval.

    It ends at the zeros of `poles`, where a coefficient is not continuous, and at those of `turns`, where a root in a
    coefficient leaves the real line. `own` are the functions in the equation.
    """

    poles: tuple[Element, ...]
    turns: tuple[Element, ...]
    own: frozenset[Generator]
    point: Element | None

    @classmethod
    def of(cls, operator: LinearOperator, forcing: Element, point: Element | None) -> Interval:
        """For the equation operator(y) = forcing."""
        operator, forcing = operator.monic(), forcing / operator.leading if forcing else forcing
        own = functions_in([*operator.coefficients, forcing])
        unbounded = [f for g in own for f in _unbounded(g) if not never_vanishes(f)]
        turns = [f for g in own for f in _sign_changes(g)]
        singular = singularities(operator, forcing)
        singular = distinct(singular + unbounded) if unbounded else singular
        return cls(tuple(singular), tuple(turns), frozenset(own), point)

    @property
    def ends(self) -> tuple[Element, ...]:
        """Functions at whose zeros the interval may end."""
        return self.poles + self.turns

    def restrictions(self, formulas: Sequence[Element], order: int) -> list[Element]:
        """The formulas are solutions on any interval on which none of these vanishes, be it real there or not."""
        return [*self.poles, *replace(self, turns=()).breaks(formulas, order)]

    def breaks(self, formulas: Sequence[Element], order: int) -> list[Element]:
        """Functions at whose zeros a formula, or a derivative below this order, may jump inside the interval."""
        functions = functions_in(formulas)
        found = []
        for g in functions:
            found += _unbounded(g)
            found += self._crossings(g) or []
        kinks = self._inside(f for g in functions for f in _kinks(g))
        if kinks:  # a kink is harmless unless a denominator vanishes there too
            for jet in (jet for formula in formulas for jet in _jets(formula, order)):
                below = self._inside(poles([jet]))
                found += [f for f in kinks if any(_may_share_a_zero(f, d) for d in below)]
        return self._inside(found)

    def follows(self, formulas: Sequence[Element]) -> bool:
        """Whether `breaks` knows where each complex argument in the formulas can cross a cut."""
        return all(self._crossings(g) is not None for g in functions_in(formulas))

    def admits(self, formula: Element, order: int = 1) -> bool:
        """True proves that the formula is one solution on the whole interval."""
        return self.follows([formula]) and not self.breaks([formula], order)

    def for_integrand(self, integrand: Element) -> Interval:
        """The part on which an integrand is continuous."""
        functions = functions_in([integrand])
        more = [*poles([integrand]), *(f for g in functions for f in _unbounded(g))]
        return replace(self, poles=(*self.poles, *more), own=self.own.union(functions))

    def _inside(self, functions: Iterable[Element]) -> list[Element]:
        """Those that may vanish inside the interval."""
        ends = self.ends
        return [f for f in distinct(f for f in functions if f not in ends) if not self._has_no_zero(f)]

    def _has_no_zero(self, f: Element) -> bool:
        """Inside the interval."""
        if _among(f, self.ends) or never_vanishes(f) or is_bounded_on_circle(1 / f):
            return True
        if self.point is None:
            return False
        if vanishes_only_beyond(f, self.ends, self.point):
            return True
        norm = _norm(f)
        return norm is not None and not self._inside(_zeros(norm))

    def _crossings(self, g: Generator) -> list[Element] | None:
        """Functions that vanish where a complex argument of g may cross the cut; None if none are known."""
        if self.point is None or g in self.own:
            return []
        if g.function in SPECIAL:
            found = [self._crossings_of_ray(_argument(g), cut) for cut in cuts(g)]
            return None if None in found else [f for functions in found for f in functions or ()]
        if g.function not in (*_CUT_ALONG_REALS, *_CUT_ACROSS_REALS, "rootsum"):
            return []
        u = _argument(g)
        unreal = [h for h in u.nested_generators() if not self._is_real(h)]
        along = g.function in _CUT_ALONG_REALS
        if not unreal or (along and u.derivative().nested_generators().isdisjoint(unreal)):
            return []  # the imaginary part is constant
        if g.function == "rootsum" or not (parts := _parts(u, unreal)):
            return None
        real, imaginary = parts
        if not along:  # the cut lies on the imaginary axis, beyond ±i
            return _zeros(real) if real else _zeros(u * u + 1)
        if g.function in ("log", "root", "power") and self._is_positive(real):
            return []
        return _zeros(imaginary)

    def _crossings_of_ray(self, z: Element, cut: Cut) -> list[Element] | None:
        """The same for one cut of a special function. In u it is the negative axis, as for a logarithm."""
        u = (cut.start - z) / cut.direction
        unreal = [h for h in u.nested_generators() if not self._is_real(h)]
        if not unreal:
            return []
        if not (parts := _parts(u, unreal)):
            return None
        real, imaginary = parts
        if imaginary.is_constant() or not real or self._is_positive(real):
            return []
        return [f for f in _zeros(imaginary) if not _is_positive_at_the_zero(real, f)]

    def _is_real(self, g: Generator) -> bool:
        """On the interval, if the generators inside it are. Parameters are taken to make it so if they can."""
        if not g.arguments:
            return True
        if g.function not in ("root", "power", "log", "rootof") or self.point is None:
            return g.ancestry.isdisjoint(imaginary_generators(_argument(g)))
        value = _argument(g).field.generator(g)
        if value.is_parametric():
            return not imaginary_generators(value)
        try:
            return balls.is_real(compose(value, self.point)) is True
        except ZeroDivisionError:
            return True  # the point is an end, and either side may be meant

    def _is_positive(self, value: Element) -> bool:
        """On the whole interval: it is so at the point, and has neither a zero nor a pole."""
        assert self.point is not None
        if value.is_parametric() or self._inside([*_zeros(value), *poles([value])]):
            return False
        try:
            return balls.sign(compose(value, self.point)) == 1
        except ZeroDivisionError:
            return False
