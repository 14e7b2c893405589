"""Antiderivatives in closed form where a short list of methods finds them, and unevaluated integrals otherwise.

Each method either ends or calls the others on a simpler integrand, to a fixed depth. The integral of a rational
function or of a rational multiple of an exponential is exact by construction. Any other is differentiated back.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from fractions import Fraction

from odefactor.algebra import VARIABLE, Element
from odefactor.algebra.composing import compose
from odefactor.algebra.factored_forms import with_cosines
from odefactor.algebra.fields import distinct
from odefactor.algebra.functions import antiderivative, is_negative, log
from odefactor.algebra.operators import D
from odefactor.algebra.quadrature import constant_residue, imaginary_generators, primitive
from odefactor.algebra.real_zeros import is_square_root
from odefactor.algebra.signatures import SPECIAL
from odefactor.solving import hyperexponential as risch
from odefactor.solving.ansatz import as_logarithm, by_ansatz
from odefactor.solving.changes import (
    PRIMITIVES,
    functions_of,
    in_one_angle,
    in_power_of_x,
    in_uniformizer,
    integrands,
    without_detours,
)
from odefactor.solving.continuity import Interval
from odefactor.solving.exponential_integrals import as_exponential, exponential_integral
from odefactor.solving.identities import (
    constant_factor,
    exponential,
    in_exponentials,
    in_sines,
    is_zero,
    terms,
    tidy,
    unmerged,
    with_other_sign,
)
from odefactor.solving.real_forms import real_antiderivative, real_primitive
from odefactor.solving.spans import solved_in_span
from odefactor.solving.trigonometric import integral_of_powers, trigonometric_integral

_DEPTH = 4
_LARGEST_POWER = 6  # of x, that is integrated by parts
_INTERVAL: ContextVar[Interval | None] = ContextVar("interval", default=None)


@contextmanager
def continuous_on(interval: Interval | None) -> Iterator[None]:
    """Initial values need integrals that are continuous wherever the integrand is, even if they stay unevaluated."""
    token = _INTERVAL.set(interval)
    try:
        yield
    finally:
        _INTERVAL.reset(token)


def _is_continuous(formula: Element, integrand: Element) -> bool:
    interval = _INTERVAL.get()
    return interval is None or interval.for_integrand(integrand).admits(formula)


def _acceptable(f: Element) -> Element | None:
    found = _closed(f, _DEPTH)
    if found is None:
        return None
    if (interval := _INTERVAL.get()) is not None and interval.point is not None:
        found = real_antiderivative(found, f, interval.point)
    return found if _is_continuous(found, f) else None


def integrate(f: Element) -> Element:
    """An antiderivative. The terms that have no closed form stay together under one integral sign."""
    if (whole := _acceptable(f)) is not None:
        return whole
    if f.is_rational_function():
        return antiderivative(f)
    parts = terms(f)
    done = rest = f.field.zero
    for coefficient, monomial in parts:
        value = _acceptable(coefficient * monomial) if len(parts) > 1 else None
        if value is None:
            value, left = _partly(coefficient, monomial)
            rest += left
        done += value
    if not done:
        rest = f  # as it was written
    if not rest:
        return done
    scale = constant_factor(rest)
    return done + antiderivative(rest / scale) * scale


def _partly(coefficient: Element, monomial: Element) -> tuple[Element, Element]:
    """F and f with coefficient·monomial = F′ + f, where f is as simple as Hermite's reduction makes it."""
    if coefficient.is_rational_function() and (slope := risch.slope_of(monomial)):
        return risch.reduced(coefficient.descend(), monomial, slope)
    return coefficient.field.zero, coefficient * monomial


def growth(slope: Element, point: Element | None = None) -> Element:
    """A function with this logarithmic derivative. The bases of its powers are positive at the point if they can be."""
    if not slope.is_rational_function():
        return exponential(integrate(slope))
    parts = primitive(slope.descend())
    if point is not None:
        parts = replace(parts, logarithms=[(c, _positive_at(base, point)) for c, base in parts.logarithms])
    found = parts.exponential()
    return found if _is_continuous(found, slope) else exponential(antiderivative(slope))


def _positive_at(base: Element, point: Element) -> Element:
    value = compose(base, point)
    has_sign = value and not value.is_parametric() and not imaginary_generators(value)
    return -base if has_sign and is_negative(value) else base


