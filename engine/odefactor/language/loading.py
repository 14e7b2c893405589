"""Rule files into rules. Every error names its file and line."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from odefactor.errors import RuleError
from odefactor.language import schema
from odefactor.language.document import Item, read_document, suggestion
from odefactor.language.rule import Formula, Group, Rule, Source
from odefactor.language.validation import validate
from odefactor.syntax import limits
from odefactor.syntax.alphabet import GREEK, SPELLINGS

ENVIRONMENT_VARIABLE = "ODEFACTOR_RULES"
_ASCII = {ord(letter): word for word, letter in GREEK.items()}


def built_in_folder() -> Path:
    """Inside the package in a wheel; at the top of a checkout otherwise."""
    package = Path(__file__).resolve().parents[1]
    return package / "rules" if (package / "rules").is_dir() else package.parents[1] / "rules"


def environment_paths() -> list[str]:
    return [part for part in os.environ.get(ENVIRONMENT_VARIABLE, "").split(os.pathsep) if part]


def rule_files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    files = sorted(p for p in path.rglob("*") if p.suffix.lower() in (".yaml", ".yml") and not p.name.startswith("."))
    if not files:
        raise RuleError(f"{path}: this folder holds no .yaml file")
    return files


def read_file(path: Path, name: str) -> Item:
    try:
        with path.open("rb") as file:
            return read_document(file.read(limits.RULE_FILE_BYTES + 1), name)
    except OSError as error:
        raise RuleError(f"{path}: cannot read the rule file: {error.strerror}") from None


def load(
    documents: Iterable[Item], known: Mapping[str, Source], built_in: bool = False
) -> tuple[list[Rule], dict[str, Source]]:
    """The rules of some files, and `known` with their sources added. A rule may cite a source of any of the files."""
    files, sources = [_top(document) for document in documents], dict(known)
    for top in files:
        for key, item in top["sources"].mapping("sources").items() if "sources" in top else ():
            source = _source(key, item)
            if (sources.setdefault(key, source).title, sources[key].year) != (source.title, source.year):
                raise item.error(f"the source {key} is already defined as another work; choose another key")
    rules = [_rule(item, sources, built_in) for top in files if "rules" in top for item in top["rules"].items("rules")]
    for rule in () if built_in else rules:  # the built-in ones are validated by `rules check`, not at every start
        validate(rule)
    return rules, sources


def _top(document: Item) -> dict[str, Item]:
    top = document.mapping("a rule file", schema.FILE_KEYS, ("format",))
    if top["format"].text("format") != str(schema.FORMAT):
        raise top["format"].error(f"this version reads format {schema.FORMAT}, not {top['format'].text('format')[:20]}")
    if len(top) == 1:
        raise document.error("a rule file lacks the key 'rules'")
    return top


def _identifier(text: str, item: Item) -> str:
    if not re.fullmatch(schema.IDENTIFIER, text):
        raise item.error(f"{text[:60]!r} is no identifier; use letters, digits, dots, hyphens and underscores")
    return text


def _source(key: str, item: Item) -> Source:
    fields = item.mapping(f"the source {key}", schema.SOURCE_KEYS, ("authors", "title"))
    authors = tuple(
        name.strip() for a in fields.pop("authors").items("authors") for name in a.text("an author").split(" and ")
    )
    details = {name: " ".join(value.text(name).split()) for name, value in fields.items()}
    return Source(_identifier(key, item), authors, details.pop("title"), details.pop("year", ""), details)


def _names(item: Item, what: str) -> Iterator[tuple[str, Item]]:
    for key, value in item.mapping(what).items():
        name = key.translate(_ASCII)
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*", name) or name in (
            *SPELLINGS,
            "x",
            "D",
            "I",
            "pi",
            "and",
            "or",
            "not",
        ):
            raise value.error(f"{key[:60]!r} cannot be a name in {what}")
        yield name, value


def _formulas(fields: Mapping[str, Item], key: str) -> tuple[Formula, ...]:
    items = fields[key].items(key) if key in fields else ()
    return tuple(Formula(item.text(f"an entry of {key}"), item.line) for item in items)


def _definitions(fields: Mapping[str, Item], key: str) -> dict[str, Formula]:
    names = _names(fields[key], key) if key in fields else ()
    return {name: Formula(item.text(f"the definition of {name}"), item.line) for name, item in names}


def _rule(item: Item, sources: Mapping[str, Source], built_in: bool) -> Rule:
    fields = item.mapping("a rule", schema.RULE_KEYS, schema.REQUIRED)
    citation = fields["source"].mapping("source", schema.CITATION_KEYS, schema.CITATION_KEYS)
    key = citation["key"].text("key")
    if key not in sources:
        raise citation["key"].error(f"unknown source {key!r}; add it under `sources:` ({suggestion(key, sources)})")
    stated = [key for key in schema.CONCLUSIONS if key in fields and fields[key].value]
    if len(stated) != 1:
        found = f"has {' and '.join(stated)}" if stated else "has none"
        raise item.error(f"a rule needs one conclusion of {', '.join(schema.CONCLUSIONS)}, but this {found}")
    if "reducible_if" in fields and "family" not in fields:
        raise fields["reducible_if"].error("reducible_if belongs to a rule with `family`")
    wildcards, groups = {}, {}
    for name, kind in _names(fields["wildcards"], "wildcards") if "wildcards" in fields else ():
        wildcards[name] = kind.text("a kind")
        if wildcards[name] not in schema.KINDS:
            raise kind.error(f"unknown kind {wildcards[name]!r}; {suggestion(wildcards[name], schema.KINDS)}")
    for name, group in _names(fields["poles"], "poles") if "poles" in fields else ():
        parts = group.mapping(f"the group {name}", schema.GROUP_KEYS)
        groups[name] = Group(_definitions(parts, "let"), _formulas(parts, "where"))

    def words(key: str) -> str:
        return " ".join(fields[key].text(key).split()) if key in fields else ""

    def alternatives(key: str, empty: str) -> tuple[Formula, ...] | None:
        formulas = _formulas(fields, key)
        return None if not formulas else () if [f.text for f in formulas] == [empty] else formulas

    return Rule(
        id=_identifier(fields["id"].text("id"), fields["id"]),
        source=sources[key],
        locator=" ".join(citation["locator"].text("locator").split()),
        file=item.file,
        line=fields["id"].line,
        built_in=built_in,
        operator=Formula(fields["operator"].text("operator"), fields["operator"].line),
        wildcards=wildcards,
        find=_definitions(fields, "find"),
        poles=groups,
        let=_definitions(fields, "let"),
        polynomial_factors=alternatives("polynomial_factors", "none"),
        reducible_if=alternatives("reducible_if", "never"),
        **{key: words(key) for key in ("title", "irreducible", "family", "property", "note", "erratum")},  # type: ignore[arg-type]
        **{
            key: _formulas(fields, key)
            for key in ("where", "factors", "solutions", "then", "examples", "counterexamples")
        },  # type: ignore[arg-type]
    )
