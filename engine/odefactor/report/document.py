"""Answers as documents: sentences and tables that hold formulas, written out as text or as LaTeX."""

from __future__ import annotations

import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from odefactor.algebra import Element, LinearOperator
from odefactor.report import typesetting
from odefactor.syntax.layout import Layout
from odefactor.syntax.tree import Node

Phrase: TypeAlias = "str | Node | Element | LinearOperator | Sequence[Phrase]"
WIDTH = 110
_MARGIN = 10  # columns of text for the labels
_LATEX_WIDTH = 80  # of a line, measured by its text
_UNBREAKABLE = "\xa0"


class Entry(NamedTuple):
    """A line with a label in the margin; without a label it continues the entry above."""

    label: str
    phrase: Phrase


class Display(NamedTuple):
    """A formula, or a verdict, set off on a line of its own."""

    phrase: Phrase


class Table(NamedTuple):
    """Columns under their headers. Each row has a cell for each."""

    headers: Sequence[str]
    rows: Sequence[Sequence[Phrase]]


Block: TypeAlias = Entry | Display | Table | None  # None is a blank line


def joined(phrases: Iterable[Phrase], separator: str = ", ", last: str | None = None) -> list[Phrase]:
    """The phrases with a separator between them; `last`, such as " and ", stands before the last one."""
    parts: list[Phrase] = []
    for phrase in phrases:
        if parts:
            parts.append(separator)
        parts.append(phrase)
    if last is not None and len(parts) > 1:
        parts[-2] = last
    return parts


def spell(phrase: Phrase, layout: Layout, words: Callable[[str], str], formula: Callable[[Node], str]) -> str:
    """A phrase as one string, in which `words` has written the words and `formula` the formulas."""
    pieces, pending = [], [phrase]
    while pending:
        part = pending.pop()
        if isinstance(part, str):
            pieces.append(words(part))
        elif isinstance(part, (Node, Element)):
            pieces.append(formula(layout(part)))
        elif isinstance(part, LinearOperator):
            pieces.append(formula(layout.operator(part)))
        else:
            pending += part[::-1]
    return "".join(pieces)


def laid_out(block: Block, layout: Layout) -> Block:
    """With trees for its values, which otherwise get theirs only when the page is written."""

    def fixed(phrase: Phrase) -> Phrase:
        if isinstance(phrase, (str, Node)):
            return phrase
        if isinstance(phrase, Element):
            return layout(phrase)
        return layout.operator(phrase) if isinstance(phrase, LinearOperator) else [*map(fixed, phrase)]

    if isinstance(block, Table):
        return block._replace(rows=[[*map(fixed, row)] for row in block.rows])
    return block and block._replace(phrase=fixed(block.phrase))


def printable(words: str) -> str:
    """Text from a file must not steer the terminal."""
    return words if words.isprintable() else "".join(c if c.isprintable() else " " for c in words)


def sentence(phrase: Phrase, layout: Layout) -> str:
    """A phrase as one line of text."""
    return spell(phrase, layout, printable, typesetting.text)


def _with_definitions(blocks: Iterable[Block], layout: Layout) -> Iterator[Block]:
    """Roots get their names while the blocks are written, so this must be consumed block by block."""
    yield from blocks
    if layout.algebraic:
        yield None
    label = "Where"
    for name, polynomial in list(layout.algebraic.items()):
        yield Entry(label, [Node("name", text=name), f" is {_which_root(name, polynomial, layout)} of ", polynomial])
        label = ""


def _which_root(name: str, polynomial: Node, layout: Layout) -> str:
    if not layout.chooses_roots:
        return "any root"
    from odefactor.report import roots  # it needs SymPy

    return roots.chosen(name, polynomial) or "any root"


def as_text(blocks: Iterable[Block], layout: Layout) -> str:
    """The document for a terminal, followed by the definitions of the roots that it names."""
    lines: list[str] = []
    for block in _with_definitions(blocks, layout):
        for line in _text_lines(block, layout):
            is_needless_blank = not line and not (lines and lines[-1])
            if not is_needless_blank:
                lines.append(line)
    return "\n".join(line.rstrip() for line in lines).strip("\n").replace(_UNBREAKABLE, " ")


