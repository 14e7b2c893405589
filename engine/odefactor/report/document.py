"""Answers as documents: sentences and tables that hold formulas, written out as text or as LaTeX."""

from __future__ import annotations

import textwrap
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeAlias

from odefactor.algebra import Element, LinearOperator
from odefactor.report import lettering, typesetting
from odefactor.syntax.layout import Layout
from odefactor.syntax.tree import Node

Phrase: TypeAlias = "str | Node | Element | LinearOperator | Sequence[Phrase]"
WIDTH = 110


class Entry(NamedTuple):
    """A line with a label in the margin; without a label it continues the entry above."""

    label: str
    phrase: Phrase


class Display(NamedTuple):
    """A formula, or a verdict, set off on a line of its own."""

    phrase: Phrase


class Table(NamedTuple):
    headers: Sequence[str]
    rows: Sequence[Sequence[Phrase]]


Block: TypeAlias = Entry | Display | Table | None  # None is a blank line


def joined(phrases: Iterable[Phrase], separator: str = ", ", last: str | None = None) -> list[Phrase]:
    parts = [part for phrase in phrases for part in (separator, phrase)][1:]
    if last is not None and len(parts) > 1:
        parts[-2] = last
    return parts


def spell(phrase: Phrase, layout: Layout, words: Callable[[str], str], formula: Callable[[Node], str]) -> str:
    if isinstance(phrase, str):
        return words(phrase)
    if isinstance(phrase, Node):
        return formula(phrase)
    if isinstance(phrase, Element):
        return formula(layout(phrase))
    if isinstance(phrase, LinearOperator):
        return formula(layout.operator(phrase))
    return "".join(spell(part, layout, words, formula) for part in phrase)


def printable(words: str) -> str:
    """Text from a file must not steer the terminal."""
    return words if words.isprintable() else "".join(c if c.isprintable() else " " for c in words)


def sentence(phrase: Phrase, layout: Layout) -> str:
    return spell(phrase, layout, printable, typesetting.text)


def _with_definitions(blocks: Iterable[Block], layout: Layout) -> Iterable[Block]:
    yield from blocks
    if layout.algebraic:
        yield None
    for k, (name, polynomial) in enumerate(list(layout.algebraic.items())):
        yield Entry("" if k else "Where", [Node("name", text=name), " is any root of ", polynomial])


def as_text(blocks: Iterable[Block], layout: Layout) -> str:
    lines: list[str] = []
    for block in _with_definitions(blocks, layout):
        if isinstance(block, Entry):
            # Formulas are not broken across lines.
            body = spell(block.phrase, layout, printable, lambda n: typesetting.text(n).replace(" ", "\xa0"))
            wrapped = textwrap.wrap(body, WIDTH - 10, break_long_words=False, break_on_hyphens=False) or [""]
            lines += [f"{block.label:9} {wrapped[0]}", *(" " * 10 + line for line in wrapped[1:])]
        elif isinstance(block, Display):
            lines += ["", "  " + sentence(block.phrase, layout), ""]
        elif isinstance(block, Table):
            cells = [list(block.headers), *([sentence(cell, layout) for cell in row] for row in block.rows)]
            widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
            cells.insert(1, ["─" * width for width in widths])
            lines += ["", *("  " + "  ".join(map(str.ljust, row, widths)) for row in cells), ""]
        else:
            lines.append("")
    kept = [line.rstrip() for k, line in enumerate(lines) if line or (k and lines[k - 1])]
    return "\n".join(kept).strip("\n").replace("\xa0", " ")


def _latex_words(words: str) -> str:
    return words if words == " = " else lettering.in_math_mode(printable(words))


def as_latex(blocks: Iterable[Block], layout: Layout) -> str:
    """One array for math mode, which LaTeX with amsmath and amssymb, and notebooks, both typeset."""

    def write(phrase: Phrase) -> str:
        return spell(phrase, layout, _latex_words, typesetting.printed_latex)

    lines = []
    for block in _with_definitions(blocks, layout):
        if isinstance(block, Entry):
            pieces = _broken(block.phrase, layout)
            lines += [f"{write('' if k else block.label)} & {write(piece)}" for k, piece in enumerate(pieces)]
        elif isinstance(block, Display):
            lines.append(rf"& \displaystyle {write(block.phrase)}")
        elif isinstance(block, Table):
            head, *rows = (" & ".join(map(write, row)) + r" \\" for row in (block.headers, *block.rows))
            columns = "l" * len(block.headers)
            lines.append("\n".join([rf"& \begin{{array}}{{{columns}}}", head, r"\hline", *rows, r"\end{array}"]))
    return "\\begin{array}{ll}\n" + " \\\\[4pt]\n".join(lines) + "\n\\end{array}"


def _broken(phrase: Phrase, layout: Layout) -> list[list[Phrase]]:
    """Math mode does not wrap, so long sentences are cut into lines here."""
    lines, width, pending = [list[Phrase]()], 0, [phrase]
    while pending:
        part = pending.pop()
        if isinstance(part, str):
            atoms: list[Phrase] = [
                *textwrap.wrap(part, 30, drop_whitespace=False, break_long_words=False, break_on_hyphens=False)
            ]
        elif isinstance(part, (Node, Element, LinearOperator)):
            atoms = [part]
        else:
            pending += reversed(part)
            continue
        for atom in atoms:
            size = len(sentence(atom, layout))
            if width and width + size > 80 and size > 3:
                lines, width = [*lines, []], 0
            if isinstance(atom, str) and lines[-1] and isinstance(lines[-1][-1], str):
                lines[-1][-1] += atom
            else:
                lines[-1].append(atom)
            width += size
    return lines
