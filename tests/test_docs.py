"""The examples in the README, in docs/ and in docstrings. In a console block, `...` stands for any text."""

import doctest
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import odefactor
from support import ROOT, rule_file, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.DOTALL | re.MULTILINE)
WITH_FEW_RULES = shlex.join([sys.executable, str(ROOT / "tests" / "few_rules.py"), "catalog", "build"])
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page):
    return BLOCK.findall(page.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    "page", [p for p in PAGES if any(kind == "console" for kind, _ in blocks(p))], ids=lambda p: p.name
)
def test_commands(page, tmp_path):
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for kind, body in blocks(page):
        if kind != "console" and (name := re.match(r"# (\S+\.(?:yaml|txt))\n", body)):
            (tmp_path / name[1]).write_text(body, encoding="utf-8")
        for example in re.split(r"^\$ ", body, flags=re.MULTILINE)[1:] if kind == "console" else ():
            command, _, expected = example.partition("\n")
            quicker = command.replace("odefactor catalog build", WITH_FEW_RULES)
            done = subprocess.run(
                quicker, shell=True, cwd=tmp_path, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
            )
            output = done.stdout.decode()
            assert doctest.OutputChecker().check_output(expected, output, FLAGS), f"$ {command}\n{output}"


@pytest.mark.parametrize(
    "page", [p for p in PAGES if any(kind == "pycon" for kind, _ in blocks(p))], ids=lambda p: p.name
)
def test_python(page):
    text = "\n".join(body for kind, body in blocks(page) if kind == "pycon")
    results = doctest.DocTestRunner(optionflags=FLAGS).run(
        doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0)
    )
    assert results.attempted and not results.failed


@pytest.mark.parametrize("module", [odefactor, odefactor.api, odefactor.operator])
def test_docstrings(module):
    results = doctest.testmod(module)
    assert results.attempted and not results.failed


def test_the_fragments_of_rules_are_proved(tmp_path):
    fragments = [
        body for page in PAGES for kind, body in blocks(page) if kind == "yaml" and body.startswith("operator")
    ]
    assert fragments
    for body in fragments:
        done = run("rules", "check", rule_file(tmp_path, body))
        assert done.returncode == 0, done.stdout


def test_links():
    links = [
        (page, target)
        for page in PAGES
        for target in re.findall(r"\]\(([\w./-]+)(?:#[\w-]+)?\)", page.read_text(encoding="utf-8"))
    ]
    assert links and [(page.name, target) for page, target in links if not (page.parent / target).exists()] == []


def anchors(page):
    """As GitHub makes them from the headings, and those that keep the name of an earlier heading."""
    text = BLOCK.sub("", page.read_text(encoding="utf-8"))
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    made = {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
    return made | set(re.findall(r'<a id="(.*?)">', text))


def test_anchors():
    links = [
        (page.parent / target if target else page, anchor)
        for page in PAGES
        for target, anchor in re.findall(r"\]\(([\w./-]*)#([\w-]+)\)", page.read_text(encoding="utf-8"))
    ]
    assert links and [(page.name, anchor) for page, anchor in links if anchor not in anchors(page)] == []
