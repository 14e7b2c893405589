"""Every line that holds data gives its whole equation or an error. In the tables, None stands for an error."""

import pytest

from odefactor.cli.batch_files import read_batch
from odefactor.cli.batch_lines import LONGEST


def lines(data, suffix, size=1 << 16):
    return list(read_batch((data[k : k + size] for k in range(0, len(data), size)), suffix))


def equations(text, suffix):
    return [None if line.error else line.equation for line in lines(text.encode(), suffix)]


@pytest.mark.parametrize("suffix", [".csv", ""])
@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("name", ["#7", "# 7", "#", "#a", "#2.14 b", "# Airy", "equation", "Equations", "id", "{1}"])
def test_any_id(name, delimiter, suffix):
    text = f"id,equation\n{name},y' = y\nb,D - x\n".replace(",", delimiter)
    assert [(line.id, line.equation) for line in lines(text.encode(), suffix)] == [(name, "y' = y"), ("b", "D - x")]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("id,equation\n#7,\n#8,nonsense\n#a,nonsense\n#9", [None, "nonsense", "nonsense", None]),
        ("id,equation\n#a,diff(y(x), x)", [None]),
        ("id,equation\n7,equation\nb,y'", ["equation", "y'"]),
        ("id,equation,note\na,y',equation\nequation,D,id\nb,D - 1,", ["y'", "D", "D - 1"]),
        ("equation,id\n#1 y' + y,a", ["#1 y' + y"]),
        ("equation\nequation\n#7\ny'", ["equation", "#7", "y'"]),
        ("id,equation\na,y' \0\nb,D", ["y' \0", "D"]),
        ("#,equation\n1,y'", ["y'"]),
        ("name,equation,y'(0)\na,y'',1", ["y''"]),
        ("y' = y\nD - x\nid,equation\na,y'", ["y' = y", "D - x", "y'"]),
        # Comments, titles and the headers of joined files.
        ("# id, equation\nid,equation\n# Airy, Bessel\n#todo\n# note,,\n#see this, too\n# a, b, c\na,y'", ["y'"]),
        ("equation,id\n# y'' = y,old\ny',a", ["y'"]),
        ("Kamke's list, Appendix D - part 2\nEquations\nid,equation\na,y'", ["y'"]),
        ("id,equation\na,y'\nid,equation\nb,D\nequation,id\nD - 1,c", ["y'", "D", "D - 1"]),
        # Quotes that are left open, and cells that do span lines.
        ('id,equation\na,"y\'\nb,D - x\nc,y + y"\nd,D', [None, "D - x", 'y + y"', "D"]),
        ('id,equation,note\na,y\',"note\nb,D - x,5"', [None, "D - x"]),
        ('id,equation\n"a,y\'\nb",D - x', [None, "D - x"]),
        ('equation\n"D + 1\nD - x"', [None, 'D - x"']),
        ("equation\n\"y'' +\ny'\"", ["y'' +\ny'"]),
        ("equation,id\n\"y'" + "\n+ y'" * 40 + '",a', ["y'" + "\n+ y'" * 40]),
        ('id,note,equation\na,"one, two\n# three\nfour, five",y\'', ["y'"]),
    ],
)
def test_rows(text, expected):
    assert equations(text, ".csv") == expected


@pytest.mark.parametrize("suffix", [".txt", ""])
@pytest.mark.parametrize("middle", ["equation", "Airy, equation", "equation; y' = y", "the equation y' = y"])
def test_the_word_equation_makes_no_header_of_a_text_line(middle, suffix):
    assert equations(f"y' = x y\n{middle}\nD - x", suffix) == ["y' = x y", middle, "D - x"]


@pytest.mark.parametrize("comment", [" # 1", " #note", "#note", "# y(0) = 1 holds", " ## x^2", " #", " #3 in Kamke"])
def test_comments(comment):
    assert equations(f"#1\n  # y'' = y\ny' = y{comment}", ".txt") == ["y' = y"]


@pytest.mark.parametrize(
    "line",
    [
        "y'' + y #1",
        "y'' + x#1 y = 0",
        "y'' + x #1 y + rate y = 0",
        "y'' + a#b y",
        "y'' + y #^2",
        "y'' + 2# + y",
        "y''[x] + x # y[x] == 0",
        "y''[x] + y[x] # &",
        "y'' + Root[x # + 1, 1] y",
        "#''[x] + #[x] &",
    ],
)
def test_the_part_before_a_slot_is_not_answered(line):
    assert equations(f"{line}\nD", ".txt") == [None, "D"]


@pytest.mark.parametrize(
    ("start", "end", "suffix", "name"),
    [
        ("y'' + y", "+ x y\nD", ".txt", "line 1"),
        ("", "y'' + y\nD", "", "line 1"),
        ('{"id": "a", "equation": "y\'\'"}', 'x\n{"equation": "D"}', ".jsonl", "a"),
        ("id,equation\n#7,y'' + y", "+ x y\nb,D", ".csv", "#7"),
    ],
)
def test_a_line_past_the_limit_gets_its_own_error(start, end, suffix, name):
    long, short = lines((start + " " * LONGEST + end).encode(), suffix)
    assert (long.id, long.equation, short.equation) == (name, "", "D") and "over the limit" in long.error


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-be", "utf-32"])
def test_a_file_that_ends_within_a_character(encoding):
    whole, cut = lines("D - x\ny'' + y + 12".encode(encoding)[:-1], ".txt", size=5)
    assert whole.equation == "D - x" and "cut short" in cut.error
