"""The catalog as Markdown whose formulas GitHub typesets."""

from __future__ import annotations

import re
from collections.abc import Iterable

from odefactor.catalog.building import MARK, Catalog, bibliographic
from odefactor.catalog.entries import CatalogEntry, Section
from odefactor.language.rule import Source
from odefactor.report import document, typesetting
from odefactor.report.document import Phrase
from odefactor.syntax.layout import Layout
from odefactor.syntax.tree import Node

_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;", "$": "&#36;", "@": "&#64;"}
_SPECIAL = re.compile(r"[\\`*_\[\]#|~!<>&$@]|:(?=\S)|(?<=www)\.|^[-+=]|(?<=^\d)[.)](?= )")


def escape(text: str) -> str:
    """Words that stay words: no markup, no HTML, no formula and no link."""
    return _SPECIAL.sub(lambda m: _ENTITIES.get(m[0], "\\" + m[0]), document.printable(text))


def _formula(node: Node) -> str:
    return f"$`{typesetting.latex(node)}`$"


def line(phrase: Phrase, layout: Layout) -> str:
    return document.spell(phrase, layout, escape, _formula).replace("`$ = $`", " = ").replace("`$ $`", r" \, ")


def sections(parts: Iterable[Section], layout: Layout) -> str:
    lines = []
    for label, phrases in parts:
        items = [line(phrase, layout) for phrase in phrases]
        lines += (
            [f"- **{label}:** {items[0]}"] if len(items) == 1 else [f"- **{label}:**", *(f"  - {i}" for i in items)]
        )
    return "\n".join(lines)


def _page(title: str, *paragraphs: str) -> str:
    return (
        "\n\n".join([f"<!-- {MARK}. Edit the rules, not this page. -->", f"# {title}", *filter(None, paragraphs)])
        + "\n"
    )


def _link(entry: CatalogEntry) -> str:
    return f"[{escape(entry.rule.title)}](sources/{entry.rule.source.key}.md#{entry.rule.id.lower()})"


def _table(entries: Iterable[CatalogEntry], whole_reference: bool) -> str:
    rows = (
        f"| {_link(e)} | {_formula(e.rule.form)} | {escape(e.rule.reference if whole_reference else e.rule.locator)} |"
        for e in entries
    )
    return "\n".join(["| Class | Form | Source |", "|---|---|---|", *rows])


def _source_page(source: Source, entries: list[CatalogEntry]) -> str:
    parts = ["[All classes](../README.md)", escape(bibliographic(source)), escape(source.details.get("note", ""))]
    for e in entries:
        (_, (form,)), *statement = e.statement
        parts += [
            f'<a id="{e.rule.id.lower()}"></a>',
            f"## {escape(e.rule.title)}",
            f"{escape(e.rule.reference)}. Rule `{e.rule.id}`. {e.singularities}.",
            f"```math\n{document.spell(form, e.layout, escape, typesetting.latex)}\n```",
            sections(statement, e.layout),
            "Worked by the engine:" if e.example else "",
            sections(e.example, e.layout),
        ]
    return _page(escape(source.label), *parts)


def pages(catalog: Catalog) -> dict[str, str]:
    back = "[All classes](README.md)"
    index = [
        f"{len(catalog.entries)} classes of linear differential operators, by source. $`D`$ is $`d/dx`$, a "
        "product is a composition, and $`L`$ is the operator divided by its leading coefficient.",
        "[By singularity type](singularities.md) · [Errata](errata.md) · "
        "[BibTeX](references.bib) · [JSON](catalog.json)",
    ]
    index += [
        p
        for s, entries in catalog.by_source
        for p in (f"## [{escape(s.label)}](sources/{s.key}.md)", _table(entries, False))
    ]
    types = [p for name, entries in catalog.by_singularities.items() for p in (f"## {name}", _table(entries, True))]
    errata = [
        p
        for e in catalog.errata
        for p in (f"## {escape(e.rule.reference)}", escape(e.rule.erratum), f"The corrected class: {_link(e)}.")
    ]
    notes = [f"- {escape(s.label)}: {escape(s.details['note'])}" for s in catalog.sources if "note" in s.details]
    return {
        "README.md": _page("Catalog of factorizable classes", *index),
        "singularities.md": _page(
            "Classes by singularity type",
            back,
            "The type is that of a generic operator of the form. Infinity counts.",
            *types,
        ),
        "errata.md": _page("Errata", back, *errata, "## Notes on the sources", "\n".join(notes)),
        **{f"sources/{source.key}.md": _source_page(source, entries) for source, entries in catalog.by_source},
    }
