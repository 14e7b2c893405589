"""The solutions of a product of factors S - λ, where S = g·D and the λ are constants."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from odefactor.algebra import QX, Element
from odefactor.algebra.functions import circle
from odefactor.algebra.quadrature import imaginary_generators, real_and_imaginary
from odefactor.solving.identities import exponential

_LARGEST_REAL_FIELD = 16  # the degree of a root that is split into its real and imaginary parts


def solutions_in_s(roots: Sequence[Element], h: Element) -> Iterator[tuple[Element, bool]]:
    """Each solution, and whether it is a real form.

    If S(h) = 1, then (S - λ)^m is solved by h^k·exp(λh) for k < m. Conjugate roots give a cosine and a sine.
    """
    pending = list(roots)
    while pending:
        root = pending[0]
        real, imaginary = _real_parts(root)
        multiplicity, conjugate = pending.count(root), real * 2 - root
        is_pair = bool(imaginary) and pending.count(conjugate) == multiplicity and not imaginary_generators(h)
        waves = [exponential(h * real) * wave for wave in circle(h * imaginary)] if is_pair else [exponential(h * root)]
        for k in range(multiplicity):
            for wave in waves:
                yield wave * h**k, is_pair
        pending = [other for other in pending if other != root and not (is_pair and other == conjugate)]


def _real_parts(root: Element) -> tuple[Element, Element]:
    """The root and 0 if its field is large, since a new square root costs a factorization over that field."""
    own = root.descend()
    is_small = own.field.degree <= _LARGEST_REAL_FIELD and all(each.degree <= 3 for each in own.field.relations)
    return real_and_imaginary(own) if is_small else (own, QX.zero)
