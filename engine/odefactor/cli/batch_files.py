"""Batch files as people save them: one equation a line, JSON Lines, or CSV.

Every line gives an equation or an error, unless it is empty, a comment, a header, or a title above the header.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from odefactor.cli.batch_lines import UNREADABLE, Cut, Lines
from odefactor.cli.batch_tables import DELIMITERS, Header, cells_of, key, split
from odefactor.cli.equations import Line
from odefactor.cli.prose import is_comment, is_equation, without_comment
from odefactor.errors import NotationError
from odefactor.syntax import limits

_TITLE_LINES = 30  # above a header
_TABLES, _JSON = (".csv", ".tsv"), (".jsonl", ".ndjson", ".json")
_OBJECT = re.compile(r'\s*\{\s*"')
_LEADING_ID = re.compile(r'\s*\{\s*"id"\s*:\s*("(?:[^"\\]|\\.)*"|-?\d+)\s*,', re.IGNORECASE)


def _name(given: Any, number: int) -> str | int:
    if (isinstance(given, str) and given.strip()) or type(given) is int:
        return given
    return f"line {number}"


def _fault(number: int, cause: str, given_id: Any = None) -> Line:
    return Line("", _name(given_id, number), error=f"line {number} {cause}")


def _record(fields: dict[str, Any], number: int) -> Line:
    name, equation, variable = (fields.get(field) for field in ("id", "equation", "variable"))
    if not isinstance(equation, str) or not equation.strip():
        return _fault(number, "has no text under `equation`", name)
    if UNREADABLE in equation:
        return _fault(
            number, "is cut short, or holds a character that was lost in saving; save the file as UTF-8", name
        )
    if variable is not None and not isinstance(variable, str):
        return _fault(number, "has a `variable` that is not text", name)
    return Line(equation.strip(), _name(name, number), (variable or "").strip() or None)


def _too_long(start: Cut, header: Header | None, number: int) -> Line:
    name = None
    if header:
        name = dict(zip(header.keys, split(start, header.delimiter)[:-1], strict=False)).get("id")
    elif match := _LEADING_ID.match(start):
        with suppress(ValueError):
            name = json.loads(match[1])
    return _fault(number, f"is too long: the number of characters is over the limit of {limits.CHARACTERS:,}", name)


def _from_text(line: str, number: int) -> Line:
    equation = without_comment(line)
    if equation is None:
        return _fault(
            number, "has a '#' that may belong to the equation; if it starts a comment, put a space on each side"
        )
    return _record({"equation": equation}, number)


def _from_json(line: str, number: int) -> Line:
    def integer(digits: str) -> int | None:
        return int(digits) if len(digits) <= limits.DIGITS else None  # reading them takes quadratic time

    try:
        pairs = json.loads(line.strip().rstrip(","), object_pairs_hook=tuple, parse_int=integer)
    except (ValueError, RecursionError) as error:
        return Line("", f"line {number}", error=f"not valid JSON: {getattr(error, 'msg', 'it is too large')}")
    known = [(key(name), value) for name, value in pairs if key(name)] if isinstance(pairs, tuple) else []
    if len(dict(known)) < len(known):
        return Line("", f"line {number}", error="a key is given twice, so it is unclear which is meant")
    return _record(dict(known), number)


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
    return _record(dict(zip(header.keys, cells, strict=False)), number)


def _holds_data(line: str) -> bool:
    """Whether a line above the header is more than a title."""
    if isinstance(line, Cut) or _OBJECT.match(line):
        return True
    cells = re.split(f"[{DELIMITERS}]", line)
    return any(is_equation(cell.strip().strip('"')) for cell in cells)


def _first_header(top: list[str], suffix: str) -> tuple[int, Header] | None:
    """The header among the first lines, with its number."""
    found = [(number, header) for number, line in enumerate(top, 1) if (header := Header.of(line))]
    # Below other lines, `equation,y' = y` is a row with an odd id.
    found = [(number, h) for number, h in found if not h.doubtful or h.unmistakable or number == 1]
    plain = [(number, header) for number, header in found if not is_comment(top[number - 1])]
    if suffix in _TABLES:
        plain = plain or found  # a first column may be called #
    if not plain:
        return None
    number, header = plain[0]
    if header.width == 1:  # the title "Equations" may stand above the real header
        for later, other in plain[1:]:
            if other.width > 1 and not any(map(_holds_data, top[number : later - 1])):
                return later, other
    if suffix in _TABLES or header.unmistakable or _heads_a_table(header, top[: number - 1], top[number:], suffix):
        return number, header
    return None


def _heads_a_table(header: Header, above: list[str], below: list[str], suffix: str) -> bool:
    """Where a file need not be CSV, the word may as well stand in a line of text, such as "Airy, equation"."""
    above, below = ([line for line in part if line.strip() and not is_comment(line)] for part in (above, below))
    if header.doubtful:
        return False
    if header.width > 1 and any(header.delimiter in line for line in below):
        return True
    if header.column > 0 and below:
        return False
    return not any(suffix == ".txt" or "=" in line or _holds_data(line) for line in above)


def _later_header(line: str, header: Header | None, seen_data: bool) -> Header | None:
    """The header that this line is, if it replaces the present one or came late in a stream."""
    found = Header.of(line)
    if found is None or is_comment(line):
        return None
    if header:
        return found if header.yields_to(found, line) else None
    return found if found.unmistakable or not (seen_data or found.doubtful) else None


def read_batch(chunks: Iterator[bytes], suffix: str) -> Iterator[Line]:
    """`suffix` is that of the file's name. A stream is never read further ahead than what has arrived."""
    lines = Lines(chunks)
    lines.has(_TITLE_LINES if suffix else 1)
    top = [*islice(lines.ahead, _TITLE_LINES)]
    start, first_header = _first_header(top, suffix) or (0, None)
    if first_header is None and suffix in _TABLES and any(line.strip() for line in top):
        raise NotationError("this CSV file has no column named `equation`")
    if suffix == ".json" and "".join(top).lstrip().startswith("["):
        raise NotationError("this is one JSON list; write one object a line, as in JSON Lines")
    header, seen_data = None, False
    while lines.has(1):
        line, number = lines.take(), lines.number
        found = first_header if number == start else None
        if number > start:
            found = _later_header(line, header, seen_data or number <= len(top))
        if found:
            found.check()
            header = found
        elif is_comment(line) and not (header and header.claims(line)):
            continue
        elif isinstance(line, Cut):
            yield _too_long(line, header, number)
        elif not line.strip() or (number < start and not _holds_data(line)):
            continue
        elif header:
            yield from filter(None, [_from_row(line, header, lines)])
        else:
            seen_data = seen_data or _holds_data(line)
            yield _from_json(line, number) if suffix in _JSON or _OBJECT.match(line) else _from_text(line, number)