def _text_lines(block: Block, layout: Layout) -> list[str]:
    if isinstance(block, Entry):
        body = spell(block.phrase, layout, printable, _unbreakable_formula)
        first, *others = _wrapped(body, WIDTH - _MARGIN) or [""]
        return [f"{block.label:{_MARGIN - 1}} {first}", *(" " * _MARGIN + line for line in others)]
    if isinstance(block, Display):
        return ["", "  " + sentence(block.phrase, layout), ""]
    if isinstance(block, Table):
        return ["", *_text_table(block, layout), ""]
    return [""]


def _unbreakable_formula(node: Node) -> str:
    return typesetting.text(node).replace(" ", _UNBREAKABLE)


def _wrapped(words: str, width: int, keep_blanks: bool = False) -> list[str]:
    """Cut only at blanks."""
    return textwrap.wrap(words, width, drop_whitespace=not keep_blanks, break_long_words=False, break_on_hyphens=False)


def _text_table(table: Table, layout: Layout) -> list[str]:
    rows = [[sentence(cell, layout) for cell in row] for row in table.rows]
    widths = [max(map(len, column)) for column in zip(table.headers, *rows, strict=True)]
    rule = ["─" * width for width in widths]
    return ["  " + "  ".join(map(str.ljust, row, widths)) for row in (table.headers, rule, *rows)]


def as_latex(blocks: Iterable[Block], layout: Layout) -> str:
    """One array for math mode, which LaTeX with amsmath and amssymb, and notebooks, both typeset."""
    rows = []
    for block in _with_definitions(blocks, layout):
        if isinstance(block, Entry):
            label = block.label
            for line in _broken(block.phrase, layout):
                rows.append(f"{_latex(label, layout)} & {_latex(line, layout)}")
                label = ""
        elif isinstance(block, Display):
            rows.append(rf"& \displaystyle {_latex(block.phrase, layout)}")
        elif isinstance(block, Table):
            rows.append(f"& {_latex_table(block, layout)}")
    return "\\begin{array}{ll}\n" + " \\\\[4pt]\n".join(rows) + "\n\\end{array}"


def _latex(phrase: Phrase, layout: Layout) -> str:
    return spell(phrase, layout, _latex_words, typesetting.printed_latex)


def _latex_words(words: str) -> str:
    from odefactor.report import lettering

    return words if words == " = " else lettering.in_math_mode(printable(words))


def _latex_table(table: Table, layout: Layout) -> str:
    def line(cells: Sequence[Phrase]) -> str:
        return " & ".join(_latex(cell, layout) for cell in cells) + r" \\"

    columns = "l" * len(table.headers)
    lines = [rf"\begin{{array}}{{{columns}}}", line(table.headers), r"\hline", *map(line, table.rows), r"\end{array}"]
    return "\n".join(lines)


def _broken(phrase: Phrase, layout: Layout) -> list[list[Phrase]]:
    """Math mode does not wrap, so long sentences are cut into lines here."""
    line: list[Phrase] = []
    lines = [line]
    width = 0
    for piece in _pieces(phrase):
        size = len(sentence(piece, layout))
        is_punctuation = size <= 3
        if width and width + size > _LATEX_WIDTH and not is_punctuation:
            line = []
            lines.append(line)
            width = 0
        if isinstance(piece, str) and line and isinstance(line[-1], str):
            line[-1] += piece
        else:
            line.append(piece)
        width += size
    return lines


def _pieces(phrase: Phrase) -> Iterator[Phrase]:
    """What a line may end after: a whole formula, or a few words."""
    if isinstance(phrase, str):
        yield from _wrapped(phrase, 30, keep_blanks=True)
    elif isinstance(phrase, (Node, Element, LinearOperator)):
        yield phrase
    else:
        for part in phrase:
            yield from _pieces(part)
