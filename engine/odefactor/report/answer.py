"""What all results have in common: how the input was read, and output as text, LaTeX and JSON."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from odefactor.algebra import Element
from odefactor.operator import Operator
from odefactor.report import document
from odefactor.report.document import Block, Entry, Phrase, joined
from odefactor.syntax import tree
from odefactor.syntax.code import code
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.layout import Layout
from odefactor.syntax.reading import Equation
from odefactor.syntax.roles import letters_of
from odefactor.syntax.tree import Node

FORMAT = 1


@dataclass(frozen=True, repr=False, eq=False)
class Answer:
    _equation: Equation = field(kw_only=True)
    seconds: float = field(kw_only=True)

    @property
    def operator(self) -> Operator:
        """The operator as it was read, with all terms in the unknown on the left."""
        return Operator._of(self._equation.operator, Dialect.of(self._equation))

    def _blocks(self, layout: Layout, steps: bool) -> list[Block]:
        raise NotImplementedError

    def _json(self) -> dict[str, Any]:
        raise NotImplementedError

    @property
    def _answered(self) -> bool:
        """Whether a command ends with status 0."""
        raise NotImplementedError

    @property
    def _summary(self) -> str:
        """The word under which a batch counts it."""
        return "answered" if self._answered else "undecided"

    def _layout(self) -> Layout:
        return Dialect.of(self._equation).layout

    def _document(self, steps: bool) -> tuple[list[Block], Layout]:
        equation, layout = self._equation, self._layout()
        read: Phrase = equation.operator
        if equation.forcing != tree.ZERO:
            read = ["(", read, ") ", tree.name(equation.unknown), " = ", equation.forcing]
        names = {g.name for g in equation.operator.parameters()}
        names |= {n.text for n in equation.forcing.walk() if n.head == "name"}
        imaginary = "I" in names or any(g.minimal and g.arguments[0] == -1 for g in equation.operator.field.generators)
        names -= {equation.variable, "pi", "I", "%e"}
        blocks: list[Block] = [Entry("Read as", read)]
        if names or imaginary or equation.variable != "x":
            words: list[Phrase] = ["the variable is ", tree.name(equation.variable)]
            if names:
                words += ["; ", joined(map(tree.name, sorted(names)), last=" and ")]
                words += [" are parameters" if len(names) > 1 else " is a parameter"]
            runs = [name for name in sorted(names) if name.isalpha() and len(letters_of(name)) > 1]
            words += [f" ({' and '.join(runs)}: no product; for one, put a space)"] * bool(runs)
            words += ["; I is the imaginary unit"] * (imaginary or "i" in names)
            blocks.append(Entry("", words))
        if equation.positive:
            conditions = joined([value, " > 0"] for value in equation.positive)
            blocks.append(Entry("", ["its roots were combined as they are for ", conditions]))
        return blocks + self._blocks(layout, steps), layout

    def text(self, steps: bool = False) -> str:
        """As the command prints it; with `steps`, the derivation too."""
        return document.as_text(*self._document(steps))

    def latex(self, steps: bool = False) -> str:
        """The same for LaTeX's math mode."""
        return document.as_latex(*self._document(steps))

    def to_json(self, steps: bool = False) -> dict[str, Any]:
        """The JSON object, as a dictionary for `json.dumps`."""
        equation = self._equation
        dialect = Dialect.of(equation)
        record: dict[str, Any] = {"format": FORMAT, "variable": equation.variable}
        record["operator"] = [dialect.layout.code(c) for c in equation.operator.coefficients]
        if equation.positive:
            record["read_for"] = [f"{dialect.layout.code(value)} > 0" for value in equation.positive]
        record |= self._json() | {"seconds": round(self.seconds, 6)}
        return record | {"steps": self.text(steps=True).splitlines()} if steps else record

    def __repr__(self) -> str:
        return self.text()

    def _repr_latex_(self) -> str:
        return f"$${self.latex()}$$"


def equality(left: str, right: Phrase) -> Phrase:
    return [Node("name", text=left), " = ", right]


def nonzero_phrase(values: Iterable[Element | Node]) -> Phrase:
    return joined([value, " ≠ 0"] for value in values)


def nonzero_json(values: Iterable[Element | Node], layout: Layout) -> list[str]:
    return [f"{layout.code(v) if isinstance(v, Element) else code(v)} != 0" for v in values]


def nonzero_sympy(values: Iterable[Element | Node], dialect: Dialect) -> tuple[Any, ...]:
    nodes = (dialect.layout(value) if isinstance(value, Element) else value for value in values)
    return tuple(dialect.sympy(Node("!=", (node, tree.ZERO))) for node in nodes)
