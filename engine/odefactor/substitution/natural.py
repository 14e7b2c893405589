"""The natural variable w of an operator, and the affine map that makes those of two operators agree.

Beside the exponentials and powers of `monomials`, w may be a logarithm, or the parameter of a conic. An affine map
X = λx + μ raises an exponential to a power and multiplies it by a constant. It multiplies a power by a constant, and
adds one to a logarithm. So two operators that agree in w up to such a motion differ by an affine map.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from odefactor.algebra import (
    QX,
    VARIABLE,
    Element,
    Generator,
    LinearOperator,
    balls,
    product,
)
from odefactor.algebra import functions as fn
from odefactor.algebra.commensurable import commensurate
from odefactor.algebra.composing import compose, substitute
from odefactor.algebra.fields import pruned
from odefactor.algebra.sharing import cached
from odefactor.substitution.descent import in_derivation_twisted, rewritten
from odefactor.substitution.monomials import MonomialForm, moebius_inverse, monomial_forms, power_forms
from odefactor.substitution.radicals import parametrizations
from odefactor.substitution.substitution import Substitution

EXPONENTIAL = ("exp", "circle")
MONOMIAL = (*EXPONENTIAL, "power")
_KINDS = {"exp": ["exp"], "sin": ["circle"], "log": ["log"], "power": ["power"], "root": ["power", "conic"]}
_ANGLES = {Fraction(k, 4): Fraction(m, 12) for k, m in enumerate((6, 4, 3, 2, 0))}  # θ/π in [0, 1/2] by cos² θ


def _functions(operator: LinearOperator) -> list[Generator]:
    return sorted((g for g in operator.field.generators if not g.constant and g is not VARIABLE), key=lambda g: g.key)


def possible_kinds(operator: LinearOperator) -> set[str]:
    """Those that its natural forms may have, at a glance. A rational operator may be one in a power of x."""
    if operator.is_rational():
        return {"power"}
    return {kind for g in _functions(operator) for kind in _KINDS.get(g.function, ())}


def _is_affine(f: Element) -> bool:
    return f.is_polynomial() and f.degree() == 1


def natural_forms(operator: LinearOperator) -> list[MonomialForm]:
    """Without a twist and in normal form. For the kind "log" w is log(argument), and for "conic" x is argument(w)."""
    if operator.is_rational():
        return [form for form in power_forms(operator.descend()) if not form.slope]
    operator = operator.descend()
    found = [form for form in monomial_forms(operator) if _is_affine(form.argument)]
    functions = _functions(operator)
    for g in functions:
        if g.function == "log" and _is_affine(g.arguments[0]):
            found += _forms_in(operator, "log", g.arguments[0], operator.field.generator(g), {g: QX.x})
    for inner, images, _ in parametrizations(functions):
        found += _forms_in(operator, "conic", images[VARIABLE], inner, images)
    return found


def _forms_in(
    operator: LinearOperator, kind: str, argument: Element, w: Element, images: dict[Generator, Element]
) -> Iterator[MonomialForm]:
    for slope, coefficients in in_derivation_twisted(operator, w.derivative()):
        in_w = rewritten(coefficients, images)
        if in_w is not None and all(c.is_rational_function() for c in in_w):
            yield MonomialForm(kind, argument, QX.one, w, 1, slope, LinearOperator(in_w).descend(), QX.one)


def speed(form: MonomialForm) -> Element:
    """The derivation δ of the form is a constant multiple of D divided by this."""
    if form.kind in EXPONENTIAL:
        return QX.one
    return form.root.derivative() if form.kind == "conic" else 1 / form.argument


def true_rate(form: MonomialForm) -> Element:
    """The factor of x in the exponent, or for a power the exponent."""
    return form.rate * form.argument.derivative() if form.kind in EXPONENTIAL else form.rate


def in_delta(form: MonomialForm) -> list[Element]:
    """The coefficients of the monic polynomial in δ, as functions of w."""
    return in_derivation_twisted(form.operator, 1 / QX.x if form.kind in MONOMIAL else QX.one)[0][1]


def _logarithm(constant: Element) -> Element:
    """One of its values. That of a product of exponentials is the sum of their arguments."""
    total = QX.zero
    for g in constant.generators():
        if g.function == "exp":
            k = constant.degree(g)
            constant, total = constant / constant.field.generator(g) ** k, total + g.arguments[0] * k
    number = constant.as_fraction()
    if number is not None and number < 0:
        return total + _logarithm(-constant) + QX.parameter("pi") * fn.imaginary_unit()
    if number is not None and number < 1:
        return total - fn.log(1 / constant)
    if constant * constant == -1:
        return total + QX.parameter("pi") * constant / 2
    return total + fn.log(constant)


def _angle(constant: Element) -> Element:
    """A θ with exp(iθ) equal to the constant."""
    i, pi = fn.imaginary_unit(), QX.parameter("pi")
    cosine, sine = (constant + 1 / constant) / 2, (constant - 1 / constant) / (i * 2)
    if cosine.is_parametric() and (sine * sine + cosine * cosine == 1) and (sine / cosine).is_parametric():
        return fn.FUNCTIONS["atan"](sine / (cosine + 1)) * 2
    square = (cosine * cosine).as_fraction()
    signs = [balls.sign(part) if part else 1 for part in (cosine, sine)]
    if None in signs or cosine.is_parametric() or not (balls.is_real(cosine) and balls.is_real(sine)):
        return _logarithm(constant) / i
    across, up = (sign or 1 for sign in signs)
    acute = pi * _ANGLES[square] if square in _ANGLES else fn.FUNCTIONS["atan"](sine / cosine * across * up)
    return (acute if across > 0 else pi - acute) * up


@dataclass(frozen=True)
class Alignment:
    """The w of `own`, a function of X, is scale·v^exponent for the w of `other`, a function v of x.

    For logarithms it is v + scale. Of `own` only the variable is used, and not the operator.
    """

    own: MonomialForm
    other: MonomialForm
    exponent: Fraction
    scale: Element

    @cached
    def inner(self) -> Element:
        """X as a function of x. It is affine, unless two conics are not alike."""
        return self._inner(self.scale)

    def _inner(self, scale: Element) -> Element:
        own, other = self.own, self.other
        if own.kind == "conic":
            return pruned([compose(own.argument, other.root)])[0]
        if own.kind == "log":
            argument = other.argument * _exponential(scale)
        else:
            constant = scale * fn.power(other.constant, self.exponent) / own.constant
            if own.kind == "power":
                argument = other.argument * fn.power(constant, 1 / own.rate)
            else:
                phase = _angle(constant) if own.kind == "circle" else _logarithm(constant)
                argument = (other.argument * other.rate * self.exponent + phase) / own.rate
        return pruned([compose(moebius_inverse(own.argument), argument)])[0]

    @property
    def is_affine(self) -> bool:
        """Whether X is λx + μ."""
        return _is_affine(self.inner)

    def operator(self, operator: LinearOperator) -> LinearOperator:
        """The monic pullback along `inner`. Where it can, it goes through w, and so stays in the other's tower."""
        operator = commensurate(operator.monic().descend())
        for form in self._forms(operator):
            if (w := self._image(form)) is not None:
                return form.operator.pullback(w).monic().descend()
        return operator.map(self.function).at(LinearOperator([QX.zero, 1 / self.inner.derivative()])).monic()

    def _forms(self, operator: LinearOperator) -> list[MonomialForm]:
        if operator.is_rational():
            is_power = self.own.kind == "power"
            forms = list(power_forms(operator, compose(moebius_inverse(self.own.argument), QX.zero))) * is_power
        else:
            forms = natural_forms(operator)
        return [form for form in forms if form.kind == self.own.kind and not form.slope]

    def _image(self, form: MonomialForm) -> Element | None:
        """The w of a form in X as a function of x, if it is a rational power of the own w."""
        own, other = self.own, self.other
        if own.kind not in MONOMIAL:
            return other.root + (self.scale if own.kind == "log" else 0) if form.argument == own.argument else None
        ratio = (true_rate(form) / true_rate(own)).as_fraction()
        multiple = form.argument / own.argument
        if ratio is None or not multiple.is_constant():
            return None
        constant = form.constant * fn.power(self.scale, ratio) / fn.power(own.constant, ratio)
        if own.kind == "power":
            constant *= fn.power(multiple, form.rate)
        return constant * fn.power(other.root, ratio * self.exponent * other.degree)

    def function(self, f: Element) -> Element:
        """f(X) as a function of x, with the scale taken out of its exponentials, sines and powers."""
        if self.own.kind not in MONOMIAL or self.scale == 1:
            return compose(f, self.inner)
        images = {VARIABLE: self.inner}
        for g in sorted(f.nested_generators(), key=lambda g: g.key):
            if not g.constant and g.arguments and _is_affine(g.arguments[0]) and (image := self._moved(g)):
                images[g] = image
        return substitute(f, images)

    def _moved(self, g: Generator) -> Element | None:
        own, u = self.own, g.arguments[0]
        unscaled = compose(u, self._inner(QX.one))
        if own.kind == "power" and g.function in ("power", "root") and (u / own.argument).is_constant():
            exponent = g.arguments[1] if g.function == "power" else 1 / g.arguments[1]
            power = fn.formal_power if g.function == "power" else fn.power
            return power(unscaled, exponent) * fn.power(self.scale, exponent / own.rate)
        if (own.kind, g.function) not in (("exp", "exp"), ("circle", "sin"), ("circle", "cos")):
            return None
        turn = fn.power(self.scale, u.derivative() / true_rate(own))
        if g.function == "exp":
            return fn.exp(unscaled) * turn
        c, s = (turn + 1 / turn) / 2, (turn - 1 / turn) / (fn.imaginary_unit() * 2)
        cosine, sine = fn.cos(unscaled), fn.sin(unscaled)
        return sine * c + cosine * s if g.function == "sin" else cosine * c - sine * s


