"""Kins whose coefficients are sums of powers, sifted for a rational operator before its natural variable is sought.

In a monic operator of order n, give the term (x - c)^e·D^k the *weight* e + n - k. The weights of a form in w = x^ρ
are whole multiples j·ρ. A shift moves c, and a scale multiplies each term by s^j for one s. So the atoms are the rate
ρ, and the coefficient for each k and j.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction

from odefactor.algebra import QX, Element, LinearOperator, places
from odefactor.algebra.sharing import cached
from odefactor.algebra.sieve import Atom, Point, Sieve
from odefactor.language.rule import Rule
from odefactor.matching.atoms import RATE
from odefactor.matching.kin import Kin, Systems, symbol_for
from odefactor.matching.natural_forms import SCALE
from odefactor.matching.outline import power_terms
from odefactor.matching.subject import Subject
from odefactor.matching.wildcards import wildcard
from odefactor.substitution.monomials import centres

_Terms = dict[tuple[int, int], Element]  # the coefficients, by k and by j or the weight
_Support = frozenset[tuple[int, int]]


def terms_of(form: LinearOperator, rate: Element) -> _Terms | None:
    """By k and j. None unless the coefficients are sums of powers of x with such weights."""
    found: _Terms = {}
    for k, f in enumerate(form.coefficients[:-1]):
        terms = power_terms(f)
        if terms is None:
            return None
        for exponent, coefficient in terms:
            j = ((exponent + form.order - k) / rate).as_integer()
            if j is None:
                return None
            found[k, j] = coefficient + found.get((k, j), 0)
    return found


class _Alike:
    """The kins with the same k and j."""

    def __init__(self) -> None:
        self.kins: list[tuple[Kin, _Terms, Element]] = []

    @cached
    def sieve(self) -> Sieve[Rule]:
        return Sieve(system for each in self.kins for system in _systems(*each))


def _systems(kin: Kin, terms: _Terms, rate: Element) -> Systems:
    scale = wildcard(SCALE)
    equations = [c * scale**j - symbol_for((k, j)) for (k, j), c in terms.items()]
    return kin.systems([*equations, rate - symbol_for(RATE), *kin.constant_conditions], [scale])


class PowerSums:
    """Each kin comes with its terms and its rate."""

    def __init__(self, kins: Iterable[tuple[Kin, _Terms, Element]]) -> None:
        self.alike: dict[_Support, _Alike] = {}
        for kin, terms, rate in kins:
            self.alike.setdefault(frozenset(terms), _Alike()).kins.append((kin, terms, rate))

    def may_fit(self, subject: Subject) -> bool:
        """Whether the sieve leaves any rule for a rational operator."""
        order, poles = subject.operator.order, subject.poles
        if not self.alike or len(poles) > 1 or (poles and poles[0].index is None):
            return False
        highest = [(k, f.degree() + order - k) for k, f in enumerate(subject.operator.coefficients[:-1]) if f]
        supports = [support for support in self.alike if _may_hold(support, highest)]
        if not poles:
            supports = [support for support in supports if self._passes_anywhere(support, dict(highest), order)]
        for centre in [] if not supports else [poles[0].root] if poles else centres(subject.operator.descend()):
            terms = _terms_at(subject.operator, centre)
            if terms is None or any(self._passes(support, terms) for support in supports):
                return True
        return False

    def _passes_anywhere(self, support: _Support, highest: dict[int, int], order: int) -> bool:
        """Polynomials lack the weights below that of a constant, and above their highest, whatever the centre is."""
        for rate in _rates(support, list(highest.items())):
            absent = ((k, j) for k, j in support if not order - k <= j * rate <= highest.get(k, 0))
            values: dict[Atom, Element] = dict.fromkeys(absent, QX.zero)
            values[RATE] = QX(rate)
            if self.alike[support].sieve(Point(values.get)):
                return True
        return False

    def _passes(self, support: _Support, terms: _Terms) -> bool:
        for rate in _rates(support, list(terms)):
            values: dict[Atom, Element] = dict.fromkeys(support, QX.zero)
            values |= {(k, int(weight / rate)): c for (k, weight), c in terms.items()}
            values[RATE] = QX(rate)
            if self.alike[support].sieve(Point(values.get)):
                return True
        return False


def _may_hold(support: _Support, weights: list[tuple[int, int]]) -> bool:
    return not any(weight for _, weight in weights) or any(_rates(support, weights))


def _rates(support: _Support, weights: list[tuple[int, int]]) -> Iterator[Fraction]:
    """Those with which each of these weights belongs to a term of the support. There is none if all are 0."""
    for k, first in [pair for pair in weights if pair[1]][:1]:
        for j in (j for own, j in support if own == k and j):
            if all(weight * j % first == 0 and (own, weight * j // first) in support for own, weight in weights):
                yield Fraction(first, j)


def _terms_at(operator: LinearOperator, centre: Element) -> _Terms | None:
    """By k and the weight. None if a denominator, being a norm, hides that there is no other pole."""
    found: _Terms = {}
    for k, f in enumerate(operator.coefficients[:-1]):
        if f:
            lowest, top, (bottom, *rest) = places.local_parts(f, centre)
            if rest:
                return None
            found |= {(k, e + operator.order - k): c / bottom for e, c in enumerate(top, lowest) if c}
    return found
