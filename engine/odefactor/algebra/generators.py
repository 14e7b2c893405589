"""The symbols from which fields are built: the variable, parameters, algebraic constants and functions."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from odefactor.algebra.sharing import Immutable

if TYPE_CHECKING:
    from odefactor.algebra.elements import Element


class Generator(Immutable):
    """`function` applied to `arguments`. Generators with the same `key` are the same.

    | `function`  | `arguments`                     | meaning                                           |
    |-------------|---------------------------------|---------------------------------------------------|
    | `variable`  |                                 | the independent variable                          |
    | `parameter` |                                 | a generic constant called `name`; `pi` is π       |
    | `root`      | radicand, index                 | the principal root; root(-1, 2) is i              |
    | `rootof`    | coefficients, from the constant | a root of that polynomial, no matter which        |
    | `power`     | base, exponent                  | a power whose exponent is not a rational number   |
    | `arbitrary` | k                               | the k-th derivative of any function called `name` |
    | `integral`  | integrand                       | an antiderivative                                 |
    | `hyper`     | a, b, c, z                      | Gauss's function F(a, b; c; z)                    |
    | `rootsum`   | u, n of p, n of c               | Σ c(t)·log(u - t) over the roots of the monic p   |
    | others      | argument                        | exp, log, sin, cos, atan, erf, ... by SymPy's name |
    """

    __slots__ = ("ancestry", "arguments", "constant", "function", "key", "minimal", "name", "origin")

    def __init__(
        self, function: str, arguments: tuple[Element, ...] = (), name: str = "", minimal: tuple[Element, ...] = ()
    ) -> None:
        self.function, self.arguments, self.name = function, arguments, name
        self.minimal = minimal  # a monic polynomial that vanishes here; empty if transcendental
        self.key = f"{function}:{name}({','.join(a.key() for a in arguments)})"
        # Equal generators may have their arguments in different towers, and then print differently.
        self.origin = (self.key, *(a.field for a in arguments + minimal))
        self.ancestry: frozenset[Generator] = frozenset(h for a in arguments + minimal for h in a.nested_generators())
        self.constant: bool = function not in ("variable", "arbitrary", "integral") and all(
            g.constant for g in self.ancestry
        )

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Generator) and self.key == other.key)

    def __hash__(self) -> int:
        return hash(self.key)

    def __reduce__(self) -> str | tuple[Any, ...]:
        if self is VARIABLE:
            return "VARIABLE"
        return Generator, (self.function, self.arguments, self.name, self.minimal)

    def __repr__(self) -> str:
        if self.function in ("variable", "parameter"):
            return self.name
        return f"{self.name or self.function}({', '.join(map(repr, self.arguments))})"


VARIABLE = Generator("variable", name="x")
