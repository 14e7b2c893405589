"""Write a syntax tree as Unicode text or as LaTeX."""

from __future__ import annotations

import itertools
import re

from odefactor.syntax.alphabet import GREEK
from odefactor.syntax.code import Code
from odefactor.syntax.tree import ONE, Node, fraction

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_NAME = re.compile(r"([A-Za-z]+?)_?(\d+)|([A-Za-z]+)_([A-Za-z0-9]+)")


class _ForReaders(Code):
    """What the styles for people share."""

    def sequence(self, items: tuple[Node, ...]) -> str:
        return self.bracket(", ".join(map(self, items)))

    def denial(self, condition: Node) -> str:
        if condition.text != "is_integer":
            return super().denial(condition)
        return self(condition).replace(" ∈ ℤ", " ∉ ℤ").replace(r" \in \mathbb", r" \notin \mathbb")


class Text(_ForReaders):
    minus = "−"

    def word(self, head: str) -> str:
        return f" {({'==': '=', '!=': '≠', '<=': '≤', '>=': '≥'}).get(head, head)} "

    def name(self, text: str) -> str:
        stem = re.split(r"[\d_]", text)[0]
        return "e" if text == "%e" else GREEK.get(stem, stem) + text[len(stem) :]

    def product(self, factors: tuple[Node, ...]) -> str:
        text = self.at(factors[0], 6)
        for previous, factor in itertools.pairwise(factors):
            if factor.head == "inv":
                text += f"/{self.at(factor.arguments[0], 7)}"
                continue
            piece = self.at(factor, 7 if factor.head == "*" else 6)
            looks_scientific = previous.head == "number" and re.match(r"[eE]\d", piece)
            if piece[0].isdigit() or looks_scientific or (previous.head == "inv" and not factor.acts()):
                gap = "·"
            elif previous.head == "inv" or factor.acts() or previous.head == "call":
                gap = "" if previous.head == "number" and factor.head != "+" else " "
            elif previous.head == "number":
                gap = " " if factor.head == "call" and piece[0] != "√" else ""
            else:
                closed = previous.head == "+" or text[-1] in "⁰¹²³⁴⁵⁶⁷⁸⁹"
                gap = (
                    "" if piece[0] == "(" and (closed or (previous.head == "name" and len(previous.text) == 1)) else " "
                )
            text += gap + piece
        return text

    def power(self, base: Node, exponent: Node) -> str:
        below = self.bracket(self(base)) if base.text == "sqrt" else self.at(base, 8)
        if exponent.head == "number" and exponent.text.isdigit():
            return below + exponent.text.translate(_RAISED)
        return f"{below}^{self.at(exponent, 8)}"

    def call(self, function: str, arguments: tuple[Node, ...]) -> str:
        if function == "sqrt":
            return "√" + self.at(arguments[0], 8)
        if function == "Integral":
            by, *ends = arguments[1].arguments or arguments[1:]
            span = f"[{self(ends[0])}, {self(ends[1])}]" if ends else ""
            return f"(∫{span} {self.at(arguments[0], 5)} d{self(by)})"
        if function == "hyper":
            top, bottom = (", ".join(map(self, a.arguments)) for a in arguments[:2])
            return f"₂F₁({top}; {bottom}; {self(arguments[2])})"
        if function == "is_integer":
            return f"{self(arguments[0])} ∈ ℤ"
        if function == "RootSum":
            return f"(Σ[{self(arguments[0])} = 0] {self.at(arguments[1].arguments[1], 5)})"
        return super().call(self.name(function), arguments)

    def derivative(self, subject: Node, order: int) -> str:
        marks = "′″‴"[order - 1] if 0 < order < 4 else f"⁽{str(order).translate(_RAISED)}⁾"
        if subject.head == "call" and len(subject.text) == 1:
            return f"{subject.text}{marks}({self(subject.arguments[0])})"
        return self.at(subject, 8) + marks


