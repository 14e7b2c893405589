"""A YAML file as plain strings, lists and mappings that know their lines.

The document is built from parser events. No tag is ever constructed, so nothing in a file can run, `1e3` and `no` stay
the words that they are, and an alias is counted before it is followed.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from odefactor.errors import RuleError
from odefactor.syntax import limits
from odefactor.syntax.decoding import RICH_TEXT, decode

if TYPE_CHECKING:
    import yaml

_DEEPEST, _MOST_ITEMS = 20, 300_000
_SYNONYMS = dict.fromkeys(("conditions", "condition", "if", "when"), "where") | {
    "equation": "operator",
    "name": "title",
}


def suggestion(word: str, known: Collection[str]) -> str:
    """The end of an error about an unknown word: what may have been meant."""
    if _SYNONYMS.get(word) in known:
        return f"did you mean {_SYNONYMS[word]}?"
    if len(word) > 1 and all(letter in known for letter in word):
        return f"did you mean {'*'.join(word)}?"
    if " " in word:
        return "put quotes around text that holds a comma"
    from difflib import get_close_matches

    close = get_close_matches(word, known, 1, 0.5) or [k for k in known if k.lower() == word.lower()]
    if close:
        return f"did you mean {close[0]}?"
    return f"known: {', '.join(sorted(known)[:24])}" if known else "none is defined"


class Item(NamedTuple):
    """A value with its place. `size` counts the items in it, with aliases written out."""

    value: str | list[Item] | dict[str, tuple[Item, Item]]  # a mapping holds each key's own item too
    file: str
    line: int
    size: int = 1

    def error(self, cause: str) -> RuleError:
        """An error that names this file and line."""
        return RuleError(f"{self.file}:{self.line}: {cause}")

    def text(self, what: str) -> str:
        """A string that is not empty. `what` is how an error calls it."""
        if not isinstance(self.value, str):
            hint = "; put it in quotes if it starts with a bracket or holds a colon"
            raise self.error(
                f"{what} must be text, not a {'list' if isinstance(self.value, list) else 'mapping'}{hint}"
            )
        if not self.value.strip():
            raise self.error(f"{what} is empty")
        return self.value.strip()

    def items(self, what: str) -> list[Item]:
        """A list; one string counts as a list of one."""
        if isinstance(self.value, dict):
            raise self.error(f"{what} must be a list, not a mapping")
        if isinstance(self.value, list):
            return self.value
        return [self] if self.value.strip() else []

    def mapping(
        self, what: str, keys: Collection[str] | None = None, required: Collection[str] = ()
    ) -> dict[str, Item]:
        """A mapping with no keys but `keys`, and with all of `required`. An empty value is an empty mapping."""
        if not isinstance(self.value, dict) and self.value != "":
            raise self.error(f"{what} must be a mapping of keys to values")
        pairs = self.value if isinstance(self.value, dict) else {}
        for key, (place, _) in pairs.items():
            if keys is not None and key not in keys:
                raise place.error(f"unknown key {key!r} in {what}; {suggestion(key, keys)}")
        for key in required:
            if key not in pairs:
                raise self.error(f"{what} lacks the key {key!r}")
        return {key: value for key, (_, value) in pairs.items()}


def read_document(data: bytes, file: str) -> Item:
    """The one document of a file, in any encoding that editors use. Raises RuleError."""
    import yaml  # a start with compiled rules does without

    if len(data) > limits.RULE_FILE_BYTES:
        raise RuleError(f"{file}:1: the file is over the limit of {limits.RULE_FILE_BYTES:,} bytes")
    if data.startswith(RICH_TEXT):
        raise RuleError(f"{file}:1: this is rich text; save it as plain text")
    try:
        text = decode(data).replace("\xa0", " ")
        events = yaml.parse(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        documents = [
            _build(next(events), events, file, {}, 0) for e in events if isinstance(e, yaml.DocumentStartEvent)
        ]
    except UnicodeError:
        raise RuleError(f"{file}:1: the file is not text in UTF-8, UTF-16 or Windows-1252") from None
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, file, text) from None
    except yaml.YAMLError as error:
        raise RuleError(f"{file}:1: not valid YAML: {str(error).splitlines()[0]}") from None
    documents = [d for d in documents if d.value != ""]
    if not documents:
        raise RuleError(f"{file}:1: the file is empty")
    if len(documents) > 1:
        raise documents[1].error("a rule file holds one YAML document")
    return documents[0]


def _syntax_error(error: yaml.MarkedYAMLError, file: str, text: str) -> RuleError:
    marks = [mark for mark in (error.problem_mark, error.context_mark) if mark]
    line = marks[0].line + 1 if marks else 1
    written = "".join(text.splitlines()[line - 1 : line])
    if re.match(r"[ -]*\t", written):
        return RuleError(f"{file}:{line}: this line is indented with a tab, which YAML forbids; indent with spaces")
    if written.startswith("```"):
        return RuleError(f"{file}:{line}: this line is a fence of Markdown; keep only what stands between the fences")
    context = f" ({error.context}, from line {marks[-1].line + 1})" if error.context and marks else ""
    return RuleError(f"{file}:{line}: not valid YAML: {error.problem}{context}")


def _build(event: Any, events: Iterator[Any], file: str, anchors: dict[str, Item], depth: int) -> Item:
    import yaml

    here = Item("", file, event.start_mark.line + 1)
    if isinstance(event, yaml.AliasEvent):
        if event.anchor not in anchors:
            raise here.error(f"the alias *{event.anchor} has no anchor before it; quote text that starts with *")
        return anchors[event.anchor]
    if event.tag not in (None, "!", "tag:yaml.org,2002:str"):
        raise here.error(f"tags such as {event.tag} are not allowed")
    if isinstance(event, yaml.ScalarEvent):
        item = here._replace(value=event.value, size=1 + len(event.value) // 8)
    else:
        if depth > _DEEPEST:
            raise here.error(f"the nesting is over the limit of {_DEEPEST}")
        children, size = [], 1
        while not isinstance(child := next(events), yaml.CollectionEndEvent):
            children.append(_build(child, events, file, anchors, depth + 1))
            size += children[-1].size
            if size > _MOST_ITEMS:
                raise here.error("with its aliases written out the file is over the size limit")
        item = here._replace(
            value=_pairs(children) if isinstance(event, yaml.MappingStartEvent) else children, size=size
        )
    if event.anchor:
        anchors[event.anchor] = item
    return item


def _pairs(children: list[Item]) -> dict[str, tuple[Item, Item]]:
    pairs: dict[str, tuple[Item, Item]] = {}
    for key, value in zip(children[::2], children[1::2], strict=True):
        name = key.text("a key")
        if name in pairs:
            raise key.error(f"duplicate key {name!r}, first on line {pairs[name][0].line}; keep one, or merge them")
        pairs[name] = key, value
    return pairs
