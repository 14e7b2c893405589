"""Growing a tower by roots of polynomials; traces and norms back down.

A root that comes from another tower may be related to what is already in this one, as √6 is to √2 and √3. So its
polynomial is factored anew, and balls at the sample point say which factor is its minimal polynomial here.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from math import gcd

from odefactor.algebra import balls
from odefactor.algebra.factoring import factor, factor_freely, is_easy_quadratic, power_free, square_root
from odefactor.algebra.fields import distinct, pruned, unify
from odefactor.algebra.polynomials import Dense, divide
from odefactor.algebra.sharing import shared
from odefactor.algebra.tower import QX, Element, Field, Generator

_LARGEST_NORM = 48  # the degree past which `roots` stops proving each step irreducible


class Root(Generator):
    """An algebraic generator: a principal `root`, a `rootof`, or the `cos` that belongs to a sine."""

    __slots__ = ()

    @shared
    def derivative(self) -> Element:
        """Differentiating m(α) = 0 gives α′ = -Σ mₖ′·αᵏ / Σ k·mₖ·αᵏ⁻¹. Radicals and cosines have shorter forms."""
        u = self.arguments[0]
        if self.function == "cos":
            (sine,) = self.minimal[0].generators()
            return -u.field.generator(sine) * u.derivative()
        itself = unify(self.arguments)[0].field.generator(self)
        if self.function == "root":
            return itself * u.derivative() / (u * self.arguments[1])
        terms = list(enumerate(self.minimal))
        along = sum((c.derivative() * itself**k for k, c in terms), itself.field.zero)
        across = sum((c * k * itself ** (k - 1) for k, c in terms[1:]), itself.field.zero)
        return -along / across

    def embedded_in(self, field: Field) -> Element:
        """In `field` itself if its polynomial has the right linear factor there, and else in an extension."""
        return _embed(field, self, self.origin)


class _FormalRoot(Generator):
    """The `power` u^(1/n): a root of a function, of whose relations the tower is not told."""

    __slots__ = ()

    @shared
    def derivative(self) -> Element:
        u, exponent = self.arguments
        return u.field.generator(self) * (exponent * u.derivative() / u)


def radical_generator(radicand: Element, index: int) -> Generator:
    """The principal root of a polynomial in the generators."""
    radicand = radicand.descend()
    field = radicand.field
    return Root("root", (radicand, field(index)), minimal=(-radicand, *[field.zero] * (index - 1), field.one))


def cosine_generator(sine: Generator) -> Generator:
    """The cosine of the same angle, which is algebraic over the sine."""
    s = sine.arguments[0].field.generator(sine)
    return Root("cos", sine.arguments, minimal=(s * s - 1, s.field.zero, s.field.one))


@lru_cache(maxsize=256)
def _embed(field: Field, root: Generator, _origin: object) -> Element:
    """An algebraic generator of another tower, in `field` or in an extension of it.

    √(x² + x) is √x·√(x + 1) only for x > -1. A root of a function whose relation to the tower depends so on the place
    stays apart from it, as a formal power.
    """
    is_root_of_function = root.function == "root" and not root.constant
    if is_root_of_function:  # the cosines come first, or one might be taken for a root of its square
        for inner in sorted(root.ancestry, key=lambda g: g.key):
            if inner.function == "sin":
                field = field.generator(cosine_generator(inner)).field
    relation, has_split = _minimal_polynomial(root, field)
    if has_split and is_root_of_function and not _holds_everywhere(root, relation):
        radicand, index = root.arguments
        return field.generator(_FormalRoot("power", (radicand, index.inverse().descend())))
    if len(relation) == 2:
        return -relation[0]
    scale, minimal = _without_denominators(relation)
    if scale != 1:  # the new generator is scale·root, which is one of these
        conjugates = [Root("rootof", minimal, str(k or ""), minimal) for k in range(len(relation) - 1)]
        root = conjugates[balls.multiple_among(root, scale, conjugates)]
    return scale.field.extended(root, minimal).generator(root) / scale


def _minimal_polynomial(root: Generator, field: Field) -> tuple[Dense, bool]:
    """Over `field`, at the sample point; and whether the root's own polynomial has other factors there."""
    sibling = _sibling(root, field)
    relation = _relation_to(sibling, root, field) if sibling else list(root.minimal)
    base = _without_free_circles(field, root)
    if not is_easy_quadratic(relation, field) and _meets_eisenstein(root, field, sibling):
        factors = [unify(unify(relation, base), field)]
    else:
        factors = [unify(p, field) for p, _ in factor(relation, base)]
    if len(factors) == 1:
        return factors[0], len(relation) < len(root.minimal)
    return factors[balls.vanishing_at(root, factors)], True


