"""Right factors that are conjugate over the constants of an operator, and the real solutions of a complex pair."""

from __future__ import annotations

from functools import partial

from odefactor.algebra import Element, LinearOperator
from odefactor.algebra.composing import substitute
from odefactor.algebra.extensions import roots
from odefactor.algebra.functions import circle
from odefactor.algebra.quadrature import primitive, real_and_imaginary
from odefactor.solving.hyperexponential import rational_part
from odefactor.solving.integration import growth, integrate


def conjugates(factor: LinearOperator, operator: LinearOperator) -> list[LinearOperator]:
    """A factor with a root of a cubic or a quartic stands for all its conjugates."""
    new = {g for c in factor.coefficients for g in c.generators() if g not in operator.field.index}
    if len(new) != 1:
        return [factor]
    (root,) = new
    if root.function != "rootof" or len(root.minimal) > 5:
        return [factor]
    return [factor.map(partial(substitute, images={root: z})) for z in roots(root.minimal)]


def real_solutions(slope: Element) -> tuple[Element, Element]:
    """The real and the imaginary part of the function with this logarithmic derivative: (a + ib)·size·exp(i·phase)."""
    rational = rational_part(primitive(slope))
    real, imaginary = real_and_imaginary(slope - rational.derivative() / rational)
    a, b = real_and_imaginary(rational)
    cosine, sine = circle(integrate(imaginary))
    size = growth(real)
    return (a * cosine - b * sine) * size, (a * sine + b * cosine) * size
