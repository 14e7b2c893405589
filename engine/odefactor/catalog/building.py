"""`catalog build`: the files of the catalog, the same bytes for the same rules."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from odefactor.catalog.entries import CatalogEntry, entry
from odefactor.errors import OdefactorError
from odefactor.language.rule import Source
from odefactor.matching.ruleset import RuleSet
from odefactor.report.answer import FORMAT
from odefactor.report.typesetting import latex_escape

MARK = "Written by odefactor catalog build"


@dataclass(frozen=True)
class Catalog:
    entries: list[CatalogEntry]
    sources: list[Source]

    @classmethod
    def of(cls, rules: RuleSet) -> Catalog:
        return cls([entry(rules, rule) for rule in rules], list(rules.sources.values()))

    def _grouped(self, key: Callable[[CatalogEntry], str], order: list[str]) -> dict[str, list[CatalogEntry]]:
        return {name: found for name in order if (found := [e for e in self.entries if key(e) == name])}

    @property
    def by_source(self) -> list[tuple[Source, list[CatalogEntry]]]:
        groups = self._grouped(lambda e: e.rule.source.key, [source.key for source in self.sources])
        return [(entries[0].rule.source, entries) for entries in groups.values()]

    @property
    def by_singularities(self) -> dict[str, list[CatalogEntry]]:
        words = ["One", "Two", "Three", "Four", "Five", "Six", "Seven", "Any"]
        types = sorted({e.singularities for e in self.entries}, key=lambda t: (words.index(t.split()[0]), len(t), t))
        return self._grouped(lambda e: e.singularities, types)

    @property
    def errata(self) -> list[CatalogEntry]:
        return [e for _, entries in self.by_source for e in entries if e.rule.erratum]

    def data_files(self) -> dict[str, str]:
        sources = {
            s.key: {"authors": s.authors, "title": s.title, "year": s.year or None, **s.details} for s in self.sources
        }
        data = {"format": FORMAT, "sources": sources, "classes": [e.to_json() for e in self.entries]}
        return {
            "catalog.json": json.dumps(data, indent=1, ensure_ascii=False) + "\n",
            "references.bib": "\n".join(map(_bibtex, self.sources)),
        }


def bibliographic(source: Source) -> str:
    details = source.details
    where = " ".join(details[key] for key in ("journal", "volume") if key in details)
    parts = [
        ", ".join(source.authors),
        source.title,
        where,
        details.get("pages"),
        details.get("publisher"),
        source.year,
    ]
    return ". ".join(part.rstrip(".") for part in parts if part) + "."


def _bibtex(source: Source) -> str:
    def text(value: str) -> str:
        """BibTeX counts braces even after a backslash."""
        return latex_escape(value).replace(r"\{", r"\textbraceleft{}").replace(r"\}", r"\textbraceright{}")

    authors = (f"{{{text(a)}}}" if " of " in a else text(a) for a in source.authors)  # an institution is one name
    fields = {"author": " and ".join(authors), "title": f"{{{text(source.title)}}}", "year": text(source.year)}
    fields |= {key: text(value) for key, value in source.details.items() if key != "label"}
    lines = "".join(f"  {key} = {{{value}}},\n" for key, value in fields.items() if value)
    return f"@{'article' if 'journal' in fields else 'misc'}{{{source.key},\n{lines}}}\n"


def stale(files: dict[str, str], folder: Path) -> list[str]:
    """The files that differ from what is in the folder, and the pages there that no source gives any more."""
    differing = [
        n
        for n, text in files.items()
        if not (folder / n).is_file() or (folder / n).read_bytes().replace(b"\r\n", b"\n") != text.encode()
    ]
    pages = (page.relative_to(folder).as_posix() for page in sorted(folder.glob("sources/*.md")))
    return differing + [page for page in pages if page not in files and "README.md" in files]


def write(files: dict[str, str], folder: Path) -> None:
    """A page that does not hold the mark is somebody's own, and is neither replaced nor removed."""
    try:
        names = stale(files, folder)
        own = [
            n
            for n in names
            if n.endswith((".md", ".html")) and (folder / n).exists() and MARK.encode() not in (folder / n).read_bytes()
        ]
        if clash := [name for name in own if name in files]:
            raise OdefactorError(
                f"{folder / clash[0]} was not written by `catalog build`; choose another folder with --out"
            )
        for name in (n for n in names if n not in own):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            if name in files:
                (folder / name).write_bytes(files[name].encode())
            else:
                (folder / name).unlink()
    except OSError as error:
        raise OdefactorError(f"cannot write the catalog to {folder}: {error.strerror}") from None
