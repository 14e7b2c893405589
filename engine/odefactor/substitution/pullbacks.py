"""Equations in t, with fewer singular points, of which a rational operator of order 2 is a pullback.

Nothing here knows a family by name. The local data give a map f; the operator descends along it or it does not, and
the rules then say what the equation in t is called.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice, permutations

from odefactor.algebra import QX, Element, LinearOperator
from odefactor.algebra.composing import compose
from odefactor.algebra.factored_forms import root_and_constant
from odefactor.algebra.places import poles
from odefactor.algebra.sharing import cached
from odefactor.search.second_order import invariant
from odefactor.substitution.covariants import bessel_map, gauss_maps
from odefactor.substitution.descent import express, height, in_derivation_twisted
from odefactor.substitution.differences import Singularity, normal_form, singularities
from odefactor.substitution.gauge import gauge_map
from odefactor.substitution.models import models
from odefactor.substitution.monomials import moebius_inverse, power_forms
from odefactor.substitution.polar import explains, polar_maps
from odefactor.substitution.substitution import Substitution

_MOST_MODELS = 60
_LARGEST_ROOT = 6
_LARGEST_PLACE = 24  # the degree; local data at a larger one are dear
_LARGEST_ORDER = 200  # of a pole

View = tuple[Substitution, LinearOperator]  # the operator for u, after a substitution


@dataclass
class Pullbacks:
    """For an operator that is the user's own after `outer`. Every substitution starts from the user's variable."""

    operator: LinearOperator
    outer: Substitution

    @cached
    def r(self) -> Element:
        """Of the normal form z″ = r·z."""
        return invariant(self.operator)

    @cached
    def points(self) -> list[Singularity]:
        """None are given if one is too large to look at."""
        found = singularities(self.r)
        return found if all(p.degree <= _LARGEST_PLACE and p.order <= _LARGEST_ORDER for p in found) else []

    def exact(self) -> Iterator[View]:
        """Behind a map and a twist: the equations that their local data determine."""
        if not all(point.is_regular for point in self.points):
            whittaker = (self._along(f) for f, _ in polar_maps(self.points) if explains(f, self.points))
            for view in (self._along(bessel_map(self.points)), next(filter(None, whittaker), None)):
                yield from self._with_roots(_centred(view)) if view else ()
        elif sum(point.degree for point in self.points) > 3:
            for substitution, operator in islice(filter(None, map(self._along, gauss_maps(self.points))), 1):
                yield self.outer.then(substitution), operator
                yield from self._halved(self.outer.then(substitution), operator)
        elif self.outer:
            yield from self._halved(self.outer, self.operator)

    def symmetric(self) -> Iterator[View]:
        """Behind a power of x - c. That needs no local data, so any equation may be found."""
        for form in power_forms(self.operator):
            if form.degree > 1:
                yield self.outer.then(form.substitution), form.operator

    def gauged(self) -> Iterator[list[View]]:
        """Behind a map, a gauge map and a twist. Each list holds the forms of one equation."""
        if not any(point.is_apparent for point in self.points):  # nearly every gauge map makes one
            return
        to_normal_form = Substitution(QX.x, -self.operator.monic()[1] / 2)
        for f, s in islice(models(self.points), _MOST_MODELS):
            speed = f.derivative()
            pulled = Substitution(f, -speed.derivative() / (speed * 2))  # this twist gives the normal form in x
            s_in_x = -pulled.operator(normal_form(s)).monic()[0]
            gauge = gauge_map(self.r, s_in_x) if s_in_x != self.r else None
            if gauge:
                yield list(self._with_roots((to_normal_form.then(gauge).then(pulled), normal_form(s).descend())))

    def _along(self, f: Element | None) -> View | None:
        """The normal form in t = f(x), if its coefficient is a function of f."""
        if f is None:
            return None
        slope, (q, _, _) = in_derivation_twisted(self.operator, f.derivative())[-1]
        is_small = q.is_constant() or height(q) <= 6 * height(f)  # as for three regular points
        expressed = express(q, f) if is_small else None
        return None if expressed is None else (Substitution(f, slope), normal_form(-expressed).descend())

    def _halved(self, substitution: Substitution, operator: LinearOperator) -> Iterator[View]:
        """The equation on a double cover of t that removes a point with the difference 1/2, if x lies above that."""
        points = [point for point in singularities(invariant(operator)) if point.degree == 1]
        for first, second in permutations(points, 2):
            if first.difference == QX.one / 2:
                ends = first.polynomial / second.polynomial
                root, constant = root_and_constant(substitution.function(ends), 2)
                if all(g.constant or g in self.outer.inner.field.index for g in root.generators()):
                    back = compose(moebius_inverse(ends), QX.x**2 * constant)
                    yield replace(substitution, inner=root), operator.pullback(back).monic().descend()

    def _with_roots(self, view: View) -> Iterator[View]:
        """The equation in t, and in those roots of t that remove a ramification at infinity, or the point 0."""
        substitution, operator = self.outer.then(view[0]), view[1]
        yield substitution, operator
        points = singularities(-operator[0])
        if all(point.is_regular for point in points):
            return
        indices = {2 for point in points if point.is_ramified}
        for point in points:
            d = point.difference.as_fraction() if point.is_regular and point.difference else None
            if d and d.numerator == 1 and 1 < d.denominator <= _LARGEST_ROOT:
                indices.add(d.denominator)
        for index in sorted(indices):
            root, constant = root_and_constant(substitution.inner, index)
            yield replace(substitution, inner=root), operator.pullback(QX.x**index * constant).monic().descend()


def _centred(view: View) -> View:
    """With the finite singular point at 0, if there is just one."""
    substitution, operator = view
    places = poles(operator.coefficients)
    if len(places) != 1 or places[0][0].degree != 1:
        return view
    centre = places[0][0].root
    return replace(substitution, inner=substitution.inner - centre), operator.pullback(QX.x + centre)
