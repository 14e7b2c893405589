"""What makes one basis in special functions better than another: first fewer flaws, and then a better taste."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from odefactor.algebra import Element, Generator
from odefactor.algebra.quadrature import imaginary_generators
from odefactor.algebra.sharing import cached
from odefactor.algebra.special import Special
from odefactor.language.rule import SUBJECT, Rule
from odefactor.matching.bases import MatchedBasis, are_independent
from odefactor.matching.firing import Match
from odefactor.solving.identities import solves
from odefactor.solving.outlook import Outlook, View, is_out_of_range
from odefactor.substitution.substitution import IDENTITY, Substitution
from odefactor.tasks import naming

Taste: TypeAlias = tuple[int, ...]  # the less the better


class Flaws(NamedTuple):
    """The worst first."""

    has_no_value: bool = False  # at the point of the initial values
    accessory_parameters: int = 0
    has_integral: bool = False
    has_gauge: bool = False
    may_break: bool = False  # between the singular points around that point
    has_complex_argument: bool = False
    has_complex_value: bool = False


@dataclass
class Candidate:
    """A basis that a match states. What it takes to judge it is worked out only when it is asked for."""

    basis: MatchedBasis
    names: naming.Names
    outlook: Outlook | None

    @property
    def substitution(self) -> Substitution:
        """That of its match."""
        return self.basis.match.substitution or IDENTITY

    @cached
    def generators(self) -> set[Generator]:
        """All that its functions hold."""
        return {g for f in self.basis.functions for g in f.nested_generators()}

    @cached
    def views(self) -> list[View]:
        """Of its special functions, from the point of the initial values."""
        functions = [g for g in self.generators if isinstance(g, Special)]
        return [self.outlook.of(g, self.substitution) for g in functions] if self.outlook else []

    @property
    def is_complex_at_the_point(self) -> bool:
        """That of the initial values."""
        return any(view.is_complex for view in self.views)

    @cached
    def flaws(self) -> Flaws:
        """All of them."""
        least = flaws_of(self.basis.match, self.names)
        return least._replace(
            has_no_value=any(view.has_no_value for view in self.views),
            may_break=any(view.may_break for view in self.views),
            has_integral=any(g.function == "integral" for g in self.generators),
            has_complex_value=least.has_complex_value or self.is_complex_at_the_point or self._is_out_of_range(),
        )

    def _is_out_of_range(self) -> bool:
        return not self.outlook and any(
            is_out_of_range(g, self.substitution) for g in self.generators if isinstance(g, Special)
        )

    @cached
    def is_true(self) -> bool:
        """A user's rule may be false, and any basis may fail at parameters that its author overlooked."""
        operator, functions = self.basis.match.scope.values[SUBJECT], self.basis.functions
        if len(functions) != operator.order or not all(y and solves(operator, y) for y in functions):
            return False
        return are_independent(functions)


def taste_of(match: Match, names: naming.Names) -> Taste:
    """A user's own rule, no new root of x, the narrowest family, no twist, and no change of the variable."""
    substitution = match.substitution or IDENTITY
    family = match.rule.built_in, names.has_new_root(substitution), -names.narrowness(match)
    return *family, bool(substitution.slope), substitution.changes_variable


def intricacy_of(match: Match) -> int:
    """Of its new variable, and of the values of its wildcards."""
    return naming.intricacy([(match.substitution or IDENTITY).inner, *naming.wildcard_values(match)])


def least_taste(rules: Iterable[Rule], substitution: Substitution, names: naming.Names) -> Taste:
    """No match of these rules after this substitution has a better one."""
    has_new_root = names.has_new_root(substitution)
    family = min((rule.built_in, has_new_root, -names.rules.narrowness[rule]) for rule in rules)
    return *family, bool(substitution.slope), substitution.changes_variable


def flaws_of(match: Match, names: naming.Names) -> Flaws:
    """Those that all the bases of a match have."""
    return least_flaws(match.substitution or IDENTITY, names)._replace(
        accessory_parameters=names.accessory(match), has_complex_value=_is_complex(naming.wildcard_values(match), names)
    )


def least_flaws(substitution: Substitution, names: naming.Names) -> Flaws:
    """Those that all bases have after this substitution."""
    return Flaws(
        has_gauge=substitution.gauge is not None, has_complex_argument=_is_complex([substitution.inner], names)
    )


def _is_complex(values: Iterable[Element], names: naming.Names) -> bool:
    own = names.operator.field.index
    return any(g not in own for value in values for g in imaginary_generators(value))
