"""Exact arithmetic: constants, rational functions and operators. The only package that imports FLINT.

From the bottom up: `quotients` computes, `tower` says what the generators stand for, `factoring` and `extensions` add
roots, `functions` adds exp, sin and the like, `composing` substitutes in them, and `operators` builds on all of them.
"""

from odefactor.algebra.fields import unify
from odefactor.algebra.operators import D, LinearOperator, product
from odefactor.algebra.tower import QX, VARIABLE, Element, Field, Generator

__all__ = ["QX", "VARIABLE", "D", "Element", "Field", "Generator", "LinearOperator", "product", "unify"]
