import random

import pytest

from odefactor.cli.batch_lines import LONGEST, Cut, Lines
from odefactor.errors import NotationError


def all_of(chunks):
    lines, taken = Lines(iter(chunks)), []
    while lines.has(1):
        taken.append(lines.take())
    assert lines.number == len(taken)
    return taken


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_the_lines_do_not_depend_on_how_the_bytes_arrive(encoding, ending):
    choice = random.Random(encoding + ending)
    for _ in range(20):
        lines = ["first", *choice.choices(["", "y″ = α y", "D"], k=5), "last"]
        data = ending.join(lines).encode(encoding)
        cuts = sorted(choice.sample(range(1, len(data)), 8))
        assert all_of(data[a:b] for a, b in zip([0, *cuts], [*cuts, None], strict=True)) == lines


def test_a_line_that_is_too_long_is_cut_and_costs_no_other():
    long, short = all_of([b"x" * LONGEST, b"xx", b"x\nD"])
    assert isinstance(long, Cut) and len(long) < LONGEST and short == "D"


def test_a_stream_is_not_read_ahead():
    chunks = iter([b"one line\n", b"another\n"])
    assert Lines(chunks).has(1) and next(chunks) == b"another\n"


def test_a_spreadsheet_is_refused():
    with pytest.raises(NotationError, match="not a text file"):
        all_of([b"PK", b"\x03\x04 and so on"])