def real_at(y: Element, point: Element) -> Element:
    """A constant multiple of c·M, in which the product M of powers has positive bases at the point."""
    (coefficient, monomial), *others = terms(y)
    bases = [g.arguments[0] for g in functions_of(monomial, "power") if g.arguments[0].is_polynomial()]
    if others or all(_positive_at(base, point) == base for base in bases):
        return y
    slope = risch.slope_of(monomial)
    return y if slope is None else coefficient * growth(slope, point)


def _closed(f: Element, depth: int) -> Element | None:
    """An antiderivative with no new integral sign, from the first method that finds one."""
    if f.is_rational_function():
        return (primitive(f.descend()) if _INTERVAL.get() is None else real_primitive(f.descend())).value()
    if not depth or functions_of(f, "rootof"):
        return None
    if functions_of(f, *SPECIAL):
        antiderivative_in_span, rest = solved_in_span(D, f)
        return None if rest else antiderivative_in_span
    methods: Sequence[Callable[[Element, int], Element | None]] = _METHODS
    if parts := as_exponential(f):
        if (found := exponential_integral(*parts)) is not None:
            return found
        methods = [_exponential_in_new_variable]
    for method in methods:
        try:
            found = method(f, depth - 1)
        except ZeroDivisionError:
            continue
        if found is not None and is_zero(found.derivative() - f):
            return found
    return None


def _by_residues(f: Element, depth: int) -> Element | None:
    """Take off c·b′/b for each simple factor b of the denominator at which f has a constant residue c."""
    residues: list[tuple[Element, Element]] = []
    for base, k in f.denominator.factored()[1]:
        if k == 1 and functions_of(base) and (c := constant_residue(f, base)):
            residues.append((c, base))
    if not residues and (logarithm := as_logarithm(f)) is not None:
        return logarithm
    logarithms = f.field.zero
    for c in distinct(c for c, _ in residues):  # so that sin x - 1 and sin x + 1 can make a cosine
        _, factors = with_cosines(Fraction(1), [(base, 1) for own, base in residues if own == c])
        logarithms += sum(c * k * log(-base if is_negative(base) else base) for base, k in factors)
    rest = _closed(f - logarithms.derivative(), depth) if logarithms else None
    return None if rest is None else logarithms + rest


def _by_root(f: Element, depth: int) -> Element | None:
    """1/(1 + ∛x) as a whole. A tower writes it over x + 1, and term by term that would leave needless logarithms."""
    is_algebraic = functions_of(f) == functions_of(f, "root", "power") and f.denominator.length > 1
    return _by_substitution(f, depth) if is_algebraic and len(terms(f)) > 1 else None


def _by_terms(f: Element, depth: int) -> Element | None:
    parts = terms(f)
    total = f.field.zero
    for coefficient, monomial in parts:
        value = None
        if coefficient.is_rational_function() and (slope := risch.slope_of(monomial)) is not None:
            value = _hyperexponential(coefficient.descend(), monomial, slope, depth)
        elif len(parts) > 1:
            value = _closed(coefficient * monomial, depth)
        if value is None:
            return None
        total += value
    return total


def _hyperexponential(coefficient: Element, monomial: Element, slope: Element, depth: int) -> Element | None:
    """For a rational coefficient and a monomial with this rational slope: directly, or in a new variable."""
    if (rational := risch.as_rational(monomial)) is not None:
        return monomial / rational * primitive(coefficient * rational).value()
    if (found := risch.integral(coefficient, monomial, slope)) is not None:
        return found
    return _in_new_variable(coefficient, monomial, slope, depth)


def _exponential_in_new_variable(f: Element, depth: int) -> Element | None:
    ((coefficient, monomial),) = terms(f)
    slope = risch.slope_of(monomial)
    return None if slope is None else _in_new_variable(coefficient.descend(), monomial, slope, depth)


def _in_new_variable(coefficient: Element, monomial: Element, slope: Element, depth: int) -> Element | None:
    slope += coefficient.derivative() / coefficient
    change = in_uniformizer(slope, monomial) or in_power_of_x(slope)
    if change is None:
        return None
    u, image = change
    inner = _closed(image, depth)
    if inner is None:
        return None
    # The image is right up to a locally constant factor.
    factor = tidy(coefficient * monomial / (tidy(compose(image, u)) * u.derivative()))
    found = compose(inner, u) * factor
    return tidy(found.numerator) / tidy(found.denominator)


