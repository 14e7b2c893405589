"""Decide an operator of order 3 or more, by the methods from cheap to dear. Only the last is complete."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING

from odefactor.algebra import QX, D, LinearOperator
from odefactor.algebra.composing import substitute
from odefactor.algebra.sharing import cached
from odefactor.local.points import Point, singular_points
from odefactor.search import evidence
from odefactor.search.beke import Beke
from odefactor.search.finding import Finding
from odefactor.search.hypergeometric import is_irreducible_hypergeometric

if TYPE_CHECKING:
    from odefactor.search.local_method import LocalMethod, Outcome

_Method = Callable[[], Finding | None]

# Up to this order and this many singular points, to try all choices of exponents is quick and gives the plainest proof.
_LOW_ORDER, _FEW_POINTS = 4, 8
_MOST_TWISTS = 2


def decide(operator: LinearOperator, points: Sequence[Point]) -> Finding:
    """One right factor, or the proof that there is none."""
    search = Search(operator, points)
    return search.first_look() or search.finish()


class Search:
    """`first_look` stops before the dear methods, and `finish` goes on. `announce` hears the name of each."""

    def __init__(
        self, operator: LinearOperator, points: Sequence[Point], announce: Callable[[str], None] = lambda _: None
    ) -> None:
        self._operator, self._points, self._announce = operator, points, announce
        self._beke = Beke(operator, points)
        self._is_small = operator.order <= _LOW_ORDER and sum(point.degree for point in points) <= _FEW_POINTS

    def first_look(self) -> Finding | None:
        """None if the cheap methods do not decide."""
        if self._is_small:
            return self._beke.first_look()
        if not self._operator[0]:
            return Finding([D], "beke", "hyperexponential solutions", (evidence.Attempt(1, False, found=True),))
        return self._first_to_decide(("local method", self._as_hypergeometric), ("local method", self._by_series))

    def finish(self) -> Finding:
        """After `first_look`."""
        if self._is_small:  # the exterior power is quick here, and its factors are plainer than the eigenring's
            found = self._first_to_decide(("local method", self._by_series))
        else:
            found = self._first_to_decide(
                ("eigenring", self._by_eigenring),
                ("local method", self._by_guessing),
                ("p-curvature", self._beke.by_p_curvature),
                ("local method", self._by_specialization),
                ("local method", self._by_twisted_series),
                ("exponents", self._beke.first_look),
                ("monodromy", self._by_monodromy),
            )
        if found:
            return found
        self._announce("exterior power")
        return self._beke.finish()

    def _first_to_decide(self, *methods: tuple[str, _Method]) -> Finding | None:
        for name, method in methods:
            self._announce(name)
            if found := method():
                return found
        return None

    @cached
    def _local(self) -> LocalMethod | None:
        return _local_method(self._operator, self._points)

    def _as_hypergeometric(self) -> Finding | None:
        if not is_irreducible_hypergeometric(self._operator):
            return None
        return Finding([], "beukers-heckman", "hypergeometric operators", (evidence.Hypergeometric(),))

    def _by_eigenring(self) -> Finding | None:
        from odefactor.search import eigenring  # most answers come sooner without it

        factor = eigenring.right_factor(self._operator, self._points)
        return Finding([factor], "singer", "eigenring", (evidence.Endomorphism(factor.order),)) if factor else None

    def _by_monodromy(self) -> Finding | None:
        from odefactor.search import monodromy

        outcome = monodromy.decide(self._operator, self._points)
        if not outcome.is_decided:
            return None
        factors = [outcome.factor] if outcome.factor else []
        step = evidence.Monodromy(outcome.loops, outcome.bits, is_invariant=bool(factors))
        return Finding(factors, "chyzak-goyer-mezzarobba", "monodromy", (step,))

    def _by_series(self) -> Finding | None:
        return _local_finding(self._local.decide() if self._local else None)

    def _by_guessing(self) -> Finding | None:
        return _local_finding(self._local.guess() if self._local else None)

    def _by_twisted_series(self) -> Finding | None:
        """Division by an exponential part with one simple exponent leaves a series of rank one."""
        irregular = (p for p in self._points if self._local and p.degree == 1 and not p.is_regular)
        parts = ((p, e) for p in irregular for e in p.rational_exponents if e.polar and e.multiplicity == 1)
        for point, exponent in islice(parts, _MOST_TWISTS):
            slope = point.slope(exponent)
            method = _local_method(self._operator.twist(slope))
            if outcome := method and method.decide():
                factor = outcome.factor and outcome.factor.twist(-slope)
                return _local_finding(outcome._replace(factor=factor), evidence.Twisted(evidence.Location.of(point)))
        return None

    def _by_specialization(self) -> Finding | None:
        """A factorization for generic parameters gives one for any values that keep the order (Gauss's lemma).

        So if one member is irreducible, the generic one is.
        """
        primitive = self._operator.primitive().descend()
        parameters = [g for g in primitive.field.generators if g.constant]
        if not parameters or any(g.function != "parameter" for g in parameters):
            return None
        values = {g: QX(Fraction(k * k + 4, 6 * k + 11)) for k, g in enumerate(parameters)}
        member = primitive.map(lambda c: substitute(c, values)).descend()
        method = _local_method(member) if member.order == primitive.order else None
        outcome = method and method.decide()
        if not outcome or outcome.factor:
            return None
        named = tuple((primitive.field.generator(g), value) for g, value in values.items())
        return _local_finding(outcome, evidence.Specialized(named))


def _local_method(operator: LinearOperator, points: Sequence[Point] | None = None) -> LocalMethod | None:
    from odefactor.algebra.integer_operators import IntegerOperator
    from odefactor.search.local_method import LocalMethod

    integral = IntegerOperator.of(operator)
    if integral is None:
        return None
    is_over_rationals = points and operator.field is QX  # else the places may be those of a larger field
    return LocalMethod(integral, points if points and is_over_rationals else singular_points(operator.descend()))


def _local_finding(outcome: Outcome | None, *earlier: evidence.Step) -> Finding | None:
    if outcome is None:
        return None
    factors = [outcome.factor] if outcome.factor else []
    return Finding(factors, "van-hoeij", "local solution", (*earlier, outcome.step))
