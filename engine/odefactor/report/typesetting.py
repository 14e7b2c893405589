"""Write a syntax tree as Unicode text or as LaTeX.

Both styles follow `Code` in where brackets go. Products have no sign, unless they would then read as something else.
"""

from __future__ import annotations

import itertools
import re

from odefactor.algebra.signatures import SPECIAL
from odefactor.syntax.alphabet import GREEK
from odefactor.syntax.code import ATOM, POWER, PRODUCT, SIGNED, Code
from odefactor.syntax.special_calls import flat_arguments
from odefactor.syntax.special_notation import latex_call, text_call
from odefactor.syntax.spelling import SPELLED
from odefactor.syntax.tree import ONE, Misread, Node, fraction

_RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_RAISED = str.maketrans("0123456789", _RAISED_DIGITS)
_TEXT_WORDS = {"==": "=", "!=": "≠", "<=": "≤", ">=": "≥"}
_INDEXED_NAME = re.compile(r"([A-Za-z]+?)_?(\d+)|([A-Za-z]+)_([A-Za-z0-9]+)")


class _ForReaders(Code):
    """What the styles for people share."""

    def sequence(self, items: tuple[Node, ...]) -> str:
        return self.bracket(self.listed(items))

    def denial(self, condition: Node) -> str:
        if condition.text != "is_integer":
            return super().denial(condition)
        return self(condition).replace(" ∈ ℤ", " ∉ ℤ").replace(r" \in \mathbb", r" \notin \mathbb")

    def special_arguments(self, function: str, arguments: tuple[Node, ...]) -> tuple[list[str], tuple[int, ...]] | None:
        """Those of a special function, and the lengths of its lists. None for any other call."""
        if function not in SPECIAL:
            return None
        try:
            nodes, lengths = flat_arguments(Node("call", arguments, function))
        except Misread:  # a saved answer may hold anything
            return None
        return list(map(self, nodes)), lengths

    def range_of_integral(self, over: Node) -> list[str]:
        """The variable, and then the ends if it has any."""
        return [self(part) for part in over.arguments or (over,)]

    def range_and_term(self, root_sum: tuple[Node, ...]) -> tuple[str, str]:
        """The equation and the term of RootSum(p, Lambda(t, term), t)."""
        polynomial, function = root_sum[:2]
        return f"{self(polynomial)} = 0", self.at(function.arguments[1], SIGNED)


def _is_gamma(function: str, arguments: tuple[Node, ...]) -> bool:
    """Euler's function, as in Ai(0), or the incomplete one. A γ(x) of which nothing is known stands at a bare name."""
    return function == "uppergamma" or (function == "gamma" and arguments[0].head != "name")


class Text(_ForReaders):
    """For a terminal: x² D − √2/x."""

    minus = "−"

    def word(self, head: str) -> str:
        """Relations get their usual signs."""
        return f" {_TEXT_WORDS.get(head, head)} "

    def name(self, text: str) -> str:
        """omega0 is ω0."""
        if len(text) == 1:
            return text
        if text == "%e":
            return "e"
        stem = re.split(r"[\d_]", text)[0]
        return GREEK.get(stem, stem) + text[len(stem) :]

    def product(self, factors: tuple[Node, ...]) -> str:
        """Factors stand side by side, and divisors after a slash."""
        written = self.at(factors[0], PRODUCT)
        for previous, factor in itertools.pairwise(factors):
            if factor.head == "inv":
                written += f"/{self.at(factor.arguments[0], POWER)}"
            else:
                piece = self.at(factor, POWER)
                written += _gap(previous, written[-1:], factor, piece) + piece
        return written

    def power(self, base: Node, exponent: Node) -> str:
        """Only a natural number is raised; other exponents follow a caret."""
        below = self.bracket(self(base)) if base.text == "sqrt" else self.at(base, ATOM)
        if exponent.head == "number" and exponent.text.isdigit():
            return below + exponent.text.translate(_RAISED)
        return f"{below}^{self.at(exponent, ATOM)}"

    def call(self, function: str, arguments: tuple[Node, ...]) -> str:
        """Integrals and sums stand in brackets, so that it is clear where they end."""
        if function == "sqrt":
            return "√" + (
                self.bracket(self(arguments[0])) if arguments[0].head == "call" else self.at(arguments[0], ATOM)
            )
        if function == "Integral":
            by, *ends = self.range_of_integral(arguments[1])
            span = f"[{ends[0]}, {ends[1]}]" if ends else ""
            return f"(∫{span} {self.at(arguments[0], SIGNED)} d{by})"
        if special := self.special_arguments(function, arguments):
            return text_call(function, *special)
        if _is_gamma(function, arguments):
            return f"Γ({', '.join(map(self, arguments))})"
        if function == "is_integer":
            return f"{self(arguments[0])} ∈ ℤ"
        if function == "RootSum":
            equation, term = self.range_and_term(arguments)
            return f"(Σ[{equation}] {term})"
        return super().call(self.name(function), arguments)

    def derivative(self, subject: Node, order: int) -> str:
        """f″(x), and f⁽⁴⁾(x) beyond three primes."""
        marks = "′″‴"[order - 1] if 0 < order < 4 else f"⁽{str(order).translate(_RAISED)}⁾"
        if subject.head == "call" and len(subject.text) == 1:
            return f"{subject.text}{marks}({self(subject.arguments[0])})"
        return self.at(subject, ATOM) + marks


