import json
import re
from html.parser import HTMLParser

import pytest

import odefactor
from odefactor.authoring.proving import check
from odefactor.catalog.generating import Shape
from support import rule_file, run

HOSTILE = r"<script>alert(1)</script> [x](http://h.invalid) $\href{a}{b}$ `c` | }{ \input{f}"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """Both formats, with a user's rule whose every text tries to be markup."""
    folder, text = tmp_path_factory.mktemp("catalog"), json.dumps(HOSTILE)
    path = rule_file(folder, f"operator: D^2 + a*x*D + a\nfactors: [D, D + a*x]\nnote: {text}\nerratum: {text}")
    path.write_text(re.sub(r"Mine|Lemma 1|Notes|A\. Author", lambda _: text, path.read_text()))
    for kind in ("markdown", "html"):
        assert run("catalog", "build", "--rules", path, "--format", kind, "--out", folder / kind).returncode == 0
    return folder


def test_text_stays_text_in_html(built):
    class Page(HTMLParser):
        tags, words = [], []

        def handle_starttag(self, tag, attributes):
            self.tags.append((tag, dict(attributes)))

        def handle_data(self, data):
            self.words.append(data)

    Page().feed(page := (built / "html" / "index.html").read_text(encoding="utf-8"))
    assert [tag for tag, _ in Page.tags].count("script") == 1 and HOSTILE in Page.words
    assert not any("src" in attributes or "//" in attributes.get("href", "") for _, attributes in Page.tags)
    assert not re.search(r"<m[a-z]+[^>]*>\\", page)  # a command that MathML did not know


def test_text_stays_text_in_markdown_bibtex_and_latex(built):
    from markdown_it import MarkdownIt

    for name in ("sources/notes.md", "README.md", "errata.md"):
        page = MarkdownIt("commonmark").enable("table").render((built / "markdown" / name).read_text(encoding="utf-8"))
        assert "&lt;script&gt;alert(1)" in page and "<script" not in page and 'href="http' not in page
    latex = run("factor", "y'' + x y' + y", "--latex", "--rules", built / "rules.yaml").stdout
    for text in (latex, (built / "markdown" / "references.bib").read_text(encoding="utf-8")):
        assert r"\textbackslash{}input" in text and r"\input" not in text and r"\href" not in text


def test_every_class_has_a_worked_example(built):
    classes = json.loads((built / "markdown" / "catalog.json").read_text(encoding="utf-8"))["classes"]
    assert len(classes) == len(odefactor.load_rules()) + 1
    assert [c["id"] for c in classes if "example" not in c["worked_example"]] == []


def test_staleness_and_foreign_files(built, tmp_path):
    options = ("catalog", "build", "--out", built / "markdown", "--check")
    assert run(*options, "--rules", built / "rules.yaml", PYTHONHASHSEED="7").returncode == 0
    assert "sources/notes.md" in (done := run(*options)).stderr and done.returncode == 1
    (tmp_path / "README.md").write_text("mine")
    assert run("catalog", "build", "--out", tmp_path).returncode == 2
    assert (tmp_path / "README.md").read_text() == "mine"


def test_a_false_rule_is_not_published(tmp_path):
    path = rule_file(tmp_path, "operator: D^2 + a*x\nfactors: [D + a, D + x]")
    assert run("catalog", "build", "--rules", path, "--out", tmp_path / "out").returncode == 1
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("poles", "degree", "counts"),
    [((1, 1), 0, (8, 6)), ((3,), 0, (4, 4)), ((1,), 1, (4, 4)), ((1, 1, 1), -1, (8, 4)), ((2, 1), -1, (4, 4))],
)
def test_generated_classes_pass_the_check(tmp_path, poles, degree, counts):
    shape = Shape(poles, degree, odefactor.load_rules())
    assert (len(shape.classes), shape.distinct) == counts
    (tmp_path / "r.yaml").write_text(shape.as_rules(), encoding="utf-8")
    rules = odefactor.load_rules(tmp_path / "r.yaml")
    assert [check(rules, rule).failures for rule in rules if not rule.built_in] == [[]] * counts[1]
