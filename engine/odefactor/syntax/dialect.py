"""The dialect in which an answer speaks to its caller: the same variable, and the caller's own SymPy symbols.

SymPy is slow to import, so that happens only when a method needs it.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Real
from typing import Any

from odefactor.algebra import QX, Element
from odefactor.algebra.locking import uses_sympy
from odefactor.errors import NotationError
from odefactor.syntax import reading
from odefactor.syntax.alphabet import not_finite
from odefactor.syntax.arithmetic import Arithmetic
from odefactor.syntax.code import code
from odefactor.syntax.layout import Layout
from odefactor.syntax.numerals import as_integer
from odefactor.syntax.reading import Equation
from odefactor.syntax.spelling import Spelling, united
from odefactor.syntax.tree import Misread, Node


class Dialect:
    """The caller's variable, symbols and functions, and one naming of algebraic constants."""

    def __init__(
        self, variable: str, symbols: Mapping[str, Any], taken: Iterable[str] = (), spelling: Spelling = ()
    ) -> None:
        self.variable, self.symbols = variable, symbols
        self.layout = Layout(variable, taken, spelling)

    @classmethod
    def of(cls, equation: Equation) -> Dialect:
        """The dialect of an equation, whose names no constant of the answer may take."""
        dialect = cls(equation.variable, equation.symbols, equation.names, equation.spelling)
        dialect.layout.in_theta = equation.in_theta
        return dialect

    @uses_sympy
    def sympy(self, value: Element | Node) -> Any:
        """The value as the caller gets it, which `lambdify` can evaluate.

        A root of a polynomial over the rationals is a CRootOf. Any other root has its name from `algebraic`: it is a
        number if its polynomial holds no parameter, and else a symbol.
        """
        from odefactor.syntax import evaluable

        evaluable.install()
        return self._translated(value, numbers=True)

    @uses_sympy
    def symbolic(self, value: Element | Node) -> Any:
        """Like `sympy`, but every root of `algebraic` stays a symbol, with which SymPy computes faster."""
        return self._translated(value, numbers=False)

    @uses_sympy
    def algebraic(self) -> dict[Any, Any]:
        """The name of each root that is no CRootOf, as a symbol, with its polynomial."""
        return self._objects(numbers=False)[1]

    @uses_sympy
    def named_roots(self) -> dict[str, Any]:
        """The CRootOf that stands for each name of a root."""
        objects = self._objects(numbers=False)[0]
        return {name: root for name, root in objects.items() if name in self.layout.algebraic}

    def _translated(self, value: Element | Node, numbers: bool) -> Any:
        from odefactor.syntax import symbolic

        node = self.layout(value) if isinstance(value, Element) else value
        return symbolic.to_sympy(node, self._objects(numbers)[0])

    def _objects(self, numbers: bool) -> tuple[dict[str, Any], dict[Any, Any]]:
        """What each name stands for, and the polynomials of the roots that stay symbols."""
        import sympy

        from odefactor.syntax import symbolic
        from odefactor.syntax.enclosures import chosen_root

        objects = {"": sympy.Symbol(self.variable), **self.symbols}
        undefined = {}
        for name, node in self.layout.algebraic.items():
            symbol, polynomial = sympy.Symbol(name), symbolic.to_sympy(node, objects)
            coefficients = tuple(reversed(sympy.Poly(polynomial, symbol).all_coeffs()))
            if all(c.is_Rational for c in coefficients):
                objects[name] = sympy.CRootOf(polynomial, 0)
            elif numbers and all(c.is_number for c in coefficients) and (root := chosen_root(name, coefficients)):
                objects[name] = root
            else:
                undefined[symbol] = polynomial
        return objects, undefined

    def algebraic_json(self) -> dict[str, str]:
        """The name of each root, with its polynomial in SymPy's syntax."""
        return {name: code(node) for name, node in self.layout.algebraic.items()}

    def element(self, value: object) -> Element:
        """A number, text or a SymPy expression as a function. Its symbols and functions join this dialect."""
        if isinstance(value, str):
            return self._spelled(*reading.read_spelled(value, self.variable, self.layout.taken))
        if (whole := as_integer(value)) is not None:
            return QX(whole)
        if isinstance(value, Decimal):  # its exponent may be past the size limits
            return reading.read_function(str(value).lower(), self.variable)
        if isinstance(value, Real):
            try:
                return QX(Fraction(str(value)))
            except ValueError:
                raise NotationError(not_finite(str(value).lstrip("+-")) or f"{value} is not a number") from None
        from odefactor.syntax import symbolic

        node, self.symbols = symbolic.translate(value, self.variable, self.symbols)
        reader = Arithmetic(self.variable)
        try:
            return self._spelled(reader.scalar(node), reader.spelling())
        except Misread as fault:
            raise NotationError(fault.cause) from None

    def _spelled(self, value: Element, spelling: Spelling) -> Element:
        self.layout.spelling = united(self.layout.spelling, spelling)
        return value
