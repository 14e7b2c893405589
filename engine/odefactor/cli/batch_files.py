"""Batch files as people save them: one equation a line, JSON Lines, or CSV.

Every line gives an equation or an error, unless it is empty, a comment, a header, or a title above the header.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

from odefactor.cli import batch_habits as habits
from odefactor.cli.batch_lines import UNREADABLE, Cut, Lines
from odefactor.cli.batch_tables import DELIMITERS, Header, cells_of, key, split
from odefactor.cli.equations import Line
from odefactor.cli.prose import is_comment, is_equation, without_comment
from odefactor.errors import NotationError
from odefactor.syntax import limits

_TITLE_LINES = 30  # above a header
_TOO_LONG = f"is too long: the number of characters is over the limit of {limits.CHARACTERS:,}"
_TABLES = ".csv", ".tsv"
_JSON = ".jsonl", ".ndjson", ".json"
_OBJECT = re.compile(r'\s*\{\s*"')
_LEADING_ID = re.compile(r'\s*\{\s*"id"\s*:\s*("(?:[^"\\]|\\.)*"|-?\d+)\s*,', re.IGNORECASE)


def _name(given: Any, number: int) -> str | int:
    """The id of a line: its own if that is text or a whole number, and otherwise its place in the file."""
    if (isinstance(given, str) and given.strip()) or type(given) is int:
        return given
    return f"line {number}"


def _fault(number: int, cause: str, given_id: Any = None) -> Line:
    return Line("", _name(given_id, number), error=f"line {number} {cause}")


def _record(fields: dict[str, Any], number: int) -> Line:
    name, equation, variable = (fields.get(field) for field in ("id", "equation", "variable"))
    if not isinstance(equation, str) or not equation.strip():
        return _fault(number, "has no text under `equation`", name)
    if len(equation) > limits.CHARACTERS:
        return _fault(number, _TOO_LONG, name)
    if UNREADABLE in equation:
        return _fault(
            number, "is cut short, or holds a character that was lost in saving; save the file as UTF-8", name
        )
    if variable is not None and not isinstance(variable, str):
        return _fault(number, "has a `variable` that is not text", name)
    return Line(equation.strip(), _name(name, number), (variable or "").strip() or None)


def _too_long(start: Cut, header: Header | None, number: int) -> Line:
    """The error for a line that was cut, with its id if the start shows that."""
    name = None
    if header:
        whole_cells = split(start, header.delimiter)[:-1]
        name = dict(zip(header.keys, whole_cells, strict=False)).get("id")
    elif match := _LEADING_ID.match(start):
        with suppress(ValueError):
            name = json.loads(match[1])
    return _fault(number, _TOO_LONG, name)


def _from_text(line: str, number: int, has_labels: bool = False) -> Line:
    equation = without_comment(line)
    if equation is None:
        return _fault(
            number, "has a '#' that may belong to the equation; if it starts a comment, put a space on each side"
        )
    if label := habits.label_of(equation, has_labels):
        return _fault(number, f"starts with {label}; if that numbers the line, leave it out, and else put a * after it")
    return _record({"equation": habits.unquoted(equation)}, number)


def _from_json(line: str, number: int) -> Line:
    def integer(digits: str) -> int | None:
        return int(digits) if len(digits) <= limits.DIGITS else None  # reading them takes quadratic time

    try:
        pairs = json.loads(line.strip().rstrip(","), object_pairs_hook=tuple, parse_int=integer)
    except (ValueError, RecursionError) as error:
        cause = getattr(error, "msg", "it is too large")
        return Line("", f"line {number}", error=f"not valid JSON: {habits.json_advice(line, cause) or cause}")
    if not isinstance(pairs, tuple):  # valid JSON, but no object
        return _record({}, number)
    known = [(key(name), value) for name, value in pairs if key(name)]
    if len(dict(known)) < len(known):
        return Line("", f"line {number}", error="a key is given twice, so it is unclear which is meant")
    record = _record(dict(known), number)
    if "\\" in line and habits.has_lost_a_backslash(record.equation):
        return _fault(number, f"has a command of LaTeX with one backslash; {habits.DOUBLE_THE_BACKSLASH}", record.id)
    return record


def _from_row(line: str, header: Header, lines: Lines) -> Line | None:
    """None if all cells are empty."""
    number = lines.number
    if header.width == 1 and not line.lstrip().startswith('"'):
        return _record({"equation": line}, number) if is_comment(line) else _from_text(line, number)
    cells = cells_of(line, header, lines)
    if cells is None:
        return _fault(number, "has a misplaced quote, or a cell that is too long")
    if any(cell.strip() for cell in cells[header.width :]):
        cause = f"has {len(cells)} cells under {header.width} headers"
        return _fault(number, f"{cause}; put an equation with {header.delimiter!r} in quotes")
    if not "".join(cells).strip():
        return None
    fields = dict(zip(header.keys, cells, strict=False))
    if header.delimiter == "|" and "id" in fields:  # Markdown pads its cells
        fields["id"] = fields["id"].strip()
    equation = fields.get("equation", "")
    if habits.is_formula_of_a_spreadsheet(equation):
        return _fault(number, "was taken for a formula by a spreadsheet; format its cell as text", fields.get("id"))
    return _record(fields | {"equation": equation.removeprefix("'")}, number)  # the mark of a cell that is text


def _holds_data(line: str) -> bool:
    """Whether a line above the header is more than a title."""
    if isinstance(line, Cut) or _OBJECT.match(line):
        return True
    cells = re.split(f"[{DELIMITERS}]", line)
    return any(is_equation(cell.strip().strip('"')) for cell in cells)


class _Placed(NamedTuple):
    """A header, and the number of its line."""

    number: int
    header: Header


def _possible_headers(top: list[str], suffix: str) -> list[_Placed]:
    plain, commented = [], []
    for number, line in enumerate(top, 1):
        header = Header.of(line)
        # Below other lines, `equation,y' = y` is a row with an odd id.
        if header is None or (header.doubtful and not header.unmistakable and number > 1):
            continue
        if is_comment(line):
            commented.append(_Placed(number, header))
        else:
            plain.append(_Placed(number, header))
    if not plain and suffix in _TABLES:
        return commented  # a first column may be called #
    return plain


def _first_header(top: list[str], suffix: str) -> _Placed | None:
    """The header among the first lines."""
    candidates = _possible_headers(top, suffix)
    if not candidates:
        return None
    number, header = candidates[0]
    if header.width == 1:  # the title "Equations" may stand above the real header
        for later in candidates[1:]:
            between = top[number : later.number - 1]
            if later.header.width > 1 and not any(map(_holds_data, between)):
                return later
    if suffix in _TABLES or header.unmistakable or _heads_a_table(header, top[: number - 1], top[number:], suffix):
        return candidates[0]
    return None


def _with_content(lines: list[str]) -> list[str]:
    return [line for line in lines if line.strip() and not is_comment(line)]


def _heads_a_table(header: Header, above: list[str], below: list[str], suffix: str) -> bool:
    """Where a file need not be CSV, the word may as well stand in a line of text, such as "Airy, equation"."""
    above, below = _with_content(above), _with_content(below)
    if header.doubtful:
        return False
    if header.width > 1 and any(header.delimiter in line for line in below):
        return True
    if header.column > 0 and below:
        return False
    return not any(suffix == ".txt" or "=" in line or _holds_data(line) for line in above)


class _Reader:
    """Goes through the lines, and knows which header is in force."""

    def __init__(self, lines: Lines, suffix: str) -> None:
        self.lines = lines
        self.suffix = suffix
        lines.has(_TITLE_LINES if suffix else 1)
        self.top = list(islice(lines.ahead, _TITLE_LINES))
        self.first_header = _first_header(self.top, suffix)
        self.has_labels = habits.has_labels_in_brackets(self.top)
        self.header: Header | None = None
        self.seen_data = False

    def check(self) -> None:
        """Refuse a file that is not what its name says."""
        if self.suffix in _TABLES and self.first_header is None and any(line.strip() for line in self.top):
            raise NotationError("this CSV file has no column named `equation`")
        if self.suffix == ".json" and "".join(self.top).lstrip().startswith("["):
            raise NotationError("this is one JSON list; write one object a line, as in JSON Lines")
        if habits.is_one_json_value(self.top):
            raise NotationError("this is one JSON list or object; write one object a line, as in JSON Lines")

    def take(self) -> Line | None:
        """The equation or the error of the next line; None if it holds no data."""
        line = self.lines.take()
        number = self.lines.number
        new_header = self._as_header(line, number)
        if new_header:
            new_header.check()
            self.header = new_header
            return None
        if is_comment(line) and not (self.header and self.header.claims(line)):
            return None
        if isinstance(line, Cut):
            return _too_long(line, self.header, number)
        if not line.strip() or self._is_decoration(line) or self._is_title(line, number):
            return None
        if self.header:
            return _from_row(line, self.header, self.lines)
        self.seen_data = self.seen_data or _holds_data(line)
        if self.suffix in _JSON or _OBJECT.match(line):
            return _from_json(line, number)
        return _from_text(line, number, self.has_labels)

    def _is_decoration(self, line: str) -> bool:
        return habits.is_decoration(line) and not (self.header and self.header.width > 1 and self.header.fits(line))

    def _is_title(self, line: str, number: int) -> bool:
        return self.first_header is not None and number < self.first_header.number and not _holds_data(line)

    def _as_header(self, line: str, number: int) -> Header | None:
        """The header that this line is: the first one, one that replaces it, or one that came late in a stream."""
        first = self.first_header
        if first and number <= first.number:
            return first.header if number == first.number else None
        found = Header.of(line)
        if found is None or is_comment(line):
            return None
        if self.header:
            return found if self.header.yields_to(found, line) else None
        came_late = number > len(self.top) and not self.seen_data
        return found if found.unmistakable or (came_late and not found.doubtful) else None


def read_batch(chunks: Iterator[bytes], suffix: str) -> Iterator[Line]:
    """`suffix` is that of the file's name. A stream is never read further ahead than what has arrived."""
    lines = Lines(chunks)
    reader = _Reader(lines, suffix)
    reader.check()
    while lines.has(1):
        line = reader.take()
        if line is not None:
            yield line
