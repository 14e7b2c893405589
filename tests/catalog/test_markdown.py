import html
import random

from markdown_it import MarkdownIt

from odefactor.algebra import QX
from odefactor.catalog import markdown
from odefactor.syntax.layout import Layout


def test_escaped_text_is_rendered_as_itself():
    choice, renderer = random.Random(0), MarkdownIt("commonmark").enable(["table", "strikethrough"])
    pieces = [*"\\`*_[]()#|~!<>&$@:-+=.", "a", "1", " b", "www", "http://", "&amp;", "<b>"]
    for _ in range(500):
        text = "".join(choice.choices(pieces, k=choice.randint(1, 6))).strip()
        page = renderer.render(markdown.escape(text))
        assert page.count("<") == 2 and html.unescape(page) == f"<p>{text}</p>\n"


def test_an_equation_is_one_formula():
    assert markdown.line([QX.x, " = ", QX(2), ", say"], Layout("x")) == "$`x = 2`$, say"


def test_several_phrases_make_an_inner_list():
    text = markdown.sections([("One", ["a"]), ("Two", ["b", "c"])], Layout("x"))
    assert text.splitlines() == ["- **One:** a", "- **Two:**", "  - b", "  - c"]