def _sibling(root: Generator, field: Field) -> Generator | None:
    """A principal root of the same radicand in the field: that whose index has most in common with this one's."""
    if root.function != "root":
        return None
    found = [g for g in field.generators if g.function == "root" and g.arguments[0].key() == root.arguments[0].key()]
    return max(found, key=lambda g: gcd(len(root.minimal) - 1, len(g.minimal) - 1), default=None)


def _relation_to(sibling: Generator, root: Generator, field: Field) -> Dense:
    """The principal roots z = u^(1/m) and w = u^(1/n) have z^(m/g) = w^(n/g), with g = gcd(m, n)."""
    m, n = len(root.minimal) - 1, len(sibling.minimal) - 1
    if (common := gcd(m, n)) == 1:
        return list(root.minimal)
    w = pruned([field.generator(sibling)])[0]
    return [-(w ** (n // common)), *[w.field.zero] * (m // common - 1), w.field.one]


def _meets_eisenstein(root: Generator, field: Field, sibling: Generator | None) -> bool:
    """Whether it is a root of a u with a simple factor in a generator on which no other root of the field depends.

    By the criterion of Eisenstein and Dumas zᵐ - u is then irreducible. With a sibling w, so is the relation to it:
    w vanishes once at that factor, and the two exponents are coprime.
    """
    radicand = root.minimal[0]
    if any(root.minimal[1:-1]) or any(g.minimal for g in radicand.generators()):
        return False
    bound = {h for g in field.generators if g.minimal and g != sibling for h in g.ancestry}
    return any(k == 1 and not bound.issuperset(f.generators()) for f, k in radicand.factored(squarefree=True)[1])


def _without_free_circles(field: Field, root: Generator) -> Field:
    """A circle is a rational curve, so a sine and its cosine change no factorization unless a root depends on them."""
    algebraic = [root, *(g for g in field.generators if g.minimal and g.function != "cos")]
    needed = {h for g in algebraic for h in (g, *g.ancestry)}
    circles = [g for g in field.generators if g.function == "cos"]
    free = [g for g in circles if g not in needed and needed.isdisjoint(g.minimal[0].generators())]
    if not free:
        return field
    kept = [g for g in field.generators if g in needed or (g in circles and g not in free)]
    return pruned([field.one, *map(field.generator, kept)])[0].field


def _without_denominators(p: Sequence[Element]) -> tuple[Element, tuple[Element, ...]]:
    """A scale s, and the monic polynomial without denominators whose roots are s times those of the monic p."""
    scale = p[0].field.one
    for coefficient in p:
        scale *= (coefficient * scale).denominator
    degree = len(p) - 1
    return scale, tuple(c * scale ** (degree - k) for k, c in enumerate(p))


def _is_number(value: Element) -> bool:
    return value.is_constant() and not value.is_parametric()


def _holds_everywhere(root: Generator, relation: Sequence[Element]) -> bool:
    """Whether a relation for the principal root of u has only numbers times powers of u, or of c·u with c > 0.

    All of those are exponentials of multiples of the one principal logarithm of u, so no branch can differ.
    """
    u = root.arguments[0]
    index = root.arguments[1].as_integer() or 1
    return all(_is_number_times_power(coefficient, u, index) for coefficient in relation if coefficient)


def _is_number_times_power(value: Element, u: Element, largest_exponent: int) -> bool:
    for g in value.generators():
        if g.function != "root":
            continue
        ratio = g.arguments[0] / u
        if _is_number(ratio):  # take off the power of this root of c·u
            parts = [c for c in value.coefficients(g) if c]
            if len(parts) > 1 or balls.sign(ratio) != 1 or not balls.is_real(ratio):
                return False
            value = parts[0]
    return any(_is_number(value / u**k) for k in range(-largest_exponent, largest_exponent + 1))


def positivity_conditions(radicals: Sequence[Generator]) -> list[Element]:
    """Constants that must be positive if a tower with these roots of parameters is to hold their principal values.

    A tower takes √(ab) for √a·√b, as it is at the sample point. That stays true while no factor changes its sign.
    """
    field = QX.generator(radical_generator(QX(-1), 2)).field
    involved: list[Element] = []
    for root in dict.fromkeys(radicals):
        relation, has_split = _minimal_polynomial(root, field)
        if has_split and not _holds_everywhere(root, relation):
            involved += [root.arguments[0], *filter(None, relation)]
        field = field.generator(root).field
    conditions = []
    while involved:
        for f, _ in involved.pop().factored()[1]:
            if f.length == 1 and f.generators()[0].function == "root":
                involved.append(f.generators()[0].arguments[0])
            elif f.is_parametric():
                conditions.append(-f if balls.sign(f) == -1 else f)
    return sorted(distinct(conditions), key=Element.key)


def adjoin_root(irreducible: Sequence[Element]) -> Element:
    """A root of a monic polynomial that is irreducible over the field of its coefficients."""
    p = unify(irreducible)
    if len(p) == 2:
        return -p[0]
    field = p[0].field
    if len(p) == 3:
        c, b, _ = p
        return (_new_square_root(_Radicand(b * b - c * 4)) - b) / 2
    scale, minimal = _without_denominators(p)
    return _adjoin(field, Root("rootof", minimal, minimal=minimal)) / scale


class _Radicand:
    """An element as the key of a cache. Equal ones of different fields are told apart."""

    def __init__(self, value: Element) -> None:
        self.value = value

    def __hash__(self) -> int:
        return hash((self.value.field, str(self.value.num)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Radicand) and self.value.field is other.value.field and self.value == other.value


@lru_cache(maxsize=16)  # the search and several rules ask for the same storey in turn
def _new_square_root(radicand: _Radicand) -> Element:
    """Of an element that is no square in its field."""
    outside, inside = power_free(radicand.value, 2)
    return _adjoin(radicand.value.field, radical_generator(inside, 2)) * outside


def _adjoin(field: Field, root: Generator) -> Element:
    """Without factoring, for a root whose own polynomial is known to be irreducible over `field`."""
    return field.extended(root, [field.absorb(c) for c in root.minimal]).generator(root)


def sqrt(value: Element) -> Element:
    """One of the two square roots, in an extension if need be. For the principal one see `functions.power`."""
    root = square_root(value)
    if root is None:
        return adjoin_root([-value, value.field.zero, value.field.one])
    return root


def roots(polynomial: Sequence[Element], field: Field | None = None, proven: bool = False) -> list[Element]:
    """All roots, each as often as its multiplicity, in one splitting field.

    Where that field grows too large to prove each step irreducible, the further roots are adjoined unproved. Every
    identity still holds for every choice of roots, but an element that looks nonzero may then vanish for some choice.
    So a negative claim needs `proven`.
    """
    if len(polynomial) == 2 and polynomial[1]:
        return unify([-polynomial[0] / polynomial[1]], field)
    factors = factor(polynomial, field)
    if factors and len(factors[-1][0]) == 2:  # the fast path: all are linear
        return [-p[0] for p, multiplicity in factors for _ in range(multiplicity)]
    found: list[Element] = []
    for irreducible, multiplicity in factors:
        base = irreducible[0].field
        current = unify(found, base)[0].field if found else base
        for batch in _split_completely(irreducible, current, proven):
            found += batch * multiplicity
    return unify(found)


def roots_of_irreducible(p: Dense) -> list[Element]:
    """As `roots`, for a monic polynomial that is known to be irreducible over the field of its coefficients."""
    if len(p) > 3:
        return roots(p)
    root = adjoin_root(p)
    return [root] if len(p) == 2 else [root, -root - p[1]]


def _split_completely(irreducible: Dense, field: Field, proven: bool) -> list[list[Element]]:
    """The roots in the batches in which they are found, in an extension of `field`, over which it may factor."""
    batches = []
    pending = [irreducible]
    while pending:
        p = pending.pop()
        if len(p) == 2:
            batches.append([adjoin_root(p)])
        elif p[0].field is not field:  # the tower has grown since p was found irreducible
            pending += _refactor(p, field, proven)
        elif len(p) == 5 and not p[1] and not p[3]:
            batches.append(_biquadratic_roots(p[2], p[0]))
            field = batches[-1][0].field
        else:
            root = adjoin_root(p)
            batches.append([root])
            field = root.field
            pending += _refactor(divide(p, [-root, field.one])[0], field, proven)
    return batches


def _refactor(p: Dense, field: Field, proven: bool) -> list[Dense]:
    is_affordable = field.degree * (len(p) - 1) <= _LARGEST_NORM or is_easy_quadratic(p, field)
    factors = factor(p, field) if proven or is_affordable else factor_freely(unify(p, field))
    return [q for q, _ in factors]


def _biquadratic_roots(b: Element, c: Element) -> list[Element]:
    """Of z⁴ + b·z² + c, by square roots, with real and imaginary parts apart where they are known."""
    discriminant = b * b - c * 4
    if (discriminant.as_fraction() or 0) < 0 or square_root(c) is not None:
        # The roots are ±u ± v, where u² + v² = -b/2 and u² - v² = √c.
        modulus = sqrt(c)
        u = sqrt((modulus * 2 - b) / 4)
        v = sqrt(u.field((-modulus * 2 - b) / 4))
        return unify([u + v, u - v, -u + v, -u - v])
    gap = sqrt(discriminant)
    u = sqrt((gap - b) / 2)
    v = sqrt(u.field((-gap - b) / 2))
    return unify([u, -u, v, -v])


def trace(value: Element, top: Field, base: Field) -> Element:
    """The sum of the conjugates of `value`, for an extension `top` of `base` by roots."""
    value = top.absorb(value)
    if top.parent is base and len(top.minimal) == 3:  # the fast path: one quadratic, whose roots have the sum -b
        constant, slope, *_ = [*value.coefficients(top.generators[0]), top.zero, top.zero]
        return base.lift(constant * 2 - slope * top.minimal[1])
    for generator in _added(top, base):
        sums = _power_sums(top.minimal_polynomial(generator))
        value = sum((c * s for c, s in zip(value.coefficients(generator), sums, strict=False)), top.zero)
    return base.absorb(value)


def _power_sums(p: Dense) -> list[Element]:
    """The sums of the k-th powers of the roots of the monic p, for k below its degree, by Newton's identities."""
    degree = len(p) - 1
    sums = [p[0].field(degree)]
    for k in range(1, degree):
        total = p[degree - k] * k
        for j in range(1, k):
            total += p[degree - j] * sums[k - j]
        sums.append(-total)
    return sums


def norm(value: Element, top: Field, base: Field) -> Element:
    """The product of the conjugates of `value`, for an extension `top` of `base` by roots: a resultant for each."""
    value = top.absorb(value)
    field = value.field
    added = _added(top, base)
    for position, degree, minimal in field.relations:
        if field.generators[position] in added:
            value = field.quotient(field.reduce(minimal.resultant(value.num, position)), value.den**degree)
    return base.absorb(value)


def _added(top: Field, base: Field) -> list[Generator]:
    return [g for g in top.generators if g.minimal and g not in base.index]