def _gap(left: Node, left_end: str, right: Node, right_text: str) -> str:
    """What stands between two factors in text. `left_end` is the last character before it."""
    if right_text[0].isdigit():  # x·2
        return "·"
    if left.head == "inv":  # 1/x D, but 1/x·a
        return " " if right.acts() else "·"
    if left.head == "number":
        if right_text[0] in "eE" and right_text[1:2].isdecimal():  # 2E1 would be a number
            return "·"
        if right.acts():  # 2D, but 2 (D + 1)
            return " " if right.head == "+" else ""
        is_call = right.head == "call" or (right.head == "^" and right.arguments[0].text in SPELLED)
        return " " if is_call and right_text[0] != "√" else ""  # 2x and 2√3, but 2 exp(x)
    if right_text[0] != "(" or left.head == "call" or right.acts():
        return " "
    is_closed = left.head == "+" or left_end in _RAISED_DIGITS
    is_letter = left.head == "name" and len(left.text) == 1
    return "" if is_closed or is_letter else " "  # x²(x + 1) and a(x + 1), but mu (x + 1)


_LATEX_WORDS = {"==": "=", "!=": r"\neq", "<=": r"\le", ">=": r"\ge", "<": r"\lt", ">": r"\gt"}
_LATEX_NAMES = {"…": r"\cdots", "I": r"\mathrm{i}", "%e": r"\mathrm{e}", "omicron": "o", "hbar": r"\hbar"}
_LATEX_FUNCTIONS = (
    "exp",
    "log",
    "sin",
    "cos",
    "tan",
    "cot",
    "sec",
    "csc",
    "sinh",
    "cosh",
    "tanh",
    "coth",
    "min",
    "max",
)
_LATEX_ESCAPES = {c: "\\" + c for c in "#$%&_{}"} | {
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "\n": " ",
}  # fmt: skip


def latex_escape(text: str) -> str:
    """Words that stay words in LaTeX."""
    return "".join(_LATEX_ESCAPES.get(c, c) for c in text)