_LATEX_WORDS = {"==": "=", "!=": r"\neq", "<=": r"\le", ">=": r"\ge", "<": r"\lt", ">": r"\gt"}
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
        return rf"\left({text}\right)"

    def word(self, head: str) -> str:
        return f" {_LATEX_WORDS[head]} " if head in _LATEX_WORDS else rf"\text{{ {head} }}"

    def name(self, text: str) -> str:
        if match := _NAME.fullmatch(text):
            return f"{self.name(match[1] or match[3])}_{{{match[2] or match[4]}}}"
        if text == "…":
            return r"\cdots"
        if text in ("I", "%e"):
            return r"\mathrm{i}" if text == "I" else r"\mathrm{e}"
        if text in (*GREEK, "hbar"):
            return "o" if text == "omicron" else "\\" + text
        return text if len(text) == 1 and text.isalpha() else rf"\mathit{{{latex_escape(text)}}}"

    def product(self, factors: tuple[Node, ...]) -> str:
        last = max((k for k, f in enumerate(factors) if f.head == "inv"), default=-1)
        if last < 0:
            pieces = [self.at(f, 6) for f in factors]
            gaps = (r" \cdot " if p[0].isdigit() else r" \, " if p.startswith(r"\mathrm") else " " for p in pieces[1:])
            return pieces[0] + "".join(map(str.__add__, gaps, pieces[1:]))
        top = tuple(f for f in factors[:last] if f.head != "inv") or (ONE,)
        bottom = tuple(f.arguments[0] for f in factors[: last + 1] if f.head == "inv")
        above, below = (self(part[0]) if len(part) == 1 else self.product(part) for part in (top, bottom))
        rest = factors[last + 1 :]
        return rf"\frac{{{above}}}{{{below}}}" + (f" {self.product(rest)}" if rest else "")

    def power(self, base: Node, exponent: Node) -> str:
        below = self.bracket(self(base)) if base.head == "diff" or base.text in ("exp", "diff") else self.at(base, 8)
        return f"{below}^{{{self.raised(exponent)}}}"

    def raised(self, exponent: Node) -> str:
        """A plain quotient is written with a slash, since a raised fraction is tiny."""
        top, bottom = fraction(exponent)
        if bottom.head in ("number", "name") and bottom != ONE and all(n.head != "inv" for n in top.walk()):
            return f"{self.at(top, 5)}/{self(bottom)}"
        return self(exponent)

    def call(self, function: str, arguments: tuple[Node, ...]) -> str:
        if function in ("sqrt", "exp"):
            return rf"\sqrt{{{self(arguments[0])}}}" if function == "sqrt" else f"e^{{{self.raised(arguments[0])}}}"
        if function == "Integral":
            by, *ends = arguments[1].arguments or arguments[1:]
            span = f"_{{{self(ends[0])}}}^{{{self(ends[1])}}}" if ends else ""
            return self.bracket(rf"\int{span} {self.at(arguments[0], 5)} \, d{self(by)}")
        if function == "hyper":
            top, bottom = (", ".join(map(self, a.arguments)) for a in arguments[:2])
            return "{}_{2}F_{1}" + self.bracket(f"{top}; {bottom}; {self(arguments[2])}")
        if function == "RootSum":
            return self.bracket(rf"\sum_{{{self(arguments[0])} = 0}} {self.at(arguments[1].arguments[1], 5)}")
        if function in ("sum", "product") and len(arguments) > 1:
            body, *rest = map(self, arguments)
            bounds = {1: "_{{{}}}", 2: r"_{{{} \in {}}}", 3: "_{{{} = {}}}^{{{}}}"}[len(rest)].format(*rest)
            body = self.at(arguments[0], 6)
            return self.bracket(rf"\{'sum' if function == 'sum' else 'prod'}{bounds} {body}")
        if function == "diff":
            return self.derivative(arguments[0], int(arguments[-1].text) if arguments[-1].text.isdigit() else 1)
        if function == "pochhammer":
            return f"{self.bracket(self(arguments[0]))}_{{{self(arguments[1])}}}"
        if function == "factorial":
            return self.at(arguments[0], 8) + "!"
        if function == "is_integer":
            return rf"{self(arguments[0])} \in \mathbb{{Z}}"
        if function in _LATEX_FUNCTIONS:
            head = "\\" + function
        else:
            head = self.name(function) if len(function) == 1 else rf"\mathrm{{{latex_escape(function)}}}"
        return head + self.bracket(", ".join(map(self, arguments)))

    def derivative(self, subject: Node, order: int) -> str:
        marks = "'" * order if order < 4 else f"^{{({order})}}"
        if subject.head == "call" and len(subject.text) == 1:
            return f"{subject.text}{marks}{self.bracket(self(subject.arguments[0]))}"
        if subject.head == "diff" or subject.text in ("exp", "diff"):  # or there would be two superscripts
            return self.bracket(self(subject)) + marks
        return self.at(subject, 8) + marks


class PrintedLatex(Latex):
    """For LaTeX itself, which lacks the names that web pages have for < and >."""

    def word(self, head: str) -> str:
        return f" {head} " if head in ("<", ">") else super().word(head)


text, latex, printed_latex = Text(), Latex(), PrintedLatex()
