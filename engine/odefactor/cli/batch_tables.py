"""The header and the rows of a batch file in CSV."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from odefactor.cli.batch_lines import LONGEST, Cut, Lines
from odefactor.cli.prose import is_equation
from odefactor.errors import NotationError

DELIMITERS = ",;\t|"
_KEYS = {"equation": "equation", "equations": "equation", "id": "id", "variable": "variable"}
_ROW_LINES = 1000  # that quoted cells may span


def key(name: str) -> str:
    """The field that a column or a JSON key of this name holds, or nothing."""
    return _KEYS.get(name.strip().strip('"').strip().casefold(), "")


def split(line: str, delimiter: str) -> list[str]:
    """The cells of one line, however its quotes stand."""
    csv.field_size_limit(LONGEST)
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))


class Header(NamedTuple):
    """The line that names the columns."""

    delimiter: str
    titles: list[str]
    doubtful: bool  # one of its cells looks like an equation

    @classmethod
    def of(cls, line: str) -> Header | None:
        """The line as a header, if one of its cells says `equation`."""
        if isinstance(line, Cut) or "equation" not in line.casefold() or line.lstrip().startswith("{"):
            return None
        for delimiter in DELIMITERS:
            cells = split(line, delimiter)
            if "equation" in map(key, cells):
                doubtful = any(is_equation(cell) and re.search(r"[-+=^]", cell) for cell in cells)
                return cls(delimiter, [cell.strip().casefold() for cell in cells], doubtful)
        return None

    @property
    def keys(self) -> list[str]:
        """The field that each column holds, or "" if it is none of ours."""
        return [key(title) for title in self.titles]

    @property
    def width(self) -> int:
        """The number of columns."""
        return len(self.titles)

    @property
    def column(self) -> int:
        """That of the equations."""
        return self.keys.index("equation")

    @property
    def unmistakable(self) -> bool:
        """Whether it names a second field, as no row and no sentence does."""
        return len(set(self.keys) - {""}) > 1

    def check(self) -> None:
        """Refuse a header that leaves open which column is meant."""
        named = [name for name in self.keys if name]
        if len(set(named)) < len(named):
            raise NotationError("the header names a column twice, so it is unclear which is meant")

    def yields_to(self, other: Header, line: str) -> bool:
        """Whether a later line that could be a header is one, as in files that were joined."""
        if other.width > 1 and sorted(other.titles) == sorted(self.titles):
            return True
        return other.unmistakable and not other.doubtful and not self.fits(line)

    def fits(self, line: str) -> bool:
        """Whether the line alone is a row with an equation."""
        cells = split(line, self.delimiter)
        return self.column < len(cells) <= self.width and is_equation(cells[self.column].rstrip('"'))

    def claims(self, line: str) -> bool:
        """Whether a line that starts with `#` is a row, as that with the id #7 is, and not a comment."""
        cells = split(line.strip(), self.delimiter)
        first, others = cells[0].strip(), cells[1:]
        is_numbered = re.fullmatch(r"#\d+", first) or (others and re.fullmatch(r"#\s*[\d.]+", first))
        if is_numbered:
            return True
        if self.width == 1 or not others:
            return False
        if re.match(r"#+\s", first):  # as comments start, so only a whole row counts
            return self.column > 0 and self.fits(line)
        if any(map(is_equation, cells[self.column :])):
            return True
        if f"{self.delimiter} " in line:  # as in a sentence
            return False
        if "".join(others).strip():
            return True
        return bool(first.strip("#")) and " " not in first  # an id whose equation is missing


def cells_of(line: str, header: Header, lines: Lines) -> list[str] | None:
    """The cells of the row that starts with this line, or None if its quotes are wrong.

    A quoted cell may go on over more lines, which are then taken. A quote that is left open costs only its own line.
    """
    csv.field_size_limit(LONGEST)
    reader = csv.reader(_span(line, header, lines), delimiter=header.delimiter, skipinitialspace=True, strict=True)
    try:
        cells = next(reader)
    except csv.Error:
        return None
    if reader.line_num > 1 and len(cells) != header.width:
        return None
    for _ in range(reader.line_num - 1):
        lines.take()
    return cells


def _span(first: str, header: Header, lines: Lines) -> Iterator[str]:
    """The first line and those that may continue it. They end before one that is a row of its own."""
    yield first.strip(" ") + "\n"
    previous = first
    size = len(first)
    for k in range(_ROW_LINES):
        if not lines.has(k + 1):
            return
        line = lines.ahead[k]
        size += len(line)
        if isinstance(line, Cut) or size > LONGEST or _starts_a_row(line, previous, first, header):
            return
        yield line.rstrip(" ") + "\n"
        previous = line


def _starts_a_row(line: str, previous: str, first: str, header: Header) -> bool:
    """Whether the line is a row of its own, though a quote is still open in the row that began with `first`."""
    if not header.fits(line):
        return False
    if header.width > 1 and header.delimiter not in line:
        return False
    if header.width == 1:  # an equation is broken at a sign
        ends_open = previous.rstrip().endswith(tuple("+-−*/=(,"))
        starts_open = line.lstrip().startswith(tuple("+-−*/=)"))
        return not ends_open and not starts_open
    if '"' not in line:
        return True
    # The last line of a row looks like a whole one if the equation stands after the quoted cell.
    opening = first.replace('"', "").split(header.delimiter)
    return len(opening) >= header.width and any(map(is_equation, opening))
