"""Which circular, hyperbolic and exponential functions the user wrote, and at which arguments.

A tower holds only exp, sin and cos. This record lets an answer speak of tanh(x) or cos(2x) again.
"""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple, TypeAlias

from odefactor.algebra import Element

CIRCULAR = ("cos", "sin", "tan", "sec", "csc", "cot")  # three functions, and then their reciprocals
HYPERBOLIC = tuple(f"{name}h" for name in CIRCULAR)
SPELLED = frozenset((*CIRCULAR, *HYPERBOLIC, "exp"))
_MOST_WRITTEN = 32


class Written(NamedTuple):
    """One function at one argument."""

    function: str
    argument: Element


Spelling: TypeAlias = tuple[Written, ...]


def united(*spellings: Spelling) -> Spelling:
    """Each function at each argument once, and only the first few."""
    if not any(spellings):
        return ()
    found = {(f, u.key()): Written(f, u.descend()) for spelling in spellings for f, u in spelling}
    return tuple(found.values())[:_MOST_WRITTEN]


def has_waves(value: Element) -> bool:
    """Whether it holds an exponential, a sine or a cosine."""
    return any(g.function in ("exp", "sin", "cos") for g in value.nested_generators())


class Family(NamedTuple):
    """The written functions of rational multiples of one angle: circular ones, or else hyperbolic ones and exp."""

    is_circular: bool
    angle: Element
    members: list[tuple[str, Fraction]]  # each function, with the multiple at which it stands

    @property
    def names(self) -> tuple[str, ...]:
        """Of its cosine, sine and tangent, and of their reciprocals."""
        return CIRCULAR if self.is_circular else HYPERBOLIC

    def multiples(self) -> list[Fraction]:
        """Those at which a function other than exp stands, from the smallest."""
        return sorted({abs(multiple) for function, multiple in self.members if function != "exp"})

    def rates(self) -> list[Fraction]:
        """The multiples at which exp stands."""
        return [multiple for function, multiple in self.members if function == "exp"]


def families(spelling: Spelling) -> list[Family]:
    """The last one written comes first, since the others form its coefficient; constant angles come last.

    The angle of each is an argument as it was written, and that of exp only at need.
    """
    found: list[Family] = []
    backward = spelling[::-1]
    for function, argument in sorted(backward, key=lambda w: (w.argument.is_constant(), w.function == "exp")):
        is_circular = function in CIRCULAR
        for family in found:
            if family.is_circular == is_circular and (multiple := (argument / family.angle).as_fraction()):
                family.members.append((function, multiple))
                break
        else:
            found.append(Family(is_circular, argument, [(function, Fraction(1))]))
    return found
