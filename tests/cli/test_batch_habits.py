"""Files as editors, spreadsheets and people save them give their equations, or an error that names the cause."""

import pytest

from odefactor.cli.batch_files import read_batch
from odefactor.errors import NotationError, RuleError
from odefactor.language.document import read_document
from odefactor.syntax.reading import read


def lines(text, suffix):
    return list(read_batch(iter([text.encode()]), suffix))


@pytest.mark.parametrize(
    ("text", "suffix"),
    [
        ("-y' + y\r\n\x1a", ".txt"),
        ("-y' + y\x1a", ".txt"),
        ("```text\n-y' + y\n```\n", ".txt"),
        ('"-y\' + y"\n', ".txt"),
        ("“-y' + y”,\n", ""),
        ("```csv\nid,equation\n1,-y' + y\n```\n", ".csv"),
        ("id,equation\n1,'-y' + y\n", ".csv"),
        ("id,equation\n//a,-y' + y\n", ".csv"),
        ("| id | equation |\n|:---|---|\n| a | -y' + y |\n", ".md"),
        ('// exported today\n{"equation": "-y\' + y"}\n', ".jsonl"),
    ],
)
def test_what_stands_around_the_equation_is_left_out(text, suffix):
    assert [(line.equation, line.error) for line in lines(text, suffix)] == [("-y' + y", "")]


def test_an_id_in_markdown_loses_its_padding():
    assert [line.id for line in lines("| id | equation |\n|---|---|\n| a 1  | y' |\n", ".md")] == ["a 1"]


@pytest.mark.parametrize(
    ("text", "suffix", "words"),
    [
        ("2. y' + y", ".txt", "starts with 2.;"),
        ("2\ty' + y", ".txt", "starts with 2;"),
        ("b) y' + y", ".txt", "starts with b);"),
        ("(a) y' + y\n\n(b) y' - y", ".txt", "if that numbers the line"),
        ("id,equation\n1,#NAME?\n2,=-y' + y", ".csv", "format its cell as text"),
        (r'{"equation": "D + \nu"}', ".jsonl", "backslash twice"),
        (r'{"equation": "D + \beta"}', ".jsonl", "backslash twice"),
        (r'{"equation": "D + \alpha"}', ".jsonl", "backslash twice"),
        ('{"equation": "D",}', ".jsonl", "leave out the comma"),
        ("{'equation': 'D'}", ".jsonl", "straight double quotes"),
    ],
)
def test_a_doubtful_line_gets_its_cause(text, suffix, words):
    assert {words in line.error for line in lines(text, suffix)} == {True}


@pytest.mark.parametrize(
    "text",
    [
        "(2) y' + y",
        "2.5 y' + y",
        "2. y'[x] + y[x] == 0",
        '{"equation": "u\' +\\nu = 0"}',
        r'{"equation": "D + \\nu"}',
    ],
)
def test_what_only_resembles_those_is_read(text):
    [line] = lines(text, "")
    assert read(line.equation).operator.order == 1


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('[\n  {\n    "equation": "D"\n  }\n]', "one object a line"),
        ('{\n  "equation": "D"\n}', "one object a line"),
        ('[{"equation": "D"}]', "one object a line"),
        ("{\\rtf1\\ansi\ny' + y\\par\n}", "rich text"),
    ],
)
def test_a_file_of_another_kind_is_refused_once(text, words):
    with pytest.raises(NotationError, match=words):
        lines(text, ".jsonl")


@pytest.mark.parametrize(
    ("text", "words"), [("y' + 0,5 y", "needs a point"), ("y' + ?^2 y", "as UTF-8"), ("'y' + y'", "quotation marks")]
)
def test_what_saving_did_to_an_equation_is_named(text, words):
    with pytest.raises(NotationError, match=words):
        read(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("format: 1\nrules:\n\t- id: a\n", "r.yaml:3: this line is indented with a tab"),
        ("rules:\r\n  - id: a\r\n  \ttitle: b\r\n", "r.yaml:3: this line is indented with a tab"),
        ("rules:\n  - id: a\n    note: |\n      b\n\tc\n", "r.yaml:5: this line is indented with a tab"),
        ("```yaml\nformat: 1\n```\n", "r.yaml:1: this line is a fence"),
        ("{\\rtf1\\ansi format: 1}", "r.yaml:1: this is rich text"),
    ],
)
def test_a_rule_file_that_was_saved_badly(text, words):
    with pytest.raises(RuleError, match=words):
        read_document(text.encode(), "r.yaml")


def test_a_rule_file_may_end_in_ctrl_z():
    assert read_document(b"format: 1\r\n\x1a", "r.yaml").mapping("it")["format"].value == "1"