def _exponential(constant: Element) -> Element:
    """exp, with exp(k·log c) as c^k."""
    result = QX.one
    for g in constant.generators():
        if g.function == "log" and (k := constant.partial(g).as_fraction()):
            result, constant = result * fn.power(g.arguments[0], k), constant - constant.field.generator(g) * k
    return result * fn.exp(constant)


@dataclass(frozen=True)
class Passage:
    """The way from `source`, an operator in X, to `target`, one in x. If `twisted`, only their normal forms align."""

    alignment: Alignment
    source: LinearOperator
    target: LinearOperator
    twisted: bool

    @cached
    def _own_slope(self) -> Element:
        """Of the twist that brings the source to normal form."""
        return in_derivation_twisted(self.source, speed(self.alignment.own))[-1][0] if self.twisted else QX.zero

    @cached
    def substitution(self) -> Substitution:
        """From x to X."""
        slope = self.alignment.other.slope
        if self._own_slope:
            slope += self.alignment.operator(LinearOperator.first_order(-self._own_slope))[0]
        return Substitution(self.alignment.inner, pruned([slope])[0])

    def factors(self, factors: Sequence[LinearOperator]) -> list[LinearOperator]:
        """Those of the target, given those of the source. Each tail of the product is carried over."""
        if not factors or (not self.substitution and product(factors).monic() == self.target):
            return list(factors)
        carried: list[LinearOperator] = []
        previous = None
        for k in reversed(range(len(factors))):
            normal = product(factors[k:]).twist(self._own_slope)
            tail = self.alignment.operator(normal).twist(-self.alignment.other.slope)
            carried.append(tail if previous is None else tail.divide_right(previous)[0])
            previous = tail
        return [factor.descend() for factor in reversed(carried)]