def _by_parts(f: Element, depth: int) -> Element | None:
    """For a polynomial in a function g with a simpler derivative, from the highest power down.

    If the coefficient of g^k has the antiderivative A + c·g, then A·g^k + c·g^(k + 1)/(k + 1) accounts for that power.
    """
    g = next((g for g in functions_of(f, *PRIMITIVES) if not f.denominator.depends_on(g)), None)
    if g is None or any(g in other.ancestry for other in f.generators()):
        return None
    symbol = f.field.generator(g)
    total = f.field.zero
    for k in range(f.degree(g), 0, -1):
        coefficients = f.coefficients(g)
        if len(coefficients) <= k:
            continue
        lead = _closed(coefficients[k], depth)
        if lead is None or not set(functions_of(lead, *PRIMITIVES)) <= {g, *coefficients[k].generators()}:
            return None  # a new function would make the rest no simpler
        step = (lead - lead.partial(g) * symbol * Fraction(k, k + 1)) * symbol**k
        total += step
        f = tidy(f - step.derivative())
    if not f:
        return total
    last = _closed(f.coefficients(g)[0], depth)
    return None if last is None else total + last


def _by_eulers_formula(f: Element, depth: int) -> Element | None:
    """For a polynomial in sines and cosines of rational functions. A real integrand must get a real result."""
    angles = [g.arguments[0] for g in functions_of(f, "sin", "cos")]
    if not angles or functions_of(f.denominator, "sin") or not all(u.is_rational_function() for u in angles):
        return None
    found = _closed(tidy(in_exponentials(f)), depth)
    if found is None or imaginary_generators(f):
        return found
    real = in_sines(tidy(found))
    return None if imaginary_generators(real) else real


def _by_circle(f: Element, depth: int) -> Element | None:
    return trigonometric_integral(f, continuous=_INTERVAL.get() is not None) or integral_of_powers(f)


def _by_substitution(f: Element, depth: int) -> Element | None:
    """∫ g(u)·u′ dx = ∫ g(u) du, for each u that the functions in f suggest."""
    if functions_of(f, "arbitrary", "integral") or risch.slope_of(f) is not None:
        return None
    for u, image in integrands(f):
        if (found := _closed(image, depth)) is not None:
            return without_detours(compose(found, u))
    return None


def _by_powers_of_x(f: Element, depth: int) -> Element | None:
    """∫ xᵏ·c = xᵏ·C - k·∫ xᵏ⁻¹·C, where x stands in c only inside functions, as in x·sec² x."""
    if VARIABLE in f.denominator.generators() or not 0 < f.degree() <= _LARGEST_POWER or risch.slope_of(f) is not None:
        return None
    total = f.field.zero
    for k in range(f.degree(), -1, -1):
        coefficients = f.coefficients()
        if len(coefficients) <= k or not coefficients[k]:
            continue
        lead = _closed(coefficients[k], depth)
        if lead is None or VARIABLE in lead.denominator.generators() or lead.degree() > 1:
            return None
        x = lead.field.x
        step = (lead - lead.partial(VARIABLE) * x * Fraction(k, k + 1)) * x**k
        total += step
        f = tidy(f - step.derivative())
        if VARIABLE in f.denominator.generators():
            return None
    return total


def _by_conjugate(f: Element, depth: int) -> Element | None:
    """With a square root taken out of a denominator, which a tower does not do for a formal power."""
    for g in functions_of(f.denominator, "power"):
        if is_square_root(g) and f.denominator.length > 1:
            conjugate = with_other_sign(f.denominator, g)
            norm = tidy(f.denominator * conjugate)
            if g not in norm.generators():
                return _closed(tidy(tidy(f.numerator * conjugate) / norm), depth)
    return None


def _by_ansatz(f: Element, depth: int) -> Element | None:
    """The last resort, for the whole integrand only."""
    return by_ansatz(in_one_angle(unmerged(f))) if depth == _DEPTH - 1 and risch.slope_of(f) is None else None


_METHODS = (
    *(_by_root, _by_terms, _by_parts, _by_eulers_formula, _by_circle, _by_substitution, _by_residues),
    *(_by_powers_of_x, _by_conjugate, _by_ansatz),
)
