"""Which root a name stands for, in an answer that may hold for only one of them."""

from __future__ import annotations

import sympy

from odefactor.algebra.locking import uses_sympy
from odefactor.syntax.symbolic import to_sympy
from odefactor.syntax.tree import Node


@uses_sympy
def chosen(name: str, polynomial: Node) -> str | None:
    """Words for CRootOf(polynomial, 0), by which conditions are fitted. None unless the coefficients are rational."""
    if any(node.head == "call" or (node.head == "name" and node.text != name) for node in polynomial.walk()):
        return None
    p = sympy.Poly(to_sympy(polynomial, {}), sympy.Symbol(name))
    if not all(c.is_Rational for c in p.all_coeffs()):
        return None
    root = sympy.CRootOf(p, 0)
    if root.is_real:
        return "the real root" if p.count_roots() == 1 else "the least real root"
    near = str(root.eval_approx(6)).replace("*", " ").replace("-", "−")
    return f"the root near {near}"
