"""Taylor series of elements at real points, with balls for coefficients.

If the centre is a wide ball, the k-th coefficient holds f⁽ᵏ⁾(x)/k! for every x in it. So a finite series proves that f
is analytic along that piece of the real line, and its last coefficient bounds the remainder in Taylor's theorem.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress

from flint import acb, acb_poly, acb_series, ctx

from odefactor.algebra import balls
from odefactor.algebra.composing import compose
from odefactor.algebra.sharing import cached
from odefactor.algebra.signatures import SPECIAL, Label
from odefactor.algebra.special_values import special_value
from odefactor.algebra.tower import QX, VARIABLE, Element, Generator

_NARROWED_TERMS = 12
_ENTIRE = {"exp": "exp", "sin": "sin", "cos": "cos", "erf": "erf", "erfi": "erfi", "Si": "si"}
_CUT_TO_THE_LEFT = ("root", "power", "log", "Ei", "Ci")
# f′(u), for real u at which the test holds.
_SLOPES: dict[str, tuple[Callable[[acb_series], acb_series], Callable[[acb], bool]]] = {
    "atan": (lambda u: _inverse(1 + u * u), lambda u: True),
    "asinh": (lambda u: _inverse(1 + u * u).sqrt(), lambda u: True),
    "atanh": (lambda u: _inverse(1 - u * u), lambda u: abs(u) < 1),
    "asin": (lambda u: _inverse(1 - u * u).sqrt(), lambda u: abs(u) < 1),
    "acos": (lambda u: -_inverse(1 - u * u).sqrt(), lambda u: abs(u) < 1),
    "acosh": (lambda u: _inverse(u * u - 1).sqrt(), lambda u: u.real > 1),
}


class NotAnalytic(Exception):
    """The balls do not prove that the function is analytic there. Narrower ones may."""


class Ratio:
    """A function f/g, in several forms.

    A tower holds 1/(1 + cos x) as (1 - cos x)/sin² x, which hides that it is analytic at 0. Its reciprocal shows it.
    """

    def __init__(self, top: Element, bottom: Element) -> None:
        self.top, self.bottom = top, bottom
        self._others: list[tuple[Element, Element]] | None = None

    def forms(self) -> Iterator[tuple[Element, Element]]:
        """Pairs with this quotient. The first is the given one, and the others are made when they are needed."""
        yield self.top, self.bottom
        if self._others is None:
            whole, one = self.top / self.bottom, self.top.field.one
            self._others = [(whole, one), (one, 1 / whole)] if whole.field.relations and whole else [(whole, one)]
        yield from self._others

    @cached
    def removable(self) -> list[tuple[Element, int]]:
        """Points at which numerator and denominator both vanish, as in sin(x)/x, with the order of the denominator.

        Those tried are 0 and the zeros of its linear factors.
        """
        whole = self.top / self.bottom
        if whole.is_rational_function() or whole.denominator.is_constant():
            return []
        lines = [f for f, _ in whole.denominator.factored()[1] if f.is_polynomial() and f.degree() == 1]
        points = [QX.zero, *(p for f in lines if (p := QX.x - f / f.derivative()) and balls.is_real(p))]
        orders = ((p, _order(whole.denominator, p)) for p in points)
        return [(p, m) for p, m in orders if m and _order(whole.numerator, p, m) == m]


def _order(f: Element, point: Element, most: int = _NARROWED_TERMS) -> int:
    """So many of f, f′, … are proven to vanish at the point."""
    for order in range(most):
        try:
            if compose(f, point):
                return order
        except ZeroDivisionError:
            return order
        f = f.derivative()
    return most


def expansions(functions: Sequence[Ratio], centre: acb, scale: acb, length: int) -> list[acb_poly]:
    """The first terms in t of each function at centre + scale·t. Raises `NotAnalytic`. Call it at a set precision."""
    expansion, found = _Expansion.at(centre, scale, length), []
    for f in functions:
        candidates = []
        with suppress(NotAnalytic), _capped(length):
            candidates.append(acb_poly(expansion.of_quotient(f).coeffs()))
        for point, order in f.removable:
            with suppress(NotAnalytic):
                candidates.append(_from_removable(f, balls.value(point), order, centre, scale, length))
        if not candidates:
            raise NotAnalytic
        found.append(min(candidates, key=lambda series: series[length - 1].rad()))
    return found


def _from_removable(f: Ratio, point: acb, order: int, centre: acb, scale: acb, length: int) -> acb_poly:
    """The series at the point, with its remainder for the last term, moved to the centre.

    If g vanishes to order m at p, the k-th coefficient of g/(x - p)ᵐ is a mean of the (k + m)-th of g between p and x.
    """
    whole, terms, point = f.top / f.bottom, 2 * length, acb(point.real)

    def cancelled(at: acb) -> acb_series:
        expansion = _Expansion.at(at, scale, terms + order + 1)
        with _capped(terms + order + 1):
            parts = (expansion.of(part).coeffs()[order:] for part in (whole.numerator, whole.denominator))
            return _divided(*(acb_series(part, prec=terms + 1) for part in parts))

    remainder = cancelled(acb(point.real.union(centre.real)))[terms]
    at_point = cancelled(point)
    series = acb_poly([*(at_point[k] for k in range(terms)), remainder])
    return series(acb_poly([(centre - point) / scale, 1])).truncate(length)


@contextmanager
def _capped(length: int) -> Iterator[None]:
    before = ctx.cap
    try:
        ctx.cap = length
        yield
    finally:
        ctx.cap = before


def _finite(series: acb_series) -> acb_series:
    if not all(c.is_finite() for c in series.coeffs()):
        raise NotAnalytic
    return series


def _inverse(series: acb_series) -> acb_series:
    if not balls.excludes_zero(series[0]):
        raise NotAnalytic
    return series.inv()


def _divided(top: acb_series, bottom: acb_series) -> acb_series:
    return _finite(top * _inverse(bottom))


class _Expansion:
    """The series of the generators at one centre."""

    def __init__(self, variable: acb_series, length: int) -> None:
        self.known: dict[Generator, acb_series] = {VARIABLE: variable}
        self.length = length
        self.middle: _Expansion | None = None  # at the midpoint of a wide centre
        self.offset = acb(0)  # the centre less its midpoint, in t

    @classmethod
    def at(cls, centre: acb, scale: acb, length: int) -> _Expansion:
        expansion = cls(acb_series([centre, scale], prec=length), length)
        if centre.rad() > abs(scale) / 1024:
            expansion.middle = cls(acb_series([centre.mid(), scale], prec=length), length)
            expansion.offset = (centre - centre.mid()) / scale
        return expansion

    def constant(self, value: acb) -> acb_series:
        return acb_series([value], prec=self.length)

    def of_quotient(self, function: Ratio) -> acb_series:
        for top, bottom in function.forms():
            try:
                return _divided(self.of(top), self.of(bottom))
            except NotAnalytic:
                continue
        raise NotAnalytic

    def of(self, element: Element) -> acb_series:
        return _divided(self._numerator(element), self._numerator(element.denominator))

    def _numerator(self, element: Element) -> acb_series:
        total, terms = self.constant(acb(0)), element.terms()
        for coefficient, powers in terms:
            term = self.constant(balls.number(coefficient))
            for generator, exponent in powers:
                term *= self._power(self._generator(generator), exponent)
            total += term
        return self._narrowed(total, self.middle._numerator(element)) if self.middle and len(terms) > 1 else total

    def _narrowed(self, wide: acb_series, middle: acb_series) -> acb_series:
        """By the mean value theorem. Without it the terms of x² - 2x + 1 would not cancel near 1."""
        found = [wide[k] for k in range(self.length)]
        for k in reversed(range(min(self.length - 1, _NARROWED_TERMS))):
            centred = middle[k] + found[k + 1] * self.offset * (k + 1)
            if centred.rad() < found[k].rad():
                found[k] = centred
        return acb_series(found, prec=self.length)

    def _power(self, base: acb_series, exponent: int) -> acb_series:
        """FLINT's own power takes a logarithm."""
        if exponent == 1:
            return base
        half = self._power(base, exponent // 2)
        return half * half * base if exponent % 2 else half * half

    def _generator(self, generator: Generator) -> acb_series:
        if generator not in self.known:
            if generator.constant:
                self.known[generator] = _finite(self.constant(balls.sample(generator)))
            elif generator.function in SPECIAL:
                self._climb(generator)
            else:
                self.known[generator] = _finite(self._elementary(generator))
        return self.known[generator]

    def _elementary(self, generator: Generator) -> acb_series:
        function = generator.function
        if function not in (*_ENTIRE, *_CUT_TO_THE_LEFT, *_SLOPES):
            raise NotAnalytic
        u = self.of(generator.arguments[0])
        if function in _ENTIRE:
            result: acb_series = getattr(u, _ENTIRE[function])()
            return result
        if function in _SLOPES:
            slope, is_inside = _SLOPES[function]
            if not u[0].imag.is_zero() or not is_inside(u[0]):
                raise NotAnalytic
            return self._primitive(balls.function_value(function, u[0]), slope(u) * u.derivative())
        # A real argument runs along the cut, and any other must not cross it.
        if not balls.excludes_zero(u[0]) or not (u[0].imag.is_zero() or u[0].real > 0 or not u[0].imag.contains(0)):
            raise NotAnalytic
        if function in ("Ei", "Ci"):
            top = u.exp() if function == "Ei" else u.cos()
            return self._primitive(balls.function_value(function, u[0]), _divided(top * u.derivative(), u))
        if function == "log":
            return u.log()
        exponent = self.of(generator.arguments[1])
        return (u.log() * (exponent.inv() if function == "root" else exponent)).exp()

    def _primitive(self, value: acb, slope: acb_series) -> acb_series:
        return acb_series([value, *slope.integral().coeffs()[1:]], prec=self.length)

    def _climb(self, generator: Generator) -> None:
        """A special function with its ladder, whose derivatives hold one another: each round gives one more term."""
        values: dict[Generator, acb] = {}
        pending = [generator]
        while pending:
            rung = pending.pop()
            if rung not in values:
                values[rung] = self._special_value(rung)
                ladder = (g for g in rung.derivative().generators() if g.function in SPECIAL and not g.constant)
                pending += [g for g in ladder if g.arguments[-1] == generator.arguments[-1]]
        scale = self.known[VARIABLE][1]
        self.known |= {rung: self.constant(value) for rung, value in values.items()}
        middle, self.middle = self.middle, None  # to narrow takes higher terms, which are not yet right
        try:
            for _ in range(self.length):
                self.known |= {g: self._primitive(v, self.of(g.derivative()) * scale) for g, v in values.items()}
        except NotAnalytic:
            self.known = {g: series for g, series in self.known.items() if g not in values}
            raise
        finally:
            self.middle = middle

    def _special_value(self, rung: Generator) -> acb:
        arguments = [self.of(a)[0] for a in rung.arguments]
        value = special_value(rung.function, arguments, Label.of(rung).lengths)
        if not value.is_finite() or not arguments[-1].imag.is_zero():
            raise NotAnalytic
        return value
