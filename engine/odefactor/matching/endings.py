"""What the last factor of a rule must look like, so that the right factors from the search can rule it out.

A factor such as D - r/x, in which each name is a constant, has its poles and its degree fixed up to cancellation. If
the search has found every right factor of order 1, and none looks like that, the rule cannot give a factorization.
"""

from __future__ import annotations

from typing import NamedTuple

from odefactor.algebra import QX, Element
from odefactor.language.evaluation import Scope
from odefactor.language.rule import Rule
from odefactor.language.vocabulary import degree
from odefactor.matching.wildcards import wildcard
from odefactor.syntax.arithmetic import operator

_ARITHMETIC = ("number", "name", "D", "+", "*", "neg", "inv")


class Ending(NamedTuple):
    """The last factor is D + u, where u has at most this degree, and its denominator at most this many roots."""

    degree: int
    poles: int
    only_at_zero: bool

    def admits(self, u: Element) -> bool:
        """Whether D + u could be that factor."""
        if degree(u) > self.degree:
            return False
        if u.field.relations:  # its denominator is a norm, with more roots than u has poles
            return True
        below = u.denominator
        poles = below.degree()
        return poles <= self.poles and (not self.only_at_zero or below.trailing()[0] == poles)


def ending_of(rule: Rule) -> Ending | None:
    """None unless the last factor is D plus plain arithmetic in x and in roots of polynomials."""
    if not rule.factors or rule.rebinds:
        return None
    tree = rule.tree(rule.factors[-1])
    roots = {step.name for step in rule.steps if step.tree.head == "call" and step.tree.text == "roots"}
    names = {node.text for node in tree.walk() if node.head == "name"} - {"x"}
    if not names <= roots or any(node.head not in _ARITHMETIC for node in tree.walk()):
        return None
    factor = operator(Scope(QX, {name: wildcard(name) for name in names}).value(tree))
    if factor.order != 1 or factor.leading != 1:
        return None
    below = factor[0].denominator
    if below.highest()[1].as_fraction() is None:  # the degree could rise where the leading coefficient vanishes
        return None
    return Ending(degree(factor[0]), below.degree(), below.trailing()[0] == below.degree())
