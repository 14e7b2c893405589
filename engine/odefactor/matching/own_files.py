"""A user's rule files, which come from the cache if they are long and it has them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TypeVar

from odefactor.language import loading
from odefactor.language.document import read_document
from odefactor.language.rule import Source
from odefactor.language.skeleton import skeleton_of
from odefactor.matching.cache import Entry
from odefactor.matching.compiled import Own, own_as_json, own_from_json

KEPT_BYTES = 20_000  # shorter files are read as quickly
T = TypeVar("T")


def from_files(files: Sequence[Path], known: Mapping[str, Source], build: Callable[[Own], T]) -> T:
    """What `build` makes of their rules. They are kept only if that finds no fault."""
    contents = {str(file): loading.content_of(file) for file in files}
    documents = (read_document(content, name) for name, content in contents.items())
    if sum(map(len, contents.values())) < KEPT_BYTES:
        return build(Own(*loading.load(documents, known), {}))
    entry = Entry({"": repr(known).encode(), **contents}, own=[file.absolute() for file in files])
    if (stored := entry.read()) and (found := own_from_json(stored)):
        return build(found)
    rules, sources = loading.load(documents, known)
    own = Own(rules, sources, {rule: skeleton_of(rule) for rule in rules})
    built = build(own)
    entry.write(partial(own_as_json, own))
    return built
