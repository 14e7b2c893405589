"""Some steps on polynomials with many terms, for which the plain way costs far more than the size of the result."""

from __future__ import annotations

from flint import fmpq, fmpz

from odefactor.algebra.tower import QX, Element


def first_order_image(a1: Element, a0: Element, f: Element) -> Element:
    """a₁·f′ + a₀·f. For f = u/b it is (a₁·u′ + (a₀ - a₁·b′/b)·u)/b.

    In a factorization with a polynomial solution b, that cancels from the bracket. Then b² is never formed.
    """
    u, b = f.numerator, f.denominator
    return (a1 * u.derivative() + (a0 - a1 * (b.derivative() / b)) * u) / b


def factorial(n: int) -> Element:
    """FLINT is far quicker than Python for a large one."""
    return QX(fmpq(fmpz.fac_ui(n)))  # type: ignore[arg-type]