class Latex(_ForReaders):
    """For web pages, where a bare < would open a tag."""

    def bracket(self, text: str) -> str:
        """Brackets that grow with what they hold."""
        return rf"\left({text}\right)"

    def word(self, head: str) -> str:
        """A relation as a command, a connective as upright text."""
        return f" {_LATEX_WORDS[head]} " if head in _LATEX_WORDS else rf"\text{{ {head} }}"

    def numeral(self, text: str) -> str:
        """One that was abridged has a gap."""
        return text.replace("…", r"{\ldots}")

    def name(self, text: str) -> str:
        """Indices are lowered, and a word is set as one name."""
        if match := _INDEXED_NAME.fullmatch(text):
            stem, index = filter(None, match.groups())
            return f"{self.name(stem)}_{{{index}}}"
        if text in _LATEX_NAMES:
            return _LATEX_NAMES[text]
        if text in GREEK:
            return "\\" + text
        return text if len(text) == 1 and text.isalpha() else rf"\mathit{{{latex_escape(text)}}}"

    def product(self, factors: tuple[Node, ...]) -> str:
        """One fraction up to the last divisor. What follows it, such as D, stands beside the fraction."""
        divisors = [index for index, factor in enumerate(factors) if factor.head == "inv"]
        if not divisors:
            return self._side_by_side(factors)
        end = divisors[-1] + 1
        above = tuple(factor for factor in factors[:end] if factor.head != "inv") or (ONE,)
        below = tuple(factors[index].arguments[0] for index in divisors)
        top, bottom = (self(part[0]) if len(part) == 1 else self.product(part) for part in (above, below))
        written = rf"\frac{{{top}}}{{{bottom}}}"
        return f"{written} {self._side_by_side(factors[end:])}" if factors[end:] else written

    def _side_by_side(self, factors: tuple[Node, ...]) -> str:
        written = self.at(factors[0], PRODUCT)
        for factor in factors[1:]:
            piece = self.at(factor, PRODUCT)
            if piece[0].isdigit():
                written += rf" \cdot {piece}"
            elif piece.startswith(r"\mathrm"):
                written += rf" \, {piece}"
            else:
                written += f" {piece}"
        return written

    def power(self, base: Node, exponent: Node) -> str:
        """The exponent needs no brackets, since it is raised."""
        return f"{self._under_superscript(base)}^{{{self.raised(exponent)}}}"

    def _under_superscript(self, node: Node) -> str:
        """LaTeX refuses two superscripts in a row, and a prime is one."""
        if node.head == "diff" or node.text in ("exp", "diff"):
            return self.bracket(self(node))
        return self.at(node, ATOM)

    def raised(self, exponent: Node) -> str:
        """A plain quotient is written with a slash, since a raised fraction is tiny."""
        top, bottom = fraction(exponent)
        if bottom.head in ("number", "name") and bottom != ONE and all(n.head != "inv" for n in top.walk()):
            return f"{self.at(top, SIGNED)}/{self(bottom)}"
        return self(exponent)

    def call(self, function: str, arguments: tuple[Node, ...]) -> str:
        """A function in its customary notation if it has one, or else by its name."""
        written = self._over_a_range(function, arguments) or self._customary(function, arguments)
        if written:
            return written
        if function in _LATEX_FUNCTIONS:
            head = "\\" + function
        elif len(function) == 1:
            head = self.name(function)
        else:
            head = rf"\mathrm{{{latex_escape(function)}}}"
        return head + self.bracket(self.listed(arguments))

    def _over_a_range(self, function: str, arguments: tuple[Node, ...]) -> str | None:
        """An integral, a sum or a product. Brackets show where it ends."""
        if function == "Integral":
            by, *ends = self.range_of_integral(arguments[1])
            span = f"_{{{ends[0]}}}^{{{ends[1]}}}" if ends else ""
            return self.bracket(rf"\int{span} {self.at(arguments[0], SIGNED)} \, d{by}")
        if function == "RootSum":
            equation, term = self.range_and_term(arguments)
            return self.bracket(rf"\sum_{{{equation}}} {term}")
        if function in ("sum", "product") and len(arguments) > 1:
            sign = r"\sum" if function == "sum" else r"\prod"
            bounds = _latex_bounds(*map(self, arguments[1:]))
            return self.bracket(f"{sign}{bounds} {self.at(arguments[0], PRODUCT)}")
        return None

    def _customary(self, function: str, arguments: tuple[Node, ...]) -> str | None:
        if function == "sqrt":
            return rf"\sqrt{{{self(arguments[0])}}}"
        if function == "exp":
            return f"e^{{{self.raised(arguments[0])}}}"
        if special := self.special_arguments(function, arguments):
            return latex_call(function, *special)
        if _is_gamma(function, arguments):
            return r"\Gamma" + self.bracket(", ".join(map(self, arguments)))
        if function == "diff":
            last = arguments[-1].text
            return self.derivative(arguments[0], int(last) if last.isdigit() else 1)
        if function == "pochhammer":
            return f"{self.bracket(self(arguments[0]))}_{{{self(arguments[1])}}}"
        if function == "factorial":
            return self.at(arguments[0], ATOM) + "!"
        if function == "is_integer":
            return rf"{self(arguments[0])} \in \mathbb{{Z}}"
        return None

    def derivative(self, subject: Node, order: int) -> str:
        """f''(x), and f^{(4)}(x) beyond three primes."""
        marks = "'" * order if order < 4 else f"^{{({order})}}"
        if subject.head == "call" and len(subject.text) == 1:
            return f"{subject.text}{marks}{self.bracket(self(subject.arguments[0]))}"
        return self._under_superscript(subject) + marks


def _latex_bounds(index: str, *limits: str) -> str:
    """What stands under and over a sum: an index alone, with its set, or with its first and its last value."""
    if not limits:
        return f"_{{{index}}}"
    if len(limits) == 1:
        return rf"_{{{index} \in {limits[0]}}}"
    first, last = limits
    return f"_{{{index} = {first}}}^{{{last}}}"


class PrintedLatex(Latex):
    """For LaTeX itself, which lacks the names that web pages have for < and >."""

    def word(self, head: str) -> str:
        """< and > stand for themselves."""
        return f" {head} " if head in ("<", ">") else super().word(head)


text = Text()
latex = Latex()
printed_latex = PrintedLatex()
